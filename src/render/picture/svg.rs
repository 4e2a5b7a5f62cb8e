//! A figure as SVG.

use std::io::{self, Write};

use super::canvas::{Setting, Svg};
use super::figure::{Figure, LABEL_SIZE, Shape, face};
use super::plan::{Edge, Plan, Point};
use super::{layers, tidy};
use crate::render::caption::{Face, Markup, pixel_width, shortened};
use crate::render::outline::Role;

const HEADING_HEIGHT: i64 = 34;
/// A narrow picture is widened to this for the sake of its heading.
const HEADING_ROOM: i64 = 360;
/// Choices take this many colours in turn.
const WAYS: usize = 3;

pub(crate) fn figure_svg(figure: Figure, setting: Setting) -> Svg<'static> {
    let plan = match figure.is_forest {
        true => layers::plan(&figure),
        false => tidy::plan(&figure),
    };
    let heading = match setting {
        Setting::File => fitted(&figure.title, plan.size.x.max(HEADING_ROOM)),
        Setting::Page | Setting::Workbench => String::new(),
    };
    let are_numbered = figure.roots.len() > 1;
    let rows = i64::from(!heading.is_empty()) + i64::from(are_numbered);
    let width = (plan.size.x).max(pixel_width(&heading, Face::Mono, LABEL_SIZE));
    let (left, top) = ((width - plan.size.x) / 2, rows * HEADING_HEIGHT);
    let extent = Point {
        x: width,
        y: plan.size.y + top,
    };
    let title = figure.title.clone();
    let content = Box::new(move |out: &mut dyn Write| {
        if !heading.is_empty() {
            let (x, heading) = (width / 2, Markup(&heading));
            writeln!(
                out,
                r#"<text class="heading mono" x="{x}" y="12">{heading}</text>"#
            )?;
        }
        writeln!(out, r#"<g transform="translate({left} {top})">"#)?;
        for (at, &root) in figure.roots.iter().enumerate().filter(|_| are_numbered) {
            let (x, number) = (plan.tops[root].x, at + 1);
            writeln!(
                out,
                r#"<text class="heading" x="{x}" y="-10">{number}</text>"#
            )?;
        }
        write_content(&figure, &plan, setting, out)?;
        writeln!(out, "</g>")
    });
    Svg {
        extent,
        title,
        setting,
        content,
    }
}

fn fitted(text: &str, room: i64) -> String {
    let mut columns = (room as f64 / (LABEL_SIZE * 0.61)) as usize;
    loop {
        let line = shortened(text, columns);
        if pixel_width(&line, Face::Mono, LABEL_SIZE) <= room {
            return line;
        }
        columns = columns * 9 / 10;
    }
}

fn write_content(
    figure: &Figure,
    plan: &Plan,
    setting: Setting,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut accents = vec![""; figure.shapes.len()];
    for &root in &figure.roots {
        if figure.shapes[root].role == Role::Rule {
            accents[root] = " root";
        }
    }
    for shape in figure.shapes.iter().filter(|it| it.role == Role::Ambiguous) {
        for (at, &choice) in shape.children.iter().enumerate() {
            if figure.shapes[choice].role == Role::Choice {
                accents[choice] = [" way0", " way1", " way2"][at % WAYS];
            }
        }
    }
    for edge in &plan.edges {
        let accent = match figure.shapes[edge.from].role {
            _ if edge.is_back => " back",
            Role::Ambiguous => " pick",
            Role::Choice => accents[edge.from],
            _ => "",
        };
        write_edge(edge, accent, setting, out)?;
    }
    for (index, shape) in figure.shapes.iter().enumerate() {
        write!(
            out,
            r#"<g class="{}{}""#,
            shape.role.class(),
            accents[index]
        )?;
        if setting == Setting::Workbench {
            let (start, end) = (shape.span.start, shape.span.end);
            write!(out, r#" data-shape="{index}" data-span="{start} {end}""#)?;
            if let Some(node) = shape.node {
                write!(out, r#" data-node="{node}""#)?;
            }
        }
        write!(out, "><title>{}</title>", Markup(&shape.hover))?;
        write_shape(shape, plan.tops[index], out)?;
        writeln!(out, "</g>")?;
    }
    Ok(())
}

fn write_edge(edge: &Edge, accent: &str, setting: Setting, out: &mut dyn Write) -> io::Result<()> {
    write!(out, r#"<path class="edge{accent}" d="{}""#, edge.path)?;
    if setting == Setting::Workbench {
        write!(out, r#" data-from="{}" data-to="{}""#, edge.from, edge.to)?;
    }
    writeln!(out, "/>")?;
    if edge.is_back {
        let start = edge.path.split('V').next().unwrap_or_default();
        writeln!(out, r#"<path class="tip back" d="{start}l4 8h-8z"/>"#)?;
    }
    Ok(())
}

fn write_shape(shape: &Shape, Point { x, y }: Point, out: &mut dyn Write) -> io::Result<()> {
    let Shape { width, height, .. } = *shape;
    let left = x - width / 2;
    let radius = match shape.role {
        Role::Keyword | Role::Token | Role::Missing | Role::Skipped => 4,
        _ => height.min(26) / 2,
    };
    let mut rectangle = |left: i64, y: i64, width: i64| {
        write!(
            out,
            r#"<rect x="{left}" y="{y}" width="{width}" height="{height}" rx="{radius}"/>"#
        )
    };
    if shape.role == Role::Folded {
        // A second card shows from under the first.
        rectangle(left + 4, y + 4, width - 8)?;
    }
    rectangle(left, y, width)?;
    let class = match face(shape.role) {
        Face::Mono => r#" class="mono""#,
        Face::Sans => "",
    };
    let baseline = y + height.min(26) / 2 + 4;
    write!(
        out,
        r#"<text{class} x="{x}" y="{baseline}">{}</text>"#,
        Markup(&shape.label)
    )?;
    if !shape.note.is_empty() {
        let (y, note) = (baseline + 14, Markup(&shape.note));
        write!(out, r#"<text class="note" x="{x}" y="{y}">{note}</text>"#)?;
    }
    Ok(())
}
