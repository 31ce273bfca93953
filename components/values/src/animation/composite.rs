//! Addition and accumulation.
//!
//! <https://drafts.csswg.org/css-transforms-2/#combining-transform-lists>

use std::array;

use super::list::{as_lists, match_lists};
use super::mix::nested_function_count;
use super::pair::perspective;
use super::rotation::add_rotations;
use super::{Mix, accumulate_factors};
use crate::ComputedValue;
use crate::computed::function::{Function, inverse_depth};
use crate::computed::{Position, Scale, Transform, TransformOrigin, Translate};
use crate::function_name::FunctionName;
use crate::serialize::finite;

/// A list that is longer than this is collapsed to a matrix before another is added to it.
const MAX_ADDED_FUNCTIONS: usize = 1024;

/// How an animation's value combines with the value beneath it.
///
/// <https://drafts.csswg.org/web-animations-1/#effect-composition>
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Composite {
    /// The underlying value is ignored.
    #[default]
    Replace,
    /// The value applies on top: `scale(2)` added to `scale(2)` is `scale(2) scale(2)`.
    Add,
    /// Both departures from the identity count: `scale(2)` onto `scale(2)` is `scale(3)`.
    Accumulate,
}

impl ComputedValue {
    /// Combines `value` with `self`, the underlying value. Where they cannot be combined, as with
    /// keywords and singular matrices, the result is `value`.
    #[must_use]
    pub fn composite(&self, value: &Self, operation: Composite) -> Self {
        let combined = match operation {
            Composite::Replace => None,
            Composite::Add | Composite::Accumulate => self.combine(value, operation),
        };
        combined.unwrap_or_else(|| value.clone())
    }

    fn combine(&self, value: &Self, operation: Composite) -> Option<Self> {
        let adds = operation == Composite::Add;
        Some(match (self, value) {
            (Self::Transform(a), Self::Transform(b)) if adds => Self::Transform(append(a, b)),
            (Self::Transform(a), Self::Transform(b)) => Self::Transform(accumulate_lists(a, b)?),
            (Self::TransformOrigin(a), Self::TransformOrigin(b)) => {
                let position = add_positions(a.position(), b.position());
                Self::TransformOrigin(TransformOrigin::new(position, a.z() + b.z()))
            }
            (Self::Translate(_), Self::Translate(None))
            | (Self::Rotate(_), Self::Rotate(None))
            | (Self::Scale(_), Self::Scale(None)) => self.clone(),
            (Self::Translate(Some(a)), Self::Translate(Some(b))) => {
                Self::Translate(Some(add_translations(a, b)))
            }
            (Self::Rotate(Some(a)), Self::Rotate(Some(b))) => {
                Self::Rotate(Some(add_rotations(*a, *b)))
            }
            (Self::Scale(Some(a)), Self::Scale(Some(b))) if adds => {
                Self::Scale(Some(Scale(array::from_fn(|axis| finite(a.0[axis] * b.0[axis])))))
            }
            (Self::Scale(Some(a)), Self::Scale(Some(b))) => {
                Self::Scale(Some(accumulate_scales(a, b)))
            }
            (Self::Perspective(Some(a)), Self::Perspective(Some(b))) => {
                Self::Perspective(Some(finite(a + b)))
            }
            (Self::PerspectiveOrigin(a), Self::PerspectiveOrigin(b)) => {
                Self::PerspectiveOrigin(add_positions(a, b))
            }
            _ => return None,
        })
    }
}

fn add_positions(a: &Position, b: &Position) -> Position {
    Position::new(a.x.plus(&b.x), a.y.plus(&b.y))
}

fn add_translations(a: &Translate, b: &Translate) -> Translate {
    Translate::new(a.x.plus(&b.x), a.y.plus(&b.y), a.z() + b.z())
}

fn accumulate_scales(a: &Scale, b: &Scale) -> Scale {
    Scale(accumulate_factors(a.0, b.0).map(finite))
}

fn append(underlying: &Transform, value: &Transform) -> Transform {
    if underlying.is_none() {
        return value.clone();
    }
    let [underlying, value] = [underlying, value].map(bounded);
    Transform::new(underlying.functions().iter().chain(value.functions()).cloned())
}

fn bounded(list: &Transform) -> Transform {
    let count = list.functions().len() + nested_function_count(list);
    if count > MAX_ADDED_FUNCTIONS { list.collapsed() } else { list.clone() }
}

/// `None` if a matrix is singular.
fn accumulate_lists(underlying: &Transform, value: &Transform) -> Option<Transform> {
    let [underlying, value] = [underlying, value].map(bounded);
    let (matched, rest) = match_lists(&underlying, &value);
    let matched = matched.iter().map(|(kind, [a, b])| accumulate_pair(*kind, a, b));
    let functions: Vec<_> = matched.chain(rest.map(Mix::accumulated)).collect::<Option<_>>()?;
    Some(Transform::new(functions))
}

fn accumulate_pair(
    kind: FunctionName,
    underlying: &Function,
    value: &Function,
) -> Option<Function> {
    use Function as F;
    Some(match (underlying, value) {
        (F::Translate(_, a), F::Translate(_, b)) => F::Translate(kind, add_translations(a, b)),
        (F::Scale(_, a), F::Scale(_, b)) => F::Scale(kind, accumulate_scales(a, b)),
        (F::Rotate(_, a), F::Rotate(_, b)) => F::Rotate(kind, add_rotations(*a, *b)),
        (F::RotateAbout(a, p), F::RotateAbout(b, q)) if p == q => F::RotateAbout(finite(a + b), *p),
        (F::Skew(_, a), F::Skew(_, b)) => F::Skew(kind, [a[0] + b[0], a[1] + b[1]].map(finite)),
        (F::Perspective(a), F::Perspective(b)) => {
            perspective(inverse_depth(*a) + inverse_depth(*b))
        }
        _ => match Mix::accumulated(as_lists([underlying, value]))? {
            F::Matrix3d(matrix) if kind == FunctionName::Matrix => F::from_matrix(&matrix),
            other => other,
        },
    })
}
