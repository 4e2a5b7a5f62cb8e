//! Counting the graphemes before an offset, without starting anew each time in a long line.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;
use unicode_segmentation::UnicodeSegmentation;

/// The bytes between two milestones, at least.
const STRIDE: usize = 1024;

/// The start of a grapheme in its line, and how many come before it.
type Milestone = (usize, usize);

/// The milestones that have been found so far, by line.
#[derive(Default)]
pub(super) struct Columns(Mutex<FxHashMap<usize, Vec<Milestone>>>);

impl Columns {
    /// The graphemes in `before`, which is the start of that line.
    pub fn count(&self, line: usize, before: &str) -> usize {
        let (from, known) = match before.len() {
            0..STRIDE => (0, 0),
            _ => self.last_milestone(line, before),
        };
        let rest = &before[from..];
        known
            + if rest.is_ascii() {
                rest.len()
            } else {
                rest.graphemes(true).count()
            }
    }

    fn last_milestone(&self, line: usize, before: &str) -> Milestone {
        let mut lines = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let milestones = lines.entry(line).or_insert_with(|| vec![(0, 0)]);
        while let Some(next) = milestones.last().and_then(|&last| after(last, before)) {
            milestones.push(next);
        }
        milestones[milestones.partition_point(|&(at, _)| at <= before.len()) - 1]
    }
}

fn after((from, known): Milestone, line: &str) -> Option<Milestone> {
    let rest = line.get(from..)?;
    if rest.as_bytes().get(..=STRIDE)?.is_ascii() {
        return Some((from + STRIDE, known + STRIDE));
    }
    let mut graphemes = rest.grapheme_indices(true).enumerate();
    let (count, (at, _)) = graphemes.find(|&(_, (at, _))| at >= STRIDE)?;
    Some((from + at, known + count))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_counting_from_the_start() {
        let mut random = fastrand::Rng::with_seed(3);
        let ascii = "x".repeat(1500);
        let pieces = ["a", "ж", "\u{301}", "🇺", "👩‍🔬", "ґанок ", "🇺🇦🇺🇦"];
        let pieces = (0..2000).map(|at| match at % 700 {
            0 => ascii.as_str(),
            _ => pieces[random.usize(..pieces.len())],
        });
        let (line, columns) = (pieces.collect::<String>(), Columns::default());
        for _ in 0..100 {
            let before = &line[..line.floor_char_boundary(random.usize(..=line.len()))];
            assert_eq!(columns.count(1, before), before.graphemes(true).count());
        }
    }
}
