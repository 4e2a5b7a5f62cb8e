lexer-bad-pattern = this pattern cannot be read: { $reason }
lexer-bad-pattern-advice = Patterns are regular expressions with no look-around or back-references. Put \ before a sign that stands for itself.
lexer-anchor = a pattern cannot use ^, \b, the dollar sign or other anchors
lexer-anchor-advice = A token starts where the last one ended and takes all that it can, so leave the anchor out. For "to the end of the line", write [^\n]*.
lexer-pattern-limit = the patterns are too large: more than { $limit } steps with their repetitions written out
lexer-state-limit = the tokens need too large an automaton: the limit is { $limit } states
lexer-limit-advice = Use * or + in place of large counts, or write this token as a rule.
automaton-limit = the rule { $rule } needs too large an automaton
automaton-limit-advice = Nested counts and long permutations multiply the states. Use * or + in place of a large count, or move a part into a rule of its own.

glr-shift = shift { $token }
glr-reduce = reduce { $rule } → { $children }
glr-split = split: { $ways } ways to go on
glr-merge = merge: the stacks meet in state { $state }
glr-merge-readings = merge: one more reading of the same { $rule }
glr-accept = accept
glr-reject = error: no stack can go on
