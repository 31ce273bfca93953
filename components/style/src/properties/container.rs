//! `container-type`, `container-name` and their shorthand.
//!
//! <https://drafts.csswg.org/css-conditional-5/#container-queries>

use cssparser::Parser;

use super::{Registry, builtin};
use crate::syntax::{Parsed, custom_ident, eat, invalid, is_one_of, keyword};

/// `container-type`: the axes in which descendants can query an element's size.
///
/// Layout must give the element size containment in those axes, and a formatting context of its own.
#[derive(Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd)]
#[non_exhaustive]
pub enum ContainerType {
    /// `normal`
    #[default]
    Normal,
    /// `inline-size`
    InlineSize,
    /// `size`
    Size,
}

/// The whole value of `container-type`.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub(crate) struct ContainerTypes {
    pub(crate) size: ContainerType,
    has_scroll_state: bool,
}

impl ContainerTypes {
    pub(super) fn parse(input: &mut Parser) -> Parsed<Self> {
        const AXES: &[(&str, ContainerType)] =
            &[("size", ContainerType::Size), ("inline-size", ContainerType::InlineSize)];
        if eat(input, "normal") {
            return Ok(Self::default());
        }
        if eat(input, "scroll-state") {
            return Ok(Self {
                size: keyword(input, AXES).unwrap_or_default(),
                has_scroll_state: true,
            });
        }
        Ok(Self { size: keyword(input, AXES)?, has_scroll_state: eat(input, "scroll-state") })
    }

    pub(super) fn to_css(self) -> String {
        let size = super::builtin_values::keyword(&self.size);
        match (self.size, self.has_scroll_state) {
            (_, false) => size,
            (ContainerType::Normal, true) => "scroll-state".into(),
            (_, true) => size + " scroll-state",
        }
    }
}

pub(super) fn names_to_css(names: &[Box<str>]) -> String {
    let mut text = String::new();
    for name in names {
        text.extend((!text.is_empty()).then_some(' '));
        _ = cssparser::serialize_identifier(name, &mut text);
    }
    if text.is_empty() { "none".into() } else { text }
}

pub(super) fn container_names(input: &mut Parser) -> Parsed<Vec<Box<str>>> {
    if eat(input, "none") {
        return Ok(Vec::new());
    }
    let mut names = vec![container_name(input)?];
    names.extend(std::iter::from_fn(|| input.try_parse(container_name).ok()));
    Ok(names)
}

pub(crate) fn container_name(input: &mut Parser) -> Parsed<Box<str>> {
    let name = custom_ident(input)?;
    if is_one_of(&name, &["and", "none", "not", "or"]) {
        return invalid(input, "expected the name of a container");
    }
    Ok(name)
}

pub(super) fn register_shorthand(registry: &mut Registry) {
    let longhands = [builtin::CONTAINER_NAME.id(), builtin::CONTAINER_TYPE.id()];
    registry.add_shorthand("container", &longhands, |input, expansion| {
        expansion.set(builtin::CONTAINER_NAME, container_names(input)?);
        if input.try_parse(|input| input.expect_delim('/')).is_ok() {
            expansion.set(builtin::CONTAINER_TYPE, ContainerTypes::parse(input)?);
        }
        Ok(())
    });
    registry.serialize_shorthand("container", |longhands| match longhands {
        [names, kind] if kind == "normal" => Some(names.clone()),
        _ => Some(longhands.join(" / ")),
    });
}
