//! `%left`, `%right`, `%nonassoc` and `%prec`: in the table for GLR, in the forest alone for the
//! Boolean engine.

use fastrand::Rng;
use hilka::Engine;
use rstest::rstest;

use super::{count, errors, parse, parser};

const BINARY: [char; 3] = ['+', '*', '<'];
const PREFIX: char = '-';
const POSTFIX: char = '!';

/// The levels, loosest first, each with its directive and its operators.
struct Levels(Vec<(&'static str, Vec<char>)>);

impl Levels {
    fn random(random: &mut Rng) -> Self {
        let directive = |_| {
            (
                ["%left", "%left", "%right", "%right", "%nonassoc"][random.usize(..5)],
                Vec::new(),
            )
        };
        let mut levels: Vec<_> = (0..4).map(directive).collect();
        for operator in BINARY.into_iter().chain([PREFIX, POSTFIX]) {
            levels[random.usize(..4)].1.push(operator);
        }
        levels.retain(|(_, operators)| !operators.is_empty());
        Self(levels)
    }

    fn grammar(&self) -> String {
        let mut text = String::new();
        for (directive, operators) in &self.0 {
            let quoted: Vec<_> = operators
                .iter()
                .map(|operator| format!("\"{operator}\""))
                .collect();
            text += &format!("{directive} {}\n", quoted.join(" "));
        }
        text + r#"E ::= E ("+" | "*") E | E "<" E | "-" E | E "!" | "n""#
    }

    /// Operator-precedence parsing, which is what yacc does with such a grammar.
    fn tree(&self, input: &str) -> Option<String> {
        let level = |operator| {
            self.0
                .iter()
                .position(|(_, operators)| operators.contains(&operator))
        };
        let (mut operands, mut operators) = (Vec::<String>::new(), Vec::new());
        for token in input.chars().chain(['$']) {
            while let Some(&top) = operators.last().filter(|_| token != 'n' && token != PREFIX) {
                let tie = level(token)
                    .filter(|_| level(top) == level(token))
                    .map(|level| self.0[level].0);
                if tie == Some("%nonassoc") {
                    return None;
                }
                if level(top) < level(token) || tie == Some("%right") {
                    break;
                }
                let right = operands.pop()?;
                let left = if top == PREFIX {
                    String::new()
                } else {
                    operands.pop()? + " "
                };
                operands.push(format!("E[{left}{} {right}]", operators.pop()?));
            }
            match token {
                'n' => operands.push("E[n]".into()),
                POSTFIX => *operands.last_mut()? = format!("E[{} !]", operands.last()?),
                operator => operators.push(operator),
            }
        }
        operands.pop()
    }
}

#[test]
fn operators_group_as_in_yacc() {
    let mut random = Rng::with_seed(3);
    for _ in 0..200 {
        let levels = Levels::random(&mut random);
        let parser = parser(&levels.grammar());
        for _ in 0..8 {
            let mut input = String::new();
            for round in 0..random.usize(1..5) {
                input.extend((round > 0).then(|| BINARY[random.usize(..3)]));
                input += ["n", "n", "n", "-n", "n!", "-n!", "--n"][random.usize(..7)];
            }
            for engine in [Engine::Glr, Engine::Boolean] {
                let found = parse(&parser, engine, &input);
                let case = format!("{input} by {engine:?} with\n{}", levels.grammar());
                assert_eq!(
                    found.tree().map(ToString::to_string),
                    levels.tree(&input),
                    "{case}"
                );
                assert!(!found.is_ambiguous(), "{case}");
            }
        }
    }
}

#[rstest]
#[case::yacc_would_shift_and_fail(
    "%right \"+\"\nS ::= E \"+\" \"!\"\nE ::= E \"+\" E | \"n\"",
    "n+n+n+!",
    "S[E[n + E[n + n]] + !]"
)]
#[case::yacc_would_reduce_and_fail(
    "%left \"+\"\n%left \"-\"\nS ::= \"-\" E \"!\" | E\nE ::= E \"+\" E | \"-\" E | \"n\"",
    "-n+n!",
    "S[- E[n + n] !]"
)]
#[case::operators_in_a_rule_of_their_own(
    "%left \"+\"\n%left \"*\"\nE ::= B | \"n\"\nB ::= E \"+\" E | E \"*\" E",
    "n*n+n*n+n",
    "B[B[B[n * n] + B[n * n]] + n]"
)]
#[case::dangling_else(
    "%nonassoc \"then\"\n%nonassoc \"else\"\nS ::= \"then\" S | \"then\" S \"else\" S | \"x\"",
    "then then x else x",
    "S[then S[then x else x]]"
)]
#[case::application(
    "%left \"+\"\n%left APPLY\nE ::= E \"+\" E | E E %prec APPLY | \"n\"",
    "n n n + n n",
    "E[E[E[n n] n] + E[n n]]"
)]
#[case::conditional(
    "%right \"?\" \":\"\n%left \"+\"\nE ::= E \"?\" E \":\" E | E \"+\" E | \"n\"",
    "n?n:n+n?n:n",
    "E[n ? n : E[E[n + n] ? n : n]]"
)]
fn one_parse_is_left(
    #[case] grammar: &str,
    #[case] input: &str,
    #[case] wanted: &str,
    #[values(Engine::Glr, Engine::Boolean)] engine: Engine,
) {
    let found = parse(&parser(grammar), engine, input);
    assert_eq!(count(&found), "1");
    assert_eq!(found.tree().unwrap().ast().to_string(), wanted);
}

#[rstest]
#[case::in_the_table("%nonassoc \"<\"\nE ::= E \"<\" E | \"n\"")]
#[case::in_the_forest("%nonassoc \"<\"\nS ::= E | E \"<\" \"!\"\nE ::= E \"<\" E | \"n\"")]
fn nonassoc_points_at_the_second_operator(
    #[case] grammar: &str,
    #[values(Engine::Glr, Engine::Boolean)] engine: Engine,
) {
    let found = parse(&parser(grammar), engine, "n<n<n");
    assert_eq!(
        Vec::from_iter(errors(&found).map(|error| error.line_column())),
        [Some((1, 4))]
    );
}

#[test]
fn an_operator_with_no_level_stays_ambiguous() {
    let parser = parser("%left \"+\"\nE ::= E \"+\" E | E \"*\" E | \"n\"");
    assert_eq!(count(&parse(&parser, Engine::Auto, "n*n*n")), "2");
    assert_eq!(count(&parse(&parser, Engine::Auto, "n+n+n")), "1");
}
