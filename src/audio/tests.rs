//! The real mixer, run offline.

use std::sync::mpsc::sync_channel;
use std::time::Duration;

use chalklight_scene::stage::sound::{Hum, HumKind, SoundEvent, SoundKind, Sounds, Volumes};
use glam::Vec3;
use kira::backend::{Backend, Renderer};

use super::device;
use super::limiter::CEILING;
use super::message::Message;
use super::mixer::{Mixer, VOICES};

const RATE: f32 = 48_000.0;
const DRY: Volumes =
    Volumes { master: 1.0, table: 1.0, effects: 1.0, music: 0.0, ambience: 0.0, muted: false };

struct Offline(Option<Renderer>);

impl Backend for Offline {
    type Settings = ();
    type Error = ();

    fn setup((): (), _: usize) -> Result<(Self, u32), ()> {
        Ok((Self(None), RATE as u32))
    }

    fn start(&mut self, renderer: Renderer) -> Result<(), ()> {
        self.0 = Some(renderer);
        Ok(())
    }
}

fn run(mixer: &mut Mixer<Offline>, seconds: f32) -> Vec<[f32; 2]> {
    let renderer = mixer._manager.backend_mut().0.as_mut().unwrap();
    let mut frames = vec![[0.0; 2]; (seconds * RATE) as usize];
    for buffer in frames.chunks_mut(512) {
        renderer.on_start_processing();
        renderer.process(buffer.as_flattened_mut(), 2);
    }
    frames
}

fn mix(sounds: &Sounds, volumes: Volumes, forward: Vec3, seconds: f32) -> Vec<[f32; 2]> {
    let mut mixer = Mixer::new((), volumes).unwrap();
    mixer.play(sounds, Vec3::ZERO, forward);
    run(&mut mixer, seconds)
}

fn one(kind: SoundKind, strength: f32, position: Vec3, delay: f32) -> Sounds {
    Sounds { events: vec![SoundEvent { kind, strength, position, delay }], ..Sounds::default() }
}

fn peak(frames: &[[f32; 2]]) -> f32 {
    frames.as_flattened().iter().fold(0.0, |peak, sample| sample.abs().max(peak))
}

fn onset(frames: &[[f32; 2]]) -> f32 {
    let loud = peak(frames) * 0.05;
    frames.iter().position(|frame| peak(&[*frame]) > loud).unwrap() as f32 / RATE
}

#[test]
fn a_sound_comes_from_its_side_and_turns_with_the_listener() {
    for (position, forward, side) in
        [(Vec3::Y, Vec3::X, 0), (Vec3::NEG_Y, Vec3::X, 1), (Vec3::Y, Vec3::NEG_X, 1)]
    {
        let frames = mix(&one(SoundKind::Ball, 2.0, position, 0.05), DRY, forward, 0.2);
        let energy = |side: usize| frames.iter().map(|frame| frame[side].powi(2)).sum::<f32>();
        assert!(energy(side) > 4.0 * energy(1 - side), "{position} facing {forward}");
    }
}

#[test]
fn clicks_come_at_their_times_and_bursts_late_by_their_distance() {
    for (kind, distance, delay) in [
        (SoundKind::Ball, 1.0, 0.0371),
        (SoundKind::Ball, 1.0, 0.1234),
        (SoundKind::Burst, 68.6, 0.0),
    ] {
        let frames = mix(&one(kind, 1.0, Vec3::X * distance, delay), DRY, Vec3::X, 0.3);
        assert!((onset(&frames) - delay - distance / 343.0).abs() < 0.002);
    }
}

#[test]
fn harder_and_nearer_impacts_are_louder() {
    use SoundKind::*;
    for kind in [Strike, Miscue, Ball, Cushion, Landing, Floor, Pocket] {
        let level =
            |speed, far| peak(&mix(&one(kind, speed, Vec3::X * far, 0.0), DRY, Vec3::X, 0.3));
        let levels = [level(0.2, 6.0), level(0.2, 1.0), level(1.5, 1.0), level(5.0, 1.0)];
        assert!(levels[0] > 0.0 && levels.is_sorted_by(|a, b| a * 1.2 < *b), "{kind:?} {levels:?}");
    }
}

#[test]
fn no_two_clicks_are_alike() {
    let mut mixer = Mixer::new((), DRY).unwrap();
    let mut crossings = [0; 6].map(|_| {
        mixer.play(&one(SoundKind::Ball, 2.0, Vec3::X, 0.0), Vec3::ZERO, Vec3::X);
        let frames = run(&mut mixer, 0.5);
        frames[..1200].windows(2).filter(|pair| pair[0][0] * pair[1][0] < 0.0).count()
    });
    crossings.sort_unstable();
    assert!(crossings[5] > crossings[0] + 5, "{crossings:?}");
}

