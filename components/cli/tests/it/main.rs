//! End-to-end tests of the `swivel` binary.

mod bake;
mod batch;
mod computed;
mod explain;
mod files;
mod fonts;
mod limits;
mod render;
mod sheets;
mod support;
