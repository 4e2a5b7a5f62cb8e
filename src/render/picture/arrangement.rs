//! A graph in ranks. layout-rs places the boxes and the lanes between them; its own curves cut
//! through boxes, so the edges are drawn here, bending only between the ranks.

use std::collections::BTreeMap;

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point as Vector, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::figure::LABEL_SIZE;
use super::plan::Point;
use crate::render::caption::{Face, pixel_width};

const MAX_BOXES: usize = 150;
const MAX_EDGES: usize = 600;
/// An edge has a lane in each rank that it passes, and it is these that take the layout's time.
const MAX_LANES: usize = 3_000;
/// With more lanes than this, no time is spent on untangling them.
const MAX_UNTANGLED_LANES: usize = 600;

const BOX_GAP: i64 = 30;
/// The height in which edges bend.
const BEND: i64 = 44;
/// The straight end of an edge, for its arrowhead and for its label.
const TIP: i64 = 8;
const LABELLED_TIP: i64 = 28;
const LOOP: i64 = 26;

/// From, to, and the label.
pub(super) type Link = (usize, usize, String);
/// The rank and the middle of a box.
type Place = (usize, i64);

#[derive(Default)]
pub(super) struct Arrangement {
    /// The top left corner and the size of each box.
    pub boxes: Vec<(Point, Point)>,
    /// SVG path data, with the arrowhead at the end.
    pub paths: Vec<String>,
    /// By their middles.
    pub labels: Vec<(Point, String)>,
    pub size: Point,
}

/// The way of an edge through the ranks.
struct Route<'a> {
    from: usize,
    to: usize,
    label: &'a str,
    /// Its place in each rank from `from` to `to`.
    xs: Vec<i64>,
    is_upward: bool,
}

fn label_width(label: &str) -> i64 {
    pixel_width(label, Face::Sans, LABEL_SIZE) + 8
}

/// `None` if the graph is too large.
pub(super) fn arrange(sizes: &[Point], links: &[Link]) -> Option<Arrangement> {
    if sizes.len() > MAX_BOXES || links.len() > MAX_EDGES {
        return None;
    }
    let mut sizes = sizes.to_vec();
    // Beside each box, for an edge that leads back to it.
    let mut margins = vec![0; sizes.len()];
    let mut entrances: BTreeMap<usize, BTreeMap<&str, i64>> = BTreeMap::new();
    for (from, to, label) in links {
        if from == to {
            margins[*to] = LOOP + label_width(label);
        } else {
            entrances
                .entry(*to)
                .or_default()
                .insert(label, label_width(label));
        }
    }
    for (to, labels) in entrances {
        let widest = labels.values().max().copied().unwrap_or(0);
        sizes[to].x = sizes[to].x.max(widest * labels.len() as i64);
    }
    let (places, mut routes) = lay_out(&sizes, &margins, links)?;
    assign_ports(&mut routes, &places, &sizes);

    let has_labels = links.iter().any(|(.., label)| !label.is_empty());
    let tip = if has_labels { LABELLED_TIP } else { TIP };
    let mut bands = vec![(0, 0); places.iter().map(|&(rank, _)| rank + 1).max().unwrap_or(0)];
    for (&(rank, _), size) in places.iter().zip(&sizes) {
        bands[rank].1 = bands[rank].1.max(size.y);
    }
    let mut y = 0;
    for band in &mut bands {
        *band = (y, y + band.1);
        y = band.1 + BEND + 2 * tip;
    }
    let lefts = (places.iter().zip(&sizes)).map(|(&(_, x), size)| x - size.x / 2);
    let lanes = routes.iter().flat_map(|route| route.xs.iter().copied());
    let left = lefts.chain(lanes).min().unwrap_or(0);

    let mut result = Arrangement::default();
    for ((&(rank, x), &size), margin) in places.iter().zip(&sizes).zip(margins) {
        let corner = Point {
            x: x - size.x / 2 - left,
            y: bands[rank].0,
        };
        result.boxes.push((corner, size));
        result.size.x = result.size.x.max(corner.x + size.x + margin);
    }
    result.size.y = bands.last().map_or(0, |band| band.1);
    for mut route in routes {
        route.xs.iter_mut().for_each(|x| *x -= left);
        result.add_route(&route, places[route.from].0, &bands, tip);
    }
    for (index, _, label) in links.iter().filter(|(from, to, _)| from == to) {
        result.add_loop(*index, label);
    }
    Some(result)
}

