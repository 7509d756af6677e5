//! Sound in a page, which may begin only when the player touches it.

use std::sync::OnceLock;

use chalklight_scene::stage::sound::{Sounds, Volumes};
use glam::Vec3;
use kira::backend::DefaultBackend;

use super::mixer::Mixer;

pub(super) static FILES: OnceLock<Vec<(&str, &[u8])>> = OnceLock::new();

#[derive(Default)]
pub(crate) struct Audio {
    volumes: Volumes,
    mixer: Option<Mixer<DefaultBackend>>,
    /// How many samples had been played at the last gesture.
    played: u64,
}

impl Audio {
    /// Takes the name and the contents of each file in `sounds/`.
    pub(crate) fn provide(files: Vec<(&'static str, &'static [u8])>) {
        FILES.get_or_init(|| files);
    }

    /// To be called during a gesture. A device that has played nothing since the last one has been
    /// suspended by the browser, and is opened again.
    pub(crate) fn start(&mut self) {
        let played = self.mixer.as_ref().map(Mixer::samples_played);
        if played.is_none_or(|played| played == self.played)
            && !self.volumes.muted
            && FILES.get().is_some()
        {
            self.stop();
            self.mixer = Mixer::new(Default::default(), self.volumes).ok();
        }
        self.played = self.mixer.as_ref().map_or(0, Mixer::samples_played);
    }

    pub(crate) fn stop(&mut self) {
        self.mixer = None;
    }

    pub(crate) fn set_volumes(&mut self, volumes: Volumes) {
        if std::mem::replace(&mut self.volumes, volumes) != volumes {
            self.mixer.take_if(|_| volumes.muted);
            self.mixer.iter_mut().for_each(|mixer| mixer.set_volumes(volumes));
        }
    }

    /// Plays a frame's sounds to a listener at `eye`.
    pub(crate) fn play(&mut self, sounds: &Sounds, eye: Vec3, forward: Vec3) {
        self.mixer.iter_mut().for_each(|mixer| mixer.play(sounds, eye, forward));
    }
}
