//! The embedded recordings, and how loud, high and bright each sound is for its strength.

use std::sync::Arc;

use chalklight_scene::stage::sound::{HumKind, SoundKind};
use kira::Frame;
use kira::sound::static_sound::StaticSoundData;

/// The name and the contents of each file in `sounds/`. A page fetches them, and a window embeds them.
fn files() -> Vec<(&'static str, &'static [u8])> {
    cfg_select! {
        target_family = "wasm" => super::page::FILES.get().cloned().unwrap_or_default(),
        _ => {{
            static FILES: include_dir::Dir = include_dir::include_dir!("$CARGO_MANIFEST_DIR/sounds");
            FILES.files().filter_map(|file| Some((file.path().to_str()?, file.contents()))).collect()
        }}
    }
}

pub(super) struct Bank(Vec<(&'static str, StaticSoundData)>);

impl Bank {
    pub(super) fn decode() -> hound::Result<Self> {
        let decode = |(name, bytes): (&'static str, &[u8])| {
            let mut reader = hound::WavReader::new(bytes)?;
            let sample_rate = reader.spec().sample_rate;
            let frames: hound::Result<Arc<[Frame]>> = reader
                .samples::<i16>()
                .map(|sample| Ok(Frame::from_mono(f32::from(sample?) / 32768.0)))
                .collect();
            let settings = Default::default();
            Ok((name, StaticSoundData { sample_rate, frames: frames?, settings, slice: None }))
        };
        let recordings = files()
            .into_iter()
            .filter_map(|(name, bytes)| Some((name.strip_suffix(".wav")?, bytes)));
        recordings.map(decode).collect::<hound::Result<_>>().map(Self)
    }

    /// One take of the sound `name`. Any `take` will do.
    pub(super) fn get(&self, name: &str, take: usize) -> Option<&StaticSoundData> {
        let mut takes = self.0.iter().filter(|(file, _)| file.split('-').next() == Some(name));
        let count = takes.clone().count();
        takes.nth(take.checked_rem(count)?).map(|(_, data)| data)
    }
}

/// How to play a sound.
pub(super) struct Voicing {
    pub(super) name: &'static str,
    /// Whether it belongs to the table's group, or else to the effects'.
    pub(super) on_table: bool,
    /// Amplitude, for a listener within `reach`.
    gain: f32,
    /// Beyond this many metres the amplitude falls as one over the distance.
    reach: f32,
    pub(super) pitch: f32,
    /// The cutoff of a low-pass filter, in hertz.
    pub(super) cutoff: f32,
}

impl Voicing {
    fn table(name: &'static str, gain: f32, pitch: f32, cutoff: f32) -> Self {
        Self { name, on_table: true, gain, reach: 1.5, pitch, cutoff }
    }

    fn effect(name: &'static str, gain: f32, reach: f32) -> Self {
        Self { name, on_table: false, gain, reach, pitch: 1.0, cutoff: 12_000.0 }
    }

    pub(super) fn of_event(kind: SoundKind, strength: f32) -> Self {
        // Real loudness grows faster, as speed^1.2, but a safety and a break must share a speaker.
        let force = (strength / 4.0).powf(0.7);
        // By Hertz's law a contact's length falls as speed^(-1/5), so hard hits are brighter.
        let sharpness = (strength / 4.0).max(0.005).powf(0.2);
        let pitch = 0.75 + 0.25 * sharpness;
        let cutoff = 1500.0 + 9000.0 * sharpness.powi(2);
        match kind {
            SoundKind::Strike => Self::table("cue", 0.7 * force, pitch, cutoff),
            SoundKind::Ball => Self::table("ball", 1.5 * force, pitch, cutoff),
            SoundKind::Cushion => Self::table("cushion", 0.6 * force, pitch, 0.4 * cutoff),
            SoundKind::Miscue => Self::table("miscue", 0.25 + 0.6 * force, 1.0, 12_000.0),
            SoundKind::Landing => Self::table("landing", 0.9 * force, pitch, cutoff),
            SoundKind::Floor => Self::table("floor", 1.1 * force, pitch, cutoff),
            // Gravity drops even the slowest ball.
            SoundKind::Pocket => Self::table("pocket", 0.3 + 0.4 * force, 1.0, cutoff),
            SoundKind::Place => Self::table("place", 0.2 * strength, 1.0, 6000.0),
            SoundKind::Rack => Self::table("rack", 0.4 * strength, 1.0, 9000.0),
            SoundKind::Launch => Self::effect("launch", 0.4 * strength, 25.0),
            SoundKind::Burst => Self {
                pitch: strength.max(0.2).powf(-0.25),
                ..Self::effect("burst", 1.2 * strength, 45.0)
            },
            SoundKind::Crackle => Self::effect("crackle", 0.6 * strength, 45.0),
            SoundKind::Flare => Self::effect("flare", 0.6 * strength, 4.0),
            SoundKind::Spark => Self::effect("spark", 0.06 * strength, 1.0),
        }
    }

    pub(super) fn of_hum(kind: HumKind, strength: f32) -> Self {
        match kind {
            HumKind::Roll => {
                let pace = strength.min(4.0).sqrt();
                Self::table("roll", 0.05 * pace * pace.min(1.0), 0.65 + 0.4 * pace, 4000.0)
            }
            HumKind::Flame => Self::effect("flame", 0.22 * strength, 1.2),
            HumKind::Firefly => Self::effect("firefly", 0.02 * strength, 0.3),
        }
    }

    /// The amplitude at `distance` metres.
    pub(super) fn gain_at(&self, distance: f32) -> f32 {
        self.gain * self.reach / distance.max(self.reach)
    }
}
