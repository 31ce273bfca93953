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
        // Without branches or wide sums, this is done many bytes at a time.
        let (mut feeds, mut is_plain) = (0, true);
        for chunk in bytes.chunks(usize::from(u8::MAX / 2 + 1)) {
            feeds += u32::from(chunk.iter().fold(0, |sum, &byte| sum + u8::from(byte == b'\n')));
            is_plain &= chunk.iter().fold(true, |all, &byte| {
                all & byte.is_ascii() & (byte != b'\r') & (byte != b'\x0c')
            });
        }
        let (lines, last_line) = if is_plain {
            let after_feed = if feeds == 0 { None } else { memchr::memrchr(b'\n', bytes) };
            (feeds, bytes.len() - after_feed.map_or(0, |feed| feed + 1))
        } else {
            let breaks = text.matches(['\n', '\r', '\x0c']).count() - text.matches("\r\n").count();
            (
                breaks as u32,
                text.rsplit(['\n', '\r', '\x0c']).next().unwrap_or(text).encode_utf16().count(),
            )
        };
        let column = if lines == 0 { self.column } else { 1 };
        Self {
            line: self.line.saturating_add(lines),
            column: column.saturating_add(last_line as u32),
        }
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
