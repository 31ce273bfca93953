//! The images that a document shows: which file each element takes, and how large that is.

mod natural_size;
mod source;
mod srcset;

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::FxHashMap;
use swivel_dom::{Dom, Error, ErrorKind, Resources, Url, Warning};
use swivel_style::{Device, ElementId};

pub use natural_size::NaturalSize;

/// An image that could be read.
#[derive(Clone, Debug)]
pub struct Image {
    url: Arc<Url>,
    natural_size: NaturalSize,
}

impl Image {
    /// Where [`Resources::load`] finds its bytes.
    pub fn url(&self) -> &Url {
        &self.url
    }

    /// Its size in CSS pixels, at the density that `srcset` gives it.
    pub fn natural_size(&self) -> NaturalSize {
        self.natural_size
    }
}

/// What came of an element's image: <https://html.spec.whatwg.org/#img-req-state>.
#[derive(Clone, Debug)]
pub(crate) enum ImageState {
    /// The element names no image.
    Absent,
    Available(Image),
    Broken,
    /// It is on the network, at this URL.
    Remote(Arc<str>),
}

/// Reads the sizes of one document's images when they are first needed, and remembers them.
pub struct Images {
    resources: Resources,
    base: OnceLock<Option<Url>>,
    read: Mutex<Read>,
}

#[derive(Default)]
struct Read {
    /// By the URL as it was written.
    states: FxHashMap<Box<str>, ImageState>,
    warnings: Vec<Warning>,
}

impl Images {
    /// For the document that `resources` belongs to. Make a new one if its `base` element changes.
    pub fn new(resources: Resources) -> Self {
        Self { resources, base: OnceLock::new(), read: Mutex::default() }
    }

    /// The image that an `img`, `input`, `object`, `embed`, `video` or SVG `image` element shows.
    pub fn get(&self, dom: &Dom, element: ElementId, device: &Device) -> Option<Image> {
        match self.state(dom, element, device).0 {
            ImageState::Available(image) => Some(image),
            _ => None,
        }
    }

    /// One for each image so far that is missing or cannot be understood.
    pub fn warnings(&self) -> Vec<Warning> {
        self.lock().warnings.clone()
    }

    /// Also returns the `source` element that the image comes from, if it does.
    pub(crate) fn state(
        &self,
        dom: &Dom,
        element: ElementId,
        device: &Device,
    ) -> (ImageState, Option<ElementId>) {
        let Some(chosen) = source::select(dom, element, device) else {
            return (ImageState::Absent, None);
        };
        let mut state = self.load(chosen.url, dom, element);
        if let ImageState::Available(image) = &mut state {
            image.natural_size = image.natural_size.at_density(chosen.density);
        }
        (state, chosen.source)
    }

    /// The image at a URL that `element` names.
    pub(crate) fn load(&self, reference: &str, dom: &Dom, element: ElementId) -> ImageState {
        /// Keeps a `data:` URL from filling a message.
        const LONGEST_NAME: usize = 100;
        if let Some(known) = self.lock().states.get(reference) {
            return known.clone();
        }
        let base = self.base.get_or_init(|| self.resources.base_url(dom));
        let loaded = self.resources.resolve(reference, base.as_ref()).and_then(|url| {
            let natural_size = self.natural_size(&url)?;
            Ok(natural_size.map(|natural_size| Image { url: url.into(), natural_size }))
        });
        let name = || String::from_iter(reference.trim_ascii().chars().take(LONGEST_NAME));
        let broken = |why: &str| {
            let warning = Warning::new(format!("the image {} is broken: {why}", name()));
            self.lock().warnings.push(warning.on_line(dom.line(element)));
            ImageState::Broken
        };
        let state = match loaded {
            Ok(Some(image)) => ImageState::Available(image),
            // These two can show other documents too.
            Ok(None) if matches!(dom.local_name(element), "object" | "embed") => {
                return ImageState::Absent;
            }
            Ok(None) => broken("it is no PNG, JPEG, GIF, WebP, AVIF, BMP, ICO or SVG file"),
            Err(error) if error.kind() == ErrorKind::Remote => ImageState::Remote(name().into()),
            Err(error) => broken(error.message()),
        };
        self.lock().states.insert(reference.into(), state.clone());
        state
    }

    fn natural_size(&self, url: &Url) -> Result<Option<NaturalSize>, Error> {
        const HEAD_BYTES: usize = 8 << 10;
        let head = self.resources.load_start(url, HEAD_BYTES)?;
        // A loader that cuts files gives just as much as was asked for.
        if head.bytes().len() != HEAD_BYTES {
            return Ok(NaturalSize::of(head.bytes()));
        }
        match NaturalSize::of_head(head.bytes()) {
            None => Ok(NaturalSize::of(self.resources.load(url)?.bytes())),
            size => Ok(size),
        }
    }

    fn lock(&self) -> MutexGuard<'_, Read> {
        self.read.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Images {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Images").field("read", &self.lock().states.len()).finish_non_exhaustive()
    }
}
