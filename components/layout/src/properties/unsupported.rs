//! Properties that ask for a layout that we lack. They are read so that what rests on them can be
//! marked as an estimate.

use cssparser::Parser;
use swivel_style::{ComputedStyle, Definition, Longhand, Registry};
use swivel_values::Context;
use swivel_values::specified::{Length, Number};

use crate::syntax::{Parse, Parsed, accept, fail, pair};
use crate::tree::{Affects, Unsupported};

/// Each parser tells whether the value asks for the missing layout.
const LONGHANDS: [(&str, Parse<bool>); 5] = [
    ("column-count", has_columns),
    ("column-width", has_columns),
    ("contain-intrinsic-width", has_intrinsic_size),
    ("contain-intrinsic-height", has_intrinsic_size),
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
    if input.try_parse(count).is_err() {
        Length::parse_non_negative(input)?;
    }
    Ok(true)
}

fn has_intrinsic_size(input: &mut Parser) -> Parsed<bool> {
    accept(input, "auto");
    if accept(input, "none") { Ok(false) } else { Length::parse_non_negative(input).map(|_| true) }
}

/// A whole number from 1 up.
fn count(input: &mut Parser) -> Parsed<()> {
    if Number::parse_integer(input)?.compute(&Context::default()) >= 1.0 {
        Ok(())
    } else {
        fail(input)
    }
}

fn zooms(input: &mut Parser) -> Parsed<bool> {
    if accept(input, "normal") {
        return Ok(false);
    }
    Ok(Number::parse_or_percentage(input)?.compute(&Context::default()) != 1.0)
}
