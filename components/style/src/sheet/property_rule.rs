//! `@property` (CSS Properties and Values API, sections 2, 3 and 5).

use cssparser::{Parser, Token};
use swivel_values::specified::{Angle, Length, LengthPercentage, Number, Time};
use swivel_values::{Context, FontMetrics, Property, SpecifiedValue};

use crate::declaration::{CustomName, Keyword, Template};
use crate::syntax::{
    Parsed, comma_separated, custom_ident, expect_end, for_each_declaration, invalid, keyword,
    parse_text, rest,
};

/// A registered custom property.
#[derive(Debug)]
pub(crate) struct PropertyRule {
    pub(crate) name: CustomName,
    pub(crate) inherits: bool,
    /// The alternatives of the syntax; none for `*`.
    syntax: Vec<Component>,
    initial: Option<String>,
}

impl PropertyRule {
    pub(super) fn parse(name: CustomName, input: &mut Parser) -> Parsed<Self> {
        let (mut syntax, mut inherits, mut initial) = (None, None, None);
        for_each_declaration(input, |descriptor, input, _| {
            match &*descriptor.to_ascii_lowercase() {
                "syntax" => {
                    syntax = input
                        .expect_string()
                        .ok()
                        .and_then(|text| parse_syntax(text))
                        .or(syntax.take())
                }
                "inherits" => {
                    inherits = keyword(input, &[("true", true), ("false", false)]).ok().or(inherits)
                }
                "initial-value" => initial = Some(rest(input).to_owned()),
                _ => {}
            }
        });
        let (Some(syntax), Some(inherits)) = (syntax, inherits) else {
            return invalid(input, "it needs a valid `syntax` and `inherits`");
        };
        let rule = Self { name, inherits, syntax, initial };
        if !rule.has_valid_initial_value() {
            return invalid(
                input,
                "its `initial-value` must match the syntax and not depend on the element",
            );
        }
        Ok(rule)
    }

    fn has_valid_initial_value(&self) -> bool {
        let Some(initial) = &self.initial else { return self.is_universal() };
        let other_font = FontMetrics::new(1.0);
        let elsewhere = Context::default().with_font(other_font).with_root_font(other_font);
        let value = self.initial_value(&Context::default());
        Keyword::parse(&mut Parser::new(initial)).is_none()
            && parse_text(initial, Template::parse)
                .is_ok_and(|template| template.references().next().is_none())
            && value.is_some()
            && value == self.initial_value(&elsewhere)
    }

    pub(crate) fn is_universal(&self) -> bool {
        self.syntax.is_empty()
    }

    pub(crate) fn initial_value(&self, context: &Context) -> Option<String> {
        self.compute(self.initial.as_ref()?, context)
    }

    /// The computed value of `text`, with lengths in pixels, if it matches the syntax.
    pub(crate) fn compute(&self, text: &str, context: &Context) -> Option<String> {
        if self.is_universal() {
            return Some(text.to_owned());
        }
        self.syntax
            .iter()
            .find_map(|component| parse_text(text, |input| component.compute(input, context)).ok())
    }
}

#[derive(Debug)]
enum Kind {
    Angle,
    CustomIdent,
    Integer,
    Length,
    LengthPercentage,
    Number,
    Percentage,
    String,
    Time,
    TransformFunction,
    Literal(Box<str>),
    /// A colour, image, URL or resolution. No transform can hold one, so any token but a number will do.
    Opaque,
}

#[derive(Debug)]
enum Repeat {
    Once,
    WithSpaces,
    WithCommas,
}

#[derive(Debug)]
struct Component(Kind, Repeat);

fn parse_syntax(text: &str) -> Option<Vec<Component>> {
    if text.trim_ascii() == "*" {
        return Some(Vec::new());
    }
    text.split('|').map(|component| Component::parse(component.trim_ascii())).collect()
}

impl Component {
    fn parse(text: &str) -> Option<Self> {
        if text == "<transform-list>" {
            return Some(Self(Kind::TransformFunction, Repeat::WithSpaces));
        }
        let (name, repeat) = match (text.strip_suffix('+'), text.strip_suffix('#')) {
            (Some(name), _) => (name, Repeat::WithSpaces),
            (_, Some(name)) => (name, Repeat::WithCommas),
            _ => (text, Repeat::Once),
        };
        let kind = match name {
            "<angle>" => Kind::Angle,
            "<custom-ident>" => Kind::CustomIdent,
            "<integer>" => Kind::Integer,
            "<length>" => Kind::Length,
            "<length-percentage>" => Kind::LengthPercentage,
            "<number>" => Kind::Number,
            "<percentage>" => Kind::Percentage,
            "<string>" => Kind::String,
            "<time>" => Kind::Time,
            "<transform-function>" => Kind::TransformFunction,
            "<color>" | "<image>" | "<resolution>" | "<url>" => Kind::Opaque,
            _ => Kind::Literal(parse_text(name, custom_ident).ok()?),
        };
        Some(Self(kind, repeat))
    }

    fn compute(&self, input: &mut Parser, context: &Context) -> Parsed<String> {
        let Self(kind, repeat) = self;
        let one = |input: &mut Parser| kind.compute(next_component(input)?, context);
        match repeat {
            Repeat::Once => one(input),
            Repeat::WithCommas => Ok(comma_separated(input, one)?.join(", ")),
            Repeat::WithSpaces => {
                let mut items = vec![one(input)?];
                while !input.is_exhausted() {
                    items.push(one(input)?);
                }
                Ok(items.join(" "))
            }
        }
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

impl Kind {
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
            Self::CustomIdent => custom_ident(input).map(|_| Some(text.to_owned()))?,
            Self::String => input.expect_string().map(|_| Some(text.to_owned()))?,
            Self::Literal(name) => (**input.expect_ident()? == **name).then(|| text.to_owned()),
            Self::Opaque => {
                (!matches!(input.next()?, Token::Number { .. } | Token::Percentage { .. }))
                    .then(|| text.to_owned())
            }
        };
        expect_end(input)?;
        computed.map_or_else(|| invalid(input, "the value does not match the syntax"), Ok)
    }
}
