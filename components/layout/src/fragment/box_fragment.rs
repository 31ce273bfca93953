//! The rectangles of the box model: <https://drafts.csswg.org/css-box-3/#box-model>.

use swivel_values::euclid::default::SideOffsets2D;
use swivel_values::{Point, Rect, Size};

/// The used margins, borders and paddings of a box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Edges {
    pub(crate) margin: taffy::Rect<f32>,
    pub(crate) border: taffy::Rect<f32>,
    pub(crate) padding: taffy::Rect<f32>,
}

impl Edges {
    /// From the border box to the content box.
    pub(crate) fn inner(&self) -> taffy::Rect<f32> {
        self.border + self.padding
    }
}

/// A box, or the part of an inline box that lies on one line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoxFragment {
    border_box: Rect,
    pub(crate) edges: Edges,
    has_left_edge: bool,
    has_right_edge: bool,
}

impl BoxFragment {
    pub(crate) fn new(border_box: Rect, edges: Edges) -> Self {
        Self { border_box, edges, has_left_edge: true, has_right_edge: true }
    }

    /// Cuts off the sides at which the box goes on in another line:
    /// <https://drafts.csswg.org/css-break-3/#valdef-box-decoration-break-slice>.
    pub(crate) fn sliced(mut self, has_left_edge: bool, has_right_edge: bool) -> Self {
        for sides in [&mut self.edges.margin, &mut self.edges.border, &mut self.edges.padding] {
            sides.left = if has_left_edge { sides.left } else { 0.0 };
            sides.right = if has_right_edge { sides.right } else { 0.0 };
        }
        Self { has_left_edge, has_right_edge, ..self }
    }

    /// The border box.
    pub fn border_box(&self) -> Rect {
        self.border_box
    }

    /// The border box without the borders.
    pub fn padding_box(&self) -> Rect {
        inset(self.border_box, self.border())
    }

    /// The padding box without the padding.
    pub fn content_box(&self) -> Rect {
        inset(self.padding_box(), self.padding())
    }

    /// The used margins, before they collapse.
    pub fn margin(&self) -> SideOffsets2D<f64> {
        offsets(self.edges.margin)
    }

    /// The widths of the borders. Of a table's collapsed borders, each box has the inner half.
    pub fn border(&self) -> SideOffsets2D<f64> {
        offsets(self.edges.border)
    }

    /// The widths of the padding.
    pub fn padding(&self) -> SideOffsets2D<f64> {
        offsets(self.edges.padding)
    }

    /// Whether the box ends at the left side, and does not go on in another line.
    pub fn has_left_edge(&self) -> bool {
        self.has_left_edge
    }

    /// Whether the box ends at the right side, and does not go on in another line.
    pub fn has_right_edge(&self) -> bool {
        self.has_right_edge
    }
}

fn offsets(sides: taffy::Rect<f32>) -> SideOffsets2D<f64> {
    let sides = sides.map(f64::from);
    SideOffsets2D::new(sides.top, sides.right, sides.bottom, sides.left)
}

fn inset(rect: Rect, by: SideOffsets2D<f64>) -> Rect {
    let size = Size::new(rect.width() - by.horizontal(), rect.height() - by.vertical());
    Rect::new(Point::new(rect.min_x() + by.left, rect.min_y() + by.top), size.max(Size::zero()))
}
