//! The page that turns each effect of the picture on and off.

use chalklight_scene::effects::{FireworkOptions, Kind};
use chalklight_scene::scene::PictureEffect;
use egui::Ui;
use egui::ecolor::Hsva;

use super::chooser;
use crate::action::{Action, CelebrationAction};
use crate::controls::serial_name;
use crate::dialog::Page;
use crate::library::FileKind;
use crate::panels::lens;
use crate::regions::TARGET;
use crate::settings::{self, Preferences, Shortcut};
use crate::shortcuts;
use crate::view::View;
use crate::widgets::{
    button, cells, effect_switch, heading, note, percent, pick, row, slider, switch,
};

pub(super) fn show(ui: &mut Ui, view: &View, preferences: &mut Preferences) -> Vec<Action> {
    let Preferences { picture, display, fireworks, flame, fireflies, .. } = preferences;
    if view.is_flat() {
        note(ui, "The plan view shows none of these.");
    }
    heading(ui, "Light");
    effect_switch(ui, picture, PictureEffect::Shadows, "Shadows");
    effect_switch(ui, picture, PictureEffect::Reflections, "Reflections");
    effect_switch(ui, picture, PictureEffect::Glass, "Glass");
    effect_switch(ui, picture, PictureEffect::Bloom, "Glow round bright things");
    effect_switch(ui, picture, PictureEffect::Halo, "Halo round the lamp");
    heading(ui, "Lens");
    lens::show(ui, picture, view.screen.camera.focus);
    heading(ui, "Fireworks");
    effect_switch(ui, picture, PictureEffect::Fireworks, "Fireworks, and a show for a win");
    let mut actions = triggers(ui, view, &[("Launch", Shortcut::Firework)]);
    firework_options(ui, fireworks);
    actions.extend(chooser::opener(ui, view, Page::Effects, FileKind::Picture));

    heading(ui, "Flame");
    effect_switch(ui, picture, PictureEffect::Flame, "Flames in the braziers");
    actions.extend(triggers(ui, view, &[("Flare", Shortcut::Flare)]));
    slider(ui, "flame-height", "Flame height", &mut flame.height, settings::FLAME_HEIGHT, percent);
    slider(ui, "particles", "Detail", &mut flame.particles, settings::PARTICLES, count);

    heading(ui, "Fireflies");
    effect_switch(ui, picture, PictureEffect::Fireflies, "Fireflies");
    let buttons = [("Release", Shortcut::Fireflies), ("Clear", Shortcut::ClearFireflies)];
    actions.extend(triggers(ui, view, &buttons));
    slider(ui, "swarm", "Swarm", &mut fireflies.count, settings::FIREFLIES, count);
    let metres = |metres| format!("{metres:.1} m");
    slider(ui, "radius", "Distance", &mut fireflies.radius, settings::SWARM_RADIUS, metres);
    switch(ui, "attracted", "Drawn to the camera", &mut fireflies.attract);
    let mut paused = view.celebrations.fireflies_paused;
    if switch(ui, "paused", "Paused", &mut paused) {
        actions.push(CelebrationAction::ToggleFirefliesPaused.into());
    }

    heading(ui, "At rest");
    switch(ui, "never-rest", "Keep burning at a still table", &mut display.never_rest);
    let text =
        "Otherwise flames and fireflies sink after a few seconds, and the game stops drawing.";
    note(ui, text);
    actions
}

fn firework_options(ui: &mut Ui, fireworks: &mut FireworkOptions) {
    let mut kinds = Kind::ALL.map(|kind| (Some(kind), kind.name())).to_vec();

    kinds.push((None, "Any kind"));
    pick(ui, "kind", &mut fireworks.kind, &kinds);
    let mut chosen = fireworks.colours.is_some();
    if switch(ui, "colours", "Choose the colours", &mut chosen) {
        fireworks.colours = chosen.then_some([[255, 70, 50], [255, 210, 90]]);
    }
    if let Some(colours) = &mut fireworks.colours {
        for ([id, label], colour) in
            [["outer", "Outer hue"], ["inner", "Inner hue"]].into_iter().zip(colours)
        {
            let mut hue = Hsva::from_srgb(*colour).h;
            if slider(ui, id, label, &mut hue, 0.0..=0.99, |hue| format!("{:.0}°", 360.0 * hue)) {
                *colour = Hsva::new(hue, 0.95, 1.0, 1.0).to_srgb();
            }
        }
    }
    slider(ui, "size", "Size", &mut fireworks.size, settings::BURST_SIZE, percent);
    let metres = |metres| format!("{metres:.0} m");
    slider(ui, "height", "Height", &mut fireworks.height, settings::BURST_HEIGHT, metres);
    slider(ui, "shells", "Shells", &mut fireworks.count, settings::SHELLS, count);
}

fn triggers(ui: &mut Ui, view: &View, triggers: &[(&str, Shortcut)]) -> Vec<Action> {
    let places = cells(row(ui, TARGET), triggers.len());
    let buttons = triggers.iter().map(|&(label, shortcut)| {
        let button = button(&format!("trigger.{}", serial_name(shortcut)), label)
            .key(view.hint(view.key_name(shortcut)));
        (button, Vec::from_iter(shortcuts::anywhere(shortcut, view)))
    });
    super::pressed(ui, buttons, places)
}

fn count(count: u32) -> String {
    count.to_string()
}
