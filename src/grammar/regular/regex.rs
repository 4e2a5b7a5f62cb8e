//! Regular expressions put together from pieces, as text that a person can still read.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::grammar::spelling::repeat_suffix;

/// Both alphabets in one order, so that a range holds the letters that Unicode keeps elsewhere.
const CYRILLIC: [&str; 2] = [
    "абвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюя",
    "АБВГҐДЕЁЄЖЗИІЇЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ",
];

const NOTHING: &str = r"[^\s\S]";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Regex {
    text: String,
    shape: Shape,
}

/// How tightly the text holds together, the tightest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Shape {
    /// One character of a set. It can stand inside `[ ]` as it is.
    Set,
    Group,
    Sequence,
    Choice,
}

impl Regex {
    fn new(text: String, shape: Shape) -> Self {
        Self { text, shape }
    }

    pub fn empty() -> Self {
        Self::new(String::new(), Shape::Sequence)
    }

    /// Matches no text at all.
    pub fn nothing() -> Self {
        Self::new(NOTHING.to_owned(), Shape::Set)
    }

    pub fn literal(text: &str) -> Self {
        let shape = match text.chars().count() {
            1 => Shape::Set,
            _ => Shape::Sequence,
        };
        Self::new(text.chars().map(escaped).collect(), shape)
    }

    /// A user's pattern, which has been checked.
    pub fn pattern(text: &str) -> Self {
        let is_bracketed = text.starts_with(r"\p{") || text.starts_with('[');
        let is_one_item = || {
            let ast = regex_syntax::ast::parse::Parser::new().parse(text);
            use regex_syntax::ast::Ast::{ClassBracketed, ClassUnicode};
            matches!(ast, Ok(ClassBracketed(_) | ClassUnicode(_)))
        };
        if is_bracketed && is_one_item() {
            Self::new(text.to_owned(), Shape::Set)
        } else if text.contains("(?") {
            // Its flags must not reach the pieces after it.
            Self::new(format!("(?:{text})"), Shape::Group)
        } else {
            Self::new(text.to_owned(), Shape::Choice)
        }
    }

    pub fn set(class: &ClassUnicode) -> Self {
        let listed = |class: &ClassUnicode| -> String {
            let ranges = class.iter().map(|range| match range.len() {
                1 => escaped(range.start()),
                2 => escaped(range.start()) + escaped(range.end()).as_str(),
                _ => format!("{}-{}", escaped(range.start()), escaped(range.end())),
            });
            ranges.collect()
        };
        let mut others = class.clone();
        others.negate();
        let text = match class.ranges() {
            [] => return Self::nothing(),
            [only] if only.len() == 1 => escaped(only.start()),
            _ if others.ranges().is_empty() => r"[\s\S]".to_owned(),
            [.., last] if last.end() == char::MAX => format!("[^{}]", listed(&others)),
            _ => format!("[{}]", listed(class)),
        };
        Self::new(text, Shape::Set)
    }

    pub fn sequence(items: impl IntoIterator<Item = Self>) -> Self {
        let mut items: Vec<_> = items.into_iter().filter(|it| !it.is_empty()).collect();
        if items.iter().any(Self::is_nothing) {
            return Self::nothing();
        }
        if items.len() == 1 {
            return items.remove(0);
        }
        let texts = items.iter().map(|item| item.within(Shape::Sequence));
        Self::new(texts.collect(), Shape::Sequence)
    }

    pub fn choice(items: impl IntoIterator<Item = Self>) -> Self {
        let items = items.into_iter().filter(|item| !item.is_nothing());
        let (sets, mut others): (Vec<_>, Vec<_>) = items.partition(Self::is_set);
        let is_optional = others.iter().any(Self::is_empty);
        others.retain(|item| !item.is_empty());
        others.dedup();
        match &sets[..] {
            [] => {}
            [only] => others.insert(0, only.clone()),
            _ => {
                let members: String = sets.iter().map(Self::members).collect();
                others.insert(0, Self::new(format!("[{members}]"), Shape::Set));
            }
        }
        let choice = match others.len() {
            0 => Self::nothing(),
            1 => others.remove(0),
            _ => {
                let texts: Vec<_> = others.iter().map(Self::as_str).collect();
                Self::new(texts.join("|"), Shape::Choice)
            }
        };
        choice.repeat(u32::from(!is_optional), Some(1))
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        let suffix = match (min, max) {
            (0, _) if self.is_nothing() => return Self::empty(),
            _ if self.is_empty() || self.is_nothing() => return self,
            (1, Some(1)) => return self,
            _ => repeat_suffix(min, max),
        };
        Self::new(self.within(Shape::Group) + suffix.as_str(), Shape::Sequence)
    }

    pub fn ignoring_case(&self) -> Self {
        Self::new(format!("(?i:{})", self.text), Shape::Group)
    }

