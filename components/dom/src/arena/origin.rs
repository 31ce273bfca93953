//! What a tree remembers of the file that it was parsed from.

use encoding_rs::{Encoding, UTF_8};
use swivel_style::ElementId;

use super::{Dom, Lines};
use crate::SheetInstruction;
use crate::load::lines::{self, WrappedTags};

#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) instructions: Vec<SheetInstruction>,
    pub(crate) wrapped_tags: WrappedTags,
}

impl Dom {
    /// The encoding of the document's file, which its sheets have too unless they state their own.
    pub fn encoding(&self) -> &'static Encoding {
        self.origin.encoding.unwrap_or(UTF_8)
    }

    /// The `<?xml-stylesheet?>` instructions that ask for CSS, in document order.
    pub fn sheet_instructions(&self) -> &[SheetInstruction] {
        &self.origin.instructions
    }

    /// The line on which an element's start tag begins, from 1, or 0 if it was made after loading.
    pub fn line(&self, element: ElementId) -> u32 {
        self.lines(element).tag
    }

    /// The line on which an element's start tag ends and its content begins, or 0.
    pub fn content_line(&self, element: ElementId) -> u32 {
        self.lines(element).content
    }

    /// The line in the file of a place in an attribute's value, or 0. `line` and `column` count
    /// from 1 in that value.
    pub fn attribute_line(&self, element: ElementId, name: &str, line: u32, column: u32) -> u32 {
        let Lines { tag: first, content: last } = self.lines(element);
        let tag = self.origin.wrapped_tags.starting_on(first).filter(|_| last > first);
        first + tag.and_then(|tag| lines::lines_before(tag, name, line, column)).unwrap_or(0)
    }

    /// The first lines of the start tags that span several.
    pub(crate) fn wrapped_tag_lines(&self) -> Vec<u32> {
        let lines = self.elements.iter().map(|element| element.lines);
        lines.filter(|lines| lines.content > lines.tag).map(|lines| lines.tag).collect()
    }

    fn lines(&self, element: ElementId) -> Lines {
        self.elements[element.index()].lines
    }
}
