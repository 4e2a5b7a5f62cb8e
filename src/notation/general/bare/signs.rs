//! Bars, dashes and other signs that are not what they seem.

use super::guesses::Guesses;
use crate::notation::general::layout::Rule;
use crate::notation::general::token::{Kind, Token, is_alone};

/// `||` is a terminal, and so is a bar that is all of a rule or stands between two others.
pub(super) fn sort_bars(rule: &mut Rule) {
    let mut follows_item = false;
    rule.replace_tokens(|token| {
        let is_run = matches!(token.kind, Kind::Sign) && token.text.starts_with("||");
        let length = token.text.len();
        let before = std::mem::replace(&mut follows_item, !token.is("|"));
        is_run.then(|| match length {
            2 => vec![token.part(0..2, Kind::Terminal)],
            3 if before => vec![
                token.part(0..1, Kind::Sign),
                token.part(1..3, Kind::Terminal),
            ],
            3 => vec![
                token.part(0..2, Kind::Terminal),
                token.part(2..3, Kind::Sign),
            ],
            _ => vec![
                token.part(0..1, Kind::Sign),
                token.part(1..length - 1, Kind::Terminal),
                token.part(length - 1..length, Kind::Sign),
            ],
        })
    });
    let body = &mut rule.body;
    for at in 0..body.len() {
        let is_bar =
            |at: Option<usize>| at.and_then(|at| body.get(at)).is_some_and(|it| it.is("|"));
        if is_bar(Some(at))
            && (body.len() == 1 || (is_bar(at.checked_sub(1)) && is_bar(Some(at + 1))))
        {
            body[at].kind = Kind::Terminal;
        }
    }
}

/// Under `%boolean`, `&` and `¬` are operators also where they touch other signs.
pub(super) fn split_boolean_signs(rule: &mut Rule) {
    rule.replace_tokens(|token| {
        let operators = ['&', '¬'];
        if !matches!(token.kind, Kind::Sign) || !token.text.contains(operators) {
            return None;
        }
        let mut cuts = vec![0, token.text.len()];
        for (at, sign) in token.text.match_indices(operators) {
            cuts.extend([at, at + sign.len()]);
        }
        cuts.sort_unstable();
        cuts.dedup();
        Some(
            cuts.windows(2)
                .map(|it| token.part(it[0]..it[1], Kind::Sign))
                .collect(),
        )
    });
}

/// A word processor turns a minus into a dash; `\n` is how people write the end of a line.
pub(super) fn read_typed_signs(rule: &mut Rule, guesses: &mut Guesses) {
    let lists_minus =
        (0..rule.body.len()).any(|at| rule.body[at].is("-") && is_alone(&rule.body, at));
    let mut body: Vec<Token> = Vec::with_capacity(rule.body.len());
    for mut token in std::mem::take(&mut rule.body) {
        let is_break = token.is_word() && token.text == "n" && token.is_joined();
        if token.is_any(&["–", "—", "−"]) && !lists_minus {
            guesses.note_sign(
                token.span,
                message!("guess-dash", sign = &*token.text),
                &token.text,
            );
            token.kind = Kind::Dash;
        } else if let Some(backslash) = body.pop_if(|last| is_break && last.is("\\")) {
            let span = backslash.span.cover(token.span);
            guesses.note_sign(span, message!("guess-line-break"), "\\");
            token = Token {
                kind: Kind::Terminal,
                text: "\n".into(),
                span,
                ..backslash
            };
        }
        body.push(token);
    }
    rule.body = body;
}
