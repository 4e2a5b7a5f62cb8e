//! Several regular expressions run side by side, to find what they share and where they differ.

use std::collections::{BTreeMap, BTreeSet};

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use rustc_hash::FxHashMap;

use super::regex::{Regex, as_set, range};

/// The most states of an automaton that compares tokens or takes one from another.
pub(crate) const MAX_STATES: usize = 5_000;

/// A deterministic automaton whose first state is the start.
pub(crate) struct Product {
    /// Sets of characters that no expression tells apart.
    letters: Vec<ClassUnicode>,
    moves: Vec<BTreeMap<usize, usize>>,
    /// For each state, the expressions that match there.
    matches: Vec<Vec<usize>>,
}

#[derive(Default)]
struct Nfa {
    sets: Vec<ClassUnicode>,
    states: Vec<State>,
}

enum State {
    Step { set: usize, next: usize },
    Fork(Vec<usize>),
    Match(usize),
}

impl Nfa {
    fn push(&mut self, state: State) -> Option<usize> {
        self.states.push(state);
        (self.states.len() <= 4 * MAX_STATES).then_some(self.states.len() - 1)
    }

    fn step(&mut self, class: ClassUnicode, next: usize) -> Option<usize> {
        let known = self.sets.iter().position(|set| *set == class);
        let set = known.unwrap_or_else(|| {
            self.sets.push(class);
            self.sets.len() - 1
        });
        self.push(State::Step { set, next })
    }

    /// The state from which `hir` leads to `next`.
    fn add(&mut self, hir: &Hir, next: usize) -> Option<usize> {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => self.push(State::Fork(vec![next])),
            HirKind::Class(_) => self.step(as_set(hir)?, next),
            HirKind::Literal(literal) => {
                let mut characters = std::str::from_utf8(&literal.0).ok()?.chars();
                characters.try_rfold(next, |next, c| self.step(range(c, c), next))
            }
            HirKind::Capture(capture) => self.add(&capture.sub, next),
            HirKind::Concat(items) => (items.iter()).try_rfold(next, |next, it| self.add(it, next)),
            HirKind::Alternation(items) => {
                let starts = items.iter().map(|item| self.add(item, next));
                let fork = State::Fork(starts.collect::<Option<_>>()?);
                self.push(fork)
            }
            HirKind::Repetition(repeat) => {
                let mut start = next;
                if let Some(max) = repeat.max {
                    for _ in repeat.min..max {
                        let again = self.add(&repeat.sub, start)?;
                        start = self.push(State::Fork(vec![again, next]))?;
                    }
                } else {
                    start = self.push(State::Fork(Vec::new()))?;
                    self.states[start] = State::Fork(vec![self.add(&repeat.sub, start)?, next]);
                }
                (0..repeat.min).try_fold(start, |next, _| self.add(&repeat.sub, next))
            }
        }
    }

    fn closure(&self, mut pending: Vec<usize>) -> Vec<usize> {
        let mut reached = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if let (true, State::Fork(next)) = (reached.insert(state), &self.states[state]) {
                pending.extend(next);
            }
        }
        let is_fork = |state: &usize| matches!(self.states[*state], State::Fork(_));
        reached.into_iter().filter(|it| !is_fork(it)).collect()
    }
}

/// The sets of characters that behave alike, and which of them make up each of `sets`.
fn partition(sets: &[ClassUnicode]) -> (Vec<ClassUnicode>, Vec<Vec<usize>>) {
    let mut edges: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    for (index, set) in sets.iter().enumerate() {
        for range in set.iter() {
            edges.entry(range.start() as u32).or_default().push(index);
            edges.entry(range.end() as u32 + 1).or_default().push(index);
        }
    }
    let mut open = BTreeSet::new();
    let mut groups: BTreeMap<Vec<usize>, Vec<ClassUnicodeRange>> = BTreeMap::new();
    for ((&start, toggled), &end) in edges.iter().zip(edges.keys().skip(1)) {
        for &index in toggled {
            if !open.insert(index) {
                open.remove(&index);
            }
        }
        let mut characters = (start..end).filter_map(char::from_u32);
        if let Some(first) = characters.next().filter(|_| !open.is_empty()) {
            let range = ClassUnicodeRange::new(first, characters.next_back().unwrap_or(first));
            let owners = open.iter().copied().collect();
            groups.entry(owners).or_default().push(range);
        }
    }
    let mut members = vec![Vec::new(); sets.len()];
    for (letter, owners) in groups.keys().enumerate() {
        owners.iter().for_each(|&set| members[set].push(letter));
    }
    (
        groups.into_values().map(ClassUnicode::new).collect(),
        members,
    )
}

