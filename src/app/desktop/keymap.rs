//! Asks the system what is printed on the keys, which winit tells only of a key that is pressed.

use chalklight_client::settings::Layout;
use egui::Key;

/// The rows of a US keyboard, each with the scan code of its first key.
const ROWS: [(u8, &str); 3] = [(0x10, "qwertyuiop"), (0x1e, "asdfghjkl;"), (0x2c, "zxcvbnm,./")];

/// A US keyboard, where the system does not say.
pub(super) fn layout() -> Layout {
    let mut layout = Layout::default();
    let Some(sign_at) = signs() else { return layout };
    let key = |sign: char| Key::from_name(&sign.to_string());
    for (code, place) in ROWS.into_iter().flat_map(|(first, row)| (first..).zip(row.chars())) {
        if let Some((place, printed)) = key(place).zip(sign_at(code).and_then(key)) {
            layout.learn(place, printed);
        }
    }
    layout
}

/// The sign that each scan code types. Under Wayland, Xwayland has the compositor's keymap.
#[cfg(target_os = "linux")]
fn signs() -> Option<impl Fn(u8) -> Option<char>> {
    use x11rb::protocol::xproto::ConnectionExt;
    // X numbers the keys from 8.
    let (server, _) = x11rb::connect(None).ok()?;
    let map = server.get_keyboard_mapping(8, 0x40).ok()?.reply().ok()?;
    Some(move |code: u8| {
        let symbol = map.keysyms.get(usize::from(code) * usize::from(map.keysyms_per_keycode))?;
        char::from_u32(*symbol).filter(char::is_ascii_graphic)
    })
}

/// The sign that each scan code types.
#[cfg(windows)]
#[expect(unsafe_code, reason = "the standard library has no such call")]
fn signs() -> Option<impl Fn(u8) -> Option<char>> {
    #[link(name = "user32")]
    unsafe extern "system" {
        safe fn MapVirtualKeyW(code: u32, direction: u32) -> u32;
    }
    const MAPVK_VSC_TO_VK: u32 = 1;
    const MAPVK_VK_TO_CHAR: u32 = 2;
    Some(|code: u8| {
        let key = MapVirtualKeyW(code.into(), MAPVK_VSC_TO_VK);
        char::from_u32(MapVirtualKeyW(key, MAPVK_VK_TO_CHAR)).filter(char::is_ascii_graphic)
    })
}

#[cfg(not(any(target_os = "linux", windows)))]
fn signs() -> Option<fn(u8) -> Option<char>> {
    None
}
