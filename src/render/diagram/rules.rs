//! Which rule uses which, as a graph.

use std::collections::{BTreeMap, BTreeSet};

use crate::grammar::{Grammar, RuleId, Symbol};
use crate::render::caption::shortened;
use crate::render::picture::{Emphasis, Network, Vertex};

const LABEL_COLUMNS: usize = 40;

/// The chosen rules, with those that they use and those that use them.
pub(super) fn network(grammar: &Grammar, chosen: &[RuleId]) -> Network {
    let mut shown: BTreeSet<_> = chosen.iter().copied().collect();
    let mut uses = BTreeSet::new();
    for user in grammar.rule_ids() {
        for symbol in grammar.rule(user).symbols() {
            match symbol {
                Symbol::Rule(used) if shown.contains(&user) || shown.contains(&used) => {
                    uses.insert((user, used));
                }
                _ => {}
            }
        }
    }
    shown.extend(uses.iter().flat_map(|&(user, used)| [user, used]));
    let indices: BTreeMap<_, _> = shown.iter().zip(0..).collect();
    let vertices = shown.iter().map(|&rule| Vertex {
        heading: shortened(&grammar.rule(rule).label, LABEL_COLUMNS),
        lines: Vec::new(),
        emphasis: if rule == grammar.start {
            Emphasis::Start
        } else {
            Emphasis::None
        },
    });
    let edges = (uses.iter()).map(|(user, used)| (indices[user], indices[used], String::new()));
    Network {
        name: "rules",
        vertices: vertices.collect(),
        edges: edges.collect(),
    }
}
