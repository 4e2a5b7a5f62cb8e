//! What is wrong with a call, in the user's language.

use std::error::Error as _;
use std::ffi::OsString;
use std::num::{IntErrorKind, ParseIntError};

use clap::error::{ContextKind, ContextValue, ErrorKind};

use crate::diagnostic::{Argument, Diagnostic, Message};

pub(crate) fn usage_error(fault: Message) -> Diagnostic {
    Diagnostic::error("usage", fault)
}

pub(super) fn translate(
    fault: &clap::Error,
    program: &clap::Command,
    words: &[OsString],
) -> Diagnostic {
    let all = |kind| match fault.get(kind) {
        Some(ContextValue::String(text)) => vec![text.clone()],
        Some(ContextValue::Strings(texts)) => texts.clone(),
        _ => Vec::new(),
    };
    let one = |kind| all(kind).join(", ");
    let (flag, value) = (one(ContextKind::InvalidArg), one(ContextKind::InvalidValue));
    let mut diagnostic = usage_error(match fault.kind() {
        ErrorKind::InvalidSubcommand => message!(
            "cli-unknown-command",
            name = one(ContextKind::InvalidSubcommand)
        ),
        ErrorKind::UnknownArgument if flag.starts_with('-') => {
            message!("cli-unknown-flag", flag = flag)
        }
        ErrorKind::UnknownArgument => message!("cli-extra-argument", word = flag),
        ErrorKind::InvalidValue if value.is_empty() => message!("cli-no-value", flag = flag),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation | ErrorKind::TooManyValues => {
            message!("cli-bad-value", flag = flag, value = value)
        }
        ErrorKind::MissingRequiredArgument => message!("cli-missing-argument", names = flag),
        ErrorKind::ArgumentConflict => message!(
            "cli-conflict",
            flag = flag,
            other = one(ContextKind::PriorArg)
        ),
        ErrorKind::InvalidUtf8 => message!("cli-not-unicode"),
        other => message!("cli-usage-other", reason = other.to_string()),
    });
    let near = [
        ContextKind::SuggestedSubcommand,
        ContextKind::SuggestedArg,
        ContextKind::SuggestedValue,
    ];
    // Clap lists the nearest last.
    if let Some(near) = near.into_iter().flat_map(all).last() {
        diagnostic = diagnostic.advise(message!("cli-did-you-mean", near = near));
    }
    let values = all(ContextKind::ValidValue);
    if !values.is_empty() {
        diagnostic = diagnostic.advise(message!("cli-values", values = Argument::any_of(values)));
    }
    if let Some(number) = fault
        .source()
        .and_then(|why| why.downcast_ref::<ParseIntError>())
    {
        diagnostic = diagnostic.advise(match number.kind() {
            IntErrorKind::PosOverflow => message!("cli-number-too-large"),
            IntErrorKind::Zero => message!("cli-number-zero"),
            _ => message!("cli-number"),
        });
    }
    let command = words.iter().find_map(|word| program.find_subcommand(word));
    diagnostic.advise(match command {
        Some(command) => message!("cli-see-command-help", command = command.get_name()),
        None => message!("cli-see-help"),
    })
}
