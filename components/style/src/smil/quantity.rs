//! The two kinds of value that animations do arithmetic on.

use std::array;

use smallvec::SmallVec;
use swivel_values::computed::{LengthPercentage, Position, TransformOrigin};
use swivel_values::svg::{Transform, TransformKind, TransformList};
use swivel_values::{Composite, ComputedValue, Interpolation, Size};

const TURN: f64 = 360.0;
/// Past this angle a stored number loses hundredths of a degree, so whole turns are taken off.
const LARGEST_ANGLE: f64 = 256.0 * TURN;

pub(super) trait Quantity {
    fn plus(&self, other: &Self) -> Self;

    /// The sum of `count` of these. That of none is the neutral element for addition.
    fn times(&self, count: f64) -> Self;

    fn towards(&self, other: &Self, fraction: f64) -> Self;
}

/// SVG transform functions other than `matrix`, which combine argument by argument.
#[derive(Clone, Debug)]
pub(super) struct Functions(SmallVec<[(TransformKind, [f64; 3]); 1]>);

impl Functions {
    pub(super) fn new(list: &TransformList) -> Option<Self> {
        let function = |item: &Transform| {
            let [scale_x, _, _, scale_y, x, y] = item.matrix().to_2d();
            let arguments = match item.kind() {
                TransformKind::Matrix => return None,
                TransformKind::Translate => [x, y, 0.0],
                TransformKind::Scale => [scale_x, scale_y, 0.0],
                _ => [item.angle(), item.center().x, item.center().y],
            };
            Some((item.kind(), arguments))
        };
        list.iter().map(function).collect::<Option<_>>().map(Self)
    }

    /// Whether the same functions come in the same order.
    pub(super) fn matches(&self, other: &Self) -> bool {
        self.0.iter().map(|&(kind, _)| kind).eq(other.0.iter().map(|&(kind, _)| kind))
    }

    /// Where an animation to this value starts: at `underlying` if that matches, or else at zero.
    pub(super) fn start_over(&self, underlying: &ComputedValue) -> Self {
        let functions = match underlying {
            ComputedValue::Transform(list) => {
                Self::new(&TransformList::from_computed(list, Size::zero()))
            }
            _ => None,
        };
        functions.filter(|functions| functions.matches(self)).unwrap_or_else(|| self.times(0.0))
    }

    /// The distance for `calcMode="paced"`, in which the centre of a rotation does not count.
    pub(super) fn distance_to(&self, other: &Self) -> f64 {
        let distance = |&(kind, [first, second, _]): &(_, [f64; 3])| match kind {
            TransformKind::Rotate => first.abs(),
            _ => first.hypot(second),
        };
        self.combine(other, |from, to| to - from).0.iter().map(distance).sum()
    }

    pub(super) fn to_computed(&self) -> ComputedValue {
        let items = self.0.iter().map(|&(kind, [first, second, third])| {
            let angle = if first.abs() > LARGEST_ANGLE { first % TURN } else { first };
            match kind {
                TransformKind::Translate => Transform::translate(first, second),
                TransformKind::Scale => Transform::scale(first, second),
                TransformKind::SkewX => Transform::skew_x(angle),
                TransformKind::SkewY => Transform::skew_y(angle),
                _ => Transform::rotate(angle, second, third),
            }
        });
        ComputedValue::Transform((&items.collect::<TransformList>()).into())
    }

    fn combine(&self, other: &Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        let functions = self.0.iter().zip(&other.0).map(|(&(kind, own), (_, others))| {
            (kind, array::from_fn(|index| operation(own[index], others[index])))
        });
        Self(functions.collect())
    }
}

impl Quantity for Functions {
    fn plus(&self, other: &Self) -> Self {
        self.combine(other, |own, other| own + other)
    }

    fn times(&self, count: f64) -> Self {
        self.combine(self, |own, _| own * count)
    }

    fn towards(&self, other: &Self, fraction: f64) -> Self {
        self.combine(other, |from, to| from + (to - from) * fraction)
    }
}

/// Any other value combines as it does in CSS animations.
impl Quantity for ComputedValue {
    fn plus(&self, other: &Self) -> Self {
        self.composite(other, Composite::Accumulate)
    }

    fn times(&self, count: f64) -> Self {
        let neutral = match self {
            Self::TransformOrigin(_) => {
                let corner = Position::new(LengthPercentage::ZERO, LengthPercentage::ZERO);
                Self::TransformOrigin(TransformOrigin::new(corner, 0.0))
            }
            _ => Self::initial(self.property()),
        };
        neutral.towards(self, count)
    }

    fn towards(&self, other: &Self, fraction: f64) -> Self {
        Interpolation::new(self, other).sample(fraction)
    }
}
