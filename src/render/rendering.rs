//! Trees and forests in each of their forms, within the limits on size.

use std::io::{self, Write};

use super::look::Look;
use super::outline::{self, Entry};
use super::picture::{self, Figure, Setting, Svg};
use super::{html, json, text};
use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::tree::Tree;

/// The most nodes in an SVG or DOT picture of trees.
const MAX_PICTURE_NODES: usize = 1_000_000;

#[derive(Clone, Copy)]
pub(crate) enum Subject<'a> {
    Tree(&'a Tree),
    /// Several trees of one input.
    Trees(&'a [Tree]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Text,
    /// One value with no line break after it, to be put into an object.
    Json,
    Dot,
    Svg,
    Png,
    Html,
}

type Writer<'a> = Box<dyn Fn(&mut dyn Write) -> io::Result<()> + 'a>;

/// A result that is known to be within the limits, and so is ready to be written.
pub(crate) struct Rendering<'a> {
    writer: Writer<'a>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Rendering<'a> {
    pub fn new(subject: Subject<'a>, form: Form, look: &Look) -> Result<Self, Diagnostic> {
        let look = look.clone();
        Ok(match form {
            Form::Text => Self::from_writer(move |out| {
                let are_numbered = matches!(subject, Subject::Trees(_));
                text::write(subject.entries(&look), are_numbered, &look, out)
            }),
            Form::Html => Self::from_writer(move |out| {
                html::write_foldable(subject.entries(&look), &subject.input(), look.language, out)
            }),
            Form::Json => Self::json(subject, look)?,
            Form::Dot => {
                let figure = subject.figure(&look, MAX_PICTURE_NODES)?;
                Self::from_writer(move |out| picture::write_dot(&figure, out))
            }
            Form::Svg => Self::svg(subject.svg(&look, MAX_PICTURE_NODES, Setting::File)?),
            Form::Png => Self::png(&subject.svg(&look, MAX_PICTURE_NODES, Setting::File)?)?,
        })
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        (self.writer)(out)
    }

    pub(super) fn from_writer(writer: impl Fn(&mut dyn Write) -> io::Result<()> + 'a) -> Self {
        Self {
            writer: Box::new(writer),
            warnings: Vec::new(),
        }
    }

    pub(super) fn svg(svg: Svg<'a>) -> Self {
        Self::from_writer(move |out| svg.write(out))
    }

    pub(super) fn png(_: &Svg<'_>) -> Result<Self, Diagnostic> {
        Err(Diagnostic::error("unsupported", message!("render-no-png")))
    }

    fn json(subject: Subject<'a>, look: Look) -> Result<Self, Diagnostic> {
        Ok(match subject {
            Subject::Tree(tree) => {
                json::check_size(tree, &look)?;
                Self::from_writer(move |out| json::write_tree(tree, &look, out))
            }
            Subject::Trees(trees) => {
                (trees.iter()).try_for_each(|tree| json::check_size(tree, &look))?;
                Self::from_writer(move |out| json::write_trees(trees, &look, out))
            }
        })
    }
}

impl<'a> Subject<'a> {
    /// A picture of at most `limit` nodes.
    pub fn svg(
        self,
        look: &Look,
        limit: usize,
        setting: Setting,
    ) -> Result<Svg<'static>, Diagnostic> {
        Ok(picture::figure_svg(self.figure(look, limit)?, setting))
    }

    fn figure(self, look: &Look, limit: usize) -> Result<Figure, Diagnostic> {
        Figure::new(self.entries(look), limit, look.language).ok_or_else(|| {
            Diagnostic::error("limit", message!("render-tree-too-large", limit = limit))
                .advise(message!("render-tree-too-large-advice"))
        })
    }

    fn entries(self, look: &'a Look) -> Box<dyn Iterator<Item = Entry<'a>> + 'a> {
        match self {
            Self::Tree(tree) => Box::new(outline::of_tree(tree, look)),
            Self::Trees(trees) => Box::new(trees.iter().flat_map(|it| outline::of_tree(it, look))),
        }
    }

    fn input(self) -> Source {
        match self {
            Self::Tree(tree) | Self::Trees([tree, ..]) => tree.source().clone(),
            Self::Trees([]) => Source::from(""),
        }
    }
}
