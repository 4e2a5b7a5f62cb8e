//! The tokens of a right side to terms. In bare style, the signs that are left are operators.

use super::directive::argument_term;
use super::head::{NAME_WORDS, Names};
use super::layout::Rule;
use super::scan::Style;
use super::token::{CLOSERS, ELLIPSES, Gap, Kind, OPENERS, SUFFIXES, Token};
use crate::diagnostic::Diagnostic;
use crate::grammar::draft::{Form, NameStyle, Term, too_deep};
use crate::grammar::{Code, MAX_NESTING};
use crate::notation::lexical::{prose, repeated, syntax};
use crate::source::{Place, Source, Span};

type Parsed<T = Term> = Result<T, Diagnostic>;

/// What holds for all the rules of a file.
pub(super) struct Context<'a> {
    pub source: &'a Source,
    pub names: &'a Names,
    pub style: Style,
    /// As in ISO EBNF, where a name may hold spaces.
    pub has_commas: bool,
    /// As in the SQL standard.
    pub braces_group: bool,
}

/// What speaks for or against quoted style.
#[derive(Default)]
pub(super) struct Evidence {
    /// Signs that are no operators where they stand.
    pub misplaced: Vec<Span>,
    /// Operators that a file in bare style might have as terminals just there.
    pub doubtful: Vec<Span>,
    /// Commas between items.
    pub commas: Vec<Span>,
    pub has_adjacent_items: bool,
    pub has_bindings: bool,
    pub warnings: Vec<Diagnostic>,
}

pub(super) struct Parser<'a, 't> {
    pub context: &'a Context<'a>,
    pub evidence: &'a mut Evidence,
    pub rule: &'a Rule<'t>,
    pub at: usize,
    depth: usize,
    /// Whether a comma ends an item, as it does between arguments.
    is_in_list: bool,
}

pub(super) fn alternatives(
    rule: &Rule,
    context: &Context,
    evidence: &mut Evidence,
) -> Parsed<Vec<Term>> {
    let mut parser = Parser {
        context,
        evidence,
        rule,
        at: 0,
        depth: 0,
        is_in_list: false,
    };
    let parsed = parser
        .alternatives()
        .and_then(|alternatives| match parser.peek() {
            Some(closer) => Err(syntax(
                &parser.place_of(closer),
                message!("read-unopened", sign = &*closer.text),
            )),
            None => Ok(alternatives),
        });
    // What comes after a fault still tells the style.
    let is_foreign = |it: &&Token| it.is_any(&["=", "<", ">", "/", "%", "^", "@", "~"]);
    let unread = rule.body.iter().skip(parser.at).find(is_foreign);
    parser
        .evidence
        .misplaced
        .extend(unread.map(|token| token.span));
    parsed
}

impl<'a, 't> Parser<'a, 't> {
    pub fn ahead(&self, offset: usize) -> Option<&'a Token<'t>> {
        self.rule.body.get(self.at + offset)
    }

    pub fn peek(&self) -> Option<&'a Token<'t>> {
        self.ahead(0)
    }

    fn take_if(&mut self, fits: impl FnOnce(&Token) -> bool) -> Option<&'a Token<'t>> {
        let token = self.peek().filter(|token| fits(token))?;
        self.at += 1;
        Some(token)
    }

    fn take(&mut self, sign: &str) -> Option<&'a Token<'t>> {
        self.take_if(|token| token.is(sign))
    }

    fn place_of(&self, token: &Token) -> Place {
        self.context.source.place(token.span)
    }

    /// From the token at `start` to the last one taken; with none taken, an empty place.
    pub fn since(&self, start: usize) -> Place {
        let body = &self.rule.body;
        let end = self
            .at
            .checked_sub(1)
            .map_or(self.rule.head.end, |last| body[last].span.end());
        let start = if start < self.at {
            body[start].span.start()
        } else {
            end
        };
        self.context.source.place(Span::new(start, end))
    }

