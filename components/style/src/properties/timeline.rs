//! The grammars of [scroll-driven animations](https://drafts.csswg.org/scroll-animations-1/).

use cssparser::Parser;
use swivel_values::{Context, computed, specified};

use super::builtin::{
    ANIMATION_RANGE_END, ANIMATION_RANGE_START, SCROLL_TIMELINE_AXIS, SCROLL_TIMELINE_NAME,
    VIEW_TIMELINE_AXIS, VIEW_TIMELINE_INSET, VIEW_TIMELINE_NAME,
};
use super::{Expansion, Registry};
use crate::declaration::is_custom_name;
use crate::syntax::{Parsed, comma_separated, custom_ident, eat, invalid, keyword, nested};

pub(super) type Specified = specified::LengthPercentage;
type Computed = computed::LengthPercentage;

/// A name such as `--page`, or `none`.
pub(crate) type TimelineName = Option<Box<str>>;

#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub(crate) enum Axis {
    #[default]
    Block,
    Inline,
    X,
    Y,
}

/// Which scroll container `scroll()` means.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Scroller {
    Nearest,
    Root,
    Own,
}

/// How far the start and the end of the scrollport are moved inwards. `None` is `auto`.
pub(crate) type Inset<L = Computed> = [Option<L>; 2];

/// A value of `animation-timeline`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum AnimationTimeline<L = Computed> {
    /// The clock.
    Auto,
    Named(TimelineName),
    Scroll(Scroller, Axis),
    View(Axis, Inset<L>),
}

/// A [part of a view timeline](https://drafts.csswg.org/scroll-animations-1/#view-timelines-ranges).
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum RangeName {
    Cover,
    Contain,
    Entry,
    Exit,
    EntryCrossing,
    ExitCrossing,
    Scroll,
}

/// One end of `animation-range`. With neither part it is `normal`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RangeEdge<L = Computed> {
    pub(crate) range: Option<RangeName>,
    pub(crate) offset: Option<L>,
}

impl<L> RangeEdge<L> {
    pub(crate) const NORMAL: Self = Self { range: None, offset: None };
}

/// A value of `timeline-scope`. `None` is `all`.
pub(crate) type Scope = Option<Vec<Box<str>>>;

fn dashed_ident(input: &mut Parser) -> Parsed<Box<str>> {
    match custom_ident(input)? {
        name if is_custom_name(&name) => Ok(name),
        _ => invalid(input, "expected a name that begins with `--`"),
    }
}

pub(super) fn name(input: &mut Parser) -> Parsed<TimelineName> {
    if eat(input, "none") { Ok(None) } else { dashed_ident(input).map(Some) }
}

pub(super) fn scope(input: &mut Parser) -> Parsed<Scope> {
    if eat(input, "all") {
        Ok(None)
    } else if eat(input, "none") {
        Ok(Some(Vec::new()))
    } else {
        comma_separated(input, dashed_ident).map(Some)
    }
}

pub(super) fn axis(input: &mut Parser) -> Parsed<Axis> {
    keyword(
        input,
        &[("block", Axis::Block), ("inline", Axis::Inline), ("x", Axis::X), ("y", Axis::Y)],
    )
}

pub(super) fn inset(input: &mut Parser) -> Parsed<Inset<Specified>> {
    let side = |input: &mut Parser| {
        if eat(input, "auto") { Ok(None) } else { Specified::parse(input).map(Some) }
    };
    let start = side(input)?;
    let end = input.try_parse(side).unwrap_or_else(|_| start.clone());
    Ok([start, end])
}

/// An axis and another part, in either order and both optional.
fn with_axis<T>(input: &mut Parser, other: fn(&mut Parser) -> Parsed<T>) -> (Axis, Option<T>) {
    let first = axis(input);
    let other = input.try_parse(other).ok();
    (first.or_else(|_| axis(input)).unwrap_or_default(), other)
}

pub(super) fn timeline(input: &mut Parser) -> Parsed<AnimationTimeline<Specified>> {
    const SCROLLERS: &[(&str, Scroller)] =
        &[("nearest", Scroller::Nearest), ("root", Scroller::Root), ("self", Scroller::Own)];
    let opens =
        |input: &mut Parser, name| input.try_parse(|it| it.expect_function_matching(name)).is_ok();
    if eat(input, "auto") {
        Ok(AnimationTimeline::Auto)
    } else if opens(input, "scroll") {
        let (axis, scroller) = nested(input, |it| Ok(with_axis(it, |it| keyword(it, SCROLLERS))))?;
        Ok(AnimationTimeline::Scroll(scroller.unwrap_or(Scroller::Nearest), axis))
    } else if opens(input, "view") {
        let (axis, inset) = nested(input, |input| Ok(with_axis(input, inset)))?;
        Ok(AnimationTimeline::View(axis, inset.unwrap_or_default()))
    } else {
        name(input).map(AnimationTimeline::Named)
    }
}

