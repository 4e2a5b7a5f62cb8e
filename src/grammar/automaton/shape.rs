//! The rules' expressions with nothing in them but what decides the order of children.

use crate::grammar::{Expr, ExprKind, Grammar, Level, RuleId, Symbol};

pub(super) type ShapeId = u32;

#[derive(Debug)]
pub(super) enum Shape {
    Symbol(Symbol),
    Sequence(Vec<ShapeId>),
    Choice(Vec<ShapeId>),
    Repeat {
        item: ShapeId,
        min: u32,
        max: Option<u32>,
    },
    Permutation(Vec<ShapeId>),
}

/// One expression at the top of a rule: a plain alternative, or a part of a Boolean one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Part {
    pub alternative: u32,
    /// As `Alternative::parts` counts them.
    pub number: u32,
    pub is_boolean: bool,
    /// From `%prec`.
    pub level: Option<Level>,
}

#[derive(Debug, Default)]
pub(super) struct Shapes {
    /// Each shape, and whether it can match with no children at all.
    shapes: Vec<(Shape, bool)>,
    pub parts_of_rules: Vec<Vec<(Part, ShapeId)>>,
    pub levels_of_terminals: Vec<Option<Level>>,
}

impl Shapes {
    /// Leaves out whatever needs an unproductive rule, so that every state can be completed.
    pub fn new(grammar: &Grammar, is_productive: &dyn Fn(RuleId) -> bool) -> Self {
        let mut shapes = Self {
            levels_of_terminals: grammar
                .terminals
                .iter()
                .map(|terminal| terminal.level)
                .collect(),
            ..Self::default()
        };
        for rule in &grammar.rules {
            let mut parts = Vec::new();
            for (index, alternative) in rule.alternatives.iter().enumerate() {
                for (number, expr) in alternative.parts().enumerate() {
                    let part = Part {
                        alternative: index as u32,
                        number: number as u32,
                        is_boolean: alternative.is_boolean(),
                        level: alternative.level,
                    };
                    parts.extend(shapes.add(expr, is_productive).map(|shape| (part, shape)));
                }
            }
            shapes.parts_of_rules.push(parts);
        }
        shapes
    }

    pub fn len(&self) -> usize {
        self.shapes.len()
    }

    pub fn get(&self, shape: ShapeId) -> &Shape {
        &self.shapes[shape as usize].0
    }

    pub fn can_be_skipped(&self, shape: ShapeId) -> bool {
        self.shapes[shape as usize].1
    }

    fn add(&mut self, expr: &Expr, is_productive: &dyn Fn(RuleId) -> bool) -> Option<ShapeId> {
        let items = expr
            .items()
            .iter()
            .map(|item| self.add(item, is_productive));
        let items: Vec<Option<ShapeId>> = items.collect();
        let all = || items.iter().copied().collect::<Option<Vec<_>>>();
        let shape = match expr.kind {
            ExprKind::Terminal(terminal) => Shape::Symbol(Symbol::Terminal(terminal)),
            ExprKind::Rule(rule, _) => {
                is_productive(rule).then_some(Shape::Symbol(Symbol::Rule(rule)))?
            }
            ExprKind::Bind(..) | ExprKind::Action(..) => return items[0],
            ExprKind::Sequence(_) | ExprKind::Predicate(_) => Shape::Sequence(all()?),
            ExprKind::Permutation(_) => Shape::Permutation(all()?),
            ExprKind::Choice(_) => {
                let possible: Vec<_> = items.iter().flatten().copied().collect();
                (!possible.is_empty()).then_some(Shape::Choice(possible))?
            }
            ExprKind::Repeat { min, max, .. } => match items[0] {
                Some(item) => Shape::Repeat {
                    item,
                    min: if self.can_be_skipped(item) { 0 } else { min },
                    max,
                },
                None => (min == 0).then_some(Shape::Sequence(Vec::new()))?,
            },
        };
        let can_be_skipped = match &shape {
            Shape::Symbol(_) => false,
            Shape::Sequence(items) | Shape::Permutation(items) => {
                items.iter().all(|&item| self.can_be_skipped(item))
            }
            Shape::Choice(items) => items.iter().any(|&item| self.can_be_skipped(item)),
            Shape::Repeat { min, .. } => *min == 0,
        };
        self.shapes.push((shape, can_be_skipped));
        Some(self.shapes.len() as u32 - 1)
    }
}
