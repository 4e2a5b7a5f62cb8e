//! Bare style: which brackets and suffixes are operators.

use rustc_hash::{FxHashMap, FxHashSet};

use super::bare::Guesses;
use super::directive::Signs;
use super::token::{ELLIPSES, Kind, SUFFIXES, Token};
use crate::diagnostic::Message;
use crate::grammar::draft::{Class, Definition, Form, NameStyle, Term};
use crate::grammar::spelling::{caseless_key, is_epsilon, loose_key};

/// Why `{ }` or `[ ]` are terminals in a file, if they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Brackets {
    Operators,
    BesideEmpty,
    WouldLoop,
    NotGuessed,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    pub braces: Brackets,
    pub squares: Brackets,
    pub suffixes: Brackets,
    pub braces_group: bool,
}

impl Reading {
    /// This reading, then those that take ever more signs as terminals.
    pub fn retreats(self) -> impl Iterator<Item = Self> {
        [0, 1, 2, 4, 3, 5, 6, 7]
            .into_iter()
            .filter_map(move |changed: u8| {
                let retreat = |bit: u8, brackets| match (changed & bit, brackets) {
                    (0, _) => Some(brackets),
                    (_, Brackets::Operators) => Some(Brackets::WouldLoop),
                    _ => None,
                };
                Some(Self {
                    braces: retreat(1, self.braces)?,
                    squares: retreat(2, self.squares)?,
                    suffixes: retreat(4, self.suffixes)?,
                    ..self
                })
            })
    }
}

struct Pair {
    open: usize,
    close: usize,
    holds_bar: bool,
}

/// The brackets that pair up. In `( | )` each is an alternative by itself.
fn pairs(body: &[Token]) -> Vec<Pair> {
    let mut pairs = Vec::new();
    let mut open: Vec<Pair> = Vec::new();
    let is_bar = |token: Option<&Token>| token.is_none_or(|token| token.is("|"));
    for (at, token) in body.iter().enumerate() {
        let closes = |pair: &Pair| {
            ["()", "[]", "{}"]
                .iter()
                .any(|it| body[pair.open].is(&it[..1]) && token.is(&it[1..]))
        };
        if token.is_any(&["(", "[", "{"]) && !is_bar(body.get(at + 1)) {
            open.push(Pair {
                open: at,
                close: at,
                holds_bar: false,
            });
        } else if token.is("|") {
            open.last_mut()
                .into_iter()
                .for_each(|pair| pair.holds_bar = true);
        } else if token.is_any(&[")", "]", "}"]) && !is_bar(body[..at].last()) {
            /// How many brackets that never close may stand inside a pair.
            const UNPAIRED: usize = 4;
            if let Some(inner) = open.iter().rev().take(UNPAIRED).position(closes) {
                let pairs_inside = open.split_off(open.len() - 1 - inner);
                let holds_bar = pairs_inside.iter().any(|pair| pair.holds_bar);
                pairs.push(Pair {
                    open: pairs_inside[0].open,
                    close: at,
                    holds_bar,
                });
            }
        }
    }
    pairs
}

/// Joined to the item before and not to the item after.
fn is_suffix(body: &[Token], at: usize) -> bool {
    let Some(token) = body
        .get(at)
        .filter(|it| it.is_any(&SUFFIXES) && it.is_joined())
    else {
        return false;
    };
    let before = body[..at].last().filter(|_| !token.starts_line());
    let after = body.get(at + 1).filter(|it| it.is_joined());
    before.is_some_and(|it| it.is_symbol() || it.is_any(&[")", "]", "}", ",", ";"]))
        && after.is_none_or(|it| it.is_any(&["|", ")", "]", "}", ",", ";"]))
}

/// Leaves as signs only the operators.
pub(super) fn sort_signs(body: &mut [Token], reading: Reading, guesses: &mut Guesses) {
    let signs: &Signs = guesses.signs;
    let mut is_operator: Vec<bool> = (0..body.len())
        .map(|at| {
            let is_allowed =
                reading.suffixes == Brackets::Operators || signs.is_operator(&body[at]);
            is_allowed && is_suffix(body, at)
        })
        .collect();
    for (at, token) in body
        .iter()
        .enumerate()
        .filter(|&(at, it)| is_suffix(body, at) && !signs.is_operator(it))
    {
        let sign = &*token.text;
        if is_operator[at] {
            guesses.note_sign(token.span, message!("guess-suffix", sign = sign), sign);
        } else if reading.suffixes == Brackets::WouldLoop {
            guesses.note(
                token.span,
                message!("guess-would-loop", signs = sign),
                operator_advice(sign),
            );
        }
    }
    for Pair {
        open,
        close,
        holds_bar,
    } in pairs(body)
    {
        let (opener, span) = (&body[open], body[open].span.cover(body[close].span));
        let has_suffix = is_operator.get(close + 1) == Some(&true)
            || body.get(close + 1).is_some_and(|it| it.is_any(&ELLIPSES));
        let (spelled, usual, guess) = match &*opener.text {
            "(" => ("( )", Brackets::NotGuessed, message!("guess-group")),
            "[" => ("[ ]", reading.squares, message!("guess-option")),
            _ if reading.braces_group => ("{ }", reading.braces, message!("guess-brace-group")),
            _ => ("{ }", reading.braces, message!("guess-repetition")),
        };
        let may_guess = reading.suffixes != Brackets::NotGuessed;
        let is_stated = signs.is_operator(opener);
        let is_guessed = may_guess && (usual == Brackets::Operators || holds_bar || has_suffix);
        if close == open + 1 {
            continue;
        }
        (is_operator[open], is_operator[close]) =
            (is_stated || is_guessed, is_stated || is_guessed);
        match usual {
            _ if is_stated => {}
            _ if is_guessed => guesses.note_sign(span, guess, spelled),
            Brackets::BesideEmpty => guesses.note(
                span,
                message!("guess-beside-empty", signs = spelled),
                operator_advice(spelled),
            ),
            Brackets::WouldLoop => guesses.note(
                span,
                message!("guess-would-loop", signs = spelled),
                operator_advice(spelled),
            ),
            _ => {}
        }
    }
    for at in 0..body.len() {
        let negates = body[at].is_any(&["¬", "!"])
            && body[..at]
                .last()
                .is_none_or(|it| it.is_any(&["|", "&", "("]));
        let is_boolean = signs.is_boolean && (body[at].is("&") || negates);
        let is_kept =
            is_operator[at] || is_boolean || body[at].is("|") || body[at].is_any(&ELLIPSES);
        if matches!(body[at].kind, Kind::Sign) && !is_kept {
            body[at].kind = Kind::Terminal;
        }
    }
}

