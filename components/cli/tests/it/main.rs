//! End-to-end tests of the `swivel` binary.

mod batch;
mod computed;
mod explain;
mod files;
mod limits;
mod sheets;
mod support;
