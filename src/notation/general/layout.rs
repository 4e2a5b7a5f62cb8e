//! Where each rule ends, and which lines belong to no rule.

use super::head::Head;
use super::scan::Style;
use super::survey::Survey;
use super::token::{CLOSERS, Gap, Kind, OPENERS, Token};
use crate::diagnostic::Diagnostic;
use crate::grammar::draft::Class;
use crate::notation::lexical::stray;
use crate::source::{Source, Span};

/// A longer run of stray lines gets one warning for all of them.
const LINES_NAMED_SINGLY: usize = 3;

pub(super) struct Rule<'a> {
    pub head: Head,
    pub body: Vec<Token<'a>>,
}

impl<'a> Rule<'a> {
    /// Puts its parts in place of each token that has some.
    pub fn replace_tokens(&mut self, mut parts: impl FnMut(&Token<'a>) -> Option<Vec<Token<'a>>>) {
        for token in std::mem::take(&mut self.body) {
            match parts(&token) {
                Some(parts) => self.body.extend(parts),
                None => self.body.push(token),
            }
        }
    }
}

pub(super) enum Statement<'a> {
    Rule(Rule<'a>),
    Directive(Token<'a>, Vec<Token<'a>>),
}

pub(super) struct Layout<'a> {
    pub statements: Vec<Statement<'a>>,
    /// The lines outside the rules, in runs.
    strays: Vec<Vec<Span>>,
    /// The first terminator, if the rules have them.
    pub terminator: Option<Token<'a>>,
}

/// A rule's head or a directive, with all up to the next one.
struct Chunk<'a> {
    first: Token<'a>,
    rest: Vec<Token<'a>>,
    /// How many of `rest` belong to it.
    length: usize,
}

impl<'a> Layout<'a> {
    pub fn new(tokens: Vec<Token<'a>>, style: Style, survey: &Survey, source: &Source) -> Self {
        let mut layout = Self {
            statements: Vec::new(),
            strays: Vec::new(),
            terminator: None,
        };
        let mut preamble = Vec::new();
        let mut chunks: Vec<Chunk> = Vec::new();
        for token in tokens {
            let rest = chunks
                .last_mut()
                .map_or(&mut preamble, |chunk| &mut chunk.rest);
            if matches!(token.kind, Kind::Head(_) | Kind::Directive(_)) {
                // Before a rule in mid-line stands a separator, whatever the other rules end with.
                if let Some(separator) = rest.last_mut().filter(|_| !token.starts_line()) {
                    (separator.text, separator.gap) = (";".into(), Gap::Line);
                }
                chunks.push(Chunk {
                    first: token,
                    rest: Vec::new(),
                    length: 0,
                });
            } else {
                rest.push(token);
            }
        }
        layout.add_strays(&preamble);
        for chunk in &mut chunks {
            chunk.length = extent(chunk, style, survey, source);
        }
        let terminators = if survey.is_yacc {
            &[";"]
        } else {
            terminators(&chunks, style)
        };
        for Chunk {
            mut first,
            mut rest,
            length,
        } in chunks
        {
            layout.add_strays(&rest[length..]);
            rest.truncate(length);
            // In bare style, a `;` after the last bar is an alternative.
            let is_alternative =
                style == Style::Bare && rest.iter().nth_back(1).is_some_and(|it| it.is("|"));
            let ends = |last: &mut Token| {
                last.is_any(terminators) || (last.is(";") && last.starts_line() && !is_alternative)
            };
            if let Some(terminator) = rest
                .pop_if(ends)
                .or_else(|| split_period(&mut rest, terminators))
            {
                layout.terminator.get_or_insert(terminator);
            }
            layout
                .statements
                .push(match std::mem::replace(&mut first.kind, Kind::Keyword) {
                    Kind::Head(head) => Statement::Rule(Rule {
                        head: *head,
                        body: tidy_body(rest),
                    }),
                    Kind::Directive(arguments) if arguments.is_empty() => {
                        Statement::Directive(first, rest)
                    }
                    Kind::Directive(arguments) => Statement::Directive(first, arguments),
                    _ => continue,
                });
        }
        layout
    }

