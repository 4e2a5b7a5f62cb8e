//! The items of the textbook: an alternative with a dot before whatever can come next.

use crate::grammar::{Expr, ExprKind, Grammar, Symbol};

/// Some occurrences of symbols in one expression.
type Marks<'e> = Vec<&'e Expr>;

fn has(marks: &Marks<'_>, expr: &Expr) -> bool {
    marks.iter().any(|&mark| std::ptr::eq(mark, expr))
}

/// The expression after `read`, unless it can neither go on nor end there. Counts are not followed
/// here, so the automaton has the last word, through `can_come` and `can_end`.
pub(super) fn dotted(
    grammar: &Grammar,
    expr: &Expr,
    read: &[Symbol],
    can_come: impl Fn(Symbol) -> bool,
    can_end: bool,
) -> Option<String> {
    let (mut last, mut next) = (Marks::new(), Marks::new());
    follow(expr, true, &last, &mut next);
    for &symbol in read {
        last = std::mem::take(&mut next);
        last.retain(|mark| mark.symbol() == Some(symbol));
        follow(expr, false, &last, &mut next);
    }
    next.retain(|mark| mark.symbol().is_some_and(&can_come));
    let ends = can_end && passes(expr, read.is_empty(), &last);
    if next.is_empty() && !ends {
        return None;
    }
    let mut words = Vec::new();
    spell(grammar, expr, &next, false, &mut words);
    words.extend(ends.then(|| "•".to_owned()));
    Some(words.join(" "))
}

/// Whether the end of `expr` is reached, from its start if `is_entered`, or from a `last` symbol.
fn passes(expr: &Expr, is_entered: bool, last: &Marks<'_>) -> bool {
    let items = expr.items().iter();
    let any = || items.clone().any(|item| passes(item, is_entered, last));
    match &expr.kind {
        ExprKind::Terminal(_) | ExprKind::Rule(..) => has(last, expr),
        ExprKind::Choice(_) => any(),
        ExprKind::Repeat { min, .. } => (is_entered && *min == 0) || any(),
        ExprKind::Permutation(_) => any(),
        _ => items.fold(is_entered, |is_entered, item| {
            passes(item, is_entered, last)
        }),
    }
}

/// Adds the occurrences that can come next.
fn follow<'e>(expr: &'e Expr, mut is_entered: bool, last: &Marks<'_>, next: &mut Marks<'e>) {
    match expr.kind {
        ExprKind::Terminal(_) | ExprKind::Rule(..) if is_entered => next.push(expr),
        ExprKind::Repeat {
            max: None | Some(2..),
            ..
        }
        | ExprKind::Permutation(_) => {
            is_entered |= passes(expr, false, last);
        }
        _ => {}
    }
    for item in expr.items() {
        follow(item, is_entered, last, next);
        if let ExprKind::Sequence(_) = expr.kind {
            is_entered = passes(item, is_entered, last);
        }
    }
}

fn spell(
    grammar: &Grammar,
    expr: &Expr,
    dots: &Marks<'_>,
    is_inner: bool,
    words: &mut Vec<String>,
) {
    let mut list = |[open, between, close]: [&str; 3], is_inner| {
        for (at, item) in expr.items().iter().enumerate() {
            let sign = if at == 0 { open } else { between };
            words.extend((!sign.is_empty()).then(|| sign.to_owned()));
            spell(grammar, item, dots, is_inner, words);
        }
        words.extend((!close.is_empty()).then(|| close.to_owned()));
    };
    match &expr.kind {
        ExprKind::Choice(_) if is_inner => list(["(", "|", ")"], false),
        ExprKind::Choice(_) => list(["", "|", ""], false),
        ExprKind::Permutation(_) => list(["[|", ",", "|]"], true),
        ExprKind::Repeat { min, max, .. } => {
            let close = match (min, max) {
                (0, Some(1)) => ")?".to_owned(),
                (0, None) => ")*".to_owned(),
                (1, None) => ")+".to_owned(),
                (_, None) => format!("){{{min},}}"),
                (_, Some(max)) => format!("){{{min},{max}}}"),
            };
            list(["(", "", &close], false);
        }
        _ => list(["", "", ""], true),
    }
    if let Some(symbol) = expr.symbol() {
        words.extend(has(dots, expr).then(|| "•".to_owned()));
        words.push(grammar.spell(symbol).to_owned());
    }
}
