//! The stretches of a long text that the start rule derives.

use rustc_hash::FxHashMap;

use super::Boolean;
use super::chart::Chart;
use crate::engine::{Budget, Input, Overflow, Tokens};
use crate::grammar::{Grammar, TerminalId};
use crate::lexer::Token;
use crate::source::Span;

/// A chart takes new starts until it is this large, so its memory does not grow with the text.
const CHART_SIZE: usize = 1 << 19;

#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    /// Every stretch, and not only the leftmost longest ones.
    pub all: bool,
    /// In characters.
    pub max_length: Option<usize>,
}

struct Search<'a, 't> {
    chart: Chart<'a>,
    input: &'a mut Input<'t>,
    budget: &'a Budget<'a>,
    wanted: Wanted,
    /// A last word on each stretch.
    admits: &'a mut dyn FnMut(Span) -> bool,
    tokens: Vec<Token>,
    found: Vec<Span>,
}

impl Boolean {
    /// In order, and none of them empty.
    pub fn find(
        &self,
        grammar: &Grammar,
        input: &mut Input,
        budget: &Budget,
        wanted: Wanted,
        admits: &mut dyn FnMut(Span) -> bool,
    ) -> Result<Vec<Span>, Overflow> {
        let mut chart = Chart::new(grammar, self, false);
        chart.ends_anywhere = true;
        let mut search = Search {
            chart,
            input,
            budget,
            wanted,
            admits,
            tokens: Vec::new(),
            found: Vec::new(),
        };
        let mut from = Some(0);
        while let Some(position) = from {
            from = search.round(position)?;
        }
        search.found.sort_unstable();
        search.found.dedup();
        Ok(search.found)
    }
}

impl Search<'_, '_> {
    /// Calls the start rule at each position from one on, in one chart so that they share their
    /// work, and follows those calls to their ends. Returns where the next round starts.
    fn round(&mut self, from: u32) -> Result<Option<u32>, Overflow> {
        self.chart.restart();
        let mut starts = FxHashMap::default();
        let mut last_start = from;
        let mut next_start = Some(from);
        let mut is_open = true;
        let mut best: Option<Span> = None;
        let mut window = Window::at(from, self.wanted.max_length);
        while let Some(position) = self
            .chart
            .next_position()
            .into_iter()
            .chain(next_start.filter(|_| is_open))
            .min()
        {
            let earliest = window.move_to(position, self.input.text);
            if !is_open && earliest > last_start {
                break;
            }
            self.input.after(position, &mut self.tokens);
            let mut start = None;
            if is_open && next_start == Some(position) {
                (start, next_start) = self.starts_after(position);
            }
            // A call's position is before any skipped text, so the limit is taken a token earlier.
            let oldest = window.position_before(earliest);
            let call = self
                .chart
                .visit(position, &self.tokens, oldest, start.is_some())?;
            if let Some((call, start)) = call.zip(start) {
                starts.insert(call, start);
                last_start = start;
            }
            for start in self
                .chart
                .matches
                .iter()
                .filter_map(|call| starts.get(call).copied())
            {
                let span = Span {
                    start,
                    end: position,
                };
                let is_wanted = (earliest..position).contains(&start)
                    && best.is_none_or(|best| start <= best.start);
                if is_wanted && (self.admits)(span) {
                    match self.wanted.all {
                        true => self.found.push(span),
                        false => best = Some(span),
                    }
                }
            }
            is_open &= best.is_none() && self.chart.size() < CHART_SIZE;
            self.budget.check(
                position,
                self.chart.size().max(self.found.len()),
                self.chart.steps,
            )?;
        }
        self.found.extend(best);
        Ok(best.map(|best| best.end).or(next_start))
    }

    /// Where a match from this position would start, if one can; and the next position to try.
    fn starts_after(&self, position: u32) -> (Option<u32>, Option<u32>) {
        let token = self
            .tokens
            .first()
            .filter(|token| token.terminal != TerminalId::END);
        if !self.input.splits_every_way {
            return token
                .map(|token| (token.span.start, token.span.end))
                .unzip();
        }
        let character = self.input.text[position as usize..].chars().next();
        let start = token
            .map(|token| token.span.start)
            .filter(|&start| start == position);
        (
            start,
            character.map(|character| position + character.len_utf8() as u32),
        )
    }
}

/// The last `max_length` characters before the current position.
struct Window {
    max_length: Option<usize>,
    start: usize,
    end: usize,
    length: usize,
    /// The positions visited, from the last one before the start.
    positions: std::collections::VecDeque<u32>,
}

impl Window {
    fn at(position: u32, max_length: Option<usize>) -> Self {
        Self {
            max_length,
            start: position as usize,
            end: position as usize,
            length: 0,
            positions: Default::default(),
        }
    }

    /// Returns the earliest start of a stretch that ends at the position.
    fn move_to(&mut self, position: u32, text: &str) -> u32 {
        let Some(max_length) = self.max_length else {
            return 0;
        };
        self.length += text[self.end..position as usize].chars().count();
        self.end = position as usize;
        self.positions.push_back(position);
        while self.length > max_length {
            self.start = text.ceil_char_boundary(self.start + 1);
            self.length -= 1;
        }
        self.start as u32
    }

    fn position_before(&mut self, offset: u32) -> u32 {
        while self.positions.get(1).is_some_and(|&next| next <= offset) {
            self.positions.pop_front();
        }
        self.positions.front().copied().unwrap_or(0)
    }
}
