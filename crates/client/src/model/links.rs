//! Opening a link to a position or a shot, and making one.

use chalklight_analysis::drills::Drill;
use chalklight_core::link::Link;
use chalklight_core::prelude::*;

use super::{Model, TableUse};
use crate::action::{Action, LinkAction};
use crate::effect::Effect;
use crate::match_action::{MatchAction, ReplayAction};
use crate::play::Authority;

impl Model {
    /// The link whose position was put on the table.
    pub fn link(&self) -> Option<&Link> {
        if let TableUse::Linked(link) = &self.play { Some(link) } else { None }
    }

    /// The address of the page that this player's links lead to.
    fn link_base(&self) -> &str {
        self.site.as_ref().map_or(&self.preferences.links.base, |site| &site.address)
    }

    pub(super) fn apply_to_link(&mut self, action: LinkAction) -> Result<Vec<Action>, String> {
        let (link, what) = match (action, self.link().cloned()) {
            (LinkAction::Open(link), _) if let Some(drill) = Drill::of_link(&link) => {
                return Ok(Action::drill(&drill.into()));
            }
            (LinkAction::Open(link), _) => {
                let mut next = vec![Effect::NewRecording.into()];
                next.extend(self.set_up_link(link)?);
                next.push(LinkAction::Watch.into());
                return Ok(next);
            }
            (LinkAction::Restart, Some(link)) => return self.set_up_link(Box::new(link)),
            (LinkAction::Watch, Some(link)) => {
                let watch =
                    |it| [Action::Watch(Box::new(it)), ReplayAction::ShowPaths(true).into()];
                return Ok(link.recording()?.into_iter().flat_map(watch).collect());
            }
            (LinkAction::Restart | LinkAction::Watch, None) => return Ok(Vec::new()),
            (LinkAction::CopyPosition, _) => (Link::of_position(self.session.shown())?, "position"),
            (LinkAction::CopyDrill(link), _) => (*link, "drill"),
            (LinkAction::CopyShot, _) => {
                let last = self.session.game().shots().saturating_sub(1);
                let link = match self.session.viewer() {
                    Some(replay) => Link::of_recorded(replay.recording(), replay.index),
                    None => Link::of_recorded(&self.recording(), last),
                };
                (link?, "shot")
            }
        };
        let copied = Action::Say(format!("A link to the {what} is copied."));
        Ok(vec![Action::Copy(link.url(self.link_base())), copied, Action::Dismiss])
    }

    fn set_up_link(&mut self, link: Box<Link>) -> Result<Vec<Action>, String> {
        let aim = link.strike().map(|strike| {
            [MatchAction::SetPlacing(false), MatchAction::AimLike(strike.clone())].map(Action::from)
        });
        let mut next = self.load(link.position()?, Authority::default(), TableUse::Linked(link));
        next.extend(aim.into_iter().flatten());
        Ok(next)
    }
}
