//! What follows from the styles of an element's ancestors, without any layout.

use super::Geometry;
use crate::properties::builtin;
use crate::{Causes, Display, EffectFlags, ElementId, Position, Target, Tree};

/// The containing blocks and the 3D rendering context of an element's children.
#[derive(Clone, Copy, Default)]
pub(super) struct Ancestry {
    in_flow: Option<ElementId>,
    absolute: Option<ElementId>,
    fixed: Option<ElementId>,
    /// The root of the 3D rendering context that the children take part in.
    context: Option<ElementId>,
    is_transformed: bool,
}

impl Geometry<'_> {
    /// The element that forms the target's containing block, and so scrolls and clips it.
    ///
    /// `None` stands for the viewport or the initial containing block. SVG content has its parent.
    /// [`Effects::containing_block_causes`](crate::Effects::containing_block_causes) tells why an
    /// element captures absolute or fixed descendants.
    ///
    /// <https://drafts.csswg.org/css-transforms-1/#containing-block-for-all-descendants>
    pub fn containing_block(&self, target: impl Into<Target>) -> Option<ElementId> {
        let target = target.into();
        let ancestry = self.ancestry(target);
        let style =
            self.engine.style(target).filter(|_| !self.has(target, EffectFlags::SVG_CONTENT));
        match style.map(|style| style.position()) {
            Some(Position::Absolute) => ancestry.absolute,
            Some(Position::Fixed) => ancestry.fixed,
            _ => ancestry.in_flow,
        }
    }

    /// Whether a background layer stays fixed to the viewport. On and under a transformed element,
    /// `background-attachment: fixed` acts as `scroll`, except on the root.
    ///
    /// <https://drafts.csswg.org/css-transforms-1/#transform-rendering>
    pub fn has_fixed_background(&self, target: impl Into<Target>) -> bool {
        let target = target.into();
        let is_transformed =
            || self.acts_as_transformed(target) || self.ancestry(target).is_transformed;
        self.engine.style(target).is_some_and(|style| style.has_fixed_background())
            && (self.parent(target).is_none() || !is_transformed())
    }

    /// The element that establishes the 3D rendering context in which the target takes part; that
    /// may be the target's own element.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts>
    pub fn rendering_context(&self, target: impl Into<Target>) -> Option<ElementId> {
        let target = target.into();
        let establishes = target.pseudo().is_none() && self.has(target, EffectFlags::PRESERVES_3D);
        let joined =
            self.ancestry(target).context.filter(|_| self.has(target, EffectFlags::CSS_BOX));
        joined.or(establishes.then_some(target.element()))
    }

    /// Whether the target has a plane of its own in its parent's 3D rendering context.
    pub(super) fn leaves_parent_plane(&self, target: Target) -> bool {
        let flags = self.engine.effects(target).flags();
        flags.contains(EffectFlags::CSS_BOX)
            && (flags.contains(EffectFlags::PRESERVES_3D) || self.acts_as_transformed(target))
            && self.ancestry(target).context.is_some()
    }

    /// Whether the target has a transform, or `will-change` announces one.
    fn acts_as_transformed(&self, target: Target) -> bool {
        let announced =
            || self.engine.style(target).map(|style| style.copied(builtin::WILL_CHANGE));
        self.has(target, EffectFlags::TRANSFORMED)
            || self.has(target, EffectFlags::TRANSFORMABLE)
                && announced().is_some_and(|it| it.intersects(Causes::TRANSFORMS))
    }

    fn ancestry(&self, target: Target) -> Ancestry {
        let up = |element| self.tree.parent(element);
        self.ancestries.get(self.parent(target), up, Ancestry::default, |element, outer| {
            let effects = self.engine.effects(element);
            if !effects.has(EffectFlags::RENDERED) {
                return outer;
            }
            let is_inline_box = effects.display() == Display::Inline
                && !effects.flags().intersects(EffectFlags::REPLACED | EffectFlags::SVG_CONTENT);
            let own_if = |condition: bool| condition.then_some(element);
            Ancestry {
                in_flow: own_if(!is_inline_box).or(outer.in_flow),
                absolute: own_if(effects.has(EffectFlags::CONTAINS_ABSOLUTE)).or(outer.absolute),
                fixed: own_if(effects.has(EffectFlags::CONTAINS_FIXED)).or(outer.fixed),
                context: own_if(effects.has(EffectFlags::PRESERVES_3D))
                    .map(|own| outer.context.unwrap_or(own)),
                is_transformed: outer.is_transformed
                    || effects.has(EffectFlags::TRANSFORMED)
                    || effects.has(EffectFlags::CONTAINS_FIXED)
                        && self.acts_as_transformed(element.into()),
            }
        })
    }
}
