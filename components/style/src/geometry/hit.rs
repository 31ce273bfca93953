//! Hit testing.

use rustc_hash::FxHashSet;
use swivel_values::{Point, Rect};

use super::Geometry;
use super::ancestor_cache::AncestorCache;
use super::order::depth;
use crate::{EffectFlags, ElementId, Target, Tree};

impl Geometry<'_> {
    /// The foremost element at a point of the viewport, as `elementFromPoint()` gives it.
    ///
    /// Clips, depth, `visibility` and `pointer-events: none` count. A pseudo-element stands for its
    /// element, and the root takes what nothing else does. `None` outside the viewport.
    ///
    /// <https://drafts.csswg.org/cssom-view/#dom-document-elementfrompoint>
    pub fn hit_test(&self, point: Point) -> Option<ElementId> {
        self.hits(point).next()
    }

    /// Every element at a point of the viewport, foremost first, as `elementsFromPoint()` gives them.
    pub fn hit_test_all(&self, point: Point) -> Vec<ElementId> {
        let mut seen = FxHashSet::default();
        self.hits(point).filter(|&element| seen.insert(element)).collect()
    }

    fn hits(&self, point: Point) -> impl Iterator<Item = ElementId> {
        let depth_at_point = |plane| {
            let ctm = self.box_ctm(plane);
            ctm.unmap_point(point).map_or(f64::NEG_INFINITY, |local| depth(ctm, local))
        };
        let is_in_view = Rect::from_size(self.engine.device().viewport()).contains(point);
        let order = if is_in_view { self.order_by(depth_at_point) } else { Vec::new() };
        let unclipped = AncestorCache::default();
        let is_hit = move |&target: &Target| {
            self.covers(target, point)
                && self.is_displayed(target)
                && self.is_unclipped(target, point, &unclipped)
        };
        order
            .into_iter()
            .rev()
            .filter(is_hit)
            .map(Target::element)
            .chain(self.tree.root().filter(|_| is_in_view))
    }

    fn covers(&self, target: Target, point: Point) -> bool {
        if !self
            .engine
            .style(target)
            .is_some_and(|style| style.is_visible() && style.takes_pointer_events())
        {
            return false;
        }
        let is_inside = |local| match self.svg_name(target) {
            _ if self.has(target, EffectFlags::CSS_BOX) => {
                self.boxes
                    .css_box(target)
                    .is_some_and(|css_box| css_box.local().border_box().contains(local))
                    && self.boxes.box_contains(target, local)
            }
            // A container is hit only through its children.
            Some("a" | "g" | "svg" | "switch") => false,
            _ => self.boxes.shape_contains(target.element(), local, self),
        };
        self.box_ctm(target).unmap_point(point).is_some_and(is_inside)
    }

    fn is_unclipped(&self, target: Target, point: Point, known: &AncestorCache<bool>) -> bool {
        let up = |block| self.containing_block(block);
        known.get(
            self.containing_block(target),
            up,
            || true,
            |block, outer| outer && self.clip(block).is_none_or(|clip| clip.contains(point)),
        )
    }
}
