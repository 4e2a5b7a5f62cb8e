//! The beginning of a rule: a number, a name, its parameters and a defining sign.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::spelling::{caseless_key, latinised, loose_key, tidy};
use crate::notation::lexical::{
    angled, block_comment_length, first_line, is_inline_space, is_space, lines, run, starts_word,
    word_length,
};

use crate::source::Span;

/// The most words of a name that has no angle brackets.
pub(super) const NAME_WORDS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sign {
    Colon,
    DoubleArrow,
    Assignment,
    Equals,
    Extension,
    Arrow,
    Defines,
}

/// The longer spellings first.
const SIGNS: [(&str, Sign); 22] = [
    ("::==", Sign::Defines),
    ("::=", Sign::Defines),
    (":: =", Sign::Defines),
    (": : =", Sign::Defines),
    (": :=", Sign::Defines),
    (":==", Sign::Defines),
    ("∷=", Sign::Defines),
    ("⩴", Sign::Defines),
    ("-->", Sign::Arrow),
    ("->", Sign::Arrow),
    ("–>", Sign::Arrow),
    ("—>", Sign::Arrow),
    ("→", Sign::Arrow),
    ("⟶", Sign::Arrow),
    ("|=", Sign::Extension),
    ("=>", Sign::DoubleArrow),
    ("⇒", Sign::DoubleArrow),
    (":=", Sign::Assignment),
    ("≔", Sign::Assignment),
    ("=", Sign::Equals),
    ("::", Sign::Colon),
    (":", Sign::Colon),
];

impl Sign {
    /// Whether it is seldom anything but a defining sign.
    pub fn is_strong(self) -> bool {
        self >= Self::Extension
    }
}

#[derive(Clone, Debug)]
pub(super) struct Head {
    pub name: String,
    pub span: Span,
    pub is_angled: bool,
    pub is_numbered: bool,
    pub parameters: Vec<String>,
    pub attributes: Vec<String>,
    pub sign: Sign,
    /// Whether the sign stands on a later line than the name.
    pub is_broken: bool,
    /// Just after the sign.
    pub end: usize,
}

/// What may follow a name in brackets.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::notation) struct Signature {
    pub is_macro: bool,
    pub has_attributes: bool,
}

impl Head {
    pub fn at(text: &str, start: usize) -> Option<Self> {
        let number = number_length(&text[start..]).max(plain_number_length(&text[start..]));
        let from = start + number;
        let (name, length, is_angled) = match angled(&text[from..]) {
            Some((name, length)) => (name, length, true),
            None => {
                let length = words_length(&text[from..]);
                let name = &text[from..from + length];
                name.contains(char::is_alphabetic)
                    .then_some((name, length, false))?
            }
        };
        let mut at = from + length;
        let parameters = names_in(text, &mut at, '(', ')');
        let attributes = names_in(text, &mut at, '[', ']');
        // Oberon marks what it exports with a star.
        at += usize::from(text[at..].starts_with("* "));
        let gap = &text[at..at + run(&text[at..], is_space)];
        at += gap.len();
        let &(spelling, sign) = SIGNS
            .iter()
            .find(|(sign, _)| text[at..].starts_with(sign))?;
        let after = &text[at + spelling.len()..];
        let is_other_sign = match sign {
            Sign::Equals => after.starts_with("= "),
            Sign::Colon => after.starts_with("//"),
            Sign::Extension => gap.is_empty() || after.trim_start().starts_with('|'),
            _ => false,
        };
        let is_broken = !gap.chars().all(is_inline_space);
        (!is_other_sign).then(|| Self {
            name: tidy(name),
            span: Span::new(from, from + length),
            is_angled,
            is_numbered: number > 0,
            parameters,
            attributes,
            sign,
            is_broken,
            end: at + spelling.len(),
        })
    }

