//! The colour functions that take three channels and an alpha, in their legacy, modern and
//! [relative](https://drafts.csswg.org/css-color-5/#relative-colors) forms.

use color::{ColorSpaceTag, DynamicColor, Flags, Missing};
use cssparser::{Parser, Token, match_ignore_ascii_case};
use swivel_values::Context;
use swivel_values::specified::{Angle, Number};

use super::parse::{Reader, SPACES};
use super::{Absolute, unit};
use crate::syntax::{Parsed, block, choose, eat, eat_comma, eat_slash, fail};

/// What a channel takes.
#[derive(Clone, Copy, PartialEq)]
enum Channel {
    Hue,
    /// A number, or a percentage of this one.
    Number(f32),
}

/// A channel as it was written.
#[derive(Clone, Copy, PartialEq)]
enum Written {
    None,
    Number(f32),
    Percentage(f32),
}

struct Function {
    space: ColorSpaceTag,
    /// The keywords of the relative form.
    names: [&'static str; 3],
    channels: [Channel; 3],
    /// What the function's numbers are divided by to give those of the space.
    scale: f32,
}

/// Parses the arguments of the function `name`.
pub(super) fn parse(reader: &mut Reader, name: &str, input: &mut Parser) -> Parsed<Absolute> {
    let origin = if eat(input, "from") { Some(reader.color(input)?) } else { None };
    let function = Function::named(name, input)?;
    let (written, is_legacy) = match origin {
        Some(origin) => (function.relative(origin, input)?, false),
        None => (function.absolute(input)?, function.is_legacy()),
    };
    Ok(function.color(written, is_legacy, origin.is_some()))
}

impl Function {
    fn named(name: &str, input: &mut Parser) -> Parsed<Self> {
        use Channel::{Hue, Number};
        use ColorSpaceTag::{Hsl, Hwb, Lab, Lch, Oklab, Oklch, Srgb, XyzD50, XyzD65};
        let new = |space, names, channels| Ok(Self { space, names, channels, scale: 1.0 });
        let (one, hundred) = (Number(1.0), Number(100.0));
        match_ignore_ascii_case! { name,
            "rgb" | "rgba" => {
                Ok(Self { space: Srgb, names: ["r", "g", "b"], channels: [Number(255.0); 3], scale: 255.0 })
            },
            "hsl" | "hsla" => new(Hsl, ["h", "s", "l"], [Hue, hundred, hundred]),
            "hwb" => new(Hwb, ["h", "w", "b"], [Hue, hundred, hundred]),
            "lab" => new(Lab, ["l", "a", "b"], [hundred, Number(125.0), Number(125.0)]),
            "lch" => new(Lch, ["l", "c", "h"], [hundred, Number(150.0), Hue]),
            "oklab" => new(Oklab, ["l", "a", "b"], [one, Number(0.4), Number(0.4)]),
            "oklch" => new(Oklch, ["l", "c", "h"], [one, Number(0.4), Hue]),
            "color" => match choose(input, SPACES)? {
                Hsl | Hwb | Lab | Lch | Oklab | Oklch => fail(input),
                space @ (XyzD50 | XyzD65) => new(space, ["x", "y", "z"], [one; 3]),
                space => new(space, ["r", "g", "b"], [one; 3]),
            },
            _ => fail(input),
        }
    }

    fn is_legacy(&self) -> bool {
        self.scale != 1.0 || matches!(self.space, ColorSpaceTag::Hsl | ColorSpaceTag::Hwb)
    }

    fn absolute(&self, input: &mut Parser) -> Parsed<[Written; 4]> {
        let first = channel(input, self.channels[0])?;
        if !eat_comma(input) {
            return self.after_first(first, input, Written::Number(1.0));
        }
        let second = channel(input, self.channels[1])?;
        input.expect_comma()?;
        let third = channel(input, self.channels[2])?;
        let alpha = if eat_comma(input) { channel(input, ALPHA)? } else { Written::Number(1.0) };
        // With commas, `rgb()` takes channels of one kind, and `hsl()` two percentages.
        let is_percentage =
            [first, second, third].map(|part| matches!(part, Written::Percentage(_)));
        let is_valid = match self.space {
            ColorSpaceTag::Srgb => self.is_legacy() && is_percentage == [is_percentage[0]; 3],
            ColorSpaceTag::Hsl => is_percentage == [false, true, true],
            _ => false,
        };
        let written = [first, second, third, alpha];
        if is_valid && !written.contains(&Written::None) { Ok(written) } else { fail(input) }
    }

