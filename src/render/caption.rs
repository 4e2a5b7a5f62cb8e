//! Users' text made fit to show: short, printable, measured and escaped.

use std::borrow::Cow;
use std::{fmt, io};

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// No caption reads more bytes for each column than this, however long its text or a grapheme is.
const BYTES_PER_COLUMN: usize = 32;

/// Characters that XML forbids, or that would act on a terminal or reorder the line.
fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
}

/// The text with each unprintable character written as an escape.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return text.into();
    }
    let mut shown = String::new();
    for character in text.chars() {
        if is_unprintable(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown.into()
}

/// Printable, and cut between graphemes with `…` if it takes more than `columns`.
pub(crate) fn shortened(text: &str, columns: usize) -> String {
    let head = head(text, columns);
    cut(&printable(head), columns, head.len() < text.len())
}

/// As [`shortened`], with each run of white space as one space. Every node of a picture has one,
/// so it reads no more than it is likely to show.
pub(crate) fn excerpt(text: &str, columns: usize) -> String {
    let head = head(text, columns);
    let mut characters = head.trim_start().chars();
    let (mut line, mut count, mut has_gap) = (String::new(), 0, false);
    while count < 2 * columns
        && let Some(character) = characters.next()
    {
        if !character.is_whitespace() {
            line.extend(has_gap.then_some(' '));
            line.push(character);
            count += 1 + usize::from(has_gap);
        }
        has_gap = character.is_whitespace();
    }
    let has_more = head.len() < text.len() || !characters.as_str().trim_start().is_empty();
    cut(&printable(&line), columns, has_more)
}

fn head(text: &str, columns: usize) -> &str {
    let bytes = columns * BYTES_PER_COLUMN;
    &text[..text.floor_char_boundary(bytes)]
}

fn cut(text: &str, columns: usize, has_more: bool) -> String {
    if text.len() <= columns && !has_more {
        return text.to_owned();
    }
    if text.is_ascii() {
        return format!("{}…", &text[..text.len().min(columns.saturating_sub(1))]);
    }
    let (mut used, mut kept) = (0, 0);
    for (at, grapheme) in text.grapheme_indices(true) {
        used += grapheme.width();
        if used > columns {
            return format!("{}…", &text[..kept]);
        }
        if used < columns {
            kept = at + grapheme.len();
        }
    }
    if has_more {
        format!("{}…", &text[..kept])
    } else {
        text.to_owned()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Face {
    Sans,
    Mono,
}

/// The width of a line in pixels. The viewer picks the font, so this allows for a wide one.
pub(crate) fn pixel_width(text: &str, face: Face, font_size: f64) -> i64 {
    let ems: f64 = text.graphemes(true).map(|it| em_width(it, face)).sum();
    (ems * font_size).ceil() as i64
}

fn em_width(grapheme: &str, face: Face) -> f64 {
    let first = grapheme.chars().next().unwrap_or(' ');
    let is_european = first < '\u{530}';
    match grapheme.width() {
        0 => 0.0,
        1 if !is_european => 0.95,
        1 if face == Face::Mono => 0.61,
        1 if " iljіїјI'.,:;!|ІЇ".contains(first) => 0.33,
        1 if "tfr()[]-/\"".contains(first) => 0.43,
        1 if "mwMWжмфшщыюωЖМФШЩЫЮ@%".contains(first) => 1.0,
        1 if first.is_lowercase() || first.is_numeric() => 0.63,
        1 => 0.8,
        columns => 0.64 * columns as f64,
    }
}

/// Text to put into SVG or HTML, as content or between double quotes.
pub(crate) struct Markup<'a>(pub &'a str);

impl fmt::Display for Markup<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut plain = 0;
        for (at, character) in self.0.char_indices() {
            let escape = match character {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                '"' => "&quot;",
                '\n' | '\r' | '\t' => continue,
                _ if is_unprintable(character) => "\u{FFFD}",
                _ => continue,
            };
            f.write_str(&self.0[plain..at])?;
            f.write_str(escape)?;
            plain = at + character.len_utf8();
        }
        f.write_str(&self.0[plain..])
    }
}

/// All that a writer of text writes.
pub(crate) fn written(write: impl FnOnce(&mut dyn io::Write) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).expect("writing to memory does not fail");
    String::from_utf8(bytes).expect("only text is written")
}

#[cfg(test)]
mod tests {
    use super::*;
    use rstest::rstest;

    #[rstest]
    #[case("їжак", 4, "їжак")]
    #[case("їжаки", 4, "їжа…")]
    #[case("学生学生", 5, "学生…")]
    #[case("👩‍👩‍👧👩‍👩‍👧👩‍👩‍👧", 5, "👩‍👩‍👧👩‍👩‍👧…")]
    #[case("a\n\u{1b}", 20, "a\\n\\u{1b}")]
    fn captions_are_cut_between_graphemes(
        #[case] text: &str,
        #[case] columns: usize,
        #[case] wanted: &str,
    ) {
        assert_eq!(shortened(text, columns), wanted);
    }

    #[test]
    fn one_endless_grapheme_is_cut_too() {
        let text = format!("x{}", "\u{301}".repeat(100_000));
        assert!(shortened(&text, 10).len() < 400);
    }

    #[test]
    fn an_excerpt_is_one_line() {
        assert_eq!(excerpt("a +\r\n    b", 20), "a + b");
    }
}
