//! The properties of CSS Grid Layout.

use std::collections::BTreeMap;

use cssparser::Parser;
use swivel_style::{Definition, Expansion, Longhand, Registry};
use taffy::{GridAutoFlow, GridPlacement, GridTemplateArea, GridTemplateAreas};

use super::tracks::{self, Component, MAX_TRACKS, Track, TrackList};
use crate::syntax::{Parsed, accept, accept_slash, choose, fail, fill};

type Areas = Option<GridTemplateAreas<String>>;

const ROWS: usize = 0;
const COLUMNS: usize = 1;

/// Each pair is for rows, then columns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Keys {
    pub(crate) template: [Longhand<TrackList>; 2],
    pub(crate) auto: [Longhand<Vec<Track>>; 2],
    pub(crate) start: [Longhand<GridPlacement>; 2],
    pub(crate) end: [Longhand<GridPlacement>; 2],
    pub(crate) areas: Longhand<Areas>,
    pub(crate) flow: Longhand<GridAutoFlow>,
}

impl Keys {
    pub(super) fn register(registry: &mut Registry) -> Self {
        let keys = Self {
            template: ["grid-template-rows", "grid-template-columns"]
                .map(|name| registry.add(Definition::new(name, tracks::template))),
            auto: ["grid-auto-rows", "grid-auto-columns"]
                .map(|name| registry.add(Definition::new(name, tracks::auto_tracks))),
            start: ["grid-row-start", "grid-column-start"]
                .map(|name| registry.add(Definition::new(name, line))),
            end: ["grid-row-end", "grid-column-end"]
                .map(|name| registry.add(Definition::new(name, line))),
            areas: registry.add(Definition::new("grid-template-areas", areas)),
            flow: registry.add(Definition::new("grid-auto-flow", flow)),
        };
        register_lines(registry, "grid-row", vec![keys.start[ROWS], keys.end[ROWS]]);
        register_lines(registry, "grid-column", vec![keys.start[COLUMNS], keys.end[COLUMNS]]);
        register_lines(registry, "grid-area", [keys.start, keys.end].concat());

        let explicit = [keys.template[ROWS].id(), keys.template[COLUMNS].id(), keys.areas.id()];
        let implicit = [keys.auto[ROWS].id(), keys.auto[COLUMNS].id(), keys.flow.id()];
        registry.add_shorthand("grid-template", &explicit, move |input, expansion| {
            keys.explicit(input, expansion)
        });
        registry.add_shorthand("grid", &[explicit, implicit].concat(), move |input, expansion| {
            input
                .try_parse(|input| keys.explicit(input, expansion))
                .or_else(|_| keys.implicit(input, expansion))
        });
        keys
    }

    /// `grid-template`. It leaves `expansion` alone if it fails.
    fn explicit(self, input: &mut Parser, expansion: &mut Expansion) -> Parsed<()> {
        let drawn = input.try_parse(drawn_rows);
        let (rows, areas) = drawn.or_else(|_| tracks::template(input).map(|rows| (rows, None)))?;
        if accept_slash(input) {
            expansion.set(self.template[COLUMNS], tracks::template(input)?);
        } else if areas.is_none() && !rows.tracks.is_empty() {
            return fail(input);
        }
        expansion.set(self.template[ROWS], rows);
        expansion.set(self.areas, areas);
        Ok(())
    }

    /// The forms of `grid` with `auto-flow` on one side of the slash.
    fn implicit(self, input: &mut Parser, expansion: &mut Expansion) -> Parsed<()> {
        let mut flowing = None;
        for axis in [ROWS, COLUMNS] {
            if axis == COLUMNS {
                input.expect_delim('/')?;
            }
            if fill(&mut flowing, input, |input| auto_flow(input, axis)) {
                expansion
                    .set(self.auto[axis], input.try_parse(tracks::auto_tracks).unwrap_or_default());
            } else {
                expansion.set(self.template[axis], tracks::template(input)?);
            }
        }
        flowing.map_or_else(|| fail(input), Ok).map(|flow| expansion.set(self.flow, flow))
    }
}

/// Adds a shorthand whose values are separated by slashes: the starts, then the ends.
fn register_lines(registry: &mut Registry, name: &str, longhands: Vec<Longhand<GridPlacement>>) {
    let ids: Vec<_> = longhands.iter().map(|longhand| longhand.id()).collect();
    registry.add_shorthand(name, &ids, move |input, expansion| {
        let mut lines = vec![line(input)?];
        for index in 1..longhands.len() {
            // A line that is left out copies the bare name of an earlier one (CSS Grid 8.4).
            let next = match &lines[index.saturating_sub(2)] {
                _ if accept_slash(input) => line(input)?,
                name @ GridPlacement::NamedLine(_, 0) => name.clone(),
                _ => GridPlacement::Auto,
            };
            lines.push(next);
        }
        longhands.iter().zip(lines).for_each(|(&longhand, line)| expansion.set(longhand, line));
        Ok(())
    });
}

