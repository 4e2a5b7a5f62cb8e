//! Graphs whose nodes have no order.

use std::io::{self, Write};

use super::arrangement::{Arrangement, Link, arrange};
use super::canvas::{Setting, Svg};
use super::dot::{quoted, write_opening};
use super::figure::LABEL_SIZE;
use super::plan::Point;
use crate::render::caption::{Face, Markup, pixel_width};

const LINE_HEIGHT: i64 = 17;
const PADDING: i64 = 10;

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
    pub edges: Vec<Link>,
}

impl Vertex {
    fn size(&self) -> Point {
        let lines = std::iter::once(&self.heading).chain(&self.lines);
        let widest = lines
            .map(|line| pixel_width(line, Face::Sans, LABEL_SIZE))
            .max();
        let height = 26 + LINE_HEIGHT * self.lines.len() as i64;
        Point {
            x: (widest.unwrap_or(0) + 2 * PADDING) & !1,
            y: height,
        }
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
        let sizes: Vec<_> = self.vertices.iter().map(Vertex::size).collect();
        let arrangement = arrange(&sizes, &self.edges)?;
        Some(Svg {
            extent: arrangement.size,
            title,
            setting: Setting::File,
            content: Box::new(move |out: &mut dyn Write| self.write_svg(&arrangement, out)),
        })
    }

    fn write_svg(&self, arrangement: &Arrangement, out: &mut dyn Write) -> io::Result<()> {
        writeln!(
            out,
            r#"<marker id="tip" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="6" markerHeight="6" orient="auto"><path class="tip" d="M0 0L8 4L0 8z"/></marker>"#
        )?;
        for path in &arrangement.paths {
            writeln!(
                out,
                r#"<path class="edge" marker-end="url(#tip)" d="{path}"/>"#
            )?;
        }
        for (vertex, &(corner, size)) in self.vertices.iter().zip(&arrangement.boxes) {
            write_vertex(vertex, corner, size, out)?;
        }
        for (Point { x, y }, text) in &arrangement.labels {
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
    Point { x, y }: Point,
    size: Point,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (width, height) = (size.x, size.y);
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
