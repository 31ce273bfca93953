//! Doubt in flex containers: items that flex share the doubts of all, and the rest keep their own.

use taffy::{AlignContent, AlignItems, AvailableSpace, FlexDirection, FlexWrap, Style};

use super::{MAX_HEIGHTENING, MAX_WIDENING, Tracer, Width, upper_bound, when};
use crate::Doubt;
use crate::tree::BoxId;

pub(super) fn stretches(alignment: AlignItems) -> bool {
    matches!(alignment, AlignItems::NORMAL | AlignItems::STRETCH)
}

pub(super) fn is_at_start(alignment: AlignItems) -> bool {
    stretches(alignment)
        || matches!(alignment, AlignItems::START | AlignItems::FLEX_START | AlignItems::SELF_START)
}

pub(super) fn packs_at_start(alignment: AlignContent) -> bool {
    use AlignContent as A;
    matches!(alignment, A::NORMAL | A::START | A::FLEX_START | A::STRETCH)
}

/// Whether a flex or grid container puts a single item in the corner at which its lines start.
pub(super) fn packs_at_top_left(style: &Style) -> bool {
    packs_at_start(style.justify_content)
        && is_at_start(style.align_items)
        && matches!(style.flex_direction, FlexDirection::Row | FlexDirection::Column)
        && style.flex_wrap != FlexWrap::WrapReverse
}

fn has_definite_basis(style: &Style) -> bool {
    style.flex_basis.into_option().is_some() || style.flex_basis.into_raw().uses_percentage()
}

impl Tracer<'_, '_> {
    /// Returns the doubt about the height of the content.
    pub(super) fn flex(&mut self, id: BoxId, inner: &Width) -> Doubt {
        let items = Vec::from_iter(self.in_flow_children(id));
        let height = match self.tree.style(id).taffy.flex_direction {
            FlexDirection::Row | FlexDirection::RowReverse => self.flex_row(id, &items, inner),
            _ => self.flex_column(id, &items, inner),
        };
        self.finish_items(id, &items, inner);
        height
    }

    /// What flex and grid containers share: offsets, the baseline and static positions.
    pub(super) fn finish_items(&mut self, id: BoxId, items: &[BoxId], inner: &Width) {
        items.iter().for_each(|&item| self.offset(item, inner));
        if let Some(&first) = items.first() {
            self.notes(id).baseline = self.notes(first).baseline.clone().and(&self.rect(first).y);
        }
        let (tree, style) = (self.tree, &self.tree.style(id).taffy);
        let is_packed = packs_at_top_left(style);
        for &child in tree[id].children.iter().filter(|&&child| tree.style(child).is_out_of_flow())
        {
            self.rect(child).x = when(!is_packed || style.direction.is_rtl(), &inner.doubt);
            self.notes(child).y_follows_parent_height = !is_packed;
        }
    }

    fn flex_row(&mut self, id: BoxId, items: &[BoxId], inner: &Width) -> Doubt {
        let (tree, style) = (self.tree, &self.tree.style(id).taffy);
        // `free` is the doubt about the free space, `most` the most that the items can be wide
        // together, and `play` how much of that width is uncertain.
        let (mut free, mut most, mut play) = (inner.doubt.clone(), 0.0, 0.0);
        let bases = Vec::from_iter(items.iter().map(|&item| self.flex_base_width(item, inner)));
        bases.iter().for_each(|base| free.add(base));
        // An item of a given width shrinks only as far as its content lets it.
        let mut minima = Doubt::NONE;
        for &item in items {
            let own = tree.style(item);
            if self.has_specified_width(item)
                && own.taffy.min_size.width.is_auto()
                && !own.is_scroller()
            {
                minima.add(&self.content_width(item));
            }
        }
        for (&item, base) in items.iter().zip(&bases).filter(|_| free.is_some() || minima.is_some())
        {
            let length = self.solver.contribution(item, AvailableSpace::MaxContent, None);
            let length = if base.is_none() && tree.style(item).taffy.flex_grow == 0.0
                || self.has_relative_width(item)
            {
                length.max(self.size(item).width)
            } else {
                length
            };
            most += upper_bound(length, base, MAX_WIDENING) + style.gap.width.into_raw().value();
            play += upper_bound(length, base, MAX_WIDENING) - length;
        }
        let is_tight = most > inner.room;
        free.add(&when(is_tight, &minima));
        let breaks = when(is_tight && style.flex_wrap != FlexWrap::NoWrap, &free);

        let is_packed = packs_at_start(style.justify_content)
            && style.flex_direction == FlexDirection::Row
            && !style.direction.is_rtl();
        let mut before = when(!is_packed, &free).and(&breaks);
        for (index, (&item, base)) in items.iter().zip(bases).enumerate() {
            let (own, length) = (&tree.style(item).taffy, self.size(item).width);
            let flexes = own.flex_grow > 0.0 || is_tight && own.flex_shrink > 0.0;
            let fits_content =
                !is_tight && !has_definite_basis(own) && !self.has_specified_width(item);
            let doubt = base.and(&when(flexes, &free));
            let room = match () {
                _ if doubt.is_none() => length,
                _ if fits_content && own.max_size.width.is_auto() => f32::INFINITY,
                _ if fits_content => length,
                _ if inner.doubt.is_none() => length - play,
                _ => 0.0,
            };
            self.visit(item, Width { doubt, room }, None);
            before.add(&when(own.margin.left.is_auto(), &free));
            let is_pinned = index == 0
                && !own.margin.left.is_auto()
                && !style.direction.is_rtl()
                && style.flex_direction == FlexDirection::Row
                && (is_packed || style.justify_content == AlignContent::SPACE_BETWEEN);
            self.rect(item).x = when(!is_pinned, &before);
            before =
                before.and(&self.rect(item).width).and(&when(own.margin.right.is_auto(), &free));
        }
        self.bands(id, items, inner, &breaks)
    }

