//! Reads plain, well-formed XML straight into the arena, in one pass. The file's own text becomes
//! the buffer that the values point into.
//!
//! This never reports an error. At anything malformed, near a limit or unusual, such as an entity
//! or a name that is not ASCII, it gives up with `None`, and roxmltree decides.

mod names;
mod reader;
#[cfg(test)]
mod tests;

use std::ops::Range;

use memchr::memchr_iter;
use swivel_style::ElementId;

use super::xml_scan::Prolog;
use super::{xml, xml_limits, xml_repair};
use crate::arena::{Lines, NameId, Text};
use crate::{Dom, NodeId, NodeKind, limits};
use names::{Names, Role};
use reader::Reader;

/// A tree that only lacks the text which its values point into.
pub(super) struct Draft {
    dom: Dom,
    /// The values that differ from how they are written. They follow the file's text.
    rewritten: String,
}

impl Draft {
    pub(super) fn finish(mut self, mut text: String) -> Dom {
        text.reserve_exact(self.rewritten.len());
        text.push_str(&self.rewritten);
        self.dom.set_text_pool(text);
        self.dom
    }
}

pub(super) fn parse(text: &str) -> Option<Draft> {
    let prolog = Prolog::of(text);
    let has_subset = prolog.doctype.as_ref().is_some_and(|it| text[it.clone()].ends_with('['));
    let root = prolog.root.filter(|_| !has_subset)?;
    if has_noncharacters(text)
        || xml_repair::missing_namespaces(text, root.clone()).next().is_some()
        || xml_limits::check_prefixes(text).is_err()
    {
        return None;
    }
    let mut builder = Builder {
        dom: Dom::new(false),
        reader: Reader::new(text, root.start),
        names: Names::default(),
        open: Vec::new(),
        written_names: Vec::new(),
        attribute_names: Vec::new(),
        values: Vec::new(),
    };
    builder.prolog(&text[..root.start])?;
    builder.root()?;
    builder.epilog()?;
    Some(Draft { dom: builder.dom, rewritten: builder.reader.into_rewritten() })
}

/// Whether U+FFFE or U+FFFF occurs, which XML forbids everywhere.
fn has_noncharacters(text: &str) -> bool {
    let bytes = text.as_bytes();
    memchr_iter(0xef, bytes).any(|at| matches!(bytes[at..], [_, 0xbf, 0xbe | 0xbf, ..]))
}

struct OpenElement<'a> {
    name: &'a [u8],
    /// Where its children go.
    holder: NodeId,
    /// How many namespace bindings there are around it.
    outer_bindings: usize,
}

struct Builder<'a> {
    dom: Dom,
    reader: Reader<'a>,
    names: Names<'a>,
    open: Vec<OpenElement<'a>>,
    /// The attributes of the tag that is being read. A declaration that comes later in the tag may
    /// still change what their names mean.
    written_names: Vec<&'a [u8]>,
    attribute_names: Vec<NameId>,
    values: Vec<Text>,
}

impl<'a> Builder<'a> {
    /// What stands ahead of the root is short and varied, so roxmltree reads it.
    fn prolog(&mut self, prolog: &str) -> Option<()> {
        if prolog.is_empty() {
            return Some(());
        }
        xml::with_tree(&[prolog, "<root/>"].concat(), &mut Vec::new(), |tree, repaired| {
            self.dom.origin.instructions = xml::sheet_instructions(tree);
            for comment in tree.root().children().filter(roxmltree::Node::is_comment) {
                let text = self.reader.keep(comment.text().unwrap_or_default())?;
                self.append(NodeKind::Comment, text);
            }
            let root_start = repaired.original_position(tree.root_element().range().start);
            (root_start == prolog.len()).then_some(())
        })
        .ok()?
    }

    fn root(&mut self) -> Option<()> {
        self.start_tag()?;
        while !self.open.is_empty() {
            match self.reader.rest() {
                [b'<', b'/', ..] => self.end_tag()?,
                [b'<', b'!', b'-', ..] => self.comment()?,
                [b'<', next, ..] if *next != b'!' => self.start_tag()?,
                _ => {
                    let text = self.reader.character_data()?;
                    self.append(NodeKind::Text, text);
                }
            }
        }
        Some(())
    }

    fn epilog(&mut self) -> Option<()> {
        loop {
            self.reader.skip_spaces();
            if self.reader.rest().is_empty() {
                return Some(());
            }
            self.comment()?;
        }
    }

    fn comment(&mut self) -> Option<()> {
        self.reader.comment().map(|text| self.append(NodeKind::Comment, text))
    }

    fn start_tag(&mut self) -> Option<()> {
        let (start, first_line) = (self.reader.position(), self.reader.line());
        self.reader.expect(b"<").filter(|()| self.open.len() < limits::DEPTH)?;
        let (name, outer_bindings) = (self.reader.name(), self.names.bindings());
        let is_empty = self.attributes(outer_bindings)?;
        let lines = Lines { tag: first_line, content: self.reader.line() };
        let element = self.create_element(name, lines, start..self.reader.position())?;
        self.dom.attach(self.parent(), element.into(), None);
        if is_empty {
            self.names.unbind(outer_bindings);
        } else {
            let holder = self.dom.content_holder(element);
            self.open.push(OpenElement { name, holder, outer_bindings });
        }
        Some(())
    }

    /// Reads to the end of a start tag, and tells whether that is `/>`.
    fn attributes(&mut self, outer_bindings: usize) -> Option<bool> {
        for _ in 0..limits::ATTRIBUTES {
            let is_set_apart = self.reader.skip_spaces();
            match self.reader.rest().first()? {
                b'>' => return self.reader.expect(b">").map(|()| false),
                b'/' => return self.reader.expect(b"/>").map(|()| true),
                _ if !is_set_apart => return None,
                _ => {}
            }
            let name = self.reader.name();
            let quote = self.reader.opening_quote()?;
            if name.starts_with(b"xmlns") {
                self.names.bind(name, self.reader.verbatim_value(quote)?, outer_bindings)?;
            } else {
                self.values.push(self.reader.attribute_value(quote)?);
                self.written_names.push(name);
            }
        }
        None
    }

    fn create_element(
        &mut self,
        name: &'a [u8],
        lines: Lines,
        tag: Range<usize>,
    ) -> Option<ElementId> {
        if lines.content > lines.tag {
            self.dom.origin.wrapped_tags.add(lines.tag, self.reader.slice(tag));
        }
        for written in self.written_names.drain(..) {
            let name = self.names.resolve(written, Role::Attribute, &mut self.dom)?;
            if self.attribute_names.contains(&name) {
                return None;
            }
            self.attribute_names.push(name);
        }
        let name = self.names.resolve(name, Role::Element, &mut self.dom)?;
        let attributes = self.attribute_names.drain(..).zip(self.values.drain(..));
        Some(self.dom.create_element_with(name, lines, attributes))
    }

    fn parent(&self) -> NodeId {
        self.open.last().map_or(NodeId::DOCUMENT, |parent| parent.holder)
    }

    fn append(&mut self, kind: NodeKind, text: Text) {
        let node = self.dom.create_other_with(kind, text);
        self.dom.attach(self.parent(), node, None);
    }

    fn end_tag(&mut self) -> Option<()> {
        let element = self.open.pop()?;
        self.names.unbind(element.outer_bindings);
        self.reader.expect(b"</")?;
        self.reader.expect(element.name)?;
        self.reader.skip_spaces();
        self.reader.expect(b">")
    }
}
