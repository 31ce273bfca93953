//! Fills lines one after another, in the room that floats leave.
//!
//! <https://drafts.csswg.org/css2/#floats>

use swivel_properties::text::TextWrapStyle;
use taffy::{Baselines, BlockContext, Clear, LayoutOutput, Point, Size};

use super::balance::Paragraph;
use super::horizontal::Slot;
use super::line::Line;
use super::piece::{Advance, Piece, TOLERANCE, Wrap, end_after_break};
use crate::fragment::LineLayout;
use crate::inline::{ItemKind, Lines, Marker};
use crate::solve::Solver;
use crate::tree::BoxId;

pub(super) struct Breaker<'p, 'a, 'c> {
    id: BoxId,
    lines: &'a Lines,
    pieces: &'p [Piece<'a>],
    width: f32,
    floats: &'p mut BlockContext<'c>,
    /// The floats before this position have been placed.
    placed_until: usize,
    /// Where the next lines end, last first, if `text-wrap-style` has settled that.
    planned_ends: Vec<usize>,
    /// That of the next line.
    indent: f32,
    top: f32,
}

/// What fits on a line.
struct Filled {
    /// The position of the first piece of the next line.
    end: usize,
    overflows: bool,
}

impl<'p, 'a, 'c> Breaker<'p, 'a, 'c> {
    pub(super) fn new(
        id: BoxId,
        lines: &'a Lines,
        pieces: &'p [Piece<'a>],
        width: f32,
        indent: f32,
        floats: &'p mut BlockContext<'c>,
    ) -> Self {
        let planned_ends = Vec::new();
        Self { id, lines, pieces, width, floats, placed_until: 0, planned_ends, indent, top: 0.0 }
    }

    pub(super) fn run(mut self, solver: &mut Solver<'a>) -> LayoutOutput {
        let (mut layout, mut baselines) = (LineLayout::default(), Baselines::NONE);
        let (mut start, mut markers) = (0, &self.lines.markers[..]);
        while start < self.pieces.len() || !markers.is_empty() {
            if self.planned_ends.is_empty() {
                self.plan(solver, start);
            }
            let (line, slot, end) = self.next_line(solver, start, markers);
            self.planned_ends.pop();
            line.place(solver, slot, &mut layout);
            if let Some(extent) =
                line.extent.filter(|_| !markers.first().is_some_and(|it| it.is_alone))
            {
                baselines.first.get_or_insert(slot.top + extent.above);
                baselines.last = Some(slot.top + extent.above);
                (self.top, self.indent) = (slot.top + extent.height(), 0.0);
            }
            self.place_floats_until(solver, end);
            self.clear_after(solver, start..end);
            (start, markers) = (end, &[]);
        }
        layout.shrink_to_fit();
        solver.state(self.id).lines = Some(Box::new(layout));
        let mut output =
            LayoutOutput::from_outer_size(Size { width: self.width, height: self.top });
        output.baselines = baselines;
        output.margins_can_collapse_through = baselines.first.is_none();
        output
    }

    /// Moves down past floats until the line that starts at `start` fits beside those that remain.
    fn next_line(
        &mut self,
        solver: &mut Solver<'a>,
        start: usize,
        markers: &'a [Marker],
    ) -> (Line<'a>, Slot, usize) {
        let mut height = 0.0;
        loop {
            let Filled { end, overflows } = self.fill(solver, start, height);
            let slot = self.slot(solver, height);
            if overflows
                && slot.width < self.width
                && let Some(top) = self.next_float_edge(solver)
            {
                (self.top, height) = (top, 0.0);
                continue;
            }
            let wraps =
                end < self.pieces.len() && !self.pieces[start..end].iter().any(Piece::is_break);
            let line = Line::new(
                solver,
                self.id,
                self.lines,
                &self.pieces[start..end],
                wraps,
                slot,
                markers,
            );
            // A float that starts further down may still reach the line.
            let own_height = line.extent.map_or(0.0, |extent| extent.height());
            if own_height <= height || self.slot(solver, own_height).width >= slot.width {
                return (line, slot, end);
            }
            height = own_height;
        }
    }

    /// Takes pieces from `start` on for as long as they fit, and places the floats among them that do.
    fn fill(&mut self, solver: &mut Solver, start: usize, height: f32) -> Filled {
        let (tree, pieces) = (solver.tree, self.pieces);
        let mut room = self.slot(solver, height).width + TOLERANCE;
        let (mut advance, mut defers_floats) = (Advance::new(self.indent), false);
        let (mut last_wrap, mut last_emergency, mut end) = (None, None, pieces.len());
        for (index, piece) in pieces.iter().enumerate().skip(start) {
            if self.planned_ends.last() == Some(&index) {
                return Filled { end: index, overflows: false };
            }
            if piece.wrap != Wrap::No && advance.has_content {
                if advance.width_at_wrap(tree, &pieces[start..index]) <= room + advance.slack() {
                    *(if piece.wrap == Wrap::Yes { &mut last_wrap } else { &mut last_emergency }) =
                        Some(index);
                } else if advance.width() > room || last_wrap.or(last_emergency).is_none() {
                    let earlier = last_wrap.or(last_emergency);
                    return Filled { end: earlier.unwrap_or(index), overflows: earlier.is_none() };
                }
            }
            advance.add(tree, piece);
            if matches!(piece.item.kind, ItemKind::Float(_)) && index >= self.placed_until {
                defers_floats |= advance.has_content && advance.width() + piece.width > room;
                if !defers_floats {
                    self.place_floats_until(solver, index + 1);
                    room = self.slot(solver, height).width + TOLERANCE;
                }
            } else if piece.is_break() {
                end = end_after_break(pieces, index);
                break;
            }
        }
        let overflows = advance.has_content && advance.width() > room + advance.slack();
        let earlier = last_wrap.or(last_emergency).filter(|_| overflows);
        Filled { end: earlier.unwrap_or(end), overflows: overflows && earlier.is_none() }
    }

    /// Settles the lines from `start` to the next forced break, if they are to be evened out.
    fn plan(&mut self, solver: &mut Solver<'a>, start: usize) {
        let (tree, pieces, width, indent) = (solver.tree, self.pieces, self.width, self.indent);
        let style = tree.style(self.id).text.wrap_style;
        if !matches!(style, TextWrapStyle::Balance | TextWrapStyle::Pretty)
            || tree[self.id].has_floats
            || self.floats.has_active_floats(self.top)
        {
            return;
        }
        let (mut bounds, mut next) = (vec![start], start);
        while next < pieces.len() {
            let line = next..self.fill(solver, next, 0.0).end;
            (next, self.indent) = (line.end, 0.0);
            bounds.push(next);
            if pieces[line].iter().any(Piece::is_break) {
                break;
            }
        }
        self.indent = indent;
        self.planned_ends = Paragraph { tree, pieces, bounds, width, indent }.improve(style);
        self.planned_ends.reverse();
    }

    /// The room that floats leave for a line of this height at the current position.
    fn slot(&self, solver: &Solver, height: f32) -> Slot {
        let Self { width, top, indent, .. } = *self;
        let whole = Slot { left: 0.0, width, top, indent, container_width: width };
        if !self.floats.has_active_floats(top) {
            return whole;
        }
        let find = |after| self.floats.find_content_slot(top, height, Clear::None, after);
        // Taffy searches from the first float on, unless it is told where the last line was.
        let near = find(solver.float_segment.get().checked_sub(1));
        let free = if near.segment_id.is_some() && near.y <= top { near } else { find(None) };
        solver.float_segment.set(free.segment_id.unwrap_or(0));
        if free.y >= top + height.max(TOLERANCE) {
            return whole;
        }
        Slot { left: free.x, width: free.width.max(0.0), ..whole }
    }

    /// The next position further down at which a float starts or ends.
    fn next_float_edge(&self, solver: &Solver) -> Option<f32> {
        let mut segment = solver.float_segment.get();
        loop {
            let below = self.floats.find_content_slot(self.top, 0.0, Clear::None, Some(segment));
            if below.y > self.top {
                return Some(below.y);
            }
            segment = below.segment_id?;
        }
    }

    fn place_floats_until(&mut self, solver: &mut Solver, end: usize) {
        for piece in self.pieces.get(self.placed_until..end).unwrap_or_default() {
            if let ItemKind::Float(id) = piece.item.kind
                && let style = &solver.tree.style(id).taffy
                && let Some(side) = style.float.float_direction()
            {
                let size = Size { width: piece.width, height: piece.height };
                let corner = self.floats.place_floated_box(
                    id.0.into(),
                    size,
                    self.top,
                    side,
                    style.clear,
                    false,
                );
                let layout = &mut solver.state(id).layout;
                layout.location = Point {
                    x: corner.x + layout.edges().margin.left,
                    y: corner.y + layout.edges().margin.top,
                };
            }
        }
        self.placed_until = self.placed_until.max(end);
    }

    /// Moves below the floats that the `br` of a line clears.
    fn clear_after(&mut self, solver: &Solver, line: std::ops::Range<usize>) {
        for piece in &self.pieces[line] {
            if let ItemKind::Break(Some(br)) = piece.item.kind
                && let Some(bottom) =
                    self.floats.cleared_threshold(solver.tree.style(br).taffy.clear)
            {
                self.top = self.top.max(bottom);
            }
        }
    }
}
