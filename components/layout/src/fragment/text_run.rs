//! Glyphs that are set in a row.

use std::sync::Arc;

use smallvec::SmallVec;
use swivel_style::Target;
use swivel_values::Point;
use swivel_values::euclid::default::Vector2D;

use crate::fonts::{GlyphSlice, ScaledFont, Spacing};
use crate::inline::TextStyle;
use crate::tree::BoxId;

/// The part of one text that lies on one line and runs in one direction.
#[derive(Clone, Debug)]
pub struct TextRun {
    target: Target,
    pub(crate) origin: Point,
    width: f32,
    font: Arc<ScaledFont>,
    /// In logical order, each with its distance from the start of the run.
    parts: SmallVec<[(GlyphSlice, f32); 1]>,
    pub(crate) spacing: Spacing,
    pub(crate) inline: Option<BoxId>,
    pub(crate) is_rtl: bool,
}

/// One glyph of a [`TextRun`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Glyph<'a> {
    /// The font that has it, which may be a fallback.
    pub font: &'a ScaledFont,
    /// Its number in that font.
    pub id: u32,
    /// Where its origin goes, in the coordinates of [`TextRun::origin`].
    pub position: Point,
}

impl TextRun {
    pub(crate) fn new(target: Target, style: &TextStyle, origin: Point, width: f32) -> Self {
        let (font, spacing) = (style.fonts().primary().clone(), style.spacing);
        Self {
            target,
            origin,
            width,
            font,
            parts: SmallVec::new(),
            spacing,
            inline: None,
            is_rtl: false,
        }
    }

    /// A text that is shaped as it is, from left to right, at the origin.
    pub(crate) fn of_text(target: Target, style: &TextStyle, text: &str) -> Self {
        let glyphs = style.fonts().shape(text, false);
        let mut run = Self::new(target, style, Point::zero(), glyphs.width(style.spacing) as f32);
        run.push(glyphs, 0.0);
        run
    }

    pub(crate) fn push(&mut self, glyphs: GlyphSlice, distance: f32) {
        if !self.parts.last_mut().is_some_and(|(last, _)| last.join(&glyphs)) {
            self.parts.push((glyphs, distance));
        }
    }

    /// The element or pseudo-element whose style the text has.
    pub fn target(&self) -> Target {
        self.target
    }

    /// The left end of its baseline.
    pub fn origin(&self) -> Point {
        self.origin
    }

    /// How far it reaches to the right.
    pub fn width(&self) -> f64 {
        self.width.into()
    }

    /// The first available font, whose metrics place decorations.
    pub fn font(&self) -> &ScaledFont {
        &self.font
    }

    /// The same run somewhere else.
    #[must_use]
    pub fn translated(self, by: Vector2D<f64>) -> Self {
        Self { origin: self.origin + by, ..self }
    }

    /// Its glyphs, in logical order.
    pub fn glyphs(&self) -> impl Iterator<Item = Glyph<'_>> {
        self.parts.iter().flat_map(move |(slice, distance)| {
            slice.glyphs().iter().zip(self.spans(slice, *distance)).map(
                move |(glyph, [left, _])| {
                    let [x, y] = glyph.offset.map(f64::from);
                    Glyph {
                        font: slice.font(glyph),
                        id: glyph.id,
                        position: Point::new(left + x, self.origin.y + y),
                    }
                },
            )
        })
    }

    /// The left and right ends of the advance of each glyph of a part.
    fn spans<'s>(
        &'s self,
        slice: &'s GlyphSlice,
        distance: f32,
    ) -> impl Iterator<Item = [f64; 2]> + 's {
        slice.glyphs().iter().scan(f64::from(distance), |distance, glyph| {
            let (start, advance) = (*distance, glyph.advance(self.spacing));
            *distance += advance;
            let left = self.origin.x + if self.is_rtl { self.width() - *distance } else { start };
            Some([left, left + advance])
        })
    }

    /// Drops the glyphs that are not wholly between two x, and returns the ends of the rest.
    pub(crate) fn keep_between(&mut self, [min, max]: [f64; 2]) -> Option<[f64; 2]> {
        let (mut parts, mut ends) = (Vec::new(), None::<[f64; 2]>);
        for (slice, distance) in &self.parts {
            let kept = self.spans(slice, *distance).enumerate();
            for (index, [left, right]) in
                kept.filter(|(_, [left, right])| *left >= min && *right <= max)
            {
                ends = Some(
                    ends.map_or([left, right], |[low, high]| [low.min(left), high.max(right)]),
                );
                parts.push((slice.part(index..index + 1), [left, right]));
            }
        }
        let [left, right] = ends.unwrap_or([self.origin.x; 2]);
        let distance =
            |[from, to]: [f64; 2]| (if self.is_rtl { right - to } else { from - left }) as f32;
        self.parts = parts.into_iter().map(|(slice, span)| (slice, distance(span))).collect();
        (self.origin.x, self.width) = (left, (right - left) as f32);
        ends
    }
}
