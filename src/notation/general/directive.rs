//! The lines that begin with `%`.

use super::scan::{Found, Scanner, Style};
use super::token::{Gap, Kind, Token};
use crate::diagnostic::{Diagnostic, Message};
use crate::grammar::draft::{Definition, Draft, Form, NameStyle, Role, Term, Whitespace};
use crate::grammar::spelling::{nearest, tidy};
use crate::grammar::{Associativity, Code, Example, Splitting};
use crate::notation::lexical::{
    angled, block_comment_length, is_inline_space, is_space, pattern, run, slashed, syntax,
    word_length,
};
use crate::source::{Source, Span};

/// Each directive, with an example of it.
const DIRECTIVES: [(&str, &str); 19] = [
    ("start", "%start program"),
    ("token", "%token NAME /[a-z]+/"),
    ("skip", "%skip /#.*/"),
    ("whitespace", "%whitespace /[ \\t]+/, %whitespace none"),
    ("ignore-case", "%ignore-case"),
    ("left", "%left \"+\" \"-\""),
    ("right", "%right \"^\""),
    ("nonassoc", "%nonassoc \"<\""),
    ("literal", "%literal { }"),
    ("operator", "%operator { }"),
    ("boolean", "%boolean"),
    ("import", "%import \"base.bnf\""),
    ("accept", "%accept \"1 + 2\""),
    ("reject", "%reject \"1 +\""),
    ("code", "%code { fn twice(x) { x * 2 } }"),
    ("notation", "%notation ebnf, %notation bnf"),
    ("no-guess", "%no-guess"),
    ("split", "%split longest, %split retry, %split every"),
    ("exact-literals", "%exact-literals"),
];

/// What the directives say about the signs of the file itself.
#[derive(Clone, Debug, Default)]
pub(super) struct Signs {
    pub literal: Vec<String>,
    pub operators: Vec<String>,
    pub is_boolean: bool,
}

impl Signs {
    pub fn is_literal(&self, token: &Token) -> bool {
        lists(&self.literal, token)
    }

    pub fn is_operator(&self, token: &Token) -> bool {
        lists(&self.operators, token)
    }
}

/// `{}` lists both braces, and one bracket of a pair stands for the other too.
fn lists(entries: &[String], token: &Token) -> bool {
    let pair = ["()", "[]", "{}"]
        .into_iter()
        .find(|pair| pair.contains(&*token.text));
    entries.iter().any(|entry| match token.kind {
        Kind::Sign if token.text.chars().count() == 1 => {
            entry.contains(|c| pair.unwrap_or(&token.text).contains(c))
        }
        Kind::Sign | Kind::Word => *entry == token.text,
        Kind::Class => entry.contains('['),
        _ => false,
    })
}

