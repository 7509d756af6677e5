//! What the player may choose now, beside playing the shot.

use chalklight_analysis::coach::{self, Suggestion};
use chalklight_core::game::{BallId, Choice, Command, Phase};
use chalklight_core::link::Link;
use chalklight_core::prelude::*;
use chalklight_core::protocol::{self, FromPlayer};

use super::calls;
use crate::action::{Action, LinkAction, PreferencesAction};
use crate::controls::serial_name;
use crate::dialog::Page;
use crate::drill::{Course, DrillAction};
use crate::effect::Effect;
use crate::match_action::{MatchAction, ReplayAction};
use crate::model::DrillRunner;
use crate::online::{OnlineRequest, Room};
use crate::panels::result;
use crate::play::{Activity, AdviceKind, AdviceRequest, CameraMode, Viewer};
use crate::settings::{Shortcut, StrokeStyle};
use crate::shortcuts;
use crate::view::View;

/// A button by the table. The digit keys press those that have no key of their own, in order.
#[derive(Default)]
pub(crate) struct Offer {
    pub id: String,
    pub label: String,
    /// A ball that is shown in place of the label.
    pub ball: Option<BallId>,
    /// Whether it is the way on, and so stands under the table and not beside it.
    pub is_central: bool,
    pub is_primary: bool,
    pub is_chosen: bool,
    pub shortcut: Option<Shortcut>,
    /// Whether no key presses it, so that one that was meant for the table cannot.
    pub is_keyless: bool,
    /// With none, it is shown and cannot be pressed.
    pub actions: Vec<Action>,
}

impl Offer {
    pub(crate) fn of_actions(id: &str, label: &str, actions: Vec<Action>) -> Self {
        Self { id: id.into(), label: label.into(), actions, ..Self::default() }
    }

    pub(crate) fn new(id: &str, label: &str, action: impl Into<Action>) -> Self {
        Self::of_actions(id, label, vec![action.into()])
    }

    pub(crate) fn of_shortcut(id: &str, label: &str, shortcut: Shortcut, view: &View) -> Self {
        Self {
            shortcut: Some(shortcut),
            ..Self::of_actions(id, label, shortcuts::once(shortcut, view))
        }
    }

    pub(crate) fn central(self) -> Self {
        Self { is_central: true, ..self }
    }

    pub(crate) fn primary(self) -> Self {
        Self { is_primary: true, ..self.central() }
    }

    pub(super) fn chosen(self, is_chosen: bool) -> Self {
        Self { is_chosen, ..self }
    }

    fn enabled(self, is_enabled: bool) -> Self {
        if is_enabled { self } else { Self { actions: Vec::new(), ..self } }
    }

    pub(crate) fn has_digit(&self) -> bool {
        self.shortcut.is_none() && !self.is_keyless
    }
}

/// The key of each of `offers`, as it is printed. It is empty for one that has none.
pub(crate) fn keys(view: &View, offers: &[Offer]) -> Vec<String> {
    let mut digits = (1..=9).map(|digit: u8| digit.to_string());
    let key = |offer: &Offer| match offer.shortcut {
        _ if offer.is_keyless => String::new(),
        Some(shortcut) => view.key_name(shortcut).to_owned(),
        None => digits.next().unwrap_or_default(),
    };
    offers.iter().map(key).map(|key| view.hint(&key).to_owned()).collect()
}

pub(crate) fn list(view: &View) -> Vec<Offer> {
    let mut offers = of_the_moment(view);
    if let Some(visitor) = view.room().and_then(Room::visitor) {
        for (id, label, admit) in
            [("accept", "Let them in", true), ("refuse", "Turn them away", false)]
        {
            let answer = FromPlayer::Answer(protocol::Answer { id: visitor.id, admit });
            offers.push(Offer {
                is_keyless: true,
                ..Offer::new(id, label, OnlineRequest::Send(answer)).chosen(admit)
            });
        }
    }
    offers
}

