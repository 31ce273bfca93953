//! What sets the parts of tables apart from other boxes.

use kurbo::{BezPath, Shape as _};
use swivel_layout::PlacedBox;
use swivel_properties::table::{BorderCollapse, EmptyCells};
use swivel_style::{Display, Target};

use super::PaintedBox;
use crate::convert::to_kurbo;
use crate::display_list::Shape;
use crate::recorder::Recorder;

/// How many boxes lie at most between a table and a cell: a row group and a row.
const LEVELS: usize = 2;

impl Recorder<'_> {
    fn display(&self, target: Target) -> Display {
        self.page.engine().effects(target).display()
    }

    pub(super) fn has_collapsed_borders(&self, painted: &PaintedBox<'_>) -> bool {
        let display = self.display(painted.target);
        self.keys.layout.tables.border_collapse.get(painted.style) == BorderCollapse::Collapse
            && (is_track(display)
                || matches!(display, Display::Table | Display::InlineTable | Display::TableCell))
    }

    /// <https://drafts.csswg.org/css-tables-3/#empty-cell-rendering>
    pub(super) fn is_hidden_cell(&self, painted: &PaintedBox<'_>) -> bool {
        self.display(painted.target) == Display::TableCell
            && self.keys.layout.tables.empty_cells.get(painted.style) == EmptyCells::Hide
            && !self.has_collapsed_borders(painted)
            && !painted.has_content()
    }

    /// Rows and columns have no border of their own, unless borders collapse.
    pub(super) fn has_separate_border(&self, painted: &PaintedBox<'_>) -> bool {
        !self.has_collapsed_borders(painted) && !is_track(self.display(painted.target))
    }

    /// For a row, a column or a group of them, the cells through which its background shows.
    ///
    /// <https://drafts.csswg.org/css-tables-3/#drawing-cell-backgrounds>
    pub(super) fn cell_area(&self, painted: &PaintedBox<'_>) -> Option<Shape> {
        let holder = match self.display(painted.target) {
            Display::TableColumn | Display::TableColumnGroup => {
                let is_table = |&it: &_| {
                    matches!(self.display(Target::from(it)), Display::Table | Display::InlineTable)
                };
                self.page
                    .fragments()
                    .get(self.dom.ancestors(painted.target.element()).find(is_table)?)?
            }
            display if is_track(display) => painted.placed?,
            _ => return None,
        };
        let (mut area, mut level) = (BezPath::new(), vec![holder]);
        for _ in 0..=LEVELS {
            let is_cell = |placed: &PlacedBox<'_>| {
                placed.target().is_some_and(|it| self.display(it) == Display::TableCell)
            };
            let cells: Vec<_>;
            (cells, level) = level.into_iter().flat_map(PlacedBox::children).partition(is_cell);
            area.extend(cells.iter().flat_map(|cell| {
                to_kurbo(painted.snap(cell.css_box().border_box())).path_elements(0.0)
            }));
        }
        // A row whose cells are all anonymous keeps its whole background.
        (!area.is_empty()).then(|| Shape::new(area, painted.matrix))
    }
}

/// Whether it is a row, a column or a group of them.
fn is_track(display: Display) -> bool {
    use Display::{
        TableColumn, TableColumnGroup, TableFooterGroup, TableHeaderGroup, TableRow, TableRowGroup,
    };
    matches!(
        display,
        TableRow
            | TableRowGroup
            | TableHeaderGroup
            | TableFooterGroup
            | TableColumn
            | TableColumnGroup
    )
}
