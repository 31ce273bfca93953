//! What all cascades of one restyle share.

use std::cell::RefCell;

use rustc_hash::FxHashSet;

use super::recent::RecentValues;
use super::substitute::ParsedValues;
use crate::cascade::{Candidate, CascadeLog, RuleIndex};
use crate::computed::Values;
use crate::declaration::{Budget, SubstitutionError};
use crate::{Device, Diagnostic, DiagnosticKind, Registry};

pub(crate) struct Environment<'a> {
    pub(crate) registry: &'a Registry,
    pub(crate) index: &'a RuleIndex,
    pub(crate) device: &'a Device,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Set whenever a cascade has something to report, also if it was reported before.
    pub(crate) has_reported: bool,
    pub(in crate::cascade) budget: Budget,
    /// While it is there, the cascade notes what it depends on, and reports nothing.
    pub(in crate::cascade) log: Option<RefCell<CascadeLog>>,
    pub(super) parsed: ParsedValues,
    pub(super) recent: RecentValues,
    /// Room to collect an element's values in.
    pub(super) spare_values: Values,
    reported: FxHashSet<Diagnostic>,
}

impl<'a> Environment<'a> {
    pub(crate) fn new(registry: &'a Registry, index: &'a RuleIndex, device: &'a Device) -> Self {
        Self {
            registry,
            index,
            device,
            diagnostics: Vec::new(),
            has_reported: false,
            budget: Budget::default(),
            log: None,
            parsed: ParsedValues::default(),
            recent: RecentValues::default(),
            spare_values: Values::default(),
            reported: FxHashSet::default(),
        }
    }

    pub(super) fn note(&mut self, write: impl FnOnce(&mut CascadeLog)) {
        if let Some(log) = &mut self.log {
            write(log.get_mut());
        }
    }

    /// A rule can fail on many elements, and is reported once.
    pub(super) fn report(&mut self, candidate: &Candidate, kind: DiagnosticKind, reason: &str) {
        if self.log.is_some() {
            return self.note(|log| log.is_incomplete = true);
        }
        self.has_reported = true;
        let diagnostic = candidate.block.source.dropped(candidate.declaration, kind, reason);
        if self.reported.insert(diagnostic.clone()) {
            self.diagnostics.push(diagnostic);
        }
    }

    pub(in crate::cascade) fn report_substitution(
        &mut self,
        candidate: &Candidate,
        error: &SubstitutionError,
    ) {
        let kind = if error.is_limit() { DiagnosticKind::Limit } else { DiagnosticKind::Invalid };
        self.report(candidate, kind, &error.to_string());
    }
}
