//! The page with all that the coach says of the position on the table.

use chalklight_analysis::coach;
use chalklight_core::rules::words::capital;
use egui::Ui;

use crate::action::Action;
use crate::match_action::MatchAction;
use crate::plan::Diagram;
use crate::play::AdviceKind;
use crate::regions::Form;
use crate::theme::CHALK;
use crate::view::View;
use crate::widgets::{button, note, paragraph, row, tile};
use crate::wording::PocketNames;

pub(super) fn show(ui: &mut Ui, view: &View) -> Vec<Action> {
    let chosen = view.session.advice().and_then(|it| Some((it, it.shots.get(it.chosen)?)));
    let Some((advice, shot)) = chosen else {
        note(ui, "The coach has not been asked about this position.");
        return Vec::new();
    };
    let names = PocketNames::beside_a_page(view);
    if view.regions.form == Form::Narrow {
        let room = row(ui, 0.56 * ui.available_width());
        Diagram::of_shot(&shot.shot, &shot.outcome).paint(ui.painter(), room, view.look());
    }
    paragraph(ui, &names.reword(&shot.sentence), CHALK);
    let mut actions = Vec::new();
    for (index, shot) in advice.shots.iter().enumerate() {
        let whose = match advice.kind {
            AdviceKind::RunOut => format!("{}. ", index + 1),
            _ if advice.is_own(index) => "Mine: ".to_owned(),
            _ => String::new(),
        };
        let title = whose + &names.reword(&shot.title);
        if tile(&format!("shot.{index}"), &title, &capital(shot.chances()))
            .chosen(index == advice.chosen)
            .fill(ui)
        {
            actions.push(MatchAction::ChooseAdvice(index).into());
        }
    }
    note(
        ui,
        &format!("{} Your level is under Play, in the settings.", coach::assumption(advice.hand)),
    );
    if button("to-the-table", "Back to the table").primary(true).fill(ui) {
        actions.push(Action::Dismiss);
    }
    actions
}
