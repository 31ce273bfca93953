//! An interpolation between two computed values.

use super::pair::{Pair, TranslationInterpolation};
use super::rotation::RotationInterpolation;
use super::{lerp, lerp_each, nearer};
use crate::computed::{Position, Rotate, Scale, Transform, TransformOrigin, Translate};
use crate::serialize::finite;
use crate::{ComputedValue, Matrix, Size, Transforms};

/// An interpolation between two computed values. Preparing it matches the lists and decomposes the
/// matrices, so that each sample is cheap. Progress may lie outside 0 to 1.
///
/// ```
/// use swivel_values::{Context, Interpolation, Property, Size, SpecifiedValue};
///
/// let value = |text| {
///     SpecifiedValue::parse_str(Property::Transform, text).map(|v| v.compute(&Context::default()))
/// };
/// let slide = Interpolation::new(&value("none")?, &value("translateX(100%) scale(3)")?);
/// assert_eq!(slide.sample(0.5).to_string(), "translateX(50%) scale(2)");
/// assert_eq!(slide.matrix(0.5, Size::new(80.0, 20.0)).to_2d(), [2.0, 0.0, 0.0, 2.0, 40.0, 0.0]);
/// # Ok::<(), swivel_values::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Interpolation(Plan);

#[derive(Clone, Debug)]
enum Plan {
    Discrete([ComputedValue; 2]),
    /// From `none` to `none`.
    Constant(ComputedValue),
    Transform(Box<[Pair]>),
    TransformOrigin(TranslationInterpolation),
    Translate(TranslationInterpolation),
    Rotate(RotationInterpolation),
    Scale([[f64; 3]; 2]),
    Perspective([f64; 2]),
    PerspectiveOrigin(TranslationInterpolation),
}

impl Plan {
    /// `None` if the values do not interpolate.
    fn smooth(from: &ComputedValue, to: &ComputedValue) -> Option<Self> {
        use ComputedValue as V;
        let offset = |at: &Position, z| Translate::new(at.x.clone(), at.y.clone(), z);
        Some(match (from, to) {
            (V::Translate(None), V::Translate(None))
            | (V::Rotate(None), V::Rotate(None))
            | (V::Scale(None), V::Scale(None)) => Self::Constant(from.clone()),
            (V::Transform(a), V::Transform(b)) => Self::Transform(Pair::for_lists(a, b)?),
            (V::TransformOrigin(a), V::TransformOrigin(b)) => {
                let [a, b] = [a, b].map(|origin| offset(origin.position(), origin.z()));
                Self::TransformOrigin(TranslationInterpolation::new(&a, &b))
            }
            (V::Translate(a), V::Translate(b)) => {
                let [a, b] = [a, b].map(|by| by.clone().unwrap_or_default());
                Self::Translate(TranslationInterpolation::new(&a, &b))
            }
            (V::Rotate(a), V::Rotate(b)) => {
                let unturned = Rotate { degrees: 0.0, ..a.or(*b)? };
                Self::Rotate(RotationInterpolation::new(
                    a.unwrap_or(unturned),
                    b.unwrap_or(unturned),
                ))
            }
            (V::Scale(a), V::Scale(b)) => Self::Scale([a, b].map(|by| by.unwrap_or_default().0)),
            (V::Perspective(a), V::Perspective(b)) => Self::Perspective([(*a)?, (*b)?]),
            (V::PerspectiveOrigin(a), V::PerspectiveOrigin(b)) => Self::PerspectiveOrigin(
                TranslationInterpolation::new(&offset(a, 0.0), &offset(b, 0.0)),
            ),
            _ => return None,
        })
    }
}

impl Interpolation {
    /// Prepares the interpolation from one value to another of the same property.
    pub fn new(from: &ComputedValue, to: &ComputedValue) -> Self {
        Self(Plan::smooth(from, to).unwrap_or_else(|| Plan::Discrete([from.clone(), to.clone()])))
    }

    /// Whether the value jumps halfway instead of moving, as keywords and singular matrices do.
    pub fn is_discrete(&self) -> bool {
        matches!(self.0, Plan::Discrete(_))
    }

    /// The value at `progress`. Only a `transform` list is allocated.
    pub fn sample(&self, progress: f64) -> ComputedValue {
        use ComputedValue as V;
        let progress = finite(progress);
        let position = |offset: Translate| Position::new(offset.x, offset.y);
        match &self.0 {
            Plan::Discrete(ends) => nearer(ends, progress).clone(),
            Plan::Constant(value) => value.clone(),
            Plan::Transform(pairs) => {
                V::Transform(Transform::new(pairs.iter().map(|pair| pair.sample(progress))))
            }
            Plan::TransformOrigin(path) => {
                let offset = path.sample(progress);
                let z = offset.z();
                V::TransformOrigin(TransformOrigin::new(position(offset), z))
            }
            Plan::Translate(path) => V::Translate(Some(path.sample(progress))),
            Plan::Rotate(path) => V::Rotate(Some(path.sample(progress))),
            Plan::Scale(ends) => V::Scale(Some(Scale(lerp_each(ends, progress).map(finite)))),
            Plan::Perspective([from, to]) => {
                V::Perspective(Some(finite(lerp(*from, *to, progress)).max(0.0)))
            }
            Plan::PerspectiveOrigin(path) => V::PerspectiveOrigin(position(path.sample(progress))),
        }
    }

    /// Sets the value at `progress` in `transforms`. From the second call on nothing is allocated,
    /// unless `transforms` shares its storage with a clone.
    pub fn sample_into(&self, progress: f64, transforms: &mut Transforms) {
        match &self.0 {
            Plan::Transform(pairs) => {
                let progress = finite(progress);
                transforms.transform.overwrite(pairs.iter().map(|pair| pair.sample(progress)));
            }
            _ => transforms.set(self.sample(progress)),
        }
    }

    /// The matrix of the value at `progress`, without the origin and without allocating. It is the
    /// identity for properties other than `transform`, `translate`, `rotate` and `scale`.
    pub fn matrix(&self, progress: f64, reference_box: Size) -> Matrix {
        let progress = finite(progress);
        let mut matrix = Matrix::IDENTITY;
        match &self.0 {
            Plan::Transform(pairs) => {
                pairs.iter().for_each(|pair| pair.apply_to(&mut matrix, progress, reference_box));
            }
            Plan::Translate(path) => path.apply_to(&mut matrix, progress, reference_box),
            Plan::Rotate(path) => path.apply_to(&mut matrix, progress),
            Plan::Scale(ends) => matrix.scale(lerp_each(ends, progress)),
            Plan::Discrete(ends) => {
                if let ComputedValue::Transform(list) = nearer(ends, progress) {
                    return list.matrix(reference_box);
                }
            }
            _ => {}
        }
        matrix.finite()
    }
}
