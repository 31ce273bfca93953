//! Tests of the public API. Expected values come from the specifications, or from Chromium and
//! Firefox where those are silent.

mod allocation;
mod easing;
mod interpolation;
mod limits;
mod math;
mod matrix;
mod motion;
mod parsing;
mod paths;
mod properties;
mod spec_examples;
mod support;
mod svg;
mod transforms;
