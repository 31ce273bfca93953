//! Tests that cross crates are in `tests/`. This runs the README's example.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
