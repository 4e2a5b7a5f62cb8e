//! What every template is given; docs/generate.md describes each field.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use unicode_segmentation::GraphemeCursor;

use super::names::Namer;
use super::{GenerateOptions, Method, Tables};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId, TerminalId, TerminalKind};
use crate::lexer::{Dfa, Lexer, Match};

/// The most cells in the table of a generated lexer, and in that of a predictive parser.
pub(super) const MAX_TABLE_CELLS: usize = 5_000_000;

/// The kinds of node: one for each name, so the instances of a macro share theirs.
pub(super) struct Kinds {
    of_rules: Vec<usize>,
    /// The rule that parsing from each kind starts with.
    pub leaders: Vec<RuleId>,
}

impl Kinds {
    pub fn new(grammar: &Grammar) -> Self {
        let (mut numbers, mut leaders) = (FxHashMap::default(), Vec::new());
        let number = |rule: RuleId| {
            *numbers.entry(&grammar.rule(rule).name).or_insert_with(|| {
                leaders.push(rule);
                leaders.len() - 1
            })
        };
        let of_rules: Vec<_> = grammar.rule_ids().map(number).collect();
        leaders[of_rules[grammar.start.index()]] = grammar.start;
        Self { of_rules, leaders }
    }

    pub fn of(&self, rule: RuleId) -> usize {
        self.of_rules[rule.index()]
    }
}

pub(super) fn model(
    grammar: &Grammar,
    lexer: &Lexer,
    kinds: &Kinds,
    tables: Tables,
    options: &GenerateOptions,
) -> Result<Value, Diagnostic> {
    let rule_names = kinds.leaders.iter().map(|&rule| &*grammar.rule(rule).name);
    let token_names = grammar
        .terminals
        .iter()
        .map(|terminal| match &terminal.kind {
            TerminalKind::End => "end of input",
            TerminalKind::Literal(text) => text,
            _ if terminal.spelling.starts_with('/') => "pattern",
            _ if terminal.spelling.starts_with(['"', '\'', '[', '%', '#']) => "range",
            _ => &terminal.spelling,
        });
    let mut namer = Namer::new(rule_names.clone().chain(token_names.clone()));
    let rules = (kinds.leaders.iter().zip(namer.members(rule_names))).map(|(&rule, identifier)| {
        json!({
            "name": grammar.rule(rule).name,
            "camel": identifier.camel,
            "upper": identifier.upper,
            "entry": tables.entries[rule.index()],
        })
    });
    let tokens = (grammar.terminals.iter().zip(namer.members(token_names))).map(
        |(terminal, id)| json!({ "name": terminal.spelling, "camel": id.camel, "upper": id.upper }),
    );
    let words = [
        ("unexpected_token", message!("emit-unexpected-token")),
        (
            "unexpected_character",
            message!("emit-unexpected-character"),
        ),
        ("unexpected_end", message!("emit-unexpected-end")),
        ("expected", message!("emit-expected")),
        ("end", message!("end-of-input")),
        ("too_long", message!("emit-too-long")),
        ("no_such_start", message!("emit-no-such-start")),
        ("ambiguous", message!("emit-ambiguous")),
        ("usage", message!("emit-usage")),
    ];
    let words = words.map(|(key, text)| (key, text.text(options.language)));
    // The folder is left out, so that the file is the same wherever it is made.
    let file = grammar.source.name().rsplit(['/', '\\']).next();
    let mut model = json!({
        "version": env!("CARGO_PKG_VERSION"),
        "grammar": file,
        "engine": tables.method.name(),
        "main": options.main,
        "start": kinds.of(grammar.start),
        "rules": rules.collect::<Value>(),
        "tokens": tokens.collect::<Value>(),
        "words": Value::from_iter(words),
        "marks": *MARKS,
    });
    model["lexer"] = lexer_model(lexer)?;
    let section = match tables.method {
        Method::Ll1 => "predictive",
        _ => "ascent",
    };
    model[section] = tables.model;
    Ok(model)
}

