//! kira's graph: voices in space, four groups, the pavilion's reverberation and the limiter.

use std::fmt::Debug;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use anyhow::{Context, anyhow};
use chalklight_core::math::Random;
use chalklight_scene::stage::sound::{Hum, HumKind, SoundEvent, Sounds, Volumes};
use glam::{Mat3, Quat, Vec3};
use kira::backend::Backend;
use kira::effect::filter::FilterBuilder;
use kira::effect::reverb::ReverbBuilder;
use kira::effect::volume_control::{VolumeControlBuilder, VolumeControlHandle};
use kira::listener::ListenerHandle;
use kira::sound::PlaybackState;
use kira::sound::static_sound::{StaticSoundData, StaticSoundHandle};
use kira::track::{
    MainTrackBuilder, SendTrackBuilder, SpatialTrackBuilder, SpatialTrackHandle, TrackBuilder,
    TrackHandle,
};
use kira::{AudioManager, AudioManagerSettings, Decibels, Mix, Tween};

use super::bank::{Bank, Voicing};
use super::limiter::Limiter;

/// Sounds at once. Past this, a new sound takes the place of the faintest.
pub(super) const VOICES: usize = 48;
/// How many of the loudest sources of each kind are heard.
const HUMS: [(HumKind, usize); 3] =
    [(HumKind::Roll, 4), (HumKind::Flame, 2), (HumKind::Firefly, 3)];
/// The speed of sound in air, in m/s.
const SPEED_OF_SOUND: f32 = 343.0;
/// The gain below which a sound is inaudible, which is -56 dB.
const INAUDIBLE: f32 = 0.0015;

struct Voice {
    track: SpatialTrackHandle,
    sound: StaticSoundHandle,
    gain: f32,
    seconds: f32,
    /// The hum that it follows, until that ends.
    hum: Option<(HumKind, usize)>,
}

impl Voice {
    /// Roughly how loud it still is: every event dies away over its length.
    fn presence(&self) -> f32 {
        match self.hum {
            Some(_) => f32::INFINITY,
            None => self.gain * (1.0 - self.sound.position() as f32 / self.seconds).powi(3),
        }
    }

    fn release(&mut self) {
        self.sound.stop(over(0.08));
        self.hum = None;
        self.gain = 0.0;
    }
}

pub(super) struct Mixer<B: Backend> {
    /// Dropping it closes the device.
    pub(super) _manager: AudioManager<B>,
    bank: Bank,
    listener: ListenerHandle,
    /// The direction of the listener's right ear.
    right: Vec3,
    master: VolumeControlHandle,
    table: TrackHandle,
    effects: TrackHandle,
    music: TrackHandle,
    ambience: TrackHandle,
    _room: kira::track::SendTrackHandle,
    /// Whether it is day, and the garden's two loops.
    garden: Option<(bool, Vec<StaticSoundHandle>)>,
    voices: Vec<Voice>,
    random: Random,
    played: Arc<AtomicU64>,
}

fn decibels(amplitude: f32) -> Decibels {
    Decibels((20.0 * amplitude.log10()).max(Decibels::SILENCE.0))
}

/// A slider's travel is heard as even when the amplitude is its square.
fn slider(value: f32) -> Decibels {
    decibels(value.clamp(0.0, 1.0).powi(2))
}

fn over(seconds: f32) -> Tween {
    Tween { duration: Duration::from_secs_f32(seconds), ..Tween::default() }
}

fn point(position: Vec3) -> mint::Vector3<f32> {
    position.to_array().into()
}

/// kira's listener has +x to the right and faces -z.
fn facing(right: Vec3, forward: Vec3) -> mint::Quaternion<f32> {
    Quat::from_mat3(&Mat3::from_cols(right, right.cross(forward), -forward)).to_array().into()
}

