//! Animations of the attributes that stand for no property, and the arithmetic of their values.

use std::fmt::{self, Display};
use std::sync::Arc;

use cssparser::{Parser, Token};
use smallvec::{SmallVec, smallvec};
use swivel_values::computed::LengthPercentage;
use swivel_values::svg::PathData;
use swivel_values::{Animate, Context, specified};

use super::attribute_type::AttributeType;
use super::attributes::{Attributes, Ignored, Item};
use super::function::{Distances, Function, distances};
use super::quantity::Quantity;
use super::timing::Position;
use crate::syntax::parse_text;
use crate::tree::attribute_in;
use crate::{ElementId, Tree, namespace};

#[derive(Debug)]
pub(super) struct AttributeEffect {
    pub(super) name: &'static str,
    value_type: AttributeType,
    values: Vec<Given>,
}

#[derive(Debug)]
struct Given {
    value: AttributeValue,
    /// Its text, if it may have units such as `em`, which are resolved for each sample.
    relative: Option<Box<str>>,
}

impl AttributeEffect {
    pub(super) fn read(
        attributes: &mut Attributes,
        (name, value_type): (&'static str, AttributeType),
        items: &[Item],
    ) -> Result<Self, Ignored> {
        let parse = |text: &str| {
            let value = AttributeValue::parse(value_type, text, &Context::default())?;
            let has_unit = matches!(value, AttributeValue::Lengths(_))
                && text.contains(|letter: char| letter.is_ascii_alphabetic());
            Some(Given { value, relative: has_unit.then(|| text.into()) })
        };
        let values = attributes.parse_all(items, value_type.expected(), parse)?;
        Ok(Self { name, value_type, values })
    }

    pub(super) fn distances(&self) -> Distances {
        let between = |from: &Given, to: &Given| from.value.distance(&to.value);
        (self.value_type != AttributeType::Text).then(|| distances(&self.values, between))
    }

    /// The attribute's value in the tree.
    pub(super) fn base(
        &self,
        tree: &dyn Tree,
        element: ElementId,
        lengths: &Context,
    ) -> AttributeValue {
        let text = (tree.attribute(element, self.name))
            .or_else(|| attribute_in(tree, element, namespace::XLINK, self.name));
        let initial = self.value_type.initial(tree.local_name(element), self.name);
        let parse = |text| AttributeValue::parse(self.value_type, text, lengths);
        text.and_then(parse).or_else(|| parse(initial)).unwrap_or(AttributeValue::Text("".into()))
    }

    pub(super) fn apply(
        &self,
        function: &Function,
        position: Position,
        underlying: impl Fn() -> AttributeValue,
        lengths: &Context,
    ) -> AttributeValue {
        let given = |index: usize| {
            let Given { value, relative } = &self.values[index];
            let resolve = |text| AttributeValue::parse(self.value_type, text, lengths);
            relative.as_deref().and_then(resolve).unwrap_or_else(|| value.clone())
        };
        function.apply(position, given, underlying)
    }
}

#[derive(Clone, Debug)]
pub(super) enum AttributeValue {
    Numbers(SmallVec<[f64; 2]>),
    /// They are rounded only when they are written.
    Integers(SmallVec<[f64; 2]>),
    Lengths(SmallVec<[LengthPercentage; 1]>),
    Path(Arc<PathData>),
    Text(Arc<str>),
}

impl AttributeValue {
    fn parse(value_type: AttributeType, text: &str, context: &Context) -> Option<Self> {
        use AttributeType as T;
        let numbers = |is_valid: fn(usize) -> bool| {
            list(text, number).filter(|numbers: &SmallVec<[f64; 2]>| is_valid(numbers.len()))
        };
        let pair = || numbers(|count| count == 1 || count == 2);
        let doubled = |pair: SmallVec<[f64; 2]>| smallvec![pair[0], pair[pair.len() - 1]];
        let single = |number| Self::Numbers(smallvec![number]);
        match value_type {
            T::Number => numbers(|count| count == 1).map(Self::Numbers),
            T::Integer => numbers(|count| count == 1).map(Self::Integers),
            T::NumberPair => pair().map(doubled).map(Self::Numbers),
            T::IntegerPair => pair().map(doubled).map(Self::Integers),
            T::Numbers => numbers(|_| true).map(Self::Numbers),
            // A last number without a partner is dropped, as in the attribute.
            T::Points => {
                numbers(|_| true).map(|all| Self::Numbers(all[..all.len() / 2 * 2].into()))
            }
            T::ViewBox => numbers(|count| count == 4).map(Self::Numbers),
            T::Fraction => (parse_text(text, specified::Number::parse_or_percentage).ok())
                .map(|fraction| single(fraction.compute(context))),
            T::Angle if matches!(text, "auto" | "auto-start-reverse") => {
                Some(Self::Text(text.into()))
            }
            T::Angle => numbers(|count| count == 1).map(Self::Numbers).or_else(|| {
                Some(single(parse_text(text, specified::Angle::parse).ok()?.compute(context)))
            }),
            T::Length | T::Lengths => list(text, |input| length(input, context))
                .filter(|lengths| value_type == T::Lengths || lengths.len() == 1)
                .map(Self::Lengths),
            T::Path => match PathData::parse_attribute(text) {
                (path, None) => Some(Self::Path(Arc::new(path))),
                (_, Some(_)) => None,
            },
            T::Text => Some(Self::Text(text.into())),
        }
    }

