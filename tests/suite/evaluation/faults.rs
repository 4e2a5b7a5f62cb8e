use hilka::{Language, ParseOptions};
use rstest::rstest;

use super::{load, pointed};

#[rstest]
#[case::bound_later(r#"S ::= %if { x == "" } x:id"#, "syntax", "x")]
#[case::in_its_own_argument("S ::= x:T[x]\nT[a] ::= id", "syntax", "x")]
#[case::out_of_its_group(r#"S ::= ("a" x:id)* => { x }"#, "syntax", "x")]
#[case::other_alternative(r#"S ::= x:id | number => { [1, x] }"#, "syntax", "x")]
#[case::sibling_member(r#"S ::= [| a:id, number %if { a == "" } |]"#, "syntax", "a")]
#[case::in_a_closure(r#"S ::= a:id* => { a.map(|it| it + ім) }"#, "syntax", "ім")]
#[case::in_a_helper("%code { fn f() { y } }\nS ::= y:id => { f() }", "syntax", "y")]
#[case::in_an_argument("S ::= m(id %if { y }) y:id\nm(x) ::= y:id x", "syntax", "y")]
#[case::in_a_macro("S ::= y:id m(id)\nm(x) ::= x => { y }", "syntax", "y")]
#[case::keyword(r#"S ::= fn:id"#, "syntax", "fn:id")]
#[case::bad_code("S ::= id => {\n  let ї = 1;\n  ї + * 2 }", "syntax", "*")]
#[case::helper_statement("%code { let y = 1; }\nS ::= id", "syntax", "let")]
#[case::import(r#"S ::= id => { import "x" as x; 1 }"#, "syntax", "import")]
#[case::eval(r#"S ::= x:id => { eval(x) }"#, "syntax", "eval")]
#[case::negated("S ::= id & ¬ T\nT ::= id %if { true }", "negated-predicate", "T")]
fn faulty_code_is_refused_on_loading(#[case] grammar: &str, #[case] code: &str, #[case] at: &str) {
    let error = load(grammar).unwrap_err();
    let found: Vec<_> = error.diagnostics().iter().map(pointed).collect();
    assert_eq!(found, [(code, at)]);
}

#[rstest]
#[case::after_a_move("S ::= x:id => { let y = x; nothing(y) }", "nothing")]
#[case::in_a_helper(
    "%code { fn f(x) { let y = x; parse_int(y) } }\nS ::= x:id => { f(x) }",
    "parse_int"
)]
#[case::thrown("S ::= id => { throw \"no\" }", "throw")]
#[case::sleep("S ::= id => { sleep(100) }", "sleep")]
#[case::clock("S ::= id => { timestamp() }", "timestamp")]
#[case::files("S ::= x:id => { open_file(x) }", "open_file")]
#[case::predicate("S ::= x:id %if { parse_int(x) > 0 }", "parse_int")]
#[case::not_a_truth("S ::= x:id %if {x}", "x")]
fn a_failure_points_at_the_code_and_the_input(#[case] grammar: &str, #[case] at: &str) {
    let error = load(grammar).unwrap().eval("\n  слово").unwrap_err();
    let [diagnostic] = error.diagnostics() else {
        panic!("{error}");
    };
    assert_eq!(pointed(diagnostic), ("action-failed", at));
    assert!(
        diagnostic.message(Language::English).contains("<text>:2:3"),
        "{error}"
    );
}

#[rstest]
#[case::endless_loop("S ::= id %if { loop {} }", "steps")]
#[case::not_caught("S ::= id %if { try { loop {} } catch {} true }", "steps")]
#[case::endless_attribute("S ::= T[0]\nT[n] ::= T[n + 1] | id %if { n < 0 }", "steps")]
#[case::recursion("%code { fn f() { f() } }\nS ::= id %if { f() }", "deep")]
#[case::long_array("S ::= id %if { [].pad(1 << 60, 0) }", "steps")]
#[case::many_pieces("S ::= x:id %if { x.pad(999999, 'a'); x.split(\"\") }", "steps")]
#[case::long_text("S ::= x:id %if { x.pad(1 << 60, 'x') }", "memory")]
#[case::replacement(
    "S ::= x:id %if { x.pad(99999, 'a'); let y = x; x.replace('a', y) }",
    "memory"
)]
fn runaway_code_meets_a_limit(#[case] grammar: &str, #[case] word: &str) {
    let mut options = ParseOptions::default();
    options.max_steps = 100_000;
    let error = load(grammar)
        .unwrap()
        .parse_with("a", &options)
        .unwrap_err();
    assert_eq!(error.diagnostics()[0].code(), "limit");
    assert!(
        error.to_string().lines().next().unwrap().contains(word),
        "{error}"
    );
}

#[rstest]
#[case("1 +", "код закінчується зарано")]
#[case("f(1; 2)", "тут бракує `,`")]
#[case("let 1 = 2", "тут бракує назви")]
#[case("let var = 2", "`var` зарезервовано, тож його не можна вживати")]
#[case("1 + * 2", "неочікуваний фрагмент `*`")]
#[case("'ab'", "рядок візьміть у подвійні")]
#[case("parse_int(x)", "«ім'я» не вдається прочитати як число цього типу")]
#[case("parse_float(x)", "«ім'я» не вдається прочитати як число цього типу")]
#[case("2 ** 62 * 2", "результат не вміщується в 64-бітове ціле")]
fn common_faults_of_code_are_worded_in_ukrainian(#[case] code: &str, #[case] reason: &str) {
    let value = load(&format!("S ::= x:id => {{ {code} }}")).and_then(|it| it.eval("ім'я"));
    let message = value.unwrap_err().diagnostics()[0].message(hilka::Language::Ukrainian);
    assert!(
        message.lines().next().unwrap().ends_with(reason),
        "{message}"
    );
}
