//! Properties that ask for a layout that we lack. They are read so that what rests on them can be
//! marked as an estimate.

use cssparser::Parser;
use swivel_style::{ComputedStyle, Definition, Longhand, Registry};
use swivel_values::Context;
use swivel_values::specified::{Length, Number};

use super::tracks;
use crate::syntax::{Parse, Parsed, accept, choose, pair};
use crate::tree::{Affects, Unsupported};

/// Each parser tells whether the value asks for the missing layout.
const LONGHANDS: [(&str, Parse<bool>); 9] = [
    ("column-count", has_columns),
    ("column-width", has_columns),
    ("contain-intrinsic-width", has_intrinsic_size),
    ("contain-intrinsic-height", has_intrinsic_size),
    ("grid-template-columns", is_subgrid),
    ("grid-template-rows", is_subgrid),
    ("-webkit-line-clamp", clamps_lines),
    ("writing-mode", is_vertical),
    ("zoom", zooms),
];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Keys([Longhand<bool>; LONGHANDS.len()]);

impl Keys {
    pub(super) fn register(registry: &mut Registry) -> Self {
        let keys = LONGHANDS.map(|(name, parse)| registry.add(Definition::new(name, parse)));
        let [count, width, intrinsic_width, intrinsic_height, ..] = keys;
        pair(registry, "columns", [count, width], has_columns);
        let intrinsic = [intrinsic_width, intrinsic_height];
        pair(registry, "contain-intrinsic-size", intrinsic, has_intrinsic_size);
        Self(keys)
    }

    /// The features that a style asks for, and what each can change.
    pub(crate) fn used_by(
        &self,
        style: &ComputedStyle,
    ) -> impl Iterator<Item = (&'static str, &'static [Affects])> {
        const SIZE: &[Affects] = &[Affects::Width, Affects::Height, Affects::Inside];
        let used = self.0.iter().zip(LONGHANDS).filter(|(key, _)| style.get(**key) == Some(&true));
        used.map(|(_, (name, _))| (name, if name == "zoom" { SIZE } else { Unsupported::CONTENT }))
    }
}

fn has_columns(input: &mut Parser) -> Parsed<bool> {
    if accept(input, "auto") {
        return Ok(false);
    }
    if input.try_parse(tracks::count).is_err() {
        Length::parse_non_negative(input)?;
    }
    Ok(true)
}

fn has_intrinsic_size(input: &mut Parser) -> Parsed<bool> {
    accept(input, "auto");
    if accept(input, "none") { Ok(false) } else { Length::parse_non_negative(input).map(|_| true) }
}

/// The other values of a template are those of [`tracks::template`].
fn is_subgrid(input: &mut Parser) -> Parsed<bool> {
    input.expect_ident_matching("subgrid")?;
    while input.next().is_ok() {}
    Ok(true)
}

fn clamps_lines(input: &mut Parser) -> Parsed<bool> {
    if accept(input, "none") { Ok(false) } else { tracks::count(input).map(|_| true) }
}

fn is_vertical(input: &mut Parser) -> Parsed<bool> {
    const VERTICAL: [&str; 4] = ["vertical-lr", "vertical-rl", "sideways-lr", "sideways-rl"];
    if accept(input, "horizontal-tb") {
        return Ok(false);
    }
    choose(input, &VERTICAL.map(|word| (word, true)))
}

fn zooms(input: &mut Parser) -> Parsed<bool> {
    if accept(input, "normal") {
        return Ok(false);
    }
    Ok(Number::parse_or_percentage(input)?.compute(&Context::default()) != 1.0)
}
