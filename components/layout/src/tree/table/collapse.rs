//! The widths of collapsed borders: <https://drafts.csswg.org/css-tables-3/#border-conflict-resolution-algorithm>.
//!
//! Of the borders that meet at an edge the widest wins, unless one is `hidden`. The boxes on
//! either side each get half of it.

use std::ops::Range;

use rustc_hash::FxHashMap;
use taffy::{LengthPercentage, Rect};

use super::Table;
use crate::tree::{BoxId, BoxTree};

/// Stands for `hidden`, which beats every width.
const HIDDEN: f32 = f32::INFINITY;

/// The borders of the rows, columns, their groups and the table, along the lines of the grid.
struct GridLines {
    /// Above each row, and below the last.
    horizontal: Vec<f32>,
    /// Before each column, and after the last.
    vertical: Vec<f32>,
    /// Before and after each row.
    row_ends: Vec<[f32; 2]>,
    /// Above and below each column.
    column_ends: Vec<[f32; 2]>,
}

fn widen(edge: &mut f32, other: f32) {
    *edge = edge.max(other);
}

fn widest(ends: &[[f32; 2]], span: &Range<usize>, side: usize) -> f32 {
    ends[span.clone()].iter().map(|ends| ends[side]).fold(0.0, f32::max)
}

impl GridLines {
    fn add_rows(&mut self, rows: Range<usize>, border: Rect<f32>) {
        if !rows.is_empty() {
            widen(&mut self.horizontal[rows.start], border.top);
            widen(&mut self.horizontal[rows.end], border.bottom);
        }
        for [start, end] in &mut self.row_ends[rows] {
            (*start, *end) = (start.max(border.left), end.max(border.right));
        }
    }

    fn add_columns(&mut self, columns: Range<usize>, border: Rect<f32>) {
        widen(&mut self.vertical[columns.start], border.left);
        widen(&mut self.vertical[columns.end], border.right);
        for [top, bottom] in &mut self.column_ends[columns] {
            (*top, *bottom) = (top.max(border.top), bottom.max(border.bottom));
        }
    }
}

/// Gives the table `id` and its cells their halves of the borders.
pub(super) fn collapse_borders(tree: &mut BoxTree, id: BoxId, table: &Table) {
    let is_rtl = tree.style(id).taffy.direction.is_rtl();
    // In here, `left` is the side at which the columns start.
    let turned = |sides: Rect<f32>| match is_rtl {
        true => Rect { left: sides.right, right: sides.left, ..sides },
        false => sides,
    };
    let specified = |id: BoxId| {
        let style = tree.style(id);
        let (width, hidden) =
            (style.taffy.border.map(|side| side.into_raw().value()), style.hidden_borders);
        let side = |width, is_hidden| if is_hidden { HIDDEN } else { width };
        turned(Rect {
            left: side(width.left, hidden.left),
            right: side(width.right, hidden.right),
            top: side(width.top, hidden.top),
            bottom: side(width.bottom, hidden.bottom),
        })
    };
    let (row_count, column_count) = (table.rows.len(), table.column_count);
    let mut lines = GridLines {
        horizontal: vec![0.0; row_count + 1],
        vertical: vec![0.0; column_count + 1],
        row_ends: vec![[0.0; 2]; row_count],
        column_ends: vec![[0.0; 2]; column_count],
    };
    lines.add_rows(0..row_count, specified(id));
    for (row, &id) in table.rows.iter().enumerate() {
        lines.add_rows(row..row + 1, specified(id));
    }
    for section in &table.sections {
        section.id.inspect(|&id| lines.add_rows(section.rows.clone(), specified(id)));
    }
    for (id, columns) in &table.columns {
        lines.add_columns(columns.clone(), specified(*id));
    }

    let mut borders = between_cells(table, &specified);
    let all = (0..row_count, 0..column_count);
    let mut outer = Rect {
        top: lines.horizontal[0].max(widest(&lines.column_ends, &all.1, 0)),
        bottom: lines.horizontal[row_count].max(widest(&lines.column_ends, &all.1, 1)),
        left: lines.vertical[0].max(widest(&lines.row_ends, &all.0, 0)),
        right: lines.vertical[column_count].max(widest(&lines.row_ends, &all.0, 1)),
    }
    .map(visible);
    for (cell, border) in table.cells.iter().zip(&mut borders) {
        let (rows, columns) = (&cell.rows, &cell.columns);
        widen(&mut border.top, lines.horizontal[rows.start]);
        widen(&mut border.bottom, lines.horizontal[rows.end]);
        widen(&mut border.left, lines.vertical[columns.start]);
        widen(&mut border.right, lines.vertical[columns.end]);
        let sides = [
            (rows.start == 0, &mut border.top, &mut outer.top, (&lines.column_ends, columns, 0)),
            (
                rows.end == row_count,
                &mut border.bottom,
                &mut outer.bottom,
                (&lines.column_ends, columns, 1),
            ),
            (columns.start == 0, &mut border.left, &mut outer.left, (&lines.row_ends, rows, 0)),
            (
                columns.end == column_count,
                &mut border.right,
                &mut outer.right,
                (&lines.row_ends, rows, 1),
            ),
        ];
        for (_, own, outer, (ends, span, side)) in sides.into_iter().filter(|side| side.0) {
            widen(own, widest(ends, span, side));
            widen(outer, visible(*own));
        }
    }

    let mut restyled = FxHashMap::default();
    let boxes = table.cells.iter().map(|cell| cell.id).zip(borders).chain([(id, outer)]);
    for (id, border) in boxes {
        let half = turned(border).map(|width| visible(width) / 2.0);
        let key =
            (tree[id].style, [half.left, half.right, half.top, half.bottom].map(f32::to_bits));
        tree[id].style = *restyled.entry(key).or_insert_with(|| {
            tree.unshare_style(id).taffy.border = half.map(LengthPercentage::length);
            tree[id].style
        });
    }
}

fn visible(width: f32) -> f32 {
    if width == HIDDEN { 0.0 } else { width }
}

/// Each cell's borders, widened to those of the cells that it touches.
fn between_cells(table: &Table, specified: &dyn Fn(BoxId) -> Rect<f32>) -> Vec<Rect<f32>> {
    let mut borders = Vec::from_iter(table.cells.iter().map(|cell| specified(cell.id)));
    // For each column, the last cell so far that lies in it.
    let mut last: Vec<Option<usize>> = vec![None; table.column_count + 1];
    for (index, cell) in table.cells.iter().enumerate() {
        let own = specified(cell.id);
        let touching = |column: usize| last[column].map(|other| (other, &table.cells[other]));
        for (above, other) in cell.columns.clone().filter_map(touching) {
            if other.rows.end == cell.rows.start {
                widen(&mut borders[index].top, specified(other.id).bottom);
                widen(&mut borders[above].bottom, own.top);
            }
        }
        let beside =
            |column| touching(column).filter(|(_, other)| other.rows.contains(&cell.rows.start));
        if let Some((before, other)) = cell.columns.start.checked_sub(1).and_then(beside) {
            widen(&mut borders[index].left, specified(other.id).right);
            widen(&mut borders[before].right, own.left);
        }
        if let Some((after, other)) = beside(cell.columns.end) {
            widen(&mut borders[index].right, specified(other.id).left);
            widen(&mut borders[after].left, own.right);
        }
        last[cell.columns.clone()].fill(Some(index));
    }
    borders
}
