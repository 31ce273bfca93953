//! How the computed values of any property combine.

use super::lerp;
use crate::computed::length::LengthInterpolation;
use crate::computed::{LengthPercentage, Position};
use crate::serialize::finite;

/// A computed value that [interpolates and adds](https://drafts.csswg.org/css-values-4/#combining-values).
///
/// Each method gives `None` for values that do not combine, such as a length and `auto`. An
/// interpolation then flips halfway, and an addition replaces. Results are not clamped to the range
/// of a property, since more may be added to them.
///
/// ```
/// use swivel_values::Animate;
/// use swivel_values::computed::LengthPercentage;
///
/// let (from, to) = (LengthPercentage::px(100.0), LengthPercentage::percent(50.0));
/// assert_eq!(from.interpolate(&to, 0.5).unwrap().to_string(), "calc(25% + 50px)");
/// assert_eq!(Some(1.0).interpolate(&None, 0.5), None);
/// ```
pub trait Animate: Sized {
    /// The value at `progress` from `self` to `to`. Progress may lie outside 0 to 1.
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self>;

    /// Like [`interpolate`](Self::interpolate), for SVG's `animate`. Only colours differ: there,
    /// they are not premultiplied by their alpha.
    fn interpolate_in_svg(&self, to: &Self, progress: f64) -> Option<Self> {
        self.interpolate(to, progress)
    }

    /// `value` on top of `self`, the underlying value.
    fn add(&self, _value: &Self) -> Option<Self> {
        None
    }

    /// Like [`add`](Self::add), for the types that tell the two apart, as lists of filters do.
    fn accumulate(&self, value: &Self) -> Option<Self> {
        self.add(value)
    }

    /// How far apart the values are, for SMIL's `calcMode="paced"`.
    fn distance(&self, _to: &Self) -> Option<f64> {
        None
    }
}

impl Animate for f64 {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        Some(finite(lerp(*self, *to, progress)))
    }

    fn add(&self, value: &Self) -> Option<Self> {
        Some(finite(self + value))
    }

    fn distance(&self, to: &Self) -> Option<f64> {
        Some((to - self).abs())
    }
}

impl Animate for i32 {
    /// [Halves round up](https://drafts.csswg.org/css-values-4/#combine-integers).
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        Some((lerp((*self).into(), (*to).into(), progress) + 0.5).floor() as Self)
    }

    fn add(&self, value: &Self) -> Option<Self> {
        Some(self.saturating_add(*value))
    }

    fn distance(&self, to: &Self) -> Option<f64> {
        Some(self.abs_diff(*to).into())
    }
}

impl Animate for LengthPercentage {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        Some(LengthInterpolation::new(self, to).sample(finite(progress)))
    }

    fn add(&self, value: &Self) -> Option<Self> {
        Some(self.plus(value))
    }

    /// There is no box to ask, so 1% counts as 1px.
    fn distance(&self, to: &Self) -> Option<f64> {
        self.resolve(100.0).distance(&to.resolve(100.0))
    }
}

impl Animate for Position {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        Some(Self::new(self.x.interpolate(&to.x, progress)?, self.y.interpolate(&to.y, progress)?))
    }

    fn add(&self, value: &Self) -> Option<Self> {
        Some(Self::new(self.x.plus(&value.x), self.y.plus(&value.y)))
    }
}

/// `None` is a keyword such as `auto`, which combines with nothing.
impl<T: Animate> Animate for Option<T> {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        self.as_ref()?.interpolate(to.as_ref()?, progress).map(Some)
    }

    fn add(&self, value: &Self) -> Option<Self> {
        self.as_ref()?.add(value.as_ref()?).map(Some)
    }

    fn accumulate(&self, value: &Self) -> Option<Self> {
        self.as_ref()?.accumulate(value.as_ref()?).map(Some)
    }

    fn distance(&self, to: &Self) -> Option<f64> {
        self.as_ref()?.distance(to.as_ref()?)
    }
}

/// Lists combine item by item, if they are equally long.
impl<T: Animate> Animate for Vec<T> {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        pairs(self, to)?.map(|(from, to)| from.interpolate(to, progress)).collect()
    }

    fn add(&self, value: &Self) -> Option<Self> {
        pairs(self, value)?.map(|(underlying, value)| underlying.add(value)).collect()
    }

    fn accumulate(&self, value: &Self) -> Option<Self> {
        pairs(self, value)?.map(|(underlying, value)| underlying.accumulate(value)).collect()
    }
}

fn pairs<'a, T>(a: &'a [T], b: &'a [T]) -> Option<impl Iterator<Item = (&'a T, &'a T)>> {
    (a.len() == b.len()).then(|| a.iter().zip(b))
}
