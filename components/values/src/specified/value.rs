//! A specified value of any of the ten properties.

use cssparser::Parser;

use super::individual::{Rotate, Scale, Translate};
use super::numeric::Numeric;
use super::position::{Position, TransformOrigin};
use super::signature::{DEPTH, WEBKIT_DEPTH};
use super::simple_list;
use super::transform::Transform;
use crate::error::{ParseError, Parsed};
use crate::keyword::Keyword;
use crate::serialize::{Css, ToCss, display_as_css};
use crate::syntax::{entirely, error_here, none_or, take_keyword};
use crate::{ComputedValue, Context, Property, svg};

/// A value of one of the ten properties, as specified. `Display` gives what
/// `element.style.getPropertyValue` does.
///
/// CSS-wide keywords and `var()` belong to the cascade, and are invalid here.
#[derive(Clone, Debug, PartialEq)]
pub struct SpecifiedValue(Value);

#[derive(Clone, Debug, PartialEq)]
enum Value {
    Transform(Transform),
    TransformOrigin(TransformOrigin),
    Translate(Option<Translate>),
    Rotate(Option<Rotate>),
    Scale(Option<Scale>),
    Perspective(Option<Numeric>),
    PerspectiveOrigin(Position),
    /// A value that computes to itself: a keyword, or the list of an SVG attribute.
    Absolute(ComputedValue),
}

impl SpecifiedValue {
    /// Parses a value, and stops at the end of the input or before a `!`. The caller checks that
    /// nothing else follows.
    pub fn parse(property: Property, input: &mut Parser<'_>) -> Result<Self, ParseError> {
        Ok(Self(match property {
            Property::Transform => Value::Transform(Transform::parse(input)?),
            Property::TransformOrigin => Value::TransformOrigin(TransformOrigin::parse(input)?),
            Property::Translate => Value::Translate(none_or(input, Translate::parse)?),
            Property::Rotate => Value::Rotate(none_or(input, Rotate::parse)?),
            Property::Scale => Value::Scale(none_or(input, Scale::parse)?),
            Property::Perspective => Value::Perspective(none_or(input, |i| DEPTH.parse(i))?),
            Property::PerspectiveOrigin => Value::PerspectiveOrigin(Position::parse(input)?),
            Property::TransformBox => {
                let expectation =
                    "expected content-box, border-box, fill-box, stroke-box or view-box";
                keyword(input, ComputedValue::TransformBox, expectation)?
            }
            Property::TransformStyle => {
                keyword(input, ComputedValue::TransformStyle, "expected flat or preserve-3d")?
            }
            Property::BackfaceVisibility => {
                keyword(input, ComputedValue::BackfaceVisibility, "expected visible or hidden")?
            }
        }))
    }

    /// Like [`parse`](Self::parse), for a declaration that uses the property's `-webkit-` name.
    /// There a perspective's depth may be a plain number.
    ///
    /// <https://compat.spec.whatwg.org/#css-simple-aliases>
    pub fn parse_prefixed(property: Property, input: &mut Parser<'_>) -> Result<Self, ParseError> {
        Ok(Self(match property {
            Property::Transform => Value::Transform(Transform::parse_prefixed(input)?),
            Property::Perspective => Value::Perspective(none_or(input, |i| WEBKIT_DEPTH.parse(i))?),
            _ => return Self::parse(property, input),
        }))
    }

    /// Parses all of `text`. For `transform` this is much faster than [`parse`](Self::parse).
    pub fn parse_str(property: Property, text: &str) -> Result<Self, ParseError> {
        if property == Property::Transform
            && let Some(list) = simple_list::scan(text)
        {
            return Ok(Self(Value::Transform(list)));
        }
        entirely(text, |input| Self::parse(property, input))
    }

    /// Parses an SVG presentation attribute. `transform` has a grammar of its own,
    /// and `transform-origin` takes plain numbers for px.
    ///
    /// <https://drafts.csswg.org/css-transforms-1/#svg-syntax>
    pub fn parse_attribute(property: Property, text: &str) -> Result<Self, ParseError> {
        match property {
            Property::Transform => Ok(Self::from(&svg::TransformList::parse(text)?)),
            Property::TransformOrigin => {
                Ok(Self(Value::TransformOrigin(entirely(text, TransformOrigin::parse_attribute)?)))
            }
            _ => Self::parse_str(property, text),
        }
    }

    /// The property that this is a value of.
    pub fn property(&self) -> Property {
        match &self.0 {
            Value::Transform(_) => Property::Transform,
            Value::TransformOrigin(_) => Property::TransformOrigin,
            Value::Translate(_) => Property::Translate,
            Value::Rotate(_) => Property::Rotate,
            Value::Scale(_) => Property::Scale,
            Value::Perspective(_) => Property::Perspective,
            Value::PerspectiveOrigin(_) => Property::PerspectiveOrigin,
            Value::Absolute(value) => value.property(),
        }
    }

    /// Makes lengths absolute and evaluates math functions. Percentages are kept.
    pub fn compute(&self, context: &Context) -> ComputedValue {
        use ComputedValue as Computed;
        if context.zoom != 1.0 {
            return self.compute(&context.with_zoom(1.0));
        }
        match &self.0 {
            Value::Transform(list) => Computed::Transform(list.compute(context)),
            Value::TransformOrigin(origin) => Computed::TransformOrigin(origin.compute(context)),
            Value::Translate(v) => Computed::Translate(v.as_ref().map(|v| v.compute(context))),
            Value::Rotate(v) => Computed::Rotate(v.as_ref().map(|v| v.compute(context))),
            Value::Scale(v) => Computed::Scale(v.as_ref().map(|v| v.compute(context))),
            Value::Perspective(v) => Computed::Perspective(v.as_ref().map(|v| v.compute(context))),
            Value::PerspectiveOrigin(origin) => {
                Computed::PerspectiveOrigin(origin.compute(context))
            }
            Value::Absolute(value) => value.clone(),
        }
    }
}

fn keyword<K: Keyword>(
    input: &mut Parser<'_>,
    wrap: fn(K) -> ComputedValue,
    expectation: &'static str,
) -> Parsed<Value> {
    let keyword = take_keyword(input).ok_or_else(|| error_here(input, expectation))?;
    Ok(Value::Absolute(wrap(keyword)))
}

/// The specified value that computes to `value` in every context.
impl From<ComputedValue> for SpecifiedValue {
    fn from(value: ComputedValue) -> Self {
        Self(Value::Absolute(value))
    }
}

/// The value of `transform` that an attribute with this list declares.
impl From<&svg::TransformList> for SpecifiedValue {
    fn from(list: &svg::TransformList) -> Self {
        ComputedValue::Transform(list.into()).into()
    }
}

impl ToCss for SpecifiedValue {
    fn to_css(&self, css: &mut Css) {
        match &self.0 {
            Value::Transform(value) => css.value(value),
            Value::TransformOrigin(value) => css.value(value),
            Value::Translate(value) => css.value(value),
            Value::Rotate(value) => css.value(value),
            Value::Scale(value) => css.value(value),
            Value::Perspective(value) => css.value(value),
            Value::PerspectiveOrigin(value) => css.value(value),
            Value::Absolute(value) => css.value(value),
        };
    }
}

display_as_css!(SpecifiedValue);
