//! [`<position>`](https://drafts.csswg.org/css-values-4/#position) and
//! [`<bg-position>`](https://drafts.csswg.org/css-backgrounds-3/#background-position).

use cssparser::Parser;
use swivel_values::computed::{LengthPercentage, Position};
use swivel_values::{Animate, Context};

use crate::syntax::{Parsed, fail};
use crate::value::{Compute, Keyword, SpecifiedLength, ToCss, keywords, words};

keywords! {
    enum Edge {
        Center = "center",
        Left = "left",
        Right = "right",
        Top = "top",
        Bottom = "bottom",
    }
}

/// A position along one axis: an edge, an offset from the start, or an offset from an edge.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Coordinate {
    edge: Option<Edge>,
    offset: Option<SpecifiedLength>,
}

/// The horizontal coordinate, then the vertical one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SpecifiedPosition(pub(crate) [Coordinate; 2]);

pub(crate) fn center() -> Position {
    Position::new(LengthPercentage::percent(50.0), LengthPercentage::percent(50.0))
}

impl Coordinate {
    const CENTER: Self = Self { edge: Some(Edge::Center), offset: None };

    /// `0%`
    pub(crate) fn start() -> Self {
        Self { edge: None, offset: Some(SpecifiedLength::percent(0.0)) }
    }

    /// A value of `background-position-x` (axis 0) or `background-position-y`.
    pub(crate) fn parse_along(input: &mut Parser, axis: usize) -> Parsed<Self> {
        let coordinate = Self::from_edge(input).or_else(|_| Self::single(input))?;
        if coordinate.fits(axis) { Ok(coordinate) } else { fail(input) }
    }

    /// One keyword or one length.
    fn single(input: &mut Parser) -> Parsed<Self> {
        match Edge::parse(input) {
            Ok(edge) => Ok(Self { edge: Some(edge), offset: None }),
            Err(_) => Ok(Self { edge: None, offset: Some(SpecifiedLength::parse(input)?) }),
        }
    }

    /// A keyword, and its offset if it has one.
    fn from_edge(input: &mut Parser) -> Parsed<Self> {
        let edge = Edge::parse(input)?;
        let offset = (edge != Edge::Center).then(|| input.try_parse(SpecifiedLength::parse).ok());
        Ok(Self { edge: Some(edge), offset: offset.flatten() })
    }

    fn fits(&self, axis: usize) -> bool {
        match self.edge {
            Some(Edge::Left | Edge::Right) => axis == 0,
            Some(Edge::Top | Edge::Bottom) => axis == 1,
            Some(Edge::Center) | None => true,
        }
    }
}

impl SpecifiedPosition {
    pub(crate) const CENTER: Self = Self([Coordinate::CENTER, Coordinate::CENTER]);

    /// One, two or four values.
    pub(crate) fn parse(input: &mut Parser) -> Parsed<Self> {
        Self::parse_with_offsets(input, 2)
    }

    /// One to four values, as backgrounds take.
    pub(crate) fn parse_for_background(input: &mut Parser) -> Parsed<Self> {
        Self::parse_with_offsets(input, 1)
    }

    /// In the form with two keywords, at least `fewest` of them must have an offset. Otherwise the
    /// value is read as one or two plain coordinates.
    fn parse_with_offsets(input: &mut Parser, fewest: usize) -> Parsed<Self> {
        let from_edges = input.try_parse(|input| {
            let pair = [Coordinate::from_edge(input)?, Coordinate::from_edge(input)?];
            let offsets = pair.iter().filter(|coordinate| coordinate.offset.is_some()).count();
            if offsets >= fewest { Ok(pair) } else { fail(input) }
        });
        let [first, second] = match from_edges {
            Ok(pair) => pair,
            Err(_) => [
                Coordinate::single(input)?,
                input.try_parse(Coordinate::single).unwrap_or(Coordinate::CENTER),
            ],
        };
        if first.fits(0) && second.fits(1) {
            Ok(Self([first, second]))
        } else if first.edge.is_some() && second.edge.is_some() && first.fits(1) && second.fits(0) {
            Ok(Self([second, first]))
        } else {
            fail(input)
        }
    }
}

impl Compute for Coordinate {
    type Computed = LengthPercentage;

    fn compute(&self, context: &Context) -> LengthPercentage {
        let offset = self.offset.compute(context);
        match (self.edge, offset) {
            (Some(Edge::Center), _) => LengthPercentage::percent(50.0),
            (Some(Edge::Right | Edge::Bottom), offset) => {
                // Interpolating from zero at progress -1 negates the offset.
                let negated = offset.and_then(|to| LengthPercentage::ZERO.interpolate(&to, -1.0));
                let end = LengthPercentage::percent(100.0);
                negated.and_then(|negated| end.add(&negated)).unwrap_or(end)
            }
            (_, offset) => offset.unwrap_or(LengthPercentage::percent(0.0)),
        }
    }
}

impl ToCss for Coordinate {
    fn to_css(&self) -> String {
        words(self.edge.iter().map(Edge::to_css).chain(self.offset.iter().map(ToCss::to_css)))
    }
}

impl Compute for SpecifiedPosition {
    type Computed = Position;

    fn compute(&self, context: &Context) -> Position {
        let [x, y] = self.0.compute(context);
        Position::new(x, y)
    }
}
