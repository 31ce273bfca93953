//! Aligns the content of one line, along it and across it (CSS 2, 10.8).

use taffy::{AxisStaticEdge, AxisStaticPosition, Point, Rect, Size};

use super::Solver;
use crate::fragment::InlineBoxFragment;
use crate::guess::Metrics;
use crate::properties::{LineAlign, VerticalAlign};
use crate::tree::{BoxId, Item, ItemKind};

/// An item with its size.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub(super) item: Item,
    /// Margins included. Only boxes have a height.
    pub(super) size: Size<f32>,
    /// From the top margin edge.
    pub(super) baseline: f32,
}

impl Piece {
    pub(super) fn new(item: Item, width: f32) -> Self {
        Self { item, size: Size { width, height: 0.0 }, baseline: 0.0 }
    }

    /// The room that it takes on its line.
    pub(super) fn advance(&self) -> f32 {
        if matches!(self.item.kind, ItemKind::Float(_)) { 0.0 } else { self.size.width }
    }

    fn is_content(&self) -> bool {
        match self.item.kind {
            ItemKind::Word { .. } | ItemKind::Atomic(_) | ItemKind::Break { .. } => true,
            ItemKind::Open(_) | ItemKind::Close(_) => self.size.width != 0.0,
            _ => false,
        }
    }
}

/// Where a line goes.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub(super) left: f32,
    pub(super) top: f32,
    pub(super) width: f32,
    pub(super) indent: f32,
    pub(super) container_width: f32,
}

#[derive(Clone, Copy)]
pub(super) struct PlacedLine {
    pub(super) baseline: f32,
    pub(super) bottom: f32,
}

/// How far something reaches on either side of a baseline.
#[derive(Clone, Copy)]
struct Reach {
    above: f32,
    below: f32,
}

impl Reach {
    const NOTHING: Self = Self { above: f32::NEG_INFINITY, below: f32::NEG_INFINITY };

    fn of_font(font: &Metrics) -> Self {
        Self { above: font.above, below: font.below }
    }

    fn of_box(piece: &Piece) -> Self {
        Self { above: piece.baseline, below: piece.size.height - piece.baseline }
    }

    fn include(&mut self, other: Self, raise: f32) {
        self.above = self.above.max(other.above + raise);
        self.below = self.below.max(other.below - raise);
    }
}

/// Steps along a line in its direction.
struct Pen {
    x: f32,
    is_rtl: bool,
}

impl Pen {
    /// Returns the left end of what was passed.
    fn pass(&mut self, width: f32) -> f32 {
        let start = self.x;
        self.x += if self.is_rtl { -width } else { width };
        if self.is_rtl { self.x } else { start }
    }
}

