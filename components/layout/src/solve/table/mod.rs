//! Table layout: <https://drafts.csswg.org/css-tables-3/#table-layout-algorithm>.
//!
//! Where the draft leaves a choice, or browsers differ, the results are Chromium's.

mod columns;
mod distribute;
mod rows;

use std::ops::Range;

use swivel_style::Display;
use taffy::{AvailableSpace, LayoutInput, LayoutOutput, MaybeMath, Point, Rect, RunMode, Size};

use super::cache::wants_only_width;
use super::{Solver, request};
use crate::fragment::Edges;
use crate::tree::{BoxId, Formatting, Table};
pub(super) use columns::Column;

/// What a table asks for when no width is enough for its percentages.
const MAX_WIDTH: f32 = 1_000_000.0;

/// Columns or rows in place, relative to the table's border box.
struct Tracks {
    /// The start and the end of each.
    bounds: Vec<(f32, f32)>,
    /// Where tracks would lie, if there are none.
    origin: f32,
}

impl Tracks {
    /// The start and the size of a span.
    fn span(&self, span: &Range<usize>) -> (f32, f32) {
        match &self.bounds[span.clone()] {
            [] => (self.bounds.get(span.start).map_or(self.origin, |next| next.0), 0.0),
            tracks => (tracks[0].0, tracks[tracks.len() - 1].1 - tracks[0].0),
        }
    }
}

/// The width of the spacing between and around the columns.
fn total_spacing(columns: &[Column], spacing: f32) -> f32 {
    match columns.iter().filter(|column| !column.is_mergeable).count() {
        _ if columns.is_empty() => 0.0,
        count => (count.max(1) + 1) as f32 * spacing,
    }
}

