//! The fonts that a document can use without loading them itself: installed ones, and the host's.

use std::fmt;
use std::sync::{Arc, LazyLock, Mutex, OnceLock};

use icu_properties::CodePointSetData;
use icu_properties::props::EmojiPresentation;
use rustc_hash::FxHashMap;

use super::face::Face;
use super::matching::WantedStyle;
use super::{FaceInfo, FontFile, families, lock};

type Lister = Box<dyn FnOnce() -> Catalog + Send>;

/// The faces that families, `local()` and fallback are looked up in. Clones share opened fonts, so
/// one library should serve all documents. The default one is empty.
#[derive(Clone)]
pub struct FontLibrary(Arc<LazyLock<Catalog, Lister>>);

/// A position in a library.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) struct FaceId(usize);

struct Catalog {
    faces: Vec<(FaceInfo, FontFile)>,
    /// Why some files gave no face.
    failures: Vec<String>,
    families: FxHashMap<Box<str>, Vec<FaceId>>,
    fallback_order: OnceLock<Vec<FaceId>>,
    fallbacks: Mutex<FxHashMap<char, Option<FaceId>>>,
}

impl FontLibrary {
    /// `list` is called when text first needs an installed font. Of two faces that fit equally
    /// well, the earlier is used. An error becomes a warning.
    pub fn new(
        list: impl FnOnce() -> Vec<Result<(FaceInfo, FontFile), String>> + Send + 'static,
    ) -> Self {
        Self(Arc::new(LazyLock::new(Box::new(|| {
            let (mut faces, mut failures) = (Vec::new(), Vec::new());
            for entry in list() {
                match entry {
                    Ok(face) => faces.push(face),
                    Err(why) => failures.push(why),
                }
            }
            let mut families = FxHashMap::<_, Vec<_>>::default();
            for (position, (info, _)) in faces.iter().enumerate() {
                for family in info.families() {
                    families.entry(family.into()).or_default().push(FaceId(position));
                }
            }
            Catalog {
                faces,
                failures,
                families,
                fallback_order: OnceLock::new(),
                fallbacks: Mutex::default(),
            }
        }))))
    }

    /// Empty until the library has been needed.
    pub(super) fn failures(&self) -> &[String] {
        LazyLock::get(&self.0).map_or(&[], |catalog| &catalog.failures)
    }

    fn info(&self, id: FaceId) -> &FaceInfo {
        &self.0.faces[id.0].0
    }

    fn ids(&self) -> impl Iterator<Item = FaceId> + use<> {
        (0..self.0.faces.len()).map(FaceId)
    }

    pub(super) fn open(&self, id: FaceId) -> Result<Arc<Face>, String> {
        let (info, file) = &self.0.faces[id.0];
        let family = info.families().next().unwrap_or_default();
        file.face(info.index).map_err(|why| format!("cannot use the font `{family}`: {why}"))
    }

    /// The best face of the first of `names` that exists, itself or as a substitute.
    pub(super) fn find(&self, names: &[&str], wanted: WantedStyle) -> Option<FaceId> {
        let mut names = names.iter().flat_map(|name| families::with_substitutes(name));
        let faces = names.find_map(|name| self.0.families.get(name))?;
        faces.iter().copied().min_by_key(|&id| wanted.mismatch(&self.info(id).style))
    }

    /// <https://drafts.csswg.org/css-fonts-4/#local-font-fallback>
    pub(super) fn find_local(&self, name: &str) -> Option<FaceId> {
        let name = name.to_lowercase();
        self.ids().find(|&id| self.info(id).has_local_name(&name))
    }

    /// Some face for text, where not even the standard family exists.
    pub(super) fn last_resort(&self, wanted: WantedStyle) -> Option<FaceId> {
        let family = self.info(self.fallback('a')?).families().next()?;
        self.find(&[family], wanted)
    }

    /// The face for a character that no named family has. As in Chromium, the wanted style plays
    /// no part: bold and italic are synthesized.
    pub(super) fn fallback(&self, character: char) -> Option<FaceId> {
        *lock(&self.0.fallbacks).entry(character).or_insert_with(|| {
            let is_emoji = CodePointSetData::new::<EmojiPresentation>().contains(character);
            let emoji =
                self.find(if is_emoji { families::EMOJI } else { &[] }, WantedStyle::NORMAL);
            let mut faces = emoji.iter().chain(self.fallback_order());
            faces.find(|&&id| self.info(id).coverage.contains(character)).copied()
        })
    }

    /// The system's sans-serif families first, and plain faces before bold or slanted ones.
    fn fallback_order(&self) -> &[FaceId] {
        self.0.fallback_order.get_or_init(|| {
            let mut order: Vec<_> = self.ids().collect();
            order.sort_by_cached_key(|&id| {
                let info = self.info(id);
                let is_named = |preferred: &&str| info.families().any(|own| own == *preferred);
                let rank = families::SYSTEM_SANS.iter().position(is_named).unwrap_or(usize::MAX);
                (rank, WantedStyle::NORMAL.mismatch(&info.style))
            });
            order
        })
    }
}

impl Default for FontLibrary {
    fn default() -> Self {
        Self::new(Vec::new)
    }
}

impl fmt::Debug for FontLibrary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FontLibrary").finish_non_exhaustive()
    }
}
