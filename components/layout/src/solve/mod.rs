//! Sizes and places the boxes of a tree.
//!
//! Taffy lays out block, flex and grid containers and calls back for each child. Lines, tables
//! and replaced elements are ours. [`place`] then walks down and fixes every box's coordinates.

mod block;
mod cache;
mod complete;
mod doubt;
mod float_origin;
mod glue;
mod keywords;
mod lines;
mod place;
mod replaced;
mod sizing;
mod state;
mod table;

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use taffy::{
    AvailableSpace, AxisStaticPosition, BlockContext, CalcHandle, DetailedGridInfo,
    DetailedLayoutInfo, LayoutInput, LayoutOutput, Line, Point, RequestedAxis, ResolveOrZero,
    RunMode, Size, SizingMode,
};

use super::tree::{BoxId, BoxTree, Formatting};
use crate::fragment::{Edges, FragmentTree};
use cache::{Key, wants_only_width};
pub(crate) use lines::round_up;
use state::State;

pub(super) fn solve(mut tree: BoxTree) -> FragmentTree {
    let states = std::iter::repeat_with(State::default).take(tree.len()).collect();
    let memory = keywords::resolve(&mut tree, Memory { states, ..Memory::default() });
    let mut solver = Solver::new(&tree, memory);
    let (mut fragments, subtrees) = place::all(&mut solver);
    fragments.doubts = doubt::trace(&mut solver, &fragments, &subtrees);
    fragments
}

/// A [`Solver`]'s results, kept apart from its borrow of the tree so that the tree can be changed.
#[derive(Default)]
struct Memory {
    states: Vec<State>,
    static_positions: FxHashMap<BoxId, Point<AxisStaticPosition>>,
    grids: FxHashMap<BoxId, DetailedLayoutInfo>,
    table_columns: FxHashMap<BoxId, Rc<[table::Column]>>,
}

struct Solver<'a> {
    tree: &'a BoxTree,
    states: Vec<State>,
    /// The band of floats beside the last line that had any, by taffy's numbering.
    float_segment: Cell<usize>,
    flow: float_origin::BlockFlow,
    last_edges: Rc<Edges>,
    /// Of the out-of-flow boxes, each relative to its parent.
    static_positions: FxHashMap<BoxId, Point<AxisStaticPosition>>,
    grids: FxHashMap<BoxId, DetailedLayoutInfo>,
    /// The innermost flex container that is being laid out, with the width of its content box.
    flex_container: Option<(BoxId, f32)>,
    table_columns: FxHashMap<BoxId, Rc<[table::Column]>>,
    /// For tables with captions, the top and bottom of the rest.
    table_grids: FxHashMap<BoxId, (f32, f32)>,
}

/// A request for the full layout of a box that sizes itself.
fn request(parent_size: Size<Option<f32>>, available_width: AvailableSpace) -> LayoutInput {
    LayoutInput {
        run_mode: RunMode::PerformLayout,
        sizing_mode: SizingMode::InherentSize,
        axis: RequestedAxis::Both,
        known_dimensions: Size::NONE,
        known_dimensions_are_definite: Size { width: true, height: true },
        parent_size,
        available_space: Size { width: available_width, height: AvailableSpace::MaxContent },
        vertical_margins_are_collapsible: Line::FALSE,
    }
}

impl<'a> Solver<'a> {
    fn new(tree: &'a BoxTree, memory: Memory) -> Self {
        let Memory { states, static_positions, grids, table_columns } = memory;
        Self {
            tree,
            states,
            float_segment: Cell::new(0),
            flow: float_origin::BlockFlow::NONE,
            last_edges: Rc::default(),
            static_positions,
            grids,
            flex_container: None,
            table_columns,
            table_grids: FxHashMap::default(),
        }
    }

    fn into_memory(self) -> Memory {
        let Self { states, static_positions, grids, table_columns, .. } = self;
        Memory { states, static_positions, grids, table_columns }
    }

    fn grid_info(&self, id: BoxId) -> Option<&DetailedGridInfo> {
        match self.grids.get(&id)? {
            DetailedLayoutInfo::Grid(grid) => Some(grid),
            _ => None,
        }
    }

