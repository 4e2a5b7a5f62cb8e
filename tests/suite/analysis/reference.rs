//! The sets and the table beside the textbook's loops, written out plainly.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use hilka::Grammar;

use super::seeds;

const RULES: [&str; 5] = ["S", "P", "Q", "R", "T"];
const TERMINALS: [&str; 4] = ["\"a\"", "\"b\"", "\"c\"", "\"d\""];
const EMPTY: &str = "ε";

type Set = BTreeSet<String>;

#[derive(Default)]
struct Textbook {
    productions: Vec<(String, Vec<String>)>,
    first: BTreeMap<String, Set>,
    follow: BTreeMap<String, Set>,
}

impl Textbook {
    fn first_of(&self, symbols: &[String]) -> Set {
        let mut set = Set::new();
        for symbol in symbols {
            let itself = Set::from([symbol.clone()]);
            let first = self.first.get(symbol).unwrap_or(&itself);
            set.extend(first.iter().filter(|&one| one != EMPTY).cloned());
            if !first.contains(EMPTY) {
                return set;
            }
        }
        set.insert(EMPTY.to_owned());
        set
    }

    fn predict(&self, rule: &str, symbols: &[String]) -> Set {
        let mut set = self.first_of(symbols);
        if set.remove(EMPTY) {
            set.extend(self.follow[rule].clone());
        }
        set
    }

    fn solve(&mut self) {
        self.first = (self.productions.iter().map(|p| (p.0.clone(), Set::new()))).collect();
        self.follow = self.first.clone();
        self.follow
            .insert("S".to_owned(), Set::from(["$".to_owned()]));
        loop {
            let before = (self.first.clone(), self.follow.clone());
            for (rule, symbols) in self.productions.clone() {
                let first = self.first_of(&symbols);
                self.first.get_mut(&rule).unwrap().extend(first);
                for (at, symbol) in symbols.iter().enumerate() {
                    let next = self.predict(&rule, &symbols[at + 1..]);
                    self.follow.entry(symbol.clone()).or_default().extend(next);
                }
            }
            if before == (self.first.clone(), self.follow.clone()) {
                return;
            }
        }
    }

    fn cell(&self, rule: &str, terminal: &str) -> Vec<usize> {
        let alternatives = (1..).zip(self.productions.iter().filter(|p| p.0 == rule));
        let chosen = alternatives.filter(|(_, p)| self.predict(rule, &p.1).contains(terminal));
        chosen.map(|(number, _)| number).collect()
    }

    /// Adds a random rule, and returns its right side. Each EBNF piece is a helper rule here.
    fn add_rule(&mut self, name: &str, rng: &mut Rng, rules: &[&str], depth: usize) -> String {
        let mut alternatives = Vec::new();
        for _ in 0..rng.usize(1..=3) {
            let items = (0..rng.usize(..=3)).map(|_| self.item(rng, rules, depth));
            let (texts, symbols): (Vec<_>, Vec<_>) = items.unzip();
            alternatives.push(if texts.is_empty() {
                "\"\"".to_owned()
            } else {
                texts.join(" ")
            });
            self.productions.push((name.to_owned(), symbols));
        }
        alternatives.join(" | ")
    }

    fn item(&mut self, rng: &mut Rng, rules: &[&str], depth: usize) -> (String, String) {
        if depth == 0 || rng.u8(..4) > 0 {
            let symbols = if rng.u8(..5) < 2 { rules } else { &TERMINALS };
            let symbol = symbols[rng.usize(..symbols.len())];
            return (symbol.to_owned(), symbol.to_owned());
        }
        let [group, helper] = [(); 2].map(|()| format!("#{}", rng.u64(..)));
        let text = self.add_rule(&group, rng, rules, depth - 1);
        let (suffix, shapes): (_, &[&[&String]]) = match rng.u8(..4) {
            0 => ("", &[&[&group]]),
            1 => ("?", &[&[&group], &[]]),
            2 => ("*", &[&[&group, &helper], &[]]),
            _ => ("{1,2}", &[&[&group], &[&group, &group]]),
        };
        for shape in shapes {
            (self.productions).push((helper.clone(), shape.iter().copied().cloned().collect()));
        }
        (format!("({text}){suffix}"), helper)
    }
}

#[rstest::rstest]
#[case::bnf(0)]
#[case::ebnf(2)]
fn the_sets_and_the_table_are_the_textbooks(#[case] depth: usize) {
    let mut ll1_count = 0;
    for mut rng in seeds(250) {
        let rules = &RULES[..rng.usize(1..=RULES.len())];
        let mut book = Textbook::default();
        let mut text = "%notation ebnf\n%no-guess\n".to_owned();
        for name in rules {
            text += &format!(
                "{name} ::= {}\n",
                book.add_rule(name, &mut rng, rules, depth)
            );
        }
        book.solve();
        let grammar = Grammar::from_text(&text).unwrap();
        let analysis = grammar.analyse();
        let mut has_conflict = false;
        assert_eq!(analysis.sets().count(), rules.len());
        for sets in analysis.sets() {
            let first = sets.first.iter().chain(sets.is_nullable.then_some(&EMPTY));
            let follow = sets.follow.iter().map(ToString::to_string);
            assert_eq!(
                Set::from_iter(first.map(ToString::to_string)),
                book.first[sets.rule],
                "{text}"
            );
            assert_eq!(Set::from_iter(follow), book.follow[sets.rule], "{text}");
            for terminal in TERMINALS.into_iter().chain(["$"]) {
                let cell = book.cell(sets.rule, terminal);
                assert_eq!(analysis.cell(sets.rule, terminal), cell, "{text}");
                has_conflict |= cell.len() > 1;
            }
        }
        if depth == 0 || has_conflict {
            assert_eq!(analysis.is_ll1(), !has_conflict, "{text}");
        }
        ll1_count += usize::from(analysis.is_ll1());
    }
    assert!(ll1_count > 10);
}

#[test]
fn a_long_chain_of_rules_needs_no_deep_stack() {
    let rules: String = (0..10_000)
        .map(|at| format!("r{at} ::= r{} \"x\"?\n", at + 1))
        .collect();
    let grammar = Grammar::from_text(&format!("%no-guess\n{rules}r10000 ::= \"y\" | r0")).unwrap();
    let analysis = grammar.analyse();
    let last = analysis.sets().last().unwrap();
    assert_eq!(
        (last.first, last.follow),
        (vec!["\"y\""], vec!["\"x\"", "$"])
    );
}
