//! Reading a file in quoted style if it bears that out, and else in bare style.

use super::bare::{self, Guesses};
use super::brackets::{Brackets, Reading, looping_rules, sort_signs};
use super::directive::{self, Signs};
use super::head::{Names, Sign, Survey};
use super::layout::{Layout, Rule, Statement};
use super::parse::{self, Context, Evidence};
use super::scan::{Style, holds_rule, scan};
use super::token::{ELLIPSES, Kind, Token};
use crate::diagnostic::Diagnostic;
use crate::grammar::draft::{Class, Definition, Draft, Role};
use crate::notation::lexical::syntax;
use crate::notation::options::{Notation, ReadOptions};
use crate::source::{Place, Source, Span};

pub(in crate::notation) struct Request<'a> {
    pub source: &'a Source,
    /// The text of the source, with spaces in place of all that is not the grammar.
    pub text: &'a str,
    pub notation: Option<Notation>,
    pub options: &'a ReadOptions,
    pub imported: &'a Names,
}

/// A file cut into rules in one style.
pub(super) struct File<'a> {
    pub request: &'a Request<'a>,
    pub survey: &'a Survey<'a>,
    pub style: Style,
    pub layout: Layout<'a>,
    signs: Signs,
    may_guess: bool,
}

type Definitions = Vec<Result<Definition, Diagnostic>>;

/// The files that `%import` names.
pub(in crate::notation) fn imports(source: &Source, text: &str) -> Vec<(String, Place)> {
    if !text.contains("%import") {
        return Vec::new();
    }
    let tokens = scan(text, Style::Quoted, &Survey::new(text, &Names::default()));
    let paths = tokens.iter().filter_map(|token| match &token.kind {
        Kind::Directive(arguments) if token.text == "import" => arguments.first(),
        _ => None,
    });
    // A backslash in a path is no escape.
    let written = |path: &Token| {
        let mut characters = text[path.span.range()].chars();
        characters.next().and(characters.next_back());
        (
            characters.as_str().replace(r"\\", "/").replace('\\', "/"),
            source.place(path.span),
        )
    };
    paths.filter(|path| path.is_quoted()).map(written).collect()
}

pub(in crate::notation) fn read(request: &Request, report: &mut Vec<Diagnostic>) -> Draft {
    let survey = Survey::new(request.text, request.imported);
    let mut against_quoted = None;
    let stated = request.notation;
    if stated != Some(Notation::Bnf) {
        let mut file = File::new(request, &survey, Style::Quoted);
        let is_stated = stated.is_some() || survey.is_yacc;
        if is_stated || file.has_quoted_marks() {
            let (definitions, evidence) = file.parse_quoted(report);
            let misplaced = file.misplaced(&evidence, is_stated);
            if misplaced.is_empty() || is_stated || file.has_code(&evidence) {
                report.extend(misplaced.iter().map(|&span| file.misplaced_error(span)));
                report.extend(evidence.warnings);
                return file.into_draft(definitions, report);
            }
            against_quoted = misplaced.first().copied();
        }
    }
    let mut file = File::new(request, &survey, Style::Bare);
    let definitions = file.parse_bare(against_quoted, report);
    file.into_draft(definitions, report)
}

impl<'a> File<'a> {
    pub fn new(request: &'a Request, survey: &'a Survey<'a>, style: Style) -> Self {
        let mut layout = Layout::new(
            scan(request.text, style, survey),
            style,
            survey,
            request.source,
        );
        let mut signs = Signs::default();
        signs.literal.extend(
            request
                .options
                .literal
                .split_whitespace()
                .map(str::to_owned),
        );
        for (directive, arguments) in layout.directives() {
            directive::note_signs(directive, arguments, &mut signs);
        }
        let forbids = layout.directives().any(|(it, _)| it.text == "no-guess");
        let may_guess = !request.options.no_guess && !forbids;
        for rule in layout.rules_mut() {
            let is_sign = |it: &Token| matches!(it.kind, Kind::Sign) && signs.is_literal(it);
            rule.body
                .iter_mut()
                .filter(|it| is_sign(it))
                .for_each(|it| it.kind = Kind::Terminal);
            let is_terminals = |it: &Token| {
                matches!(it.kind, Kind::Class)
                    && (signs.is_literal(it) || (style == Style::Bare && !may_guess))
            };
            bare::replace_tokens(rule, |token| {
                is_terminals(token).then(|| unbracket(token, request.text))
            });
        }
        Self {
            request,
            survey,
            style,
            layout,
            signs,
            may_guess,
        }
    }

