//! Rows and items in words, for tables and traces.

use super::rows::{Item, RowId, RowKind, Rows};
use crate::grammar::{Grammar, RuleOrigin};

/// In bytes.
const LONGEST_SPELLING: usize = 400;

impl Rows {
    /// A rule's label, or the piece of the rule that the row stands for.
    pub fn title(&self, grammar: &Grammar, id: RowId) -> String {
        let row = &self[id];
        let is_as_written = grammar.rule(row.rule).origin == RuleOrigin::Written;
        let is_readable = (1..=LONGEST_SPELLING).contains(&row.place.span.range().len());
        if row.is_rule() || !is_as_written || !is_readable {
            return self.spell_item(grammar, Item::Row(id));
        }
        let words: Vec<_> = row.place.text().split_whitespace().collect();
        words.join(" ")
    }

    /// The items, each piece by its title; or `ε`.
    pub fn spell(&self, grammar: &Grammar, items: &[Item]) -> String {
        if items.is_empty() {
            return "ε".to_owned();
        }
        let words = items.iter().map(|&item| match item {
            Item::Row(row) => self.title(grammar, row),
            _ => self.spell_item(grammar, item),
        });
        words.collect::<Vec<_>>().join(" ")
    }

    pub fn spell_item(&self, grammar: &Grammar, item: Item) -> String {
        let mut text = String::new();
        self.write_item(grammar, item, &mut text);
        text
    }

    /// Stops at a length that nobody reads: `x+` holds `x` twice, so nesting would double it.
    fn write_item(&self, grammar: &Grammar, item: Item, text: &mut String) {
        if text.len() > LONGEST_SPELLING {
            if !text.trim_end_matches([' ', '|', ',']).ends_with('…') {
                text.push('…');
            }
            return;
        }
        let row = match item {
            Item::Terminal(terminal) => return *text += &grammar.terminal(terminal).spelling,
            Item::Marker(_) => return text.push('·'),
            Item::Row(row) => &self[row],
        };
        let sequence = |items: &[Item], text: &mut String| {
            for (at, &item) in items.iter().enumerate() {
                *text += if at > 0 { " " } else { "" };
                self.write_item(grammar, item, text);
            }
            *text += if items.is_empty() { "ε" } else { "" };
        };
        let operand = |items: &[Item], suffix: &str, text: &mut String| {
            *text += if items.len() > 1 { "(" } else { "" };
            sequence(items, text);
            *text += if items.len() > 1 { ")" } else { "" };
            *text += suffix;
        };
        let first = row.productions.first().map_or(&[][..], |p| &p.items);
        match &row.kind {
            RowKind::Rule => *text += &grammar.rule(row.rule).label,
            RowKind::Optional => operand(first, "?", text),
            RowKind::Loop => operand(&first[..first.len() - 1], "*", text),
            RowKind::Counted { item, min, max } => {
                let bounds = match max {
                    Some(max) if max == min => format!("{{{min}}}"),
                    Some(max) => format!("{{{min},{max}}}"),
                    None => format!("{{{min},}}"),
                };
                operand(&[*item], &bounds, text);
            }
            RowKind::Group => {
                for (at, production) in row.productions.iter().enumerate() {
                    *text += if at > 0 { " | " } else { "(" };
                    sequence(&production.items, text);
                }
                text.push(')');
            }
            RowKind::Permutation(members) => {
                for (at, member) in members.iter().enumerate() {
                    *text += if at > 0 { ", " } else { "[| " };
                    let suffix = if member.is_optional { "?" } else { "" };
                    operand(&[member.item], suffix, text);
                }
                *text += " |]";
            }
        }
    }
}
