//! The digest by which a window's certificate is known.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::secret;

/// The signs of a pin, which hold 130 bits.
const PIN: usize = 26;

/// The first `count` bytes of the SHA-256 digest of `bytes`, as signs.
pub(crate) fn digest(bytes: &[u8], count: usize) -> String {
    secret::spelt(&Sha256::digest(bytes)[..count])
}

/// The digest of a certificate. It is no secret.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Pin(String);

impl Pin {
    /// `certificate` is in DER.
    pub fn of(certificate: &[u8]) -> Self {
        Self(digest(certificate, PIN))
    }
}

impl FromStr for Pin {
    type Err = String;

    fn from_str(typed: &str) -> Result<Self, String> {
        let pin = secret::read_signs(typed, PIN).map(Self);
        pin.ok_or(format!("The pin of the host's certificate must have {PIN} letters and digits."))
    }
}

impl TryFrom<String> for Pin {
    type Error = String;

    fn try_from(typed: String) -> Result<Self, String> {
        typed.parse()
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
