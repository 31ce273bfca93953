//! The line of JSON that a file gets.

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

/// Writes element by element, so that a large page needs no more memory than a small one.
pub(crate) fn write_file(
    out: &mut impl Write,
    file: &Path,
    elements: impl Iterator<Item = impl Serialize>,
) -> io::Result<()> {
    write!(out, r#"{{"file":{},"elements":["#, serde_json::json!(file.to_string_lossy()))?;
    for (position, element) in elements.enumerate() {
        out.write_all(if position == 0 { b"" } else { b"," })?;
        serde_json::to_writer(&mut *out, &element)?;
    }
    writeln!(out, "]}}")
}
