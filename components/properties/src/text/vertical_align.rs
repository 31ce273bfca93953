//! [`vertical-align`](https://drafts.csswg.org/css2/#propdef-vertical-align)

use cssparser::Parser;
use swivel_values::computed::LengthPercentage;
use swivel_values::{Animate, Context};

use crate::syntax::{Parsed, choose};
use crate::value::{Compute, SpecifiedLength, ToCss};

/// A value of `vertical-align`, or of SVG's `baseline-shift`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum VerticalAlign<Length = LengthPercentage> {
    /// `baseline`
    #[default]
    Baseline,
    /// `sub`
    Sub,
    /// `super`
    Super,
    /// `text-top`
    TextTop,
    /// `text-bottom`
    TextBottom,
    /// `middle`
    Middle,
    /// `-webkit-baseline-middle`, which `<img align=middle>` means.
    BaselineMiddle,
    /// `top`
    Top,
    /// `bottom`
    Bottom,
    /// How far the box is raised. A percentage refers to the line height.
    Length(Length),
}

impl<Length> VerticalAlign<Length> {
    /// The first three are those of `baseline-shift`.
    const KEYWORDS: [(&str, Self); 9] = [
        ("baseline", Self::Baseline),
        ("sub", Self::Sub),
        ("super", Self::Super),
        ("text-top", Self::TextTop),
        ("text-bottom", Self::TextBottom),
        ("middle", Self::Middle),
        ("-webkit-baseline-middle", Self::BaselineMiddle),
        ("top", Self::Top),
        ("bottom", Self::Bottom),
    ];

    /// The same keyword, or the converted length.
    pub fn map<Other>(&self, convert: impl FnOnce(&Length) -> Other) -> VerticalAlign<Other> {
        match self {
            Self::Baseline => VerticalAlign::Baseline,
            Self::Sub => VerticalAlign::Sub,
            Self::Super => VerticalAlign::Super,
            Self::TextTop => VerticalAlign::TextTop,
            Self::TextBottom => VerticalAlign::TextBottom,
            Self::Middle => VerticalAlign::Middle,
            Self::BaselineMiddle => VerticalAlign::BaselineMiddle,
            Self::Top => VerticalAlign::Top,
            Self::Bottom => VerticalAlign::Bottom,
            Self::Length(length) => VerticalAlign::Length(convert(length)),
        }
    }
}

impl VerticalAlign<SpecifiedLength> {
    pub(super) fn parse(input: &mut Parser) -> Parsed<Self> {
        choose(input, &Self::KEYWORDS).or_else(|_| SpecifiedLength::parse(input).map(Self::Length))
    }

    pub(super) fn parse_shift(input: &mut Parser) -> Parsed<Self> {
        choose(input, &Self::KEYWORDS[..3])
            .or_else(|_| SpecifiedLength::parse(input).map(Self::Length))
    }
}

impl Compute for VerticalAlign<SpecifiedLength> {
    type Computed = VerticalAlign;

    fn compute(&self, context: &Context) -> VerticalAlign {
        self.map(|length| length.compute(context))
    }
}

impl<Length: ToCss + PartialEq> ToCss for VerticalAlign<Length> {
    fn to_css(&self) -> String {
        match self {
            Self::Length(length) => length.to_css(),
            _ => {
                Self::KEYWORDS.iter().filter(|(_, it)| it == self).map(|(name, _)| *name).collect()
            }
        }
    }
}

impl Animate for VerticalAlign {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        let (Self::Length(from), Self::Length(to)) = (self, to) else { return None };
        Animate::interpolate(from, to, progress).map(Self::Length)
    }

    fn add(&self, value: &Self) -> Option<Self> {
        let (Self::Length(own), Self::Length(value)) = (self, value) else { return None };
        Animate::add(own, value).map(Self::Length)
    }
}
