//! Bare style: which signs and words are terminals. Each function here is one rule or one guess.

use super::directive::Signs;
use super::head::Names;
use super::layout::{Layout, Rule};
use super::token::{CLOSERS, ELLIPSES, Gap, Kind, Token};
use crate::diagnostic::{Diagnostic, Message};
use crate::grammar::draft::Class;
use crate::grammar::regular::range;
use crate::grammar::spelling::{is_epsilon, only_character};
use crate::notation::lexical::is_prime;
use crate::source::{Source, Span};

/// The words with which people begin to describe a symbol instead of defining it.
const PROSE_OPENERS: &str = "any будь-який будь-яка будь-яке будь-які довільний довільна довільне \
    послідовність любой любая любое любые произвольный произвольная последовательность";

/// The guesses made so far, each noted once, where it is first made.
pub(super) struct Guesses<'a> {
    pub source: &'a Source,
    pub signs: &'a Signs,
    pub names: &'a Names,
    pub notes: Vec<Diagnostic>,
    made: Vec<Message>,
}

impl<'a> Guesses<'a> {
    pub fn new(source: &'a Source, signs: &'a Signs, names: &'a Names) -> Self {
        Self {
            source,
            signs,
            names,
            notes: Vec::new(),
            made: Vec::new(),
        }
    }

    pub fn note(&mut self, span: Span, guess: Message, overruling: Message) {
        if !self.made.contains(&guess) {
            self.made.push(guess.clone());
            let note = Diagnostic::note("assumed", guess).at(&self.source.place(span));
            self.notes.push(note.advise(overruling));
        }
    }

    /// The usual way to overrule a guess about a sign.
    pub fn note_sign(&mut self, span: Span, guess: Message, signs: &str) {
        self.note(span, guess, message!("guess-literal-advice", signs = signs));
    }
}

pub(super) fn replace_tokens<'a>(
    rule: &mut Rule<'a>,
    mut parts: impl FnMut(&Token<'a>) -> Option<Vec<Token<'a>>>,
) {
    for token in std::mem::take(&mut rule.body) {
        match parts(&token) {
            Some(parts) => rule.body.extend(parts),
            None => rule.body.push(token),
        }
    }
}

/// A `-` belongs to a word only if that makes a defined name, or neither side is one.
pub(super) fn split_hyphens(rule: &mut Rule, names: &Names) {
    replace_tokens(rule, |token| {
        let text = &*token.text;
        if !token.is_word() || !text.contains('-') || names.has(text) {
            return None;
        }
        const NAME_PIECES: usize = 12;
        let ends: Vec<usize> = text
            .match_indices('-')
            .map(|(at, _)| at)
            .chain([text.len()])
            .collect();
        // Each is a stretch of the word, and whether it is a name.
        let mut pieces: Vec<(std::ops::Range<usize>, bool)> = Vec::new();
        let (mut start, mut next) = (0, 0);
        while next < ends.len() {
            let mut candidates = next..ends.len().min(next + NAME_PIECES);
            let name = candidates.rfind(|&last| names.has(&text[start..ends[last]]));
            let last = name.unwrap_or(next);
            match pieces.last_mut() {
                Some((piece, false)) if name.is_none() => piece.end = ends[last],
                _ => pieces.push((start..ends[last], name.is_some())),
            }
            (start, next) = (ends[last] + 1, last + 1);
        }
        let parts = pieces.into_iter().flat_map(|(piece, _)| {
            let hyphen =
                (piece.start > 0).then(|| token.part(piece.start - 1..piece.start, Kind::Sign));
            hyphen.into_iter().chain([token.part(piece, Kind::Word)])
        });
        Some(parts.collect())
    });
}

