//! The program's arguments as clap knows them, and the settings that every command has.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, ValueHint, value_parser};

use super::command::Entry;
use super::format::Format;
use crate::diagnostic::Language;

/// With no help in it: see [`super::help`].
pub(super) fn program(commands: &[Entry]) -> clap::Command {
    let flag = |name: &'static str| Arg::new(name).long(name);
    let language = flag("lang").value_name("LANGUAGE");
    let color = flag("color").value_name("WHEN");
    clap::Command::new("hilka")
        .bin_name("hilka")
        .version(env!("CARGO_PKG_VERSION"))
        .disable_help_flag(true)
        .disable_help_subcommand(true)
        .disable_version_flag(true)
        .args_override_self(true)
        .arg(language.value_parser(["en", "uk"]).global(true))
        .arg(
            (color.value_parser(["auto", "always", "never"]))
                .num_args(0..=1)
                .default_missing_value("always")
                .global(true),
        )
        .arg(flag("help").short('h').action(ArgAction::Help).global(true))
        .arg(flag("version").short('V').action(ArgAction::Version))
        .subcommands(commands.iter().map(subcommand))
}

fn subcommand(entry: &Entry) -> clap::Command {
    let mut command = (entry.add_arguments)(clap::Command::new(entry.name));
    let formats = entry.formats;
    if !formats.is_empty() {
        let output = Arg::new("output").long("output").short('o');
        let format = Arg::new("format").long("format").short('f');
        command = command
            .arg(
                (output.value_name("FILE").value_hint(ValueHint::FilePath))
                    .value_parser(value_parser!(PathBuf)),
            )
            .arg(
                format
                    .value_name("FORMAT")
                    .value_parser(one_of(formats, Format::name)),
            );
    }
    if entry.can_watch {
        command = command.arg(Arg::new("watch").long("watch").action(ArgAction::SetTrue));
    }
    command
}

/// Reads a flag's value as one of a list, which must not be empty.
pub(crate) fn one_of<T: Copy + Send + Sync>(
    choices: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|&choice| name(choice))).map(move |given| {
        let chosen = choices.iter().find(|&&choice| name(choice) == given);
        *chosen.unwrap_or(&choices[0])
    })
}

pub(super) struct Settings {
    pub language: Language,
    /// `None` leaves it to the terminal.
    pub color: Option<bool>,
    pub format: Option<Format>,
    pub output: Option<PathBuf>,
    pub watch: bool,
}

impl Settings {
    pub fn of(matches: &ArgMatches) -> Self {
        fn value<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, id: &str) -> Option<T> {
            matches.try_get_one(id).ok().flatten().cloned()
        }
        Self {
            language: language(value(matches, "lang")),
            color: color(value(matches, "color")),
            format: value(matches, "format"),
            output: value(matches, "output").filter(|path: &PathBuf| path.as_os_str() != "-"),
            watch: value(matches, "watch").unwrap_or(false),
        }
    }

    /// From a call that cannot be read as a whole: enough to answer in its language and format.
    pub fn guessed(words: &[OsString]) -> Self {
        let words: Vec<_> = words.iter().map(|word| word.to_string_lossy()).collect();
        let value = |flags: &[&str]| {
            (0..words.len()).rev().find_map(|at| {
                let rest = flags.iter().find_map(|flag| words[at].strip_prefix(flag))?;
                match rest {
                    "" => Some(words.get(at + 1)?.to_string()),
                    _ => Some(rest.trim_start_matches('=').to_owned()),
                }
            })
        };
        let is_json = match value(&["--format", "-f"]) {
            Some(name) => name == Format::Json.name(),
            None => value(&["--output", "-o"])
                .is_some_and(|path| Format::of_file(path.as_ref()) == Some(Format::Json)),
        };
        Self {
            language: language(value(&["--lang"])),
            color: color(value(&["--color"])),
            format: is_json.then_some(Format::Json),
            output: None,
            watch: false,
        }
    }
}

fn color(flag: Option<String>) -> Option<bool> {
    match flag.as_deref() {
        Some("always") => Some(true),
        Some("never") => Some(false),
        _ => None,
    }
}

fn language(flag: Option<String>) -> Language {
    let variable = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
    let wanted = flag.or_else(|| variable("HILKA_LANG")).unwrap_or_else(|| {
        let locale = ["LC_ALL", "LC_MESSAGES", "LANG"]
            .into_iter()
            .find_map(variable);
        let locale = locale.unwrap_or_default();
        // As in gettext, LANGUAGE lists preferences, but the C locale overrules it.
        let is_plain = matches!(locale.split('.').next(), Some("C" | "POSIX"));
        match variable("LANGUAGE") {
            Some(preferences) if !is_plain => format!("{preferences}:{locale}"),
            _ => locale,
        }
    });
    let known = wanted.split(':').find_map(|locale| {
        let tag = locale.split(['_', '-', '.', '@']).next()?;
        let mut languages = [Language::English, Language::Ukrainian].into_iter();
        languages.find(|language| language.tag() == tag)
    });
    known.unwrap_or_default()
}
