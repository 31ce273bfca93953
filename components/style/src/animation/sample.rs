//! The animated values of one element at one moment.
//!
//! Values depend on one another: any may refer to a custom property, and lengths to the font. So an
//! element is sampled one [`Priority`] after another, and cascaded again with what is known so far.
//! An element that animates neither is not cascaded at all.

use smallvec::SmallVec;
use swivel_values::Transforms;

use super::{AnimatedProperty, AnimationValue, StyleContext};
use crate::ComputedStyle;
use crate::declaration::Key;
use crate::properties::{Stage, builtin};

/// The order in which properties are sampled.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub(crate) enum Priority {
    Custom,
    Font,
    Normal,
}

impl Priority {
    pub(crate) fn of(property: AnimatedProperty) -> Self {
        match property {
            AnimatedProperty::Custom(..) => Self::Custom,
            AnimatedProperty::Longhand(id, behavior)
                if builtin::is_font(id) || behavior.stage == Stage::Font =>
            {
                Self::Font
            }
            _ => Self::Normal,
        }
    }
}

/// What the animations of one priority write to, from the bottom of the stack to the top.
pub(crate) struct Sample<'a> {
    pub(crate) priority: Priority,
    /// Its style has the values of the earlier priorities.
    pub(crate) context: StyleContext<'a>,
    /// The style beneath all animations.
    pub(crate) base: &'a ComputedStyle,
    /// The properties that `!important` declarations set, other than transforms.
    pub(crate) important: &'a [Key],
    /// Transforms are written in place, which spares an allocation for each list.
    pub(crate) transforms: &'a mut Transforms,
    pub(crate) values: &'a mut SmallVec<[(Key, AnimationValue); 2]>,
}

impl Sample<'_> {
    /// Whether a declaration [overrides animations](https://drafts.csswg.org/css-cascade-5/#cascade-origin).
    pub(crate) fn is_important(&self, key: &Key) -> bool {
        self.base.is_important_transform(key) || self.important.contains(key)
    }

    /// The value beneath the next animation.
    pub(crate) fn underlying(&self, key: &Key, property: AnimatedProperty) -> AnimationValue {
        if let AnimatedProperty::Transform(property) = property {
            return AnimationValue::Transform(self.transforms.get(property));
        }
        let sampled = self.values.iter().find(|(other, _)| other == key);
        sampled.map_or_else(|| property.value_in(self.base), |(_, value)| value.clone())
    }

    pub(crate) fn set(&mut self, key: &Key, value: AnimationValue) {
        if let AnimationValue::Transform(value) = value {
            return self.transforms.set(value);
        }
        match self.values.iter_mut().find(|(other, _)| other == key) {
            Some((_, slot)) => *slot = value,
            None => self.values.push((key.clone(), value)),
        }
    }
}

impl ComputedStyle {
    pub(crate) fn is_important_transform(&self, key: &Key) -> bool {
        let Key::Longhand(id) = *key else { return false };
        builtin::transform_property(id).is_some_and(|property| self.important.contains(property))
    }
}
