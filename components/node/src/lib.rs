//! The native part of the npm package. `js/native.ts` declares what it exports.
//!
//! It converts arguments and results, and holds no CSS logic. Every export catches panics, which
//! become exceptions.

// The glue that `#[napi]` generates calls Node's C interface, and needs `pub` on what it exports.
#![allow(unsafe_code, unreachable_pub, missing_docs)]

// `#[napi]` must meet the class before its methods.
mod document;

mod edit;
mod error;
mod handles;
mod options;
mod output;
mod values;
mod view;
