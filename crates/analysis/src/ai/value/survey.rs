//! The openings of a position, kept so that those after a shot need only the moved balls looked at.

use chalklight_core::rules::{Layout, Set};
use chalklight_core::table::Pocket;

use crate::ai::sight::{Opening, Sight};

/// An opening with more balls than this in its way is of no interest.
const MOST_BLOCKERS: usize = 3;

/// Every ball's ways into every pocket, in one position.
pub(in crate::ai) struct Survey {
    layout: Layout,
    balls: Set,
    openings: Vec<Opening>,
}

impl Survey {
    /// A survey that saves no time.
    pub fn none() -> &'static Self {
        static NONE: Survey =
            Survey { layout: Layout::EMPTY, balls: Set::EMPTY, openings: Vec::new() };
        &NONE
    }

    pub fn of(sight: &Sight) -> Self {
        let openings = Sight { own_pocket: None, ..*sight }.openings(sight.balls);
        Self { layout: sight.layout.clone(), balls: sight.balls, openings }
    }

    /// The openings of another position into the pockets that `count`, in order of ball. They are the
    /// same from any survey.
    pub fn openings(&self, sight: &Sight, counts: impl Fn(Pocket) -> bool) -> Vec<Opening> {
        let still =
            (self.balls & sight.balls).filter(|it| self.layout.at(it) == sight.layout.at(it));
        let moved = sight.balls - still;
        let mut known = self.openings.iter().filter(|it| still.has(it.ball)).peekable();
        let mut openings = Vec::with_capacity(self.openings.len());
        let is_of_interest = |opening: &Opening| opening.blockers.len() <= MOST_BLOCKERS;
        for ball in sight.balls.iter() {
            if moved.has(ball) {
                let mouths = sight.mouths.iter().filter(|mouth| counts(mouth.pocket));
                openings
                    .extend(mouths.filter_map(|it| sight.opening(ball, it)).filter(is_of_interest));
            }
            while let Some(old) = known.next_if(|it| it.ball == ball) {
                let kept =
                    Opening { blockers: old.blockers & still, behind: old.behind & still, ..*old };
                if counts(old.pocket) && is_of_interest(&kept) {
                    openings.extend(Some(sight.obstructed(kept, moved)).filter(is_of_interest));
                }
            }
        }
        openings
    }
}
