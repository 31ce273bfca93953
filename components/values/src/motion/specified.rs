//! The specified values of the `offset` longhands. `offset-distance` is a `<length-percentage>`.

use std::sync::Arc;

use cssparser::Parser;

use super::ray::SpecifiedRay;
use super::{CoordBox, Url, computed, write_path};
use crate::Context;
use crate::error::{ParseError, Parsed};
use crate::keyword::keywords;
use crate::serialize::{Css, ToCss, display_as_css};
use crate::specified::BasicShape;
use crate::specified::numeric::{Grammar, Numeric};
use crate::specified::position::Position;
use crate::syntax::{block, eat_ident, error_here, is_at_end, take_keyword};

const HALF_TURN: f64 = 180.0;

/// A value of [`offset-path`](https://drafts.fxtf.org/motion-1/#offset-path-property).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct OffsetPath(Option<(Option<Function>, CoordBox)>);

#[derive(Clone, Debug, PartialEq)]
enum Function {
    Ray(SpecifiedRay),
    Url(Arc<str>),
    Shape(BasicShape),
}

impl Function {
    fn parse(input: &mut Parser<'_>) -> Parsed<Self> {
        if let Ok(url) = input.try_parse(Parser::expect_url) {
            Ok(Self::Url(Arc::from(&*url)))
        } else if input.try_parse(|input| input.expect_function_matching("ray")).is_ok() {
            block(input, SpecifiedRay::parse).map(Self::Ray)
        } else {
            BasicShape::parse_unfilled(input).map(Self::Shape)
        }
    }
}

impl OffsetPath {
    /// Parses `none | <offset-path> || <coord-box>`.
    pub fn parse(input: &mut Parser<'_>) -> Result<Self, ParseError> {
        if eat_ident(input, "none") {
            return Ok(Self(None));
        }
        let (function, coord_box) = match take_keyword(input) {
            Some(coord_box) => (input.try_parse(Function::parse).ok(), coord_box),
            None => (Some(Function::parse(input)?), take_keyword(input).unwrap_or_default()),
        };
        Ok(Self(Some((function, coord_box))))
    }

    /// Makes lengths absolute. A URL stays as it was written.
    pub fn compute(&self, context: &Context) -> computed::OffsetPath {
        use computed::OffsetPath as Computed;
        let Some((function, coord_box)) = &self.0 else { return Computed::None };
        match function {
            Some(Function::Ray(ray)) => Computed::Ray(ray.compute(context), *coord_box),
            Some(Function::Url(url)) => Computed::Url(url.clone(), *coord_box),
            Some(Function::Shape(shape)) => Computed::Shape(shape.compute(context), *coord_box),
            None => Computed::Box(*coord_box),
        }
    }
}

impl ToCss for Function {
    fn to_css(&self, css: &mut Css) {
        match self {
            Self::Ray(ray) => ray.to_css(css),
            Self::Url(url) => Url(url).to_css(css),
            Self::Shape(shape) => shape.to_css(css),
        }
    }
}

impl ToCss for OffsetPath {
    fn to_css(&self, css: &mut Css) {
        match &self.0 {
            Some((function, coord_box)) => write_path(css, function.as_ref(), *coord_box),
            None => _ = css.text("none"),
        }
    }
}

keywords! {
    enum Heading {
        Auto = b"auto",
        Reverse = b"reverse",
    }
}

/// A value of [`offset-rotate`](https://drafts.fxtf.org/motion-1/#offset-rotate-property).
#[derive(Clone, Debug, PartialEq)]
pub struct OffsetRotate(Option<Heading>, Option<Numeric>);

/// `auto`
impl Default for OffsetRotate {
    fn default() -> Self {
        Self(Some(Heading::Auto), None)
    }
}

impl OffsetRotate {
    /// Parses `[ auto | reverse ] || <angle>`.
    pub fn parse(input: &mut Parser<'_>) -> Result<Self, ParseError> {
        Ok(match take_keyword(input) {
            Some(heading) => Self(Some(heading), input.try_parse(|i| Grammar::ANGLE.parse(i)).ok()),
            None => {
                let angle = Grammar::ANGLE.parse(input)?;
                Self(take_keyword(input), Some(angle))
            }
        })
    }

    /// `reverse` becomes `auto` and half a turn.
    pub fn compute(&self, context: &Context) -> computed::OffsetRotate {
        let degrees = self.1.as_ref().map_or(0.0, |angle| angle.compute(context));
        let turn = if self.0 == Some(Heading::Reverse) { HALF_TURN } else { 0.0 };
        computed::OffsetRotate { follows_path: self.0.is_some(), degrees: degrees + turn }
    }
}

impl ToCss for OffsetRotate {
    fn to_css(&self, css: &mut Css) {
        if let Some(heading) = self.0 {
            css.keyword(heading).text(if self.1.is_some() { " " } else { "" });
        }
        css.list(&self.1, "");
    }
}

/// A value of [`offset-position`](https://drafts.fxtf.org/motion-1/#offset-position-property) or
/// [`offset-anchor`](https://drafts.fxtf.org/motion-1/#offset-anchor-property).
#[derive(Clone, Debug, PartialEq)]
pub struct OffsetPosition(Place);

#[derive(Clone, Debug, PartialEq)]
enum Place {
    Normal,
    Auto,
    At(Position),
}

impl OffsetPosition {
    /// Parses `normal | auto | <position>`.
    pub fn parse(input: &mut Parser<'_>) -> Result<Self, ParseError> {
        if eat_ident(input, "normal") { Ok(Self(Place::Normal)) } else { Self::parse_anchor(input) }
    }

    /// Parses `auto | <position>`.
    pub fn parse_anchor(input: &mut Parser<'_>) -> Result<Self, ParseError> {
        match eat_ident(input, "auto") {
            true => Ok(Self(Place::Auto)),
            false if is_at_end(input) => Err(error_here(input, "expected auto or a position")),
            false => Ok(Self(Place::At(Position::parse(input)?))),
        }
    }

    /// Makes lengths absolute, and turns the keywords of a position into percentages.
    pub fn compute(&self, context: &Context) -> computed::OffsetPosition {
        match &self.0 {
            Place::Normal => computed::OffsetPosition::Normal,
            Place::Auto => computed::OffsetPosition::Auto,
            Place::At(position) => computed::OffsetPosition::At(position.compute(context)),
        }
    }
}

impl ToCss for OffsetPosition {
    fn to_css(&self, css: &mut Css) {
        match &self.0 {
            Place::Normal => css.text("normal"),
            Place::Auto => css.text("auto"),
            Place::At(position) => css.value(position),
        };
    }
}

display_as_css!(OffsetPath, OffsetPosition, OffsetRotate);
