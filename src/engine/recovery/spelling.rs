//! Words that were probably meant as a keyword.

use unicode_security::skeleton;

use crate::grammar::Terminal;

/// Longer words are no misspelt keywords, and comparing them would take long.
const LONGEST_WORD: usize = 200;

/// How far a word is from a keyword, if it is near enough to be a slip. Letter case and letters
/// that look alike count for nothing.
pub(crate) fn distance(word: &str, terminal: &Terminal) -> Option<usize> {
    let keyword = terminal
        .literal()
        .filter(|text| text.contains(char::is_alphabetic))?;
    if word.is_empty() || word.len() > LONGEST_WORD || word == keyword {
        return None;
    }
    if skeleton(word).eq(skeleton(keyword)) {
        return Some(0);
    }
    let slips = strsim::osa_distance(&word.to_lowercase(), &keyword.to_lowercase());
    let allowed = match keyword.chars().count() {
        0..=2 => 0,
        3..=5 => 1,
        _ => 2,
    };
    (slips <= allowed).then_some(slips)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Script {
    Latin,
    Cyrillic,
}

fn script(letter: char) -> Option<Script> {
    match letter {
        'A'..='Z' | 'a'..='z' | 'À'..='ɏ' if letter.is_alphabetic() => Some(Script::Latin),
        '\u{400}'..='\u{52F}' => Some(Script::Cyrillic),
        _ => None,
    }
}

/// The first letter of a word that is in the wrong script, with that script. The right one is that
/// of the keyword that was meant, or else that of most letters.
pub(crate) fn stray_letter(word: &str, meant: Option<&str>) -> Option<(char, Script)> {
    let model = meant.unwrap_or(word);
    let count = |wanted| {
        model
            .chars()
            .filter(|&letter| script(letter) == Some(wanted))
            .count()
    };
    let stray = if count(Script::Latin) > count(Script::Cyrillic) {
        Script::Cyrillic
    } else {
        Script::Latin
    };
    let is_stray = |letter: &char| {
        script(*letter) == Some(stray) && !meant.is_some_and(|meant| meant.contains(*letter))
    };
    word.chars().find(is_stray).map(|letter| (letter, stray))
}

#[cfg(test)]
mod tests {
    use super::*;
    use rstest::rstest;

    #[rstest]
    #[case("ДОДAТИ", None, Some(('A', Script::Latin)))]
    #[case("sеlect", None, Some(('е', Script::Cyrillic)))]
    #[case("BEPX", Some("ВЕРХ"), Some(('B', Script::Latin)))]
    #[case("select", None, None)]
    #[case("ім'я_2", None, None)]
    fn finds_the_letter_of_the_other_script(
        #[case] word: &str,
        #[case] meant: Option<&str>,
        #[case] wanted: Option<(char, Script)>,
    ) {
        assert_eq!(stray_letter(word, meant), wanted);
    }
}
