//! The content of one line as a tree: inline boxes, and the leaves inside them.

use std::ops::Range;

use smallvec::SmallVec;
use taffy::Rect;

use super::horizontal::Slot;
use super::piece::{Advance, Piece, last_word};
use crate::inline::{Extent, ItemKind, Lines, Marker, Text, TextClass};
use crate::solve::Solver;
use crate::tree::{BoxId, BoxStyle, BoxTree};

/// Of the inline boxes that began on earlier lines, only the innermost so many get a fragment. This
/// keeps thousands of unclosed tags from costing their square.
const MOST_CONTINUED_BOXES: usize = 128;

/// The part of an inline box on this line, an atomic inline, or the root inline box.
pub(super) struct Node {
    pub(super) id: BoxId,
    /// A position among the nodes, and an earlier one. The root is its own parent.
    pub(super) parent: usize,
    /// The room that the start and the end edge take, if they are on this line.
    pub(super) edges: [Option<f32>; 2],
    /// How far it reaches from its own baseline, with all that is aligned to it.
    pub(super) extent: Option<Extent>,
    /// From the baseline of the line, downwards.
    pub(super) baseline: f32,
    /// Whether its own font counts toward the line, as it always does outside the quirks modes.
    pub(super) has_strut: bool,
    has_children: bool,
}

pub(super) struct Leaf {
    pub(super) kind: LeafKind,
    /// The node of the inline box around it. For an atomic inline, its own node.
    pub(super) node: usize,
    pub(super) level: u8,
}

pub(super) enum LeafKind {
    /// The pieces of one text run.
    Text(Range<usize>),
    Hyphen(Box<Text>),
    /// An atomic inline, with its width.
    Atomic(f32),
    /// An out-of-flow box, and whether content comes before it on the line.
    OutOfFlow(BoxId, bool),
    Break(Option<BoxId>),
    /// Holds the place of an empty inline box.
    Nothing,
}

pub(super) struct Line<'a> {
    pub(super) pieces: SmallVec<[Piece<'a>; 4]>,
    /// Parents first. The first is the root inline box.
    pub(super) nodes: SmallVec<[Node; 4]>,
    /// In logical order.
    pub(super) leaves: SmallVec<[Leaf; 4]>,
    pub(super) markers: &'a [Marker],
    /// A list item, and the room that its marker adds above the line.
    pub(super) push: Option<(BoxId, f32)>,
    pub(super) is_rtl: bool,
    /// Whether it ends because the next content does not fit.
    pub(super) wraps: bool,
    /// The width of the spaces that hang at its end.
    pub(super) hanging: f32,
    /// `None` for a line without content, which takes no room.
    ///
    /// <https://drafts.csswg.org/css-inline-3/#invisible-line-boxes>
    pub(super) extent: Option<Extent>,
}

