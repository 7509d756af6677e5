//! The page that shows a phone the way into a match that this window hosts.

use egui::emath::GuiRounding;
use egui::{Color32, Mesh, Rect, Ui, Vec2, vec2};
use qrcode::{Color, EcLevel, QrCode};

use crate::action::Action;
use crate::online::OnlineRequest;
use crate::regions::TARGET;
use crate::view::View;
use crate::widgets::{button, cells, note, row};

/// The code's side, in points, and the blank modules round it that a camera needs.
const SIDE: f32 = 240.0;
const MARGIN: usize = 4;

pub(super) fn show(ui: &mut Ui, view: &View) -> Vec<Action> {
    let Some(link) = view.room().and_then(|room| room.connection.page_link.as_ref()) else {
        note(ui, "Phones are not let in.");
        return Vec::new();
    };
    let room = row(ui, SIDE);
    if let Ok(code) = QrCode::with_error_correction_level(link, EcLevel::L) {
        paint(ui, &code, room);
    }
    note(
        ui,
        "Point the camera of a phone on this network at the code. Its connection is not encrypted, so others on the network could read the match or take the seat.",
    );
    let stop = vec![OnlineRequest::AdmitBrowsers(false).into(), Action::Back];
    let buttons = [
        (button("copy", "Copy the link"), Action::copy_invitation(link)),
        (button("stop", "Stop letting in"), stop),
    ];
    let places = cells(row(ui, TARGET), buttons.len());
    super::pressed(ui, buttons, places)
}

/// Each module is a whole number of pixels, so that no seam shows between two.
fn paint(ui: &Ui, code: &QrCode, room: Rect) {
    let (scale, modules) = (ui.pixels_per_point(), (code.width() + 2 * MARGIN) as f32);
    let module = (SIDE * scale / modules).floor() / scale;
    let corner = (room.center() - Vec2::splat(module * modules / 2.0)).round_to_pixels(scale);
    let mut mesh = Mesh::default();
    mesh.add_colored_rect(
        Rect::from_min_size(corner, Vec2::splat(module * modules)),
        Color32::WHITE,
    );
    for (index, _) in code.to_colors().into_iter().enumerate().filter(|(_, it)| *it == Color::Dark)
    {
        let [x, y] = [index % code.width(), index / code.width()].map(|at| (at + MARGIN) as f32);
        mesh.add_colored_rect(
            Rect::from_min_size(corner + vec2(x, y) * module, Vec2::splat(module)),
            Color32::BLACK,
        );
    }
    ui.painter().add(mesh);
}
