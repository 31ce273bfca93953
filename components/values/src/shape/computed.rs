//! A computed `<basic-shape>`, and how two of them combine.

use std::borrow::Cow;
use std::sync::Arc;

use super::command::Command;
use super::{Combiner, FillRule, Radius, Shape};
use crate::Animate;
use crate::animation::lerp;
use crate::computed::length::LengthInterpolation;
use crate::computed::{Degrees, LengthPercentage};
use crate::serialize::{Css, ToCss, display_as_css, finite};
use crate::svg::PathData;

type Computed = Shape<LengthPercentage, Degrees>;

/// A shape whose percentages wait for a reference box. Cloning shares it.
#[derive(Clone, Debug, PartialEq)]
pub struct BasicShape(pub(super) Arc<Computed>);

impl BasicShape {
    pub(super) fn new(shape: Computed) -> Self {
        Self(Arc::new(shape))
    }

    /// How the [`outline`](Self::outline) is filled.
    pub fn fill_rule(&self) -> FillRule {
        self.0.fill_rule()
    }

    /// The argument, if the shape is a `path()`.
    pub fn path_data(&self) -> Option<&PathData> {
        match &*self.0 {
            Shape::Path(_, data) => Some(data),
            _ => None,
        }
    }

    /// The shape without the negative radii that an animation can overshoot to.
    #[must_use]
    pub fn clamped(&self) -> Self {
        Self::new(self.0.map(Clone::clone, LengthPercentage::non_negative, Clone::clone))
    }

    fn zip(
        &self,
        other: &Self,
        length: &dyn Fn(&LengthPercentage, &LengthPercentage) -> LengthPercentage,
        angle: impl Fn(f64, f64) -> f64,
        flag: &dyn Fn(bool, bool) -> bool,
        path: &dyn Fn(&PathData, &PathData) -> Option<PathData>,
    ) -> Option<Self> {
        // Browsers do not even move the centre of a shape whose radius is a keyword.
        let radii = match &*self.0 {
            Shape::Circle(radius, _) => std::slice::from_ref(radius),
            Shape::Ellipse(radii, _) => radii,
            _ => &[],
        };
        if radii.iter().any(|radius| matches!(radius, Radius::Extent(_))) {
            return None;
        }
        let angle = &|a: &Degrees, b: &Degrees| Degrees(finite(angle(a.0, b.0)));
        let with = Combiner { length, radius: length, angle, flag, path };
        self.in_form_of(other).zip(&other.in_form_of(self), &with).map(Self::new)
    }

    /// Converts a `path()` to a `shape()` if `other` is one, so that the two can interpolate.
    fn in_form_of(&self, other: &Self) -> Cow<'_, Computed> {
        match (&*self.0, &*other.0) {
            (&Shape::Path(rule, ref data), Shape::Commands { .. })
                if let [first, rest @ ..] = data.segments() =>
            {
                let start = [0, 1].map(|axis| LengthPercentage::px(first.arguments[axis]));
                let commands = rest.iter().map(Command::from).collect();
                Cow::Owned(Shape::Commands { rule, start, commands })
            }
            (own, _) => Cow::Borrowed(own),
        }
    }
}

impl Animate for BasicShape {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        // Between its ends, an arc is large or clockwise if either of them is.
        let flag = |from, to| from && progress < 1.0 || to && progress > 0.0;
        self.zip(
            to,
            &|from, to| LengthInterpolation::new(from, to).sample(finite(progress)),
            |from, to| lerp(from, to, progress),
            &flag,
            &|from, to| from.interpolate(to, progress),
        )
    }

    fn add(&self, value: &Self) -> Option<Self> {
        self.zip(value, &LengthPercentage::plus, |a, b| a + b, &|a, b| a || b, &PathData::add)
    }
}

impl ToCss for BasicShape {
    fn to_css(&self, css: &mut Css) {
        match &*self.0 {
            Shape::Path(rule, data) => Computed::Path(*rule, data.to_absolute()).to_css(css),
            shape => shape.to_css(css),
        }
    }
}

display_as_css!(BasicShape);
