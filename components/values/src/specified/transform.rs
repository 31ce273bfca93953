//! The specified value of `transform`.
//!
//! <https://drafts.csswg.org/css-transforms-1/#transform-property>

use std::array;
use std::sync::Arc;

use cssparser::{Parser, Token};
use smallvec::SmallVec;

use super::numeric::Numeric;
use super::signature::Signature;
use crate::computed::function::Function;
use crate::computed::{self, LengthPercentage, Rotate, Scale, Translate};
use crate::error::{ParseError, Parsed};
use crate::function_name::FunctionName;
use crate::keyword::Keyword;
use crate::serialize::{Css, ToCss};
use crate::syntax::{block, eat_ident, error_here, is_at_end, take_function};
use crate::{Context, Matrix, Vector3};

/// `none` or a list of transform functions.
///
/// The arguments of all functions share one buffer, so a list of the usual length needs no
/// allocation.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Transform {
    calls: SmallVec<[Call; 8]>,
    arguments: SmallVec<[Numeric; 8]>,
}

/// One function of the list. `perspective(none)` is the only one without arguments.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Call {
    kind: FunctionName,
    argument_count: u8,
}

impl Transform {
    /// Parses `none | <transform-list>`, up to the end of the input or a `!`.
    pub(super) fn parse(input: &mut Parser<'_>) -> Parsed<Self> {
        Self::parse_with(input, Signature::of)
    }

    /// Parses the value of `-webkit-transform`.
    pub(super) fn parse_prefixed(input: &mut Parser<'_>) -> Parsed<Self> {
        Self::parse_with(input, |kind| match kind {
            FunctionName::Perspective => Signature::WEBKIT_PERSPECTIVE,
            _ => Signature::of(kind),
        })
    }

    fn parse_with(
        input: &mut Parser<'_>,
        signature: impl Fn(FunctionName) -> Signature,
    ) -> Parsed<Self> {
        let mut list = Self::default();
        while let Some(kind) = take_function(input) {
            let count = block(input, |input| list.parse_arguments(input, kind, signature(kind)))?;
            list.push_call(kind, count);
        }
        let is_valid =
            if list.calls.is_empty() { eat_ident(input, "none") } else { is_at_end(input) };
        if is_valid { Ok(list) } else { Err(not_a_function(input)) }
    }

    #[inline]
    fn parse_arguments(
        &mut self,
        input: &mut Parser<'_>,
        kind: FunctionName,
        signature: Signature,
    ) -> Parsed<usize> {
        if kind == FunctionName::Perspective && eat_ident(input, "none") {
            return Ok(0);
        }
        for (index, grammar) in signature.parameters.iter().enumerate() {
            if index > 0 {
                let at = input.current_source_location();
                match input.next() {
                    Ok(Token::Comma) => {}
                    Ok(_) => return Err(ParseError::new("expected a comma between arguments", at)),
                    Err(_) if index >= signature.required => return Ok(index),
                    Err(_) => return Err(ParseError::new("too few arguments", at)),
                }
            }
            self.push_argument(grammar.parse(input)?);
        }
        Ok(signature.parameters.len())
    }

    #[inline]
    pub(super) fn push_argument(&mut self, argument: Numeric) {
        self.arguments.push(argument);
    }

    /// Ends a function whose arguments have been pushed.
    #[inline]
    pub(super) fn push_call(&mut self, kind: FunctionName, argument_count: usize) {
        self.calls.push(Call { kind, argument_count: argument_count as u8 });
    }

    fn functions(&self) -> impl Iterator<Item = Arguments<'_>> {
        let mut rest = &self.arguments[..];
        self.calls.iter().map(move |call| {
            let (values, later) = rest.split_at(call.argument_count.into());
            rest = later;
            Arguments { kind: call.kind, values }
        })
    }

    /// Makes lengths absolute and evaluates math functions as far as they allow.
    pub(super) fn compute(&self, context: &Context) -> computed::Transform {
        computed::Transform::new(self.functions().map(|function| function.compute(context)))
    }
}

/// Explains the token that stands where a function should.
#[cold]
fn not_a_function(input: &mut Parser<'_>) -> ParseError {
    let start = input.state();
    let message = match input.next() {
        Ok(Token::Function(_)) => "unknown transform function",
        Ok(Token::Comma) => "transform functions are separated by spaces, not commas",
        Ok(Token::Ident(name)) if FunctionName::from_css_name(&**name).is_some() => {
            "the opening parenthesis must follow the function's name directly"
        }
        _ => "expected a transform function",
    };
    input.reset(&start);
    error_here(input, message)
}

/// One function with its arguments.
struct Arguments<'a> {
    kind: FunctionName,
    values: &'a [Numeric],
}

impl Arguments<'_> {
    fn compute(&self, context: &Context) -> Function {
        let kind = self.kind;
        let optional = |index: usize| self.values.get(index).map(|value| value.compute(context));
        let number = |index| optional(index).unwrap_or(0.0);
        let offset = |index: usize| match self.values.get(index) {
            Some(value) => value.compute_length_percentage(context),
            None => LengthPercentage::ZERO,
        };
        let translate = |x, y, z| Function::Translate(kind, Translate::new(x, y, z));
        let scale = |x, y, z| Function::Scale(kind, Scale::new(x, y, z));
        let rotate = |axis, degrees| Function::Rotate(kind, Rotate { axis, degrees });
        let zero = || LengthPercentage::ZERO;
        match kind {
            FunctionName::Matrix => Function::Matrix(array::from_fn(|index| number(index) as f32)),
            FunctionName::Matrix3d => {
                Function::Matrix3d(Arc::new(Matrix::from_3d(array::from_fn(number))))
            }
            FunctionName::Translate | FunctionName::TranslateX | FunctionName::Translate3d => {
                translate(offset(0), offset(1), number(2))
            }
            FunctionName::TranslateY => translate(zero(), offset(0), 0.0),
            FunctionName::TranslateZ => translate(zero(), zero(), number(0)),
            FunctionName::Scale => scale(number(0), optional(1).unwrap_or_else(|| number(0)), 1.0),
            FunctionName::ScaleX => scale(number(0), 1.0, 1.0),
            FunctionName::ScaleY => scale(1.0, number(0), 1.0),
            FunctionName::ScaleZ => scale(1.0, 1.0, number(0)),
            FunctionName::Scale3d => scale(number(0), number(1), number(2)),
            FunctionName::RotateX => rotate(Rotate::X_AXIS, number(0)),
            FunctionName::RotateY => rotate(Rotate::Y_AXIS, number(0)),
            FunctionName::Rotate | FunctionName::RotateZ => rotate(Rotate::Z_AXIS, number(0)),
            FunctionName::Rotate3d => rotate(Vector3::from(array::from_fn(number)), number(3)),
            FunctionName::Skew | FunctionName::SkewX => {
                Function::Skew(kind, [number(0), number(1)])
            }
            FunctionName::SkewY => Function::Skew(kind, [0.0, number(0)]),
            FunctionName::Perspective => Function::Perspective(optional(0)),
        }
    }
}

/// <https://drafts.csswg.org/css-transforms-1/#serialization-of-transform-functions>
impl ToCss for Arguments<'_> {
    #[inline]
    fn to_css(&self, css: &mut Css) {
        match self.values {
            [] => css.function(self.kind, [None::<f64>]),
            values => css.function(self.kind, values),
        };
    }
}

impl ToCss for Transform {
    fn to_css(&self, css: &mut Css) {
        if self.calls.is_empty() {
            css.text("none");
        }
        css.list(self.functions(), " ");
    }
}
