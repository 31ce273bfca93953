//! Doubt in block flow: each child moves those after it, and floats move what flows around them.

use swivel_style::Display;
use taffy::{AlignContent, AlignItems, Clear, Float, TextAlign};

use super::{MAX_HEIGHTENING, Tracer, Width, upper_bound, when};
use crate::Doubt;
use crate::tree::{BoxId, Formatting};

/// The floats so far in a block formatting context.
#[derive(Default)]
pub(super) struct Floats {
    /// About the room that they leave beside them.
    beside: Doubt,
    /// About where they end.
    below: Doubt,
    /// About their outlines, which only lines follow.
    shape: Doubt,
    /// The lowest that a doubtful one can reach.
    reach: f64,
    /// How many there are, doubtful or not.
    count: usize,
}

impl Floats {
    /// About the room for a box or line whose top is at `y`.
    fn around(&self, y: f64) -> Doubt {
        when(y < self.reach, &self.beside.clone().and(&self.below))
    }

    pub(super) fn around_lines(&self, y: f64) -> Doubt {
        self.around(y).and(&when(y < self.reach, &self.shape))
    }
}

impl Tracer<'_, '_> {
    /// Returns the doubt about the height of the content.
    pub(super) fn block(&mut self, id: BoxId, inner: &Width, floats: Option<&mut Floats>) -> Doubt {
        let (tree, is_root, mut own_floats) = (self.tree, floats.is_none(), Floats::default());
        let floats = floats.unwrap_or(&mut own_floats);
        // About the distance from the top to the next child.
        let (mut flow, mut follows_height) = (Doubt::NONE, false);
        for &child in &tree[id].children {
            let style = tree.style(child);
            if style.is_out_of_flow() {
                self.rect(child).x = when(tree.style(id).taffy.direction.is_rtl(), &inner.doubt);
            } else if style.is_floated() {
                self.float(child, inner, &flow, floats);
            } else {
                if style.taffy.clear != Clear::None {
                    flow.add(&floats.below);
                }
                if style.taffy.clear == Clear::Both {
                    *floats = Floats::default();
                }
                let earlier_floats = floats.count;
                self.block_child(child, inner, floats);
                flow.add(&self.rect(child).y);
                // The floats inside the child move with it.
                floats.below.add(&when(floats.count != earlier_floats, &flow));
            }
            self.rect(child).y.add(&flow);
            self.notes(child).y_follows_parent_height |= follows_height;
            if !style.is_out_of_flow() && !style.is_floated() {
                let baseline = self.notes(child).baseline.clone().and(&flow);
                self.notes(id).baseline.add(&baseline);
                flow.add(&self.outer_height(child, inner));
                follows_height |= self.notes(child).height_follows_parent_height;
            }
        }
        flow.add(&when(is_root, &floats.below));
        for child in self.in_flow_children(id).filter(|&child| !tree.style(child).is_floated()) {
            // An inline box with a block inside it can end wherever the flow does.
            for inline in tree.inlines_around(child) {
                let rect = self.rect(inline);
                rect.width.add(&inner.doubt);
                rect.height.add(&flow);
                rect.y.add(&flow);
            }
        }
        let is_aligned = tree.style(id).taffy.align_content != AlignContent::NORMAL
            || tree[id].display == Display::TableCell && tree.style(id).cell_alignment > Some(0.0);
        for &child in tree[id].children.iter().filter(|_| is_aligned) {
            self.rect(child).y.add(&flow);
            self.notes(child).y_follows_parent_height = true;
        }
        flow
    }

    fn block_child(&mut self, id: BoxId, outer: &Width, floats: &mut Floats) {
        let (tree, style) = (self.tree, &self.tree.style(id).taffy);
        let parent = &tree.style(tree[id].parent).taffy;
        let continues_context =
            matches!(tree[id].formatting, Formatting::Block | Formatting::Lines(_))
                && !tree.style(id).establishes_formatting_context();
        let beside = when(!continues_context, &floats.around(self.border_box(id).min_y()));
        let room = if beside.is_none() { outer.room } else { 0.0 };
        let available = Width { doubt: outer.doubt.clone().and(&beside), room };
        let is_justified = !matches!(
            style.justify_self.unwrap_or(parent.justify_items),
            AlignItems::NORMAL | AlignItems::STRETCH
        );
        let stretches = !(style.item_is_table || style.item_is_replaced || is_justified);
        let width = self.width_in(id, &available, stretches);
        self.visit(id, width, continues_context.then_some(floats));

        let is_at_left =
            !(style.margin.left.is_auto() || parent.direction.is_rtl() || is_justified)
                && matches!(parent.text_align, TextAlign::Auto | TextAlign::LegacyLeft);
        let rect = self.rect(id);
        rect.x = when(!is_at_left, &available.doubt.and(&rect.width)).and(&beside);
        rect.y = beside;
        self.offset(id, outer);
    }

    /// `flow` is the doubt about the highest place that the float may take.
    pub(super) fn float(&mut self, id: BoxId, outer: &Width, flow: &Doubt, floats: &mut Floats) {
        let width = self.width_in(id, outer, false);
        self.visit(id, width, None);
        let (style, own) = (&self.tree.style(id).taffy, self.rect(id).clone());
        let (top, bottom) = self.vertical_span(id);
        let parent = self.fragments.placed(self.tree[id].parent).whole().content_box();
        // Whether it fits beside earlier floats depends on all their widths. One that stays at the
        // top of its parent does not depend on their heights.
        let widths = floats.beside.clone().and(&own.width).and(&outer.doubt);
        let fit = when(floats.count > 0, &widths);
        let below = when(fit.is_some() || top > parent.min_y(), &floats.below);
        let rect = self.rect(id);
        rect.x = when(style.float == Float::Right, &widths).and(&fit).and(&below);
        rect.y = flow.clone().and(&fit).and(&below);
        self.offset(id, outer);

        let (rect, shape) = (self.rect(id).clone(), self.sources(id).shape);
        let below = rect.y.and(&rect.height);
        let beside = rect.x.and(&rect.width);
        if below.is_some() || beside.is_some() || shape.is_some() {
            let height = upper_bound((bottom - top) as f32, &rect.height, MAX_HEIGHTENING);
            floats.reach = floats.reach.max(top + f64::from(height));
        }
        floats.count += 1;
        floats.below.add(&below);
        floats.beside.add(&beside);
        floats.shape.add(&shape);
    }
}
