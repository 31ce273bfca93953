//! Tests that cross crates.

mod bake;
mod geometry;
mod smil;
