//! Loading imported sheets, within bounds.

use std::sync::Arc;

use super::{Rule, SheetSource, parser};
use crate::declaration::{Lengths, Source};
use crate::diagnostic::quoted;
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
            load,
            chain: Vec::new(),
            imports: 0,
            imported_bytes: 0,
        }
    }

    pub(super) fn parse(&mut self, sheet: SheetSource) -> Vec<Rule> {
        // A host that reads a file as UTF-8 leaves its byte-order mark in.
        let text = match sheet.text.strip_prefix('\u{feff}') {
            Some(text) => text.into(),
            None => sheet.text.into(),
        };
        let base_url = sheet.base_url.or_else(|| sheet.url.clone());
        self.chain.push(sheet.url.clone());
        let rules = parser::parse(
            &Arc::new(Source {
                text,
                start: sheet.start,
                url: sheet.url,
                base_url,
                attribute: None,
            }),
            self,
        );
        self.chain.pop();
        match sheet.media {
            Some(media) => vec![Rule::Media(media, rules)],
            None => rules,
        }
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
        Ok(self.parse(sheet))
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
