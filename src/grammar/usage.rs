//! Which definitions become rules, which become terminals, and which only help to spell a token.

use super::draft::{Definition, Form, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Usage {
    Rule,
    Token,
    /// A macro, or a part of tokens and exceptions that matches nothing by itself.
    None,
}

pub(crate) fn usages(definitions: &[Definition], start: usize, skips: &[Term]) -> Vec<Usage> {
    let mut as_symbols = vec![Vec::new(); definitions.len()];
    let mut spelled: Vec<usize> = skips.iter().flat_map(rules_in).collect();
    for (index, definition) in definitions.iter().enumerate() {
        if definition.is_token() {
            spelled.extend(definition.uses().filter(|&used| used != index));
        } else {
            for alternative in &definition.alternatives {
                sort_uses(alternative, &mut as_symbols[index], &mut spelled);
            }
        }
    }
    let mut is_part = vec![false; definitions.len()];
    while let Some(index) = spelled.pop() {
        if !std::mem::replace(&mut is_part[index], true) {
            spelled.extend(definitions[index].uses());
        }
    }
    let mut usages = vec![Usage::None; definitions.len()];
    let wholes = (0..definitions.len()).filter(|&it| !is_part[it] && !definitions[it].is_macro());
    let mut pending: Vec<usize> = wholes.chain([start]).collect();
    while let Some(index) = pending.pop() {
        usages[index] = if definitions[index].is_token() {
            Usage::Token
        } else {
            Usage::Rule
        };
        pending.append(&mut as_symbols[index]);
    }
    usages
}

fn sort_uses(term: &Term, as_symbols: &mut Vec<usize>, spelled: &mut Vec<usize>) {
    match term.form {
        Form::Rule(index) => as_symbols.push(index),
        Form::Except => spelled.extend(rules_in(term)),
        _ => (term.items.iter()).for_each(|item| sort_uses(item, as_symbols, spelled)),
    }
}

fn rules_in(term: &Term) -> impl Iterator<Item = usize> {
    term.descendants().filter_map(Term::rule)
}