    /// For a right side that follows a mark such as `@pass`.
    pub fn unnamed(span: Span) -> Self {
        Self {
            name: String::new(),
            span,
            is_angled: false,
            is_numbered: false,
            parameters: Vec::new(),
            attributes: Vec::new(),
            sign: Sign::Defines,
            is_broken: false,
            end: span.end(),
        }
    }

    fn signature(&self) -> Signature {
        Signature {
            is_macro: !self.parameters.is_empty(),
            has_attributes: !self.attributes.is_empty(),
        }
    }
}

/// If a line seems to begin a rule, how surely: 3 for `::=`, 2 for an arrow, 1 for `=`, 0 for `:`.
pub(in crate::notation) fn sign_strength(line: &str) -> Option<u8> {
    let head = Head::at(line, run(line, is_inline_space))?;
    Some(match head.sign {
        Sign::Defines => 3,
        _ if head.is_angled => 2,
        _ if head.name.contains(' ') && !line.trim_end().ends_with([';', '.', ',']) => return None,
        Sign::Arrow => 2,
        Sign::Colon => 0,
        _ => 1,
    })
}

/// The length of a mark such as `3.`, `2.1)`, `(4)`, `[12a]` or a bullet, with the space after it.
pub(super) fn number_length(text: &str) -> usize {
    let inside = text.strip_prefix(['[', '(']).unwrap_or(text);
    let length = if inside.starts_with(|c: char| c.is_ascii_digit()) {
        let opener = text.len() - inside.len();
        let digits = run(inside, |c| {
            c.is_ascii_digit() || c == '.' || (opener > 0 && c.is_ascii_lowercase())
        });
        let is_closed = inside[digits..].starts_with([']', ')']);
        if !is_closed && (opener > 0 || !inside[..digits].contains('.')) {
            return 0;
        }
        opener + digits + usize::from(is_closed)
    } else {
        let bullet = ["• ", "•\t", "- ", "* "]
            .into_iter()
            .find(|it| text.starts_with(it));
        bullet.map_or(0, str::len)
    };
    length + run(&text[length..], |c| length > 0 && is_inline_space(c))
}

fn plain_number_length(text: &str) -> usize {
    let digits = run(text, |c| c.is_ascii_digit());
    let spaces = run(&text[digits..], is_inline_space);
    if digits > 0 && spaces > 0 {
        digits + spaces
    } else {
        0
    }
}

fn words_length(text: &str) -> usize {
    let mut end = word_length(text);
    for _ in 1..NAME_WORDS {
        let space = run(&text[end..], is_inline_space);
        match word_length(&text[end + space..]) {
            0 => break,
            word => end += space + word,
        }
    }
    end
}

/// The names in the brackets at `at`, if there are such; then `at` is moved past them.
fn names_in(text: &str, at: &mut usize, open: char, close: char) -> Vec<String> {
    let read = || {
        let mut rest = text[*at..].strip_prefix(open)?;
        let mut names = Vec::new();
        loop {
            rest = rest.trim_start_matches(is_inline_space);
            let (name, length) =
                angled(rest).unwrap_or((&rest[..word_length(rest)], word_length(rest)));
            names.push(Some(tidy(name)).filter(|name| !name.is_empty())?);
            rest = rest[length..].trim_start_matches(is_inline_space);
            match rest.strip_prefix(close) {
                Some(after) => return Some((names, text.len() - after.len())),
                None => rest = rest.strip_prefix(',')?,
            }
        }
    };
    let (names, end) = read().unwrap_or((Vec::new(), *at));
    *at = end;
    names
}

pub(super) fn indent_of(line: &str) -> usize {
    let spaces = line.chars().take_while(|&c| is_inline_space(c));
    spaces
        .map(|space| match space {
            '\t' => 4,
            '\u{FEFF}' | '\u{200B}' => 0,
            _ => 1,
        })
        .sum()
}

/// A set of names, which finds them however they are spelled.
#[derive(Clone, Debug, Default)]
pub(in crate::notation) struct Names {
    words: FxHashMap<String, Signature>,
    angled: FxHashMap<String, Signature>,
    /// The names of several words that stand without angle brackets.
    spaced: FxHashSet<String>,
}