pub(crate) fn range_name(input: &mut Parser) -> Parsed<RangeName> {
    const NAMES: &[(&str, RangeName)] = &[
        ("cover", RangeName::Cover),
        ("contain", RangeName::Contain),
        ("entry", RangeName::Entry),
        ("exit", RangeName::Exit),
        ("entry-crossing", RangeName::EntryCrossing),
        ("exit-crossing", RangeName::ExitCrossing),
        ("scroll", RangeName::Scroll),
    ];
    keyword(input, NAMES)
}

pub(super) fn range_edge(input: &mut Parser) -> Parsed<RangeEdge<Specified>> {
    if eat(input, "normal") {
        return Ok(RangeEdge::NORMAL);
    }
    match (range_name(input).ok(), input.try_parse(Specified::parse)) {
        (None, Err(error)) => Err(error),
        (range, offset) => Ok(RangeEdge { range, offset: offset.ok() }),
    }
}

fn compute_inset(inset: &Inset<Specified>, context: &Context) -> Inset {
    inset.each_ref().map(|side| Some(side.as_ref()?.compute(context)))
}

#[expect(clippy::ptr_arg, reason = "it is the longhand's specified type")]
pub(super) fn compute_insets(insets: &Vec<Inset<Specified>>, context: &Context) -> Vec<Inset> {
    insets.iter().map(|inset| compute_inset(inset, context)).collect()
}

#[expect(clippy::ptr_arg, reason = "it is the longhand's specified type")]
pub(super) fn compute_timelines(
    timelines: &Vec<AnimationTimeline<Specified>>,
    context: &Context,
) -> Vec<AnimationTimeline> {
    use AnimationTimeline::{Auto, Named, Scroll, View};
    let compute = |timeline: &AnimationTimeline<_>| match timeline {
        Auto => Auto,
        Named(name) => Named(name.clone()),
        Scroll(scroller, axis) => Scroll(*scroller, *axis),
        View(axis, inset) => View(*axis, compute_inset(inset, context)),
    };
    timelines.iter().map(compute).collect()
}

#[expect(clippy::ptr_arg, reason = "it is the longhand's specified type")]
pub(super) fn compute_edges(
    edges: &Vec<RangeEdge<Specified>>,
    context: &Context,
) -> Vec<RangeEdge> {
    let offset = |edge: &RangeEdge<Specified>| Some(edge.offset.as_ref()?.compute(context));
    edges.iter().map(|edge| RangeEdge { range: edge.range, offset: offset(edge) }).collect()
}

/// Without an end, the range runs to the end of the one that its start names.
fn expand_range(input: &mut Parser, expansion: &mut Expansion) -> Parsed<()> {
    let ranges = comma_separated(input, |input| {
        let start = range_edge(input)?;
        let end =
            input.try_parse(range_edge).unwrap_or(RangeEdge { range: start.range, offset: None });
        Ok((start, end))
    })?;
    let (starts, ends) = ranges.into_iter().unzip();
    expansion.set(ANIMATION_RANGE_START, starts);
    expansion.set(ANIMATION_RANGE_END, ends);
    Ok(())
}

pub(super) fn register_shorthands(registry: &mut Registry) {
    let range = [ANIMATION_RANGE_START.id(), ANIMATION_RANGE_END.id()];
    registry.add_shorthand("animation-range", &range, expand_range);
    let scroll = [SCROLL_TIMELINE_NAME.id(), SCROLL_TIMELINE_AXIS.id()];
    registry.add_shorthand("scroll-timeline", &scroll, |input, expansion| {
        let items = comma_separated(input, |it| Ok((name(it)?, axis(it).unwrap_or_default())))?;
        let (names, axes) = items.into_iter().unzip();
        expansion.set(SCROLL_TIMELINE_NAME, names);
        expansion.set(SCROLL_TIMELINE_AXIS, axes);
        Ok(())
    });
    let view = [VIEW_TIMELINE_NAME.id(), VIEW_TIMELINE_AXIS.id(), VIEW_TIMELINE_INSET.id()];
    registry.add_shorthand("view-timeline", &view, |input, expansion| {
        let items = comma_separated(input, |input| {
            let (name, (axis, inset)) = (name(input)?, with_axis(input, inset));
            Ok((name, axis, inset.unwrap_or_default()))
        })?;
        let (names, axes, insets) = items.into_iter().collect();
        expansion.set(VIEW_TIMELINE_NAME, names);
        expansion.set(VIEW_TIMELINE_AXIS, axes);
        expansion.set(VIEW_TIMELINE_INSET, insets);
        Ok(())
    });
}
