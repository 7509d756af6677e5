//! Text in any script. The desktop shapes it in the system's fonts, and a page has the browser draw it.

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
mod shaping;
#[cfg(not(target_family = "wasm"))]
mod system;

#[cfg(target_family = "wasm")]
pub use self::browser::ShapedLine;
#[cfg(target_family = "wasm")]
use self::browser::is_in_own_fonts;
#[cfg(not(target_family = "wasm"))]
use self::system::is_in_own_fonts;
#[cfg(not(target_family = "wasm"))]
pub use self::{
    shaping::ShapedLine,
    system::{Font, font_runs},
};

/// How much of each pixel a line's ink covers, from 0 to 1.
pub struct Coverage {
    /// The position of the top left pixel, from the line's origin.
    pub corner: [f32; 2],
    /// The width and the height.
    pub size: [usize; 2],
    /// Row by row.
    pub shares: Vec<f32>,
}

/// Whether `letter` takes more than the game's own fonts can do by setting one letter after another.
pub fn needs_system_font(letter: char) -> bool {
    let is_combining = ('\u{300}'..='\u{36f}').contains(&letter);
    is_combining || !(letter.is_ascii() || is_invisible(letter) || is_in_own_fonts(letter))
}

/// Control codes, joiners, marks of direction and variation selectors.
fn is_invisible(letter: char) -> bool {
    letter.is_control()
        || matches!(letter, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(letter, '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}
