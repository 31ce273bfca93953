//! The heights of rows, and the place of content in its cell:
//! <https://drafts.csswg.org/css-tables-3/#height-distribution>.

use std::cmp::Reverse;

use swivel_style::Display;
use taffy::{AvailableSpace, LayoutInput, MaybeMath, Point, Size, SizingMode};

use super::Tracks;
use super::distribute::share;
use crate::snap;
use crate::solve::{Solver, request};
use crate::tree::{BoxId, Cell, Table};

pub(super) struct Rows {
    pub(super) tracks: Tracks,
    /// From the top of each row.
    pub(super) baselines: Vec<f32>,
    /// The top and the height of each section.
    pub(super) sections: Vec<(f32, f32)>,
    /// Where the table's content box ends.
    pub(super) bottom: f32,
    /// Whether the table has a `height`, which makes those of its cells definite.
    is_definite: bool,
    /// For each cell.
    pub(super) cells: Vec<CellContent>,
    /// What the percentages in the padding of cells refer to.
    table_width: f32,
}

/// A cell as it is before it is stretched to its rows.
#[derive(Clone, Copy)]
pub(super) struct CellContent {
    height: f32,
    /// From its top, if it is aligned on its baseline.
    baseline: Option<f32>,
}

/// What a row, or a section, asks for besides its content.
#[derive(Clone, Copy, Default)]
struct Wish {
    /// Whether it or one of its cells has a `height`.
    is_constrained: bool,
    percent: Option<f32>,
    /// Whether a cell that spans several rows starts in it.
    starts_span: bool,
}

/// The cells of one row that are aligned on their baselines.
#[derive(Clone, Copy, Default)]
struct Baseline {
    ascent: Option<f32>,
    descent: f32,
    /// The least border and padding below the content of a cell.
    bottom_edge: Option<f32>,
}

fn cell_request(width: f32, table_width: f32) -> LayoutInput {
    LayoutInput {
        known_dimensions: Size { width: Some(width), height: None },
        sizing_mode: SizingMode::ContentSize,
        ..request(Size { width: Some(table_width), height: None }, AvailableSpace::MaxContent)
    }
}

/// Grows rows until they are `total` high without their spacing.
fn grow(heights: &mut [f32], wishes: &[Wish], total: f32, is_for_span: bool) {
    let extra = |heights: &[f32]| total - heights.iter().sum::<f32>();
    if extra(heights) <= 0.0 {
        return;
    }
    let lack = |index: usize, height: f32| {
        wishes[index]
            .percent
            .filter(|_| !is_for_span)
            .map_or(0.0, |part| (part * total - height).max(0.0))
    };
    let lacking: f32 = heights.iter().enumerate().map(|(index, &height)| lack(index, height)).sum();
    share(heights, snap(lacking.min(extra(heights)).into()), lack);

    let (extra, last) = (extra(heights), heights.len().saturating_sub(1));
    let is_free = |index: usize| !wishes[index].is_constrained;
    let are_all_empty = heights.iter().all(|&height| height == 0.0);
    let weights: [&dyn Fn(usize, f32) -> f32; 6] = [
        &|index, _| f32::from(is_for_span && index > 0 && wishes[index].starts_span),
        &|index, height| if is_free(index) { height } else { 0.0 },
        &|index, _| f32::from(is_for_span && are_all_empty && index == last),
        &|index, _| f32::from(!is_for_span && is_free(index)),
        &|_, height| height,
        &|_, _| 1.0,
    ];
    _ = weights.iter().any(|weight| share(heights, extra, weight));
}

