//! Doubt in grids, and in the rows that grids and flex lines have in common.

use taffy::{AlignItems, FlexWrap, GridTemplateComponent, Style, TrackSizingFunction};

use super::flex::{is_at_start, packs_at_start, stretches};
use super::{MAX_HEIGHTENING, Tracer, Width, upper_bound, when};
use crate::Doubt;
use crate::tree::{BoxId, Formatting};

/// The sizing functions of the explicit tracks on one axis and, if they may be used, the implicit ones.
fn tracks(
    template: &[GridTemplateComponent<String>],
    auto: &[TrackSizingFunction],
    has_implicit: bool,
) -> Vec<TrackSizingFunction> {
    let mut all = Vec::new();
    for component in template {
        match component {
            GridTemplateComponent::Single(track) => all.push(*track),
            GridTemplateComponent::Repeat(repeated) => all.extend(&repeated.tracks),
        }
    }
    if has_implicit || all.is_empty() {
        all.extend(auto);
        all.extend(auto.is_empty().then(taffy::style_helpers::auto::<TrackSizingFunction>));
    }
    all
}

fn is_length(track: &TrackSizingFunction) -> bool {
    track.min.into_raw() == track.max.into_raw()
        && track.min.into_raw().tag() == taffy::CompactLength::LENGTH_TAG
}

impl Tracer<'_, '_> {
    /// The sizing functions of the columns, and of the rows.
    fn grid_tracks(&self, id: BoxId) -> [Vec<TrackSizingFunction>; 2] {
        let style = &self.tree.style(id).taffy;
        let [has_implicit_columns, has_implicit_rows] =
            self.solver.grid_info(id).map_or([true; 2], |grid| {
                [&grid.columns, &grid.rows]
                    .map(|it| it.negative_implicit_tracks + it.positive_implicit_tracks > 0)
            });
        [
            tracks(&style.grid_template_columns, &style.grid_auto_columns, has_implicit_columns),
            tracks(&style.grid_template_rows, &style.grid_auto_rows, has_implicit_rows),
        ]
    }

    fn has_proportional_rows(&self, id: BoxId) -> bool {
        matches!(self.tree[id].formatting, Formatting::Grid)
            && self.grid_tracks(id)[1]
                .iter()
                .any(|row| row.max.is_fr() || row.max.into_raw().uses_percentage())
    }

    pub(super) fn has_fixed_columns(&self, id: BoxId) -> bool {
        self.grid_tracks(id)[0].iter().all(is_length)
    }

    /// Returns the doubt about the height of the content.
    pub(super) fn grid(&mut self, id: BoxId, inner: &Width) -> Doubt {
        let (tree, style) = (self.tree, &self.tree.style(id).taffy);
        let (items, [columns, rows]) =
            (Vec::from_iter(self.in_flow_children(id)), self.grid_tracks(id));
        let repeats =
            style.grid_template_columns.iter().any(GridTemplateComponent::is_auto_repetition);
        let mut widths = when(repeats || !columns.iter().all(is_length), &inner.doubt);
        // A single automatic column fills the container, as `1fr` does.
        let fills = columns.len() == 1
            && columns[0].max.is_auto()
            && packs_at_start(style.justify_content)
            && self.solver.grid_info(id).is_some_and(|grid| grid.columns.positions.len() == 1);
        for &item in &items {
            if !fills && columns.iter().any(|track| track.max.is_intrinsic()) {
                widths.add(&self.contribution(item));
            } else if columns.iter().any(|track| track.min.is_intrinsic()) {
                widths.add(&self.automatic_minimum_width(item));
            }
        }
        let left = self.fragments.placed(id).whole().content_box().min_x();
        for &item in &items {
            let own = &tree.style(item).taffy;
            let alignment = own.justify_self.unwrap_or(style.justify_items);
            let has_auto_margin = own.margin.left.is_auto() || own.margin.right.is_auto();
            let fills_area = stretches(alignment) && !has_auto_margin && !own.item_is_replaced;
            let area = Width::given(widths.clone(), self.size(item).width);
            let width = self.width_in(item, &area, fills_area);
            self.visit(item, width, None);
            let is_loose = !packs_at_start(style.justify_content) || style.direction.is_rtl();
            let is_aligned =
                !is_at_start(alignment) || own.margin.left.is_auto() || style.direction.is_rtl();
            let is_first = self.border_box(item).min_x() <= left && !repeats;
            self.rect(item).x = when(is_loose || is_aligned || !is_first, &widths)
                .and(&when(is_loose, &inner.doubt))
                .and(&when(is_aligned, &self.rect(item).width));
        }
        let breaks = when(repeats, &inner.doubt);
        let height = if rows.iter().all(is_length) {
            items.iter().for_each(|&item| self.align_in_band(item, style, &Doubt::NONE, &breaks));
            breaks
        } else {
            self.bands(id, &items, inner, &breaks)
        };
        self.finish_items(id, &items, inner);
        height
    }

