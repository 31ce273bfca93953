//! What relative lengths are relative to.

use crate::Size;

const DEFAULT_FONT_SIZE: f64 = 16.0;
const DEFAULT_VIEWPORT: Size = Size::new(800.0, 600.0);

/// The measures of a font in px, which give the font-relative units their size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FontMetrics {
    pub(crate) size: f64,
    pub(crate) x_height: f64,
    pub(crate) zero_advance: f64,
    pub(crate) cap_height: f64,
    pub(crate) ideograph_advance: f64,
    pub(crate) line_height: f64,
}

impl FontMetrics {
    /// A font of which only the size is known. `ex` and `ch` are 0.5em and `ic` is 1em, as CSS
    /// Values 4 says; `cap` is 0.7em and `lh` is 1.2em, which are typical.
    ///
    /// <https://drafts.csswg.org/css-values-4/#font-relative-lengths>
    pub const fn new(font_size: f64) -> Self {
        Self {
            size: font_size,
            x_height: 0.5 * font_size,
            zero_advance: 0.5 * font_size,
            cap_height: 0.7 * font_size,
            ideograph_advance: font_size,
            line_height: 1.2 * font_size,
        }
    }

    /// The font size, which is `1em`.
    pub const fn size(&self) -> f64 {
        self.size
    }

    /// The measures of the same font at `factor` times the size.
    #[must_use]
    pub const fn scaled(self, factor: f64) -> Self {
        Self {
            size: self.size * factor,
            x_height: self.x_height * factor,
            zero_advance: self.zero_advance * factor,
            cap_height: self.cap_height * factor,
            ideograph_advance: self.ideograph_advance * factor,
            line_height: self.line_height * factor,
        }
    }

    /// Sets the size of `1ex`.
    #[must_use]
    pub const fn with_x_height(self, x_height: f64) -> Self {
        Self { x_height, ..self }
    }

    /// Sets the size of `1ch`.
    #[must_use]
    pub const fn with_zero_advance(self, zero_advance: f64) -> Self {
        Self { zero_advance, ..self }
    }

    /// Sets the size of `1cap`.
    #[must_use]
    pub const fn with_cap_height(self, cap_height: f64) -> Self {
        Self { cap_height, ..self }
    }

    /// Sets the size of `1ic`.
    #[must_use]
    pub const fn with_ideograph_advance(self, ideograph_advance: f64) -> Self {
        Self { ideograph_advance, ..self }
    }

    /// Sets the size of `1lh`.
    #[must_use]
    pub const fn with_line_height(self, line_height: f64) -> Self {
        Self { line_height, ..self }
    }
}

impl Default for FontMetrics {
    /// A 16px font.
    fn default() -> Self {
        Self::new(DEFAULT_FONT_SIZE)
    }
}

/// The fonts and the viewport against which a specified value is computed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Context {
    pub(crate) font: FontMetrics,
    pub(crate) root_font: FontMetrics,
    pub(crate) viewport: Size,
    pub(crate) container_sizes: [Option<f32>; 2],
    pub(crate) zoom: f64,
    pub(crate) is_vertical: bool,
}

impl Context {
    /// A context with 16px fonts.
    pub const fn new(viewport: Size) -> Self {
        let font = FontMetrics::new(DEFAULT_FONT_SIZE);
        Self {
            font,
            root_font: font,
            viewport,
            container_sizes: [None; 2],
            zoom: 1.0,
            is_vertical: false,
        }
    }

    /// Sets the element's font, for `em` and its kin.
    #[must_use]
    pub const fn with_font(self, font: FontMetrics) -> Self {
        Self { font, ..self }
    }

    /// Sets the root element's font, for `rem` and its kin.
    #[must_use]
    pub const fn with_root_font(self, root_font: FontMetrics) -> Self {
        Self { root_font, ..self }
    }

    /// Sets the width and the height that container units are hundredths of. Where there is no
    /// query container, they fall back to the viewport.
    #[must_use]
    pub const fn with_container_sizes(self, container_sizes: [Option<f32>; 2]) -> Self {
        Self { container_sizes, ..self }
    }

    /// Sets the [effective zoom](https://drafts.csswg.org/css-viewport/#zoom-property), by which every
    /// length is multiplied. The fonts and the other sizes here are given without it. The values of
    /// the transform properties leave it to [`Transforms::set_zoom`](crate::Transforms::set_zoom).
    #[must_use]
    pub const fn with_zoom(self, zoom: f64) -> Self {
        Self { zoom, ..self }
    }

    /// Sets whether lines run vertically, which makes `vi` a share of the viewport's height.
    #[must_use]
    pub const fn with_vertical_writing(self, is_vertical: bool) -> Self {
        Self { is_vertical, ..self }
    }

    /// The effective zoom.
    pub const fn zoom(&self) -> f64 {
        self.zoom
    }

    /// The element's font.
    pub const fn font(&self) -> FontMetrics {
        self.font
    }

    /// The size of the viewport.
    pub const fn viewport(&self) -> Size {
        self.viewport
    }
}

impl Default for Context {
    /// 16px fonts in a viewport of 800 × 600.
    fn default() -> Self {
        Self::new(DEFAULT_VIEWPORT)
    }
}
