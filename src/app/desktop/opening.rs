//! Opening the files and folders that a player chooses, or drops on the window.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use anyhow::Context;
use chalklight_client::{Action, CelebrationAction, Event, FileKind};
use chalklight_scene::effects::Picture;
use chalklight_scene::stage::imports::{self, Imports};

use crate::app::desktop::folder;
use crate::app::front_end::{FrontEnd, open_json};

impl FrontEnd {
    /// Opens files and folders of any kind. The models among them are shown together.
    pub(super) fn open_all(&mut self, paths: Vec<PathBuf>) {
        let is_model = |path: &PathBuf| FileKind::Model.fits(path) && !path.is_dir();
        let (models, others): (Vec<_>, Vec<_>) = paths.into_iter().partition(is_model);
        self.load_models(models);
        for path in others {
            self.read_file(move || open(&path));
        }
    }

    /// Has `read` run on another thread, since a file may be large or its drive slow, and gives the client the event.
    pub(super) fn read_file(
        &mut self,
        read: impl FnOnce() -> anyhow::Result<Event> + Send + 'static,
    ) {
        self.platform.opening += 1;
        self.platform.workers.spawn(read, |desktop, event| {
            desktop.platform.opening -= 1;
            let told = event
                .context("the file could not be read")
                .flatten()
                .map(|event| desktop.tell(event));
            desktop.warn_of(told);
        });
    }

    /// Reads a folder on another thread, since a drive may be slow to answer.
    pub(super) fn browse(&mut self, path: PathBuf) {
        self.platform.browsing.clone_from(&path);
        let (asked, saves) = (path.clone(), self.library.root().to_owned());
        self.platform.workers.spawn(
            move || folder::read(path, &saves),
            move |desktop, folder| {
                if desktop.platform.browsing == asked {
                    desktop.tell(Event::Folder(folder.unwrap_or_default()));
                }
            },
        );
    }

    pub(super) fn load_models(&mut self, paths: Vec<PathBuf>) {
        if paths.is_empty() {
            return;
        }
        let progress = Arc::clone(self.platform.loading.insert(Arc::<AtomicU32>::default()));
        let shared = Arc::clone(&progress);
        let load = move || {
            imports::load(&paths, &|done| shared.store((done * 1000.0) as u32, Ordering::Relaxed))
        };
        self.platform.workers.spawn(load, move |desktop, loaded| {
            if desktop.platform.loading.take_if(|latest| Arc::ptr_eq(latest, &progress)).is_none() {
                return;
            }
            let shown = loaded.context("the model could not be read").flatten().map(|imports| {
                desktop.act(Action::Say(
                    "The model is in the room. The free camera can fly round it.".to_owned(),
                ));
                desktop.warnings.extend_from_slice(&imports.warnings);
                desktop.show_models(imports);
            });
            desktop.warn_of(shown);
        });
    }

    pub(super) fn show_models(&mut self, imports: Imports) {
        self.platform.scenes.set_imports(imports);
        self.platform.scene_revision += 1;
    }
}

fn open(path: &Path) -> anyhow::Result<Event> {
    if path.is_dir() {
        Ok(Event::Do(Action::Browse(path.to_owned())))
    } else if FileKind::Picture.fits(path) {
        Ok(Event::Do(CelebrationAction::LaunchPicture(Picture::load(path)?).into()))
    } else {
        open_json(path)
    }
}
