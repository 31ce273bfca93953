//! From bytes to a tree: reading, decompressing, decoding and parsing.

#[cfg(test)]
mod dump;
pub(crate) mod encoding;
mod html;
mod html_blocks;
mod html_budget;
mod html_plain;
mod html_sink;
pub(crate) mod lines;
mod rcdom;
mod selected_content;
mod source;
mod tag;
mod xml;
mod xml_limits;
mod xml_plain;
mod xml_repair;
mod xml_scan;

use std::path::Path;

pub use source::{ElementSpan, XmlSource};
pub use xml::SheetInstruction;

use crate::{Dom, Error, ErrorKind, Warning, limits, read};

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
        let Some(mut root) = xml_scan::root_tag(&head) else {
            return Ok(Self::Html);
        };
        let name = root.name;
        let is_xml = if xml_scan::declaration(&head).is_some() {
            !name.eq_ignore_ascii_case("html") || root.any(|it| it.name.starts_with("xmlns"))
        } else {
            name.rsplit(':').next() == Some("svg") && !has_html_doctype(&head)
        };
        Ok(if is_xml { Self::Xml } else { Self::Html })
    }
}

fn has_html_doctype(text: &str) -> bool {
    const START: &str = "<!doctype html";
    xml_scan::markup(text)
        .find(|&(kind, _)| kind != xml_scan::Markup::Opaque)
        .and_then(|(_, range)| text[range].get(..START.len()))
        .is_some_and(|start| start.eq_ignore_ascii_case(START))
}

impl Dom {
    /// Parses a text that needs no decoding. The warnings tell what had to be assumed.
    ///
    /// # Errors
    /// If XML is malformed, or if a [limit](limits) is exceeded.
    pub fn parse(text: &str, format: Format) -> Result<(Self, Vec<Warning>), Error> {
        if text.len() > limits::INPUT_BYTES {
            return Err(limits::too_large());
        }
        Self::from_text(encoding::Decoded::from_str(text), format, Vec::new())
    }

    /// Parses the content of a file, in any encoding and with or without gzip. Without a `format`,
    /// the extension of `path` decides, and then the content.
    ///
    /// # Errors
    /// As [`Dom::parse`], and if the content is no markup.
    pub fn from_bytes(
        bytes: Vec<u8>,
        path: &Path,
        format: Option<Format>,
    ) -> Result<(Self, Vec<Warning>), Error> {
        let bytes = read::decompress(bytes)?;
        encoding::refuse_utf_32(&bytes)?;
        let format = format.or_else(|| Format::of_file(path));
        let format = format.map_or_else(|| Format::of_content(&bytes), Ok)?;
        let mut warnings = Vec::new();
        let decoded = encoding::decode_document(bytes, format, &mut warnings);
        Self::from_text(decoded, format, warnings)
    }

    fn from_text(
        decoded: encoding::Decoded<'_>,
        format: Format,
        mut warnings: Vec<Warning>,
    ) -> Result<(Self, Vec<Warning>), Error> {
        let mut dom = match format {
            Format::Html => html::parse_document(decoded.text)?,
            Format::Xml => xml::parse_document(decoded.text, &mut warnings)?,
        };
        dom.origin.encoding = Some(decoded.encoding);
        Ok((dom, warnings))
    }
}