impl<'a> Scanner<'a, '_> {
    pub fn directive(&mut self) -> Option<Found<'a>> {
        let rest = self.rest();
        if self.gap < Gap::Line {
            return None;
        }
        if self.style == Style::W3c {
            let marks = ["@terminals", "<?TOKENS?>", "@pass"];
            if let Some(mark) = marks.into_iter().find(|mark| rest.starts_with(mark)) {
                return Some((Kind::Directive(Vec::new()), mark.into(), mark.len()));
            }
        }
        let name = &rest.strip_prefix('%')?[..word_length(&rest[1..])];
        let is_in_rule =
            ["prec", "if", "empty"].contains(&name) || name.starts_with("i'") || name == "i";
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) || is_in_rule {
            return None;
        }
        let start = self.at;
        self.at += 1 + name.len();
        let mut arguments = Vec::new();
        let mut end = self.at;
        while let Some((kind, text, length)) = self.argument(name) {
            let span = Span::new(self.at, self.at + length);
            arguments.push(Token {
                kind,
                text,
                span,
                gap: Gap::Space,
                indent: 0,
            });
            self.at += length;
            end = self.at;
        }
        self.at = start;
        Some((Kind::Directive(arguments), name.into(), end - start))
    }

    fn argument(&mut self, directive: &str) -> Option<Found<'a>> {
        self.at += run(self.rest(), is_inline_space);
        let takes_code = directive == "code" || self.survey.is_yacc;
        if takes_code && self.rest().trim_start().starts_with('{') {
            self.at += run(self.rest(), is_space);
            return Some(self.bracketed());
        }
        let rest = self.rest();
        let takes_signs = ["literal", "operator", "left", "right", "nonassoc"].contains(&directive);
        let after_opener = ["//", "#"]
            .into_iter()
            .find_map(|opener| rest.strip_prefix(opener));
        let is_comment = |words: &str| {
            !takes_signs
                || words
                    .trim_start_matches(' ')
                    .starts_with(char::is_alphabetic)
        };
        let piece = &rest[..run(rest, |c| !is_space(c))];
        let is_terminator = !takes_signs && piece == ";";
        if is_terminator {
            self.at += 1;
            return Some((Kind::Remark, "".into(), 0));
        }
        if let Some(character) = self.coded_character() {
            return Some(character);
        }
        if piece.is_empty()
            || after_opener.is_some_and(is_comment)
            || block_comment_length(rest).is_some()
        {
            return None;
        }
        let as_pattern = || {
            let (regex, length) = slashed(self.line()).filter(|_| !takes_signs)?;
            Some((Kind::Pattern, regex.into(), length))
        };
        let as_name = || match (angled(rest), word_length(rest)) {
            (Some((name, length)), _) => Some((Kind::Angled, tidy(name).into(), length)),
            (None, 0) => None,
            (None, length) => Some((Kind::Word, rest[..length].into(), length)),
        };
        let as_caseless = || {
            let (_, text, length) = self.literal(rest.strip_prefix("%i")?)?;
            Some((Kind::Quoted { ignore_case: true }, text, length + 2))
        };
        let found = self
            .literal(rest)
            .or_else(as_pattern)
            .or_else(as_name)
            .or_else(as_caseless);
        Some(found.unwrap_or((Kind::Sign, piece.into(), piece.len())))
    }
}

/// Takes note of the directives that decide how the rules are read.
pub(super) fn note_signs(directive: &Token, arguments: &[Token], signs: &mut Signs) {
    let texts = arguments.iter().map(|argument| argument.text.to_string());
    match &*directive.text {
        "literal" => signs.literal.extend(texts),
        "operator" => signs.operators.extend(texts),
        "boolean" => signs.is_boolean = true,
        _ => {}
    }
}

