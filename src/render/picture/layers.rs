//! Forests in layers: the input along the bottom, and each node above the text that it covers.

use rustc_hash::FxHashMap;

use super::figure::Figure;
use super::plan::{Edge, Plan, Point};
use crate::render::outline::Role;
use crate::source::Span;

const SHAPE_GAP: f64 = 14.0;
const LANE_ROOM: f64 = 8.0;
const LEAF_GAP: i64 = 20;
const NARROWEST_COLUMN: i64 = 48;
const ROW_GAP: i64 = 36;
/// A lane gives way less readily than a shape, which keeps long edges straight.
const LANE_WEIGHT: f64 = 3.0;
/// An edge round a cycle runs this far beside the middle of its shapes.
const BACK_OFFSET: i64 = 7;

/// A shape, or a lane kept free in a row for the edges that pass it.
struct Slot {
    row: usize,
    width: i64,
    /// The slots that it should stand over.
    below: Vec<usize>,
    x: i64,
}

struct Link {
    from: usize,
    to: usize,
    is_back: bool,
    /// The slots that it runs through, from the upper shape to the lower one.
    slots: Vec<usize>,
}

pub(super) fn plan(figure: &Figure) -> Plan {
    let (rows, mut links) = rows_and_links(figure);
    let mut slots: Vec<_> = (figure.shapes.iter().zip(&rows))
        .map(|(shape, &row)| Slot {
            row,
            width: shape.width,
            below: Vec::new(),
            x: 0,
        })
        .collect();
    route(&mut links, &mut slots);
    let row_count = rows.iter().max().map_or(0, |top| top + 1);
    let mut members = vec![Vec::new(); row_count];
    for (index, slot) in slots.iter().enumerate() {
        members[slot.row].push(index);
    }
    place_leaves(figure, &mut members[0], &mut slots);
    place_over_text(figure, &members[0], &mut slots);
    for row in &members[1..] {
        place_row(row, &mut slots);
    }
    let left = slots.iter().map(|slot| slot.x - slot.width / 2).min();
    for slot in &mut slots {
        slot.x -= left.unwrap_or(0);
    }

    // The top and the bottom of each row.
    let mut bands = vec![(0, 0); row_count];
    let mut y = 0;
    for row in (0..row_count).rev() {
        let shapes = members[row].iter().filter_map(|&at| figure.shapes.get(at));
        let height = shapes.map(|shape| shape.height).max().unwrap_or(0);
        bands[row] = (y, y + height);
        y += height + ROW_GAP;
    }
    let top = |slot: &Slot| Point {
        x: slot.x,
        y: bands[slot.row].0,
    };
    let edges = links.iter().map(|link| Edge {
        from: link.from,
        to: link.to,
        path: curve(link, figure, &slots, &bands),
        is_back: link.is_back,
    });
    let right = slots.iter().map(|slot| slot.x + slot.width / 2).max();
    Plan {
        tops: slots[..rows.len()].iter().map(top).collect(),
        edges: edges.collect(),
        size: Point {
            x: right.unwrap_or(0),
            y: y - ROW_GAP,
        },
    }
}

/// Each shape's row, counted from the leaves, and each edge with whether it closes a cycle.
fn rows_and_links(figure: &Figure) -> (Vec<usize>, Vec<Link>) {
    let shapes = &figure.shapes;
    let mut rows: Vec<Option<usize>> = vec![None; shapes.len()];
    let mut is_open = vec![false; shapes.len()];
    let mut links = Vec::new();
    let mut path: Vec<_> = figure.roots.iter().map(|&root| (root, 0)).collect();
    while let Some((from, next)) = path.pop() {
        is_open[from] = true;
        let children = &shapes[from].children;
        if let Some(&to) = children.get(next) {
            path.push((from, next + 1));
            let (is_back, slots) = (is_open[to], Vec::new());
            links.push(Link {
                from,
                to,
                is_back,
                slots,
            });
            if !is_back && rows[to].is_none() {
                path.push((to, 0));
            }
            continue;
        }
        let highest = children.iter().filter_map(|&child| rows[child]).max();
        let row = highest.map_or(usize::from(!children.is_empty()), |row| row + 1);
        let row = if shapes[from].role == Role::More {
            1
        } else {
            row
        };
        rows[from] = Some(row);
        is_open[from] = false;
        if shapes[from].role == Role::Ambiguous {
            for &choice in children {
                rows[choice] = Some(row - 1);
            }
        }
    }
    (rows.into_iter().flatten().collect(), links)
}

