//! Makes the page's static files from `web/page`, the compiled game and the assets.
//!
//! usage: pack GAME.wasm FOLDER, run in the repository's root

use std::collections::BTreeMap;
use std::fs;
use std::num::NonZero;

use std::path::Path;

use anyhow::{Context, bail};
use epaint_default_fonts::{EMOJI_ICON, HACK_REGULAR, NOTO_EMOJI_REGULAR};

use serde_bytes::ByteBuf;
use wasm_bindgen_cli_support::Bindgen;
use zopfli::{Format, Options};

/// Contents by name.
type Files = BTreeMap<String, ByteBuf>;

/// A browser finds these by their names. All other names hold the version, so that no cache can mix
/// two versions.
const UNVERSIONED: [&str; 3] = ["index.html", "manifest.webmanifest", "service-worker.js"];

fn main() -> anyhow::Result<()> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let [wasm, folder] = &arguments[..] else { bail!("usage: pack GAME.wasm FOLDER") };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(wasm).web(true)?.typescript(true).omit_default_module_path(true);
    // The functions' names make a stack trace readable, and the download larger.
    let has_names = std::env::var_os("CHALKLIGHT_WEB_NAMES").is_some();
    let mut output = bindgen.remove_name_section(!has_names).generate_output()?;
    // The type checker reads these declarations.
    let declarations = Path::new(folder).with_file_name("web-types");
    fs::create_dir_all(&declarations)?;
    fs::write(declarations.join("game.d.ts"), output.ts().unwrap_or_default())?;

    let mut extras = read_all(Path::new("sounds"), "sounds/")?;
    let fonts = [HACK_REGULAR, NOTO_EMOJI_REGULAR, EMOJI_ICON];
    extras
        .extend((0..).zip(fonts).map(|(order, it)| (format!("fonts/{order}"), it.to_vec().into())));
    let mut room = read_all(Path::new("textures"), "textures/")?;
    let icon = room.remove("textures/icon.png").context("textures/icon.png is missing")?;

    let mut files = read_all(Path::new("web/page"), "")?;
    files.insert("icon.png".to_owned(), icon);
    files.insert("game.js".to_owned(), output.js().as_bytes().to_vec().into());
    files.insert("game.bin".to_owned(), gzip(&output.wasm_mut().emit_wasm())?);
    files.insert("extras.bin".to_owned(), gzip(&rmp_serde::to_vec(&extras)?)?);
    files.insert("room.bin".to_owned(), gzip(&rmp_serde::to_vec(&room)?)?);
    write_all(&versioned(files), Path::new(folder))
}

/// The files in `folder` and below it, each named by `prefix` and its path there.
fn read_all(folder: &Path, prefix: &str) -> anyhow::Result<Files> {
    let mut files = Files::new();
    for entry in fs::read_dir(folder).with_context(|| folder.display().to_string())? {
        let path = entry?.path();
        let name = format!("{prefix}{}", path.file_name().unwrap_or_default().display());
        if path.is_dir() {
            files.extend(read_all(&path, &format!("{name}/"))?);
        } else {
            files.insert(name, fs::read(&path)?.into());
        }
    }
    Ok(files)
}

/// The page unpacks these files itself, so that they are small on a server that compresses nothing.
fn gzip(bytes: &[u8]) -> anyhow::Result<ByteBuf> {
    // One iteration gives most of the gain.

    let options = Options { iteration_count: NonZero::<u64>::MIN, ..Options::default() };
    let mut packed = Vec::new();
    zopfli::compress(options, Format::Gzip, bytes, &mut packed)?;
    Ok(packed.into())
}

/// Puts the version into the files' names, and into each `"./NAME"` in their text. The service
/// worker's `"./*"` becomes the list of them all.
fn versioned(files: Files) -> Files {
    let mut checksum = crc32fast::Hasher::new();
    files.values().for_each(|bytes| checksum.update(bytes));
    let version = checksum.finalize();
    let new_name = |name: &str| match UNVERSIONED.contains(&name) {
        true => name.to_owned(),
        false => name.replacen('.', &format!("-{version:08x}."), 1),
    };
    let quoted = |name: &str| format!("\"./{name}\"");
    let list = Vec::from_iter(files.keys().map(|name| quoted(name))).join(", ");
    let rewrite = |text: &str| {
        let rename =
            |text: String, name: &String| text.replace(&quoted(name), &quoted(&new_name(name)));
        files.keys().fold(text.replace(&quoted("*"), &list), rename).into_bytes().into()
    };
    let file = |(name, bytes): (&String, &ByteBuf)| {
        (new_name(name), str::from_utf8(bytes).map_or_else(|_| bytes.clone(), rewrite))
    };
    files.iter().map(file).collect()
}

fn write_all(files: &Files, folder: &Path) -> anyhow::Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    fs::create_dir_all(folder)?;
    files.iter().try_for_each(|(name, bytes)| Ok(fs::write(folder.join(name), bytes)?))
}
