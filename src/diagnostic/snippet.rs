//! A diagnostic with excerpts of the texts that it points into.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Details, Language, Severity};
use crate::source::{Place, Source};

/// Longer lines are cut around the caret first, so that their length costs nothing.
const LONGEST_EXCERPT: usize = 16_000;
const CONTEXT_BYTES: usize = 400;

struct Mark<'a> {
    place: &'a Place,
    kind: AnnotationKind,
    words: Option<String>,
}

pub(super) fn render(details: &Details, language: Language, color: bool) -> String {
    let (level, name) = match details.severity {
        Severity::Error => (Level::ERROR, message!("severity-error")),
        Severity::Warning => (Level::WARNING, message!("severity-warning")),
        Severity::Note => (Level::NOTE, message!("severity-note")),
    };
    let title = level
        .with_name(name.text(language))
        .primary_title(details.headline.text(language))
        .id(details.code);
    let mut group = Group::with_title(title);
    let mut marks = marks(details, language);
    while let Some(first) = marks.first() {
        let source = &first.place.source;
        let reach = first.place.span.start();
        let (near, far): (Vec<_>, _) = marks.into_iter().partition(|mark| {
            mark.place.source.is_same(source)
                && mark.place.span.start().abs_diff(reach) < LONGEST_EXCERPT / 4
        });
        group = group.element(excerpt(source, near));
        marks = far;
    }
    for sentence in &details.advice {
        let text = sentence.text(language).replace(is_unprintable, "\u{FFFD}");
        group = group.element(Level::HELP.no_name().message(text));
    }
    let renderer = if color {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer.render(&[group])
}

fn is_unprintable(character: char) -> bool {
    character.is_control() && character != '\n'
}

fn marks(details: &Details, language: Language) -> Vec<Mark<'_>> {
    let mut marks: Vec<_> = (details.place.iter())
        .map(|place| Mark {
            place,
            kind: AnnotationKind::Primary,
            words: None,
        })
        .collect();
    for (place, words) in &details.labels {
        let words = Some(words.text(language));
        let unlabelled = marks.first_mut().filter(|mark| {
            mark.words.is_none()
                && mark.place.span == place.span
                && mark.place.source.is_same(&place.source)
        });
        match unlabelled {
            Some(mark) => mark.words = words,
            None => marks.push(Mark {
                place,
                kind: AnnotationKind::Context,
                words,
            }),
        }
    }
    marks
}

fn excerpt<'a>(source: &'a Source, marks: Vec<Mark<'_>>) -> Snippet<'a, Annotation<'a>> {
    let shown = shown_range(source, &marks);
    let (line, column) = source.line_column(marks[0].place.span.start());
    let mut text = source.text()[shown.clone()].to_owned();
    // A lone CR ends a line too; replacing it keeps every offset.
    if text.contains('\r') {
        let pieces: Vec<_> = text
            .split("\r\n")
            .map(|piece| piece.replace('\r', "\n"))
            .collect();
        text = pieces.join("\r\n");
    }
    let inside = |offset: usize| {
        source
            .text()
            .floor_char_boundary(offset)
            .clamp(shown.start, shown.end)
            - shown.start
    };
    let annotations = marks.into_iter().map(|mark| {
        let span = mark.place.span;
        mark.kind
            .span(inside(span.start())..inside(span.end()))
            .label(mark.words)
    });
    let first_line = source.line_at(shown.start);
    let is_cut = shown.start > source.line_range(first_line).start;
    // The renderer would count the column from the cut, so the true one goes with the name.
    let path = if is_cut {
        format!("{}:{line}:{column} …", source.name())
    } else {
        source.name().to_owned()
    };
    Snippet::source(text)
        .line_start(first_line)
        .path(path)
        .annotations(annotations)
}

fn shown_range(source: &Source, marks: &[Mark<'_>]) -> Range<usize> {
    let spans = marks.iter().map(|mark| mark.place.span);
    let marked = spans.fold(marks[0].place.span, |all, span| all.cover(span));
    let start = source.line_range(source.line_at(marked.start())).start;
    let end = source.line_range(source.line_at(marked.end())).end;
    let text = source.text();
    let start = if marked.start() - start > LONGEST_EXCERPT / 2 {
        text.floor_char_boundary(marked.start() - CONTEXT_BYTES)
    } else {
        start
    };
    start
        ..text.floor_char_boundary(
            end.min(start + LONGEST_EXCERPT)
                .min(marked.end() + CONTEXT_BYTES),
        )
}
