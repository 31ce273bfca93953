//! The properties of CSS Flexible Box Layout.

use cssparser::Parser;
use swivel_style::{Definition, Expansion, Longhand, Registry};
use swivel_values::specified::LengthPercentage;
use taffy::{FlexDirection, FlexWrap};

use super::extent::{self, Extent, ExtentKey};
use crate::syntax::{Parsed, accept, choose, fail, fill, keywords, non_negative_number};

const DIRECTIONS: &[(&str, FlexDirection)] = &[
    ("row", FlexDirection::Row),
    ("row-reverse", FlexDirection::RowReverse),
    ("column", FlexDirection::Column),
    ("column-reverse", FlexDirection::ColumnReverse),
];

const WRAPS: &[(&str, FlexWrap)] = &[
    ("nowrap", FlexWrap::NoWrap),
    ("wrap", FlexWrap::Wrap),
    ("wrap-reverse", FlexWrap::WrapReverse),
];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Keys {
    pub(crate) direction: Longhand<FlexDirection>,
    pub(crate) wrap: Longhand<FlexWrap>,
    pub(crate) grow: Longhand<f32>,
    pub(crate) shrink: Longhand<f32>,
    pub(crate) basis: ExtentKey,
}

impl Keys {
    pub(super) fn register(registry: &mut Registry) -> Self {
        let keys = Self {
            direction: registry.add(keywords("flex-direction", DIRECTIONS)),
            wrap: registry.add(keywords("flex-wrap", WRAPS)),
            grow: registry.add(Definition::new("flex-grow", non_negative_number)),
            shrink: registry.add(Definition::new("flex-shrink", non_negative_number)),
            basis: registry.add(extent::define("flex-basis", extent::flex_basis)),
        };
        let flow = [keys.direction.id(), keys.wrap.id()];
        registry
            .add_shorthand("flex-flow", &flow, move |input, expansion| keys.flow(input, expansion));
        let flex = [keys.grow.id(), keys.shrink.id(), keys.basis.id()];
        registry.add_shorthand("flex", &flex, move |input, expansion| keys.flex(input, expansion));
        keys
    }

    /// `<'flex-direction'> || <'flex-wrap'>`
    fn flow(self, input: &mut Parser, expansion: &mut Expansion) -> Parsed<()> {
        let (mut direction, mut wrap) = (None, None);
        while fill(&mut direction, input, |input| choose(input, DIRECTIONS))
            || fill(&mut wrap, input, |input| choose(input, WRAPS))
        {}
        if direction.is_none() && wrap.is_none() {
            return fail(input);
        }
        expansion.set(self.direction, direction.unwrap_or_default());
        expansion.set(self.wrap, wrap.unwrap_or_default());
        Ok(())
    }

    /// `none | [ <'flex-grow'> <'flex-shrink'>? || <'flex-basis'> ]`
    fn flex(self, input: &mut Parser, expansion: &mut Expansion) -> Parsed<()> {
        if accept(input, "none") {
            expansion.set(self.shrink, 0.0);
            return Ok(());
        }
        let (mut factors, mut basis) = (None, None);
        while fill(&mut factors, input, grow_and_shrink)
            || fill(&mut basis, input, extent::flex_basis)
        {}
        if factors.is_none() && basis.is_none() {
            return fail(input);
        }
        let (grow, shrink) = factors.unwrap_or((1.0, 1.0));
        expansion.set(self.grow, grow);
        expansion.set(self.shrink, shrink);
        // The specification says 0, but browsers use 0%, which differs in a container of unknown size.
        expansion.set(self.basis, basis.unwrap_or(Extent::Length(LengthPercentage::percent(0.0))));
        Ok(())
    }
}

fn grow_and_shrink(input: &mut Parser) -> Parsed<(f32, f32)> {
    Ok((non_negative_number(input)?, input.try_parse(non_negative_number).unwrap_or(1.0)))
}
