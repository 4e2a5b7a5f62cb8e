//! Markers, which let a rewritten grammar build the tree of the one that was written.
//!
//! Each symbol leaves one value: a token, a node, or a run of siblings. A marker at the end of an
//! alternative joins its values into one. It matches nothing, so it can be carried along like any
//! symbol, and it can wait for a later value by reaching under it.

use super::{Items, Rewriter, head};
use crate::analysis::rows::{Item, Marker, RowId, RowKind, Timing};
use crate::analysis::{Graph, Sets};
use crate::grammar::RuleId;

fn marker(rule: Option<RuleId>, count: usize) -> Item {
    Item::Marker(Marker {
        rule,
        count: count as u32,
        under: 0,
        timing: Timing::Now,
    })
}

fn timed(item: Item, timing: Timing) -> Item {
    match item {
        Item::Marker(marker) => Item::Marker(Marker { timing, ..marker }),
        other => other,
    }
}

/// The last symbol of a production and where it stands, if that is a row.
fn tail(items: &[Item]) -> Option<(usize, RowId)> {
    let at = items
        .iter()
        .rposition(|item| !matches!(item, Item::Marker(_)))?;
    Some((at, items[at].row()?))
}

impl Rewriter<'_> {
    /// Fails where the empty string or a cycle has several trees, as rewriting would keep just one.
    pub(super) fn add_markers(&mut self) -> Option<()> {
        let sets = Sets::of(self.live_rows());
        let has_two_empty = |row: RowId| {
            let productions = sets.rows[row].productions.iter();
            let empty = productions.filter(|production| sets.are_nullable(&production.items));
            sets.rows[row].is_plain() && empty.count() > 1
        };
        if sets.rows.ids().any(has_two_empty) || !sets.unit_graph().cycles().is_empty() {
            return None;
        }
        self.keeps_trees = true;
        for row in self.rows.ids() {
            self.mark(row);
        }
        Some(())
    }

    fn mark(&mut self, id: RowId) {
        let mut productions = self.productions(id);
        let rule = self.rows[id].is_rule().then_some(self.rows[id].rule);
        let mut kind = std::mem::replace(&mut self.rows[id].kind, RowKind::Group);
        if matches!(kind, RowKind::Rule | RowKind::Group | RowKind::Optional) {
            for items in productions
                .iter_mut()
                .filter(|p| rule.is_some() || p.len() != 1)
            {
                items.push(marker(rule, items.len()));
            }
            return self.define(id, productions);
        }
        // A repetition starts with an empty run, and each round adds to it.
        let rounds = self.add_row(id, id, false);
        self.define(id, vec![vec![marker(None, 0), Item::Row(rounds)]]);
        let items = match &mut kind {
            RowKind::Counted { item, .. } => vec![item],
            RowKind::Permutation(members) => members.iter_mut().map(|m| &mut m.item).collect(),
            _ => {
                for items in productions.iter_mut().filter(|items| !items.is_empty()) {
                    let count = items.len();
                    items.splice(count - 1.., [marker(None, count), Item::Row(rounds)]);
                }
                return self.define(rounds, productions);
            }
        };
        for item in items {
            let round = self.add_row(id, id, false);
            self.define(round, vec![vec![*item, marker(None, 2)]]);
            *item = Item::Row(round);
        }
        self.rows.lay_out(rounds, kind);
    }

    /// Turns each right recursion into a loop that puts its markers aside, so that it can be joined
    /// with what follows it. Fails if there is none.
    pub(super) fn defer_tail_markers(&mut self) -> Option<()> {
        let productions = self
            .rows
            .productions()
            .filter(|(row, _)| self.notes[row.index()].is_whole);
        let edges = productions.filter_map(|(row, items)| Some((row.0, tail(items)?.1.0)));
        let rings = Graph::new(self.rows.len(), &edges.collect::<Vec<_>>()).cycles();
        for ring in &rings {
            let ring: Vec<_> = ring.iter().map(|&row| RowId(row)).collect();
            let loops: Vec<_> = ring
                .iter()
                .map(|&row| self.add_row(row, row, false))
                .collect();
            for (&row, &open) in ring.iter().zip(&loops) {
                let mut productions = self.productions(row);
                for items in &mut productions {
                    if let Some((at, last)) = tail(items)
                        && let Ok(member) = ring.binary_search(&last)
                    {
                        let markers = items.split_off(at).into_iter().skip(1);
                        items.extend(markers.map(|item| timed(item, Timing::Deferred)));
                        items.push(Item::Row(loops[member]));
                    }
                }
                self.define(open, productions);
                let [pile, flush] =
                    [Timing::Pile, Timing::Flush].map(|t| timed(marker(None, 0), t));
                self.define(row, vec![vec![pile, Item::Row(open), flush]]);
            }
        }
        (!rings.is_empty()).then_some(())
    }

    /// The production with its leading markers moved behind its first symbol, if they can be.
    pub(super) fn with_head_first(&self, items: &[Item]) -> Option<Items> {
        let (at, first) = head(items)?;
        if at > 0
            && first
                .row()
                .is_some_and(|row| !self.notes[row.index()].is_whole)
        {
            return None;
        }
        let delayed = items[..at].iter().map(|&item| match item {
            Item::Marker(marker) if matches!(marker.timing, Timing::Now | Timing::Flush) => {
                Item::Marker(Marker {
                    under: marker.under + 1,
                    ..marker
                })
            }
            other => other,
        });
        let rest = items[at + 1..].iter().copied();
        Some([first].into_iter().chain(delayed).chain(rest).collect())
    }
}
