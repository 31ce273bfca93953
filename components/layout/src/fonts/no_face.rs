//! Takes the place of `face.rs` without the `fonts` feature: no file gives a face.

use kurbo::{BezPath, Rect};

use super::info::FaceInfo;
use super::matching::FaceStyle;
use super::metrics::DesignMetrics;
use super::shape::{RawGlyph, Segment};
use super::{FontBytes, Tag};

const REFUSAL: &str = "Swivel was built without its `fonts` feature";

pub(super) fn unpack(_: FontBytes) -> Result<FontBytes, String> {
    Err(REFUSAL.into())
}

pub(super) fn count(_: &FontBytes) -> u32 {
    0
}

pub(super) enum Face {}

/// Declares methods that cannot be called, since there is no `Face` to call them on.
macro_rules! unreachable_methods {
    ($($name:ident($($argument:ty),*) -> $result:ty;)*) => {$(
        pub(super) fn $name(&self, $(_: $argument),*) -> $result {
            match *self {}
        }
    )*};
}

impl Face {
    pub(super) fn new(_: FontBytes, _: u32) -> Result<Self, String> {
        Err(REFUSAL.into())
    }

    unreachable_methods! {
            varied(&[(Tag, f32)]) -> Option<Self>;
            axis(Tag) -> Option<[f32; 2]>;
            style() -> FaceStyle;
            info(u32) -> FaceInfo;
            em() -> f32;
    metrics() -> DesignMetrics;
            glyph(char) -> Option<u32>;
            advance(u32) -> f32;
            ink(u32) -> Option<Rect>;
            outline(u32) -> BezPath;
            has_feature(Tag) -> bool;
        has_color_glyphs() -> bool;
            shape(&Segment) -> Vec<RawGlyph>;
        }
}
