//! The terminals and the skipped text as one non-deterministic automaton.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use rustc_hash::FxHashMap;

use super::Match;
use super::alphabet::CharacterSet;
use crate::diagnostic::{Diagnostic, Message};
use crate::grammar::regular::flaw;
use crate::grammar::{Grammar, MAX_NESTING};
use crate::source::Place;

/// The most states of all patterns together, with bounded repetitions written out.
const MAX_PATTERN_STATES: usize = 2_000_000;

pub(super) enum State {
    Take { set: u32, next: u32 },
    Fork(Vec<u32>),
    Accept,
}

pub(super) struct Pattern {
    pub result: Match,
    pub place: Place,
    /// Its states start with the accepting one, at this index.
    pub first_state: u32,
    pub entry: u32,
    /// With `*?` or the like in it, it ends at its first match.
    pub is_shortest: bool,
}

#[derive(Default)]
pub(super) struct Nfa {
    pub states: Vec<State>,
    pub sets: Vec<CharacterSet>,
    /// The winner of a tie first.
    pub patterns: Vec<Pattern>,
    set_numbers: FxHashMap<CharacterSet, u32>,
    saw_lazy_repetition: bool,
}

struct Fault(&'static str, Message, Message);

impl Nfa {
    pub fn new(grammar: &Grammar) -> Result<Self, Diagnostic> {
        let mut nfa = Self::default();
        let mut terminals: Vec<_> = grammar.terminal_ids().collect();
        // A literal that minds letter case is the more particular one.
        terminals.sort_by_key(|&id| {
            let terminal = grammar.terminal(id);
            terminal
                .literal()
                .map_or(2, |_| u8::from(terminal.ignore_case))
        });
        for id in terminals {
            let terminal = grammar.terminal(id);
            if let Some(regex) = terminal.regex(&grammar.lexing) {
                nfa.add(&regex, Match::Terminal(id), &terminal.place)?;
            }
        }
        for (regex, place) in &grammar.lexing.skips {
            nfa.add(regex, Match::Skip, place)?;
        }
        if let Some(regex) = &grammar.lexing.whitespace {
            nfa.add(regex, Match::Skip, &grammar.rule(grammar.start).place)?;
        }
        Ok(nfa)
    }

    pub fn pattern_of(&self, state: u32) -> usize {
        self.patterns
            .partition_point(|pattern| pattern.first_state <= state)
            - 1
    }

    fn add(&mut self, regex: &str, result: Match, place: &Place) -> Result<(), Diagnostic> {
        let refuse = |Fault(code, headline, advice)| {
            Diagnostic::error(code, headline).at(place).advise(advice)
        };
        let hir = parse(regex).map_err(refuse)?;
        let first_state = self.push(State::Accept).map_err(refuse)?;
        self.saw_lazy_repetition = false;
        let entry = self.compile(&hir, first_state).map_err(refuse)?;
        self.patterns.push(Pattern {
            result,
            place: place.clone(),
            first_state,
            entry,
            is_shortest: self.saw_lazy_repetition,
        });
        Ok(())
    }

    /// Returns the state from which `hir` leads to `next`.
    fn compile(&mut self, hir: &Hir, next: u32) -> Result<u32, Fault> {
        match hir.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0)
                .chars()
                .try_rfold(next, |next, c| self.take(vec![(c as u32, c as u32)], next)),
            HirKind::Class(Class::Unicode(class)) => {
                let ranges = class
                    .iter()
                    .map(|range| (range.start() as u32, range.end() as u32));
                self.take(ranges.collect(), next)
            }
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class
                    .iter()
                    .map(|range| (range.start().into(), range.end().into()));
                self.take(ranges.collect(), next)
            }
            HirKind::Look(_) => Err(Fault(
                "syntax",
                message!("lexer-anchor"),
                message!("lexer-anchor-advice"),
            )),
            HirKind::Repetition(repetition) => self.repeat(repetition, next),
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Concat(items) => items
                .iter()
                .try_rfold(next, |next, item| self.compile(item, next)),
            HirKind::Alternation(items) => {
                let entries = items.iter().map(|item| self.compile(item, next));
                let fork = State::Fork(entries.collect::<Result<_, _>>()?);
                self.push(fork)
            }
        }
    }

    fn repeat(&mut self, repetition: &Repetition, next: u32) -> Result<u32, Fault> {
        let Repetition {
            min,
            max,
            greedy,
            ref sub,
        } = *repetition;
        self.saw_lazy_repetition |= !greedy;
        let mut entry = next;
        let mut required = min;
        match max {
            Some(max) => {
                for _ in min..max {
                    let once = self.compile(sub, entry)?;
                    entry = self.push(State::Fork(vec![once, next]))?;
                }
            }
            None => {
                let again = self.push(State::Fork(Vec::new()))?;
                let once = self.compile(sub, again)?;
                self.states[again as usize] = State::Fork(vec![once, next]);
                entry = if min == 0 { again } else { once };
                required = min.saturating_sub(1);
            }
        }
        (0..required).try_fold(entry, |next, _| self.compile(sub, next))
    }

    fn take(&mut self, set: CharacterSet, next: u32) -> Result<u32, Fault> {
        let set = *self.set_numbers.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            self.sets.len() as u32 - 1
        });
        self.push(State::Take { set, next })
    }

    fn push(&mut self, state: State) -> Result<u32, Fault> {
        if self.states.len() >= MAX_PATTERN_STATES {
            return Err(Fault(
                "limit",
                message!("lexer-pattern-limit", limit = MAX_PATTERN_STATES),
                message!("lexer-limit-advice"),
            ));
        }
        self.states.push(state);
        Ok(self.states.len() as u32 - 1)
    }
}

fn parse(regex: &str) -> Result<Hir, Fault> {
    // A token rule's group is a group, a repetition and a sequence as a regular expression.
    let mut parser = ParserBuilder::new()
        .nest_limit(4 * MAX_NESTING as u32)
        .build();
    parser.parse(regex).map_err(|error| {
        Fault(
            "syntax",
            message!("lexer-bad-pattern", reason = flaw(&error)),
            message!("lexer-bad-pattern-advice"),
        )
    })
}
