//! Places the boxes and text of a line along it, from left to right.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};
use swivel_properties::text::VerticalAlign;
use swivel_values::Point as RunOrigin;
use taffy::{AxisStaticEdge, AxisStaticPosition, Point, Position, Rect, Size};

use super::horizontal::Slot;
use super::line::{LeafKind, Line};
use super::piece::{TOLERANCE, round_up};
use crate::fragment::{Edges, InlineBoxFragment, LineBox, LineLayout, TextRun};
use crate::inline::{Marker, Text};
use crate::solve::Solver;
use crate::tree::{BoxId, BoxStyle, BoxTree};

/// A line whose parts are being placed.
struct Pen<'s, 'a> {
    line: &'s Line<'a>,
    slot: Slot,
    x: f32,
    /// What each space gains in justified text.
    stretch: f32,
    /// The boxes that the pen is in, outermost first, each with its left margin edge and whether the
    /// box has its left edge there.
    open: SmallVec<[(usize, f32, bool); 4]>,
    /// By node, the last visual position of a leaf in it.
    last_leaves: SmallVec<[usize; 4]>,
    has_started: SmallVec<[bool; 4]>,
    /// By node, how far its children reach above and below its content area.
    overhangs: SmallVec<[[f32; 2]; 4]>,
}

impl Line<'_> {
    pub(super) fn place(&self, solver: &mut Solver, slot: Slot, layout: &mut LineLayout) {
        let (tree, order) = (solver.tree, self.visual_order());
        let (x, stretch) = self.align_horizontally(tree, slot);
        let mut pen = Pen {
            line: self,
            slot,
            x,
            stretch,
            open: SmallVec::new(),
            last_leaves: self.last_leaves(&order),
            has_started: smallvec![false; self.nodes.len()],
            overhangs: smallvec![[0.0; 2]; self.nodes.len()],
        };
        let first_run = layout.runs.len();
        layout.marker_push = layout.marker_push.or(self.push);
        for (position, &leaf) in order.iter().enumerate() {
            pen.place_leaf(solver, layout, position, leaf);
        }
        pen.close_until(solver, layout, 0, order.len());

        let Some(extent) = self.extent else { return };
        let bounds =
            Rect { left: x, right: pen.x, top: slot.top, bottom: slot.top + extent.height() };
        layout.lines.push(LineBox {
            bounds,
            baseline: slot.top + extent.above,
            first_run: first_run as u32,
            has_ellipsis: false,
        });
        let container = tree.style(tree[self.nodes[0].id].parent);
        if container.has_ellipsis && self.width(0.0) + slot.indent > slot.width + TOLERANCE {
            let ends = [slot.left, slot.left + slot.width];
            layout.ellipsize(layout.lines.len() - 1, ends, &container.text, self.is_rtl);
        }
        layout.runs.extend(self.markers.iter().map(|marker| pen.marker(solver, marker)));
    }
}

impl Pen<'_, '_> {
    fn baseline(&self, node: usize) -> f32 {
        self.slot.top
            + self.line.extent.map_or(0.0, |line| line.above + self.line.nodes[node].baseline)
    }

    /// The room that a box's left and right edges take, if they are on this line.
    fn edges(&self, tree: &BoxTree, node: usize) -> [Option<f32>; 2] {
        let (id, [start, end]) = (self.line.nodes[node].id, self.line.nodes[node].edges);
        if tree.style(id).text.is_rtl { [end, start] } else { [start, end] }
    }

    /// Leaves and enters inline boxes until the pen is in `node`.
    fn move_into(
        &mut self,
        solver: &mut Solver,
        layout: &mut LineLayout,
        node: usize,
        position: usize,
    ) {
        let mut entered: SmallVec<[usize; 4]> = SmallVec::new();
        let mut shared = node;
        // Parents come before their children, so `open` is sorted.
        while shared != 0 && self.open.binary_search_by_key(&shared, |open| open.0).is_err() {
            entered.push(shared);
            shared = self.line.nodes[shared].parent;
        }
        self.close_until(solver, layout, shared, position);
        for node in entered.into_iter().rev() {
            let is_first = !std::mem::replace(&mut self.has_started[node], true);
            let edge = self.edges(solver.tree, node)[0].filter(|_| is_first);
            self.open.push((node, self.x, edge.is_some()));
            self.x += edge.unwrap_or(0.0);
        }
    }

