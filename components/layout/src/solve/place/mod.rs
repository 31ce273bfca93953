//! Walks down the laid-out tree and gives every box its coordinates, positioned boxes included.

mod inlines;
mod offsets;

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use swivel_values::euclid::default::Vector2D;
use swivel_values::{Point, Rect, Size};
use taffy::{
    AvailableSpace, ContainingBlockClaims, MaybeResolve, OofCandidate, OofCandidates,
    OofPositioningArea,
};

use super::{Solver, request};
use crate::fragment::{BoxFragment, Edges, FragmentTree, Node};
use crate::snap;
use crate::tree::{BoxId, Formatting, SvgViewport};

type Vector = Vector2D<f64>;

/// Also returns the roots and the out-of-flow boxes, in the order in which they were placed.
pub(super) fn all(solver: &mut Solver) -> (FragmentTree, Vec<BoxId>) {
    let tree = solver.tree;
    let mut placer = Placer {
        solver,
        fragments: FragmentTree::default(),
        shared_edges: FxHashMap::default(),
        out_of_flow: VecDeque::new(),
        content_ends: FxHashMap::default(),
    };
    placer.fragments.nodes.extend(tree.ids().map(|id| Node::new(tree, id)));
    placer.share(Edges::default());
    let mut subtrees = Vec::new();
    for &(root, viewport) in &tree.roots {
        placer.fragments.nodes[root.index()].parent = root;
        placer.place_root(root, viewport);
        subtrees.push(root);
        // Each waits until its containing block, which may be inline, is complete.
        while let Some(id) = placer.out_of_flow.pop_front() {
            placer.place_out_of_flow(id);
            subtrees.push(id);
        }
    }
    placer.return_marker_room();
    placer.fragments.link();
    (placer.fragments, subtrees)
}

struct Placer<'s, 'a> {
    solver: &'s mut Solver<'a>,
    fragments: FragmentTree,
    /// Positions in the fragment tree's list of edges, by their bits.
    shared_edges: FxHashMap<[[u32; 4]; 3], u32>,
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
    fn fragment(&self, id: BoxId) -> BoxFragment {
        self.fragments.placed(id).whole()
    }

    fn origin(&self, id: BoxId) -> Point {
        self.fragments.nodes[id.index()].origin
    }

    fn content_box(&self, id: BoxId) -> Rect {
        self.fragments.placed(id).css_box().content_box()
    }

    /// How far a box moves with the inline box around it, or with the content of its table cell.
    fn shift(&self, id: BoxId) -> Vector {
        let cell = &self.solver.states[self.solver.tree[id].parent.index()];
        self.inline_shift(id) + Vector::new(0.0, cell.content_shift.into())
    }

    fn inline_shift(&self, id: BoxId) -> Vector {
        let inline = self.solver.tree[id].ancestors.inline;
        inline
            .and_then(|inline| self.fragments.inline_shifts.get(&inline).copied())
            .unwrap_or_default()
    }

    fn place_root(&mut self, id: BoxId, viewport: SvgViewport) {
        let viewport = match viewport {
            SvgViewport::Sized(size) => size,
            SvgViewport::ContentOf(svg) => taffy_size(self.content_box(svg).size),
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
        let Some(static_position) = self.solver.static_positions.remove(&id) else { return };
        let (position, container) =
            (tree.style(id).taffy.position, tree.containing_block_of_out_of_flow(id));
        let origin = self.origin(container);
        let mut candidates = OofCandidates::new();
        candidates.push(OofCandidate { node: id.into(), order: 0, position, static_position });
        candidates.translate(taffy_point(self.origin(tree[id].parent) + self.shift(id) - origin));

        let padding_box = self.fragment(container).padding_box();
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
            let layout = &self.solver.states[id.index()].layout;
            let (size, edges) = (layout.size, layout.edges());
            let size = size.map(|length| f64::from(snap(length.into())));
            self.set(id, Rect::new(origin, Size::new(size.width, size.height)), edges);
            match &tree[id].formatting {
                Formatting::Lines(_) => self.place_lines(id),
                Formatting::Table(_) => self.place_table_grid(id),
                _ => {}
            }
            self.extend_inlines_around(id);
            pending.extend(tree[id].children.iter().rev());
        }
    }

    fn place_table_grid(&mut self, id: BoxId) {
        if let Some(&(top, bottom)) = self.solver.table_grids.get(&id) {
            let size = Size::new(self.fragment(id).border_box().width(), (bottom - top).into());
            self.fragments.table_grids.insert(id, Rect::new(Point::new(0.0, top.into()), size));
        }
    }

    fn set(&mut self, id: BoxId, border_box: Rect, edges: Edges) {
        let (measured, edges) = (self.solver.tree[id].measured.as_deref(), self.share(edges));
        let node = &mut self.fragments.nodes[id.index()];
        (node.origin, node.edges) = (border_box.origin, edges);
        node.size = measured.map_or(border_box.size, |measured| measured.size);
        if let Some(content_box) = measured.and_then(|measured| measured.content_box) {
            self.fragments.measured_content.insert(id, content_box);
        }
    }

    fn share(&mut self, edges: Edges) -> u32 {
        let bits = [edges.margin, edges.border, edges.padding]
            .map(|sides| [sides.left, sides.right, sides.top, sides.bottom].map(f32::to_bits));
        *self.shared_edges.entry(bits).or_insert_with(|| {
            self.fragments.edges.push(edges);
            self.fragments.edges.len() as u32 - 1
        })
    }
}
