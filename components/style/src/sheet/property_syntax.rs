//! The `syntax` of a registered custom property: its values, and how they animate.

use cssparser::color::{parse_hash_color, parse_named_color};
use cssparser::{Parser, Token};
use swivel_values::specified::{Angle, Length, LengthPercentage, Number, Time};
use swivel_values::{Composite, Context, Interpolation, Property, SpecifiedValue};

use crate::syntax::{
    Parsed, comma_separated, custom_ident, expect_end, invalid, is_one_of, parse_text,
};

/// What animation does with two values.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Combination {
    /// Goes this far from the first to the second.
    Mix(f64),
    Composite(Composite),
}

#[derive(Debug)]
enum DataType {
    Angle,
    CustomIdent,
    Integer,
    Length,
    LengthPercentage,
    Number,
    Percentage,
    Resolution,
    String,
    Time,
    TransformFunction,
    Literal(Box<str>),
    /// The arguments of colour and image functions are the host's to read, and are not checked.
    Color,
    Image,
    Url,
}

#[derive(Debug)]
enum Repeat {
    Once,
    WithSpaces,
    WithCommas,
}

#[derive(Debug)]
pub(super) struct Component(DataType, Repeat);

pub(super) fn parse_syntax(text: &str) -> Option<Vec<Component>> {
    if text.trim_ascii() == "*" {
        return Some(Vec::new());
    }
    text.split('|').map(|component| Component::parse(component.trim_ascii())).collect()
}

impl Component {
    fn parse(text: &str) -> Option<Self> {
        if text == "<transform-list>" {
            return Some(Self(DataType::TransformFunction, Repeat::WithSpaces));
        }
        let (name, repeat) = match (text.strip_suffix('+'), text.strip_suffix('#')) {
            (Some(name), _) => (name, Repeat::WithSpaces),
            (_, Some(name)) => (name, Repeat::WithCommas),
            _ => (text, Repeat::Once),
        };
        let data_type = match name {
            "<angle>" => DataType::Angle,
            "<custom-ident>" => DataType::CustomIdent,
            "<integer>" => DataType::Integer,
            "<length>" => DataType::Length,
            "<length-percentage>" => DataType::LengthPercentage,
            "<number>" => DataType::Number,
            "<percentage>" => DataType::Percentage,
            "<string>" => DataType::String,
            "<time>" => DataType::Time,
            "<transform-function>" => DataType::TransformFunction,
            "<color>" => DataType::Color,
            "<image>" => DataType::Image,
            "<url>" => DataType::Url,
            "<resolution>" => DataType::Resolution,
            _ => DataType::Literal(parse_text(name, custom_ident).ok()?),
        };
        Some(Self(data_type, repeat))
    }

    pub(super) fn is_color(&self) -> bool {
        matches!(self, Self(DataType::Color, Repeat::Once))
    }

    pub(super) fn compute(&self, text: &str, context: &Context) -> Option<String> {
        self.join(self.split(text)?.into_iter().map(|item| self.0.compute(item, context).ok()))
    }

    pub(super) fn combine(&self, a: &str, b: &str, how: Combination) -> Option<String> {
        let context = Context::default();
        match self.0 {
            DataType::TransformFunction => {
                let list = |text| {
                    SpecifiedValue::parse_str(Property::Transform, text)
                        .ok()
                        .map(|list| list.compute(&context))
                };
                let combined = match how {
                    Combination::Mix(fraction) => {
                        Interpolation::new(&list(a)?, &list(b)?).sample(fraction)
                    }
                    Combination::Composite(composite) => list(a)?.composite(&list(b)?, composite),
                };
                self.compute(&combined.to_string(), &context)
            }
            DataType::Color | DataType::Image | DataType::Url => None,
            // Other types that are not numeric reject the `calc()`.
            _ => {
                let (a, b) =
                    self.split(a).zip(self.split(b)).filter(|(a, b)| a.len() == b.len())?;
                let weights = if let Combination::Mix(fraction) = how {
                    [1.0 - fraction, fraction]
                } else {
                    [1.0; 2]
                };
                let sum = |(a, b)| format!("calc({a} * {} + {b} * {})", weights[0], weights[1]);
                self.join(
                    a.into_iter().zip(b).map(|pair| self.0.compute(&sum(pair), &context).ok()),
                )
            }
        }
    }

