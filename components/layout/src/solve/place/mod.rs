//! Walks down the laid-out tree and gives every box its coordinates, positioned boxes included.

mod offsets;

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use swivel_style::geometry::CssBox;
use swivel_values::euclid::default::Vector2D;
use swivel_values::{Point, Rect, Size};
use taffy::{
    AvailableSpace, ContainingBlockClaims, MaybeResolve, OofCandidate, OofCandidates,
    OofPositioningArea, Position,
};

use super::{Solver, request};
use crate::snap;
use crate::tree::{BoxId, ItemKind, Kind, Lines, SvgViewport};

type Vector = Vector2D<f64>;

pub(super) fn all(solver: &mut Solver) -> Vec<CssBox> {
    let tree = solver.tree;
    let mut placer = Placer {
        solver,
        boxes: vec![CssBox::default(); tree.len()],
        shifts: vec![Vector::zero(); tree.len()],
        out_of_flow: VecDeque::new(),
        content_ends: FxHashMap::default(),
    };
    for &(root, viewport) in &tree.roots {
        placer.place_root(root, viewport);
        // Each waits until its containing block, which may be inline, is complete.
        while let Some(id) = placer.out_of_flow.pop_front() {
            placer.place_out_of_flow(id);
        }
    }
    placer.boxes
}

struct Placer<'s, 'a> {
    solver: &'s mut Solver<'a>,
    boxes: Vec<CssBox>,
    /// How far relative positioning moves each inline box, with what is in it.
    shifts: Vec<Vector>,
    out_of_flow: VecDeque<BoxId>,
    /// Where the content of a scroll container ends, once a sticky box has asked.
    content_ends: FxHashMap<usize, Point>,
}

fn vector(point: taffy::Point<f32>) -> Vector {
    Vector::new(point.x.into(), point.y.into())
}

fn taffy_point(vector: Vector) -> taffy::Point<f32> {
    taffy::Point { x: vector.x as f32, y: vector.y as f32 }
}

fn taffy_size(size: Size) -> taffy::Size<f32> {
    taffy::Size { width: size.width as f32, height: size.height as f32 }
}

fn inset(rect: Rect, by: taffy::Rect<f32>) -> Rect {
    let taken = by.sum_axes();
    Rect::new(
        rect.origin + Vector::new(by.left.into(), by.top.into()),
        rect.size - Size::new(taken.width.into(), taken.height.into()),
    )
}

impl Placer<'_, '_> {
    fn origin(&self, id: BoxId) -> Point {
        self.boxes[id.index()].border_box().origin
    }

    fn inline_shift(&self, id: BoxId) -> Vector {
        self.solver.tree[id]
            .ancestors
            .inline
            .map_or(Vector::zero(), |inline| self.shifts[inline.index()])
    }

    fn place_root(&mut self, id: BoxId, viewport: SvgViewport) {
        let viewport = match viewport {
            SvgViewport::Sized(size) => size,
            SvgViewport::ContentOf(svg) => taffy_size(self.boxes[svg.index()].content_box().size),
        };
        let size =
            self.solver.tree.style(id).taffy.size.maybe_resolve(viewport, self.solver.calc());
        let mut input = request(taffy::Size::NONE, AvailableSpace::MaxContent);
        input.known_dimensions = size.or(taffy::Size::ZERO.map(Some));
        self.solver.state(id).layout.size = self.solver.answer(id, input, None).size;
        self.place_subtree(id, Point::zero());
    }

    fn place_out_of_flow(&mut self, id: BoxId) {
        let tree = self.solver.tree;
        let Some(static_position) = self.solver.state(id).static_position.take() else { return };
        let (position, ancestors) = (tree.style(id).taffy.position, tree[id].ancestors);
        let container = if position == Position::Fixed {
            ancestors.contains_fixed
        } else {
            ancestors.contains_absolute
        };
        let origin = self.origin(container);
        let mut candidates = OofCandidates::new();
        candidates.push(OofCandidate {
            node: id.into(),
            order: 0,
            position,
            static_position: *static_position,
        });
        candidates
            .translate(taffy_point(self.origin(tree[id].parent) + self.inline_shift(id) - origin));

        let padding_box = self.boxes[container.index()].padding_box();
        let area = OofPositioningArea {
            size: taffy_size(padding_box.size),
            offset: taffy_point(padding_box.origin - origin),
        };
        let (direction, claims) =
            (tree.style(container).taffy.direction, ContainingBlockClaims::ALL);
        taffy::compute_oof_layout_for_area(
            self.solver,
            container.into(),
            candidates.as_slice(),
            area,
            direction,
            claims,
        );
        let location = vector(self.solver.state(id).layout.location);
        self.place_subtree(id, origin + location);
    }

