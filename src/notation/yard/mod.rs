//! YARD, the language of YaccConstructor, in its old form and its newer one.

mod conditions;
mod head;
mod terms;

use rustc_hash::FxHashMap;

use super::cursor::Cursor;
use super::general::{Names, Request};
use super::lexical::{first_line, lines};
use crate::diagnostic::Diagnostic;
use crate::grammar::draft::{Definition, Draft, Form, NameStyle, Scope, Term};
use crate::source::{Place, Source, Span};
pub(super) use conditions::without_excluded_lines;
use head::{Head, identifier, pass_space, space_length};
use terms::Parser;

/// Whether a text has marks that only YARD has.
pub(super) fn is_evident(text: &str) -> bool {
    let is_marked = |line: &str| {
        let line = line.trim_start();
        let is_old_head = |head: &str| {
            head.trim_end()
                .chars()
                .all(|c| c.is_alphanumeric() || c == '_')
                && head.starts_with(char::is_alphabetic)
        };
        line.starts_with("[<Start>]")
            || line.starts_with("[<AllPublic>]")
            || line
                .strip_prefix('+')
                .and_then(|it| it.split_once(':'))
                .is_some_and(|(head, _)| is_old_head(head))
            || line.split_once("<<").is_some_and(|(name, rest)| {
                is_old_head(name)
                    && rest
                        .split_once(">>")
                        .is_some_and(|(_, it)| it.trim_start().starts_with(':'))
            })
    };
    !text.contains("::=") && lines(text).any(|(_, line)| is_marked(line))
}

/// The files that `include` names.
pub(super) fn includes(source: &Source, text: &str) -> Vec<(String, Place)> {
    let paths = lines(text).filter_map(|(start, line)| {
        let quoted = line.trim_start().strip_prefix("include")?.trim_start();
        let (path, _) = quoted.strip_prefix('"')?.split_once('"')?;
        let from = start + line.len() - quoted.len();
        Some((
            path.replace('\\', "/"),
            source.place(Span::new(from, from + path.len() + 2)),
        ))
    });
    paths.collect()
}

pub(super) fn read(request: &Request, report: &mut Vec<Diagnostic>) -> Draft {
    let cursor = Cursor::new(request.source, request.text, 0, space_length);
    let mut parser = Parser {
        rules: survey(&cursor, request.imported),
        imported: request.imported,
        cursor,
        parameters: Vec::new(),
        code: None,
        report,
    };
    let mut reader = Reader {
        draft: Draft {
            no_guess: true,
            ..Draft::default()
        },
        scope: Scope::default(),
        is_all_public: false,
    };
    while !parser.cursor.rest().is_empty() {
        let start = parser.cursor.at;
        if let Err(error) = reader.statement(&mut parser) {
            parser.report.push(error);
            recover(&mut parser.cursor, start);
        }
    }
    let (text, end) = (request.text, parser.cursor.end);
    if let Err(at) = pass_space(&text[end..]) {
        let opener = &text[end + at..][..2];
        parser.report.push(parser.cursor.unclosed(end + at, opener));
    }
    let note =
        |place: Place| Diagnostic::note("code-skipped", message!("read-code-skipped")).at(&place);
    parser.report.extend(parser.code.map(note));
    reader.draft
}

