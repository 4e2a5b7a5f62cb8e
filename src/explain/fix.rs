//! A grammar rewritten toward LL(1), as text with its steps as comments.

use super::visible;
use crate::analysis::lints;
use crate::analysis::rewrite::rewrite;
use crate::diagnostic::{Diagnostic, Error, Language, Message};
use crate::grammar::Grammar;
use crate::notation::{ReadOptions, print};
use crate::source::Source;

/// How many of the remaining conflicts the comments list, and how many are explained in full.
const LISTED: usize = 20;
const EXPLAINED: usize = 5;

/// What [`Grammar::fix`] gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fix {
    /// A grammar of the same language in Hilka's EBNF, with each step as a comment.
    pub text: String,
    /// Whether that grammar is LL(1).
    pub is_ll1: bool,
    /// What had to be left out, and the first of the conflicts that remain.
    pub diagnostics: Vec<Diagnostic>,
}

impl Grammar {
    /// Removes useless rules, left recursion and common beginnings, as far as that helps.
    /// The comments are written in `language`.
    ///
    /// ```
    /// let grammar = hilka::Grammar::from_text("sum -> sum + number | number")?;
    /// let fixed = grammar.fix(hilka::Language::English)?;
    /// assert!(fixed.is_ll1 && fixed.text.contains("sum'"));
    /// # Ok::<(), hilka::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the result is past the limits of reading a grammar.
    pub fn fix(&self, language: Language) -> Result<Fix, Error> {
        let rewritten = rewrite(self);
        let rules = print::grammar(&rewritten.grammar);
        let comment = |line: &Message| format!("// {}\n", visible(&line.text(language)));
        let file = self
            .source
            .name()
            .rsplit(['/', '\\'])
            .next()
            .unwrap_or_default();
        let mut text = comment(&message!("fix-heading", file = file));
        for (number, step) in (1_usize..).zip(&rewritten.steps) {
            text += &comment(&message!("fix-step", number = number, step = step.clone()));
        }
        text += &format!("\n{rules}\n");

        // The verdict is on the text itself, and its messages point into it.
        let result = Self::read(
            Source::new("<fixed>", text.as_str()),
            &ReadOptions::default(),
        )?;
        let analysis = result.analyse();
        let (is_ll1, conflicts) = (analysis.is_ll1(), analysis.conflicts());
        let mut diagnostics = lints(&result, &analysis.sets);
        diagnostics.retain(|lint| lint.code() == "unproductive-rule");
        if rewritten.has_lost_actions {
            let warning = Diagnostic::warning("actions-left-out", message!("fix-actions"));
            diagnostics.push(warning.advise(message!("fix-actions-advice")));
        }
        let count = analysis.table.conflict_count();
        let verdict = match (is_ll1, rewritten.steps.is_empty()) {
            (true, true) => message!("fix-was-ll1"),
            (true, false) => message!("fix-is-ll1"),
            _ if conflicts.is_empty() => message!("check-is-boolean"),
            _ => message!("fix-remains", count = count),
        };
        text += &comment(&verdict);
        for conflict in conflicts.iter().take(LISTED) {
            text += &comment(&message!(
                "fix-conflict",
                rule = &conflict.rule,
                terminal = &conflict.terminal
            ));
        }
        if count > LISTED {
            text += &comment(&message!(
                "fix-more",
                count = count - conflicts.len().min(LISTED)
            ));
        }
        if !is_ll1 {
            let (headline, advice) = match rewritten.has_conditions {
                true => (
                    message!("fix-conditions"),
                    message!("fix-conditions-advice"),
                ),
                false => (message!("fix-failed"), message!("fix-failed-advice")),
            };
            diagnostics.extend(analysis.explanations().iter().take(EXPLAINED).cloned());
            diagnostics.push(Diagnostic::error("not-ll1", headline).advise(advice));
        }
        Ok(Fix {
            text,
            is_ll1,
            diagnostics,
        })
    }
}
