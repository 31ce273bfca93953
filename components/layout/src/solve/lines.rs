//! Breaks inline content into lines, around floats (CSS 2, 9.4.2 and 9.5).

use taffy::{
    AvailableSpace, Baselines, BlockContext, BlockFormattingContext, Clear, LayoutInput,
    LayoutOutput, Point, ResolveOrZero, Size,
};

use super::cache::wants_only_width;
use super::line::{Piece, Slot};
use super::{Solver, request};
use crate::tree::{BoxId, Formatting, Item, ItemKind, Lines};

/// Content that is no more than this too wide still fits, since widths come from sums in `f32`.
const TOLERANCE: f32 = 1.0 / 128.0;

fn is_break(item: &Item) -> bool {
    matches!(item.kind, ItemKind::Break { .. })
}

/// The runs that no line break divides.
fn unbreakable(pieces: &[Piece]) -> impl Iterator<Item = &[Piece]> {
    pieces.chunk_by(|before, after| !is_break(&before.item) && !after.item.may_start_line)
}

/// The width of the content of a line so far.
#[derive(Clone, Copy, Default)]
struct Advance {
    total: f32,
    /// A space at the end, which is dropped if the line ends here.
    trailing: f32,
    has_content: bool,
}

impl Advance {
    fn with(mut self, pieces: &[Piece]) -> Self {
        for piece in pieces {
            self.total += piece.advance();
            match piece.item.kind {
                ItemKind::Space { width } => self.trailing = width,
                ItemKind::Word { .. } | ItemKind::Atomic(_) => {
                    (self.trailing, self.has_content) = (0.0, true)
                }
                _ => {}
            }
        }
        self
    }

    fn width(self) -> f32 {
        self.total - self.trailing
    }
}

/// Lines in the making.
struct Breaker<'p, 'c> {
    id: BoxId,
    width: f32,
    floats: &'p mut BlockContext<'c>,
    line: Vec<Piece>,
    advance: Advance,
    indent: f32,
    /// Floats that did not fit beside the line, and go below it.
    waiting: Vec<Piece>,
    top: f32,
    baselines: Baselines,
}

impl Solver<'_> {
    pub(super) fn lines(
        &mut self,
        id: BoxId,
        lines: &Lines,
        input: LayoutInput,
        floats: Option<&mut BlockContext>,
    ) -> LayoutOutput {
        let width =
            input.known_dimensions.width.unwrap_or_else(|| self.intrinsic_width(id, lines, &input));
        if wants_only_width(&input) {
            return LayoutOutput::from_outer_size(Size { width, height: 0.0 });
        }
        let basis = Size { width: Some(width), height: input.parent_size.height };
        let pieces: Vec<_> = lines.items.iter().map(|&item| self.piece(item, basis)).collect();
        let mut own_context = BlockFormattingContext::new();
        let mut output = match floats {
            Some(floats) => self.break_lines(id, lines, &pieces, width, floats),
            None => {
                let mut floats = own_context.root_block_context();
                floats.set_width(width);
                self.break_lines(id, lines, &pieces, width, &mut floats)
            }
        };
        output.size = input.known_dimensions.unwrap_or(output.size);
        output
    }

    fn indent(&self, id: BoxId, lines: &Lines, width: Option<f32>) -> f32 {
        if lines.is_first {
            self.tree.style(id).text.indent.resolve_or_zero(width, self.calc())
        } else {
            0.0
        }
    }

    /// The min-content or max-content width.
    fn intrinsic_width(&mut self, id: BoxId, lines: &Lines, input: &LayoutInput) -> f32 {
        let (constraint, height) = (input.available_space.width, input.parent_size.height);
        let pieces: Vec<_> = lines
            .items
            .iter()
            .map(|&item| self.intrinsic_piece(item, constraint, height))
            .collect();
        let always_breaks = constraint == AvailableSpace::MinContent;
        let mut advance = Advance { total: self.indent(id, lines, None), ..Advance::default() };
        let mut widest = 0.0f32;
        for run in unbreakable(&pieces) {
            advance = advance.with(run);
            for float in run.iter().filter(|piece| matches!(piece.item.kind, ItemKind::Float(_))) {
                widest = widest.max(float.size.width);
                advance.total += if always_breaks { 0.0 } else { float.size.width };
            }
            widest = widest.max(advance.width());
            if always_breaks && advance.has_content
                || run.last().is_some_and(|piece| is_break(&piece.item))
            {
                advance = Advance::default();
            }
        }
        widest
    }

    fn intrinsic_piece(
        &mut self,
        item: Item,
        constraint: AvailableSpace,
        height: Option<f32>,
    ) -> Piece {
        match item.kind {
            ItemKind::Atomic(id) | ItemKind::Float(id) => {
                Piece::new(item, self.contribution(id, constraint, height))
            }
            _ => self.piece(item, Size::NONE),
        }
    }

    fn piece(&mut self, item: Item, basis: Size<Option<f32>>) -> Piece {
        match item.kind {
            ItemKind::Word { width, .. } | ItemKind::Space { width } => Piece::new(item, width),
            ItemKind::Break { .. } | ItemKind::OutOfFlow(_) => Piece::new(item, 0.0),
            ItemKind::Open(id) | ItemKind::Close(id) => {
                let edges = self.edges(id, basis.width);
                let all = edges.margin + edges.inner();
                let is_left = matches!(item.kind, ItemKind::Open(_))
                    != self.tree.style(id).taffy.direction.is_rtl();
                Piece::new(item, if is_left { all.left } else { all.right })
            }
            ItemKind::Atomic(id) | ItemKind::Float(id) => self.atomic_piece(item, id, basis),
        }
    }

    fn atomic_piece(&mut self, item: Item, id: BoxId, basis: Size<Option<f32>>) -> Piece {
        let (style, edges) = (self.tree.style(id), self.edges(id, basis.width));
        let room = (basis.width.unwrap_or(0.0) - edges.margin.horizontal_axis_sum()).max(0.0);
        let mut input =
            request(basis, self.sizing_keyword(id).unwrap_or(AvailableSpace::Definite(room)));
        input.known_dimensions.width = style.taffy.size.width.is_stretch().then_some(room);
        let output = self.answer(id, input, None);
        self.state(id).layout = edges.layout(Point::ZERO, output.size);

        let size = output.size + edges.margin.sum_axes();
        let baseline = match self.tree[id].formatting {
            Formatting::Block if style.is_scroller() => None,
            Formatting::Block => output.baselines.last,
            _ => output.baselines.first,
        };
        Piece {
            item,
            size,
            baseline: baseline.map_or(size.height, |baseline| edges.margin.top + baseline),
        }
    }

    fn break_lines(
        &mut self,
        id: BoxId,
        lines: &Lines,
        pieces: &[Piece],
        width: f32,
        floats: &mut BlockContext,
    ) -> LayoutOutput {
        self.state(id).lines = Some(Box::default());
        let mut breaker = Breaker {
            id,
            width,
            floats,
            line: Vec::new(),
            advance: Advance::default(),
            indent: self.indent(id, lines, Some(width)),
            waiting: Vec::new(),
            top: 0.0,
            baselines: Baselines::NONE,
        };
        unbreakable(pieces).for_each(|run| breaker.add(self, run));
        breaker.end_line(self);
        let mut output = LayoutOutput::from_outer_size(Size { width, height: breaker.top });
        output.baselines = breaker.baselines;
        output.margins_can_collapse_through = breaker.baselines.first.is_none();
        output
    }
}

