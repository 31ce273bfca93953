//! The values of any property as animation sees them. Keyframes, transitions and SMIL all read,
//! compute and combine them through [`AnimatedProperty`].

use std::sync::Arc;

use swivel_values::{Composite, ComputedValue, Context, Interpolation, Property, Size};

use crate::cascade::{
    CustomValue, RuleIndex, font_longhand_value, longhand_value, resolve_against, transform_value,
};
use crate::declaration::{Budget, CustomName, Declared, Key, Keyword, Specified};
use crate::properties::{Behavior, Value, builtin};
use crate::sheet::{Combination, PropertyRule};
use crate::{ComputeContext, ComputedStyle, LonghandId, Registry};

/// A property or an attribute that an animation has an effect on, from
/// [`Engine::animated_values`](crate::Engine::animated_values).
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct AnimatedValue {
    pub(crate) name: Box<str>,
    pub(crate) value: Option<String>,
    pub(crate) is_attribute: bool,
}

impl AnimatedValue {
    /// The name of the property or the attribute.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The value as CSS, or in the syntax of the attribute. `None` if the property does not say how
    /// it is [serialized](crate::Definition::serialized_by), or is not registered.
    pub fn value(&self) -> Option<&str> {
        self.value.as_deref()
    }

    /// Whether it takes the place of an SVG attribute, such as `points`. The value of a property
    /// overrides style rules too.
    pub fn is_attribute(&self) -> bool {
        self.is_attribute
    }
}

/// A computed value of any property.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum AnimationValue {
    Transform(ComputedValue),
    /// `None` is an initial value that the property's definition does not name.
    Longhand(Option<Value>),
    Custom(CustomValue),
    /// A keyframe's value that does not match the syntax of its registered property. It combines
    /// with nothing, and while it has its turn the property has this value, as if it were `unset`.
    Mismatch(CustomValue),
}

/// The element that keyframes are computed for.
#[derive(Clone, Copy)]
pub(crate) struct StyleContext<'a> {
    pub(crate) style: &'a ComputedStyle,
    pub(crate) parent: Option<&'a ComputedStyle>,
    pub(crate) viewport: Size,
    pub(crate) index: &'a RuleIndex,
    pub(crate) registry: &'a Registry,
    /// Whether the value at hand may have a unit such as `ch`.
    pub(crate) measures_fonts: bool,
}

impl<'a> StyleContext<'a> {
    pub(crate) fn lengths(&self) -> Context {
        self.style.lengths(self.viewport, self.measures_fonts)
    }

    /// `None` for a property that is not animatable, and for a custom property that nothing uses.
    pub(crate) fn property<'k>(&self, key: &'k Key) -> Option<AnimatedProperty<'k>>
    where
        'a: 'k,
    {
        match key {
            Key::Custom(name) => self.index.reachable.contains(name).then(|| {
                let rule = self.index.registered.get(name).map(Arc::as_ref);
                AnimatedProperty::Custom(name, rule, self.registry)
            }),
            &Key::Longhand(id) => match builtin::transform_property(id) {
                Some(property) => Some(AnimatedProperty::Transform(property)),
                None => (self.registry.behavior(id))
                    .filter(|behavior| !behavior.animation.is_not_animatable)
                    .map(|behavior| AnimatedProperty::Longhand(id, behavior)),
            },
        }
    }

    /// The longhand that `id` sets on this element: itself, unless it is logical.
    pub(crate) fn physical(&self, id: LonghandId) -> LonghandId {
        if self.registry.behavior(id).is_none_or(|behavior| behavior.physical.is_none()) {
            return id;
        }
        self.registry.physical(&self.compute_context(id, &self.lengths()))
    }

    fn compute_context<'c>(&'c self, id: LonghandId, lengths: &'c Context) -> ComputeContext<'c> {
        ComputeContext::after_cascade(self.registry, id, lengths, self.style, self.parent)
    }

    /// What a declaration of the longhand `id` specifies here. An invalid one is `unset`.
    pub(crate) fn specified(&self, id: LonghandId, declared: &Declared) -> Specified {
        resolve_against(declared, id, self.style).unwrap_or(Specified::Keyword(Keyword::Unset))
    }
}