/// `||` is a terminal, and so is a bar that is all of a rule or stands between two others.
pub(super) fn sort_bars(rule: &mut Rule) {
    let mut follows_item = false;
    replace_tokens(rule, |token| {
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
    replace_tokens(rule, |token| {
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
        replace_tokens(rule, |token| letters(token, names));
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

fn is_boundary(token: Option<&Token>) -> bool {
    token.is_none_or(|token| token.is("|"))
}

fn is_alone(body: &[Token], first: usize, last: usize) -> bool {
    is_boundary(body[..first].last()) && is_boundary(body.get(last + 1))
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
                is_alone(body, at, at)
                    && ((is_next && !guesses.names.has(&body[at].text))
                        || body[at].is_any(&ELLIPSES))
            };
            let mut uses = (0..body.len())
                .filter(|&at| is_letter(&body[at]))
                .peekable();
            let is_in_alphabet =
                uses.peek().is_some() && (0..body.len()).any(|at| is_neighbour(&at));
            !is_in_alphabet
                && uses.all(|at| is_alone(body, at, at) && !guesses.signs.is_literal(&body[at]))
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
            let is_keyword = first.text == first.text.to_uppercase();
            first.is_word()
                && !is_keyword
                && PROSE_OPENERS
                    .split_whitespace()
                    .any(|it| it == first.text.to_lowercase())
        };
        let is_plain = |token: &Token| token.is_word() && !guesses.names.has(&token.text);
        match words {
            [first, second, ..]
                if opens(first)
                    && is_plain(first)
                    && is_plain(second)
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

/// Leaves as signs only the ellipses that make a range or a repetition. Returns whether any repeats.
pub(super) fn sort_ellipses(rule: &mut Rule, guesses: &mut Guesses) -> bool {
    split_dashed_ranges(rule, guesses);
    let body = &mut rule.body;
    let mut repeats = false;
    for at in (0..body.len())
        .filter(|&at| body[at].is_any(&ELLIPSES))
        .collect::<Vec<_>>()
    {
        let before = |offset: usize| at.checked_sub(offset).map(|at| &body[at]);
        let left = 1 + usize::from(before(1).is_some_and(|it| it.is("|")));
        let right = 1 + usize::from(body.get(at + 1).is_some_and(|it| it.is("|")));
        let ends = before(left)
            .and_then(Token::character)
            .zip(body.get(at + right).and_then(Token::character));
        let is_edge = |token: Option<&Token>| {
            token.is_none_or(|it| it.is_any(&["|", "(", ")", "[", "]", "{", "}"]))
        };
        let is_range = ends.is_some_and(|(first, last)| is_alphabet_run(first, last))
            && is_edge(before(left + 1))
            && is_edge(body.get(at + right + 1));
        let follows_item = before(1).is_some_and(|it| it.is_angled() || it.is_any(&CLOSERS[1..3]));
        // In `<a> ... <b>` and `<from> .. <to>` it stands between two items.
        let is_between = body
            .get(at + 1)
            .is_some_and(|it| it.is_symbol() && it.gap < Gap::Line)
            && body[at].gap > Gap::Joined
            && before(1).is_some_and(Token::is_angled);
        let (span, sign) = (
            body[at].span,
            guesses.source.text()[body[at].span.range()].to_owned(),
        );
        if is_range {
            guesses.note_sign(span, message!("guess-range", sign = &sign), &sign);
            if (left, right) == (1, 2) {
                // `a | b ... | z`
                body.swap(at, at + 1);
            }
        } else if follows_item && !is_between && body[at].text != ".." {
            guesses.note_sign(span, message!("guess-ellipsis", sign = &sign), &sign);
            repeats = true;
        } else {
            body[at].kind = Kind::Terminal;
        }
    }
    repeats
}

fn is_alphabet_run(first: char, last: char) -> bool {
    let kind = |c: char| (c.is_alphabetic(), c.is_numeric(), c.is_ascii());
    first != last && kind(first) == kind(last) && !range(first, last).ranges().is_empty()
}

/// `a-z` alone as an alternative.
fn split_dashed_ranges(rule: &mut Rule, guesses: &Guesses) {
    let alone: Vec<bool> = (0..rule.body.len())
        .map(|at| is_alone(&rule.body, at, at))
        .collect();
    let mut alone = alone.into_iter();
    replace_tokens(rule, |token| {
        let (first, last) = token
            .text
            .split_once('-')
            .filter(|_| token.is_word())
            .unzip();
        let is_alone = alone.next()?;
        let (first, last) = (only_character(first?)?, only_character(last?)?);
        let is_range =
            is_alone && is_alphabet_run(first, last) && first.is_lowercase() == last.is_lowercase();
        let dash = token.part(first.len_utf8()..first.len_utf8() + 1, Kind::Sign);
        let is_overruled = guesses.signs.is_literal(&dash) || guesses.names.has(&token.text);
        (is_range && !is_overruled).then(|| {
            let ends = [0..first.len_utf8(), first.len_utf8() + 1..token.text.len()];
            let [first, last] = ends.map(|end| token.part(end, Kind::Word));
            vec![
                first,
                Token {
                    text: "...".into(),
                    ..dash
                },
                last,
            ]
        })
    });
}
