//! The types of calculations.
//!
//! <https://drafts.csswg.org/css-values-4/#calc-type-checking>

use std::array;

use crate::unit::Unit;

const BASE_UNITS: [Unit; 6] = [Unit::Px, Unit::Deg, Unit::S, Unit::Hz, Unit::Dppx, Unit::Percent];

/// What a percentage means where a calculation stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Percentages {
    Invalid,
    /// It resolves against a length later, so it adds to lengths.
    OfLength,
    /// It stands for a number, but does not add to numbers.
    OfOne,
}

/// The power of each base unit: all zero for a number, 2 for px in `1px * 1em`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Type([i16; BASE_UNITS.len()]);

impl Type {
    pub(super) const NUMBER: Self = Self([0; BASE_UNITS.len()]);

    pub(super) fn of(unit: Unit) -> Self {
        Self(BASE_UNITS.map(|base| i16::from(base == unit.canonical())))
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self(array::from_fn(|base| self.0[base].saturating_add(other.0[base])))
    }

    pub(super) fn inverse(self) -> Self {
        Self(self.0.map(i16::saturating_neg))
    }

    /// The canonical unit of this type, unless it is a product of several.
    pub(super) fn unit(self) -> Option<Unit> {
        BASE_UNITS.into_iter().chain([Unit::Number]).find(|&unit| Self::of(unit) == self)
    }
}
