//! A matrix from a transform list that has no element, as `new DOMMatrix(text)` makes it.

use cssparser::{Parser, Token};

use crate::error::Parsed;
use crate::keyword::Keyword;
use crate::syntax::block;
use crate::unit::Unit;
use crate::{ComputedValue, Context, Matrix, ParseError, Property, Size, SpecifiedValue};

/// <https://drafts.csswg.org/css-transforms-2/#three-d-transform-functions>
const FUNCTIONS_3D: [&str; 10] = [
    "matrix3d",
    "perspective",
    "rotate3d",
    "rotateX",
    "rotateY",
    "rotateZ",
    "scale3d",
    "scaleZ",
    "translate3d",
    "translateZ",
];

impl Matrix {
    /// The product of a CSS transform list, and whether it is written with 2D functions alone.
    ///
    /// <https://drafts.fxtf.org/geometry/#parse-a-string-into-an-abstract-matrix>
    ///
    /// # Errors
    /// If the list is invalid, or has a length that needs a font, a viewport or a box.
    pub fn parse(text: &str) -> Result<(Self, bool), ParseError> {
        if text.is_empty() {
            return Ok((Self::IDENTITY, true));
        }
        let specified = SpecifiedValue::parse_str(Property::Transform, text)?;
        let mut input = Parser::new(text);
        let start = input.current_source_location();
        let is_2d = check_absolute(&mut input)?;
        match specified.compute(&Context::default()) {
            ComputedValue::Transform(list) if !list.depends_on_box() => {
                Ok((list.matrix(Size::zero()), is_2d))
            }
            _ => Err(ParseError::new("a percentage needs a box", start)),
        }
    }
}

/// Tells whether all functions are 2D. The text has parsed, so it is not nested too deeply.
fn check_absolute(input: &mut Parser<'_>) -> Parsed<bool> {
    let mut is_2d = true;
    loop {
        let at = input.current_source_location();
        match input.next() {
            Err(_) => return Ok(is_2d),
            Ok(Token::Dimension { unit, .. })
                if Unit::from_css_name(&**unit).and_then(Unit::fixed_size).is_none() =>
            {
                return Err(ParseError::new("a relative length needs an element", at));
            }
            Ok(Token::Function(name)) => {
                is_2d &= !FUNCTIONS_3D.iter().any(|function| name.eq_ignore_ascii_case(function));
                block(input, check_absolute)?;
            }
            Ok(Token::ParenthesisBlock) => _ = block(input, check_absolute)?,
            Ok(_) => {}
        }
    }
}
