//! Doubt in lines: advances decide where lines break, and font metrics how high they are.

use swivel_properties::text::{TextAlign, VerticalAlign};
use taffy::AvailableSpace::{MaxContent, MinContent};

use super::block::Floats;
use super::{MAX_WIDENING, Tracer, Width, upper_bound, when};

use crate::tree::{BoxId, Formatting};
use crate::{Doubt, RectDoubt};

impl Tracer<'_, '_> {
    /// About the ascent and descent of a box's first available font.
    pub(super) fn font(&self, id: BoxId) -> Doubt {
        let style = self.tree.style(id);
        if style.text.size > 0.0 { style.text.doubt().clone() } else { Doubt::NONE }
    }

    /// Returns the doubt about the height of the lines. `text` is that about their glyphs.
    pub(super) fn lines(
        &mut self,
        id: BoxId,
        text: &Doubt,
        inner: &Width,
        floats: Option<&mut Floats>,
    ) -> Doubt {
        let (tree, is_root, mut own_floats) = (self.tree, floats.is_none(), Floats::default());
        let floats = floats.unwrap_or(&mut own_floats);
        let children = || self.fragments.placed(id).children().map(|child| child.id);
        let (inlines, others): (Vec<_>, Vec<_>) =
            children().partition(|&child| matches!(tree[child].formatting, Formatting::Inline));

        let (mut advances, mut boxes) = (text.clone(), Doubt::NONE);
        for size in inlines.iter().map(|&inline| self.sources(inline).size) {
            advances.add(&size.width);
            boxes.add(&size.height);
        }
        let mut has_atomics = false;
        for child in self.in_flow_children(id) {
            if tree.style(child).is_floated() {
                let is_on_first_line = self.vertical_span(child).0 <= self.border_box(id).min_y();
                let above =
                    when(!is_on_first_line, &advances.clone().and(&boxes).and(&self.font(id)));
                self.float(child, inner, &above.and(&when(has_atomics, &advances)), floats);
                continue;
            }
            let width = self.width_in(child, inner, false);
            self.visit(child, width, None);
            advances.add(&self.rect(child).width);
            boxes = boxes.and(&self.outer_height(child, inner)).and(&self.notes(child).baseline);
            has_atomics = true;
        }
        let beside = floats.around_lines(self.border_box(id).min_y());
        let breaks = self.line_breaks(id, &advances, inner).and(&beside);

        let fonts = inlines.iter().fold(self.font(id), |all, &inline| all.and(&self.font(inline)));
        // In quirks mode, a font counts only where there is text in it.
        let has_struts = !tree.has_line_height_quirk || !inlines.is_empty();
        let fonts = when(has_struts, &fonts).and(text);
        let height = when(has_atomics || !self.has_even_lines(id, &inlines), &fonts);
        let height = height.and(&boxes).and(&breaks);
        let baselines = height.clone().and(&fonts);

        let style = tree.style(id);
        let starts_at_left = !style.taffy.direction.is_rtl()
            && matches!(
                style.text.align,
                TextAlign::Start | TextAlign::Left | TextAlign::WebkitLeft
            );
        let along = advances.clone().and(&breaks).and(&when(!starts_at_left, &inner.doubt));
        for &child in
            inlines.iter().chain(&others).filter(|&&child| !tree.style(child).is_floated())
        {
            let whole = self.fragments.placed(child).whole();
            let corner = whole.border_box().outer_rect(whole.margin()).origin;
            let (is_at_left, is_at_top) =
                (corner.x <= self.border_box(id).min_x(), corner.y <= self.border_box(id).min_y());
            let x = if starts_at_left && is_at_left && is_at_top { &beside } else { &along };
            let hangs = tree.style(child).is_out_of_flow()
                || tree.style(child).vertical_align == VerticalAlign::Top;
            let y = if hangs && is_at_top { &breaks } else { &baselines };
            (self.rect(child).x, self.rect(child).y) = (x.clone(), y.clone());
            self.offset(child, inner);
        }
        for &inline in inlines.iter().filter(|&&inline| tree[inline].measured.is_none()) {
            let is_broken = self.fragments.placed(inline).fragments().nth(1).is_some();
            let own = RectDoubt {
                width: advances.clone().and(&breaks).and(&when(is_broken, &along)),
                height: self.font(inline).and(&breaks).and(&when(is_broken, &baselines)),
                ..self.rect(inline).clone()
            };
            *self.rect(inline) = own;
        }
        self.notes(id).baseline = baselines;
        if is_root {
            return self
                .in_flow_children(id)
                .fold(height, |all, child| all.and(&self.rect(child).height));
        }
        height
    }

    /// About where the lines break.
    fn line_breaks(&mut self, id: BoxId, advances: &Doubt, inner: &Width) -> Doubt {
        let doubt = advances.clone().and(&inner.doubt);
        if doubt.is_none() {
            return doubt;
        }
        // Most paragraphs show by their lines whether they can wrap, which saves measuring them.
        let widths = || self.fragments.placed(id).lines().map(|line| line.rect.width() as f32);
        let is_tight =
            widths().any(|width| upper_bound(width, advances, MAX_WIDENING) > inner.room);
        match widths().count() {
            ..=1 if !is_tight => return Doubt::NONE,
            2.. if is_tight && self.tree.style(id).text.wraps => return doubt,
            _ => {}
        }
        let widest = self.measure(id, MaxContent);
        let may_wrap = upper_bound(widest, advances, MAX_WIDENING) > inner.room;
        when(may_wrap && self.measure(id, MinContent) < widest, &doubt)
    }

    /// Whether each line is as high as `line-height` says, whatever the font.
    fn has_even_lines(&self, id: BoxId, inlines: &[BoxId]) -> bool {
        let strut = self.tree.style(id).strut_key;
        strut.is_some()
            && inlines.iter().map(|&inline| self.tree.style(inline)).all(|inline| {
                inline.strut_key == strut && inline.vertical_align == VerticalAlign::Baseline
            })
    }
}
