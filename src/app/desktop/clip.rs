//! A shot as an animated GIF, which `chalklight render` films.

use std::path::Path;
use std::process::Command;

use anyhow::ensure;
use chalklight_core::replay::Recording;
use chalklight_scene::scene::Dye;
use clap::ValueEnum;

const FLAGS: &str = "--director --size 480x270 --fps 20 --quality medium --samples 2";

/// Films the `shot` of this index into `gif`. Another process does it, because llvmpipe now and then
/// crashes one that draws from two threads.
pub(super) fn film(
    recording: &Recording,
    shot: usize,
    cloth: Dye,
    gif: &Path,
) -> anyhow::Result<()> {
    let source = gif.with_extension("json");
    let mut render = Command::new(std::env::current_exe()?);
    render.arg("render").arg(&source).arg("--output").arg(gif).args(FLAGS.split(' '));
    render.arg(format!("--shot={}", shot + 1));
    render.args(cloth.to_possible_value().map(|it| format!("--cloth={}", it.get_name())));
    recording.save(&source)?;
    let ended = render.output();
    std::fs::remove_file(&source)?;
    let ended = ended?;
    ensure!(
        ended.status.success(),
        "{} ({})",
        String::from_utf8_lossy(&ended.stderr).trim(),
        ended.status
    );
    Ok(())
}