    /// The difference, if both are sets of characters.
    pub fn set_without(&self, other: &Self) -> Option<Self> {
        let text = format!("[{}--{}]", self.text, other.text);
        (self.is_set() && other.is_set()).then(|| Self::new(text, Shape::Set))
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn is_nothing(&self) -> bool {
        self.text == NOTHING
    }

    pub fn is_set(&self) -> bool {
        self.shape == Shape::Set
    }

    /// None if it is nested deeper than the `regex` syntax allows.
    pub fn parsed(&self) -> Option<Hir> {
        regex_syntax::parse(&self.text).ok()
    }

    fn within(&self, loosest: Shape) -> String {
        if self.shape <= loosest {
            self.text.clone()
        } else {
            format!("(?:{})", self.text)
        }
    }

    /// A set's text for use among others inside `[ ]`.
    fn members(&self) -> &str {
        let inner = self
            .text
            .strip_prefix('[')
            .and_then(|t| t.strip_suffix(']'));
        let is_plain = |inner: &&str| {
            !inner.starts_with(['^', '-', ']', '&', '~', ':'])
                && !inner.ends_with(['-', '&', '~'])
                && !["--", "&&", "~~"].iter().any(|sign| inner.contains(sign))
        };
        inner.filter(is_plain).unwrap_or(&self.text)
    }
}

/// A character as it may stand in a pattern, inside `[ ]` or outside.
fn escaped(character: char) -> String {
    match character {
        '\n' => r"\n".to_owned(),
        '\r' => r"\r".to_owned(),
        '\t' => r"\t".to_owned(),
        '/' => r"\/".to_owned(),
        c if regex_syntax::is_meta_character(c) => format!(r"\{c}"),
        c if c.is_ascii_graphic() || ('Ѐ'..='џ').contains(&c) => c.to_string(),
        c if "Ґґ’ʼ".contains(c) => c.to_string(),
        c => format!(r"\u{{{:X}}}", c as u32),
    }
}

/// The characters from `first` to `last`; none if they stand the other way round.
pub(crate) fn range(first: char, last: char) -> ClassUnicode {
    let single = |c| ClassUnicodeRange::new(c, c);
    for alphabet in CYRILLIC {
        if let (Some(from), Some(to)) = (alphabet.find(first), alphabet.find(last)) {
            let letters = alphabet.get(from..to + last.len_utf8()).unwrap_or_default();
            return ClassUnicode::new(letters.chars().map(single));
        }
    }
    let mut class = ClassUnicode::new((first <= last).then(|| ClassUnicodeRange::new(first, last)));
    if (first, last) == ('А', 'я') {
        class.union(&ClassUnicode::new(CYRILLIC.concat().chars().map(single)));
    }
    class
}

/// Whether the two could be the ends of a range: of one kind, and in their order.
pub(crate) fn is_alphabet_run(first: char, last: char) -> bool {
    let kind = |c: char| (c.is_alphabetic(), c.is_numeric(), c.is_ascii());
    first != last && kind(first) == kind(last) && !range(first, last).ranges().is_empty()
}

/// Whether one character comes straight after the other in its alphabet.
pub(crate) fn precedes(first: char, next: char) -> bool {
    let between = range(first, next);
    between.iter().map(|range| range.len()).sum::<usize>() == 2
}

/// The characters that a pattern matches, if it always matches exactly one.
pub(crate) fn as_set(hir: &Hir) -> Option<ClassUnicode> {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.clone()),
        HirKind::Class(Class::Bytes(class)) => class.to_unicode_class(),
        HirKind::Literal(literal) => {
            let text = std::str::from_utf8(&literal.0).ok()?;
            let only = crate::grammar::spelling::only_character(text)?;
            Some(range(only, only))
        }
        HirKind::Capture(capture) => as_set(&capture.sub),
        _ => None,
    }
}

/// The characters that a match can begin with.
pub(crate) fn first_characters(hir: &Hir) -> ClassUnicode {
    let mut first = ClassUnicode::empty();
    match hir.kind() {
        HirKind::Literal(literal) => {
            if let Some(character) = String::from_utf8_lossy(&literal.0).chars().next() {
                first = range(character, character);
            }
        }
        HirKind::Concat(items) => {
            for item in items {
                first.union(&first_characters(item));
                if !can_be_empty(item) {
                    break;
                }
            }
        }
        HirKind::Class(_) => first = as_set(hir).unwrap_or(first),
        other => (other.subs().iter()).for_each(|item| first.union(&first_characters(item))),
    }
    first
}

pub(crate) fn can_be_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repeat) => repeat.min == 0 || can_be_empty(&repeat.sub),
        HirKind::Capture(capture) => can_be_empty(&capture.sub),
        HirKind::Concat(items) => items.iter().all(can_be_empty),
        HirKind::Alternation(items) => items.iter().any(can_be_empty),
    }
}

pub(crate) fn contains(class: &ClassUnicode, character: char) -> bool {
    let at = class.ranges().partition_point(|it| it.end() < character);
    let range = class.ranges().get(at);
    range.is_some_and(|range| range.start() <= character)
}