    /// Ends the boxes inside `outer`. Bidi reordering can split one, whose right edge comes last.
    fn close_until(
        &mut self,
        solver: &mut Solver,
        layout: &mut LineLayout,
        outer: usize,
        position: usize,
    ) {
        while let Some(&(node, left, has_left_edge)) =
            self.open.last().filter(|open| open.0 != outer)
        {
            self.open.pop();
            let edge =
                self.edges(solver.tree, node)[1].filter(|_| self.last_leaves[node] < position);
            self.x += edge.unwrap_or(0.0);
            let id = self.line.nodes[node].id;
            let edges = solver.edges(id, Some(self.slot.container_width));
            solver.set_placement(id, Point::ZERO, Size::ZERO, edges);
            let mut rect = self.content_area(solver.tree, node);
            rect.left = left + if has_left_edge { edges.margin.left } else { 0.0 };
            rect.right = (self.x - edge.map_or(0.0, |_| edges.margin.right)).max(rect.left);
            if self.line.extent.is_some() {
                rect.top -= edges.inner().top;
                rect.bottom += edges.inner().bottom;
            }
            let (has_right_edge, overhang) = (edge.is_some(), self.overhangs[node]);
            layout.inline_boxes.push(InlineBoxFragment {
                id,
                rect,
                overhang,
                has_left_edge,
                has_right_edge,
            });
            self.pass_overhang(solver, node, edges);
        }
    }

    /// Chromium makes no fragment for a plain inline box whose children have its font. The client
    /// rectangles of such a box are those of its children, with their paddings and borders.
    fn pass_overhang(&mut self, solver: &Solver, node: usize, edges: Edges) {
        let [above, below] = self.overhangs[node];
        let overhang = [above + edges.inner().top, below + edges.inner().bottom];
        let parent = self.line.nodes[node].parent;
        if parent == 0 || overhang == [0.0; 2] || self.line.extent.is_none() {
            return;
        }
        let [own, outer] = [node, parent].map(|node| solver.tree.style(self.line.nodes[node].id));
        let outer_edges = solver.edges(self.line.nodes[parent].id, Some(self.slot.container_width));
        let font = |style: &BoxStyle| [style.text.metrics().ascent, style.text.metrics().descent];
        let is_plain = [outer_edges.margin, outer_edges.inner(), edges.margin] == [Rect::ZERO; 3]
            && outer.taffy.position == Position::Static
            && own.vertical_align == VerticalAlign::Baseline
            && font(own) == font(outer);
        if is_plain {
            let known = self.overhangs[parent];
            self.overhangs[parent] = [0, 1].map(|side| known[side].max(overhang[side]));
        }
    }

    /// An empty rectangle at the pen, as high as a node's font.
    fn content_area(&self, tree: &BoxTree, node: usize) -> Rect<f32> {
        let (x, baseline) = (self.x, self.baseline(node));
        let metrics =
            self.line.extent.map(|_| *tree.style(self.line.nodes[node].id).text.metrics());
        let metrics = metrics.unwrap_or_default();
        Rect {
            left: x,
            right: x,
            top: baseline - metrics.ascent,
            bottom: baseline + metrics.descent,
        }
    }

