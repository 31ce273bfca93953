//! The box tree: what styled elements generate, with the anonymous boxes that CSS adds.

mod anonymous;
mod build;
mod inline;
mod lengths;
mod natural;
mod read;
mod style;
mod table;

use std::ops::{Index, IndexMut};

use swivel_style::{Display, Target};
use taffy::Size;

use super::{Guess, Measured};
pub(super) use build::build;
pub(super) use inline::{Item, ItemKind, Lines};
use lengths::Percentages;
pub(super) use natural::Natural;
pub(super) use style::BoxStyle;
pub(super) use table::{Cell, Table};

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) struct BoxId(pub(super) u32);

impl BoxId {
    /// The initial containing block.
    pub(super) const VIEWPORT: Self = Self(0);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) struct StyleId(u32);

/// How a box lays out its content.
#[derive(Debug)]
pub(super) enum Kind {
    Block,
    Flex,
    Grid,
    /// An anonymous block around a run of inline content.
    Lines(Box<Lines>),
    /// A box whose content is part of the [`Lines`] around it.
    Inline,
    Replaced(Natural),
    Table(Box<Table>),
    /// A row, a column or a group of either, which its table places.
    TablePart,
}

/// The nearest ancestors that matter to a box.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ancestors {
    /// The inline box around it in the same block container.
    pub(super) inline: Option<BoxId>,
    pub(super) contains_absolute: BoxId,
    pub(super) contains_fixed: BoxId,
    pub(super) scroller: BoxId,
    /// Whether one of them asks for something that we do not lay out, such as columns.
    pub(super) is_unsupported: bool,
}

impl Ancestors {
    fn at(root: BoxId) -> Self {
        Self {
            inline: None,
            contains_absolute: root,
            contains_fixed: root,
            scroller: root,
            is_unsupported: false,
        }
    }
}

#[derive(Debug)]
pub(super) struct LayoutBox {
    pub(super) kind: Kind,
    pub(super) display: Display,
    pub(super) style: StyleId,
    /// The box that its location is relative to, unless it is out of flow.
    pub(super) parent: BoxId,
    pub(super) children: Vec<BoxId>,
    pub(super) ancestors: Ancestors,
    /// Whether it may place floats in the formatting context around it.
    pub(super) has_floats: bool,
    pub(super) measured: Option<Box<Measured>>,
    target: Option<Target>,
}

/// What the percentages of a `foreignObject` refer to.
#[derive(Clone, Copy, Debug)]
pub(super) enum SvgViewport {
    Sized(Size<f32>),
    ContentOf(BoxId),
}

#[derive(Debug)]
pub(super) struct BoxTree {
    boxes: Vec<LayoutBox>,
    styles: Vec<BoxStyle>,
    pub(super) percentages: Percentages,
    /// The boxes that start coordinates of their own, outermost first: the viewport, then every
    /// `foreignObject`.
    pub(super) roots: Vec<(BoxId, SvgViewport)>,
    pub(super) guess: Guess,
    pub(super) has_guessed: bool,
    pub(super) is_quirks_mode: bool,
}

impl BoxTree {
    pub(super) fn len(&self) -> usize {
        self.boxes.len()
    }

    pub(super) fn style(&self, id: BoxId) -> &BoxStyle {
        &self[self[id].style]
    }

    /// The elements and pseudo-elements, each after the number of its box.
    pub(super) fn targets(&self) -> impl Iterator<Item = (u32, Target)> {
        (0..).zip(&self.boxes).filter_map(|(index, layout_box)| Some((index, layout_box.target?)))
    }

    fn add(&mut self, kind: Kind, display: Display, style: StyleId, ancestors: Ancestors) -> BoxId {
        self.boxes.push(LayoutBox {
            kind,
            display,
            style,
            parent: BoxId::VIEWPORT,
            children: Vec::new(),
            ancestors,
            has_floats: false,
            measured: None,
            target: None,
        });
        BoxId(self.boxes.len() as u32 - 1)
    }

    fn add_style(&mut self, style: BoxStyle) -> StyleId {
        self.styles.push(style);
        StyleId(self.styles.len() as u32 - 1)
    }

    /// Gives a box a style of its own, to be changed.
    fn unshare_style(&mut self, id: BoxId) -> &mut BoxStyle {
        let copy = self.add_style(self.style(id).clone());
        self[id].style = copy;
        &mut self.styles[copy.0 as usize]
    }

    fn adopt(&mut self, parent: BoxId, children: Vec<BoxId>) {
        for &child in &children {
            self[child].parent = parent;
        }
        self[parent].has_floats = matches!(self[parent].kind, Kind::Block | Kind::Lines(_))
            && children.iter().any(|&child| {
                let style = self.style(child);
                style.is_floated()
                    || self[child].has_floats && style.taffy.display == taffy::Display::Block
            });
        self[parent].children = children;
    }
}

impl Index<BoxId> for BoxTree {
    type Output = LayoutBox;

    fn index(&self, id: BoxId) -> &LayoutBox {
        &self.boxes[id.index()]
    }
}

impl IndexMut<BoxId> for BoxTree {
    fn index_mut(&mut self, id: BoxId) -> &mut LayoutBox {
        &mut self.boxes[id.index()]
    }
}

impl Index<StyleId> for BoxTree {
    type Output = BoxStyle;

    fn index(&self, id: StyleId) -> &BoxStyle {
        &self.styles[id.0 as usize]
    }
}
