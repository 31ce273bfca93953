//! [Track lists](https://drafts.csswg.org/css-grid-2/#track-sizing): their types and grammar.

use std::sync::Arc;

use cssparser::{Parser, Token};
use swivel_values::computed::LengthPercentage;

use super::MAX_TRACKS;
use super::line::{count, line_name};
use crate::syntax::{Parse, Parsed, block, call, choose, eat, fail};
use crate::value::{SpecifiedLength, ToCss, identifier, words};

/// A value of `grid-template-rows` or `grid-template-columns`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum GridTemplate<L = LengthPercentage> {
    /// `none`
    #[default]
    None,
    /// A list of tracks.
    Tracks(Arc<TrackList<TrackListItem<L>>>),
    /// `subgrid`. The line names that may follow it are checked, and not kept.
    Subgrid,
}

/// Tracks with the names of the lines around them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TrackList<T> {
    /// The tracks, or repetitions of tracks.
    pub items: Vec<T>,
    /// The names before each item, and those after the last.
    pub line_names: Vec<Vec<String>>,
}

/// A track, or a repetition of tracks.
#[derive(Clone, Debug, PartialEq)]
pub enum TrackListItem<L = LengthPercentage> {
    /// One track.
    Size(TrackSize<L>),
    /// `repeat()`
    Repeat(RepeatCount, TrackList<TrackSize<L>>),
}

/// How often `repeat()` repeats.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum RepeatCount {
    /// A number of times.
    Count(u16),
    /// `auto-fill`
    AutoFill,
    /// `auto-fit`
    AutoFit,
}

/// `<track-size>`
#[derive(Clone, Debug, PartialEq)]
pub enum TrackSize<L = LengthPercentage> {
    /// One breadth, which is the maximum, and the minimum too unless it is flexible.
    Breadth(TrackBreadth<L>),
    /// `minmax()`
    MinMax(TrackBreadth<L>, TrackBreadth<L>),
    /// `fit-content()`
    FitContent(L),
}

/// `<track-breadth>`
#[derive(Clone, Debug, PartialEq)]
pub enum TrackBreadth<L = LengthPercentage> {
    /// `auto`
    Auto,
    /// `min-content`
    MinContent,
    /// `max-content`
    MaxContent,
    /// A length or a percentage.
    LengthPercentage(L),
    /// A number of `fr`.
    Flex(f64),
}

impl GridTemplate<SpecifiedLength> {
    pub(super) fn parse(input: &mut Parser) -> Parsed<Self> {
        if eat(input, "none") {
            return Ok(Self::None);
        }
        if eat(input, "subgrid") {
            let names = |input: &mut Parser| {
                while input.try_parse(bracketed_names).is_ok() {}
                Ok(())
            };
            let repeat = |input: &mut Parser| repeat_count(input).and_then(|_| names(input));
            while names(input).and_then(|()| call(input, "repeat", repeat)).is_ok() {}
            return Ok(Self::Subgrid);
        }
        let list = with_names(input, item)?;
        if list.is_valid() { Ok(Self::Tracks(Arc::new(list))) } else { fail(input) }
    }
}

impl<L> TrackList<TrackListItem<L>> {
    /// An [automatic repetition](https://drafts.csswg.org/css-grid-2/#typedef-auto-track-list) must be
    /// the only one, and needs a fixed size in every track.
    fn is_valid(&self) -> bool {
        let automatic = self.items.iter().filter(|item| {
            matches!(item, TrackListItem::Repeat(RepeatCount::AutoFill | RepeatCount::AutoFit, _))
        });
        let is_fixed = |item: &TrackListItem<L>| match item {
            TrackListItem::Size(size) => size.is_fixed(),
            TrackListItem::Repeat(_, list) => list.items.iter().all(TrackSize::is_fixed),
        };
        match automatic.count() {
            0 => true,
            1 => self.items.iter().all(is_fixed),
            _ => false,
        }
    }
}

impl<L> TrackSize<L> {
    fn is_fixed(&self) -> bool {
        use TrackBreadth::LengthPercentage as Fixed;
        matches!(
            self,
            Self::Breadth(Fixed(_)) | Self::MinMax(Fixed(_), _) | Self::MinMax(_, Fixed(_))
        )
    }
}

impl TrackSize<SpecifiedLength> {
    pub(super) fn parse(input: &mut Parser) -> Parsed<Self> {
        let range = |input: &mut Parser| {
            let min = breadth(input)?;
            input.expect_comma()?;
            match min {
                TrackBreadth::Flex(_) => fail(input),
                _ => Ok(Self::MinMax(min, breadth(input)?)),
            }
        };
        (input.try_parse(breadth).map(Self::Breadth))
            .or_else(|_| call(input, "minmax", range))
            .or_else(|_| {
                call(input, "fit-content", SpecifiedLength::parse_non_negative)
                    .map(Self::FitContent)
            })
    }
}

