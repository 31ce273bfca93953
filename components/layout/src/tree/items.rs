//! Reads the properties of flex and grid layout, and alignment.

use swivel_properties::align::{Align, AlignKeyword, OverflowPosition};
use swivel_properties::flex::{FlexDirection, FlexWrap};
use swivel_properties::grid::{GridAutoFlow, GridLine, GridTemplateAreas};
use taffy::{AlignContent, AlignItems, AlignmentSafety, GridPlacement, Line, Style};

use super::read::StyleReader;

/// Leaves room to multiply by a length and to sum.
const LARGEST_FLEX_FACTOR: f64 = 1e12;

impl StyleReader<'_> {
    pub(super) fn flex(&self, style: &mut Style) {
        let (computed, keys) = (self.computed, self.keys.flex);
        style.flex_direction = match keys.direction.get(computed) {
            FlexDirection::RowReverse => taffy::FlexDirection::RowReverse,
            FlexDirection::Column => taffy::FlexDirection::Column,
            FlexDirection::ColumnReverse => taffy::FlexDirection::ColumnReverse,
            _ => taffy::FlexDirection::Row,
        };
        style.flex_wrap = match keys.wrap.get(computed) {
            FlexWrap::Wrap => taffy::FlexWrap::Wrap,
            FlexWrap::WrapReverse => taffy::FlexWrap::WrapReverse,
            _ => taffy::FlexWrap::NoWrap,
        };
        [style.flex_grow, style.flex_shrink] =
            [keys.grow, keys.shrink].map(|key| key.get(computed).min(LARGEST_FLEX_FACTOR) as f32);
        style.flex_basis = self.lengths.dimension(&keys.basis.get(computed));
    }

    pub(super) fn grid(&self, style: &mut Style) {
        let (computed, keys) = (self.computed, self.keys.grid);
        [style.grid_row, style.grid_column] =
            [(keys.row_start, keys.row_end), (keys.column_start, keys.column_end)]
                .map(|(start, end)| Line { start, end }.map(|key| placement(key.get(computed))));
        if style.display != taffy::Display::Grid {
            return;
        }
        let [rows, columns] = [keys.template_rows, keys.template_columns]
            .map(|key| self.lengths.template(&key.get(computed)));
        (style.grid_template_rows, style.grid_template_row_names) = rows;
        (style.grid_template_columns, style.grid_template_column_names) = columns;
        [style.grid_auto_rows, style.grid_auto_columns] =
            [keys.auto_rows, keys.auto_columns].map(|key| self.lengths.tracks(&key.get(computed)));
        style.grid_template_areas = areas(&keys.template_areas.get(computed));
        style.grid_auto_flow = match keys.auto_flow.get(computed) {
            GridAutoFlow::Column => taffy::GridAutoFlow::Column,
            GridAutoFlow::RowDense => taffy::GridAutoFlow::RowDense,
            GridAutoFlow::ColumnDense => taffy::GridAutoFlow::ColumnDense,
            _ => taffy::GridAutoFlow::Row,
        };
    }

    /// Needs the direction and the flex direction in `style`.
    pub(super) fn alignment(&self, style: &mut Style) {
        let (computed, keys) = (self.computed, self.keys.align);
        // `left` and `right` are `start` along any other axis than the horizontal one.
        // <https://drafts.csswg.org/css-align-3/#valdef-justify-content-left>
        let end = if style.direction.is_rtl() { AlignKeyword::Left } else { AlignKeyword::Right };
        let is_column = style.display == taffy::Display::Flex
            && matches!(
                style.flex_direction,
                taffy::FlexDirection::Column | taffy::FlexDirection::ColumnReverse
            );
        [style.align_content, style.justify_content] = [keys.align_content, keys.justify_content]
            .map(|key| content(key.get(computed), Some(end).filter(|_| !is_column)));
        [style.align_items, style.justify_items] = [keys.align_items, keys.justify_items]
            .map(|key| item(key.get(computed), end).unwrap_or(AlignItems::NORMAL));
        [style.align_self, style.justify_self] =
            [keys.align_self, keys.justify_self].map(|key| item(key.get(computed), end));
        [style.gap.height, style.gap.width] = [keys.row_gap, keys.column_gap]
            .map(|key| self.lengths.length(&key.get(computed).unwrap_or_default()));
    }
}

