//! The value of one tree: its actions run once each, from left to right, with no recursion.

use std::rc::Rc;

use rhai::{Array, Dynamic};
use rustc_hash::FxHashSet;

use super::fault::{Cause, Fault};
use super::program::{Address, Next, Op, Program};
use super::registers::{Registers, Values};
use super::snippets::{SnippetId, Snippets};
use super::threads::{Blame, Stepper};
use super::trails::{Link, NO_TRAIL, TrailId};
use crate::grammar::RuleId;
use crate::tree::{Label, Node};

/// Shared, so that an inherited value is copied only where code reads it.
type Shared = Rc<Dynamic>;

struct Owned<'a>(&'a Snippets);

impl Values for Owned<'_> {
    type Value = Shared;

    fn new_list(&mut self) -> Shared {
        Rc::new(Array::new().into())
    }

    fn append(&mut self, mut list: Shared, item: Shared) -> Shared {
        if let Ok(mut items) = Rc::make_mut(&mut list).as_array_mut() {
            items.push(Rc::unwrap_or_clone(item));
        }
        list
    }

    fn run(&mut self, snippet: SnippetId, inputs: Vec<Shared>) -> Result<Shared, Fault> {
        let inputs = inputs.into_iter().map(Rc::unwrap_or_clone);
        self.0.run(snippet, inputs).map(Rc::new)
    }
}

struct Frame<'t> {
    node: Node<'t>,
    at: Address,
    registers: Registers<Shared>,
}

pub(super) struct Walk<'w, 'a> {
    pub program: &'w Program,
    pub snippets: &'w Snippets,
    pub stepper: Stepper<'a>,
}

/// What the open nodes have yet to take, the next one last.
#[derive(Default)]
struct Agenda<'t> {
    branches: Vec<u32>,
    children: Vec<Node<'t>>,
    insides: Vec<TrailId>,
}

impl Walk<'_, '_> {
    /// `trail` tells how the root matches, if predicates had a say in that.
    pub fn value(
        &mut self,
        root: Node<'_>,
        rule: RuleId,
        trail: TrailId,
    ) -> Result<Dynamic, Blame> {
        let (mut agenda, mut callers) = (Agenda::default(), Vec::new());
        self.plan(root, rule, trail, &mut agenda)?;
        let mut frame = Frame {
            node: root,
            at: self.program.entry(rule, true),
            registers: Registers::default(),
        };
        loop {
            let (op, next) = self.program.at(frame.at);
            frame.at = next;
            match *op {
                Op::Data(data) => (frame.registers.apply(data, &mut Owned(self.snippets)))
                    .map_err(|fault| (fault, frame.node.span()))?,
                Op::Choose(_) | Op::Repeat { .. } | Op::Permute(_) => {
                    frame.at = op.targets()[agenda.branches.pop().unwrap_or(0) as usize];
                }
                Op::Token { is_wanted, .. } => {
                    let token = agenda.next_child().filter(|_| is_wanted);
                    let text = token.map(|(token, _)| Rc::new(token.text().into()));
                    frame.registers.stack.extend(text);
                }
                Op::Call {
                    rule,
                    arguments,
                    is_wanted,
                } => {
                    if let Some(((node, trail), arguments)) = agenda.next_child().zip(arguments) {
                        self.plan(node, rule, trail, &mut agenda)?;
                        let callee = Frame {
                            node,
                            at: self.program.entry(rule, is_wanted),
                            registers: frame.registers.for_call(arguments),
                        };
                        callers.push(std::mem::replace(&mut frame, callee));
                    }
                }
                Op::End { .. } => {
                    let value = frame.registers.stack.pop();
                    let Some(caller) = callers.pop() else {
                        drop(frame);
                        return Ok(Rc::unwrap_or_clone(value.unwrap_or_default()));
                    };
                    frame = caller;
                    frame.registers.stack.extend(value);
                }
                Op::Test(_) | Op::OpenPart | Op::ClosePart | Op::Begin | Op::Round => {}
            }
        }
    }

    /// Puts a node's children, and the branches that match them, on the agenda.
    fn plan<'t>(
        &mut self,
        node: Node<'t>,
        rule: RuleId,
        mut trail: TrailId,
        agenda: &mut Agenda<'t>,
    ) -> Result<(), Blame> {
        let (first, mut taken) = (agenda.children.len(), Vec::new());
        for child in node.children() {
            if child.label() == Label::Part {
                taken.push(Next::OpenPart);
                taken.extend(child.children().filter_map(symbol));
                taken.push(Next::ClosePart);
                agenda.children.extend(child.children());
            } else {
                taken.extend(symbol(child));
                agenda.children.push(child);
            }
        }
        agenda.children[first..].reverse();
        let kept = self.stepper.trails.len();
        if trail == NO_TRAIL {
            taken.push(Next::End);
            trail = (self.first_match(node, rule, &taken)).map_err(|fault| (fault, node.span()))?;
        }
        (self.stepper.trails).unwind(
            trail,
            &self.stepper.matcher,
            &mut agenda.branches,
            &mut agenda.insides,
        );
        self.stepper.trails.truncate(kept);
        Ok(())
    }

    /// For a rule that reaches no predicate.
    fn first_match(
        &mut self,
        node: Node<'_>,
        rule: RuleId,
        taken: &[Next],
    ) -> Result<TrailId, Fault> {
        let mut threads = vec![(self.stepper.matcher.start(rule), NO_TRAIL)];
        let (mut advanced, mut seen) = (Vec::new(), FxHashSet::default());
        for &next in taken {
            for (state, before) in threads.drain(..) {
                for arrival in self.stepper.matcher.ways(state, next)? {
                    let way = self.stepper.matcher.arrival(arrival);
                    if self.stepper.negations.allow(rule, node.span(), way)
                        && seen.insert(way.after)
                    {
                        let inside = NO_TRAIL;
                        advanced.push((
                            way.after,
                            self.stepper.trails.add(Link {
                                before,
                                arrival,
                                inside,
                            }),
                        ));
                    }
                }
            }
            seen.clear();
            std::mem::swap(&mut threads, &mut advanced);
        }
        Ok(threads.first().ok_or(Cause::Refusal)?.1)
    }
}

impl<'t> Agenda<'t> {
    fn next_child(&mut self) -> Option<(Node<'t>, TrailId)> {
        self.children.pop().zip(self.insides.pop())
    }
}

fn symbol(node: Node<'_>) -> Option<Next> {
    node.label().symbol().map(Next::Symbol)
}
