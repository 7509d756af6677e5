//! Sound in a page. `web/page/sound.js` owns the device, and asks for samples.

use std::convert::Infallible;
use std::sync::OnceLock;

use chalklight_scene::stage::sound::{Sounds, Volumes};
use glam::Vec3;
use kira::backend::{Backend, Renderer};

use super::mixer::Mixer;

pub(super) static FILES: OnceLock<Vec<(&str, &[u8])>> = OnceLock::new();

/// A backend that mixes only when it is asked to.
struct OnDemand(Option<Renderer>);

impl Backend for OnDemand {
    /// The samples a second.
    type Settings = u32;
    type Error = Infallible;

    fn setup(rate: u32, _: usize) -> Result<(Self, u32), Infallible> {
        Ok((Self(None), rate))
    }

    fn start(&mut self, renderer: Renderer) -> Result<(), Infallible> {
        self.0 = Some(renderer);
        Ok(())
    }
}

#[derive(Default)]
pub(crate) struct Audio {
    volumes: Volumes,
    /// There is one while samples are being asked for.
    mixer: Option<Mixer<OnDemand>>,
}

impl Audio {
    /// Takes the name and the contents of each file in `sounds/`.
    pub(crate) fn provide(files: Vec<(&'static str, &'static [u8])>) {
        FILES.get_or_init(|| files);
    }

    /// The next `count` pairs of samples, left and right in turn, or none while the game is silent.
    pub(crate) fn mix(&mut self, rate: u32, count: usize) -> Option<Vec<f32>> {
        if self.mixer.is_none() && !self.volumes.muted && FILES.get().is_some() {
            self.mixer = Mixer::new(rate, self.volumes).ok();
        }
        let renderer = self.mixer.as_mut()?._manager.backend_mut().0.as_mut()?;
        let mut samples = vec![0.0; 2 * count];
        renderer.on_start_processing();
        renderer.process(&mut samples, 2);
        Some(samples)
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
