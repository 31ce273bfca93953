//! [Named areas](https://drafts.csswg.org/css-grid-2/#grid-template-areas-property)

use std::collections::BTreeMap;
use std::sync::Arc;

use cssparser::Parser;

use super::tracks::line_names;
use super::{GridTemplate, MAX_TRACKS, TrackBreadth, TrackList, TrackListItem, TrackSize};
use crate::List;
use crate::syntax::{Parsed, eat, fail, space_separated};
use crate::value::{SpecifiedLength, ToCss, quoted, words};

/// A value of `grid-template-areas`. The default is `none`, which has no rows.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct GridTemplateAreas {
    /// The name of each cell, or `.`.
    cells: List<Vec<String>>,
    areas: List<GridArea>,
}

/// A named rectangle of cells.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct GridArea {
    /// Its name.
    pub name: String,
    /// The lines above and below it, counted from 1.
    pub rows: [u16; 2],
    /// The lines before and after it, counted from 1.
    pub columns: [u16; 2],
}

impl GridTemplateAreas {
    /// The named areas.
    pub fn areas(&self) -> &[GridArea] {
        &self.areas
    }

    /// The number of rows.
    pub fn row_count(&self) -> u16 {
        self.cells.len() as u16
    }

    /// The number of columns.
    pub fn column_count(&self) -> u16 {
        self.cells.first().map_or(0, Vec::len) as u16
    }

    pub(super) fn parse(input: &mut Parser) -> Parsed<Self> {
        if eat(input, "none") {
            return Ok(Self::default());
        }
        Self::from_cells(space_separated(input, row)?).map_or_else(|| fail(input), Ok)
    }

    /// `None` unless the rows are equally long and every name fills a rectangle.
    fn from_cells(rows: Vec<Vec<String>>) -> Option<Self> {
        let width = rows.first()?.len();
        let is_allowed = |count| (1..=MAX_TRACKS as usize).contains(&count);
        if !(rows.iter().all(|row| row.len() == width)
            && is_allowed(width)
            && is_allowed(rows.len()))
        {
            return None;
        }
        let mut places = BTreeMap::<_, Vec<_>>::new();
        for (row, names) in (1u16..).zip(&rows) {
            for (column, name) in (1u16..).zip(names).filter(|(_, name)| *name != ".") {
                places.entry(name).or_default().push((row, column));
            }
        }
        let areas = places.into_iter().map(|(name, places)| {
            let (&(top, left), &(bottom, right)) = (places.first()?, places.last()?);
            let rectangle =
                (top..=bottom).flat_map(|row| (left..=right).map(move |column| (row, column)));
            let (rows, columns) = ([top, bottom + 1], [left, right + 1]);
            rectangle.eq(places).then(|| GridArea { name: name.clone(), rows, columns })
        });
        Some(Self { areas: areas.collect::<Option<_>>()?, cells: rows.into() })
    }
}

impl ToCss for GridTemplateAreas {
    fn to_css(&self) -> String {
        if self.cells.is_empty() {
            return "none".to_owned();
        }
        words(self.cells.iter().map(|row| quoted(&row.join(" "))))
    }
}

/// Splits a string into its cells. A run of dots is one empty cell, with or without spaces around it.
fn row(input: &mut Parser) -> Parsed<Vec<String>> {
    let text = input.expect_string_cloned()?;
    let is_name = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_' || !c.is_ascii();
    let mut cells = Vec::new();
    let mut rest = text.trim_ascii_start();
    while !rest.is_empty() {
        let is_empty = rest.starts_with('.');
        let after = rest.trim_start_matches(|c| if is_empty { c == '.' } else { is_name(c) });
        match &rest[..rest.len() - after.len()] {
            "" => return fail(input),
            name => cells.push(if is_empty { "." } else { name }.to_owned()),
        }
        rest = after.trim_ascii_start();
    }
    Ok(cells)
}

/// `[ <line-names>? <string> <track-size>? <line-names>? ]+`
pub(super) fn rows_with_areas(
    input: &mut Parser,
) -> Parsed<(GridTemplate<SpecifiedLength>, GridTemplateAreas)> {
    let mut list = TrackList { items: Vec::new(), line_names: vec![line_names(input)] };
    let mut rows = Vec::new();
    while let Ok(cells) = input.try_parse(row) {
        rows.push(cells);
        let size = input.try_parse(TrackSize::parse);
        list.items
            .push(TrackListItem::Size(size.unwrap_or(TrackSize::Breadth(TrackBreadth::Auto))));
        list.line_names.push([line_names(input), line_names(input)].concat());
    }
    match GridTemplateAreas::from_cells(rows) {
        Some(areas) => Ok((GridTemplate::Tracks(Arc::new(list)), areas)),
        None => fail(input),
    }
}
