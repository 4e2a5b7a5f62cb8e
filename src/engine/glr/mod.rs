//! GLR over the rules' automata: plain LR while one stack is alive, a graph of stacks otherwise.

mod graph;
mod plain;
mod trace;

use std::borrow::Cow;

use super::{Budget, Effort, Input, Outcome, Overflow, Tokens};
use crate::analysis::lr::Table;
use crate::grammar::Grammar;
use crate::tree::Trace;
pub(crate) use graph::{Graph, Heads};
use plain::{Plain, Stop};

pub(crate) fn parse(
    table: &Table,
    input: &mut Input,
    budget: &Budget,
    effort: &mut Effort,
) -> Result<Outcome, Overflow> {
    let mut graph = Graph::new(Cow::Borrowed(table), true);
    if input.splits_every_way {
        return run(&mut graph, input, budget, effort);
    }
    let mut plain = Plain::new(table, input.lexer.unknown(), budget.max_tree(input.text));
    let mut heads = Heads::start();
    let mut lookahead = Vec::new();
    let outcome = loop {
        if let Some(head) = heads.only() {
            match plain.run(&mut graph, head, &mut input.scanner)? {
                Stop::Accepted(nodes) => break Outcome::Tree(nodes),
                Stop::Rejected => break Outcome::Rejected,
                Stop::Forked(head) => heads = Heads::from(head),
            }
        }
        let Some(position) = heads.position() else {
            break graph.take_outcome();
        };
        input.after(position, &mut lookahead);
        graph.advance(&mut heads, &lookahead)?;
        graph.check(budget, position)?;
    };
    *effort = graph.effort();
    effort.stack_nodes += plain.pushes;
    Ok(outcome)
}

/// Parses with the graph of stacks alone, which takes any source of tokens.
pub(crate) fn parse_tokens(
    table: &Table,
    tokens: &mut impl Tokens,
    budget: &Budget,
) -> Result<Outcome, Overflow> {
    let mut graph = Graph::new(Cow::Borrowed(table), true);
    run(&mut graph, tokens, budget, &mut Effort::default())
}

/// The steps of the parse, as far as a trace keeps them.
pub(crate) fn trace(
    grammar: &Grammar,
    table: &Table,
    input: &mut Input,
) -> Result<Trace, Overflow> {
    let mut graph = Graph::new(Cow::Borrowed(table), false);
    graph.log = Some(trace::Log::default());
    let mut narrator = trace::Narrator::new(grammar);
    let (mut heads, mut lookahead) = (Heads::start(), Vec::new());
    while let Some(position) = heads.position().filter(|_| !narrator.trace.is_cut) {
        input.after(position, &mut lookahead);
        graph.advance(&mut heads, &lookahead)?;
        let offset = lookahead.first().map_or(position, |token| token.span.start);
        let is_stuck = heads.position().is_none() && !graph.has_accepted();
        narrator.tell(graph.log.get_or_insert_default(), offset, is_stuck);
    }
    Ok(narrator.trace)
}

fn run(
    graph: &mut Graph,
    tokens: &mut impl Tokens,
    budget: &Budget,
    effort: &mut Effort,
) -> Result<Outcome, Overflow> {
    let (mut heads, mut lookahead) = (Heads::start(), Vec::new());
    while let Some(position) = heads.position() {
        tokens.after(position, &mut lookahead);
        graph.advance(&mut heads, &lookahead)?;
        graph.check(budget, position)?;
    }
    *effort = graph.effort();
    Ok(graph.take_outcome())
}
