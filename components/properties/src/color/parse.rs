//! Parses [`<color>`](https://drafts.csswg.org/css-color-5/#color-syntax).

use color::{ColorSpaceTag, HueDirection};
use cssparser::color::parse_hash_color;
use cssparser::{Parser, Token, match_ignore_ascii_case};
use swivel_values::Context;

use super::{Absolute, Color, Form, Rgba, functions};
use crate::syntax::{Parsed, block, choose, eat, fail};
use crate::value::SpecifiedLength;

/// The names of the colour spaces. The first of each is the one to write.
pub(super) const SPACES: &[(&str, ColorSpaceTag)] = &[
    ("srgb", ColorSpaceTag::Srgb),
    ("srgb-linear", ColorSpaceTag::LinearSrgb),
    ("display-p3", ColorSpaceTag::DisplayP3),
    ("a98-rgb", ColorSpaceTag::A98Rgb),
    ("prophoto-rgb", ColorSpaceTag::ProphotoRgb),
    ("rec2020", ColorSpaceTag::Rec2020),
    ("xyz-d50", ColorSpaceTag::XyzD50),
    ("xyz-d65", ColorSpaceTag::XyzD65),
    ("xyz", ColorSpaceTag::XyzD65),
    ("lab", ColorSpaceTag::Lab),
    ("lch", ColorSpaceTag::Lch),
    ("oklab", ColorSpaceTag::Oklab),
    ("oklch", ColorSpaceTag::Oklch),
    ("hsl", ColorSpaceTag::Hsl),
    ("hwb", ColorSpaceTag::Hwb),
];

/// The [system colours](https://drafts.csswg.org/css-color-4/#css-system-colors), with the deprecated
/// ones beside those that they stand for.
const SYSTEM: &[(&str, u32)] = &[
    (
        "canvas field accentcolortext highlighttext selecteditemtext activecaption appworkspace background inactivecaption infobackground menu scrollbar window",
        0xffffff,
    ),
    (
        "canvastext fieldtext buttontext buttonborder marktext captiontext infotext menutext windowtext activeborder inactiveborder threeddarkshadow threedhighlight threedlightshadow threedshadow windowframe",
        0x000000,
    ),
    ("buttonface buttonhighlight buttonshadow threedface", 0xefefef),
    ("graytext inactivecaptiontext", 0x808080),
    ("linktext -webkit-link", 0x0000ee),
    ("visitedtext", 0x551a8b),
    ("activetext -webkit-activelink", 0xff0000),
    ("accentcolor", 0x0075ff),
    ("highlight selecteditem", 0x1967d2),
    ("mark", 0xffff00),
    ("-webkit-focus-ring-color", 0x101010),
];

/// Reads colours in which `currentcolor` stands for `current`.
pub(super) struct Reader {
    current: Absolute,
    has_met_current: bool,
}

impl Color {
    pub(crate) fn parse(input: &mut Parser) -> Parsed<Self> {
        input.skip_whitespace();
        let start = input.position();
        let mut reader = Reader { current: Rgba::BLACK.into(), has_met_current: false };
        let absolute = reader.color(input)?;
        Ok(Self(match input.slice_from(start) {
            _ if !reader.has_met_current => Form::Absolute(absolute),
            text if text.contains('(') => Form::Derived(text.into()),
            _ => Form::Current,
        }))
    }
}

/// The colour that `text`, which has been parsed before, makes of `current`.
pub(super) fn with_current(text: &str, current: Absolute) -> Absolute {
    Reader { current, has_met_current: false }.color(&mut Parser::new(text)).unwrap_or(current)
}

impl Reader {
    pub(super) fn color(&mut self, input: &mut Parser) -> Parsed<Absolute> {
        let color = match input.next()? {
            Token::Hash(digits) | Token::IDHash(digits) => parse_hash_color(digits.as_bytes())
                .ok()
                .map(|(red, green, blue, alpha)| from_bytes([red, green, blue], alpha)),
            Token::Ident(name) if name.eq_ignore_ascii_case("currentcolor") => {
                self.has_met_current = true;
                Some(self.current)
            }
            Token::Ident(name) => named(name),
            Token::Function(name) => {
                let name = name.clone();
                return block(input, |input| self.function(&name, input));
            }
            _ => None,
        };
        color.map_or_else(|| fail(input), Ok)
    }

