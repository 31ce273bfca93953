//! What a [`Definition`] says of its computed values: the initial one, their text, and their
//! [animation type](https://drafts.csswg.org/web-animations-1/#animating-properties).

use swivel_values::{Animate, Composite, Context};

use super::{
    ComputeContext, Definition, Expansion, LonghandId, ParseContext, PropertyValue, Registry, Value,
};
use crate::computed::Values;
use crate::sheet::Combination;
use crate::syntax::parse_text;

/// The methods of [`Animate`], for values whose type is not known.
#[derive(Clone, Copy)]
struct Arithmetic {
    combine: fn(&Value, &Value, Combination) -> Option<Value>,
    interpolate_in_svg: fn(&Value, &Value, f64) -> Option<Value>,
    distance: fn(&Value, &Value) -> Option<f64>,
}

type Convert<T> = dyn Fn(&Value) -> Option<T> + Send + Sync;

/// How the computed values of one longhand combine. By default they flip halfway.
#[derive(Default)]
pub(crate) struct AnimationType {
    pub(crate) initial: Option<Value>,
    pub(crate) is_not_animatable: bool,
    arithmetic: Option<Arithmetic>,
    clamp: Option<Box<Convert<Value>>>,
    serialize: Option<Box<Convert<String>>>,
}

impl AnimationType {
    pub(super) fn of<C: PropertyValue>(
        initial: C,
        write: impl Fn(&C) -> String + Send + Sync + 'static,
    ) -> Self {
        Self { initial: Some(Value::new(initial)), ..Self::default() }.serializing(write)
    }

    pub(super) fn interpolating<C: PropertyValue + Animate>(self) -> Self {
        let arithmetic = Arithmetic {
            combine: |a, b, how| {
                let (a, b) = (a.get::<C>()?, b.get()?);
                let result = match how {
                    Combination::Mix(progress) => a.interpolate(b, progress),
                    Combination::Composite(Composite::Accumulate) => a.accumulate(b),
                    Combination::Composite(_) => a.add(b),
                };
                result.map(Value::new)
            },
            interpolate_in_svg: |from, to, progress| {
                from.get::<C>()?.interpolate_in_svg(to.get()?, progress).map(Value::new)
            },
            distance: |from, to| from.get::<C>()?.distance(to.get()?),
        };
        Self { arithmetic: Some(arithmetic), ..self }
    }

    pub(super) fn clamping<C: PropertyValue>(
        self,
        clamp: impl Fn(&C) -> C + Send + Sync + 'static,
    ) -> Self {
        Self { clamp: Some(Box::new(move |value| Some(Value::new(clamp(value.get()?))))), ..self }
    }

    pub(super) fn serializing<C: PropertyValue>(
        self,
        write: impl Fn(&C) -> String + Send + Sync + 'static,
    ) -> Self {
        Self { serialize: Some(Box::new(move |value| Some(write(value.get()?)))), ..self }
    }

    pub(crate) fn interpolates(&self) -> bool {
        self.arithmetic.is_some()
    }

    pub(crate) fn combine(&self, a: &Value, b: &Value, how: Combination) -> Option<Value> {
        (self.arithmetic?.combine)(a, b, how)
    }

    pub(crate) fn interpolate_in_svg(
        &self,
        from: &Value,
        to: &Value,
        progress: f64,
    ) -> Option<Value> {
        (self.arithmetic?.interpolate_in_svg)(from, to, progress)
    }

    pub(crate) fn distance(&self, from: &Value, to: &Value) -> Option<f64> {
        (self.arithmetic?.distance)(from, to)
    }

    pub(crate) fn clamp(&self, value: Value) -> Value {
        self.clamp.as_ref().and_then(|clamp| clamp(&value)).unwrap_or(value)
    }

    /// The text of a computed value. `None` is the initial one.
    pub(crate) fn serialize(&self, value: Option<&Value>) -> Option<String> {
        self.serialize.as_ref()?(value.or(self.initial.as_ref())?)
    }
}

impl Registry {
    /// The longhands that were registered as `name`: not those of a shorthand or an alias.
    pub(crate) fn longhands_named(&self, name: &str) -> impl Iterator<Item = LonghandId> {
        let ids = self.grammars(name).iter().filter_map(|grammar| match *grammar.longhands {
            [id] => Some(id),
            _ => None,
        });
        ids.filter(move |&id| self.behavior(id).is_some_and(|behavior| *behavior.name == *name))
    }

    /// Combines the texts of two colours as the host's `color` does. Custom properties need that,
    /// and this crate has no colours of its own.
    pub(crate) fn combine_colors(&self, a: &str, b: &str, how: Combination) -> Option<String> {
        let grammar = self.grammars("color").last()?;
        let id = *grammar.longhands.first()?;
        let (behavior, none) = (self.behavior(id)?, Values::default());
        let element = ComputeContext {
            registry: self,
            id,
            lengths: &Context::default(),
            own: [&none; 2],
            parent: None,
            reads_reset_of_parent: false.into(),
            log: None,
        };
        let compute = |text| {
            let mut expansion = Expansion::new(&ParseContext::default());
            parse_text(text, |input| (grammar.expand)(input, &mut expansion)).ok()?;
            behavior.compute(expansion.get(id)?, &element)
        };
        let color = behavior.animation.combine(&compute(a)?, &compute(b)?, how)?;
        behavior.animation.serialize(Some(&behavior.animation.clamp(color)))
    }
}

/// These speak of the computed value, so they come after [`computed_by`](Self::computed_by).
impl<S, C: PropertyValue> Definition<S, C> {
    /// Names the initial value, so that an animation can start from it on an element that does not
    /// set the property. [`ComputedStyle::get`](crate::ComputedStyle::get) still gives `None` there.
    pub fn initial(mut self, value: C) -> Self {
        self.behavior.animation.initial = Some(Value::new(value));
        self
    }

    /// Has the property interpolate and add as its computed value does. Without this, it flips
    /// halfway.
    ///
    /// ```
    /// use swivel_style::Definition;
    /// use swivel_style::values::{computed, specified};
    ///
    /// let gap = Definition::new("gap", specified::LengthPercentage::parse_non_negative)
    ///     .computed_by(specified::LengthPercentage::compute)
    ///     .initial(computed::LengthPercentage::ZERO)
    ///     .animated()
    ///     .clamped_by(computed::LengthPercentage::non_negative)
    ///     .serialized_by(ToString::to_string);
    /// ```
    pub fn animated(mut self) -> Self
    where
        C: Animate,
    {
        self.behavior.animation = self.behavior.animation.interpolating::<C>();
        self
    }

    /// Brings an animated value back into the property's range, which an easing that overshoots or
    /// an addition can leave.
    pub fn clamped_by(mut self, clamp: impl Fn(&C) -> C + Send + Sync + 'static) -> Self {
        self.behavior.animation = self.behavior.animation.clamping(clamp);
        self
    }

    /// Has keyframes and transitions leave the property alone, as they do `direction`.
    pub fn not_animatable(mut self) -> Self {
        self.behavior.animation.is_not_animatable = true;
        self
    }

    /// Says how a computed value is written as CSS.
    pub fn serialized_by(mut self, write: impl Fn(&C) -> String + Send + Sync + 'static) -> Self {
        self.behavior.animation = self.behavior.animation.serializing(write);
        self
    }
}
