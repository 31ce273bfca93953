//! Painting properties, read only as far as stacking and containing blocks need: mostly whether
//! they are set at all. The arguments of images are not checked.

use cssparser::{Parser, Token, match_ignore_ascii_case};
use swivel_values::specified::{Angle, BasicShape, Length, Number};

use super::builtin::{HAS_FIXED_BACKGROUND, HAS_MASK_BORDER, HAS_MASK_IMAGE};
use super::{Longhand, Registry};
use crate::Causes;
use crate::syntax::{
    Parsed, comma_separated, custom_ident, eat, eat_any, invalid, is_one_of, keyword, nested, rest,
};

bitflags::bitflags! {
    /// The kinds of `contain`.
    #[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
    pub(crate) struct Containment: u8 {
        const SIZE = 1 << 0;
        const LAYOUT = 1 << 1;
        const STYLE = 1 << 2;
        const PAINT = 1 << 3;
        const CONTENT = Self::LAYOUT.bits() | Self::STYLE.bits() | Self::PAINT.bits();
    }
}

pub(super) fn contain(input: &mut Parser) -> Parsed<Containment> {
    const WHOLE: &[(&str, Containment)] = &[
        ("none", Containment::empty()),
        ("content", Containment::CONTENT),
        ("strict", Containment::all()),
    ];
    const PARTS: &[(&str, Containment)] = &[
        ("size", Containment::SIZE),
        ("inline-size", Containment::SIZE),
        ("layout", Containment::LAYOUT),
        ("style", Containment::STYLE),
        ("paint", Containment::PAINT),
    ];
    if let Ok(whole) = keyword(input, WHOLE) {
        return Ok(whole);
    }
    let mut containment = keyword(input, PARTS)?;
    while let Ok(part) = keyword(input, PARTS) {
        if containment.contains(part) {
            return invalid(input, "a kind of containment is repeated");
        }
        containment |= part;
    }
    Ok(containment)
}

pub(super) fn content_visibility(input: &mut Parser) -> Parsed<Containment> {
    keyword(
        input,
        &[
            ("visible", Containment::empty()),
            ("auto", Containment::CONTENT),
            ("hidden", Containment::all()),
        ],
    )
}

#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub(crate) enum Visibility {
    #[default]
    Visible,
    Hidden,
    Collapse,
}

pub(super) fn visibility(input: &mut Parser) -> Parsed<Visibility> {
    use Visibility::{Collapse, Hidden, Visible};
    keyword(input, &[("visible", Visible), ("hidden", Hidden), ("collapse", Collapse)])
}

pub(super) fn takes_pointer(input: &mut Parser) -> Parsed<bool> {
    const ON: &[&str] = &[
        "auto",
        "all",
        "bounding-box",
        "fill",
        "painted",
        "stroke",
        "visible",
        "visibleFill",
        "visiblePainted",
        "visibleStroke",
    ];
    switch(input, &["none"], ON)
}

pub(super) fn blends(input: &mut Parser) -> Parsed<bool> {
    const MODES: &[&str] = &[
        "color",
        "color-burn",
        "color-dodge",
        "darken",
        "difference",
        "exclusion",
        "hard-light",
        "hue",
        "lighten",
        "luminosity",
        "multiply",
        "overlay",
        "plus-lighter",
        "saturation",
        "screen",
        "soft-light",
    ];
    switch(input, &["normal"], MODES)
}

pub(super) fn isolates(input: &mut Parser) -> Parsed<bool> {
    switch(input, &["auto"], &["isolate"])
}

pub(super) fn has_fixed_attachment(input: &mut Parser) -> Parsed<bool> {
    Ok(comma_separated(input, |input| switch(input, &["scroll", "local"], &["fixed"]))?
        .contains(&true))
}

fn switch(input: &mut Parser, off: &[&str], on: &[&str]) -> Parsed<bool> {
    if eat_any(input, off) {
        Ok(false)
    } else if eat_any(input, on) {
        Ok(true)
    } else {
        invalid(input, "expected one of the property's keywords")
    }
}

pub(super) fn has_name(input: &mut Parser) -> Parsed<bool> {
    Ok(!custom_ident(input)?.eq_ignore_ascii_case("none"))
}

pub(super) fn will_change(input: &mut Parser) -> Parsed<Causes> {
    if eat(input, "auto") {
        return Ok(Causes::empty());
    }
    let causes = comma_separated(input, |input| match custom_ident(input)? {
        name if is_one_of(&name, &["all", "auto", "none", "will-change"]) => {
            invalid(input, "expected the name of a property")
        }
        name => Ok(Causes::of_property(&name)),
    })?;
    Ok(causes.into_iter().collect())
}

