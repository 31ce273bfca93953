//! What cells and `col` elements ask of the columns:
//! <https://drafts.csswg.org/css-tables-3/#computing-column-measures>.

use std::rc::Rc;

use taffy::{AvailableSpace, BoxSizing, LayoutInput, MaybeMath, Size, SizingMode};

use super::distribute;
use crate::solve::{Solver, request};
use crate::tree::{BoxId, Cell, Table};

/// The measures of a column or a cell.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::solve) struct Column {
    pub(super) min: f32,
    pub(super) max: f32,
    /// A fraction of the table's width.
    pub(super) percent: Option<f32>,
    /// In fixed layout, the borders and padding that come on top of `percent`.
    pub(super) percent_edges: f32,
    /// Whether a length is given for its width.
    pub(super) is_constrained: bool,
    /// Whether nothing starts in it, so that it takes no room:
    /// <https://drafts.csswg.org/css-tables-3/#dimensioning-the-row-column-grid>.
    pub(super) is_mergeable: bool,
}

impl Column {
    /// In fixed layout, a column keeps its given width even if the table overflows.
    pub(super) fn min_in(&self, table: &Table) -> f32 {
        let is_fixed = table.is_fixed && self.is_constrained && self.percent.is_none();
        (if is_fixed { self.max } else { self.min }) + self.percent_edges
    }

    /// Takes in another cell of the same column. A given width beats content that can wrap.
    fn include(&mut self, other: Self) {
        self.min = self.min.max(other.min);
        self.max = match (self.is_constrained, other.is_constrained) {
            (true, false) => self.max,
            (false, true) => other.max,
            _ => self.max.max(other.max),
        }
        .max(self.min);
        self.is_constrained |= other.is_constrained;
        if other.percent > self.percent {
            (self.percent, self.percent_edges) = (other.percent, other.percent_edges);
        }
    }
}

impl Solver<'_> {
    /// They do not depend on the table's width, so they are measured once.
    pub(super) fn columns(&mut self, id: BoxId, table: &Table) -> Rc<[Column]> {
        if let Some(known) = self.table_columns.get(&id) {
            return known.clone();
        }
        let columns: Rc<[Column]> = self.measure_columns(id, table).into();
        self.table_columns.insert(id, columns.clone());
        columns
    }

    fn measure_columns(&mut self, id: BoxId, table: &Table) -> Vec<Column> {
        let spacing = self.tree.style(id).border_spacing.width;
        let mut columns = self.column_elements(table);
        let (mut singles, mut spanning) = (vec![None::<Column>; columns.len()], Vec::new());
        for cell in table.cells.iter().filter(|cell| !table.is_fixed || cell.rows.start == 0) {
            let measures = self.measure_cell(cell.id, table.is_fixed);
            columns[cell.columns.start].is_mergeable = false;
            match &mut singles[cell.columns.start] {
                _ if cell.columns.len() > 1 => spanning.push((cell, measures)),
                Some(known) => known.include(measures),
                unknown => *unknown = Some(measures),
            }
        }
        for (column, cells) in columns.iter_mut().zip(singles) {
            match cells {
                Some(_)
                    if table.is_fixed && (column.is_constrained || column.percent.is_some()) => {}
                Some(cells) if column.is_constrained => column.include(cells),
                Some(cells) => {
                    *column = Column {
                        percent: cells.percent.maybe_max(column.percent).or(column.percent),
                        ..cells
                    }
                }
                None => {}
            }
        }
        spanning.sort_by_key(|(cell, _)| (cell.columns.len(), cell.columns.start));
        for (Cell { columns: span, .. }, measures) in spanning {
            let spanned = &mut columns[span.clone()];
            match table.is_fixed {
                true => distribute::fixed_span(spanned, measures, spacing),
                false => distribute::automatic_span(spanned, measures, spacing),
            }
        }
        let mut left = 1.0;
        for column in columns.iter_mut().filter(|_| !table.is_fixed) {
            column.percent = column.percent.maybe_min(left);
            left -= column.percent.unwrap_or(0.0);
        }
        columns
    }

    /// The columns as `col` and `colgroup` leave them. A group comes before its columns.
    fn column_elements(&self, table: &Table) -> Vec<Column> {
        let unset = Column { is_mergeable: !table.is_fixed, ..Column::default() };
        let mut columns = vec![unset; table.column_count];
        for (id, span) in &table.columns {
            let (width, percent) = self.given_width(*id);
            let percent = percent.filter(|&percent| percent > 0.0);
            let min = self.tree.style(*id).taffy.min_size.width.into_raw();
            let min = if min.tag() == taffy::CompactLength::LENGTH_TAG { min.value() } else { 0.0 };
            if width.is_some() || percent.is_some() || min > 0.0 {
                let max = width.unwrap_or(0.0).max(min);
                let is_mergeable = unset.is_mergeable && max == 0.0 && percent.is_none();
                let is_constrained = width.is_some();
                columns[span.clone()].fill(Column {
                    min,
                    max,
                    percent,
                    is_constrained,
                    is_mergeable,
                    ..unset
                });
            }
        }
        // Columns after the last cell count only up to the last that has a width.
        let used = table.cells.iter().map(|cell| cell.columns.end).max().unwrap_or(0);
        while columns.len() > used && columns.last().is_some_and(|last| last.is_mergeable) {
            columns.pop();
        }
        columns
    }

    /// A box's `width`, if it is a length and if it is a percentage. A mix of both counts as `auto`.
    fn given_width(&self, id: BoxId) -> (Option<f32>, Option<f32>) {
        let width = self.tree.style(id).taffy.size.width;
        (width.into_option(), self.tree.percentages.plain_fraction(width))
    }

    /// <https://drafts.csswg.org/css-tables-3/#computing-cell-measures>
    fn measure_cell(&mut self, id: BoxId, is_fixed: bool) -> Column {
        let own = request(Size::NONE, AvailableSpace::MaxContent);
        let (style, limits) = (self.tree.style(id), self.limits(id, &own));
        let content = LayoutInput { sizing_mode: SizingMode::ContentSize, ..own };
        let given = limits.preferred.width.maybe_clamp(limits.min.width, limits.max.width);
        let given = given.maybe_add(limits.inner.width);
        let min = match is_fixed {
            true => 0.0,
            false => self.width(id, content, AvailableSpace::MinContent),
        };
        let max = match given {
            Some(given) => given,
            None if is_fixed => 0.0,
            None => self.width(id, content, AvailableSpace::MaxContent),
        };
        let percent = self.given_width(id).1;
        let adds_edges =
            is_fixed && percent.is_some() && style.taffy.box_sizing == BoxSizing::ContentBox;
        Column {
            min,
            max: max.max(min),
            percent,
            percent_edges: if adds_edges { limits.inner.width } else { 0.0 },
            is_constrained: given.is_some(),
            is_mergeable: false,
        }
    }
}
