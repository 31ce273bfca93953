//! What an animation is for, and how the animations of an element are applied.

use smallvec::SmallVec;
use swivel_values::{Context, Property, Transforms};

use super::attribute_value::AttributeEffect;
use super::motion::MotionEffect;
use super::property::PropertyEffect;
use super::transform::TransformEffect;
use super::{Animation, Sandwich};
use crate::animation::{AnimatedValue, Priority, Sample, StyleContext};
use crate::declaration::Key;
use crate::{ComputedStyle, ElementId, Tree};

/// The names and the animated texts of an element's attributes.
pub(crate) type AnimatedAttributes = Vec<(&'static str, String)>;

/// What an animation changes, and the values that it runs through.
#[derive(Debug)]
pub(super) enum Effect {
    Transform(TransformEffect),
    /// Any other property that has a presentation attribute.
    Property(Box<PropertyEffect>),
    Attribute(Box<AttributeEffect>),
    Motion(Box<MotionEffect>),
    /// A presentation attribute whose property is not registered, so that nothing can read it.
    Unregistered(&'static str),
}

impl Animation {
    /// The transform property that it animates, and whether no declaration of `style` hides that.
    pub(crate) fn transform_over(&self, style: &ComputedStyle) -> Option<(Property, bool)> {
        let Effect::Transform(effect) = &self.effect else { return None };
        Some((effect.property, effect.shows_over(style)))
    }

    pub(crate) fn is_motion(&self) -> bool {
        matches!(self.effect, Effect::Motion(_))
    }

    /// When it is sampled, if it animates a property that is no transform.
    pub(crate) fn priority(&self) -> Option<Priority> {
        if let Effect::Property(effect) = &self.effect { Some(effect.priority) } else { None }
    }

    /// The attribute that it animates, unless that stands for a property.
    pub(crate) fn attribute(&self) -> Option<&'static str> {
        if let Effect::Attribute(effect) = &self.effect { Some(effect.name) } else { None }
    }
}

impl Sandwich<'_> {
    /// Applies the animations of properties.
    pub(crate) fn apply(&self, sample: &mut Sample) {
        if sample.priority == Priority::Normal {
            self.apply_transforms(Some(sample.base), &sample.context.lengths(), sample.transforms);
        }
        for (animation, position) in &self.0 {
            if let Effect::Property(effect) = &animation.effect {
                effect.apply(&animation.function, *position, sample);
            }
        }
    }

    /// Applies the animations of transforms, but for those that `base` overrides.
    pub(crate) fn apply_transforms(
        &self,
        base: Option<&ComputedStyle>,
        lengths: &Context,
        transforms: &mut Transforms,
    ) {
        for (animation, position) in &self.0 {
            if let Effect::Transform(effect) = &animation.effect
                && base.is_none_or(|base| effect.shows_over(base))
            {
                let underlying = transforms.get(effect.property);
                transforms.set(effect.apply(&animation.function, *position, &underlying, lengths));
            }
        }
    }

    /// The attributes of `element` that stand for no property.
    pub(crate) fn attributes(
        &self,
        tree: &dyn Tree,
        element: ElementId,
        lengths: &Context,
    ) -> AnimatedAttributes {
        let mut values = SmallVec::<[_; 2]>::new();
        for (animation, position) in &self.0 {
            let Effect::Attribute(effect) = &animation.effect else { continue };
            let below = values.iter().position(|(name, _)| *name == effect.name);
            let below = below.map(|index| values.remove(index).1);
            let underlying =
                || below.clone().unwrap_or_else(|| effect.base(tree, element, lengths));
            let value = effect.apply(&animation.function, *position, underlying, lengths);
            values.push((effect.name, value));
        }
        values.into_iter().map(|(name, value)| (name, value.to_string())).collect()
    }

    /// The presentation attributes that are animated, from the top down. `context` has the animated
    /// style.
    pub(crate) fn properties(
        &self,
        context: &StyleContext,
        important: &[Key],
    ) -> impl Iterator<Item = AnimatedValue> {
        self.0.iter().rev().filter_map(move |(animation, position)| {
            let (name, value) = match &animation.effect {
                Effect::Property(effect) if effect.shows_over(important) => {
                    (effect.name.clone(), effect.text(&animation.function, *position, context))
                }
                Effect::Unregistered(name) => ((*name).into(), None),
                _ => return None,
            };
            Some(AnimatedValue { name, value, is_attribute: false })
        })
    }
}