    fn wrap(&self, form: Form, items: Vec<Term>, start: usize) -> Parsed {
        Term::nested(form, items, self.since(start))
    }

    pub fn starts_item(&self, offset: usize) -> bool {
        self.ahead(offset)
            .is_some_and(|it| it.is_symbol() || it.is_any(&OPENERS))
    }

    fn alternatives(&mut self) -> Parsed<Vec<Term>> {
        let mut alternatives = Vec::new();
        // A bar may stand before the first alternative too, where each has a line of its own.
        let is_decoration = |bar: &Token| bar.is("|") && bar.starts_line();
        if self.at == 0 && self.rule.body.len() > 1 {
            self.take_if(is_decoration);
        }
        loop {
            let alternative = match self.listed_range(&mut alternatives)? {
                Some(range) => range,
                None => self.alternative()?,
            };
            alternatives.push(alternative);
            if self.take("|").is_none() {
                return Ok(alternatives);
            }
        }
    }

    fn choice(&mut self) -> Parsed {
        let start = self.at;
        let alternatives = self.alternatives()?;
        Term::joined(Form::Choice, alternatives, self.since(start))
    }

    fn alternative(&mut self) -> Parsed {
        let start = self.at;
        let mut term = self.conjunction()?;
        let mut level = self.precedence()?;
        if let Some(arrow) = self.take_if(is_arrow) {
            let code = self.code(arrow)?;
            term = self.wrap(Form::Action(code), vec![term], start)?;
            level = level.or(self.precedence()?);
        }
        if let Some(level) = level {
            term = self.wrap(Form::Precedence, vec![term, level], start)?;
        }
        match self.peek().filter(|_| !self.ends_alternative()) {
            Some(next) => Err(syntax(&self.place_of(next), message!("read-after-action"))),
            None => Ok(term),
        }
    }

    fn ends_alternative(&self) -> bool {
        self.peek()
            .is_none_or(|it| it.is("|") || it.is_any(&CLOSERS) || (self.is_in_list && it.is(",")))
    }

    fn precedence(&mut self) -> Parsed<Option<Term>> {
        let Some(keyword) = self.take_if(|token| is_keyword(token, "prec")) else {
            return Ok(None);
        };
        match self.take_if(|it| it.is_symbol()) {
            _ if self.depth > 0 => Err(syntax(
                &self.place_of(keyword),
                message!("read-prec-in-group"),
            )),
            Some(terminal) => argument_term(terminal, self.context.source).map(Some),
            None => Err(self.lacks_item(keyword)),
        }
    }

    fn code(&mut self, before: &Token) -> Parsed<Code> {
        match self.take_if(|_| true) {
            Some(&Token {
                kind: Kind::Code(span),
                ..
            }) => Ok(Code {
                place: self.context.source.place(span),
            }),
            Some(
                brace @ Token {
                    kind: Kind::Unclosed,
                    ..
                },
            ) => Err(self.unclosed(brace)),
            _ => Err(syntax(&self.place_of(before), message!("read-no-code"))),
        }
    }

    fn conjunction(&mut self) -> Parsed {
        let start = self.at;
        let mut parts = Vec::new();
        let mut operator = None;
        loop {
            let part_start = self.at;
            let negation = self.take_if(|token| token.is_any(&["¬", "!"]));
            let items_start = self.at;
            let mut part = self.sequence()?;
            let follows = self.take("&");
            let signs = negation.or(operator).or(follows);
            if let Some(sign) =
                signs.filter(|_| self.at - usize::from(follows.is_some()) == items_start)
            {
                self.evidence.misplaced.push(sign.span);
            }
            if let Some(sign) = negation {
                if sign.is("!")
                    && follows.is_none()
                    && operator.is_none()
                    && !self
                        .rule
                        .body
                        .get(items_start)
                        .is_some_and(Token::is_joined)
                {
                    self.evidence.doubtful.push(sign.span);
                }
                let place = self
                    .context
                    .source
                    .place(self.rule.body[part_start].span.cover(part.place.span));
                part = Term::nested(Form::Not, vec![part], place)?;
            }
            if follows.is_none() && parts.is_empty() && negation.is_none() {
                return Ok(part);
            }
            parts.push(part);
            operator = follows;
            if operator.is_none() {
                return self.wrap(Form::Conjunction, parts, start);
            }
        }
    }

