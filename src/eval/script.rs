//! All the code of a grammar, compiled and checked.

use std::sync::OnceLock;

use super::fault::Cause;
use super::matcher::Matcher;
use super::meter::metered;
use super::negations::Negations;
use super::program::{Program, Purpose};
use super::scopes::{Scoped, resolve};
use super::sieve::{Blame, sift};
use super::snippets::Snippets;
use super::trails::{NO_TRAIL, Trails};
use super::twins;
use super::value::Value;
use super::walk::Walk;
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::{Alternative, Expr, ExprKind, Grammar, Symbol};
use crate::source::{Source, Span};
use crate::tree::{Forest, Tree};

/// For the limits, so many nodes and packs of a forest count as one byte of input.
const FOREST_UNITS_PER_BYTE: usize = 5;

pub(crate) struct Script {
    snippets: Snippets,
    rules: Vec<Vec<Scoped>>,
    /// For each rule, whether a predicate stands in it or in a rule that it reaches.
    reaches_predicate: Vec<bool>,
    sifting: OnceLock<Program>,
    evaluating: OnceLock<Program>,
}

impl Script {
    /// Whether a grammar has any code or binding to check.
    pub fn is_in(grammar: &Grammar) -> bool {
        let mut rules = grammar.rules.iter();
        !grammar.helpers.is_empty()
            || rules.any(|rule| {
                !rule.parameters.is_empty()
                    || exprs(&rule.alternatives).any(|expr| {
                        use ExprKind::{Action, Bind, Predicate};
                        matches!(expr.kind, Action(..) | Bind(..) | Predicate(_))
                    })
            })
    }

    pub fn compile(grammar: &Grammar) -> Result<Self, Error> {
        let mut errors = Vec::new();
        let mut snippets = Snippets::new(&grammar.helpers, &mut errors);
        let rules = resolve(grammar, &mut snippets, &mut errors);
        let reaches_predicate = reaching(grammar, is_predicate);
        errors.extend(negated_predicates(grammar, &reaches_predicate));
        // A macro's instances, and a rule's alternatives, would repeat one another.
        errors.sort_by_cached_key(|it| (it.source().map(|it| it.name().to_owned()), it.span()));
        errors.dedup_by(|a, b| a.span() == b.span() && a.line_column() == b.line_column());
        if !errors.is_empty() {
            return Err(Error {
                diagnostics: errors,
            });
        }
        Ok(Self {
            snippets,
            rules,
            reaches_predicate,
            sifting: OnceLock::new(),
            evaluating: OnceLock::new(),
        })
    }

    pub fn has_predicates(&self, grammar: &Grammar) -> bool {
        self.reaches_predicate[grammar.start.index()]
    }

    /// The parses whose predicates hold or, inside `Ok`, why there is none.
    pub fn filter(
        &self,
        forest: &Forest,
        max_steps: u64,
    ) -> Result<Result<Forest, Diagnostic>, Diagnostic> {
        let source = forest.source();
        let size = source.text().len() + forest.packed.size() / FOREST_UNITS_PER_BYTE;
        let sifted = within_limits(source, max_steps, size, || {
            let mut matcher = Matcher::new(self.sifting(), &self.snippets);
            sift(
                forest,
                &Negations::of(forest),
                &mut matcher,
                &mut Trails::new(),
            )
        });
        match sifted {
            Ok(mut sifted) => {
                let (grammar, packed) = (forest.grammar.clone(), sifted.packed(&forest.packed));
                let mut left = Forest::new(grammar, source.clone(), packed, sifted.root);
                if left.is_ambiguous() {
                    twins::order(&mut left, forest, &sifted.origins);
                }
                Ok(Ok(left))
            }
            Err((fault, span)) => {
                let diagnostic = fault.diagnostic(&source.place(span));
                match fault.cause {
                    Cause::Refusal if forest.is_ambiguous() => {
                        Ok(Err(diagnostic.advise(message!("eval-others-failed"))))
                    }
                    Cause::Refusal => Ok(Err(diagnostic)),
                    _ => Err(diagnostic),
                }
            }
        }
    }

