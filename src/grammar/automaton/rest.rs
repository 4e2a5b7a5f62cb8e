//! What remains of a rule after some of its children: Antimirov's partial derivatives.
//!
//! Counters and the members of a permutation already seen are kept as numbers, so that nothing
//! is written out before an input asks for it.

use rustc_hash::FxHashMap;

use super::shape::{Part, Shape, ShapeId, Shapes};
use crate::grammar::Symbol;

pub(super) type RestId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Rest {
    End(Part),
    /// A shape and then another rest. `done` counts items or rounds, or has a bit for each member.
    Within {
        shape: ShapeId,
        done: u64,
        then: RestId,
    },
}

/// All that can happen next. Two states with the same future are one state.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Future {
    pub moves: Vec<(Symbol, RestId)>,
    pub ends: Vec<Part>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Rests {
    rests: Vec<Rest>,
    numbers: FxHashMap<Rest, RestId>,
    /// How many steps have been taken, as a measure of both time and memory.
    pub work: usize,
}

impl Rests {
    pub fn whole(&mut self, part: Part, shape: ShapeId) -> RestId {
        let then = self.intern(Rest::End(part));
        self.intern(Rest::Within {
            shape,
            done: 0,
            then,
        })
    }

    pub fn future(&mut self, shapes: &Shapes, rests: impl Iterator<Item = RestId>) -> Future {
        let mut future = Future::default();
        // Rests share their tails, and each tail is followed once.
        let mut seen = rustc_hash::FxHashSet::default();
        for mut rest in rests {
            while seen.insert(rest) {
                match self.rests[rest as usize] {
                    Rest::End(part) => future.ends.push(part),
                    Rest::Within { shape, done, then } => {
                        if self.add_moves(shapes, shape, done, then, &mut future.moves) {
                            rest = then;
                        }
                    }
                }
            }
        }
        future.moves.sort_unstable();
        future.moves.dedup();
        future.ends.sort_unstable();
        future
    }

    /// Adds the moves that stay within a shape, and returns whether it may be left now.
    fn add_moves(
        &mut self,
        shapes: &Shapes,
        shape: ShapeId,
        done: u64,
        then: RestId,
        moves: &mut Vec<(Symbol, RestId)>,
    ) -> bool {
        self.work += 1;
        let mut enter = |item: ShapeId, done: u64, is_last: bool| {
            let after = if is_last {
                then
            } else {
                self.intern(Rest::Within { shape, done, then })
            };
            self.add_moves(shapes, item, 0, after, moves)
        };
        match shapes.get(shape) {
            Shape::Symbol(symbol) => {
                moves.push((*symbol, then));
                false
            }
            Shape::Sequence(items) => (done as usize..items.len())
                .all(|at| enter(items[at], at as u64 + 1, at + 1 == items.len())),
            Shape::Choice(items) => {
                for &item in items {
                    enter(item, 0, true);
                }
                shapes.can_be_skipped(shape)
            }
            Shape::Repeat { item, min, max } => {
                let min = u64::from(*min);
                match max.map(u64::from) {
                    None => enter(*item, (done + 1).min(min), false),
                    Some(max) => done < max && enter(*item, done + 1, done + 1 == max),
                };
                done >= min
            }
            Shape::Permutation(members) => {
                let mut may_leave = true;
                for (at, &member) in members.iter().enumerate() {
                    if done & 1 << at == 0 {
                        let seen = done | 1 << at;
                        may_leave &=
                            enter(member, seen, seen.count_ones() as usize == members.len());
                    }
                }
                may_leave
            }
        }
    }

    fn intern(&mut self, rest: Rest) -> RestId {
        *self.numbers.entry(rest).or_insert_with(|| {
            self.rests.push(rest);
            self.rests.len() as u32 - 1
        })
    }
}
