//! The [animation function](https://www.w3.org/TR/smil-animation/#AnimFuncValues): the value at each
//! position, for values of any type.

use super::Tag;
use super::attributes::{Attributes, Ignored, Item};
use super::pacing::Pacing;
use super::quantity::Quantity;
use super::timing::Position;
use crate::units::RareUnits;

/// How the given values become the list that the animation runs through.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Form {
    /// As they are: `values`, or `from` and `to`.
    List,
    FromBy,
    /// From the neutral element.
    By,
    /// From the underlying value.
    To,
}

impl Form {
    /// The form and the given values.
    pub(super) fn read<'tree>(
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

/// How far each given value is from the next, for `calcMode="paced"`. `None` for a type that
/// animates discretely, as keywords do.
pub(super) type Distances = Option<Vec<f64>>;

/// Values that have no measure count as equally far apart.
pub(super) fn distances<T>(values: &[T], between: impl Fn(&T, &T) -> Option<f64>) -> Vec<f64> {
    let measured: Option<_> = values.array_windows().map(|[from, to]| between(from, to)).collect();
    measured.unwrap_or_else(|| vec![1.0; values.len() - 1])
}

fn uses_font_metrics(attributes: &Attributes) -> bool {
    ["values", "from", "to", "by"]
        .into_iter()
        .filter_map(|name| attributes.get(name))
        .any(|item| RareUnits::of(item.text).font_metrics)
}

/// The animation function of one element.
#[derive(Debug)]
pub(super) struct Function {
    form: Form,
    pacing: Pacing,
    /// Whether its value is added to the underlying one.
    pub(super) is_additive: bool,
    accumulates: bool,
    /// Whether a value may have a unit such as `ch`.
    pub(super) uses_font_metrics: bool,
}

impl Function {
    /// The function that runs through `count` given values.
    pub(super) fn read(
        attributes: &mut Attributes,
        tag: Tag,
        (form, count): (Form, usize),
        distances: Distances,
    ) -> Result<Self, Ignored> {
        if tag == Tag::Set {
            let pacing = Pacing::constant();
            return Ok(Self {
                form,
                pacing,
                is_additive: false,
                accumulates: false,
                uses_font_metrics: uses_font_metrics(attributes),
            });
        }
        let is_numeric = distances.is_some();
        let distances = match form {
            Form::FromBy | Form::By if !is_numeric => {
                return Err(attributes.reject("by", "values of this attribute cannot be added"));
            }
            Form::List => distances.unwrap_or_else(|| vec![1.0; count - 1]),
            _ => vec![1.0],
        };
        let pacing = Pacing::read(attributes, &distances, is_numeric)?;
        Self::with_pacing(attributes, form, pacing, is_numeric)
    }

    pub(super) fn with_pacing(
        attributes: &mut Attributes,
        form: Form,
        pacing: Pacing,
        is_numeric: bool,
    ) -> Result<Self, Ignored> {
        let additive = attributes.keyword("additive", &[("replace", false), ("sum", true)])?;
        let accumulate = attributes.keyword("accumulate", &[("none", false), ("sum", true)])?;
        let can_add = is_numeric && form != Form::To;
        Ok(Self {
            form,
            pacing,
            uses_font_metrics: uses_font_metrics(attributes),
            is_additive: can_add && (additive == Some(true) || form == Form::By),
            accumulates: can_add && accumulate == Some(true),
        })
    }

    /// Whether it gives the same at every position.
    pub(super) fn is_constant(&self) -> bool {
        self.pacing.last_index() == 0 && !self.accumulates
    }

    /// The index of the value last reached, and the fraction of the way to the next if it moves on.
    pub(super) fn locate(&self, position: Position) -> (usize, Option<f64>) {
        self.pacing.locate(position.progress)
    }

    /// How many times the last value is added at `position`.
    pub(super) fn accumulated_iterations(&self, position: Position) -> f64 {
        if self.accumulates { position.iteration as f64 } else { 0.0 }
    }

    /// Which of the given values is the nearest at `position`; `None` for the underlying one.
    pub(super) fn nearest(&self, position: Position) -> Option<usize> {
        let (index, fraction) = self.pacing.locate(position.progress);
        let index = index + usize::from(fraction.is_some_and(|fraction| fraction >= 0.5));
        index.checked_sub(usize::from(self.form == Form::To))
    }

    /// The value at `position`, added to the underlying one if the animation is additive.
    pub(super) fn apply<Q: Quantity>(
        &self,
        position: Position,
        given: impl Fn(usize) -> Q,
        underlying: impl Fn() -> Q,
    ) -> Q {
        let value = self.sample(position, given, &underlying);
        if self.is_additive { underlying().plus(&value) } else { value }
    }

    /// The animation's own value at `position`. Only one with `to` alone asks for `underlying`.
    pub(super) fn sample<Q: Quantity>(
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
