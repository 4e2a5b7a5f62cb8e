//! A parser of the While language into a Rust syntax tree, written with combinators.
//!
//! Run it with `cargo run --example while_language`.

use hilka::combinator::{Combinator, Rule, TypedParser, fix, literal, name, number};

#[derive(Debug, PartialEq)]
enum Arithmetic {
    Number(i64),
    Variable(String),
    Operation(Box<Arithmetic>, String, Box<Arithmetic>),
}

#[derive(Debug, PartialEq)]
enum Condition {
    Constant(bool),
    Comparison(Arithmetic, String, Arithmetic),
    Not(Box<Condition>),
    And(Box<Condition>, Box<Condition>),
}

#[derive(Debug, PartialEq)]
enum Statement {
    Skip,
    Assign(String, Arithmetic),
    If(Condition, Vec<Statement>, Vec<Statement>),
    While(Condition, Vec<Statement>),
}

fn arithmetic() -> Combinator<Arithmetic> {
    let operation =
        |left, sign, right| Arithmetic::Operation(Box::new(left), sign, Box::new(right));
    fix("sum", |sum| {
        let atom = number()
            .map(Arithmetic::Number)
            .or(name().map(Arithmetic::Variable))
            .or(sum.between("(", ")"));
        let product = atom
            .named("atom")
            .chain_left(literal("*"), operation)
            .named("product");
        product.chain_left(literal("+").or(literal("-")), operation)
    })
}

fn condition(sum: &Combinator<Arithmetic>) -> Combinator<Condition> {
    fix("condition", |condition| {
        let simple = fix("simple condition", |simple| {
            let constant = literal("true")
                .or(literal("false"))
                .map(|word| Condition::Constant(word == "true"));
            let comparison = sum
                .clone()
                .then(literal("=").or(literal("<=")))
                .then(sum.clone());
            constant
                .or(comparison
                    .map(|((left, sign), right)| Condition::Comparison(left, sign, right)))
                .or(literal("not")
                    .ignore_then(simple)
                    .map(|inner| Condition::Not(Box::new(inner))))
                .or(condition.clone().between("(", ")"))
        });
        // Left recursion needs no special form.
        let both = condition.skip(literal("and")).then(simple.clone());
        both.map(|(left, right)| Condition::And(Box::new(left), Box::new(right)))
            .or(simple)
    })
}

fn program() -> Result<TypedParser<Vec<Statement>>, hilka::Error> {
    let sum = arithmetic();
    let condition = condition(&sum);
    let (statement, block) = (Rule::new("statement"), Rule::new("block"));
    let assignment = name().skip(literal(":=")).then(sum);
    let choice = condition
        .clone()
        .between("if", "then")
        .then(block.get())
        .then(block.get().between("else", "end"));
    let repetition = condition
        .between("while", "do")
        .then(block.get())
        .skip(literal("end"));
    let definitions = [
        block.define(statement.get().separated_by(literal(";"))),
        statement.define(literal("skip").map(|_| Statement::Skip)),
        statement.define(assignment.map(|(name, value)| Statement::Assign(name, value))),
        statement.define(choice.map(|((test, yes), no)| Statement::If(test, yes, no))),
        statement.define(repetition.map(|(test, body)| Statement::While(test, body))),
    ];
    block.get().with(definitions).build()
}

fn main() -> Result<(), hilka::Error> {
    let parser = program()?;
    let text = "добуток := 1; while not n <= 1 do добуток := добуток * n; n := n - 1 end";
    println!("{:#?}", parser.parse(text)?);
    println!("{}", parser.parser().parse(text)?.ast().to_text());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use Arithmetic::{Number, Variable};

    fn operation(left: Arithmetic, sign: &str, right: Arithmetic) -> Arithmetic {
        Arithmetic::Operation(Box::new(left), sign.into(), Box::new(right))
    }

    #[test]
    fn builds_the_syntax_tree() {
        let parsed = program()
            .unwrap()
            .parse("while (x) <= 9 and (not false) do x := 7 - 2 - y * 3; skip end");
        let test = Condition::And(
            Box::new(Condition::Comparison(
                Variable("x".into()),
                "<=".into(),
                Number(9),
            )),
            Box::new(Condition::Not(Box::new(Condition::Constant(false)))),
        );
        let value = operation(
            operation(Number(7), "-", Number(2)),
            "-",
            operation(Variable("y".into()), "*", Number(3)),
        );
        assert_eq!(
            parsed.unwrap(),
            [Statement::While(
                test,
                vec![Statement::Assign("x".into(), value), Statement::Skip]
            )]
        );
    }

    #[test]
    fn a_mistake_is_explained() {
        let error = program()
            .unwrap()
            .parse("if true then skip else skip")
            .unwrap_err();
        assert!(error.to_string().contains("\"end\" is missing"), "{error}");
    }
}
