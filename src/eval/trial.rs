//! The predicates of one tree. With nothing shared, this keeps far less than sifting a forest does.

use super::fault::Fault;
use super::matcher::{Health, StateId};
use super::threads::{Blame, Child, Stepper, Thread, blame};
use super::trails::TrailId;
use crate::source::Span;
use crate::tree::{Node, Tree};

struct Frame<'a> {
    node: Node<'a>,
    /// Those still to come, the next one last.
    children: Vec<Node<'a>>,
    /// The text of the others.
    passed: Span,
    threads: Vec<Thread>,
}

/// How the tree matches its rules, if its predicates hold.
pub(super) fn try_tree<'a>(tree: &'a Tree, stepper: &mut Stepper<'a>) -> Result<TrailId, Blame> {
    let start = stepper.matcher.start(tree.grammar.start);
    let (mut frame, mut callers) = (Frame::new(tree.root(), &[start]), Vec::new());
    loop {
        let (node, span) = (frame.node, frame.node.span());
        let placed = |fault: Fault| (fault, span);
        if let Some(child) = frame.children.pop() {
            match &stepper
                .entries(&frame.threads, child.label())
                .map_err(placed)?[..]
            {
                [] => frame.pass(child, &[], stepper)?,
                entries => callers.push(std::mem::replace(&mut frame, Frame::new(child, entries))),
            }
            continue;
        }
        let (ends, _) = stepper
            .finish(&frame.threads, node.label(), span)
            .map_err(placed)?;
        let Some(caller) = callers.pop() else {
            return match ends.first() {
                Some(end) if stepper.matcher.health(end.state) == Health::Sound => Ok(end.trail),
                end => Err(blame(end, span)),
            };
        };
        frame = caller;
        frame.pass(node, &ends, stepper)?;
    }
}

impl<'a> Frame<'a> {
    fn new(node: Node<'a>, entries: &[StateId]) -> Self {
        Self {
            node,
            children: node.children().rev().collect(),
            passed: Span::default(),
            threads: Thread::entering(entries),
        }
    }

    fn pass(
        &mut self,
        child: Node<'a>,
        ends: &[Thread],
        stepper: &mut Stepper<'a>,
    ) -> Result<(), Blame> {
        let span = child.span();
        let blamed = Some(self.passed)
            .filter(|it| !it.is_empty())
            .unwrap_or(span);
        let child = Child {
            label: child.label(),
            text: child.text(),
            blamed,
        };
        self.threads =
            (stepper.pass(&self.threads, &child, ends)).map_err(|fault| (fault, blamed))?;
        self.passed = blamed.cover(span);
        Ok(())
    }
}
