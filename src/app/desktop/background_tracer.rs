//! The path tracer, run beside the window for photo mode and the `path` mode.

use std::sync::mpsc::{Receiver, channel};

use chalklight_scene::pathtrace::Tracer;
use chalklight_scene::scene::Scene;
use egui::epaint::ClippedShape;
use egui::{Color32, ColorImage, Context, Rect, Shape, TextureHandle, TextureOptions, pos2};
use image::RgbImage;

/// Samples a pixel in a finished picture.
pub(super) const SAMPLES: u32 = 128;

/// One scene's picture, getting better on another thread. Dropping it stops the thread.
pub(super) struct BackgroundTracer {
    news: Receiver<(u32, Option<RgbImage>)>,
    samples: u32,
    /// The best picture so far, and its copy for egui.
    latest: Option<(RgbImage, TextureHandle)>,
}

impl BackgroundTracer {
    pub(super) fn start(scene: Scene, size: [u32; 2]) -> Self {
        let (sender, news) = channel();
        std::thread::spawn(move || {
            let mut tracer = Tracer::new(&scene, size, 0);
            while tracer.samples() < SAMPLES {
                tracer.refine(1);
                // Filtering the noise costs as much as a sample, and later samples change little.
                let samples = tracer.samples();
                let worth_showing =
                    samples > 1 && samples.is_power_of_two() || samples.is_multiple_of(16);
                if sender.send((samples, worth_showing.then(|| tracer.image()))).is_err() {
                    break;
                }
            }
        });
        Self { news, samples: 0, latest: None }
    }

    /// Takes in what the thread has made, and says whether there is a new picture.
    pub(super) fn receive(&mut self, context: &Context) -> bool {
        let mut newest = None;
        for (samples, image) in self.news.try_iter() {
            self.samples = samples;
            newest = image.or(newest);
        }
        let Some(image) = newest else { return false };
        let size = [image.width(), image.height()].map(|side| side as usize);
        let pixels = ColorImage::from_rgb(size, image.as_raw());
        self.latest =
            Some((image, context.load_texture("photograph", pixels, TextureOptions::LINEAR)));
        true
    }

    pub(super) fn samples(&self) -> u32 {
        self.samples
    }

    pub(super) fn picture(&self) -> Option<&RgbImage> {
        self.latest.as_ref().map(|(image, _)| image)
    }

    /// The picture, to be painted over the whole window and under the panels.
    pub(super) fn shape(&self, window: Rect) -> Option<ClippedShape> {
        let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
        let shape = Shape::image(self.latest.as_ref()?.1.id(), window, whole, Color32::WHITE);
        Some(ClippedShape { clip_rect: window, shape })
    }
}