impl<'a> Line<'a> {
    pub(super) fn new(
        solver: &Solver,
        id: BoxId,
        lines: &Lines,
        pieces: &[Piece<'a>],
        wraps: bool,
        slot: Slot,
        markers: &'a [Marker],
    ) -> Self {
        let mut line = Self {
            pieces: pieces.into(),
            nodes: SmallVec::new(),
            leaves: SmallVec::new(),
            markers,
            push: None,
            is_rtl: lines.is_rtl,
            wraps,
            hanging: 0.0,
            extent: None,
        };
        line.add_node(id, 0, None);
        line.trim(solver.tree, slot);
        let has_content = line.build(solver.tree);
        if has_content || !markers.is_empty() {
            line.align_vertically(solver);
        }
        line
    }

    /// Removes the collapsible space at the end, and gives tabs their widths.
    ///
    /// <https://drafts.csswg.org/css-text-3/#white-space-phase-2>
    fn trim(&mut self, tree: &BoxTree, slot: Slot) {
        let mut advance = Advance::new(slot.indent);
        for piece in &mut self.pieces {
            piece.width = advance.add(tree, piece);
        }
        self.hanging = advance.width_with_hanging() - advance.width();
        if !self.wraps {
            // Before a forced break, only what does not fit hangs.
            self.hanging = self.hanging.min((advance.width_with_hanging() - slot.width).max(0.0));
        } else if let Some(last) = last_word(&self.pieces) {
            self.pieces[last].end_word();
        }
        let last = self.pieces.iter().rposition(|piece| piece.is_solid() || piece.text().is_some());
        if let Some(last) =
            last.filter(|&it| self.pieces[it].class() == Some(TextClass::CollapsibleSpace))
        {
            self.pieces.remove(last);
        }
    }

    /// How far the line lies inside the content box of a marker's list item. A top margin is left
    /// out, since it collapses with the item's.
    pub(super) fn inset(&self, solver: &Solver, marker: &Marker, width: f32) -> Rect<f32> {
        let blocks =
            std::iter::successors(Some(self.nodes[0].id), |&id| Some(solver.tree[id].parent));
        let between =
            blocks.take_while(|&id| id != marker.list_item).map(|id| solver.edges(id, Some(width)));
        between
            .fold(Rect::ZERO, |sum, edges| sum + Rect { top: 0.0, ..edges.margin } + edges.inner())
    }

    fn add_node(&mut self, id: BoxId, parent: usize, start_edge: Option<f32>) -> usize {
        if let Some(parent) = self.nodes.get_mut(parent) {
            parent.has_children = true;
        }
        let edges = [start_edge, None];
        self.nodes.push(Node {
            id,
            parent,
            edges,
            extent: None,
            baseline: 0.0,
            has_strut: false,
            has_children: false,
        });
        self.nodes.len() - 1
    }

    fn add_leaf(&mut self, kind: LeafKind, node: usize, level: u8) {
        self.nodes[node].has_children = true;
        self.leaves.push(Leaf { kind, node, level });
    }

    /// Opens the inline boxes that began on earlier lines, and returns the innermost.
    fn continue_boxes(&mut self, tree: &BoxTree) -> usize {
        let innermost = self.pieces.first().and_then(|first| match first.item.kind {
            ItemKind::Close(id) => Some(id),
            _ => first.item.inline,
        });
        let around = std::iter::successors(innermost, |&inline| tree[inline].ancestors.inline);
        let around: SmallVec<[_; 4]> = around.take(MOST_CONTINUED_BOXES).collect();
        around.into_iter().rev().fold(0, |parent, id| self.add_node(id, parent, None))
    }

    /// Returns whether there is content.
    fn build(&mut self, tree: &BoxTree) -> bool {
        let (mut current, mut has_content) = (self.continue_boxes(tree), false);
        let hyphenated = last_word(&self.pieces).filter(|_| self.wraps);
        let (mut level, mut has_solid) = (u8::from(self.is_rtl), false);
        for index in 0..self.pieces.len() {
            let piece = self.pieces[index];
            level = piece.item.level;
            match piece.item.kind {
                ItemKind::Text(_) => self.add_text(index, current),
                ItemKind::Break(br) => {
                    self.add_leaf(LeafKind::Break(br), current, self.is_rtl.into())
                }
                ItemKind::WordBreak => self.add_leaf(LeafKind::Break(None), current, level),
                ItemKind::Open(id) => {
                    self.add_isolate_edge(tree.style(id), current, level);
                    current = self.add_node(id, current, Some(piece.width));
                }
                ItemKind::Close(id) => {
                    if self.nodes[current].id != id {
                        current = self.add_node(id, current, None);
                    }
                    self.nodes[current].edges[1] = Some(piece.width);
                    current = self.close(current, level);
                    self.add_isolate_edge(tree.style(id), current, level);
                }
                ItemKind::Atomic(id) => {
                    let node = self.add_node(id, current, None);
                    let below = piece.height - piece.baseline;
                    self.nodes[node].extent = Some(Extent { above: piece.baseline, below });
                    self.add_leaf(LeafKind::Atomic(piece.width), node, level);
                }
                ItemKind::OutOfFlow(id) => {
                    self.add_leaf(LeafKind::OutOfFlow(id, has_solid), current, level);
                }
                ItemKind::Float(_) => {}
            }
            if let Some(hyphen) =
                hyphenated.filter(|&last| last == index).and_then(|_| piece.hyphen(tree))
            {
                self.add_leaf(LeafKind::Hyphen(Box::new(hyphen)), current, level);
            }
            has_solid |= piece.is_solid();
            has_content |= match piece.item.kind {
                ItemKind::Text(_)
                | ItemKind::Atomic(_)
                | ItemKind::Break(_)
                | ItemKind::WordBreak => true,
                ItemKind::Open(_) | ItemKind::Close(_) => piece.width != 0.0,
                ItemKind::Float(_) | ItemKind::OutOfFlow(_) => false,
            };
        }
        while current != 0 {
            current = self.close(current, level);
        }
        has_content
    }

    fn add_text(&mut self, index: usize, node: usize) {
        let piece = self.pieces[index];
        match self.leaves.last_mut() {
            Some(Leaf { kind: LeafKind::Text(run), .. })
                if piece.continues_run() && run.end == index =>
            {
                run.end += 1;
            }
            _ => self.add_leaf(LeafKind::Text(index..index + 1), node, piece.item.level),
        }
    }

    /// The edges of an isolate have a level of their own, which parts it from its neighbours.
    fn add_isolate_edge(&mut self, inline: &BoxStyle, parent: usize, level: u8) {
        if inline.text.is_isolate() {
            self.add_leaf(LeafKind::Nothing, parent, level);
        }
    }

    /// Returns the parent.
    fn close(&mut self, node: usize, level: u8) -> usize {
        if !self.nodes[node].has_children {
            self.add_leaf(LeafKind::Nothing, node, level);
        }
        self.nodes[node].parent
    }
}
