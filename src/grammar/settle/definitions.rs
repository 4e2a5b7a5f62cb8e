//! One definition for each name.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::grammar::RuleOrigin;
use crate::grammar::draft::{Definition, Draft, Form, Role};
use crate::grammar::spelling::exact_key;

/// A repeated name adds alternatives.
pub(super) fn merge_repeated(draft: &mut Draft, report: &mut Vec<Diagnostic>) {
    let mut merged: Vec<Definition> = Vec::with_capacity(draft.definitions.len());
    let mut indices = FxHashMap::default();
    for mut definition in std::mem::take(&mut draft.definitions) {
        parameters_to_indices(&mut definition, report);
        match indices.entry(exact_key(&definition.name)) {
            Entry::Vacant(entry) => {
                entry.insert(merged.len());
                merged.push(definition);
            }
            Entry::Occupied(entry) => add(&mut merged[*entry.get()], definition, report),
        }
    }
    for definition in merged.iter().filter(|definition| definition.extends) {
        let words = message!("read-extends-nothing", name = &definition.name);
        report.push(Diagnostic::warning("undefined-rule", words).at(&definition.place));
    }
    draft.definitions = merged;
}

fn add(first: &mut Definition, later: Definition, report: &mut Vec<Diagnostic>) {
    let keeps_attributes = later.attributes.is_empty() || later.attributes == first.attributes;
    if first.parameters.len() != later.parameters.len() || !keeps_attributes {
        let words = message!("read-other-parameters", name = &later.name);
        let error = Diagnostic::error("syntax", words).at(&later.place);
        report.push(error.label(&first.place, message!("read-first-definition")));
        return;
    }
    // A pattern beside other alternatives is only one of them.
    let is_pattern = |definition: &Definition| matches!(&definition.alternatives[..], [only] if matches!(only.form, Form::Pattern(_)));
    first.role = match (first.role, later.role) {
        (Role::Token, Role::Rule) if is_pattern(first) => Role::Rule,
        (Role::Rule, role) if !is_pattern(&later) => role,
        (role, _) => role,
    };
    first.extends &= later.extends;
    first.alternatives.extend(later.alternatives);
}

fn parameters_to_indices(definition: &mut Definition, report: &mut Vec<Diagnostic>) {
    if !definition.is_macro() {
        return;
    }
    let mut indices = FxHashMap::default();
    for (index, name) in definition.parameters.iter().enumerate() {
        if indices.insert(exact_key(name), index).is_some() {
            let words = message!("read-parameter-twice", name = name);
            report.push(Diagnostic::error("syntax", words).at(&definition.place));
        }
    }
    definition.rewrite(&mut |term| {
        if let Form::Name(name, _) = &term.form
            && let Some(&index) = indices.get(&exact_key(name))
        {
            term.form = Form::Parameter(index);
        }
    });
}

pub(super) fn written_names(draft: &Draft) -> Vec<String> {
    let definitions = draft.definitions.iter();
    definitions
        .filter(|definition| definition.origin == RuleOrigin::Written)
        .map(|definition| definition.name.clone())
        .collect()
}
