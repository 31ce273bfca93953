//! Properties with a value for each side of a box.

use cssparser::Parser;
use swivel_style::{ComputedStyle, Definition, Longhand, PropertyValue, Registry};

use crate::Property;
use crate::define::{AddTo, Key, pair};
use crate::syntax::{Parse, Parsed};
use crate::writing::WritingModes;

pub(crate) const PHYSICAL: [&str; 4] = ["top", "right", "bottom", "left"];
pub(crate) const LOGICAL: [&str; 4] = ["block-start", "block-end", "inline-start", "inline-end"];

/// Something for each side of a box.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
pub struct Sides<T> {
    /// The top side.
    pub top: T,
    /// The right side.
    pub right: T,
    /// The bottom side.
    pub bottom: T,
    /// The left side.
    pub left: T,
}

impl<T> Sides<T> {
    /// Converts each side.
    pub fn map<U>(self, convert: impl FnMut(T) -> U) -> Sides<U> {
        <[T; 4]>::from(self).map(convert).into()
    }
}

impl<T: PropertyValue + Clone> Sides<Property<T>> {
    /// The computed value of each side.
    pub fn get(self, style: &ComputedStyle) -> Sides<T> {
        self.map(|side| side.get(style))
    }
}

/// Clockwise from the top.
impl<T> From<[T; 4]> for Sides<T> {
    fn from([top, right, bottom, left]: [T; 4]) -> Self {
        Self { top, right, bottom, left }
    }
}

/// Clockwise from the top.
impl<T> From<Sides<T>> for [T; 4] {
    fn from(sides: Sides<T>) -> Self {
        [sides.top, sides.right, sides.bottom, sides.left]
    }
}

/// A [logical property group](https://drafts.csswg.org/css-logical-1/#logical-property-group) to be
/// registered.
pub(crate) struct Group<S, C> {
    /// The name of the shorthand, with `*` where the others have their side: `border*-width`.
    pub(crate) pattern: &'static str,
    pub(crate) parse: Parse<S>,
    pub(crate) initial: fn() -> C,
    pub(crate) has_unitless_quirk: bool,
}

/// The longhands of a [`Group`].
pub(crate) struct SideKeys<S, C> {
    pub(crate) properties: Sides<Property<C>>,
    /// In the order of [`PHYSICAL`] and then of [`LOGICAL`].
    pub(crate) longhands: [Longhand<S, C>; 8],
}

impl<S: PropertyValue + Clone, C: PropertyValue> Group<S, C> {
    /// Adds the longhands that `define` makes from their names, and the shorthands.
    pub(crate) fn register(
        self,
        registry: &mut Registry,
        writing: WritingModes,
        define: impl Fn(&str) -> Definition<S, C>,
    ) -> SideKeys<S, C> {
        let (before, after) = self.pattern.split_once('*').unwrap_or((self.pattern, ""));
        let name = |side: &str| [before, "-", side, after].concat();
        let physical: [Key<S, C>; 4] = std::array::from_fn(|index| {
            let side = PHYSICAL[index];
            let name = if self.pattern == "inset*" { side.to_owned() } else { name(side) };
            let definition = define(&name);
            if self.has_unitless_quirk { definition.unitless_quirk() } else { definition }
                .add_to(registry, self.initial)
        });
        let (properties, physical) =
            (physical.map(|key| key.property).into(), physical.map(|key| key.longhand));
        let logical: [Longhand<S, C>; 4] = std::array::from_fn(|index| {
            let definition = define(&name(LOGICAL[index]));
            registry.add(
                definition.logical(move |context| physical[writing.physical_sides(context)[index]]),
            )
        });
        pair(registry, &name("block"), [logical[0], logical[1]], self.parse);
        pair(registry, &name("inline"), [logical[2], logical[3]], self.parse);

        let (shorthand, parse) = ([before, after].concat(), self.parse);
        registry.add_shorthand(&shorthand, &physical.map(Longhand::id), move |input, expansion| {
            for (longhand, value) in physical.into_iter().zip(one_to_four(input, parse)?) {
                expansion.set(longhand, value);
            }
            Ok(())
        });
        registry.serialize_shorthand(&shorthand, |texts| Some(join_four(texts.try_into().ok()?)));
        let longhands = std::array::from_fn(|index| [physical, logical][index / 4][index % 4]);
        SideKeys { properties, longhands }
    }
}

/// `<value>{1,4}`. A side that is left out copies the opposite one, or else the first.
pub(crate) fn one_to_four<T: Clone>(input: &mut Parser, parse: Parse<T>) -> Parsed<[T; 4]> {
    let top = parse(input)?;
    let mut next = |default: &T| {
        let value = (!input.is_exhausted()).then(|| input.try_parse(parse).ok());
        value.flatten().unwrap_or_else(|| default.clone())
    };
    let right = next(&top);
    let (bottom, left) = (next(&top), next(&right));
    Ok([top, right, bottom, left])
}

/// The shortest text that [`one_to_four`] reads as these.
pub(crate) fn join_four(texts: &[String; 4]) -> String {
    let is_copy = |index: usize| texts[index] == texts[index.saturating_sub(2)];
    let last = (1..4).rfind(|&index| !is_copy(index)).unwrap_or(0);
    texts[..=last].join(" ")
}
