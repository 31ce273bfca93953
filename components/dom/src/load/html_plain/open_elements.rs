//! [The stack of open elements](https://html.spec.whatwg.org/#the-stack-of-open-elements).
//!
//! The standard searches it for each tag. Here each entry holds what those searches would find. A
//! formatting element is never closed without its end tag, so none has to be opened again.

use super::names::Kind;
use crate::{NodeId, limits};

bitflags::bitflags! {
    /// The open elements that a tag would find, from one entry down.
    #[derive(Clone, Copy)]
    pub(super) struct InScope: u8 {
        const PARAGRAPH = 1 << 0;
        const LIST_ITEM = 1 << 1;
        const DEFINITION = 1 << 2;
        const LINK = 1 << 3;
        const BUTTON = 1 << 4;
        const SELECT = 1 << 5;
        const FORM = 1 << 6;
        /// An element that keeps `</body>` from finding the body.
        const BOUNDARY = 1 << 7;

        const ITEMS = Self::LIST_ITEM.bits() | Self::DEFINITION.bits();
    }
}

impl InScope {
    fn inside(self, kind: Kind) -> Self {
        match kind {
            Kind::Paragraph => self | Self::PARAGRAPH,
            Kind::ListItem => (self - Self::ITEMS) | Self::LIST_ITEM,
            Kind::Definition => (self - Self::ITEMS) | Self::DEFINITION,
            Kind::Section | Kind::Heading | Kind::Preformatted => self - Self::ITEMS,
            Kind::Form => (self - Self::ITEMS) | Self::FORM,
            Kind::Link => self | Self::LINK,
            Kind::Button => (self - Self::ITEMS - Self::PARAGRAPH) | Self::BUTTON,
            Kind::Select => self & (Self::FORM | Self::LINK) | Self::SELECT | Self::BOUNDARY,
            Kind::Table => self & Self::FORM | Self::BOUNDARY,
            _ => self,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct OpenElement<'a> {
    pub(super) node: NodeId,
    /// As it is written.
    pub(super) name: &'a str,
    pub(super) kind: Kind,
    pub(super) in_scope: InScope,
}

pub(super) struct OpenElements<'a> {
    /// The document, until there is a root.
    pub(super) current: OpenElement<'a>,
    below: Vec<OpenElement<'a>>,
    /// How many more entries may be looked at. html5ever's way has the limit for long searches.
    steps: usize,
}

impl<'a> OpenElements<'a> {
    pub(super) fn new() -> Self {
        let (node, in_scope) = (NodeId::DOCUMENT, InScope::empty());
        let current = OpenElement { node, name: "", kind: Kind::Unusual, in_scope };
        Self { current, below: Vec::with_capacity(32), steps: 1 << 20 }
    }

    pub(super) fn has(&self, element: InScope) -> bool {
        self.current.in_scope.intersects(element)
    }

    /// Whether no open element `is_wanted`. `None` if there has been too much searching.
    pub(super) fn lacks(&mut self, is_wanted: impl Fn(&OpenElement) -> bool) -> Option<bool> {
        let found = self.below.iter().chain([&self.current]).rev().position(is_wanted);
        self.steps = self.steps.checked_sub(found.unwrap_or(self.below.len()))?;
        Some(found.is_none())
    }

    /// `None` if that is too deep.
    pub(super) fn push(&mut self, node: NodeId, name: &'a str, kind: Kind) -> Option<()> {
        let new = OpenElement { node, name, kind, in_scope: self.current.in_scope.inside(kind) };
        self.below.push(std::mem::replace(&mut self.current, new));
        (self.below.len() < limits::DEPTH).then_some(())
    }

    pub(super) fn pop(&mut self) -> Option<()> {
        self.below.pop().map(|parent| self.current = parent)
    }

    /// Closes elements as long as their kind `ends`.
    pub(super) fn pop_while(&mut self, ends: impl Fn(Kind) -> bool) -> Option<()> {
        while ends(self.current.kind) {
            self.pop()?;
        }
        Some(())
    }

    /// Closes the element that `is_wanted`. `None` unless all above it are of a kind that `ends` with it.
    pub(super) fn close(
        &mut self,
        is_wanted: impl Fn(&OpenElement) -> bool,
        ends: fn(Kind) -> bool,
    ) -> Option<()> {
        while !is_wanted(&self.current) {
            ends(self.current.kind).then(|| self.pop())??;
        }
        self.pop()
    }

    /// Closes the element of this `kind`, if it is in `scope`.
    pub(super) fn close_any(&mut self, kind: Kind, scope: InScope) -> Option<()> {
        match self.has(scope) {
            true => self.close(|open| open.kind == kind, Kind::has_implied_end),
            false => Some(()),
        }
    }
}