    fn sequence(&mut self) -> Parsed {
        let start = self.at;
        let mut items = Vec::new();
        let mut follows_item = false;
        while let Some(token) = self.peek().filter(|_| !self.ends_alternative()) {
            let has_code = self
                .ahead(1)
                .is_some_and(|it| matches!(it.kind, Kind::Code(_) | Kind::Unclosed));
            if token.is("&") || is_keyword(token, "prec") || (is_arrow(token) && has_code) {
                break;
            }
            if self.take_if(|token| is_keyword(token, "if")).is_some() {
                let from = self.at - 1;
                let form = Form::Predicate(self.code(token)?);
                items.push(Term::leaf(form, self.since(from)));
            } else if matches!(token.kind, Kind::Unclosed) {
                return Err(self.unclosed(token));
            } else if self.starts_item(0) {
                self.evidence.has_adjacent_items |= follows_item;
                follows_item = true;
                items.push(self.item()?);
            } else {
                self.at += 1;
                if token.is(",") && follows_item && self.starts_item(0) {
                    self.evidence.commas.push(token.span);
                } else if !(token.is("$") && self.context.style == Style::W3c) {
                    self.evidence.misplaced.push(token.span);
                }
                follows_item = false;
            }
        }
        if items.len() > 1 {
            // Beside other symbols, `λ` is more likely that of the lambda calculus.
            for item in items.iter_mut().filter(|item| item.place.text() == "λ") {
                if !self.context.names.has("λ")
                    && !self.rule.head.parameters.iter().any(|it| it == "λ")
                {
                    *item = Term::literal("λ", item.place.clone());
                }
            }
        }
        Term::joined(Form::Sequence, items, self.since(start))
    }

    fn item(&mut self) -> Parsed {
        let start = self.at;
        let is_binding =
            self.ahead(1).is_some_and(|it| it.is(":") && it.is_joined()) && self.starts_item(2);
        let name = self.take_if(|token| is_binding && token.is_word());
        if let Some(colon) = name.and_then(|_| self.take(":")) {
            self.evidence.has_bindings = true;
            self.evidence
                .doubtful
                .extend(self.peek().filter(|it| it.is_name()).map(|_| colon.span));
        }
        let operand = self.at;
        let mut term = self.counted()?;
        while self.peek().is_some_and(|it| it.is("-")) && self.starts_item(1) {
            let minus = self.rule.body[self.at].span;
            self.at += 1;
            let items = vec![term, self.counted()?];
            let is_own =
                |it: &Term| matches!(&it.form, Form::Name(name, _) if *name == self.rule.head.name);
            if items.iter().any(is_own) {
                self.evidence.misplaced.push(minus);
            }
            term = self.wrap(Form::Except, items, operand)?;
        }
        match name {
            Some(name) => self.wrap(Form::Bind(name.text.to_string()), vec![term], start),
            None => Ok(term),
        }
    }

    /// ISO's `3 * x`.
    fn counted(&mut self) -> Parsed {
        let start = self.at;
        let is_count = self.context.style == Style::Quoted
            && self.ahead(1).is_some_and(|it| it.is("*"))
            && self.starts_item(2);
        let Some(count) = self.take_if(|token| is_count && token.is_number()) else {
            return self.suffixed();
        };
        self.at += 1;
        let item = self.suffixed()?;
        repeated(item, &count.text, Some(&count.text), self.since(start))
    }

