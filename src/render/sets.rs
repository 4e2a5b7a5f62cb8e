//! Nullable, FIRST and FOLLOW as a table or as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::grid::{self, GridForm};
use crate::diagnostic::Language;
use crate::explain::{Analysis, RuleSets};

pub(crate) fn write_sets(
    analysis: &Analysis,
    form: GridForm,
    language: Language,
    out: &mut dyn Write,
) -> io::Result<()> {
    let [rule, nullable, yes, no] = [
        message!("grid-rule"),
        message!("grid-nullable"),
        message!("grid-yes"),
        message!("grid-no"),
    ]
    .map(|words| vec![words.text(language)]);
    let cell = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect();
    let heading = vec![rule, nullable, cell(&["FIRST"]), cell(&["FOLLOW"])];
    let row = |sets: RuleSets| {
        vec![
            cell(&sets.rule.split(' ').collect::<Vec<_>>()),
            if sets.is_nullable { &yes } else { &no }.clone(),
            cell(&sets.first),
            cell(&sets.follow),
        ]
    };
    let rows = || std::iter::once(heading.clone()).chain(analysis.sets().map(row));
    grid::write(form, rows, out)
}

/// The items of the field `rules`.
pub(crate) fn sets_json(analysis: &Analysis) -> impl Iterator<Item = Value> {
    analysis.sets().map(|sets| {
        json!({
            "name": sets.rule,
            "nullable": sets.is_nullable,
            "first": sets.first,
            "follow": sets.follow,
        })
    })
}
