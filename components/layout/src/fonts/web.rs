//! The faces that `@font-face` rules declare.
//!
//! <https://drafts.csswg.org/css-fonts-4/#font-face-rule>

use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use swivel_dom::{ErrorKind, Url};
use swivel_properties::font_face::{FontFace, FontSource};

use super::description::{feature, is_slanted, variation};
use super::face::Face;
use super::matching::{FaceStyle, NORMAL_WEIGHT, NORMAL_WIDTH};
use super::{FontFile, Sources, Tag, lock};
use crate::doubt::{Doubt, Reason};

/// What a rule says of its face. `None` leaves it to the file.
pub(super) struct Descriptors {
    weight: Option<[f32; 2]>,
    width: Option<[f32; 2]>,
    is_slanted: Option<bool>,
    /// Empty for all characters.
    unicode_range: Vec<RangeInclusive<u32>>,
    pub(super) features: Vec<(Tag, u32)>,
    pub(super) variations: Vec<(Tag, f32)>,
    pub(super) size_adjust: Option<f32>,
    /// These three are in em.
    pub(super) ascent: Option<f32>,
    pub(super) descent: Option<f32>,
    pub(super) line_gap: Option<f32>,
}

impl Descriptors {
    /// Those of a face that has no rule.
    pub(super) fn none() -> &'static Self {
        static NONE: OnceLock<Descriptors> = OnceLock::new();
        NONE.get_or_init(|| Self::new(&FontFace::default()))
    }

    fn new(rule: &FontFace) -> Self {
        let ends = |range: &RangeInclusive<f64>| [*range.start() as f32, *range.end() as f32];
        let share = |percent: Option<f64>| percent.map(|percent| (percent / 100.0) as f32);
        Self {
            weight: rule.weight.as_ref().map(ends),
            width: rule.width.as_ref().map(ends),
            is_slanted: rule.style.as_ref().map(|range| is_slanted(*range.start())),
            unicode_range: rule.unicode_range.clone(),
            features: rule.feature_settings.iter().copied().map(feature).collect(),
            variations: rule.variation_settings.iter().copied().map(variation).collect(),
            size_adjust: share(rule.size_adjust),
            ascent: share(rule.ascent_override),
            descent: share(rule.descent_override),
            line_gap: share(rule.line_gap_override),
        }
    }

    pub(super) fn covers(&self, character: char) -> bool {
        self.unicode_range.is_empty()
            || self.unicode_range.iter().any(|it| it.contains(&character.into()))
    }

    pub(super) fn style_or(&self, otherwise: FaceStyle) -> FaceStyle {
        FaceStyle {
            weight: self.weight.unwrap_or(otherwise.weight),
            width: self.width.unwrap_or(otherwise.width),
            is_slanted: self.is_slanted.unwrap_or(otherwise.is_slanted),
        }
    }

    /// The style for matching, which must not open the file.
    pub(super) fn style(&self) -> FaceStyle {
        self.style_or(FaceStyle {
            weight: [NORMAL_WEIGHT; 2],
            width: [NORMAL_WIDTH; 2],
            is_slanted: false,
        })
    }
}

pub(super) struct WebFace {
    pub(super) rule: FontFace,
    pub(super) descriptors: Descriptors,
    loaded: OnceLock<(Option<Arc<Face>>, Doubt)>,
}

impl WebFace {
    pub(super) fn new(rule: FontFace) -> Self {
        Self { descriptors: Descriptors::new(&rule), rule, loaded: OnceLock::new() }
    }

    /// The face of the first source that gives one. A remote source before it leaves a doubt.
    ///
    /// <https://drafts.csswg.org/css-fonts-4/#font-face-loading>
    pub(super) fn load(&self, sources: &Sources) -> &(Option<Arc<Face>>, Doubt) {
        self.loaded.get_or_init(|| {
            let (mut doubt, family) = (Doubt::NONE, &self.rule.family);
            let face = self.rule.sources.iter().find_map(|source| match source {
                FontSource::Local(name) => {
                    sources.open_installed(sources.library.find_local(name)?)
                }
                FontSource::Url { url, format, .. }
                    if is_usable(url.reference(), format.as_deref()) =>
                {
                    let reason = match fetch(sources, url) {
                        Ok(Some(face)) => return Some(face),
                        Ok(None) => Reason::RemoteFont(family[..].into()),
                        Err(why) => {
                            let is_inline = url.reference().starts_with("data:");
                            let name = if is_inline { "a data: URL" } else { url.reference() };
                            sources.warn(format!(
                                "the font `{family}` cannot be loaded from {name}: {why}"
                            ));
                            // The page was made for this font, which its server may well have.
                            Reason::MissingFont(family[..].into())
                        }
                    };
                    doubt.add(&reason.into());
                    None
                }
                _ => None,
            });
            (face, doubt)
        })
    }
}

/// Browsers skip the formats that were only for Internet Explorer and early phones.
fn is_usable(url: &str, format: Option<&str>) -> bool {
    match format.map(|format| format.trim_end_matches("-variations")) {
        Some(format) => ["collection", "opentype", "truetype", "woff", "woff2"].contains(&format),
        None => !url.to_ascii_lowercase().ends_with(".eot"),
    }
}

/// `None` for a file on the network.
fn fetch(sources: &Sources, url: &swivel_properties::Url) -> Result<Option<Arc<Face>>, String> {
    let base = url.base().and_then(|base| Url::parse(base).ok());
    let url =
        sources.resources.resolve(url.reference(), base.as_ref().or(sources.base_url.as_ref()));
    let url = url.map_err(|error| error.message().to_owned())?;
    // One file often serves several weights.
    let mut files = lock(&sources.files);
    if let Some(file) = files.get(&url) {
        return file.face(0).map(Some);
    }
    let resource = match sources.resources.load(&url) {
        Err(error) if error.kind() == ErrorKind::Remote => return Ok(None),
        result => result.map_err(|error| error.message().to_owned())?,
    };
    let bytes = resource.bytes().to_vec();
    files.entry(url).or_insert(FontFile::new(|| Ok(bytes))).face(0).map(Some)
}