    fn place_leaf(
        &mut self,
        solver: &mut Solver,
        layout: &mut LineLayout,
        position: usize,
        leaf: usize,
    ) {
        let (tree, line, leaf) = (solver.tree, self.line, &self.line.leaves[leaf]);
        let node = &line.nodes[leaf.node];
        let around = if matches!(leaf.kind, LeafKind::Atomic(_)) { node.parent } else { leaf.node };
        self.move_into(solver, layout, around, position);
        let (baseline, inline) =
            (self.baseline(leaf.node), (around > 0).then(|| line.nodes[around].id));
        match &leaf.kind {
            LeafKind::Text(run) => {
                let width = line.run_width(run.clone(), self.stretch);
                layout.runs.extend(self.text_run(tree, run.clone(), baseline, inline, width));
                self.x += width;
            }
            LeafKind::Hyphen(hyphen) => {
                layout.runs.push(label(tree, hyphen, self.x, baseline, inline));
                self.x += round_up(hyphen.width.into());
            }
            LeafKind::Atomic(width) => {
                let top = baseline - node.extent.unwrap_or_default().above;
                let layout = &mut solver.state(node.id).layout;
                layout.location = Point {
                    x: self.x + layout.edges().margin.left,
                    y: top + layout.edges().margin.top,
                };
                self.x += width;
            }
            LeafKind::OutOfFlow(id, follows_content) => {
                self.place_out_of_flow(solver, *id, *follows_content)
            }
            LeafKind::Break(Some(id)) => {
                let mut rect = self.content_area(tree, leaf.node);
                if !node.has_strut {
                    (rect.top, rect.bottom) = (baseline, baseline);
                }
                let fragment = InlineBoxFragment {
                    id: *id,
                    rect,
                    overhang: [0.0; 2],
                    has_left_edge: true,
                    has_right_edge: true,
                };
                layout.inline_boxes.push(fragment);
            }
            LeafKind::Break(None) | LeafKind::Nothing => {}
        }
    }

    fn text_run(
        &self,
        tree: &BoxTree,
        run: Range<usize>,
        baseline: f32,
        inline: Option<BoxId>,
        width: f32,
    ) -> Option<TextRun> {
        let (first, mut offset) = (self.line.pieces[run.start], 0.0);
        let origin = RunOrigin::new(self.x.into(), baseline.into());
        let mut result =
            TextRun::new(first.text()?.owner, &tree[first.text()?.style].text, origin, width);
        (result.inline, result.is_rtl) = (inline, first.item.level % 2 == 1);
        result.spacing.word += self.stretch;
        for index in run {
            let piece = &self.line.pieces[index];
            result.push(piece.glyphs()?, offset);
            let spaces =
                if self.stretch == 0.0 { 0 } else { self.line.spaces_in(index..index + 1) };
            offset += piece.width + self.stretch * spaces as f32;
        }
        Some(result)
    }

    /// <https://drafts.csswg.org/css-position-3/#staticpos-rect>
    fn place_out_of_flow(&self, solver: &mut Solver, id: BoxId, follows_content: bool) {
        let Slot { top, container_width, .. } = self.slot;
        let is_rtl = self.line.is_rtl;
        let (x, y) = if solver.tree.style(id).is_inline_in_flow {
            (self.x, top)
        } else {
            let line = self.line.extent.filter(|_| follows_content);
            (
                if is_rtl { container_width } else { 0.0 },
                top + line.map_or(0.0, |line| line.height()),
            )
        };
        let edge = if is_rtl { AxisStaticEdge::End } else { AxisStaticEdge::Start };
        solver.static_positions.insert(
            id,
            Point {
                x: AxisStaticPosition::from_edge(x, edge),
                y: AxisStaticPosition::from_edge(y, AxisStaticEdge::Start),
            },
        );
    }

    /// Hangs a marker before its list item's content box, which may be further out than the line's.
    fn marker(&self, solver: &Solver, marker: &Marker) -> TextRun {
        let (tree, slot) = (solver.tree, self.slot);
        let inset = self.line.inset(solver, marker, slot.container_width);
        let x = match tree.style(marker.list_item).text.is_rtl {
            true => slot.left + slot.width + inset.right + marker.gap,
            false => slot.left - inset.left - marker.gap - marker.text.width,
        };
        label(tree, &marker.text, x, self.baseline(0), None)
    }
}

fn label(tree: &BoxTree, text: &Text, x: f32, baseline: f32, inline: Option<BoxId>) -> TextRun {
    let origin = RunOrigin::new(x.into(), baseline.into());
    let mut run = TextRun::new(text.owner, &tree[text.style].text, origin, text.width);
    run.inline = inline;
    run.push(text.glyphs.clone(), 0.0);
    run
}
