//! Which alternatives with `¬` hold. A tree does not show that, so it is read from the forest.

use rustc_hash::FxHashSet;

use super::matcher::Arrival;
use crate::grammar::RuleId;
use crate::source::Span;
use crate::tree::{Forest, Label};

#[derive(Default)]
pub(super) struct Negations(FxHashSet<(RuleId, Span, u32)>);

impl Negations {
    pub fn of(forest: &Forest) -> Self {
        let mut held = FxHashSet::default();
        let (grammar, packed) = (&forest.grammar, &forest.packed);
        for node in 0..packed.node_count() as u32 {
            let Some(Label::Rule(rule, _)) = packed.label(node) else {
                continue;
            };
            let alternatives = packed.packs(node).iter().map(|it| it.ending().alternative);
            let negated = alternatives.filter(|&at| {
                !grammar.rule(rule).alternatives[at as usize]
                    .unless
                    .is_empty()
            });
            held.extend(negated.map(|alternative| (rule, packed.span(node), alternative)));
        }
        Self(held)
    }

    /// Whether a node of a rule may end this way.
    pub fn allow(&self, rule: RuleId, span: Span, end: &Arrival) -> bool {
        !end.has_negation || self.0.contains(&(rule, span, end.alternative))
    }
}
