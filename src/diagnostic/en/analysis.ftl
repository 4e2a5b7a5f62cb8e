## The steps of the predictive parser

ll1-step-expand = { $left } → { $right }
ll1-step-match = match { $terminal }
ll1-step-accept = accept
ll1-step-empty-cell = error: the row { $row } has nothing for this token
ll1-step-mismatch = error: the token does not fit { $top }
