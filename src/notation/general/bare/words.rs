//! The guesses about words.

use super::guesses::Guesses;
use crate::grammar::draft::Class;
use crate::grammar::spelling::{is_epsilon, only_character};
use crate::notation::general::head::Sign;
use crate::notation::general::layout::{Layout, Rule};
use crate::notation::general::names::Names;
use crate::notation::general::token::{ELLIPSES, Kind, Token, is_alone};
use crate::notation::lexical::is_prime;

/// The words with which people begin to describe a symbol instead of defining it.
const PROSE_OPENERS: &str = "any будь-який будь-яка будь-яке будь-які довільний довільна довільне \
    послідовність любой любая любое любые произвольный произвольная последовательность";

/// The standards of C and Java put each alternative on a line under `name:`, with no bars. Here
/// those lines are one sequence, as everywhere, which must not pass in silence.
pub(super) fn note_stacked_lines(layout: &Layout, guesses: &mut Guesses) {
    let has_leading_bars = layout.tokens().any(|it| it.is("|") && it.starts_line());
    let mut candidates = layout.rules().filter(|rule| {
        let is_below =
            rule.head.sign == Sign::Colon && rule.body.first().is_some_and(Token::starts_line);
        is_below && !has_leading_bars && !rule.body.iter().any(|it| it.is("|"))
    });
    if let Some(line) =
        candidates.find_map(|rule| rule.body[1..].iter().find(|it| it.starts_line()))
    {
        guesses.note(
            line.span,
            message!("guess-stacked"),
            message!("guess-stacked-advice"),
        );
    }
}

/// `S → aSb` is three symbols.
pub(super) fn split_compact_words(layout: &mut Layout, guesses: &mut Guesses) {
    let is_letter = |name: &str| {
        let letter = name.trim_end_matches(|c: char| is_prime(c) || c.is_numeric());
        only_character(letter).is_some()
    };
    if !layout
        .rules()
        .all(|rule| !rule.head.is_angled && is_letter(&rule.head.name))
    {
        return;
    }
    let is_spaced = |pair: &[Token]| {
        let is_boolean = |it: &Token| guesses.signs.is_boolean && it.is_any(&["&", "¬", "!"]);
        let is_symbol = |it: &Token| !it.is("|") && !is_boolean(it);
        pair.iter().all(is_symbol) && !pair[1].is_joined()
    };
    if layout
        .rules()
        .any(|rule| rule.body.windows(2).any(is_spaced))
    {
        return;
    }
    let names = guesses.names;
    let holds_name = |token: &&Token| {
        letters(token, names)
            .is_some_and(|parts| parts.len() > 1 && parts.iter().any(|it| names.has(&it.text)))
    };
    let Some(word) = layout.tokens().find(holds_name) else {
        return;
    };
    let guess = message!("guess-compact", word = &*word.text);
    guesses.note(word.span, guess, message!("guess-compact-advice"));
    for rule in layout.rules_mut() {
        rule.replace_tokens(|token| letters(token, names));
    }
}

fn letters<'a>(word: &Token<'a>, names: &Names) -> Option<Vec<Token<'a>>> {
    let text = &*word.text;
    if !word.is_word() || is_epsilon(text) || Class::named(text).is_some() {
        return None;
    }
    /// No class has a longer name.
    const CLASS_CHARACTERS: usize = 14;
    let mut parts = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let rest = &text[start..];
        let ends = || {
            rest.char_indices()
                .map(|(at, c)| at + c.len_utf8())
                .take(CLASS_CHARACTERS)
        };
        let is_class =
            |piece: &str| !piece.contains(char::is_uppercase) && Class::named(piece).is_some();
        let longest = ends()
            .filter(|&end| names.has(&rest[..end]) || is_class(&rest[..end]))
            .last();
        let mut end = longest.unwrap_or(rest.ceil_char_boundary(1));
        end += crate::notation::lexical::run(&rest[end..], is_prime);
        let kind = if rest.starts_with('-') {
            Kind::Sign
        } else {
            Kind::Word
        };
        parts.push(word.part(start..start + end, kind));
        start += end;
    }
    Some(parts)
}

