//! Pictures: what they hold, their layout, and their SVG, DOT and PNG.

mod canvas;
mod dot;
mod figure;
mod layers;
mod plan;
mod svg;
mod tidy;

pub(crate) use canvas::{STYLE, Setting, Svg};
pub(crate) use dot::write_dot;
pub(crate) use figure::Figure;
pub(crate) use svg::figure_svg;