pub(super) fn apply(
    directive: &Token,
    arguments: &[Token],
    source: &Source,
    is_yacc: bool,
    draft: &mut Draft,
) -> Result<(), Diagnostic> {
    let place = source.place(directive.span);
    let name = &*directive.text;
    // yacc gives the C type of a token in angle brackets.
    let is_noise = |it: &&Token| {
        matches!(it.kind, Kind::Remark) || (is_yacc && (it.is_angled() || it.is_number()))
    };
    let arguments: Vec<&Token> = arguments.iter().filter(|it| !is_noise(it)).collect();
    let term = |token: &&Token| argument_term(token, source);
    let is_pattern = |token: &Token| matches!(token.kind, Kind::Pattern);
    match (name, &arguments[..]) {
        ("start", [first, ..]) if arguments.iter().all(|it| it.is_name()) => {
            let words: Vec<&str> = arguments.iter().map(|it| &*it.text).collect();
            let span = first.span.cover(arguments[arguments.len() - 1].span);
            let form = Form::Name(words.join(" "), NameStyle::Angled);
            if let Some(earlier) = draft.start.replace(Term::leaf(form, source.place(span))) {
                let error = syntax(&place, message!("read-start-twice"));
                return Err(error.label(&earlier.place, message!("read-first-definition")));
            }
        }
        ("token", [token, .., body])
            if token.is_name()
                && (is_pattern(body) || (body.is_quoted() && !is_yacc))
                && arguments[1..arguments.len() - 1]
                    .iter()
                    .all(|it| it.is_any(&["=", "::=", ":"])) =>
        {
            draft.definitions.push(Definition {
                role: Role::Token,
                is_angled: token.is_angled(),
                ..Definition::new(&*token.text, source.place(token.span), vec![term(body)?])
            });
        }
        ("token", [_, ..]) if is_yacc || arguments.iter().all(|it| it.is_name() || it.is(",")) => {
            for token in arguments.iter().filter(|it| it.is_name()) {
                draft.token_names.push(term(token)?);
            }
        }
        ("token", [_, ..]) if arguments.iter().all(|it| it.is_quoted()) => {
            for keyword in &arguments {
                draft.keywords.push(term(keyword)?);
            }
        }
        ("skip", [_, ..]) if arguments.iter().all(|it| it.is_symbol()) => {
            for argument in &arguments {
                draft.skips.push(term(argument)?);
            }
        }
        ("whitespace", [only]) if only.text == "none" && only.is_word() => {
            draft.whitespace = Whitespace::None
        }
        ("whitespace", [only]) if is_pattern(only) => {
            term(only)?;
            draft.whitespace = Whitespace::Pattern(only.text.to_string());
        }
        ("left" | "right" | "nonassoc", [_, ..]) | ("precedence", [_, ..]) => {
            let side = match name {
                "left" => Associativity::Left,
                "nonassoc" => Associativity::None,
                _ => Associativity::Right,
            };
            let is_separator = |it: &Token| it.is(",") && arguments.iter().any(|it| it.is_quoted());
            let terminals = arguments.iter().filter(|it| !is_separator(it));
            draft
                .levels
                .push((side, terminals.map(term).collect::<Result<_, _>>()?));
        }
        ("accept" | "reject", [_, ..]) if arguments.iter().all(|it| it.is_quoted()) => {
            draft
                .examples
                .extend(arguments.iter().map(|argument| Example {
                    text: argument.text.to_string(),
                    is_sentence: name == "accept",
                    place: source.place(argument.span),
                }));
        }
        ("code", _) if is_yacc => {}
        (
            "code",
            [
                Token {
                    kind: Kind::Code(span),
                    ..
                },
            ],
        ) => draft.helpers.push(Code {
            place: source.place(*span),
        }),
        ("split", [only]) if only.text == "longest" => draft.splitting = Some(Splitting::Longest),
        ("split", [only]) if only.text == "retry" => draft.splitting = Some(Splitting::Retry),
        ("split", [only]) if only.text == "every" => draft.splitting = Some(Splitting::Every),
        ("ignore-case", []) => draft.ignore_case = true,
        ("no-guess", []) => draft.no_guess = true,
        ("exact-literals", []) => draft.exact_literals = true,
        ("literal" | "operator", [_, ..]) | ("boolean", []) => {}
        ("notation", [only]) if only.text == "ebnf" || only.text == "bnf" => {}
        ("import", [only]) if only.is_quoted() => {}
        // The other directives of yacc concern only the C code that it writes.
        _ if is_yacc && !DIRECTIVES.iter().any(|(known, _)| *known == name) => {}
        _ => {
            return Err(misused(name).into_iter().fold(
                syntax(&place, message!("read-bad-directive", name = name)),
                Diagnostic::advise,
            ));
        }
    }
    Ok(())
}

fn misused(name: &str) -> Option<Message> {
    let (near, _) = nearest(name, DIRECTIVES.map(|(known, _)| known))?;
    let (_, example) = DIRECTIVES.into_iter().find(|&(known, _)| known == near)?;
    Some(if near == name {
        message!("read-directive-example", example = example)
    } else {
        message!("read-directive-nearest", example = example)
    })
}

pub(super) fn argument_term(token: &Token, source: &Source) -> Result<Term, Diagnostic> {
    let (text, place) = (token.text.to_string(), source.place(token.span));
    Ok(match token.kind {
        Kind::Pattern | Kind::Class => return pattern(&text, place),
        Kind::Word => Term::leaf(Form::Name(text, NameStyle::Word), place),
        Kind::Angled => Term::leaf(Form::Name(text, NameStyle::Angled), place),
        Kind::Quoted { ignore_case: true } if !text.is_empty() => Term::leaf(
            Form::Literal {
                text,
                ignore_case: true,
            },
            place,
        ),
        _ => Term::literal(text, place),
    })
}
