//! Cuts a block off after some number of lines.
//!
//! <https://drafts.csswg.org/css-overflow-4/#webkit-line-clamp>
//!
//! The later lines are still laid out, and overflow.

use taffy::{LayoutInput, LayoutOutput, MaybeMath, RunMode};

use crate::solve::Solver;
use crate::tree::{BoxId, Formatting};

/// A line inside a block container.
#[derive(Clone, Copy)]
struct Found {
    lines: BoxId,
    index: usize,
    /// From the top of the container's border box.
    bottom: f32,
}

impl Solver<'_> {
    pub(in crate::solve) fn clamped_block(
        &mut self,
        id: BoxId,
        most: u32,
        input: LayoutInput,
    ) -> LayoutOutput {
        // Only a full layout tells where the lines are.
        let input = LayoutInput { run_mode: RunMode::PerformLayout, ..input };
        let mut output = taffy::compute_block_layout(self, id.into(), input, None);
        let limits = self.limits(id, &input);
        if let Some(bottom) = self.clamp_lines(id, most)
            && limits.given(&input).height.is_none()
        {
            let content = bottom - self.edges(id, input.parent_size.width).inner().top;
            output.size.height =
                content.maybe_clamp(limits.min.height, limits.max.height) + limits.inner.height;
        }
        output
    }

    /// Where the content of a laid-out block ends if it may have only `most` lines, from the top of
    /// its border box. `None` if it has no more.
    fn clamp_lines(&mut self, id: BoxId, most: u32) -> Option<f32> {
        let found = self.first_lines(id, most as usize + 1);
        let [.., last, _] = found[..] else { return None };
        if found.len() <= most as usize {
            return None;
        }
        let (tree, state) = (self.tree, &mut self.states[last.lines.index()]);
        let (style, ends) = (&tree.style(last.lines).text, [0.0, state.layout.size.width]);
        state.lines.as_mut()?.ellipsize(last.index, ends, style, style.is_rtl);

        let around = std::iter::successors(Some(last.lines), |&inner| Some(tree[inner].parent));
        let edges = around.take_while(|&inner| inner != id).map(|inner| {
            let layout = &self.states[inner.index()].layout;
            layout.edges().padding.bottom + layout.edges().border.bottom
        });
        Some(last.bottom + edges.sum::<f32>())
    }

    /// The first `count` lines of a block formatting context.
    fn first_lines(&mut self, id: BoxId, count: usize) -> Vec<Found> {
        let (tree, mut found) = (self.tree, Vec::new());
        let mut pending: Vec<_> =
            tree[id].children.iter().rev().map(|&child| (child, 0.0)).collect();
        while let Some((id, parent_top)) = pending.pop().filter(|_| found.len() < count) {
            let style = tree.style(id);
            let is_nested = style.taffy.display == taffy::Display::Block && !style.is_scroller();
            if !is_nested || style.is_floated() || style.is_out_of_flow() {
                continue;
            }
            self.settle(id);
            let state = &self.states[id.index()];
            let top = parent_top + state.layout.location.y;
            let bounds = state.lines.iter().flat_map(|lines| lines.line_bounds()).enumerate();
            let lines =
                bounds.map(|(index, line)| Found { lines: id, index, bottom: top + line.bottom });
            found.extend(lines.take(count - found.len()));
            if matches!(tree[id].formatting, Formatting::Block) {
                pending.extend(tree[id].children.iter().rev().map(|&child| (child, top)));
            }
        }
        found
    }
}
