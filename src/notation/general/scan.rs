//! Text to tokens, in one of the styles.

use std::borrow::Cow;

use super::head::{Head, Sign, Survey, indent_of, number_length};
use super::quotes::{character_class, character_code, closers, quoted};
use super::token::{CLOSERS, Gap, Kind, OPENERS, SUFFIXES, Token};
use crate::grammar::spelling::tidy;
use crate::notation::lexical::{
    LINE_BREAKS, angled, block_comment_length, bracketed_code, first_line, is_inline_space,
    is_space, run, slashed, starts_word, word_length,
};
use crate::source::Span;

/// How far ahead the end of a comment, a pattern or a description is sought within a line.
const LOOK_AHEAD_BYTES: usize = 1 << 16;

/// The signs of quoted style that are longer than one character, and what they stand for.
const LONG_SIGNS: [(&str, &str); 10] = [
    ("[|", "[|"),
    ("|]", "|]"),
    ("=>", "=>"),
    ("...", "..."),
    ("..", ".."),
    ("(/ ", "["),
    ("/)", "]"),
    ("(: ", "{"),
    (":)", "}"),
    ("::=", "::="),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::notation) enum Style {
    Bare,
    Quoted,
    W3c,
}

/// A token's kind, its text, and its length in the file.
pub(super) type Found<'a> = (Kind<'a>, Cow<'a, str>, usize);

pub(super) struct Scanner<'a, 's> {
    pub text: &'a str,
    pub style: Style,
    pub survey: &'s Survey<'a>,
    pub tokens: Vec<Token<'a>>,
    pub at: usize,
    pub gap: Gap,
    pub indent: usize,
    /// The deepest indent of the rules so far.
    rule_indent: Option<usize>,
    parameters: Vec<String>,
    /// Once an end has been sought in vain, it is not sought again.
    lacks_end_of: Vec<&'a str>,
    has_semicolon_comments: bool,
}

pub(super) fn scan<'a>(text: &'a str, style: Style, survey: &Survey<'a>) -> Vec<Token<'a>> {
    let mut scanner = Scanner {
        text,
        style,
        survey,
        tokens: Vec::new(),
        at: 0,
        gap: Gap::BlankLine,
        indent: indent_of(text),
        rule_indent: None,
        parameters: Vec::new(),
        lacks_end_of: Vec::new(),
        has_semicolon_comments: false,
    };
    while scanner.skip_space() {
        if let Some(length) = scanner.comment() {
            scanner.pass_comment(length);
        } else if let Some(found) = scanner.directive().or_else(|| scanner.head()) {
            scanner.push(found);
        } else if let length @ 1.. = scanner.line_number() {
            scanner.at += length;
        } else {
            let found = scanner.token();
            scanner.push(found);
        }
    }
    scanner.tokens
}

