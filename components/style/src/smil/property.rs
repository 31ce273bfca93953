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
use crate::declaration::{
    Block, BlockBuilder, CustomName, Declaration, Declared, Key, Lengths, Source, Specified,
};
use crate::properties::{Value, builtin};
use crate::sheet::Combination;

#[derive(Debug)]
pub(super) struct PropertyEffect {
    pub(super) name: Box<str>,
    pub(super) priority: Priority,
    /// The longhands that the name stands for.
    keys: Vec<Key>,
    values: Vec<Given>,
    /// Whether the last of them is a `by`.
    has_by: bool,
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

    /// Properties have no multiplication, so this extrapolates from `self` through `self + self`.
    fn times(&self, count: f64) -> Self {
        Self(self.0, self.0.interpolate_or_flip(&self.1, &self.plus(self).1, count - 1.0))
    }

    fn towards(&self, other: &Self, fraction: f64) -> Self {
        let nearer = if fraction < 0.5 { self } else { other };
        Self(self.0, self.interpolate(other, fraction).unwrap_or_else(|| nearer.1.clone()))
    }
}

impl Typed<'_> {
    fn interpolate(&self, to: &Self, fraction: f64) -> Option<AnimationValue> {
        let AnimatedProperty::Longhand(_, behavior) = self.0 else { return None };
        let value = behavior.animation.interpolate_in_svg(self.value()?, to.value()?, fraction)?;
        Some(AnimationValue::Longhand(Some(value)))
    }

    fn value(&self) -> Option<&Value> {
        if let AnimationValue::Longhand(value) = &self.1 { value.as_ref() } else { None }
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
            let block = builder.finish_silently();
            if keys.iter().all(|key| declared_in(&block, key).is_none()) {
                return Err(attributes.reject_item(item, format_args!("a value of {name}")));
            }
            values.push(Given { block, is_negated: magnitude.is_some() });
        }
        let priorities = keys.iter().filter_map(|key| initial.property(key)).map(Priority::of);
        let priority = priorities.min().unwrap_or(Priority::Normal);
        let has_by = items.last().is_some_and(|item| item.attribute == "by");
        Ok(Self { name: name.into(), priority, keys, values, has_by })
    }

    /// The custom properties that its values refer to.
    pub(super) fn references(&self) -> impl Iterator<Item = &CustomName> {
        let declarations = self.values.iter().flat_map(|given| &given.block.declarations);
        declarations.flat_map(Declaration::references)
    }

    /// Measured on an element with `initial` values. If any two neighbours do not interpolate, as a
    /// colour and `none` do not, or if a `by` does not add, the values only follow one another.
    pub(super) fn distances(&self, initial: &StyleContext) -> Distances {
        self.keys.iter().rev().find_map(|key| {
            let property @ AnimatedProperty::Longhand(id, behavior) = initial.property(key)? else {
                return None;
            };
            // CSS gives these two a special interpolation, but SMIL treats them as plain keywords.
            let is_keyword = id == builtin::DISPLAY.id() || id == builtin::VISIBILITY.id();
            let arithmetic =
                Some(&behavior.animation).filter(|it| it.interpolates() && !is_keyword)?;
            let values = self.values.iter().map(|given| given.compute(key, property, initial));
            let values: Vec<_> = values.collect::<Option<_>>()?;
            let adds = |by: &Value| {
                arithmetic.combine(by, by, Combination::Composite(Composite::Add)).is_some()
            };
            let combine =
                values.array_windows().all(|[from, to]| from.interpolate(to, 0.5).is_some())
                    && (!self.has_by || values.last()?.value().is_some_and(adds));
            let is_unknown = self.values.iter().any(|given| given.depends_on_element(key));
            let distance =
                |from: &Typed, to: &Typed| arithmetic.distance(from.value()?, to.value()?);
            (combine || is_unknown).then(|| distances(&values, distance))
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

    /// The property's text in the style of `context`. If a discrete property cannot be serialized,
    /// it is the text of the animation's value that applies at `position`.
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
    fn depends_on_element(&self, key: &Key) -> bool {
        !matches!(declared_in(&self.block, key), Some(Declared::Specified(Specified::Value(_))))
    }

    fn compute<'a>(
        &self,
        key: &Key,
        property: AnimatedProperty<'a>,
        context: &StyleContext,
    ) -> Option<Typed<'a>> {
        let mut value =
            Typed(property, property.compute(key, declared_in(&self.block, key)?, context));
        // An opacity computes to between 0 and 1, but browsers clamp only the result of animations.
        if property.name().ends_with("opacity")
            && value.value().is_some_and(|value| value.get::<f64>().is_some())
            && let Ok(number) = self.block.source.text.parse::<f64>()
        {
            value.1 = AnimationValue::Longhand(Some(Value::new(number.clamp(f64::MIN, f64::MAX))));
        }
        Some(if self.is_negated { value.times(-1.0) } else { value })
    }
}
