//! The fonts that one description leads to, in the order in which they are tried.
//!
//! <https://drafts.csswg.org/css-fonts-4/#font-matching-algorithm>
//!
//! Each step is taken only when text needs it, so no file is opened for a family that is named but
//! never reached.

use std::fmt;
use std::sync::{Arc, Mutex, OnceLock};

use rustc_hash::FxHashMap;
use swivel_properties::font::FontFamily;

use super::description::FontDescription;
use super::library::FaceId;
use super::web::Descriptors;
use super::word::{GlyphSlice, WordCache};
use super::{ScaledFont, Sources, families, lock};
use crate::doubt::{Doubt, Reason};

/// One face to try.
pub(super) struct Candidate {
    /// A position in `Sources::web_faces`.
    web_face: usize,
    font: OnceLock<Option<Arc<ScaledFont>>>,
}

#[derive(Default)]
struct FamilyFonts {
    web: OnceLock<Vec<Candidate>>,
    installed: OnceLock<(Option<Arc<ScaledFont>>, Doubt)>,
}

/// A font, if one could be had, and the doubt that trying for it leaves.
pub(super) struct Attempt<'a> {
    pub(super) font: Option<&'a Arc<ScaledFont>>,
    pub(super) rule: &'a Descriptors,
    pub(super) doubt: Doubt,
}

/// The fonts of an element, with the words that have been shaped in them.
pub(crate) struct FontList {
    sources: Arc<Sources>,
    pub(super) description: FontDescription,
    /// By position in the description's families.
    families: Vec<FamilyFonts>,
    primary: OnceLock<(Arc<ScaledFont>, Doubt)>,
    fallbacks: Mutex<FxHashMap<FaceId, Option<Arc<ScaledFont>>>>,
    words: Mutex<WordCache>,
}

impl FontList {
    pub(super) fn new(sources: Arc<Sources>, description: FontDescription) -> Self {
        Self {
            sources,
            families: description.families.iter().map(|_| FamilyFonts::default()).collect(),
            description,
            primary: OnceLock::new(),
            fallbacks: Mutex::default(),
            words: Mutex::default(),
        }
    }

    /// The first font that has a space in its range, whose metrics a box takes.
    ///
    /// <https://drafts.csswg.org/css-fonts-4/#first-available-font>
    pub(crate) fn primary(&self) -> &Arc<ScaledFont> {
        &self.primary_with_doubt().0
    }

    /// Why a browser may have another primary font.
    pub(crate) fn doubt(&self) -> &Doubt {
        // At size zero all fonts are alike.
        static NONE: Doubt = Doubt::NONE;
        if self.description.size == 0.0 { &NONE } else { &self.primary_with_doubt().1 }
    }

    fn primary_with_doubt(&self) -> &(Arc<ScaledFont>, Doubt) {
        self.primary.get_or_init(|| {
            let mut doubt = Doubt::NONE;
            for attempt in self.attempts(|rule| rule.covers(' ')) {
                doubt.add(&attempt.doubt);
                if let Some(font) = attempt.font {
                    return (font.clone(), doubt);
                }
            }
            doubt.add(
                &Reason::MissingFont(families::name(&self.description.families[0]).into()).into(),
            );
            let any = self.sources.library.last_resort(self.description.style);
            let font = any.and_then(|id| self.scale_installed(id));
            (font.unwrap_or_else(|| Arc::new(ScaledFont::estimate(&self.description))), doubt)
        })
    }

