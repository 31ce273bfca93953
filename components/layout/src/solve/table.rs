//! A simple automatic table layout (after CSS 2, 17.5). Its results always count as estimates.

use std::ops::Range;

use taffy::{
    AvailableSpace, LayoutInput, LayoutOutput, MaybeMath, Point, RunMode, Size, SizingMode,
};

use super::cache::wants_only_width;
use super::{Edges, Solver, request};
use crate::tree::{BoxId, Cell, Table};

/// The columns or the rows of a table.
#[derive(Clone)]
struct Tracks {
    sizes: Vec<f32>,
    spacing: f32,
}

impl Tracks {
    fn new(count: usize, spacing: f32) -> Self {
        Self { sizes: vec![0.0; count], spacing }
    }

    /// The size of all, with the spacing around them.
    fn total(&self) -> f32 {
        if self.sizes.is_empty() {
            0.0
        } else {
            self.across(&(0..self.sizes.len())) + 2.0 * self.spacing
        }
    }

    fn across(&self, span: &Range<usize>) -> f32 {
        self.sizes[span.clone()].iter().sum::<f32>()
            + self.spacing * span.len().saturating_sub(1) as f32
    }

    /// Grows the tracks of `span` evenly until they hold `size`.
    fn hold(&mut self, span: &Range<usize>, size: f32) {
        let share = (size - self.across(span)).max(0.0) / span.len() as f32;
        self.sizes[span.clone()].iter_mut().for_each(|track| *track += share);
    }

    /// Grows the tracks in proportion to `weights`, if any is positive, until their total is `total`.
    fn grow(&mut self, total: f32, weights: &[f32]) {
        let (extra, sum) = (total - self.total(), weights.iter().sum::<f32>());
        if extra > 0.0 && sum > 0.0 {
            self.sizes
                .iter_mut()
                .zip(weights)
                .for_each(|(track, weight)| *track += extra * (weight / sum));
        }
    }

    /// Grows the tracks in proportion to their sizes, or else evenly.
    fn fill(&mut self, total: f32) {
        self.grow(total, &self.sizes.clone());
        self.grow(total, &vec![1.0; self.sizes.len()]);
    }

    /// Where each track starts, and where one more would.
    fn starts(&self, origin: f32) -> Vec<f32> {
        let mut starts = vec![origin + self.spacing];
        for (index, size) in self.sizes.iter().enumerate() {
            starts.push(starts[index] + size + self.spacing);
        }
        starts
    }
}

struct Columns {
    min: Tracks,
    max: Tracks,
    /// Whether a width is specified for the column.
    is_fixed: Vec<bool>,
}

impl Columns {
    /// Gives width first to the columns that want more, then to those of automatic width.
    fn resolve(self, width: f32) -> Tracks {
        let Self { min: mut tracks, max, is_fixed } = self;
        let wanted: Vec<_> =
            max.sizes.iter().zip(&tracks.sizes).map(|(max, min)| max - min).collect();
        tracks.grow(width.min(max.total()), &wanted);
        let automatic = max
            .sizes
            .iter()
            .zip(is_fixed)
            .map(|(max, is_fixed)| if is_fixed { 0.0 } else { max.max(f32::EPSILON) });
        tracks.grow(width, &automatic.collect::<Vec<_>>());
        tracks.fill(width);
        tracks
    }
}

/// A table's tracks in place, relative to its border box.
struct Grid {
    columns: Tracks,
    rows: Tracks,
    lefts: Vec<f32>,
    tops: Vec<f32>,
    /// The width of the border box, if the columns run from right to left.
    mirror: Option<f32>,
}

impl Grid {
    fn area(&self, columns: &Range<usize>, rows: &Range<usize>) -> (Point<f32>, Size<f32>) {
        let extent = |starts: &[f32], span: &Range<usize>, spacing: f32| {
            (starts[span.end] - starts[span.start] - spacing).max(0.0)
        };
        let size = Size {
            width: extent(&self.lefts, columns, self.columns.spacing),
            height: extent(&self.tops, rows, self.rows.spacing),
        };
        let left = self.lefts[columns.start];
        (
            Point {
                x: self.mirror.map_or(left, |width| width - left - size.width),
                y: self.tops[rows.start],
            },
            size,
        )
    }
}

