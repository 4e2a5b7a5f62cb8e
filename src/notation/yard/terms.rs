//! The right sides of YARD's rules.

use rustc_hash::FxHashMap;

use super::head::{Head, identifier, pass_attributes};
use crate::diagnostic::Diagnostic;
use crate::grammar::draft::{Form, NameStyle, Term};
use crate::notation::cursor::Cursor;
use crate::notation::general::{Names, quoted};
use crate::notation::lexical::{bracketed_code, repeated, starts_word};
use crate::source::Place;

type Parsed<T = Term> = Result<T, Diagnostic>;

pub(super) struct Parser<'a, 'r> {
    pub cursor: Cursor<'a>,
    /// The rules of this file, and whether each is a macro.
    pub rules: FxHashMap<&'a str, bool>,
    pub imported: &'a Names,
    pub parameters: Vec<String>,
    /// The first piece of code that was passed over.
    pub code: Option<Place>,
    pub report: &'r mut Vec<Diagnostic>,
}

impl Parser<'_, '_> {
    pub fn alternatives(&mut self) -> Parsed<Vec<Term>> {
        if !self.cursor.sees("|]") {
            self.cursor.take("|");
        }
        let mut alternatives = vec![self.conjunction()?];
        while !self.cursor.sees("|]") && self.cursor.take("|") {
            alternatives.push(self.conjunction()?);
        }
        Ok(alternatives)
    }

    fn choice(&mut self) -> Parsed {
        let start = self.cursor.at;
        let alternatives = self.alternatives()?;
        Term::joined(Form::Choice, alternatives, self.cursor.since(start))
    }

    fn conjunction(&mut self) -> Parsed {
        let start = self.cursor.at;
        let mut parts = Vec::new();
        while parts.is_empty() || self.cursor.take("&") {
            let from = self.cursor.at;
            let is_negated = ["!", "¬", "~"].iter().any(|sign| self.cursor.take(sign));
            let part = self.sequence()?;
            parts.push(if is_negated {
                Term::nested(Form::Not, vec![part], self.cursor.since(from))?
            } else {
                part
            });
        }
        match &parts[..] {
            [only] if !matches!(only.form, Form::Not) => Ok(parts.remove(0)),
            _ => Term::nested(Form::Conjunction, parts, self.cursor.since(start)),
        }
    }

    fn ends_sequence(&self) -> bool {
        let (rest, mut ahead) = (self.cursor.rest(), self.cursor.clone());
        let begins_section = identifier(&mut ahead).is_some_and(|word| match word {
            "module" | "open" => ahead.rest().starts_with(char::is_uppercase),
            "tokens" | "options" => {
                ahead.sees("{") && self.cursor.text[..self.cursor.at].ends_with('\n')
            }
            "include" => ahead.sees("\""),
            _ => false,
        });
        rest.is_empty()
            || rest.starts_with(['|', '&', ')', ']', '>', ',', ';'])
            || rest.starts_with("[<")
            || begins_section
            || Head::read(&mut self.cursor.clone()).is_some()
    }

    fn sequence(&mut self) -> Parsed {
        let start = self.cursor.at;
        let mut items = Vec::new();
        while !self.ends_sequence() {
            let from = self.cursor.at;
            if self.cursor.take("=>") {
                self.pass_code()?;
                self.cursor.take("=>");
                let warning =
                    Diagnostic::warning("code-skipped", message!("read-predicate-skipped"));
                self.report.push(warning.at(&self.cursor.since(from)));
            } else if self.cursor.sees("{") {
                self.pass_code()?;
                self.take_binding_sign();
            } else if !self.pass_mark() {
                items.push(self.suffixed()?);
            }
        }
        Term::joined(Form::Sequence, items, self.cursor.since(start))
    }

    fn take_binding_sign(&mut self) -> bool {
        !self.cursor.sees("=>") && self.cursor.take("=")
    }

    /// Passes over what concerns only values: `-` to omit, `name=`, `<pattern>=`, a label or a weight.
    fn pass_mark(&mut self) -> bool {
        let before = self.cursor.clone();
        let cursor = &mut self.cursor;
        let is_mark = if cursor.take("-") {
            true
        } else if cursor.take("@") {
            identifier(cursor).is_some()
        } else if cursor.take(":") {
            !cursor
                .take_while(|c| c.is_ascii_digit() || c == '.')
                .is_empty()
                && cursor.take(":")
        } else if let Some(closer) = [("<", ">"), ("(", ")")]
            .into_iter()
            .find_map(|(opener, closer)| cursor.take(opener).then_some(closer))
        {
            cursor.take_while(|c| starts_word(c) || " ,:'".contains(c));
            cursor.take(closer) && self.take_binding_sign()
        } else {
            identifier(cursor).is_some() && self.take_binding_sign()
        };
        if !is_mark {
            self.cursor = before;
        }
        is_mark
    }

    pub fn pass_code(&mut self) -> Parsed<()> {
        let start = self.cursor.at;
        if !self.cursor.sees("{") {
            return Err(self.cursor.unexpected());
        }
        let Some(pieces) = bracketed_code(self.cursor.rest()) else {
            let error = self.cursor.unclosed(start, "{");
            self.cursor.restart(self.cursor.text.len());
            return Err(error);
        };
        self.cursor.advance(pieces[0].end + 1);
        self.code.get_or_insert(self.cursor.since(start));
        Ok(())
    }