    /// Only single numbers and lengths [have a distance](https://svgwg.org/specs/animations/#complexDistances).
    fn distance(&self, to: &Self) -> Option<f64> {
        match (self, to) {
            (Self::Numbers(a), Self::Numbers(b)) | (Self::Integers(a), Self::Integers(b)) => {
                (a.len() == 1 && b.len() == 1).then(|| a[0].distance(&b[0]))?
            }
            (Self::Lengths(a), Self::Lengths(b)) => {
                (a.len() == 1 && b.len() == 1).then(|| a[0].distance(&b[0]))?
            }
            _ => None,
        }
    }

    /// The value that is `progress` of the way to `other`, or else the sum of the two.
    fn combine(&self, other: &Self, progress: Option<f64>) -> Option<Self> {
        fn one<T: Animate>(a: &T, b: &T, progress: Option<f64>) -> Option<T> {
            progress.map_or_else(|| a.add(b), |progress| a.interpolate(b, progress))
        }
        fn each<T: Animate, C: FromIterator<T>>(a: &[T], b: &[T], at: Option<f64>) -> Option<C> {
            (a.len() == b.len()).then(|| a.iter().zip(b).map(|(a, b)| one(a, b, at)).collect())?
        }
        match (self, other) {
            (Self::Numbers(a), Self::Numbers(b)) => each(a, b, progress).map(Self::Numbers),
            (Self::Integers(a), Self::Integers(b)) => each(a, b, progress).map(Self::Integers),
            (Self::Lengths(a), Self::Lengths(b)) => each(a, b, progress).map(Self::Lengths),
            (Self::Path(a), Self::Path(b)) => one(&**a, b, progress).map(Arc::new).map(Self::Path),
            _ => None,
        }
    }
}

impl Quantity for AttributeValue {
    fn plus(&self, other: &Self) -> Self {
        self.combine(other, None).unwrap_or_else(|| other.clone())
    }

    fn times(&self, count: f64) -> Self {
        self.towards(&self.plus(self), count - 1.0)
    }

    fn towards(&self, other: &Self, fraction: f64) -> Self {
        let nearer = if fraction < 0.5 { self } else { other };
        self.combine(other, Some(fraction)).unwrap_or_else(|| nearer.clone())
    }
}

impl Display for AttributeValue {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn spaced(out: &mut fmt::Formatter, items: impl Iterator<Item: Display>) -> fmt::Result {
            let mut items = items.enumerate();
            items.try_for_each(|(index, item)| {
                write!(out, "{}{item}", if index > 0 { " " } else { "" })
            })
        }
        // Browsers keep these in single precision. Adding 0 takes the sign off a negative zero.
        let short = |number: f64| (number as f32).clamp(f32::MIN, f32::MAX) + 0.0;
        match self {
            Self::Numbers(numbers) => spaced(out, numbers.iter().copied().map(short)),
            Self::Integers(numbers) => spaced(out, numbers.iter().map(|each| short(each.round()))),
            Self::Lengths(lengths) => {
                let text = |length: &LengthPercentage| match length.has_percentage() {
                    true => length.to_string(),
                    false => short(length.resolve(0.0)).to_string(),
                };
                spaced(out, lengths.iter().map(text))
            }
            Self::Path(path) => path.fmt(out),
            Self::Text(text) => out.write_str(text),
        }
    }
}

/// Items with spaces or commas between them.
fn list<A: smallvec::Array>(
    text: &str,
    item: impl Fn(&mut Parser) -> Option<A::Item>,
) -> Option<SmallVec<A>> {
    let (mut input, mut items) = (Parser::new(text), SmallVec::new());
    while !input.is_exhausted() {
        items.push(item(&mut input)?);
        _ = input.try_parse(Parser::expect_comma);
    }
    Some(items)
}

fn number(input: &mut Parser) -> Option<f64> {
    match input.next() {
        Ok(&Token::Number { value, .. }) if value.is_finite() => Some(value.into()),
        _ => None,
    }
}

fn length(input: &mut Parser, context: &Context) -> Option<LengthPercentage> {
    match input.try_parse(|input| number(input).ok_or(())) {
        Ok(pixels) => Some(LengthPercentage::px(pixels)),
        Err(()) => Some(specified::LengthPercentage::parse(input).ok()?.compute(context)),
    }
}
