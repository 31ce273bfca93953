//! Media Queries 4, evaluated as they are read.

use std::cmp::Ordering;

use cssparser::{Parser, Token, match_ignore_ascii_case};
use swivel_values::Context;
use swivel_values::specified::{Length, Number};

use super::condition::{Truth, condition};
use crate::Device;
use crate::syntax::{Parsed, eat, invalid, is_one_of, lookup};

/// Whether the media query list `text` matches. A query that is invalid does not.
pub(crate) fn media_matches(text: &str, device: &Device) -> bool {
    let mut input = Parser::new(text);
    let each = |input: &mut Parser| {
        query(input, device).map_err(|_| cssparser::ParseError::<()>::custom(()))
    };
    input.is_exhausted() || input.parse_comma_separated_ignoring_errors(each).contains(&Truth::True)
}

fn query(input: &mut Parser, device: &Device) -> Parsed<Truth> {
    let test = |function: Option<&str>, input: &mut Parser| {
        let holds = if function.is_none() { feature(input, device) } else { None };
        holds.filter(|_| input.is_exhausted()).map_or(Truth::Unknown, Truth::from)
    };
    if let Ok(truth) = input.try_parse(|input| condition(input, true, &test)) {
        return Ok(truth);
    }
    let is_negated = !eat(input, "only") && eat(input, "not");
    let media_type = input.expect_ident()?;
    if is_one_of(media_type, &["and", "layer", "not", "only", "or"]) {
        return invalid(input, "expected a media type");
    }
    let mut truth = Truth::from(is_one_of(media_type, &["all", &device.media_type]));
    if eat(input, "and") {
        truth = truth.min(condition(input, false, &test)?);
    }
    Ok(if is_negated { !truth } else { truth })
}

#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Length,
    Ratio,
    Resolution,
    Number,
}

/// The device's value of a range feature.
fn quantity(name: &str, device: &Device) -> Option<(Unit, f64)> {
    const BITS_PER_COLOR: f64 = 8.0;
    let viewport = device.viewport();
    Some(match_ignore_ascii_case! { name,
        "width" | "device-width" => (Unit::Length, viewport.width),
        "height" | "device-height" => (Unit::Length, viewport.height),
        "aspect-ratio" | "device-aspect-ratio" => (Unit::Ratio, viewport.width / viewport.height),
        "resolution" => (Unit::Resolution, device.pixel_ratio),
        "-webkit-device-pixel-ratio" => (Unit::Number, device.pixel_ratio),
        "color" => (Unit::Number, BITS_PER_COLOR),
        "color-index" | "grid" | "monochrome" => (Unit::Number, 0.0),
        "-webkit-transform-3d" => (Unit::Number, 1.0),
        _ => return None,
    })
}

/// The keywords of a discrete feature, and the position of the device's among them.
fn keywords(name: &str, device: &Device) -> Option<(&'static [&'static str], usize)> {
    let is_landscape = device.viewport().width > device.viewport().height;
    Some(match_ignore_ascii_case! { name,
        "orientation" => (&["portrait", "landscape"], is_landscape.into()),
        "prefers-color-scheme" => (&["light", "dark"], device.is_dark.into()),
        "prefers-reduced-motion" => (&["no-preference", "reduce"], device.reduces_motion.into()),
        "prefers-reduced-transparency" => (&["no-preference", "reduce"], 0),
        "prefers-contrast" => (&["no-preference", "less", "more", "custom"], 0),
        "forced-colors" => (&["none", "active"], 0),
        "hover" | "any-hover" => (&["hover", "none"], 0),
        "pointer" | "any-pointer" => (&["fine", "coarse", "none"], 0),
        "color-gamut" => (&["srgb", "p3", "rec2020"], 0),
        "dynamic-range" => (&["standard", "high"], 0),
        "display-mode" => (&["browser", "fullscreen", "minimal-ui", "picture-in-picture", "standalone"], 0),
        "overflow-block" => (&["scroll", "none", "paged"], 0),
        "overflow-inline" => (&["scroll", "none"], 0),
        "scripting" => (&["enabled", "initial-only", "none"], 0),
        "update" => (&["fast", "slow", "none"], 0),
        _ => return None,
    })
}

