//! Rules that need no stack, as regular expressions.

mod flaw;
mod product;
mod regex;

use super::draft::{Definition, Form, Term};
use super::spelling::only_character;
use super::terminal::tolerant_literal;
use super::{APOSTROPHES, MAX_NESTING};
use crate::diagnostic::Diagnostic;
use crate::source::Place;
pub(crate) use flaw::flaw;
pub(crate) use product::Product;
pub(crate) use regex::{
    Regex, as_set, can_be_empty, contains, first_characters, is_alphabet_run, precedes, range,
};

/// The longest regular expression that a token's rules may add up to.
pub(crate) const MAX_TOKEN_BYTES: usize = 1 << 20;

/// How many terms one token may look at; rules that use each other are looked at again.
const MAX_STEPS: usize = 200_000;

/// Why a term has no regular expression.
#[derive(Clone, Debug)]
pub(crate) enum Irregular {
    /// It nests, as brackets do.
    Recursion(Place),
    /// It holds code or a permutation.
    Construct(Place),
    TooLarge,
}

impl Irregular {
    /// `subject` is the token or the exception that had to be regular.
    pub fn diagnostic(&self, subject: &Place) -> Diagnostic {
        let name = subject.text();
        let (place, label) = match self {
            Self::Recursion(place) => (place, message!("read-irregular-recursion")),
            Self::Construct(place) => (place, message!("read-irregular-construct")),
            Self::TooLarge => {
                let words = message!(
                    "read-token-too-large",
                    bytes = MAX_TOKEN_BYTES,
                    depth = MAX_NESTING,
                    states = product::MAX_STATES
                );
                return Diagnostic::error("limit", words).at(subject);
            }
        };
        Diagnostic::error("syntax", message!("read-irregular", name = name))
            .at(subject)
            .label(place, label)
            .advise(message!("read-irregular-advice"))
    }
}

/// `before rule after`, where the rule is still being worked out.
#[derive(Clone)]
struct Open {
    before: Regex,
    rule: usize,
    after: Regex,
    place: Place,
}

/// A choice between what is known and what is still open.
#[derive(Clone)]
struct Sum {
    known: Regex,
    open: Vec<Open>,
}

impl From<Regex> for Sum {
    fn from(known: Regex) -> Self {
        let open = Vec::new();
        Self { known, open }
    }
}

impl Sum {
    fn any_of(sums: Vec<Self>) -> Self {
        let (known, open): (Vec<_>, Vec<_>) =
            sums.into_iter().map(|it| (it.known, it.open)).unzip();
        Self {
            known: Regex::choice(known),
            open: open.into_iter().flatten().collect(),
        }
    }

    fn between(self, before: &Regex, after: &Regex) -> Self {
        let open = self.open.into_iter().map(|open| Open {
            before: Regex::sequence([before.clone(), open.before]),
            after: Regex::sequence([open.after, after.clone()]),
            ..open
        });
        Self {
            known: Regex::sequence([before.clone(), self.known, after.clone()]),
            open: open.collect(),
        }
    }

    fn closed(self) -> Result<Regex, Irregular> {
        match self.open.into_iter().next() {
            Some(open) => Err(Irregular::Recursion(open.place)),
            None => Ok(self.known),
        }
    }
}

/// Turns terms into regular expressions, and remembers those of the rules.
pub(crate) struct Regulariser<'a> {
    definitions: &'a [Definition],
    exact_literals: bool,
    known: Vec<Option<Result<Regex, Irregular>>>,
    is_open: Vec<bool>,
    depth: usize,
    steps: usize,
}

impl<'a> Regulariser<'a> {
    pub fn new(definitions: &'a [Definition], exact_literals: bool) -> Self {
        Self {
            definitions,
            exact_literals,
            known: vec![None; definitions.len()],
            is_open: vec![false; definitions.len()],
            depth: 0,
            steps: 0,
        }
    }

    pub fn of_term(&mut self, term: &Term) -> Result<Regex, Irregular> {
        self.steps = 0;
        self.sum(term)?.closed()
    }

    pub fn of_rule(&mut self, index: usize) -> Result<Regex, Irregular> {
        let place = self.definitions[index].place.clone();
        self.of_term(&Term::leaf(Form::Rule(index), place))
    }

    fn sum(&mut self, term: &Term) -> Result<Sum, Irregular> {
        self.steps += 1;

        if self.depth >= MAX_NESTING || self.steps > MAX_STEPS {
            return Err(Irregular::TooLarge);
        }
        self.depth += 1;
        let sum = self.unchecked_sum(term);
        self.depth -= 1;
        sum.and_then(|sum| {
            (size(&sum) <= MAX_TOKEN_BYTES)
                .then_some(sum)
                .ok_or(Irregular::TooLarge)
        })
    }

    fn sums(&mut self, terms: &[&Term]) -> Result<Vec<Sum>, Irregular> {
        let (mut sums, mut total) = (Vec::new(), 0);
        for term in terms {
            sums.push(self.sum(term)?);
            total += sums.last().map_or(0, size);
            if total > MAX_TOKEN_BYTES {
                return Err(Irregular::TooLarge);
            }
        }
        Ok(sums)
    }

