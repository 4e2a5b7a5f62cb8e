//! The forms of a result, as the library offers them.

use super::caption::written;
use super::look::Look;
use super::rendering::{Form, Rendering, Subject};
use super::{outline, text};
use crate::diagnostic::Error;
use crate::tree::Tree;

fn render(subject: Subject<'_>, form: Form) -> Result<String, Error> {
    let rendering = Rendering::new(subject, form, &Look::default())?;
    Ok(written(|out| rendering.write(out)))
}

impl Tree {
    /// One line for each node, indented.
    pub fn to_text(&self) -> String {
        let look = Look::default();
        written(|out| text::write(outline::of_tree(self, &look), false, &look, out))
    }

    /// A node as `{rule, span, children}` and a leaf as `{token, text, span}`.
    ///
    /// # Errors
    /// If conjunctions are nested so deep that writing each first part twice passes the limit.
    pub fn to_json(&self) -> Result<String, Error> {
        render(Subject::Tree(self), Form::Json)
    }

    /// A graph for Graphviz.
    ///
    /// # Errors
    /// If the tree has over a million nodes.
    pub fn to_dot(&self) -> Result<String, Error> {
        render(Subject::Tree(self), Form::Dot)
    }

    /// A picture that needs no other file.
    ///
    /// # Errors
    /// If the tree has over a million nodes.
    pub fn to_svg(&self) -> Result<String, Error> {
        render(Subject::Tree(self), Form::Svg)
    }
}