/// What stands between the parentheses; `None` if it is unknown.
fn feature(input: &mut Parser, device: &Device) -> Option<bool> {
    let Ok(name) = input.try_parse(Parser::expect_ident_cloned) else {
        return value_first_range(input, device);
    };
    let name = name.to_ascii_lowercase();
    if let Some((keywords, position)) = keywords(&name, device) {
        if input.is_exhausted() {
            return Some(!matches!(keywords[position], "none" | "no-preference"));
        }
        input.expect_colon().ok()?;
        let keyword = input.expect_ident().ok()?;
        return is_one_of(keyword, keywords)
            .then(|| keyword.eq_ignore_ascii_case(keywords[position]));
    }
    if input.is_exhausted() {
        return Some(quantity(&name, device)?.1 != 0.0);
    }
    let (name, comparison) = if input.try_parse(Parser::expect_colon).is_ok() {
        without_bound_prefix(&name)
    } else {
        (name, Comparison::parse(input)?)
    };
    let (unit, actual) = quantity(&name, device)?;
    Some(comparison.holds(actual, value(input, unit, device)?))
}

/// Splits `min-width` into `width` and `>=`.
fn without_bound_prefix(name: &str) -> (String, Comparison) {
    let (vendor, name) =
        name.strip_prefix("-webkit-").map_or(("", name), |name| ("-webkit-", name));
    let (name, order) = match name.split_once('-') {
        Some(("min", name)) => (name, Ordering::Greater),
        Some(("max", name)) => (name, Ordering::Less),
        _ => (name, Ordering::Equal),
    };
    (format!("{vendor}{name}"), Comparison { order, or_equal: true })
}

/// `400px < width`, or `400px < width <= 800px`.
fn value_first_range(input: &mut Parser, device: &Device) -> Option<bool> {
    let start = input.state();
    let (unit, actual) = loop {
        if let Token::Ident(name) = input.next().ok()? {
            break quantity(name, device)?;
        }
    };
    input.reset(&start);
    let lower = value(input, unit, device)?;
    let first = Comparison::parse(input)?;
    input.expect_ident().ok()?;
    if input.is_exhausted() {
        return Some(first.holds(lower, actual));
    }
    let second = Comparison::parse(input)
        .filter(|second| second.order == first.order && first.order.is_ne())?;
    let upper = value(input, unit, device)?;
    Some(first.holds(lower, actual) && second.holds(actual, upper))
}

fn value(input: &mut Parser, unit: Unit, device: &Device) -> Option<f64> {
    const DOTS_PER_PIXEL: &[(&str, f64)] =
        &[("dppx", 1.0), ("x", 1.0), ("dpi", 1.0 / 96.0), ("dpcm", 2.54 / 96.0)];
    let context = Context::new(device.viewport());
    let number =
        |input: &mut Parser| Some(Number::parse_non_negative(input).ok()?.compute(&context));
    match unit {
        Unit::Length => Some(Length::parse(input).ok()?.compute(&context)),
        Unit::Number => number(input),
        Unit::Ratio => {
            let width = number(input)?;
            let has_height = input.try_parse(|input| input.expect_delim('/')).is_ok();
            Some(width / if has_height { number(input)? } else { 1.0 })
        }
        Unit::Resolution => match input.next().ok()? {
            Token::Dimension { value, unit, .. } => {
                Some(f64::from(*value) * lookup(unit, DOTS_PER_PIXEL)?)
            }
            _ => None,
        },
    }
}

#[derive(Clone, Copy)]
struct Comparison {
    order: Ordering,
    or_equal: bool,
}

impl Comparison {
    fn parse(input: &mut Parser) -> Option<Self> {
        let order = match input.next().ok()? {
            Token::Delim('<') => Ordering::Less,
            Token::Delim('>') => Ordering::Greater,
            Token::Delim('=') => return Some(Self { order: Ordering::Equal, or_equal: true }),
            _ => return None,
        };
        let equals = |input: &mut Parser| {
            matches!(input.next_including_whitespace(), Ok(Token::Delim('=')))
                .then_some(())
                .ok_or(())
        };
        Some(Self { order, or_equal: input.try_parse(equals).is_ok() })
    }

    fn holds(self, left: f64, right: f64) -> bool {
        // Values are parsed as f32, so 37.5em must equal 600px at that precision.
        (left as f32)
            .partial_cmp(&(right as f32))
            .is_some_and(|order| order == self.order || order.is_eq() && self.or_equal)
    }
}
