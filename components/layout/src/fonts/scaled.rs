//! A face with the size and the variations that an element asks for.

use std::fmt;
use std::sync::Arc;

use kurbo::{Affine, BezPath, Rect};

use super::description::FontDescription;
use super::face::Face;
use super::matching::{self, FaceStyle};
use super::metrics::Metrics;
use super::shape::{RawGlyph, Segment};
use super::web::Descriptors;
use super::{Tag, estimate};

/// The lightest weight that counts as bold.
const BOLD: f32 = 600.0;
/// How far synthetic italics lean, in x for each unit of height.
const SLANT: f64 = 0.25;
const OBLIQUE_DEGREES: f32 = 14.0;

/// A font at one size, which draws glyphs.
#[derive(Clone)]
pub struct ScaledFont {
    /// `None` if no font was found, so that advances and metrics are estimated.
    face: Option<Arc<Face>>,
    size: f32,
    /// The em that advances come from.
    pub(super) advance_scale: f64,
    metrics: Metrics,
    /// Those of the `@font-face` rule and of the element.
    pub(super) features: Vec<(Tag, u32)>,
    is_emboldened: bool,
    is_slanted: bool,
    is_monospace_estimate: bool,
}

impl ScaledFont {
    pub(super) fn new(face: Arc<Face>, wanted: &FontDescription, rule: &Descriptors) -> Self {
        let (own, style) = (face.style(), wanted.style);
        let covered = rule.style_or(own);
        let size = adjusted_size(&face, wanted, rule);
        let can_lean = covered.is_slanted
            || own.is_slanted
            || [*b"slnt", *b"ital"].iter().any(|&axis| face.axis(axis).is_some());
        let can_be_bold = covered.weight[1] >= BOLD || own.weight[0] >= BOLD;
        let face = face.varied(&variations(wanted, rule, &covered)).map_or(face, Arc::new);

        let mut design = face.metrics();
        design.ascent = rule.ascent.unwrap_or(design.ascent);
        design.descent = rule.descent.unwrap_or(design.descent);
        design.line_gap = rule.line_gap.unwrap_or(design.line_gap);
        Self {
            metrics: Metrics::new(&design, size, |letter| ink_height(&face, letter)),
            advance_scale: advance_scale(Some(&face), size),
            face: Some(face),
            size,
            features: [&rule.features[..], &wanted.features[..]].concat(),
            is_emboldened: wanted.synthesizes_bold && style.weight >= BOLD && !can_be_bold,
            is_slanted: wanted.synthesizes_slant && style.is_slanted && !can_lean,
            is_monospace_estimate: false,
        }
    }

    pub(super) fn estimate(wanted: &FontDescription) -> Self {
        Self {
            face: None,
            size: wanted.size,
            advance_scale: advance_scale(None, wanted.size),
            metrics: Metrics::new(&estimate::METRICS, wanted.size, |_| None),
            features: Vec::new(),
            is_emboldened: false,
            is_slanted: false,
            is_monospace_estimate: wanted.names_monospace(),
        }
    }

    /// The font whose capitals stand in for missing small capitals.
    pub(super) fn for_small_caps(&self) -> Self {
        const SCALE: f32 = 0.7;
        let size = (self.size * SCALE).round();
        let design = self.face.as_ref().map_or(estimate::METRICS, |face| face.metrics());
        let advance_scale = advance_scale(self.face.as_deref(), size);
        Self { size, advance_scale, metrics: Metrics::new(&design, size, |_| None), ..self.clone() }
    }

    /// The size of an em in pixels.
    pub fn size(&self) -> f32 {
        self.size
    }

    /// Its measures.
    pub fn metrics(&self) -> &Metrics {
        &self.metrics
    }

    /// Whether there was no font at all. Advances are then guessed, and outlines are empty.
    pub fn is_estimate(&self) -> bool {
        self.face.is_none()
    }

    /// A glyph's outline in pixels from its origin, with y downwards. Variations and synthetic
    /// italics are applied. It is empty for a glyph that is only a bitmap.
    pub fn outline(&self, glyph: u32) -> BezPath {
        let outline = self.face.as_ref().map(|face| face.outline(glyph)).unwrap_or_default();
        self.to_pixels() * outline
    }

    /// Whether it has glyphs in colour, such as emoji, which [outlines](Self::outline) do not show.
    pub fn has_color_glyphs(&self) -> bool {
        self.face.as_ref().is_some_and(|face| face.has_color_glyphs())
    }

