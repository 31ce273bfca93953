//! The text of an XML document and where its parts stand, for rewriting it in place.

use std::io::{self, Write};
use std::ops::Range;

use encoding_rs::{UTF_16BE, UTF_16LE};
use flate2::Compression;
use flate2::write::GzEncoder;
use swivel_style::ElementId;

use super::encoding::Form;

/// Byte ranges in [`XmlSource::text`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ElementSpan {
    /// From the `<` of the start tag to the `>` of the end tag.
    pub(crate) whole: Range<usize>,
    /// From `<` to `>` or `/>`.
    pub(crate) start_tag: Range<usize>,
    /// Between the tags, with CDATA markers and references as written. Empty for `<a/>`.
    pub(crate) content: Range<usize>,
    /// Whether the ranges lie in an entity's declaration, which other elements may share.
    pub(crate) is_in_entity: bool,
}

/// Byte ranges in [`XmlSource::text`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct AttributeSpan {
    /// From the name to the closing quote.
    pub(crate) whole: Range<usize>,
    /// Between the quotes, with references as written.
    pub(crate) value: Range<usize>,
}

#[derive(Clone, Debug)]
struct StoredElement {
    whole: Range<u32>,
    tag_end: u32,
    first_attribute: u32,
}

/// Positions in the order in which the loader makes elements. The size limit lets them fit `u32`.
#[derive(Clone, Debug, Default)]
pub(super) struct Spans {
    elements: Vec<StoredElement>,
    attributes: Vec<Range<u32>>,
}

impl Spans {
    pub(super) fn push_element(&mut self, whole: Range<usize>, tag_end: usize) {
        let first_attribute = self.attributes.len() as u32;
        self.elements.push(StoredElement {
            whole: narrow(whole),
            tag_end: tag_end as u32,
            first_attribute,
        });
    }

    pub(super) fn push_attribute(&mut self, whole: Range<usize>) {
        self.attributes.push(narrow(whole));
    }
}

fn narrow(range: Range<usize>) -> Range<u32> {
    range.start as u32..range.end as u32
}

fn widen(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

/// An XML document as it was loaded. Later changes to the tree do not show here.
#[derive(Clone, Debug)]
pub(crate) struct XmlSource {
    text: String,
    form: Form,
    spans: Spans,
}

impl XmlSource {
    pub(super) fn new(text: String, form: Form, spans: Spans) -> Self {
        Self { text, form, spans }
    }

    /// The decoded text without its byte-order mark. Line ends are as in the file.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// Whether the file was gzipped.
    pub(crate) fn is_compressed(&self) -> bool {
        self.form.is_compressed
    }

    /// Whether decoding replaced invalid bytes, which [`Self::encode`] cannot bring back.
    pub(crate) fn is_lossy(&self) -> bool {
        self.form.is_lossy
    }

    /// `None` for an element that was made after loading.
    pub(crate) fn element(&self, element: ElementId) -> Option<ElementSpan> {
        let stored = self.spans.elements.get(element.index())?;
        let (whole, tag_end) = (widen(&stored.whole), stored.tag_end as usize);
        let content_end = self
            .text
            .get(tag_end..whole.end)?
            .rfind('<')
            .map_or(tag_end, |offset| tag_end + offset);
        Some(ElementSpan {
            start_tag: whole.start..tag_end,
            content: tag_end..content_end,
            is_in_entity: stored.whole.start < self.spans.elements.first()?.whole.start,
            whole,
        })
    }

    /// The attribute at a position that `Dom::attribute_position` gave before any was removed.
    pub(crate) fn attribute(&self, element: ElementId, position: usize) -> Option<AttributeSpan> {
        let first_of = |index: usize| {
            self.spans.elements.get(index).map(|stored| stored.first_attribute as usize)
        };
        let end = first_of(element.index() + 1).unwrap_or(self.spans.attributes.len());
        let whole = widen(self.spans.attributes[first_of(element.index())?..end].get(position)?);
        let quote = self.text[whole.clone()].find(['"', '\''])?;
        Some(AttributeSpan { value: whole.start + quote + 1..whole.end - 1, whole })
    }

    /// Stores a text in the file's encoding and with its byte-order mark, gzipped if `compress`.
    pub(crate) fn encode(&self, text: &str, compress: bool) -> io::Result<Vec<u8>> {
        let Form { encoding, has_bom, .. } = self.form;
        let text = if has_bom { &format!("\u{feff}{text}") } else { text };
        let bytes = if encoding == UTF_16LE {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if encoding == UTF_16BE {
            text.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else {
            encoding.encode(text).0.into_owned()
        };
        if !compress {
            return Ok(bytes);
        }
        let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(&bytes)?;
        encoder.finish()
    }
}
