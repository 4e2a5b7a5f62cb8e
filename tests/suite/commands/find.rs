use rstest::rstest;
use serde_json::json;

use crate::support::Sandbox;

const ISLANDS: &str = "island ::= (\"C\" \"G\")+";

#[rstest]
#[case::text("xCGCGx\nї CG", &[], "1:2\tCGCG\n2:3\tCG\n")]
#[case::all("CGCG", &["--all"], "1:1\tCG\n1:1\tCGCG\n1:3\tCG\n")]
#[case::bounded("CGCGCG", &["--max-length", "5"], "1:1\tCGCG\n1:5\tCG\n")]
#[case::nothing("AAAA", &[], "")]
#[case::wrapped(">one CG\r\nAAC\r\ngcgA\r\n\r\n>empty\r\n>two\r\n;CG\r\ncg\r\n", &[], "one:3-6\tCgcg\ntwo:1-2\tcg\n")]
#[case::not_across_records(">a\nAC\n>b\nGA\n", &[], "")]
#[case::quoted_mail("> CG said\nthat CG, too\n", &[], "1:3\tCG\n2:6\tCG\n")]
#[case::told_plain(">CG\nCG\n", &["--plain"], "1:2\tCG\\nCG\n")]
#[case::numbered(">a\n 1 aaaaaaaaac gaa\n", &["--fasta"], "a:10-11\tcg\n")]
fn stretches_are_listed_with_their_places(
    #[case] text: &str,
    #[case] flags: &[&str],
    #[case] wanted: &str,
) {
    let run = Sandbox::with_grammar(ISLANDS).pipe(text, &[&["find", "g.bnf"], flags].concat());
    assert_eq!(run.exits(0).stdout, wanted);
}

#[test]
fn a_match_in_a_record_has_its_span_in_the_file() {
    let sandbox = Sandbox::with_grammar(&ISLANDS.to_lowercase());
    let run = sandbox.pipe(">chr1\nAC\nGA\n", &["find", "g.bnf", "--format", "json"]);
    let wanted = json!({
        "text": "CG", "span": [7, 10], "line": 2, "column": 2,
        "record": "chr1", "start": 2, "end": 3,
    });
    assert_eq!(run.exits(0).json()["matches"], json!([wanted]));
}

#[test]
fn dna_searched_with_a_grammar_of_rna_is_pointed_out() {
    let sandbox = Sandbox::with_grammar("start ::= \"A\" \"U\" \"G\"");
    let codes = |text| {
        sandbox
            .pipe(text, &["find", "g.bnf", "--format", "json"])
            .codes()
    };
    assert_eq!(codes(">dna\natg\n"), ["other-base"]);
    assert_eq!(codes(">rna\naug\n"), [""; 0]);
}
