//! How documents are loaded.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use swivel_dom::{FileLoader, ResourceLoader, Resources, Url};
use swivel_layout::fonts::FontLibrary;
use swivel_style::{Device, Engine, Registry, Restyle};

use super::boxes::BoxProperties;
use crate::{Dom, Error, Format, fonts, supports};

/// One of the engine's ways to restyle.
pub(super) type Restyler = fn(&mut Engine, &Dom) -> Restyle;

/// What is needed to load a document. One value serves any number of documents and threads.
#[derive(Clone)]
#[must_use]
pub struct Options {
    pub(super) registry: Arc<Registry>,
    pub(super) box_properties: Option<Arc<BoxProperties>>,
    pub(super) device: Device,
    pub(super) format: Option<Format>,
    root: Option<PathBuf>,
    url: Option<Url>,
    loader: Option<Arc<dyn ResourceLoader>>,
    pub(super) sheets: Vec<PathBuf>,
    font_folders: Vec<PathBuf>,
    has_system_fonts: bool,
    pub(super) fonts: FontLibrary,
    pub(super) restyler: Restyler,
}

impl Options {
    /// An 800 × 600 screen, and the bundled layout.
    pub fn new() -> Self {
        Self::with_registry(Registry::new())
    }

    /// Like [`Options::new`], and the properties that were added to `registry` are cascaded too.
    pub fn with_registry(mut registry: Registry) -> Self {
        let properties = BoxProperties::register(&mut registry, None);
        Self::with_properties(registry, Some(properties))
    }

    /// For when no box size matters, or all come from [`Document::set_box`](crate::Document::set_box).
    ///
    /// Styling is quicker, since the properties of layout and SVG shapes are dropped. Other boxes
    /// count as empty, and what rests on them as approximate.
    pub fn without_layout() -> Self {
        Self::with_properties(Registry::new(), None)
    }

    pub(super) fn with_properties(
        mut registry: Registry,
        properties: Option<BoxProperties>,
    ) -> Self {
        supports::answer_for(&mut registry);
        Self {
            registry: Arc::new(registry),
            box_properties: properties.map(Arc::new),
            device: Device::default(),
            format: None,
            root: None,
            url: None,
            loader: None,
            sheets: Vec::new(),
            font_folders: Vec::new(),
            has_system_fonts: true,
            fonts: fonts::library(Vec::new(), true),
            restyler: |engine, dom| engine.restyle(dom),
        }
    }

    /// Sets the viewport and what else media queries ask about.
    pub fn device(mut self, device: Device) -> Self {
        self.device = device;
        self
    }

    /// Styles a large document on the current rayon thread pool, with the same results.
    #[cfg(feature = "parallel")]
    pub fn parallel(self) -> Self {
        Self { restyler: |engine, dom| engine.restyle_in_parallel(dom), ..self }
    }

    /// Sets the syntax, which otherwise follows from the file's extension or else its content.
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// Resolves URLs that start with `/` against `folder`, and loads no file from outside it.
    pub fn root(mut self, folder: impl Into<PathBuf>) -> Self {
        self.root = Some(folder.into());
        self
    }

    /// Adds an author sheet after the document's own. It may lie outside the root folder.
    pub fn sheet(mut self, file: impl Into<PathBuf>) -> Self {
        self.sheets.push(file.into());
        self
    }

    /// Adds the fonts in a folder and below it, as if they were installed. They win over installed
    /// ones of the same name and style. The folder may lie outside the root folder.
    pub fn font_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.font_folders.push(folder.into());
        Self { fonts: fonts::library(self.font_folders.clone(), self.has_system_fonts), ..self }
    }

    /// Leaves the installed fonts out, so that the answers are the same on every machine.
    pub fn without_system_fonts(self) -> Self {
        Self {
            has_system_fonts: false,
            fonts: fonts::library(self.font_folders.clone(), false),
            ..self
        }
    }

    /// Serves sheets, fonts and images from somewhere other than the file system.
    ///
    /// A document that is parsed from a text then lies at `file:///`, unless it is given a
    /// [URL](Options::url) or a root folder.
    ///
    /// ```
    /// use swivel_document::{Document, Error, ErrorKind, Format, Options, Resource, Url};
    ///
    /// let options = Options::new().loader(|url: &Url| match url.path() {
    ///     "/app.css" => Ok(Resource::new("p { scale: 2 }")),
    ///     _ => Err(Error::new(ErrorKind::Io, "it is not in the bundle")),
    /// });
    /// let document = Document::parse("<link rel=stylesheet href=app.css>", Format::Html, &options)?;
    /// assert!(document.warnings().is_empty());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn loader(mut self, loader: impl ResourceLoader + 'static) -> Self {
        self.loader = Some(Arc::new(loader));
        self
    }

    /// Sets the document's own URL, from which relative ones start, in place of that of its file.
    pub fn url(mut self, url: Url) -> Self {
        self.url = Some(url);
        self
    }

    /// For a document in the file at `path`, or in none.
    pub(super) fn resources(&self, path: Option<&Path>) -> Result<Resources, Error> {
        let mut resources = Resources::new(self.loader.clone().unwrap_or(Arc::new(FileLoader)));
        if let Some(root) = &self.root {
            resources = resources.with_root(root)?;
        }
        let top =
            Url::parse("file:///").ok().filter(|_| self.loader.is_some() && self.root.is_none());
        Ok(match (self.url.clone(), path, top) {
            (Some(url), ..) | (None, None, Some(url)) => resources.at_url(url),
            (None, Some(path), _) => resources.at_path(path),
            (None, None, None) => resources,
        })
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { format, root, sheets, .. } = self;
        f.debug_struct("Options")
            .field("format", format)
            .field("root", root)
            .field("sheets", sheets)
            .finish_non_exhaustive()
    }
}
