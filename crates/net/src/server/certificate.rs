//! The certificate by which a window that hosts is known. It is made once, and signed by itself.

use std::path::Path;
use std::sync::Arc;

use anyhow::Context;
use base64::prelude::{BASE64_STANDARD, Engine};
use chalklight_core::files::FileFormat;
use rustls::ServerConfig;
use rustls::pki_types::{CertificateDer, PrivatePkcs8KeyDer};
use serde::{Deserialize, Serialize};
use tokio_rustls::TlsAcceptor;

use super::private;
use crate::Pin;

/// The file's name, within the folder of the hosted matches.
const FILE: &str = "certificate.json";
const FORMAT: FileFormat =
    FileFormat { name: "chalklight-certificate", version: 1, description: "a host's certificate" };
/// The largest file that is read, in bytes.
const LIMIT: usize = 1 << 20;

#[expect(deprecated, reason = "the other provider needs a C build that takes minutes")]
pub(crate) fn cryptography() -> Arc<rustls::crypto::CryptoProvider> {
    Arc::new(rustls::crypto::ring::default_provider())
}

/// The certificate and its key are DER, in Base64.
#[derive(Serialize, Deserialize)]
struct CertificateFile {
    format: String,
    version: u64,
    certificate: String,
    key: String,
}

#[derive(Clone)]
pub struct Certificate {
    pub pin: Pin,
    config: Arc<ServerConfig>,
}

impl Certificate {
    /// Reads the one in `folder`, and makes it first if there is none.
    pub fn open(folder: &Path) -> anyhow::Result<Self> {
        let path = folder.join(FILE);
        if !path.exists() {
            private::folder(folder)?;
            // Another window may have made it at the same moment.
            make(&path).or_else(|error| if path.exists() { Ok(()) } else { Err(error) })?;
        }
        let name = path.display();
        let file = FORMAT.read(&path, LIMIT)?;
        Self::read(&file).with_context(|| format!("{name}: the certificate is damaged"))
    }

    fn read(file: &CertificateFile) -> anyhow::Result<Self> {
        let certificate = CertificateDer::from(BASE64_STANDARD.decode(&file.certificate)?);
        let key = PrivatePkcs8KeyDer::from(BASE64_STANDARD.decode(&file.key)?);
        let pin = Pin::of(&certificate);
        let config = ServerConfig::builder_with_provider(cryptography())
            .with_protocol_versions(&[&rustls::version::TLS13])?
            .with_no_client_auth()
            .with_single_cert(vec![certificate], key.into())?;
        Ok(Self { pin, config: Arc::new(config) })
    }

    pub(super) fn acceptor(&self) -> TlsAcceptor {
        Arc::clone(&self.config).into()
    }
}

fn make(path: &Path) -> anyhow::Result<()> {
    let made = rcgen::generate_simple_self_signed(["chalklight.invalid".to_owned()])?;
    let file = CertificateFile {
        format: FORMAT.name.to_owned(),
        version: FORMAT.version,
        certificate: BASE64_STANDARD.encode(made.cert.der()),
        key: BASE64_STANDARD.encode(made.signing_key.serialize_der()),
    };
    private::create(path, &(serde_json::to_string_pretty(&file)? + "\n"))
}
