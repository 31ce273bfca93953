//! What inline layout leaves behind.

use crate::tree::BoxId;

/// The lines of one run of inline content, relative to the anonymous block around it.
#[derive(Debug, Default)]
pub(crate) struct LineLayout {
    /// The bounds of the content of each line.
    pub(crate) lines: Vec<taffy::Rect<f32>>,
    pub(crate) inline_boxes: Vec<InlineBoxFragment>,
}

impl LineLayout {
    /// The bounds of the content of each line.
    pub(crate) fn line_bounds(&self) -> impl Iterator<Item = taffy::Rect<f32>> {
        self.lines.iter().copied()
    }

    /// The part of each inline box on each line that it is on.
    pub(crate) fn inline_boxes(&self) -> impl Iterator<Item = InlineBoxFragment> {
        self.inline_boxes.iter().copied()
    }
}

/// The part of an inline box that lies on one line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct InlineBoxFragment {
    pub(crate) id: BoxId,
    /// The border box, before relative positioning.
    pub(crate) rect: taffy::Rect<f32>,
    pub(crate) has_left_edge: bool,
    pub(crate) has_right_edge: bool,
}