    /// Places a box and, in document order, all that is in flow inside it.
    fn place_subtree(&mut self, top: BoxId, origin: Point) {
        let tree = self.solver.tree;
        let mut pending = vec![top];
        while let Some(id) = pending.pop() {
            if id != top && tree.style(id).is_out_of_flow() {
                self.out_of_flow.push_back(id);
                continue;
            }
            self.solver.settle(id);
            let origin = if id == top { origin } else { self.origin_in_flow(id) };
            let size =
                self.solver.state(id).layout.size.map(|length| f64::from(snap(length.into())));
            self.set(
                id,
                self.with_slack(id, Rect::new(origin, Size::new(size.width, size.height))),
            );
            match &tree[id].kind {
                Kind::Lines(lines) => self.place_inlines(id, lines),
                _ if self.is_block_in_inline(id) => self.extend_inline_around(id),
                _ => {}
            }
            pending.extend(tree[id].children.iter().rev());
        }
    }

    fn set(&mut self, id: BoxId, mut border_box: Rect) {
        let measured = self.solver.tree[id].measured.as_deref();
        border_box.size = measured.map_or(border_box.size, |measured| measured.size);
        let layout = &self.solver.states[id.index()].layout;
        let padding_box = inset(border_box, layout.border);
        let content_box = match measured.and_then(|measured| measured.content_box) {
            Some(content_box) => content_box.translate(border_box.origin.to_vector()),
            None => inset(padding_box, layout.padding),
        };
        self.boxes[id.index()] =
            CssBox::new(border_box).with_padding_box(padding_box).with_content_box(content_box);
    }

    /// Disturbs what a layout that we lack would decide, so that it counts as an estimate.
    fn with_slack(&self, id: BoxId, mut rect: Rect) -> Rect {
        let tree = self.solver.tree;
        let (style, is_inside) = (tree.style(id), tree[id].ancestors.is_unsupported);
        if is_inside || style.is_unsupported {
            let slack = f64::from(tree.guess.slack());
            let size = style
                .taffy
                .size
                .map(|size| if is_inside && size.into_option().is_some() { 0.0 } else { slack });
            rect.origin += Vector::splat(if is_inside { slack } else { 0.0 });
            rect.size += Size::new(size.width, size.height);
        }
        rect
    }

    fn place_inlines(&mut self, id: BoxId, lines: &Lines) {
        for item in &lines.items {
            if let ItemKind::Open(inline) = item.kind {
                self.shifts[inline.index()] = self.inline_shift(inline)
                    + self.relative_offset(
                        inline,
                        id,
                        self.solver.states[id.index()].percentage_height,
                    );
            }
        }
        for (inline, fragment) in std::mem::take(&mut self.solver.state(id).fragments) {
            let corners = [(fragment.left, fragment.top), (fragment.right, fragment.bottom)];
            let rect = Rect::from_points(corners.map(|(x, y)| Point::new(x.into(), y.into())));
            self.extend(
                inline,
                rect.translate(self.origin(id).to_vector() + self.shifts[inline.index()]),
            );
        }
    }

    fn is_block_in_inline(&self, id: BoxId) -> bool {
        let (tree, style) = (self.solver.tree, self.solver.tree.style(id));
        let is_in_block = matches!(tree[tree[id].parent].kind, Kind::Block);
        tree[id].ancestors.inline.is_some()
            && is_in_block
            && !style.is_floated()
            && !style.is_out_of_flow()
    }

    /// An inline box's bounds include the full width of each block in it.
    fn extend_inline_around(&mut self, block: BoxId) {
        /// Bounds the work for each block. Inline boxes further out keep the bounds of their own lines.
        const MAX_NESTING: usize = 16;
        let tree = self.solver.tree;
        let (own, container) = (
            self.boxes[block.index()].border_box(),
            self.boxes[tree[block].parent.index()].content_box(),
        );
        let band = Rect::new(
            Point::new(container.min_x(), own.min_y()),
            Size::new(container.width(), own.height()),
        );
        let inlines = std::iter::successors(tree[block].ancestors.inline, |&inline| {
            tree[inline].ancestors.inline
        });
        inlines.take(MAX_NESTING).for_each(|inline| self.extend(inline, band));
    }

    /// Adds a fragment to the bounds of an inline box. As for client rectangles, empty ones count
    /// only if all are empty.
    fn extend(&mut self, inline: BoxId, fragment: Rect) {
        let bounds = self.boxes[inline.index()].border_box();
        self.set(inline, if bounds.is_empty() { fragment } else { bounds.union(&fragment) });
    }
}