    /// Tries the families in turn. A web font is opened only if `is_wanted` accepts its
    /// descriptors.
    pub(super) fn attempts<'a>(
        &'a self,
        is_wanted: impl Fn(&Descriptors) -> bool + Copy + 'a,
    ) -> impl Iterator<Item = Attempt<'a>> {
        self.description.families.iter().zip(&self.families).flat_map(move |(family, fonts)| {
            let candidates = fonts.web.get_or_init(|| self.web_candidates(family));
            let web = candidates.iter().filter_map(move |candidate| {
                let face = &self.sources.web_faces[candidate.web_face];
                is_wanted(&face.descriptors).then(|| {
                    let (loaded, doubt) = face.load(&self.sources);
                    let scale =
                        |loaded| ScaledFont::new(loaded, &self.description, &face.descriptors);
                    let font =
                        candidate.font.get_or_init(|| loaded.clone().map(scale).map(Arc::new));
                    Attempt { font: font.as_ref(), rule: &face.descriptors, doubt: doubt.clone() }
                })
            });
            // A family's rules hide the installed one, unless they all fail.
            let installed = std::iter::once(()).filter_map(move |()| {
                let has_failed = |it: &Candidate| matches!(it.font.get(), Some(None));
                let is_hidden = !candidates.is_empty()
                    && (!candidates.iter().any(has_failed)
                        || candidates.iter().any(|it| matches!(it.font.get(), Some(Some(_)))));
                (!is_hidden).then(|| self.installed(family, fonts))
            });
            web.chain(installed)
        })
    }

    fn web_candidates(&self, family: &FontFamily) -> Vec<Candidate> {
        let FontFamily::Named(name) = family else { return Vec::new() };
        let faces = self.sources.best_web_faces(name, self.description.style);
        faces.map(|web_face| Candidate { web_face, font: OnceLock::new() }).collect()
    }

    fn installed<'a>(&self, family: &FontFamily, fonts: &'a FamilyFonts) -> Attempt<'a> {
        let (font, doubt) = fonts.installed.get_or_init(|| self.find_installed(family));
        Attempt { font: font.as_ref(), rule: Descriptors::none(), doubt: doubt.clone() }
    }

    fn find_installed(&self, family: &FontFamily) -> (Option<Arc<ScaledFont>>, Doubt) {
        let find = |names: &[&str]| self.sources.library.find(names, self.description.style);
        let id = match family {
            FontFamily::Generic(keyword) => find(families::generic(*keyword)),
            FontFamily::Named(name) => {
                let name = name.to_lowercase();
                find(&[&name]).or_else(|| find(families::aliases(&name)))
            }
        };
        let font = id.and_then(|id| self.scale_installed(id));
        let doubt = match family {
            FontFamily::Named(name) if self.sources.may_be_in_remote_sheet(name) => {
                Reason::RemoteFont(name[..].into()).into()
            }
            FontFamily::Generic(generic) if font.is_none() && families::always_exists(*generic) => {
                Reason::MissingFont(families::name(family).into()).into()
            }
            _ => Doubt::NONE,
        };
        (font, doubt)
    }

    fn scale_installed(&self, id: FaceId) -> Option<Arc<ScaledFont>> {
        let face = self.sources.open_installed(id)?;
        Some(Arc::new(ScaledFont::new(face, &self.description, Descriptors::none())))
    }

    /// The font for a character that none of the families has.
    pub(super) fn fallback(&self, character: char) -> Option<Arc<ScaledFont>> {
        // <https://drafts.csswg.org/css-fonts-4/#char-handling-issues>
        let is_private = matches!(character, '\u{e000}'..='\u{f8ff}' | '\u{f0000}'..);
        let id = self.sources.library.fallback(Some(character).filter(|_| !is_private)?)?;
        lock(&self.fallbacks).entry(id).or_insert_with(|| self.scale_installed(id)).clone()
    }

    /// Shapes a word, or finds it shaped already.
    pub(crate) fn shape(&self, word: &str, is_rtl: bool) -> GlyphSlice {
        lock(&self.words).get_or_shape(self, word, is_rtl)
    }

    /// The advance of a character in the primary font, if that has it.
    pub(crate) fn advance(&self, character: char) -> Option<f64> {
        self.primary().advance(character)
    }
}

impl fmt::Debug for FontList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.description.fmt(f)
    }
}
