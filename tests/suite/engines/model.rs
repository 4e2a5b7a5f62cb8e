//! Random grammars, as data for the reference and as text for Hilka.

use std::fmt;

use fastrand::Rng;

pub const RULE_NAMES: [&str; 4] = ["S", "T", "U", "V"];

#[derive(Clone, Debug)]
pub enum Expr {
    Letter(u8),
    Rule(usize),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat(Box<Expr>, usize, Option<usize>),
    Permutation(Vec<Expr>),
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub positive: Vec<Expr>,
    pub negative: Vec<Expr>,
}

impl Alternative {
    pub fn is_boolean(&self) -> bool {
        self.positive.len() + self.negative.len() > 1
    }
}

#[derive(Clone, Debug)]
pub struct Model(pub Vec<Vec<Alternative>>);

impl Model {
    pub fn random(random: &mut Rng, is_boolean: bool) -> Self {
        let rules = random.usize(1..=RULE_NAMES.len());
        let depth = random.usize(0..=2);
        let alternative = |random: &mut Rng| {
            let mut parts = |least: usize| {
                let count = least + usize::from(is_boolean && random.usize(..3) == 0);
                (0..count).map(|_| sequence(random, rules, depth)).collect()
            };
            Alternative {
                positive: parts(1),
                negative: parts(0),
            }
        };
        let rule = |_| {
            (0..random.usize(1..=3))
                .map(|_| alternative(random))
                .collect()
        };
        Self((0..rules).map(rule).collect())
    }
}

fn sequence(random: &mut Rng, rules: usize, depth: usize) -> Expr {
    let length = [0, 1, 1, 2, 2, 2, 3, 3][random.usize(..8)];
    Expr::Sequence((0..length).map(|_| item(random, rules, depth)).collect())
}

fn item(random: &mut Rng, rules: usize, depth: usize) -> Expr {
    let kind = random.usize(..if depth == 0 { 8 } else { 13 });
    let mut inner = || match random.bool() {
        true => item(random, rules, depth - 1),
        false => sequence(random, rules, depth - 1),
    };
    match kind {
        0..5 => Expr::Letter(random.u8(b'a'..=b'b')),
        5..8 => Expr::Rule(random.usize(..rules)),
        8 => Expr::Choice(vec![inner(), inner()]),
        9 => Expr::Permutation(vec![inner(), inner()]),
        _ => {
            let item = Box::new(inner());
            let bounds = [
                (0, Some(1)),
                (0, Some(1)),
                (0, None),
                (0, None),
                (1, None),
                (1, Some(2)),
                (2, None),
            ];
            let (min, max) = bounds[random.usize(..bounds.len())];
            Expr::Repeat(item, min, max)
        }
    }
}

impl Expr {
    /// The letters and rules in it, in the order written.
    pub fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Letter(_) | Self::Rule(_) => vec![self],
            Self::Sequence(items) | Self::Choice(items) | Self::Permutation(items) => {
                items.iter().flat_map(Self::leaves).collect()
            }
            Self::Repeat(item, ..) => item.leaves(),
        }
    }
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>, sign: &str) -> String {
    items
        .into_iter()
        .map(|item| item.to_string())
        .collect::<Vec<_>>()
        .join(sign)
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Letter(letter) => write!(f, "\"{}\"", *letter as char),
            Self::Rule(rule) => f.write_str(RULE_NAMES[*rule]),
            Self::Sequence(items) if items.is_empty() => f.write_str("\"\""),
            Self::Sequence(items) => f.write_str(&joined(items, " ")),
            Self::Choice(items) => write!(f, "( {} )", joined(items, " | ")),
            Self::Permutation(items) => write!(f, "[| {} |]", joined(items, ", ")),
            Self::Repeat(item, min, max) => write!(f, "( {item} ){{{min},{}}}", joined(*max, "")),
        }
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, alternatives) in RULE_NAMES.iter().zip(&self.0) {
            let alternatives = alternatives.iter().map(|alternative| {
                let negated = alternative.negative.iter().map(|part| format!("¬ {part}"));
                joined(
                    alternative
                        .positive
                        .iter()
                        .map(Expr::to_string)
                        .chain(negated),
                    " & ",
                )
            });
            writeln!(f, "{name} ::= {}", joined(alternatives, " | "))?;
        }
        // A file with no quotes would be read in bare style.
        writeln!(f, "Letters ::= \"a\" \"b\"")
    }
}
