//! Graphs whose nodes have no order, laid out by layout-rs.

use std::io::{self, Write};

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point as Vector, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::canvas::{Setting, Svg};
use super::dot::{quoted, write_opening};
use super::figure::LABEL_SIZE;
use super::plan::Point;
use crate::render::caption::{Face, Markup, pixel_width};

/// The layout's time grows much faster than these.
pub(crate) const MAX_LAID_OUT_NODES: usize = 120;
pub(crate) const MAX_LAID_OUT_EDGES: usize = 300;

const LINE_HEIGHT: i64 = 17;
const PADDING: i64 = 10;
/// layout-rs takes each character to be as wide as its font is high.
const CHARACTER_WIDTH: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Emphasis {
    None,
    Start,
    Conflict,
}

pub(crate) struct Vertex {
    pub heading: String,
    pub lines: Vec<String>,
    pub emphasis: Emphasis,
}

/// There is at least one vertex, and at most one edge from one to another.
pub(crate) struct Network {
    pub name: &'static str,
    pub vertices: Vec<Vertex>,
    pub edges: Vec<(usize, usize, String)>,
}

impl Vertex {
    fn size(&self) -> Vector {
        let lines = std::iter::once(&self.heading).chain(&self.lines);
        let widest = lines
            .map(|line| pixel_width(line, Face::Sans, LABEL_SIZE))
            .max();
        let height = 26 + LINE_HEIGHT * self.lines.len() as i64;
        Vector::new((widest.unwrap_or(0) + 2 * PADDING) as f64, height as f64)
    }
}

impl Network {
    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        write_opening(self.name, "nodesep=0.3", out)?;
        for (index, vertex) in self.vertices.iter().enumerate() {
            let mut label = quoted(&vertex.heading);
            for (at, line) in vertex.lines.iter().enumerate() {
                // `\l` ends a line that is set flush left.
                let before = if at == 0 { r#" + "\n""# } else { "" };
                label += &format!(r#"{before} + {} + "\l""#, quoted(line));
            }
            let style = match vertex.emphasis {
                Emphasis::None => "",
                Emphasis::Start => ", penwidth=2.5",
                Emphasis::Conflict => r##", color="#d9463e", fillcolor="#fde8e7""##,
            };
            writeln!(out, "  n{index} [label={label}{style}];")?;
        }
        for (from, to, label) in &self.edges {
            writeln!(out, "  n{from} -> n{to} [label={}];", quoted(label))?;
        }
        writeln!(out, "}}")
    }

    /// `None` if the graph is too large to lay out.
    pub fn svg(self, title: String) -> Option<Svg<'static>> {
        if self.vertices.len() > MAX_LAID_OUT_NODES || self.edges.len() > MAX_LAID_OUT_EDGES {
            return None;
        }
        let mut sketch = self.lay_out();
        let [least, most] = sketch.bounds();
        sketch.origin = least;
        let size = most.sub(least);
        Some(Svg {
            extent: Point {
                x: size.x.ceil() as i64,
                y: size.y.ceil() as i64,
            },
            title,
            setting: Setting::File,
            content: Box::new(move |out: &mut dyn Write| sketch.write(&self.vertices, out)),
        })
    }

    fn lay_out(&self) -> Sketch {
        let orientation = Orientation::TopToBottom;
        let mut graph = VisualGraph::new(orientation);
        let add = |vertex: &Vertex| {
            let (shape, look, size) = (ShapeKind::new_box(""), StyleAttr::simple(), vertex.size());
            let mut element = Element::create(shape, look, orientation, size);
            element.pos = Position::new(
                Vector::zero(),
                size,
                Vector::zero(),
                Vector::new(30.0, 50.0),
            );
            graph.add_node(element)
        };
        let handles: Vec<_> = self.vertices.iter().map(add).collect();
        for (from, to, label) in &self.edges {
            let room = pixel_width(label, Face::Sans, LABEL_SIZE) as usize / CHARACTER_WIDTH;
            let mut arrow = Arrow::simple(&format!("{label:room$}"));
            arrow.look.font_size = CHARACTER_WIDTH;
            graph.add_edge(arrow, handles[*from], handles[*to]);
        }
        let mut sketch = Sketch {
            origin: Vector::zero(),
            boxes: Vec::new(),
            curves: Vec::new(),
            labels: Vec::new(),
        };
        graph.do_it(false, false, false, &mut sketch);
        sketch
    }
}

