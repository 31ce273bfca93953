//! Tests that cross crates.

mod geometry;
mod smil;
