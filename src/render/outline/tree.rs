//! A tree as an outline.

use super::entry::{Entry, Role, Sharing};
use crate::grammar::{Grammar, TerminalId};
use crate::render::look::Look;
use crate::tree::{Label, Node, Tree};

pub(super) fn token_role(grammar: &Grammar, terminal: TerminalId) -> Role {
    match grammar.terminal(terminal).literal() {
        Some(_) => Role::Keyword,
        None => Role::Token,
    }
}

struct Pending<'a> {
    node: Node<'a>,
    depth: usize,
    /// Among its siblings, from 1.
    place: usize,
    is_last: bool,
}

/// Lazy, so that a tree of any size can be written as it is walked.
pub(crate) fn of_tree<'a>(tree: &'a Tree, look: &'a Look) -> impl Iterator<Item = Entry<'a>> {
    let mut pending = vec![Pending {
        node: tree.root(),
        depth: 0,
        place: 1,
        is_last: true,
    }];
    let mut empty = None;
    std::iter::from_fn(move || {
        if empty.is_some() {
            return empty.take();
        }
        let next = pending.pop()?;
        let mut entry = entry(tree, &next, look);
        if entry.has_children() {
            let children = next.node.children();
            let count = children.len();
            if count > 0 && look.folds(next.node.index(), next.depth) {
                entry.role = Role::Folded;
            } else if count == 0 {
                empty = Some(entry.empty_child());
            } else {
                pending.extend(children.enumerate().rev().map(|(at, node)| Pending {
                    node,
                    depth: next.depth + 1,
                    place: at + 1,
                    is_last: at + 1 == count,
                }));
            }
        }
        Some(entry)
    })
}

fn entry<'a>(tree: &'a Tree, pending: &Pending<'a>, look: &Look) -> Entry<'a> {
    let node = pending.node;
    let role = match node.label() {
        Label::Rule(..) => Role::Rule,
        Label::Token(terminal) => token_role(&tree.grammar, terminal),
        Label::Part => Role::Part,
        Label::Missing(_) => Role::Missing,
        Label::Skipped => Role::Skipped,
    };
    let name = match role {
        Role::Part => (message!("render-part", number = pending.place).text(look.language)).into(),
        _ => node.name().into(),
    };
    Entry {
        depth: pending.depth,
        is_last: pending.is_last,
        role,
        name,
        text: node.text(),
        span: node.span(),
        node: Some(node.index()),
        sharing: Sharing::Alone,
    }
}
