//! What a [`Definition`] says of its computed values: the initial one, their text, and their
//! [animation type](https://drafts.csswg.org/web-animations-1/#animating-properties).

use swivel_values::{Animate, Composite};

use super::{Definition, PropertyValue, Value};

/// The methods of [`Animate`], for values whose type is not known.
#[derive(Clone, Copy)]
struct Arithmetic {
    interpolate: fn(&Value, &Value, f64) -> Option<Value>,
    composite: fn(&Value, &Value, Composite) -> Option<Value>,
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
    pub(crate) fn interpolate(&self, from: &Value, to: &Value, progress: f64) -> Option<Value> {
        (self.arithmetic?.interpolate)(from, to, progress)
    }

    pub(crate) fn composite(&self, below: &Value, value: &Value, how: Composite) -> Option<Value> {
        (self.arithmetic?.composite)(below, value, how)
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
        self.behavior.animation.arithmetic = Some(Arithmetic {
            interpolate: |from, to, progress| {
                from.get::<C>()?.interpolate(to.get()?, progress).map(Value::new)
            },
            composite: |below, value, how| {
                let combine = if how == Composite::Accumulate { C::accumulate } else { C::add };
                combine(below.get()?, value.get()?).map(Value::new)
            },
            distance: |from, to| from.get::<C>()?.distance(to.get()?),
        });
        self
    }

    /// Brings an animated value back into the property's range, which an easing that overshoots or
    /// an addition can leave.
    pub fn clamped_by(mut self, clamp: impl Fn(&C) -> C + Send + Sync + 'static) -> Self {
        self.behavior.animation.clamp =
            Some(Box::new(move |value| Some(Value::new(clamp(value.get()?)))));
        self
    }

    /// Has keyframes and transitions leave the property alone, as they do `direction`.
    pub fn not_animatable(mut self) -> Self {
        self.behavior.animation.is_not_animatable = true;
        self
    }

    /// Says how a computed value is written as CSS.
    pub fn serialized_by(mut self, write: impl Fn(&C) -> String + Send + Sync + 'static) -> Self {
        self.behavior.animation.serialize = Some(Box::new(move |value| Some(write(value.get()?))));
        self
    }
}
