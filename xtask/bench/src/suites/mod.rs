//! The rows of the table, in groups that share their inputs.

pub(crate) mod animation;
pub(crate) mod attribute;
pub(crate) mod pages;
pub(crate) mod real;
pub(crate) mod restyle;
pub(crate) mod scaling;
pub(crate) mod values;
