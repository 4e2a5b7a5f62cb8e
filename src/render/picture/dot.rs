//! A figure in Graphviz's language.

use std::io::{self, Write};

use super::figure::Figure;
use crate::render::outline::Role;

/// A DOT string, in which Graphviz finds neither an escape nor an entity. `\n` breaks a line.
pub(super) fn quoted(text: &str) -> String {
    let mut string = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => string.extend(['\\', character]),
            '&' => string += "&amp;",
            '\n' => string += "\\n",
            _ => string.push(character),
        }
    }
    string + "\""
}

pub(super) fn write_opening(name: &str, settings: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "digraph {name} {{\n  graph [{settings}];")?;
    writeln!(
        out,
        r##"  node [shape=box, style="rounded,filled", fontname="Helvetica", fontsize=12, height=0.3, width=0.3, color="#8aa9e8", fillcolor="#e8effd"];"##
    )?;
    writeln!(
        out,
        r##"  edge [color="#7d8b9e", fontname="Helvetica", fontsize=11];"##
    )
}

fn style(role: Role) -> &'static str {
    match role {
        Role::Rule => "",
        Role::Folded => ", peripheries=2",
        Role::Keyword => r##", style=filled, color="#dfa62b", fillcolor="#ffedc2""##,
        Role::Token => r##", style=filled, color="#55b37b", fillcolor="#dff5e6""##,
        Role::Empty | Role::More => r##", shape=circle, margin=0, style=dashed, color="#aab4c2""##,
        Role::Part => r##", color="#a688e0", fillcolor="#f1eafd""##,
        Role::Missing => r##", style="filled,dashed", color="#d9463e", fillcolor="#fde8e7""##,
        Role::Skipped => r##", style=filled, color="#d9463e", fillcolor="#fde8e7""##,
        Role::Ambiguous => r##", color="#b52d8b", fillcolor="#b52d8b", fontcolor=white"##,
        Role::Choice => r##", shape=circle, margin=0, color="#b52d8b", fillcolor="#fbe6f4""##,
    }
}

pub(crate) fn write_dot(figure: &Figure, out: &mut dyn Write) -> io::Result<()> {
    // In a forest, ordering each node's edges can contradict the order of the leaves.
    match figure.is_forest {
        true => write_opening("forest", "ranksep=0.4, nodesep=0.3", out)?,
        false => write_opening("tree", "ordering=out, ranksep=0.35, nodesep=0.2", out)?,
    }
    writeln!(
        out,
        "  edge [arrowhead={}];",
        if figure.is_forest { "vee" } else { "none" }
    )?;
    for (index, shape) in figure.shapes.iter().enumerate() {
        let label = match shape.note.as_str() {
            "" => quoted(&shape.label),
            note => quoted(&format!("{}\n{note}", shape.label)),
        };
        // Graphviz reads the escapes of a tooltip twice.
        let hover = quoted(&shape.hover.replace('\\', "\\\\"));
        writeln!(
            out,
            "  n{index} [label={label}, tooltip={hover}{}];",
            style(shape.role)
        )?;
    }
    for (index, shape) in figure.shapes.iter().enumerate() {
        for child in &shape.children {
            writeln!(out, "  n{index} -> n{child};")?;
        }
    }
    if figure.is_forest {
        write_input_row(figure, out)?;
    }
    writeln!(out, "}}")
}

fn write_input_row(figure: &Figure, out: &mut dyn Write) -> io::Result<()> {
    let shapes = figure.shapes.iter().enumerate();
    let mut leaves: Vec<_> = shapes
        .filter(|(_, shape)| shape.children.is_empty() && shape.role != Role::More)
        .map(|(index, shape)| (shape.span, index))
        .collect();
    leaves.sort_unstable();
    let names: Vec<_> = leaves.iter().map(|(_, at)| format!("n{at}")).collect();
    writeln!(
        out,
        "  {{ rank=sink; edge [style=invis]; {}; }}",
        names.join(" -> ")
    )
}
