//! Reads and parses sheets, with those that they import.

use std::path::Path;

use encoding_rs::Encoding;
use rustc_hash::{FxHashMap, FxHashSet};
use swivel_dom::{Resource, Resources, Url, limits};
use swivel_style::{Registry, SheetSource, Stylesheet};

use crate::{Error, ErrorKind};

/// The most mebibytes of sheets that are linked or imported for a second time or more.
const REPEATED_MIB: usize = 32;
/// How much of a URL a message quotes. A `data:` URL can be megabytes long.
const QUOTED_URL_CHARS: usize = 200;
/// What a smaller sheet counts as when it is loaded again, for the work of opening it.
const LEAST_REPEATED_BYTES: usize = 1024;

/// What the URLs in a document or sheet are resolved against, and their files' default encoding.
#[derive(Clone)]
pub(super) struct Referrer {
    pub(super) base: Option<Url>,
    pub(super) encoding: &'static Encoding,
}

/// One round of loading, within which the limits are counted.
pub(super) struct Fetcher<'a> {
    resources: &'a Resources,
    registry: &'a Registry,
    is_quirks_mode: bool,
    /// The files read so far, by the names that their sheets were given.
    referrers: FxHashMap<String, Referrer>,
    seen: FxHashSet<String>,
    bytes: usize,
    repeated_bytes: usize,
    pub(super) refusal: Option<Error>,
    /// The sheets that are on the network.
    pub(super) remote: Vec<Url>,
}

impl<'a> Fetcher<'a> {
    pub(super) fn new(
        resources: &'a Resources,
        registry: &'a Registry,
        is_quirks_mode: bool,
    ) -> Self {
        let (referrers, seen) = Default::default();
        Self {
            resources,
            registry,
            is_quirks_mode,
            referrers,
            seen,
            bytes: 0,
            repeated_bytes: 0,
            refusal: None,
            remote: Vec::new(),
        }
    }

    /// Parses a sheet whose own imports are relative to `referrer`.
    pub(super) fn parse(&mut self, source: SheetSource, referrer: &Referrer) -> Stylesheet {
        let source = source.quirks_mode(self.is_quirks_mode);
        Stylesheet::parse_with_imports(source, self.registry, |url, importer| {
            let referrer =
                importer.and_then(|name| self.referrers.get(name)).unwrap_or(referrer).clone();
            self.fetch(url, &referrer)
        })
    }

    /// Reads a file that the user named, wherever it lies.
    pub(super) fn open(&mut self, path: &Path) -> Result<SheetSource, Error> {
        let resource = Resource::new(self.resources.read_named(path)?);
        let url = self.resources.clone().at_path(path).url().cloned();
        Ok(self.decode(resource, path.display().to_string(), url, encoding_rs::UTF_8))
    }

    /// Reads what a URL leads to, or says why it cannot be had.
    pub(super) fn fetch(&mut self, href: &str, referrer: &Referrer) -> Result<SheetSource, String> {
        let cause = |error: &Error| error.message().to_owned();
        let url = self.resources.resolve(href, referrer.base.as_ref()).map_err(|it| cause(&it))?;
        let name = match url.scheme() {
            // Sheets of one name count as a cycle, so each `data:` sheet gets its own.
            "data" => format!("data URL {}", self.referrers.len() + 1),
            _ => self.resources.name(&url),
        };
        match self.load(&url, &name) {
            Ok(resource) => Ok(self.decode(resource, name, Some(url), referrer.encoding)),
            Err(error) if error.kind() == ErrorKind::Limit => {
                Err(cause(self.refusal.get_or_insert(error.in_file(Some(Path::new(&name))))))
            }
            Err(error) => {
                self.remote.extend((error.kind() == ErrorKind::Remote).then_some(url));
                Err(cause(&error))
            }
        }
    }

    fn load(&mut self, url: &Url, name: &str) -> Result<Resource, Error> {
        self.refusal.clone().map_or(Ok(()), Err)?;
        let resource = self.resources.load(url)?;
        self.count(name, resource.bytes().len())?;
        // https://html.spec.whatwg.org/#link-type-stylesheet:content-type
        let is_css = |it: &str| matches!(it, "text/css" | "application/x-unknown-content-type");
        match resource.mime_type().filter(|it| !is_css(it) && !self.is_quirks_mode) {
            Some(other) => Err(Error::new(ErrorKind::Io, format!("it is {other}, not text/css"))),
            None => Ok(resource),
        }
    }

    fn count(&mut self, name: &str, bytes: usize) -> Result<(), Error> {
        self.bytes += bytes;
        if !self.seen.insert(name.to_owned()) {
            self.repeated_bytes += bytes.max(LEAST_REPEATED_BYTES);
        }
        if self.bytes > limits::INPUT_BYTES {
            Err(limits::too_large())
        } else if self.repeated_bytes > REPEATED_MIB << 20 {
            let message = format!(
                "sheets that are loaded again and again exceed the limit of {REPEATED_MIB} MiB"
            );
            Err(Error::new(ErrorKind::Limit, message))
        } else {
            Ok(())
        }
    }

    fn decode(
        &mut self,
        resource: Resource,
        name: String,
        base: Option<Url>,
        environment: &'static Encoding,
    ) -> SheetSource {
        let (text, encoding) = resource.into_sheet(environment);
        let mut source = SheetSource::new(text).url(&name).quirks_mode(self.is_quirks_mode);
        if let Some(base) = base.as_ref().filter(|base| !base.cannot_be_a_base()) {
            source = source.base_url(base.as_str());
        }
        self.referrers.insert(name, Referrer { base, encoding });
        source
    }
}

/// The start of a URL, in quotes.
pub(super) fn quote(url: &str) -> String {
    match url.char_indices().nth(QUOTED_URL_CHARS) {
        Some((end, _)) => format!("{:?}…", &url[..end]),
        None => format!("{url:?}"),
    }
}
