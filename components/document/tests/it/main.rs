//! Tests of the public API.

mod editing;
mod explain;
mod loading;
mod support;
mod transform_list;
