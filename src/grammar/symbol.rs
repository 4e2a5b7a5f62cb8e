//! The vocabulary of a grammar, as indices.

use fixedbitset::FixedBitSet;

macro_rules! index_type {
    ($name:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(pub u32);

        impl $name {
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

index_type!(RuleId);
index_type!(TerminalId);

impl TerminalId {
    /// `$`, the end of the input.
    pub const END: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Symbol {
    Terminal(TerminalId),
    Rule(RuleId),
}

/// A set of terminals, which grows as needed.
#[derive(Clone, Debug, Default)]
pub(crate) struct TerminalSet(FixedBitSet);

impl TerminalSet {
    /// Returns whether the terminal is new.
    pub fn insert(&mut self, terminal: TerminalId) -> bool {
        self.0.grow(terminal.index() + 1);
        !self.0.put(terminal.index())
    }

    /// Returns whether the set grew.
    pub fn add_all(&mut self, other: &Self) -> bool {
        let grows = !other.0.is_subset(&self.0);
        if grows {
            self.0.union_with(&other.0);
        }
        grows
    }

    pub fn contains(&self, terminal: TerminalId) -> bool {
        self.0.contains(terminal.index())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    pub fn iter(&self) -> impl Iterator<Item = TerminalId> {
        self.0.ones().map(TerminalId::new)
    }
}

impl FromIterator<TerminalId> for TerminalSet {
    fn from_iter<I: IntoIterator<Item = TerminalId>>(terminals: I) -> Self {
        Self(terminals.into_iter().map(TerminalId::index).collect())
    }
}