impl Names {
    pub fn insert(&mut self, name: &str, is_angled: bool, signature: Signature) {
        if !is_angled && name.contains(' ') {
            self.spaced.insert(loose_key(name));
        }
        let keys = [
            (&mut self.words, loose_key(name)),
            (&mut self.angled, caseless_key(name)),
        ];
        for (names, key) in keys {
            let known = names.entry(latinised(&key)).or_default();
            known.is_macro |= signature.is_macro;
            known.has_attributes |= signature.has_attributes;
        }
    }

    pub(super) fn add(&mut self, head: &Head) {
        self.insert(&head.name, head.is_angled, head.signature());
    }

    pub fn get(&self, name: &str, is_angled: bool) -> Option<Signature> {
        if self.words.is_empty() {
            return None;
        }
        let as_word = self.words.get(&latinised(&loose_key(name)));
        let as_angled = || self.angled.get(&latinised(&caseless_key(&tidy(name))));
        as_word.or_else(|| is_angled.then(as_angled)?).copied()
    }

    pub fn has(&self, word: &str) -> bool {
        self.get(word, false).is_some()
    }

    pub fn may_have_spaces(&self) -> bool {
        !self.spaced.is_empty()
    }

    pub fn has_spaced(&self, words: &str) -> bool {
        self.spaced.contains(&loose_key(words))
    }
}

/// The habits of a file, from a first look at all that seems to begin a rule.
pub(super) struct Survey<'a> {
    text: &'a str,
    pub main_sign: Sign,
    /// Whether most rules have their names in angle brackets.
    pub is_angled: bool,
    /// Whether it is an input file of yacc, with C code in it.
    pub is_yacc: bool,

    /// Where the first rule with the main sign begins.
    first_rule: usize,
    pub has_bars: bool,
    /// Whether it writes `{/ x /}` for one or more.
    pub has_slashed_braces: bool,
    pub names: Names,
    word_counts: OnceCell<FxHashMap<String, usize>>,
}

impl<'a> Survey<'a> {
    pub fn new(text: &'a str, imported: &Names) -> Self {
        let mut survey = Self {
            text,
            main_sign: Sign::Defines,
            is_angled: false,
            is_yacc: false,
            first_rule: 0,
            has_bars: text.contains('|'),
            has_slashed_braces: ["{/ ", "{/<"].iter().any(|it| text.contains(it))
                && [" /}", ">/}"].iter().any(|it| text.contains(it)),

            names: imported.clone(),
            word_counts: OnceCell::new(),
        };
        let (mut heads, mut inner_heads) = (Vec::new(), Vec::new());
        let mut comments_end = true;
        let mut comment_end = 0;
        for (start, line) in lines(text) {
            let start = start + run(line, is_inline_space);
            survey.is_yacc |= line.trim_end() == "%%";
            if start < comment_end {
                continue;
            }
            if comments_end && ["(*", "/*"].iter().any(|it| text[start..].starts_with(it)) {
                let length = block_comment_length(&text[start..]);
                comments_end = length.is_some();
                comment_end = start + length.unwrap_or(0);
            }
            heads.extend(Head::at(text, start).map(|head| (indent_of(line), head)));
            for (at, _) in first_line(&text[start..]).match_indices([';', '.', ',']) {
                let after = start + at + 1;
                let head = Head::at(text, after + run(&text[after..], is_inline_space));
                inner_heads
                    .extend(head.filter(|it| it.sign.is_strong() || !text[..after].ends_with(',')));
            }
        }
        let first = heads
            .iter()
            .find(|(_, head)| head.sign.is_strong() || head.is_angled);
        let first = first.or(heads
            .iter()
            .find(|(_, head)| head.sign != Sign::Colon || survey.is_used(head)));
        let indent = first.or(heads.first()).map_or(0, |(indent, _)| *indent);
        let is_mixed = heads.iter().any(|(_, head)| head.sign != heads[0].1.sign);
        let mut counts = std::collections::BTreeMap::new();
        for (_, head) in heads.iter().filter(|(depth, head)| {
            let is_preamble =
                first.is_some_and(|(_, first)| first.sign.is_strong() && head.end < first.end);
            let is_plain = *depth <= indent
                && !is_preamble
                && (!is_mixed || head.sign != Sign::Colon || survey.is_used(head));
            head.sign != Sign::Extension && (head.sign.is_strong() || head.is_angled || is_plain)
        }) {
            *counts.entry(head.sign).or_insert(0) += 1;
        }
        let main = counts.into_iter().max_by_key(|&(_, count)| count);
        survey.main_sign = main.map_or(
            heads.first().map_or(Sign::Defines, |it| it.1.sign),
            |(sign, _)| sign,
        );
        heads.retain(|(depth, head)| {
            head.sign.is_strong() || head.sign == survey.main_sign || *depth <= indent
        });
        let main_heads = || {
            heads
                .iter()
                .filter(|(_, head)| head.sign == survey.main_sign)
        };
        let first_rule = main_heads().next().map_or(0, |(_, head)| head.span.start());
        survey.is_angled =
            2 * main_heads().filter(|(_, head)| head.is_angled).count() > main_heads().count();
        survey.first_rule = first_rule;
        inner_heads.retain(|head| head.sign == survey.main_sign);
        survey.is_yacc |= survey.main_sign == Sign::Colon && text.contains("$$ =");
        for head in heads.iter().map(|(_, head)| head).chain(&inner_heads) {
            if survey.is_plausible(head) {
                survey.names.add(head);
            }
        }
        survey
    }

