//! Pictures: what they hold, their layout, and their SVG, DOT and PNG.

#[cfg(feature = "cli")]
mod arrangement;
mod canvas;
mod dot;
mod figure;
mod layers;
#[cfg(feature = "cli")]
mod network;
mod plan;
#[cfg(feature = "png")]
mod png;
#[cfg(feature = "cli")]
mod rails;
mod svg;
mod tidy;

pub(crate) use canvas::{Setting, Svg};
pub(crate) use dot::write_dot;
pub(crate) use figure::Figure;
#[cfg(feature = "png")]
pub(crate) use png::to_png;
pub(crate) use svg::figure_svg;
#[cfg(feature = "cli")]
pub(crate) use {
    canvas::STYLE,
    network::{Emphasis, Network, Vertex},
    rails::{anchor, rails_svg},
};
