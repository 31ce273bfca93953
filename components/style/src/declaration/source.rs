//! The text of a sheet or an attribute, and places in it.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::{Declaration, Declared};
use crate::ElementId;
use crate::diagnostic::{Diagnostic, DiagnosticKind, Place, quoted};
use crate::properties::ParseContext;

const STRIDE: usize = 1024;

/// The text that declarations were read from.
#[derive(Debug)]
pub(crate) struct Source {
    pub(crate) text: Box<str>,
    /// Where the text begins in its file.
    pub(crate) start: Place,
    pub(crate) url: Option<Arc<str>>,
    pub(crate) base_url: Option<Arc<str>>,
    pub(crate) attribute: Option<(ElementId, Box<str>)>,
    /// The place of an offset in every [`STRIDE`] bytes. Few declarations are ever asked for theirs.
    pub(crate) landmarks: OnceLock<Box<[Place]>>,
}

impl Source {
    /// A text that stands in no sheet or attribute.
    pub(crate) fn loose(text: &str) -> Self {
        Self {
            text: text.into(),
            start: Place::START,
            url: None,
            base_url: None,
            attribute: None,
            landmarks: OnceLock::new(),
        }
    }

    /// Another text of the same sheet.
    pub(crate) fn with_text(&self, text: &str, start: Place) -> Self {
        Self { start, url: self.url.clone(), base_url: self.base_url.clone(), ..Self::loose(text) }
    }

    /// A part of a sheet's text, which begins at `start`.
    pub(crate) fn piece(&self, span: Range<usize>, start: Place) -> Arc<Self> {
        Arc::new(self.with_text(&self.text[span], start))
    }

    pub(crate) fn place_of(&self, declaration: &Declaration) -> Place {
        match &declaration.value {
            Declared::Invalid(error) if declaration.is_transform_attribute => {
                Place { line: error.line().max(1), column: error.column().max(1) }
            }
            _ => self.place_at(declaration.range.start),
        }
    }

    pub(crate) fn place_at(&self, offset: usize) -> Place {
        let text = &*self.text;
        // A landmark must not part a character, or a CR from its LF.
        let landmark = |number| {
            let at = text.floor_char_boundary(number * STRIDE);
            at - usize::from(text[..at].ends_with('\r'))
        };
        let places = self.landmarks.get_or_init(|| {
            let mut place = self.start;
            let next = |number: usize| {
                place = place.after(&text[landmark(number.saturating_sub(1))..landmark(number)]);
                place
            };
            (0..=text.len() / STRIDE).map(next).collect()
        });
        places[offset / STRIDE].after(&text[landmark(offset / STRIDE)..offset])
    }

    pub(crate) fn context(&self) -> ParseContext {
        ParseContext { base_url: self.base_url.clone() }
    }

    pub(crate) fn diagnostic(
        &self,
        kind: DiagnosticKind,
        message: impl Into<String>,
        place: Place,
    ) -> Diagnostic {
        let diagnostic = Diagnostic::new(kind, message, place).in_sheet(self.url.clone());
        match &self.attribute {
            Some((element, name)) => diagnostic.in_attribute(*element, name),
            None => diagnostic,
        }
    }

    /// Says that `declaration` was dropped for this reason.
    pub(crate) fn dropped(
        &self,
        declaration: &Declaration,
        kind: DiagnosticKind,
        reason: &str,
    ) -> Diagnostic {
        let message =
            format!("dropped {}: {reason}", quoted(&self.text[declaration.range.clone()]));
        self.diagnostic(kind, message, self.place_of(declaration))
    }
}
