//! A first look at a file, before it is cut into tokens.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::head::{Head, Sign, indent_of};
use super::names::Names;
use crate::notation::lexical::{
    angled, block_comment_length, first_line, is_inline_space, lines, run, starts_word,
};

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
