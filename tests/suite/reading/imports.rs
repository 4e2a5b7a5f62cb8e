//! `%import`, and YARD's `include`.

use std::path::Path;

use hilka::Imports;
use rstest::rstest;
use tempfile::TempDir;

use super::*;

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

/// Loads the first of the files.
fn load(files: &[(&str, &str)]) -> Result<Grammar, Error> {
    Grammar::load(
        folder(files).path().join(files[0].0),
        &ReadOptions::default(),
    )
}

const BASE: (&str, &str) = (
    "lib/base.bnf",
    "%import \"word.bnf\"\nline ::= verb word\nverb ::= \"say\"",
);
const WORD: (&str, &str) = ("lib/word.bnf", "word ::= \"hi\"\ntwo(x) ::= x x");

#[rstest]
#[case::as_it_is("%import \"lib/base.bnf\"", &["say hi"], &["hi"])]
#[case::replaced("%import \"lib/base.bnf\"\nword ::= \"bye\"", &["say bye"], &["say hi", "bye"])]
#[case::extended("%import \"lib/base.bnf\"\nverb |= \"sing\"", &["say hi", "sing hi"], &["sing"])]
#[case::bare_dialect("%import \"lib/base.bnf\"\n<verb> |= ( sing )", &["( sing ) hi"], &["sing hi"])]
#[case::new_start_and_macro("%import \"lib/base.bnf\"\ntext ::= two(line)", &["say hi say hi"], &["say hi"])]
#[case::windows_path("%import \"lib\\base.bnf\"", &["say hi"], &[])]
fn a_dialect_changes_its_base(
    #[case] text: &str,
    #[case] sentences: &[&str],
    #[case] others: &[&str],
) {
    assert_language(
        load(&[("main.bnf", text), BASE, WORD]).unwrap(),
        sentences,
        others,
    );
}

#[test]
fn a_diamond_takes_the_base_once() {
    let grammar = load(&[
        ("main.bnf", "%import \"a.bnf\"\n%import \"b.bnf\""),
        ("a.bnf", "%import \"base.bnf\"\nx |= \"a\""),
        ("b.bnf", "%import \"./base.bnf\"\nx |= \"b\"\ny ::= \"z\""),
        ("base.bnf", "s ::= x y\nx ::= \"x\"\ny ::= \"y\""),
    ]);
    assert_eq!(
        rules_of(&grammar.unwrap()),
        r#"s ::= x y; x ::= "x" | "a" | "b"; y ::= "z""#
    );
}

#[test]
fn yard_includes_a_module_and_keeps_its_private_rules() {
    let grammar = load(&[
        (
            "main.yrd",
            "include \"lib.yrd\"\nmodule Main\nopen Lib\n[<Start>]\ns: w<x>\nx: A",
        ),
        ("lib.yrd", "module Lib\npublic w<y>: x y\nx: B"),
    ]);
    assert_eq!(tree(grammar.unwrap(), "B A"), "s[w[x[B] x[A]]]");
}

#[rstest]
#[case::missing("%import \"gone.bnf\"", "io 1:9")]
#[case::folder("%import \".\"", "io 1:9")]
#[case::cycle("%import \"main.bnf\"", "import-cycle 1:9")]
#[case::fault("t ::= ( \"a\"", "syntax 1:7")]
fn a_message_names_the_file_at_fault(#[case] other: &str, #[case] wanted: &str) {
    let files = [
        ("main.bnf", "%import \"other.bnf\"\ns ::= t"),
        ("other.bnf", other),
    ];
    let error = load(&files).unwrap_err();
    assert_eq!(placed(error.diagnostics(), Severity::Error), wanted);
    assert!(
        error.diagnostics()[0]
            .source()
            .unwrap()
            .name()
            .ends_with("other.bnf")
    );
}

#[test]
fn imports_can_be_kept_to_a_folder() {
    let folder = folder(&[("in/near.bnf", "s ::= a"), ("far.bnf", "s ::= b")]);
    #[cfg(unix)]
    std::os::unix::fs::symlink("../far.bnf", folder.path().join("in/link.bnf")).unwrap();
    let inside = folder.path().join("in");
    let import = |path: &str, imports: Imports| {
        let mut options = ReadOptions::default();
        options.imports = imports;
        let name = Path::new(&inside).join("main.bnf").display().to_string();
        let grammar = Grammar::read(Source::new(name, format!("%import \"{path}\"")), &options);
        grammar.map(drop).map_err(|error| said(error.diagnostics()))
    };
    let beneath = || Imports::Beneath(inside.clone());
    assert_eq!(import("near.bnf", beneath()), Ok(()));
    assert_eq!(import("../far.bnf", Imports::Any), Ok(()));
    assert!(import("near.bnf", Imports::None).is_err());
    assert!(import("link.bnf", beneath()).is_err());
    for path in ["../far.bnf", "../none.bnf"] {
        assert!(import(path, beneath()).unwrap_err().contains("outside"));
    }
}
