//! The computed values of the `offset` longhands.

use std::sync::Arc;

use super::{CoordBox, Ray, Url, write_path};
use crate::Animate;
use crate::computed::{BasicShape, Degrees, Position};
use crate::serialize::{Css, ToCss, display_as_css};

/// A value of `offset-path`, with the box that it is drawn in.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum OffsetPath {
    /// `none`
    #[default]
    None,
    /// `ray()`
    Ray(Ray, CoordBox),
    /// The outline of the SVG shape with this URL.
    Url(Arc<str>, CoordBox),
    /// A basic shape, which may be `path()`.
    Shape(BasicShape, CoordBox),
    /// The edge of the box itself, with the corners of the containing block.
    Box(CoordBox),
}

impl OffsetPath {
    /// The value without the negative radii that an animation can overshoot to.
    #[must_use]
    pub fn clamped(&self) -> Self {
        match self {
            Self::Shape(shape, coord_box) => Self::Shape(shape.clamped(), *coord_box),
            other => other.clone(),
        }
    }

    fn zip(
        &self,
        other: &Self,
        ray: impl Fn(&Ray, &Ray) -> Option<Ray>,
        shape: impl Fn(&BasicShape, &BasicShape) -> Option<BasicShape>,
    ) -> Option<Self> {
        match (self, other) {
            (Self::Ray(a, p), Self::Ray(b, q)) if p == q => Some(Self::Ray(ray(a, b)?, *p)),
            (Self::Shape(a, p), Self::Shape(b, q)) if p == q => Some(Self::Shape(shape(a, b)?, *p)),
            _ => None,
        }
    }
}

impl Animate for OffsetPath {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        self.zip(to, |a, b| a.interpolate(b, progress), |a, b| a.interpolate(b, progress))
    }

    fn add(&self, value: &Self) -> Option<Self> {
        self.zip(value, Ray::add, BasicShape::add)
    }
}

impl ToCss for OffsetPath {
    fn to_css(&self, css: &mut Css) {
        match *self {
            Self::None => _ = css.text("none"),
            Self::Ray(ref ray, coord_box) => write_path(css, Some(ray), coord_box),
            Self::Url(ref url, coord_box) => write_path(css, Some(&Url(url)), coord_box),
            Self::Shape(ref shape, coord_box) => write_path(css, Some(shape), coord_box),
            Self::Box(coord_box) => _ = css.keyword(coord_box),
        }
    }
}

/// A value of `offset-rotate`. The default is `auto`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OffsetRotate {
    pub(super) follows_path: bool,
    pub(super) degrees: f64,
}

impl OffsetRotate {
    /// The element's rotation in degrees, where the path runs in the direction `path_degrees`.
    pub fn resolve(self, path_degrees: f64) -> f64 {
        if self.follows_path { self.degrees + path_degrees } else { self.degrees }
    }

    fn with(&self, other: &Self, degrees: Option<f64>) -> Option<Self> {
        (self.follows_path == other.follows_path).then_some(Self { degrees: degrees?, ..*self })
    }
}

impl Default for OffsetRotate {
    fn default() -> Self {
        Self { follows_path: true, degrees: 0.0 }
    }
}

impl Animate for OffsetRotate {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        self.with(to, self.degrees.interpolate(&to.degrees, progress))
    }

    fn add(&self, value: &Self) -> Option<Self> {
        self.with(value, self.degrees.add(&value.degrees))
    }
}

impl ToCss for OffsetRotate {
    fn to_css(&self, css: &mut Css) {
        css.text(if self.follows_path { "auto " } else { "" }).value(&Degrees(self.degrees));
    }
}

/// A value of `offset-position` or `offset-anchor`.
#[derive(Clone, Debug, PartialEq)]
pub enum OffsetPosition {
    /// `normal`: a path without a start of its own starts at the centre of its box.
    Normal,
    /// `auto`: the element's own top left corner or, as an anchor, its transform origin.
    Auto,
    /// A position in the path's box or, as an anchor, in the element's reference box.
    At(Position),
}

impl OffsetPosition {
    /// The position, unless the value is a keyword.
    pub fn position(&self) -> Option<&Position> {
        if let Self::At(position) = self { Some(position) } else { None }
    }
}

impl Animate for OffsetPosition {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        self.position()?.interpolate(to.position()?, progress).map(Self::At)
    }

    fn add(&self, value: &Self) -> Option<Self> {
        self.position()?.add(value.position()?).map(Self::At)
    }
}

impl ToCss for OffsetPosition {
    fn to_css(&self, css: &mut Css) {
        match self {
            Self::Normal => css.text("normal"),
            Self::Auto => css.text("auto"),
            Self::At(position) => css.value(position),
        };
    }
}

display_as_css!(OffsetPath, OffsetPosition, OffsetRotate);
