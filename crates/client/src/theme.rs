//! Colours and type: chalk on slate, with brass for what is chosen.

use egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use egui::{Color32, Context, CornerRadius, FontFamily, FontId, Stroke, TextStyle, vec2};

use crate::regions::GAP;

pub(super) const SLATE: Color32 = Color32::from_rgba_premultiplied(11, 15, 18, 222);
pub(super) const SOLID: Color32 = Color32::from_rgb(16, 21, 25);
pub(super) const WELL: Color32 = Color32::from_rgb(32, 41, 47);
pub(super) const RAISED: Color32 = Color32::from_rgb(56, 68, 76);
pub(super) const CHALK: Color32 = Color32::from_rgb(244, 241, 232);
pub(super) const DIM: Color32 = Color32::from_rgb(170, 180, 184);
pub(super) const BRASS: Color32 = Color32::from_rgb(236, 192, 104);
pub(super) const FOUL: Color32 = Color32::from_rgb(255, 128, 110);
pub(super) const INK: Color32 = Color32::from_rgb(20, 18, 14);
pub(super) const BLUE: Color32 = Color32::from_rgb(70, 150, 220);

/// The sizes of type, in points. `TINY` names an icon, `SMALL` gives detail, `BODY` is for sentences and
/// controls, `TITLE` heads a screen or gives a score, and `DISPLAY` announces a result.
pub(super) const TINY: f32 = 11.0;
pub(super) const SMALL: f32 = 13.0;
pub(super) const BODY: f32 = 16.0;
pub(super) const TITLE: f32 = 22.0;
pub(super) const DISPLAY: f32 = 32.0;

/// The radius of a control's corners, in points.
pub(super) const CORNER: u8 = 8;

pub(super) fn font(size: f32) -> FontId {
    FontId::proportional(size)
}

pub(super) fn bold_family() -> FontFamily {
    FontFamily::Name("bold".into())
}

pub(super) fn bold(size: f32) -> FontId {
    FontId::new(size, bold_family())
}

/// The colour that is written as `0xRRGGBB`.
pub(super) fn rgb(colour: u32) -> Color32 {
    let [_, red, green, blue] = colour.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

pub(super) fn install(context: &Context) {
    let mut fonts = egui::FontDefinitions::default();
    for (family, name, bytes) in [
        (FontFamily::Proportional, "regular", notosans::REGULAR_TTF),
        (bold_family(), "bold", notosans::BOLD_TTF),
    ] {
        fonts.font_data.insert(name.to_owned(), egui::FontData::from_static(bytes).into());
        // The arrows are only in the monospaced font.
        let order = [name, "Hack", "NotoEmoji-Regular", "emoji-icon-font"];
        let present = order.into_iter().filter(|name| fonts.font_data.contains_key(*name));
        fonts.families.insert(family, present.map(str::to_owned).collect());
    }
    context.set_fonts(fonts);
    context.set_theme(egui::Theme::Dark);
    context.options_mut(|options| {
        options.zoom_with_keyboard = false;
        // A click counts however long the button is held, or the frame takes.
        options.input_options.max_click_duration = f64::INFINITY;
    });
    context.style_mut(|style| {
        style.text_styles.insert(TextStyle::Body, font(BODY));
        // Every animated frame redraws the whole window, so nothing fades.
        style.animation_time = 0.0;
        style.scroll_animation = egui::style::ScrollAnimation::none();
        style.interaction.selectable_labels = false;
        style.spacing.item_spacing = vec2(GAP, GAP);
        style.spacing.interact_size.y = 0.0;
        style.spacing.scroll = egui::style::ScrollStyle {
            bar_width: 5.0,
            bar_inner_margin: 7.0,
            ..egui::style::ScrollStyle::solid()
        };
        let visuals = &mut style.visuals;
        visuals.override_text_color = Some(CHALK);
        visuals.extreme_bg_color = WELL;
        visuals.selection.bg_fill = BRASS.gamma_multiply(0.6);
        visuals.selection.stroke = Stroke::new(1.0, BRASS);

        visuals.text_cursor.blink = false;
        visuals.popup_shadow = egui::Shadow::NONE;
        visuals.window_fill = SOLID;
        let widgets = &mut visuals.widgets;
        for widget in [&mut widgets.inactive, &mut widgets.hovered, &mut widgets.active] {
            widget.bg_fill = RAISED;
            widget.weak_bg_fill = WELL;
            widget.corner_radius = CornerRadius::same(CORNER);
        }
    });
}

/// Adds a font after all the others.
pub(super) fn add_font(context: &Context, name: &str, data: egui::FontData) {
    let last = |family| InsertFontFamily { family, priority: FontPriority::Lowest };
    let families = [FontFamily::Proportional, bold_family()].map(last).into();

    context.add_font(FontInsert::new(name, data, families));
    context.request_repaint();
}
