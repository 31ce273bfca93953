//! Short ways to define and register the usual kinds of property.

use cssparser::Parser;
use swivel_style::{Definition, Longhand, LonghandId, PropertyValue, Registry};
use swivel_values::Animate;
use swivel_values::computed::LengthPercentage;
use swivel_values::specified::{Length, Number};

use crate::Property;
use crate::syntax::{Parse, Parsed};
use crate::value::{Compute, Keyword, SpecifiedLength, ToCss, pixels};

/// A registered longhand: the key for its shorthands, and the one for the host.
pub(crate) struct Key<S, C = S> {
    pub(crate) longhand: Longhand<S, C>,
    pub(crate) property: Property<C>,
}

impl<S, C> Clone for Key<S, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S, C> Copy for Key<S, C> {}

impl<S, C> Key<S, C> {
    pub(crate) fn id(self) -> LonghandId {
        self.longhand.id()
    }
}

pub(crate) trait AddTo<S, C> {
    /// Registers the property with its initial value.
    fn add_to(self, registry: &mut Registry, initial: fn() -> C) -> Key<S, C>;

    /// Registers a property whose initial value is the default of its type.
    fn add(self, registry: &mut Registry) -> Key<S, C>
    where
        Self: Sized,
        C: Default,
    {
        self.add_to(registry, C::default)
    }
}

impl<S: PropertyValue, C: PropertyValue> AddTo<S, C> for Definition<S, C> {
    #[inline(never)]
    fn add_to(self, registry: &mut Registry, initial: fn() -> C) -> Key<S, C> {
        let longhand = registry.add(self.initial(initial()));
        Key { longhand, property: Property { longhand: longhand.computed(), initial } }
    }
}

/// A property that computes to its specified value, and flips halfway.
pub(crate) fn plain<T: PropertyValue + ToCss>(name: &str, parse: Parse<T>) -> Definition<T> {
    Definition::new(name, parse).specified_as(T::to_css).serialized_by(T::to_css)
}

pub(crate) fn keyword<K: Keyword>(name: &str) -> Definition<K> {
    plain(name, K::parse)
}

/// A property with lengths or numbers in it, which interpolates.
pub(crate) fn numeric<S>(name: &str, parse: Parse<S>) -> Definition<S, S::Computed>
where
    S: PropertyValue + Compute + ToCss,
    S::Computed: PropertyValue + Animate + ToCss,
{
    let definition = Definition::new(name, parse).computed_by(S::compute);
    definition.specified_as(S::to_css).serialized_by(ToCss::to_css).animated()
}

/// `<length-percentage [0,∞]>`
pub(crate) fn non_negative(name: &str) -> Definition<SpecifiedLength, LengthPercentage> {
    numeric(name, SpecifiedLength::parse_non_negative).clamped_by(LengthPercentage::non_negative)
}

/// `<length>`, in pixels.
pub(crate) fn length(name: &str, parse: Parse<Length>) -> Definition<Length, f64> {
    numeric(name, parse).serialized_by(pixels)
}

/// [`<opacity-value>`](https://drafts.csswg.org/css-color-4/#transparency), from 0 to 1.
pub(crate) fn opacity(name: &str) -> Definition<Number, f64> {
    let clamp = |opacity: &f64| opacity.clamp(0.0, 1.0);
    let definition = Definition::new(name, Number::parse_or_percentage)
        .computed_by(move |opacity, context| clamp(&opacity.compute(context)));
    definition.specified_as(ToCss::to_css).serialized_by(ToCss::to_css).animated().clamped_by(clamp)
}

/// Adds a shorthand for two longhands, where a single value sets both.
pub(crate) fn pair<S: PropertyValue + Clone, C: 'static>(
    registry: &mut Registry,
    name: &str,
    [first, second]: [Longhand<S, C>; 2],
    parse: impl Fn(&mut Parser) -> Parsed<S> + Send + Sync + 'static,
) {
    registry.add_shorthand(name, &[first.id(), second.id()], move |input, expansion| {
        let value = parse(input)?;
        expansion.set(second, if input.is_exhausted() { value.clone() } else { parse(input)? });
        expansion.set(first, value);
        Ok(())
    });
    registry.serialize_shorthand(name, join_pair);
}

pub(crate) fn join_pair(texts: &[String]) -> Option<String> {
    let [first, second] = texts else { return None };
    Some(if first == second { first.clone() } else { texts.join(" ") })
}

pub(crate) fn join_all(texts: &[String]) -> Option<String> {
    Some(texts.join(" "))
}

/// Adds the [`-webkit-` aliases](https://compat.spec.whatwg.org/#css-simple-aliases) of `names`.
pub(crate) fn webkit_aliases(registry: &mut Registry, names: &[&str]) {
    names.iter().for_each(|name| registry.add_alias(&format!("-webkit-{name}"), name));
}