/// A property, with the arithmetic of its values.
#[derive(Clone, Copy)]
pub(crate) enum AnimatedProperty<'a> {
    Transform(Property),
    Longhand(LonghandId, &'a Behavior),
    Custom(&'a CustomName, Option<&'a PropertyRule>, &'a Registry),
}

impl<'a> AnimatedProperty<'a> {
    pub(crate) fn name(self) -> &'a str {
        match self {
            Self::Transform(property) => property.name(),
            Self::Longhand(_, behavior) => &behavior.name,
            Self::Custom(name, ..) => name,
        }
    }

    pub(crate) fn value_in(self, style: &ComputedStyle) -> AnimationValue {
        match self {
            Self::Transform(property) => AnimationValue::Transform(style.transforms.get(property)),
            Self::Longhand(id, _) if builtin::is_font(id) => {
                AnimationValue::Longhand(style.font().computed(id))
            }
            Self::Longhand(id, behavior) => or_initial(style.value(id).cloned(), behavior),
            Self::Custom(name, ..) => AnimationValue::Custom(style.custom(name).cloned()),
        }
    }

    /// The computed value of a keyframe that declares `declared` for `key`, which is this property
    /// or its logical twin.
    pub(crate) fn compute(
        self,
        key: &Key,
        declared: &Declared,
        context: &StyleContext,
    ) -> AnimationValue {
        let specified = match key {
            Key::Custom(name) => return custom(name, declared, context),
            &Key::Longhand(id) => context.specified(id, declared),
        };
        let lengths = context.lengths();
        match self {
            _ if specified.keyword() == Some(Keyword::RevertLayer) => self.value_in(context.style),
            Self::Transform(property) => AnimationValue::Transform(transform_value(
                property,
                &specified,
                &lengths,
                context.parent,
            )),
            Self::Longhand(id, behavior) => {
                let value = if builtin::is_font(id) {
                    font_longhand_value(id, &specified, context)
                } else {
                    longhand_value(behavior, &specified, &context.compute_context(id, &lengths))
                };
                or_initial(value, behavior)
            }
            Self::Custom(..) => self.value_in(context.style),
        }
    }

    /// `None` if the values do not interpolate.
    pub(crate) fn interpolate(
        self,
        from: &AnimationValue,
        to: &AnimationValue,
        progress: f64,
    ) -> Option<AnimationValue> {
        self.combine(from, to, Combination::Mix(progress))
    }

    /// Values that do not interpolate [flip halfway](https://drafts.csswg.org/web-animations-1/#discrete).
    pub(crate) fn interpolate_or_flip(
        self,
        from: &AnimationValue,
        to: &AnimationValue,
        progress: f64,
    ) -> AnimationValue {
        let nearer = if progress < 0.5 { from } else { to };
        self.interpolate(from, to, progress).unwrap_or_else(|| nearer.clone())
    }

    /// `value` over `underlying`. One that does not add replaces.
    pub(crate) fn composite(
        self,
        underlying: &AnimationValue,
        value: &AnimationValue,
        operation: Composite,
    ) -> AnimationValue {
        let sum = (operation != Composite::Replace)
            .then(|| self.combine(underlying, value, Combination::Composite(operation)));
        sum.flatten().unwrap_or_else(|| value.clone())
    }

    fn combine(
        self,
        a: &AnimationValue,
        b: &AnimationValue,
        how: Combination,
    ) -> Option<AnimationValue> {
        use AnimationValue::{Custom, Longhand, Transform};
        match (self, a, b) {
            (_, Transform(a), Transform(b)) => match how {
                Combination::Mix(progress) => Some(Interpolation::new(a, b))
                    .filter(|interpolation| !interpolation.is_discrete())
                    .map(|interpolation| Transform(interpolation.sample(progress))),
                Combination::Composite(operation) => Some(Transform(a.composite(b, operation))),
            },
            (Self::Longhand(_, behavior), Longhand(Some(a)), Longhand(Some(b))) => {
                behavior.animation.combine(a, b, how).map(|value| Longhand(Some(value)))
            }
            (Self::Custom(_, Some(rule), registry), Custom(Some(a)), Custom(Some(b))) => {
                let as_colors =
                    || rule.takes_colors().then(|| registry.combine_colors(a, b, how))?;
                rule.combine(a, b, how).or_else(as_colors).map(|text| Custom(Some(text.into())))
            }
            _ => None,
        }
    }

    /// Brings the result of all animations back into the property's range.
    pub(crate) fn clamp(self, value: &mut AnimationValue) {
        match (self, &mut *value) {
            (Self::Longhand(_, behavior), AnimationValue::Longhand(value)) => {
                *value = value.take().map(|value| behavior.animation.clamp(value));
            }
            (_, AnimationValue::Mismatch(unset)) => *value = AnimationValue::Custom(unset.take()),
            _ => {}
        }
    }

    /// The value in `style` as CSS, if the property can write it.
    pub(crate) fn serialize(self, style: &ComputedStyle) -> Option<String> {
        match (self, self.value_in(style)) {
            (_, AnimationValue::Transform(value)) => Some(value.to_string()),
            (_, AnimationValue::Custom(text)) => Some(text.as_deref().unwrap_or("initial").into()),
            (Self::Longhand(_, behavior), AnimationValue::Longhand(value)) => {
                behavior.animation.serialize(value.as_ref())
            }
            _ => None,
        }
    }
}

fn or_initial(value: Option<Value>, behavior: &Behavior) -> AnimationValue {
    AnimationValue::Longhand(value.or_else(|| behavior.animation.initial.clone()))
}

fn custom(name: &CustomName, declared: &Declared, context: &StyleContext) -> AnimationValue {
    let StyleContext { style, parent, index, .. } = *context;
    let initial = index.initial.custom.get(name);
    let unset = parent.map_or(initial, |parent| parent.inherited.custom.get(name));
    AnimationValue::Custom(match declared {
        Declared::Tokens(template) => {
            let text = template
                .substitute(|name| style.custom(name).map(|text| &**text), &mut Budget::default());
            let is_substituted = text.is_ok();
            match index.custom_value(name, text.ok(), &context.lengths(), || None) {
                None if is_substituted => return AnimationValue::Mismatch(unset.cloned()),
                None if index.registered.get(name).is_some_and(|rule| !rule.is_universal()) => {
                    unset.cloned()
                }
                value => value,
            }
        }
        Declared::Specified(Specified::Keyword(keyword)) => match keyword {
            Keyword::Initial => initial,
            Keyword::Inherit => parent.map_or(initial, |parent| parent.custom(name)),
            Keyword::Unset | Keyword::Revert => unset,
            Keyword::RevertLayer => style.custom(name),
        }
        .cloned(),
        _ => None,
    })
}