    /// The string class, as in `<value> ::= number | "string"`.
    fn quoted_string_class(&self) -> Option<Span> {
        let mut words = self
            .layout
            .tokens()
            .filter(|it| it.is_quoted() && it.text.contains(char::is_alphabetic));
        let is_class = |it: &Token| {
            Class::named(&it.text) == Some(Class::String) && it.text == it.text.to_lowercase()
        };
        let first = words.next().filter(|it| is_class(it) && self.may_guess)?;
        let is_defined = self.survey.names.has(&first.text);
        (words.all(is_class) && !is_defined).then_some(first.span)
    }

    fn has_quoted_marks(&self) -> bool {
        let has_class = self.quoted_string_class().is_some();
        let is_mark = |token: &Token| match token.kind {
            Kind::Quoted { .. } => {
                !(has_class && token.text.contains(char::is_alphabetic))
                    && !holds_rule(&token.text, self.survey)
            }
            Kind::Code(_) => !holds_rule(&token.text, self.survey),
            Kind::Pattern | Kind::Attributes(_) => true,
            _ => token.is("[|"),
        };
        self.layout.tokens().any(is_mark)
            || self
                .layout
                .rules()
                .any(|rule| !rule.head.parameters.is_empty())
    }

    /// Whether it holds what only quoted style can hold, so that a misplaced sign is a fault.
    fn has_code(&self, evidence: &Evidence) -> bool {
        let is_predicate = |it: &Token| matches!(it.kind, Kind::Keyword) && it.text == "if";
        let has_actions = self.layout.tokens().any(|it| {
            matches!(it.kind, Kind::Code(_) | Kind::Unclosed) && it.text.starts_with('{')
        });
        let has_parameters =
            |rule: &Rule| !rule.head.parameters.is_empty() || !rule.head.attributes.is_empty();
        (has_actions && (evidence.has_bindings || self.layout.tokens().any(Token::is_quoted)))
            || self.layout.tokens().any(is_predicate)
            || self.layout.rules().any(has_parameters)
    }

    fn misplaced(&self, evidence: &Evidence, is_stated: bool) -> Vec<Span> {
        let mut spans = evidence.misplaced.clone();
        if evidence.has_adjacent_items {
            spans.extend(&evidence.commas);
        }
        let quotes_signs = self
            .layout
            .tokens()
            .any(|it| it.is_quoted() && it.text.contains(|c: char| c.is_ascii_punctuation()));
        let has_code = self
            .layout
            .tokens()
            .any(|it| matches!(it.kind, Kind::Code(_) | Kind::Attributes(_)));
        if !(is_stated || quotes_signs || has_code || self.has_code(evidence)) {
            spans.extend(&evidence.doubtful);
        }
        spans.sort_unstable();
        spans.dedup();
        spans
    }

    pub fn misplaced_error(&self, span: Span) -> Diagnostic {
        let place = self.request.source.place(span);
        let sign = place.text();
        let advice = match sign {
            ";" | "." => message!("read-terminator-advice", sign = sign),
            "," => message!("read-comma-advice"),
            _ => message!("read-quote-advice", sign = sign),
        };
        syntax(&place, message!("read-misplaced", sign = sign)).advise(advice)
    }

