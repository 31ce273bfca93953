//! The special cases of single elements: the root, the body and measured boxes.

use swivel_properties::generated::{Content, ContentItem};
use swivel_style::ElementId;
use taffy::{BoxSizing, LengthPercentageAuto, ResolveOrZero, Size, Style};

use super::Builder;
use crate::tree::{Affects, BoxId};
use crate::{Measured, snap};

impl Builder<'_> {
    /// Applies what holds for one element only, whatever others share its style.
    pub(super) fn adjust(&mut self, id: BoxId, element: ElementId) {
        let root = self.dom.root();
        if Some(element) == root {
            self.adjust_root(id);
        } else if self.is_named(element, "body") && self.dom.parent(element) == root {
            self.adjust_body(id);
        } else if self.is_named(element, "marquee") {
            self.tree().unshare_style(id).unsupported().add("marquee", &[Affects::Inside]);
        } else if self.dom.namespace(element) == "http://www.w3.org/1998/Math/MathML" {
            let affects = [Affects::Width, Affects::Height, Affects::Position];
            self.tree().unshare_style(id).unsupported().add("MathML", &affects);
        }
        let content = self
            .engine
            .style(element)
            .and_then(|style| self.properties.generated.content.declared(style));
        if matches!(content, Some(Content::Items(items)) if matches!(items[..], [ContentItem::Image(_)]))
        {
            self.tree()
                .unshare_style(id)
                .unsupported()
                .add("an image in content", &[Affects::Width, Affects::Height]);
        }
        if let Some(measured) = (self.measured)(element) {
            self.impose(id, measured);
        }
    }

    fn adjust_root(&mut self, id: BoxId) {
        let style = &mut self.tree().unshare_style(id).taffy;
        style.overflow = Style::<String>::DEFAULT.overflow;
        if style.display == taffy::Display::Block {
            style.display = taffy::Display::FlowRoot;
        }
        self.fill_viewport(id, self.viewport.height);
    }

    fn adjust_body(&mut self, id: BoxId) -> Option<()> {
        let root = self.dom.root()?;
        let direction = self.tree().style(id).taffy.direction;
        self.tree().unshare_style(BoxId::VIEWPORT).taffy.direction = direction;
        // The viewport takes over the body's overflow
        // (https://drafts.csswg.org/css-overflow-3/#overflow-propagation).
        if !self.engine.style(root)?.overflow_y().is_scrollable() {
            self.tree().unshare_style(id).taffy.overflow = Style::<String>::DEFAULT.overflow;
        }
        let root_box = BoxId(BoxId::VIEWPORT.0 + 1);
        let [margins, edges] = self.vertical_edges(root_box);
        self.fill_viewport(id, self.viewport.height - margins - edges);
        Some(())
    }

    /// The sum of the top and bottom margins, and that of the borders and paddings.
    fn vertical_edges(&self, id: BoxId) -> [f32; 2] {
        let tree = &self.grouper.tree;
        let (style, basis) = (&tree.style(id).taffy, Some(self.viewport.width));
        let calc = |handle, basis| tree.percentages.resolve(handle, basis);
        let edges =
            style.border.resolve_or_zero(basis, calc) + style.padding.resolve_or_zero(basis, calc);
        [style.margin.resolve_or_zero(basis, calc), edges].map(|sides| sides.vertical_axis_sum())
    }

    /// In quirks mode, the root and the body are as high as the viewport allows:
    /// <https://quirks.spec.whatwg.org/#the-html-element-fills-the-viewport-quirk>.
    fn fill_viewport(&mut self, id: BoxId, height: f32) {
        if !self.dom.is_quirks_mode() {
            return;
        }
        let [margins, edges] = self.vertical_edges(id);
        let style = self.tree().unshare_style(id);
        style.fills_viewport = true;
        if style.taffy.size.height.is_auto()
            && style.taffy.min_size.height.is_auto()
            && !style.is_out_of_flow()
        {
            let edges = if style.taffy.box_sizing == BoxSizing::ContentBox { edges } else { 0.0 };
            style.taffy.min_size.height =
                LengthPercentageAuto::length((height - margins - edges).max(0.0));
        }
    }

    /// Holds a box to a measured size.
    fn impose(&mut self, id: BoxId, measured: Measured) {
        self.tree()[id].measured = Some(Box::new(measured));
        let style = self.tree().unshare_style(id);
        (style.aspect_ratio, style.without_growth) = (None, None);
        (style.width_limits, style.list_box_rows) = ([None; 2], None);
        let style = &mut style.taffy;
        let size = Size { width: measured.size.width, height: measured.size.height };
        style.box_sizing = BoxSizing::BorderBox;
        style.aspect_ratio = None;
        style.max_size = size.map(|length| LengthPercentageAuto::length(snap(length).max(0.0)));
        style.min_size = style.max_size;
    }
}
