//! What is wrong with a user's regular expression, in the catalogues' words.

use regex_syntax::{Error, ast, hir};

use crate::diagnostic::Message;

pub(crate) fn flaw(error: &Error) -> Message {
    match error {
        Error::Parse(error) => of_syntax(error.kind()),
        Error::Translate(error) => match error.kind() {
            hir::ErrorKind::UnicodePropertyNotFound
            | hir::ErrorKind::UnicodePropertyValueNotFound => message!("pattern-unknown-class"),
            other => message!("pattern-other", reason = other.to_string()),
        },
        other => message!("pattern-other", reason = other.to_string()),
    }
}

fn of_syntax(kind: &ast::ErrorKind) -> Message {
    use ast::ErrorKind::*;
    match kind {
        GroupUnclosed | FlagUnexpectedEof => message!("pattern-unpaired", sign = "("),
        GroupUnopened => message!("pattern-unpaired", sign = ")"),
        ClassUnclosed => message!("pattern-unpaired", sign = "["),
        RepetitionCountUnclosed => message!("pattern-unpaired", sign = "{"),
        ClassRangeInvalid => message!("read-backward-range"),
        ClassRangeLiteral => message!("read-range-ends"),
        RepetitionCountInvalid => message!("read-backward-bounds"),
        RepetitionCountDecimalEmpty | DecimalEmpty | DecimalInvalid => message!("pattern-bounds"),
        RepetitionMissing => message!("pattern-nothing-to-repeat"),
        ClassEscapeInvalid
        | EscapeHexEmpty
        | EscapeHexInvalid
        | EscapeHexInvalidDigit
        | EscapeUnexpectedEof
        | EscapeUnrecognized => message!("pattern-escape"),
        UnicodeClassInvalid => message!("pattern-unknown-class"),
        UnsupportedBackreference | UnsupportedLookAround => message!("pattern-not-regular"),
        NestLimitExceeded(limit) => message!("pattern-too-deep", limit = *limit as usize),
        other => message!("pattern-other", reason = other.to_string()),
    }
}
