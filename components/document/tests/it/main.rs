//! Tests of the public API.

mod bake;
mod editing;
mod explain;
mod loading;
mod rules;
mod shadow;
mod sheets;
mod stack;
mod summary;
mod support;
mod timelines;
mod transform_list;
mod view;
mod warnings;
mod zoom;
