//! Long lists of places in a text, written as they are made.

use std::io::{self, Write};

use serde::Serializer;
use serde_json::Value;
use unicode_segmentation::UnicodeSegmentation;

use crate::source::Source;

/// Lines and columns of rising offsets, in time linear in the text however long a line is.
pub(crate) struct Places<'a> {
    source: &'a Source,
    offset: usize,
    line: usize,
    column: usize,
}

impl<'a> Places<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self {
            source,
            offset: 0,
            line: 1,
            column: 1,
        }
    }

    pub fn line_column(&mut self, offset: usize) -> (usize, usize) {
        let line = self.source.line_at(offset);
        if line != self.line || offset < self.offset {
            (self.line, self.column) = (line, 1);
            self.offset = self.source.line_range(line).start;
        }
        self.column += self.source.text()[self.offset..offset]
            .graphemes(true)
            .count();
        self.offset = offset;
        (self.line, self.column)
    }
}

pub(crate) fn write_array(
    items: impl Iterator<Item = Value>,
    out: &mut dyn Write,
) -> io::Result<()> {
    Ok(serde_json::Serializer::new(out).collect_seq(items)?)
}