    fn add_strays(&mut self, tokens: &[Token]) {
        let mut run: Vec<Span> = Vec::new();
        for line in tokens.chunk_by(|_, next| !next.starts_line()) {
            if line[0].gap == Gap::BlankLine && !run.is_empty() {
                self.strays.push(std::mem::take(&mut run));
            }
            run.push(line[0].span.cover(line[line.len() - 1].span));
        }
        self.strays.extend(Some(run).filter(|run| !run.is_empty()));
    }

    pub fn rules(&self) -> impl Iterator<Item = &Rule<'a>> {
        self.statements
            .iter()
            .filter_map(|statement| match statement {
                Statement::Rule(rule) => Some(rule),
                Statement::Directive(..) => None,
            })
    }

    pub fn rules_mut(&mut self) -> impl Iterator<Item = &mut Rule<'a>> {
        self.statements
            .iter_mut()
            .filter_map(|statement| match statement {
                Statement::Rule(rule) => Some(rule),
                Statement::Directive(..) => None,
            })
    }

    pub fn tokens(&self) -> impl Iterator<Item = &Token<'a>> {
        self.rules().flat_map(|rule| &rule.body)
    }

    pub fn directives(&self) -> impl Iterator<Item = (&Token<'a>, &[Token<'a>])> {
        self.statements
            .iter()
            .filter_map(|statement| match statement {
                Statement::Directive(directive, arguments) => Some((directive, &arguments[..])),
                Statement::Rule(_) => None,
            })
    }

    pub fn stray_warnings(&self, source: &Source) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        let looks_like_rule = |line: &Span| has_defining_sign(&source.text()[line.range()]);
        for run in &self.strays {
            let is_long = run.len() > LINES_NAMED_SINGLY && !run.iter().any(looks_like_rule);
            for lines in run.chunks(if is_long { run.len() } else { 1 }) {
                let advice = if looks_like_rule(&lines[0]) {
                    message!("read-stray-rule-advice")
                } else {
                    message!("read-stray-advice")
                };
                let place = source.place(lines[0].cover(lines[lines.len() - 1]));
                warnings.push(stray(&place, lines.len()).advise(advice));
            }
        }
        warnings
    }
}

fn has_defining_sign(line: &str) -> bool {
    ["::=", "->", "→"].iter().any(|sign| line.contains(sign))
}

/// How many tokens after a head belong to its rule.
fn extent(chunk: &Chunk, style: Style, survey: &Survey, source: &Source) -> usize {
    let is_rule = matches!(chunk.first.kind, Kind::Head(_)) || chunk.first.text == "@pass";
    if !is_rule {
        return 0;
    }
    let (mut length, mut depth) = (0, 0);
    for line in chunk.rest.chunk_by(|_, next| !next.starts_line()) {
        let (first, last) = (&line[0], chunk.rest[..length].last());
        let is_open = last.is_none_or(|last| {
            last.is("|")
                || (style != Style::Bare && (depth > 0 || last.is_any(&[",", "&", "=>", "-"])))
        });
        let is_ended = style != Style::Bare && last.is_some_and(|last| last.is_any(&[";", "."]));
        let is_deeper = first.indent > chunk.first.indent;
        let is_apart = first.gap == Gap::BlankLine;
        let text = &source.text()[first.span.cover(line[line.len() - 1].span).range()];
        let is_prose = || is_prose(line, text, survey);
        let is_broken_head =
            !is_deeper && text.contains("::=") && !line.iter().any(Token::is_quoted);
        let continues = if !first.starts_line()
            || first.is("|")
            || (line.len() == 1 && first.is_any(&[";", "."]))
        {
            true
        } else if is_broken_head {
            false
        } else if is_ended {
            is_deeper && !is_apart && !is_prose()
        } else if is_apart {
            (is_deeper || is_open) && (!is_prose() || (is_deeper && is_open))
        } else {
            is_deeper || (is_open && !text.ends_with(':')) || !is_prose()
        };
        if !continues {
            break;
        }
        length += line.len();
        depth += line
            .iter()
            .map(|it| i32::from(it.is_any(&OPENERS)) - i32::from(it.is_any(&CLOSERS)))
            .sum::<i32>();
    }
    length
}

