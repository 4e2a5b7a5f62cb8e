//! The page's files, its words and its examples, all inside the binary.

use serde_json::{Map, Value, json};

use super::http::Response;
use super::job::LANGUAGES;
use crate::diagnostic::{Language, Message};
use crate::examples::EXAMPLES;
use crate::render::{PICTURE_STYLE, html};

macro_rules! scripts {
    ($($name:literal)*) => {
        [$(($name, include_str!(concat!("page/", $name)))),*]
    };
}

const SCRIPTS: &[(&str, &str)] = &scripts![
    "camera.js" "chrome.js" "dom.js" "drafts.js" "editor.js" "main.js" "offsets.js" "picture.js"
    "server.js" "stepper.js" "syntax.js"
];

pub(super) fn named(name: &str) -> Option<Response> {
    Some(match name {
        "" => Response::new(
            "text/html; charset=utf-8",
            &include_bytes!("page/index.html")[..],
        ),
        "icon.svg" => Response::new("image/svg+xml", &include_bytes!("page/icon.svg")[..]),
        "style.css" => {
            let sheets = [
                html::BASE_STYLE,
                html::SECTION_STYLE,
                PICTURE_STYLE,
                include_str!("page/page.css"),
            ];
            Response::new("text/css; charset=utf-8", sheets.concat().into_bytes())
        }
        _ => {
            let (_, script) = SCRIPTS.iter().find(|(own, _)| *own == name)?;
            Response::new("text/javascript; charset=utf-8", script.as_bytes())
        }
    })
}

fn in_each_language(value: impl Fn(Language) -> Value) -> Value {
    let entries = LANGUAGES.map(|language| (language.tag().to_owned(), value(language)));
    Map::from_iter(entries).into()
}

/// Each message whose key starts with `page-`, under the rest of its key.
pub(super) fn words() -> Value {
    in_each_language(|language| {
        let lines = language
            .catalogue_files()
            .iter()
            .flat_map(|file| file.lines());
        let words = lines.filter_map(|line| {
            let key = line.split(' ').next()?;
            let name = key.strip_prefix("page-")?;
            Some((
                name.to_owned(),
                Message {
                    key,
                    arguments: Vec::new(),
                }
                .text(language)
                .into(),
            ))
        });
        Map::from_iter(words).into()
    })
}

/// Those that need only the two editors.
pub(super) fn examples() -> Value {
    let examples = EXAMPLES
        .iter()
        .filter(|it| it.imports.is_none() && it.command != "find");
    let examples = examples.map(|example| {
        json!({
            "id": example.name,
            "title": in_each_language(|language| example.title(language).into()),
            "grammar": example.grammar,
            "input": example.input,
        })
    });
    examples.collect()
}
