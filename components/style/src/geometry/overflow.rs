//! Scrollable overflow, which transforms extend and never shrink.
//!
//! <https://drafts.csswg.org/css-overflow-3/#scrollable>
//! <https://drafts.csswg.org/css-transforms-1/#transform-rendering>

use swivel_values::{Matrix, Rect};

use super::ancestor_cache::AncestorCache;
use super::{Geometry, translation};
use crate::{EffectFlags, ElementId, Position, Target, Tree};

/// How much of what an element contains counts for the scroller.
#[derive(Clone, Copy)]
enum Contribution {
    Nothing,
    Within(Rect),
    Everything,
}

impl Contribution {
    fn limit(self, rect: Rect) -> Option<Rect> {
        match self {
            Self::Nothing => None,
            Self::Within(clip) => clip.intersection(&rect),
            Self::Everything => Some(rect),
        }
    }
}

impl Geometry<'_> {
    /// The bounds of a box's padding box and of the boxes that it contains, both before and after
    /// their transforms, in its local space and unscrolled. `None` stands for the viewport.
    ///
    /// The host adds its text, and leaves out the sides to which it cannot scroll.
    pub fn scrollable_overflow(&self, scroller: Option<ElementId>) -> Option<Rect> {
        let (own, flat, deep) = match scroller {
            Some(element) if !self.has(element, EffectFlags::CSS_BOX) => return None,
            Some(element) => {
                let flat = translation(-self.origin(element.into()));
                (
                    self.boxes.css_box(element.into())?.local().padding_box(),
                    flat,
                    self.perspective(element) * flat,
                )
            }
            None => (
                Rect::from_size(self.engine.device().viewport()),
                Matrix::IDENTITY,
                Matrix::IDENTITY,
            ),
        };
        let origin = |target| self.origin(target);
        let before = self.extend(own, scroller, &|target| flat * translation(origin(target)));
        let spaces = AncestorCache::default();
        let inside = |parent: Option<ElementId>| parent.filter(|_| parent != scroller);
        Some(self.extend(before, scroller, &|target| {
            let up = |element| inside(self.tree.parent(element));
            let enter = |element, outer| self.enter(element, outer, &origin);
            self.place(target, spaces.get(inside(self.parent(target)), up, || deep, enter), &origin)
        }))
    }

    /// Extends `bounds` over the boxes in `scroller`, each placed by `matrix`.
    fn extend(
        &self,
        mut bounds: Rect,
        scroller: Option<ElementId>,
        matrix: &dyn Fn(Target) -> Matrix,
    ) -> Rect {
        let contributions = AncestorCache::default();
        let mut pending = self.box_children(scroller);
        while let Some(target) = pending.pop() {
            let contribution = self.contribution(target, scroller, &contributions, matrix);
            let rect = self.boxes.css_box(target).map(|css_box| css_box.local().border_box());
            if let Some(rect) =
                rect.and_then(|rect| contribution.limit(matrix(target).map_rect(rect)?))
            {
                bounds = Rect::from_points([bounds.min(), bounds.max(), rect.min(), rect.max()]);
            }
            if target.pseudo().is_none() && self.svg_name(target).is_none() {
                pending.extend(self.box_children(Some(target.element())));
            }
        }
        bounds
    }

    fn contribution(
        &self,
        target: Target,
        scroller: Option<ElementId>,
        contributions: &AncestorCache<Contribution>,
        matrix: &dyn Fn(Target) -> Matrix,
    ) -> Contribution {
        // A box counts as far as its containing block lets it, which `outer` says. Without one, it
        // is outside every scroller but the viewport, and a fixed box does not scroll with that.
        let received = |target: Target, outer| match self.containing_block(target) {
            Some(_) => outer,
            None if scroller.is_some() => Contribution::Nothing,
            None if self
                .engine
                .style(target)
                .is_some_and(|style| style.position() == Position::Fixed) =>
            {
                Contribution::Nothing
            }
            None => Contribution::Everything,
        };
        let up = |element| self.containing_block(element).filter(|_| Some(element) != scroller);
        let outer = contributions.get(
            self.containing_block(target),
            up,
            || Contribution::Nothing,
            |block, outer| {
                if Some(block) == scroller {
                    return Contribution::Everything;
                }
                match (received(block.into(), outer), self.clip_rect(block)) {
                    (contribution @ Contribution::Nothing, _) | (contribution, None) => {
                        contribution
                    }
                    (contribution, Some(clip)) => {
                        let clip = matrix(block.into())
                            .map_rect(clip)
                            .and_then(|clip| contribution.limit(clip));
                        clip.map_or(Contribution::Nothing, Contribution::Within)
                    }
                }
            },
        );
        received(target, outer)
    }
}
