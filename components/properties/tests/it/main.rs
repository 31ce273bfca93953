//! Tests of the families, through the public API.

mod hooks;
mod host;
mod values;
