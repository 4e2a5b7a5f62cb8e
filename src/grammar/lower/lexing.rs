//! What lies between tokens, and how an input may be split.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::terminals::Terminals;
use crate::grammar::draft::{Draft, Whitespace};
use crate::grammar::regular::Regex;

/// Unicode's white space, the zero-width space and a stray byte-order mark.
const SPACES: [(char, char); 11] = [
    ('\t', '\r'),
    (' ', ' '),
    ('\u{85}', '\u{85}'),
    ('\u{A0}', '\u{A0}'),
    ('\u{1680}', '\u{1680}'),
    ('\u{2000}', '\u{200B}'),
    ('\u{2028}', '\u{2029}'),
    ('\u{202F}', '\u{202F}'),
    ('\u{205F}', '\u{205F}'),
    ('\u{3000}', '\u{3000}'),
    ('\u{FEFF}', '\u{FEFF}'),
];

pub(super) fn whitespace(draft: &Draft, terminals: &Terminals) -> Option<String> {
    match &draft.whitespace {
        Whitespace::None => return None,
        Whitespace::Pattern(regex) => return Some(regex.clone()),
        Whitespace::Usual => {}
    }
    let mut in_runs = ClassUnicode::new(SPACES.map(|(from, to)| ClassUnicodeRange::new(from, to)));
    in_runs.difference(&terminals.whole_characters);
    // A run must not swallow the start of a token, so such characters are skipped one by one.
    let mut singly = in_runs.clone();
    singly.intersect(&terminals.first_characters);
    in_runs.difference(&singly);
    let regex = Regex::choice([Regex::set(&in_runs).repeat(1, None), Regex::set(&singly)]);
    (!regex.is_nothing()).then(|| regex.as_str().to_owned())
}
