//! Tests of the families, through the public API.

mod host;
mod hooks;
mod values;