    /// Traces the rows of a grid or the lines of a flex row, which it knows by items that lie side
    /// by side. `breaks` is the doubt about which items those are. Returns the doubt about them all.
    pub(super) fn bands(
        &mut self,
        id: BoxId,
        items: &[BoxId],
        inner: &Width,
        breaks: &Doubt,
    ) -> Doubt {
        let style = &self.tree.style(id).taffy;
        let is_single = matches!(self.tree[id].formatting, Formatting::Flex)
            && style.flex_wrap == FlexWrap::NoWrap;
        let mut items = items.to_vec();
        items.sort_by(|&a, &b| self.vertical_span(a).0.total_cmp(&self.vertical_span(b).0));
        let mut bottom = f64::NEG_INFINITY;
        let mut bands: Vec<Vec<BoxId>> = Vec::new();
        for item in items {
            let span = self.vertical_span(item);
            match bands.last_mut() {
                Some(band) if is_single || span.0 < bottom => band.push(item),
                _ => bands.push(vec![item]),
            }
            bottom = bottom.max(span.1);
        }
        let heights = Vec::from_iter(
            bands.iter().map(|band| self.band_height(band, style, inner).and(breaks)),
        );
        let all = heights.iter().fold(Doubt::NONE, Doubt::and);
        // Rows share what the container's height leaves over, and some are measured by others.
        let is_proportional = self.has_proportional_rows(id);
        let is_sized =
            self.has_specified_height(id) || !style.min_size.height.is_auto() || is_proportional;
        let mut above =
            when(is_sized && !packs_at_start(style.align_content) && !is_single, &all).and(breaks);
        for (index, (band, height)) in bands.iter().zip(&heights).enumerate() {
            let height = match () {
                _ if is_single => &Doubt::NONE,
                _ if is_sized => &all,
                _ => height,
            };
            for &item in band {
                self.align_in_band(item, style, height, &above);
                // Items that span or overflow join several rows into one band.
                let is_lower = self.vertical_span(item).0 > self.vertical_span(band[0]).0;
                self.rect(item).y.add(&when(is_lower, height));
                let follows = is_single || bands.len() == 1 || is_sized;
                let is_loose = index > 0 || !is_at_start(self.cross_alignment(item, style));
                let is_stretched = self.is_stretched(item, style);
                let notes = self.notes(item);
                notes.y_follows_parent_height |= follows && is_loose;
                notes.height_follows_parent_height |= follows && is_stretched;
            }
            above.add(height);
        }
        all
    }

    /// The doubt about the height of a row. An item adds none if it is sure to be shorter than
    /// another whose height is exact.
    fn band_height(&mut self, band: &[BoxId], container: &Style, inner: &Width) -> Doubt {
        let length = |item| {
            let (top, bottom) = self.vertical_span(item);
            (bottom - top) as f32
        };
        let is_exact = |&item: &BoxId| {
            self.outer_height(item, inner).is_none() && !self.is_stretched(item, container)
        };
        let floor = band.iter().copied().filter(is_exact).map(length).fold(0.0, f32::max);
        band.iter().fold(Doubt::NONE, |all, &item| {
            let height = self.outer_height(item, inner);
            let is_on_baseline = self.cross_alignment(item, container) == AlignItems::BASELINE;
            all.and(&when(upper_bound(length(item), &height, MAX_HEIGHTENING) > floor, &height))
                .and(&when(is_on_baseline, &self.notes[item.index()].baseline))
        })
    }

    fn cross_alignment(&self, item: BoxId, container: &Style) -> AlignItems {
        let own = &self.tree.style(item).taffy;
        match (own.margin.top.is_auto(), own.margin.bottom.is_auto()) {
            (true, _) => AlignItems::END,
            (_, true) => AlignItems::START,
            _ => own.align_self.unwrap_or(container.align_items),
        }
    }

    fn is_stretched(&self, item: BoxId, container: &Style) -> bool {
        let own = &self.tree.style(item).taffy;
        stretches(self.cross_alignment(item, container))
            && own.size.height.is_auto()
            && !(own.item_is_replaced && container.display == taffy::Display::Grid)
            && self.tree[item].measured.is_none()
    }

    fn align_in_band(&mut self, item: BoxId, container: &Style, band: &Doubt, above: &Doubt) {
        let alignment = self.cross_alignment(item, container);
        let own = self.rect(item).height.clone().and(band);
        let baseline = when(alignment == AlignItems::BASELINE, &self.notes(item).baseline);
        self.rect(item).y = above.clone().and(&when(!is_at_start(alignment), &own)).and(&baseline);
        if self.is_stretched(item, container) {
            self.rect(item).height = band.clone();
        } else if self.has_relative_height(item) {
            self.rect(item).height = own;
        }
    }
}
