//! Media Queries 4, evaluated as they are read.
//!
//! <https://drafts.csswg.org/mediaqueries-4/#mq-syntax>

use cssparser::{Parser, match_ignore_ascii_case};
use swivel_values::Context;

use super::condition::{Truth, condition};
use super::range::{Unit, range_feature};
use crate::Device;
use crate::syntax::{Parsed, eat, invalid, is_one_of};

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
    let discrete =
        |input: &mut Parser| keywords(input.expect_ident().map_err(drop)?, device).ok_or(());
    if let Ok((keywords, position)) = input.try_parse(discrete) {
        if input.is_exhausted() {
            return Some(!matches!(keywords[position], "none" | "no-preference"));
        }
        input.expect_colon().ok()?;
        let keyword = input.expect_ident().ok()?;
        return is_one_of(keyword, keywords)
            .then(|| keyword.eq_ignore_ascii_case(keywords[position]));
    }
    range_feature(input, &|name| quantity(name, device), &Context::new(device.viewport()))
}
