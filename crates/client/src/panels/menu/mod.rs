//! The screens that are not the table: Home, and the pages that stand on a sheet.

mod advice;
mod bot_seat;
mod career;
mod chooser;
mod drill_maker;
mod drills;
mod effects;
mod help;
mod home;
mod host;
mod join;
mod new_match;
mod pause;
mod phones;
mod players;
mod practice;
mod preferences;
mod profiles;
mod replays;
mod review;
mod ruling;
mod set_up;
mod shots;
mod table;

use chalklight_core::game::Exercise;
use egui::{Align2, Context, Rect, Sense, Stroke, Ui};

use self::career::CareerPages;
use self::chooser::Chooser;
use self::drills::DrillList;
use self::host::HostPage;
use self::new_match::MatchPage;
use self::profiles::ProfilesPage;
use crate::action::Action;
use crate::controls::{interact, mark_focus, serial_name};
use crate::dialog::{Dialog, Page};
use crate::regions::{GAP, TARGET};
use crate::settings::Preferences;
use crate::theme::{BODY, BRASS, CHALK, DIM, RAISED, TITLE, bold, font};
use crate::view::View;
use crate::widgets::icon::Icon;
use crate::widgets::{Button, Part, Place, Sheet, button, take_left, write_line};

/// What the pages remember of what has been chosen and typed on them.
#[derive(Default)]
pub(super) struct Menu {
    forms: Forms,
    host_page: HostPage,
    invitation: String,
    drill_list: DrillList,
}

/// What is forgotten when another match begins, or another player takes over.
#[derive(Default)]
struct Forms {
    match_page: MatchPage,
    career_pages: CareerPages,
    profiles: ProfilesPage,
    /// The title, the note and the goal of the position that is saved next.
    exercise: Exercise,
    bot_command: String,
    chooser: Chooser,
    /// How many times earlier matches have been asked for.
    replay_batches: usize,
    /// The shot that the list of shots last scrolled to.
    scrolled_to: Option<usize>,
}

impl Menu {
    pub(super) fn follow(&mut self, action: &Action) {
        match action {
            Action::Load(..) | Action::Renamed { .. } | Action::ChoosePlayer(_) => {
                self.forms = Forms::default()
            }
            Action::Open(Dialog::Chooser(..)) => self.forms.chooser = Chooser::default(),
            Action::Open(Dialog::Menu(Page::Shots)) => self.forms.scrolled_to = None,

            _ => {}
        }
    }

    pub(super) fn show(&mut self, context: &Context, view: &View) -> Vec<Action> {
        let (window, form) = (view.screen.rect, view.regions.form);
        let page = match view.page() {
            Some(Page::Home) | None => return home::show(context, view),
            Some(page) => page,
        };
        let chooser =
            if let Some(Dialog::Chooser(_, kind)) = view.dialog { Some(kind) } else { None };
        let (title, tabs) = match page {
            _ if chooser.is_some() => ("Choose a file", &[][..]),
            Page::Pause if view.room().is_some() => ("The match goes on", &[][..]),
            _ => page.screen(),
        };
        let place = match page {
            _ if chooser.is_some() => Place::Large,
            _ if page.is_drawer() => Place::Drawer,
            Page::Pause | Page::Phones | Page::Profiles | Page::BotSeat | Page::Ruling => {
                Place::Small
            }
            _ => Place::Large,
        };
        let tabs_fit_beside = place.inner_width(window, form) > 700.0;
        let rows = if tabs.is_empty() || tabs_fit_beside { 1.0 } else { 2.0 };
        let has_footer = chooser.is_none()
            && matches!(
                page,
                Page::Match | Page::Host | Page::Join | Page::Ladder | Page::Tournament
            );
        let name = if chooser.is_some() { "chooser".to_owned() } else { serial_name(page) };
        let sheet = Sheet {
            name: &name,
            place,
            header: rows * TARGET,
            footer: if has_footer { TARGET } else { 0.0 },
        };
        Action::editing(&view.preferences, |edited| {
            let mut actions = Vec::new();
            sheet.show(context, window, form, |ui, part| {
                actions.extend(match (part, chooser) {
                    (Part::Header, _) => Vec::from_iter(header(ui, title, tabs, page)),
                    (Part::Body, Some(kind)) => self.forms.chooser.show(ui, view, page, kind),
                    (Part::Body, None) => self.page(ui, view, page, edited),
                    (Part::Footer, _) => {
                        Vec::from_iter(has_footer.then(|| self.footer(ui, view, page)).flatten())
                    }
                });
            });
            actions
        })
    }

