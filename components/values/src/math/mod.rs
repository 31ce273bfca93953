//! `calc()` and the other math functions.
//!
//! <https://drafts.csswg.org/css-values-4/#math>

mod function;
mod node;
mod parse;
mod serialize;
mod simplify;
mod types;

pub(crate) use node::Node;
pub(crate) use parse::{MAX_TERMS, take_math};
pub(crate) use types::Percentages;

use crate::serialize::finite;

/// The numbers that a value may take. A literal outside is invalid; a calculation is clamped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Range {
    All,
    NonNegative,
    Integer,
}

impl Range {
    pub(crate) fn clamp(self, value: f64) -> f64 {
        let value = finite(value);
        match self {
            Self::All => value,
            Self::NonNegative => value.max(0.0),
            Self::Integer => (value + 0.5).floor(),
        }
    }
}

/// A whole math function.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Math {
    pub(crate) root: Node,
    pub(crate) range: Range,
}
