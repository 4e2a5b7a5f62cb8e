//! Whether a rule spells one word, as a name or a number does, or puts words together.

use crate::grammar::draft::{Class, Definition, Form, Role, Term};
use crate::grammar::regular::{as_set, contains, range};
use crate::grammar::spelling::only_character;

/// So many letters or digits, listed one by one, are an alphabet.
const ALPHABET: usize = 10;

/// The signs that words hold: `a.b`, `$x`, `12:30`.
const JOINING_SIGNS: &str = "_.-+'’$#@%:/\\";

/// The letters that numbers hold: `1e5`, `0xFF`, `10L`.
const NUMBER_LETTERS: &str = "eEеЕdDxXbBoOhHlLuUfF";

const QUOTES: [&str; 11] = ["\"", "'", "`", "«", "»", "“", "”", "„", "‘", "’", "\"\"\""];

/// What is known of a term that could be a word or a piece of one. A phrase has no shape.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shape {
    /// It can be longer than one character.
    pub is_long: bool,
    /// How many letters and digits it offers.
    variety: usize,
    /// Characters of an alphabet can stand side by side in it, so it is a word.
    pub spells: bool,
    /// It is made of whole words that other rules spell.
    pub has_words: bool,
    /// It chooses between words of different kinds, such as a name and a number.
    pub is_mixed: bool,
    /// It draws on an alphabet of letters.
    pub has_letters: bool,
    /// It holds signs that words do not.
    pub is_wide: bool,
    pub has_space: bool,
    /// It stands in quotes or between other delimiters.
    pub is_enclosed: bool,
    /// It can begin with `+` or `-`.
    pub is_signed: bool,
    /// It is the rule itself again.
    recurs: bool,
    /// It is the rule again and then a number: a word only if the rule spells a name.
    appends_number: bool,
    /// Its letters and signs, outside its words and alphabets, are not those of a number.
    has_odd_marks: bool,
    /// It begins with a point or a letter, which sets it off from a number before it.
    is_marked: bool,
    starts_plainly: bool,
    ends_plainly: bool,
    is_optional: bool,
    is_empty: bool,
}

impl Shape {
    pub fn has_alphabet(self) -> bool {
        self.variety >= ALPHABET
    }

    pub fn is_alphabet(self) -> bool {
        self.has_alphabet() && !self.is_long
    }

    fn kind(self) -> (bool, bool) {
        (self.has_letters && !self.is_enclosed, self.is_enclosed)
    }

    /// What is true of a whole if it is true of any part.
    fn sum(parts: &[Self]) -> Self {
        let any = |has: fn(&Self) -> bool| parts.iter().any(has);
        Self {
            is_long: any(|it| it.is_long),
            variety: parts.iter().map(|it| it.variety).max().unwrap_or(0),
            spells: any(|it| it.spells),
            has_words: any(|it| it.has_words),
            is_mixed: any(|it| it.is_mixed),
            has_letters: any(|it| it.has_letters),
            is_wide: any(|it| it.is_wide),
            has_space: any(|it| it.has_space),
            is_enclosed: any(|it| it.is_enclosed),
            is_signed: any(|it| it.is_signed),
            recurs: any(|it| it.recurs),
            appends_number: any(|it| it.appends_number),
            has_odd_marks: any(|it| it.has_odd_marks),
            is_marked: parts.iter().all(|it| it.is_marked || it.is_empty),
            starts_plainly: any(|it| it.starts_plainly),
            ends_plainly: any(|it| it.ends_plainly),
            is_optional: any(|it| it.is_optional),
            is_empty: parts.iter().all(|it| it.is_empty),
        }
    }
}

pub(super) struct Shapes {
    rules: Vec<Option<Shape>>,
}

impl Shapes {
    pub fn new(definitions: &[Definition]) -> Self {
        let itself = Shape {
            recurs: true,
            is_long: true,
            starts_plainly: true,
            ends_plainly: true,
            ..Shape::default()
        };
        let mut shapes = Self {
            rules: vec![Some(itself); definitions.len()],
        };
        let order = innermost_first(definitions);
        for &index in &order {
            shapes.rules[index] = shapes.of_definition(&definitions[index]);
        }
        // A rule that was taken on trust, being still open, may have turned out to be a phrase.
        let mut users = vec![Vec::new(); definitions.len()];
        for &index in order.iter().filter(|&&index| shapes.rules[index].is_some()) {
            definitions[index]
                .uses()
                .for_each(|used| users[used].push(index));
        }
        let mut phrases: Vec<usize> = order
            .into_iter()
            .filter(|&it| shapes.rules[it].is_none())
            .collect();
        while let Some(phrase) = phrases.pop() {
            phrases.extend(
                users[phrase]
                    .iter()
                    .filter(|&&user| shapes.rules[user].take().is_some()),
            );
        }
        shapes
    }

    pub fn of_rule(&self, index: usize) -> Option<Shape> {
        self.rules.get(index).copied().flatten()
    }

