//! The `swivel` binary.

fn main() {}