impl Arrangement {
    fn add_route(&mut self, route: &Route<'_>, mut rank: usize, bands: &[(i64, i64)], tip: i64) {
        let side = |index: usize, is_top: bool| {
            let (corner, size) = self.boxes[index];
            if is_top { corner.y } else { corner.y + size.y }
        };
        let mut path = format!("M{} {}", route.xs[0], side(route.from, route.is_upward));
        for pair in route.xs.windows(2) {
            let (leaves, arrives);
            (leaves, arrives, rank) = match route.is_upward {
                true => (bands[rank].0 - tip, bands[rank - 1].1 + tip, rank - 1),
                false => (bands[rank].1 + tip, bands[rank + 1].0 - tip, rank + 1),
            };
            let (from, to, middle) = (pair[0], pair[1], (leaves + arrives) / 2);
            path += &format!("V{leaves}C{from} {middle} {to} {middle} {to} {arrives}");
            self.size.x = self.size.x.max(to);
        }
        let (corner, size) = self.boxes[route.to];
        let (end, outward) = if route.is_upward {
            (corner.y + size.y, 1)
        } else {
            (corner.y, -1)
        };
        self.paths.push(format!("{path}V{end}"));
        let middle = Point {
            x: route.xs[route.xs.len() - 1],
            y: end + outward * (tip - 9),
        };
        let label = (middle, route.label.to_owned());
        if !route.label.is_empty() && !self.labels.contains(&label) {
            self.labels.push(label);
        }
    }

    fn add_loop(&mut self, index: usize, label: &str) {
        let (corner, size) = self.boxes[index];
        let (x, y) = (corner.x + size.x, corner.y + size.y / 2);
        let (far, high, low) = (x + LOOP + 6, y - 6, y + 6);
        self.paths.push(format!(
            "M{x} {high}C{far} {} {far} {} {x} {low}",
            y - 20,
            y + 20
        ));
        if !label.is_empty() {
            self.labels.push((
                Point {
                    x: x + LOOP + label_width(label) / 2,
                    y,
                },
                label.to_owned(),
            ));
        }
    }
}

/// The place of each box, and the route of each edge between two boxes.
fn lay_out<'a>(
    sizes: &[Point],
    margins: &[i64],
    links: &'a [Link],
) -> Option<(Vec<Place>, Vec<Route<'a>>)> {
    let orientation = Orientation::TopToBottom;
    let mut graph = VisualGraph::new(orientation);
    let add = |(size, margin): (&Point, &i64)| {
        let size = Vector::new(size.x as f64, size.y as f64);
        let halo = Vector::new((BOX_GAP + 2 * margin) as f64, BEND as f64);
        let mut element = Element::create(
            ShapeKind::new_box(""),
            StyleAttr::simple(),
            orientation,
            size,
        );
        element.pos = Position::new(Vector::zero(), size, Vector::zero(), halo);
        graph.add_node(element)
    };
    let handles: Vec<_> = sizes.iter().zip(margins).map(add).collect();
    // layout-rs looks for cycles by trying every path, which takes exponential time. Given edges
    // that all lead down, from the top first, it has no paths to try.
    graph.dag.set_validate(false);
    let order = top_down_order(sizes.len(), links);
    let ends = |&&(from, to, _): &&Link| {
        if order[from] < order[to] {
            (from, to)
        } else {
            (to, from)
        }
    };
    let mut links: Vec<_> = links.iter().filter(|(from, to, _)| from != to).collect();
    links.sort_by_key(|link| order[ends(link).0]);
    let mut ranks = vec![0; sizes.len()];
    for (upper, lower) in links.iter().map(ends) {
        graph.add_edge(Arrow::simple(""), handles[upper], handles[lower]);
        ranks[lower] = ranks[lower].max(ranks[upper] + 1);
    }
    let lane_count: usize = (links.iter().map(ends))
        .map(|(upper, lower)| ranks[lower] - ranks[upper] - 1)
        .sum();
    if lane_count > MAX_LANES {
        return None;
    }
    let mut lanes = Lanes::default();
    graph.do_it(false, lane_count > MAX_UNTANGLED_LANES, false, &mut lanes);
    let places: Vec<_> = (handles.iter())
        .map(|&handle| {
            (
                graph.dag.level(handle),
                graph.pos(handle).center().x.round() as i64,
            )
        })
        .collect();
    let routes = links
        .into_iter()
        .zip(lanes.0)
        .map(|((from, to, label), mut xs)| {
            let is_upward = places[*to].0 < places[*from].0;
            if is_upward {
                xs.reverse();
            }
            Route {
                from: *from,
                to: *to,
                label,
                xs,
                is_upward,
            }
        });
    let routes = routes.collect();
    Some((places, routes))
}

