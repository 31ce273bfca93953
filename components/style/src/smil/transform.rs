//! [Animations of transforms](https://drafts.csswg.org/css-transforms-1/#svg-animation).

use std::array;

use smallvec::SmallVec;
use swivel_values::computed::{self, LengthPercentage, TransformOrigin};
use swivel_values::svg::{Transform, TransformKind, TransformList};
use swivel_values::{
    Composite, ComputedValue, Context, Interpolation, Property, Size, SpecifiedValue,
};

use super::Tag;
use super::attributes::{Attributes, Ignored, Item};
use super::function::{Form, Function, distances};
use super::quantity::Quantity;
use super::timing::Position;
use crate::ComputedStyle;

const TURN: f64 = 360.0;
/// Past this angle a stored number loses hundredths of a degree, so whole turns are taken off.
const LARGEST_ANGLE: f64 = 256.0 * TURN;

/// The values of `type`, each with what its function takes.
const TYPES: [(&str, &str); 5] = [
    ("translate", "one or two numbers"),
    ("scale", "one or two numbers"),
    ("rotate", "one or three numbers"),
    ("skewX", "one number"),
    ("skewY", "one number"),
];

#[derive(Debug)]
pub(super) struct TransformEffect {
    pub(super) property: Property,
    /// Whether it changes the presentation attribute, which any author rule overrides. Otherwise it
    /// overrides every declaration that is not `!important`.
    is_attribute: bool,
    values: Values,
}

impl TransformEffect {
    pub(super) fn read(
        attributes: &mut Attributes,
        tag: Tag,
        property: Property,
        form: Form,
        items: &[Item],
    ) -> Result<Self, Ignored> {
        let is_attribute = match attributes.get("attributeType").map(|item| item.text) {
            Some("CSS") => false,
            Some("XML") => true,
            _ => property == Property::Transform,
        };
        let values = match tag {
            Tag::AnimateTransform => Values::read_arguments(attributes, items)?,
            _ => Values::read_whole(attributes, items, property, form)?,
        };
        Ok(Self { property, is_attribute, values })
    }

    pub(super) fn distances(&self) -> Vec<f64> {
        match &self.values {
            Values::Functions(values) => distances(values, |from, to| Some(from.distance_to(to))),
            Values::Css(values) => distances(values, |_, _| None),
        }
    }

    pub(super) fn shows_over(&self, style: &ComputedStyle) -> bool {
        let stronger = if self.is_attribute { style.above_attributes } else { style.important };
        !stronger.contains(self.property)
    }

    /// The property's value with this animation over `underlying`. An additive one is appended.
    pub(super) fn apply(
        &self,
        function: &Function,
        position: Position,
        underlying: &ComputedValue,
        lengths: &Context,
    ) -> ComputedValue {
        let value = match &self.values {
            Values::Functions(values) => {
                let start = || values[0].start_over(underlying);
                function.sample(position, |index| values[index].clone(), start).to_computed()
            }
            Values::Css(values) => {
                let given = |index: usize| values[index].compute(lengths);
                function.sample(position, given, || underlying.clone())
            }
        };
        if function.is_additive { underlying.composite(&value, Composite::Add) } else { value }
    }
}

#[derive(Debug)]
enum Values {
    /// Every value has the same SVG functions.
    Functions(Vec<Functions>),
    Css(Vec<SpecifiedValue>),
}

impl Values {
    /// The values of `animateTransform`: bare arguments of the function that `type` names.
    fn read_arguments(attributes: &mut Attributes, items: &[Item]) -> Result<Self, Ignored> {
        let types = TYPES.map(|row| (row.0, row));
        let (name, arguments) = attributes.keyword("type", &types)?.unwrap_or(TYPES[0]);
        let parse = |text: &str| {
            let list = TransformList::parse(&[name, "(", text, ")"].concat()).ok();
            Functions::new(&list.filter(|list| list.len() == 1)?)
        };
        attributes
            .parse_all(items, format_args!("{arguments} for {name}"), parse)
            .map(Self::Functions)
    }

    /// The values of `animate` and `set`, in the syntax of the attribute or of CSS.
    fn read_whole(
        attributes: &mut Attributes,
        items: &[Item],
        property: Property,
        form: Form,
    ) -> Result<Self, Ignored> {
        let functions = |item: &Item| Functions::new(&TransformList::parse(item.text).ok()?);
        if property == Property::Transform
            && form != Form::To
            && let Some(lists) = items.iter().map(functions).collect::<Option<Vec<_>>>()
            && lists.iter().all(|list| list.matches(&lists[0]))
        {
            return Ok(Self::Functions(lists));
        }
        let parse = |text: &str| {
            let value = SpecifiedValue::parse_attribute(property, text);
            value.or_else(|_| SpecifiedValue::parse_str(property, text)).ok()
        };
        attributes
            .parse_all(items, format_args!("a value of {}", property.name()), parse)
            .map(Self::Css)
    }
}

/// SVG transform functions other than `matrix`, which combine argument by argument.
#[derive(Clone, Debug)]
struct Functions(SmallVec<[(TransformKind, [f64; 3]); 1]>);

impl Functions {
    fn new(list: &TransformList) -> Option<Self> {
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
    fn matches(&self, other: &Self) -> bool {
        self.0.iter().map(|&(kind, _)| kind).eq(other.0.iter().map(|&(kind, _)| kind))
    }

    /// Where an animation to this value starts: at `underlying` if that matches, or else at zero.
    fn start_over(&self, underlying: &ComputedValue) -> Self {
        let functions = match underlying {
            ComputedValue::Transform(list) => {
                Self::new(&TransformList::from_computed(list, Size::zero()))
            }
            _ => None,
        };
        functions.filter(|functions| functions.matches(self)).unwrap_or_else(|| self.times(0.0))
    }

    /// The distance for `calcMode="paced"`, in which the centre of a rotation does not count.
    fn distance_to(&self, other: &Self) -> f64 {
        let distance = |&(kind, [first, second, _]): &(_, [f64; 3])| match kind {
            TransformKind::Rotate => first.abs(),
            _ => first.hypot(second),
        };
        self.combine(other, |from, to| to - from).0.iter().map(distance).sum()
    }

    fn to_computed(&self) -> ComputedValue {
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
                let corner =
                    computed::Position::new(LengthPercentage::ZERO, LengthPercentage::ZERO);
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
