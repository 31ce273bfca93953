//! Errors and warnings, each with its place.

use std::fmt;
use std::path::{Path, PathBuf};

/// What went wrong, for programs that treat some failures differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read.
    Io,
    /// The input is not what its format requires.
    Malformed,
    /// The input exceeds one of the [`limits`](crate::limits).
    Limit,
    /// A change that the tree does not allow, such as making an element its own descendant.
    Hierarchy,
    /// An index beyond the end of a list.
    Index,
    /// A URL that leads to another machine, from which nothing is loaded.
    Remote,
    /// The document was loaded without what the question needs.
    Unsupported,
}

/// A place in a file, as far as it is known. Lines and columns start at 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Place {
    file: Option<PathBuf>,
    line: Option<u32>,
    column: Option<u32>,
}

impl fmt::Display for Place {
    /// Writes `file:line:column: `, leaving out what is unknown.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{}:", file.display())?;
        }
        for number in self.line.iter().chain(&self.column) {
            write!(f, "{number}:")?;
        }
        if *self != Self::default() {
            f.write_str(" ")?;
        }
        Ok(())
    }
}

/// Gives a type with `place` and `message` fields its accessors and its `Display`.
macro_rules! placed_message {
    ($type:ty) => {
        impl $type {
            /// The cause, without the place.
            pub fn message(&self) -> &str {
                &self.message
            }

            /// The file at fault, if the input came from one.
            pub fn file(&self) -> Option<&Path> {
                self.place.file.as_deref()
            }

            /// The line at fault, from 1.
            pub fn line(&self) -> Option<u32> {
                self.place.line
            }

            /// The column at fault, from 1.
            pub fn column(&self) -> Option<u32> {
                self.place.column
            }

            /// Names the file, unless one is named already.
            #[must_use]
            pub fn in_file(mut self, file: Option<&Path>) -> Self {
                self.place.file = self.place.file.or_else(|| file.map(Path::to_owned));
                self
            }

            /// Names the line. 0, which nodes made after loading have, stands for an unknown one.
            #[must_use]
            pub fn on_line(mut self, line: u32) -> Self {
                self.place.line = (line > 0).then_some(line);
                self
            }

            /// Names the line and the column. 0 stands for an unknown one.
            #[must_use]
            pub fn at(mut self, line: u32, column: u32) -> Self {
                self.place.column = (line > 0 && column > 0).then_some(column);
                self.on_line(line)
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}{}", self.place, self.message)
            }
        }
    };
}

/// Why a document could not be loaded, changed or queried. Displays as `file:line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    place: Place,
    message: String,
}

placed_message!(Error);

impl Error {
    /// An error that has no place yet.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, place: Place::default(), message: message.into() }
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(ErrorKind::Io, error.to_string())
    }
}

/// Something that was ignored or assumed. Displays as `file:line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Warning {
    place: Place,
    message: String,
}

placed_message!(Warning);

impl Warning {
    /// A warning that has no place yet.
    pub fn new(message: impl Into<String>) -> Self {
        Self { place: Place::default(), message: message.into() }
    }
}