impl Breaker<'_, '_> {
    /// The room that floats leave for a line at the current position.
    fn slot(&self, solver: &Solver) -> Slot {
        let whole = Slot {
            left: 0.0,
            width: self.width,
            top: self.top,
            indent: self.indent,
            container_width: self.width,
        };
        if !self.floats.has_active_floats(self.top) {
            return whole;
        }
        let height = solver.tree.style(self.id).text.font.line_height();
        let find = |after| self.floats.find_content_slot(self.top, height, Clear::None, after);
        // Taffy searches from the first float on, unless it is told where the last line was.
        let near = find(solver.float_segment.get().checked_sub(1));
        let is_beside = near.segment_id.is_some() && near.y <= self.top + TOLERANCE;
        let free = if is_beside { near } else { find(None) };
        solver.float_segment.set(free.segment_id.unwrap_or(0));
        Slot { left: free.x, width: free.width, ..whole }
    }

    fn fits(&self, solver: &Solver, width: f32) -> bool {
        self.indent + width <= self.slot(solver).width + TOLERANCE
    }

    fn add(&mut self, solver: &mut Solver, run: &[Piece]) {
        if self.advance.has_content && !self.fits(solver, self.advance.with(run).width()) {
            self.end_line(solver);
        }
        let starts_line = !self.advance.has_content;
        for &piece in run {
            self.advance = self.advance.with(&[piece]);
            match piece.item.kind {
                ItemKind::Float(_) => self.add_float(solver, piece),
                _ => self.line.push(piece),
            }
        }
        if starts_line && self.advance.has_content {
            self.sink_until_it_fits(solver);
        }
        if run.last().is_some_and(|piece| is_break(&piece.item)) {
            self.end_line(solver);
        }
    }

    fn sink_until_it_fits(&mut self, solver: &Solver) {
        let mut after = None;
        while self.floats.has_active_floats(self.top) && !self.fits(solver, self.advance.width()) {
            let below = self.floats.find_content_slot(self.top, 0.0, Clear::None, after);
            (self.top, after) = (below.y, below.segment_id);
            if after.is_none() || below.width >= self.width {
                break;
            }
        }
    }

    fn add_float(&mut self, solver: &mut Solver, float: Piece) {
        let fits =
            !self.advance.has_content || self.fits(solver, self.advance.width() + float.size.width);
        if fits && self.waiting.is_empty() {
            self.place_float(solver, float)
        } else {
            self.waiting.push(float)
        }
    }

    fn place_float(&mut self, solver: &mut Solver, float: Piece) {
        if let ItemKind::Float(id) = float.item.kind
            && let style = &solver.tree.style(id).taffy
            && let Some(side) = style.float.float_direction()
        {
            let corner = self.floats.place_floated_box(
                id.0.into(),
                float.size,
                self.top,
                side,
                style.clear,
                false,
            );
            let layout = &mut solver.state(id).layout;
            layout.location =
                Point { x: corner.x + layout.margin.left, y: corner.y + layout.margin.top };
        }
    }

    fn end_line(&mut self, solver: &mut Solver) {
        let slot = self.slot(solver);
        if let Some(placed) = solver.place_line(self.id, &mut self.line, slot) {
            self.baselines.first.get_or_insert(placed.baseline);
            self.baselines.last = Some(placed.baseline);
            (self.top, self.indent) = (placed.bottom, 0.0);
        }
        self.line.clear();
        self.advance = Advance::default();
        for float in std::mem::take(&mut self.waiting) {
            self.place_float(solver, float);
        }
    }
}
