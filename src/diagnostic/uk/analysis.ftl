## The steps of the predictive parser

ll1-step-expand = { $left } → { $right }
ll1-step-match = збіг { $terminal }
ll1-step-accept = прийнято
ll1-step-empty-cell = помилка: рядок { $row } не має нічого для цієї лексеми
ll1-step-mismatch = помилка: лексема не відповідає { $top }