    fn of_definition(&self, definition: &Definition) -> Option<Shape> {
        let shape = match definition.role {
            _ if definition.is_macro() || !definition.attributes.is_empty() => return None,
            Role::Class(Class::Letter) => alphabet(true),
            Role::Class(Class::Digit) => alphabet(false),
            Role::Class(Class::Number) => Shape {
                is_long: true,
                has_words: true,
                ..alphabet(false)
            },
            Role::Rule => self.of_choice(&definition.alternatives)?,
            _ => return None,
        };
        // A rule that only ends in another open rule is as good as that one.
        let recurs = shape.recurs && !shape.has_alphabet();
        (!shape.appends_number).then_some(Shape { recurs, ..shape })
    }

    pub fn of_term(&self, term: &Term) -> Option<Shape> {
        match &term.form {
            Form::Literal { text, .. } => literal(text),
            &Form::Range(first, last) => Some(set(&range(first, last))),
            Form::Pattern(regex) => Some(set(&as_set(&regex_syntax::parse(regex).ok()?)?)),
            &Form::Rule(index) => self.of_rule(index).map(|shape| Shape {
                has_words: shape.spells || shape.has_words,
                has_odd_marks: shape.has_odd_marks && !shape.spells,
                ..shape
            }),
            Form::Except => self.of_term(&term.items[0]),
            Form::Choice => self.of_choice(&term.items),
            Form::Sequence => self.of_sequence(&term.items),
            &Form::Repeat { min, max } => {
                let item = self.of_term(&term.items[0])?;
                let item = Shape {
                    is_optional: item.is_optional || min == 0,
                    ..item
                };
                if max == Some(1) {
                    return Some(item);
                }
                let touches = item.has_alphabet() && item.starts_plainly && item.ends_plainly;
                let is_list = item.has_words && (item.has_letters || !item.is_marked);
                (!is_list).then_some(Shape {
                    is_long: true,
                    spells: item.spells || touches,
                    ..item
                })
            }
            _ => None,
        }
    }

    fn of_terms(&self, terms: &[Term]) -> Option<Vec<Shape>> {
        terms.iter().map(|term| self.of_term(term)).collect()
    }

    fn of_choice(&self, terms: &[Term]) -> Option<Shape> {
        let parts = self.of_terms(terms)?;
        let mut shape = Shape::sum(&parts);
        let characters = || parts.iter().zip(terms).filter(|(part, _)| !part.is_long);
        shape.variety = shape
            .variety
            .max(characters().map(|(part, _)| part.variety).sum());
        let letters = characters().filter(|(_, term)| {
            term.text()
                .is_some_and(|it| it.starts_with(char::is_alphabetic))
        });
        // The six letters of hexadecimal digits, in both cases, still spell numbers.
        let is_hexadecimal = |(_, term): (_, &Term)| {
            term.text()
                .is_some_and(|it| it.starts_with(|c: char| c.is_ascii_hexdigit()))
        };
        shape.has_letters |= letters.clone().count() > 2 && !letters.clone().all(is_hexadecimal);
        shape.has_odd_marks &= !shape.is_alphabet();
        let spells_name = parts
            .iter()
            .any(|it| it.has_letters && !it.has_words && !it.is_enclosed);
        let words = || parts.iter().filter(|part| part.has_words);
        if spells_name && words().all(|word| !word.has_letters && !word.is_enclosed) {
            // As in `letter { letter | number }`. Alone, `letter | number` is still a choice of words.
            shape.is_mixed |= words().count() > 0;
            (shape.has_words, shape.appends_number) = (false, false);
        } else if let Some(word) = words().next() {
            let is_other =
                |it: &Shape| !it.is_empty && (it.kind() != word.kind() || it.has_odd_marks);
            shape.is_mixed |= parts.iter().any(is_other);
        }
        Some(shape)
    }

    pub fn of_sequence(&self, terms: &[Term]) -> Option<Shape> {
        let mut parts = self.of_terms(terms)?;
        parts.retain(|part| !part.is_empty);
        let (Some(&first), Some(&last)) = (parts.first(), parts.last()) else {
            return Some(Shape {
                is_empty: true,
                is_optional: true,
                ..Shape::default()
            });
        };
        if parts.len() == 1 {
            return Some(first);
        }
        let leading = || {
            &parts[..=parts
                .iter()
                .position(|it| !it.is_optional)
                .unwrap_or(parts.len() - 1)]
        };
        let mut shape = Shape {
            is_long: true,
            is_mixed: false,
            is_signed: leading().iter().any(|it| it.is_signed),
            is_marked: first.is_marked,
            starts_plainly: leading().iter().any(|it| it.starts_plainly),
            ends_plainly: last.ends_plainly || last.is_optional,
            is_optional: parts.iter().all(|it| it.is_optional),
            ..Shape::sum(&parts)
        };
        if !shape.has_alphabet() {
            return Some(shape);
        }
        let is_quote = |term: &Term| term.text().is_some_and(|text| QUOTES.contains(&text));
        let is_quoted = is_quote(&terms[0]) && is_quote(&terms[terms.len() - 1]) && parts.len() > 2;
        let is_sign =
            |part: Shape| part.variety == 0 && !part.recurs && !part.has_space && !part.is_optional;
        let is_free_text = |part: &Shape| part.is_wide && part.has_alphabet() && !part.is_enclosed;
        if is_quoted || (is_sign(first) && parts.iter().any(is_free_text) && !shape.is_enclosed) {
            return Some(Shape {
                spells: true,
                is_enclosed: true,
                has_words: false,
                is_signed: false,
                ..shape
            });
        }
        let is_separator = |(part, term): (&Shape, &Term)| {
            (part.is_wide && !part.has_alphabet())
                || (term.text() == Some("+") && !std::ptr::eq(term, &terms[0]))
        };
        if shape.is_enclosed || parts.iter().zip(terms).any(is_separator) {
            return None;
        }
        if shape.has_words {
            return join_words(&parts, shape);
        }
        for (at, part) in parts
            .iter()
            .enumerate()
            .filter(|(_, part)| part.ends_plainly)
        {
            let mut later = parts[at + 1..].iter();
            let next = later.find(|it| it.starts_plainly || !it.is_optional);
            shape.spells |= next
                .is_some_and(|it| it.starts_plainly && (it.has_alphabet() || part.has_alphabet()));
        }
        Some(shape)
    }
}

