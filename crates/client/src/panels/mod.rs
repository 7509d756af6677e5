//! The panels. Each is a `show` function that takes a [`View`] and gives [`Action`]s. Whatever it
//! has to remember is held by [`Panels`].

mod confirmation;
mod lens;
mod menu;
mod notices;
mod photo;
pub(super) mod result;
pub(super) mod table;

use egui::{Context, CursorIcon, LayerId, Vec2, vec2};

pub(super) use self::confirmation::agreeing_key;
use self::menu::Menu;
pub(super) use self::table::offers;
use crate::action::Action;
use crate::controls;
use crate::dialog::{Dialog, Page};
use crate::play::CameraMode;
use crate::regions::LEAST_SIDES;
use crate::view::{Hover, View};

/// A window of more pixels than this has its panels drawn larger.
const ROOMY: Vec2 = vec2(1422.0, 800.0);

#[derive(Default)]
pub(super) struct Panels {
    menu: Menu,
    /// Whether photo mode shows the controls of the lens.
    shows_lens: bool,
    chat_line: String,
    is_question_above: Option<bool>,
}

impl Panels {
    /// Sees every action before it is applied.
    pub(super) fn follow(&mut self, action: &Action) {
        if let Action::Ask(..) = action {
            self.is_question_above = None;
        }
        self.menu.follow(action);
    }

    /// Shows the panels that the moment calls for.
    pub(super) fn show(&mut self, context: &Context, view: &View, hover: &Hover) -> Vec<Action> {
        controls::clear(context);
        if !view.has_focus_on_controls() {
            context.memory_mut(|memory| memory.stop_text_input());
        }
        if let Some(plan) = view.screen.plan {
            plan.paint(&context.layer_painter(LayerId::background()), view.look(), &view.screen);
        }
        let is_in_play =
            !view.is_demo() && view.page_in_use().is_none() && !view.is_photographing();
        if is_in_play && view.mode() != CameraMode::Sky {
            table::overlay::show(context, view, hover);
        }
        table::overlay::show_beside_the_coach(context, view);
        if let Some(icon) = cursor(view, hover).filter(|_| is_in_play) {
            context.set_cursor_icon(icon);
        }
        notices::show(context, view);
        if let Some(
            Dialog::Tip | Dialog::Chat | Dialog::Confirm | Dialog::Menu(Page::Pause | Page::Ruling),
        ) = view.dialog
        {
            table::show_clock_alone(context, view);
        }
        match view.dialog {
            Some(Dialog::Photo) => photo::show(context, view, &mut self.shows_lens),
            Some(Dialog::Confirm) => {
                Vec::from_iter(confirmation::show(context, view, &mut self.is_question_above))
            }
            Some(Dialog::Tip) => table::dial::show(context, view),
            Some(Dialog::Chat) => table::chat_field(context, view, &mut self.chat_line),
            Some(_) => self.menu.show(context, view),
            None => match view.result() {
                Some(summary) => result::show(context, view, summary),
                None => table::show(context, view),
            },
        }
    }
}

fn cursor(view: &View, hover: &Hover) -> Option<CursorIcon> {
    match &hover.ball {
        _ if view.is_pointer_locked => Some(CursorIcon::None),
        _ if hover.is_grabbing => Some(CursorIcon::Grabbing),
        Some(ball) if view.session.can_move(*ball) => Some(CursorIcon::Grab),
        Some(_) if view.session.can_shoot() => Some(CursorIcon::PointingHand),
        _ => None,
    }
}

/// Keeps the panels at a readable size in a huge window, and whole in a small one.
pub(super) fn fit(context: &Context, view: &View) {
    let size = view.screen.rect.size() * context.zoom_factor();
    let wanted = view.preferences.display.scale * (size / ROOMY).min_elem().max(1.0);
    let most = (size.min_elem() / LEAST_SIDES[0]).min(size.max_elem() / LEAST_SIDES[1]);
    let zoom = wanted.min(most).max(0.3);
    // A change in the middle of a drag would move the slider from under the pointer.
    let is_dragging = context.dragged_id().is_some();
    if (zoom - context.zoom_factor()).abs() > 0.004 && !is_dragging {
        context.set_zoom_factor(zoom);
    }
}
