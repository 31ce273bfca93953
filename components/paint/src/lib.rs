//! A reference painter for Swivel: it draws a laid-out document into pixels.
//!
//! ```text
//! Geometry::paint_steps + fragments ─ record ─▶ Drawing ─ rasterize ─▶ Picture
//! ```
//!
//! Order, matrices, clips and groups all come from the public
//! [`Geometry`](swivel_style::geometry::Geometry), so a reftest of this painter tests what an
//! embedder gets. What it cannot draw is named in [`Drawing::warnings`].
//!
//! Most programs want `Styled::render` of `swivel-document`, which fills in a [`Page`].

mod bitmap;
mod boxes;
mod convert;
mod display_list;
mod effects;
mod images;
mod limits;
mod picture;
mod properties;
mod raster;
mod recorder;
mod snapping;
mod svg;
mod text;

use std::fmt;

use swivel_dom::{Dom, Resources, Url, Warning};
use swivel_layout::{FragmentTree, Image, SvgBoxes, TextRun};
use swivel_style::geometry::Boxes;
use swivel_style::{ElementId, Engine, Target};
use swivel_values::{Matrix, Size};

use display_list::DisplayList;
pub use limits::Error;
pub use picture::{AnimatedPng, Picture};
pub use properties::{Properties, USER_AGENT_SHEET};

/// A styled and laid-out document, and the way to what it refers to.
pub trait Page {
    /// The tree.
    fn dom(&self) -> &Dom;

    /// The styles, which [`properties`](Self::properties) are among.
    fn engine(&self) -> &Engine;

    /// The keys to the properties.
    fn properties(&self) -> &Properties;

    /// The boxes and scroll offsets that geometry asks for.
    fn boxes(&self) -> &dyn Boxes;

    /// The CSS boxes and their text.
    fn fragments(&self) -> &FragmentTree;

    /// The shapes of SVG content.
    fn svg(&self) -> &SvgBoxes<'_>;

    /// The image that an `img` element or one like it shows.
    fn image(&self, element: ElementId) -> Option<Image>;

    /// A line of text in the font of an element, such as the value of a field.
    fn label(&self, target: Target, text: &str) -> Option<TextRun>;

    /// Loads images and frames.
    fn resources(&self) -> &Resources;

    /// Draws a document that this one holds, at `scale` pixels to the CSS pixel.
    ///
    /// # Errors
    /// If it cannot be loaded. The page goes on without it, and warns with the error's message.
    fn draw_embedded(
        &self,
        embedded: &Embedded<'_>,
        scale: f64,
    ) -> Result<Drawing, swivel_dom::Error>;
}

/// A document within a page.
#[derive(Debug)]
#[non_exhaustive]
pub struct Embedded<'a> {
    /// What its URLs are relative to.
    pub url: Option<&'a Url>,
    /// Its content.
    pub bytes: &'a [u8],
    /// The size of its viewport.
    pub size: Size,
    /// Whether it is an SVG image, which fills the viewport and may load no file. If not, it is the
    /// document of a frame.
    pub is_image: bool,
}

/// All that is to be drawn of a page, as shapes.
pub struct Drawing {
    list: DisplayList,
    viewport: Size,
    scale: f64,
    warnings: Vec<Warning>,
}

impl Drawing {
    /// Records a page for a picture of `scale` pixels to the CSS pixel, to whose pixels the edges
    /// of boxes are snapped.
    pub fn new(page: &dyn Page, scale: f64) -> Self {
        let (list, warnings) = recorder::record(page, scale);
        Self { list, viewport: page.engine().device().viewport(), scale, warnings }
    }

    /// What is left out or drawn otherwise than in a browser, each once, with the first line that
    /// has it.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The viewport's pixels, on white.
    ///
    /// # Errors
    /// If the picture is too large, or too much work.
    pub fn rasterize(&self) -> Result<Picture, Error> {
        let white = Picture::white(self.viewport, self.scale)?;
        let view = Matrix::scaling(self.scale, self.scale, 1.0);
        raster::Rasterizer::default().draw(&self.list, white.0, view).map(Picture)
    }
}

impl fmt::Debug for Drawing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Drawing").field("entries", &self.list.entries.len()).finish_non_exhaustive()
    }
}
