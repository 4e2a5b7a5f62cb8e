//! YARD's modules: a name means the module's own rule, or a public one of a module that it opens.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::Diagnostic;
use crate::grammar::draft::{Draft, Form, Scope, Term, fresh_name};

/// Gives rules of one name in different modules different names, and makes each use say which it means.
pub(super) fn flatten(draft: &mut Draft, report: &mut Vec<Diagnostic>) {
    let mut taken = FxHashSet::default();
    // By module and name: the name that is unique, and whether the rule is public.
    let mut rules: FxHashMap<(String, String), (String, bool)> = FxHashMap::default();
    for definition in &mut draft.definitions {
        let Some(scope) = &definition.scope else {
            continue;
        };
        let name = &definition.name;
        let (unique, is_public) = rules
            .entry((scope.module.clone(), name.clone()))
            .or_insert_with(|| {
                let wanted = if taken.contains(name) {
                    format!("{}_{name}", scope.module)
                } else {
                    name.clone()
                };
                (fresh_name(&wanted, &mut taken), false)
            });
        *is_public |= scope.is_public;
        if unique != name {
            definition.node_name = Some(std::mem::replace(&mut definition.name, unique.clone()));
        }
    }
    let mut qualify = |term: &mut Term, scope: &Scope, parameters: &[String]| {
        let Form::Name(name, _) = &mut term.form else {
            return;
        };
        let find = |module: &String| rules.get(&(module.clone(), name.clone()));
        let opened = || {
            scope
                .opened
                .iter()
                .rev()
                .filter_map(find)
                .find(|(_, is_public)| *is_public)
        };
        match find(&scope.module).or_else(opened) {
            _ if parameters.contains(name) => {}
            Some((unique, _)) => name.clone_from(unique),
            None if taken.contains(name) => {
                let words = message!("read-not-visible", name = &*name, module = &scope.module);
                report.push(Diagnostic::warning("undefined-rule", words).at(&term.place));
            }
            None => {}
        }
    };
    for definition in &mut draft.definitions {
        let Some(scope) = definition.scope.take() else {
            continue;
        };
        let parameters = definition.parameters.clone();
        definition.rewrite(&mut |term| qualify(term, &scope, &parameters));
        // The mark of the start rule is at the place of its definition.
        let is_marked = |start: &&mut Term| {
            start.place.span == definition.place.span
                && start.place.source.is_same(&definition.place.source)
        };
        if let Some(start) = draft.start.as_mut().filter(is_marked) {
            qualify(start, &scope, &[]);
        }
    }
}
