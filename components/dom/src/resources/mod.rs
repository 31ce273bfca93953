//! Resolves a document's URLs, and loads what they lead to.

mod file_url;
mod loader;

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use loader::{FileLoader, Resource, ResourceLoader};
use url::Url;

use crate::{Dom, Error, ErrorKind, limits, read};

/// No system opens a longer path, and every URL would repeat that of a `base`.
const PATH_BYTES: usize = 32 * 1024;

/// One document's access to other files: its URL, its root folder and its loader.
#[derive(Clone)]
pub struct Resources {
    loader: Arc<dyn ResourceLoader>,
    /// The folder that `/` stands for and that nothing may leave, with its links resolved.
    root: Option<PathBuf>,
    url: Option<Url>,
    /// The document's file as the user named it, from which other files get their names.
    path: Option<PathBuf>,
}

impl Resources {
    /// For a document that has no URL yet.
    pub fn new(loader: Arc<dyn ResourceLoader>) -> Self {
        Self { loader, root: None, url: None, path: None }
    }

    /// Makes `/` stand for `folder`, and refuses every file outside it. A document without a URL
    /// counts as lying there.
    ///
    /// # Errors
    /// If there is no such folder.
    pub fn with_root(self, folder: &Path) -> Result<Self, Error> {
        let root =
            folder.canonicalize().map_err(|error| Error::from(error).in_file(Some(folder)))?;
        if !root.is_dir() {
            return Err(
                Error::new(ErrorKind::Io, "the root must be a folder").in_file(Some(folder))
            );
        }
        let url = self.url.or_else(|| Url::from_directory_path(&root).ok());
        Ok(Self { root: Some(root), url, ..self })
    }

    /// Gives the document its URL.
    #[must_use]
    pub fn at_url(self, url: Url) -> Self {
        Self { url: Some(url), path: None, ..self }
    }

    /// Gives the document the URL of a file, which need not exist.
    #[must_use]
    pub fn at_path(self, path: &Path) -> Self {
        Self { url: file_url::from_path(path), path: Some(path.to_owned()), ..self }
    }

    /// The document's own URL.
    pub fn url(&self) -> Option<&Url> {
        self.url.as_ref()
    }

    /// What the URLs in `dom` are relative to. It searches the tree for a `base` element.
    ///
    /// <https://html.spec.whatwg.org/#document-base-url>
    pub fn base_url(&self, dom: &Dom) -> Option<Url> {
        let Some(href) = dom.base_element().and_then(|base| dom.attribute(base, "href")) else {
            return self.url.clone();
        };
        // After a base that is no URL, Chromium resolves no relative URL at all.
        let url = self.resolve(href, self.url()).ok()?;
        if matches!(url.scheme(), "data" | "javascript") { self.url.clone() } else { Some(url) }
    }

    /// Makes a URL absolute, as <https://url.spec.whatwg.org/#concept-url-parser> does.
    ///
    /// # Errors
    /// If it is no URL, or is relative and has no base.
    pub fn resolve(&self, reference: &str, base: Option<&Url>) -> Result<Url, Error> {
        if base.is_some_and(|base| base.as_str().len() > PATH_BYTES) {
            return Url::parse(reference).map_err(|_| refusal("its path is too long"));
        }
        let url = Url::options().base_url(base).parse(reference).map_err(|error| match error {
            url::ParseError::RelativeUrlWithoutBase
            | url::ParseError::RelativeUrlWithCannotBeABaseBase => {
                refusal("there is no file that it could be relative to")
            }
            _ => refusal(format!("it is not a URL: {error}")),
        })?;
        match self.root.as_ref().and_then(|root| Url::from_directory_path(root).ok()) {
            Some(root)
                if is_path_absolute(reference) && url.scheme() == "file" && !url.has_host() =>
            {
                Ok(root.join(&format!(".{}", &url[url::Position::BeforePath..])).unwrap_or(url))
            }
            _ => Ok(url),
        }
    }

    /// The content at a URL.
    ///
    /// # Errors
    /// If the loader fails, if the file lies outside the root folder, or if it is too large.
    pub fn load(&self, url: &Url) -> Result<Resource, Error> {
        self.load_with(url, |url| self.loader.load(url))
    }

