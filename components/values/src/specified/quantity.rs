//! The numeric types, each of which may be a math function.

use cssparser::Parser;

use super::numeric::{Grammar, Numeric};
use crate::serialize::{Css, ToCss, display_as_css, finite};
use crate::unit::Unit;
use crate::{Context, ParseError, computed};

/// Declares a wrapper of [`Numeric`] with one parsing function for each grammar.
macro_rules! quantity {
    ($(#[$doc:meta])* $name:ident { $($(#[$parse_doc:meta])* $parse:ident: $grammar:expr,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq)]
        pub struct $name(Numeric);

        impl $name {$(
            $(#[$parse_doc])*
            pub fn $parse(input: &mut Parser<'_>) -> Result<Self, ParseError> {
                $grammar.parse(input).map(Self)
            }
        )+}

        impl ToCss for $name {
            fn to_css(&self, css: &mut Css) {
                self.0.to_css(css);
            }
        }

        display_as_css!($name);
    };
}

quantity! {
    /// A `<number>`.
    Number {
        /// Parses any number.
        parse: Grammar::NUMBER,
        /// Parses a number from 0 up. A calculation is clamped when it is computed.
        parse_non_negative: Grammar::NUMBER.non_negative(),
        /// Parses an `<integer>`. A calculation is rounded when it is computed.
        parse_integer: Grammar::INTEGER,
        /// Parses a number or a percentage, where `50%` is 0.5.
        parse_or_percentage: Grammar::NUMBER_OR_PERCENTAGE,
    }
}

quantity! {
    /// A `<length>`.
    Length {
        /// Parses any length.
        parse: Grammar::LENGTH,
        /// Parses a length from 0 up. A calculation is clamped when it is computed.
        parse_non_negative: Grammar::LENGTH.non_negative(),
    }
}

quantity! {
    /// A `<length-percentage>`.
    LengthPercentage {
        /// Parses any length or percentage.
        parse: Grammar::LENGTH_PERCENTAGE,
        /// Parses a length or percentage from 0 up. A calculation is clamped when it is resolved.
        parse_non_negative: Grammar::LENGTH_PERCENTAGE.non_negative(),
    }
}

quantity! {
    /// An `<angle>`.
    Angle {
        /// Parses an angle, which needs a unit even when it is zero.
        parse: Grammar::ANGLE,
    }
}

quantity! {
    /// A `<time>`.
    Time {
        /// Parses any time.
        parse: Grammar::TIME,
        /// Parses a time from 0 up. A calculation is clamped when it is computed.
        parse_non_negative: Grammar::TIME.non_negative(),
    }
}

impl Number {
    /// A plain number.
    pub fn new(value: f64) -> Self {
        Self(Numeric::Literal(finite(value), Unit::Number))
    }

    /// The value, which is always finite.
    pub fn compute(&self, context: &Context) -> f64 {
        self.0.compute(context)
    }
}

impl Length {
    /// A length in px.
    pub fn px(px: f64) -> Self {
        Self(Numeric::Literal(finite(px), Unit::Px))
    }

    /// The length in px, which is always finite.
    pub fn compute(&self, context: &Context) -> f64 {
        self.0.compute(context)
    }
}

impl LengthPercentage {
    /// A length in px.
    pub fn px(px: f64) -> Self {
        Self(Length::px(px).0)
    }

    /// A percentage: `percent(50.0)` is `50%`.
    pub fn percent(percent: f64) -> Self {
        Self(Numeric::Literal(finite(percent), Unit::Percent))
    }

    /// Makes lengths absolute, and keeps percentages.
    pub fn compute(&self, context: &Context) -> computed::LengthPercentage {
        self.0.compute_length_percentage(context)
    }
}

impl Angle {
    /// The angle in degrees, which is always finite.
    pub fn compute(&self, context: &Context) -> f64 {
        self.0.compute(context)
    }
}

impl Time {
    /// A time in seconds.
    pub fn seconds(seconds: f64) -> Self {
        Self(Numeric::Literal(finite(seconds), Unit::S))
    }

    /// The time in seconds, which is always finite.
    pub fn compute(&self, context: &Context) -> f64 {
        self.0.compute(context)
    }
}
