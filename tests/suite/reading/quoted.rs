use super::*;
#[test]
fn smoke() {
    assert_language(
        read("S ::= \"a\" S | T{2}\nT ::= id | number"),
        &["a a x 1"],
        &["a"],
    );
    assert_language(
        read("E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id"),
        &["a+(b)"],
        &["a b"],
    );
    assert_language(
        read(
            "%left \"+\"\n%token N /[0-9]+/\n%skip /#.*/\nE = E \"+\" E | l(N, \",\") => { 1 } ;\nl(a, b) = x:a (b a)* ;",
        ),
        &["1,2+3 # x"],
        &["a b"],
    );
    assert_language(
        read("<a b> ::= x { <c> }\n<c> ::= [-] число"),
        &["x -1 2"],
        &["a b"],
    );
    assert_language(read("S → aSb | e"), &["aabb"], &["a"]);
    assert_language(read("S ::= [| \"a\", \"b\"? |]"), &["ba"], &["b"]);
}
