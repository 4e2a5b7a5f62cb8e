//! The grammar in a Markdown file. All else becomes spaces, so that places stay as they are.

use std::ops::Range;

use super::general::sign_strength;
use super::lexical::{blank_out, bracketed_code, is_inline_space, lines, run, stray};
use super::options::Notation;
use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};

/// Markup inside a line, and what it stands for, at the same length.
const MARKUP: [(&str, &str); 22] = [
    ("&lt;", "   <"),
    ("&gt;", ">   "),
    ("&amp;", "  &  "),
    ("&nbsp;", "      "),
    ("&rarr;", "  ->  "),
    ("<br>", "    "),
    ("<br/>", "     "),
    ("<br />", "      "),
    (r"\rightarrow", "     ->    "),
    (r"\to ", " -> "),
    (r"\mid ", "  |  "),
    (r"\varepsilon", "  epsilon  "),
    (r"\epsilon", " epsilon"),
    (r"\<", " <"),
    (r"\>", "> "),
    (r"\|", " |"),
    (r"\*", "* "),
    (r"\[", " ["),
    (r"\]", "] "),
    (r"\_", "__"),
    ("**", "  "),
    ("`", " "),
];

struct Block<'a> {
    tag: &'a str,
    lines: Range<usize>,
}

impl Block<'_> {
    /// How sure it is that the block holds rules; none if it does not.
    fn strength(&self, text: &str) -> Option<u8> {
        let tag = self.tag.to_lowercase();
        if tag.contains("bnf") || ["grammar", "hilka", "yard", "yrd", "w3c"].contains(&&*tag) {
            return Some(u8::MAX);
        }
        let heads = lines(&text[self.lines.clone()]).filter_map(|(_, line)| sign_strength(line));
        let is_plain = ["", "text", "txt", "plain", "plaintext"].contains(&&*tag);
        // A block of another language that seems to assign is an example program.
        heads.max().filter(|&strength| is_plain || strength > 1)
    }
}

pub(super) fn has_fences(text: &str) -> bool {
    (text.contains("```") || text.contains("~~~"))
        && fenced_blocks(text)
            .iter()
            .any(|it| it.strength(text).is_some())
}

/// The grammar, and its notation if a block names one.
pub(super) fn grammar_in(
    source: &Source,
    report: &mut Vec<Diagnostic>,
) -> (String, Option<Notation>) {
    let text = source.text();
    let blocks = fenced_blocks(text);
    let loose = loose_rules(text, &blocks);
    let strongest = blocks.iter().filter_map(|block| block.strength(text)).max();
    let loose_strength = lines(&loose)
        .filter_map(|(_, line)| sign_strength(line))
        .max();
    if strongest < loose_strength {
        return (loose, None);
    }
    let is_grammar = |block: &&Block| {
        let has_directives =
            text[block.lines.clone()].trim_start().starts_with('%') && block.tag.is_empty();
        block
            .strength(text)
            .is_some_and(|it| Some(it) == strongest || it > 2)
            || has_directives
    };
    let mut kept = text.to_owned();
    let (mut end, mut notation) = (0, None);
    for block in blocks.iter().filter(is_grammar) {
        blank_out(&mut kept, end..block.lines.start);
        end = block.lines.end;
        notation = notation.or(Notation::of_extension(block.tag));
    }
    blank_out(&mut kept, end..text.len());
    for (start, line) in lines(&loose).filter(|(_, line)| sign_strength(line) > Some(2)) {
        let place = source.place(Span::new(start, start + line.len()));
        report.push(stray(&place, 1).advise(message!("read-outside-fence")));
    }
    (kept, notation)
}

