//! Where the bytes behind a URL come from.

use data_url::DataUrl;
use encoding_rs::Encoding;
use url::Url;

use super::file_url;
use crate::load::encoding;
use crate::{Error, ErrorKind, read};

/// Serves the sheets, fonts and images that a document refers to. A closure is one too.
///
/// It is not asked for `data:` URLs, nor for a file outside the root folder.
pub trait ResourceLoader: Send + Sync {
    /// The content at an absolute URL, which has no fragment.
    ///
    /// # Errors
    /// If it cannot be had. The document goes on without it, and warns with the error's message.
    fn load(&self, url: &Url) -> Result<Resource, Error>;

    /// Like [`load`](Self::load), but it may give just the first `length` bytes instead of all. The
    /// size of an image mostly needs no more.
    ///
    /// # Errors
    /// As `load`.
    fn load_start(&self, url: &Url, length: usize) -> Result<Resource, Error> {
        let _ = length;
        self.load(url)
    }
}

impl<F: Fn(&Url) -> Result<Resource, Error> + Send + Sync> ResourceLoader for F {
    fn load(&self, url: &Url) -> Result<Resource, Error> {
        self(url)
    }
}

/// The default loader. It reads regular local files, and never opens a connection.
#[derive(Clone, Copy, Debug, Default)]
pub struct FileLoader;

impl ResourceLoader for FileLoader {
    fn load(&self, url: &Url) -> Result<Resource, Error> {
        read::file(&file_url::to_path(url)?).map(Resource::new)
    }

    fn load_start(&self, url: &Url, length: usize) -> Result<Resource, Error> {
        read::file_start(&file_url::to_path(url)?, length).map(Resource::new)
    }
}

/// What a URL led to.
#[derive(Clone, Debug)]
pub struct Resource {
    bytes: Vec<u8>,
    mime_type: Option<String>,
    charset: Option<&'static Encoding>,
}

impl Resource {
    /// Content of no stated type, as that of a file is.
    pub fn new(bytes: impl Into<Vec<u8>>) -> Self {
        Self { bytes: bytes.into(), mime_type: None, charset: None }
    }

    /// States the type as a `Content-Type` header does, such as `text/css; charset=utf-8`.
    #[must_use]
    pub fn with_content_type(self, content_type: &str) -> Self {
        let Ok(mime) = content_type.parse::<data_url::mime::Mime>() else { return self };
        let charset = mime.get_parameter("charset").map(str::as_bytes);
        Self {
            mime_type: Some(format!("{}/{}", mime.type_, mime.subtype)),
            charset: charset.and_then(Encoding::for_label),
            ..self
        }
    }

    /// <https://fetch.spec.whatwg.org/#data-urls>
    pub(super) fn from_data_url(url: &Url) -> Result<Self, Error> {
        let malformed = || Error::new(ErrorKind::Io, "the data URL is malformed");
        let url = DataUrl::process(url.as_str()).map_err(|_| malformed())?;
        let (bytes, _) = url.decode_to_vec().map_err(|_| malformed())?;
        Ok(Self::new(bytes).with_content_type(&url.mime_type().to_string()))
    }

    /// The content.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The content, without a copy.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// The stated type in lower case and without parameters, such as `text/css`.
    pub fn mime_type(&self) -> Option<&str> {
        self.mime_type.as_deref()
    }

    /// The content as a style sheet, and its encoding. `environment` is the encoding of what refers
    /// to it, and counts only if the sheet states none.
    pub fn decode_sheet(&self, environment: &'static Encoding) -> (String, &'static Encoding) {
        self.clone().into_sheet(environment)
    }

    /// Like [`Resource::decode_sheet`], without a copy of a sheet in UTF-8.
    pub fn into_sheet(self, environment: &'static Encoding) -> (String, &'static Encoding) {
        encoding::decode_sheet(self.bytes, self.charset, environment)
    }
}
