//! Pictures of the main screens, which a change must keep or mean to replace.

use std::path::{Path, PathBuf};

use super::raster::picture;
use super::screens::{self, SIZES};

/// Each screen that has a snapshot, with the index of its size.
const HELD: [(&str, usize); 15] = [
    ("home", 0),
    ("home", 2),
    ("eight-ball", 3),
    ("ball-in-hand", 2),
    ("snooker", 0),
    ("dial", 3),
    ("pause", 3),
    ("result", 2),
    ("ladder", 2),
    ("tournament", 3),
    ("practice", 3),
    ("replay", 3),
    ("coach", 2),
    ("review", 0),
    ("review", 2),
];
/// A snapshot differs if more pixels than this do, each by more than so many levels.
const STRAY_PIXELS: usize = 20;
const STRAY_LEVELS: u8 = 24;

fn file(folder: &Path, name: &str, [width, height]: [f32; 2]) -> PathBuf {
    folder.join(format!("{name}-{width}x{height}.png"))
}

#[test]
fn the_main_screens_look_as_they_did() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots");
    let (mut compared, mut changed) = (0, Vec::new());
    screens::each(|name, player| {
        for (_, size) in HELD.into_iter().filter(|held| held.0 == name) {
            player.size = SIZES[size].into();
            let (path, new) = (file(&folder, name, SIZES[size]), picture(player));
            if std::env::var_os("CHALKLIGHT_NEW_SNAPSHOTS").is_some() {
                new.save(&path).unwrap();
            }
            let old = image::open(&path).unwrap().into_rgb8();
            let differs = |(old, new): &(&image::Rgb<u8>, &image::Rgb<u8>)| {
                (0..3).any(|it| old[it].abs_diff(new[it]) > STRAY_LEVELS)
            };
            changed.extend(
                (old.pixels().zip(new.pixels()).filter(differs).count() > STRAY_PIXELS)
                    .then_some(path),
            );
            compared += 1;
        }
    });
    assert_eq!(compared, HELD.len());
    assert!(
        changed.is_empty(),
        "if this is meant, run with CHALKLIGHT_NEW_SNAPSHOTS=1: {changed:?}"
    );
}

#[test]
#[ignore = "it draws pictures for a person to look at"]
fn every_screen_is_drawn_at_every_size() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../target/screens");
    std::fs::create_dir_all(&folder).unwrap();
    screens::each(|name, player| {
        for size in SIZES {
            player.size = size.into();
            picture(player).save(file(&folder, name, size)).unwrap();
        }
    });
}
