//! Opens a WebSocket to a host, and says in plain words why that failed.

use std::io::ErrorKind;
use std::sync::Arc;

use chalklight_core::protocol::one_line;
use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::crypto::{WebPkiSupportedAlgorithms, verify_tls12_signature, verify_tls13_signature};
use rustls::pki_types::{CertificateDer, ServerName, UnixTime};
use rustls::{CertificateError, ClientConfig, DigitallySignedStruct, SignatureScheme};
use tokio::net::TcpStream;
use tokio_tungstenite::tungstenite::Error;
use tokio_tungstenite::tungstenite::error::ProtocolError;
use tokio_tungstenite::tungstenite::protocol::WebSocketConfig;
use tokio_tungstenite::{
    Connector, MaybeTlsStream, WebSocketStream, connect_async_tls_with_config,
};

use super::Host;
use super::conversation::LONGEST_MESSAGE;
use crate::Pin;
use crate::server::cryptography;

/// How much of an HTTP error's text is quoted, in characters.
const QUOTED: usize = 120;
const BROKE: &str = "the connection broke";

pub(super) type Socket = WebSocketStream<MaybeTlsStream<TcpStream>>;

/// Connects to `host`. Nothing is sent to a host that has a pin until its certificate has matched it.
pub(super) async fn connect(host: &Host) -> Result<Socket, String> {
    let config = WebSocketConfig::default()
        .max_frame_size(Some(LONGEST_MESSAGE))
        .max_message_size(Some(LONGEST_MESSAGE));
    let connector =
        host.pin.clone().map(pinned).transpose().map_err(|error| explain_tls(&error))?;
    let connected = connect_async_tls_with_config(&host.url, Some(config), true, connector).await;
    connected.map(|(socket, _)| socket).map_err(|error| explain(&error))
}

/// Words that can follow "The host cannot be reached:".
pub(super) fn explain(error: &Error) -> String {
    match error {
        Error::Io(error) => {
            match (error.get_ref().and_then(|it| it.downcast_ref()), error.kind()) {
                (Some(error), _) => explain_tls(error),
                (_, ErrorKind::ConnectionRefused) => "nothing is hosted at that address".to_owned(),
                (
                    _,
                    ErrorKind::UnexpectedEof | ErrorKind::ConnectionReset | ErrorKind::BrokenPipe,
                ) => BROKE.to_owned(),
                _ => error.to_string(),
            }
        }
        Error::Http(response) => {
            let body = String::from_utf8_lossy(response.body().as_deref().unwrap_or_default());
            let is_markup = body.trim_start().starts_with('<');
            let quoted = one_line(body.trim()).chars().take(QUOTED).collect::<String>();
            let words = if is_markup { "" } else { &quoted };
            let answer = format!("it answers {} {words}", response.status());
            answer.trim_end_matches(['.', ' ']).to_owned()
        }
        Error::Protocol(
            ProtocolError::ResetWithoutClosingHandshake | ProtocolError::HandshakeIncomplete,
        ) => BROKE.to_owned(),
        error => error.to_string(),
    }
}

fn explain_tls(error: &rustls::Error) -> String {
    use CertificateError::*;
    let words = match error {
        rustls::Error::InvalidCertificate(fault) => match fault {
            ApplicationVerificationFailure => {
                "another host is at that address, with another certificate"
            }
            Expired | ExpiredContext { .. } => "its certificate has expired",
            NotValidYet | NotValidYetContext { .. } => {
                "its certificate is not valid yet, by this machine's clock"
            }
            NotValidForName | NotValidForNameContext { .. } => {
                "its certificate is for another name"
            }
            _ => "its certificate is not trusted. A window's invitation must end with its pin",
        },
        rustls::Error::InvalidMessage(_) => "it does not speak TLS",
        error => return error.to_string(),
    };
    words.to_owned()
}

fn pinned(pin: Pin) -> Result<Connector, rustls::Error> {
    let provider = cryptography();
    let algorithms = provider.signature_verification_algorithms;
    let config = ClientConfig::builder_with_provider(provider)
        .with_protocol_versions(&[&rustls::version::TLS13])?
        .dangerous()
        .with_custom_certificate_verifier(Arc::new(PinVerifier { pin, algorithms }))
        .with_no_client_auth();
    Ok(Connector::Rustls(Arc::new(config)))
}

/// Accepts one certificate, under any name, from a host that proves it has that certificate's key.
#[derive(Debug)]
struct PinVerifier {
    pin: Pin,
    algorithms: WebPkiSupportedAlgorithms,
}

impl ServerCertVerifier for PinVerifier {
    fn verify_server_cert(
        &self,
        certificate: &CertificateDer,
        _intermediates: &[CertificateDer],
        _name: &ServerName,
        _ocsp: &[u8],
        _now: UnixTime,
    ) -> Result<ServerCertVerified, rustls::Error> {
        match Pin::of(certificate) == self.pin {
            true => Ok(ServerCertVerified::assertion()),
            false => Err(CertificateError::ApplicationVerificationFailure.into()),
        }
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        verify_tls12_signature(message, certificate, signature, &self.algorithms)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        verify_tls13_signature(message, certificate, signature, &self.algorithms)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.algorithms.supported_schemes()
    }
}