fn of_the_moment(view: &View) -> Vec<Offer> {
    let View { session, shown, .. } = view;
    if view.online.connecting.is_some() {
        return vec![Offer::new("cancel", "Cancel", OnlineRequest::GiveUp).central()];
    }
    match (session.viewer(), view.room(), view.drill) {
        (Some(replay), ..) => return in_replay(view, replay),
        _ if view.link().is_some()
            && session.activity() == Activity::Waiting
            && (view.rack_winner().is_some() || view.coaching.puzzle_result.is_some()) =>
        {
            return vec![
                restart(view).primary(),
                Offer::new("home", "Home", Action::GoHome).central(),
            ];
        }
        _ if view.result().is_some() => return result::offers(view),
        (_, Some(room), _) if room.is_closed() => {
            return vec![Offer::new("home", "Home", Action::GoHome).primary()];
        }
        (_, Some(room), _) if room.awaits_a_guest() => {
            let copy = Action::copy_invitation(&room.connection.invitation);
            let leave = vec![Effect::NewRecording.into(), Action::BeginBackdrop];
            let phones = || Offer::of_actions("phones", "Let phones in", Action::admit_phones());
            return [
                Some(Offer::of_actions("copy-invitation", "Copy the invitation", copy).primary()),
                room.connection.is_the_host.then(|| phones().central()),
                Some(Offer::of_actions("cancel", "Cancel", leave).central()),
            ]
            .into_iter()
            .flatten()
            .collect();
        }
        (.., Some(drill)) if !session.is_placing() && session.activity() == Activity::Waiting => {
            return in_drill(view, drill);
        }
        _ => {}
    }
    match shown.phase() {
        _ if session.activity() != Activity::Waiting => Vec::new(),
        Phase::Choose => {
            let offer = |&one: &Choice| {
                let label = one.label_among(shown.choices(), view.hand_area());
                let id = format!("choice.{}", serial_name(one));
                Offer::new(&id, &label, MatchAction::Command(Command::Choose(one))).central()
            };
            shown.choices().iter().map(offer).collect()
        }
        Phase::RackOver { .. } => {
            let label = format!("Next {}", shown.setup().profile().unit.name());
            vec![Offer::new("next-rack", &label, MatchAction::Command(Command::NextRack)).primary()]
        }
        Phase::Shoot if matches!(view.mode(), CameraMode::Sky | CameraMode::Free) => Vec::new(),
        Phase::Shoot if session.is_placing() => {
            vec![Offer::of_shortcut("place", "Shoot from here", Shortcut::MoveBall, view).primary()]
        }
        Phase::Shoot if let Some(advice) = session.advice() => of_the_coach(view, advice),
        Phase::Shoot if let Some(link) = view.link() => of_a_link(view, link),
        Phase::Shoot if view.is_practice() => in_practice(view),
        Phase::Shoot => calls::offers(view),
        _ => Vec::new(),
    }
}

fn restart(view: &View) -> Offer {
    Offer::of_shortcut("again", "Again", Shortcut::Again, view)
}

fn of_a_link(view: &View, link: &Link) -> Vec<Offer> {
    let mut offers = if view.is_practice() { Vec::new() } else { calls::offers(view) };
    offers.extend(link.strike().map(|_| Offer::new("watch", "Watch", LinkAction::Watch)));
    offers.extend((!view.session.game().steps().is_empty()).then(|| restart(view)));
    offers
}

fn in_practice(view: &View) -> Vec<Offer> {
    let table = view.session.game();
    let allows = |command: Command| table.allows(table.turn(), &command);
    let tool = |id, label, shortcut| Offer::of_shortcut(id, label, shortcut, view);
    vec![
        tool("undo", "Undo", Shortcut::Undo).enabled(allows(Command::Undo)),
        tool("redo", "Redo", Shortcut::Redo).enabled(allows(Command::Redo)),
        tool("again", "Again", Shortcut::Again).enabled(allows(Command::Again)),
        tool("slow-motion", "Slowly", Shortcut::SlowMotion).enabled(view.session.has_last_shot()),
        Offer::new("set-up", "Set up", Action::menu(Page::SetUp)),
    ]
}

fn in_drill(view: &View, drill: &DrillRunner) -> Vec<Offer> {
    let (session, is_over) = (view.session, drill.round.is_over());
    let next = |id, label| {
        let shortcut = (!session.can_shoot()).then_some(Shortcut::Strike);
        Offer { shortcut, ..Offer::new(id, label, DrillAction::NextTry).primary() }
    };
    let practice = |label| Offer::new("another-drill", label, Action::menu(Page::Practice));
    let mut offers = match drill.course {
        _ if !drill.can_move_on(session) => Vec::new(),
        Course::Drill if !is_over => vec![next("next-try", "Next try")],
        Course::Drill => vec![
            Offer::of_actions("go-again", "Go again", Action::drill(&drill.round.drill)).primary(),
            practice("Another drill").central(),
        ],
        _ if !is_over => vec![next("try-again", "Try again")],
        Course::Daily(_) => {
            vec![Offer::new("home", "Home", Action::GoHome).primary(), practice("Drills").central()]
        }
        Course::Lesson(step) if step + 1 < view.lesson_steps() => {
            vec![next("next-step", "Next step")]
        }
        Course::Lesson(_) => return after_the_lesson(view),
    };
    if drill.course == Course::Drill && drill.can_try_again(session) {
        offers.push(Offer::of_shortcut("again", "Again", Shortcut::Again, view));
    }
    if drill.can_show_answer(session) {
        offers.push(Offer::of_shortcut("show-me", "Show me", Shortcut::ShowMe, view));
    }
    match drill.course {
        Course::Lesson(_) if is_over => {}
        Course::Lesson(step) if step + 1 >= view.lesson_steps() => {
            offers.push(Offer::new("skip", "Skip", Action::GoHome))
        }
        Course::Lesson(step) => {
            offers.push(Offer::of_actions("skip", "Skip", Action::lesson(step + 1)))
        }
        _ if drill.can_move_on(session) => {
            offers.push(Offer::of_shortcut("slow-motion", "Slowly", Shortcut::SlowMotion, view))
        }
        _ => {}
    }
    offers
}

