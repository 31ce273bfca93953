//! Reads and parses sheets, with those that they import.

use std::path::Path;

use encoding_rs::Encoding;
use rustc_hash::{FxHashMap, FxHashSet};
use swivel_style::{Registry, SheetSource, Stylesheet};

use crate::load::encoding;
use crate::load::url::{Location, NO_BASE, Site};
use crate::{Error, ErrorKind, limits};

/// How much of a URL a message quotes. A `data:` URL can be megabytes long.
const QUOTED_URL_CHARS: usize = 200;
/// What a smaller sheet counts as when it is loaded again, for the work of opening it.
const LEAST_REPEATED_BYTES: usize = 1024;

/// What the URLs in a document or sheet are resolved against, and their files' default encoding.
#[derive(Clone)]
pub(super) struct Referrer {
    pub(super) base: Location,
    pub(super) encoding: &'static Encoding,
}

/// One round of loading, within which the limits are counted.
pub(super) struct Fetcher<'a> {
    site: &'a Site,
    registry: &'a Registry,
    is_quirks_mode: bool,
    /// The files read so far, by the names that their sheets were given.
    referrers: FxHashMap<String, Referrer>,
    seen: FxHashSet<Location>,
    bytes: usize,
    repeated_bytes: usize,
    pub(super) refusal: Option<Error>,
}

impl<'a> Fetcher<'a> {
    pub(super) fn new(site: &'a Site, registry: &'a Registry, is_quirks_mode: bool) -> Self {
        let (referrers, seen) = Default::default();
        Self {
            site,
            registry,
            is_quirks_mode,
            referrers,
            seen,
            bytes: 0,
            repeated_bytes: 0,
            refusal: None,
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
        let bytes = self.site.read_named(path)?;
        Ok(self.decode(&bytes, Location::of_file(path), encoding_rs::UTF_8))
    }

    /// Reads what a URL leads to, or says why it cannot be had.
    pub(super) fn fetch(&mut self, url: &str, referrer: &Referrer) -> Result<SheetSource, String> {
        let location = self.site.resolve(url, &referrer.base);
        let bytes = match self.refusal.clone() {
            Some(refusal) => Err(refusal),
            None => self.site.read(&location).and_then(|bytes| self.count(&location, bytes)),
        };
        match bytes {
            Ok(bytes) => Ok(self.decode(&bytes, location, referrer.encoding)),
            Err(error) => {
                let cause = error.message().to_owned();
                if error.kind() == ErrorKind::Limit {
                    self.refusal.get_or_insert(error.in_file(location.path().as_deref()));
                }
                Err(cause)
            }
        }
    }

    fn count(&mut self, location: &Location, bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
        self.bytes += bytes.len();
        if location.path().is_some() && !self.seen.insert(location.clone()) {
            self.repeated_bytes += bytes.len().max(LEAST_REPEATED_BYTES);
        }
        if self.bytes > limits::INPUT_BYTES {
            Err(limits::too_large())
        } else if self.repeated_bytes > limits::REPEATED_SHEET_BYTES {
            Err(limits::too_many_repeats())
        } else {
            Ok(bytes)
        }
    }

    fn decode(
        &mut self,
        bytes: &[u8],
        location: Location,
        fallback: &'static Encoding,
    ) -> SheetSource {
        let (text, encoding) = encoding::decode_sheet(bytes, fallback);
        let (name, base) = match (location.path(), location) {
            (Some(path), location) => (path.display().to_string(), location),
            // Sheets of one name count as a cycle, so each `data:` sheet gets its own.
            (None, _) => (format!("data URL {}", self.referrers.len() + 1), NO_BASE),
        };
        let source = SheetSource::new(text).url(&name).quirks_mode(self.is_quirks_mode);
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
