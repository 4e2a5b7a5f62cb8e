//! Values by number, equal ones under one number, so that parses which agree can be merged.

use std::hash::Hash;
use std::rc::Rc;

use rhai::{Array, Dynamic};
use rustc_hash::FxHashMap;

use super::fault::Fault;
use super::meter::{self, Excess};
use super::registers::Values;
use super::snippets::{SnippetId, Snippets};

pub(super) struct Interner<T> {
    all: Vec<Rc<T>>,
    numbers: FxHashMap<Rc<T>, u32>,
}

impl<T: Eq + Hash> Interner<T> {
    pub fn new() -> Self {
        Self {
            all: Vec::new(),
            numbers: FxHashMap::default(),
        }
    }

    pub fn number(&mut self, item: T) -> u32 {
        if let Some(&known) = self.numbers.get(&item) {
            return known;
        }
        let (item, number) = (Rc::new(item), self.all.len() as u32);
        self.all.push(item.clone());
        self.numbers.insert(item, number);
        number
    }

    pub fn get(&self, number: u32) -> &Rc<T> {
        &self.all[number as usize]
    }
}

/// The number 0 is `()`.
pub(super) type TermId = u32;

#[derive(PartialEq, Eq, Hash)]
enum Term<'a> {
    Unit,
    Text(&'a str),
    EmptyList,
    /// A list and one more item: a repetition grows without copying.
    Longer(TermId, TermId),
    /// What code gave, known by its exact spelling.
    Computed(String),
}

pub(super) struct Terms<'a> {
    snippets: &'a Snippets,
    terms: Interner<Term<'a>>,
    computed: FxHashMap<TermId, Dynamic>,
    results: FxHashMap<(SnippetId, Vec<TermId>), TermId>,
}

impl<'a> Terms<'a> {
    pub fn new(snippets: &'a Snippets) -> Self {
        let mut terms = Interner::new();
        terms.number(Term::Unit);
        Self {
            snippets,
            terms,
            computed: FxHashMap::default(),
            results: FxHashMap::default(),
        }
    }

    pub fn text(&mut self, text: &'a str) -> TermId {
        self.terms.number(Term::Text(text))
    }

    pub fn to_dynamic(&self, term: TermId) -> Result<Dynamic, Excess> {
        // The lists being built, each with the items still to come, the next one last.
        let mut open: Vec<(Array, Vec<TermId>)> = vec![(Array::new(), vec![term])];
        while let Some((built, coming)) = open.last_mut() {
            meter::tick()?;
            let Some(mut next) = coming.pop() else {
                let mut finished = std::mem::take(built);
                open.pop();
                match open.last_mut() {
                    Some((outer, _)) => outer.push(finished.into()),
                    None => return Ok(finished.pop().unwrap_or_default()),
                }
                continue;
            };
            match **self.terms.get(next) {
                Term::Unit => built.push(Dynamic::UNIT),
                Term::Text(text) => built.push(text.into()),
                Term::Computed(_) => built.push(self.computed[&next].clone()),
                Term::EmptyList | Term::Longer(..) => {
                    let mut items = Vec::new();
                    while let Term::Longer(shorter, item) = **self.terms.get(next) {
                        items.push(item);
                        next = shorter;
                    }
                    open.push((Array::with_capacity(items.len()), items));
                }
            }
        }
        Ok(Dynamic::UNIT)
    }
}

impl Values for Terms<'_> {
    type Value = TermId;

    fn new_list(&mut self) -> TermId {
        self.terms.number(Term::EmptyList)
    }

    fn append(&mut self, list: TermId, item: TermId) -> TermId {
        self.terms.number(Term::Longer(list, item))
    }

    fn run(&mut self, snippet: SnippetId, inputs: Vec<TermId>) -> Result<TermId, Fault> {
        let call = (snippet, inputs);
        if let Some(&known) = self.results.get(&call) {
            return Ok(known);
        }
        let inputs = call.1.iter().map(|&input| self.to_dynamic(input));
        let value = self
            .snippets
            .run(snippet, inputs.collect::<Result<Vec<_>, _>>()?)?;
        let term = self.terms.number(Term::Computed(format!("{value:?}")));
        self.computed.entry(term).or_insert(value);
        self.results.insert(call, term);
        Ok(term)
    }
}