fn lexer_model(lexer: &Lexer) -> Result<Value, Diagnostic> {
    let (dfa, class_count) = (&lexer.dfa, lexer.alphabet.class_count());
    if dfa.state_count() * class_count > MAX_TABLE_CELLS {
        let limit = message!("emit-lexer-limit", limit = MAX_TABLE_CELLS);
        return Err(Diagnostic::error("limit", limit).advise(message!("emit-limit-advice")));
    }
    let states = 0..dfa.state_count() as u32;
    let code = |found: &Match| match found {
        Match::Terminal(terminal) => terminal.0,
        Match::Skip => lexer.unknown().0 + 1,
    };
    let matches = states
        .clone()
        .map(|state| dfa.matches(state).iter().map(code));
    let transitions = states.map(|state| (0..class_count as u32).map(move |c| dfa.next(state, c)));
    let (run_starts, run_classes): (Vec<_>, Vec<_>) = lexer.alphabet.runs.iter().copied().unzip();
    Ok(json!({
        "class_count": class_count,
        "run_starts": run_starts,
        "run_classes": run_classes,
        "transitions": transitions.map(Value::from_iter).collect::<Value>(),
        "winners": matches.clone().map(|mut all| all.next().unwrap_or(0)).collect::<Value>(),
        "matches": matches.map(Value::from_iter).collect::<Value>(),
    }))
}

/// Where each run of characters that join the one before them starts, and where it has ended.
static MARKS: LazyLock<Vec<u32>> = LazyLock::new(marks);

fn marks() -> Vec<u32> {
    let mut bounds = Vec::new();
    let mut pair = String::new();
    // The other planes have ideographs or nothing.
    for character in ('\u{80}'..'\u{20000}').chain('\u{E0000}'..'\u{E1000}') {
        pair.clear();
        pair.extend(['a', character]);
        let is_mark = GraphemeCursor::new(1, pair.len(), true).is_boundary(&pair, 0) == Ok(false);
        if is_mark != (bounds.len() % 2 == 1) {
            bounds.push(character.into());
        }
    }
    bounds
}

/// A warning if the longest match can hide a token: one text is two terminals, or a terminal is
/// the beginning of another whose rest could start the next token.
pub(super) fn overlap(grammar: &Grammar, lexer: &Lexer) -> Option<Diagnostic> {
    let (dfa, classes) = (&lexer.dfa, 0..lexer.alphabet.class_count() as u32);
    let terminals = |state: u32| {
        dfa.matches(state).iter().filter_map(|found| match found {
            Match::Terminal(terminal) => Some(*terminal),
            Match::Skip => None,
        })
    };
    let mut is_seen = vec![false; dfa.state_count()];
    let mut rival = |state: u32| -> Option<TerminalId> {
        let starters = classes
            .clone()
            .filter(|&c| dfa.next(Dfa::START, c) != Dfa::DEAD);
        let mut pending: Vec<_> = starters.map(|class| dfa.next(state, class)).collect();
        while let Some(state) = pending.pop() {
            if let Some(longer) = terminals(state).next() {
                return Some(longer);
            }
            if !std::mem::replace(&mut is_seen[state as usize], true) {
                pending.extend(classes.clone().map(|class| dfa.next(state, class)));
            }
        }
        None
    };
    let (winner, hidden) = (0..dfa.state_count() as u32).find_map(|state| {
        let first = terminals(state).next()?;
        let tie = terminals(state).nth(1).map(|second| (first, second));
        tie.or_else(|| Some((rival(state)?, first)))
    })?;
    let (winner, hidden) = (grammar.terminal(winner), grammar.terminal(hidden));
    let headline = message!(
        "emit-overlap",
        winner = &winner.spelling,
        hidden = &hidden.spelling
    );
    let warning = Diagnostic::warning("longest-match", headline).at(&hidden.place);
    Some(warning.advise(message!("emit-overlap-advice")))
}
