//! A sheet's diagnostics, most of which are looked for only when someone asks.

use std::sync::OnceLock;

use super::lazy::Unchecked;
use crate::declaration::DeclarationCache;
use crate::{Diagnostic, DiagnosticKind, Stylesheet};

#[derive(Debug)]
pub(super) struct Diagnostics {
    /// Those of the rules that were parsed with the sheet.
    known: Vec<Diagnostic>,
    /// Each with the number of `known` ones that come before its own.
    unchecked: Vec<(usize, Unchecked)>,
    all: OnceLock<Vec<Diagnostic>>,
}

impl Diagnostics {
    pub(super) fn new(known: Vec<Diagnostic>, unchecked: Vec<(usize, Unchecked)>) -> Self {
        Self { known, unchecked, all: OnceLock::new() }
    }

    fn all(&self) -> &[Diagnostic] {
        if self.unchecked.is_empty() {
            return &self.known;
        }
        self.all.get_or_init(|| {
            let (mut all, mut taken) = (Vec::new(), 0);
            let cache = &mut DeclarationCache::default();
            for (before, rules) in &self.unchecked {
                all.extend_from_slice(&self.known[taken..*before]);
                taken = *before;
                rules.check(cache, &mut all);
            }
            all.extend_from_slice(&self.known[taken..]);
            all
        })
    }
}

impl Stylesheet {
    /// What was dropped from the sheet and its imports. The first call on a large sheet checks the
    /// rules that no document has needed.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.0.diagnostics.all()
    }

    /// The [diagnostics](Self::diagnostics) of the kind [`Limit`](DiagnosticKind::Limit), which are
    /// known without that check.
    pub fn exceeded_limits(&self) -> impl Iterator<Item = &Diagnostic> {
        self.0.diagnostics.known.iter().filter(|it| it.kind() == DiagnosticKind::Limit)
    }
}
