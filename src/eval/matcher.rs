//! Matching a node's children against its rule, in all ways at once and in order of preference:
//! the earlier alternative first, and a repetition as long as it can be.
//!
//! A match whose predicate is false goes on with no values. So a predicate is blamed, and an error
//! in code is raised, only if the children really do match that way.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::{Cause, Fault};
use super::meter;
use super::program::{Address, Next, Op, Program};
use super::registers::Registers;
use super::snippets::{SnippetId, Snippets};
use super::terms::{Interner, TermId, Terms};
use crate::grammar::RuleId;

pub(super) type StateId = u32;
pub(super) type ArrivalId = u32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Health {
    #[default]
    Sound,
    /// A predicate was false.
    Refused,
    /// Some code failed.
    Broken,
}

/// One repetition or permutation under way.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Count {
    /// The rounds, or a bit for each member.
    done: u64,
    /// Whether this round has matched no child yet.
    is_empty: bool,
    /// Whether the members that the input left out are being given their empty values.
    is_closing: bool,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct State {
    at: Address,
    counts: Vec<Count>,
    registers: Registers<TermId>,
    health: Health,
}

/// A way from some state to where it takes the next child or ends.
#[derive(Clone)]
pub(super) struct Arrival {
    pub next: Next,
    /// Past that child, whose value is not on the stack yet. At an end, the rule's value alone.
    pub after: StateId,
    pub is_wanted: bool,
    /// The state in which the child is entered, if anything in it matters.
    pub inside: Option<StateId>,
    pub alternative: u32,
    pub has_negation: bool,
    /// What went wrong on this way.
    pub fault: Option<Rc<Fault>>,
    last_branch: Option<u32>,
}

struct Way {
    state: State,
    last_branch: Option<u32>,
    fault: Option<Rc<Fault>>,
}

pub(super) struct Matcher<'a> {
    program: &'a Program,
    snippets: &'a Snippets,
    terms: Terms<'a>,
    states: Interner<State>,
    arrivals: Vec<Arrival>,
    arrivals_of: FxHashMap<(StateId, Next), Range<ArrivalId>>,
    firsts: FxHashMap<Address, Vec<Next>>,
    /// Each branch taken, after the one taken before it.
    branches: Vec<(Option<u32>, u32)>,
}

impl<'a> Matcher<'a> {
    pub fn new(program: &'a Program, snippets: &'a Snippets) -> Self {
        Self {
            program,
            snippets,
            terms: Terms::new(snippets),
            states: Interner::new(),
            arrivals: Vec::new(),
            arrivals_of: FxHashMap::default(),
            firsts: FxHashMap::default(),
            branches: Vec::new(),
        }
    }

    /// For a rule whose value is not wanted; its inherited attributes are `()`.
    pub fn start(&mut self, rule: RuleId) -> StateId {
        self.number(State {
            at: self.program.entry(rule, false),
            ..State::default()
        })
    }

    pub fn health(&self, state: StateId) -> Health {
        self.states.get(state).health
    }

    pub fn arrival(&self, id: ArrivalId) -> &Arrival {
        &self.arrivals[id as usize]
    }

    /// The branches on the way to an arrival, the last one first.
    pub fn branches_backwards(&self, id: ArrivalId) -> impl Iterator<Item = u32> {
        let branch = |at: Option<u32>| at.map(|at| self.branches[at as usize]);
        let last = branch(self.arrival(id).last_branch);
        std::iter::successors(last, move |&(before, _)| branch(before)).map(|(_, taken)| taken)
    }

    pub fn with_text(&mut self, state: StateId, text: &'a str) -> StateId {
        let value = self.terms.text(text);
        self.with_value(state, value)
    }

    fn with_value(&mut self, state: StateId, value: TermId) -> StateId {
        let mut state = State::clone(self.states.get(state));
        state.registers.stack.push(value);
        self.number(state)
    }

    /// The state past a child rule that ended in the state `end`.
    pub fn after_call(&mut self, arrival: ArrivalId, end: StateId) -> StateId {
        let (&Arrival { after, .. }, end) = (self.arrival(arrival), self.states.get(end));
        match (end.health, end.registers.stack.last()) {
            (Health::Sound, Some(&value)) => self.with_value(after, value),
            (Health::Sound, None) => after,
            (health, _) => {
                let mut state = State::clone(self.states.get(after));
                state.spoil(health);
                self.number(state)
            }
        }
    }

    /// The ways from a state to `next`, the preferred one first. Only a limit is an error here.
    pub fn ways(&mut self, state: StateId, next: Next) -> Result<Range<ArrivalId>, Fault> {
        meter::tick()?;
        if let Some(known) = self.arrivals_of.get(&(state, next)) {
            return Ok(known.clone());
        }
        let first = self.arrivals.len() as u32;
        if self.may_take(self.states.get(state).at, next) {
            self.explore(state, next)?;
            (self.arrivals_of).insert((state, next), first..self.arrivals.len() as u32);
        }
        Ok(first..self.arrivals.len() as u32)
    }

    /// Looking ahead keeps a predicate after a repetition from running after each round.
    fn may_take(&mut self, at: Address, next: Next) -> bool {
        let firsts = self
            .firsts
            .entry(at)
            .or_insert_with(|| self.program.firsts(at));
        firsts.binary_search(&next).is_ok()
    }

    fn number(&mut self, mut state: State) -> StateId {
        while state.registers.slots.pop_if(|slot| *slot == 0).is_some() {}
        // A state is kept to the end, and there may be millions.
        state.counts.shrink_to_fit();
        state.registers.stack.shrink_to_fit();
        state.registers.slots.shrink_to_fit();
        self.states.number(state)
    }

