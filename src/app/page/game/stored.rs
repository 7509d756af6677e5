//! The files: those that the browser stores, those that other tabs change, and those that a player opens.

use std::path::{Path, PathBuf};
use std::time::{Duration, UNIX_EPOCH};

use chalklight_client::{Action, Effect, Event};
use chalklight_core::files::{self, StoredFile};
use wasm_bindgen::prelude::*;

use super::Game;
use crate::app::front_end::open_json;
use crate::app::page::{DATA, FileLock, browser};

/// Sets a file as the browser has stored it, or with no contents deletes it. The date is in
/// milliseconds since 1970.
#[wasm_bindgen(js_name = restoreFile)]
pub fn restore_file(path: &str, compressed: Option<Vec<u8>>, size: f64, date: f64) {
    let file = |compressed| StoredFile {
        compressed,
        size: size as u64,
        date: UNIX_EPOCH + Duration::from_millis(date as u64),
    };
    files::restore(Path::new(path), compressed.map(file));
}

/// Has the browser store what has changed in the data folder.
pub(super) fn store_changes() {
    for (path, file) in files::take_changes().into_iter().filter(|(path, _)| path.starts_with(DATA))
    {
        let (size, date) = file.as_ref().map_or((0, UNIX_EPOCH), |file| (file.size, file.date));
        let date = date.duration_since(UNIX_EPOCH).unwrap_or_default().as_millis();
        browser::get().store(
            &path.to_string_lossy(),
            file.map(|it| it.compressed),
            size as f64,
            date as f64,
        );
    }
}

#[wasm_bindgen]
impl Game {
    /// Takes up the recording or the ticket that was on the table before a reload.
    pub fn resume(&mut self, path: String) {
        if files::exists(Path::new(&path)) {
            self.page.update(Event::Do(Effect::Resume(path.into()).into()));
        }
    }

    /// Opens a recording or a shot that the player has chosen or dropped. It is not stored.
    #[wasm_bindgen(js_name = openFile)]
    pub fn open_file(&mut self, name: String, bytes: &[u8]) {
        let path = PathBuf::from(name);
        let event = files::write(&path, bytes).and_then(|()| open_json(&path));
        files::restore(&path, None);
        self.page
            .update(event.unwrap_or_else(|error| Event::Do(Action::Warn(format!("{error:#}")))));
    }

    /// Says why the browser is not storing the files, or that it is again.
    #[wasm_bindgen(js_name = noteStorage)]
    pub fn note_storage(&mut self, fault: Option<String>) {
        self.page.platform.storage_fault = fault;
        self.page.report_saving(self.page.platform.storage_state(), false);
        self.page.carry_out_effects();
    }

    /// Another tab has taken up the recording or the ticket at `path`.
    pub fn release(&mut self, path: &str) {
        if FileLock::is_held(Path::new(path)) {
            let notice = Action::Say("The match has moved to another tab.".to_owned());
            for action in
                [Effect::NewRecording.into(), Action::BeginBackdrop, Action::GoHome, notice]
            {
                self.page.update(Event::Do(action));
            }
        }
    }
}
