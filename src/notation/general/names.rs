//! The names that a file defines.

use rustc_hash::{FxHashMap, FxHashSet};

use super::head::{Head, Signature};
use crate::grammar::spelling::{caseless_key, latinised, loose_key, tidy};

/// A set of names, which finds them however they are spelled.
#[derive(Clone, Debug, Default)]
pub(in crate::notation) struct Names {
    words: FxHashMap<String, Signature>,
    angled: FxHashMap<String, Signature>,
    /// The names of several words that stand without angle brackets.
    spaced: FxHashSet<String>,
}

impl Names {
    pub fn insert(&mut self, name: &str, is_angled: bool, signature: Signature) {
        if !is_angled && name.contains(' ') {
            self.spaced.insert(loose_key(name));
        }
        let keys = [
            (&mut self.words, loose_key(name)),
            (&mut self.angled, caseless_key(name)),
        ];
        for (names, key) in keys {
            let known = names.entry(latinised(&key)).or_default();
            known.is_macro |= signature.is_macro;
            known.has_attributes |= signature.has_attributes;
        }
    }

    pub(super) fn add(&mut self, head: &Head) {
        self.insert(&head.name, head.is_angled, head.signature());
    }

    pub fn get(&self, name: &str, is_angled: bool) -> Option<Signature> {
        if self.words.is_empty() {
            return None;
        }
        let as_word = self.words.get(&latinised(&loose_key(name)));
        let as_angled = || self.angled.get(&latinised(&caseless_key(&tidy(name))));
        as_word.or_else(|| is_angled.then(as_angled)?).copied()
    }

    pub fn has(&self, word: &str) -> bool {
        self.get(word, false).is_some()
    }

    pub fn may_have_spaces(&self) -> bool {
        !self.spaced.is_empty()
    }

    pub fn has_spaced(&self, words: &str) -> bool {
        self.spaced.contains(&loose_key(words))
    }
}