    /// For synthetic bold, the width of the stroke to draw along each outline. As in Chromium, it
    /// changes no advance.
    pub fn bold_stroke(&self) -> Option<f32> {
        // A 24th of the size at 9px, thinning to a 32nd at 36px.
        let thinning = ((self.size - 9.0) / (36.0 - 9.0)).clamp(0.0, 1.0);
        let share = (1.0 - thinning) / 24.0 + thinning / 32.0;
        self.is_emboldened.then_some(self.size * share)
    }

    fn to_pixels(&self) -> Affine {
        let slant = if self.is_slanted { -SLANT } else { 0.0 };
        Affine::scale(self.size.into()) * Affine::skew(slant, 0.0)
    }

    /// The pixels that a glyph touches, from its origin.
    pub(crate) fn ink(&self, glyph: u32) -> Option<Rect> {
        let ink = self.to_pixels().transform_rect_bbox(self.face.as_ref()?.ink(glyph)?);
        /// Keeps a rounding error from pushing an edge into the next pixel.
        const ROUNDING_ERROR: f64 = 1.0 / 128.0;
        Some(
            ink.inset(f64::from(self.bold_stroke().unwrap_or(0.0)) / 2.0 - ROUNDING_ERROR).expand(),
        )
    }

    /// The advance of a character on its own, if this font has it.
    pub(super) fn advance(&self, character: char) -> Option<f64> {
        let em = match &self.face {
            Some(face) => face.advance(face.glyph(character)?).into(),
            None => estimate::advance(character, self.is_monospace_estimate),
        };
        Some(em * self.advance_scale)
    }

    pub(super) fn has_feature(&self, tag: Tag) -> bool {
        self.face.as_ref().is_some_and(|face| face.has_feature(tag))
    }

    /// The glyphs of a segment in logical order, in em.
    pub(super) fn shape(&self, segment: &Segment) -> Vec<RawGlyph> {
        let guess = |(offset, character): (usize, char)| RawGlyph {
            id: character.into(),
            advance: estimate::advance(character, self.is_monospace_estimate),
            ..RawGlyph::missing(offset)
        };
        match &self.face {
            Some(face) => face.shape(segment),
            None => segment.characters().map(guess).collect(),
        }
    }
}

impl fmt::Debug for ScaledFont {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ScaledFont").field("size", &self.size).finish_non_exhaustive()
    }
}

/// As in Chromium's rasterizer, the size is cut to 64ths of a pixel, and the scale from design units
/// to those is rounded to 16 binary places.
fn advance_scale(face: Option<&Face>, size: f32) -> f64 {
    let units = face.map_or(1.0, |face| f64::from(face.em()));
    let steps = f64::from((size * 64.0).floor());
    (steps * 65536.0 / units).round() * units / 65536.0 / 64.0
}

fn ink_height(face: &Face, letter: char) -> Option<f32> {
    Some(-face.ink(face.glyph(letter)?)?.y0 as f32)
}

/// <https://drafts.csswg.org/css-fonts-5/#font-size-adjust-prop>
fn adjusted_size(face: &Face, wanted: &FontDescription, rule: &Descriptors) -> f32 {
    const LARGEST: f32 = 10_000.0;
    let by_x_height = wanted
        .x_height_ratio
        .and_then(|ratio| Some(ratio / face.metrics().x_height.or_else(|| ink_height(face, 'x'))?));
    let factor = by_x_height.or(rule.size_adjust).filter(|factor| factor.is_finite());
    let size = (wanted.size * factor.unwrap_or(1.0)).clamp(0.0, LARGEST);
    // Chromium keeps two decimals of the size.
    (size * 100.0).floor() / 100.0
}

/// <https://drafts.csswg.org/css-fonts-4/#feature-variation-precedence>
fn variations(
    wanted: &FontDescription,
    rule: &Descriptors,
    covered: &FaceStyle,
) -> Vec<(Tag, f32)> {
    let mut settings = vec![
        (*b"wght", matching::nearest(wanted.style.weight, covered.weight)),
        (*b"wdth", matching::nearest(wanted.style.width, covered.width)),
    ];
    if wanted.style.is_slanted {
        settings.extend([(*b"slnt", -OBLIQUE_DEGREES), (*b"ital", 1.0)]);
    }
    settings.extend(wanted.has_optical_sizing.then_some((*b"opsz", wanted.size)));
    settings.extend(rule.variations.iter().chain(&wanted.variations));
    settings
}
