//! From bytes to a tree: reading, decompressing, decoding and parsing.

pub(crate) mod encoding;
pub(crate) mod html;
mod html_budget;
mod html_notes;
mod html_sink;
pub(crate) mod read;
mod source;
pub(crate) mod start_tag;
pub(crate) mod url;
mod xml;
mod xml_limits;
mod xml_repair;
mod xml_scan;

use std::path::Path;

use encoding_rs::Encoding;

pub(crate) use source::XmlSource;
pub(crate) use xml::SheetInstruction;

use crate::dom::Dom;
use crate::{Error, ErrorKind, Warning, limits};

/// The syntax of a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// HTML, which recovers from every error.
    Html,
    /// SVG, XHTML or any other XML, which must be well-formed.
    Xml,
}

impl Format {
    /// The format that a browser would give a local file of this name.
    fn of_file(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "html" | "htm" => Some(Self::Html),
            "svg" | "svgz" | "xhtml" | "xht" | "xml" => Some(Self::Xml),
            _ => None,
        }
    }

    /// Takes for XML what has an `svg` root, or an XML declaration and no plain `<html>` root.
    fn of_content(bytes: &[u8]) -> Result<Self, Error> {
        let head = encoding::preview(bytes);
        if head.contains('\0') || !(head.contains('<') || head.trim().is_empty()) {
            let message = "this is neither HTML nor SVG, to judge by its name and its content";
            return Err(Error::new(ErrorKind::Malformed, message));
        }
        let Some((name, tag)) = xml_scan::root_tag(&head) else {
            return Ok(Self::Html);
        };
        let is_xml = if xml_scan::declaration(&head).is_some() {
            !name.eq_ignore_ascii_case("html") || tag.contains("xmlns")
        } else {
            name.rsplit(':').next() == Some("svg") && !has_html_doctype(&head)
        };
        Ok(if is_xml { Self::Xml } else { Self::Html })
    }
}

fn has_html_doctype(text: &str) -> bool {
    const START: &str = "<!doctype html";
    xml_scan::markup(text)
        .find(|&(kind, _)| kind != xml_scan::Kind::Opaque)
        .and_then(|(_, range)| text[range].get(..START.len()))
        .is_some_and(|start| start.eq_ignore_ascii_case(START))
}

/// A parsed document, before any styling.
pub(crate) struct Loaded {
    pub(crate) dom: Dom,
    /// What linked sheets that declare no encoding are read as.
    pub(crate) encoding: &'static Encoding,
    pub(crate) instructions: Vec<SheetInstruction>,
    pub(crate) warnings: Vec<Warning>,
}

/// Parses a file's bytes. Without a `format`, the file's name decides, and then its content.
pub(crate) fn from_bytes(
    bytes: Vec<u8>,
    path: &Path,
    format: Option<Format>,
) -> Result<Loaded, Error> {
    let bytes = decompress(bytes)?;
    encoding::refuse_utf_32(&bytes)?;
    let format = format.or_else(|| Format::of_file(path));
    let format = format.map_or_else(|| Format::of_content(&bytes), Ok)?;
    let mut warnings = Vec::new();
    let decoded = encoding::decode_document(bytes, format, &mut warnings);
    from_text(decoded, format, warnings)
}

pub(crate) fn decompress(bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
    Ok(if read::is_gzip(&bytes) { read::gunzip(&bytes)? } else { bytes })
}

/// Parses text that needs no decoding.
pub(crate) fn from_str(text: &str, format: Format) -> Result<Loaded, Error> {
    if text.len() > limits::INPUT_BYTES {
        return Err(limits::too_large());
    }
    from_text(encoding::Decoded::from_str(text), format, Vec::new())
}

fn from_text(
    decoded: encoding::Decoded<'_>,
    format: Format,
    warnings: Vec<Warning>,
) -> Result<Loaded, Error> {
    let dom = Dom::new(format == Format::Html);
    let encoding = decoded.encoding;
    let mut loaded = Loaded { dom, encoding, instructions: Vec::new(), warnings };
    match format {
        Format::Html => html::parse_document(decoded.text, &mut loaded.dom)?,
        Format::Xml => xml::parse_document(&decoded.text, &mut loaded)?,
    }
    Ok(loaded)
}