/// The rules that lines begin with, and whether each is a macro.
fn survey<'a>(cursor: &Cursor<'a>, imported: &Names) -> FxHashMap<&'a str, bool> {
    let mut rules = FxHashMap::default();
    let starts = lines(cursor.text)
        .map(|(start, _)| start)
        .chain(cursor.text.match_indices(';').map(|(at, _)| at + 1));
    let mut starts: Vec<usize> = starts.collect();
    starts.sort_unstable();
    let mut heads = Vec::new();
    let mut cursor = cursor.clone();
    for start in starts {
        if start >= cursor.at || start == 0 {
            cursor.restart(start);
            heads.extend(Head::read(&mut cursor.clone()).map(|head| (cursor.at, head)));
        }
    }
    // Names in `<< >>` are a macro's parameters if they end up as symbols, and else attributes.
    let mut callers: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    let mut macros = Vec::new();
    for (at, (_, head)) in heads.iter().enumerate() {
        rules.insert(head.name, false);
        let end = heads
            .get(at + 1)
            .map_or(cursor.text.len(), |(start, _)| *start);
        let body = cursor.text.get(head.end..end).unwrap_or_default();
        match head.passes_parameters_to(body).filter(|_| head.is_doubled) {
            _ if head.parameters.is_empty() => {}
            None => macros.push(head.name),
            Some(callees) => {
                for callee in callees {
                    callers.entry(callee).or_default().push(head.name);
                    macros.extend(
                        imported
                            .get(callee, false)
                            .filter(|it| it.is_macro)
                            .map(|_| head.name),
                    );
                }
            }
        }
    }
    while let Some(name) = macros.pop() {
        rules.insert(name, true);
        macros.extend(callers.remove(name).unwrap_or_default());
    }
    rules
}

/// Goes on at the next line that begins a rule.
fn recover(cursor: &mut Cursor, start: usize) {
    let mut at = start;
    loop {
        at = (at + first_line(&cursor.text[at..]).len() + 1).min(cursor.text.len());
        cursor.restart(at);
        at = cursor.at;
        if cursor.rest().is_empty() || Head::read(&mut cursor.clone()).is_some() {
            return;
        }
    }
}

struct Reader {
    draft: Draft,
    scope: Scope,
    is_all_public: bool,
}

impl Reader {
    fn statement(&mut self, parser: &mut Parser) -> Result<(), Diagnostic> {
        let mut ahead = parser.cursor.clone();
        if let Some(head) = Head::read(&mut ahead) {
            parser.cursor = ahead;
            return self.rule(&head, parser);
        }
        let cursor = &mut parser.cursor;
        if cursor.sees("{") {
            return parser.pass_code();
        }
        if cursor.take(";") {
            return Ok(());
        }
        let is_all_public = cursor.take("[<AllPublic>]");
        let unexpected = cursor.unexpected();
        match identifier(cursor) {
            Some("module") => {
                let module = identifier(cursor)
                    .ok_or_else(|| cursor.unexpected())?
                    .to_owned();
                (self.scope, self.is_all_public) = (
                    Scope {
                        module,
                        ..Scope::default()
                    },
                    is_all_public,
                );
            }
            Some("open") => loop {
                let module = identifier(cursor).ok_or_else(|| cursor.unexpected())?;
                self.scope.opened.push(module.to_owned());
                if !cursor.take(",") {
                    break;
                }
            },
            Some("include") if cursor.sees("\"") => drop(parser.string()?),
            Some("tokens" | "options") if cursor.sees("{") => parser.pass_code()?,
            _ => return Err(unexpected),
        }
        Ok(())
    }

    fn rule(&mut self, head: &Head, parser: &mut Parser) -> Result<(), Diagnostic> {
        let place = parser.cursor.source.place(head.span);
        let is_macro = !head.is_doubled || parser.rules.get(head.name) != Some(&false);
        parser.parameters = head
            .parameters
            .iter()
            .filter(|_| is_macro)
            .map(|it| (*it).to_owned())
            .collect();
        let alternatives = parser.alternatives()?;
        if head.is_start {
            let start = Term::leaf(
                Form::Name(head.name.to_owned(), NameStyle::Word),
                place.clone(),
            );
            self.draft.start.get_or_insert(start);
        }
        let is_public = head.is_public.unwrap_or(self.is_all_public);
        self.draft.definitions.push(Definition {
            parameters: std::mem::take(&mut parser.parameters),
            scope: Some(Box::new(Scope {
                is_public,
                ..self.scope.clone()
            })),
            ..Definition::new(head.name, place, alternatives)
        });
        Ok(())
    }
}