    /// The buttons under a page, which do not scroll.
    fn footer(&mut self, ui: &mut Ui, view: &View, page: Page) -> Option<Action> {
        match page {
            Page::Match => self.forms.match_page.footer(ui, view),
            Page::Host => self.host_page.footer(ui, view),
            Page::Join => join::footer(ui, view, &self.invitation),
            _ => self.forms.career_pages.footer(ui, view, page),
        }
    }

    fn page(
        &mut self,
        ui: &mut Ui,
        view: &View,
        page: Page,
        edited: &mut Preferences,
    ) -> Vec<Action> {
        let forms = &mut self.forms;
        match page {
            Page::Home => Vec::new(),
            Page::Pause => pause::show(ui, view),
            Page::Phones => phones::show(ui, view),
            Page::Profiles => forms.profiles.show(ui, view),
            Page::Match => forms.match_page.show(ui, view),
            Page::Host => self.host_page.show(ui, view),
            Page::Join => join::show(ui, view, &mut self.invitation),
            Page::Ladder | Page::Tournament | Page::Record | Page::Rewards => {
                forms.career_pages.show(ui, view, page, &mut edited.picture)
            }
            Page::Practice => practice::show(ui, view, &mut self.drill_list),
            Page::SetUp => set_up::show(ui, view, &mut forms.exercise),
            Page::Replays => replays::show(ui, view, &mut forms.replay_batches),
            Page::Review => review::show(ui, view),
            Page::Advice => advice::show(ui, view),
            Page::Shots => shots::show(ui, view, &mut forms.scrolled_to),
            Page::BotSeat => Vec::from_iter(bot_seat::show(ui, view, &mut forms.bot_command)),
            Page::Comfort => preferences::play(ui, view, edited),
            Page::Picture => preferences::picture(ui, view, edited),
            Page::Effects => effects::show(ui, view, edited),
            Page::Sound => preferences::sound(ui, edited),
            Page::Keys => preferences::keys(ui, view),
            Page::Help => help::show(ui, view),
            Page::Ruling => ruling::show(ui, view),
        }
    }
}

/// The way back, the title, and the `tabs` beside or under them, of which `page` is open.
fn header(ui: &mut Ui, title: &str, tabs: &[Page], page: Page) -> Option<Action> {
    let whole = ui.max_rect();
    let mut line = whole.with_max_y(whole.top() + TARGET);
    let is_back = button("back", "Back").icon(Icon::Back).at(ui, take_left(&mut line, TARGET));
    let mut action = is_back.then_some(Action::Back);
    write_line(
        ui.painter(),
        line.with_min_x(line.left() + GAP),
        Align2::LEFT_CENTER,
        title,
        bold(TITLE),
        CHALK,
    );
    let width =
        |tab: &Page| ui.painter().layout_no_wrap(tab.label().to_owned(), bold(BODY), DIM).size().x;
    let words: f32 = tabs.iter().map(width).sum();
    let mut strip = match whole.height() > TARGET {
        true => whole.with_min_y(line.bottom()),
        false => line.with_min_x(line.right() - words - 36.0 * tabs.len() as f32),
    };
    let margin = (strip.width() - words) / tabs.len() as f32;
    for tab in tabs {
        let rect = strip.with_max_x(strip.left() + width(tab) + margin);
        strip.min.x = rect.right();
        let response =
            interact(ui, rect, &format!("page.{}", serial_name(tab)), tab.label(), Sense::click());
        let (style, ink, line) = match (*tab == page, response.hovered()) {
            (true, _) => (bold(BODY), BRASS, Stroke::new(3.0, BRASS)),
            (_, true) => (font(BODY), CHALK, Stroke::new(1.0, CHALK)),
            _ => (font(BODY), DIM, Stroke::new(1.0, RAISED)),
        };
        ui.painter().text(rect.center(), Align2::CENTER_CENTER, tab.label(), style, ink);
        ui.painter().hline(rect.x_range(), rect.bottom() - 2.0, line);
        mark_focus(ui, &response);
        action = action.or(response.clicked().then(|| Action::menu(*tab)));
    }
    action
}

/// Draws each button in its place, and gives the actions of any that was pressed.
fn pressed<'a>(
    ui: &Ui,
    buttons: impl IntoIterator<Item = (Button<'a>, Vec<Action>)>,
    places: impl IntoIterator<Item = Rect>,
) -> Vec<Action> {
    let is_pressed =
        |((button, actions), rect): ((Button, _), _)| button.at(ui, rect).then_some(actions);
    buttons.into_iter().zip(places).filter_map(is_pressed).flatten().collect()
}