    fn suffixed(&mut self) -> Parsed {
        let start = self.cursor.at;
        let mut term = self.primary()?;
        loop {
            let marks_start = self.cursor.sees("+")
                && !self.cursor.is_joined()
                && Head::read(&mut self.cursor.clone()).is_some();
            let (min, max) = if self.cursor.take("*") {
                self.bounds().unwrap_or(("0", None))
            } else if !marks_start && self.cursor.take("+") {
                ("1", None)
            } else if self.cursor.take("?") {
                ("0", Some("1"))
            } else if let Some(bounds) = self.bounds() {
                bounds
            } else {
                return Ok(term);
            };
            term = repeated(term, min, max, self.cursor.since(start))?;
        }
    }

    fn primary(&mut self) -> Parsed {
        let start = self.cursor.at;
        if let Some(name) = identifier(&mut self.cursor) {
            return self.reference(name, start);
        }
        let brackets = [("[|", "|]"), ("(", ")"), ("[", "]")];
        let Some((opener, closer)) = brackets
            .into_iter()
            .find(|(opener, _)| self.cursor.sees(opener))
        else {
            return self.string();
        };
        self.cursor.open(opener)?;
        let mut items = vec![self.choice()?];
        while opener == "[|" && (self.cursor.take(",") || self.cursor.take(";")) {
            items.push(self.choice()?);
        }
        self.cursor.close(start, opener, closer)?;
        let place = self.cursor.since(start);
        match opener {
            "(" => Ok(items.remove(0)),
            "[" => repeated(items.remove(0), "0", Some("1"), place),
            _ => Term::nested(Form::Permutation, items, place),
        }
    }

    pub fn string(&mut self) -> Parsed {
        let start = self.cursor.at;
        let Some(quote) = ["\"", "'"]
            .into_iter()
            .find(|quote| self.cursor.sees(quote))
        else {
            return Err(self.cursor.unexpected());
        };
        let (text, length) =
            quoted(self.cursor.rest(), true).ok_or_else(|| self.cursor.unclosed(start, quote))?;
        self.cursor.advance(length);
        Ok(Term::literal(text, self.cursor.since(start)))
    }

    fn reference(&mut self, name: &str, start: usize) -> Parsed {
        let place = self.cursor.since(start);
        let is_parameter = self.parameters.iter().any(|it| it == name);
        let is_macro = (self.rules.get(name).copied())
            .or_else(|| self.imported.get(name, false).map(|it| it.is_macro));
        let mut term = match is_macro {
            None if name.starts_with(char::is_uppercase) && !is_parameter => {
                Term::literal(name, place)
            }
            _ => Term::leaf(Form::Name(name.to_owned(), NameStyle::Angled), place),
        };
        let is_doubled = self.cursor.sees("<<");
        let may_call =
            is_macro == Some(true) || (self.cursor.is_joined() && (is_parameter || !is_doubled));
        if self.cursor.sees("<") && may_call {
            let (opener, closer) = if is_doubled { ("<<", ">>") } else { ("<", ">") };
            let from = self.cursor.open(opener)?;
            let mut items = vec![term];
            while !self.cursor.sees(">") && !self.cursor.rest().is_empty() {
                items.push(self.suffixed()?);
                self.cursor.take(",");
            }
            self.cursor.close(from, opener, closer)?;
            term = Term::nested(Form::Call, items, self.cursor.since(start))?;
        }
        let (from, mut ahead) = (self.cursor.at, self.cursor.clone());
        let is_bounds = read_bounds(&mut ahead)
            .is_some_and(|(min, max)| max != Some(min) || ahead.since(from).text().contains(','));
        let is_rule = term.text().is_none();
        if is_rule
            && !is_bounds
            && (self.cursor.is_joined() || self.cursor.sees("<<"))
            && pass_attributes(&mut self.cursor)
        {
            self.code.get_or_insert(self.cursor.since(from));
        }
        Ok(term)
    }
}

impl<'a> Parser<'a, '_> {
    fn bounds(&mut self) -> Option<(&'a str, Option<&'a str>)> {
        let mut ahead = self.cursor.clone();
        let bounds = read_bounds(&mut ahead)?;
        self.cursor = ahead;
        Some(bounds)
    }
}

/// `[0, 19]`, `[2..5]`, `[2..]` or `[3]`.
fn read_bounds<'a>(cursor: &mut Cursor<'a>) -> Option<(&'a str, Option<&'a str>)> {
    let digits = |cursor: &mut Cursor<'a>| {
        Some(cursor.take_while(|c| c.is_ascii_digit())).filter(|it| !it.is_empty())
    };
    let min = cursor.take("[").then(|| digits(cursor))?;
    let max = if cursor.take("..") || cursor.take(",") {
        digits(cursor)
    } else {
        min
    };
    (min.or(max).is_some() && cursor.take("]")).then_some((min.unwrap_or("0"), max))
}
