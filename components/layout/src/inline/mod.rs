//! Prepares inline content for line breaking, which [`solve`](crate::solve) then does at any width.
//!
//! <https://drafts.csswg.org/css-text-3/#order>
//!
//! [`paragraph`] joins the text, collapsing and transforming it. [`breaks`] finds where lines may
//! end, and [`bidi`] the directions. [`words`] shapes it, and [`itemize`] cuts it into [`Item`]s.

mod bidi;
mod breaks;
mod itemize;
mod paragraph;
mod style;
mod transform;
mod unsupported;
mod words;

use swivel_style::Target;

pub(crate) use paragraph::is_blank;
pub(crate) use style::{Extent, TextStyle};
pub(crate) use transform::transform_text;

use crate::Doubt;
use crate::fonts::GlyphSlice;
use crate::tree::{BoxId, BoxTree, Child, StyleId};
use paragraph::Paragraph;

/// The content of an inline formatting context, or of its part between two blocks.
#[derive(Debug)]
pub(crate) struct Lines {
    /// In logical order.
    pub(crate) items: Box<[Item]>,
    /// The outside markers of the list items whose first line is here.
    pub(crate) markers: Vec<Marker>,
    /// Whether the first line is the container's first, which is indented.
    pub(crate) is_first: bool,
    /// Whether the paragraph runs from right to left.
    pub(crate) is_rtl: bool,
    /// Why a browser may have other glyphs or other line breaks.
    pub(crate) doubt: Doubt,
}

impl Lines {
    pub(crate) fn new(tree: &BoxTree, run: &[Child], container: StyleId, is_first: bool) -> Self {
        let paragraph = Paragraph::new(tree, run, container);
        let levels = bidi::Levels::new(tree, &paragraph, &tree[container].text);
        let (items, doubt) = itemize::items(tree, &paragraph, &levels);
        Self { items, markers: Vec::new(), is_first, is_rtl: levels.is_rtl(), doubt }
    }

    /// Whether it makes a line that a list marker can stand beside.
    pub(crate) fn has_content(&self) -> bool {
        let is_content = |item: &Item| {
            matches!(item.kind, ItemKind::Text(_) | ItemKind::Atomic(_) | ItemKind::Break(_))
        };
        self.items.iter().any(is_content)
    }
}

/// Something that is on one line as a whole, unless a word is too long for any.
#[derive(Debug)]
pub(crate) struct Item {
    pub(crate) kind: ItemKind,
    /// The inline box around it.
    pub(crate) inline: Option<BoxId>,
    /// Whether a line may break before it.
    pub(crate) may_start_line: bool,
    /// Its bidi embedding level, which is odd from right to left.
    pub(crate) level: u8,
}

#[derive(Debug)]
pub(crate) enum ItemKind {
    Text(Text),
    /// A forced break, with its `br` if it has one.
    Break(Option<BoxId>),
    /// A `wbr` element.
    WordBreak,
    Open(BoxId),
    Close(BoxId),
    Atomic(BoxId),
    Float(BoxId),
    OutOfFlow(BoxId),
}

#[derive(Debug)]
pub(crate) struct Text {
    pub(crate) glyphs: GlyphSlice,
    pub(crate) width: f32,
    pub(crate) style: StyleId,
    /// The element or pseudo-element whose text it is.
    pub(crate) owner: Target,
    pub(crate) class: TextClass,
    /// Whether the item before it is of the same text node and direction. Such items are one run,
    /// whose width is rounded as a whole.
    pub(crate) continues_run: bool,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum TextClass {
    Word,
    /// A list marker that Chromium draws as a shape. The font of its glyph takes no room.
    Symbol,
    /// A word that gets a hyphen if the line ends after it.
    BeforeSoftHyphen,
    /// Removed at the end of a line.
    CollapsibleSpace,
    /// May stick out at the end of a line.
    HangingSpace,
    /// Its `width` is the distance between tab stops.
    Tab {
        hangs: bool,
    },
}

/// A list item's marker that hangs outside its box.
#[derive(Debug)]
pub(crate) struct Marker {
    pub(crate) list_item: BoxId,
    pub(crate) text: Text,
    /// Between the marker and the list item.
    pub(crate) gap: f32,
    /// Whether the item has blocks but no line. The marker then has a line that takes no room.
    pub(crate) is_alone: bool,
}
