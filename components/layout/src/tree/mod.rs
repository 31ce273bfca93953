//! The box tree: what styled elements generate, with the anonymous boxes that CSS adds.

mod anonymous;
mod build;

mod grid_items;
mod items;
mod lengths;

mod read;
mod read_sizes;
mod read_unsupported;
mod replaced;
mod style;
mod table;
mod unsupported;

use std::ops::{Index, IndexMut};

use smallvec::SmallVec;
use swivel_style::{Display, Target};
use taffy::Size;

use crate::Measured;
use crate::inline::Lines;
pub(super) use anonymous::Child;
pub(super) use build::build;
use lengths::Percentages;
pub(super) use replaced::{Baseline, Natural};
pub(super) use style::{BoxStyle, ContentSize};
pub(super) use table::{Cell, Table};
pub(super) use unsupported::{Affects, Unsupported};

#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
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

/// How a box lays out its content: <https://drafts.csswg.org/css-display-3/#formatting-context>.
#[derive(Debug)]
pub(super) enum Formatting {
    Block,
    Flex,
    Grid,
    /// An anonymous block around a run of inline content.
    Lines(Box<Lines>),
    /// A box whose content is part of the [`Lines`] around it.
    Inline,
    Replaced(Box<Natural>),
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
}

impl Ancestors {
    fn at(root: BoxId) -> Self {
        Self { inline: None, contains_absolute: root, contains_fixed: root, scroller: root }
    }
}

#[derive(Debug)]
pub(super) struct LayoutBox {
    pub(super) formatting: Formatting,
    pub(super) display: Display,
    pub(super) style: StyleId,
    /// The box that its location is relative to, unless it is out of flow.
    pub(super) parent: BoxId,
    pub(super) children: SmallVec<[BoxId; 4]>,
    pub(super) ancestors: Ancestors,
    /// Whether it may place floats in the formatting context around it.
    pub(super) has_floats: bool,
    pub(super) measured: Option<Box<Measured>>,
    pub(super) target: Option<Target>,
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

    pub(super) is_quirks_mode: bool,
    /// Whether it is in quirks or limited-quirks mode.
    pub(super) has_line_height_quirk: bool,
}

impl BoxTree {
    pub(super) fn len(&self) -> usize {
        self.boxes.len()
    }

    pub(super) fn style(&self, id: BoxId) -> &BoxStyle {
        &self[self[id].style]
    }

    pub(super) fn ids(&self) -> impl DoubleEndedIterator<Item = BoxId> + use<> {
        (0..self.len() as u32).map(BoxId)
    }

    /// <https://drafts.csswg.org/css-position-3/#def-cb>
    pub(super) fn containing_block_of_out_of_flow(&self, id: BoxId) -> BoxId {
        match self.style(id).taffy.position {
            taffy::Position::Fixed => self[id].ancestors.contains_fixed,
            _ => self[id].ancestors.contains_absolute,
        }
    }

    /// The inline boxes that a block lies in, from the inside out.
    pub(super) fn inlines_around(&self, block: BoxId) -> impl Iterator<Item = BoxId> {
        /// Bounds the work for each block. Inline boxes further out keep the bounds of their own lines.
        const MAX_NESTING: usize = 16;
        let outer = |&inline: &BoxId| self[inline].ancestors.inline;
        std::iter::successors(outer(&block), outer).take(MAX_NESTING)
    }

    fn add(
        &mut self,
        formatting: Formatting,
        display: Display,
        style: StyleId,
        ancestors: Ancestors,
    ) -> BoxId {
        self.boxes.push(LayoutBox {
            formatting,
            display,
            style,
            parent: BoxId::VIEWPORT,
            children: SmallVec::new(),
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
    pub(super) fn unshare_style(&mut self, id: BoxId) -> &mut BoxStyle {
        let copy = self.add_style(self.style(id).clone());
        self[id].style = copy;
        &mut self.styles[copy.0 as usize]
    }

    fn adopt(&mut self, parent: BoxId, children: Vec<BoxId>) {
        for &child in &children {
            self[child].parent = parent;
        }
        self[parent].has_floats =
            matches!(self[parent].formatting, Formatting::Block | Formatting::Lines(_))
                && children.iter().any(|&child| {
                    let style = self.style(child);
                    style.is_floated()
                        || self[child].has_floats && style.taffy.display == taffy::Display::Block
                });
        self[parent].children = SmallVec::from_slice(&children);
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