    fn suffixed(&mut self) -> Parsed {
        let start = self.at;
        let is_braced = self.peek().is_some_and(|it| it.is("{")) && !self.context.braces_group;
        let mut term = match self.spanned_range()? {
            Some(range) => range,
            None => self.primary()?,
        };
        // `{ x }+`, and ISO's `{ x }-`, ask for at least one.
        let has_operand = self.starts_item(1);
        if is_braced
            && self
                .take_if(|it| it.is("+") || (it.is("-") && !has_operand))
                .is_some()
        {
            term = repeated(term.items.remove(0), "1", None, self.since(start))?;
        } else if is_braced {
            self.take("*");
        }
        loop {
            let (min, max) = if let Some(suffix) =
                self.take_if(|it| it.is_any(&SUFFIXES) || it.is_any(&ELLIPSES))
            {
                let before = &self.rule.body[self.at - 2];
                let is_infix = self.starts_item(0)
                    && (!suffix.is_joined()
                        || (before.is_word()
                            && self.peek().is_some_and(|it| it.is_word() && it.is_joined())));
                if is_infix || (before.is_any(&SUFFIXES) && self.context.style != Style::Bare) {
                    self.evidence.doubtful.push(suffix.span);
                }
                match &*suffix.text {
                    "?" => ("0", Some("1")),
                    "*" => ("0", None),
                    _ => ("1", None),
                }
            } else if let Some(bounds) = self.bounds() {
                bounds
            } else {
                return Ok(term);
            };
            term = repeated(term, min, max, self.since(start))?;
        }
    }

    /// `{3}`, `{2,5}`, `{2,}` or `{,5}`, joined to the item before.
    fn bounds(&mut self) -> Option<(&'a str, Option<&'a str>)> {
        let start = self.at;
        self.take_if(|brace| brace.is("{") && brace.is_joined())?;
        let min = self.take_if(|it| it.is_number()).map(|it| &*it.text);
        let comma = self.take(",");
        let max = comma.map_or(min, |_| {
            self.take_if(|it| it.is_number()).map(|it| &*it.text)
        });
        if min.or(max).is_none() || self.take("}").is_none() {
            self.at = start;
            return None;
        }
        Some((min.unwrap_or("0"), max))
    }

    fn primary(&mut self) -> Parsed {
        let start = self.at;
        let token = &self.rule.body[start];
        self.at += 1;
        match token.kind {
            Kind::Word | Kind::Angled => self.reference(token, start),
            Kind::Prose => {
                let is_whole = self.rule.body.len() == 1;
                let text = if is_whole {
                    &self.rule.head.name
                } else {
                    &*token.text
                };
                Ok(prose(
                    text,
                    self.place_of(token),
                    &mut self.evidence.warnings,
                ))
            }
            Kind::Sign => self.bracketed(token, start),
            _ => argument_term(token, self.context.source),
        }
    }

    fn bracketed(&mut self, opener: &Token, start: usize) -> Parsed {
        if self.peek().is_some_and(|it| it.is_any(&CLOSERS)) {
            self.evidence.doubtful.push(opener.span);
        }
        let mut items = self.inside(opener, opener.is("[|"))?;
        let form = match &*opener.text {
            "[|" => Form::Permutation,
            "[" => Form::Repeat {
                min: 0,
                max: Some(1),
            },
            "{" if !self.context.braces_group => Form::Repeat { min: 0, max: None },
            _ => {
                let mut group = items.remove(0);
                if matches!(group.form, Form::Choice | Form::Sequence) {
                    group.place = self.since(start);
                }
                return Ok(group);
            }
        };
        self.wrap(form, items, start)
    }

