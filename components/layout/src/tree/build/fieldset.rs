//! The legend in a fieldset's border: <https://html.spec.whatwg.org/#the-fieldset-and-legend-elements>.

use swivel_style::Display;
use taffy::{AlignItems, ExpandedLengthPercentage, LengthPercentage, LengthPercentageAuto};

use super::Builder;
use crate::tree::anonymous::Child;
use crate::tree::{BoxId, Formatting, Unsupported};

impl Builder<'_> {
    /// Puts the rendered legend before the other children, which are those from `start` on.
    ///
    /// It goes in an anonymous flex container that covers the top border and padding. That centres
    /// it on the border, and keeps the rest of the content below both.
    pub(super) fn arrange_fieldset(&mut self, id: BoxId, start: usize) {
        let is_rendered_legend = |child: &Child| {
            matches!(*child, Child::Box(legend) if self.is_box_of(legend, "legend") && {
                let style = self.grouper.tree.style(legend);
                !style.is_floated() && !style.is_out_of_flow()
            })
        };
        let position = self.children[start..].iter().position(is_rendered_legend);
        if !matches!(self.grouper.tree[id].formatting, Formatting::Block) {
            if position.is_some() {
                let unsupported = self.tree().unshare_style(id).unsupported();
                unsupported.add("a legend in a flex or grid fieldset", Unsupported::CONTENT);
            }
            return;
        }
        let fieldset = &mut self.tree().unshare_style(id).taffy;
        fieldset.display = taffy::Display::FlowRoot;
        let Some(position) = position else { return };
        let border = fieldset.border.top.into_raw().value();
        let padding = match fieldset.padding.top.expand() {
            ExpandedLengthPercentage::Length(pixels) => pixels,
            _ => 0.0,
        };

        let legend = self.children.remove(start + position);
        if let Child::Box(legend) = legend {
            let style = &mut self.tree().unshare_style(legend).taffy;
            (style.margin.top, style.flex_shrink) =
                (LengthPercentageAuto::length(0.0), f32::from(style.size.width.is_auto()));
        }
        let band = self.grouper.wrap(id, Formatting::Flex, Display::Flex, &[legend]);
        let style = &mut self.tree().unshare_style(band).taffy;
        style.box_sizing = taffy::BoxSizing::ContentBox;
        style.margin.top = LengthPercentageAuto::length(-border - padding);
        style.min_size.height = LengthPercentageAuto::length(border);
        (style.padding.bottom, style.align_items) =
            (LengthPercentage::length(padding), AlignItems::CENTER);
        self.children.insert(start, Child::Box(band));
    }
}