impl Solver<'_> {
    pub(super) fn table(&mut self, id: BoxId, table: &Table, input: LayoutInput) -> LayoutOutput {
        let (style, limits) = (self.tree.style(id), self.limits(id, &input));
        let edges = self.edges(id, input.parent_size.width).inner();
        let columns = self.columns(id, table);
        let reserved = limits.inner.width + total_spacing(&columns, style.border_spacing.width);
        let width = match input.known_dimensions.width {
            Some(width) => width,
            None => self.table_width(id, table, &columns, reserved, &input),
        };
        if wants_only_width(&input) {
            return LayoutOutput::from_outer_size(Size { width, height: 0.0 });
        }

        let assignable = (width - reserved).max(0.0);
        let widths = match table.is_fixed {
            true => distribute::fixed(&columns, assignable),
            false => distribute::automatic(&columns, assignable, true),
        };
        let columns = place_columns(&columns, &widths, edges, style.border_spacing.width);
        let top = self.stack_captions(&table.captions[0], width, 0.0);
        let captions = self.stack_captions(&table.captions[1], width, top);
        let known =
            input.known_dimensions.height.map(|height| height - captions - limits.inner.height);
        let height = known
            .or(limits.preferred.height.maybe_clamp(limits.min.height, limits.max.height))
            .or(limits.min.height);
        let rows = self.rows(id, table, &columns, top + edges.top, height);
        let grid_bottom = rows.bottom + edges.bottom;
        let bottom = self.stack_captions(&table.captions[1], width, grid_bottom);

        let size = input.known_dimensions.unwrap_or(Size { width, height: bottom });
        let mut output = LayoutOutput::from_outer_size(size);
        output.baselines.first =
            rows.baselines.first().map(|baseline| rows.tracks.bounds[0].0 + baseline);
        if input.run_mode == RunMode::PerformLayout {
            self.place_parts(id, table, &columns, &rows, (width, edges));
            if table.captions.iter().any(|captions| !captions.is_empty()) {
                self.table_grids.insert(id, (top, grid_bottom));
            }
        }
        output
    }

    /// <https://drafts.csswg.org/css-tables-3/#used-width-of-table>
    fn table_width(
        &mut self,
        id: BoxId,
        table: &Table,
        columns: &[Column],
        reserved: f32,
        input: &LayoutInput,
    ) -> f32 {
        let (style, limits) = (&self.tree.style(id).taffy, self.limits(id, input));
        let min = reserved + columns.iter().map(|column| column.min_in(table)).sum::<f32>();
        let natural = match input.available_space.width {
            AvailableSpace::MinContent => min,
            _ if table.is_fixed && style.size.width.into_raw().uses_percentage() => MAX_WIDTH,
            _ if self.widens_for_percentages(id, input, columns) => {
                reserved + distribute::width_for_percentages(columns)
            }
            _ => reserved + columns.iter().map(|column| column.max).sum::<f32>(),
        };
        let content = limits.preferred.width.unwrap_or(natural - limits.inner.width);
        let preferred =
            content.maybe_clamp(limits.min.width, limits.max.width) + limits.inner.width;
        let captions = table.captions.iter().flatten();
        captions
            .map(|&caption| self.contribution(caption, AvailableSpace::MinContent, None))
            .fold(preferred.max(min), f32::max)
    }

    /// Percentages of columns do not widen a cell, flex item or grid item around the table.
    fn widens_for_percentages(&self, id: BoxId, input: &LayoutInput, columns: &[Column]) -> bool {
        /// Keeps nested tables from taking quadratic time.
        const MAX_LEVELS: usize = 64;
        let tree = self.tree;
        let ancestors = std::iter::successors(Some(tree[id].parent), |&id| Some(tree[id].parent));
        let is_barrier = |id: BoxId| {
            tree[id].display == Display::TableCell
                || matches!(tree[id].formatting, Formatting::Flex | Formatting::Grid)
        };
        columns.iter().any(|column| column.percent.is_some())
            && self.sizing_keyword(id) != Some(AvailableSpace::MaxContent)
            && (input.parent_size.width.is_some() || !ancestors.take(MAX_LEVELS).any(is_barrier))
    }

    /// Places captions from `top` down, and returns where they end.
    fn stack_captions(&mut self, captions: &[BoxId], width: f32, mut top: f32) -> f32 {
        for &caption in captions {
            let (style, edges) =
                (&self.tree.style(caption).taffy, self.edges(caption, Some(width)));
            let room = (width - edges.margin.horizontal_axis_sum()).max(0.0);
            let mut input =
                request(Size { width: Some(width), height: None }, AvailableSpace::Definite(room));
            let limits = self.limits(caption, &input);
            let content = limits.preferred.width.unwrap_or((room - limits.inner.width).max(0.0));
            input.known_dimensions.width =
                Some(content.maybe_clamp(limits.min.width, limits.max.width) + limits.inner.width);
            let size = self.answer(caption, input, None).size;
            let share = match (style.margin.left.is_auto(), style.margin.right.is_auto()) {
                (true, true) => 0.5,
                (true, false) => 1.0,
                (false, false) if style.direction.is_rtl() => 1.0,
                _ => 0.0,
            };
            let x = edges.margin.left + share * (room - size.width).max(0.0);
            self.set_placement(caption, Point { x, y: top + edges.margin.top }, size, edges);
            top += size.height + edges.margin.vertical_axis_sum();
        }
        top
    }

    /// Places all parts relative to the table, whose width and edges are the last argument.
    fn place_parts(
        &mut self,
        id: BoxId,
        table: &Table,
        columns: &Tracks,
        rows: &rows::Rows,
        (width, edges): (f32, Rect<f32>),
    ) {
        let style = self.tree.style(id);
        // From right to left, the columns are mirrored within the content box.
        let mirror = style.taffy.direction.is_rtl().then_some(width - edges.right + edges.left);
        let area = |(left, width): (f32, f32), (y, height): (f32, f32)| {
            (
                Point { x: mirror.map_or(left, |mirror| mirror - left - width), y },
                Size { width, height },
            )
        };
        let spacing = if table.column_count > 0 { style.border_spacing.width } else { 0.0 };
        let across =
            (edges.left + spacing, (width - edges.horizontal_axis_sum() - 2.0 * spacing).max(0.0));
        let down = rows.tracks.span(&(0..table.rows.len()));
        let groups = table.sections.iter().zip(&rows.sections);
        let groups = groups.filter_map(|(section, &span)| Some((section.id?, area(across, span))));
        let all_rows = (0..)
            .zip(&table.rows)
            .map(|(row, id)| (*id, area(across, rows.tracks.span(&(row..row + 1)))));
        let all_columns = table.columns.iter().map(|(id, span)| {
            let count = columns.bounds.len();
            // A column that was dropped for want of cells has no height either.
            let down = if span.start < count { down } else { (down.0, 0.0) };
            (*id, area(columns.span(&(span.start.min(count)..span.end.min(count))), down))
        });
        for (id, (location, size)) in groups.chain(all_rows).chain(all_columns) {
            self.set_placement(id, location, size, Edges::default());
        }
        for (cell, &content) in table.cells.iter().zip(&rows.cells) {
            let (location, size) = area(columns.span(&cell.columns), rows.tracks.span(&cell.rows));
            self.place_cell(cell, content, location, size, rows);
        }
    }
}

/// A column that is merged into the one before has no spacing of its own.
fn place_columns(columns: &[Column], widths: &[f32], edges: Rect<f32>, spacing: f32) -> Tracks {
    let mut end = edges.left;
    let bounds = columns.iter().zip(widths).map(|(column, width)| {
        let start = if column.is_mergeable && *width == 0.0 { end } else { end + spacing };
        end = start + width;
        (start, end)
    });
    Tracks { bounds: bounds.collect(), origin: edges.left }
}
