//! Random derivations that always end.

use fastrand::Rng;

use super::rows::{Item, RowId, RowKind};
use super::sets::Sets;
use super::shortest::Shortest;
use crate::grammar::TerminalId;

/// The most tokens in a random sentence.
pub(crate) const MAX_SENTENCE: usize = 100_000;
/// After this many choices the shortest way is taken, since empty rules and cycles cost no tokens.
const FREE_CHOICES: usize = 5_000;

/// A sentence of at most `spare` tokens more than the shortest; none if that is too long.
pub(crate) fn random_sentence(
    sets: &Sets,
    shortest: &Shortest,
    spare: u64,
    random: &mut Rng,
) -> Option<Vec<TerminalId>> {
    let mut sentence = Vec::new();
    // Each item with its share of the spare tokens; what one leaves goes to the next.
    let mut pending = vec![(Item::Row(sets.rows.roots[0]), spare)];
    let (mut spare, mut choices) = (0, 0);
    while let Some((item, share)) = pending.pop() {
        spare += share;
        match item {
            Item::Terminal(terminal) => sentence.push(terminal),
            Item::Row(row) => {
                choices += 1;
                let least = shortest.length(&[item]);
                let items = if choices <= FREE_CHOICES || !sets.rows[row].is_plain() {
                    random_expansion(sets, shortest, row, spare, random)?
                } else if least > 0 {
                    let production = shortest.production(row)?;
                    sets.rows[row].productions[production].items.clone()
                } else {
                    Vec::new()
                };
                spare = spare.saturating_sub(shortest.length(&items).saturating_sub(least));
                let mut rows_left = items.iter().filter_map(|item| item.row()).count() as u64;
                for &item in items.iter().rev() {
                    let share = match item {
                        Item::Row(_) if rows_left == 1 => spare,
                        Item::Row(_) => random.u64(..=spare * 2 / rows_left),
                        _ => 0,
                    };
                    rows_left -= u64::from(item.row().is_some());
                    spare -= share;
                    pending.push((item, share));
                }
            }
            Item::Marker(_) => {}
        }
        if sentence.len() > MAX_SENTENCE {
            return None;
        }
    }
    Some(sentence)
}

fn random_expansion(
    sets: &Sets,
    shortest: &Shortest,
    id: RowId,
    mut spare: u64,
    random: &mut Rng,
) -> Option<Vec<Item>> {
    let row = &sets.rows[id];
    match &row.kind {
        &RowKind::Counted { item, min, max } => {
            let (length, min) = (shortest.length(&[item]), u64::from(min));
            let most = (min + spare / length.max(1)).min(max.map_or(u64::MAX, u64::from));
            // Rounds that can be empty need not be made.
            let least = if length == 0 { 0 } else { min };
            let count = random.u64(least..=most.min(least + spare)) as usize;
            (count <= MAX_SENTENCE).then(|| vec![item; count])
        }
        RowKind::Permutation(members) => {
            let mut members: Vec<_> = members.iter().collect();
            random.shuffle(&mut members);
            members.retain(|member| {
                let length = shortest.length(&[member.item]);
                let is_added = member.is_optional && length <= spare && random.bool();
                spare -= if is_added { length } else { 0 };
                is_added || !member.is_optional
            });
            Some(members.iter().map(|member| member.item).collect())
        }
        _ => {
            let most = shortest.length(&[Item::Row(id)]) + spare;
            let mut lots = Vec::new();
            for items in row.productions.iter().map(|production| &production.items) {
                // With room to spare, what can grow is likelier, or most sentences would be tiny.
                let can_grow = spare > 2 && items.iter().any(|item| item.row().is_some());
                let weight = if can_grow { 3 } else { 1 };
                if shortest.length(items) <= most {
                    lots.extend(std::iter::repeat_n(items, weight));
                }
            }
            random.choice(lots).cloned()
        }
    }
}
