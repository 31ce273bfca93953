//! What all values can do: compute, and be written as CSS.

use cssparser::Parser;
use swivel_style::PropertyValue;
use swivel_values::{Context, computed, specified};

use crate::syntax::Parsed;

/// The specified form of a type that is generic over its lengths.
pub(crate) type SpecifiedLength = specified::LengthPercentage;

/// A specified value whose relative lengths can be made absolute.
pub(crate) trait Compute {
    type Computed;

    fn compute(&self, context: &Context) -> Self::Computed;
}

/// A value that [serializes](https://drafts.csswg.org/cssom/#serializing-css-values).
pub(crate) trait ToCss {
    fn to_css(&self) -> String;
}

/// An enum whose variants are keywords. See [`keywords!`].
pub(crate) trait Keyword: PropertyValue + Copy + Default + ToCss {
    /// Consumes one of the keywords, or nothing.
    fn parse(input: &mut Parser) -> Parsed<Self>;
}

/// Declares a [`Keyword`] from `Variant = "name"` lines, with `| "alias"` where there are any. The
/// first is the initial value.
macro_rules! keywords {
    (
        $(#[$meta:meta])*
        $visibility:vis enum $name:ident {
            $first:ident = $first_text:literal $(| $first_alias:literal)*,
            $($variant:ident = $text:literal $(| $alias:literal)*,)*
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
        #[non_exhaustive]
        $visibility enum $name {
            #[doc = concat!("`", $first_text, "`")]
            #[default]
            $first,
            $(#[doc = concat!("`", $text, "`")] $variant,)*
        }

        impl $crate::value::Keyword for $name {
            fn parse(input: &mut cssparser::Parser) -> $crate::syntax::Parsed<Self> {
                $crate::syntax::choose(input, &[
                    ($first_text, Self::$first),
                    $(($text, Self::$variant),)*
                    $(($first_alias, Self::$first),)*
                    $($(($alias, Self::$variant),)*)*
                ])
            }
        }

        impl $crate::value::ToCss for $name {
            fn to_css(&self) -> String {
                match self {
                    Self::$first => $first_text,
                    $(Self::$variant => $text,)*
                }
                .to_owned()
            }
        }
    };
}
pub(crate) use keywords;

macro_rules! quantities {
    ($($specified:ty => $computed:ty),*) => {$(
        impl Compute for $specified {
            type Computed = $computed;

            fn compute(&self, context: &Context) -> $computed {
                <$specified>::compute(self, context)
            }
        }

        impl ToCss for $specified {
            fn to_css(&self) -> String {
                self.to_string()
            }
        }
    )*};
}

quantities! {
    specified::Length => f64,
    specified::LengthPercentage => computed::LengthPercentage,
    specified::Number => f64
}

impl<T: Compute> Compute for Option<T> {
    type Computed = Option<T::Computed>;

    fn compute(&self, context: &Context) -> Self::Computed {
        self.as_ref().map(|value| value.compute(context))
    }
}

impl<T: Compute> Compute for [T; 2] {
    type Computed = [T::Computed; 2];

    fn compute(&self, context: &Context) -> Self::Computed {
        self.each_ref().map(|value| value.compute(context))
    }
}

impl ToCss for f64 {
    fn to_css(&self) -> String {
        specified::Number::new(*self).to_string()
    }
}

impl ToCss for computed::LengthPercentage {
    fn to_css(&self) -> String {
        self.to_string()
    }
}

impl ToCss for computed::Position {
    fn to_css(&self) -> String {
        self.to_string()
    }
}

/// `None` is `auto`. A property with another keyword there uses [`or_word`].
impl<T: ToCss> ToCss for Option<T> {
    fn to_css(&self) -> String {
        or_word(self, "auto")
    }
}

pub(crate) fn or_word<T: ToCss>(value: &Option<T>, word: &str) -> String {
    value.as_ref().map_or_else(|| word.to_owned(), T::to_css)
}

pub(crate) fn pixels(length: &f64) -> String {
    length.to_css() + "px"
}

pub(crate) fn quoted(text: &str) -> String {
    let mut css = String::new();
    _ = cssparser::serialize_string(text, &mut css);
    css
}

pub(crate) fn identifier(name: &str) -> String {
    let mut css = String::new();
    _ = cssparser::serialize_identifier(name, &mut css);
    css
}

pub(crate) fn join<T: ToCss>(items: &[T], separator: &str) -> String {
    items.iter().map(T::to_css).collect::<Vec<_>>().join(separator)
}

/// The parts that are not empty, with spaces between them.
pub(crate) fn words(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
}
