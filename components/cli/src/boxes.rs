//! The file that `--boxes` names: sizes that something else has measured.

use std::path::Path;
use std::{fs, io};

use serde::Deserialize;
use swivel_document::Document;
use swivel_document::limits::INPUT_BYTES;
use swivel_values::{Point, Rect, Size};

use crate::failure::Failure;

#[derive(Deserialize)]
struct Entry {
    index: usize,
    size: Option<[f64; 2]>,
    content_box: Option<[f64; 4]>,
    fill_box: Option<[f64; 4]>,
}

pub(crate) fn apply(path: &Path, document: &mut Document) -> Result<(), Failure> {
    let fail = |cause: String| Failure::Message(format!("{}: {cause}", path.display()));
    let bytes = read(path).map_err(|error| fail(error.to_string()))?;
    let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
    let entries: Vec<Entry> =
        serde_json::from_str(&text).map_err(|error| fail(error.to_string()))?;
    let elements: Vec<_> = document.dom().elements().collect();
    let rect =
        |[x, y, width, height]: [f64; 4]| Rect::new(Point::new(x, y), Size::new(width, height));
    for Entry { index, size, content_box, fill_box } in entries {
        let &element = elements.get(index).ok_or_else(|| {
            fail(format!("index {index} is beyond the document's {} elements", elements.len()))
        })?;
        match (size, content_box, fill_box) {
            (Some(size), ..) => document.set_box(element, size.into(), content_box.map(rect)),
            (None, None, Some(_)) => {}
            (None, ..) => {
                return Err(fail(format!(
                    "the entry for index {index} needs a \"size\" or only a \"fill_box\""
                )));
            }
        }
        if let Some(fill_box) = fill_box {
            document.set_fill_box(element, rect(fill_box));
        }
    }
    Ok(())
}

/// Reads only a regular file within the size limit, as for documents. A pipe could block, and could
/// serve only one document.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    if metadata.len() > INPUT_BYTES as u64 {
        return Err(io::Error::other(format!("it exceeds the size limit of {INPUT_BYTES} bytes")));
    }
    fs::read(path)
}
