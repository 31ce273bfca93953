//! `ray()`
//!
//! <https://drafts.fxtf.org/motion-1/#ray-function>

use cssparser::Parser;

use crate::computed::{Degrees, LengthPercentage, Position};
use crate::error::Parsed;
use crate::keyword::keywords;
use crate::matrix::sin_cos_degrees;
use crate::serialize::{Css, ToCss, display_as_css};
use crate::shape::zip_options;
use crate::specified::numeric::{Grammar, Numeric};
use crate::specified::position;
use crate::svg::PathPoint;
use crate::syntax::{eat_ident, error_here, take_keyword};
use crate::{Animate, Context, Point, Rect, Size};

keywords! {
    /// What `100%` of a ray reaches.
    #[derive(Default)]
    enum RaySize {
        #[default]
        ClosestSide = b"closest-side",
        ClosestCorner = b"closest-corner",
        FarthestSide = b"farthest-side",
        FarthestCorner = b"farthest-corner",
        Sides = b"sides",
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Arguments<Angle, Start> {
    angle: Angle,
    size: RaySize,
    contain: bool,
    start: Option<Start>,
}

pub(super) type SpecifiedRay = Arguments<Numeric, position::Position>;

impl SpecifiedRay {
    /// Parses what stands between the parentheses, in any order.
    pub(super) fn parse(input: &mut Parser<'_>) -> Parsed<Self> {
        let (mut angle, mut size, mut contain, mut start) = (None, None, false, None);
        while !input.is_exhausted() {
            if start.is_none() && eat_ident(input, "at") {
                start = Some(position::Position::parse(input)?);
            } else if !contain && eat_ident(input, "contain") {
                contain = true;
            } else if size.is_none()
                && let Some(keyword) = take_keyword(input)
            {
                size = Some(keyword);
            } else if angle.is_none() {
                angle = Some(Grammar::ANGLE.parse(input)?);
            } else {
                break;
            }
        }
        let angle = angle.ok_or_else(|| error_here(input, "a ray needs an angle"))?;
        Ok(Self { angle, size: size.unwrap_or_default(), contain, start })
    }

    pub(super) fn compute(&self, context: &Context) -> Ray {
        let Self { size, contain, .. } = *self;
        let start = self.start.as_ref().map(|start| start.compute(context));
        Ray(Arguments { angle: Degrees(self.angle.compute(context)), size, contain, start })
    }
}

impl<Angle: ToCss, Start: ToCss> ToCss for Arguments<Angle, Start> {
    fn to_css(&self, css: &mut Css) {
        css.text("ray(").value(&self.angle);
        if self.size != RaySize::default() {
            css.text(" ").keyword(self.size);
        }
        css.text(if self.contain { " contain" } else { "" });
        if let Some(start) = &self.start {
            css.text(" at ").value(start);
        }
        css.text(")");
    }
}

/// A computed `ray()`: a straight path without an end.
#[derive(Clone, Debug, PartialEq)]
pub struct Ray(Arguments<Degrees, Position>);

impl Ray {
    /// The place at `distance` along the ray in `coord_box`. Unless it says `at`, the ray begins at
    /// `start`. `element` gives the size of the border box that travels, which `contain` needs.
    pub fn at(
        &self,
        distance: &LengthPercentage,
        coord_box: Rect,
        start: Point,
        element: impl FnOnce() -> Size,
    ) -> PathPoint {
        let Arguments { angle: Degrees(bearing), contain, .. } = self.0;
        let start = self.0.start.as_ref().map_or(start, |own| own.resolve(coord_box));
        // A bearing of 0 points up.
        let (x, up) = sin_cos_degrees(bearing);
        let mut length = self.length(coord_box, start, [x, -up]);
        if contain && distance.has_percentage() {
            let element = element();
            length = (length - element.width.max(element.height) / 2.0).max(0.0);
        }
        PathPoint::new(start + Size::new(x, -up) * distance.resolve(length), bearing - 90.0)
    }

    fn length(&self, coord_box: Rect, start: Point, direction: [f64; 2]) -> f64 {
        let [back, ahead] = [start - coord_box.min(), coord_box.max() - start];
        let (near, far) = (back.abs().min(ahead.abs()), back.abs().max(ahead.abs()));
        match self.0.size {
            RaySize::ClosestSide => near.x.min(near.y),
            RaySize::FarthestSide => far.x.max(far.y),
            RaySize::ClosestCorner => near.length(),
            RaySize::FarthestCorner => far.length(),
            RaySize::Sides if back.min(ahead).to_array().iter().any(|&room| room < 0.0) => 0.0,
            RaySize::Sides => {
                let to_side = |axis: usize| match direction[axis] {
                    0.0 => f64::INFINITY,
                    step @ ..0.0 => back.to_array()[axis] / -step,
                    step => ahead.to_array()[axis] / step,
                };
                to_side(0).min(to_side(1))
            }
        }
    }

    fn zip(
        &self,
        Self(other): &Self,
        angle: impl Fn(&f64, &f64) -> Option<f64>,
        start: impl Fn(&Position, &Position) -> Option<Position>,
    ) -> Option<Self> {
        let Arguments { size, contain, .. } = self.0;
        let angle = Degrees(angle(&self.0.angle.0, &other.angle.0)?);
        let start = zip_options(&self.0.start, &other.start, start)?;
        ((size, contain) == (other.size, other.contain)).then_some(Self(Arguments {
            angle,
            size,
            contain,
            start,
        }))
    }
}

impl Animate for Ray {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        self.zip(to, |a, b| a.interpolate(b, progress), |a, b| a.interpolate(b, progress))
    }

    fn add(&self, value: &Self) -> Option<Self> {
        self.zip(value, Animate::add, Animate::add)
    }
}

impl ToCss for Ray {
    fn to_css(&self, css: &mut Css) {
        self.0.to_css(css);
    }
}

display_as_css!(Ray);