    /// The value of a tree whose predicates hold. That of a Boolean grammar comes with its forest.
    pub fn evaluate(
        &self,
        tree: &Tree,
        forest: Option<&Forest>,
        max_steps: u64,
    ) -> Result<Value, Diagnostic> {
        let (grammar, source) = (&*tree.grammar, tree.source());
        let program = self.evaluating.get_or_init(|| {
            let has_action = reaching(grammar, |expr| matches!(expr.kind, ExprKind::Action(..)));
            Program::new(&self.rules, Purpose::Evaluating, &has_action)
        });
        let negations = forest.map(Negations::of).unwrap_or_default();
        let alone = self.has_predicates(grammar).then(|| tree.to_forest());
        let size = source.text().len() + tree.node_count();
        let value = within_limits(source, max_steps, size, || {
            let mut matcher = Matcher::new(self.sifting(), &self.snippets);
            let mut trails = Trails::new();
            let trail = match &alone {
                Some(alone) => sift(alone, &negations, &mut matcher, &mut trails)?.trail,
                None => NO_TRAIL,
            };
            let mut walk = Walk {
                program,
                snippets: &self.snippets,
                negations: &negations,
                matcher,
                trails,
            };
            walk.value(tree.root(), grammar.start, trail)
                .map(Value::new)
        });
        value.map_err(|(fault, span)| fault.diagnostic(&source.place(span)))
    }

    fn sifting(&self) -> &Program {
        (self.sifting)
            .get_or_init(|| Program::new(&self.rules, Purpose::Sifting, &self.reaches_predicate))
    }
}

fn within_limits<T: Send>(
    source: &Source,
    max_steps: u64,
    size: usize,
    work: impl Fn() -> Result<T, Blame> + Sync,
) -> Result<T, Blame> {
    let whole = Span::new(0, source.text().len());
    metered(max_steps, size, work).map_err(|excess| (excess.into(), whole))?
}

fn exprs(alternatives: &[Alternative]) -> impl Iterator<Item = &Expr> {
    let parts = alternatives.iter().flat_map(Alternative::parts);
    parts.flat_map(Expr::descendants)
}

fn is_predicate(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Predicate(_))
}

/// For each rule, whether a wanted expression stands in it or in a rule that it reaches.
fn reaching(grammar: &Grammar, is_wanted: fn(&Expr) -> bool) -> Vec<bool> {
    let mut callers = vec![Vec::new(); grammar.rules.len()];
    let mut pending = Vec::new();
    for (caller, rule) in grammar.rules.iter().enumerate() {
        for expr in exprs(&rule.alternatives) {
            match expr.kind {
                ExprKind::Rule(callee, _) => callers[callee.index()].push(caller),
                _ if is_wanted(expr) => pending.push(caller),
                _ => {}
            }
        }
    }
    let mut reaches = vec![false; grammar.rules.len()];
    while let Some(rule) = pending.pop() {
        if !std::mem::replace(&mut reaches[rule], true) {
            pending.extend(&callers[rule]);
        }
    }
    reaches
}

/// A negated part leaves no trees to filter, so a predicate in it would be ignored.
fn negated_predicates(grammar: &Grammar, reaches: &[bool]) -> impl Iterator<Item = Diagnostic> {
    let alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
    let negated = alternatives
        .flat_map(|it| &it.unless)
        .flat_map(Expr::descendants);
    negated
        .filter(|expr| match expr.symbol() {
            Some(Symbol::Rule(rule)) => reaches[rule.index()],
            _ => is_predicate(expr),
        })
        .map(|expr| {
            Diagnostic::error("negated-predicate", message!("eval-negated"))
                .at(&expr.place)
                .advise(message!("eval-negated-advice"))
        })
}
