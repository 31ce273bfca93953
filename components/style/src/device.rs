//! What the document is shown on.

use std::fmt;
use std::sync::Arc;

use swivel_values::{FontMetrics, Size};

use crate::Font;
use crate::font_metrics::{LazyMetrics, Measure};

/// The viewport, the answers to media queries, and the host's font metrics.
#[derive(Clone)]
pub struct Device {
    viewport: Size,
    pub(crate) media_type: Box<str>,
    pub(crate) pixel_ratio: f64,
    pub(crate) is_dark: bool,
    pub(crate) reduces_motion: bool,
    measure: Option<Arc<Measure>>,
}

impl Device {
    /// A light desktop screen with a mouse, at one device pixel per CSS pixel.
    ///
    /// A viewport side that is negative or not finite counts as 0.
    pub fn new(viewport: Size) -> Self {
        let device = Self {
            viewport,
            media_type: "screen".into(),
            pixel_ratio: 1.0,
            is_dark: false,
            reduces_motion: false,
            measure: None,
        };
        device.with_viewport(viewport)
    }

    /// The same device after a resize.
    #[must_use]
    pub fn with_viewport(self, viewport: Size) -> Self {
        let side = |length: f64| if length.is_finite() { length.max(0.0) } else { 0.0 };
        Self { viewport: Size::new(side(viewport.width), side(viewport.height)), ..self }
    }

    /// Sets the media type, such as `print`.
    #[must_use]
    pub fn with_media_type(self, media_type: &str) -> Self {
        Self { media_type: media_type.into(), ..self }
    }

    /// Sets the number of device pixels per CSS pixel.
    #[must_use]
    pub fn with_pixel_ratio(self, pixel_ratio: f64) -> Self {
        Self { pixel_ratio, ..self }
    }

    /// Sets whether `prefers-color-scheme` is `dark`.
    #[must_use]
    pub fn with_dark_scheme(self, is_dark: bool) -> Self {
        Self { is_dark, ..self }
    }

    /// Sets whether `prefers-reduced-motion` is `reduce`.
    #[must_use]
    pub fn with_reduced_motion(self, reduces_motion: bool) -> Self {
        Self { reduces_motion, ..self }
    }

    /// Sets who measures fonts for `ex`, `ch`, `cap`, `ic` and `lh`. Without it, they have the
    /// fallbacks of CSS Values. It is called only for the fonts that such a unit may refer to.
    #[must_use]
    pub fn with_font_metrics(
        self,
        measure: impl Fn(&Font) -> FontMetrics + Send + Sync + 'static,
    ) -> Self {
        Self { measure: Some(Arc::new(measure)), ..self }
    }

    /// The size of the viewport in CSS pixels.
    pub fn viewport(&self) -> Size {
        self.viewport
    }

    /// The device pixels in a CSS pixel.
    pub fn pixel_ratio(&self) -> f64 {
        self.pixel_ratio
    }

    /// Whether a media query list, such as that of a `media` attribute, holds. An empty one does.
    pub fn matches_media(&self, queries: &str) -> bool {
        crate::sheet::media_matches(queries, self)
    }

    pub(crate) fn font_metrics(&self, font: &Font) -> LazyMetrics {
        LazyMetrics::new(font, self.measure.as_ref())
    }

    /// Whether the same one [measures fonts](Self::with_font_metrics) for both, or nobody for either.
    pub fn measures_like(&self, other: &Self) -> bool {
        let address =
            |device: &Self| device.measure.as_ref().map(|measure| Arc::as_ptr(measure).addr());
        address(self) == address(other)
    }
}

impl Default for Device {
    /// A viewport of 800 × 600.
    fn default() -> Self {
        Self::new(Size::new(800.0, 600.0))
    }
}

impl fmt::Debug for Device {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Device").field("viewport", &self.viewport).finish_non_exhaustive()
    }
}
