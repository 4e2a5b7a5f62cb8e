//! All that the page shows of a grammar and an input, as they are now.

use std::path::Path;

use serde::Serialize;
use serde_json::{Value, json};

use super::bench::{Bench, Home};
use super::job::Job;
use super::views::{self, Shown};
use crate::diagnostic::{Diagnostic, Language, Message};
use crate::explain::Analysis;
use crate::grammar::{Expr, Grammar, Symbol, TerminalId};
use crate::parser::{Engine, Parse};
use crate::source::{Source, Span};

const MESSAGES_SHOWN: usize = 100;
/// The page does not colour a longer text anyway.
const MAX_MARKS: usize = 30_000;

type Mark = (u32, u32, &'static str);

/// What is said over an editor, and the colours in it.
#[derive(Default, Serialize)]
struct Judgement {
    verdict: String,
    tone: &'static str,
    /// With none, the editor keeps the ones that it has.
    marks: Option<Vec<Mark>>,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Update {
    grammar: Judgement,
    input: Judgement,
    messages: Vec<Value>,
    can_fix: bool,
    #[serde(flatten)]
    shown: Shown,
}

impl Judgement {
    fn new(
        (verdict, tone): (Message, &'static str),
        marks: Option<Vec<Mark>>,
        language: Language,
    ) -> Self {
        Self {
            verdict: verdict.text(language),
            tone,
            marks,
        }
    }
}

pub(super) fn update(home: &Home, job: &Job) -> Update {
    let language = job.language();
    let (source, options) = home.source(job);
    let mut update = Update::default();
    if job.grammar.trim().is_empty() {
        update.shown = Shown::hint(&message!("workbench-hint-grammar"), language);
        return update;
    }
    let bench = match Bench::new(job, source.clone(), &options) {
        Ok(bench) => bench,
        Err(error) => {
            update.grammar = Judgement::new((message!("workbench-broken"), "bad"), None, language);
            update.messages = messages(error.diagnostics, &source, None, language);
            return update;
        }
    };
    let grammar = bench.parser.grammar();
    let analysis = grammar.analyse();
    update.grammar = Judgement::new(
        grammar_verdict(&analysis),
        Some(grammar_marks(grammar, &source)),
        language,
    );
    update.can_fix = !analysis.conflicts().is_empty() && !grammar.is_boolean();

    let mut diagnostics = Vec::new();
    let parse = bench
        .parse()
        .map_err(|error| diagnostics = error.diagnostics)
        .ok();
    // An input that nobody has begun to type is not a mistake.
    let parse = parse.filter(|parse| parse.is_accepted() || !job.input.trim().is_empty());
    if let Some(parse) = &parse {
        update.input = Judgement::new(input_verdict(parse), Some(input_marks(&bench)), language);
        let own = parse
            .diagnostics()
            .iter()
            .filter(|it| it.code() != "assumed");
        diagnostics.extend(own.cloned());
    }
    match views::show(&bench, &analysis, parse.as_ref()) {
        Ok(shown) => update.shown = shown,
        Err(error) => diagnostics.extend(error.diagnostics),
    }
    diagnostics.extend_from_slice(grammar.diagnostics());
    // Each left recursion is a conflict too, and is explained as one.
    diagnostics.extend(
        analysis
            .diagnostics()
            .into_iter()
            .filter(|it| it.code() != "left-recursion"),
    );
    update.messages = messages(diagnostics, &source, Some(&bench.input), language);
    update
}

fn grammar_verdict(analysis: &Analysis<'_>) -> (Message, &'static str) {
    match analysis.table.conflict_count() {
        _ if analysis.grammar.is_boolean() => (message!("workbench-boolean"), "good"),
        0 => (message!("workbench-ll1"), "good"),
        count => (message!("workbench-conflicts", count = count), "mixed"),
    }
}

fn input_verdict(parse: &Parse) -> (Message, &'static str) {
    if !parse.is_accepted() {
        return (message!("render-rejected"), "bad");
    }
    if parse.is_ambiguous() {
        return (message!("workbench-ambiguous"), "mixed");
    }
    let engine = match parse.engine() {
        Engine::Ll1 => "LL(1)",
        Engine::Glr => "GLR",
        _ => return (message!("render-accepted"), "good"),
    };
    (message!("workbench-accepted-by", engine = engine), "good")
}

fn mark(span: Span, class: &'static str) -> Mark {
    (span.start, span.end, class)
}

fn terminal_class(grammar: &Grammar, terminal: TerminalId) -> &'static str {
    crate::render::html::terminal_class(grammar.terminal(terminal))
}

fn grammar_marks(grammar: &Grammar, source: &Source) -> Vec<Mark> {
    let names = grammar.rules.iter().map(|rule| (&rule.place, "rule"));
    let alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
    let exprs = alternatives
        .flat_map(|it| it.parts())
        .flat_map(Expr::descendants);
    let symbols = exprs.filter_map(|expr| match expr.symbol()? {
        Symbol::Rule(_) => Some((&expr.place, "rule")),
        Symbol::Terminal(terminal) => Some((&expr.place, terminal_class(grammar, terminal))),
    });
    let own = names
        .chain(symbols)
        .filter(|(place, _)| place.source.is_same(source));
    let mut marks: Vec<_> = own
        .map(|(place, class)| mark(place.span, class))
        .take(MAX_MARKS)
        .collect();
    // The arguments of a call are painted after the call.
    marks.sort_by_key(|&(start, end, _)| (start, !end));
    marks
}

fn input_marks(bench: &Bench<'_>) -> Vec<Mark> {
    let (grammar, lexer) = (bench.parser.grammar(), bench.parser.lexer());
    let tokens = lexer.scan(bench.input.text()).take(MAX_MARKS);
    let known =
        tokens.filter(|token| ![TerminalId::END, lexer.unknown()].contains(&token.terminal));
    known
        .map(|token| mark(token.span, terminal_class(grammar, token.terminal)))
        .collect()
}

fn messages(
    mut diagnostics: Vec<Diagnostic>,
    grammar: &Source,
    input: Option<&Source>,
    language: Language,
) -> Vec<Value> {
    diagnostics.sort_by_key(Diagnostic::severity);
    let describe = |diagnostic: &Diagnostic| {
        let (editor, name) = match diagnostic.source() {
            Some(source) if source.is_same(grammar) => {
                (Some("grammar"), message!("page-grammar").text(language))
            }
            Some(source) if input.is_some_and(|input| input.is_same(source)) => {
                (Some("input"), source.name().to_owned())
            }
            other => {
                let file = other.and_then(|source| Path::new(source.name()).file_name());
                (
                    None,
                    file.unwrap_or_default().to_string_lossy().into_owned(),
                )
            }
        };
        let place = diagnostic
            .line_column()
            .map(|(line, column)| format!("{name} {line}:{column}"));
        json!({
            "severity": if diagnostic.code() == "ll1-conflict" { "conflict" } else { diagnostic.severity().name() },
            "code": diagnostic.code(),
            "text": diagnostic.message(language),
            "place": place.unwrap_or_default(),
            "editor": editor,
            "span": diagnostic.span().map(|span| [span.start, span.end]),
        })
    };
    let mut messages: Vec<_> = diagnostics
        .iter()
        .take(MESSAGES_SHOWN)
        .map(describe)
        .collect();
    if let Some(count @ 1..) = diagnostics.len().checked_sub(MESSAGES_SHOWN) {
        messages.push(describe(&Diagnostic::note(
            "limit",
            message!("render-and-more", count = count),
        )));
    }
    messages
}
