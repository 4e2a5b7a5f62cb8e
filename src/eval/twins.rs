//! Sifting splits a node into twins: the same rule over the same text, with different trees. The
//! default tree must take the twin whose own default tree comes first.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::tree::{Forest, Label, NodeId};

/// `origins` gives the old node of each node that `sifted` has beyond those of `old`.
pub(super) fn order(sifted: &mut Forest, old: &Forest, origins: &[NodeId]) {
    let old_count = old.packed.node_count();
    let mut families: FxHashMap<NodeId, Vec<NodeId>> = FxHashMap::default();
    for &node in &sifted.reach().order {
        if sifted.packed.label(node).is_some_and(|it| !it.is_leaf()) {
            let origin = (node as usize)
                .checked_sub(old_count)
                .map_or(node, |it| origins[it]);
            families.entry(origin).or_default().push(node);
        }
    }
    sifted.preference = vec![0; sifted.packed.node_count()];
    // Children first, since their order decides that of their parents.
    let families = old
        .reach()
        .order
        .iter()
        .filter_map(|node| families.get(node));
    for twins in families.filter(|twins| twins.len() > 1) {
        let mut keyed: Vec<_> = twins
            .iter()
            .map(|&twin| (key(sifted, twin), twin))
            .collect();
        keyed.sort();
        for (equals, preference) in keyed.chunk_by(|a, b| a.0 == b.0).zip(0..) {
            for &(_, twin) in equals {
                sifted.preference[twin as usize] = preference;
            }
        }
    }
}

/// The order of [`Forest::default_tree`].
fn key(forest: &Forest, twin: NodeId) -> impl Ord + use<> {
    let packs = forest.packed.packs(twin).iter();
    let alternative = packs.map(|pack| pack.ending().alternative).min();
    let children = forest.node(twin).choices().next().unwrap_or_default();
    let rank = |label: Label| match forest.packed.label(twin) {
        Some(Label::Rule(rule, _)) => {
            (forest.grammar.rule(rule).symbols()).position(|it| Some(it) == label.symbol())
        }
        _ => None,
    };
    let lengths = children.iter().map(|it| Reverse(it.span().range().len()));
    let ranks = children.iter().map(|it| rank(it.label()));
    let preferences = children.iter().map(|it| forest.preference[it.id()]);
    (
        alternative,
        lengths.collect::<Vec<_>>(),
        ranks.collect::<Vec<_>>(),
        preferences.collect::<Vec<_>>(),
    )
}
