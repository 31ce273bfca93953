//! [`font-feature-settings`](https://drafts.csswg.org/css-fonts-4/#font-feature-settings-prop) and
//! [`font-variation-settings`](https://drafts.csswg.org/css-fonts-4/#font-variation-settings-def).

use std::collections::BTreeMap;

use cssparser::Parser;
use swivel_style::Definition;
use swivel_values::Context;
use swivel_values::specified::Number;

use crate::List;
use crate::syntax::{Parse, Parsed, choose, comma_separated, eat, fail};
use crate::value::{ToCss, quoted};

/// An entry of `font-feature-settings` or `font-variation-settings`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FontSetting {
    /// The OpenType tag of the feature or axis.
    pub tag: [u8; 4],
    /// Its value.
    pub value: f64,
}

pub(crate) fn settings(name: &str, value: Parse<f64>) -> Definition<List<FontSetting>> {
    let write = move |list: &List<FontSetting>| {
        let default = value(&mut Parser::new("")).ok();
        let entries = list.iter().map(|setting| {
            let tag = quoted(&String::from_utf8_lossy(&setting.tag));
            if Some(setting.value) == default {
                tag
            } else {
                format!("{tag} {}", setting.value.to_css())
            }
        });
        if list.is_empty() { "normal".to_owned() } else { entries.collect::<Vec<_>>().join(", ") }
    };
    Definition::new(name, move |input| parse_settings(input, value))
        .serialized_by(write)
        .selects_font()
}

/// `normal | [ <opentype-tag> <value> ]#`, sorted by tag. Of a tag's values, the last one counts.
pub(crate) fn parse_settings(input: &mut Parser, value: Parse<f64>) -> Parsed<List<FontSetting>> {
    if eat(input, "normal") {
        return Ok(List::default());
    }
    let entries = comma_separated(input, |input| {
        let tag = <[u8; 4]>::try_from(input.expect_string()?.as_bytes()).ok();
        match tag.filter(|tag| tag.iter().all(|byte| (b' '..=b'~').contains(byte))) {
            Some(tag) => Ok((tag, value(input)?)),
            None => fail(input),
        }
    })?;
    Ok(BTreeMap::from_iter(entries)
        .into_iter()
        .map(|(tag, value)| FontSetting { tag, value })
        .collect())
}

/// `[ <integer [0,∞]> | on | off ]?`
pub(crate) fn feature(input: &mut Parser) -> Parsed<f64> {
    match input.try_parse(Number::parse_integer).map(|index| index.compute(&Context::default())) {
        Ok(index) if index < 0.0 => fail(input),
        Ok(index) => Ok(index),
        Err(_) => Ok(choose(input, &[("on", 1.0), ("off", 0.0)]).unwrap_or(1.0)),
    }
}

pub(crate) fn variation(input: &mut Parser) -> Parsed<f64> {
    Ok(Number::parse(input)?.compute(&Context::default()))
}