fn fenced_blocks(text: &str) -> Vec<Block<'_>> {
    let mut blocks = Vec::new();
    let mut open: Option<(&str, Block)> = None;
    for (start, line) in lines(text) {
        let content = line.trim_matches(is_inline_space);
        let mark = ['`', '~']
            .into_iter()
            .find(|&mark| content.starts_with(mark));
        let (fence, tag) = content.split_at(run(content, |c| Some(c) == mark));
        match open.take() {
            Some((opener, mut block)) if fence.starts_with(opener) && tag.is_empty() => {
                block.lines.end = start;
                blocks.push(block);
            }
            None if fence.len() >= 3 && !tag.contains('`') => {
                let tag = tag.split_whitespace().next().unwrap_or_default();
                open = Some((
                    fence,
                    Block {
                        tag,
                        lines: start + line.len()..text.len(),
                    },
                ));
            }
            other => open = other,
        }
    }
    blocks.extend(open.map(|(_, block)| block));
    blocks
}

/// The rules that stand in the text itself, in lists, in quotations or indented, without markup.
fn loose_rules(text: &str, blocks: &[Block]) -> String {
    let mut kept = text.to_owned();
    blocks
        .iter()
        .for_each(|block| blank_out(&mut kept, block.lines.clone()));
    let plain: Vec<(usize, String)> = lines(&kept)
        .map(|(start, line)| (start, without_markup(line)))
        .collect();
    let weakest = plain
        .iter()
        .filter_map(|(_, line)| sign_strength(line))
        .max()
        .unwrap_or(0)
        .min(2);
    let (unfenced, mut is_in_rule, mut code_end) = (kept.clone(), false, 0);
    for (start, line) in plain {
        let end = start + line.len();
        if start < code_end {
            code_end = end_of_code(&unfenced, code_end..end);
            continue;
        }
        let content = line.trim();
        let is_angled = content.starts_with('<');
        let is_head =
            sign_strength(&line).is_some_and(|strength| strength >= weakest.max(1) || is_angled);
        let is_heading = content.starts_with('#')
            || content.starts_with("~~~")
            || text[start..].trim_start_matches(' ').starts_with("```") && !is_head;
        is_in_rule = (is_head || (is_in_rule && !content.is_empty())) && !is_heading;
        if is_in_rule
            || content
                .strip_prefix('%')
                .is_some_and(|it| it.starts_with(char::is_alphabetic))
        {
            kept.replace_range(start..end, &line);
            // Where `=>` is the defining sign, a brace after it is no action.
            let own_arrow = line
                .find("=>")
                .filter(|&at| is_head && sign_strength(&line[..at]).is_none());
            code_end = end_of_code(&unfenced, start + own_arrow.map_or(0, |at| at + 2)..end);
        } else {
            blank_out(&mut kept, start..end);
        }
    }
    kept
}

/// Where the code that opens in this part of a line ends. Its lines are not prose, whatever they hold.
fn end_of_code(text: &str, Range { mut start, end }: Range<usize>) -> usize {
    while let Some(part) = text.get(start..end) {
        let opens_code = |&at: &usize| {
            ["=>", "%if", "%code"]
                .iter()
                .any(|sign| part[..at].trim_end().ends_with(sign))
        };
        let Some(at) = part.match_indices('{').map(|it| it.0).find(opens_code) else {
            break;
        };
        let code = &text[start + at..];
        start += at + bracketed_code(code).map_or(code.len(), |pieces| pieces[0].end + 1);
    }
    start
}

fn without_markup(line: &str) -> String {
    let mut line = line.to_owned();
    let content = line.trim();
    if content.len() > 2 && content.starts_with('$') && content.ends_with('$') {
        line = line.replace('$', " ");
    }
    let is_code = line.starts_with("    ") || line.starts_with('\t');
    for (markup, plain) in MARKUP.into_iter().filter(|_| !is_code) {
        line = line.replace(markup, plain);
    }
    let quotation = run(&line, |c| c == '>' || c == ' ');
    blank_out(&mut line, 0..quotation);
    // A backslash at the end breaks the line.
    if line.ends_with(" \\") {
        line.replace_range(line.len() - 1.., " ");
    }
    line
}
