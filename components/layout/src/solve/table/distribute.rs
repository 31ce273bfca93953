//! Shares a width among columns: <https://drafts.csswg.org/css-tables-3/#width-distribution>.

use super::{Column, MAX_WIDTH};
use crate::snap;

/// Adds `extra` to `sizes` in proportion to `weights`. Returns whether any weight is positive.
pub(super) fn share(sizes: &mut [f32], extra: f32, weight: impl Fn(usize, f32) -> f32) -> bool {
    let weights =
        Vec::from_iter(sizes.iter().enumerate().map(|(index, &size)| weight(index, size)));
    let Some(last) = weights.iter().rposition(|&weight| weight > 0.0) else { return false };
    let (total, mut left) = (weights.iter().copied().map(f64::from).sum::<f64>(), extra);
    for (size, weight) in sizes.iter_mut().zip(weights) {
        let part = snap(f64::from(extra) * f64::from(weight) / total);
        *size += part;
        left -= part;
    }
    sizes[last] += left;
    true
}

fn weight_if(holds: bool, weight: f32) -> f32 {
    if holds { weight } else { 0.0 }
}

impl Column {
    fn is_auto(&self) -> bool {
        self.percent.is_none() && !self.is_constrained && !self.is_mergeable
    }

    fn is_pixels(&self) -> bool {
        self.percent.is_none() && self.is_constrained && !self.is_mergeable
    }

    fn percent_of(&self, width: f32) -> Option<f32> {
        let part = snap(f64::from(self.percent?) * f64::from(width)) + self.percent_edges;
        Some(part.max(self.min))
    }
}

/// The least table width that gives each percentage column its max-content width, and leaves the
/// other columns theirs.
pub(super) fn width_for_percentages(columns: &[Column]) -> f32 {
    let (mut widest, mut taken, mut rest) = (0.0f32, 0.0, 0.0);
    for column in columns {
        match column.percent.filter(|&percent| percent > 0.0) {
            Some(percent) => {
                widest = widest.max(column.max / percent);
                taken += percent;
            }
            None => rest += column.max,
        }
    }
    let for_rest = if rest > 0.0 { rest / (1.0f32 - taken).max(0.0) } else { 0.0 };
    let sum = columns.iter().map(|column| column.max).sum();
    snap(widest.max(for_rest).min(MAX_WIDTH).max(sum).into())
}

/// <https://drafts.csswg.org/css-tables-3/#distributing-width-to-columns>
///
/// Columns with a given width grow past it only if `is_imposed` holds.
pub(super) fn automatic(columns: &[Column], width: f32, is_imposed: bool) -> Vec<f32> {
    let width = width.max(columns.iter().map(|column| column.min).sum());
    let guess = |step: usize| {
        Vec::from_iter(columns.iter().map(|column| match column.percent_of(width) {
            Some(part) if step >= 1 => part,
            None if step >= 3 || step == 2 && column.is_constrained => column.max,
            _ => column.min,
        }))
    };
    let mut sizes = guess(0);
    for step in 1..=3 {
        let next = guess(step);
        if next.iter().sum::<f32>() > width {
            let extra = width - sizes.iter().sum::<f32>();
            share(&mut sizes, extra, |index, size| next[index] - size);
            return sizes;
        }
        sizes = next;
    }
    // https://drafts.csswg.org/css-tables-3/#distributing-width-to-columns, for the excess.
    let extra = width - sizes.iter().sum::<f32>();
    let weights: [&dyn Fn(&Column) -> f32; 5] = [
        &|column| weight_if(column.is_auto(), column.max),
        &|column| weight_if(column.is_auto(), 1.0),
        &|column| weight_if(column.is_pixels() && is_imposed, column.max),
        &|column| weight_if(column.is_pixels() && is_imposed, 1.0),
        &|column| column.percent.map_or(0.0, |percent| percent.max(f32::MIN_POSITIVE)),
    ];
    _ = weights.iter().any(|weight| share(&mut sizes, extra, |index, _| weight(&columns[index])));
    sizes
}

/// <https://drafts.csswg.org/css-tables-3/#width-distribution-in-fixed-mode>
pub(super) fn fixed(columns: &[Column], width: f32) -> Vec<f32> {
    let has_pixels = |index: usize| columns[index].is_pixels() && columns[index].max > 0.0;
    let percent = |index: usize| columns[index].percent_of(width).unwrap_or(0.0);
    let all = 0..columns.len();
    let pixels: f32 =
        all.clone().map(|index| weight_if(has_pixels(index), columns[index].max)).sum();
    let percentages: f32 = all.map(percent).sum();
    let has_auto = columns.iter().any(Column::is_auto);

    let mut sizes = vec![0.0; columns.len()];
    let for_pixels = if has_auto { pixels } else { pixels.max(width - percentages) };
    share(&mut sizes, for_pixels, |index, _| weight_if(has_pixels(index), columns[index].max));
    let left = |sizes: &[f32]| (width - sizes.iter().sum::<f32>()).max(0.0);
    let for_percentages = if has_auto { left(&sizes).min(percentages) } else { left(&sizes) };
    share(&mut sizes, for_percentages, |index, _| percent(index));
    let rest = left(&sizes);
    _ = share(&mut sizes, rest, |index, _| weight_if(columns[index].is_auto(), 1.0))
        || share(&mut sizes, rest, |_, _| 1.0);
    sizes
}

/// Widens the columns that a cell spans until they hold it.
pub(super) fn automatic_span(columns: &mut [Column], cell: Column, spacing: f32) {
    let count = columns.iter().filter(|column| !column.is_mergeable).count();
    let spacing = spacing * count.saturating_sub(1) as f32;
    let surplus = cell.percent.unwrap_or(0.0)
        - columns.iter().filter_map(|column| column.percent).sum::<f32>();
    let is_open = |column: &Column| column.percent.is_none() && !column.is_mergeable;
    let open = || columns.iter().filter(|column| is_open(column));
    let (open_count, open_width) = (open().count(), open().map(|column| column.max).sum::<f32>());
    for column in columns.iter_mut().filter(|column| surplus > 0.0 && is_open(column)) {
        let part = if open_width > 0.0 { column.max / open_width } else { 1.0 / open_count as f32 };
        column.percent = Some(surplus * part);
    }
    let minima = automatic(columns, (cell.min - spacing).max(0.0), true);
    for (column, min) in columns.iter_mut().zip(minima) {
        column.min = column.min.max(min);
    }
    let maxima = automatic(columns, (cell.max - spacing).max(0.0), cell.is_constrained);
    for (column, max) in columns.iter_mut().zip(maxima) {
        column.max = column.max.max(column.min).max(max);
    }
}

/// Divides a spanning cell's width evenly among the columns that have none.
pub(super) fn fixed_span(columns: &mut [Column], cell: Column, spacing: f32) {
    let count = columns.len() as f32;
    let width = snap(((cell.max - spacing * (count - 1.0)).max(0.0) / count).into());
    for column in columns.iter_mut().filter(|column| column.is_auto()) {
        (column.max, column.is_constrained) = (width, cell.is_constrained);
        column.percent = cell.percent.map(|percent| percent / count);
    }
}
