//! The text of an XML file and where its parts stand, for rewriting it in place.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use swivel_style::ElementId;

use super::encoding::{Decoded, decode_document};
use super::tag::Tag;
use super::{Format, xml};
use crate::Error;

/// Where an element stands in [`XmlSource::text`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ElementSpan {
    /// From the `<` of the start tag to the `>` of the end tag.
    pub whole: Range<usize>,
    /// Between the tags, with CDATA markers and references as written. Empty for `<a/>`.
    pub content: Range<usize>,
    /// Each from its name to its closing quote, in the order of `Dom::attributes`.
    pub attributes: Vec<Range<usize>>,
}

/// An XML file as it was written, for a tool that changes some of it and keeps all other bytes.
#[derive(Debug)]
pub struct XmlSource<'a> {
    bytes: &'a [u8],
    text: Cow<'a, str>,
    encoding: &'static Encoding,
    /// In document order, which is that of the ids of a freshly loaded document.
    elements: Vec<ElementSpan>,
}

impl<'a> XmlSource<'a> {
    /// Reads the bytes that a [`Dom`](crate::Dom) was loaded from, after any decompression.
    ///
    /// # Errors
    /// If they are malformed, or exceed a [limit](crate::limits).
    pub fn parse(bytes: &'a [u8]) -> Result<Self, Error> {
        // Loading the document has given these warnings already.
        let warnings = &mut Vec::new();
        let Decoded { text, encoding } = decode_document(bytes.to_vec(), Format::Xml, warnings);
        let text = match str::from_utf8(bytes) {
            Ok(verbatim) if verbatim == text => {
                drop(text);
                Cow::Borrowed(verbatim)
            }
            _ => text,
        };
        let elements = xml::with_tree(&text, warnings, |tree, repaired| {
            let original = |range: Range<usize>| {
                repaired.original_position(range.start)..repaired.original_position(range.end)
            };
            let span = |node: roxmltree::Node<'_, '_>| {
                let whole = original(node.range());
                let mut attributes = Vec::with_capacity(node.attributes().len());
                attributes.extend(node.attributes().map(|it| original(it.range())));
                ElementSpan { content: content(&text, &whole), whole, attributes }
            };
            tree.descendants().filter(roxmltree::Node::is_element).map(span).collect()
        })?;
        Ok(Self { bytes, text, encoding, elements })
    }

    /// The decoded text without its byte-order mark. Line ends are as in the file.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Where an element stands. `None` for one that an entity brings, whose text others may share.
    pub fn element(&self, element: ElementId) -> Option<&ElementSpan> {
        let root = self.elements.first()?;
        self.elements.get(element.index()).filter(|span| span.whole.start >= root.whole.start)
    }

    /// The file with ranges of the text replaced. They must be in order, and must not overlap.
    ///
    /// All other bytes are copied, since decoding and encoding does not always give them back.
    pub fn splice(&self, edits: &[(Range<usize>, String)]) -> Vec<u8> {
        let mut locate = self.locator();
        let (mut output, mut copied) = (Vec::with_capacity(self.bytes.len()), 0);
        for (range, text) in edits {
            output.extend_from_slice(&self.bytes[copied..locate(range.start)]);
            self.encode(text, &mut output);
            copied = locate(range.end);
        }
        output.extend_from_slice(&self.bytes[copied..]);
        output
    }

    /// Turns ascending positions in the text into positions in the file.
    fn locator(&self) -> impl FnMut(usize) -> usize {
        let is_verbatim = self.encoding == UTF_8 && self.bytes == self.text.as_bytes();
        let mut decoder = self.encoding.new_decoder_with_bom_removal();
        let (mut read, mut written) = (0, 0);
        move |position| {
            if is_verbatim {
                return position;
            }
            while written < position && read < self.bytes.len() {
                written += decoder.decode_to_utf8(&self.bytes[read..=read], &mut [0; 32], false).2;
                read += 1;
            }
            // A broken sequence shows only at the ASCII byte after it.
            read - written.saturating_sub(position)
        }
    }

    /// What the encoding lacks becomes a character reference.
    fn encode(&self, text: &str, output: &mut Vec<u8>) {
        if self.encoding == UTF_16LE {
            output.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
        } else if self.encoding == UTF_16BE {
            output.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
        } else {
            output.extend_from_slice(&self.encoding.encode(text).0);
        }
    }
}

fn content(text: &str, element: &Range<usize>) -> Range<usize> {
    let (length, _) = Tag::at_start_of(&text[element.clone()]).measure();
    let start = length.map_or(element.end, |length| element.start + length);
    start..text[start..element.end].rfind('<').map_or(start, |length| start + length)
}
