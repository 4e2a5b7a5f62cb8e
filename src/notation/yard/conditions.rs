//! `#if`, `#elif`, `#else` and `#endif`. No name is defined, as in YaccConstructor with no options.

use crate::diagnostic::Diagnostic;
use crate::notation::lexical::{blank_out, lines, syntax};
use crate::source::{Place, Source, Span};

struct Condition {
    place: Place,
    is_taken: bool,
    was_taken: bool,
}

/// The text with spaces in place of the conditions and of the lines that they leave out.
pub(in crate::notation) fn without_excluded_lines(
    source: &Source,
    text: &str,
    report: &mut Vec<Diagnostic>,
) -> String {
    let mut kept = text.to_owned();
    let mut open: Vec<Condition> = Vec::new();
    let mut excluding = 0;
    let mut is_noted = false;
    for (start, line) in lines(text) {
        let place = || source.place(Span::new(start, start + line.trim_end().len()));
        let mut words = line.split_whitespace();
        let (directive, name) = (
            words.next().unwrap_or_default(),
            words.next().unwrap_or_default(),
        );
        let is_directive = ["#if", "#elif", "#else", "#endif"].contains(&directive);
        if directive == "#if" {
            if !std::mem::replace(&mut is_noted, true) {
                let note = Diagnostic::note("assumed", message!("guess-condition", name = name));
                report.push(note.at(&place()).advise(message!("guess-condition-advice")));
            }
            open.push(Condition {
                place: place(),
                is_taken: true,
                was_taken: false,
            });
        }
        match open.last_mut().filter(|_| is_directive) {
            Some(condition) => {
                excluding -= usize::from(!condition.is_taken);
                let holds = directive == "#else" || name.starts_with('!');
                condition.is_taken = directive == "#endif" || (holds && !condition.was_taken);
                condition.was_taken |= condition.is_taken;
                excluding += usize::from(!condition.is_taken);
                open.pop_if(|_| directive == "#endif");
            }
            None if is_directive => report.push(syntax(
                &place(),
                message!("read-unopened", sign = directive),
            )),
            None => {}
        }
        if is_directive || excluding > 0 {
            blank_out(&mut kept, start..start + line.len());
        }
    }
    report.extend(
        open.iter()
            .map(|it| syntax(&it.place, message!("read-unclosed", sign = "#if"))),
    );
    kept
}
