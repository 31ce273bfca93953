//! Reports of what was dropped, and where it stood.

use std::fmt;
use std::sync::Arc;

use cssparser::SourceLocation;

use crate::ElementId;

/// Why something was dropped.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// It is invalid, and browsers drop it too.
    Invalid,
    /// Browsers may apply it, but Swivel does not.
    Unsupported,
    /// An imported sheet could not be loaded.
    Import,
    /// It goes past one of the documented limits.
    Limit,
}

/// Something that was dropped from a sheet or an attribute.
///
/// Mistakes in properties other than those of transforms, animations and transitions make none.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct Diagnostic {
    kind: DiagnosticKind,
    message: String,
    url: Option<Arc<str>>,
    attribute: Option<(ElementId, Box<str>)>,
    place: Place,
}

/// A line and a column, both from 1.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Place {
    pub(crate) line: u32,
    pub(crate) column: u32,
}

impl Place {
    pub(crate) const START: Self = Self { line: 1, column: 1 };

    /// Where `text` ends if it begins here. As cssparser does, this counts UTF-16 code units, and
    /// [any newline](https://drafts.csswg.org/css-syntax-3/#input-preprocessing).
    pub(crate) fn after(self, text: &str) -> Self {
        let bytes = text.as_bytes();
        let count = |byte| memchr::memchr_iter(byte, bytes).count();
        let lone_returns =
            memchr::memchr_iter(b'\r', bytes).filter(|&at| bytes.get(at + 1) != Some(&b'\n'));
        let lines = (count(b'\n') + count(b'\x0c') + lone_returns.count()) as u32;
        let last_break = memchr::memrchr3(b'\n', b'\r', b'\x0c', bytes);
        let last_line = &text[last_break.map_or(0, |at| at + 1)..];
        // Each character has one byte that is no continuation, and one of four bytes is two units.
        let units_of = |byte: u8| usize::from(byte & 0xc0 != 0x80) + usize::from(byte >= 0xf0);
        let units_in = |chunk: &[u8]| match chunk.is_ascii() {
            true => chunk.len(),
            false => chunk.iter().copied().map(units_of).sum(),
        };
        let units = last_line.as_bytes().chunks(256).map(units_in).sum::<usize>() as u32;
        let column = if lines == 0 { self.column } else { 1 };
        Self { line: self.line.saturating_add(lines), column: column.saturating_add(units) }
    }

    /// Where `location` is, in a text that begins here.
    pub(crate) fn advanced_to(self, location: SourceLocation) -> Self {
        let indent = if location.line == 0 { self.column.saturating_sub(1) } else { 0 };
        Self {
            line: self.line.saturating_add(location.line),
            column: location.column.saturating_add(indent),
        }
    }
}

impl Diagnostic {
    pub(crate) fn new(kind: DiagnosticKind, message: impl Into<String>, place: Place) -> Self {
        Self { kind, message: message.into(), url: None, attribute: None, place }
    }

    pub(crate) fn in_sheet(self, url: Option<Arc<str>>) -> Self {
        Self { url, ..self }
    }

    pub(crate) fn in_attribute(self, element: ElementId, name: &str) -> Self {
        Self { attribute: Some((element, name.into())), ..self }
    }

    /// Why it was dropped.
    pub fn kind(&self) -> DiagnosticKind {
        self.kind
    }

    /// What was dropped and why. It quotes the source, so escape it as any user's text.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The URL of the sheet, if it has one.
    pub fn url(&self) -> Option<&str> {
        self.url.as_deref()
    }

    /// The element in whose attribute it stood.
    pub fn element(&self) -> Option<ElementId> {
        self.attribute.as_ref().map(|&(element, _)| element)
    }

    /// The name of that attribute.
    pub fn attribute(&self) -> Option<&str> {
        self.attribute.as_ref().map(|(_, name)| &**name)
    }

    /// The line in the sheet's file or in the attribute's value, from 1.
    pub fn line(&self) -> u32 {
        self.place.line
    }

    /// The column in that line, from 1.
    pub fn column(&self) -> u32 {
        self.place.column
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(name) = self.attribute() {
            write!(f, "{name} attribute:")?;
        } else if let Some(url) = self.url() {
            write!(f, "{url}:")?;
        }
        write!(f, "{}:{}: {}", self.line(), self.column(), self.message)
    }
}

/// The start of `source`, on one line and in backticks, for a message.
pub(crate) fn quoted(source: &str) -> String {
    const LONGEST: usize = 80;
    let source = source.trim_ascii();
    let start = &source[..source.floor_char_boundary(LONGEST)];
    let words: Vec<_> = start.split_ascii_whitespace().collect();
    format!("`{}{}`", words.join(" "), if start.len() < source.len() { "…" } else { "" })
}
