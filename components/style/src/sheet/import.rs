//! Loading imported sheets, within bounds.

use std::sync::Arc;

use super::lazy::Unchecked;
use super::state::SheetState;
use super::{Boundary, Rule, SheetSource, lazy, parser};
use crate::declaration::{Lengths, Source};
use crate::diagnostic::quoted;
use crate::provenance::{Recorder, SheetText, SourceRule};
use crate::{Diagnostic, DiagnosticKind, Registry};

const DEEPEST_IMPORT: usize = 32;
const MOST_IMPORTS: usize = 1024;
const MOST_IMPORTED_BYTES: usize = 256 << 20;

type Load<'a> = dyn FnMut(&str, Option<&str>) -> Result<SheetSource, String> + 'a;

/// What the parsers of a sheet and of all its imports share.
pub(super) struct Loader<'a> {
    pub(super) registry: &'a Registry,
    pub(super) lengths: Lengths,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// Each with the number of `diagnostics` that come before its own.
    pub(super) unchecked: Vec<(usize, Unchecked)>,
    pub(super) texts: Vec<SheetText>,
    pub(super) recorder: Option<Recorder>,
    load: &'a mut Load<'a>,
    /// The URLs of the sheets being parsed, outermost first.
    chain: Vec<Option<Arc<str>>>,
    imports: usize,
    imported_bytes: usize,
}

impl<'a> Loader<'a> {
    pub(super) fn new(registry: &'a Registry, load: &'a mut Load<'a>, quirks_mode: bool) -> Self {
        let lengths = Lengths::in_quirks_mode(quirks_mode);
        Self {
            registry,
            lengths,
            diagnostics: Vec::new(),
            unchecked: Vec::new(),
            texts: Vec::new(),
            recorder: None,
            load,
            chain: Vec::new(),
            imports: 0,
            imported_bytes: 0,
        }
    }

    pub(super) fn parse(
        &mut self,
        sheet: SheetSource,
        after_rule: impl FnMut(Boundary),
    ) -> (Vec<Rule>, SheetState) {
        // A host that reads a file as UTF-8 leaves its byte-order mark in.
        let text = match sheet.text.strip_prefix('\u{feff}') {
            Some(text) => text.into(),
            None => sheet.text.into(),
        };
        let base_url = sheet.base_url.or_else(|| sheet.url.clone());
        self.chain.push(sheet.url.clone());
        let source = Arc::new(Source {
            text,
            start: sheet.start,
            url: sheet.url,
            base_url,
            ..Source::loose("")
        });
        let first_text = self.texts.len();
        self.texts.push(SheetText { source: Arc::clone(&source), media: Vec::new() });
        let mut state = SheetState::new(self.registry);
        let rules = lazy::parse(&source, &mut state, self, after_rule);
        self.chain.pop();
        match sheet.media {
            Some(media) => {
                self.put_under_media(first_text, &media);
                (vec![Rule::Media(media, rules)], state)
            }
            None => (rules, state),
        }
    }

    pub(super) fn check_later(&mut self, rules: Unchecked) {
        self.unchecked.push((self.diagnostics.len(), rules));
    }

    /// Notes that the texts from position `first` on apply only while `media` matches.
    pub(super) fn put_under_media(&mut self, first: usize, media: &str) {
        self.texts[first..].iter_mut().for_each(|text| text.media.push(media.into()));
    }

    /// The rules of the sheet at `url`, or why there are none.
    pub(super) fn import(&mut self, url: &str) -> Result<Vec<Rule>, (DiagnosticKind, String)> {
        let refuse =
            |kind, reason: &str| (kind, format!("cannot import {}: {reason}", quoted(url)));
        if let Some(limit) = self.exceeded_limit() {
            return Err(refuse(
                DiagnosticKind::Limit,
                &format!("@import exceeds the limit of {limit}"),
            ));
        }
        self.imports += 1;
        let base = self.chain.last().and_then(Option::as_deref);
        let sheet =
            (self.load)(url, base).map_err(|reason| refuse(DiagnosticKind::Import, &reason))?;
        self.imported_bytes += sheet.text.len();
        if sheet.url.is_some() && self.chain.contains(&sheet.url) {
            return Err(refuse(DiagnosticKind::Import, "it imports itself in a cycle"));
        }
        Ok(self.parse(sheet, drop).0)
    }

    fn exceeded_limit(&self) -> Option<String> {
        if self.chain.len() > DEEPEST_IMPORT {
            Some(format!("{DEEPEST_IMPORT} levels"))
        } else if self.imports >= MOST_IMPORTS {
            Some(format!("{MOST_IMPORTS} sheets"))
        } else if self.imported_bytes > MOST_IMPORTED_BYTES {
            Some(format!("{} MiB", MOST_IMPORTED_BYTES >> 20))
        } else {
            None
        }
    }
}

/// Parses one text again, without its imports, for all that is written in it.
pub(super) fn record(
    text: &SheetText,
    sheet: Option<usize>,
    registry: &Registry,
) -> Vec<SourceRule> {
    let mut load = |_: &str, _: Option<&str>| Err(String::new());
    let mut loader = Loader::new(registry, &mut load, false);
    loader.recorder = Some(Recorder::new(text, sheet));
    parser::parse(&text.source, &mut SheetState::new(registry), &mut loader, drop);
    loader.recorder.map(|recorder| recorder.rules).unwrap_or_default()
}