/// `<grid-line>`
fn line(input: &mut Parser) -> Parsed<GridPlacement> {
    if accept(input, "auto") {
        return Ok(GridPlacement::Auto);
    }
    let (mut span, mut count, mut name) = (None, None, None);
    while fill(&mut span, input, |input| choose(input, &[("span", ())]))
        || fill(&mut count, input, tracks::count)
        || fill(&mut name, input, tracks::line_name)
    {}
    Ok(match (span, count, name) {
        (None, count, Some(name)) => GridPlacement::NamedLine(name, count.unwrap_or(0)),
        (None, Some(index), None) => GridPlacement::Line(index.into()),
        (Some(()), Some(count @ 1..), None) => GridPlacement::Span(count.unsigned_abs()),
        (Some(()), None | Some(1..), Some(name)) => {
            GridPlacement::NamedSpan(name, count.map_or(1, i16::unsigned_abs))
        }
        _ => return fail(input),
    })
}

fn flow_along(axis: usize, is_dense: bool) -> GridAutoFlow {
    use GridAutoFlow::{Column, ColumnDense, Row, RowDense};
    [[Row, RowDense], [Column, ColumnDense]][axis][usize::from(is_dense)]
}

/// `[ row | column ] || dense`
fn flow(input: &mut Parser) -> Parsed<GridAutoFlow> {
    let starts_dense = accept(input, "dense");
    match choose(input, &[("row", ROWS), ("column", COLUMNS)]) {
        Ok(axis) => Ok(flow_along(axis, starts_dense || accept(input, "dense"))),
        Err(_) if starts_dense => Ok(GridAutoFlow::RowDense),
        Err(error) => Err(error),
    }
}

/// `auto-flow && dense?`
fn auto_flow(input: &mut Parser, axis: usize) -> Parsed<GridAutoFlow> {
    let starts_dense = accept(input, "dense");
    input.expect_ident_matching("auto-flow")?;
    Ok(flow_along(axis, starts_dense || accept(input, "dense")))
}

fn area_row(input: &mut Parser) -> Parsed<String> {
    Ok(input.expect_string()?.to_string())
}

fn areas(input: &mut Parser) -> Parsed<Areas> {
    if accept(input, "none") {
        return Ok(None);
    }
    let rows: Vec<_> = std::iter::from_fn(|| input.try_parse(area_row).ok()).collect();
    find_areas(&rows).map_or_else(|| fail(input), |areas| Ok(Some(areas)))
}

/// `[ <line-names>? <string> <track-size>? <line-names>? ]+`
fn drawn_rows(input: &mut Parser) -> Parsed<(TrackList, Areas)> {
    let mut list = TrackList { tracks: Vec::new(), names: vec![tracks::line_names(input)] };
    let mut rows = Vec::new();
    while let Ok(row) = input.try_parse(area_row) {
        rows.push(row);
        list.tracks.push(Component::Single(input.try_parse(tracks::track).unwrap_or(Track::AUTO)));
        list.names.push([tracks::line_names(input), tracks::line_names(input)].concat());
    }
    find_areas(&rows).map_or_else(|| fail(input), |areas| Ok((list, Some(areas))))
}

/// The named areas, if the rows are equally long and every name fills a rectangle.
fn find_areas(rows: &[String]) -> Option<GridTemplateAreas<String>> {
    let width = rows.first()?.split_ascii_whitespace().count();
    let is_allowed = |count| (1..=MAX_TRACKS as usize).contains(&count);
    let is_even = rows.iter().all(|row| row.split_ascii_whitespace().count() == width);
    if !(is_even && is_allowed(width) && is_allowed(rows.len())) {
        return None;
    }
    let mut cells = BTreeMap::<_, Vec<_>>::new();
    for (row, text) in (1u16..).zip(rows) {
        for (column, name) in (1u16..).zip(text.split_ascii_whitespace()) {
            cells.entry(name).or_default().push((row, column));
        }
    }
    let areas = cells.iter().filter(|(name, _)| !name.starts_with('.')).map(|(name, cells)| {
        let (&(row_start, column_start), &(row, column)) = (cells.first()?, cells.last()?);
        let rectangle = (row_start..=row)
            .flat_map(|row| (column_start..=column).map(move |column| (row, column)));
        rectangle.eq(cells.iter().copied()).then(|| GridTemplateArea {
            name: (*name).to_owned(),
            row_start,
            row_end: row + 1,
            column_start,
            column_end: column + 1,
        })
    });
    Some(GridTemplateAreas {
        areas: areas.collect::<Option<_>>()?,
        row_count: rows.len() as u16,
        column_count: width as u16,
    })
}
