//! The beginning of a rule: its marks, name, parameters and colon.

use crate::notation::cursor::Cursor;
use crate::notation::lexical::{block_comment_length, first_line, is_space, run, starts_word};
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

pub(super) fn space_length(text: &str) -> usize {
    let mut at = 0;
    loop {
        at += run(&text[at..], is_space);
        let rest = &text[at..];
        match block_comment_length(rest) {
            Some(length) => at += length,
            None if rest.starts_with("//") => at += first_line(rest).len(),
            None => return at,
        }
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
                identifier(&mut ahead).inspect(|_| drop(ahead.take(",")))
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

    /// Names in `<< >>` are a macro's parameters if the body uses one of them as a symbol.
    pub fn is_macro(&self, body: &str) -> bool {
        let (mut depth, mut previous) = (0, ' ');
        let outside_code: String = (body.chars())
            .map(|character| {
                depth += i32::from(character == '{') - i32::from(previous == '}');
                previous = character;
                if depth > 0 { ' ' } else { character }
            })
            .collect();
        let is_old_form = !outside_code.contains("<<") || !self.is_doubled;
        let is_symbol = |piece: &str| {
            piece
                .split(|c| !starts_word(c))
                .any(|word| self.parameters.contains(&word))
        };
        let mut outside_arguments = outside_code.split("<<").enumerate().map(|(at, it)| {
            if at == 0 {
                it
            } else {
                it.rsplit(">>")
                    .next()
                    .filter(|rest| rest.len() < it.len())
                    .unwrap_or_default()
            }
        });
        !self.parameters.is_empty()
            && (!self.is_doubled
                || outside_arguments.any(is_symbol)
                || (!is_old_form && is_symbol(&outside_code) && !body.contains("[<")))
    }
}
