//! [Interpolates](https://drafts.csswg.org/css-color-4/#interpolation) and adds colours.

use color::{ColorSpaceTag, HueDirection};
use swivel_values::Animate;

use super::{Absolute, Color, Form};
use crate::value::ToCss;

impl Color {
    /// An animated colour, back in range.
    pub(crate) fn clamped(&self) -> Self {
        match self.0 {
            Form::Sum(sum, 0.0) => Self(Form::Absolute(Absolute::from_premultiplied(sum))),
            Form::Sum([0.0, 0.0, 0.0, 0.0], 1.0) => Self::CURRENT,
            _ => self.clone(),
        }
    }

    /// `self * weight + other * other_weight`
    fn weighted(&self, weight: f32, other: &Self, other_weight: f32) -> Option<Self> {
        let ((first, first_share), (second, second_share)) = (self.terms()?, other.terms()?);
        let mix = |first: f32, second: f32| first * weight + second * other_weight;
        let sum = std::array::from_fn(|index| mix(first[index], second[index]));
        Some(Self(Form::Sum(sum, mix(first_share, second_share))))
    }

    fn terms(&self) -> Option<([f32; 4], f32)> {
        match self.0 {
            Form::Absolute(absolute) => Some((absolute.premultiplied(), 0.0)),
            Form::Current => Some(([0.0; 4], 1.0)),
            Form::Sum(sum, share) => Some((sum, share)),
            Form::Derived(_) => None,
        }
    }
}

impl Animate for Color {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        let progress = progress as f32;
        match (&self.0, &to.0) {
            (Form::Absolute(from), Form::Absolute(to)) if !from.is_legacy || !to.is_legacy => {
                let path =
                    from.value.interpolate(to.value, ColorSpaceTag::Oklab, HueDirection::Shorter);
                let mut value = path.eval(progress);
                value.components[3] = super::unit(value.components[3]);
                Some(Self(Form::Absolute(Absolute { value, is_legacy: false })))
            }
            (Form::Derived(_), _) | (_, Form::Derived(_)) => {
                // Bounds the text, since each interrupted transition nests one more `color-mix()`.
                const LONGEST: usize = 1024;
                let share = f64::from(super::unit(progress) * 100.0).to_css();
                let text = format!("color-mix(in oklab, {self}, {to} {share}%)");
                (text.len() <= LONGEST).then(|| Self(Form::Derived(text.into())))
            }
            _ => self.weighted(1.0 - progress, to, progress),
        }
    }

    fn interpolate_in_svg(&self, to: &Self, progress: f64) -> Option<Self> {
        // The end of an animation with `from` and `by` is a sum, which only needs to be brought
        // into range if the alpha changes on the way.
        let (start, end) = match (&self.0, &to.0, to.clamped().0) {
            (&Form::Absolute(start), &Form::Absolute(end), _) => (start, end),
            (&Form::Absolute(start), _, Form::Absolute(end))
                if start.value.components[3] != end.value.components[3] =>
            {
                (start, end)
            }
            _ => return self.interpolate(to, progress),
        };
        let [start, end] = [start, end].map(|it| it.value.convert(ColorSpaceTag::Srgb).components);
        let mix = |index: usize| start[index] + (end[index] - start[index]) * progress as f32;
        Some(Self(Form::Absolute(Absolute::legacy(std::array::from_fn(mix).map(super::unit)))))
    }

    fn add(&self, value: &Self) -> Option<Self> {
        self.weighted(1.0, value, 1.0)
    }

    fn distance(&self, to: &Self) -> Option<f64> {
        let (difference, _) = to.weighted(1.0, self, -1.0)?.terms()?;
        Some(difference[..3].iter().map(|part| f64::from(part * 255.0).powi(2)).sum::<f64>().sqrt())
    }
}