    fn function(&mut self, name: &str, input: &mut Parser) -> Parsed<Absolute> {
        match_ignore_ascii_case! { name,
            "color-mix" => self.mix(input),
            "light-dark" => {
                let light = self.color(input)?;
                input.expect_comma()?;
                self.color(input).map(|_| light)
            },
            "contrast-color" => {
                // White and black contrast equally with this luminance, by the ratio of WCAG 2.
                const MIDDLE: f32 = 0.179;
                let is_dark = self.color(input)?.value.relative_luminance() < MIDDLE;
                Ok(from_bytes([if is_dark { 255 } else { 0 }; 3], 1.0))
            },
            _ => functions::parse(self, name, input),
        }
    }

    /// [`color-mix()`](https://drafts.csswg.org/css-color-5/#color-mix)
    fn mix(&mut self, input: &mut Parser) -> Parsed<Absolute> {
        let (space, hue) = match input.try_parse(interpolation_method) {
            Ok(method) => input.expect_comma().map(|()| method)?,
            Err(_) => (ColorSpaceTag::Oklab, HueDirection::Shorter),
        };
        let (first, first_share) = self.mix_item(input)?;
        input.expect_comma()?;
        let (second, second_share) = self.mix_item(input)?;
        let first_share = first_share.unwrap_or(1.0 - second_share.unwrap_or(0.5));
        let second_share = second_share.unwrap_or(1.0 - first_share);
        let sum = first_share + second_share;
        let progress = if sum > 0.0 { second_share / sum } else { 0.5 };
        let value = first.value.interpolate(second.value, space, hue).eval(progress);
        Ok(Absolute { value: value.multiply_alpha(sum.min(1.0)), is_legacy: false })
    }

    /// `<color> && <percentage [0,100]>?`
    fn mix_item(&mut self, input: &mut Parser) -> Parsed<(Absolute, Option<f32>)> {
        let share = |input: &mut Parser| {
            let share = SpecifiedLength::parse_non_negative(input)?.compute(&Context::default());
            let is_valid =
                share.has_percentage() && share.resolve(0.0) == 0.0 && share.resolve(1.0) <= 1.0;
            if is_valid { Ok(share.resolve(1.0) as f32) } else { fail(input) }
        };
        let before = input.try_parse(share).ok();
        Ok((self.color(input)?, before.or_else(|| input.try_parse(share).ok())))
    }
}

/// [`<color-interpolation-method>`](https://drafts.csswg.org/css-color-4/#interpolation-space)
pub(crate) fn interpolation_method(input: &mut Parser) -> Parsed<(ColorSpaceTag, HueDirection)> {
    use ColorSpaceTag::{Hsl, Hwb, Lch, Oklch};
    const DIRECTIONS: &[(&str, HueDirection)] = &[
        ("shorter", HueDirection::Shorter),
        ("longer", HueDirection::Longer),
        ("increasing", HueDirection::Increasing),
        ("decreasing", HueDirection::Decreasing),
    ];
    input.expect_ident_matching("in")?;
    let space = choose(input, SPACES)?;
    match choose(input, DIRECTIONS) {
        Ok(hue) if matches!(space, Hsl | Hwb | Lch | Oklch) && eat(input, "hue") => {
            Ok((space, hue))
        }
        Ok(_) => fail(input),
        Err(_) => Ok((space, HueDirection::Shorter)),
    }
}

fn from_bytes(channels: [u8; 3], alpha: f32) -> Absolute {
    let [red, green, blue] = channels.map(|byte| f32::from(byte) / 255.0);
    Absolute::legacy([red, green, blue, alpha])
}

fn named(name: &str) -> Option<Absolute> {
    let is_word = name.bytes().all(|byte| byte.is_ascii_alphabetic());
    // The `color` crate knows only the spelling with an a.
    let spelled = name.to_ascii_lowercase().replace("grey", "gray");
    if is_word && let Ok(mut value) = color::parse_color(&spelled) {
        // Rounded to bytes, so that a named colour equals its hex form exactly.
        let [red, green, blue, alpha] = value.components.map(cssparser::color::clamp_unit_f32);
        value.components =
            from_bytes([red, green, blue], f32::from(alpha) / 255.0).value.components;
        return Some(Absolute { value, is_legacy: true });
    }
    let is_listed = |names: &str| names.split(' ').any(|known| name.eq_ignore_ascii_case(known));
    let [_, channels @ ..] = SYSTEM.iter().find(|(names, _)| is_listed(names))?.1.to_be_bytes();
    Some(from_bytes(channels, 1.0))
}