fn operator_advice(signs: &str) -> Message {
    message!("guess-operator-advice", signs = signs)
}

/// How many rules can derive themselves and nothing more, or lead to one that can.
pub(super) fn looping_rules(definitions: &[&Definition]) -> usize {
    let mut indices = FxHashMap::default();
    for definition in definitions {
        let next = indices.len();
        let key = if definition.is_angled {
            caseless_key(&definition.name)
        } else {
            loose_key(&definition.name)
        };
        indices.entry((key, definition.is_angled)).or_insert(next);
    }
    let index_of = |name: &str, is_angled: bool| {
        let key = if is_angled {
            caseless_key(name)
        } else {
            loose_key(name)
        };
        indices.get(&(key, is_angled)).copied()
    };
    let mut loops = Loops {
        index_of: &index_of,
        is_nullable: vec![false; indices.len()],
    };
    let owners: Vec<usize> = definitions
        .iter()
        .filter_map(|it| index_of(&it.name, it.is_angled))
        .collect();
    let mut users = vec![FxHashSet::default(); indices.len()];
    for (at, definition) in definitions.iter().enumerate() {
        for used in definition.terms().filter_map(|term| loops.rule(term)) {
            users[used].insert(at);
        }
    }
    let mut pending: Vec<usize> = (0..definitions.len()).collect();
    while let Some(at) = pending.pop() {
        if !loops.is_nullable[owners[at]]
            && definitions[at]
                .alternatives
                .iter()
                .any(|it| loops.can_be_empty(it))
        {
            loops.is_nullable[owners[at]] = true;
            pending.extend(&users[owners[at]]);
        }
    }
    // Rules that derive no rule alone are taken away, again and again; loops are what is left.
    let mut sources = vec![Vec::new(); indices.len()];
    let mut target_counts = vec![0; indices.len()];
    for (definition, &owner) in definitions.iter().zip(&owners) {
        let mut targets = Vec::new();
        definition
            .alternatives
            .iter()
            .for_each(|it| loops.derived_alone(it, &mut targets));
        target_counts[owner] += targets.len();
        targets
            .into_iter()
            .for_each(|target| sources[target].push(owner));
    }
    let mut ends: Vec<usize> = (0..indices.len())
        .filter(|&it| target_counts[it] == 0)
        .collect();
    while let Some(end) = ends.pop() {
        for &source in &sources[end] {
            target_counts[source] -= 1;
            ends.extend(Some(source).filter(|_| target_counts[source] == 0));
        }
    }
    target_counts.into_iter().filter(|&count| count > 0).count()
}

struct Loops<'a> {
    index_of: &'a dyn Fn(&str, bool) -> Option<usize>,
    is_nullable: Vec<bool>,
}

impl Loops<'_> {
    fn rule(&self, term: &Term) -> Option<usize> {
        match &term.form {
            Form::Name(name, style) => (self.index_of)(name, *style == NameStyle::Angled),
            _ => None,
        }
    }

    fn can_be_empty(&self, term: &Term) -> bool {
        match &term.form {
            Form::Name(name, _) => match self.rule(term) {
                Some(index) => self.is_nullable[index],
                None => is_epsilon(name) || Class::named(name) == Some(Class::Empty),
            },
            Form::Repeat { min: 0, .. } => true,
            Form::Sequence | Form::Repeat { .. } => {
                term.items.iter().all(|it| self.can_be_empty(it))
            }
            Form::Choice => term.items.iter().any(|it| self.can_be_empty(it)),
            _ => false,
        }
    }

    fn derived_alone(&self, term: &Term, targets: &mut Vec<usize>) {
        let mut items: Vec<&Term> = term.items.iter().collect();
        match term.form {
            Form::Sequence => {
                let solid: Vec<&Term> = term
                    .items
                    .iter()
                    .filter(|it| !self.can_be_empty(it))
                    .collect();
                match solid.len() {
                    0 => {}
                    1 => items = solid,
                    _ => return,
                }
            }
            Form::Choice | Form::Repeat { .. } => {}
            _ => return targets.extend(self.rule(term)),
        }
        items
            .into_iter()
            .for_each(|item| self.derived_alone(item, targets));
    }
}
