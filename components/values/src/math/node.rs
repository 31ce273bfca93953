//! The calculation tree.
//!
//! <https://drafts.csswg.org/css-values-4/#calc-internal>

use smallvec::SmallVec;

use super::function::Function;
use crate::Context;
use crate::unit::Unit;

/// A calculation. The constructors in `simplify` keep it simplified and sorted.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Node {
    Value(Literal),
    Sum(Vec<Node>),
    Product(Vec<Node>),
    Negate(Box<Node>),
    Invert(Box<Node>),
    Call(Function, Vec<Node>),
}

/// A number with its unit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Literal {
    pub(super) value: f64,
    pub(super) unit: Unit,
}

/// `calc(NaN)` is the same value as `calc(NaN)`.
impl PartialEq for Literal {
    fn eq(&self, other: &Self) -> bool {
        let both_nan = self.value.is_nan() && other.value.is_nan();
        self.unit == other.unit && (self.value == other.value || both_nan)
    }
}

impl Node {
    pub(crate) fn as_value(&self) -> Option<(f64, Unit)> {
        match *self {
            Self::Value(Literal { value, unit }) => Some((value, unit)),
            _ => None,
        }
    }

    fn children(&self) -> &[Self] {
        match self {
            Self::Value(_) => &[],
            Self::Negate(child) | Self::Invert(child) => std::slice::from_ref(child),
            Self::Sum(children) | Self::Product(children) | Self::Call(_, children) => children,
        }
    }

    /// The terms of a sum, or else the node itself.
    pub(crate) fn terms(&self) -> &[Self] {
        if let Self::Sum(terms) = self { terms } else { std::slice::from_ref(self) }
    }

    pub(crate) fn node_count(&self) -> usize {
        1 + self.children().iter().map(Self::node_count).sum::<usize>()
    }

    pub(crate) fn has_percentage(&self) -> bool {
        matches!(self.as_value(), Some((_, Unit::Percent)))
            || self.children().iter().any(Self::has_percentage)
    }

    /// The result, given a conversion of each value to its canonical unit.
    pub(crate) fn evaluate(&self, convert: &dyn Fn(f64, Unit) -> f64) -> f64 {
        let mut children = self.children().iter().map(|child| child.evaluate(convert));
        match self {
            Self::Value(literal) => convert(literal.value, literal.unit),
            Self::Sum(_) => children.sum(),
            Self::Product(_) => children.product(),
            Self::Negate(_) => -children.next().unwrap_or_default(),
            Self::Invert(_) => children.next().unwrap_or_default().recip(),
            Self::Call(function, _) => function.apply(&children.collect::<SmallVec<[f64; 8]>>()),
        }
    }

    /// The computed form: only percentages are left to resolve.
    pub(crate) fn compute(&self, context: &Context) -> Self {
        let children = |nodes: &[Self]| nodes.iter().map(|node| node.compute(context)).collect();
        match self {
            Self::Value(Literal { unit: Unit::Percent, .. }) => self.clone(),
            Self::Value(Literal { value, unit }) => {
                Self::value(unit.compute(*value, context), unit.canonical())
            }
            Self::Sum(terms) => Self::sum(children(terms)),
            Self::Product(factors) => Self::product(children(factors)),
            Self::Negate(child) => child.compute(context).negated(),
            Self::Invert(child) => child.compute(context).inverted(),
            Self::Call(function, arguments) => {
                Self::call(*function, children(arguments)).with_percentages_folded()
            }
        }
    }
}
