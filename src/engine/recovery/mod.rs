//! Finding each mistake of a rejected input once, with its likely repair.
//!
//! The parsers only say that an input is wrong, so they stay fast, and every engine gives the same
//! errors. This pass reads the input again on a graph of stacks with no forest. Where that gets
//! stuck, it tries small edits on the last few positions, and goes on with the one that gets furthest.

mod repaired;
mod search;
pub(crate) mod spelling;

use std::borrow::Cow;
use std::collections::VecDeque;

use super::glr::{Graph, Heads};
use super::{Budget, Input, Overflow, Tokens};
use crate::analysis::Sets;
use crate::analysis::lr::Table;
use crate::grammar::{Grammar, TerminalId};
use crate::lexer::Token;
use crate::source::Span;
pub(crate) use repaired::Repaired;
use search::Search;

/// How many positions are open to repair: that of the error and those before it.
const LOOK_BACK: usize = 4;
/// The graph is cleared of dead nodes when it has doubled, and grown by this much.
const SMALL_GRAPH: usize = 1 << 16;

/// Puts tokens in place of the text from `position` to the end of `removed`.
#[derive(Clone, Debug)]
pub(crate) struct Edit {
    pub position: u32,
    /// From the first removed token to the last; empty at `position` if there are none.
    pub removed: Span,
    pub inserted: Vec<TerminalId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Mistake {
    /// The first token that no sentence can have here. Unknown characters in a row are one.
    pub found: Token,
    pub expected: Vec<TerminalId>,
    /// None if there is no way to go on.
    pub repair: Option<Edit>,
    /// Whether the repair is small, and no other like it does as well.
    pub is_repair_likely: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Recovery {
    pub mistakes: Vec<Mistake>,
    /// Whether there are more mistakes than were asked for.
    pub has_more: bool,
}

/// A graph of stacks, and the input that it reads.
struct Recognizer<'a, 't> {
    graph: Graph<'a>,
    input: &'a mut Input<'t>,
    budget: &'a Budget<'a>,
    lookahead: Vec<Token>,
}

impl Recognizer<'_, '_> {
    /// Takes the heads one position on. Returns whether the input ends there as a sentence.
    fn step(&mut self, heads: &mut Heads, position: u32) -> Result<bool, Overflow> {
        self.input.after(position, &mut self.lookahead);
        let accepts = self.graph.advance(heads, &self.lookahead)?;
        self.graph.check(self.budget, position)?;
        Ok(accepts)
    }

    /// Reads until the end, or until stuck; then `trail` has the last few positions.
    fn read(&mut self, mut heads: Heads, trail: &mut VecDeque<Heads>) -> Result<bool, Overflow> {
        trail.clear();
        let mut tidy_at = 2 * self.graph.size() + SMALL_GRAPH;
        while let Some(position) = heads.position() {
            let oldest = (trail.len() == LOOK_BACK).then(|| trail.pop_front());
            let mut here = oldest.flatten().unwrap_or_default();
            here.copy_nearest(&heads);
            trail.push_back(here);
            if self.step(&mut heads, position)? {
                return Ok(true);
            }
            if self.graph.size() > tidy_at {
                let mut live: Vec<_> = trail.iter_mut().chain([&mut heads]).collect();
                self.graph.keep_only(&mut live);
                tidy_at = 2 * self.graph.size() + SMALL_GRAPH;
            }
        }
        Ok(false)
    }
}

/// No mistakes means that the input is a sentence.
pub(crate) fn recover(
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
    input: &mut Input,
    budget: &Budget,
    max_mistakes: usize,
) -> Result<Recovery, Overflow> {
    let recognizer = Recognizer {
        graph: Graph::new(Cow::Borrowed(table), false),
        input,
        budget,
        lookahead: Vec::new(),
    };
    let mut search = Search::new(grammar, sets, recognizer);
    let mut recovery = Recovery::default();
    match find_all(&mut search, &mut recovery, max_mistakes) {
        // What has been found stands, even if going on would take too long.
        Err(overflow) if recovery.mistakes.is_empty() => Err(overflow),
        _ => Ok(recovery),
    }
}

fn find_all(
    search: &mut Search,
    recovery: &mut Recovery,
    max_mistakes: usize,
) -> Result<(), Overflow> {
    let mut heads = Heads::start();
    let mut trail = VecDeque::new();
    while !search.recognizer.read(heads, &mut trail)? {
        if recovery.mistakes.len() >= max_mistakes.max(1) {
            recovery.has_more = true;
            break;
        }
        let trail = trail.make_contiguous();
        let mut mistake = search.describe(trail)?;
        let repaired = search.repair(trail, &mut mistake);
        recovery.mistakes.push(mistake);
        match repaired? {
            Some(after) => heads = after,
            None => break,
        }
    }
    Ok(())
}