    fn after_first(
        &self,
        first: Written,
        input: &mut Parser,
        alpha: Written,
    ) -> Parsed<[Written; 4]> {
        let (second, third) =
            (channel(input, self.channels[1])?, channel(input, self.channels[2])?);
        Ok([first, second, third, if eat_slash(input) { channel(input, ALPHA)? } else { alpha }])
    }

    /// Writes the origin's numbers in place of their keywords, so that `calc()` need not know of them.
    fn relative(&self, origin: Absolute, input: &mut Parser) -> Parsed<[Written; 4]> {
        let [first, second, third, alpha] = origin.value.convert(self.space).components;
        let values = [first * self.scale, second * self.scale, third * self.scale, alpha];
        let keywords: Vec<_> = self.names.into_iter().chain(["alpha"]).zip(values).collect();
        let text = substitute(input, &keywords)?;
        let input = &mut Parser::new(&text);
        let written =
            self.after_first(channel(input, self.channels[0])?, input, Written::Number(alpha))?;
        input.expect_exhausted()?;
        Ok(written)
    }

    fn color(&self, written: [Written; 4], is_legacy: bool, is_relative: bool) -> Absolute {
        use ColorSpaceTag::{Hsl, Lab, Lch, Oklab, Oklch, Srgb};
        let mut missing = Missing::EMPTY;
        let mut components: [f32; 4] = std::array::from_fn(|index| {
            let (channel, scale) =
                self.channels.get(index).map_or((ALPHA, 1.0), |&c| (c, self.scale));
            match (written[index], channel) {
                (Written::None, _) => {
                    missing.insert(index);
                    0.0
                }
                (Written::Number(hue) | Written::Percentage(hue), Channel::Hue) => {
                    hue.rem_euclid(360.0)
                }
                (Written::Number(number), _) => number / scale,
                (Written::Percentage(share), Channel::Number(whole)) => share * (whole / scale),
            }
        });
        components[3] = unit(components[3]);
        if let (Lab | Lch | Oklab | Oklch, Channel::Number(lightest)) =
            (self.space, self.channels[0])
        {
            components[0] = components[0].clamp(0.0, lightest);
        }
        if matches!(self.space, Lch | Oklch) || self.space == Hsl && !is_relative {
            components[1] = components[1].max(0.0);
        }
        if is_legacy {
            let [red, green, blue] =
                self.space.convert(Srgb, [components[0], components[1], components[2]]);
            return Absolute::legacy([red, green, blue, components[3]].map(unit));
        }
        let value =
            DynamicColor { cs: self.space, flags: Flags::from_missing(missing), components };
        Absolute { value, is_legacy }
    }
}

const ALPHA: Channel = Channel::Number(1.0);

fn channel(input: &mut Parser, channel: Channel) -> Parsed<Written> {
    let context = Context::default();
    if let Ok(number) = input.try_parse(Number::parse) {
        return Ok(Written::Number(number.compute(&context) as f32));
    }
    Ok(match channel {
        _ if eat(input, "none") => Written::None,
        Channel::Hue => Written::Number(Angle::parse(input)?.compute(&context) as f32),
        Channel::Number(_) => {
            Written::Percentage(Number::parse_or_percentage(input)?.compute(&context) as f32)
        }
    })
}

/// The rest of `input`, with numbers in place of the `keywords`.
fn substitute(input: &mut Parser, keywords: &[(&str, f32)]) -> Parsed<String> {
    let mut text = String::new();
    loop {
        let start = input.position();
        let Ok(token) = input.next_including_whitespace_and_comments() else { return Ok(text) };
        let number = match token {
            Token::Ident(name) => {
                keywords.iter().find(|(keyword, _)| name.eq_ignore_ascii_case(keyword))
            }
            _ => None,
        };
        let opens = matches!(token, Token::Function(_) | Token::ParenthesisBlock);
        match number {
            Some((_, number)) => text += &format!("/**/{number}/**/"),
            None => text += input.slice_from(start),
        }
        if opens {
            text += &(block(input, |input| substitute(input, keywords))? + ")");
        }
    }
}
