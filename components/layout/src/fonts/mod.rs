//! Finds the fonts for a style, and shapes text with them.
//!
//! A [`FontLibrary`] holds the installed fonts, for any number of documents. A [`FontSet`] adds one
//! document's `@font-face` rules, and is what layout takes. Neither reads a file before some text or
//! length needs it.

mod coverage;
mod description;
mod estimate;
#[cfg_attr(not(feature = "fonts"), path = "no_face.rs")]
mod face;
mod families;
mod file;
mod info;
mod library;
mod list;
mod matching;
mod metrics;
mod scaled;
mod shape;
mod web;
mod word;

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;
use swivel_dom::{Resources, Url, Warning};
use swivel_properties::font::FontFamily;
use swivel_properties::font_face::FontFace;
use swivel_style::{Engine, Font};
use swivel_values::FontMetrics;

pub(crate) use description::{FontDescription, FontKeys};
pub use file::FontFile;
pub use info::FaceInfo;
pub use library::FontLibrary;
pub(crate) use list::FontList;
pub use metrics::{Decoration, Metrics};
pub use scaled::ScaledFont;
pub(crate) use word::{GlyphSlice, Spacing, Takes};

use crate::{Doubt, Properties};
use face::Face;
use library::FaceId;
use matching::WantedStyle;
use web::WebFace;

/// The name of an OpenType script, feature or axis.
type Tag = [u8; 4];
type FontBytes = Arc<dyn AsRef<[u8]> + Send + Sync>;

/// How many lists of fonts or of families are kept. An animated font size would otherwise add one
/// for every frame.
const MOST_LISTS: usize = 4096;

/// The locks guard caches, which a panic elsewhere leaves whole.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The fonts of one document, and the words shaped in them. Clones share both.
#[derive(Clone)]
pub struct FontSet {
    sources: Arc<Sources>,
    lists: Arc<Mutex<FxHashMap<FontDescription, Arc<FontList>>>>,
}

/// Where a document's faces come from.
struct Sources {
    keys: FontKeys,
    library: FontLibrary,
    resources: Resources,
    base_url: Option<Url>,
    web_faces: Vec<WebFace>,
    /// Positions in `web_faces`, by the family's name in lower case.
    web_families: FxHashMap<String, Vec<usize>>,
    /// The URLs of the sheets that were not fetched, as [`letters`].
    remote_sheets: Vec<String>,
    /// By the text of `font-family`.
    families: Mutex<FxHashMap<Box<str>, Arc<[FontFamily]>>>,
    files: Mutex<FxHashMap<Url, FontFile>>,
    warnings: Mutex<Vec<Warning>>,
}

/// What a document says of its fonts.
#[derive(Clone, Debug, PartialEq)]
pub struct FontRules {
    faces: Vec<FontFace>,
    /// What the URLs of a sheet without a URL are relative to.
    base_url: Option<Url>,
    remote_sheets: Vec<Url>,
}

impl FontRules {
    /// The `@font-face` rules of an engine's sheets. `remote_sheets` are those that were not fetched,
    /// since font services name their families in the URL.
    pub fn new(
        engine: &Engine,
        properties: &Properties,
        base_url: impl FnOnce() -> Option<Url>,
        remote_sheets: Vec<Url>,
    ) -> Self {
        let faces: Vec<_> = engine.at_rules(properties.fonts.rule).into_iter().cloned().collect();
        Self { base_url: if faces.is_empty() { None } else { base_url() }, faces, remote_sheets }
    }
}

impl FontSet {
    /// The files of `rules` come through `resources`.
    pub fn new(
        properties: &Properties,
        library: FontLibrary,
        resources: Resources,
        rules: FontRules,
    ) -> Self {
        let mut web_families = FxHashMap::<_, Vec<_>>::default();
        for (position, face) in rules.faces.iter().enumerate() {
            web_families.entry(face.family.to_lowercase()).or_default().push(position);
        }
        let sources = Sources {
            keys: properties.fonts,
            library,
            resources,
            base_url: rules.base_url,
            web_faces: rules.faces.into_iter().map(WebFace::new).collect(),
            web_families,
            remote_sheets: rules
                .remote_sheets
                .iter()
                .map(|url| letters(&url.as_str().replace("%20", "")))
                .collect(),
            families: Mutex::default(),
            files: Mutex::default(),
            warnings: Mutex::default(),
        };
        Self { sources: Arc::new(sources), lists: Arc::default() }
    }