fn safety(align: Align) -> AlignmentSafety {
    match align.overflow {
        None => AlignmentSafety::Default,
        Some(OverflowPosition::Safe) => AlignmentSafety::Safe,
        Some(_) => AlignmentSafety::Unsafe,
    }
}

/// `end` is the one of `left` and `right` that means the end.
fn content(align: Align, end: Option<AlignKeyword>) -> AlignContent {
    let alignment = match align.keyword {
        AlignKeyword::Normal => AlignContent::NORMAL,
        AlignKeyword::Center => AlignContent::CENTER,
        AlignKeyword::FlexStart => AlignContent::FLEX_START,
        AlignKeyword::FlexEnd => AlignContent::FLEX_END,
        AlignKeyword::Stretch => AlignContent::STRETCH,
        AlignKeyword::SpaceBetween => AlignContent::SPACE_BETWEEN,
        AlignKeyword::SpaceAround => AlignContent::SPACE_AROUND,
        AlignKeyword::SpaceEvenly => AlignContent::SPACE_EVENLY,
        AlignKeyword::LastBaseline => return AlignContent::SAFE_END,
        keyword if keyword == AlignKeyword::End || Some(keyword) == end => AlignContent::END,
        _ => AlignContent::START,
    };
    alignment.with_safety(safety(align))
}

/// `None` for `auto`.
fn item(align: Align, end: AlignKeyword) -> Option<AlignItems> {
    let alignment = match align.keyword {
        AlignKeyword::Auto => return None,
        AlignKeyword::Normal => AlignItems::NORMAL,
        AlignKeyword::Stretch => AlignItems::STRETCH,
        AlignKeyword::Baseline => AlignItems::BASELINE,
        // Taffy has no last baselines, so they take their fallback.
        AlignKeyword::LastBaseline => return Some(AlignItems::SAFE_END),
        AlignKeyword::Center | AlignKeyword::AnchorCenter => AlignItems::CENTER,
        AlignKeyword::SelfStart => AlignItems::SELF_START,
        AlignKeyword::SelfEnd => AlignItems::SELF_END,
        AlignKeyword::FlexStart => AlignItems::FLEX_START,
        AlignKeyword::FlexEnd => AlignItems::FLEX_END,
        keyword if keyword == AlignKeyword::End || keyword == end => AlignItems::END,
        _ => AlignItems::START,
    };
    Some(alignment.with_safety(safety(align)))
}

fn placement(line: GridLine) -> GridPlacement {
    match line {
        GridLine::Name(name) => GridPlacement::NamedLine(name.to_string(), 0),
        GridLine::Line(index, Some(name)) => GridPlacement::NamedLine(name.to_string(), index),
        GridLine::Line(index, None) => GridPlacement::Line(index.into()),
        GridLine::Span(count, Some(name)) => GridPlacement::NamedSpan(name.to_string(), count),
        GridLine::Span(count, None) => GridPlacement::Span(count),
        _ => GridPlacement::Auto,
    }
}

fn areas(template: &GridTemplateAreas) -> Option<taffy::GridTemplateAreas<String>> {
    let areas = template.areas().iter().map(|area| {
        let ([row_start, row_end], [column_start, column_end]) = (area.rows, area.columns);
        taffy::GridTemplateArea {
            name: area.name.clone(),
            row_start,
            row_end,
            column_start,
            column_end,
        }
    });
    let (row_count, column_count) = (template.row_count(), template.column_count());
    (row_count > 0).then(|| taffy::GridTemplateAreas {
        areas: areas.collect(),
        row_count,
        column_count,
    })
}
