//! When two spellings are one name, and which words have a meaning of their own.

use super::APOSTROPHES;
use super::draft::Class;

/// Cyrillic letters, and the Latin ones that look the same.
const CYRILLIC_TWINS: &str = "АВЕКМНОРСТУХІЇЈЅаекорсухіїјѕ";
const LATIN_TWINS: &str = "ABEKMHOPCTYXIÏJSaekopcyxiïjs";

const CLASS_NAMES: [(Class, &str); 6] = [
    (
        Class::Identifier,
        "id ident identifier ід ідент ідентифікатор ид идент идентификатор",
    ),
    (Class::Number, "num number число"),
    (Class::String, "string рядок строка"),
    (Class::Letter, "letter літера буква"),
    (Class::Digit, "digit цифра"),
    (Class::Empty, "empty пусто порожньо"),
];

/// One apostrophe for all that are typed, primes included.
pub(crate) fn exact_key(name: &str) -> String {
    let is_apostrophe = |c| APOSTROPHES.contains(&c) || c == '′';
    name.replace(is_apostrophe, "'")
}

/// Also `_` for a space.
pub(crate) fn loose_key(name: &str) -> String {
    exact_key(name).replace('_', " ")
}

/// Also any letter case.
pub(crate) fn caseless_key(name: &str) -> String {
    loose_key(name).to_lowercase()
}

/// With Latin letters in place of the Cyrillic ones that look like them.
pub(crate) fn latinised(name: &str) -> String {
    let twin = |letter: char| {
        let mut twins = CYRILLIC_TWINS.chars().zip(LATIN_TWINS.chars());
        twins.find_map(|(cyrillic, latin)| (cyrillic == letter).then_some(latin))
    };
    name.chars()
        .map(|c| {
            if c.is_ascii() {
                c
            } else {
                twin(c).unwrap_or(c)
            }
        })
        .collect()
}

/// Runs of white space as one space, and none at the ends.
pub(crate) fn tidy(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Whether the word stands for the empty alternative.
pub(crate) fn is_epsilon(word: &str) -> bool {
    ["ε", "ϵ", "ɛ", "Ɛ", "𝜀", "𝜖", "λ"].contains(&word)
        || word.eq_ignore_ascii_case("eps")
        || word.eq_ignore_ascii_case("epsilon")
}

impl Class {
    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        let mut classes = CLASS_NAMES.iter();
        let found = classes.find(|(_, names)| names.split(' ').any(|known| known == name));
        found.map(|&(class, _)| class)
    }
}

/// The candidate that takes the fewest edits to become `name`, and how many it takes.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<(&'a str, usize)> {
    /// Comparing costs the product of the lengths.
    const COMPARED_CHARACTERS: usize = 60;
    let key = |name: &str| -> String {
        let key = caseless_key(name);
        key.chars().take(COMPARED_CHARACTERS).collect()
    };
    let wanted = key(name);
    let distances = candidates
        .into_iter()
        .map(|candidate| (candidate, strsim::osa_distance(&wanted, &key(candidate))));
    distances.min_by_key(|&(_, distance)| distance)
}

pub(crate) fn only_character(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.next().is_none())
}
