//! What replaced elements and form controls bring to layout: a natural size and a baseline.

mod controls;

use taffy::Size;

use crate::image::{Image, NaturalSize};
use crate::{Doubt, snap};
pub(super) use controls::Control;

/// The size of a content box in the absence of any style:
/// <https://drafts.csswg.org/css-images-3/#natural-dimensions>.
#[derive(Clone, Debug, Default)]
pub(crate) struct Natural {
    pub(crate) size: Size<Option<f32>>,
    /// Width over height.
    pub(crate) ratio: Option<f32>,
    pub(crate) baseline: Baseline,
    /// The doubts about the natural width and height. The one about the height covers the ratio
    /// too.
    pub(crate) doubt: Size<Doubt>,
    pub(crate) baseline_doubt: Doubt,
}

/// What a replaced element stands on in a line.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Baseline {
    #[default]
    MarginEdge,
    BorderEdge,
    /// This far below the top of the content box.
    FromTop(f32),
    /// This far below the middle of the content box, as for a line of text in a field.
    FromMiddle(f32),
    /// This far above the bottom of the content box.
    FromBottom(f32),
}

impl Natural {
    /// <https://drafts.csswg.org/css-images-3/#default-object-size>
    pub(crate) const DEFAULT_SIZE: Size<f32> = Size { width: 300.0, height: 150.0 };

    pub(super) fn fixed(width: f32, height: f32) -> Self {
        Self { size: Size::new(width, height), ..Self::default() }
    }

    pub(crate) fn is_doubtful(&self) -> bool {
        self.doubt.width.is_some() || self.doubt.height.is_some() || self.baseline_doubt.is_some()
    }

    /// <https://drafts.csswg.org/css-viewport/#zoom-property>
    pub(super) fn zoomed(self, zoom: f64) -> Self {
        let size = if self.ratio.is_none() {
            self.size.or(Self::DEFAULT_SIZE.map(Some))
        } else {
            self.size
        };
        Self { size: size.map(|length| Some(snap(f64::from(length?) * zoom))), ..self }
    }

    pub(super) fn doubted(self, doubt: &Doubt) -> Self {
        Self { doubt: self.doubt.map(|own| own.and(doubt)), ..self }
    }
}

impl From<NaturalSize> for Natural {
    fn from(natural: NaturalSize) -> Self {
        Self {
            size: Size { width: natural.width.map(snap), height: natural.height.map(snap) },
            ratio: natural.ratio.map(|ratio| ratio as f32),
            ..Self::default()
        }
    }
}

impl From<&Image> for Natural {
    fn from(image: &Image) -> Self {
        image.natural_size().into()
    }
}