    pub fn parse_quoted(&mut self, report: &mut Vec<Diagnostic>) -> (Definitions, Evidence) {
        let names = &self.survey.names;
        if self.survey.is_yacc {
            let code = self
                .layout
                .tokens()
                .find(|it| matches!(it.kind, Kind::Code(_)));
            let note = |it: &Token| {
                Diagnostic::note("code-skipped", message!("read-code-skipped"))
                    .at(&self.request.source.place(it.span))
            };
            report.extend(code.map(note));
            self.layout
                .rules_mut()
                .for_each(|rule| rule.body.retain(|it| !matches!(it.kind, Kind::Code(_))));
        }
        self.layout
            .rules_mut()
            .for_each(|rule| bare::split_hyphens(rule, names));
        let repeats_braces = |rule: &Rule| {
            rule.body
                .windows(2)
                .any(|it| it[0].is("}") && it[1].is_any(&ELLIPSES))
        };
        let context = Context {
            has_commas: self.survey.main_sign == Sign::Equals
                && self.layout.terminator.is_some()
                && self.layout.tokens().any(|it| it.is(","))
                && !self.layout.rules().any(|it| !it.head.parameters.is_empty()),
            braces_group: self.layout.rules().any(repeats_braces),
            ..self.context()
        };
        let mut evidence = Evidence::default();
        let definitions = self
            .layout
            .rules()
            .map(|rule| define(rule, &context, &mut evidence));
        (definitions.collect(), evidence)
    }

