//! What a change of style asks the host to redo.

use std::sync::Arc;

use swivel_values::Property;

use super::store::Styled;
use crate::{EffectFlags, Registry};

bitflags::bitflags! {
    /// What the host must redo for an element after a restyle.
    #[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
    pub struct Damage: u32 {
        /// Its matrix, or the perspective or depth of its descendants, changed. What was painted
        /// can be composited again.
        const MATRIX = 1 << 0;
        /// Its box moved in a way that may change the scrollable overflow of its ancestors.
        const OVERFLOW = 1 << 1;
        /// Its place in the paint order changed.
        const STACKING = 1 << 2;
        /// Its box, or the containing block of its descendants, changed.
        const LAYOUT = 1 << 3;
        /// It looks different.
        const PAINT = 1 << 4;
    }
}

impl Damage {
    /// `None` is a target without a style.
    pub(super) fn between(old: Option<&Styled>, new: Option<&Styled>, registry: &Registry) -> Self {
        match (old, new) {
            (None, None) => Self::empty(),
            (Some(old), Some(new)) => {
                Self::of_effects(old, new) | Self::of_values(old, new, registry)
            }
            _ => Self::all(),
        }
    }

    fn of_effects(old: &Styled, new: &Styled) -> Self {
        const BOXES: EffectFlags = EffectFlags::RENDERED
            .union(EffectFlags::CSS_BOX)
            .union(EffectFlags::CONTAINS_ABSOLUTE)
            .union(EffectFlags::CONTAINS_FIXED);
        let changed = old.effects.flags() ^ new.effects.flags();
        let mut damage = Self::empty();
        if changed.intersects(BOXES) || old.effects.display() != new.effects.display() {
            damage |= Self::LAYOUT;
        }
        if changed
            .intersects(EffectFlags::RENDERED | EffectFlags::POSITIONED | EffectFlags::PRESERVES_3D)
            || old.effects.z_index() != new.effects.z_index()
        {
            damage |= Self::STACKING;
        }
        if changed.intersects(
            EffectFlags::TRANSFORMED | EffectFlags::PERSPECTIVE | EffectFlags::PRESERVES_3D,
        ) {
            damage |= Self::of_moving(new);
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
        if Property::ALL.iter().any(moves) {
            damage |= Self::of_moving(new);
        }
        damage
    }

    /// Only CSS boxes add to scrollable overflow (section 3).
    fn of_moving(styled: &Styled) -> Self {
        if styled.effects.has(EffectFlags::CSS_BOX) {
            Self::MATRIX | Self::OVERFLOW
        } else {
            Self::MATRIX
        }
    }
}
