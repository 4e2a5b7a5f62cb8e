//! A hyphen inside a word.

use super::layout::Rule;
use super::names::Names;
use super::token::Kind;

/// A `-` belongs to a word only if that makes a defined name, or neither side is one.
pub(super) fn split_hyphens(rule: &mut Rule, names: &Names) {
    rule.replace_tokens(|token| {
        let text = &*token.text;
        if !token.is_word() || !text.contains('-') || names.has(text) {
            return None;
        }
        const NAME_PIECES: usize = 12;
        let ends: Vec<usize> = text
            .match_indices('-')
            .map(|(at, _)| at)
            .chain([text.len()])
            .collect();
        // Each is a stretch of the word, and whether it is a name.
        let mut pieces: Vec<(std::ops::Range<usize>, bool)> = Vec::new();
        let (mut start, mut next) = (0, 0);
        while next < ends.len() {
            let mut candidates = next..ends.len().min(next + NAME_PIECES);
            let name = candidates.rfind(|&last| names.has(&text[start..ends[last]]));
            let last = name.unwrap_or(next);
            match pieces.last_mut() {
                Some((piece, false)) if name.is_none() => piece.end = ends[last],
                _ => pieces.push((start..ends[last], name.is_some())),
            }
            (start, next) = (ends[last] + 1, last + 1);
        }
        let parts = pieces.into_iter().flat_map(|(piece, _)| {
            let hyphen =
                (piece.start > 0).then(|| token.part(piece.start - 1..piece.start, Kind::Sign));
            hyphen.into_iter().chain([token.part(piece, Kind::Word)])
        });
        Some(parts.collect())
    });
}
