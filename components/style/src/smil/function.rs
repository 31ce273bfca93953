//! What an animation does to its property at each position (SMIL Animation, section 3.2).

use swivel_values::svg::TransformList;
use swivel_values::{Composite, ComputedValue, Context, Property, SpecifiedValue};

use super::Tag;
use super::attributes::{Attributes, Ignored, Item};
use super::pacing::Pacing;
use super::quantity::{Functions, Quantity};
use super::timing::Position;

/// The values of `type`, each with what its function takes.
const TYPES: [(&str, &str); 5] = [
    ("translate", "one or two numbers"),
    ("scale", "one or two numbers"),
    ("rotate", "one or three numbers"),
    ("skewX", "one number"),
    ("skewY", "one number"),
];

/// How the given values become the list that the animation runs through.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
enum Form {
    /// As they are: `values`, or `from` and `to`.
    List,
    FromBy,
    /// From the neutral element.
    By,
    /// From the underlying value.
    To,
}

impl Form {
    fn read<'tree>(
        attributes: &mut Attributes<'tree, '_>,
        tag: Tag,
    ) -> Result<(Self, Vec<Item<'tree>>), Ignored> {
        let [from, to, by] = ["from", "to", "by"].map(|name| attributes.get(name));
        if tag == Tag::Set {
            let to = to.ok_or_else(|| attributes.reject("to", "it has no `to`"))?;
            return Ok((Self::List, vec![to]));
        }
        match (attributes.items("values"), from, to, by) {
            (Some(values), ..) => Ok((Self::List, values)),
            (_, Some(from), Some(to), _) => Ok((Self::List, vec![from, to])),
            (_, Some(from), _, Some(by)) => Ok((Self::FromBy, vec![from, by])),
            (_, _, Some(to), _) => Ok((Self::To, vec![to])),
            (_, _, _, Some(by)) => Ok((Self::By, vec![by])),
            _ => Err(attributes.reject("values", "it has none of `values`, `to` and `by`")),
        }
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
            let list = TransformList::parse(&format!("{name}({text})")).ok();
            Functions::new(&list.filter(|list| list.len() == 1)?)
        };
        attributes.parse_all(items, &format!("{arguments} for {name}"), parse).map(Self::Functions)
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
            .parse_all(items, &format!("a value of {}", property.name()), parse)
            .map(Self::Css)
    }

    /// From each value of the list to the next. They are alike where there is no measure for them.
    fn distances(&self, form: Form) -> Vec<f64> {
        match (form, self) {
            (Form::List, Self::Functions(values)) => {
                values.array_windows().map(|[from, to]| from.distance_to(to)).collect()
            }
            (Form::List, Self::Css(values)) => vec![1.0; values.len() - 1],
            _ => vec![1.0],
        }
    }
}

/// The animation function of one element.
#[derive(Debug)]
pub(super) struct Function {
    values: Values,
    form: Form,
    pacing: Pacing,
    composite: Composite,
    accumulates: bool,
}

impl Function {
    pub(super) fn read(
        attributes: &mut Attributes,
        tag: Tag,
        property: Property,
    ) -> Result<Self, Ignored> {
        let (form, items) = Form::read(attributes, tag)?;
        let values = match tag {
            Tag::AnimateTransform => Values::read_arguments(attributes, &items)?,
            _ => Values::read_whole(attributes, &items, property, form)?,
        };
        if tag == Tag::Set {
            let pacing = Pacing::constant();
            return Ok(Self {
                values,
                form,
                pacing,
                composite: Composite::Replace,
                accumulates: false,
            });
        }
        let pacing = Pacing::read(attributes, &values.distances(form))?;
        let additive = attributes
            .keyword("additive", &[("replace", Composite::Replace), ("sum", Composite::Add)])?;
        let accumulate = attributes.keyword("accumulate", &[("none", false), ("sum", true)])?;
        let composite = match form {
            Form::By => Composite::Add,
            Form::To => Composite::Replace,
            Form::List | Form::FromBy => additive.unwrap_or_default(),
        };
        Ok(Self {
            values,
            form,
            pacing,
            composite,
            accumulates: accumulate == Some(true) && form != Form::To,
        })
    }

    /// Whether it gives the same at every position.
    pub(super) fn is_constant(&self) -> bool {
        self.pacing.last_index() == 0 && !self.accumulates
    }

    /// The property's value with this animation over `underlying`.
    pub(super) fn apply(
        &self,
        position: Position,
        underlying: &ComputedValue,
        context: &Context,
    ) -> ComputedValue {
        let value = match &self.values {
            Values::Functions(values) => {
                let start = || values[0].start_over(underlying);
                self.sample(position, |index| values[index].clone(), start).to_computed()
            }
            Values::Css(values) => {
                self.sample(position, |index| values[index].compute(context), || underlying.clone())
            }
        };
        underlying.composite(&value, self.composite)
    }

    fn sample<Q: Quantity>(
        &self,
        position: Position,
        given: impl Fn(usize) -> Q,
        underlying: impl Fn() -> Q,
    ) -> Q {
        let key = |index| match (self.form, index) {
            (Form::List, _) | (Form::FromBy, 0) => given(index),
            (Form::FromBy, _) => given(0).plus(&given(1)),
            (Form::By, 0) => given(0).times(0.0),
            (Form::To, 0) => underlying(),
            (Form::By | Form::To, _) => given(0),
        };
        let value = match self.pacing.locate(position.progress) {
            (index, Some(fraction)) => key(index).towards(&key(index + 1), fraction),
            (index, None) => key(index),
        };
        if self.accumulates && position.iteration > 0 {
            key(self.pacing.last_index()).times(position.iteration as f64).plus(&value)
        } else {
            value
        }
    }
}