    /// Whether it begins a rule, and not a heading or a remark such as `Author: ...`.
    pub fn is_plausible(&self, head: &Head) -> bool {
        let is_main = head.sign == self.main_sign;
        if head.is_broken && !is_main {
            return false;
        }
        // Textbooks put `G = (N, T, P, S)`, `N = {S, A}` and `P:` before the rules.
        let rest = || first_line(&self.text[head.end..]).trim();
        let lists_sets = || {
            rest().is_empty()
                || rest() == "{"
                || (rest().starts_with(['(', '{', '<', '⟨']) && rest().contains(','))
        };
        if head.end < self.first_rule && !head.sign.is_strong() && !head.is_angled && lists_sets() {
            return false;
        }
        let has_spaces = head.name.contains(' ');
        let is_usual = match head.sign {
            Sign::Colon => is_main && !has_spaces && !self.is_angled,
            _ if is_main || head.sign.is_strong() => !(has_spaces && self.is_angled),
            _ => !has_spaces && !self.is_angled,
        };
        let is_remark = head.sign == Sign::Colon && !is_main && (has_spaces || self.is_angled);
        head.is_angled || is_usual || (!is_remark && self.is_used(head))
    }

    /// Whether a quoted text has the name of a rule in it, as in `"<letters>"`.
    pub fn has_name_in(&self, text: &str) -> bool {
        let mut names = text
            .match_indices('<')
            .filter_map(|(at, _)| angled(&text[at..]));
        self.is_angled && names.any(|(name, _)| self.names.get(name, true).is_some())
    }

    /// Whether each word of the name stands somewhere else too.
    fn is_used(&self, head: &Head) -> bool {
        let words = |text: &'_ str| -> Vec<String> {
            let words = text
                .split(|c| !starts_word(c))
                .filter(|word| !word.is_empty());
            words.map(str::to_owned).collect()
        };
        let counts = self.word_counts.get_or_init(|| {
            let mut counts = FxHashMap::default();
            for word in words(self.text) {
                *counts.entry(word).or_insert(0) += 1;
            }
            counts
        });
        words(&head.name)
            .iter()
            .all(|word| counts.get(word).is_some_and(|&count| count > 1))
    }
}