/// Whole words make a longer word only with characters of an alphabet, or as the parts of a number.
fn join_words(parts: &[Shape], shape: Shape) -> Option<Shape> {
    let words: Vec<usize> = (0..parts.len()).filter(|&at| parts[at].has_words).collect();
    if shape.recurs {
        let appends = parts.len() == 2 && parts[0].recurs && !parts[1].has_letters;
        return appends.then_some(Shape {
            appends_number: true,
            has_words: false,
            ..shape
        });
    }
    if words.len() == 1 && parts.iter().all(|it| it.has_words || it.has_alphabet()) {
        return Some(Shape {
            has_words: false,
            ..shape
        });
    }
    let is_set_off = |pair: &[usize]| parts[pair[0] + 1].is_marked;
    let ends_with_point = parts
        .last()
        .is_some_and(|it| !it.has_words && it.variety == 0 && !it.is_optional);
    let is_number = !shape.has_letters && !shape.has_odd_marks && words.windows(2).all(is_set_off);
    (is_number && !ends_with_point).then_some(shape)
}

fn alphabet(has_letters: bool) -> Shape {
    Shape {
        variety: ALPHABET,
        has_letters,
        starts_plainly: true,
        ends_plainly: true,
        ..Shape::default()
    }
}

fn set(class: &regex_syntax::hir::ClassUnicode) -> Shape {
    let characters = || class.iter().flat_map(|range| range.start()..=range.end());
    let is_wide = ('!'..='~')
        .any(|c| contains(class, c) && !c.is_alphanumeric() && !JOINING_SIGNS.contains(c));
    let has_space = contains(class, ' ');
    if class.iter().map(|range| range.len()).sum::<usize>() <= 2
        && let Some(parts) = characters()
            .map(|c| literal(&c.to_string()))
            .collect::<Option<Vec<_>>>()
    {
        return Shape::sum(&parts);
    }
    let has_letters = characters().any(|c| c.is_alphabetic() && !c.is_ascii_hexdigit());
    Shape {
        is_wide: is_wide || has_space,
        has_space,
        ..alphabet(has_letters)
    }
}

/// A keyword is no piece of a word, but `0x` and `\u` are.
fn literal(text: &str) -> Option<Shape> {
    let is_long = only_character(text).is_none();
    if is_long && text.contains(char::is_alphabetic) && !text.starts_with(['0', '\\']) {
        return None;
    }
    let is_plain = |c: char| c.is_alphanumeric() || c == '_';
    let fits_number = |c: char| c.is_numeric() || "._+-".contains(c) || NUMBER_LETTERS.contains(c);
    let is_joining =
        |c: char| is_plain(c) || (JOINING_SIGNS.contains(c) && (!is_long || c == '\\'));
    Some(Shape {
        is_long,
        variety: usize::from(text.contains(is_plain)),
        is_wide: !text.chars().all(is_joining),
        has_space: text.contains([' ', '\t']),
        is_signed: text == "+" || text == "-",
        has_odd_marks: !text.chars().all(fits_number),
        is_marked: text.starts_with(|c: char| c == '.' || c == '_' || c.is_alphabetic()),
        starts_plainly: text.starts_with(is_plain),
        ends_plainly: text.ends_with(is_plain),
        ..Shape::default()
    })
}

/// Each definition after those that it uses, as far as recursion allows.
fn innermost_first(definitions: &[Definition]) -> Vec<usize> {
    let mut order = Vec::with_capacity(definitions.len());
    let mut is_seen = vec![false; definitions.len()];
    let mut pending: Vec<(usize, bool)> =
        (0..definitions.len()).rev().map(|it| (it, false)).collect();
    while let Some((index, is_done)) = pending.pop() {
        if is_done {
            order.push(index);
        } else if !std::mem::replace(&mut is_seen[index], true) {
            pending.push((index, true));
            pending.extend(definitions[index].uses().map(|used| (used, false)));
        }
    }
    order
}
