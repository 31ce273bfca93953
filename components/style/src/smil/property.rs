//! Animations of [presentation attributes](https://svgwg.org/svg2-draft/styling.html#PresentationAttributes).
//!
//! As in browsers they act on the property, whatever `attributeType` says: they start from its
//! computed value, and override every declaration that is not `!important`.

use std::sync::Arc;

use swivel_values::Composite;

use super::attributes::{Attributes, Ignored, Item};
use super::function::{Distances, Function, distances};
use super::quantity::Quantity;
use super::timing::Position;
use crate::animation::{
    AnimatedProperty, AnimationValue, Priority, Sample, StyleContext, declared_in,
};
use crate::declaration::{Block, BlockBuilder, CustomName, Declaration, Key, Lengths, Source};
use crate::properties::builtin;

#[derive(Debug)]
pub(super) struct PropertyEffect {
    pub(super) name: Box<str>,
    pub(super) priority: Priority,
    /// The longhands that the name stands for.
    keys: Vec<Key>,
    values: Vec<Given>,
}

#[derive(Debug)]
struct Given {
    block: Block,
    /// A `by` may be negative where the property may not, so its sign is kept apart.
    is_negated: bool,
}

/// A value with its property, which knows the arithmetic.
struct Typed<'a>(AnimatedProperty<'a>, AnimationValue);

impl Quantity for Typed<'_> {
    fn plus(&self, other: &Self) -> Self {
        Self(self.0, self.0.composite(&self.1, &other.1, Composite::Add))
    }

    /// The way from one of these to two leads on to any other number of them.
    fn times(&self, count: f64) -> Self {
        self.towards(&self.plus(self), count - 1.0)
    }

    fn towards(&self, other: &Self, fraction: f64) -> Self {
        Self(self.0, self.0.interpolate_or_flip(&self.1, &other.1, fraction))
    }
}

impl PropertyEffect {
    pub(super) fn read(
        attributes: &mut Attributes,
        name: &str,
        items: &[Item],
        initial: &StyleContext,
    ) -> Result<Self, Ignored> {
        let grammars = initial.registry.attribute_grammars(name);
        let keys: Vec<_> =
            grammars.flat_map(|grammar| &*grammar.longhands).map(|&id| Key::Longhand(id)).collect();
        let mut values = Vec::with_capacity(items.len());
        for &item in items {
            let magnitude = item.text.strip_prefix('-').filter(|_| item.attribute == "by");
            let source = Arc::new(Source::loose(magnitude.unwrap_or(item.text)));
            let mut builder =
                BlockBuilder::new(initial.registry, source, Lengths::PresentationAttribute);
            builder.read_whole_value(name);
            let block = builder.finish(&mut Vec::new());
            if keys.iter().all(|key| declared_in(&block, key).is_none()) {
                return Err(attributes.reject_item(item, &format!("a value of {name}")));
            }
            values.push(Given { block, is_negated: magnitude.is_some() });
        }
        let priorities = keys.iter().filter_map(|key| initial.property(key)).map(Priority::of);
        let priority = priorities.min().unwrap_or(Priority::Normal);
        Ok(Self { name: name.into(), priority, keys, values })
    }

    /// The custom properties that its values refer to.
    pub(super) fn references(&self) -> impl Iterator<Item = &CustomName> {
        let declarations = self.values.iter().flat_map(|given| &given.block.declarations);
        declarations.flat_map(Declaration::references)
    }

    /// Measured on an element with `initial` values.
    pub(super) fn distances(&self, initial: &StyleContext) -> Distances {
        self.keys.iter().rev().find_map(|key| {
            let property @ AnimatedProperty::Longhand(id, behavior) = initial.property(key)? else {
                return None;
            };
            // These two have a rule for when they flip in CSS, and are plain keywords here.
            let is_keyword = id == builtin::DISPLAY.id() || id == builtin::VISIBILITY.id();
            let value = |given: &Given| match given.compute(key, property, initial)?.1 {
                AnimationValue::Longhand(value) => value,
                _ => None,
            };
            (behavior.animation.interpolates() && !is_keyword).then(|| {
                distances(&self.values, |from, to| {
                    behavior.animation.distance(&value(from)?, &value(to)?)
                })
            })
        })
    }

    pub(super) fn shows_over(&self, important: &[Key]) -> bool {
        !self.keys.iter().all(|key| important.contains(key))
    }

    pub(super) fn apply(&self, function: &Function, position: Position, sample: &mut Sample) {
        if self.priority != sample.priority {
            return;
        }
        for key in &self.keys {
            let Some(property) = sample.context.property(key) else { continue };
            if sample.is_important(key) {
                continue;
            }
            let underlying = || Typed(property, sample.underlying(key, property));
            let given = |index: usize| {
                self.values[index]
                    .compute(key, property, &sample.context)
                    .unwrap_or_else(underlying)
            };
            let value = function.apply(position, given, underlying).1;
            sample.set(key, value);
        }
    }

    /// The property's text in the style of `context`. For one that flips and cannot write its
    /// values, it is the given value that has its turn.
    pub(super) fn text(
        &self,
        function: &Function,
        position: Position,
        context: &StyleContext,
    ) -> Option<String> {
        let written = match &*self.keys {
            [first, .., last]
                if context.property(first)?.name() != context.property(last)?.name() =>
            {
                None
            }
            keys => {
                keys.iter().rev().find_map(|key| context.property(key)?.serialize(context.style))
            }
        };
        written.or_else(|| {
            let given = &self.values[function.nearest(position)?];
            self.distances(context).is_none().then(|| given.block.source.text.to_string())
        })
    }
}

impl Given {
    fn compute<'a>(
        &self,
        key: &Key,
        property: AnimatedProperty<'a>,
        context: &StyleContext,
    ) -> Option<Typed<'a>> {
        let value = Typed(property, property.compute(key, declared_in(&self.block, key)?, context));
        Some(if self.is_negated { value.times(-1.0) } else { value })
    }
}
