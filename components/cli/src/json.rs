//! The line of JSON that a file gets.

use std::io::{self, Write};
use std::path::Path;

/// `write` appends the JSON of one element, or nothing. Each goes out at once, so that a large page
/// needs no more memory than a small one.
pub(crate) fn write_file<T>(
    out: &mut impl Write,
    file: &Path,
    elements: impl IntoIterator<Item = T>,
    mut write: impl FnMut(T, &mut Vec<u8>) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, r#"{{"file":{},"elements":["#, serde_json::json!(file.to_string_lossy()))?;
    let (mut json, mut separator) = (Vec::new(), "");
    for element in elements {
        json.clear();
        write(element, &mut json)?;
        if !json.is_empty() {
            out.write_all(std::mem::replace(&mut separator, ",").as_bytes())?;
            out.write_all(&json)?;
        }
    }
    writeln!(out, "]}}")
}
