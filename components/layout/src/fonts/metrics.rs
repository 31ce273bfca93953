//! The measures of a font, as designed and as Chromium rounds them.

/// What a face says of itself, in em.
#[derive(Clone, Copy, Debug)]
pub(super) struct DesignMetrics {
    pub(super) ascent: f32,
    pub(super) descent: f32,
    pub(super) line_gap: f32,
    pub(super) x_height: Option<f32>,
    pub(super) cap_height: Option<f32>,
    pub(super) average_width: Option<f32>,
    pub(super) max_width: f32,
    /// The height of its top above the baseline, and its thickness.
    pub(super) underline: Option<[f32; 2]>,
    pub(super) strikeout: Option<[f32; 2]>,
}

/// The measures of a font at one size, in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Metrics {
    /// How far the content area reaches above the baseline, in whole pixels.
    pub ascent: f32,
    /// How far it reaches below, in whole pixels.
    pub descent: f32,
    /// The height of a line under `line-height: normal`, in whole pixels.
    pub line_spacing: f32,
    /// The height of a lower-case x.
    pub x_height: f32,
    /// The height of capitals.
    pub cap_height: f32,
    /// The average advance, which sizes text fields.
    pub average_char_width: f32,
    /// The width of the box around all glyphs.
    pub max_char_width: f32,
    /// Where the font wants an underline.
    pub underline: Decoration,
    /// Where the font wants a line through its text.
    pub strikeout: Decoration,
}

/// A line that a font suggests for `text-decoration`, in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Decoration {
    /// From the baseline down to its top edge.
    pub offset: f32,
    /// Its height.
    pub thickness: f32,
}

impl Metrics {
    /// `ink_height` gives the height of a letter in em, for fonts that do not state it.
    pub(super) fn new(
        design: &DesignMetrics,
        size: f32,
        ink_height: impl Fn(char) -> Option<f32>,
    ) -> Self {
        let [ascent, descent, line_gap] =
            [design.ascent, design.descent, design.line_gap].map(|em| (em * size).round());
        let scaled = |em: Option<f32>| em.map(|em| em * size);
        // Chromium takes these from hinted outlines, which lie on whole pixels.
        let x_height = scaled(design.x_height).or_else(|| Some(scaled(ink_height('x'))?.ceil()));
        let cap_height =
            scaled(design.cap_height).or_else(|| Some(scaled(ink_height('H'))?.round()));
        let decoration = |line: Option<[f32; 2]>, usual_top| {
            let [top, thickness] = line.unwrap_or([usual_top, 0.05]);
            Decoration { offset: -top * size, thickness: thickness * size }
        };
        Self {
            ascent,
            descent,
            line_spacing: ascent + descent + line_gap,
            x_height: x_height.unwrap_or(0.56 * ascent),
            cap_height: cap_height.unwrap_or(ascent),
            average_char_width: design.average_width.unwrap_or(0.5) * size,
            max_char_width: design.max_width * size,
            underline: decoration(design.underline, -0.1),
            strikeout: decoration(design.strikeout, 0.3),
        }
    }
}
