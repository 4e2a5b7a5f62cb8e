## The steps of the predictive parser

ll1-step-expand = { $left } → { $right }
ll1-step-match = match { $terminal }
ll1-step-accept = accept
ll1-step-empty-cell = error: the row { $row } has nothing for this token
ll1-step-mismatch = error: the token does not fit { $top }

## Conflicts

conflict-left-recursion = left recursion in “{ $rule }”: there is no telling how deep it goes when the next token is { $next }
conflict-first-first = FIRST/FIRST conflict in “{ $rule }”: more than one way on begins with { $next }
conflict-first-follow = FIRST/FOLLOW conflict in “{ $rule }”: { $next } can begin a part that may be empty, and can also follow it
conflict-two-empty = FIRST/FIRST conflict in “{ $rule }”: there is more than one way to match nothing before { $next }
conflict-more-terminals = { $count } more
conflict-more-alternatives =
    { $count ->
        [one] One more alternative competes too.
       *[other] { $count } more alternatives compete too.
    }
conflict-starts = { $way } can begin with { $next }
conflict-is-followed = { $way } can take nothing, with { $next } next
conflict-example = Example for { $way }: { $example }
conflict-cure-left-recursion = Write the recursion as a repetition: A → A x | y becomes A → y x*. `hilka fix` does that.
conflict-cure-first-first = Write the common beginning once, and choose after it: x y | x z becomes x (y | z). `hilka fix` tries that.
conflict-cure-first-follow = Close the part with a token of its own, or merge it with what follows it. `hilka fix` tries the merging.
conflict-cure-two-empty = Leave only one way to be empty; neither repeat nor make optional what can already be empty.
way-alternative = alternative { $number }
way-present = the optional part
way-absent = its absence
way-again = one more round
way-repetition-end = the end of the repetition
way-member = member { $number }
way-permutation-end = the end of the permutation

## Lints

lint-unproductive = “{ $rule }” matches no input at all
lint-unproductive-advice = Each of its alternatives needs { $needs }, and so never ends. Add one that does not.
lint-unproductive-start = It is the start rule, so every input is rejected.
lint-unreachable = “{ $rule }” cannot be reached from the start rule “{ $start }”
lint-unreachable-advice = Use it, remove it, or choose another start with %start or --start.
lint-duplicate = “{ $rule }” has the same alternative twice
lint-duplicate-earlier = it is already here
lint-duplicate-advice = Remove one, unless it was meant to differ.
lint-cycle = “{ $rule }” can derive just itself: { $chain }
lint-empty-round = a repetition in “{ $rule }” can go round without matching anything
lint-cycle-advice = So some inputs have infinitely many trees. Remove a step of the cycle, or make it match a token.
lint-left-recursion = “{ $rule }” is left-recursive: { $chain }
lint-left-recursion-advice = `hilka parse` takes it as it is, but an LL(1) parser cannot. `hilka fix` removes it.
analysis-boolean = the sets and the table do not take `&` and `¬` into account
analysis-boolean-advice = An alternative counts as its first part. So what they leave out is impossible, but what they list may be too, and an example may not be a sentence. The grammar is not LL(1), and ambiguity is not looked for.

## Tables and the verdict

grid-rule = Rule
grid-nullable = Nullable
grid-yes = yes
grid-no = no
grid-alternative = Alternative
grid-next = Chosen when the next token is
grid-conflicts =
    { $mark } marks a conflict: { $count ->
        [one] one cell holds
       *[other] { $count } cells hold
    } more than one alternative. `hilka check` explains why.
check-more = { $count } more of the kind [{ $code }]; --all shows them in full:
check-size =
    { $rules } { $rules ->
        [one] rule
       *[other] rules
    } and { $terminals } { $terminals ->
        [one] terminal
       *[other] terminals
    }; the start rule is “{ $start }”.
check-is-ll1 = The grammar is LL(1).
check-is-boolean = The grammar is not LL(1), since it uses `&` or `¬`. `hilka parse` takes it as it is.
check-is-not-ll1 =
    The grammar is not LL(1): { $count } { $count ->
        [one] conflict
       *[other] conflicts
    } in { $rules } { $rules ->
        [one] rule
       *[other] rules
    }. `hilka parse` takes it as it is; `hilka fix` tries to rewrite it.