    /// About an item's hypothetical main size in a row.
    fn flex_base_width(&mut self, item: BoxId, outer: &Width) -> Doubt {
        let style = self.tree.style(item);
        if self.tree[item].measured.is_some() {
            return Doubt::NONE;
        }
        if !has_definite_basis(&style.taffy) {
            let unlimited = Width { room: f32::MAX, ..outer.clone() };
            return self.width_in(item, &unlimited, false).doubt;
        }
        let is_relative = style.taffy.flex_basis.into_option().is_none();
        let minimum = self.automatic_minimum_width(item);
        when(is_relative || self.has_relative_width(item), &outer.doubt).and(&minimum)
    }

    /// <https://drafts.csswg.org/css-flexbox-1/#min-size-auto>
    pub(super) fn automatic_minimum_width(&mut self, item: BoxId) -> Doubt {
        let style = self.tree.style(item);
        if style.taffy.min_size.width.is_auto()
            && !style.is_scroller()
            && !self.has_specified_width(item)
        {
            return self.min_content_beyond(item, self.size(item).width);
        }
        Doubt::NONE
    }

    fn flex_column(&mut self, id: BoxId, items: &[BoxId], inner: &Width) -> Doubt {
        let (tree, style) = (self.tree, &self.tree.style(id).taffy);
        let is_definite = self.has_specified_height(id);
        let (mut free, mut content) = (Doubt::NONE, Doubt::NONE);
        // Where columns wrap, each is as wide as its items make it.
        let columns =
            when(style.flex_wrap != FlexWrap::NoWrap && is_definite, &self.content_width(id));
        let inner = &Width {
            room: if columns.is_none() { inner.room } else { 0.0 },
            doubt: columns.and(&inner.doubt),
        };
        for &item in items {
            let own = &tree.style(item).taffy;
            let alignment = own.align_self.unwrap_or(style.align_items);
            let has_auto_margin = own.margin.left.is_auto() || own.margin.right.is_auto();
            let width = self.width_in(item, inner, stretches(alignment) && !has_auto_margin);
            self.visit(item, width, None);
            let is_at_left =
                is_at_start(alignment) && !own.margin.left.is_auto() && !style.direction.is_rtl();
            self.rect(item).x = when(!is_at_left, &inner.doubt.clone().and(&self.rect(item).width));
            content.add(&self.outer_height(item, inner));
            if !is_definite && has_definite_basis(own) {
                let needed = self.notes(item).content_height.clone();
                content.add(&needed);
                self.rect(item).height.add(&needed);
            } else if has_definite_basis(own) {
                let has_minimum = own.min_size.height.is_auto() && !tree.style(item).is_scroller();
                self.rect(item).height = when(has_minimum, &self.content_beyond_height(item));
            }
            free.add(&self.outer_height(item, inner));
        }
        let room = self.fragments.placed(id).whole().content_box().height() as f32;
        let is_tight = (is_definite || !style.max_size.height.is_auto())
            && upper_bound(self.content_length(id), &free, MAX_HEIGHTENING) >= room;
        let breaks = when(is_tight && style.flex_wrap != FlexWrap::NoWrap, &free);
        let mut is_loose = !packs_at_start(style.justify_content)
            || style.flex_direction == FlexDirection::ColumnReverse;
        let mut before = Doubt::NONE;
        for &item in items {
            let own = &tree.style(item).taffy;
            is_loose |= own.margin.top.is_auto();
            self.rect(item).x.add(&breaks);
            self.rect(item).y = before.clone().and(&when(is_loose, &free));
            self.notes(item).y_follows_parent_height = is_loose;
            // Content keeps an item from shrinking, unless it may overflow.
            let shrinks = (is_tight || self.has_relative_height(id))
                && own.flex_shrink > 0.0
                && (tree.style(item).is_scroller()
                    || !own.min_size.height.is_auto()
                    || self.has_specified_height(item));
            let is_relative = own.flex_basis.into_raw().uses_percentage();
            if (own.flex_grow > 0.0 || shrinks || is_relative) && tree[item].measured.is_none() {
                self.rect(item).height.add(&free);
                self.notes(item).height_follows_parent_height = true;
            }
            is_loose |=
                own.margin.bottom.is_auto() || self.notes(item).height_follows_parent_height;
            before.add(&self.outer_height(item, inner));
        }
        content
    }
}
