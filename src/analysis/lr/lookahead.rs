//! LALR(1) look-aheads, as sets that flow between the slots of the states.

use super::Table;
use crate::analysis::propagate;
use crate::grammar::automaton::Item;
use crate::grammar::{Symbol, TerminalId, TerminalSet};

/// FIRST of what remains of a rule after each item.
pub(super) struct Futures(Vec<TerminalSet>);

impl Futures {
    /// Stands for "the rule can end here", as the end never comes inside a rule.
    const RULE_END: TerminalId = TerminalId::END;

    pub fn new(table: &Table) -> Self {
        let automata = &table.automata;
        let mut sets = vec![TerminalSet::default(); automata.len()];
        let mut flows = Vec::new();
        for (item, set) in (0..).map(Item).zip(&mut sets) {
            if automata.ending(item).is_some() {
                set.insert(Self::RULE_END);
            }
            for &(symbol, next) in automata.transitions(item) {
                match symbol {
                    Symbol::Terminal(terminal) => _ = set.insert(terminal),
                    Symbol::Rule(rule) => {
                        set.add_all(table.sets.first(rule));
                        flows.extend(table.sets.is_nullable(rule).then_some((next.0, item.0)));
                    }
                }
            }
        }
        propagate(&mut sets, &flows);
        Self(sets)
    }

    pub fn can_be_empty(&self, item: Item) -> bool {
        self.0[item.index()].contains(Self::RULE_END)
    }

    pub fn can_start_with(&self, item: Item, terminal: TerminalId) -> bool {
        self.0[item.index()].contains(terminal)
    }

    fn first(&self, item: Item) -> TerminalSet {
        let terminals = self.0[item.index()].iter();
        terminals
            .filter(|&terminal| terminal != Self::RULE_END)
            .collect()
    }
}

/// For each slot, the terminals that can follow its rule.
pub(super) fn of_slots(table: &Table, futures: &Futures) -> Vec<TerminalSet> {
    let firsts: Vec<_> = (0..table.automata.len() as u32)
        .map(|item| futures.first(Item(item)))
        .collect();
    let mut sets = vec![TerminalSet::default(); table.slot_count()];
    let mut flows = Vec::new();
    for transition in table.transitions() {
        let (source, target) = (transition.source, transition.target);
        let called = match transition.symbol {
            Symbol::Terminal(_) => None,
            Symbol::Rule(rule) => {
                let index = table
                    .predicted(source)
                    .partition_point(|&other| other < rule);
                Some(table.slot_number(source, (table.kernel(source).len() + index) as u32))
            }
        };
        if let Some(called) = called.filter(|_| table.accepts(target)) {
            sets[called as usize].insert(TerminalId::END);
        }
        for link in &transition.links {
            let from = table.slot_number(source, link.from);
            flows.push((from, table.slot_number(target, link.to)));
            if let Some(called) = called {
                let after = table.item(target, link.to);
                sets[called as usize].add_all(&firsts[after.index()]);
                flows.extend(futures.can_be_empty(after).then_some((from, called)));
            }
        }
    }
    propagate(&mut sets, &flows);
    sets
}
