//! Tests of the public API.

mod editing;
mod explain;
mod layout;
mod loading;
mod support;
mod transform_list;
