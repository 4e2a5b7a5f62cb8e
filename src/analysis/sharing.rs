//! Equal pieces of rules as one row, so that equal alternatives have equal items.

use rustc_hash::FxHashMap;

use super::rows::{Item, RowId, RowKind, Rows};

impl Rows {
    pub(super) fn share_equal_pieces(&mut self) {
        const ITSELF: RowId = RowId(u32::MAX);
        let mut shared: Vec<_> = self.ids().collect();
        let mut known = FxHashMap::default();
        // A piece comes after the pieces in it, and the rules use them all.
        let (rules, pieces): (Vec<_>, Vec<_>) = self.ids().partition(|&id| self[id].is_rule());
        for id in pieces.into_iter().chain(rules) {
            self.replace_items(id, |item| match item {
                Item::Row(row) => Item::Row(shared[row.index()]),
                other => other,
            });
            let row = &self[id];
            let details = match &row.kind {
                RowKind::Rule => continue,
                RowKind::Counted { min, max, .. } => vec![Some(*min), *max],
                RowKind::Permutation(members) => {
                    (members.iter().map(|member| Some(member.is_optional.into()))).collect()
                }
                _ => Vec::new(),
            };
            let anonymous = |&item: &Item| match item {
                Item::Row(row) if row == id => Item::Row(ITSELF),
                other => other,
            };
            let productions = row.productions.iter();
            let items: Vec<Vec<_>> = productions
                .map(|production| production.items.iter().map(anonymous).collect())
                .collect();
            let key = (std::mem::discriminant(&row.kind), details, items);
            shared[id.index()] = *known.entry(key).or_insert(id);
        }
    }

    /// Changes each item of a row, wherever the row keeps it.
    pub(super) fn replace_items(&mut self, id: RowId, mut change: impl FnMut(Item) -> Item) {
        let row = &mut self[id];
        let mut items: Vec<_> = row
            .productions
            .iter_mut()
            .flat_map(|p| &mut p.items)
            .collect();
        match &mut row.kind {
            RowKind::Counted { item, .. } => items.push(item),
            RowKind::Permutation(members) => items.extend(members.iter_mut().map(|m| &mut m.item)),
            _ => {}
        }
        for item in items {
            *item = change(*item);
        }
    }
}
