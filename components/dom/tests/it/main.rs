//! Tests of the public API.

mod parsing;
mod resources;