    /// The sizes of `ex`, `ch`, `cap`, `ic` and `lh`, for
    /// [`Device::with_font_metrics`](swivel_style::Device::with_font_metrics). With no font at all,
    /// they are the fallbacks of CSS Values.
    ///
    /// <https://drafts.csswg.org/css-values-4/#font-relative-lengths>
    pub fn font_metrics(&self, font: &Font) -> FontMetrics {
        let (list, size) = (self.list_of(font), font.size());
        let metrics = list.primary().metrics();
        if list.primary().is_estimate() {
            return FontMetrics::new(size);
        }
        FontMetrics::new(size)
            .with_x_height(metrics.x_height.into())
            .with_cap_height(metrics.cap_height.into())
            .with_zero_advance(list.advance('0').unwrap_or(size / 2.0))
            .with_ideograph_advance(list.advance('水').unwrap_or(size))
            .with_line_height(metrics.line_spacing.into())
    }

    /// Why a browser may have other [metrics](Self::font_metrics).
    pub fn doubt(&self, font: &Font) -> Doubt {
        self.list_of(font).doubt().clone()
    }

    /// The fonts that were needed so far and could not be used.
    pub fn warnings(&self) -> Vec<Warning> {
        let of_library = self.sources.library.failures().iter().map(Warning::new);
        of_library.chain(lock(&self.sources.warnings).clone()).collect()
    }

    fn list_of(&self, font: &Font) -> Arc<FontList> {
        self.list(self.describe(font, false, None))
    }

    pub(crate) fn describe(
        &self,
        font: &Font,
        is_letter_spaced: bool,
        language: Option<Arc<str>>,
    ) -> FontDescription {
        let families = self.sources.families_of(font);
        FontDescription::new(font, families, &self.sources.keys, is_letter_spaced, language)
    }

    pub(crate) fn list(&self, description: FontDescription) -> Arc<FontList> {
        let mut lists = lock(&self.lists);
        if lists.len() > MOST_LISTS {
            lists.clear();
        }
        let new = |description: &FontDescription| {
            FontList::new(self.sources.clone(), description.clone())
        };
        lists
            .entry(description)
            .or_insert_with_key(|description| Arc::new(new(description)))
            .clone()
    }
}

impl fmt::Debug for FontSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FontSet")
            .field("rules", &self.sources.web_faces.len())
            .finish_non_exhaustive()
    }
}

impl Sources {
    /// A page has hundreds of styles, but only a few values of `font-family` to parse.
    fn families_of(&self, font: &Font) -> Arc<[FontFamily]> {
        let (mut known, text) = (lock(&self.families), font.family().unwrap_or_default());
        if let Some(families) = known.get(text) {
            return families.clone();
        }
        if known.len() > MOST_LISTS {
            known.clear();
        }
        known.entry(text.into()).or_insert(description::families(font)).clone()
    }

    /// The rules of a family that fit best. They differ in `unicode-range`, and the last comes first.
    ///
    /// <https://drafts.csswg.org/css-fonts-4/#composite-fonts>
    fn best_web_faces(&self, family: &str, wanted: WantedStyle) -> impl Iterator<Item = usize> {
        let faces = self.web_families.get(&family.to_lowercase()).map_or(&[][..], Vec::as_slice);
        let style = |face: usize| self.web_faces[face].descriptors.style();
        let best = faces.iter().rev().map(|&face| style(face)).min_by_key(|it| wanted.mismatch(it));
        faces.iter().rev().copied().filter(move |&face| Some(style(face)) == best)
    }

    /// Whether the URL of a remote sheet names a family, as in `css?family=Open+Sans`.
    fn may_be_in_remote_sheet(&self, family: &str) -> bool {
        if self.remote_sheets.is_empty() {
            return false;
        }
        let family = letters(family);
        !family.is_empty() && self.remote_sheets.iter().any(|url| url.contains(&family))
    }

    fn open_installed(&self, id: FaceId) -> Option<Arc<Face>> {
        self.library.open(id).map_err(|why| self.warn(why)).ok()
    }

    fn warn(&self, message: String) {
        let mut warnings = lock(&self.warnings);
        if !warnings.iter().any(|known| known.message() == message) {
            warnings.push(Warning::new(message));
        }
    }
}

/// The letters and digits of a text, in lower case.
fn letters(text: &str) -> String {
    text.chars()
        .filter(char::is_ascii_alphanumeric)
        .map(|letter| letter.to_ascii_lowercase())
        .collect()
}
