//! Declarations with `var()`, which are parsed during the cascade.
//!
//! <https://drafts.csswg.org/css-variables-1/#substitute-a-var>

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Cascade, Resolver, after_substitution};
use crate::cascade::Candidate;
use crate::declaration::{Pending, Specified, Substituted, unsupported_function};
use crate::properties::builtin;
use crate::units::RareUnits;
use crate::{DiagnosticKind, LonghandId};

/// Values that differ on every element would otherwise all be kept.
const CAPACITY: usize = 4096;

/// Parsed results of substitution. A declaration with `var()` mostly yields the same text on all
/// its elements, so each text is parsed once.
#[derive(Default)]
pub(super) struct ParsedValues(FxHashMap<(usize, String), Parsed>);

struct Parsed {
    value: Rc<Substituted>,
    /// Keeps the address in the key from being used again.
    _declaration: Arc<Pending>,
}

impl Cascade<'_, '_> {
    /// `None` if the declaration is [invalid at computed-value
    /// time](https://drafts.csswg.org/css-variables-1/#invalid-at-computed-value-time).
    pub(super) fn substitute(
        &mut self,
        id: LonghandId,
        candidate: &Candidate,
        pending: &Arc<Pending>,
        custom: &mut Resolver,
    ) -> Option<Specified> {
        // The longhands of a shorthand come one after another, so the last result is reused. Not
        // for `font-size`, which alone can form a cycle with a custom property in `em`.
        let address = Arc::as_ptr(pending).addr();
        if let Some((last, value)) = &self.last_substituted
            && *last == address
            && !custom.is_for_font_size
        {
            return Some(value.get(id));
        }
        let is_ours = builtin::transform_property(id).is_some();
        let text = match custom.substitute(&pending.template, &self.context, self.environment) {
            Ok(text) => text,
            Err(error) => {
                if is_ours || error.is_limit() {
                    self.environment.report_substitution(candidate, &error);
                }
                return None;
            }
        };
        let units = RareUnits::of(&text);
        self.style.uses_viewport |= units.viewport;
        self.style.uses_font_metrics |= units.font_metrics;
        let key = (address, text);
        let value = match self.environment.parsed.0.get(&key) {
            Some(parsed) => Rc::clone(&parsed.value),
            None => {
                let value = Rc::new(self.parse(candidate, pending, &key.1, is_ours)?);
                let kept = &mut self.environment.parsed.0;
                if kept.len() == CAPACITY {
                    kept.clear();
                }
                kept.insert(
                    key,
                    Parsed { value: Rc::clone(&value), _declaration: Arc::clone(pending) },
                );
                value
            }
        };
        Some(self.last_substituted.insert((address, value)).1.get(id))
    }

    fn parse(
        &mut self,
        candidate: &Candidate,
        pending: &Pending,
        text: &str,
        is_ours: bool,
    ) -> Option<Substituted> {
        let error = match pending.expand(text) {
            Ok(value) => return Some(value),
            Err(error) => error,
        };
        if let Some(reason) = unsupported_function(&mut cssparser::Parser::new(text)) {
            self.environment.report(candidate, DiagnosticKind::Unsupported, &reason);
        } else if is_ours {
            let reason = after_substitution(text, error.message());
            self.environment.report(candidate, DiagnosticKind::Invalid, &reason);
        }
        None
    }
}
