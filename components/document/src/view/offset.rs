//! `offsetParent`, `offsetLeft`, `clientWidth` and their kin, which know nothing of transforms.

use std::iter::successors;

use swivel_style::{EffectFlags, ElementId, Position, Tree};
use swivel_values::{Point, Rect};

use super::{View, local};

impl View<'_> {
    /// <https://drafts.csswg.org/cssom-view-1/#dom-htmlelement-offsetparent>
    pub fn offset_parent(&self, element: ElementId) -> Option<ElementId> {
        let (dom, engine) = (self.styled.dom(), self.styled.engine());
        if !engine.effects(element).has(EffectFlags::CSS_BOX) || self.is_body(element) {
            return None;
        }
        let position = engine.style(element)?.position();
        if position == Position::Fixed {
            return self.geometry.containing_block(element);
        }
        // What is in a shadow tree is hidden from the elements outside it.
        let trees: Vec<_> =
            successors(dom.containing_host(element), |&it| dom.containing_host(it)).collect();
        let is_visible =
            |&it: &ElementId| dom.containing_host(it).is_none_or(|host| trees.contains(&host));
        let flat = engine.flat_tree(dom);
        successors(flat.parent(element), |&it| flat.parent(it)).filter(is_visible).find(
            |&ancestor| {
                let effects = engine.effects(ancestor);
                let is_table_part = dom.is_html(ancestor)
                    && matches!(dom.local_name(ancestor), "td" | "th" | "table");
                effects.has(EffectFlags::CSS_BOX)
                    && (effects.has(EffectFlags::CONTAINS_ABSOLUTE)
                        || self.is_body(ancestor)
                        || is_table_part && position == Position::Static)
            },
        )
    }

    /// `offsetLeft`, `offsetTop`, `offsetWidth` and `offsetHeight`; all 0 without a box.
    ///
    /// <https://drafts.csswg.org/cssom-view-1/#dom-htmlelement-offsettop>
    pub fn offset_rect(&self, element: ElementId) -> Rect {
        let Some(placed) = self.placed(element) else { return Rect::zero() };
        let whole = placed.css_box().border_box();
        if self.is_body(element) {
            return local(whole, None) / self.zoom(Some(element));
        }
        let first = placed.fragments().next().filter(|_| self.is_inline(element));
        let rect = Rect::new(first.map_or(whole, |it| it.border_box()).origin, whole.size);
        local(rect, Some(self.offset_origin(element).unwrap_or_default()))
            / self.zoom(Some(element))
    }

    /// Where offsets count from. Browsers take the padding edge but for a body and an inline box.
    fn offset_origin(&self, element: ElementId) -> Option<Point> {
        let parent = self.offset_parent(element)?;
        let placed = self.placed(parent)?;
        match self.styled.engine().effects(parent).has(EffectFlags::POSITIONED) {
            false if self.is_body(parent) => None,
            true if self.is_body(parent) => Some(placed.css_box().border_box().origin),
            _ if self.is_inline(parent) => Some(placed.fragments().next()?.border_box().origin),
            _ => Some(placed.css_box().padding_box().origin),
        }
    }

    /// `clientLeft`, `clientTop`, `clientWidth` and `clientHeight`; all 0 for an inline box.
    ///
    /// <https://drafts.csswg.org/cssom-view-1/#dom-element-clienttop>
    pub fn client_area(&self, element: ElementId) -> Rect {
        let Some(placed) = self.placed(element).filter(|_| !self.is_inline(element)) else {
            return Rect::zero();
        };
        let css_box = placed.css_box();
        let area = local(css_box.padding_box(), Some(css_box.border_box().origin));
        match self.scroller(element) {
            Some(_) => area / self.zoom(Some(element)),
            None => Rect::new(area.origin, self.styled.engine().device().viewport()),
        }
    }
}
