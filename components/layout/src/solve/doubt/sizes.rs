//! What a box's own style makes of the doubts about its content and its containing block.

use taffy::{AvailableSpace, Dimension, LengthPercentageAuto, MaybeResolve, Size};

use super::{MAX_HEIGHTENING, MAX_WIDENING, Tracer, Width, upper_bound, when};
use crate::Doubt;
use crate::tree::{BoxId, ContentSize, Formatting, Natural, Unsupported};

pub(super) fn is_relative(length: LengthPercentageAuto) -> bool {
    length.into_raw().uses_percentage()
}

fn is_relative_size(size: Dimension) -> bool {
    size.into_raw().uses_percentage() || size.is_stretch()
}

impl Tracer<'_, '_> {
    /// The doubts that arise at a box.
    pub(super) fn sources(&self, id: BoxId) -> Unsupported {
        let mut sources = self.tree.style(id).unsupported.as_deref().cloned().unwrap_or_default();
        if self.solver.states[id.index()].was_cut_short {
            let doubt = Doubt::unsupported("nesting that takes more than 64 layouts of one box");
            sources.content = sources.content.map(|content| content.and(&doubt));
            sources.inside.add(&doubt);
        }
        sources
    }

    /// Whether its width depends on that of its containing block, though it may be specified.
    pub(super) fn has_relative_width(&self, id: BoxId) -> bool {
        let style = &self.tree.style(id).taffy;
        let (padding, limits) = (style.padding, [style.min_size.width, style.max_size.width]);
        is_relative_size(style.size.width)
            || limits
                .into_iter()
                .chain([padding.left.into(), padding.right.into()])
                .any(is_relative)
    }

    pub(super) fn has_relative_height(&self, id: BoxId) -> bool {
        let style = &self.tree.style(id).taffy;
        self.solver.states[id.index()].has_height_basis
            && (is_relative_size(style.size.height)
                || [style.min_size.height, style.max_size.height].into_iter().any(is_relative))
    }

    pub(super) fn has_specified_width(&self, id: BoxId) -> bool {
        let width = self.tree.style(id).taffy.size.width;
        width.into_option().is_some() || is_relative_size(width)
    }

    pub(super) fn has_specified_height(&self, id: BoxId) -> bool {
        let height = self.tree.style(id).taffy.size.height;
        height.into_option().is_some()
            || is_relative_size(height)
                && self.solver.states[id.index()].has_height_basis
                && (self.tree.style(id).is_out_of_flow()
                    || self.notes[self.tree[id].parent.index()].is_height_given)
    }

    /// Whether the height that its children's percentages refer to owes nothing to those children.
    pub(super) fn is_height_given(&self, id: BoxId) -> bool {
        let (layout_box, style) = (&self.tree[id], &self.tree.style(id).taffy);
        if style.position.is_out_of_flow() {
            return self.has_specified_height(id)
                || !style.inset.top.is_auto() && !style.inset.bottom.is_auto();
        }
        let takes_parents = layout_box.target.is_none()
            || self.tree.is_quirks_mode && matches!(layout_box.formatting, Formatting::Block)
            || matches!(self.tree[layout_box.parent].formatting, Formatting::Flex);
        let is_cell = layout_box.display == swivel_style::Display::TableCell;
        // Percentages in a grid item refer to its area, which its content can size.
        !is_cell
            && !matches!(layout_box.formatting, Formatting::Grid)
            && (self.has_specified_height(id)
                || takes_parents && self.notes[layout_box.parent.index()].is_height_given)
    }

    fn has_ratio(&self, id: BoxId) -> bool {
        self.tree.style(id).ratio().is_some()
            || matches!(&self.tree[id].formatting, Formatting::Replaced(natural) if natural.ratio.is_some())
    }

    pub(super) fn takes_width_from_height(&self, id: BoxId) -> bool {
        self.has_ratio(id) && !self.has_specified_width(id)
    }

    /// About the min-content and max-content widths of a box's content.
    pub(super) fn content_width(&mut self, id: BoxId) -> Doubt {
        if let Some(known) = &self.notes(id).content_width {
            return known.clone();
        }
        let mut doubt = self.sources(id).content.width;
        match &self.tree[id].formatting {
            _ if self.tree.style(id).contains_size.width => {}
            Formatting::Replaced(natural)
                if self.has_specified_height(id) && self.has_ratio(id) =>
            {
                doubt.add(&self.ratio(id, natural));
            }
            Formatting::Replaced(natural) => doubt.add(&natural.doubt.width),
            Formatting::Grid if self.has_fixed_columns(id) => {}
            formatting => {
                if let Formatting::Lines(lines) = formatting {
                    doubt.add(&lines.doubt);
                }
                for child in self.in_flow_children(id) {
                    doubt.add(&self.contribution(child));
                }
            }
        }
        self.notes(id).content_width = Some(doubt.clone());
        doubt
    }

    /// About the width that a box asks of its parent.
    pub(super) fn contribution(&mut self, id: BoxId) -> Doubt {
        let is_fixed = self.tree.style(id).taffy.size.width.into_option().is_some();
        let has_keyword = self.tree.style(id).width_limits != [None; 2];
        let content = match () {
            _ if self.tree[id].measured.is_some() => return Doubt::NONE,
            _ if is_fixed && !has_keyword => self.overflowing_width(id),
            _ => self.content_width(id),
        };
        content.and(&self.sources(id).size.width)
    }

