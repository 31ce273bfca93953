//! Tests of the families, through the public API.

mod animation;
mod cssom;
mod hooks;
mod host;
mod values;
