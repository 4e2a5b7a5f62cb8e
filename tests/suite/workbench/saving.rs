use std::fs;

use rstest::rstest;
use serde_json::json;

use super::client::{Answer, Served};
use crate::support::Sandbox;

fn save(served: &Served, text: &str) -> Answer {
    let version = &served.get("file").json()["version"];
    served.post("save", &json!({ "text": text, "version": version }))
}

#[test]
fn a_change_on_disk_is_not_overwritten() {
    let sandbox = Sandbox::with_grammar("S -> a");
    let served = Served::start(&sandbox, &["g.bnf"]);
    let version = &save(&served, "S -> b").json()["version"];
    assert_eq!(sandbox.read("g.bnf"), "S -> b");
    sandbox.write("g.bnf", "S -> c");
    assert_eq!(
        served
            .post("save", &json!({ "text": "S -> d", "version": version }))
            .status,
        409
    );
    assert_eq!(sandbox.read("g.bnf"), "S -> c");
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 1);
}

#[rstest]
#[case::crlf(b"S -> a\r\n", &[], "S -> ї\r\n".as_bytes())]
#[case::mark(b"\xEF\xBB\xBFS -> a\n", &[], "\u{FEFF}S -> ї\n".as_bytes())]
#[case::utf16(b"\xFF\xFES\0", &[], b"\xFF\xFES\0 \0-\0>\0 \0\x57\x04\n\0")]
#[case::stated(b"S -> \xE0\n", &["--encoding", "cp1251"], b"S -> \xBF\n")]
#[case::guessed(b"S -> \xF1\xEB\xEE\xE2\xEE\n", &[], "S -> ї\n".as_bytes())]
fn a_file_keeps_its_form(#[case] before: &[u8], #[case] flags: &[&str], #[case] after: &[u8]) {
    let sandbox = Sandbox::empty();
    sandbox.write("g.bnf", before);
    let served = Served::start(&sandbox, &[&["g.bnf"], flags].concat());
    assert_eq!(save(&served, "S -> ї\n").status, 200);
    assert_eq!(fs::read(sandbox.path("g.bnf")).unwrap(), after);
    assert_eq!(served.get("file").json()["text"], "S -> ї\n");
}

#[test]
fn text_that_the_encoding_lacks_is_not_saved() {
    let sandbox = Sandbox::with_grammar("S -> a");
    let served = Served::start(&sandbox, &["g.bnf", "--encoding", "koi8-u"]);
    assert_eq!(save(&served, "S -> ⋈").status, 422);
    assert_eq!(sandbox.read("g.bnf"), "S -> a");
}

#[cfg(unix)]
#[test]
fn a_link_put_in_the_files_place_is_neither_read_nor_written() {
    let sandbox = Sandbox::with_grammar("S -> a");
    sandbox.write("other.txt", "private");
    let served = Served::start(&sandbox, &["g.bnf"]);
    fs::remove_file(sandbox.path("g.bnf")).unwrap();
    std::os::unix::fs::symlink("other.txt", sandbox.path("g.bnf")).unwrap();
    assert!(
        !served.get("file").body.contains("private")
            && !served.get("start").body.contains("private")
    );
    assert_eq!(
        served
            .post("save", &json!({ "text": "x", "version": "" }))
            .status,
        422
    );
    assert_eq!(sandbox.read("other.txt"), "private");
}

#[test]
fn with_no_file_open_nothing_can_be_saved() {
    let sandbox = Sandbox::empty();
    let served = Served::start(&sandbox, &[]);
    assert_eq!(
        served
            .post("save", &json!({ "text": "x", "version": "" }))
            .status,
        404
    );
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 0);
}

#[rstest]
#[case("missing.bnf")]
#[case(".")]
fn what_is_no_file_cannot_be_opened(#[case] path: &str) {
    let run = Sandbox::empty()
        .run(&["serve", "--port", "0", path])
        .exits(2);
    assert!(run.stderr.contains("error[io]"));
}
