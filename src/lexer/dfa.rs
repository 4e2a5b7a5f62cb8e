//! The deterministic automaton of the lexer, by the subset construction.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Match;
use super::nfa::{Nfa, State};
use crate::diagnostic::Diagnostic;

const MAX_STATES: usize = 200_000;
/// Bounds the table and the subsets together, in cells of four bytes.
const MAX_CELLS: usize = 50_000_000;

#[derive(Debug)]
pub(crate) struct Dfa {
    /// A row of `stride` cells for each state: see [`Dfa::rows`].
    rows: Vec<u32>,
    stride: u32,
    matches: Vec<Vec<Match>>,
}

impl Dfa {
    pub const DEAD: u32 = 0;
    pub const START: u32 = 1;

    /// The column of a row that holds the winning match.
    pub(super) const WINNER: usize = 0;
    /// A column that is always dead, so that a loop over bytes stops at a non-ASCII one.
    pub(super) const WIDE: u32 = 1;
    pub(super) const FIRST_CLASS: u32 = 2;
    pub(super) const NO_WINNER: u32 = u32::MAX;
    pub(super) const SKIP: u32 = u32::MAX - 1;

    pub(super) fn new(
        nfa: &Nfa,
        classes_of_sets: &[Vec<u32>],
        class_count: usize,
    ) -> Result<Self, Diagnostic> {
        let mut dfa = Self {
            rows: Vec::new(),
            stride: Self::FIRST_CLASS + class_count as u32,
            matches: Vec::new(),
        };
        let mut closure = Closure::new(nfa);
        let entries: Vec<_> = nfa.patterns.iter().map(|pattern| pattern.entry).collect();
        // No token is empty, so the start accepts nothing.
        let mut start = closure.reachable(&entries);
        start.retain(|&state| !matches!(nfa.states[state as usize], State::Accept));
        let mut subsets: Vec<Rc<[u32]>> = vec![Rc::new([]), start.into()];
        let mut numbers = FxHashMap::from_iter([(subsets[0].clone(), Self::DEAD)]);
        let mut targets = vec![Vec::new(); class_count];
        let mut cells = 0;

        while let Some(subset) = subsets.get(dfa.matches.len()).cloned() {
            if subsets.len() > MAX_STATES || cells + dfa.rows.len() > MAX_CELLS {
                return Err(too_large(nfa, &subset));
            }
            let mut matches = Vec::new();
            for &state in subset.iter() {
                match nfa.states[state as usize] {
                    State::Take { set, next } => {
                        for &class in &classes_of_sets[set as usize] {
                            targets[class as usize].push(next);
                        }
                    }
                    _ => matches.push(nfa.patterns[nfa.pattern_of(state)].result),
                }
            }
            let winner = matches
                .first()
                .map_or(Self::NO_WINNER, |winner| match winner {
                    Match::Terminal(terminal) => terminal.0,
                    Match::Skip => Self::SKIP,
                });
            dfa.rows.extend([winner, Self::DEAD]);
            dfa.matches.push(matches);

            // Most classes lead to the same few places, so each closure is taken once.
            let mut known = FxHashMap::default();
            for seeds in &targets {
                let number = *known.entry(seeds.as_slice()).or_insert_with(|| {
                    let subset: Rc<[u32]> = closure.live(seeds).into();
                    cells += subset.len();
                    *numbers.entry(subset).or_insert_with_key(|subset| {
                        subsets.push(subset.clone());
                        subsets.len() as u32 - 1
                    })
                });
                dfa.rows.push(number.saturating_mul(dfa.stride));
            }
            targets.iter_mut().for_each(Vec::clear);
        }
        Ok(dfa)
    }

    pub fn state_count(&self) -> usize {
        self.matches.len()
    }

    pub fn next(&self, state: u32, class: u32) -> u32 {
        self.rows[(state * self.stride + Self::FIRST_CLASS + class) as usize] / self.stride
    }

    /// What the text read so far can be, the winner of the tie first.
    pub fn matches(&self, state: u32) -> &[Match] {
        &self.matches[state as usize]
    }

    /// For the scanner: the table, whose cells hold offsets of rows, and the start's offset.
    pub(super) fn rows(&self) -> (&[u32], usize) {
        (&self.rows, (Self::START * self.stride) as usize)
    }
}

/// Blames the pattern with the most states in the subset that was being built.
fn too_large(nfa: &Nfa, subset: &[u32]) -> Diagnostic {
    let error = Diagnostic::error("limit", message!("lexer-state-limit", limit = MAX_STATES))
        .advise(message!("lexer-limit-advice"));
    let runs = subset.chunk_by(|&a, &b| nfa.pattern_of(a) == nfa.pattern_of(b));
    match runs.max_by_key(|run| run.len()) {
        Some(run) => error.at(&nfa.patterns[nfa.pattern_of(run[0])].place),
        None => error,
    }
}

struct Closure<'a> {
    nfa: &'a Nfa,
    seen_in: Vec<u32>,
    round: u32,
}

impl<'a> Closure<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            seen_in: vec![0; nfa.states.len()],
            round: 0,
        }
    }

    /// The states other than forks that the seeds lead to, in order.
    fn reachable(&mut self, seeds: &[u32]) -> Vec<u32> {
        self.round += 1;
        let mut pending = seeds.to_vec();
        let mut found = Vec::new();
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut self.seen_in[state as usize], self.round) == self.round {
                continue;
            }
            match &self.nfa.states[state as usize] {
                State::Fork(branches) => pending.extend(branches),
                _ => found.push(state),
            }
        }
        found.sort_unstable();
        found
    }

    /// The same, where a shortest-match pattern that has matched goes no further.
    fn live(&mut self, seeds: &[u32]) -> Vec<u32> {
        let mut states = self.reachable(seeds);
        states.retain(|&state| {
            let pattern = &self.nfa.patterns[self.nfa.pattern_of(state)];
            let has_matched = self.seen_in[pattern.first_state as usize] == self.round;
            !(pattern.is_shortest && has_matched) || state == pattern.first_state
        });
        states
    }
}
