//! A number with a sign, in a grammar where that sign is an operator too.
//!
//! `a-1` must not end in the token `-1`. So the token is the number without its sign, and the
//! sign stands before it wherever it is used.

use crate::grammar::draft::{Definition, Draft, Form, Term};
use crate::grammar::regular::{Product, Regulariser};

/// Returns the token without the sign, which takes over the name; none if that changes the language.
pub(super) fn lift(draft: &mut Draft, signed: usize, users: &[usize]) -> Option<usize> {
    let (name, place) = (
        draft.definitions[signed].name.clone(),
        draft.definitions[signed].place.clone(),
    );
    let new = |form, items| Term::new(form, items, place.clone());
    let whole = new(Form::Rule(signed), Vec::new());
    let with_sign = new(Form::Pattern(r"[+\-][\s\S]*".to_owned()), Vec::new());
    let unsigned = new(Form::Except, vec![whole.clone(), with_sign]);
    let [plus, minus] = ["+", "-"].map(|sign| Term::literal(sign, place.clone()));
    let signs = [
        minus.clone(),
        plus.clone(),
        new(Form::Choice, vec![plus, minus]),
    ];
    let mut prefixes = [Some(1), None].into_iter().flat_map(|max| {
        (signs.iter()).map(move |sign| new(Form::Repeat { min: 0, max }, vec![sign.clone()]))
    });
    let mut regulariser = Regulariser::new(&draft.definitions, draft.exact_literals);
    let wanted = regulariser.of_term(&whole).ok()?;
    let prefix = prefixes.find(|prefix| {
        let rebuilt =
            regulariser.of_term(&new(Form::Sequence, vec![prefix.clone(), unsigned.clone()]));
        let product = rebuilt
            .ok()
            .and_then(|rebuilt| Product::new([&wanted, &rebuilt]));
        product.is_some_and(|product| product.overlaps().iter().all(|group| group.len() == 2))
    })?;
    let token = draft.definitions.len();
    draft.definitions[signed].name = draft.fresh_name(&format!("{name}_signed"));
    draft
        .definitions
        .push(Definition::supplied_token(name, place.clone(), unsigned));
    for &user in users {
        draft.definitions[user].rewrite(&mut |term| {
            if term.rule() == Some(signed) {
                let number = Term::leaf(Form::Rule(token), term.place.clone());
                *term = Term::new(
                    Form::Sequence,
                    vec![prefix.clone(), number],
                    term.place.clone(),
                );
            }
        });
    }
    Some(token)
}
