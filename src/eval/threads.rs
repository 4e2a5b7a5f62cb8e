//! The matches of one node that are under way, and how they pass a child or the node's end.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::fault::{Cause, Fault};
use super::matcher::{ArrivalId, Health, Matcher, StateId};
use super::negations::Negations;
use super::program::Next;
use super::trails::{Link, NO_TRAIL, TrailId, Trails};
use crate::source::Span;
use crate::tree::Label;

/// A fault, and the stretch of input where it came up.
pub(super) type Blame = (Fault, Span);

/// A node's threads are in the order of their entries, and then of preference.
#[derive(Clone)]
pub(super) struct Thread {
    /// Which of the node's entering states it came from.
    pub entry: u32,
    pub state: StateId,
    pub trail: TrailId,
    blame: Option<Rc<Blame>>,
}

pub(super) struct Child<'a> {
    pub label: Label,
    pub text: &'a str,
    /// What a predicate just before it is blamed for: the children so far, or else this one.
    pub blamed: Span,
}

pub(super) struct Stepper<'a> {
    pub matcher: Matcher<'a>,
    pub trails: Trails,
    pub negations: &'a Negations,
}

impl Thread {
    pub fn entering(states: &[StateId]) -> Vec<Self> {
        let threads = states.iter().zip(0..).map(|(&state, entry)| Self {
            entry,
            state,
            trail: NO_TRAIL,
            blame: None,
        });
        threads.collect()
    }
}

/// Why a root that ends with this thread has no value.
pub(super) fn blame(thread: Option<&Thread>, root: Span) -> Blame {
    let blame = thread.and_then(|thread| thread.blame.as_deref().cloned());
    blame.unwrap_or((Cause::Refusal.into(), root))
}

impl<'a> Stepper<'a> {
    /// The states in which the threads enter a child; none if nothing in it matters.
    pub fn entries(&mut self, threads: &[Thread], child: Label) -> Result<Vec<StateId>, Fault> {
        let steps = self.steps(threads, next_for(child))?;
        Ok(self.insides(&steps))
    }

    /// `ends` are the threads that left the child.
    pub fn pass(
        &mut self,
        threads: &[Thread],
        child: &Child<'a>,
        ends: &[Thread],
    ) -> Result<Vec<Thread>, Fault> {
        let steps = self.steps(threads, next_for(child.label))?;
        let entries = self.insides(&steps);
        let mut passed = Vec::with_capacity(steps.len());
        for (thread, way) in steps {
            let arrival = self.matcher.arrival(way).clone();
            let Some(inside) = arrival.inside else {
                let state = match arrival.is_wanted {
                    true => self.matcher.with_text(arrival.after, child.text),
                    false => arrival.after,
                };
                passed.push(self.advance(thread, way, state, None, child.blamed));
                continue;
            };
            let entry = entries.partition_point(|&it| it < inside) as u32;
            let first = ends.partition_point(|it| it.entry < entry);
            for inner in ends[first..].iter().take_while(|it| it.entry == entry) {
                let state = match child.label {
                    Label::Part => inner.state,
                    _ => self.matcher.after_call(way, inner.state),
                };
                passed.push(self.advance(thread, way, state, Some(inner), child.blamed));
            }
        }
        Ok(distinct(passed))
    }

    /// The threads that leave a node, and the earliest alternative that holds for any of them.
    pub fn finish(
        &mut self,
        threads: &[Thread],
        node: Label,
        span: Span,
    ) -> Result<(Vec<Thread>, Option<u32>), Fault> {
        let (steps, alternative) = match node {
            Label::Rule(rule, _) => {
                let mut ends = self.steps(threads, Next::End)?;
                let matcher = &self.matcher;
                ends.retain(|&(_, end)| self.negations.allow(rule, span, matcher.arrival(end)));
                // Each entry keeps its first match that no predicate refused.
                let is_refused =
                    |end| matcher.health(matcher.arrival(end).after) == Health::Refused;
                ends.sort_by_key(|&(thread, end)| (thread.entry, is_refused(end)));
                ends.dedup_by_key(|(thread, _)| thread.entry);
                let held = ends.iter().filter(|&&(_, end)| !is_refused(end));
                let earliest = held.map(|&(_, end)| matcher.arrival(end).alternative).min();
                (ends, earliest)
            }
            _ => (self.steps(threads, Next::ClosePart)?, None),
        };
        let ends = steps.into_iter().map(|(thread, end)| {
            self.advance(thread, end, self.matcher.arrival(end).after, None, span)
        });
        Ok((distinct(ends.collect()), alternative))
    }

    /// Each thread with each of its ways to `next`, by preference.
    fn steps<'t>(
        &mut self,
        threads: &'t [Thread],
        next: Next,
    ) -> Result<Vec<(&'t Thread, ArrivalId)>, Fault> {
        let mut steps = Vec::new();
        for thread in threads {
            let ways = self.matcher.ways(thread.state, next)?;
            steps.extend(ways.map(|arrival| (thread, arrival)));
        }
        Ok(steps)
    }

    fn insides(&self, steps: &[(&Thread, ArrivalId)]) -> Vec<StateId> {
        let arrivals = steps.iter().map(|&(_, way)| self.matcher.arrival(way));
        let mut entries: Vec<_> = arrivals.filter_map(|arrival| arrival.inside).collect();
        entries.sort_unstable();
        entries.dedup();
        entries
    }

    fn advance(
        &mut self,
        thread: &Thread,
        arrival: ArrivalId,
        state: StateId,
        inner: Option<&Thread>,
        span: Span,
    ) -> Thread {
        let fault = self.matcher.arrival(arrival).fault.as_deref();
        Thread {
            entry: thread.entry,
            state,
            blame: (thread.blame.clone())
                .or_else(|| Some(Rc::new((fault?.clone(), span))))
                .or_else(|| inner?.blame.clone()),
            trail: self.trails.add(Link {
                before: thread.trail,
                arrival,
                inside: inner.map_or(NO_TRAIL, |inner| inner.trail),
            }),
        }
    }
}

fn next_for(child: Label) -> Next {
    child.symbol().map_or(Next::OpenPart, Next::Symbol)
}

/// Of the threads that have come to one state, the first is kept.
fn distinct(mut threads: Vec<Thread>) -> Vec<Thread> {
    if threads.len() > 1 {
        let mut seen = FxHashSet::default();
        threads.retain(|thread| seen.insert((thread.entry, thread.state)));
    }
    threads
}