    /// About the keywords in its `min-width` and `max-width`.
    pub(super) fn width_limits(&mut self, id: BoxId) -> Doubt {
        match self.tree.style(id).width_limits {
            [None, None] => Doubt::NONE,
            [Some(ContentSize::Min), None] => self.min_content_beyond(id, self.size(id).width),
            _ => self.content_width(id),
        }
    }

    /// A table or cell is at least as wide as its content, whatever its `width` says.
    fn overflowing_width(&mut self, id: BoxId) -> Doubt {
        let grows = match &self.tree[id].formatting {
            Formatting::Table(table) => !table.is_fixed,
            _ => self.tree[id].display == swivel_style::Display::TableCell,
        };
        if grows { self.min_content_beyond(id, self.size(id).width) } else { Doubt::NONE }
    }

    /// The doubt about the min-content width, if that can be more than `limit`.
    pub(super) fn min_content_beyond(&mut self, id: BoxId, limit: f32) -> Doubt {
        let doubt = self.content_width(id);
        let may_exceed = doubt.is_some()
            && upper_bound(self.measure(id, AvailableSpace::MinContent), &doubt, MAX_WIDENING)
                > limit;
        when(may_exceed, &doubt)
    }

    /// The width of a box that fills `outer` if `stretches` holds and its `width` is `auto`, and
    /// otherwise fits its content.
    pub(super) fn width_in(&mut self, id: BoxId, outer: &Width, stretches: bool) -> Width {
        let (style, length) = (&self.tree.style(id).taffy, self.size(id).width);
        let relative = when(self.has_relative_width(id), &outer.doubt);
        if self.has_specified_width(id) {
            return Width::given(relative.and(&self.overflowing_width(id)), length);
        }
        let margins = self.fragments.placed(id).whole().edges.margin.horizontal_axis_sum();
        let max =
            style.max_size.width.maybe_resolve(Some(outer.room.min(f32::MAX)), self.solver.calc());
        let room = (outer.room - margins).min(max.unwrap_or(f32::INFINITY));
        if stretches && style.size.width.is_auto() {
            let room = if outer.doubt.is_none() { length } else { room };
            return Width { doubt: outer.doubt.clone(), room };
        }
        let content = self.content_width(id);
        let fills = match &self.tree[id].formatting {
            Formatting::Replaced(natural) => {
                natural.size == Size::NONE && self.has_ratio(id) && !self.has_specified_height(id)
            }
            _ => !self.tree[id].children.is_empty() && length > room,
        };
        let doubt = relative.and(&content).and(&when(fills, &outer.doubt));
        Width { room: if doubt.is_none() { length } else { room }, doubt }
    }

    /// About the ratio that a replaced box is sized by.
    fn ratio(&self, id: BoxId, natural: &Natural) -> Doubt {
        let given = self.tree.style(id).aspect_ratio;
        when(
            !given.is_some_and(|given| !given.is_auto && given.ratio.is_some()),
            &natural.doubt.height,
        )
    }

    pub(super) fn replaced_height(&mut self, id: BoxId, natural: &Natural) -> Doubt {
        self.notes(id).baseline = natural.baseline_doubt.clone();
        self.ratio(id, natural)
    }

    /// About the height that a box has unless its parent stretches or flexes it.
    pub(super) fn own_height(&mut self, id: BoxId) -> Doubt {
        if self.tree[id].measured.is_some() {
            return Doubt::NONE;
        }
        let style = &self.tree.style(id).taffy;
        self.notes(id).height_follows_parent_height = self.has_relative_height(id);
        let (width, content) = (self.rect(id).width.clone(), self.notes(id).content_height.clone());
        let outer_width = &self.rects[self.tree[id].parent.index()].width;
        let padding = [style.padding.top.into(), style.padding.bottom.into()];
        let doubt = when(padding.into_iter().any(is_relative), outer_width);
        let is_replaced = matches!(self.tree[id].formatting, Formatting::Replaced(_));
        match self.has_specified_height(id) {
            true if self.tree.style(id).list_box_rows.is_some() => doubt.and(&content),
            true if !style.item_is_table || self.tree.style(id).is_widget => doubt,
            true => doubt.and(&self.content_beyond_height(id)),
            false if is_replaced => doubt.and(&content).and(&when(self.has_ratio(id), &width)),
            false if self.has_ratio(id) => doubt.and(&width).and(&self.content_beyond_height(id)),
            false if !style.min_size.height.is_auto() => doubt.and(&self.content_beyond_height(id)),
            false => doubt.and(&content),
        }
    }

    /// The doubt about the height of the content, unless that is sure to stay within the box.
    pub(super) fn content_beyond_height(&self, id: BoxId) -> Doubt {
        let doubt = &self.notes[id.index()].content_height;
        let inner = self.fragments.placed(id).whole().content_box().height() as f32;
        when(upper_bound(self.content_length(id), doubt, MAX_HEIGHTENING) > inner, doubt)
    }

    /// From the highest margin edge of the children to the lowest.
    pub(super) fn content_length(&self, id: BoxId) -> f32 {
        let spans = self.in_flow_children(id).map(|child| self.vertical_span(child));
        let all = spans.reduce(|(top, bottom), next| (top.min(next.0), bottom.max(next.1)));
        all.map_or(self.size(id).height, |(top, bottom)| (bottom - top) as f32)
    }

    /// The top and bottom of a margin box.
    pub(super) fn vertical_span(&self, id: BoxId) -> (f64, f64) {
        let whole = self.fragments.placed(id).whole();
        let rect = whole.border_box().outer_rect(whole.margin());
        (rect.min_y(), rect.max_y())
    }
}
