//! The beginning of a rule: its marks, name, parameters and colon.

use crate::notation::cursor::Cursor;
use crate::notation::lexical::{
    block_comment_length, bracketed_code, first_line, is_space, run, starts_word,
};
use crate::source::Span;

/// The longest list of attributes, in bytes.
const ATTRIBUTE_BYTES: usize = 2_000;

pub(super) struct Head<'a> {
    pub name: &'a str,
    pub span: Span,
    pub parameters: Vec<&'a str>,
    /// In `<< >>`, where the old form has parameters and the newer one attributes.
    pub is_doubled: bool,
    pub is_start: bool,
    pub is_public: Option<bool>,
    pub end: usize,
}

/// A comment that is never closed runs to the end.
pub(super) fn space_length(text: &str) -> usize {
    pass_space(text).unwrap_or(text.len())
}

/// The length of the space and comments that a text starts with, or where one opens for ever.
pub(super) fn pass_space(text: &str) -> Result<usize, usize> {
    let mut at = 0;
    loop {
        at += run(&text[at..], is_space);
        at += match text[at..].get(..2) {
            Some("(*" | "/*") => block_comment_length(&text[at..]).ok_or(at)?,
            Some("//") => first_line(&text[at..]).len(),
            _ => return Ok(at),
        };
    }
}

pub(super) fn identifier<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let starts = cursor
        .rest()
        .starts_with(|c: char| c.is_alphabetic() || c == '_');
    starts.then(|| cursor.take_while(|c| starts_word(c) || c == '.'))
}

/// Passes over attributes in `[ ]` or `<< >>`, which are code. Returns whether there were any.
pub(super) fn pass_attributes(cursor: &mut Cursor) -> bool {
    let rest = cursor.rest();
    let rest = &rest[..rest.floor_char_boundary(ATTRIBUTE_BYTES)];
    let length = if rest.starts_with("<<") {
        rest.find(">>")
            .map(|end| end + run(&rest[end..], |c| c == '>'))
    } else if rest.starts_with('[') && !rest.starts_with("[<") && !rest.starts_with("[|") {
        let mut depth = 0;
        let end = rest.find(|c| {
            depth += i32::from(c == '[') - i32::from(c == ']');
            depth == 0
        });
        end.map(|end| end + 1)
    } else {
        None
    };
    length.map(|length| cursor.advance(length)).is_some()
}

impl<'a> Head<'a> {
    /// Leaves the cursor anywhere if there is none.
    pub fn read(cursor: &mut Cursor<'a>) -> Option<Self> {
        let (mut is_start, mut is_public) = (false, None);
        let (start, name) = loop {
            let start = cursor.at;
            if cursor.take("[<Start>]") || (cursor.take("+") && cursor.is_joined()) {
                is_start = true;
                continue;
            }
            match identifier(cursor).filter(|_| cursor.source.text().as_bytes()[start] != b'+')? {
                mark @ ("public" | "private") if is_public.is_none() && !cursor.sees(":") => {
                    is_public = Some(mark == "public")
                }
                "inline" if !cursor.sees(":") => {}
                name => break (start, name),
            }
        };
        let is_doubled = cursor.sees("<<");
        let (opener, closer) = if is_doubled { ("<<", ">>") } else { ("<", ">") };
        let mut parameters = Vec::new();
        let mut ahead = cursor.clone();
        if ahead.take(opener) {
            parameters.extend(std::iter::from_fn(|| {
                let name = identifier(&mut ahead);
                ahead.take(",");
                name
            }));
            if ahead.take(closer) {
                *cursor = ahead;
            } else {
                parameters.clear();
            }
        }
        pass_attributes(cursor);
        // `:2.5:` is the weight of an alternative.
        let is_weight = cursor
            .rest()
            .strip_prefix(':')
            .is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()));
        (!is_weight && cursor.take(":")).then(|| Self {
            name,
            span: Span::new(start, start + name.len()),
            parameters,
            is_doubled,
            is_start,
            is_public,
            end: cursor.end,
        })
    }

    /// The rules that the body passes a parameter to; none if it uses one as a symbol itself.
    pub fn passes_parameters_to(&self, body: &'a str) -> Option<Vec<&'a str>> {
        let (mut callees, mut open) = (Vec::new(), Vec::new());
        let (mut at, mut last_word) = (0, "");
        while let Some(rest) = body.get(at..).filter(|rest| !rest.is_empty()) {
            let word = &rest[..run(rest, starts_word)];
            if self.parameters.contains(&word) {
                callees.push(*open.last()?);
            }
            at += if !word.is_empty() {
                last_word = word;
                word.len()
            } else if rest.starts_with("<<") {
                open.push(last_word);
                2
            } else if rest.starts_with(">>") {
                open.pop();
                2
            } else if rest.starts_with('{') {
                bracketed_code(rest).map_or(rest.len(), |pieces| pieces[0].end + 1)
            } else {
                space_length(rest).max(rest.ceil_char_boundary(1))
            };
        }
        Some(callees)
    }
}