/// What layout-rs drew, kept so that it can be written with our own styles and escaping.
struct Sketch {
    origin: Vector,
    /// The corner and size of each vertex.
    boxes: Vec<(Vector, Vector)>,
    /// A start, a control point, then a control point and a point for each piece. The last
    /// point has the arrowhead.
    curves: Vec<Vec<Vector>>,
    labels: Vec<(Vector, String)>,
}

impl Sketch {
    fn bounds(&self) -> [Vector; 2] {
        let corners = (self.boxes.iter()).flat_map(|&(corner, size)| [corner, corner.add(size)]);
        let label_corners = self.labels.iter().flat_map(|(middle, text)| {
            let half = Vector::new(pixel_width(text, Face::Sans, LABEL_SIZE) as f64 / 2.0, 8.0);
            [middle.sub(half), middle.add(half)]
        });
        let points = corners
            .chain(label_corners)
            .chain(self.curves.iter().flatten().copied());
        points.fold(
            [Vector::splat(f64::MAX), Vector::splat(f64::MIN)],
            |[least, most], point| {
                [
                    Vector::new(least.x.min(point.x), least.y.min(point.y)),
                    Vector::new(most.x.max(point.x), most.y.max(point.y)),
                ]
            },
        )
    }

    fn write(&self, vertices: &[Vertex], out: &mut dyn Write) -> io::Result<()> {
        let whole = |point: Vector| {
            let point = point.sub(self.origin);
            (point.x.round() as i64, point.y.round() as i64)
        };
        writeln!(
            out,
            r#"<marker id="tip" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="6" markerHeight="6" orient="auto"><path class="tip" d="M0 0L8 4L0 8z"/></marker>"#
        )?;
        for curve in &self.curves {
            write!(out, r#"<path class="edge" marker-end="url(#tip)" d=""#)?;
            for (at, &point) in curve.iter().enumerate() {
                let command = match at {
                    0 => 'M',
                    1 => 'C',
                    4 => 'S',
                    _ => ' ',
                };
                let (x, y) = whole(point);
                write!(out, "{command}{x} {y}")?;
            }
            writeln!(out, r#""/>"#)?;
        }
        for (vertex, &(corner, size)) in vertices.iter().zip(&self.boxes) {
            write_vertex(vertex, whole(corner), size, out)?;
        }
        for (middle, text) in &self.labels {
            let (x, y) = whole(*middle);
            writeln!(
                out,
                r#"<text class="over" x="{x}" y="{}">{}</text>"#,
                y + 4,
                Markup(text)
            )?;
        }
        Ok(())
    }
}

fn write_vertex(
    vertex: &Vertex,
    (x, y): (i64, i64),
    size: Vector,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (width, height) = (size.x as i64, size.y as i64);
    let (radius, heading) = if vertex.lines.is_empty() {
        (13, "")
    } else {
        (8, r#" class="name""#)
    };
    let class = match vertex.emphasis {
        Emphasis::None => "rule",
        Emphasis::Start => "rule root",
        Emphasis::Conflict => "conflict",
    };
    write!(
        out,
        r#"<g class="{class}"><rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}"/><text{heading} x="{}" y="{}">{}</text>"#,
        x + width / 2,
        y + 17,
        Markup(&vertex.heading)
    )?;
    for (line, number) in vertex.lines.iter().zip(1..) {
        let (x, y) = (x + PADDING, y + 17 + number * LINE_HEIGHT);
        write!(
            out,
            r#"<text class="start" x="{x}" y="{y}">{}</text>"#,
            Markup(line)
        )?;
    }
    writeln!(out, "</g>")
}

impl RenderBackend for Sketch {
    fn draw_rect(
        &mut self,
        corner: Vector,
        size: Vector,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
        self.boxes.push((corner, size));
    }

    fn draw_text(&mut self, middle: Vector, text: &str, _: &StyleAttr) {
        if !text.is_empty() {
            self.labels.push((middle, text.trim_end().to_owned()));
        }
    }

    fn draw_arrow(
        &mut self,
        path: &[(Vector, Vector)],
        _: bool,
        (points_back, _): (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        let mut curve: Vec<_> = path.iter().flat_map(|&(a, b)| [a, b]).collect();
        if points_back {
            // Turned round, each inner point's control point is the mirror of the one that it had.
            for at in (2..curve.len() - 2).step_by(2) {
                (curve[at], curve[at + 1]) =
                    (curve[at + 1], curve[at + 1].scale(2.0).sub(curve[at]));
            }
            curve.reverse();
        }
        self.curves.push(curve);
    }

    // Only boxes and arrows are given to the layout.
    fn draw_line(&mut self, _: Vector, _: Vector, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Vector, _: Vector, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Vector, _: Vector, _: usize) -> ClipHandle {
        0
    }
}
