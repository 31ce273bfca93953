//! Doubt in tables: any cell can change every column, but only its own rows.

use super::{Tracer, Width, when};
use crate::Doubt;
use crate::tree::{BoxId, Table};

impl Tracer<'_, '_> {
    /// Returns the doubt about the height of the content.
    pub(super) fn table(&mut self, id: BoxId, table: &Table, inner: &Width) -> Doubt {
        let mut columns = inner.doubt.clone();
        for cell in table.cells.iter().filter(|_| !table.is_fixed && table.column_count > 1) {
            columns.add(&self.contribution(cell.id));
        }
        for (column, _) in &table.columns {
            columns.add(&self.sources(*column).size.width);
        }
        let mut flow = self.captions(&table.captions[0], inner, Doubt::NONE);

        let is_rtl = self.tree.style(id).taffy.direction.is_rtl();
        let own = |id| self.sources(id).size.height;
        let mut rows =
            Vec::from_iter(table.rows.iter().map(|&row| own(row).and(&own(self.tree[row].parent))));
        for cell in &table.cells {
            self.visit(cell.id, Width::given(columns.clone(), self.size(cell.id).width), None);
            self.rect(cell.id).x = when(cell.columns.start > 0 || is_rtl, &columns);
            let mut height = match self.has_specified_height(id) {
                true => self.notes(cell.id).content_height.clone(),
                false => self.content_beyond_height(cell.id),
            };
            if self.tree.style(cell.id).is_cell_on_baseline() {
                height.add(&self.notes(cell.id).baseline);
            }
            if height.is_some() {
                rows[cell.rows.clone()].iter_mut().for_each(|row| row.add(&height));
            }
        }
        let all = rows.iter().fold(Doubt::NONE, Doubt::and);
        // Rows share what the table's height leaves over.
        let is_sized = self.has_specified_height(id);
        let mut tops = Vec::with_capacity(rows.len());
        for (&row, height) in table.rows.iter().zip(&mut rows) {
            height.add(&when(is_sized, &all));
            tops.push(flow.clone());
            self.table_part(row, &inner.doubt, &flow, height, is_sized);
            flow.add(height);
        }
        let across = |span: std::ops::Range<usize>| rows[span].iter().fold(Doubt::NONE, Doubt::and);
        for (group, span) in table.sections.iter().filter_map(|it| Some((it.id?, &it.rows))) {
            let top = tops.get(span.start).unwrap_or(&flow);
            self.table_part(group, &inner.doubt, top, &across(span.clone()), is_sized);
        }
        for (column, _) in &table.columns {
            self.table_part(*column, &columns, tops.first().unwrap_or(&flow), &all, is_sized);
            self.rect(*column).x = columns.clone();
        }
        for cell in table.cells.iter().filter(|_| all.is_some() || is_sized) {
            let height = across(cell.rows.clone());
            if self.tree.style(cell.id).is_cell_on_baseline() {
                self.tree[cell.id]
                    .children
                    .iter()
                    .for_each(|&child| self.rect(child).y.add(&height));
            }
            self.rect(cell.id).height = height;
            self.notes(cell.id).height_follows_parent_height = is_sized;
        }
        if let Some(first) = table.cells.first() {
            self.notes(id).baseline = self.notes(first.id).baseline.clone().and(&all);
        }
        self.captions(&table.captions[1], inner, flow)
    }

    fn table_part(&mut self, id: BoxId, width: &Doubt, y: &Doubt, height: &Doubt, is_sized: bool) {
        let rect = self.rect(id);
        (rect.width, rect.y, rect.height) = (width.clone(), y.clone(), height.clone());
        let notes = self.notes(id);
        (notes.y_follows_parent_height, notes.height_follows_parent_height) = (is_sized, is_sized);
    }

    /// Takes and returns the doubt about the distance from the table's top.
    fn captions(&mut self, captions: &[BoxId], inner: &Width, mut flow: Doubt) -> Doubt {
        for &caption in captions {
            let width = self.width_in(caption, inner, true);
            self.visit(caption, width, None);
            self.rect(caption).y = flow.clone();
            flow.add(&self.outer_height(caption, inner));
        }
        flow
    }
}