/// Whether a line reads as a heading, a remark or a ruler rather than as symbols.
fn is_prose(line: &[Token], text: &str, survey: &Survey) -> bool {
    let is_ruler = text.len() >= 3 && text.chars().all(|c| "-=_*~—─ ".contains(c));
    if is_ruler || text.starts_with("--") {
        return true;
    }
    let is_plain_word = |token: &&Token| {
        let is_known = (!survey.is_angled && survey.names.has(&token.text))
            || (Class::named(&token.text).is_some() && line.len() < 3)
            || crate::grammar::spelling::is_epsilon(&token.text);
        token.is_word() && !is_known
    };
    let words = line.iter().filter(is_plain_word).count();
    let symbols = line
        .iter()
        .filter(|it| it.is_symbol() || it.is("|"))
        .count()
        - words;
    let has_bar = line.iter().any(|token| token.is("|"));
    (words > 0 && symbols == 0)
        || (!has_bar && words >= 4 && words > 2 * symbols && line[0].is_word())
}

/// The signs that end the rules of this file.
fn terminators(chunks: &[Chunk], style: Style) -> &'static [&'static str] {
    let rules = || {
        chunks
            .iter()
            .filter(|chunk| matches!(chunk.first.kind, Kind::Head(_)))
    };
    let are_ended_by = |signs: &[&str]| {
        let ended = rules().filter(|chunk| {
            let last = chunk.rest[..chunk.length].last();
            last.is_some_and(|last| {
                last.is_any(signs) || (signs.contains(&".") && ends_with_period(last))
            })
        });
        let (ended, all) = (ended.count(), rules().count());
        (ended == all && style != Style::Bare) || (ended >= 2 && ended * 5 >= all * 4)
    };
    let choices: [&[&str]; 3] = [&[";"], &["."], &[";", "."]];
    // A bare `.` after the last rule ends a textbook's sentence, and after `END` a program.
    let choices = if style == Style::Bare {
        &choices[..2]
    } else {
        &choices[..]
    };
    choices
        .iter()
        .copied()
        .rfind(|signs| are_ended_by(signs))
        .unwrap_or_default()
}

/// In bare style the period of `+ | -.` is part of a run of signs.
fn ends_with_period(token: &Token) -> bool {
    matches!(token.kind, Kind::Sign) && token.text.ends_with('.') && !token.text.ends_with("..")
}

fn split_period<'a>(body: &mut Vec<Token<'a>>, terminators: &[&str]) -> Option<Token<'a>> {
    let last = body.pop_if(|last| terminators.contains(&".") && ends_with_period(last))?;
    let end = last.text.len();
    body.push(last.part(0..end - 1, Kind::Sign));
    Some(last.part(end - 1..end, Kind::Sign))
}

/// Without remarks, unless one is the whole right side; a bar that ends a line and opens the next is one.
fn tidy_body(mut body: Vec<Token>) -> Vec<Token> {
    if let [only] = &mut body[..]
        && matches!(only.kind, Kind::Remark)
    {
        let words = only.text.to_lowercase();
        let says_empty = [
            "empty",
            "nothing",
            "epsilon",
            "ε",
            "null",
            "пуст",
            "порожн",
            "нічого",
        ];
        if words.contains(char::is_alphabetic)
            && !says_empty.iter().any(|word| words.contains(word))
        {
            only.kind = Kind::Prose;
        }
    }
    body.retain(|token| !matches!(token.kind, Kind::Remark));
    body.dedup_by(|next, previous| {
        next.is("|") && next.starts_line() && previous.is("|") && !previous.starts_line()
    });
    body
}
