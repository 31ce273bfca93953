//! Scrollable overflow, which transforms extend and never shrink (section 3).

use swivel_values::{Matrix, Rect};

use super::chain::Chain;
use super::{Geometry, translation};
use crate::{EffectFlags, ElementId, Position, Target};

/// How much of what an element contains counts for the scroller.
#[derive(Clone, Copy)]
enum Reach {
    Nothing,
    Within(Rect),
    Everything,
}

impl Reach {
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
        let spaces = Chain::default();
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
        let reaches = Chain::default();
        let mut pending = self.box_children(scroller);
        while let Some(target) = pending.pop() {
            let reach = self.reach(target, scroller, &reaches, matrix);
            let rect = self.boxes.css_box(target).map(|css_box| css_box.local().border_box());
            if let Some(rect) = rect.and_then(|rect| reach.limit(matrix(target).map_rect(rect)?)) {
                bounds = Rect::from_points([bounds.min(), bounds.max(), rect.min(), rect.max()]);
            }
            if target.pseudo().is_none() && self.svg_name(target).is_none() {
                pending.extend(self.box_children(Some(target.element())));
            }
        }
        bounds
    }

    fn reach(
        &self,
        target: Target,
        scroller: Option<ElementId>,
        reaches: &Chain<Reach>,
        matrix: &dyn Fn(Target) -> Matrix,
    ) -> Reach {
        // What holds for a box whose containing block leaves it `outer`.
        let received = |target: Target, outer| match self.containing_block(target) {
            Some(_) => outer,
            None if scroller.is_some() => Reach::Nothing,
            None if self
                .engine
                .style(target)
                .is_some_and(|style| style.position() == Position::Fixed) =>
            {
                Reach::Nothing
            }
            None => Reach::Everything,
        };
        let up = |element| self.containing_block(element).filter(|_| Some(element) != scroller);
        let outer = reaches.get(
            self.containing_block(target),
            up,
            || Reach::Nothing,
            |block, outer| {
                if Some(block) == scroller {
                    return Reach::Everything;
                }
                match (received(block.into(), outer), self.clip_rect(block)) {
                    (reach @ Reach::Nothing, _) | (reach, None) => reach,
                    (reach, Some(clip)) => {
                        let clip =
                            matrix(block.into()).map_rect(clip).and_then(|clip| reach.limit(clip));
                        clip.map_or(Reach::Nothing, Reach::Within)
                    }
                }
            },
        );
        received(target, outer)
    }
}
