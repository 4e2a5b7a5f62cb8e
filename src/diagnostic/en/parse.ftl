lexer-bad-pattern = this pattern cannot be read: { $reason }
lexer-bad-pattern-advice = Patterns are regular expressions with no look-around or back-references. Put \ before a sign that stands for itself.
lexer-anchor = a pattern cannot use ^, \b, the dollar sign or other anchors
lexer-anchor-advice = A token starts where the last one ended and takes all that it can, so leave the anchor out. For "to the end of the line", write [^\n]*.
lexer-pattern-limit = the patterns are too large: more than { $limit } steps with their repetitions written out
lexer-state-limit = the tokens need too large an automaton: the limit is { $limit } states
lexer-limit-advice = Use * or + in place of large counts, or write this token as a rule.
