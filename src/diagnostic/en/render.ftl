render-part = part { $number }
render-choice = reading { $number }
render-more-choices = more readings, not shown
render-ambiguous = ambiguous
render-missing = missing
render-skipped = skipped
render-tree-number = Tree { $number }
render-show-more = Show more
render-needs-script = This page needs JavaScript to show the tree.

render-trace-step = Step
render-trace-stack = Stack
render-trace-input = Remaining input
render-trace-action = Action
render-trace-cut = Only the first { $count } steps are shown.

render-tree-too-large = the picture would have more than { $limit } nodes
render-tree-too-large-advice = fold the deep levels with --depth N, or use --format html, which takes a tree of any size
render-json-repeats = the JSON would repeat more than { $limit } nodes
render-json-repeats-advice = a conjunction's first part is written both in `parts` and in `children`, so each nested one doubles the size; use --depth N, or the text, html or svg format
render-png-too-large = a picture of { $size } pixels is too large for PNG
render-png-too-large-advice = write SVG instead, or make the picture smaller: --depth N folds a tree, and --rule NAME picks a grammar's rules
render-png-failed = the PNG could not be made: { $reason }
render-no-png = this build of Hilka was made without the `png` feature; write SVG instead
render-no-font = no font on this machine has these characters: { $characters }
render-no-font-advice = install a font that has them, such as Noto, or write SVG