    fn calc(&self) -> impl Fn(CalcHandle, f32) -> f32 + Copy + use<'a> {
        let percentages = &self.tree.percentages;
        move |handle, basis| percentages.resolve(handle, basis)
    }

    fn edges(&self, id: BoxId, basis: Option<f32>) -> Edges {
        let (style, calc) = (&self.tree.style(id).taffy, self.calc());
        Edges {
            margin: style.margin.resolve_or_zero(basis, calc),
            border: style.border.resolve_or_zero(basis, calc),
            padding: style.padding.resolve_or_zero(basis, calc),
        }
    }

    /// The width of a box's border box under a constraint.
    fn width(&mut self, id: BoxId, input: LayoutInput, available: AvailableSpace) -> f32 {
        let input = LayoutInput {
            run_mode: RunMode::ComputeSize,
            axis: RequestedAxis::Horizontal,
            available_space: Size { width: available, ..input.available_space },
            ..input
        };
        self.answer(id, input, None).size.width
    }

    /// Answers a parent's request, from the cache where it can.
    fn answer(
        &mut self,
        id: BoxId,
        input: LayoutInput,
        floats: Option<&mut BlockContext>,
    ) -> LayoutOutput {
        let input = self.complete(id, input);
        if let Some(width) = input.known_dimensions.width.filter(|_| wants_only_width(&input)) {
            return LayoutOutput::from_outer_size(Size { width, height: 0.0 });
        }
        let meets_floats =
            floats.as_ref().is_some_and(|floats| floats.has_floats() || self.tree[id].has_floats);
        let output = if meets_floats || !wants_only_width(&input) && self.is_asked_once(id) {
            self.state(id).cache.pass_by(&input);
            self.run(id, input, floats)
        } else {
            self.cached(id, input, floats)
        };
        if input.run_mode == RunMode::PerformLayout {
            let state = self.state(id);
            state.has_height_basis = input.parent_size.height.is_some();
            state.baselines = Some(output.baselines);
        }
        output
    }

    /// Whether a box is laid out once for each layout of its parent, and holds no box that it could
    /// ask twice. That is so for a cell of plain text and for any cell's lines. Tables can be huge,
    /// so their answers are not kept.
    fn is_asked_once(&self, id: BoxId) -> bool {
        let tree = self.tree;
        let is_cell = |id: BoxId| tree[id].display == swivel_style::Display::TableCell;
        let is_lines = |id: BoxId| matches!(tree[id].formatting, Formatting::Lines(_));
        is_lines(id) && is_cell(tree[id].parent)
            || is_cell(id)
                && tree[id]
                    .children
                    .iter()
                    .all(|&child| is_lines(child) && tree[child].children.is_empty())
    }

    fn cached(
        &mut self,
        id: BoxId,
        input: LayoutInput,
        floats: Option<&mut BlockContext>,
    ) -> LayoutOutput {
        let key = Key::new(self.tree, id, input);
        if let Some(output) = self.state(id).cache.get(&key) {
            return output;
        }
        if let Some(output) = self.state(id).cache.stand_in(&key) {
            self.state(id).was_cut_short = true;
            return output;
        }
        let output = self.run(id, input, floats);
        self.state(id).cache.insert(key, &output);
        output
    }

    /// Makes the layouts of a box's children those of its last request, which a cache may have answered.
    fn settle(&mut self, id: BoxId) {
        if let Some(input) = self.state(id).cache.unsettled() {
            self.run(id, input, None);
        }
    }

    fn run(
        &mut self,
        id: BoxId,
        mut input: LayoutInput,
        floats: Option<&mut BlockContext>,
    ) -> LayoutOutput {
        let tree = self.tree;

        if tree.is_quirks_mode || matches!(tree[id].formatting, Formatting::Lines(_)) {
            self.state(id).percentage_height = self.passed_on_height(id, &input);
        }
        if !wants_only_width(&input)
            && let Some(height) = self.height_from_ratio(id, &input)
        {
            input.known_dimensions.height = Some(height);
            input.known_dimensions_are_definite.height = true;
        }
        let mut output = self.apply_algorithm(id, input, floats);
        // Passing these up to their containing blocks, as taffy would, takes quadratic time.
        for candidate in &output.oof_candidates.take() {
            self.static_positions.insert(candidate.node.into(), candidate.static_position);
        }
        output
    }

    fn apply_algorithm(
        &mut self,
        id: BoxId,
        input: LayoutInput,
        floats: Option<&mut BlockContext>,
    ) -> LayoutOutput {
        let tree = self.tree;
        match &tree[id].formatting {
            Formatting::Block | Formatting::Flex if wants_only_width(&input) => {
                LayoutOutput::from_outer_size(Size {
                    width: self.container_width(id, &input),
                    height: 0.0,
                })
            }
            Formatting::Block => self.block(id, input, floats),
            Formatting::Flex => {
                let input = self.with_column_height(id, input);
                let inner = self.limits(id, &input).given(&input).width;
                let outer =
                    std::mem::replace(&mut self.flex_container, inner.map(|width| (id, width)));
                let output = taffy::compute_flexbox_layout(self, id.into(), input);
                self.flex_container = outer;
                output
            }
            Formatting::Grid => taffy::compute_grid_layout(self, id.into(), input),
            Formatting::Lines(lines) => self.lines(id, lines, input, floats),
            Formatting::Table(table) => self.table(id, table, input),
            Formatting::Replaced(natural) => self.replaced(id, natural, input),
            Formatting::Inline | Formatting::TablePart => LayoutOutput::HIDDEN,
        }
    }
}