    /// All up to the pair of a bracket that has been taken: one term, or a list of them.
    fn inside(&mut self, opener: &Token, is_list: bool) -> Parsed<Vec<Term>> {
        if self.depth >= MAX_NESTING {
            return Err(too_deep(&self.place_of(opener)));
        }
        self.depth += 1;
        let outer = std::mem::replace(&mut self.is_in_list, is_list);
        let mut items = vec![self.choice()?];
        while self.take(",").is_some() {
            items.push(self.choice()?);
        }
        self.is_in_list = outer;
        self.depth -= 1;
        let pair = OPENERS.iter().zip(CLOSERS).find(|(it, _)| opener.is(it));
        let closer = pair.map_or(")", |(_, closer)| closer);
        // `[ a |]` ends with an empty alternative.
        if closer == "]" && self.take("|]").is_some() {
            items.push(Term::empty(self.since(self.at)));
            return Ok(vec![self.wrap(Form::Choice, items, self.at - 1)?]);
        }
        self.take(closer)
            .map(|_| items)
            .ok_or_else(|| self.unclosed(opener))
    }

    fn reference(&mut self, token: &Token, start: usize) -> Parsed {
        let name = if token.is_word() {
            self.spaced_name(start)
        } else {
            token.text.to_string()
        };
        let is_parameter = self.rule.head.parameters.contains(&name);
        let calls = self.peek().is_some_and(|it| it.is("(") && it.is_joined())
            && self.context.style == Style::Quoted
            && (is_parameter
                || self
                    .context
                    .names
                    .get(&name, token.is_angled())
                    .is_some_and(|it| it.is_macro));
        let style = match self.context.style {
            _ if token.is_angled() => NameStyle::Angled,
            Style::Bare => NameStyle::Bare,
            _ => NameStyle::Word,
        };
        let mut term = Term::leaf(Form::Name(name, style), self.since(start));
        if let Some(opener) = self.take_if(|_| calls) {
            let mut items = vec![term];
            items.extend(self.inside(opener, true)?);
            term = self.wrap(Form::Call, items, start)?;
        }
        if let Some(Token {
            kind: Kind::Attributes(spans),
            ..
        }) = self.peek()
        {
            self.at += 1;
            let codes = spans.iter().map(|&span| Code {
                place: self.context.source.place(span),
            });
            let codes = codes.filter(|code| !code.place.text().trim().is_empty());
            term = self.wrap(Form::Attributes(codes.collect()), vec![term], start)?;
        }
        Ok(term)
    }

    /// The most words from `start` on that make one name.
    fn spaced_name(&mut self, start: usize) -> String {
        let (body, names) = (&self.rule.body[start..], self.context.names);
        let is_part = |token: &&Token| {
            token.is_word() && (token.gap == Gap::Space || self.context.has_commas)
        };
        let can_join = self.context.has_commas
            || (names.may_have_spaces() && self.context.style != Style::W3c);
        let more = body[1..]
            .iter()
            .take(if can_join { NAME_WORDS - 1 } else { 0 })
            .take_while(is_part);
        let words: Vec<&str> = body[..1].iter().chain(more).map(|it| &*it.text).collect();
        let is_name = |&count: &usize| {
            let is_unknown = self.context.has_commas
                && count == words.len()
                && !words.iter().all(|it| names.has(it));
            let name = words[..count].join(" ");
            is_unknown || names.has_spaced(&name) || (self.context.has_commas && names.has(&name))
        };
        let count = (2..=words.len()).rfind(is_name).unwrap_or(1);
        self.at = start + count;
        words[..count].join(" ")
    }

    fn unclosed(&self, opener: &Token) -> Diagnostic {
        let error = syntax(
            &self.place_of(opener),
            message!("read-unclosed", sign = &*opener.text),
        );
        match opener.kind {
            Kind::Sign => error.advise(message!("read-quote-advice", sign = &*opener.text)),
            _ => error,
        }
    }

    fn lacks_item(&self, operator: &Token) -> Diagnostic {
        let place = self.place_of(operator);
        syntax(&place, message!("read-lacks-item", sign = place.text()))
    }
}

fn is_keyword(token: &Token, keyword: &str) -> bool {
    matches!(token.kind, Kind::Keyword) && token.text == keyword
}

fn is_arrow(token: &Token) -> bool {
    token.is("=>")
}
