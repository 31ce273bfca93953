//! Where painting gives up. `docs/limits.md` has the same figures.

use std::fmt;

/// Pixels along one side of a picture.
pub(crate) const SIDE: u32 = 1 << 15;
/// Pixels in a picture or a decoded image.
pub(crate) const PIXELS: u64 = 1 << 26;
/// Pixels in all layers that are open at once.
pub(crate) const LAYER_PIXELS: u64 = 1 << 27;
/// Pixels in all decoded images of a page.
pub(crate) const IMAGE_PIXELS: u64 = 1 << 27;
/// Pixels that are drawn, each as often as it is.
pub(crate) const DRAWN_PIXELS: u64 = 1 << 33;
/// Entries in a display list, and SVG elements that are drawn.
pub(crate) const ENTRIES: usize = 1_000_000;
/// How deeply patterns, masks, markers and clip paths may lie in one another.
pub(crate) const RESOURCE_DEPTH: usize = 12;

/// Why there is no picture.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// The picture would have this width and height in pixels, which is nothing or too much.
    Size(f64, f64),
    /// Clips and groups within one another need too much memory.
    TooManyLayers,
    /// The page has too many shapes, or draws over the same pixels too often.
    TooMuchDrawing,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Size(width, height) if width >= 1.0 && height >= 1.0 => write!(
                f,
                "a picture of {} × {} pixels exceeds the limit of {SIDE} on a side and {PIXELS} in all",
                Count(width),
                Count(height)
            ),
            Self::Size(width, height) => {
                write!(f, "a picture of {} × {} pixels is empty", Count(width), Count(height))
            }
            Self::TooManyLayers => write!(
                f,
                "nested clips and translucent or filtered groups exceed the limit of {LAYER_PIXELS} pixels"
            ),
            Self::TooMuchDrawing => {
                write!(
                    f,
                    "the page exceeds the limit of {ENTRIES} shapes or {DRAWN_PIXELS} drawn pixels"
                )
            }
        }
    }
}

impl std::error::Error for Error {}

/// A whole number that may have hundreds of digits.
struct Count(f64);

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 < 1e12 { write!(f, "{}", self.0) } else { write!(f, "{:.1e}", self.0) }
    }
}
