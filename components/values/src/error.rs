//! Why a value is invalid, and where.

use std::borrow::Cow;
use std::fmt;

use cssparser::{BasicParseError, BasicParseErrorKind, ParseErrorKind, SourceLocation};

pub(crate) type Parsed<T> = Result<T, ParseError>;

/// An invalid value. `Display` gives the reason; [`line`](Self::line) and
/// [`column`](Self::column) give the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    message: Cow<'static, str>,
    location: Option<SourceLocation>,
}

impl ParseError {
    /// An error at a place that cssparser reported. A static message costs no allocation.
    pub fn new(message: impl Into<Cow<'static, str>>, location: SourceLocation) -> Self {
        Self { message: message.into(), location: Some(location) }
    }

    /// Gives a place to an error that has none, as those converted from cssparser's do.
    #[must_use]
    pub fn or_at(mut self, location: SourceLocation) -> Self {
        self.location.get_or_insert(location);
        self
    }

    /// Why the value is invalid.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line in the parsed text, from 1.
    pub fn line(&self) -> u32 {
        self.location.map_or(1, |location| location.line.saturating_add(1))
    }

    /// The column in UTF-16 code units, from 1.
    pub fn column(&self) -> u32 {
        self.location.map_or(1, |location| location.column)
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for ParseError {}

impl From<BasicParseError> for ParseError {
    fn from(error: BasicParseError) -> Self {
        let message = match error.kind {
            BasicParseErrorKind::EndOfInput => "the value ends too early",
            BasicParseErrorKind::TooManyNestedBlocks => "brackets are nested too deeply",
            _ => "unexpected token",
        };
        Self { message: message.into(), location: None }
    }
}

impl From<cssparser::ParseError<ParseError>> for ParseError {
    fn from(error: cssparser::ParseError<ParseError>) -> Self {
        match error.kind {
            ParseErrorKind::Basic(kind) => BasicParseError { kind }.into(),
            ParseErrorKind::Custom(error) => error,
        }
    }
}

impl From<ParseError> for cssparser::ParseError<ParseError> {
    fn from(error: ParseError) -> Self {
        Self { kind: ParseErrorKind::Custom(error) }
    }
}