    fn split<'i>(&self, text: &'i str) -> Option<Vec<&'i str>> {
        let items = parse_text(text, |input| {
            if let Repeat::WithCommas = self.1 {
                return comma_separated(input, next_component);
            }
            let mut items = vec![next_component(input)?];
            while matches!(self.1, Repeat::WithSpaces) && !input.is_exhausted() {
                items.push(next_component(input)?);
            }
            Ok(items)
        });
        items.ok()
    }

    fn join(&self, items: impl Iterator<Item = Option<String>>) -> Option<String> {
        let separator = if let Repeat::WithCommas = self.1 { ", " } else { " " };
        Some(items.collect::<Option<Vec<_>>>()?.join(separator))
    }
}

/// The text of the next token, with its block if it opens one.
fn next_component<'i>(input: &mut Parser<'i>) -> Parsed<&'i str> {
    input.skip_whitespace();
    let start = input.position();
    input.next()?;
    input.skip_whitespace();
    Ok(input.slice_from(start).trim_ascii_end())
}

impl DataType {
    fn compute(&self, text: &str, context: &Context) -> Parsed<String> {
        let with_unit = |value: f64, unit: &str| format!("{}{unit}", value as f32);
        let input = &mut Parser::new(text);
        let computed = match self {
            Self::Angle => Some(with_unit(Angle::parse(input)?.compute(context), "deg")),
            Self::Integer => {
                Some(with_unit((Number::parse_integer(input)?.compute(context) + 0.5).floor(), ""))
            }
            Self::Length => Some(with_unit(Length::parse(input)?.compute(context), "px")),
            Self::Number => Some(with_unit(Number::parse(input)?.compute(context), "")),
            Self::Time => Some(with_unit(Time::parse(input)?.compute(context), "s")),
            Self::LengthPercentage => {
                Some(LengthPercentage::parse(input)?.compute(context).to_string())
            }
            Self::Percentage => {
                let value = LengthPercentage::parse(input)?.compute(context);
                (value.has_percentage() && value.resolve(0.0) == 0.0).then(|| value.to_string())
            }
            Self::TransformFunction => {
                let value = SpecifiedValue::parse(Property::Transform, input)?.compute(context);
                Some(value.to_string()).filter(|text| text != "none")
            }
            Self::Resolution => match input.next()? {
                Token::Dimension { value, unit, .. } => {
                    *value >= 0.0 && is_one_of(unit, &["dppx", "x", "dpi", "dpcm"])
                }
                token => matches!(token, Token::Function(_)),
            }
            .then(|| text.to_owned()),
            Self::CustomIdent => custom_ident(input).map(|_| Some(text.to_owned()))?,
            Self::String => input.expect_string().map(|_| Some(text.to_owned()))?,
            Self::Literal(name) => (**input.expect_ident()? == **name).then(|| text.to_owned()),
            Self::Color => is_color(input.next()?).then(|| text.to_owned()),
            Self::Image => crate::properties::is_image(input.next()?).then(|| text.to_owned()),
            Self::Url => input.expect_url().map(|_| Some(text.to_owned()))?,
        };
        expect_end(input)?;
        computed.map_or_else(|| invalid(input, "the value does not match the syntax"), Ok)
    }
}

/// Whether [`<color>`](https://drafts.csswg.org/css-color-5/#color-syntax) can begin with `token`.
fn is_color(token: &Token) -> bool {
    const KEYWORDS: &str = "transparent currentcolor accentcolor accentcolortext activetext buttonborder \
        buttonface buttontext canvas canvastext field fieldtext graytext highlight highlighttext linktext \
        mark marktext selecteditem selecteditemtext visitedtext";
    const FUNCTIONS: &str =
        "rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix light-dark contrast-color";
    let has =
        |names: &str, name: &str| names.split(' ').any(|known| known.eq_ignore_ascii_case(name));
    match token {
        Token::Hash(digits) | Token::IDHash(digits) => parse_hash_color(digits.as_bytes()).is_ok(),
        Token::Ident(name) => parse_named_color(name).is_ok() || has(KEYWORDS, name),
        Token::Function(name) => has(FUNCTIONS, name),
        _ => false,
    }
}
