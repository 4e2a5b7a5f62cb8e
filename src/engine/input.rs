//! The input as the general engines see it: at each position, the tokens that can come next.
//!
//! A position is the end of a token, or 0.

use crate::lexer::{Lexer, Scanner, Token};

pub(crate) trait Tokens {
    /// Replaces the contents of `tokens`.
    fn after(&mut self, position: u32, tokens: &mut Vec<Token>);
}

pub(crate) struct Input<'a> {
    pub lexer: &'a Lexer,
    pub text: &'a str,
    pub scanner: Scanner<'a>,
    /// Whether every way to split the text counts, and not the longest match alone.
    pub splits_every_way: bool,
}

impl<'a> Input<'a> {
    pub fn new(lexer: &'a Lexer, text: &'a str, splits_every_way: bool) -> Self {
        Self {
            lexer,
            text,
            scanner: lexer.scan(text),
            splits_every_way,
        }
    }

    pub fn longest_after(&mut self, position: u32) -> Token {
        self.scanner.seek(position as usize);
        self.scanner.next_token()
    }
}

impl Tokens for Input<'_> {
    fn after(&mut self, position: u32, tokens: &mut Vec<Token>) {
        tokens.clear();
        if self.splits_every_way {
            self.lexer.every_token(self.text, position as usize, tokens);
        } else {
            tokens.push(self.longest_after(position));
        }
    }
}
