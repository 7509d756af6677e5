//! Draws the game on the page's canvas, and only when something has changed.

use std::rc::Rc;

use chalklight_client::{Client, PictureStatus};
use chalklight_core::table::Table;
use chalklight_scene::scene::{Scene, Settings};
use chalklight_scene::stage::snapshot::Snapshot;
use egui::epaint::ClippedShape;
use glium::Surface;
use glium::backend::Context;
use web_sys::WebGl2RenderingContext;
use web_time::Instant;

use super::room::Room;
use crate::app::meter::FrameRateMeter;
use crate::audio::Audio;
use crate::render::{self, PanelPainter, Progress};

/// All that a frame shows, with its size in pixels. The plan view is among its shapes.
#[derive(PartialEq)]
struct Frame {
    room: Option<(Snapshot, Settings)>,
    shapes: Vec<ClippedShape>,
    size: (u32, u32),
}

pub(super) struct Canvas {
    context: Rc<Context>,
    pub painter: PanelPainter,
    pub room: Room,
    pub shapes: Vec<ClippedShape>,
    pub textures: egui::TexturesDelta,
    /// The scene of `chalklight.picture`, which is shown in place of the game.
    pub pose: Option<(Table, Scene)>,
    /// What the renderer said of the last frame, if that showed the room.
    pub progress: Option<Progress>,
    drawn: Option<Frame>,
    meter: FrameRateMeter,
    /// When the last frame was drawn, if the next was to follow at once.
    drawing_since: Option<Instant>,
}

impl Canvas {
    pub(super) fn new(gl: WebGl2RenderingContext) -> anyhow::Result<Self> {
        let context = render::context_on(gl)?;
        Ok(Self {
            painter: PanelPainter::new(context.clone())?,
            room: Room::new(context.clone()),
            context,
            shapes: Vec::new(),
            textures: Default::default(),
            pose: None,
            progress: None,
            drawn: None,
            meter: FrameRateMeter::default(),
            drawing_since: None,
        })
    }

    pub(super) fn status(&self) -> PictureStatus {
        PictureStatus {
            frame_rate: self.meter.rates(),
            quality: self.progress.map(|it| it.quality),
            is_lighting: self.progress.is_some_and(|it| it.is_baking),
            lacks_room: !self.room.is_shown(),
            ..PictureStatus::default()
        }
    }

    /// Whether the next frame will differ, even with no input.
    pub(super) fn is_animated(&self, client: &Client) -> bool {
        let has_effects = self.progress.is_some() && client.model().celebrations.is_active();
        let is_refining = self.progress.is_some_and(|it| !it.converged);
        is_refining || self.pose.is_none() && (client.is_moving() || has_effects)
    }

    /// Draws a frame if one is due, and plays its sounds. If the room fails, the panels are still drawn.
    pub(super) fn draw(&mut self, client: &mut Client, audio: &mut Audio) -> anyhow::Result<()> {
        let snapshot = client.model().snapshot();
        let (eye, forward) = (snapshot.camera.eye, snapshot.camera.forward());
        let room = (!client.model().is_plan_view())
            .then(|| (snapshot, client.model().preferences.picture.clone()));
        let frame = Frame {
            room,
            shapes: self.shapes.clone(),
            size: self.context.get_framebuffer_dimensions(),
        };
        if self.drawn.as_ref() == Some(&frame)
            && !self.is_animated(client)
            && self.textures.is_empty()
        {
            self.drawing_since = None;
            audio.play(&client.take_sounds(), eye, forward);
            return Ok(());
        }
        let took =
            self.drawing_since.replace(Instant::now()).map(|then| then.elapsed().as_secs_f32());
        took.filter(|_| client.is_moving())
            .into_iter()
            .for_each(|seconds| self.meter.note(seconds));
        let mut scene = frame
            .room
            .as_ref()
            .filter(|_| self.pose.is_none())
            .map(|(snapshot, settings)| self.room.scenes.build(snapshot, settings));
        let sounds = match &mut scene {
            Some(scene) => client.animate(scene, Some(took.unwrap_or_default())),
            None => client.take_sounds(),
        };
        audio.play(&sounds, eye, forward);

        let mut target = glium::Frame::new(self.context.clone(), frame.size);
        target.clear_color(0.0, 0.0, 0.0, 1.0);
        let subject = self
            .room
            .renderer
            .as_mut()
            .zip(self.pose.as_ref().map(|pose| &pose.1).or(scene.as_ref()));
        let progress =
            subject.map(|(renderer, scene)| renderer.draw(&mut target, scene)).transpose();
        let scale = client.context().pixels_per_point();
        let shapes = if self.pose.is_some() { Vec::new() } else { frame.shapes.clone() };
        let meshes = client.context().tessellate(shapes, scale);
        let painted =
            self.painter.paint(&mut target, scale, &meshes, &std::mem::take(&mut self.textures));
        target.finish()?;
        (self.drawn, self.progress) = (Some(frame), None);
        self.progress = progress?;
        if !self.is_animated(client) {
            self.drawing_since = None;
        }
        Ok(painted?)
    }

    /// Has the next frame drawn, whatever it shows.
    pub(super) fn invalidate(&mut self) {
        (self.drawn, self.drawing_since) = (None, None);
    }
}
