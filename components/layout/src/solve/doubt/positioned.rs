//! Doubt in absolutely positioned boxes: insets cut them off from the flow, but not from their
//! containing block.

use taffy::{LengthPercentageAuto, Line};

use super::sizes::is_relative;
use super::{Tracer, Width, when};
use crate::Doubt;
use crate::tree::{BoxId, Formatting};

/// A box and its containing block on one axis.
struct Axis {
    inset: Line<LengthPercentageAuto>,
    margin: Line<LengthPercentageAuto>,
    /// Whether the box moves with its own size though both insets are given, or neither is.
    is_aligned: bool,
}

impl Axis {
    fn is_stretched(&self) -> bool {
        !self.inset.start.is_auto() && !self.inset.end.is_auto()
    }

    /// `container` holds the doubts about the containing block's start and size.
    fn position(&self, in_flow: Doubt, size: &Doubt, container: [&Doubt; 2]) -> Doubt {
        let [start, extent] = container;
        if self.inset.start.is_auto() && self.inset.end.is_auto() {
            return in_flow.and(&when(self.is_aligned, size));
        }
        let is_from_end = self.inset.start.is_auto()
            || self.is_stretched() && (self.margin.start.is_auto() || self.is_aligned);
        let is_relative = is_relative(self.inset.start) || is_relative(self.margin.start);
        start.clone().and(&when(is_from_end || is_relative, extent)).and(&when(is_from_end, size))
    }
}

impl Tracer<'_, '_> {
    /// On entry, the box's `x` and `y` are about its static position.
    pub(super) fn out_of_flow(&mut self, id: BoxId) {
        let (tree, style) = (self.tree, &self.tree.style(id).taffy);
        let container = tree.containing_block_of_out_of_flow(id);
        let mut outer = self.rect(container).clone();
        if matches!(tree[container].formatting, Formatting::Grid) && self.is_placed_in_grid(id) {
            let tracks = self.content_width(container).and(&self.notes(container).content_height);
            outer = crate::RectDoubt::all(&outer.origin().and(&outer.size()).and(&tracks));
        }
        let (parent, in_flow) = (&tree.style(tree[id].parent).taffy, self.rect(id).clone());
        let is_aligned = matches!(parent.display, taffy::Display::Flex | taffy::Display::Grid)
            && !super::flex::packs_at_top_left(parent);
        let has_no_insets =
            |inset: Line<LengthPercentageAuto>| inset.start.is_auto() && inset.end.is_auto();
        let axis = |inset, margin, is_self_aligned: bool| Axis {
            inset,
            margin,
            is_aligned: is_self_aligned || is_aligned && has_no_insets(inset),
        };
        let horizontal = axis(
            style.inset.horizontal_components(),
            style.margin.horizontal_components(),
            style.justify_self.is_some() || parent.direction.is_rtl(),
        );
        let vertical = axis(
            style.inset.vertical_components(),
            style.margin.vertical_components(),
            style.align_self.is_some(),
        );

        let area = self.fragments.placed(container).whole().padding_box();
        let room = match style.inset.left.is_auto() && !style.inset.right.is_auto() {
            true => self.border_box(id).max_x() - area.min_x(),
            false => area.max_x() - self.border_box(id).min_x(),
        };
        let available = Width::given(outer.width.clone(), room as f32);
        let width =
            self.width_in(id, &available, horizontal.is_stretched() && !style.item_is_replaced);
        self.visit(id, width, None);

        let fills_height =
            vertical.is_stretched() && style.size.height.is_auto() && !style.item_is_replaced;
        if fills_height && tree[id].measured.is_none() {
            self.rect(id).height = outer.height.clone().and(&self.sources(id).size.height);
        } else if self.notes(id).height_follows_parent_height {
            self.rect(id).height.add(&outer.height);
            if self.takes_width_from_height(id) {
                self.rect(id).width.add(&outer.height);
            }
        }
        let (moved, rect) = (self.sources(id).position, self.rect(id));
        rect.x = horizontal.position(in_flow.x, &rect.width, [&outer.x, &outer.width]).and(&moved);
        rect.y = vertical.position(in_flow.y, &rect.height, [&outer.y, &outer.height]).and(&moved);
        rect.y.add(&when(is_relative(style.margin.top), &outer.width));
    }

    fn is_placed_in_grid(&self, id: BoxId) -> bool {
        let style = &self.tree.style(id).taffy;
        style.grid_row != Line::default() || style.grid_column != Line::default()
    }
}