fn breadth(input: &mut Parser) -> Parsed<TrackBreadth<SpecifiedLength>> {
    const WORDS: &[(&str, TrackBreadth<SpecifiedLength>)] = &[
        ("auto", TrackBreadth::Auto),
        ("min-content", TrackBreadth::MinContent),
        ("max-content", TrackBreadth::MaxContent),
    ];
    let flex = |input: &mut Parser| match *input.next()? {
        Token::Dimension { value, ref unit, .. }
            if value >= 0.0 && unit.eq_ignore_ascii_case("fr") =>
        {
            Ok(TrackBreadth::Flex(value.min(f32::from(u16::MAX)).into()))
        }
        _ => fail(input),
    };
    choose(input, WORDS)
        .or_else(|_| input.try_parse(flex))
        .or_else(|_| SpecifiedLength::parse_non_negative(input).map(TrackBreadth::LengthPercentage))
}

/// The first argument of `repeat()`, with its comma.
fn repeat_count(input: &mut Parser) -> Parsed<RepeatCount> {
    const WORDS: &[(&str, RepeatCount)] =
        &[("auto-fill", RepeatCount::AutoFill), ("auto-fit", RepeatCount::AutoFit)];
    let times = choose(input, WORDS).or_else(|_| {
        u16::try_from(count(input)?).map(RepeatCount::Count).or_else(|_| fail(input))
    })?;
    input.expect_comma()?;
    Ok(times)
}

fn item(input: &mut Parser) -> Parsed<TrackListItem<SpecifiedLength>> {
    let repeat = |input: &mut Parser| {
        Ok(TrackListItem::Repeat(repeat_count(input)?, with_names(input, TrackSize::parse)?))
    };
    call(input, "repeat", repeat).or_else(|_| TrackSize::parse(input).map(TrackListItem::Size))
}

fn with_names<T>(input: &mut Parser, item: Parse<T>) -> Parsed<TrackList<T>> {
    let mut list = TrackList { items: Vec::new(), line_names: vec![line_names(input)] };
    while let Ok(item) = input.try_parse(item) {
        list.items.push(item);
        list.line_names.push(line_names(input));
    }
    if (1..=MAX_TRACKS as usize).contains(&list.items.len()) { Ok(list) } else { fail(input) }
}

fn bracketed_names(input: &mut Parser) -> Parsed<Vec<String>> {
    input.expect_square_bracket_block()?;
    block(input, |input| Ok(std::iter::from_fn(|| input.try_parse(line_name).ok()).collect()))
}

/// `<line-names>?`
pub(super) fn line_names(input: &mut Parser) -> Vec<String> {
    input.try_parse(bracketed_names).unwrap_or_default()
}

impl<L: ToCss> ToCss for GridTemplate<L> {
    fn to_css(&self) -> String {
        match self {
            Self::None => "none".to_owned(),
            Self::Tracks(list) => list.to_css(),
            Self::Subgrid => "subgrid".to_owned(),
        }
    }
}

impl<T: ToCss> ToCss for TrackList<T> {
    fn to_css(&self) -> String {
        let names = self.line_names.iter().map(|names| {
            match words(names.iter().map(|name| identifier(name))) {
                names if names.is_empty() => names,
                names => format!("[{names}]"),
            }
        });
        let items = self.items.iter().map(T::to_css).chain([String::new()]);
        words(names.zip(items).flat_map(<[String; 2]>::from))
    }
}

impl<L: ToCss> ToCss for TrackListItem<L> {
    fn to_css(&self) -> String {
        match self {
            Self::Size(size) => size.to_css(),
            Self::Repeat(RepeatCount::Count(count), list) => {
                format!("repeat({count}, {})", list.to_css())
            }
            Self::Repeat(RepeatCount::AutoFill, list) => {
                format!("repeat(auto-fill, {})", list.to_css())
            }
            Self::Repeat(RepeatCount::AutoFit, list) => {
                format!("repeat(auto-fit, {})", list.to_css())
            }
        }
    }
}

impl<L: ToCss> ToCss for TrackSize<L> {
    fn to_css(&self) -> String {
        match self {
            Self::Breadth(breadth) => breadth.to_css(),
            Self::MinMax(min, max) => format!("minmax({}, {})", min.to_css(), max.to_css()),
            Self::FitContent(limit) => format!("fit-content({})", limit.to_css()),
        }
    }
}

impl<L: ToCss> ToCss for TrackBreadth<L> {
    fn to_css(&self) -> String {
        match self {
            Self::Auto => "auto".to_owned(),
            Self::MinContent => "min-content".to_owned(),
            Self::MaxContent => "max-content".to_owned(),
            Self::LengthPercentage(length) => length.to_css(),
            Self::Flex(share) => share.to_css() + "fr",
        }
    }
}