impl<'a> Scanner<'a, '_> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn line(&self) -> &'a str {
        let rest = self.rest();
        first_line(&rest[..rest.floor_char_boundary(LOOK_AHEAD_BYTES)])
    }

    fn push(&mut self, (kind, text, length): Found<'a>) {
        self.tokens.push(Token {
            kind,
            text,
            span: Span::new(self.at, self.at + length),
            gap: std::mem::replace(&mut self.gap, Gap::Joined),
            indent: self.indent,
        });
        self.at += length;
    }

    /// Returns whether any text is left.
    fn skip_space(&mut self) -> bool {
        let space = &self.rest()[..run(self.rest(), is_space)];
        self.at += space.len();
        let gap = match space.rfind(LINE_BREAKS) {
            Some(last) => {
                self.indent = indent_of(&space[last + 1..]);
                let count = |end| space.matches(end).count();
                if count('\n').max(count('\r')) > 1 {
                    Gap::BlankLine
                } else {
                    Gap::Line
                }
            }
            None if space.is_empty() => Gap::Joined,
            None if space == "\t" || space.chars().count() > 1 => Gap::Wide,
            None => Gap::Space,
        };
        self.gap = self.gap.max(gap);
        self.at < self.text.len()
    }

    fn follows_head(&self) -> bool {
        self.tokens
            .last()
            .is_some_and(|last| matches!(last.kind, Kind::Head(_)))
    }

    /// Whether the token before can end an item.
    fn follows_item(&self) -> bool {
        self.tokens.last().is_some_and(|last| {
            last.is_symbol()
                || last.is_any(&CLOSERS)
                || (last.is_any(&SUFFIXES) && last.is_joined())
        })
    }

    fn comment(&mut self) -> Option<usize> {
        let (rest, starts_line) = (self.rest(), self.gap >= Gap::Line);
        if self.survey.is_yacc
            && let Some(length) = self.yacc_section()
        {
            return Some(length);
        }
        if self.style == Style::W3c && is_constraint(rest) {
            return self.line().find(']').map(|end| end + 1);
        }
        let opener = ["//", "#", ";", "/*", "(*"]
            .into_iter()
            .find(|it| rest.starts_with(it))?;
        let after = rest[opener.len()..].trim_start_matches(is_inline_space);
        let has_words = after
            .trim_start_matches(['/', '*', '#', ' '])
            .starts_with(char::is_alphabetic);
        let is_last = after.is_empty() || after.starts_with(LINE_BREAKS);
        let opens = match opener {
            ";" if starts_line => {
                let ends_rule = is_last
                    || ["//", "#", "/*", "(*"]
                        .iter()
                        .any(|it| after.starts_with(it))
                    || (self.style != Style::Bare
                        && self.begins_rule(self.text.len() - after.len())
                        && self.indent > 0);
                self.has_semicolon_comments |= !ends_rule;
                !ends_rule
            }
            ";" => {
                self.has_semicolon_comments
                    && has_words
                    && self.gap > Gap::Joined
                    && self.is_chatter(after)
            }
            "#" if self.style != Style::Bare && character_code(rest).is_some() => false,
            _ if starts_line => true,
            _ if self.style == Style::Bare => self.gap == Gap::Wide && has_words,
            // In `a | # | b` the sign is a terminal that has lost its quotes.
            "#" | "//" => self.follows_item() || !after.starts_with('|'),
            _ => true,
        };
        match opener {
            _ if !opens || self.lacks_end_of.contains(&opener) => None,
            "/*" | "(*" => block_comment_length(rest).or_else(|| {
                self.lacks_end_of.push(opener);
                None
            }),
            _ => Some(first_line(rest).len()),
        }
    }

    /// Whether the rest of a line is words that name no rule.
    fn is_chatter(&self, text: &str) -> bool {
        let line = first_line(text);
        let mut words = line.split(|c| !starts_word(c));
        self.style != Style::Bare
            && !line.contains(['<', '"', '|', '='])
            && !words.all(|it| it.is_empty() || self.survey.names.has(it))
    }

    fn begins_rule(&self, at: usize) -> bool {
        Head::at(self.text, at).is_some_and(|head| head.sign == self.survey.main_sign)
    }

    /// C code between `%{` and `%}` or after the second `%%`, and the first `%%`.
    fn yacc_section(&self) -> Option<usize> {
        let rest = self.rest();
        if rest.starts_with("%{") {
            return Some(rest.find("%}").map_or(rest.len(), |end| end + 2));
        }
        let is_last = self.rule_indent.is_some();
        rest.starts_with("%%")
            .then_some(if is_last { rest.len() } else { 2 })
    }

    fn pass_comment(&mut self, length: usize) {
        let comment = &self.rest()[..length];
        let words = comment.strip_prefix("/*").or(comment.strip_prefix("(*"));
        if let Some(words) = words.filter(|_| self.follows_head() && self.gap < Gap::Line) {
            self.push((Kind::Remark, words[..words.len() - 2].into(), length));
        } else {
            self.at += length;
        }
        self.gap = self.gap.max(Gap::Space);
    }

    fn head(&mut self) -> Option<Found<'a>> {
        let starts_line = self.gap >= Gap::Line;
        let last = self.tokens.last();
        if !starts_line && !last.is_some_and(|last| last.is_any(&[";", ".", ","])) {
            return None;
        }
        let head = Head::at(self.text, self.at).filter(|head| self.survey.is_plausible(head))?;
        let is_main = head.sign == self.survey.main_sign;
        let is_deeper = self.rule_indent.is_some_and(|indent| self.indent > indent);
        let after = &self.text[head.end..];
        let is_binding = head.sign == Sign::Colon
            && head.span.end() + 1 == head.end
            && !after.starts_with(is_space);
        let is_action = head.sign == Sign::DoubleArrow && after.trim_start().starts_with('{');
        let is_complete = !last.is_some_and(|last| {
            let is_open = last.is_any(&OPENERS) || last.is_any(&[",", "&"]);
            matches!(last.kind, Kind::Head(_))
                || last.is("|")
                || (is_open && self.style != Style::Bare)
        });
        let begins = if !starts_line {
            let follows_terminator =
                self.style != Style::Bare && !last.is_some_and(|it| it.is(","));
            is_main && (head.sign.is_strong() || (follows_terminator && !is_binding))
        } else if head.sign == Sign::Extension {
            !is_deeper
        } else if is_main || head.sign.is_strong() {
            !(is_binding && is_deeper && self.style != Style::Bare)
        } else {
            (is_complete || self.gap == Gap::BlankLine)
                && !is_deeper
                && !(is_action && self.style != Style::Bare)
        };
        if !begins {
            return None;
        }
        if starts_line {
            self.rule_indent = self.rule_indent.max(Some(self.indent));
        } else {
            self.rule_indent.get_or_insert(self.indent);
        }
        self.parameters.clone_from(&head.parameters);
        let length = head.end - self.at;
        Some((Kind::Head(Box::new(head)), "".into(), length))
    }

    /// The number of an alternative: before its bar, or in brackets far out at the end of its line.
    fn line_number(&self) -> usize {
        let rest = self.rest();
        if self.gap < Gap::Wide
            || !rest.starts_with(|c: char| c.is_ascii_digit() || c == '(' || c == '[')
        {
            return 0;
        }
        let length = number_length(rest);
        let after = &rest[length..];
        let is_number = match self.gap {
            Gap::Wide => {
                rest.starts_with('(')
                    && self.follows_item()
                    && (after.is_empty() || after.starts_with(LINE_BREAKS))
            }
            _ => {
                after.starts_with('|')
                    && !self.tokens.last().is_some_and(|last| last.is("|"))
                    && !self.follows_head()
            }
        };
        if is_number { length } else { 0 }
    }

    fn token(&mut self) -> Found<'a> {
        let rest = self.rest();
        if let length @ 1.. = word_length(rest) {
            return (Kind::Word, rest[..length].into(), length);
        }
        let special = match self.style {
            Style::Bare => self.bare_special(),
            Style::Quoted => self.code().or_else(|| self.quoted_special()),
            Style::W3c => self.w3c_special(),
        };
        special
            .or_else(|| self.name_in_angles(rest))
            .or_else(|| self.keyword())
            .unwrap_or_else(|| self.sign())
    }

    fn name_in_angles(&self, text: &'a str) -> Option<Found<'a>> {
        let (name, length) = angled(text)?;
        let is_padded = text[..length].contains(['<']) && text[1..].starts_with(is_space);
        let is_usual = name.contains(char::is_alphabetic) && (self.survey.is_angled || !is_padded);
        (is_usual
            || self
                .survey
                .names
                .get(name, true)
                .is_some_and(|_| self.survey.is_angled || !is_padded))
        .then(|| (Kind::Angled, tidy(name).into(), length))
    }

    fn keyword(&self) -> Option<Found<'a>> {
        let rest = self.rest().strip_prefix('%')?;
        let word = &rest[..run(rest, starts_word)];
        match word {
            "empty" => Some((
                Kind::Quoted { ignore_case: false },
                "".into(),
                1 + word.len(),
            )),
            "prec" | "if" => Some((Kind::Keyword, word.into(), 1 + word.len())),
            "i" => {
                let (text, length) = quoted(&rest[1..], true)?;
                Some((Kind::Quoted { ignore_case: true }, text.into(), 2 + length))
            }
            _ => None,
        }
    }

    pub fn literal(&self, text: &str) -> Option<Found<'a>> {
        let (terminal, length) = quoted(text, self.style != Style::W3c)?;
        Some((Kind::Quoted { ignore_case: false }, terminal.into(), length))
    }

    fn class(&self) -> Option<Found<'a>> {
        let is_w3c = self.style == Style::W3c;
        let class =
            character_class(self.rest(), !is_w3c).filter(|class| is_w3c || class.is_evident)?;
        let inside = &self.rest()[1..class.length - 1];
        let names_rules = !is_w3c && inside.split('-').any(|part| self.survey.names.has(part));
        (!names_rules).then(|| (Kind::Class, class.regex.into(), class.length))
    }

    pub fn coded_character(&self) -> Option<Found<'a>> {
        let (character, length) = character_code(self.rest())?;
        Some((
            Kind::Quoted { ignore_case: false },
            character.to_string().into(),
            length,
        ))
    }

    /// A quote that is joined to a word and never closed is a slip, and not a terminal.
    fn unclosed_quote(&self) -> Option<Found<'a>> {
        let opener = self
            .rest()
            .chars()
            .next()
            .filter(|&it| closers(it).is_some())?;
        let (quote, after) = self.rest().split_at(opener.len_utf8());
        let is_slip = after.starts_with(|c| !is_space(c) && c != '|' && c != '<')
            || (self.gap == Gap::Joined && self.tokens.last().is_some_and(Token::is_word));
        is_slip.then(|| (Kind::Unclosed, quote.into(), quote.len()))
    }

    fn w3c_special(&self) -> Option<Found<'a>> {
        (self.literal(self.rest()).or_else(|| self.class()))
            .or_else(|| self.coded_character())
            .or_else(|| self.unclosed_quote())
    }

    fn quoted_special(&self) -> Option<Found<'a>> {
        let rest = self.rest();
        match rest.as_bytes()[0] {
            b'/' if self.follows_head() || !rest.starts_with("/ ") => {
                let is_division = self.gap == Gap::Joined && self.follows_item();
                let (regex, length) = slashed(self.line()).filter(|_| !is_division)?;
                Some((Kind::Pattern, regex.into(), length))
            }
            b'?' if !self.follows_item()
                || (self.gap > Gap::Joined
                    && rest.starts_with("? ")
                    && self.is_chatter(self.line()[1..].split('?').next()?)) =>
            {
                let (words, _) = self.line()[1..].split_once('?')?;
                let is_prose =
                    words.contains(char::is_alphanumeric) && !words.trim_start().starts_with('|');
                is_prose.then(|| (Kind::Prose, words.into(), words.len() + 2))
            }
            b'!' => self.sql_prose(),
            _ => self.w3c_special(),
        }
    }

    /// `!! see the rules below`
    fn sql_prose(&self) -> Option<Found<'a>> {
        let line = self.rest().starts_with("!! ").then(|| self.line())?;
        let words = line[2..].trim();
        let is_prose =
            words.starts_with(char::is_alphabetic) && words.contains(' ') && !words.contains('|');
        let kind = if self.follows_item() {
            Kind::Remark
        } else {
            Kind::Prose
        };
        is_prose.then(|| (kind, words.into(), line.len()))
    }

    fn bare_special(&self) -> Option<Found<'a>> {
        let rest = self.rest();
        if rest.starts_with('/') && self.follows_head() {
            let line = self.line().trim_end();
            let (regex, length) = slashed(line)?;
            let is_whole = length == line.len() && regex.contains(['[', '\\']);
            return is_whole.then(|| (Kind::Pattern, regex.into(), length));
        }
        if rest.starts_with(r"\|") {
            return Some((Kind::Terminal, "|".into(), 2));
        }
        self.bare_literal(rest)
            .or_else(|| self.class())
            .or_else(|| self.sql_prose())
    }

    /// In `" <letters> "` and `" | ' | "` the quotes are terminals themselves.
    fn bare_literal(&self, text: &str) -> Option<Found<'a>> {
        let found = self.literal(text)?;
        let inside = found.1.trim();
        let is_list = inside.len() > 2
            && (inside.starts_with('|') && inside.ends_with('|') || found.1.starts_with(" | "))
            && inside.contains(|c| c != '|');
        (!is_list && !holds_rule(&found.1, self.survey)).then_some(found)
    }

    /// An action, a predicate or attributes, as they are written.
    fn code(&mut self) -> Option<Found<'a>> {
        let (rest, last) = (self.rest(), self.tokens.last()?);
        let is_code = match rest.as_bytes()[0] {
            b'{' => {
                self.survey.is_yacc
                    || last.is("=>")
                    || (matches!(last.kind, Kind::Keyword) && last.text == "if")
            }
            b'[' => self.gap == Gap::Joined && !rest.starts_with("[|") && self.takes_attributes(),
            _ => false,
        };
        is_code.then(|| self.bracketed())
    }

    pub fn bracketed(&mut self) -> Found<'a> {
        let rest = self.rest();
        let pieces = (!self.lacks_end_of.contains(&&rest[..1])).then(|| bracketed_code(rest));
        let Some(pieces) = pieces.flatten() else {
            self.lacks_end_of.push(&rest[..1]);
            self.lacks_end_of.dedup();
            return (Kind::Unclosed, rest[..1].into(), 1);
        };
        let spans: Vec<_> = pieces
            .iter()
            .map(|it| Span::new(self.at + it.start, self.at + it.end))
            .collect();
        let length = pieces.last().map_or(1, |last| last.end + 1);
        let kind = if rest.starts_with('{') {
            Kind::Code(spans[0])
        } else {
            Kind::Attributes(spans)
        };
        (kind, rest[..length].into(), length)
    }

    /// Whether the token before is such a rule's name, or ends a call of such a macro.
    fn takes_attributes(&self) -> bool {
        /// A call with more tokens than this takes no attributes.
        const CALL_TOKENS: usize = 200;
        let mut depth = 0;
        let mut before = self
            .tokens
            .iter()
            .rev()
            .take(CALL_TOKENS)
            .skip_while(|token| {
                let is_inside = depth > 0 || token.is(")");
                depth += i32::from(token.is(")")) - i32::from(token.is("("));
                is_inside
            });
        let follows_call = self.tokens.last().is_some_and(|last| last.is(")"));
        before
            .next()
            .filter(|token| token.is_name())
            .is_some_and(|name| {
                let signature = self
                    .survey
                    .names
                    .get(&name.text, name.is_angled())
                    .unwrap_or_default();
                (signature.has_attributes && signature.is_macro == follows_call)
                    || (!follows_call && self.parameters.iter().any(|it| *it == name.text))
            })
    }

    fn sign(&self) -> Found<'a> {
        let rest = self.rest();
        let first = rest.ceil_char_boundary(1);
        let is_single = |c| "()[]{},;|".contains(c);
        let length = match self.style {
            Style::Bare if rest.starts_with('|') => run(rest, |c| c == '|'),
            Style::Bare if rest.starts_with(is_single) => first,
            Style::Bare => {
                let mut later = rest.char_indices().skip(1);
                let end = later.find(|&(at, c)| {
                    is_single(c)
                        || is_space(c)
                        || starts_word(c)
                        || closers(c).is_some()
                        || self.name_in_angles(&rest[at..]).is_some()
                });
                if closers(rest.chars().next().unwrap_or(' ')).is_some() {
                    first
                } else {
                    end.map_or(rest.len(), |(at, _)| at)
                }
            }
            _ => match LONG_SIGNS
                .iter()
                .find(|(written, _)| rest.starts_with(written))
            {
                Some(&(written, sign)) => {
                    return (Kind::Sign, sign.into(), written.trim_end().len());
                }
                None => first,
            },
        };
        (Kind::Sign, rest[..length].into(), length)
    }
}

/// Whether a quoted text has the name of a rule in it, as in `"<letters>"`.
pub(super) fn holds_rule(text: &str, survey: &Survey) -> bool {
    let mut names = text
        .match_indices('<')
        .filter_map(|(at, _)| angled(&text[at..]));
    survey.is_angled && names.any(|(name, _)| survey.names.get(name, true).is_some())
}

/// `[ WFC: ... ]` and `[ VC: ... ]` remark on a rule.
fn is_constraint(text: &str) -> bool {
    let inside = text
        .strip_prefix('[')
        .unwrap_or_default()
        .trim_start_matches(' ');
    let label = &inside[..run(inside, |c| c.is_ascii_alphabetic())];
    ["wfc", "vc", "nsc"]
        .iter()
        .any(|it| label.eq_ignore_ascii_case(it))
        && inside[label.len()..].starts_with(": ")
}