    /// Like [`Resources::load`], but it may give just the first `length` bytes instead of all.
    ///
    /// # Errors
    /// As `load`.
    pub fn load_start(&self, url: &Url, length: usize) -> Result<Resource, Error> {
        self.load_with(url, |url| self.loader.load_start(url, length))
    }

    fn load_with(
        &self,
        url: &Url,
        load: impl FnOnce(&Url) -> Result<Resource, Error>,
    ) -> Result<Resource, Error> {
        if url.scheme() == "data" {
            return Resource::from_data_url(url);
        }
        let mut url = url.clone();
        url.set_fragment(None);
        if url.scheme() == "file" && !url.has_host() {
            if url.path().len() > PATH_BYTES {
                return Err(refusal("its path is too long"));
            }
            self.check_inside_root(&file_url::to_path(&url)?)?;
        }
        match load(&url) {
            Ok(resource) if resource.bytes().len() > limits::INPUT_BYTES => {
                Err(limits::too_large())
            }
            Err(error) if error.kind() == ErrorKind::Io && self.seems_to_need_root(&url) => Err(
                refusal(format!("{}; a URL that starts with / may need --root", error.message())),
            ),
            result => result,
        }
    }

    /// Reads a file that the user named. It may lie anywhere, but one that is named as a part of
    /// the site, as by `site/*.html`, must not be a link that leads out of it.
    ///
    /// # Errors
    /// If it is such a link, or as [`read::file`].
    pub fn read_named(&self, path: &Path) -> Result<Vec<u8>, Error> {
        let read = || {
            let absolute = std::path::absolute(path)?;
            let steps = absolute.ancestors().take_while(|step| step.file_name().is_some());
            let mut folders = steps.filter_map(|step| step.parent()?.canonicalize().ok());
            if self.root.as_ref().is_some_and(|root| folders.any(|folder| folder == *root)) {
                self.check_inside_root(&absolute)?;
            }
            read::file(path)
        };
        read().map_err(|error| error.in_file(Some(path)))
    }

    /// How messages name what is at a URL: a file by a path in the style of the document's own.
    pub fn name(&self, url: &Url) -> String {
        let Ok(file) = file_url::to_path(url) else { return url.to_string() };
        let beside_document = || {
            let (named, absolute) = (self.path.as_ref()?, file_url::to_path(self.url()?).ok()?);
            let mut folder = named.parent()?.to_owned();
            // The root folder is skipped: a relative path that climbs all the way up would help
            // nobody.
            for shared in absolute.ancestors().skip(1).filter(|it| it.parent().is_some()) {
                if let Ok(rest) = file.strip_prefix(shared) {
                    return Some(folder.join(rest));
                }
                if folder.file_name().is_none() || !folder.pop() {
                    folder.push("..");
                }
            }
            None
        };
        beside_document().as_ref().unwrap_or(&file).display().to_string()
    }

    fn check_inside_root(&self, path: &Path) -> Result<(), Error> {
        match &self.root {
            Some(root) if !file_url::without_links(path).starts_with(root) => {
                Err(refusal("it lies outside the root folder"))
            }
            _ => Ok(()),
        }
    }

    /// Whether a file is so far from the document that a server's `/` was probably meant.
    fn seems_to_need_root(&self, url: &Url) -> bool {
        let top = |url: &Url| url.path_segments().and_then(|mut it| it.next().map(str::to_owned));
        self.root.is_none() && self.path.is_some() && self.url().and_then(top) != top(url)
    }
}

impl fmt::Debug for Resources {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let url = self.url().map(Url::as_str);
        f.debug_struct("Resources")
            .field("url", &url)
            .field("root", &self.root)
            .finish_non_exhaustive()
    }
}

/// Whether a URL starts with one slash, and not with the two that begin a host.
///
/// <https://url.spec.whatwg.org/#path-absolute-url-string>
fn is_path_absolute(reference: &str) -> bool {
    let significant = reference.trim_start_matches(|c| c <= ' ').chars();
    let mut slashes =
        significant.filter(|c| !matches!(c, '\t' | '\n' | '\r')).map(|c| matches!(c, '/' | '\\'));
    slashes.next() == Some(true) && slashes.next() != Some(true)
}

fn refusal(why: impl Into<String>) -> Error {
    Error::new(ErrorKind::Io, why)
}
