//! Classes, words spelled from an alphabet, and what lies between tokens.

use rstest::rstest;

use super::*;

const ALPHABETS: &str = "\n<L> ::= a | b | ... | z\n<D> ::= 0|1|2|3|4|5|6|7|8|9";

fn with_alphabets(rules: &str) -> Grammar {
    read(&(rules.to_owned() + ALPHABETS))
}

#[rstest]
#[case::identifier("S -> ІД", &["_x1", "під'їзд", "学生"], &["1x", "a'", "a b"])]
#[case::number("S -> Число", &["7", "3.25", "Число"], &["-7", "3.", "число"])]
#[case::string("S -> строка", &["\"a \\\" b\"", "'a'", "«а»", "“a”"], &["\"a", "a"])]
#[case::letter_and_digit("S -> letter = digit", &["ї = 7", "letter = digit"], &["7 = a"])]
#[case::empty("<s> ::= a | <порожньо>", &["", "a"], &["порожньо"])]
#[case::own_name("E -> num + num", &["num + 2"], &["x + 2"])]
#[case::own_name_is_an_identifier("E -> num + id", &["1 + num"], &["num + a"])]
#[case::two_names_of_a_class("S -> id = ident", &["a = b"], &["a = 1"])]
#[case::quoted("S = \"id\" id", &["id x"], &["x x"])]
#[case::type_name("T -> integer | string\n%start V\nV -> T = string", &["string = 'a'"], &["'a' = 'a'"])]
#[case::letter_beside_identifier("S -> letter = id", &["a = b", "a = bc"], &["ab = c"])]
#[case::cyrillic_range("S = \"а\" … \"к\" | \"Я\"", &["ґ", "є", "і", "ї", "ё"], &["л", "Ґ"])]
#[case::regular_rule("%token W\nS = W \"!\"\nW = \"a\" | W \"b\" | \"c\" W", &["ccabb !"], &["a b!"])]
#[case::mutual_rules("%token A\nS = A A\nA = \"a\" B | \"a\"\nB = \"b\" A", &["aba a"], &["ab a a"])]
#[case::token_that_can_be_empty("S = \"<\" T \">\"\nT = /a*/", &["<>", "<aa>"], &["<a a>"])]
#[case::start_is_a_token("S = /[ab]+/", &["ab"], &["a b"])]
#[case::earlier_pattern("S = A \"!\" | B \"?\"\nA = /[a-c]+/\nB = /[a-z]+/", &["ab!", "az?"], &["ab?"])]
#[case::pattern_before_class("S = id \"=\" KEY\n%token KEY /[A-Z]+/", &["a = B"], &["A = B"])]
#[case::skipped_rule("%skip C\nS = \"a\"+\nC = \"{\" /[^}]/* \"}\"", &["a {x y} a"], &["{a}"])]
#[case::line_break("S = (\"a\" \"\\n\")+", &["a \r\n a\n"], &["a a\n", "a\n\n"])]
#[case::line_break_token("%token NL /\\r?\\n/\nS = (\"a\" NL)+", &["a \n a\t\r\n"], &["a a\n"])]
#[case::space("S = \"a\" \" \" \"b\"", &["a b", "a \tb\n"], &["ab", "a  b"])]
#[case::space_in_a_token("%token T\nS = T \"!\"\nT = \"a\" \" \" \"b\"", &[" a b !"], &["ab!"])]
#[case::own_whitespace("%whitespace /_+/\nS = \"a\"+", &["a__a"], &["a a"])]
#[case::no_whitespace("%whitespace none\nS = \"a\"+", &["aa"], &["a a"])]
#[case::one_terminal_in_any_case("%ignore-case\nS = \"if\" \"x\" | \"IF\" \"y\"", &["If Y", "iF x"], &["if"])]
#[case::one_terminal_with_any_apostrophe("S = \"п'ять\" \"x\" | \"п’ять\" \"y\"", &["пʼять y", "п’ять x"], &[])]
#[case::listed_exception("S = D - \"2\" | \"x\" D\nD = \"1\" | \"2\" | \"3\"", &["1", "3", "x2"], &["2"])]
#[case::exception_of_a_character("S = \"z\" - \"q\"", &["z"], &["q", "r"])]
#[case::set_exception("S = {\"a\" … \"z\" - V}\nV = \"a\" | \"e\"", &["bcd"], &["bad"])]
#[case::word_exception("S = id - (\"if\" | \"якщо\")", &["i", "iff", "як", "п'ять"], &["if", "якщо"])]
#[case::exception_of_a_token_in_use("S = N \"=\" id\nN = id - \"nil\"", &["a = nil", "a = b"], &["nil = a"])]
#[case::text_exception("%token C\nS = C+\nC = \"<\" (A* - (A* \"->\" A*)) \"->\"\nA = /./", &["<a-b-> <>->"], &["<a->b->"])]
fn has_its_language(#[case] text: &str, #[case] sentences: &[&str], #[case] others: &[&str]) {
    assert_language(read(text), sentences, others);
}

