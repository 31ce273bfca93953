//! [CSS Grid Layout](https://drafts.csswg.org/css-grid-2/). Alignment and gaps have
//! [their own family](crate::align).

mod areas;
mod compute;
mod line;
mod tracks;

pub use areas::{GridArea, GridTemplateAreas};
use cssparser::Parser;
pub use line::GridLine;
use swivel_style::{Expansion, Longhand, Registry};
pub use tracks::{GridTemplate, RepeatCount, TrackBreadth, TrackList, TrackListItem, TrackSize};

use crate::define::{AddTo, Key, numeric, plain};
use crate::syntax::{Parsed, choose, eat, eat_slash, fail, fill, space_separated};
use crate::value::{SpecifiedLength, join, keywords};
use crate::{List, Property};

/// Grids are [clamped](https://drafts.csswg.org/css-grid-2/#overlarge-grids) to this many tracks.
const MAX_TRACKS: i16 = 10_000;

const ROWS: usize = 0;
const COLUMNS: usize = 1;

keywords! {
    /// A value of `grid-auto-flow`.
    pub enum GridAutoFlow {
        Row = "row",
        Column = "column",
        RowDense = "dense",
        ColumnDense = "column dense",
    }
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Grid {
    /// `grid-template-rows`
    pub template_rows: Property<GridTemplate>,
    /// `grid-template-columns`
    pub template_columns: Property<GridTemplate>,
    /// `grid-template-areas`
    pub template_areas: Property<GridTemplateAreas>,
    /// `grid-auto-rows`, which is empty for its initial `auto`.
    pub auto_rows: Property<List<TrackSize>>,
    /// `grid-auto-columns`, which is empty for its initial `auto`.
    pub auto_columns: Property<List<TrackSize>>,
    /// `grid-auto-flow`
    pub auto_flow: Property<GridAutoFlow>,
    /// `grid-row-start`
    pub row_start: Property<GridLine>,
    /// `grid-row-end`
    pub row_end: Property<GridLine>,
    /// `grid-column-start`
    pub column_start: Property<GridLine>,
    /// `grid-column-end`
    pub column_end: Property<GridLine>,
}

/// The longhands of `grid`. Each pair is for rows, then columns.
#[derive(Clone, Copy)]
struct Container {
    template: [Key<GridTemplate<SpecifiedLength>, GridTemplate>; 2],
    areas: Key<GridTemplateAreas>,
    auto: [Key<List<TrackSize<SpecifiedLength>>, List<TrackSize>>; 2],
    flow: Key<GridAutoFlow>,
}

impl Grid {
    /// Registers the family.
    pub fn register(registry: &mut Registry) -> Self {
        let Container { template, areas, auto, flow } = Container::register(registry);
        let lines = ["row-start", "column-start", "row-end", "column-end"]
            .map(|name| plain(&format!("grid-{name}"), GridLine::parse).add(registry));
        let longhands = lines.map(|key| key.longhand);
        register_lines(registry, "grid-row", vec![longhands[0], longhands[2]]);
        register_lines(registry, "grid-column", vec![longhands[1], longhands[3]]);
        register_lines(registry, "grid-area", longhands.to_vec());
        let [row_start, column_start, row_end, column_end] = lines.map(|key| key.property);
        Self {
            template_rows: template[ROWS].property,
            template_columns: template[COLUMNS].property,
            template_areas: areas.property,
            auto_rows: auto[ROWS].property,
            auto_columns: auto[COLUMNS].property,
            auto_flow: flow.property,
            row_start,
            row_end,
            column_start,
            column_end,
        }
    }
}

impl Container {
    fn register(registry: &mut Registry) -> Self {
        let keys = Self {
            template: ["grid-template-rows", "grid-template-columns"].map(|name| {
                numeric(name, GridTemplate::parse).clamped_by(GridTemplate::clamped).add(registry)
            }),
            areas: plain("grid-template-areas", GridTemplateAreas::parse).add(registry),
            auto: ["grid-auto-rows", "grid-auto-columns"].map(|name| {
                numeric(name, auto_tracks)
                    .clamped_by(|tracks| tracks.map(TrackSize::clamped))
                    .specified_as(|tracks| join(tracks, " "))
                    .serialized_by(
                        |all| if all.is_empty() { "auto".into() } else { join(all, " ") },
                    )
                    .add(registry)
            }),
            flow: plain("grid-auto-flow", flow).add(registry),
        };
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

    /// [`grid-template`](https://drafts.csswg.org/css-grid-2/#explicit-grid-shorthand). It leaves
    /// `expansion` alone if it fails.
    fn explicit(self, input: &mut Parser, expansion: &mut Expansion) -> Parsed<()> {
        let (rows, areas) = match input.try_parse(areas::rows_with_areas) {
            Ok((rows, areas)) => (rows, Some(areas)),
            Err(_) => (GridTemplate::parse(input)?, None),
        };
        if eat_slash(input) {
            expansion.set(self.template[COLUMNS].longhand, GridTemplate::parse(input)?);
        } else if areas.is_none() && rows != GridTemplate::None {
            return fail(input);
        }
        expansion.set(self.template[ROWS].longhand, rows);
        expansion.set(self.areas.longhand, areas.unwrap_or_default());
        Ok(())
    }

    /// The forms of [`grid`](https://drafts.csswg.org/css-grid-2/#grid-shorthand) with `auto-flow` on
    /// one side of the slash.
    fn implicit(self, input: &mut Parser, expansion: &mut Expansion) -> Parsed<()> {
        let mut flow = None;
        for axis in [ROWS, COLUMNS] {
            if axis == COLUMNS {
                input.expect_delim('/')?;
            }
            if !fill(&mut flow, input, |input| auto_flow(input, axis)) {
                expansion.set(self.template[axis].longhand, GridTemplate::parse(input)?);
            } else if let Ok(tracks) = input.try_parse(auto_tracks) {
                expansion.set(self.auto[axis].longhand, tracks);
            }
        }
        flow.map_or_else(|| fail(input), Ok).map(|flow| expansion.set(self.flow.longhand, flow))
    }
}

/// Adds a [placement shorthand](https://drafts.csswg.org/css-grid-2/#placement-shorthands), whose
/// values are separated by slashes: the starts, then the ends.
fn register_lines(registry: &mut Registry, name: &str, longhands: Vec<Longhand<GridLine>>) {
    let ids: Vec<_> = longhands.iter().map(|longhand| longhand.id()).collect();
    registry.add_shorthand(name, &ids, move |input, expansion| {
        let mut lines = vec![GridLine::parse(input)?];
        for index in 1..longhands.len() {
            // A line that is left out copies the bare name of an earlier one.
            let next = match &lines[index.saturating_sub(2)] {
                _ if eat_slash(input) => GridLine::parse(input)?,
                name @ GridLine::Name(_) => name.clone(),
                _ => GridLine::Auto,
            };
            lines.push(next);
        }
        longhands.iter().zip(lines).for_each(|(&longhand, line)| expansion.set(longhand, line));
        Ok(())
    });
    registry.serialize_shorthand(name, |texts| {
        let is_name = |text: &str| !text.contains(' ') && text.parse::<i32>().is_err();
        let is_implied = |&index: &usize| {
            let earlier = &texts[index.saturating_sub(2)];
            texts[index] == if is_name(earlier) { earlier } else { "auto" }
        };
        let last = (1..texts.len()).rfind(|index| !is_implied(index)).unwrap_or(0);
        Some(texts.get(..=last)?.join(" / "))
    });
}

fn auto_tracks(input: &mut Parser) -> Parsed<List<TrackSize<SpecifiedLength>>> {
    space_separated(input, TrackSize::parse).map(List::from)
}

fn flow_along(axis: usize, is_dense: bool) -> GridAutoFlow {
    use GridAutoFlow::{Column, ColumnDense, Row, RowDense};
    [[Row, RowDense], [Column, ColumnDense]][axis][usize::from(is_dense)]
}

/// `[ row | column ] || dense`
fn flow(input: &mut Parser) -> Parsed<GridAutoFlow> {
    let starts_dense = eat(input, "dense");
    match choose(input, &[("row", ROWS), ("column", COLUMNS)]) {
        Ok(axis) => Ok(flow_along(axis, starts_dense || eat(input, "dense"))),
        Err(_) if starts_dense => Ok(GridAutoFlow::RowDense),
        Err(error) => Err(error),
    }
}

/// `auto-flow && dense?`
fn auto_flow(input: &mut Parser, axis: usize) -> Parsed<GridAutoFlow> {
    let starts_dense = eat(input, "dense");
    input.expect_ident_matching("auto-flow")?;
    Ok(flow_along(axis, starts_dense || eat(input, "dense")))
}
