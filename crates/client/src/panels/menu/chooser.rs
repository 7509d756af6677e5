//! The file chooser. It is the game's own, so it is there on any desktop, and in full screen.

use std::path::PathBuf;

use egui::{Ui, vec2};

use crate::action::Action;
use crate::dialog::{Dialog, Page};
use crate::effect::Effect;
use crate::library::{FileKind, Folder};
use crate::regions::TARGET;
use crate::theme::{BRASS, CHALK};
use crate::view::View;
use crate::widgets;
use crate::widgets::{button, grid, note, paragraph, row, take_right, tile};

/// The button on `page` that opens the chooser on files of `kind`.
pub(super) fn opener(ui: &mut Ui, view: &View, page: Page, kind: FileKind) -> Option<Action> {
    let label = match kind {
        FileKind::Model | FileKind::Picture if view.is_in_browser() => return None,
        FileKind::Recording => "Open a recording…",
        FileKind::Shot => "Open a shot…",
        FileKind::Model => "Open a model…",
        FileKind::Picture => "Burst a picture…",
    };
    let is_clicked = button("browse", label).fill(ui);
    is_clicked.then(|| match view.is_in_browser() {
        true => Effect::ChooseFile.into(),
        false => Action::Open(Dialog::Chooser(page, Some(kind))),
    })
}

#[derive(Default)]
pub(super) struct Chooser {
    /// A path, as it is being typed.
    typed: String,
    /// Files that are to be opened together.
    marked: Vec<PathBuf>,
}

impl Chooser {
    /// Lists the files of `kind`, or all files. A choice returns to `page`.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        view: &View,
        page: Page,
        kind: Option<FileKind>,
    ) -> Vec<Action> {
        let place = places(ui, &view.library.folder);
        let typed = self.path_field(ui, &view.library.folder).map(Effect::Open);
        if kind == Some(FileKind::Model) && self.marked.is_empty() {
            let key = if cfg!(target_os = "macos") { "Cmd" } else { "Ctrl" };
            note(ui, &format!("{key}-click marks several, to show them together."));
        }
        let label = format!("Open the {} marked", self.marked.len());
        let is_clicked =
            !self.marked.is_empty() && button("open-marked", &label).primary(true).fill(ui);
        let marked = is_clicked.then(|| Effect::OpenAll(self.marked.clone()));

        match self.list(ui, view, kind).or(place).or(typed).or(marked) {
            None => Vec::new(),
            Some(browse @ Effect::Browse(_)) => vec![browse.into()],
            Some(open) => vec![Action::menu(page), open.into()],
        }
    }

    /// Gives the path that was entered. A relative one starts from the folder that is showing.
    fn path_field(&mut self, ui: &mut Ui, folder: &Folder) -> Option<PathBuf> {
        let mut rect = row(ui, TARGET);
        let beside = take_right(&mut rect, 84.0);
        let field = widgets::field(ui, rect, "path", "Type a path", &mut self.typed, usize::MAX);
        let enter = ui.input(|input| input.key_pressed(egui::Key::Enter));
        let is_entered = button("open", "Open").at(ui, beside) || field.lost_focus() && enter;
        let typed = self.typed.trim().trim_matches(['"', '\'']);
        let path = match typed.strip_prefix("~/").zip(folder.home()) {
            Some((rest, home)) => home.join(rest),
            None => folder.path.join(typed),
        };
        (is_entered && !typed.is_empty()).then_some(path)
    }

    /// Asks for the folder or the file that was clicked.
    fn list(&mut self, ui: &mut Ui, view: &View, kind: Option<FileKind>) -> Option<Effect> {
        let folder = &view.library.folder;
        paragraph(ui, &folder.path.display().to_string(), CHALK);
        let files = folder.files.iter().filter(|path| kind.is_none_or(|kind| kind.fits(path)));
        let paths: Vec<&PathBuf> = folder.folders.iter().chain(files).collect();
        match (&folder.fault, kind) {
            _ if view.library.browsing => widgets::working(ui, "Reading…"),
            (Some(fault), _) => note(ui, fault),
            (None, Some(kind)) if paths.len() == folder.folders.len() => {
                note(ui, &format!("No .{} files here.", kind.extensions().join(" or .")));
            }
            _ => note(ui, &format!("Files: {}", paths.len() - folder.folders.len())),
        }

        let mut chosen = None;
        for ((index, path), rect) in
            paths.iter().copied().enumerate().zip(grid(ui, paths.len(), vec2(260.0, TARGET)))
        {
            let is_folder = index < folder.folders.len();
            let is_marked = self.marked.contains(path);
            // The rows next to those in sight are controls too, so that the focus can reach them.
            if !ui.is_rect_visible(rect.expand(2.0 * TARGET)) {
                continue;
            }
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let name = name.replace(char::is_control, " ") + if is_folder { "/" } else { "" };
            let entry = tile(&format!("entry.{index}"), &name, "").ink(if is_folder {
                BRASS
            } else {
                CHALK
            });
            if !entry.chosen(is_marked).at(ui, rect) {
                continue;
            }
            let marking = !self.marked.is_empty() || ui.input(|keys| keys.modifiers.command);
            if is_folder {
                chosen = Some(Effect::Browse(path.clone()));
            } else if is_marked {
                self.marked.retain(|other| other != path);
            } else if marking && FileKind::Model.fits(path) {
                self.marked.push(path.clone());
            } else {
                chosen = Some(Effect::Open(path.clone()));
            }
        }
        chosen
    }
}

/// The buttons that go up, and to the usual folders.
fn places(ui: &mut Ui, folder: &Folder) -> Option<Effect> {
    let mut chosen = None;
    let rects = grid(ui, 1 + folder.shortcuts.len(), vec2(96.0, TARGET));
    let parent = folder.path.parent();
    if button("up", "Up").enabled(parent.is_some()).at(ui, rects[0]) {
        chosen = parent;
    }
    for ((index, (name, path)), &rect) in folder.shortcuts.iter().enumerate().zip(&rects[1..]) {
        if button(&format!("place.{index}"), name).chosen(*path == folder.path).at(ui, rect) {
            chosen = Some(path);
        }
    }
    chosen.map(|path| Effect::Browse(path.to_owned()))
}
