//! The markup of each view.

use serde::Serialize;
use serde_json::{Value, json};

use super::bench::{Bench, Exhibit};
use super::job::View;
use super::steps;
use crate::diagnostic::{Error, Language, Message};
use crate::explain::Analysis;
use crate::parser::Parse;
use crate::render::{Look, Markup, Setting, Subject, html, written};

/// More would make the browser slow to answer a keystroke.
const MAX_SHOWN_NODES: usize = 20_000;
const MAX_GROWN_NODES: usize = 3_000;
const TABLE_ROOM: html::Room = html::Room {
    across: 500,
    cell: 48,
};

#[derive(Default, Serialize)]
pub(super) struct Shown {
    /// With none, the page keeps the last one, dimmed.
    markup: Option<String>,
    pager: Option<Value>,
    steps: Option<Value>,
}

impl Shown {
    fn markup(markup: String) -> Self {
        Self {
            markup: Some(markup),
            ..Self::default()
        }
    }

    pub fn hint(words: &Message, language: Language) -> Self {
        Self::markup(format!(
            r#"<p class="faint">{}</p>"#,
            Markup(&words.text(language))
        ))
    }
}

pub(super) fn show(
    bench: &Bench<'_>,
    analysis: &Analysis<'_>,
    parse: Option<&Parse>,
) -> Result<Shown, Error> {
    let language = bench.job.language();
    Ok(match (bench.job.view, parse) {
        (View::Sets, _) => Shown::markup(written(|out| html::write_sets(analysis, language, out))),
        (View::Table, _) => Shown::markup(written(|out| {
            html::write_table(analysis, TABLE_ROOM, language, out)?;
            html::write_conflicts(analysis, language, out)
        })),
        (View::Railroad, _) => Shown::markup(written(|out| {
            html::write_rules(analysis.grammar, language, out)
        })),
        (_, None) if bench.job.input.trim().is_empty() => {
            Shown::hint(&message!("workbench-hint-input"), language)
        }
        (_, None) => Shown::default(),
        (View::Tree, Some(parse)) => tree(bench, parse),
        (View::Steps, Some(parse)) => steps(bench, parse),
        (View::Value, Some(parse)) => value(bench, parse)?,
    })
}

fn tree(bench: &Bench<'_>, parse: &Parse) -> Shown {
    let language = bench.job.language();
    let Some(exhibit) = bench.exhibit(parse) else {
        return Shown::default();
    };
    let picture = exhibit
        .subject()
        .svg(&bench.look(&exhibit), MAX_SHOWN_NODES, Setting::Workbench);
    let mut shown = match (picture, &exhibit) {
        (Ok(svg), _) => Shown::markup(svg.text()),
        (Err(_), Exhibit::Tree(..)) => Shown::hint(&message!("workbench-tree-too-large"), language),
        (Err(_), Exhibit::Forest(_)) => {
            Shown::hint(&message!("workbench-forest-too-large"), language)
        }
    };
    if let (Exhibit::Tree(_, index, has_next), true) = (exhibit, parse.is_ambiguous()) {
        let count = parse
            .forest()
            .map(|forest| forest.count().to_string())
            .unwrap_or_default();
        let label = message!(
            "workbench-tree-of",
            number = index + 1,
            count = brief(&count)
        );
        shown.pager =
            Some(json!({ "label": label.text(language), "index": index, "hasNext": has_next }));
    }
    shown
}

/// A count of trees that fits a toolbar.
fn brief(count: &str) -> String {
    match count.as_bytes() {
        [first, ..] if !first.is_ascii_digit() => "∞".to_owned(),
        digits if digits.len() > 12 => {
            format!("≈{}.{}e{}", &count[..1], &count[1..2], digits.len() - 1)
        }
        _ => count.to_owned(),
    }
}

fn steps(bench: &Bench<'_>, parse: &Parse) -> Shown {
    let language = bench.job.language();
    let Some(trace) = parse.trace().filter(|trace| !trace.steps.is_empty()) else {
        return Shown::hint(&message!("workbench-no-steps"), language);
    };
    let look = Look {
        language,
        ..Look::default()
    };
    let drawn = parse
        .tree()
        .or_else(|| parse.partial_tree())
        .and_then(|tree| {
            Some((
                tree,
                Subject::Tree(tree)
                    .svg(&look, MAX_GROWN_NODES, Setting::Workbench)
                    .ok()?,
            ))
        });
    let (tree, svg) = drawn.unzip();
    Shown {
        steps: Some(steps::describe(trace, tree, &bench.input, language)),
        ..Shown::markup(svg.map(|svg| svg.text()).unwrap_or_default())
    }
}

#[cfg(feature = "eval")]
fn value(bench: &Bench<'_>, parse: &Parse) -> Result<Shown, Error> {
    use crate::grammar::{Expr, ExprKind};

    const VALUE_BYTES_SHOWN: usize = 200_000;

    let Some(value) = bench.parser.value_of(parse, &bench.options())? else {
        return Ok(Shown::default());
    };
    let text = value.to_string();
    let shown = &text[..text.floor_char_boundary(VALUE_BYTES_SHOWN)];
    let more = if shown.len() < text.len() { "…" } else { "" };
    let mut markup = format!(r#"<pre class="value">{}{more}</pre>"#, Markup(shown));
    let alternatives = (bench.parser.grammar().rules.iter()).flat_map(|rule| &rule.alternatives);
    let mut exprs = alternatives
        .flat_map(|it| it.parts())
        .flat_map(Expr::descendants);
    if !exprs.any(|expr| matches!(expr.kind, ExprKind::Action(..))) {
        markup.extend(Shown::hint(&message!("workbench-no-actions"), bench.job.language()).markup);
    }
    Ok(Shown::markup(markup))
}

#[cfg(not(feature = "eval"))]
fn value(bench: &Bench<'_>, _: &Parse) -> Result<Shown, Error> {
    Ok(Shown::hint(
        &message!("workbench-no-eval"),
        bench.job.language(),
    ))
}
