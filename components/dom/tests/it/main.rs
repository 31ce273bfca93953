//! Tests of the public API.

mod editing;
mod parsing;
mod resources;
