//! Tests of the public API.

mod editing;
mod loading;
mod support;
mod transform_list;
