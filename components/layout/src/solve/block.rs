//! What block containers need beyond taffy's algorithm.

use taffy::{BlockContext, CollapsibleMarginSet, LayoutInput, LayoutOutput, RunMode};

use super::Solver;
use crate::tree::{BoxId, Formatting};

impl Solver<'_> {
    /// Percentage heights look past anonymous blocks and, in quirks mode, past all blocks of
    /// automatic height (<https://quirks.spec.whatwg.org/#the-percentage-height-calculation-quirk>).
    pub(super) fn passed_on_height(&self, id: BoxId, input: &LayoutInput) -> Option<f32> {
        let style = self.tree.style(id);
        let is_flow = [id, self.tree[id].parent].iter().all(|&id| {
            matches!(self.tree[id].formatting, Formatting::Block | Formatting::Lines(_))
        });
        let height = input.parent_size.height.filter(|_| is_flow && !style.is_out_of_flow())?;
        let edges = self.edges(id, input.parent_size.width);
        let taken = if style.fills_viewport {
            (edges.margin + edges.inner()).vertical_axis_sum()
        } else {
            0.0
        };
        Some((height - taken).max(0.0))
    }

    pub(super) fn block(
        &mut self,
        id: BoxId,
        input: LayoutInput,
        floats: Option<&mut BlockContext>,
    ) -> LayoutOutput {
        let own_flow = self.start_flow(id, &input);
        let outer_flow = std::mem::replace(&mut self.flow, own_flow);
        let mut output = match self.tree.style(id).line_clamp {
            Some(most) => self.clamped_block(id, most, input),
            None => taffy::compute_block_layout(self, id.into(), input, floats),
        };
        self.flow = outer_flow;
        // The last child's margin stays inside a box that `max-height` cuts short.
        let limits = self.limits(id, &input);
        if limits.max.height.is_some_and(|max| output.size.height >= max + limits.inner.height) {
            output.bottom_margin = CollapsibleMarginSet::ZERO;
        }
        if input.run_mode == RunMode::PerformLayout {
            output.baselines.last =
                self.tree[id].children.iter().rev().find_map(|&child| self.last_baseline(child));
            // A button without lines stands on the bottom of its content box.
            let style = self.tree.style(id);
            if style.is_widget && output.baselines.last.is_none() && style.list_box_rows.is_none() {
                let bottom = self.edges(id, input.parent_size.width).inner().bottom;
                output.baselines.last = Some(output.size.height - bottom);
            }
        }
        output
    }

    /// The last baseline that a child gives its block container, from the container's top.
    fn last_baseline(&self, child: BoxId) -> Option<f32> {
        let (style, state) = (self.tree.style(child), &self.states[child.index()]);
        if style.is_floated()
            || style.is_out_of_flow()
            || matches!(self.tree[child].formatting, Formatting::Table(_))
        {
            return None;
        }
        let baselines = state.baselines?;
        let bottom = style
            .is_scroller()
            .then_some(state.layout.size.height + state.layout.edges().margin.bottom);
        Some(state.layout.location.y + bottom.or(baselines.last).or(baselines.first)?)
    }
}
