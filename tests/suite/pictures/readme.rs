//! The pictures in `out/` are what the product draws today.

use rstest::rstest;

use crate::support::{hilka, packaged};

#[rstest]
#[case("algebra", &[], "out/relational-algebra.svg")]
#[case("algebra-uk", &[], "out/relational-algebra.uk.svg")]
#[case("ambiguous", &["--forest"], "out/forest.svg")]
fn the_picture_is_current(#[case] example: &str, #[case] flags: &[&str], #[case] file: &str) {
    let [grammar, input] =
        ["bnf", "txt"].map(|extension| format!("dsl-examples/{example}.{extension}"));
    let drawn = hilka(&[&["parse", &grammar, &input, "--format", "svg"], flags].concat()).exits(0);
    let kept = std::fs::read_to_string(packaged(file)).unwrap();
    assert!(
        drawn.stdout.lines().eq(kept.lines()),
        "{file} is out of date: run `sh out/make.sh`"
    );
}
