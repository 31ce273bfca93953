//! Gives inline boxes their fragments: those on lines, and those around blocks.

use swivel_values::{Point, Rect, Size};

use super::Placer;
use crate::fragment::{BoxFragment, Edges};
use crate::tree::{BoxId, Formatting};

impl Placer<'_, '_> {
    /// Moves the lines of the anonymous block `id` into the fragment tree.
    pub(super) fn place_lines(&mut self, id: BoxId) {
        let Some(lines) = self.solver.state(id).lines.take() else { return };
        let width = self.fragments.nodes[id.index()].size.width as f32;
        for part in lines.inline_boxes() {
            let shift = self.shift_inline(part.id, id);
            let corners = [(part.rect.left, part.rect.top), (part.rect.right, part.rect.bottom)];
            let rect = Rect::from_points(corners.map(|(x, y)| Point::new(x.into(), y.into())));
            let rect = rect.translate(self.origin(id).to_vector() + shift);
            let edges = self.solver.edges(part.id, Some(width));
            let fragment =
                BoxFragment::new(rect, edges).sliced(part.has_left_edge, part.has_right_edge);
            self.add_fragment(part.id, id, fragment, edges);
            if part.overhang != [0.0; 2] {
                let [above, below] = part.overhang.map(f64::from);
                let outer = Rect::new(
                    Point::new(rect.min_x(), rect.min_y() - above),
                    rect.size + Size::new(0.0, above + below),
                );
                self.set(part.id, self.fragment(part.id).border_box().union(&outer), edges);
            }
        }
        self.fragments.nodes[id.index()].lines = Some(lines);
    }

    /// The room that a tall marker adds above a line belongs to its list item, and not to the blocks
    /// between the two. Those give it up here, once nothing more is placed relative to them.
    pub(super) fn return_marker_room(&mut self) {
        let (tree, nodes) = (self.solver.tree, &mut self.fragments.nodes);
        for id in tree.ids() {
            let Some((item, push)) =
                nodes[id.index()].lines.as_ref().and_then(|lines| lines.marker_push)
            else {
                continue;
            };
            let outward =
                std::iter::successors(Some(tree[id].parent), |&block| Some(tree[block].parent));
            for block in outward.take_while(|&block| block != item) {
                let node = &mut nodes[block.index()];
                node.origin.y += f64::from(push);
                if tree.style(block).taffy.size.height.is_auto() {
                    node.size.height = (node.size.height - f64::from(push)).max(0.0);
                }
            }
        }
    }

    /// How far relative positioning moves an inline box in the lines of `block`.
    fn shift_inline(&mut self, inline: BoxId, block: BoxId) -> super::Vector {
        let tree = self.solver.tree;
        let outward = std::iter::successors(Some(inline), |&inline| tree[inline].ancestors.inline);
        let unknown =
            outward.take_while(|inline| !self.fragments.inline_shifts.contains_key(inline));
        for inline in Vec::from_iter(unknown).into_iter().rev() {
            let height = self.solver.states[block.index()].percentage_height;
            let shift = self.inline_shift(inline) + self.relative_offset(inline, block, height);
            self.fragments.inline_shifts.insert(inline, shift);
        }
        self.fragments.inline_shifts[&inline]
    }

    /// An inline box has a fragment around each block in it, as wide as their container.
    pub(super) fn extend_inlines_around(&mut self, block: BoxId) {
        let tree = self.solver.tree;
        let (style, parent) = (tree.style(block), tree[block].parent);
        if !matches!(tree[parent].formatting, Formatting::Block)
            || style.is_floated()
            || style.is_out_of_flow()
        {
            return;
        }
        for inline in tree.inlines_around(block) {
            let (own, container) = (self.fragment(block).border_box(), self.content_box(parent));
            let shift = self.shift_inline(inline, parent) - self.inline_shift(block);
            let left = container.min_x() + self.inline_shift(block).x;
            let band = Rect::new(
                Point::new(left, own.min_y()),
                Size::new(container.width(), own.height()),
            );
            let fragment =
                BoxFragment::new(band.translate(shift), Edges::default()).sliced(false, false);
            self.add_fragment(
                inline,
                parent,
                fragment,
                self.solver.edges(inline, Some(container.width() as f32)),
            );
        }
    }

    /// As for client rectangles, empty fragments count toward the bounds only if all are empty.
    fn add_fragment(&mut self, inline: BoxId, block: BoxId, fragment: BoxFragment, edges: Edges) {
        let all = self.fragments.inline_fragments.entry(inline).or_default();
        all.reserve_exact(usize::from(all.is_empty()));
        all.push(fragment);
        if all.len() == 1 {
            self.fragments.nodes[inline.index()].parent = block;
        }
        let (bounds, added) = (self.fragment(inline).border_box(), fragment.border_box());
        self.set(inline, if bounds.is_empty() { added } else { bounds.union(&added) }, edges);
    }
}
