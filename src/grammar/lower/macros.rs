//! Each macro call becomes a rule; equal calls share one.

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::Diagnostic;
use crate::grammar::RuleOrigin;
use crate::grammar::draft::{Definition, Draft, Form, Term, fresh_name};
use crate::grammar::spelling::tidy;
use crate::source::Place;

pub(crate) const MAX_INSTANCES: usize = 20_000;

/// The longest chain of calls in which each makes a new instance.
pub(crate) const MAX_CALL_DEPTH: usize = 200;

/// The most terms that all the arguments may add to a grammar.
pub(crate) const MAX_COPIED_TERMS: usize = 500_000;

const LABEL_CHARACTERS: usize = 100;

/// How many calls of an endless chain a message shows.
const SHOWN_CALLS: usize = 4;

#[derive(Clone)]
struct Argument {
    term: Term,
    label: String,
}

struct Instance {
    template: usize,
    arguments: Vec<Argument>,
    label: String,
    place: Place,
    caller: Option<usize>,
    depth: usize,
}

struct Expander<'a> {
    definitions: &'a [Definition],
    instances: Vec<Instance>,
    indices: FxHashMap<String, usize>,
    labels: FxHashSet<String>,
    /// The instance whose body is being made.
    current: Option<usize>,
    copied_terms: usize,
}

/// The definitions with no calls left. A macro keeps its index, and has no alternatives.
pub(super) fn expand(draft: &Draft) -> Result<Vec<Definition>, Diagnostic> {
    let mut expander = Expander {
        definitions: &draft.definitions,
        instances: Vec::new(),
        indices: FxHashMap::default(),
        labels: FxHashSet::default(),
        current: None,
        copied_terms: 0,
    };
    let mut expanded = Vec::new();
    for definition in &draft.definitions {
        let mut definition = definition.clone();
        definition.alternatives = if definition.is_macro() {
            Vec::new()
        } else {
            expander.terms(&definition.alternatives, &[])?
        };
        expanded.push(definition);
    }
    let mut next = 0;
    while let Some(instance) = expander.instances.get_mut(next) {
        let template = &draft.definitions[instance.template];
        let (label, arguments) = (
            instance.label.clone(),
            std::mem::take(&mut instance.arguments),
        );
        expander.current = Some(next);
        let alternatives = expander.terms(&template.alternatives, &arguments)?;
        expanded.push(Definition {
            label: Some(label),
            attributes: template.attributes.clone(),
            role: template.role,
            node_name: template.node_name.clone(),
            origin: RuleOrigin::MacroInstance,
            ..Definition::new(&template.name, template.place.clone(), alternatives)
        });
        next += 1;
    }
    Ok(expanded)
}

