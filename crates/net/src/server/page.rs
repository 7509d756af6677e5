//! Serves the files of the game's page.

use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::ensure;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::task::spawn_blocking;
use tokio::time::timeout;

use super::gate::Pass;
use super::handshake::{Stream, hang_up};
use super::limits;

const INDEX: &str = "index.html";
/// The only kinds of file that are served, so that no other file in the folder can be read.
const TYPES: [(&str, &str); 7] = [
    ("txt", "text/plain; charset=utf-8"),
    ("html", "text/html; charset=utf-8"),
    ("js", "text/javascript; charset=utf-8"),
    ("css", "text/css; charset=utf-8"),
    ("png", "image/png"),
    ("bin", "application/octet-stream"),
    ("webmanifest", "application/manifest+json"),
];
/// How many bytes a browser must take within [`limits::TIME_TO_TAKE`].
const PIECE: usize = 32 << 10;

/// The folder that `scripts/web` builds.
#[derive(Clone, Debug)]
pub struct PageFiles(PathBuf);

impl PageFiles {
    pub fn open(folder: &Path) -> anyhow::Result<Self> {
        for name in [INDEX, "service-worker.js"] {
            ensure!(
                folder.join(name).is_file(),
                "{}: this is not the game's page, since it has no {name}. `scripts/web --build` makes one",
                folder.display()
            );
        }
        Ok(Self(folder.to_owned()))
    }

    /// The head of the response to a request for `path`, and the file to follow it. Only its last part counts, so that a proxy can put the
    /// page under any folder.
    fn response(&self, path: &str, is_open: bool) -> (String, Option<File>) {
        let name = path.rsplit('/').next().filter(|name| !name.is_empty()).unwrap_or(INDEX);
        let is_plain =
            name.bytes().all(|sign| sign.is_ascii_alphanumeric() || b"-_.".contains(&sign));
        let found = || {
            let (stem, extension) = name.split_once('.').filter(|_| is_plain)?;
            let (_, kind) = TYPES.iter().find(|(known, _)| *known == extension)?;
            Some((stem, kind, File::open(self.0.join(name)).ok()?))
        };
        let (status, headers, body) = match found() {
            Some((stem, kind, file)) => {
                let version = stem.rsplit('-').next().filter(|it| it.len() == 8);
                let is_versioned = version.is_some_and(|it| u32::from_str_radix(it, 16).is_ok());
                let cache = if is_versioned { "max-age=31536000, immutable" } else { "no-cache" };
                ("200 OK", format!("Content-Type: {kind}\r\nCache-Control: {cache}"), Some(file))
            }
            // The page names its files relative to its folder.
            None if is_plain && !name.contains('.') => {
                ("302 Found", format!("Location: {name}/"), None)
            }
            None => ("404 Not Found", "Content-Type: text/plain".to_owned(), None),
        };
        let length =
            body.as_ref().and_then(|file| file.metadata().ok()).map_or(0, |file| file.len());
        let head = format!(
            "HTTP/1.1 {status}\r\n{headers}\r\nContent-Length: {length}\r\nX-Content-Type-Options: nosniff\r\n\
             Content-Security-Policy: frame-ancestors 'none'\r\nChalklight-Server: {is_open}\r\nConnection: close\r\n\r\n"
        );
        (head, body)
    }
}

/// A request for one of the page's files.
pub(super) struct Download {
    pub page: PageFiles,
    pub path: String,
    /// Whether the page may create matches at this host, which a header tells it.
    pub is_open: bool,
    pub stream: Stream,
    pub _pass: Pass,
}

impl Download {
    /// The file is read a piece at a time, so that slow browsers hold little memory.
    pub(super) async fn send(self) -> Option<()> {
        let Self { page, path, is_open, mut stream, _pass } = self;
        let (head, file) = spawn_blocking(move || page.response(&path, is_open)).await.ok()?;
        let (mut piece, mut file) = (head.into_bytes(), file.map(tokio::fs::File::from_std));
        while !piece.is_empty() {
            timeout(limits::TIME_TO_TAKE, stream.write_all(&piece)).await.ok()?.ok()?;
            piece = Vec::with_capacity(PIECE);
            if let Some(file) = &mut file {
                file.read_buf(&mut piece).await.ok()?;
            }
        }
        hang_up(&mut stream).await;
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_pages_own_kinds_of_file_are_served_and_only_from_its_folder() {
        let outer = tempfile::tempdir().unwrap();
        let folder = outer.path().join("web");
        std::fs::create_dir(&folder).unwrap();
        assert!(PageFiles::open(&folder).unwrap_err().to_string().contains("has no index.html"));
        for name in
            [INDEX, "service-worker.js", "game-0123abcd.bin", "certificate.json", "../secret.js"]
        {
            std::fs::write(folder.join(name), name).unwrap();
        }
        let page = PageFiles::open(&folder).unwrap();
        let get = |path| {
            let (head, file) = page.response(path, true);
            head + &file.map(|file| std::io::read_to_string(file).unwrap()).unwrap_or_default()
        };
        for path in ["/", "/pool/", "/index.html"] {
            assert!(get(path).ends_with("\r\n\r\nindex.html") && get(path).contains("no-cache"));
        }
        assert!(get("/pool/game-0123abcd.bin").contains("immutable"));
        assert!(get("/service-worker.js").contains("no-cache"));
        assert!(get("/pool").contains("Location: pool/\r\n"));
        for path in
            ["/certificate.json", "/../secret.js", "/..%2fsecret.js", "/..\\secret.js", "/.."]
        {
            assert!(get(path).starts_with("HTTP/1.1 404"), "{path}");
        }
    }
}
