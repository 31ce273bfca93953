//! Completes a parent's request where taffy's algorithms know less than browsers, or differ.

use taffy::{AvailableSpace, LayoutInput, MaybeMath, RequestedAxis, RunMode, Size};

use super::Solver;
use super::cache::wants_only_width;
use crate::snap;
use crate::tree::{BoxId, Formatting};

impl Solver<'_> {
    pub(super) fn complete(&mut self, id: BoxId, mut input: LayoutInput) -> LayoutInput {
        let (tree, layout_box) = (self.tree, &self.tree[id]);
        if input.axis == RequestedAxis::Vertical {
            input.axis = RequestedAxis::Both;
        }
        // Measuring a block of known size would skip the margins that its children add to its own.
        if input.vertical_margins_are_collapsible.start && !wants_only_width(&input) {
            input.run_mode = RunMode::PerformLayout;
        }
        // Heights never shrink to fit.
        input.available_space.height = AvailableSpace::MaxContent;
        if tree.is_quirks_mode && input.parent_size.height.is_none() && !wants_only_width(&input) {
            input.parent_size.height = self.state(layout_box.parent).percentage_height;
        }
        if matches!(layout_box.formatting, Formatting::Flex | Formatting::Grid) {
            let edges = self.edges(id, input.parent_size.width).inner().sum_axes();
            input.known_dimensions = input.known_dimensions.maybe_max(edges);
        }
        if let Some(measured) = &layout_box.measured {
            let size = Size { width: measured.size.width, height: measured.size.height };
            input.known_dimensions = size.map(|length| Some(snap(length).max(0.0)));
        }
        // The flex base size of an image with only a ratio fills the container.
        if let Some((_, width)) =
            self.flex_container.filter(|&(container, _)| container == layout_box.parent)
            && matches!(&layout_box.formatting, Formatting::Replaced(natural) if natural.size == Size::NONE)
            && input.available_space.width == AvailableSpace::MaxContent
        {
            let margins = self.edges(id, Some(width)).margin.horizontal_axis_sum();
            input.available_space.width = AvailableSpace::Definite(width - margins);
        }
        if wants_only_width(&input) && self.is_stretched_after_wrapping(id) {
            input.known_dimensions.height = None;
        }
        if self.takes_width_from_ratio(id, &input) {
            input.known_dimensions.width = None;
        }
        self.contain_size(id, &mut input);
        if input.known_dimensions.width.is_none()
            && !matches!(layout_box.formatting, Formatting::Replaced(_))
        {
            input.known_dimensions.width = match input.available_space.width {
                AvailableSpace::Definite(room) => Some(self.shrink_to_fit(id, input, room)),
                _ if wants_only_width(&input) => None,
                constraint => Some(self.width(id, input, constraint)),
            };
        }
        input
    }

    /// In a flex row that wraps, an item's height follows from its line and so cannot give it a width.
    fn is_stretched_after_wrapping(&self, id: BoxId) -> bool {
        let (parent, style) = (self.tree[id].parent, self.tree.style(id));
        let container = &self.tree.style(parent).taffy;
        matches!(self.tree[parent].formatting, Formatting::Flex)
            && container.flex_wrap != taffy::FlexWrap::NoWrap
            && super::sizing::is_row(container.flex_direction)
            && style.taffy.size.height.is_auto()
            && !style.is_out_of_flow()
            && self.tree[id].measured.is_none()
    }

    /// Whether taffy's width for a block is that of `aspect-ratio`, which leaves out the content.
    fn takes_width_from_ratio(&self, id: BoxId, input: &LayoutInput) -> bool {
        let (layout_box, style) = (&self.tree[id], self.tree.style(id));
        style.taffy.aspect_ratio.is_some()
            && matches!(self.tree[layout_box.parent].formatting, Formatting::Block)
            && !style.is_out_of_flow()
            && self.limits(id, input).preferred.height.is_some()
    }

    fn shrink_to_fit(&mut self, id: BoxId, input: LayoutInput, room: f32) -> f32 {
        let widest = self.width(id, input, AvailableSpace::MaxContent);
        if widest <= room {
            widest
        } else {
            self.width(id, input, AvailableSpace::MinContent).max(room)
        }
    }

    /// Sizes a box as if it were empty on the axes that have size containment.
    fn contain_size(&self, id: BoxId, input: &mut LayoutInput) {
        let style = self.tree.style(id);
        if style.contains_size != Size::default() {
            let empty =
                taffy::compute_leaf_layout(*input, &style.taffy, self.calc(), |_, _| Size::ZERO)
                    .size;
            let contained = empty.zip_map(style.contains_size, |length, is_contained| {
                is_contained.then_some(length)
            });
            input.known_dimensions = input.known_dimensions.or(contained);
        }
    }
}
