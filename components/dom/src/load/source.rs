//! The text of an XML file and where its parts stand, for rewriting it in place.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use swivel_style::ElementId;

use super::encoding::document_encoding;
use super::tag::Tag;
use super::xml_scan::{Markup, Prolog, markup};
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
    /// Only for bytes that a `Dom` cannot be loaded from, and not for all of those.
    pub fn parse(bytes: &'a [u8]) -> Result<Self, Error> {
        // Loading the document has given these warnings already.
        let encoding = document_encoding(bytes, Format::Xml, &mut Vec::new());
        let (text, _) = encoding.decode_with_bom_removal(bytes);
        let elements = scanned_spans(&text).map_or_else(|| parsed_spans(&text), Ok)?;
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
            // The decoder reports a malformed sequence only at the ASCII byte after it, so it may
            // have read past `position`.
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

/// Far less work than parsing again. `None` if an entity may bring elements, or tags do not pair up.
fn scanned_spans(text: &str) -> Option<Vec<ElementSpan>> {
    if Prolog::of(text).entities.values().any(|value| value.contains(['<', '&'])) {
        return None;
    }
    let (mut elements, mut open) = (Vec::<ElementSpan>::new(), Vec::new());
    for (kind, range) in markup(text) {
        match kind {
            Markup::StartTag { attributes: count } => {
                let tag = &text[range.clone()];
                let mut attributes = Vec::with_capacity(count);
                for attribute in Tag::at_start_of(tag) {
                    // A namespace declaration is not among the attributes.
                    if attribute.name.as_bytes().split(|&it| it == b':').all(|it| it != b"xmlns") {
                        let start = attribute.name.as_ptr().addr() - text.as_ptr().addr();
                        let end = range.start + attribute.value_start + attribute.value.len() + 1;
                        attributes.push(start..end);
                    }
                }
                open.extend((!tag.ends_with("/>")).then_some(elements.len()));
                elements.push(ElementSpan {
                    content: range.end..range.end,
                    whole: range,
                    attributes,
                });
            }
            Markup::EndTag => {
                let element = &mut elements[open.pop()?];
                (element.content.end, element.whole.end) = (range.start, range.end);
            }
            Markup::Declaration | Markup::Opaque => {}
        }
    }
    (open.is_empty() && !elements.is_empty()).then_some(elements)
}

fn parsed_spans(text: &str) -> Result<Vec<ElementSpan>, Error> {
    xml::with_tree(text, &mut Vec::new(), |tree, repaired| {
        let original = |range: Range<usize>| {
            repaired.original_position(range.start)..repaired.original_position(range.end)
        };
        let span = |node: roxmltree::Node<'_, '_>| {
            let whole = original(node.range());
            let attributes = node.attributes().map(|it| original(it.range())).collect();
            ElementSpan { content: content(text, &whole), whole, attributes }
        };
        tree.descendants().filter(roxmltree::Node::is_element).map(span).collect()
    })
}

fn content(text: &str, element: &Range<usize>) -> Range<usize> {
    let (length, _) = Tag::at_start_of(&text[element.clone()]).measure();
    let start = length.map_or(element.end, |length| element.start + length);
    start..text[start..element.end].rfind('<').map_or(start, |length| start + length)
}

#[cfg(test)]
mod tests {
    use super::{parsed_spans, scanned_spans};

    #[test]
    fn scanning_finds_the_spans_that_the_parser_does() {
        let text = r#"<?xml version="1.0"?><!DOCTYPE svg [<!ENTITY s "a>b"><!-- <i> -->]>
            <svg xmlns="u" a = '&s;/>' xmlns:p="v" p:b=""><!-- <g> --><g c="é"
            /><style><![CDATA[ <g/> ]]></style ><?pi <g?><p:g></p:g></svg>"#;
        let (scanned, parsed) = (scanned_spans(text).unwrap(), parsed_spans(text).unwrap());
        assert_eq!(format!("{scanned:?}"), format!("{parsed:?}"));
        assert!(scanned_spans(r#"<!DOCTYPE a [<!ENTITY e "<b/>">]><a>&e;</a>"#).is_none());
    }
}
