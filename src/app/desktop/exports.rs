//! What a player saves to keep or to pass on: positions, reviews, photographs and clips.

use std::path::{Path, PathBuf};

use anyhow::Context;
use chalklight_client::Action;
use chalklight_core::files;
use chalklight_core::replay::Recording;
use chalklight_scene::scene::Dye;

use crate::app::desktop::background_tracer::BackgroundTracer;
use crate::app::desktop::clip;
use crate::app::front_end::FrontEnd;

impl FrontEnd {
    pub(super) fn save_as(&mut self, path: PathBuf, bytes: &[u8]) -> anyhow::Result<()> {
        files::write(&path, bytes)?;
        self.say_saved(&path);
        Ok(())
    }

    pub(super) fn save_photo(&mut self) -> anyhow::Result<()> {
        let Some(picture) = self.platform.tracer.as_ref().and_then(BackgroundTracer::picture)
        else {
            self.act(Action::Say("The photograph is not ready yet.".to_owned()));
            return Ok(());
        };
        let mut png = std::io::Cursor::new(Vec::new());
        picture.write_to(&mut png, image::ImageFormat::Png)?;
        self.save_as(self.library.unused_path("photographs", "photograph", "png")?, png.get_ref())
    }

    pub(super) fn save_clip(
        &mut self,
        recording: Recording,
        shot: usize,
        cloth: Dye,
    ) -> anyhow::Result<()> {
        let gif = self.library.unused_path("clips", "clip", "gif")?;
        self.platform.is_filming = true;
        self.platform.workers.spawn(
            move || clip::film(&recording, shot, cloth, &gif).map(|()| gif),
            |desktop, filmed| {
                desktop.platform.is_filming = false;
                let saved = filmed
                    .context("the filming stopped")
                    .flatten()
                    .map(|gif| desktop.say_saved(&gif));
                desktop.warn_of(saved.context("The clip is not saved"));
            },
        );
        Ok(())
    }

    pub(in crate::app) fn say_saved(&mut self, path: &Path) {
        self.act(Action::Say(format!("Saved as {}", path.display())));
    }
}
