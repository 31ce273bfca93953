//! Lays out inline content in lines.
//!
//! <https://drafts.csswg.org/css2/#inline-formatting>
//!
//! [`breaker`] decides what goes on each line. [`line`] turns that into a tree of boxes, which
//! [`vertical`] aligns across the line and [`horizontal`] along it. [`pen`] writes the result down.

mod balance;
mod breaker;
mod clamp;
mod horizontal;
mod line;
mod pen;
mod piece;
mod vertical;

use swivel_properties::text::OverflowWrap;
use taffy::{
    AvailableSpace, BlockContext, BlockFormattingContext, Clear, Float, LayoutInput, LayoutOutput,
    Point, ResolveOrZero, Size,
};

pub(crate) use piece::round_up;

use super::cache::wants_only_width;
use super::{Solver, request};
use crate::inline::{Item, ItemKind, Lines};
use crate::tree::{BoxId, Formatting};
use breaker::Breaker;
use piece::{Advance, Piece, Wrap, end_after_break, split_long_words};

impl<'a> Solver<'a> {
    pub(super) fn lines(
        &mut self,
        id: BoxId,
        lines: &'a Lines,
        input: LayoutInput,
        floats: Option<&mut BlockContext>,
    ) -> LayoutOutput {
        let width =
            input.known_dimensions.width.unwrap_or_else(|| self.intrinsic_width(id, lines, &input));
        if wants_only_width(&input) {
            return LayoutOutput::from_outer_size(Size { width, height: 0.0 });
        }
        let basis = Size { width: Some(width), height: input.parent_size.height };
        let mut pieces: Vec<_> = lines.items.iter().map(|item| self.piece(item, basis)).collect();
        let indent = self.indent(id, lines, Some(width));
        let splittable = [OverflowWrap::BreakWord, OverflowWrap::Anywhere];
        let is_beside_floats =
            self.tree[id].has_floats || floats.as_ref().is_some_and(|it| it.has_active_floats(0.0));
        let room = if is_beside_floats { 0.0 } else { width - indent.max(0.0) };
        split_long_words(self.tree, &mut pieces, room, &splittable, Wrap::Emergency);

        let mut break_lines = |floats: &mut BlockContext| {
            Breaker::new(id, lines, &pieces, width, indent, floats).run(self)
        };
        let mut output = match floats {
            Some(floats) => break_lines(floats),
            None => {
                let mut own_context = BlockFormattingContext::new();
                let mut floats = own_context.root_block_context();
                floats.set_width(width);
                break_lines(&mut floats)
            }
        };
        output.size = input.known_dimensions.unwrap_or(output.size);
        output
    }

    fn indent(&self, id: BoxId, lines: &Lines, width: Option<f32>) -> f32 {
        let indent =
            self.tree.style(id).text.indent.resolve_or_zero(width.or(Some(0.0)), self.calc());
        if lines.is_first { indent } else { 0.0 }
    }

    /// The min-content or max-content width.
    ///
    /// <https://drafts.csswg.org/css-sizing-3/#intrinsic-sizes>
    fn intrinsic_width(&mut self, id: BoxId, lines: &'a Lines, input: &LayoutInput) -> f32 {
        let (tree, constraint) = (self.tree, input.available_space.width);
        let measure = |item: &'a Item| match item.kind {
            ItemKind::Atomic(id) | ItemKind::Float(id) => {
                Piece::new(item, self.contribution(id, constraint, input.parent_size.height))
            }
            _ => self.piece(item, Size { width: Some(0.0), height: None }),
        };
        let mut pieces: Vec<_> = lines.items.iter().map(measure).collect();
        let always_wraps = constraint == AvailableSpace::MinContent;
        if always_wraps {
            split_long_words(tree, &mut pieces, 0.0, &[OverflowWrap::Anywhere], Wrap::Yes);
        }
        let mut advance = Advance::new(self.indent(id, lines, None));
        // The floats on the left and on the right of the line.
        let (mut widest, mut floats) = (0.0f32, [0.0f32; 2]);
        let with_floats = |advance: Advance, [left, right]: [f32; 2]| {
            if always_wraps { advance.width() } else { advance.width_with_hanging() + left + right }
        };
        let mut line_end = 0;
        for (index, piece) in pieces.iter().enumerate() {
            if always_wraps && piece.wrap == Wrap::Yes && advance.has_content {
                widest = widest.max(advance.width_at_wrap(tree, &pieces[..index]));
                advance = Advance::default();
            }
            advance.add(tree, piece);
            if let ItemKind::Float(float) = piece.item.kind {
                let style = &tree.style(float).taffy;
                widest = widest.max(with_floats(advance, floats)).max(piece.width);
                for (width, side) in floats.iter_mut().zip([Clear::Left, Clear::Right]) {
                    *width = if [side, Clear::Both].contains(&style.clear) { 0.0 } else { *width };
                }
                floats[usize::from(style.float == Float::Right)] += piece.width.max(0.0);
            } else if piece.is_break() {
                line_end = end_after_break(&pieces, index);
            }
            if index + 1 == line_end {
                widest = widest.max(with_floats(advance, floats));
                (advance, floats) = (Advance::default(), [0.0; 2]);
            }
        }
        widest.max(with_floats(advance, floats))
    }

    fn piece(&mut self, item: &'a Item, basis: Size<Option<f32>>) -> Piece<'a> {
        match item.kind {
            ItemKind::Text(ref text) => Piece::new(item, text.width),
            ItemKind::Break(_) | ItemKind::WordBreak | ItemKind::OutOfFlow(_) => {
                Piece::new(item, 0.0)
            }
            ItemKind::Open(id) | ItemKind::Close(id) => {
                let edges = self.edges(id, basis.width);
                let all = edges.margin + edges.inner();
                let is_left =
                    matches!(item.kind, ItemKind::Open(_)) != self.tree.style(id).text.is_rtl;
                Piece::new(item, if is_left { all.left } else { all.right })
            }
            ItemKind::Atomic(id) | ItemKind::Float(id) => self.atomic_piece(item, id, basis),
        }
    }

    fn atomic_piece(&mut self, item: &'a Item, id: BoxId, basis: Size<Option<f32>>) -> Piece<'a> {
        let (style, edges) = (self.tree.style(id), self.edges(id, basis.width));
        let room = (basis.width.unwrap_or(0.0) - edges.margin.horizontal_axis_sum()).max(0.0);
        let mut input =
            request(basis, self.sizing_keyword(id).unwrap_or(AvailableSpace::Definite(room)));
        input.known_dimensions.width = style.taffy.size.width.is_stretch().then_some(room);
        let output = self.answer(id, input, None);
        self.set_placement(id, Point::ZERO, output.size, edges);

        let size = output.size + edges.margin.sum_axes();
        let baseline = match self.tree[id].formatting {
            Formatting::Block if style.is_scroller() => None,
            Formatting::Block => output.baselines.last,
            _ => output.baselines.first,
        };
        let mut piece = Piece::new(item, size.width);
        piece.height = size.height;
        piece.baseline = baseline.map_or(size.height, |baseline| edges.margin.top + baseline);
        piece
    }
}