impl Solver<'_> {
    pub(super) fn table(&mut self, id: BoxId, table: &Table, input: LayoutInput) -> LayoutOutput {
        let style = self.tree.style(id);
        let edges = self.edges(id, input.parent_size.width).inner();
        let inner = edges.sum_axes();
        let limits = self.limits(id, &input);
        let spacing = style.border_spacing.map(|spacing| spacing + self.tree.guess.slack());

        let known = input.known_dimensions.maybe_sub(inner);
        let columns = self.columns(table, spacing.width, known.width);
        let natural = if input.available_space.width == AvailableSpace::MinContent {
            0.0
        } else {
            columns.max.total()
        };
        let narrowest = columns.min.total().max(self.narrowest_caption(table) - inner.width);
        let preferred = limits
            .preferred
            .width
            .unwrap_or(natural)
            .maybe_clamp(limits.min.width, limits.max.width);
        let width = known.width.unwrap_or(preferred.max(narrowest)) + inner.width;
        if wants_only_width(&input) {
            return LayoutOutput::from_outer_size(Size { width, height: 0.0 });
        }

        let columns = columns.resolve(width - inner.width);
        let mut rows = self.rows(table, &columns, spacing.height);
        let top = self.stack_captions(&table.captions[0], width, 0.0);
        let captions = self.stack_captions(&table.captions[1], width, top);
        let least = known.height.map(|height| height - captions).or(limits.preferred.height);
        let height = least.unwrap_or(0.0).maybe_max(limits.min.height).max(rows.total());
        rows.fill(height);
        let bottom = self.stack_captions(&table.captions[1], width, top + height + inner.height);

        let (lefts, tops) = (columns.starts(edges.left), rows.starts(top + edges.top));
        let grid = Grid {
            columns,
            rows,
            lefts,
            tops,
            mirror: style.taffy.direction.is_rtl().then_some(width),
        };
        let mut output = LayoutOutput::from_outer_size(
            input.known_dimensions.unwrap_or(Size { width, height: bottom }),
        );
        if input.run_mode == RunMode::PerformLayout {
            self.place_parts(table, &grid);
            output.baselines.first = self.place_cells(table, &grid);
        }
        output
    }

    fn specified_size(&self, id: BoxId, table_width: Option<f32>) -> Size<Option<f32>> {
        let input = request(Size { width: table_width, height: None }, AvailableSpace::MaxContent);
        let limits = self.limits(id, &input);
        limits.preferred.maybe_add(limits.inner)
    }

    fn columns(&mut self, table: &Table, spacing: f32, table_width: Option<f32>) -> Columns {
        let empty = Tracks::new(table.column_count, spacing);
        let mut columns =
            Columns { min: empty.clone(), max: empty, is_fixed: vec![false; table.column_count] };
        for (id, span) in &table.columns {
            if let Some(width) = self.specified_size(*id, table_width).width {
                columns.max.sizes[span.clone()].fill(width);
                columns.is_fixed[span.clone()].fill(true);
            }
        }
        for cell in by_span(table, |cell| &cell.columns) {
            let input = LayoutInput {
                sizing_mode: SizingMode::ContentSize,
                ..request(Size::NONE, AvailableSpace::MaxContent)
            };
            let specified = self.specified_size(cell.id, table_width).width;
            let widest =
                specified.unwrap_or_else(|| self.width(cell.id, input, AvailableSpace::MaxContent));
            let slack = self.tree.guess.slack();
            columns.min.hold(
                &cell.columns,
                self.width(cell.id, input, AvailableSpace::MinContent) + slack,
            );
            columns.max.hold(&cell.columns, widest + slack);
            columns.is_fixed[cell.columns.start] |= specified.is_some() && cell.columns.len() == 1;
        }
        columns
            .max
            .sizes
            .iter_mut()
            .zip(&columns.min.sizes)
            .for_each(|(max, min)| *max = max.max(*min));
        columns
    }

    fn rows(&mut self, table: &Table, columns: &Tracks, spacing: f32) -> Tracks {
        let sizes =
            table.rows.iter().map(|&row| self.specified_size(row, None).height.unwrap_or(0.0));
        let mut rows = Tracks { sizes: sizes.collect(), spacing };
        for cell in by_span(table, |cell| &cell.rows) {
            let width = columns.across(&cell.columns);
            let input = LayoutInput {
                run_mode: RunMode::ComputeSize,
                ..cell_request(Size { width: Some(width), height: None })
            };
            let height = self
                .answer(cell.id, input, None)
                .size
                .height
                .maybe_max(self.specified_size(cell.id, None).height);
            rows.hold(&cell.rows, height + self.tree.guess.slack());
        }
        rows
    }

    fn narrowest_caption(&mut self, table: &Table) -> f32 {
        let input = request(Size::NONE, AvailableSpace::MinContent);
        let captions = table.captions.iter().flatten();
        captions
            .map(|&caption| self.width(caption, input, AvailableSpace::MinContent))
            .fold(0.0, f32::max)
    }

    /// Places captions from `top` down, and returns where they end.
    fn stack_captions(&mut self, captions: &[BoxId], width: f32, mut top: f32) -> f32 {
        for &caption in captions {
            let edges = self.edges(caption, Some(width));
            let room = (width - edges.margin.horizontal_axis_sum()).max(0.0);
            let mut input =
                request(Size { width: Some(width), height: None }, AvailableSpace::Definite(room));
            input.known_dimensions.width =
                self.specified_size(caption, Some(width)).width.or(Some(room));
            let size = self.answer(caption, input, None).size;
            let location = Point { x: edges.margin.left, y: top + edges.margin.top };
            self.state(caption).layout = edges.layout(location, size);
            top += size.height + edges.margin.vertical_axis_sum() + self.tree.guess.slack();
        }
        top
    }

    fn place_parts(&mut self, table: &Table, grid: &Grid) {
        let (all_columns, all_rows) = (0..table.column_count, 0..table.rows.len());
        let groups = table.row_groups.iter().map(|(id, rows)| (*id, grid.area(&all_columns, rows)));
        let rows =
            (0..).zip(&table.rows).map(|(row, id)| (*id, grid.area(&all_columns, &(row..row + 1))));
        let columns =
            table.columns.iter().map(|(id, columns)| (*id, grid.area(columns, &all_rows)));
        for (id, (location, size)) in groups.chain(rows).chain(columns) {
            self.state(id).layout = taffy::Layout { location, size, ..taffy::Layout::new() };
        }
    }

    /// Returns the baseline of the first row.
    fn place_cells(&mut self, table: &Table, grid: &Grid) -> Option<f32> {
        let mut baseline = None;
        for cell in &table.cells {
            let (location, size) = grid.area(&cell.columns, &cell.rows);
            let output = self.answer(cell.id, cell_request(size.map(Some)), None);
            let edges = Edges { margin: taffy::Rect::ZERO, ..self.edges(cell.id, None) };
            self.state(cell.id).layout = edges.layout(location, size);
            baseline.get_or_insert(
                location.y + output.baselines.first.unwrap_or(size.height - edges.inner().bottom),
            );
        }
        baseline
    }
}

/// The cells, those that span fewest tracks first.
fn by_span(table: &Table, span: fn(&Cell) -> &Range<usize>) -> Vec<&Cell> {
    let mut cells: Vec<_> = table.cells.iter().collect();
    cells.sort_by_key(|cell| span(cell).len());
    cells
}

fn cell_request(known_dimensions: Size<Option<f32>>) -> LayoutInput {
    LayoutInput {
        known_dimensions,
        known_dimensions_are_definite: Size { width: true, height: false },
        sizing_mode: SizingMode::ContentSize,
        ..request(Size::NONE, AvailableSpace::MaxContent)
    }
}
