//! A job's grammar and input, read and parsed, and the picture that the job asks for.

use std::borrow::Cow;
use std::path::PathBuf;

use super::job::{FILE, Job, Shape, View};
use crate::diagnostic::Error;
use crate::grammar::Grammar;
use crate::notation::{Imports, ReadOptions};
use crate::parser::{Parse, ParseOptions, Parser};
use crate::render::{Look, Subject};
use crate::source::Source;
use crate::tree::{Forest, Tree};

/// A larger tree starts with its deep levels folded.
const UNFOLDED_NODES: usize = 1_500;
/// Lower than a terminal's, since someone is waiting for each keystroke.
const MAX_FOREST: usize = 5_000_000;

/// What `serve` was started with.
pub(crate) struct Home {
    pub file: Option<PathBuf>,
    pub options: ReadOptions,
}

impl Home {
    /// The grammar of a job as a source, and how to read it. Only the opened file may import files.
    pub(super) fn source(&self, job: &Job) -> (Source, ReadOptions) {
        let (name, mut options) = match &self.file {
            Some(path) if job.document == FILE => (path.to_string_lossy(), self.options.clone()),
            _ => (
                format!("{}.bnf", job.document).into(),
                ReadOptions::default(),
            ),
        };
        options.imports = match self.file.as_deref().and_then(|path| path.parent()) {
            Some(folder) if job.document == FILE => Imports::Beneath(folder.to_owned()),
            _ => Imports::None,
        };
        (Source::new(name, job.grammar.as_str()), options)
    }
}

pub(super) struct Bench<'j> {
    pub job: &'j Job,
    pub parser: Parser,
    pub input: Source,
}

/// What the picture shows.
pub(super) enum Exhibit<'p> {
    /// With its number among the input's trees, and whether another follows.
    Tree(Cow<'p, Tree>, usize, bool),
    Forest(&'p Forest),
}

impl<'j> Bench<'j> {
    pub fn new(job: &'j Job, source: Source, options: &ReadOptions) -> Result<Self, Error> {
        Ok(Self {
            job,
            parser: Parser::new(Grammar::read(source, options)?)?,
            input: Source::new(
                message!("page-input").text(job.language()),
                job.input.as_str(),
            ),
        })
    }

    pub fn options(&self) -> ParseOptions {
        ParseOptions {
            max_forest: MAX_FOREST,
            trace: self.job.view == View::Steps,
            ..ParseOptions::default()
        }
    }

    pub fn parse(&self) -> Result<Parse, Error> {
        self.parser.parse_with(self.input.clone(), &self.options())
    }

    pub fn exhibit<'p>(&self, parse: &'p Parse) -> Option<Exhibit<'p>> {
        let forest = parse.is_ambiguous().then(|| parse.forest()).flatten();
        let (tree, index, has_next) = match forest {
            Some(forest) if self.job.shape == Shape::Forest => {
                return Some(Exhibit::Forest(forest));
            }
            Some(forest) => {
                let mut trees = forest.trees().enumerate();
                let (index, tree) = trees
                    .by_ref()
                    .take(self.job.tree.saturating_add(1))
                    .last()?;
                (Cow::Owned(tree), index, trees.next().is_some())
            }
            None => (
                Cow::Borrowed(parse.tree().or_else(|| parse.partial_tree())?),
                0,
                false,
            ),
        };
        let tree = if self.job.shape == Shape::Ast {
            Cow::Owned(tree.ast())
        } else {
            tree
        };
        Some(Exhibit::Tree(tree, index, has_next))
    }

    pub fn look(&self, exhibit: &Exhibit<'_>) -> Look {
        Look {
            depth: match exhibit {
                Exhibit::Tree(tree, ..) => Subject::depth_within(tree, UNFOLDED_NODES),
                Exhibit::Forest(_) => None,
            },
            toggled: self.job.toggled.iter().copied().collect(),
            language: self.job.language(),
            color: false,
        }
    }
}

impl Exhibit<'_> {
    pub fn subject(&self) -> Subject<'_> {
        match self {
            Self::Tree(tree, ..) => Subject::Tree(tree),
            Self::Forest(forest) => Subject::Forest(forest),
        }
    }
}