/// Gives each edge a lane in every row that it passes. Edges to one shape share their lanes.
fn route(links: &mut [Link], slots: &mut Vec<Slot>) {
    let mut stems: Vec<Vec<usize>> = (0..slots.len()).map(|shape| vec![shape]).collect();
    for link in links {
        let mut own = vec![link.from];
        let (upper, stem) = match link.is_back {
            true => (link.to, &mut own),
            false => (link.from, &mut stems[link.to]),
        };
        let bottom = slots[stem[0]].row;
        let length = slots[upper].row.saturating_sub(bottom).max(1);
        while stem.len() < length {
            let (row, below) = (bottom + stem.len(), vec![stem[stem.len() - 1]]);
            stem.push(slots.len());
            slots.push(Slot {
                row,
                width: 0,
                below,
                x: 0,
            });
        }
        if !link.is_back {
            slots[upper].below.push(stem[length - 1]);
        }
        link.slots.push(upper);
        link.slots.extend(stem[..length].iter().rev());
    }
}

/// Each leaf gets a column as wide as the shapes that stand over it alone.
fn place_leaves(figure: &Figure, leaves: &mut [usize], slots: &mut [Slot]) {
    let mut widths: FxHashMap<Span, i64> = FxHashMap::default();
    for shape in &figure.shapes {
        let width = widths.entry(shape.span).or_insert(NARROWEST_COLUMN);
        *width = shape.width.max(*width);
    }
    leaves.sort_by_key(|&leaf| figure.shapes[leaf].span);
    let mut left = 0;
    for &leaf in &*leaves {
        let width = widths[&figure.shapes[leaf].span];
        slots[leaf].x = left + width / 2;
        left += width + LEAF_GAP;
    }
}

/// A first place for each shape, which stays for those with only a cycle, or nothing, below them.
fn place_over_text(figure: &Figure, leaves: &[usize], slots: &mut [Slot]) {
    let span = |leaf: &usize| figure.shapes[*leaf].span;
    for (index, shape) in figure.shapes.iter().enumerate() {
        let first = leaves.partition_point(|leaf| span(leaf).start < shape.span.start);
        let after = leaves.partition_point(|leaf| span(leaf).start < shape.span.end);
        let x = |at: usize| {
            leaves
                .get(at)
                .or(leaves.last())
                .map_or(0, |&leaf| slots[leaf].x)
        };
        if slots[index].row > 0 {
            slots[index].x = (x(first) + x(after.saturating_sub(1))) / 2;
        }
    }
}

/// Neighbours that want the same room, and so move as one.
struct Block {
    count: usize,
    weight: f64,
    pull: f64,
}

/// Puts slots as near to the middle of what is below them as they can be without touching:
/// least squares, by pooling adjacent violators.
fn place_row(row: &[usize], slots: &mut [Slot]) {
    let mut wishes: Vec<(i64, usize)> = Vec::new();
    for &index in row {
        let below = || slots[index].below.iter().map(|&slot| slots[slot].x);
        let middle = below().min().zip(below().max()).map(|(a, b)| (a + b) / 2);
        wishes.push((middle.unwrap_or(slots[index].x), index));
    }
    wishes.sort_unstable();

    let mut offsets = Vec::new();
    let mut blocks: Vec<Block> = Vec::new();
    let mut taken = 0.0;
    for &(wish, index) in &wishes {
        let width = slots[index].width as f64;
        let (weight, room) = match slots[index].width {
            0 => (LANE_WEIGHT, LANE_ROOM),
            _ => (1.0, width + SHAPE_GAP),
        };
        let offset = taken + room / 2.0;
        offsets.push(offset);
        taken += room;
        let pull = weight * (wish as f64 - offset);
        let mut block = Block {
            count: 1,
            weight,
            pull,
        };
        while let Some(last) =
            blocks.pop_if(|last| last.pull / last.weight > block.pull / block.weight)
        {
            block.count += last.count;
            block.weight += last.weight;
            block.pull += last.pull;
        }
        blocks.push(block);
    }
    let shifts = (blocks.iter()).flat_map(|it| std::iter::repeat_n(it.pull / it.weight, it.count));
    for ((&(_, index), offset), shift) in wishes.iter().zip(offsets).zip(shifts) {
        slots[index].x = (offset + shift).round() as i64;
    }
}

/// Straight through each row, and bending only in the gaps, where there is no shape.
fn curve(link: &Link, figure: &Figure, slots: &[Slot], bands: &[(i64, i64)]) -> String {
    let beside = if link.is_back { BACK_OFFSET } else { 0 };
    let x = |slot: usize| slots[slot].x + if slots[slot].width > 0 { beside } else { 0 };
    let upper = link.slots[0];
    let start = bands[slots[upper].row].0 + figure.shapes[upper].height;
    let mut path = format!("M{} {start}", x(upper));
    for pair in link.slots.windows(2) {
        let (from, to) = (x(pair[0]), x(pair[1]));
        let (high, low) = (bands[slots[pair[0]].row].1, bands[slots[pair[1]].row].0);
        if from != to {
            let middle = (high + low) / 2;
            path += &format!("V{high}C{from} {middle} {to} {middle} {to} {low}");
        }
    }
    let lower = link.slots[link.slots.len() - 1];
    format!("{path}V{}", bands[slots[lower].row].0)
}
