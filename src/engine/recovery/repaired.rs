//! An input with its repairs made, from which a partial tree is parsed.
//!
//! Each token that was put in takes up one made-up byte, so that positions stay distinct.

use super::Edit;
use crate::engine::{Input, Tokens};
use crate::grammar::TerminalId;
use crate::lexer::Token;
use crate::source::Span;
use crate::tree::{Label, Nodes, Tree, Visit};

pub(crate) struct Repaired<'a> {
    input: Input<'a>,
    /// Each edit, with the made-up bytes before it.
    edits: Vec<(&'a Edit, u32)>,
}

impl<'a> Repaired<'a> {
    pub fn new(input: Input<'a>, edits: impl Iterator<Item = &'a Edit>) -> Self {
        let with_shift = |shift: &mut u32, edit: &'a Edit| {
            *shift += edit.inserted.len() as u32;
            Some((edit, *shift - edit.inserted.len() as u32))
        };
        Self {
            input,
            edits: edits.scan(0, with_shift).collect(),
        }
    }

    /// The nodes of a tree parsed from these tokens, with true spans and the damage marked.
    pub fn restore(&self, tree: &Tree) -> Nodes {
        let mut nodes = Nodes::default();
        let mut firsts = Vec::new();
        let mut removals = self
            .edits
            .iter()
            .filter(|(edit, _)| !edit.removed.is_empty())
            .peekable();
        let mut end = 0;
        let mut mark_removed = |before: u32, nodes: &mut Nodes, end: &mut u32| {
            while let Some((edit, _)) =
                removals.next_if(|(edit, shift)| edit.position + shift <= before)
            {
                nodes.push_leaf(Label::Skipped, edit.removed);
                *end = edit.removed.end;
            }
        };
        for visit in tree.root().walk() {
            match visit {
                Visit::Enter(_) => firsts.push(nodes.len()),
                Visit::Leave(node) => {
                    let first = firsts.pop().unwrap_or(0);
                    let Label::Token(terminal) = node.label() else {
                        if firsts.is_empty() {
                            mark_removed(u32::MAX, &mut nodes, &mut end);
                        }
                        nodes.close(node.label(), first, end);
                        continue;
                    };
                    let Span {
                        start,
                        end: made_up_end,
                    } = node.span();
                    mark_removed(start, &mut nodes, &mut end);
                    match self.locate(start) {
                        Ok(_) => {
                            nodes.push_leaf(Label::Missing(terminal), Span { start: end, end })
                        }
                        Err((_, shift)) => {
                            end = made_up_end - shift;
                            nodes.push_leaf(
                                node.label(),
                                Span {
                                    start: start - shift,
                                    end,
                                },
                            );
                        }
                    }
                }
            }
        }
        nodes
    }

    /// The token put in at a position, or else the true offset to read on from and the made-up
    /// bytes before it.
    fn locate(&self, position: u32) -> Result<TerminalId, (u32, u32)> {
        let passed = self
            .edits
            .partition_point(|(edit, shift)| edit.position + shift <= position);
        let Some(&(edit, shift)) = self.edits[..passed].last() else {
            return Err((position, 0));
        };
        let inserted = edit
            .inserted
            .get((position - edit.position - shift) as usize);
        let shift = shift + edit.inserted.len() as u32;
        inserted
            .copied()
            .ok_or_else(|| ((position - shift).max(edit.removed.end), shift))
    }
}

impl Tokens for Repaired<'_> {
    fn after(&mut self, position: u32, tokens: &mut Vec<Token>) {
        match self.locate(position) {
            Ok(terminal) => {
                tokens.clear();
                tokens.push(Token {
                    terminal,
                    span: Span {
                        start: position,
                        end: position + 1,
                    },
                });
            }
            // Another edit may start just where removed text ends.
            Err((offset, shift)) if offset + shift > position => self.after(offset + shift, tokens),
            Err((offset, shift)) => {
                self.input.after(offset, tokens);
                let next = self
                    .edits
                    .partition_point(|(edit, shift)| edit.position + shift <= position);
                let limit = self
                    .edits
                    .get(next)
                    .map_or(u32::MAX, |(edit, _)| edit.position);
                tokens.retain(|token| token.span.end <= limit);
                for token in tokens {
                    token.span = Span {
                        start: token.span.start + shift,
                        end: token.span.end + shift,
                    };
                }
            }
        }
    }
}
