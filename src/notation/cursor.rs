//! A position in a grammar's text, for the readers that work on characters.

use super::lexical::{MAX_BRACKETS, run, syntax};
use crate::diagnostic::Diagnostic;

use crate::grammar::draft::too_deep;
use crate::source::{Place, Source, Span};

#[derive(Clone)]
pub(super) struct Cursor<'a> {
    pub source: &'a Source,
    /// The source's text up to where reading has to stop.
    pub text: &'a str,
    pub at: usize,
    /// The end of the last thing taken, without the space after it.
    pub end: usize,
    depth: usize,
    /// The length of the space and comments that a text starts with.
    space_length: fn(&str) -> usize,
}

impl<'a> Cursor<'a> {
    pub fn new(
        source: &'a Source,
        text: &'a str,
        at: usize,
        space_length: fn(&str) -> usize,
    ) -> Self {
        let mut cursor = Self {
            source,
            text,
            at,
            end: at,
            depth: 0,
            space_length,
        };
        cursor.advance(0);
        cursor
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Takes so many bytes, and passes the space after them.
    pub fn advance(&mut self, length: usize) -> &'a str {
        let taken = &self.rest()[..length];
        self.end = self.at + length;
        self.at = self.end + (self.space_length)(&self.text[self.end..]);
        taken
    }

    pub fn sees(&self, sign: &str) -> bool {
        self.rest().starts_with(sign)
    }

    pub fn take(&mut self, sign: &str) -> bool {
        self.sees(sign) && !self.advance(sign.len()).is_empty()
    }

    pub fn take_while(&mut self, fits: impl Fn(char) -> bool) -> &'a str {
        match run(self.rest(), fits) {
            0 => "",
            length => self.advance(length),
        }
    }

    /// Whether no space stands between the last thing taken and the next.
    pub fn is_joined(&self) -> bool {
        self.at == self.end
    }

    pub fn since(&self, start: usize) -> Place {
        self.source.place(Span::new(start.min(self.end), self.end))
    }

    pub fn unexpected(&self) -> Diagnostic {
        let place = self.source.place(Span::new(
            self.at,
            self.text.ceil_char_boundary(self.at + 1),
        ));
        match place.text() {
            "" => syntax(&self.since(self.end), message!("read-rule-ends-early")),
            sign => syntax(&place, message!("read-misplaced", sign = sign)),
        }
    }

    pub fn unclosed(&self, start: usize, opener: &str) -> Diagnostic {
        let place = self.source.place(Span::new(start, start + opener.len()));
        syntax(&place, message!("read-unclosed", sign = opener))
    }

    /// Takes an opening bracket. Returns where it stands.
    pub fn open(&mut self, opener: &str) -> Result<usize, Diagnostic> {
        let start = self.at;
        self.advance(opener.len());
        self.depth += 1;
        if self.depth > MAX_BRACKETS {
            return Err(too_deep(&self.since(start), MAX_BRACKETS));
        }
        Ok(start)
    }

    pub fn close(&mut self, start: usize, opener: &str, closer: &str) -> Result<(), Diagnostic> {
        self.depth -= 1;
        if self.take(closer) {
            Ok(())
        } else {
            Err(self.unclosed(start, opener))
        }
    }

    /// Goes on from another place, outside all brackets.
    pub fn restart(&mut self, at: usize) {
        (self.at, self.depth) = (at, 0);
        self.advance(0);
    }
}