impl<B: Backend> Mixer<B> {
    pub(super) fn new(backend_settings: B::Settings, volumes: Volumes) -> anyhow::Result<Self>
    where
        B::Error: Debug,
    {
        let played = Arc::new(AtomicU64::new(0));
        let mut main = MainTrackBuilder::new();
        let master = main.add_effect(VolumeControlBuilder::new(slider(volumes.master)));
        let mut manager = AudioManager::<B>::new(AudioManagerSettings {
            capacities: Default::default(),
            main_track_builder: main.with_built_effect(Box::new(Limiter::new(played.clone()))),
            // Sounds start on a buffer's edge, so this keeps them within 1.5 ms of their time.
            internal_buffer_size: 64,
            backend_settings,
        })
        .map_err(|error| anyhow!("{error:?}"))?;

        let reverb = ReverbBuilder::new().feedback(0.72).damping(0.45).mix(Mix::WET);
        let room = manager.add_send_track(SendTrackBuilder::new().with_effect(reverb))?;
        let group = |volume: f32| TrackBuilder::new().volume(slider(volume));
        let indoors = group(volumes.table).with_send(&room, Decibels(-15.0));
        let mut mixer = Self {
            bank: Bank::decode()?,
            listener: manager.add_listener(point(Vec3::ZERO), facing(Vec3::NEG_Y, Vec3::X))?,
            right: Vec3::NEG_Y,
            master,
            table: manager.add_sub_track(indoors)?,
            effects: manager.add_sub_track(group(volumes.effects))?,
            music: manager.add_sub_track(group(volumes.music))?,
            ambience: manager.add_sub_track(group(volumes.ambience))?,
            _room: room,
            _manager: manager,
            garden: None,
            voices: Vec::new(),
            random: Random::new(0),
            played,
        };
        let tune = mixer.bank.get("music", 0).context("the music is missing")?;
        mixer.music.play(tune.loop_region(..).volume(decibels(0.3)).fade_in_tween(over(2.0)))?;
        Ok(mixer)
    }

    /// How many samples have been played. The count stops rising when the device is lost.
    #[cfg_attr(target_family = "wasm", expect(dead_code, reason = "a page has no device to lose"))]
    pub(super) fn samples_played(&self) -> u64 {
        self.played.load(Ordering::Relaxed)
    }

    pub(super) fn set_volumes(&mut self, volumes: Volumes) {
        self.master.set_volume(slider(volumes.master), over(0.05));
        self.table.set_volume(slider(volumes.table), over(0.05));
        self.effects.set_volume(slider(volumes.effects), over(0.05));
        self.music.set_volume(slider(volumes.music), over(0.05));
        self.ambience.set_volume(slider(volumes.ambience), over(0.05));
    }

    pub(super) fn play(&mut self, sounds: &Sounds, eye: Vec3, forward: Vec3) {
        // Looking straight down, the ears stay where they were.
        let forward = forward.normalize_or(Vec3::X);
        self.right = forward.cross(Vec3::Z).try_normalize().unwrap_or(self.right);
        self.listener.set_position(point(eye), over(0.01));
        self.listener.set_orientation(facing(self.right, forward), over(0.01));
        self.tidy(false);
        self.set_garden(sounds.daytime);
        for (kind, count) in HUMS {
            self.follow(kind, count, &sounds.hums, eye);
        }
        // The loudest go first, so that a break's faint clicks are the ones left out.
        let gain = |event: &SoundEvent| {
            Voicing::of_event(event.kind, event.strength).gain_at(event.position.distance(eye))
        };
        let mut events: Vec<_> =
            sounds.events.iter().filter(|event| gain(event) > INAUDIBLE).collect();
        events.sort_by(|a, b| gain(b).total_cmp(&gain(a)));
        for event in events {
            self.sound(event, event.position.distance(eye));
        }
    }

    /// Frees the voices that have ended, since even a silent one costs time.
    pub(super) fn tidy(&mut self, stop_rolling: bool) {
        self.voices.retain(|voice| voice.sound.state() != PlaybackState::Stopped);
        for voice in &mut self.voices {
            if stop_rolling && matches!(voice.hum, Some((HumKind::Roll, _))) {
                voice.release();
            }
        }
    }

    #[cfg(test)]
    pub(super) fn voices(&self) -> usize {
        self.voices.len()
    }

