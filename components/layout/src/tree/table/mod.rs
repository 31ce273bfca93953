//! The grid of a table: which cell lies in which rows and columns.
//!
//! <https://html.spec.whatwg.org/#forming-a-table>

mod collapse;

use std::ops::Range;

use swivel_dom::Dom;
use swivel_dom::hints::integer;
use swivel_style::Display;

use super::anonymous::is_row_group;
use super::{BoxId, BoxTree};

/// HTML's largest `colspan`. Cells beyond that many columns do not span, which bounds the grid.
const MAX_SPAN: usize = 1000;

#[derive(Debug, Default)]
pub(crate) struct Table {
    /// Those above the grid, then those below.
    pub(crate) captions: [Vec<BoxId>; 2],
    pub(crate) rows: Vec<BoxId>,
    pub(crate) sections: Vec<Section>,
    /// Column boxes and their groups, each group before its columns.
    pub(crate) columns: Vec<(BoxId, Range<usize>)>,
    pub(crate) cells: Vec<Cell>,
    pub(crate) column_count: usize,
    /// <https://drafts.csswg.org/css-tables-3/#in-fixed-mode>
    pub(crate) is_fixed: bool,
}

/// A row group, or a run of rows that are in none.
#[derive(Debug)]
pub(crate) struct Section {
    pub(crate) id: Option<BoxId>,
    pub(crate) rows: Range<usize>,
}

#[derive(Debug)]
pub(crate) struct Cell {
    pub(crate) id: BoxId,
    pub(crate) rows: Range<usize>,
    pub(crate) columns: Range<usize>,
}

struct Reader<'a> {
    dom: &'a Dom,
    tree: &'a BoxTree,
    table: Table,
}

impl Table {
    /// Reads the grid of the table `id`, and collapses its borders if it asks for that.
    pub(super) fn new(dom: &Dom, tree: &mut BoxTree, id: BoxId) -> Self {
        let style = tree.style(id);
        let (width, collapses_borders) = (style.taffy.size.width, style.collapses_borders);
        let is_fixed = style.has_fixed_table_layout
            && !width.is_auto()
            && width != taffy::Dimension::max_content();
        let table = Self { is_fixed, ..Self::read(dom, tree, id) };
        if collapses_borders {
            collapse::collapse_borders(tree, id, &table);
        }
        table
    }

    fn read(dom: &Dom, tree: &BoxTree, id: BoxId) -> Self {
        let mut children = tree[id].children.clone();
        // Further headers and footers stay where they are.
        let [header, footer] = [Display::TableHeaderGroup, Display::TableFooterGroup]
            .map(|display| children.iter().copied().find(|&child| tree[child].display == display));
        children.sort_by_key(|&child| (Some(child) != header, Some(child) == footer));
        let mut reader = Reader { dom, tree, table: Self::default() };
        let is_row = |id: &BoxId| tree[*id].display == Display::TableRow;
        for run in children.chunk_by(|a, b| is_row(a) && is_row(b)) {
            let first = run[0];
            match tree[first].display {
                Display::TableRow => reader.add_section(None, run),
                Display::TableCaption => reader.table.captions
                    [usize::from(tree.style(first).is_caption_below)]
                .push(first),
                display if is_row_group(display) => {
                    reader.add_section(Some(first), &tree[first].children)
                }
                _ => reader.add_columns(first),
            }
        }
        reader.table
    }
}

impl Reader<'_> {
    fn span(&self, id: BoxId, attribute: &str) -> usize {
        let span =
            self.tree[id].target.and_then(|target| integer(self.dom, target.element(), attribute));
        span.map_or(1, |span| span as usize).min(MAX_SPAN)
    }

    fn column_range(&mut self, id: BoxId, attribute: &str, start: usize) -> Range<usize> {
        let end = (start + self.span(id, attribute)).min(MAX_SPAN).max(start + 1);
        self.table.column_count = self.table.column_count.max(end);
        start..end
    }

    fn add_columns(&mut self, id: BoxId) {
        let (position, tree) = (self.table.columns.len(), self.tree);
        let start = self.table.columns.last().map_or(0, |(_, columns)| columns.end);
        let mut end = start;
        for &column in &tree[id].children {
            let columns = self.column_range(column, "span", end);
            end = columns.end;
            self.table.columns.push((column, columns));
        }
        let columns = if end > start { start..end } else { self.column_range(id, "span", start) };
        self.table.columns.insert(position, (id, columns));
    }

    fn add_section(&mut self, id: Option<BoxId>, rows: &[BoxId]) {
        let (first, tree) = (self.table.rows.len(), self.tree);
        let end = first + rows.len();
        // For each column, the first row that no cell from above reaches.
        let mut free_from: Vec<usize> = Vec::new();
        for (row, &id) in (first..).zip(rows) {
            let mut column = 0;
            for &cell in &tree[id].children {
                column += free_from
                    .iter()
                    .skip(column)
                    .take(MAX_SPAN)
                    .take_while(|&&free| free > row)
                    .count();
                let columns = self.column_range(cell, "colspan", column);
                let span =
                    Some(self.span(cell, "rowspan")).filter(|&span| span > 0).unwrap_or(MAX_SPAN);
                let rows = row..end.min(row + span);
                column = columns.end;
                free_from.resize(free_from.len().max(column), 0);
                free_from[columns.clone()].fill(rows.end);
                self.table.cells.push(Cell { id: cell, rows, columns });
            }
        }
        self.table.rows.extend(rows);
        self.table.sections.push(Section { id, rows: first..end });
    }
}
