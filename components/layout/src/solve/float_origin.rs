//! Tells a block where it lies among the floats.
//!
//! A block's lines flow around floats, so its place must be known before it is laid out. Taffy
//! takes that place from the block's own margins. But margins that its descendants add, margins that
//! it hands to its parent, and automatic margins all move it. The difference is made up here.
//!
//! <https://drafts.csswg.org/css2/#collapsing-margins>

use taffy::{BlockContext, CollapsibleMarginSet, FloatInsets, LayoutInput, LayoutOutput};

use super::Solver;
use crate::tree::{BoxId, Formatting};

/// How far the innermost block container has come with its children.
#[derive(Clone, Copy)]
pub(super) struct BlockFlow {
    container: BoxId,
    /// The margins below the last child that had any height.
    margins: CollapsibleMarginSet,
    /// Whether the next child's top margin collapses with the container's.
    is_at_top: bool,
}

impl BlockFlow {
    pub(super) const NONE: Self =
        Self { container: BoxId(u32::MAX), margins: CollapsibleMarginSet::ZERO, is_at_top: false };
}

impl Solver<'_> {
    pub(super) fn start_flow(&self, id: BoxId, input: &LayoutInput) -> BlockFlow {
        let is_at_top = input.vertical_margins_are_collapsible.start
            && self.is_open_at_top(id, input.parent_size.width);
        BlockFlow { container: id, is_at_top, ..BlockFlow::NONE }
    }

    /// Takes note of a child that has been laid out.
    pub(super) fn advance_flow(&mut self, id: BoxId, input: &LayoutInput, output: &LayoutOutput) {
        let style = self.tree.style(id);
        if self.tree[id].parent != self.flow.container
            || style.is_floated()
            || super::wants_only_width(input)
        {
            return;
        }
        let margin = self.edges(id, input.parent_size.width).margin;
        let bottom = output.bottom_margin.collapse_with_margin(margin.bottom);
        if output.margins_can_collapse_through {
            let top = output.top_margin.collapse_with_margin(margin.top);
            self.flow.margins = self.flow.margins.collapse_with_set(top).collapse_with_set(bottom);
        } else {
            (self.flow.margins, self.flow.is_at_top) = (bottom, false);
        }
    }

    /// Lays out a child that shares its parent's block formatting context.
    pub(super) fn answer_in_flow(
        &mut self,
        id: BoxId,
        input: LayoutInput,
        floats: &mut BlockContext,
    ) -> LayoutOutput {
        let (right, down) = match floats.has_floats() || self.tree[id].has_floats {
            true => {
                (self.automatic_left_margin(id, &input), self.missed_margins(id, &input, floats))
            }
            false => (0.0, 0.0),
        };
        if (right, down) == (0.0, 0.0) {
            return self.answer(id, input, Some(floats));
        }
        let mut moved = floats.sub_context(down, FloatInsets::new(right, -right));
        let output = self.answer(id, input, Some(&mut moved));
        let float_bottom = moved.floated_content_height_contribution();
        floats.add_child_floated_content_height_contribution(float_bottom);
        output
    }

    /// How much further right a block lies than its left margin says.
    fn automatic_left_margin(&self, id: BoxId, input: &LayoutInput) -> f32 {
        let (Some(outer), Some(width)) = (input.parent_size.width, input.known_dimensions.width)
        else {
            return 0.0;
        };
        let free = outer - width - self.edges(id, Some(outer)).margin.horizontal_axis_sum();
        let margin = self.tree.style(id).taffy.margin;
        match (margin.left.is_auto(), margin.right.is_auto()) {
            (true, true) if free > 0.0 => free / 2.0,
            (true, false) if free > 0.0 => free,
            (false, true) if free > 0.0 => 0.0,
            _ if self.tree.style(self.tree[id].parent).taffy.direction.is_rtl() => free,
            _ => 0.0,
        }
    }

    /// How much lower a block lies than its own top margin says.
    fn missed_margins(&self, id: BoxId, input: &LayoutInput, floats: &BlockContext) -> f32 {
        /// Bounds the search through nested and empty blocks.
        const MAX_STEPS: u32 = 64;
        let has_clearance =
            floats.cleared_threshold(self.tree.style(id).taffy.clear).is_some_and(|y| y >= 0.0);
        if has_clearance || self.tree[id].parent != self.flow.container {
            return 0.0;
        }
        let (width, mut margins) = (input.parent_size.width, self.flow.margins);
        let assumed = margins.collapse_with_margin(self.edges(id, width).margin.top).resolve();
        if self.flow.is_at_top {
            return -assumed;
        }
        self.add_top_margins(id, width, &mut margins, &mut { MAX_STEPS });
        margins.resolve() - assumed
    }

    /// Adds the margins that adjoin a box's top edge. Returns whether they go on below it.
    fn add_top_margins(
        &self,
        id: BoxId,
        width: Option<f32>,
        margins: &mut CollapsibleMarginSet,
        steps: &mut u32,
    ) -> bool {
        let (tree, edges) = (self.tree, self.edges(id, width));
        *margins = margins.collapse_with_margin(edges.margin.top);
        if let Formatting::Lines(lines) = &tree[id].formatting {
            return !lines.has_content();
        }
        if !self.is_open_at_top(id, width) {
            return false;
        }
        for &child in &tree[id].children {
            let Some(left) = steps.checked_sub(1) else { return false };
            *steps = left;
            let is_in_flow = !tree.style(child).is_floated() && !tree.style(child).is_out_of_flow();
            if is_in_flow && !self.add_top_margins(child, width, margins, steps) {
                return false;
            }
        }
        let style = &tree.style(id).taffy;
        let is_empty = edges.inner().bottom == 0.0
            && [style.size.height, style.min_size.height.into()]
                .iter()
                .all(|it| it.into_option().is_none_or(|it| it == 0.0));
        if is_empty {
            *margins = margins.collapse_with_margin(edges.margin.bottom);
        }
        is_empty
    }

    /// Whether nothing lies between a box's top margin and that of its first child.
    fn is_open_at_top(&self, id: BoxId, width: Option<f32>) -> bool {
        matches!(self.tree[id].formatting, Formatting::Block)
            && !self.tree.style(id).establishes_formatting_context()
            && self.edges(id, width).inner().top == 0.0
    }
}
