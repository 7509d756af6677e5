//! Styles of play: what a player likes in a shot, beside the chance that it wins.

use chalklight_core::game::Style;

use super::skill::{Foresight, Skill};

/// What a bold player adds for a pot, a careful one takes off for a miss, and a banker adds for a bank.
const JOY_OF_A_POT: f64 = 0.4;
const FEAR_OF_A_MISS: f64 = 0.08;
const JOY_OF_A_BANK: f64 = 0.7;
/// A banker gives a bank the thought that others give a pot this many times as likely.
const BANK_APPEAL: f64 = 3.0;

impl Skill {
    /// This skill in a style, which changes the shot that is chosen and never how truly it is struck.
    pub(super) fn in_style(mut self, style: Style) -> Self {
        let bias = &mut self.style_bias;
        match style {
            Style::Plain => {}
            Style::Bold => bias.pot += JOY_OF_A_POT,
            Style::Careful => {
                bias.miss = -FEAR_OF_A_MISS;
                // A safety means nothing to a player who does not look at what it leaves.
                self.foresight = self.foresight.max(Foresight::NextBall);
                self.plays_safe = true;
            }
            Style::Banker => (bias.bank, bias.bank_appeal) = (JOY_OF_A_BANK, BANK_APPEAL),
        }
        self
    }
}