fn after_the_lesson(view: &View) -> Vec<Offer> {
    let is_kept = view.preferences.controls.stroke == StrokeStyle::Push;
    let other = PreferencesAction::SetStroke(if is_kept {
        StrokeStyle::Release
    } else {
        StrokeStyle::Push
    });
    let mut offers = vec![
        Offer::new("quick-match", "Play a match", Action::Start(Box::new(view.quick_match())))
            .primary(),
    ];
    offers.extend((!view.is_touched).then(|| {
        Offer::new("mouse-stroke", "Keep the mouse stroke", other).central().chosen(is_kept)
    }));
    offers.push(Offer::new("home", "Home", Action::GoHome).central());
    offers
}

fn of_the_coach(view: &View, advice: &AdviceRequest) -> Vec<Offer> {
    let choose =
        |id: &str, label: &str, index| Offer::new(id, label, MatchAction::ChooseAdvice(index));
    let shot = |(index, shot): (usize, &Suggestion)| {
        let kind = if advice.is_own(index) { "Mine" } else { shot.label() };
        let label = format!("{kind} {}", coach::percent(shot.chance));
        choose(&format!("shot.{index}"), &label, index).chosen(index == advice.chosen)
    };
    let (mut offers, label, other) = match advice.kind {
        AdviceKind::Shots | AdviceKind::OwnShot => {
            (advice.shots.iter().enumerate().map(shot).collect(), "Run-out", AdviceKind::RunOut)
        }
        AdviceKind::RunOut => {
            let previous = choose("previous", "Shot before", advice.chosen.saturating_sub(1));
            let next = choose("next", "Shot after", advice.chosen + 1);
            let steps = vec![
                previous.enabled(advice.chosen > 0),
                next.enabled(advice.chosen + 1 < advice.shots.len()),
            ];
            (steps, "Best shots", AdviceKind::Shots)
        }
    };
    if advice.kind != AdviceKind::RunOut {
        offers.push(Offer::new("own-shot", "My shot?", view.ask_coach(AdviceKind::OwnShot)));
    }
    offers.push(Offer::new("other-kind", label, view.ask_coach(other)));
    offers
}

fn in_replay(view: &View, replay: &Viewer) -> Vec<Offer> {
    const RATES: [(f64, &str); 5] =
        [(2.0, "2×"), (1.0, "1×"), (0.5, "½×"), (0.25, "¼×"), (0.125, "⅛×")];
    let now = RATES.iter().position(|rate| rate.0 == replay.rate).unwrap_or_default();
    let mut offers = vec![
        Offer::new(
            "rate",
            &format!("Speed {}", RATES[now].1),
            ReplayAction::SetRate(RATES[(now + 1) % RATES.len()].0),
        ),
        Offer::new("paths", "Paths", ReplayAction::ShowPaths(!replay.traced)).chosen(replay.traced),
    ];
    if view.link().is_some() {
        let coach = vec![LinkAction::Restart.into(), view.ask_coach(AdviceKind::Shots).into()];
        offers.push(Offer::of_actions("coach", "Ask the coach", coach));
        offers.push(Offer::new("practise", "Try it", LinkAction::Restart).chosen(true));
        return offers;
    }
    let practise = Action::practise(replay.shot().clone(), Some(view.shown.setup().game))
        .unwrap_or_else(Action::warning);
    let keep = match view.is_in_browser() {
        true => Offer::new(
            "export",
            "Save as a file",
            Effect::Export(Box::new(replay.recording().clone())),
        ),
        false => {
            Offer::new("clip", "Save a clip", Action::SaveClip).enabled(view.picture.work.is_none())
        }
    };
    offers.extend([
        Offer::new("shots", "Shots", Action::menu(Page::Shots)),
        keep,
        Offer::of_actions("practise", "Try it", practise),
        Offer::new("play-on", "Play on", Action::PlayOnFromReplay)
            .enabled(view.shown.winner().is_none()),
        Offer::new("close", "Close", ReplayAction::Close),
    ]);
    offers
}