impl Product {
    /// None past [`MAX_STATES`].
    pub fn new<'a>(expressions: impl IntoIterator<Item = &'a Regex>) -> Option<Self> {
        let mut nfa = Nfa::default();
        let mut starts = Vec::new();
        for (index, expression) in expressions.into_iter().enumerate() {
            let end = nfa.push(State::Match(index))?;
            starts.push(nfa.add(&expression.parsed()?, end)?);
        }
        let (letters, members) = partition(&nfa.sets);
        let mut subsets = vec![nfa.closure(starts)];
        let mut numbers = FxHashMap::from_iter([(subsets[0].clone(), 0)]);
        let (mut moves, mut matches) = (Vec::new(), Vec::new());
        while let Some(subset) = subsets.get(moves.len()) {
            let mut targets: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
            let mut matched = Vec::new();
            for &state in subset {
                match nfa.states[state] {
                    State::Step { set, next } => (members[set].iter())
                        .for_each(|&letter| targets.entry(letter).or_default().push(next)),
                    State::Match(index) => matched.push(index),
                    State::Fork(_) => {}
                }
            }
            let mut known = FxHashMap::default();
            let numbered = targets.into_iter().map(|(letter, states)| {
                let number = known.entry(states).or_insert_with_key(|states| {
                    let entry = numbers.entry(nfa.closure(states.clone()));
                    *entry.or_insert_with_key(|subset| {
                        subsets.push(subset.clone());
                        subsets.len() - 1
                    })
                });
                (letter, *number)
            });
            moves.push(numbered.collect());
            matches.push(matched);
            if subsets.len() > MAX_STATES {
                return None;
            }
        }
        Some(Self {
            letters,
            moves,
            matches,
        })
    }

    /// Each group of expressions that some text, not empty, matches while matching no others.
    pub fn overlaps(&self) -> BTreeSet<&[usize]> {
        let entered = self.moves.iter().flat_map(BTreeMap::values);
        let groups = entered.map(|&state| &self.matches[state][..]);
        groups.filter(|group| !group.is_empty()).collect()
    }

    /// The texts that exactly the expressions of `group` match; none past `max_bytes`.
    pub fn texts_of(&self, group: &[usize], max_bytes: usize) -> Option<Regex> {
        let (start, end) = (self.moves.len(), self.moves.len() + 1);
        let mut leaving: Vec<BTreeMap<usize, Regex>> = vec![BTreeMap::new(); end + 1];
        let mut entering = vec![BTreeSet::new(); end + 1];
        leaving[start].insert(0, Regex::empty());
        for (state, moves) in self.moves.iter().enumerate() {
            let mut classes: BTreeMap<usize, ClassUnicode> = BTreeMap::new();
            for (&letter, &target) in moves {
                let class = classes.entry(target).or_insert_with(ClassUnicode::empty);
                class.union(&self.letters[letter]);
            }
            let edges = classes.iter().map(|(&to, class)| (to, spell(class)));
            leaving[state].extend(edges);
            if self.matches[state] == group {
                leaving[state].insert(end, Regex::empty());
            }
        }
        for (from, edges) in leaving.iter().enumerate() {
            for &to in edges.keys() {
                entering[to].insert(from);
            }
        }
        // Taking out the states with the fewest paths through them first keeps the text short.
        let mut states: BTreeSet<usize> = (0..start).collect();
        while let Some(&state) = (states.iter())
            .min_by_key(|&&it| (entering[it].len() * leaving[it].len(), usize::MAX - it))
        {
            states.remove(&state);
            let mut exits = std::mem::take(&mut leaving[state]);
            let round = exits.remove(&state).unwrap_or_else(Regex::nothing);
            let round = round.repeat(0, None);
            for &to in exits.keys() {
                entering[to].remove(&state);
            }
            for from in std::mem::take(&mut entering[state]) {
                let Some(entry) = leaving[from].remove(&state) else {
                    continue;
                };
                for (&to, exit) in &exits {
                    let through = Regex::sequence([entry.clone(), round.clone(), exit.clone()]);
                    let edge =
                        Regex::choice(leaving[from].remove(&to).into_iter().chain([through]));
                    if edge.as_str().len() > max_bytes {
                        return None;
                    }
                    leaving[from].insert(to, edge);
                    entering[to].insert(from);
                }
            }
        }
        Some(leaving[start].remove(&end).unwrap_or_else(Regex::nothing))
    }
}

/// A set of characters, by its Unicode name where listing it would take pages.
fn spell(class: &ClassUnicode) -> Regex {
    const LISTED_RANGES: usize = 100;
    if class.ranges().len() <= LISTED_RANGES {
        return Regex::set(class);
    }
    let names = [r"\p{L}", r"\p{XID_Start}", r"\p{XID_Continue}", r"\w"];
    let named = names.into_iter().filter_map(|name| {
        let base = Regex::pattern(name);
        let characters = as_set(&base.parsed()?)?;
        let (mut missing, mut extra) = (class.clone(), characters.clone());
        missing.difference(&characters);
        extra.difference(class);
        let kept = Regex::pattern(&format!("[{name}--{}]", Regex::set(&extra).as_str()));
        let kept = if extra.ranges().is_empty() {
            base
        } else {
            kept
        };
        Some(Regex::choice([kept, Regex::set(&missing)]))
    });
    let shortest = named.min_by_key(|regex| regex.as_str().len());
    shortest.unwrap_or_else(|| Regex::set(class))
}
