//! How a property is declared to the [`Registry`](super::Registry), and the typed key it gets.

use std::any::Any;
use std::fmt::{self, Debug};
use std::marker::PhantomData;
use std::sync::Arc;

use cssparser::Parser;
use ecow::EcoString;
use swivel_values::{Context, ParseError};

use super::{AnimationType, ComputeContext, ParseContext};
use crate::syntax::Parsed;
use crate::{ComputedStyle, Damage};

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

    pub(crate) fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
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

/// The key to a registered property, for [`ComputedStyle::get`].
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

    /// The key without its specified type, which a library of properties can then keep private.
    pub const fn computed(self) -> Longhand<(), C> {
        Longhand::new(self.id)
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

pub(super) type ParseValue = dyn Fn(&mut Parser<'_>, &ParseContext) -> Parsed<Value> + Send + Sync;
type ComputeValue = dyn Fn(&Value, &ComputeContext, Option<Value>) -> Option<Value> + Send + Sync;
type Physical = dyn Fn(&ComputeContext) -> LonghandId + Send + Sync;
type Resolve = dyn Fn(Option<&Value>, &ComputedStyle) -> Option<String> + Send + Sync;
type Write = dyn Fn(&Value) -> Option<String> + Send + Sync;

/// When the cascade computes a longhand. Each stage may read the values of those before it.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub(crate) enum Stage {
    /// Selects the font, which lengths depend on.
    Font,
    Independent,
    /// Reads other properties of the element.
    Dependent,
}

/// How the cascade treats a longhand.
pub(crate) struct Behavior {
    pub(crate) name: EcoString,
    pub(crate) inherited: bool,
    pub(crate) damage: Damage,
    pub(crate) animation: AnimationType,
    pub(crate) stage: Stage,
    /// For a logical property, the longhand that it sets.
    pub(crate) physical: Option<Box<Physical>>,
    pub(super) has_unitless_quirk: bool,
    pub(super) resolve: Option<Box<Resolve>>,
    pub(crate) write_specified: Option<Box<Write>>,
    compute: Option<Box<ComputeValue>>,
}

impl Behavior {
    #[inline(never)]
    fn new(name: &str) -> Box<Self> {
        Box::new(Self {
            name: name.into(),
            inherited: false,
            damage: Damage::LAYOUT,
            animation: AnimationType::default(),
            stage: Stage::Independent,
            physical: None,
            has_unitless_quirk: false,
            resolve: None,
            write_specified: None,
            compute: None,
        })
    }

    pub(crate) fn compute(&self, specified: &Value, context: &ComputeContext) -> Option<Value> {
        self.compute_sharing(specified, context, None)
    }

    pub(crate) fn computes_as_specified(&self) -> bool {
        self.compute.is_none()
    }

    /// If the result equals the `recent` one, it shares that.
    pub(crate) fn compute_sharing(
        &self,
        specified: &Value,
        context: &ComputeContext,
        recent: Option<Value>,
    ) -> Option<Value> {
        match &self.compute {
            Some(compute) => compute(specified, context, recent),
            None => Some(specified.clone()),
        }
    }
}

/// A longhand property of the host's, to be given to [`Registry::add`](super::Registry::add).
#[must_use]
pub struct Definition<Specified, Computed = Specified> {
    pub(super) parse: Box<ParseValue>,
    /// Boxed, since each step moves the definition, and a host has hundreds of those to start with.
    pub(super) behavior: Box<Behavior>,
    pub(super) is_presentation_attribute: bool,
    types: PhantomData<fn() -> (Specified, Computed)>,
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
        Self::parsed_in_context(name, move |input, _| parse(input))
    }

    /// Like [`new`](Self::new), for values that need the URL of their sheet.
    pub fn parsed_in_context(
        name: &str,
        parse: impl Fn(&mut Parser<'_>, &ParseContext) -> Result<S, ParseError> + Send + Sync + 'static,
    ) -> Self {
        let behavior = Behavior::new(name);
        let parse: Box<ParseValue> = Box::new(move |input, at| parse(input, at).map(Value::new));
        Self { parse, behavior, is_presentation_attribute: false, types: PhantomData }
    }

    /// Computes the value with the element's fonts and the viewport at hand.
    pub fn computed_by<C: PropertyValue>(
        self,
        compute: impl Fn(&S, &Context) -> C + Send + Sync + 'static,
    ) -> Definition<S, C> {
        self.with_compute(move |value, context| compute(value, context.lengths()))
    }

    /// Computes the value with the parent's values and the element's other ones at hand too, as
    /// `font-weight: bolder` and `color: currentColor` need.
    pub fn computed_in_context<C: PropertyValue>(
        mut self,
        compute: impl Fn(&S, &ComputeContext) -> C + Send + Sync + 'static,
    ) -> Definition<S, C> {
        if self.behavior.stage == Stage::Independent {
            self.behavior.stage = Stage::Dependent;
        }
        self.with_compute(compute)
    }

    fn with_compute<C: PropertyValue>(
        mut self,
        compute: impl Fn(&S, &ComputeContext) -> C + Send + Sync + 'static,
    ) -> Definition<S, C> {
        let compute: Box<ComputeValue> = Box::new(move |value, context, recent| {
            let computed = compute(value.get()?, context);
            let equal = recent.filter(|known| known.get() == Some(&computed));
            Some(equal.unwrap_or_else(|| Value::new(computed)))
        });
        self.behavior.compute = Some(compute);
        Definition {
            parse: self.parse,
            behavior: self.behavior,
            is_presentation_attribute: self.is_presentation_attribute,
            types: PhantomData,
        }
    }
}

impl<S: PropertyValue, C: PropertyValue> Definition<S, C> {
    /// Says how a specified value is written as CSS, for [`DeclarationBlock`](crate::DeclarationBlock).
    /// Without it, the value reads back as it was written, and not at all from a shorthand.
    pub fn specified_as(mut self, write: impl Fn(&S) -> String + Send + Sync + 'static) -> Self {
        self.behavior.write_specified = Some(Box::new(move |value| Some(write(value.get()?))));
        self
    }

    /// Gives the [resolved value](https://drafts.csswg.org/cssom/#resolved-values) where that depends
    /// on other properties, as for `currentColor`. `None` is the initial value.
    pub fn resolved_by(
        mut self,
        write: impl Fn(Option<&C>, &ComputedStyle) -> String + Send + Sync + 'static,
    ) -> Self {
        self.behavior.resolve =
            Some(Box::new(move |value, style| Some(write(value.and_then(Value::get), style))));
        self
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

    /// Makes this an inherited property that selects the font, as `font-weight` does. It is computed
    /// before all lengths, and [`Font::get`](crate::Font::get) has it for
    /// [measuring](crate::Device::with_font_metrics) `ch` and its kin.
    pub fn selects_font(mut self) -> Self {
        self.behavior.stage = Stage::Font;
        self.inherited()
    }

    /// Makes this a [logical property](https://drafts.csswg.org/css-logical-1/#box), such as
    /// `margin-inline-start`. It has no computed value of its own: it sets the longhand that
    /// `physical` picks for the element, unless a stronger declaration does.
    ///
    /// `physical` may read the properties that are not
    /// [`computed_in_context`](Definition::computed_in_context).
    pub fn logical<P>(
        mut self,
        physical: impl Fn(&ComputeContext) -> Longhand<S, P> + Send + Sync + 'static,
    ) -> Self {
        self.behavior.physical = Some(Box::new(move |context| physical(context).id()));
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
        self.behavior.has_unitless_quirk = true;
        self
    }
}

impl<S, C> Debug for Definition<S, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Definition").field("name", &self.behavior.name).finish_non_exhaustive()
    }
}
