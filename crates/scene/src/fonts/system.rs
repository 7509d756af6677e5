//! The game's own fonts, and the system's for the letters that those lack. The system's are not
//! looked at until some text needs one.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use ab_glyph::{Font as _, FontRef};
use epaint_default_fonts::{EMOJI_ICON, HACK_REGULAR, NOTO_EMOJI_REGULAR};
use fontdb::{Database, FaceInfo, ID, Stretch, Style};

use super::{is_invisible, needs_system_font};

/// One face of a font file, which stays in memory for as long as the program runs.
pub struct Font {
    /// A number that no other font has. The game's own fonts come first, from 0.
    pub number: usize,
    pub bytes: &'static [u8],
    /// The index of the face within the file.
    pub index: u32,
    pub outlines: FontRef<'static>,
}

/// The game's own fonts, in the order in which the window tries them.
static OWN: LazyLock<Vec<Font>> = LazyLock::new(|| {
    let files = [notosans::REGULAR_TTF, HACK_REGULAR, NOTO_EMOJI_REGULAR, EMOJI_ICON];
    (0..).zip(files).filter_map(|(number, bytes)| Font::new(number, bytes, 0)).collect()
});

static SYSTEM: LazyLock<Mutex<SystemFonts>> = LazyLock::new(|| Mutex::new(SystemFonts::list()));

impl Font {
    fn new(number: usize, bytes: &'static [u8], index: u32) -> Option<Self> {
        let outlines = FontRef::try_from_slice_and_index(bytes, index).ok()?;
        Some(Self { number, bytes, index, outlines })
    }

    pub fn is_the_systems(&self) -> bool {
        self.number >= OWN.len()
    }

    fn has(&self, letter: char) -> bool {
        self.outlines.glyph_id(letter).0 != 0
    }
}

pub(super) fn is_in_own_fonts(letter: char) -> bool {
    own_font(letter).is_some()
}

fn own_font(letter: char) -> Option<&'static Font> {
    OWN.iter().find(|font| font.has(letter))
}

/// Splits `text` into runs of one font each. A word that needs a system font is set in it
/// throughout, as far as that font goes. A letter that no font has stays in the run before it.
pub fn font_runs(text: &str) -> Vec<(Range<usize>, &'static Font)> {
    let mut runs: Vec<(Range<usize>, &Font)> = Vec::new();
    let mut end = 0;
    for word in text.split_inclusive(' ') {
        let for_word = word.chars().filter(|&it| needs_system_font(it)).find_map(system_font);
        for letter in word.chars() {
            let start = end;
            end += letter.len_utf8();
            let chosen = for_word.filter(|font| letter != ' ' && font.has(letter));
            let font = match chosen {
                _ if is_invisible(letter) => None,
                None => own_font(letter).or_else(|| system_font(letter)),
                chosen => chosen,
            };
            match (runs.last_mut(), font) {
                (Some(last), _) if font.is_none_or(|it| it.number == last.1.number) => {
                    last.0.end = end;
                }
                _ => runs.extend(font.or(OWN.first()).map(|font| (start..end, font))),
            }
        }
    }
    runs
}

fn system() -> MutexGuard<'static, SystemFonts> {
    SYSTEM.lock().unwrap_or_else(PoisonError::into_inner)
}

fn system_font(letter: char) -> Option<&'static Font> {
    system().font_for(letter)
}

struct SystemFonts {
    database: Database,
    /// The faces that have not been loaded, from the most suitable.
    unused: Vec<ID>,
    loaded: Vec<&'static Font>,
    /// The answer for each letter that has been asked about.
    known: HashMap<char, Option<&'static Font>>,
}

impl SystemFonts {
    fn list() -> Self {
        let mut database = Database::new();
        database.load_system_fonts();
        // This font of macOS has a box for every letter.
        let mut faces: Vec<&FaceInfo> =
            database.faces().filter(|it| !it.post_script_name.contains("LastResort")).collect();
        faces.sort_by_cached_key(|face| unsuitability(face));
        let unused = faces.into_iter().map(|face| face.id).collect();
        Self { database, unused, loaded: Vec::new(), known: HashMap::new() }
    }

    fn font_for(&mut self, letter: char) -> Option<&'static Font> {
        if let Some(&known) = self.known.get(&letter) {
            return known;
        }
        let loaded = self.loaded.iter().copied().find(|font| font.has(letter));
        let font = loaded.or_else(|| self.load_for(letter));
        self.known.insert(letter, font);
        font
    }

    #[expect(unsafe_code, reason = "a font is mapped, since one for Chinese can be 100 MB")]
    fn load_for(&mut self, letter: char) -> Option<&'static Font> {
        // A font of bitmaps has the letter, and nothing that can be drawn.
        let can_draw = |bytes: &[u8], index| {
            FontRef::try_from_slice_and_index(bytes, index).is_ok_and(|font| {
                let glyph = font.glyph_id(letter);
                glyph.0 != 0 && (letter.is_whitespace() || font.outline(glyph).is_some())
            })
        };
        let fits = |&id: &ID| self.database.with_face_data(id, can_draw) == Some(true);
        let id = self.unused.remove(self.unused.iter().position(fits)?);
        // SAFETY: an installed font's file is replaced whole, and never changed in place.
        let (file, index) = unsafe { self.database.make_shared_face_data(id) }?;
        let file: &'static Arc<dyn AsRef<[u8]> + Send + Sync> = Box::leak(Box::new(file));
        let font = Font::new(OWN.len() + self.loaded.len(), (**file).as_ref(), index)?;
        let font = &*Box::leak(Box::new(font));
        self.loaded.push(font);
        Some(font)
    }
}

/// It is least for an upright, regular face with no serifs, as the game's own is.
fn unsuitability(face: &FaceInfo) -> impl Ord + use<> {
    let name = &face.post_script_name;
    let is_plain = face.style == Style::Normal && face.stretch == Stretch::Normal;
    let is_sans = ["Sans", "UI", "Gothic", "Hei"].iter().any(|word| name.contains(word));
    (
        !is_plain,
        face.weight.0.abs_diff(400) > 100,
        face.monospaced || name.contains("Mono"),
        Reverse(is_sans),
        face.weight.0.abs_diff(400),
        name.clone(),
    )
}
