//! The result of an evaluation.

use std::fmt;

use rhai::{Array, Dynamic, Map};
use serde_json::json;

/// What a grammar's actions computed for an input.
///
/// It displays as JSON, except that a string stands by itself, with no quotes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    json: String,
}

enum Pending {
    Value(Dynamic),
    Items(std::vec::IntoIter<Dynamic>),
    Members(<Map as IntoIterator>::IntoIter),
}

impl Value {
    /// Takes the value apart as it is written, so that no depth is too great.
    pub(super) fn new(value: Dynamic) -> Self {
        let mut json = String::new();
        let mut pending = vec![Pending::Value(value)];
        let separate = |json: &mut String| {
            if !json.ends_with(['[', '{']) {
                json.push(',');
            }
        };
        while let Some(next) = pending.pop() {
            match next {
                Pending::Value(value) if value.is_array() => {
                    json.push('[');
                    pending.push(Pending::Items(value.cast::<Array>().into_iter()));
                }
                Pending::Value(value) if value.is_map() => {
                    json.push('{');
                    pending.push(Pending::Members(value.cast::<Map>().into_iter()));
                }
                Pending::Value(value) => json += &scalar(&value).to_string(),
                Pending::Items(mut items) => match items.next() {
                    Some(item) => {
                        separate(&mut json);
                        pending.extend([Pending::Items(items), Pending::Value(item)]);
                    }
                    None => json.push(']'),
                },
                Pending::Members(mut members) => match members.next() {
                    Some((name, member)) => {
                        separate(&mut json);
                        json += &format!("{}:", json!(name.as_str()));
                        pending.extend([Pending::Members(members), Pending::Value(member)]);
                    }
                    None => json.push('}'),
                },
            }
        }
        Self { json }
    }

    /// Rhai's `()` is `null`. What JSON lacks, such as an infinity or a range, is a string.
    pub fn as_json(&self) -> &str {
        &self.json
    }
}

fn scalar(value: &Dynamic) -> serde_json::Value {
    match (value.as_bool(), value.as_int(), value.as_float()) {
        (Ok(truth), ..) => truth.into(),
        (_, Ok(number), _) => number.into(),
        (.., Ok(number)) if number.is_finite() => number.into(),
        _ if value.is_unit() => serde_json::Value::Null,
        _ => value.to_string().into(),
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match serde_json::from_str::<String>(&self.json) {
            Ok(text) => f.write_str(&text),
            Err(_) => f.write_str(&self.json),
        }
    }
}
