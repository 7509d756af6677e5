//! What one player sends another: a host's address and a match's code, as one word.

use std::fmt;
use std::str::FromStr;

use tokio_tungstenite::tungstenite::http::Uri;

use crate::server::secret::read_code;

const FORM: &str = "An invitation looks like ws://192.168.1.5:7147#7k2mx0ct9f4bqw3e.";
/// What chat programs and people put round a link.
const WRAPPING: [char; 11] = ['"', '\'', '`', '<', '>', '(', ')', '“', '”', '.', ','];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Invitation {
    pub url: String,
    pub code: String,
}

/// A host's address as it was typed, with `ws://` or `wss://` before it.
pub(crate) fn host_url(typed: &str) -> Result<String, String> {
    let typed = typed.trim();
    let (scheme, rest) = typed.split_once("://").unwrap_or(("ws", typed));
    let scheme = match scheme.to_ascii_lowercase().as_str() {
        "ws" | "http" => "ws",
        "wss" | "https" => "wss",
        _ => return Err(format!("{typed:?} must begin with ws:// or wss://.")),
    };
    let url = format!("{scheme}://{rest}");
    match url.parse::<Uri>().ok().filter(|uri| uri.host().is_some_and(|host| !host.is_empty())) {
        Some(_) => Ok(url),
        None => Err(format!("{typed:?} is not the address of a host.")),
    }
}

impl FromStr for Invitation {
    type Err = String;

    fn from_str(typed: &str) -> Result<Self, String> {
        let typed =
            typed.trim_matches(|sign: char| sign.is_whitespace() || WRAPPING.contains(&sign));
        let (address, code) = typed.rsplit_once(['#', '/']).unwrap_or_default();
        let code = read_code(code).ok_or(format!("This has no match's code at its end. {FORM}"))?;
        Ok(Self { url: host_url(address).map_err(|cause| format!("{cause} {FORM}"))?, code })
    }
}

impl fmt::Display for Invitation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}#{}", self.url, self.code)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_invitation_reads_as_people_paste_it() {
        let read = |typed: &str| typed.parse::<Invitation>().map(|it| it.to_string());
        for typed in [
            "ws://10.0.0.2:7147#7k2mx0ct9f4bqw3e",
            " <ws://10.0.0.2:7147/7K2MX0CT9F4BQW3E>.\r\n",
            "“10.0.0.2:7147#7k2mx0ct9f4bqw3e”\u{a0}",
            "HTTP://10.0.0.2:7147#7k2mx0ct9f4bqw3e",
        ] {
            assert_eq!(read(typed).unwrap(), "ws://10.0.0.2:7147#7k2mx0ct9f4bqw3e");
        }
        let proxied = "wss://[::1]:8443/pool/#7k2mx0ct9f4bqw3e";
        assert_eq!(read(proxied).unwrap(), proxied);
        for wrong in
            ["", "7k2mx0ct9f4bqw3e", "ws://a", "#7k2mx0ct9f4bqw3e", "file://a/7k2mx0ct9f4bqw3e"]
        {
            assert!(read(wrong).unwrap_err().ends_with(FORM), "{wrong}");
        }
    }
}
