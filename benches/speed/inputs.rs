//! Seeded inputs.

use fastrand::Rng;

/// An expression with this many numbers.
pub fn expression(numbers: usize) -> String {
    let mut random = Rng::with_seed(1);
    let mut text = String::new();
    let mut open = 0;
    for index in 0..numbers {
        text.extend((index > 0).then(|| ['+', '+', '-', '*', '*', '/', '^'][random.usize(..7)]));
        if open < 10 && random.usize(..6) == 0 {
            text.push('(');
            open += 1;
        }
        text += &random.u16(..2000).to_string();
        if open > 0 && random.usize(..5) == 0 {
            text.push(')');
            open -= 1;
        }
    }
    text + &*")".repeat(open)
}

/// One line of about this many bytes.
pub fn json(bytes: usize) -> String {
    let mut random = Rng::with_seed(2);
    let mut text = String::from("[null");
    while text.len() < bytes {
        let city =
            ["Київ", "Lviv", "Івано-Франківськ", "a \\\"quoted\\\" place"][random.usize(..4)];
        let (id, area, is_open) = (random.u32(..), random.f32() * 900.0, random.bool());
        text += &format!(
            r#", {{"id": {id}, "city": "{city}", "open": {is_open}, "areas": [{area:.2}, -{}]}}"#,
            random.u8(..)
        );
    }
    text + "]"
}

pub fn letters(alphabet: &str, length: usize) -> String {
    let mut random = Rng::with_seed(3);
    (0..length)
        .map(|_| char::from(alphabet.as_bytes()[random.usize(..alphabet.len())]))
        .collect()
}

/// A chain of rules with a keyword each, and an input that goes through all of them.
pub fn many_rules(count: usize) -> (String, String) {
    let rule = |number| {
        format!(
            "r{number} ::= \"k{number}\" r{} | \"(\" r0 \")\" | \"end\"\n",
            (number + 1) % count
        )
    };
    let keywords: String = (0..count).map(|number| format!("k{number} ")).collect();
    ((0..count).map(rule).collect(), keywords + "end")
}
