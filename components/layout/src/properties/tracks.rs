//! Track lists (CSS Grid 7.2). Their lengths stay as specified until layout reads them.

use cssparser::{Parser, Token};
use swivel_values::Context;
use swivel_values::specified::{LengthPercentage, Number};
use taffy::RepetitionCount;

use crate::syntax::{Parsed, accept, block, call, choose, fail};

/// Grids are clamped to this many tracks, as in browsers (CSS Grid 5.4).
pub(super) const MAX_TRACKS: i16 = 10_000;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Breadth {
    Auto,
    MinContent,
    MaxContent,
    Length(LengthPercentage),
    FitContent(LengthPercentage),
    Fraction(f32),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Track {
    pub(crate) min: Breadth,
    pub(crate) max: Breadth,
}

impl Track {
    pub(super) const AUTO: Self = Self { min: Breadth::Auto, max: Breadth::Auto };
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Component {
    Single(Track),
    Repeat(RepetitionCount, TrackList<Track>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TrackList<T = Component> {
    pub(crate) tracks: Vec<T>,
    /// The names before each of `tracks`, and those after the last.
    pub(crate) names: Vec<Vec<String>>,
}

/// A whole number that is not zero.
pub(super) fn count(input: &mut Parser) -> Parsed<i16> {
    match Number::parse_integer(input)?.compute(&Context::default()).round() as i16 {
        0 => fail(input),
        count => Ok(count.clamp(-MAX_TRACKS, MAX_TRACKS)),
    }
}

pub(super) fn line_name(input: &mut Parser) -> Parsed<String> {
    if accept(input, "span") || accept(input, "auto") {
        return fail(input);
    }
    Ok(input.expect_ident()?.to_string())
}

/// `[ name* ]`, or nothing.
pub(super) fn line_names(input: &mut Parser) -> Vec<String> {
    let names = input.try_parse(|input| {
        input.expect_square_bracket_block()?;
        block(input, |input| Ok(std::iter::from_fn(|| input.try_parse(line_name).ok()).collect()))
    });
    names.unwrap_or_default()
}

fn breadth(input: &mut Parser) -> Parsed<Breadth> {
    const WORDS: &[(&str, Breadth)] = &[
        ("auto", Breadth::Auto),
        ("min-content", Breadth::MinContent),
        ("max-content", Breadth::MaxContent),
    ];
    let fraction = |input: &mut Parser| match *input.next()? {
        Token::Dimension { value, ref unit, .. }
            if value >= 0.0 && unit.eq_ignore_ascii_case("fr") =>
        {
            Ok(Breadth::Fraction(value.min(f32::from(u16::MAX))))
        }
        _ => fail(input),
    };
    choose(input, WORDS)
        .or_else(|_| input.try_parse(fraction))
        .or_else(|_| LengthPercentage::parse_non_negative(input).map(Breadth::Length))
}

pub(super) fn track(input: &mut Parser) -> Parsed<Track> {
    let range = |input: &mut Parser| {
        let min = breadth(input)?;
        input.expect_comma()?;
        if matches!(min, Breadth::Fraction(_)) {
            fail(input)
        } else {
            Ok(Track { min, max: breadth(input)? })
        }
    };
    if let Ok(limit) = call(input, "fit-content", LengthPercentage::parse_non_negative) {
        return Ok(Track { min: Breadth::Auto, max: Breadth::FitContent(limit) });
    }
    call(input, "minmax", range)
        .or_else(|_| breadth(input).map(|max| Track { min: max.clone(), max }))
}

pub(super) fn auto_tracks(input: &mut Parser) -> Parsed<Vec<Track>> {
    let first = track(input)?;
    Ok(std::iter::successors(Some(first), |_| input.try_parse(track).ok()).collect())
}

fn named<T>(input: &mut Parser, item: fn(&mut Parser) -> Parsed<T>) -> Parsed<TrackList<T>> {
    let mut list = TrackList { tracks: Vec::new(), names: vec![line_names(input)] };
    while let Ok(track) = input.try_parse(item) {
        list.tracks.push(track);
        list.names.push(line_names(input));
    }
    if list.tracks.is_empty() || list.tracks.len() > MAX_TRACKS as usize {
        fail(input)
    } else {
        Ok(list)
    }
}

fn component(input: &mut Parser) -> Parsed<Component> {
    const AUTOMATIC: &[(&str, RepetitionCount)] =
        &[("auto-fill", RepetitionCount::AutoFill), ("auto-fit", RepetitionCount::AutoFit)];
    let repeat = |input: &mut Parser| {
        let times = choose(input, AUTOMATIC).or_else(|_| {
            u16::try_from(count(input)?).map(RepetitionCount::Count).or_else(|_| fail(input))
        })?;
        input.expect_comma()?;
        Ok(Component::Repeat(times, named(input, track)?))
    };
    call(input, "repeat", repeat).or_else(|_| track(input).map(Component::Single))
}

/// A value of `grid-template-rows` or `grid-template-columns`.
pub(super) fn template(input: &mut Parser) -> Parsed<TrackList> {
    if accept(input, "none") {
        return Ok(TrackList { tracks: Vec::new(), names: Vec::new() });
    }
    named(input, component)
}