    fn unchecked_sum(&mut self, term: &Term) -> Result<Sum, Irregular> {
        let items: Vec<&Term> = term.items.iter().collect();
        Ok(match &term.form {
            &Form::Rule(index) => self.rule(index, &term.place)?,
            Form::Literal { text, ignore_case } => self.literal(text, *ignore_case).into(),
            &Form::Range(first, last) => Regex::set(&range(first, last)).into(),
            Form::Pattern(text) => Regex::pattern(text).into(),
            Form::Choice => Sum::any_of(self.sums(&items)?),
            Form::Sequence => sequence(self.sums(&items)?)?,
            Form::Repeat {
                min: 0,
                max: Some(1),
            } => Sum::any_of(vec![self.sum(items[0])?, Regex::empty().into()]),
            &Form::Repeat { min, max } => self.sum(items[0])?.closed()?.repeat(min, max).into(),
            Form::Except => self.combine(&items[..1], &items[1..])?.into(),
            Form::Conjunction => {
                let (denied, required): (Vec<&Term>, Vec<_>) =
                    (items.iter()).partition(|part| matches!(part.form, Form::Not));
                let denied: Vec<_> = denied.iter().map(|part| &part.items[0]).collect();
                self.combine(&required, &denied)?.into()
            }
            _ => return Err(Irregular::Construct(term.place.clone())),
        })
    }

    fn literal(&self, text: &str, ignore_case: bool) -> Regex {
        let varies = text.contains('\n') || text.contains(APOSTROPHES);
        let regex = if varies && !self.exact_literals && only_character(text).is_none() {
            Regex::pattern(&tolerant_literal(text))
        } else {
            Regex::literal(text)
        };
        if ignore_case {
            regex.ignoring_case()
        } else {
            regex
        }
    }

    /// What all of `required` match, and none of `denied`.
    fn combine(&mut self, required: &[&Term], denied: &[&Term]) -> Result<Regex, Irregular> {
        let mut closed = |terms| -> Result<Vec<_>, _> {
            self.sums(terms)?.into_iter().map(Sum::closed).collect()
        };
        let (mut parts, denied) = (closed(required)?, Regex::choice(closed(denied)?));
        if parts.is_empty() {
            parts.push(Regex::pattern(r"[\s\S]").repeat(0, None));
        }
        if let [only] = &parts[..]
            && let Some(set) = only.set_without(&denied)
        {
            return Ok(set);
        }
        let group: Vec<usize> = (0..parts.len()).collect();
        Product::new(parts.iter().chain([&denied]))
            .and_then(|product| product.texts_of(&group, MAX_TOKEN_BYTES))
            .ok_or(Irregular::TooLarge)
    }

    fn rule(&mut self, index: usize, place: &Place) -> Result<Sum, Irregular> {
        if let Some(known) = &self.known[index] {
            return known.clone().map(Sum::from);
        }
        if self.is_open[index] {
            let open = vec![Open {
                before: Regex::empty(),
                rule: index,
                after: Regex::empty(),
                place: place.clone(),
            }];
            let known = Regex::nothing();
            return Ok(Sum { known, open });
        }
        self.is_open[index] = true;
        let sum = self.solve(index);
        self.is_open[index] = false;
        match &sum {
            Ok(sum) if sum.open.is_empty() => self.known[index] = Some(Ok(sum.known.clone())),
            Ok(_) | Err(Irregular::TooLarge) => {}
            Err(why) => self.known[index] = Some(Err(why.clone())),
        }
        sum
    }

    /// Arden's rule: `X ::= a X | X b | c` is `a* c b*`.
    fn solve(&mut self, index: usize) -> Result<Sum, Irregular> {
        let is_doubling = |term: &&Term| {
            let is_itself = |item: &Term| item.rule() == Some(index);
            matches!(term.form, Form::Sequence)
                && term.items.len() == 2
                && term.items.iter().all(is_itself)
        };
        let alternatives = self.definitions[index].alternatives.iter();
        let (doublings, others): (Vec<_>, Vec<_>) = alternatives.partition(is_doubling);
        let mut sum = Sum::any_of(self.sums(&others)?);
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for open in sum.open.extract_if(.., |open| open.rule == index) {
            match (open.before.is_empty(), open.after.is_empty()) {
                (true, _) => after.push(open.after),
                (_, true) => before.push(open.before),
                _ => return Err(Irregular::Recursion(open.place)),
            }
        }
        let any = |pieces| Regex::choice(pieces).repeat(0, None);
        let sum = sum.between(&any(before), &any(after));
        if doublings.is_empty() {
            return Ok(sum);
        }
        Ok(sum.closed()?.repeat(1, None).into())
    }
}

fn size(sum: &Sum) -> usize {
    let open = sum.open.iter();
    let open = open.map(|open| 1 + open.before.as_str().len() + open.after.as_str().len());
    sum.known.as_str().len() + open.sum::<usize>()
}

/// Only one of the items may still be open.
fn sequence(mut items: Vec<Sum>) -> Result<Sum, Irregular> {
    let closed = |items: Vec<Sum>| {
        let items = items.into_iter().map(Sum::closed);
        Ok(Regex::sequence(items.collect::<Result<Vec<_>, _>>()?))
    };
    let Some(at) = items.iter().position(|item| !item.open.is_empty()) else {
        return closed(items).map(Sum::from);
    };
    let after = closed(items.split_off(at + 1))?;
    let open = items.remove(at);
    Ok(open.between(&closed(items)?, &after))
}
