//! The room in 3D. It is fetched and prepared a step at a time, while the plan view is being played.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::OnceLock;
use std::time::Duration;

use chalklight_core::math::upper_median;
use chalklight_scene::assets::library;
use chalklight_scene::scene::{Quality, Settings};
use chalklight_scene::stage::snapshot::{SceneBuilder, Snapshot};
use glium::backend::Context;
use glium::{Texture2d, texture};
use wasm_bindgen::prelude::*;
use web_time::Instant;

use super::browser;
use crate::render::{self, Renderer};

/// How many frames are timed, after a first one that compiles the shaders.
const TRIAL_FRAMES: usize = 5;
/// A device that takes longer than this over a frame at `low` stays in the plan view.
const SLOWEST_FRAME: Duration = Duration::from_millis(33);

/// The files of a pack that `web/pack` has made, by their paths in the repository.
pub(super) type Pack = BTreeMap<&'static str, &'static [u8]>;

static PICTURES: OnceLock<Pack> = OnceLock::new();

pub(super) fn unpack(bytes: Vec<u8>) -> Result<Pack, JsError> {
    Ok(rmp_serde::from_slice(bytes.leak())?)
}

/// Takes the room's pictures, in the page or in a worker.
#[wasm_bindgen(js_name = provideRoom)]
pub fn provide_room(bytes: Vec<u8>) -> Result<(), JsError> {
    let pack = unpack(bytes)?;
    PICTURES.get_or_init(|| pack);
    library::provide(|name| PICTURES.get()?.get(format!("textures/{name}").as_str()).copied());
    Ok(())
}

pub(super) struct Room {
    context: Rc<Context>,
    pub scenes: SceneBuilder,
    /// There is one from the time that the room has been built.
    pub renderer: Option<Renderer>,
    stage: Stage,
    /// Whether the player has asked for the room, and gets it however slow it is.
    pub is_asked_for: bool,
}

enum Stage {
    Absent,
    /// It is fetched only if the player asks for it.
    Postponed,
    Fetching,
    /// The times of the frames that have been drawn unseen, and what they were drawn on.
    Trying(Vec<Duration>, Box<Texture2d>),
    /// It waits for a moment at which the view may change.
    Prepared,
    Shown,
}

/// What a step of the loading came to.
#[derive(PartialEq)]
pub(super) enum Loading {
    /// The next step waits for the network or the player.
    Waits,
    GoesOn,
    TooSlow,
}

impl Room {
    pub(super) fn new(context: Rc<Context>) -> Self {
        Self {
            context,
            scenes: SceneBuilder::default(),
            renderer: None,
            stage: Stage::Absent,
            is_asked_for: false,
        }
    }

    pub(super) fn is_shown(&self) -> bool {
        matches!(self.stage, Stage::Shown)
    }

    /// Lets go of the room, which is loaded afresh if it is wanted again.
    pub(super) fn give_up(&mut self) {
        *self = Self::new(self.context.clone());
    }

    pub(super) fn postpone(&mut self) {
        self.stage = Stage::Postponed;
    }

    /// Takes one step. The view changes only at a moment that `is_between_strokes`.
    pub(super) fn load(
        &mut self,
        snapshot: &Snapshot,
        settings: &Settings,
        is_between_strokes: bool,
    ) -> anyhow::Result<Loading> {
        match &mut self.stage {
            Stage::Absent if render::is_software(&self.context) && !self.is_asked_for => {
                return Ok(Loading::TooSlow);
            }
            Stage::Postponed if !self.is_asked_for => return Ok(Loading::Waits),
            Stage::Absent | Stage::Postponed => {
                browser::get().fetch_room();
                self.stage = Stage::Fetching;
            }
            Stage::Fetching if PICTURES.get().is_none() => return Ok(Loading::Waits),
            Stage::Fetching if library::decode_another() => {}
            Stage::Fetching => {
                self.scenes.build(snapshot, settings);
                self.renderer = Some(Renderer::new(&self.context)?);
                let (width, height) = self.context.get_framebuffer_dimensions();
                let (format, flat) =
                    (texture::UncompressedFloatFormat::U8U8U8U8, texture::MipmapsOption::NoMipmap);
                let target =
                    Texture2d::empty_with_format(&self.context, format, flat, width, height)?;
                self.stage = Stage::Trying(Vec::new(), Box::new(target));
            }
            Stage::Trying(times, target)
                if times.len() <= if self.is_asked_for { 0 } else { TRIAL_FRAMES } =>
            {
                let mut scene = self
                    .scenes
                    .build(snapshot, &Settings { quality: Quality::Low, ..settings.clone() });
                // A picture that stood still would be refined, which is other work.
                scene.camera.eye.z += 0.001 * times.len() as f32;
                let Some(renderer) = &mut self.renderer else { return Ok(Loading::Waits) };
                if !renderer.upload_another_material(&scene)? {
                    let start = Instant::now();
                    renderer.draw(&mut target.as_surface(), &scene)?;
                    self.context.finish();
                    times.push(start.elapsed());
                }
            }
            Stage::Trying(times, _)
                if !self.is_asked_for
                    && upper_median(times.iter().skip(1).copied()) > SLOWEST_FRAME =>
            {
                return Ok(Loading::TooSlow);
            }
            Stage::Trying(..) => self.stage = Stage::Prepared,
            Stage::Prepared if is_between_strokes || self.is_asked_for => self.stage = Stage::Shown,
            Stage::Prepared | Stage::Shown => return Ok(Loading::Waits),
        }
        Ok(Loading::GoesOn)
    }
}
