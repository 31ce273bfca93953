//! What the rules of a sheet leave behind for those that follow.

use std::sync::Arc;

use crate::Registry;
use crate::selector::Namespaces;

/// How far into a sheet the parser is: `@import` and `@namespace` must come first, in this order.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Stage {
    Start,
    Imports,
    Namespaces,
    Body,
}

#[derive(Clone, Debug)]
pub(super) struct SheetState {
    pub(super) namespaces: Arc<Namespaces>,
    pub(super) stage: Stage,
}

impl SheetState {
    pub(super) fn new(registry: &Registry) -> Self {
        Self { namespaces: Arc::new(Namespaces::new(registry)), stage: Stage::Start }
    }
}
