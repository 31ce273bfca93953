//! What the parsers of all the rules in one text share, and the at-rules that hold no style rules.

use std::sync::Arc;

use cssparser::{Parser, SourceLocation};

use super::import::Loader;
use super::keyframes::{Keyframes, read_keyframes};
use super::prelude::Import;
use super::state::Stage;
use super::{KeyframeRule, Rule};
use crate::DiagnosticKind;
use crate::declaration::{BlockBuilder, Source};
use crate::selector::Namespaces;
use crate::syntax::rest;

pub(super) struct SheetContext<'a, 'l> {
    pub(super) loader: &'a mut Loader<'l>,
    pub(super) source: &'a Arc<Source>,
    pub(super) namespaces: Arc<Namespaces>,
    pub(super) stage: Stage,
    /// Whether the parser is inside `@starting-style`.
    pub(super) is_starting_style: bool,
}

impl<'l> SheetContext<'_, 'l> {
    pub(super) fn report(
        &mut self,
        kind: DiagnosticKind,
        message: impl Into<String>,
        location: SourceLocation,
    ) {
        let place = self.source.start.advanced_to(location);
        self.loader.diagnostics.push(self.source.diagnostic(kind, message, place));
    }

    pub(super) fn builder(&self) -> BlockBuilder<'l> {
        BlockBuilder::new(self.loader.registry, Arc::clone(self.source), self.loader.lengths)
    }

    pub(super) fn keyframes(&mut self, input: &mut Parser) -> Vec<KeyframeRule> {
        let Keyframes { list, diagnostics } = read_keyframes(input, self.source, || self.builder());
        self.loader.diagnostics.extend(diagnostics);
        list
    }

    pub(super) fn host_rule(
        &mut self,
        id: usize,
        prelude: &str,
        input: &mut Parser,
        location: SourceLocation,
    ) -> Option<Rule> {
        let definition = &self.loader.registry.at_rules[id];
        let parsed = (definition.parse)(prelude, input, &self.source.context());
        rest(input);
        let value = parsed.inspect_err(|error| {
            let message = format!("dropped @{}: {}", definition.name, error.message());
            self.report(DiagnosticKind::Invalid, message, location);
        });
        value.ok().map(|value| Rule::Host(id, value))
    }

    pub(super) fn import(&mut self, import: Import, location: SourceLocation) -> Option<Rule> {
        if !import.is_supported {
            return None;
        }
        let first_text = self.loader.texts.len();
        let mut rules = self.loader.import(&import.url).unwrap_or_else(|(kind, message)| {
            self.report(kind, message, location);
            Vec::new()
        });
        self.loader.put_under_media(first_text, &import.media);
        if let Some(name) = import.layer {
            rules = vec![Rule::Layer(name, rules)];
        }
        Some(Rule::Media(import.media, rules))
    }
}