impl Expander<'_> {
    fn terms(&mut self, terms: &[Term], arguments: &[Argument]) -> Result<Vec<Term>, Diagnostic> {
        let expanded = terms.iter().map(|term| {
            let expanded = self.term(term, arguments)?;
            match expanded
                .rule()
                .and_then(|index| self.definitions.get(index))
            {
                Some(template) if template.is_macro() => {
                    Err(self.miscount(template, 0, &term.place))
                }
                _ => Ok(expanded),
            }
        });
        expanded.collect()
    }

    /// The result may be a macro that has not been called.
    fn term(&mut self, term: &Term, arguments: &[Argument]) -> Result<Term, Diagnostic> {
        self.copied_terms += match term.form {
            Form::Parameter(index) => arguments[index].term.descendants().count(),
            _ => usize::from(self.current.is_some()),
        };
        if self.copied_terms > MAX_COPIED_TERMS {
            return Err(self.endless(&term.place));
        }
        match term.form {
            Form::Parameter(index) => Ok(arguments[index].term.clone()),
            Form::Call => self.call(term, arguments),
            _ => {
                let items = self.terms(&term.items, arguments)?;
                Term::nested(term.form.clone(), items, term.place.clone())
                    .map_err(|_| self.endless(&term.place))
            }
        }
    }

    fn call(&mut self, call: &Term, outer: &[Argument]) -> Result<Term, Diagnostic> {
        let callee = self.term(&call.items[0], outer)?;
        let is_macro = |index: &usize| {
            self.definitions
                .get(*index)
                .is_some_and(Definition::is_macro)
        };
        let Some(index) = callee.rule().filter(is_macro) else {
            let words = message!("read-not-a-macro", name = label(&call.items[0], outer));
            let error = Diagnostic::error("syntax", words).at(&call.place);
            return Err(self.in_call(error.advise(message!("read-not-a-macro-advice"))));
        };
        let (template, written) = (&self.definitions[index], &call.items[1..]);
        if written.len() != template.parameters.len() {
            return Err(self.miscount(template, written.len(), &call.place));
        }
        let mut key = index.to_string();
        let mut arguments = Vec::new();
        for argument in written {
            let (term, label) = (self.term(argument, outer)?, label(argument, outer));
            write_key(&term, &mut key);
            arguments.push(Argument { term, label });
        }
        let depth = self.current.map_or(1, |it| self.instances[it].depth + 1);
        let number = *self.indices.entry(key).or_insert(self.instances.len());
        if number == self.instances.len() {
            if number == MAX_INSTANCES || depth > MAX_CALL_DEPTH {
                return Err(self.endless(&call.place));
            }
            self.instances.push(Instance {
                template: index,
                arguments,
                label: fresh_name(&label(call, outer), &mut self.labels),
                place: call.place.clone(),
                caller: self.current,
                depth,
            });
        }
        let form = Form::Rule(self.definitions.len() + number);
        Ok(Term::leaf(form, call.place.clone()))
    }

    fn miscount(&self, template: &Definition, given: usize, place: &Place) -> Diagnostic {
        let (name, wanted) = (&template.name, template.parameters.len());
        let words = message!(
            "read-argument-count",
            name = name,
            wanted = wanted,
            given = given
        );
        let error = Diagnostic::error("syntax", words).at(place);
        self.in_call(error.label(&template.place, message!("read-defined-here")))
    }

    fn in_call(&self, error: Diagnostic) -> Diagnostic {
        match self.current.map(|index| &self.instances[index]) {
            Some(call) => error.label(&call.place, message!("read-in-call", call = &call.label)),
            None => error,
        }
    }

    fn endless(&self, place: &Place) -> Diagnostic {
        let callers = std::iter::successors(self.current, |&it| self.instances[it].caller);
        let mut chain: Vec<&str> = callers.map(|it| &*self.instances[it].label).collect();
        chain.reverse();
        if chain.len() > SHOWN_CALLS {
            chain.splice(SHOWN_CALLS.., ["…"]);
        }
        Diagnostic::error(
            "limit",
            message!("read-macro-growth", chain = chain.join(" → ")),
        )
        .at(place)
        .advise(message!(
            "read-macro-growth-advice",
            instances = MAX_INSTANCES,
            depth = MAX_CALL_DEPTH,
            terms = MAX_COPIED_TERMS
        ))
    }
}

/// A term as it is written, with the arguments in place of the parameters.
fn label(term: &Term, arguments: &[Argument]) -> String {
    let (text, mut at) = (term.place.source.text(), term.place.span.start());
    let mut label = String::new();
    for inner in term.descendants() {
        if let Form::Parameter(index) = inner.form {
            let argument = &arguments[index];
            let is_whole = inner.place.span == term.place.span
                || (matches!(term.form, Form::Call)
                    && term
                        .items
                        .iter()
                        .any(|it| it.place.span == inner.place.span));
            label += text.get(at..inner.place.span.start()).unwrap_or_default();
            match argument.term.form {
                Form::Choice if !is_whole => label += &format!("({})", argument.label),
                _ => label += &argument.label,
            }
            at = inner.place.span.end();
        }
    }
    let mut label = tidy(&(label + text.get(at..term.place.span.end()).unwrap_or_default()));
    if let Some((cut, _)) = label.char_indices().nth(LABEL_CHARACTERS) {
        label.replace_range(cut.., "…");
    }
    label
}

/// Equal for terms that mean the same, wherever they stand.
fn write_key(term: &Term, key: &mut String) {
    for term in term.descendants() {
        let _ = match &term.form {
            Form::Action(code) => write!(key, "=>{:?}", code.place.text()),
            Form::Predicate(code) => write!(key, "if{:?}", code.place.text()),
            Form::Attributes(codes) => {
                (codes.iter()).try_for_each(|code| write!(key, "[{:?}", code.place.text()))
            }
            form => write!(key, "{form:?}"),
        };
        let _ = write!(key, "/{};", term.items.len());
    }
}