pub(super) fn has_filter(input: &mut Parser) -> Parsed<bool> {
    if eat(input, "none") {
        return Ok(false);
    }
    loop {
        if input.try_parse(Parser::expect_url).is_err() {
            let name = input.expect_function()?.clone();
            nested(input, |input| filter_argument(&name, input))?;
        }
        if input.is_exhausted() {
            return Ok(true);
        }
    }
}

fn filter_argument(function: &str, input: &mut Parser) -> Parsed<()> {
    let is_default = input.is_exhausted();
    let is_zero =
        input.try_parse(|input| input.expect_number().ok().filter(|&n| n == 0.0).ok_or(())).is_ok();
    let needs_check = !is_default && !is_zero;
    match_ignore_ascii_case! { function,
        "blur" => if needs_check { Length::parse_non_negative(input)?; },
        "hue-rotate" => if needs_check { Angle::parse(input)?; },
        "brightness" | "contrast" | "grayscale" | "invert" | "opacity" | "saturate" | "sepia" => {
            let is_negative = |input: &mut Parser| match input.next() {
                Ok(Token::Number { value: ..0.0, .. } | Token::Percentage { unit_value: ..0.0, .. }) => Ok(()),
                _ => Err(()),
            };
            if input.try_parse(is_negative).is_ok() {
                return invalid(input, "a negative value is not allowed here");
            }
            if needs_check { Number::parse_or_percentage(input)?; }
        },
        "drop-shadow" if !is_default => { rest(input); },
        _ => return invalid(input, "expected a filter function"),
    }
    Ok(())
}

pub(super) fn has_clip(input: &mut Parser) -> Parsed<bool> {
    if eat(input, "auto") {
        return Ok(false);
    }
    input.expect_function_matching("rect")?;
    Ok(true)
}

/// <https://drafts.fxtf.org/css-masking-1/#the-clip-path>
pub(super) fn has_clip_path(input: &mut Parser) -> Parsed<bool> {
    const BOXES: &[&str] = &[
        "border-box",
        "content-box",
        "fill-box",
        "margin-box",
        "padding-box",
        "stroke-box",
        "view-box",
    ];
    if eat(input, "none") {
        return Ok(false);
    }
    if input.try_parse(Parser::expect_url).is_err() {
        let has_box = eat_any(input, BOXES);
        if !has_box || !input.is_exhausted() {
            BasicShape::parse(input)?;
        }
        _ = has_box || eat_any(input, BOXES);
    }
    Ok(true)
}

pub(super) fn has_image(input: &mut Parser) -> Parsed<bool> {
    let layers = comma_separated(input, |input| match input.next() {
        Ok(Token::Ident(name)) if name.eq_ignore_ascii_case("none") => Ok(false),
        Ok(token) if is_image(token) => Ok(true),
        _ => invalid(input, "expected an image"),
    })?;
    Ok(layers.contains(&true))
}

pub(crate) fn is_image(token: &Token) -> bool {
    match token {
        Token::UnquotedUrl(_) => true,
        Token::Function(name) => {
            let name = name.to_ascii_lowercase();
            ["url", "gradient", "image-set", "cross-fade", "paint"]
                .iter()
                .any(|end| name.ends_with(end))
        }
        _ => false,
    }
}

pub(super) fn register_shorthands(registry: &mut Registry) {
    let is_fixed =
        |token: &Token| matches!(token, Token::Ident(name) if name.eq_ignore_ascii_case("fixed"));
    add_search(registry, "background", HAS_FIXED_BACKGROUND, is_fixed);
    add_search(registry, "mask", HAS_MASK_IMAGE, is_image);
    add_search(registry, "mask-border", HAS_MASK_BORDER, is_image);
    add_search(registry, "-webkit-mask-box-image", HAS_MASK_BORDER, is_image);
    registry.grammars_mut().allow_as_attribute("mask");
}

/// Adds a shorthand that sets `longhand` if any of its tokens is the one `wanted`.
fn add_search(
    registry: &mut Registry,
    name: &str,
    longhand: Longhand<bool>,
    wanted: fn(&Token) -> bool,
) {
    registry.add_shorthand(name, &[longhand.id()], move |input, expansion| {
        let mut found = wanted(input.next()?);
        while let Ok(token) = input.next() {
            found |= wanted(token);
        }
        expansion.set(longhand, found);
        Ok(())
    });
}
