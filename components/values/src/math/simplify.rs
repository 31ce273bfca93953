//! Constructors that simplify a calculation as it is built.
//!
//! <https://drafts.csswg.org/css-values-4/#calc-simplification>

use smallvec::SmallVec;

use super::function::{Function, Name};
use super::node::{Literal, Node};
use super::types::Type;
use crate::keyword::Keyword;
use crate::unit::Unit;

impl Node {
    /// A value, in its canonical unit if it converts without a context.
    pub(crate) fn value(value: f64, unit: Unit) -> Self {
        Self::Value(match unit.fixed_size() {
            Some(size) => Literal { value: value * size, unit: unit.canonical() },
            None => Literal { value, unit },
        })
    }

    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Value(Literal { value, unit }) => Self::value(-value, unit),
            Self::Negate(child) => *child,
            Self::Sum(terms) => Self::Sum(terms.into_iter().map(Self::negated).collect()),
            other => Self::Negate(Box::new(other)),
        }
    }

    pub(super) fn inverted(self) -> Self {
        match self {
            Self::Value(Literal { value, unit: Unit::Number }) => {
                Self::value(value.recip(), Unit::Number)
            }
            Self::Invert(child) => *child,
            other => Self::Invert(Box::new(other)),
        }
    }

    /// Multiplies each term, so that doing it again and again never deepens the tree.
    pub(crate) fn scaled(&self, factor: f64) -> Self {
        let scale = |term: &Self| {
            let (term, factor) = match term {
                Self::Negate(term) => (&**term, -factor),
                term => (term, factor),
            };
            Self::product(vec![Self::value(factor, Unit::Number), term.clone()])
        };
        Self::sum(self.terms().iter().map(scale).collect())
    }

    pub(crate) fn sum(terms: Vec<Self>) -> Self {
        let mut values = SmallVec::<[Literal; 4]>::new();
        let mut others = Vec::new();
        let mut add = |term: Self| match term {
            Self::Value(literal) => match values.iter_mut().find(|sum| sum.unit == literal.unit) {
                Some(sum) => sum.value += literal.value,
                None => values.push(literal),
            },
            other => others.push(other),
        };
        for term in terms {
            match term {
                Self::Sum(nested) => nested.into_iter().for_each(&mut add),
                term => add(term),
            }
        }
        Self::sorted(values, others, Self::Sum)
    }

    pub(super) fn product(factors: Vec<Self>) -> Self {
        let mut coefficient = 1.0;
        let mut values = SmallVec::<[Literal; 4]>::new();
        let mut others = Vec::new();
        let mut multiply = |factor: Self| match factor {
            Self::Value(Literal { value, unit: Unit::Number }) => coefficient *= value,
            Self::Value(literal) => values.push(literal),
            other => others.push(other),
        };
        for factor in factors {
            match factor {
                Self::Product(nested) => nested.into_iter().for_each(&mut multiply),
                factor => multiply(factor),
            }
        }
        if let Some(folded) = fold_product(coefficient, &values, &others) {
            return folded;
        }
        match (&mut values[..], &others[..]) {
            ([first, ..], _) => first.value *= coefficient,
            ([], [sum @ Self::Sum(terms)]) if terms.iter().all(|t| t.as_value().is_some()) => {
                return sum.scaled(coefficient);
            }
            ([], [first, ..]) if coefficient == 1.0 && !matches!(first, Self::Invert(_)) => {}
            ([], _) => values.push(Literal { value: coefficient, unit: Unit::Number }),
        }
        Self::sorted(values, others, Self::Product)
    }

    /// Orders the children as they serialize: a number, a percentage, dimensions by unit, the
    /// rest. A single child stands for itself.
    fn sorted(
        mut values: SmallVec<[Literal; 4]>,
        mut others: Vec<Self>,
        operator: fn(Vec<Self>) -> Self,
    ) -> Self {
        if let ([only], []) = (&values[..], &others[..]) {
            return Self::Value(*only);
        }
        values.sort_by_key(|literal| literal.unit.css_name());
        others.splice(..0, values.into_iter().map(Self::Value));
        match <[Self; 1]>::try_from(others) {
            Ok([only]) => only,
            Err(children) => operator(children),
        }
    }

    pub(super) fn call(function: Function, mut arguments: Vec<Self>) -> Self {
        use Name::{Calc, Max, Min, WebkitCalc};
        if matches!(function.name, Calc | WebkitCalc | Min | Max) && arguments.len() == 1 {
            return arguments.remove(0);
        }
        let is_absolute = |unit: Unit| unit.fixed_size().is_some();
        fold_call(function, &arguments, is_absolute).unwrap_or(Self::Call(function, arguments))
    }

    /// Evaluates a call on nothing but percentages, which is safe since no box is negative.
    /// Comparisons stay as they are written, as in browsers.
    pub(super) fn with_percentages_folded(self) -> Self {
        let Self::Call(function, arguments) = &self else {
            return self;
        };
        let percent = Type::of(Unit::Percent);
        let compares = matches!(function.name, Name::Min | Name::Max | Name::Clamp);
        if compares || function.name.result_type(percent) != Some(percent) {
            return self;
        }
        fold_call(*function, arguments, |unit| unit == Unit::Percent).unwrap_or(self)
    }
}

/// The value of a product of absolute values and their inverses, if one unit can express it.
fn fold_product(coefficient: f64, values: &[Literal], others: &[Node]) -> Option<Node> {
    let (mut product, mut product_type) = (coefficient, Type::NUMBER);
    for literal in values {
        product *= literal.value * literal.unit.fixed_size()?;
        product_type = product_type.times(Type::of(literal.unit));
    }
    for factor in others {
        let Node::Invert(divisor) = factor else {
            return None;
        };
        let (value, unit) = divisor.as_value()?;
        product /= value * unit.fixed_size()?;
        product_type = product_type.times(Type::of(unit).inverse());
    }
    Some(Node::value(product, product_type.unit()?))
}

/// The value of a call whose arguments are all values in units that `is_known` accepts.
fn fold_call(function: Function, arguments: &[Node], is_known: fn(Unit) -> bool) -> Option<Node> {
    let known = |argument: &Node| argument.as_value().filter(|&(_, unit)| is_known(unit));
    let (_, unit) = known(arguments.first()?)?;
    let values = arguments.iter().map(|argument| Some(known(argument)?.0));
    let values: SmallVec<[f64; 4]> = values.collect::<Option<_>>()?;
    let result_unit = function.name.result_type(Type::of(unit))?.unit()?;
    Some(Node::value(function.apply(&values), result_unit))
}
