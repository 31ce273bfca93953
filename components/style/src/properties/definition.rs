//! How a property is declared to the [`Registry`](super::Registry), and the typed key it gets.

use std::any::Any;
use std::fmt::{self, Debug};
use std::marker::PhantomData;
use std::sync::Arc;

use cssparser::Parser;
use swivel_values::{Context, ParseError};

use super::AnimationType;
use crate::Damage;

/// What a registered property can hold. Every suitable type implements it.
pub trait PropertyValue: Any + Debug + PartialEq + Send + Sync {}

impl<T: Any + Debug + PartialEq + Send + Sync> PropertyValue for T {}

trait ErasedValue: Any + Debug + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: PropertyValue> ErasedValue for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

/// A specified or computed value of any longhand.
#[derive(Clone, Debug)]
pub(crate) struct Value(Arc<dyn ErasedValue>);

impl Value {
    pub(crate) fn new(value: impl PropertyValue) -> Self {
        Self(Arc::new(value))
    }

    pub(crate) fn get<T: Any>(&self) -> Option<&T> {
        (&*self.0 as &dyn Any).downcast_ref()
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (*self.0).equals(&*other.0 as &dyn Any)
    }
}

/// A [`Longhand`] without its types.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct LonghandId(pub(crate) u32);

impl LonghandId {
    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }
}

/// The key to a registered property, for [`ComputedStyle::get`](crate::ComputedStyle::get).
pub struct Longhand<Specified, Computed = Specified> {
    id: LonghandId,
    types: PhantomData<fn(Specified) -> Computed>,
}

impl<S, C> Longhand<S, C> {
    pub(crate) const fn new(id: LonghandId) -> Self {
        Self { id, types: PhantomData }
    }

    /// The key without its types, for listing the longhands of a shorthand.
    pub const fn id(self) -> LonghandId {
        self.id
    }
}

impl<S, C> Clone for Longhand<S, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S, C> Copy for Longhand<S, C> {}

impl<S, C> Debug for Longhand<S, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.id.fmt(f)
    }
}

/// The values that a shorthand gives its longhands. Those left out get their initial value.
#[derive(Debug, Default)]
pub struct Expansion {
    values: smallvec::SmallVec<[(LonghandId, Value); 2]>,
}

impl Expansion {
    /// Gives `longhand` this specified value.
    pub fn set<S: PropertyValue, C>(&mut self, longhand: Longhand<S, C>, value: S) {
        self.values.push((longhand.id, Value::new(value)));
    }

    pub(crate) fn get(&self, id: LonghandId) -> Option<&Value> {
        self.values.iter().rfind(|(key, _)| *key == id).map(|(_, value)| value)
    }
}

type ParseValue<T> = dyn Fn(&mut Parser<'_>) -> Result<T, ParseError> + Send + Sync;
type ComputeValue = dyn Fn(&Value, &Context) -> Option<Value> + Send + Sync;

/// How the cascade treats a longhand.
pub(crate) struct Behavior {
    pub(crate) inherited: bool,
    pub(crate) damage: Damage,
    pub(crate) animation: AnimationType,
    compute: Option<Box<ComputeValue>>,
}

impl Behavior {
    pub(crate) fn compute(&self, specified: &Value, context: &Context) -> Option<Value> {
        match &self.compute {
            Some(compute) => compute(specified, context),
            None => Some(specified.clone()),
        }
    }
}

/// A longhand property of the host's, to be given to [`Registry::add`](super::Registry::add).
#[must_use]
pub struct Definition<Specified, Computed = Specified> {
    pub(super) name: Box<str>,
    pub(super) parse: Box<ParseValue<Specified>>,
    pub(super) behavior: Behavior,
    pub(super) is_presentation_attribute: bool,
    pub(super) has_unitless_quirk: bool,
    computed: PhantomData<fn() -> Computed>,
}

impl<S: PropertyValue> Definition<S> {
    /// A property that is not inherited, computes to what `parse` returns, and affects layout.
    ///
    /// `parse` never sees `var()`, `!important` or a CSS-wide keyword. Input that it leaves unread
    /// makes the declaration invalid.
    pub fn new(
        name: &str,
        parse: impl Fn(&mut Parser<'_>) -> Result<S, ParseError> + Send + Sync + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            parse: Box::new(parse),
            behavior: Behavior {
                inherited: false,
                damage: Damage::LAYOUT,
                animation: AnimationType::default(),
                compute: None,
            },
            is_presentation_attribute: false,
            has_unitless_quirk: false,
            computed: PhantomData,
        }
    }

    /// Computes the value with the element's fonts and the viewport at hand.
    pub fn computed_by<C: PropertyValue>(
        self,
        compute: impl Fn(&S, &Context) -> C + Send + Sync + 'static,
    ) -> Definition<S, C> {
        let compute: Box<ComputeValue> =
            Box::new(move |value, context| Some(Value::new(compute(value.get()?, context))));
        Definition {
            name: self.name,
            parse: self.parse,
            behavior: Behavior { compute: Some(compute), ..self.behavior },
            is_presentation_attribute: self.is_presentation_attribute,
            has_unitless_quirk: self.has_unitless_quirk,
            computed: PhantomData,
        }
    }
}

impl Definition<String> {
    /// A property that takes any value and keeps it as text, with `var()` substituted.
    pub fn text(name: &str) -> Self {
        Self::new(name, |input| match crate::syntax::rest(input) {
            "" => crate::syntax::invalid(input, "expected a value"),
            text => Ok(text.to_owned()),
        })
    }
}

impl<S, C> Definition<S, C> {
    /// Makes the property inherited.
    pub fn inherited(mut self) -> Self {
        self.behavior.inherited = true;
        self
    }

    /// Sets what a restyle reports when the value changes.
    pub fn damage(mut self, damage: Damage) -> Self {
        self.behavior.damage = damage;
        self
    }

    /// Lets the attribute of the same name set the property on SVG elements. There, a bare number
    /// may stand for a length in pixels.
    pub fn presentation_attribute(mut self) -> Self {
        self.is_presentation_attribute = true;
        self
    }

    /// Lets a bare number stand for a length in pixels in quirks mode.
    pub fn unitless_quirk(mut self) -> Self {
        self.has_unitless_quirk = true;
        self
    }
}

impl<S, C> Debug for Definition<S, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Definition").field("name", &self.name).finish_non_exhaustive()
    }
}
