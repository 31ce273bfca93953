//! Searches SVG content for `foreignObject`, in which layout starts afresh.

use swivel_dom::Dom;
use swivel_style::{ComputedStyle, Display, EffectFlags, ElementId};
use swivel_values::Context;
use swivel_values::svg::ViewBox;
use taffy::Size;

use super::{Builder, Frame, Holder};
use crate::tree::style::Role;
use crate::tree::{BoxId, SvgViewport};
use crate::{NaturalSize, snap};

impl<'a> Builder<'a> {
    /// The viewport of an `svg` element whose box is `id`.
    pub(super) fn outermost_viewport(&self, id: BoxId, svg: ElementId) -> SvgViewport {
        view_box(self.dom, svg).map_or(SvgViewport::ContentOf(id), SvgViewport::Sized)
    }

    /// What the `width` and `height` attributes of an `svg` element are relative to.
    pub(super) fn svg_size_context(&self, svg: ElementId, computed: &ComputedStyle) -> Context {
        let size =
            ["width", "height"].map(|name| self.dom.attribute(svg, name).unwrap_or_default());
        computed.context_for(self.engine.device().viewport(), &size.join(" "))
    }

    /// There is no frame for an element that is empty or not drawn.
    pub(super) fn enter_svg_content(
        &mut self,
        element: ElementId,
        parent: &Frame<'a>,
        outer: SvgViewport,
    ) -> Option<Frame<'a>> {
        self.dom.child_nodes(element).next()?;
        let computed = self.engine.style(element)?;
        if !self.engine.effects(element).has(EffectFlags::RENDERED) {
            return None;
        }
        let viewport = match self.dom.local_name(element) {
            "foreignObject" => {
                let own = self.style(computed, Display::FlowRoot, Role::Ordinary, parent.language);
                let mut style = self.tree()[own].anonymous(Display::FlowRoot);
                style.taffy.size = self.tree()[own].taffy.size;
                let style = self.tree().add_style(style);
                return Some(Frame {
                    depth: parent.depth + 1,
                    language: parent.language,
                    ..self.open_root(element, style, outer)
                });
            }
            "svg" => {
                let context = self.svg_size_context(element, computed);
                let NaturalSize { width, height, .. } =
                    NaturalSize::of_svg(self.dom, element, &context);
                let own = width.zip(height).map(|(width, height)| Size { width, height }.map(snap));
                view_box(self.dom, element).or(own).map_or(outer, SvgViewport::Sized)
            }
            _ => outer,
        };
        Some(Frame { target: element.into(), holder: Holder::Svg(viewport), ..*parent })
    }
}

fn view_box(dom: &Dom, svg: ElementId) -> Option<Size<f32>> {
    let size = ViewBox::parse(dom.attribute(svg, "viewBox")?).ok()?.rect().size;
    Some(Size { width: size.width as f32, height: size.height as f32 })
}