/// `e` alone as an alternative is ε; so is the Ukrainian `є`, which looks like it.
pub(super) fn read_e_as_empty(layout: &mut Layout, guesses: &mut Guesses) {
    for (letter, neighbours) in [("e", "dfE"), ("е", "дёєжЕ"), ("є", "еёжЄ")] {
        let is_letter = |token: &Token| token.is_word() && token.text == letter;
        let stands_for_empty = |rule: &Rule| {
            let body = &rule.body;
            let is_neighbour = |&at: &usize| {
                let is_next = body[at]
                    .character()
                    .is_some_and(|it| neighbours.contains(it));
                is_alone(body, at)
                    && ((is_next && !guesses.names.has(&body[at].text))
                        || body[at].is_any(&ELLIPSES))
            };
            let mut uses = (0..body.len())
                .filter(|&at| is_letter(&body[at]))
                .peekable();
            let is_in_alphabet =
                uses.peek().is_some() && (0..body.len()).any(|at| is_neighbour(&at));
            !is_in_alphabet
                && uses.all(|at| is_alone(body, at) && !guesses.signs.is_literal(&body[at]))
        };
        // As a word, `є` means "is", and a list of words may hold it.
        let is_word_list = letter == "є"
            && layout.rules().any(|rule| {
                rule.body.iter().any(is_letter)
                    && (0..rule.body.len()).all(|at| {
                        rule.body[at].is("|")
                            || !rule.body[at].is_angled() && !guesses.names.has(&rule.body[at].text)
                    })
            });
        if guesses.names.has(letter) || is_word_list || !layout.rules().all(stands_for_empty) {
            continue;
        }
        for token in layout.rules_mut().flat_map(|rule| &mut rule.body) {
            if is_letter(token) {
                guesses.note_sign(token.span, message!("guess-e", letter = letter), letter);
                (token.kind, token.text) = (Kind::Terminal, "".into());
            }
        }
    }
}

/// Whether the file has an empty alternative anywhere.
pub(super) fn writes_empty(layout: &Layout, names: &Names) -> bool {
    layout.rules().any(|rule| {
        let mut alternatives = rule.body.split(|token| token.is("|"));
        if rule.body.first().is_some_and(Token::starts_line) && rule.body[0].is("|") {
            alternatives.next();
        }
        alternatives.any(|alternative| match alternative {
            [] => true,
            [only] if only.is_name() => {
                let is_empty =
                    is_epsilon(&only.text) || Class::named(&only.text) == Some(Class::Empty);
                is_empty && (only.is_angled() || !names.has(&only.text))
            }
            [only] => only.text.is_empty(),
            _ => false,
        })
    })
}

/// An alternative such as `any letter of the alphabet` describes a symbol.
pub(super) fn find_prose(rule: &mut Rule, guesses: &Guesses) {
    let mut body = Vec::new();
    for piece in std::mem::take(&mut rule.body).split_inclusive(|token| token.is("|")) {
        let (words, bar) =
            piece.split_at(piece.len() - usize::from(piece[piece.len() - 1].is("|")));
        let opens = |first: &Token| {
            let word = first.text.to_lowercase();
            PROSE_OPENERS.split_whitespace().any(|it| it == word)
                && first.text != word.to_uppercase()
        };
        let is_plain = |token: &Token| {
            token.is_word() && (rule.head.is_angled || !guesses.names.has(&token.text))
        };
        match words {
            [first, second, ..]
                if is_plain(second)
                    && is_plain(first)
                    && opens(first)
                    && !guesses.signs.is_literal(first) =>
            {
                let span = first.span.cover(words[words.len() - 1].span);
                let text = guesses.source.text()[span.range()].to_owned().into();
                body.push(Token {
                    kind: Kind::Prose,
                    text,
                    span,
                    ..first.clone()
                });
            }
            _ => body.extend_from_slice(words),
        }
        body.extend_from_slice(bar);
    }
    rule.body = body;
}