impl Solver<'_> {
    /// Places a line's boxes. `None` is a line without content, which takes no room.
    pub(super) fn place_line(
        &mut self,
        id: BoxId,
        line: &mut [Piece],
        slot: Slot,
    ) -> Option<PlacedLine> {
        let is_visible = |piece: &&mut Piece| {
            matches!(piece.item.kind, ItemKind::Word { .. } | ItemKind::Atomic(_))
        };
        for piece in line.iter_mut().rev().take_while(|piece| !is_visible(piece)) {
            if matches!(piece.item.kind, ItemKind::Space { .. }) {
                piece.size.width = 0.0;
            }
        }
        let reach = self.line_reach(id, line);
        let baseline = slot.top + reach.above;
        let placed = line
            .iter()
            .any(Piece::is_content)
            .then_some(PlacedLine { baseline, bottom: baseline + reach.below });
        self.place_pieces(id, line, slot, placed);
        placed
    }

    fn inline_raise(&self, inline: Option<BoxId>) -> f32 {
        inline.map_or(0.0, |inline| self.states[inline.index()].raise)
    }

    /// How far `vertical-align` puts a box's baseline above that of the line.
    fn raise(&self, lines: BoxId, id: BoxId, reach: Reach) -> f32 {
        const SUB_EM: f32 = 1.0 / 5.0;
        const SUPER_EM: f32 = 1.0 / 3.0;
        let inline = self.tree[id].ancestors.inline;
        let outer = &self.tree.style(inline.unwrap_or(lines)).text.font;
        let from_font = 1.0;
        self.inline_raise(inline)
            + match self.tree.style(id).vertical_align {
                VerticalAlign::Baseline | VerticalAlign::Top | VerticalAlign::Bottom => 0.0,
                VerticalAlign::Sub => -(outer.size * SUB_EM + from_font),
                VerticalAlign::Super => outer.size * SUPER_EM + from_font,
                VerticalAlign::TextTop => outer.ascent - reach.above,
                VerticalAlign::TextBottom => reach.below - outer.descent,
                VerticalAlign::Middle => (outer.x_height - reach.above + reach.below) / 2.0,
                VerticalAlign::Raise(length) => length,
            }
    }

    fn line_reach(&mut self, lines: BoxId, line: &[Piece]) -> Reach {
        let tree = self.tree;
        // In quirks mode, only text gives a box its line height (Quirks 3.3).
        let has_struts = !tree.is_quirks_mode;
        let mut reach =
            if has_struts { Reach::of_font(&tree.style(lines).text.font) } else { Reach::NOTHING };
        let (mut from_top, mut from_bottom) = (0.0f32, 0.0f32);
        for piece in line {
            let raise = self.inline_raise(piece.item.inline);
            match piece.item.kind {
                ItemKind::Word { style, .. } => {
                    reach.include(Reach::of_font(&tree[style].text.font), raise)
                }
                ItemKind::Break { style } if has_struts || reach.above.is_infinite() => {
                    reach.include(Reach::of_font(&tree[style].text.font), raise);
                }
                ItemKind::Open(id) | ItemKind::Close(id) => {
                    let strut = Reach::of_font(&tree.style(id).text.font);
                    self.state(id).raise = self.raise(lines, id, strut);
                    if has_struts || piece.is_content() {
                        reach.include(strut, self.state(id).raise);
                    }
                }
                ItemKind::Atomic(id) => match tree.style(id).vertical_align {
                    VerticalAlign::Top => from_top = from_top.max(piece.size.height),
                    VerticalAlign::Bottom => from_bottom = from_bottom.max(piece.size.height),
                    _ => reach
                        .include(Reach::of_box(piece), self.raise(lines, id, Reach::of_box(piece))),
                },
                _ => {}
            }
        }
        if reach.above.is_infinite() {
            reach = Reach { above: 0.0, below: 0.0 };
        }
        reach.below = reach.below.max(from_top - reach.above);
        reach.above = reach.above.max(from_bottom - reach.below);
        reach
    }

    fn pen(&self, lines: BoxId, line: &[Piece], slot: Slot) -> Pen {
        let style = self.tree.style(lines);
        let is_rtl = style.taffy.direction.is_rtl();
        let free =
            (slot.width - slot.indent - line.iter().map(Piece::advance).sum::<f32>()).max(0.0);
        let lead = match (style.text.align, is_rtl) {
            (LineAlign::Start, _) | (LineAlign::Left, false) | (LineAlign::Right, true) => 0.0,
            (LineAlign::Center, _) => free / 2.0,
            _ => free,
        };
        let mut pen = Pen { x: if is_rtl { slot.left + slot.width } else { slot.left }, is_rtl };
        pen.pass(slot.indent + lead);
        pen
    }

    fn place_pieces(
        &mut self,
        lines: BoxId,
        line: &[Piece],
        slot: Slot,
        placed: Option<PlacedLine>,
    ) {
        let mut pen = self.pen(lines, line, slot);
        let (line_start, mut open) = (pen.x, Vec::new());
        // Where a block would go: below the line once that has content.
        let mut block_top = slot.top;
        for piece in line {
            let (start, left) = (pen.x, pen.pass(piece.advance()));
            match (piece.item.kind, placed) {
                (ItemKind::Atomic(id), Some(placed)) => {
                    self.place_atomic(lines, id, piece, left, slot, placed)
                }
                (ItemKind::Open(id), _) => open.push((id, start)),
                (ItemKind::Close(id), _) => {
                    let start =
                        open.pop_if(|(last, _)| *last == id).map_or(line_start, |(_, start)| start);
                    self.add_fragment(lines, id, [start, pen.x], slot, placed);
                }
                (ItemKind::OutOfFlow(id), _) => {
                    let block_start = if pen.is_rtl { slot.container_width } else { 0.0 };
                    let is_inline = self.tree.style(id).is_inline_in_flow;
                    let (x, y) =
                        if is_inline { (start, slot.top) } else { (block_start, block_top) };
                    let edge = if pen.is_rtl { AxisStaticEdge::End } else { AxisStaticEdge::Start };
                    let (x, y) = (
                        AxisStaticPosition::from_edge(x, edge),
                        AxisStaticPosition::from_edge(y, AxisStaticEdge::Start),
                    );
                    self.state(id).static_position = Some(Box::new(Point { x, y }));
                }
                _ => {}
            }
            if let Some(placed) = placed.filter(|_| piece.is_content()) {
                block_top = placed.bottom;
            }
        }
        for (id, start) in open {
            self.add_fragment(lines, id, [start, pen.x], slot, placed);
        }
    }

    fn place_atomic(
        &mut self,
        lines: BoxId,
        id: BoxId,
        piece: &Piece,
        left: f32,
        slot: Slot,
        line: PlacedLine,
    ) {
        let top = match self.tree.style(id).vertical_align {
            VerticalAlign::Top => slot.top,
            VerticalAlign::Bottom => line.bottom - piece.size.height,
            _ => line.baseline - self.raise(lines, id, Reach::of_box(piece)) - piece.baseline,
        };
        let layout = &mut self.state(id).layout;
        layout.location = Point { x: left + layout.margin.left, y: top + layout.margin.top };
    }

    /// Records the part of an inline box whose margin edges are `ends`.
    fn add_fragment(
        &mut self,
        lines: BoxId,
        id: BoxId,
        ends: [f32; 2],
        slot: Slot,
        line: Option<PlacedLine>,
    ) {
        let (edges, font) =
            (self.edges(id, Some(slot.container_width)), &self.tree.style(id).text.font);
        let baseline = line.map(|line| line.baseline - self.inline_raise(Some(id)));
        let left = ends[0].min(ends[1]) + edges.margin.left;
        let fragment = Rect {
            left,
            right: (ends[0].max(ends[1]) - edges.margin.right).max(left),
            top: baseline.map_or(slot.top, |baseline| baseline - font.ascent - edges.inner().top),
            bottom: baseline
                .map_or(slot.top, |baseline| baseline + font.descent + edges.inner().bottom),
        };
        let fragment =
            InlineBoxFragment { id, rect: fragment, has_left_edge: true, has_right_edge: true };
        self.state(lines).lines.get_or_insert_default().inline_boxes.push(fragment);
    }
}