/// For each box a number that grows along every edge but those that close a cycle.
fn top_down_order(count: usize, links: &[Link]) -> Vec<usize> {
    let mut order = vec![0; count];
    let mut is_seen = vec![false; count];
    let mut unnumbered = count;
    let mut path = Vec::new();
    while let Some(next) = is_seen.iter().position(|is_seen| !is_seen) {
        path.push(next);
        while let Some(&vertex) = path.last() {
            is_seen[vertex] = true;
            match links
                .iter()
                .find(|link| link.0 == vertex && !is_seen[link.1])
            {
                Some(link) => path.push(link.1),
                None => {
                    unnumbered -= 1;
                    order[vertex] = unnumbered;
                    path.pop();
                }
            }
        }
    }
    order
}

/// On each side of a box, all edges leave by one port, and those with one label arrive by one.
fn assign_ports(routes: &mut [Route<'_>], places: &[Place], sizes: &[Point]) {
    /// By label, with none for leaving: each route's index, and which of its places is here.
    type Ports<'a> = BTreeMap<Option<&'a str>, Vec<(usize, usize)>>;
    let mut sides: BTreeMap<(usize, bool), Ports<'_>> = BTreeMap::new();
    for (index, route) in routes.iter_mut().enumerate() {
        let last = route.xs.len() - 1;
        (route.xs[0], route.xs[last]) = (places[route.from].1, places[route.to].1);
        let leaving = sides.entry((route.from, route.is_upward)).or_default();
        leaving.entry(None).or_default().push((index, 0));
        let arriving = sides.entry((route.to, !route.is_upward)).or_default();
        arriving
            .entry(Some(route.label))
            .or_default()
            .push((index, last));
    }
    for ((vertex, _), ports) in sides {
        let mut ports: Vec<_> = ports.into_values().collect();
        ports.sort_by_key(|ends| {
            let neighbours = ends
                .iter()
                .map(|&(index, at)| routes[index].xs[at.abs_diff(1)]);
            neighbours.sum::<i64>() / ends.len() as i64
        });
        let (width, count) = (sizes[vertex].x, ports.len() as i64);
        for (ends, number) in ports.iter().zip(0..) {
            let x = places[vertex].1 + width * (2 * number + 1 - count) / (2 * count);
            ends.iter()
                .for_each(|&(index, at)| routes[index].xs[at] = x);
        }
    }
}

/// Takes from layout-rs's drawing only where each edge passes each rank, from the top.
#[derive(Default)]
struct Lanes(Vec<Vec<i64>>);

impl RenderBackend for Lanes {
    fn draw_arrow(
        &mut self,
        path: &[(Vector, Vector)],
        _: bool,
        _: (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        self.0.push(
            path.iter()
                .map(|(_, point)| point.x.round() as i64)
                .collect(),
        );
    }

    fn draw_rect(
        &mut self,
        _: Vector,
        _: Vector,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_text(&mut self, _: Vector, _: &str, _: &StyleAttr) {}

    fn draw_line(&mut self, _: Vector, _: Vector, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Vector, _: Vector, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Vector, _: Vector, _: usize) -> ClipHandle {
        0
    }
}
