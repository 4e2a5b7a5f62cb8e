//! How each match came to be where it is.

use super::matcher::{ArrivalId, Matcher};
use super::program::Next;

pub(super) type TrailId = u32;

/// Before the first child.
pub(super) const NO_TRAIL: TrailId = 0;

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub before: TrailId,
    pub arrival: ArrivalId,
    /// The trail through the child that it took, if that was entered.
    pub inside: TrailId,
}

pub(super) struct Trails(Vec<Link>);

impl Trails {
    pub fn new() -> Self {
        Self(vec![Link {
            before: NO_TRAIL,
            arrival: 0,
            inside: NO_TRAIL,
        }])
    }

    pub fn add(&mut self, link: Link) -> TrailId {
        self.0.push(link);
        self.0.len() as u32 - 1
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    /// Pushes the branches that a trail took and the trails through its children, each list with
    /// the first one last. The parts of a conjunction count as one run of children.
    pub fn unwind(
        &self,
        mut trail: TrailId,
        matcher: &Matcher<'_>,
        branches: &mut Vec<u32>,
        insides: &mut Vec<TrailId>,
    ) {
        while trail != NO_TRAIL {
            let link = self.0[trail as usize];
            match matcher.arrival(link.arrival).next {
                Next::Symbol(_) => insides.push(link.inside),
                // A part holds no parts, so this goes one level deep.
                Next::OpenPart => self.unwind(link.inside, matcher, branches, insides),
                Next::ClosePart | Next::End => {}
            }
            branches.extend(matcher.branches_backwards(link.arrival));
            trail = link.before;
        }
    }
}
