//! Decides which servers' certificates to trust, as curl does.

use std::sync::{Arc, OnceLock};

use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::client::{WebPkiServerVerifier, verify_server_name};
use rustls::crypto::{CryptoProvider, verify_tls12_signature, verify_tls13_signature};
use rustls::pki_types::{CertificateDer, ServerName, UnixTime};
use rustls::server::ParsedCertificate;
use rustls::{
    CertificateError, ClientConfig, DigitallySignedStruct, Error, RootCertStore, SignatureScheme,
};

/// Either of these replaces the system's roots.
const ROOT_VARIABLES: [&str; 2] = ["SSL_CERT_FILE", "SSL_CERT_DIR"];

/// The object identifiers of a common name and of alternative names, in DER.
const COMMON_NAME: &[u8] = b"\x06\x03\x55\x04\x03";
const ALTERNATIVE_NAMES: &[u8] = b"\x06\x03\x55\x1d\x11";

#[cfg(feature = "aws-lc")]
fn provider() -> CryptoProvider {
    rustls::crypto::aws_lc_rs::default_provider()
}

#[cfg(not(feature = "aws-lc"))]
#[expect(
    deprecated,
    reason = "only for its lack of post-quantum key exchange, which servers do not require"
)]
fn provider() -> CryptoProvider {
    rustls::crypto::ring::default_provider()
}

/// With `insecure`, any certificate will do.
pub(super) fn config(insecure: bool) -> Result<ClientConfig, Error> {
    let provider = Arc::new(provider());
    let verifier = Verifier {
        provider: provider.clone(),
        insecure,
        trust: OnceLock::new(),
    };

    let mut config = ClientConfig::builder_with_provider(provider)
        .with_safe_default_protocol_versions()?
        .dangerous()
        .with_custom_certificate_verifier(Arc::new(verifier))
        .with_no_client_auth();
    config.alpn_protocols = vec![b"h2".into(), b"http/1.1".into()];
    Ok(config)
}

/// Why a certificate was refused, in a few words, if that is the error.
pub(super) fn certificate_fault(error: &Error) -> Option<String> {
    let fault = match error {
        Error::InvalidCertificate(fault) => fault,
        Error::General(message) => return Some(message.clone()),
        _ => return None,
    };
    let words = match fault {
        CertificateError::Expired | CertificateError::ExpiredContext { .. } => "it has expired",
        CertificateError::NotValidYet | CertificateError::NotValidYetContext { .. } => {
            "it is not valid yet"
        }
        CertificateError::NotValidForName | CertificateError::NotValidForNameContext { .. } => {
            "it is for another host"
        }
        CertificateError::UnknownIssuer | CertificateError::BadSignature => {
            "no known authority has signed it"
        }
        _ if is_authority_as_server(error) => "it is self-signed",
        _ => return Some(fault.to_string()),
    };
    Some(words.into())
}

/// Whether a certificate that is within its dates was refused for saying that
/// it is an authority's, as those of `openssl req -x509` do.
fn is_authority_as_server(error: &Error) -> bool {
    let Error::InvalidCertificate(CertificateError::Other(other)) = error else {
        return false;
    };
    matches!(
        other.0.downcast_ref(),
        Some(webpki::Error::CaUsedAsEndEntity)
    )
}

#[derive(Debug)]
struct Verifier {
    provider: Arc<CryptoProvider>,
    insecure: bool,
    /// Loaded when first needed, since plain http needs no roots.
    trust: OnceLock<Result<Trust, Error>>,
}

#[derive(Debug)]
struct Trust {
    chains: Arc<dyn ServerCertVerifier>,
    /// The certificates that the user named. A server may show one of them as
    /// its own.
    named: Vec<CertificateDer<'static>>,
}

impl Trust {
    fn load(provider: Arc<CryptoProvider>) -> Result<Self, Error> {
        let is_set = |variable| std::env::var_os(variable).is_some_and(|value| !value.is_empty());
        if !ROOT_VARIABLES.into_iter().any(is_set) {
            return Ok(Self {
                chains: Arc::new(rustls_platform_verifier::Verifier::new(provider)?),
                named: Vec::new(),
            });
        }

        let named = rustls_native_certs::load_native_certs().certs;
        let mut roots = RootCertStore::empty();
        roots.add_parsable_certificates(named.iter().cloned());

        let chains = WebPkiServerVerifier::builder_with_provider(roots.into(), provider).build();
        let Ok(chains) = chains else {
            let message = "no certificate can be read from SSL_CERT_FILE or SSL_CERT_DIR";
            return Err(Error::General(message.into()));
        };
        Ok(Self { chains, named })
    }
}

impl ServerCertVerifier for Verifier {
    fn verify_server_cert(
        &self,
        certificate: &CertificateDer<'_>,
        intermediates: &[CertificateDer<'_>],
        host: &ServerName<'_>,
        ocsp: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, Error> {
        if self.insecure {
            return Ok(ServerCertVerified::assertion());
        }
        let trust = self
            .trust
            .get_or_init(|| Trust::load(self.provider.clone()));
        let trust = trust.as_ref().map_err(Clone::clone)?;

        let chains = &trust.chains;
        match chains.verify_server_cert(certificate, intermediates, host, ocsp, now) {
            Err(error) if is_authority_as_server(&error) && trust.named.contains(certificate) => {
                verify_host(certificate, host)
            }
            verdict => verdict,
        }
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        if self.insecure {
            return Ok(HandshakeSignatureValid::assertion());
        }
        let algorithms = &self.provider.signature_verification_algorithms;
        verify_tls12_signature(message, certificate, signature, algorithms)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        if self.insecure {
            return Ok(HandshakeSignatureValid::assertion());
        }
        let algorithms = &self.provider.signature_verification_algorithms;
        verify_tls13_signature(message, certificate, signature, algorithms)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        let algorithms = &self.provider.signature_verification_algorithms;
        algorithms.supported_schemes()
    }
}

/// Checks that a certificate which the user named is for this host. One that
/// has no alternative names goes by its common name.
fn verify_host(
    certificate: &CertificateDer<'_>,
    host: &ServerName<'_>,
) -> Result<ServerCertVerified, Error> {
    let has_alternatives = memchr::memmem::find(certificate, ALTERNATIVE_NAMES).is_some();
    let is_common_name = |name: Vec<u8>| name.eq_ignore_ascii_case(host.to_str().as_bytes());
    if has_alternatives || !common_name(certificate).is_some_and(is_common_name) {
        verify_server_name(&ParsedCertificate::try_from(certificate)?, host)?;
    }
    Ok(ServerCertVerified::assertion())
}

fn common_name(certificate: &CertificateDer<'_>) -> Option<Vec<u8>> {
    let certificate = webpki::EndEntityCert::try_from(certificate).ok()?;
    let subject = certificate.subject();
    let start = memchr::memmem::find(subject, COMMON_NAME)? + COMMON_NAME.len();
    let [_string_type, length, rest @ ..] = &subject[start..] else {
        return None;
    };
    rest.get(..usize::from(*length)).map(Vec::from)
}
