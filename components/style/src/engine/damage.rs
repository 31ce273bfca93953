//! What a change of style asks the host to redo.
//!
//! What must hold: a host that redoes only what the damage names has what a fresh one has. The hard
//! part is the paint order, which also depends on matrices and boxes: it leaves out what a singular
//! matrix or a hidden back face hides, and sorts 3D scenes by depth. A restyle knows no boxes, so
//! it reports `STACKING` for every move except one that stays flat and invertible.

use std::sync::Arc;

use swivel_values::Property;

use super::store::Styled;
use crate::properties::offset;
use crate::{EffectFlags, Registry, Target};

bitflags::bitflags! {
    /// What the host must redo for an element after a restyle.
    #[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
    pub struct Damage: u32 {
        /// Its matrix, or the perspective or depth of its descendants, changed. What was painted
        /// can be composited again.
        const MATRIX = 1 << 0;
        /// Its box moved in a way that may change the scrollable overflow of its ancestors.
        const OVERFLOW = 1 << 1;
        /// Its place in the paint order, or whether it or a descendant is in it, may have changed.
        const STACKING = 1 << 2;
        /// Its box, or the containing block of its descendants, changed. Matrices and scrollable
        /// overflow follow from boxes, so they are to be redone too.
        const LAYOUT = 1 << 3;
        /// It looks different.
        const PAINT = 1 << 4;
        /// A [watched](crate::Engine::watch_custom_property) custom property has another value.
        const CUSTOM_PROPERTY = 1 << 5;
    }
}

/// The effects under which the paint order depends on where boxes lie.
pub(super) const DEPTH: EffectFlags =
    EffectFlags::PRESERVES_3D.union(EffectFlags::PERSPECTIVE).union(EffectFlags::HIDES_BACKFACE);

impl Damage {
    /// `None` is a target without a style.
    pub(super) fn between(old: Option<&Styled>, new: Option<&Styled>, registry: &Registry) -> Self {
        match (old, new) {
            (None, None) => Self::empty(),
            (Some(old), Some(new)) => {
                let mut damage = Self::of_effects(old, new) | Self::of_values(old, new, registry);
                // An attribute may shape the element, or be the `viewBox` of its descendants.
                if old.animated_attributes() != new.animated_attributes() {
                    damage |= Self::LAYOUT | Self::MATRIX | Self::PAINT;
                }
                damage
            }
            _ => Self::all(),
        }
    }

    /// Boxes that move can change their order wherever the document has depth.
    pub(super) fn restack_after_layout(changes: &mut [(Target, Self)]) {
        for (_, damage) in changes.iter_mut().filter(|(_, damage)| damage.contains(Self::LAYOUT)) {
            *damage |= Self::STACKING;
        }
    }

    fn of_effects(old: &Styled, new: &Styled) -> Self {
        const BOXES: EffectFlags = EffectFlags::RENDERED
            .union(EffectFlags::CSS_BOX)
            .union(EffectFlags::CONTAINS_ABSOLUTE)
            .union(EffectFlags::CONTAINS_FIXED);
        const ORDER: EffectFlags = DEPTH
            .union(EffectFlags::RENDERED)
            .union(EffectFlags::POSITIONED)
            .union(EffectFlags::FLEX_OR_GRID_ITEM);
        let changed = old.effects.flags() ^ new.effects.flags();
        let mut damage = Self::empty();
        if changed.intersects(BOXES) || old.effects.display() != new.effects.display() {
            damage |= Self::LAYOUT;
        }
        if changed.intersects(ORDER)
            || old.effects.phase != new.effects.phase
            || old.effects.z_index() != new.effects.z_index()
        {
            damage |= Self::STACKING;
        }
        if changed.intersects(
            EffectFlags::TRANSFORMED | EffectFlags::PERSPECTIVE | EffectFlags::PRESERVES_3D,
        ) {
            damage |= Self::of_moving(old, new);
        }
        if changed.contains(EffectFlags::HIDES_BACKFACE) {
            damage |= Self::MATRIX;
        }
        damage
    }

    fn of_values(old: &Styled, new: &Styled, registry: &Registry) -> Self {
        let (before, after) = (&old.style, &new.style);
        if Arc::ptr_eq(before, after) {
            return Self::empty();
        }
        let changed = before
            .reset
            .differences(&after.reset)
            .chain(before.inherited.values.differences(&after.inherited.values));
        let mut damage: Self = changed
            .filter_map(|id| registry.behavior(id))
            .map(|behavior| behavior.damage)
            .collect();
        if before.font() != after.font() {
            damage |= Self::LAYOUT;
        }
        let moves = |&property: &Property| {
            let needs = match property {
                Property::BackfaceVisibility | Property::TransformStyle => return false,
                Property::Perspective | Property::PerspectiveOrigin => EffectFlags::PERSPECTIVE,
                Property::TransformBox => EffectFlags::PERSPECTIVE | EffectFlags::TRANSFORMED,
                _ => EffectFlags::TRANSFORMED,
            };
            new.effects.flags().intersects(needs)
                && before.transforms.get(property) != after.transforms.get(property)
        };
        let travels = || {
            before.animate_motion != after.animate_motion
                || offset::LONGHANDS.iter().any(|&id| before.value(id) != after.value(id))
        };
        let has_motion = (before.has_motion() || after.has_motion())
            && new.effects.has(EffectFlags::TRANSFORMED);
        if Property::ALL.iter().any(moves) || has_motion && travels() {
            damage |= Self::of_moving(old, new);
        }
        damage
    }

    fn of_moving(old: &Styled, new: &Styled) -> Self {
        let is_flat = |Styled { style, effects, .. }: &Styled| {
            !effects.is_in_3d_context
                && !effects.flags().intersects(EffectFlags::PRESERVES_3D | EffectFlags::PERSPECTIVE)
                && style.transforms.is_invertible_2d()
        };
        let mut damage = Self::MATRIX;
        // Only CSS boxes add to scrollable overflow.
        // <https://drafts.csswg.org/css-transforms-1/#transform-rendering>
        damage.set(Self::OVERFLOW, new.effects.has(EffectFlags::CSS_BOX));
        damage.set(Self::STACKING, !(is_flat(old) && is_flat(new)));
        damage
    }
}