impl Solver<'_> {
    /// `top` is that of the table's content box, and `least` the height that it is to have.
    pub(super) fn rows(
        &mut self,
        id: BoxId,
        table: &Table,
        columns: &Tracks,
        top: f32,
        least: Option<f32>,
    ) -> Rows {
        let spacing =
            if table.column_count > 0 { self.tree.style(id).border_spacing.height } else { 0.0 };
        let table_width = columns.span(&(0..columns.bounds.len())).1;
        let cells =
            Vec::from_iter(table.cells.iter().map(|cell| {
                self.lay_out_cell(cell.id, columns.span(&cell.columns).1, table_width)
            }));
        let (mut heights, wishes, baselines) =
            self.measure_rows(table, &cells, spacing, table_width);
        let gaps = |count: usize| spacing * count.saturating_sub(1) as f32;

        let mut sections = Vec::from_iter(table.sections.iter().map(|section| {
            let content =
                heights[section.rows.clone()].iter().sum::<f32>() + gaps(section.rows.len());
            content.maybe_max(section.id.and_then(|id| self.given_height(id).0))
        }));
        let filled = table.sections.iter().filter(|section| !section.rows.is_empty()).count();
        let around = if filled > 0 { spacing * (filled + 1) as f32 } else { 0.0 };
        if let Some(least) = least {
            self.grow_sections(table, &mut sections, least - around);
        }

        let (mut bounds, mut placed, mut bottom) =
            (Vec::with_capacity(heights.len()), Vec::new(), top);
        for (section, height) in table.sections.iter().zip(sections) {
            let span = section.rows.clone();
            grow(
                &mut heights[span.clone()],
                &wishes[span.clone()],
                height - gaps(span.len()),
                false,
            );
            let start = if span.is_empty() { bottom } else { bottom + spacing };
            let mut y = start;
            for height in &heights[span] {
                bounds.push((y, y + height));
                y += height + spacing;
            }
            placed.push((start, height));
            bottom = start + height;
        }
        let bottom =
            (bottom + if filled > 0 { spacing } else { 0.0 }).maybe_max(least.maybe_add(top));
        let is_definite = !self.tree.style(id).taffy.size.height.is_auto();
        Rows {
            tracks: Tracks { bounds, origin: top },
            baselines,
            sections: placed,
            bottom,
            is_definite,
            cells,
            table_width,
        }
    }

    /// Bodies take the spare height before headers and footers do.
    fn grow_sections(&self, table: &Table, heights: &mut [f32], total: f32) {
        let given = |index: usize| {
            table.sections[index].id.map_or((None, None), |id| self.given_height(id))
        };
        let extra = |heights: &[f32]| (total - heights.iter().sum::<f32>()).max(0.0);
        let lack = |index, height: f32| {
            given(index).1.map_or(0.0, |part| (part * total - height).max(0.0))
        };
        let lacking: f32 =
            heights.iter().enumerate().map(|(index, &height)| lack(index, height)).sum();
        share(heights, snap(lacking.min(extra(heights)).into()), lack);

        let is_body = |index: usize| {
            table.sections[index]
                .id
                .is_none_or(|id| self.tree[id].display == Display::TableRowGroup)
        };
        let rank = |index| (is_body(index), given(index) == (None, None), given(index).1.is_none());
        let (best, extra) = ((0..heights.len()).map(rank).max(), extra(heights));
        _ = share(
            heights,
            extra,
            |index, height| if Some(rank(index)) == best { height } else { 0.0 },
        ) || share(heights, extra, |index, _| f32::from(Some(rank(index)) == best));
    }

    /// A box's `height`, if it is a length and if it is a percentage.
    fn given_height(&self, id: BoxId) -> (Option<f32>, Option<f32>) {
        let height = self.tree.style(id).taffy.size.height;
        (height.into_option(), self.tree.percentages.plain_fraction(height))
    }

    /// The least height of each row, what else it asks for, and its baseline.
    fn measure_rows(
        &self,
        table: &Table,
        cells: &[CellContent],
        spacing: f32,
        table_width: f32,
    ) -> (Vec<f32>, Vec<Wish>, Vec<f32>) {
        let given = Vec::from_iter(table.rows.iter().map(|&row| self.given_height(row)));
        let mut heights = Vec::from_iter(given.iter().map(|(length, _)| length.unwrap_or(0.0)));
        let mut wishes = Vec::from_iter(given.into_iter().map(|(length, percent)| Wish {
            is_constrained: length.is_some() || percent.is_some(),
            percent,
            starts_span: false,
        }));
        let (mut baselines, mut spanning) = (vec![Baseline::default(); heights.len()], Vec::new());
        for (cell, content) in table.cells.iter().zip(cells) {
            let (row, input) = (cell.rows.start, cell_request(0.0, table_width));
            let (edges, (length, percent)) =
                (self.edges(cell.id, Some(table_width)).inner(), self.given_height(cell.id));
            // In quirks mode, `height` includes the borders and padding.
            let limits = self
                .limits(cell.id, &LayoutInput { sizing_mode: SizingMode::InherentSize, ..input });
            let least = if self.tree.is_quirks_mode {
                length
            } else {
                limits.preferred.height.maybe_add(limits.inner.height)
            };
            let (height, baseline) = (content.height.maybe_max(least), &mut baselines[row]);
            baseline.bottom_edge = Some(edges.bottom.maybe_min(baseline.bottom_edge));
            if let Some(ascent) = content.baseline {
                baseline.ascent = Some(ascent.maybe_max(baseline.ascent));
                let descent = if cell.rows.len() > 1 { 0.0 } else { content.height - ascent };
                baseline.descent = baseline.descent.max(descent);
            }
            if cell.rows.len() > 1 {
                wishes[row].starts_span = true;
                spanning.push((cell.rows.clone(), height));
            } else {
                heights[row] = heights[row].max(height);
                wishes[row].is_constrained |= length.is_some() || percent.is_some();
                wishes[row].percent =
                    percent.maybe_max(wishes[row].percent).or(wishes[row].percent);
            }
        }
        for (height, baseline) in heights.iter_mut().zip(&baselines) {
            *height = height.maybe_max(baseline.ascent.maybe_add(baseline.descent));
        }
        // A span comes after those that it encloses.
        spanning.sort_by_key(|(rows, height)| {
            (rows.end, Reverse(rows.start), Reverse(height.to_bits()))
        });
        for (rows, height) in spanning {
            let total = height - spacing * (rows.len() - 1) as f32;
            grow(&mut heights[rows.clone()], &wishes[rows], total, true);
        }
        let baselines = baselines.iter().zip(&heights).map(|(baseline, height)| {
            baseline.ascent.or(baseline.bottom_edge.map(|edge| height - edge)).unwrap_or(0.0)
        });
        let baselines = baselines.collect();
        (heights, wishes, baselines)
    }

    fn lay_out_cell(&mut self, id: BoxId, width: f32, table_width: f32) -> CellContent {
        let output = self.answer(id, cell_request(width, table_width), None);
        // An empty cell has no baseline.
        let is_aligned =
            self.tree.style(id).is_cell_on_baseline() && !self.tree[id].children.is_empty();
        let content_bottom =
            || output.size.height - self.edges(id, Some(table_width)).inner().bottom;
        let baseline = is_aligned.then(|| output.baselines.first.unwrap_or_else(content_bottom));
        CellContent { height: output.size.height, baseline }
    }

    pub(super) fn place_cell(
        &mut self,
        cell: &Cell,
        content: CellContent,
        location: Point<f32>,
        size: Size<f32>,
        rows: &Rows,
    ) {
        let (tree, style) = (self.tree, self.tree.style(cell.id));
        let edges = self.edges(cell.id, Some(rows.table_width));
        let (mut input, mut content_height) =
            (cell_request(size.width, rows.table_width), content.height);
        let is_definite = rows.is_definite || style.taffy.size.height.into_option().is_some();
        if is_definite && self.has_children_of_relative_height(cell.id) {
            input.known_dimensions.height = Some(size.height);
            self.answer(cell.id, input, None);
            let in_flow =
                tree[cell.id].children.iter().filter(|&&child| !tree.style(child).is_out_of_flow());
            let ends = in_flow.map(|&child| {
                let layout = &self.states[child.index()].layout;
                layout.location.y
                    + layout.size.height
                    + layout.edges().margin.bottom
                    + edges.inner().bottom
            });
            content_height = ends.fold(content_height, f32::max);
        }
        let shift = match content.baseline {
            Some(ascent) => rows.baselines[cell.rows.start] - ascent,
            None => snap(
                (style.cell_alignment.unwrap_or(0.0) * (size.height - content_height).max(0.0))
                    .into(),
            ),
        };
        self.set_placement(cell.id, location, size, edges);
        self.state(cell.id).content_shift = shift;
    }

    /// Whether a percentage height in a box refers to the box's own.
    fn has_children_of_relative_height(&self, id: BoxId) -> bool {
        let tree = self.tree;
        tree[id].children.iter().any(|&child| match tree[child].target {
            Some(_) => tree.style(child).taffy.size.height.into_raw().uses_percentage(),
            None => tree[child]
                .children
                .iter()
                .any(|&inner| tree.style(inner).taffy.size.height.into_raw().uses_percentage()),
        })
    }
}
