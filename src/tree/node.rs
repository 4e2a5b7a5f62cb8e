//! A view of one node of a tree.

use std::fmt;

use super::{Label, Tree};
use crate::grammar::Grammar;
use crate::source::Span;

/// What a [`Node`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// A rule, with what it matched as children.
    Rule,
    /// A token of the input.
    Token,
    /// One positive part of a conjunction: the children of such a rule are its parts.
    Part,
    /// In a partial tree, a token that the input lacks.
    Missing,
    /// In a partial tree, text that had to be passed over.
    Skipped,
}

impl Label {
    pub(super) fn kind(self) -> NodeKind {
        match self {
            Self::Rule(..) => NodeKind::Rule,
            Self::Token(_) => NodeKind::Token,
            Self::Part => NodeKind::Part,
            Self::Missing(_) => NodeKind::Missing,
            Self::Skipped => NodeKind::Skipped,
        }
    }

    pub(super) fn name(self, grammar: &Grammar) -> &str {
        match self {
            Self::Rule(rule, _) => &grammar.rule(rule).name,
            Self::Token(terminal) | Self::Missing(terminal) => &grammar.terminal(terminal).spelling,
            Self::Part => "&",
            Self::Skipped => "",
        }
    }
}

/// A step of [`Node::walk`]. Leaves are entered and left too, and there will be no third kind.
#[derive(Clone, Copy, Debug)]
pub enum Visit<'t> {
    /// Before the node's children.
    Enter(Node<'t>),
    /// After the node's children.
    Leave(Node<'t>),
}

/// A node or a leaf of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree,
    index: u32,
}

impl<'t> Node<'t> {
    pub(super) fn new(tree: &'t Tree, index: u32) -> Self {
        Self { tree, index }
    }

    /// Its number in the tree: children come before their parent.
    pub(crate) fn index(self) -> u32 {
        self.index
    }

    pub(crate) fn label(self) -> Label {
        self.tree.nodes.label(self.index)
    }

    /// What it stands for.
    pub fn kind(self) -> NodeKind {
        self.label().kind()
    }

    /// A rule's name, or a terminal's spelling: `"+"` in quotes for a literal, `id` for a token.
    pub fn name(self) -> &'t str {
        self.label().name(&self.tree.grammar)
    }

    /// From its first token to its last. With no tokens, empty at the end of the token before.
    pub fn span(self) -> Span {
        let nodes = &self.tree.nodes;
        if self.label().is_leaf() {
            return nodes.leaf_span(self.index);
        }
        let end = nodes.end(self.index);
        let token = self.tree.next_token(nodes.first(self.index));
        let start = if token < self.index {
            nodes.leaf_span(token).start
        } else {
            end
        };
        Span { start, end }
    }

    /// The text of its [`span`](Self::span).
    pub fn text(self) -> &'t str {
        &self.tree.source.text()[self.span().range()]
    }

    /// Its children, in order.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'t>> + ExactSizeIterator {
        let backwards: Vec<_> = self.children_backwards().collect();
        backwards.into_iter().rev()
    }

    pub(crate) fn child_count(self) -> usize {
        self.children_backwards().count()
    }

    /// Visits this node and all below it in reading order.
    pub fn walk(self) -> impl Iterator<Item = Visit<'t>> {
        let mut pending = vec![Visit::Enter(self)];
        std::iter::from_fn(move || {
            let visit = pending.pop()?;
            if let Visit::Enter(node) = visit {
                pending.push(Visit::Leave(node));
                pending.extend(node.children_backwards().map(Visit::Enter));
            }
            Some(visit)
        })
    }

    fn children_backwards(self) -> impl Iterator<Item = Node<'t>> {
        let children = self.tree.nodes.children_backwards(self.index);
        children.map(move |index| Self::new(self.tree, index))
    }
}

/// One line, as `rule[child child]` with each leaf as its text.
impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut gap = "";
        for visit in self.walk() {
            match visit {
                Visit::Enter(node) => {
                    match node.kind() {
                        NodeKind::Rule | NodeKind::Part => write!(f, "{gap}{}[", node.name())?,
                        NodeKind::Token => write!(f, "{gap}{}", node.text())?,
                        NodeKind::Missing => write!(f, "{gap}⟨+{}⟩", node.name())?,
                        NodeKind::Skipped => write!(f, "{gap}⟨-{}⟩", node.text())?,
                    }
                    gap = "";
                }
                Visit::Leave(node) => {
                    if !node.label().is_leaf() {
                        f.write_str("]")?;
                    }
                    gap = " ";
                }
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
