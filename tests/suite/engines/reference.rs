//! Parsing by brute force, straight from the definitions.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::model::{Alternative, Expr, Model, RULE_NAMES};

/// A rule over `input[from..to]`.
type Stretch = (usize, usize, usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Child {
    Letter(u8),
    Rule(Stretch),
    /// Empty children can be repeated here for ever.
    Endless,
}

/// The children of each positive part, and whether the alternative is Boolean.
type Derivation = (Vec<Vec<Child>>, bool);

pub struct Reference<'a> {
    model: &'a Model,
    input: &'a [u8],
    /// Whether any letters may follow the input.
    is_prefix: bool,
    derived: HashSet<Stretch>,
}

impl<'a> Reference<'a> {
    pub fn new(model: &'a Model, input: &'a str) -> Self {
        Self::solve(model, input, false)
    }

    /// Whether some sentence starts with the input.
    pub fn is_prefix(model: &Model, input: &str) -> bool {
        Reference::solve(model, input, true).accepts()
    }

    /// Shorter stretches first; over one stretch, the well-founded meaning of negation.
    fn solve(model: &'a Model, input: &'a str, is_prefix: bool) -> Self {
        let mut this = Self {
            model,
            input: input.as_bytes(),
            is_prefix,
            derived: HashSet::new(),
        };
        let has_negation = model
            .0
            .iter()
            .flatten()
            .any(|alternative| !alternative.negative.is_empty());
        for length in 0..=input.len() {
            for from in 0..=input.len() - length {
                let shorter = this.derived.clone();
                for _ in 0..if has_negation {
                    2 * model.0.len() + 2
                } else {
                    1
                } {
                    let assumed = std::mem::replace(&mut this.derived, shorter.clone());
                    while let Some(rule) = (0..model.0.len()).find(|&rule| {
                        let holds =
                            |alternative| this.holds(alternative, from, from + length, &assumed);
                        !this.derived.contains(&(rule, from, from + length))
                            && model.0[rule].iter().any(holds)
                    }) {
                        this.derived.insert((rule, from, from + length));
                    }
                }
            }
        }
        this
    }

    fn holds(
        &self,
        alternative: &Alternative,
        from: usize,
        to: usize,
        assumed: &HashSet<Stretch>,
    ) -> bool {
        let matches = |part, derived| self.ends(part, 1 << from, derived) & 1 << to != 0;
        alternative
            .positive
            .iter()
            .all(|part| matches(part, &self.derived))
            && !alternative
                .negative
                .iter()
                .any(|part| matches(part, assumed))
    }

    /// From one set of positions to another, as bits.
    fn ends(&self, expr: &Expr, starts: u32, derived: &HashSet<Stretch>) -> u32 {
        let last = self.input.len();
        let each = |step: &dyn Fn(usize, usize) -> bool| {
            let pairs = (0..=last)
                .filter(|from| starts & 1 << from != 0)
                .flat_map(|from| (from..=last).map(move |to| (from, to)));
            pairs
                .filter(|&(from, to)| step(from, to))
                .fold(0, |ends, (_, to)| ends | 1 << to)
        };
        match expr {
            Expr::Letter(letter) => each(&|from, to| {
                self.input[from..to] == [*letter] || (self.is_prefix && from == last)
            }),
            Expr::Rule(rule) => each(&|from, to| derived.contains(&(*rule, from, to))),
            Expr::Sequence(items) => items
                .iter()
                .fold(starts, |at, item| self.ends(item, at, derived)),
            Expr::Choice(items) => items
                .iter()
                .fold(0, |all, item| all | self.ends(item, starts, derived)),
            Expr::Permutation(items) => self.ends(&both_orders(items), starts, derived),
            Expr::Repeat(item, min, max) => {
                let rounds =
                    std::iter::successors(Some(starts), |&at| Some(self.ends(item, at, derived)));
                rounds
                    .take(max.unwrap_or(min + last) + 1)
                    .skip(*min)
                    .fold(0, |all, at| all | at)
            }
        }
    }

    pub fn accepts(&self) -> bool {
        self.derived.contains(&self.root())
    }

    fn root(&self) -> Stretch {
        (0, 0, self.input.len())
    }

    /// Every distinct sequence of children.
    fn sequences(&self, expr: &Expr, from: usize, to: usize) -> BTreeSet<Vec<Child>> {
        if self.ends(expr, 1 << from, &self.derived) & 1 << to == 0 {
            return BTreeSet::new();
        }
        let split =
            |first: &Expr, rest: &Expr, earliest: usize| {
                let mut all = BTreeSet::new();
                for middle in earliest..=to {
                    let heads = self.sequences(first, from, middle);
                    if !heads.is_empty() {
                        let tails = self.sequences(rest, middle, to);
                        all.extend(heads.iter().flat_map(|head| {
                            tails.iter().map(move |tail| [&head[..], tail].concat())
                        }));
                    }
                }
                all
            };
        let nothing = BTreeSet::from_iter((from == to).then(Vec::new));
        match expr {
            Expr::Letter(letter) => [vec![Child::Letter(*letter)]].into(),
            Expr::Rule(rule) => [vec![Child::Rule((*rule, from, to))]].into(),
            Expr::Sequence(items) if items.is_empty() => nothing,
            Expr::Sequence(items) => split(&items[0], &Expr::Sequence(items[1..].to_vec()), from),
            Expr::Choice(items) => items
                .iter()
                .flat_map(|item| self.sequences(item, from, to))
                .collect(),
            Expr::Permutation(items) => self.sequences(&both_orders(items), from, to),
            Expr::Repeat(_, _, Some(0)) => nothing,
            Expr::Repeat(item, 0, None) => {
                let mut all = &split(item, expr, from + 1) | &nothing;
                if self
                    .sequences(item, from, from)
                    .iter()
                    .any(|children| !children.is_empty())
                {
                    all.insert(vec![Child::Endless]);
                }
                all
            }
            Expr::Repeat(item, min, max) => {
                let rest =
                    Expr::Repeat(item.clone(), min.saturating_sub(1), max.map(|max| max - 1));
                let mut all = split(item, &rest, from);
                all.extend(nothing.into_iter().filter(|_| *min == 0));
                all
            }
        }
    }

