//! The questions about a grammar whose answers a parser has to confirm.

mod ambiguity;
mod sample;

use crate::diagnostic::Diagnostic;
use crate::parser::Parser;
pub(crate) use ambiguity::Ambiguity;

impl Parser {
    /// All that there is to say of the grammar: the warnings and guesses of reading it, a shortest
    /// ambiguous sentence if a search within a fixed budget finds one, the lints, and the LL(1)
    /// conflicts.
    pub fn check(&self) -> Vec<Diagnostic> {
        let analysis = self.grammar().analyse();
        Ambiguity::search(self, &analysis).among_findings(&analysis)
    }
}