    /// One loop on each side, at different rates, so that the garden is wide and does not repeat.
    fn set_garden(&mut self, daytime: bool) {
        if self.garden.as_ref().is_some_and(|(day, _)| *day == daytime) {
            return;
        }
        for mut side in self.garden.take().into_iter().flat_map(|(_, sides)| sides) {
            side.stop(over(1.5));
        }
        let Some(data) = self.bank.get(if daytime { "day" } else { "night" }, 0) else { return };
        let data = data.loop_region(..).volume(decibels(0.07)).fade_in_tween(over(1.5));
        let sides =
            [data.panning(-0.8), data.panning(0.8).playback_rate(0.917).start_position(4.0)];
        let sides = sides.into_iter().filter_map(|side| self.ambience.play(side).ok());
        self.garden = Some((daytime, sides.collect()));
    }

    fn sound(&mut self, event: &SoundEvent, distance: f32) -> Option<()> {
        let mut voicing = Voicing::of_event(event.kind, event.strength);
        voicing.cutoff *= self.random.between(0.85, 1.15) as f32;
        let delay = Duration::try_from_secs_f32(event.delay + distance / SPEED_OF_SOUND).ok()?;
        let data = self
            .bank
            .get(voicing.name, self.random.index(60))?
            .playback_rate(f64::from(voicing.pitch) * self.random.between(0.96, 1.04))
            .start_time(delay);
        self.start(data, &voicing, voicing.gain_at(distance), event.position, None)
    }

    /// Keeps a voice on each of the `count` loudest hums of a kind.
    fn follow(&mut self, kind: HumKind, count: usize, hums: &[Hum], eye: Vec3) {
        let voiced = |hum: &Hum| {
            let voicing = Voicing::of_hum(kind, hum.strength);
            (voicing.gain_at(hum.position.distance(eye)), voicing, *hum)
        };
        let mut wanted: Vec<_> = hums.iter().filter(|hum| hum.kind == kind).map(voiced).collect();
        wanted.retain(|(gain, ..)| *gain > INAUDIBLE);
        wanted.sort_by(|a, b| b.0.total_cmp(&a.0));
        wanted.truncate(count);
        // No two sources share a pitch, or they would beat against each other.
        let rate = |voicing: &Voicing, source: usize| {
            f64::from(voicing.pitch) * (0.92 + 0.16 * (source as f64 * 0.618).fract())
        };
        for voice in &mut self.voices {
            let Some((_, source)) = voice.hum.filter(|hum| hum.0 == kind) else { continue };
            let Some(index) = wanted.iter().position(|(.., hum)| hum.source == source) else {
                voice.release();
                continue;
            };
            let (gain, voicing, hum) = wanted.swap_remove(index);
            voice.track.set_position(point(hum.position), over(0.05));
            voice.sound.set_volume(decibels(gain), over(0.05));
            voice.sound.set_playback_rate(rate(&voicing, source), over(0.05));
        }
        for (gain, voicing, hum) in wanted {
            let Some(data) = self.bank.get(voicing.name, 0) else { continue };
            let data = data
                .loop_region(..)
                .start_position(self.random.between(0.0, 0.9) * data.duration().as_secs_f64())
                .playback_rate(rate(&voicing, hum.source))
                .fade_in_tween(over(0.05));
            self.start(data, &voicing, gain, hum.position, Some((kind, hum.source)));
        }
    }

    /// Gives `data` a voice, unless all are taken by louder sounds.
    fn start(
        &mut self,
        data: StaticSoundData,
        voicing: &Voicing,
        gain: f32,
        position: Vec3,
        hum: Option<(HumKind, usize)>,
    ) -> Option<()> {
        if self.voices.len() >= VOICES {
            let presences = self.voices.iter().map(Voice::presence).enumerate();
            let faintest = presences.min_by(|a, b| a.1.total_cmp(&b.1));
            self.voices.swap_remove(faintest.filter(|(_, presence)| *presence < gain)?.0);
        }
        let track = SpatialTrackBuilder::new()
            .sound_capacity(1)
            .sub_track_capacity(1)
            .attenuation_function(None)
            .spatialization_strength(0.85)
            .with_effect(FilterBuilder::new().cutoff(f64::from(voicing.cutoff)));
        let group = if voicing.on_table { &mut self.table } else { &mut self.effects };
        let mut track = group.add_spatial_sub_track(&self.listener, point(position), track).ok()?;
        let seconds = data.duration().as_secs_f32();
        let sound = track.play(data.volume(decibels(gain))).ok()?;
        self.voices.push(Voice { track, sound, gain, seconds, hum });
        Some(())
    }
}