#[rstest]
#[case::repetition(
    "<s> ::= go <w>\n<w> ::= <L> {<L> | <D> | _}",
    "go gone_2",
    "s[go gone_2]"
)]
#[case::tail(
    "<s> ::= <w> !\n<w> ::= <L> <t>\n<t> ::= <L> <t> | <D> <t> | ε",
    "a1b!",
    "s[a1b !]"
)]
#[case::mutual("<s> ::= <n> !\n<n> ::= <D> <m>\n<m> ::= <n> | ε", "123!", "s[123 !]")]
#[case::outermost(
    "<s> ::= <r> !\n<r> ::= <n> | <n> . <n> [E <n>]\n<n> ::= <D> | <n><D>",
    "1.5E10!",
    "s[1.5E10 !]"
)]
#[case::fixed_length("<s> ::= at <t>\n<t> ::= <D><D> : <D><D>", "at 12:30", "s[at 12:30]")]
#[case::list(
    "<s> ::= <l> !\n<l> ::= <w> | <l> , <w>\n<w> ::= <L>+",
    "ab, c!",
    "s[l[l[ab] , c] !]"
)]
#[case::words_in_a_row(
    "<s> ::= <l> !\n<l> ::= <w> | <l> <w>\n<w> ::= <L>+",
    "ab c!",
    "s[l[l[ab] c] !]"
)]
#[case::dotted_names(
    "<s> ::= <p> !\n<p> ::= <w> { . <w> }\n<w> ::= <L>+",
    "ab . c!",
    "s[p[ab . c] !]"
)]
#[case::one_letter_keyword(
    "<s> ::= <r> !\n<r> ::= <n> з <n>\n<n> ::= <D>+",
    "1 з 20!",
    "s[r[1 з 20] !]"
)]
#[case::name_or_number(
    "<s> ::= <v> !\n<v> ::= <w> | <n>\n<w> ::= <L>+\n<n> ::= <D>+",
    "12!",
    "s[v[12] !]"
)]
#[case::aliases(
    "<s> ::= <f> ( <v> )\n<f> ::= <w>\n<v> ::= <w>\n<w> ::= <L>+",
    "ab(cd)",
    "s[f[ab] ( v[cd] )]"
)]
#[case::same_words(
    "<s> ::= <f> ( <v> )\n<f> ::= <L>+\n<v> ::= <L>+",
    "ab(cd)",
    "s[ab ( cd )]"
)]
#[case::narrower_word(
    "<s> ::= <l> : <n>\n<n> ::= <D>+\n<l> ::= <D><D>",
    "10: 20",
    "s[10 : 20]"
)]
#[case::crossing_words(
    "<s> ::= <w> = <h>\n<w> ::= <L>+\n<h> ::= <x>+\n<x> ::= <D> | a | b",
    "ab = ab",
    "s[ab = ab]"
)]
#[case::letter_beside_words("<s> ::= <L> = <w>\n<w> ::= <L>+", "a = b", "s[a = b]")]
#[case::numeral_beside_numbers("<s> ::= 0 = <n>\n<n> ::= <D>+", "0 = 0", "s[0 = 0]")]
#[case::unused_numeral("<s> ::= <n> !\n<n> ::= <D>+\n<off> ::= 0 ?", "0!", "s[0 !]")]
#[case::signed("<s> ::= <n> !\n<n> ::= [-] <D>+", "-12!", "s[-12 !]")]
#[case::signed_beside_minus("<s> ::= ( <n> - <n> )\n<n> ::= [-] <D>+", "(1-2)", "s[( 1 - 2 )]")]
#[case::signed_alternative(
    "<s> ::= <n> | <s> - <n>\n<n> ::= <D>+ | - <D>+",
    "1-2--3",
    "s[s[s[1] - 2] - - 3]"
)]
#[case::signed_recursion(
    "<s> ::= ( <n> + <n> )\n<n> ::= <D> | <n><D> | + <n>",
    "(+1+2)",
    "s[( + 1 + 2 )]"
)]
#[case::string(
    "<s> ::= say <q>\n<q> ::= ' {<L> | \" \" | !} '",
    "say 'a b!'",
    "s[say 'a b!']"
)]
#[case::number_in_a_name(
    "<s> ::= <w> = <n>\n<w> ::= <L> | <w><L> | <w><n>\n<n> ::= <D>+",
    "a12b = 3",
    "s[a12b = 3]"
)]
#[case::word_in_a_phrase("<s> ::= <n> = <D> {<D>}\n<n> ::= <D>+", "12 = 34", "s[12 = 34]")]
#[case::apostrophe("<s> ::= <w> !\n<w> ::= <L> {<L> | '}", "o’k!", "s[o’k !]")]
#[case::class_of_numbers(
    "<s> ::= ( <a> <b> )\n<a> ::= number\n<b> ::= [-] number",
    "(1 -2)",
    "s[( a[1] b[- 2] )]"
)]
#[case::single_digits("<s> ::= <D> | <s> + <D>", "1+2", "s[s[D[1]] + D[2]]")]
#[case::start_is_a_word("<w> ::= <L> | <w><D>", "a1", "w[w[L[a]] D[1]]")]
#[case::own_spaces(
    "<s> ::= <w> \" \" <w>\n<w> ::= <L>+",
    "ab c",
    "s[w[L[a] L[b]]   w[L[c]]]"
)]
#[case::overruled(
    "%no-guess\n<s> ::= <n> !\n<n> ::= <D> <D>",
    "12!",
    "s[n[D[1] D[2]] !]"
)]
fn words_become_tokens(#[case] rules: &str, #[case] input: &str, #[case] wanted: &str) {
    let grammar = with_alphabets(rules);
    assert_eq!(
        tree(read(&converted(&grammar, Export::Ebnf)), input),
        wanted
    );
    assert_eq!(tree(grammar, input), wanted);
}

