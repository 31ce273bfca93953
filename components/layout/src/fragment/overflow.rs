//! The part of scrollable overflow that only layout knows:
//! <https://drafts.csswg.org/css-overflow-3/#scrollable>.

use swivel_values::{Point, Rect};

use super::PlacedBox;

impl PlacedBox<'_> {
    /// The bounds of its padding box and of the lines in flow inside it. Those of a scroll
    /// container also take in its children's margins, and its own padding beyond them.
    ///
    /// [`Geometry::scrollable_overflow`](swivel_style::geometry::Geometry::scrollable_overflow)
    /// has the rest: the boxes inside it, with their transforms.
    pub fn in_flow_overflow(self) -> Rect {
        let whole = self.whole();
        let mut bounds = whole.padding_box();
        let mut include = |rect: Rect| {
            bounds = Rect::from_points([bounds.min(), bounds.max(), rect.min(), rect.max()]);
        };
        let is_in_flow = |child: &PlacedBox| !child.node().is_out_of_flow;
        if self.node().is_scroller {
            for child in self.children().filter(is_in_flow) {
                let margin_box = child.whole().border_box().outer_rect(child.whole().margin());
                for rect in child.line_bounds().chain([margin_box]) {
                    include(rect.outer_rect(whole.padding()));
                }
            }
        }
        let mut pending = Vec::from_iter(self.children().filter(is_in_flow));
        while let Some(inner) = pending.pop() {
            inner.line_bounds().for_each(&mut include);
            if !inner.node().is_scroller {
                pending.extend(inner.children().filter(is_in_flow));
            }
        }
        bounds
    }

    fn line_bounds(self) -> impl Iterator<Item = Rect> {
        let node = self.node();
        node.lines.iter().flat_map(|lines| lines.line_bounds()).map(move |line| {
            let corners = [(line.left, line.top), (line.right, line.bottom)];
            Rect::from_points(corners.map(|(x, y)| Point::new(x.into(), y.into())))
                .translate(node.origin.to_vector())
        })
    }
}