    fn explore(&mut self, start: StateId, wanted: Next) -> Result<(), Fault> {
        let mut seen = FxHashSet::default();
        let mut pending = vec![Way {
            state: State::clone(self.states.get(start)),
            last_branch: None,
            fault: None,
        }];
        while let Some(mut way) = pending.pop() {
            meter::tick()?;
            let (op, next) = self.program.at(way.state.at);
            let outcome = match op {
                Op::Choose(_) | Op::Repeat { .. } | Op::Permute(_) => {
                    if seen.insert(way.state.clone()) {
                        self.branch(op, &way, wanted, &mut pending);
                    }
                    continue;
                }
                Op::Round if way.state.counts.last().is_some_and(|it| it.is_empty) => continue,
                Op::Round => Ok(()),
                Op::Begin => {
                    way.state.counts.push(Count::default());
                    Ok(())
                }
                Op::Data(_) | Op::Test(_) if way.state.health != Health::Sound => Ok(()),
                Op::Data(data) => way.state.registers.apply(*data, &mut self.terms),
                Op::Test(snippet) => self.test(*snippet, way.state.registers.pop()),
                _ => {
                    self.arrive(op, next, wanted, way);
                    continue;
                }
            };
            if let Err(fault) = outcome {
                way.state.spoil(match fault.cause {
                    Cause::Refusal => Health::Refused,
                    Cause::Error(_) => Health::Broken,
                    Cause::Limit(_) => return Err(fault),
                });
                way.fault = Some(fault.into());
            }
            way.state.at = next;
            pending.push(way);
        }
        Ok(())
    }

    fn test(&self, snippet: SnippetId, value: TermId) -> Result<(), Fault> {
        let cause = match self.terms.to_dynamic(value)?.as_bool() {
            Ok(true) => return Ok(()),
            Ok(false) => Cause::Refusal,
            Err(found) => Cause::Error(message!("eval-not-a-truth", found = found)),
        };
        Err(Fault::new(cause, &self.snippets.get(snippet).place))
    }

    /// Pushes the branches of an op, the preferred one last.
    fn branch(&mut self, op: &Op, way: &Way, wanted: Next, pending: &mut Vec<Way>) {
        let targets = op.targets();
        let mut counts = way.state.counts.clone();
        let count = match op {
            Op::Choose(_) => Count::default(),
            _ => counts.pop().unwrap_or_default(),
        };
        let round = |done, is_closing: bool| Count {
            done,
            is_empty: !is_closing,
            is_closing,
        };
        let mut branches: Vec<(usize, Option<Count>)> = Vec::new();
        match *op {
            Op::Repeat { min, max, .. } => {
                let done = match max {
                    Some(max) => Some(count.done + 1).filter(|&done| done <= max.into()),
                    None => Some((count.done + 1).min(min.into())),
                };
                branches.extend(done.map(|done| (0, Some(round(done, false)))));
                branches.extend((count.done >= min.into()).then_some((1, None)));
            }
            Op::Permute(_) => {
                let exit = targets.len() - 1;
                let mut left = (0..exit).filter(|member| count.done & 1 << member == 0);
                let enter = |member: usize, is_closing| {
                    (member, Some(round(count.done | 1 << member, is_closing)))
                };
                if !count.is_closing {
                    branches.extend(left.clone().map(|member| enter(member, false)));
                }
                branches.push(left.next().map_or((exit, None), |it| enter(it, true)));
            }
            _ => branches.extend((0..targets.len()).map(|taken| (taken, None))),
        }
        branches.retain(|&(taken, _)| self.may_take(targets[taken], wanted));
        for (taken, count) in branches.into_iter().rev() {
            self.branches.push((way.last_branch, taken as u32));
            pending.push(Way {
                state: State {
                    at: targets[taken],
                    counts: counts.iter().copied().chain(count).collect(),
                    registers: way.state.registers.clone(),
                    health: way.state.health,
                },
                last_branch: Some(self.branches.len() as u32 - 1),
                fault: way.fault.clone(),
            });
        }
    }

    fn arrive(&mut self, op: &Op, next: Address, taken: Next, way: Way) {
        let mut state = way.state;
        if state.counts.iter().any(|count| count.is_closing) {
            return;
        }
        state.at = next;
        (state.counts.iter_mut()).for_each(|count| count.is_empty = false);
        let is_sound = state.health == Health::Sound;
        let mut arrival = Arrival {
            next: taken,
            after: 0,
            is_wanted: false,
            inside: None,
            alternative: 0,
            has_negation: false,
            fault: way.fault,
            last_branch: way.last_branch,
        };
        match *op {
            Op::Token { is_wanted, .. } => arrival.is_wanted = is_wanted && is_sound,
            Op::Call {
                rule,
                arguments,
                is_wanted,
            } => {
                arrival.inside = arguments.filter(|_| is_sound).map(|arguments| {
                    self.number(State {
                        at: self.program.entry(rule, is_wanted),
                        registers: state.registers.for_call(arguments),
                        ..State::default()
                    })
                });
            }
            Op::OpenPart => arrival.inside = Some(self.number(state.clone())),
            Op::End {
                alternative,
                has_negation,
            } => {
                arrival.alternative = alternative;
                arrival.has_negation = has_negation;
                state.registers.slots.clear();
            }
            _ => {}
        }
        arrival.after = self.number(state);
        self.arrivals.push(arrival);
    }
}

impl State {
    fn spoil(&mut self, health: Health) {
        self.health = health;
        self.registers = Registers::default();
    }
}
