//! What the page asks a worker to do.

use serde::Deserialize;

use crate::diagnostic::Language;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub(super) enum Task {
    /// Everything that the page shows as one types.
    Update,
    Fix,
    Svg,
    Png,
    Dot,
    Rust,
    Python,
    Report,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub(super) enum View {
    #[default]
    Tree,
    Steps,
    Sets,
    Table,
    Railroad,
    Value,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub(super) enum Shape {
    #[default]
    Tree,
    Ast,
    Forest,
}

#[derive(Debug, Deserialize)]
pub(super) struct Job {
    pub task: Task,
    pub grammar: String,
    #[serde(default)]
    pub input: String,
    /// [`FILE`], an example's name, or anything else for a grammar that has no home.
    #[serde(default)]
    pub document: String,
    #[serde(default)]
    language: String,
    #[serde(default)]
    pub view: View,
    #[serde(default)]
    pub shape: Shape,
    /// Which tree of an ambiguous input, from 0.
    #[serde(default)]
    pub tree: usize,
    /// The nodes that the user has folded or unfolded.
    #[serde(default)]
    pub toggled: Vec<u32>,
    /// Who asks: a page's newer update takes the place of its older one.
    pub page: Option<String>,
}

/// The document that is the opened file.
pub(super) const FILE: &str = "file";
pub(super) const LANGUAGES: [Language; 2] = [Language::English, Language::Ukrainian];

pub(super) fn language_tagged(tag: &str) -> Option<Language> {
    LANGUAGES
        .into_iter()
        .find(|language| tag.starts_with(language.tag()))
}

impl Job {
    pub fn language(&self) -> Language {
        language_tagged(&self.language).unwrap_or_default()
    }
}
