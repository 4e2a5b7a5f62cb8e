//! Any bytes, as a grammar and as an input, give text or an error that can be shown.

#![no_main]

use std::sync::LazyLock;

use hilka::{Grammar, Imports, Language, Parser, ReadOptions};

const ENCODINGS: [&str; 4] = ["utf-8", "utf-16", "koi8-u", "shift_jis"];

static PARSER: LazyLock<Parser> = LazyLock::new(|| {
    Parser::new(Grammar::from_text(r#"S ::= ("так" | "ні" id | "\n")*"#).unwrap()).unwrap()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = std::env::temp_dir().join(format!("hilka-fuzz-{}", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    let encoding = ENCODINGS.get(bytes.len() % 16).copied();

    let mut options = ReadOptions::default();
    options.imports = Imports::None;
    options.encoding = encoding.map(str::to_owned);
    _ = Grammar::load(&path, &options).map_err(|error| error.to_string());

    match PARSER.grammar().load_input(&path, encoding) {
        Ok((source, notes)) => {
            notes
                .iter()
                .for_each(|note| drop(note.render(Language::English)));
            _ = PARSER.parse(source).map_err(|error| error.to_string());
        }
        Err(error) => drop(error.to_string()),
    }
    std::fs::remove_file(path).unwrap();
});
