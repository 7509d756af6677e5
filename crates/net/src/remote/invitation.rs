//! What one player sends another: a host and a match's code, as one word.

use std::fmt;
use std::str::FromStr;

use http::Uri;

use crate::pin::digest;
use crate::secret::{read_code, read_signs};
use crate::{Pin, USUAL_PORT};

const FORM: &str = "An invitation looks like wss://192.168.1.5:7147#CODE.PIN.";
/// What chat programs and people put round a link.
const WRAPPING: [char; 11] = ['"', '\'', '`', '<', '>', '(', ')', '“', '”', '.', ','];
/// What stands before a listing, in place of a code.
const ASK: &str = "ask-";
/// The signs of a listing.
const LISTING: usize = 8;

/// Where a host is, and how it is known.
#[derive(Clone, Debug, PartialEq)]
pub struct Host {
    pub url: String,
    /// The pin of a window's certificate. A server has none, and is known by its address.
    pub pin: Option<Pin>,
}

/// What names a match.
#[derive(Clone, Debug, PartialEq)]
pub enum Admission {
    /// Whoever has it may come in.
    Code(String),
    /// The name under which a match is listed. It is public, so whoever uses it must ask to be let in.
    Listing(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Invitation {
    pub host: Host,
    pub admission: Admission,
}

/// What the local network's list calls the match with this code. The code cannot be found from it.
pub fn listing_of(code: &str) -> String {
    digest(code.as_bytes(), LISTING)
}

pub(super) fn read_listing(typed: &str) -> Option<String> {
    read_signs(typed, LISTING)
}

impl Host {
    /// Reads an address as it was typed. With no port it is the game's own, unless the address is
    /// a web server's: it has a path, or begins with `http://`, or is encrypted with no pin.
    pub fn read(typed: &str, pin: Option<Pin>) -> Result<Self, String> {
        let typed = typed.trim();
        let (scheme, rest) = typed.split_once("://").unwrap_or(("ws", typed));
        let (scheme, is_web) = match scheme.to_ascii_lowercase().as_str() {
            "ws" | "wss" | "http" | "https" if pin.is_some() => ("wss", false),
            "ws" => ("ws", false),
            "http" => ("ws", true),
            "wss" | "https" => ("wss", true),
            _ => return Err(format!("{typed:?} must begin with ws:// or wss://.")),
        };
        let url = format!("{scheme}://{rest}");
        let wrong = || format!("{typed:?} is not the address of a host.");
        let uri = url.parse::<Uri>().map_err(|_| wrong())?;
        let authority = uri.authority().filter(|it| !it.host().is_empty()).ok_or_else(wrong)?;
        let url = match authority.port_u16() {
            None if authority.as_str() != authority.host() => return Err(wrong()),
            None if !is_web && uri.path() == "/" => format!("{scheme}://{authority}:{USUAL_PORT}"),
            _ => url,
        };
        Ok(Self { url, pin })
    }

    /// Whether a secret that `self` gave may be sent to `other`.
    pub(crate) fn is(&self, other: &Self) -> bool {
        let place = |host: &Self| {
            let uri = host.url.parse::<Uri>().ok()?;
            Some((uri.authority()?.clone(), uri.path().trim_end_matches('/').to_owned()))
        };
        let keeps_encryption = other.url.starts_with("wss") || !self.url.starts_with("wss");
        match &self.pin {
            Some(pin) => other.pin.as_ref() == Some(pin),
            // A pin would take the place of the certificate that the system vouches for.
            None if self.url.starts_with("wss") && other.pin.is_some() => false,
            None => keeps_encryption && place(self).is_some() && place(self) == place(other),
        }
    }
}

impl Admission {
    pub fn is_for(&self, code: &str) -> bool {
        match self {
            Self::Code(own) => own == code,
            Self::Listing(listing) => *listing == listing_of(code),
        }
    }
}

impl Invitation {
    /// The link to the page that its host serves. A browser is seated by it, and a window reads it too.
    pub fn to_page(&self) -> String {
        let folder = self.host.url.replacen("ws", "http", 1);
        let url = format!("{}/", folder.trim_end_matches('/'));
        Self { host: Host { url, pin: None }, admission: self.admission.clone() }.to_string()
    }
}

impl FromStr for Invitation {
    type Err = String;

    fn from_str(typed: &str) -> Result<Self, String> {
        let typed =
            typed.trim_matches(|sign: char| sign.is_whitespace() || WRAPPING.contains(&sign));
        let (address, tail) = typed.rsplit_once(['#', '/']).unwrap_or_default();
        let (code, pin) =
            tail.split_once('.').map_or((tail, None), |(code, pin)| (code, Some(pin)));
        let admission = match code.strip_prefix(ASK) {
            Some(listing) => read_listing(listing).map(Admission::Listing),
            None => read_code(code).map(Admission::Code),
        };
        let read = || {
            let admission = admission.ok_or("This has no match's code at its end.")?;
            let host = Host::read(address, pin.map(str::parse).transpose()?)?;
            Ok(Self { host, admission })
        };
        read().map_err(|cause: String| format!("{cause} {FORM}"))
    }
}

impl fmt::Display for Invitation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Host { url, pin } = &self.host;
        match &self.admission {
            Admission::Code(code) => write!(formatter, "{url}#{code}")?,
            Admission::Listing(listing) => write!(formatter, "{url}#{ASK}{listing}")?,
        }
        pin.iter().try_for_each(|pin| write!(formatter, ".{pin}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PIN: &str = "0123456789abcdefghjkmnpqrs";

    fn read(typed: &str) -> Result<String, String> {
        typed.parse::<Invitation>().map(|it| it.to_string())
    }

    #[test]
    fn an_invitation_reads_as_people_paste_it() {
        for typed in [
            "ws://10.0.0.2:7147#7k2mx0ct9f4bqw3e",
            " <ws://10.0.0.2:7147/7K2MX0CT9F4BQW3E>.\r\n",
            "“10.0.0.2:7147#7k2mx0ct9f4bqw3e”\u{a0}",
            "HTTP://10.0.0.2:7147#7k2mx0ct9f4bqw3e",
            "10.0.0.2#7k2mx0ct9f4bqw3e",
            "ws://10.0.0.2/#7k2mx0ct9f4bqw3e",
        ] {
            assert_eq!(read(typed).unwrap(), "ws://10.0.0.2:7147#7k2mx0ct9f4bqw3e");
        }
        for kept in ["wss://[::1]:8443/pool/", "wss://pool.example.org", "ws://example.org/pool"] {
            let kept = format!("{kept}#7k2mx0ct9f4bqw3e");
            assert_eq!(read(&kept).unwrap(), kept);
        }
        for wrong in [
            "",
            "7k2mx0ct9f4bqw3e",
            "ws://a",
            "#7k2mx0ct9f4bqw3e",
            "file://a/7k2mx0ct9f4bqw3e",
            "ws://a:71470#7k2mx0ct9f4bqw3e",
            "wss://a#7k2mx0ct9f4bqw3e.0123",
        ] {
            assert!(read(wrong).unwrap_err().ends_with(FORM), "{wrong}");
        }
    }

    #[test]
    fn a_link_to_the_page_leads_a_window_to_the_same_host() {
        for (host, page) in [
            ("a", "http://a:7147/"),
            ("https://a/pool", "https://a/pool/"),
            ("http://a/", "http://a/"),
        ] {
            let invitation: Invitation = format!("{host}#7k2mx0ct9f4bqw3e").parse().unwrap();
            assert_eq!(invitation.to_page(), format!("{page}#7k2mx0ct9f4bqw3e"));
            let read: Invitation = invitation.to_page().parse().unwrap();
            assert!(read.host.is(&invitation.host) && read.admission == invitation.admission);
        }
    }

    #[test]
    fn an_invitation_with_a_pin_is_encrypted_however_it_begins() {
        for address in ["wss://10.0.0.2:7147", "ws://10.0.0.2", "10.0.0.2"] {
            for admission in ["7k2mx0ct9f4bqw3e", "ask-7k2mx0ct"] {
                let typed = format!("({address}#{admission}.{PIN}).");
                assert_eq!(read(&typed).unwrap(), format!("wss://10.0.0.2:7147#{admission}.{PIN}"));
            }
        }
    }

    #[test]
    fn a_window_is_known_by_its_pin_and_a_server_by_its_address() {
        let host =
            |url, pin: Option<&str>| Host::read(url, pin.map(|it| it.parse().unwrap())).unwrap();
        let other_pin = PIN.replace('0', "z");
        for (one, other, is_the_same) in [
            (host("a:1", Some(PIN)), host("b:2", Some(PIN)), true),
            (host("a:1", Some(PIN)), host("a:1", Some(&other_pin)), false),
            (host("a:1", Some(PIN)), host("a:1", None), false),
            (host("a:1", None), host("ws://A:1/", None), true),
            (host("a:1", None), host("a:2", None), false),
            (host("a:1/one", None), host("a:1/two", None), false),
            (host("a:1", None), host("a:1", Some(PIN)), true),
            (host("wss://a:1", None), host("ws://a:1", None), false),
            (host("wss://a:1", None), host("a:1", Some(PIN)), false),
        ] {
            assert_eq!(one.is(&other), is_the_same, "{one:?} and {other:?}");
        }
    }
}