    /// Each with its earliest alternative.
    fn derivations(&self, (rule, from, to): Stretch) -> BTreeMap<Derivation, usize> {
        let mut all = BTreeMap::new();
        for (number, alternative) in self.model.0[rule].iter().enumerate() {
            if self.holds(alternative, from, to, &self.derived) {
                let parts = alternative
                    .positive
                    .iter()
                    .map(|part| self.sequences(part, from, to).into_iter().collect());
                for parts in product(parts.collect()) {
                    all.entry((parts, alternative.is_boolean()))
                        .or_insert(number);
                }
            }
        }
        all
    }

    /// `None` is infinity.
    pub fn count(&self) -> Option<u128> {
        self.count_of(self.root(), &mut HashMap::new())
    }

    fn count_of(
        &self,
        stretch: Stretch,
        known: &mut HashMap<Stretch, Option<u128>>,
    ) -> Option<u128> {
        if let Some(&count) = known.get(&stretch) {
            return count;
        }
        known.insert(stretch, None);
        let mut sum = 0_u128;
        for (parts, _) in self.derivations(stretch).into_keys() {
            let mut ways = 1_u128;
            for child in parts.concat() {
                ways = ways.saturating_mul(match child {
                    Child::Letter(_) => 1,
                    Child::Rule(inner) => self.count_of(inner, known)?,
                    Child::Endless => return None,
                });
            }
            sum = sum.saturating_add(ways);
        }
        known.insert(stretch, Some(sum));
        Some(sum)
    }

    /// Of an input with few trees, as `Tree` displays them.
    pub fn trees(&self) -> Vec<String> {
        self.trees_of(self.root(), false)
    }

    /// Of an input with finitely many trees, in a grammar with no Boolean rules.
    pub fn default_tree(&self) -> String {
        self.trees_of(self.root(), true).remove(0)
    }

    fn trees_of(&self, stretch: Stretch, only_default: bool) -> Vec<String> {
        let mut derivations: Vec<_> = self.derivations(stretch).into_iter().collect();
        if only_default {
            derivations.sort_by_cached_key(|((parts, _), alternative)| {
                (*alternative, self.preference(stretch.0, &parts[0]))
            });
            derivations.truncate(1);
        }
        let texts = |child: &Child| match *child {
            Child::Rule(inner) => self.trees_of(inner, only_default),
            Child::Letter(letter) => vec![char::from(letter).into()],
            Child::Endless => unreachable!("the count is finite"),
        };
        let nodes = |name: &str, children| -> Vec<String> {
            product(children)
                .iter()
                .map(|children| format!("{name}[{}]", children.join(" ")))
                .collect()
        };
        let trees = derivations.iter().flat_map(|((parts, is_boolean), _)| {
            let children = |part: &Vec<Child>| part.iter().map(texts).collect();
            let all = match is_boolean {
                true => parts
                    .iter()
                    .map(|part| nodes("&", children(part)))
                    .collect(),
                false => children(&parts[0]),
            };
            nodes(RULE_NAMES[stretch.0], all)
        });
        trees.collect()
    }

    /// The longest children, the fewest, the earliest in the rule.
    fn preference(&self, rule: usize, children: &[Child]) -> impl Ord + use<> {
        let length = |child: &Child| match child {
            Child::Rule((_, from, to)) => to - from,
            _ => 1,
        };
        let mut lengths: Vec<_> = children.iter().map(length).collect();
        lengths.resize(100, 0);
        let leaves: Vec<_> = self.model.0[rule]
            .iter()
            .flat_map(|alternative| alternative.positive[0].leaves())
            .collect();
        let rank = |child: &Child| {
            leaves.iter().position(|leaf| match (leaf, child) {
                (Expr::Letter(a), Child::Letter(b)) => a == b,
                (Expr::Rule(a), Child::Rule((b, ..))) => a == b,
                _ => false,
            })
        };
        (
            Reverse(lengths),
            children.len(),
            children.iter().map(rank).collect::<Vec<_>>(),
        )
    }
}

fn both_orders(pair: &[Expr]) -> Expr {
    let backwards = pair.iter().rev().cloned().collect();
    Expr::Choice(vec![
        Expr::Sequence(pair.to_vec()),
        Expr::Sequence(backwards),
    ])
}

fn product<T: Clone>(factors: Vec<Vec<T>>) -> Vec<Vec<T>> {
    factors.iter().fold(vec![Vec::new()], |all, factor| {
        let longer = |head: &Vec<T>| {
            factor
                .iter()
                .map(|last| [&head[..], std::slice::from_ref(last)].concat())
                .collect::<Vec<_>>()
        };
        all.iter().flat_map(longer).collect()
    })
}