#[test]
fn a_break_during_a_finale_never_clips_or_outgrows_the_pool() {
    let mut sounds = Sounds::default();
    for index in 0..400 {
        let (kind, strength) = [(SoundKind::Ball, 12.0), (SoundKind::Burst, 2.0)][index % 2];
        let delay = (index / 20) as f32 * 0.004;
        sounds.events.push(SoundEvent { kind, strength, position: Vec3::X, delay });
    }
    let mut mixer = Mixer::new((), Volumes { music: 1.0, ambience: 1.0, ..DRY }).unwrap();
    mixer.play(&sounds, Vec3::ZERO, Vec3::X);
    assert_eq!(mixer.voices(), VOICES);
    let loudest = peak(&run(&mut mixer, 3.5));
    assert!((0.8..CEILING + 1e-4).contains(&loudest), "{loudest}");
    mixer.tidy(false);
    assert_eq!(mixer.voices(), 0);
}

#[test]
fn every_sound_is_heard_and_only_through_its_own_group() {
    use SoundKind::*;
    let none = Volumes { table: 0.0, effects: 0.0, ..DRY };
    let table = Volumes { table: 1.0, ..none };
    let effects = Volumes { effects: 1.0, ..none };
    let hum = |kind| Sounds {
        hums: vec![Hum { kind, source: 0, strength: 1.0, position: Vec3::X }],
        ..Sounds::default()
    };
    let event = |kind| one(kind, 1.0, Vec3::X, 0.0);
    let on_table =
        [Strike, Miscue, Ball, Cushion, Landing, Floor, Pocket, Place, Rack].map(event).into_iter();
    let outside = [Launch, Burst, Crackle, Flare, Spark].map(event).into_iter();
    let cases = (on_table.chain([hum(HumKind::Roll)]).map(|sounds| (sounds, table, effects)))
        .chain(
            outside.chain([HumKind::Flame, HumKind::Firefly].map(hum)).map(|s| (s, effects, table)),
        );
    for (sounds, own, other) in cases {
        assert!(peak(&mix(&sounds, own, Vec3::X, 0.4)) > 0.001, "{sounds:?}");
        assert_eq!(peak(&mix(&sounds, other, Vec3::X, 0.4)), 0.0, "{sounds:?}");
    }
    for volumes in [Volumes { music: 1.0, ..none }, Volumes { ambience: 1.0, ..none }] {
        assert!(peak(&mix(&Sounds::default(), volumes, Vec3::X, 2.0)) > 0.01);
        let silent = Volumes { master: 0.0, ..volumes };
        assert_eq!(peak(&mix(&Sounds::default(), silent, Vec3::X, 2.0)), 0.0);
    }
}

#[test]
fn the_rumble_ends_with_the_roll() {
    let mut mixer = Mixer::new((), DRY).unwrap();
    let hum = Hum { kind: HumKind::Roll, source: 3, strength: 1.0, position: Vec3::X };
    mixer.play(&Sounds { hums: vec![hum], ..Sounds::default() }, Vec3::ZERO, Vec3::X);
    assert!(peak(&run(&mut mixer, 3.0)[130_000..]) > 0.005);
    mixer.play(&Sounds::default(), Vec3::ZERO, Vec3::X);
    assert!(peak(&run(&mut mixer, 1.5)[60_000..]) < 1e-4);
}

#[test]
fn a_missing_or_lost_device_gives_one_warning_and_the_game_goes_on() {
    // Nothing draws samples from an `Offline` here, which is how a lost device behaves.
    for (present, words) in [(false, "No sound device"), (true, "was lost")] {
        let (messages, inbox) = sync_channel(1);
        let (outbox, warnings) = sync_channel(4);
        let open = move |volumes| {
            anyhow::ensure!(present);
            Mixer::<Offline>::new((), volumes)
        };
        let thread = std::thread::spawn(move || device::serve(DRY, &inbox, outbox, open));
        assert!(warnings.recv_timeout(Duration::from_secs(60)).unwrap().contains(words));
        for muted in [true, false, true, false] {
            messages.send(Message::Volumes(Volumes { muted, ..DRY })).unwrap();
        }
        drop(messages);
        thread.join().unwrap();
        assert!(warnings.try_recv().is_err());
    }
}
