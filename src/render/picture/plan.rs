//! Where the shapes of a figure stand, and how its edges run.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Point {
    pub x: i64,
    pub y: i64,
}

#[derive(Debug)]
pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    /// SVG path data.
    pub path: String,
    /// Whether it leads up, round a cycle.
    pub is_back: bool,
}

/// Everything lies between the origin and `size`.
#[derive(Debug, Default)]
pub(super) struct Plan {
    /// The middle of the top of each shape.
    pub tops: Vec<Point>,
    pub edges: Vec<Edge>,
    pub size: Point,
}