#[test]
fn a_guessed_word_has_no_spaces_and_does_not_end_in_a_keyword() {
    let grammar = with_alphabets("<s> ::= <w> to <w>\n<w> ::= <L> | <L> <w>");
    assert!(said(grammar.diagnostics()).contains("“w” spells a word"));
    assert_eq!(
        grammar.rule_names().collect::<Vec<_>>(),
        ["s", "w", "L", "D"]
    );
    assert_language(grammar, &["top to toe"], &["a b to c", "atob"]);
}

#[rstest]
#[case("(a", r"`(` не має пари; якщо потрібен сам цей знак, напишіть `\(`")]
#[case("a)", "`)` не має пари")]
#[case("[z-a]", "закінчується раніше, ніж починається")]
#[case("a{b}", r"як-от `{2,5}`; якщо потрібна сама дужка, напишіть `\{`")]
#[case("+1", "немає що повторювати")]
#[case(r"\q", r"напишіть `\\`")]
#[case(r"\p{Nothing}", r"`\p{Cyrillic}`")]
#[case("a(?!b)", "не може заглядати вперед")]
fn a_faulty_pattern_is_explained_in_ukrainian(#[case] pattern: &str, #[case] reason: &str) {
    let text = format!("S ::= X\n%token X /{pattern}/");
    let error = hilka::Grammar::from_text(&text).unwrap_err();
    let message = error.diagnostics()[0].message(hilka::Language::Ukrainian);
    assert!(message.contains(reason), "{message}");
}