    pub fn context(&self) -> Context<'a> {
        Context {
            source: self.request.source,
            names: &self.survey.names,
            style: self.style,
            has_commas: false,
            braces_group: false,
        }
    }

    fn parse_bare(
        &mut self,
        against_quoted: Option<Span>,
        report: &mut Vec<Diagnostic>,
    ) -> Definitions {
        let (source, names, signs) = (self.request.source, &self.survey.names, self.signs.clone());
        let mut guesses = Guesses::new(source, &signs, names);
        for rule in self.layout.rules_mut() {
            bare::sort_bars(rule);
            bare::split_hyphens(rule, names);
            if signs.is_boolean {
                bare::split_boolean_signs(rule);
            }
        }
        let reading = if self.may_guess {
            self.guess_words(against_quoted, &mut guesses)
        } else {
            let ellipses = self
                .layout
                .rules_mut()
                .flat_map(|rule| &mut rule.body)
                .filter(|it| it.is_any(&ELLIPSES));
            ellipses.for_each(|it| it.kind = Kind::Terminal);
            let none = Brackets::NotGuessed;
            Reading {
                braces: none,
                squares: none,
                suffixes: none,
                braces_group: false,
            }
        };
        report.append(&mut guesses.notes);
        let attempt = |reading: Reading| {
            let mut guesses = Guesses::new(source, &signs, names);
            let context = Context {
                braces_group: reading.braces_group,
                ..self.context()
            };
            let mut evidence = Evidence::default();
            let definitions = self.layout.rules().map(|rule| {
                let mut rule = Rule {
                    head: rule.head.clone(),
                    body: rule.body.clone(),
                };
                sort_signs(&mut rule.body, reading, &mut guesses);
                define(&rule, &context, &mut evidence)
            });
            let definitions: Definitions = definitions.collect();
            let errors = evidence
                .misplaced
                .iter()
                .map(|&span| self.misplaced_error(span));
            let has_guessed = !guesses.notes.is_empty();
            guesses.notes.extend(errors.chain(evidence.warnings));
            let loops = has_guessed
                .then(|| looping_rules(&definitions.iter().flatten().collect::<Vec<_>>()));
            (loops.unwrap_or(0), definitions, guesses.notes)
        };
        // The first reading with the fewest rules that derive themselves.
        let mut best = attempt(reading);
        for retreat in reading.retreats().skip(1).filter(|_| !reading.braces_group) {
            if best.0 > 0 {
                best = std::cmp::min_by_key(best, attempt(retreat), |(loops, ..)| *loops);
            }
        }
        report.extend(best.2);
        best.1
    }

    /// Makes the guesses that do not depend on the brackets, and the first one about those.
    fn guess_words(&mut self, against_quoted: Option<Span>, guesses: &mut Guesses) -> Reading {
        let text = self.request.source.text();
        if let Some(span) = against_quoted {
            let guess = message!("guess-bare", sign = &text[span.range()]);
            guesses.note(span, guess, message!("guess-bare-advice"));
        }
        if let Some(terminator) = &self.layout.terminator {
            let sign = &*terminator.text;
            guesses.note(
                terminator.span,
                message!("guess-terminator", sign = sign),
                message!("read-quote-advice", sign = sign),
            );
        }
        if let Some(class) = self
            .layout
            .tokens()
            .find(|it| matches!(it.kind, Kind::Class))
        {
            guesses.note_sign(
                class.span,
                message!("guess-class", set = &text[class.span.range()]),
                "[ ]",
            );
        }
        if let Some(span) = self.quoted_string_class() {
            let guess = message!("guess-quoted-string", word = &text[span.range()]);
            guesses.note(span, guess, message!("guess-no-guess-advice"));
            let tokens = self.layout.rules_mut().flat_map(|rule| &mut rule.body);
            tokens
                .filter(|it| it.is_quoted() && it.text.contains(char::is_alphabetic))
                .for_each(|it| it.kind = Kind::Angled);
        }
        bare::split_compact_words(&mut self.layout, guesses);
        bare::read_e_as_empty(&mut self.layout, guesses);
        let mut braces_group = false;
        for rule in self.layout.rules_mut() {
            bare::find_prose(rule, guesses);
            let has_repeated_group = rule
                .body
                .windows(2)
                .any(|it| it[0].is_any(&["}", "]"]) && it[1].is_any(&ELLIPSES));
            let ends_option = rule
                .body
                .windows(2)
                .any(|it| it[0].is_any(&ELLIPSES) && it[1].is("]"));
            braces_group |=
                bare::sort_ellipses(rule, guesses) && (has_repeated_group || ends_option);
        }
        let is_beside_empty = !braces_group && bare::writes_empty(&self.layout, guesses.names);
        let brackets = if is_beside_empty {
            Brackets::BesideEmpty
        } else {
            Brackets::Operators
        };
        Reading {
            braces: brackets,
            squares: brackets,
            suffixes: Brackets::Operators,
            braces_group,
        }
    }

    /// `definitions` has one entry for each rule.
    pub fn into_draft(self, definitions: Definitions, report: &mut Vec<Diagnostic>) -> Draft {
        let source = self.request.source;
        report.extend(self.layout.stray_warnings(source));
        let mut draft = Draft::default();
        let mut definitions = definitions.into_iter();
        for statement in &self.layout.statements {
            let outcome = match statement {
                Statement::Rule(_) => definitions
                    .next()
                    .transpose()
                    .map(|it| draft.definitions.extend(it)),
                Statement::Directive(directive, arguments) => directive::apply(
                    directive,
                    arguments,
                    source,
                    self.survey.is_yacc,
                    &mut draft,
                ),
            };
            report.extend(outcome.err());
        }
        draft
    }
}

pub(super) fn define(
    rule: &Rule,
    context: &Context,
    evidence: &mut Evidence,
) -> Result<Definition, Diagnostic> {
    let head = &rule.head;
    let is_pattern = matches!(&rule.body[..], [only] if matches!(only.kind, Kind::Pattern));
    let is_plain =
        head.parameters.is_empty() && head.attributes.is_empty() && head.sign != Sign::Extension;
    let alternatives = parse::alternatives(rule, context, evidence)?;
    Ok(Definition {
        is_angled: head.is_angled,
        parameters: head.parameters.clone(),
        attributes: head.attributes.clone(),
        role: if is_pattern && is_plain {
            Role::Token
        } else {
            Role::Rule
        },
        extends: head.sign == Sign::Extension,
        ..Definition::new(&head.name, context.source.place(head.span), alternatives)
    })
}

/// `[a-z]` as three terminals.
fn unbracket<'a>(class: &Token<'a>, text: &'a str) -> Vec<Token<'a>> {
    let written = Token {
        text: text[class.span.range()].into(),
        ..class.clone()
    };
    let end = written.text.len();
    [0..1, 1..end - 1, end - 1..end]
        .map(|piece| written.part(piece, Kind::Terminal))
        .into()
}
