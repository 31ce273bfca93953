//! Lengths with keywords: the values of sizes, margins, paddings, insets and gaps.

use cssparser::Parser;
use swivel_style::{Definition, Longhand};
use swivel_values::{Context, computed, specified};

use crate::syntax::{Parse, Parsed, accept, choose};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Extent<Length = computed::LengthPercentage> {
    /// The property's `auto`, `none` or `normal`.
    Auto,
    Length(Length),
    Sized(Sizing),
}

/// A keyword of CSS Sizing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sizing {
    MinContent,
    MaxContent,
    FitContent,
    Stretch,
    /// `flex-basis: content`
    Content,
}

pub(super) type Specified = Extent<specified::LengthPercentage>;
pub(crate) type ExtentKey = Longhand<Specified, Extent>;

pub(super) fn define(name: &str, parse: Parse<Specified>) -> Definition<Specified, Extent> {
    Definition::new(name, parse).computed_by(compute)
}

fn compute(extent: &Specified, context: &Context) -> Extent {
    match extent {
        Extent::Auto => Extent::Auto,
        Extent::Length(length) => Extent::Length(length.compute(context)),
        Extent::Sized(sizing) => Extent::Sized(*sizing),
    }
}

pub(super) fn length(input: &mut Parser) -> Parsed<Specified> {
    specified::LengthPercentage::parse(input).map(Extent::Length)
}

pub(super) fn non_negative(input: &mut Parser) -> Parsed<Specified> {
    specified::LengthPercentage::parse_non_negative(input).map(Extent::Length)
}

fn unless(word: &str, input: &mut Parser, parse: Parse<Specified>) -> Parsed<Specified> {
    if accept(input, word) { Ok(Extent::Auto) } else { parse(input) }
}

pub(super) fn length_or_auto(input: &mut Parser) -> Parsed<Specified> {
    unless("auto", input, length)
}

pub(super) fn length_or_normal(input: &mut Parser) -> Parsed<Specified> {
    unless("normal", input, length)
}

pub(super) fn gap(input: &mut Parser) -> Parsed<Specified> {
    unless("normal", input, non_negative)
}

pub(super) fn size(input: &mut Parser) -> Parsed<Specified> {
    unless("auto", input, length_or_sizing)
}

pub(super) fn max_size(input: &mut Parser) -> Parsed<Specified> {
    unless("none", input, length_or_sizing)
}

pub(super) fn flex_basis(input: &mut Parser) -> Parsed<Specified> {
    if accept(input, "content") { Ok(Extent::Sized(Sizing::Content)) } else { size(input) }
}

fn length_or_sizing(input: &mut Parser) -> Parsed<Specified> {
    const KEYWORDS: &[(&str, Sizing)] = &[
        ("min-content", Sizing::MinContent),
        ("max-content", Sizing::MaxContent),
        ("fit-content", Sizing::FitContent),
        ("stretch", Sizing::Stretch),
        ("-webkit-fill-available", Sizing::Stretch),
    ];
    choose(input, KEYWORDS).map(Extent::Sized).or_else(|_| non_negative(input))
}
