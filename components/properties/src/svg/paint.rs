//! [`<paint>`](https://svgwg.org/svg2-draft/painting.html#SpecifyingPaint) and
//! [`paint-order`](https://svgwg.org/svg2-draft/painting.html#PaintOrder).

use cssparser::Parser;
use swivel_style::{Definition, ParseContext};
use swivel_values::Animate;

use crate::Url;
use crate::color::{Color, Colors};
use crate::syntax::{Parsed, choose, eat, fail, space_separated};
use crate::value::{Keyword, ToCss, join, keywords, words};

/// A value of `fill` or `stroke`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Paint {
    /// `none`
    #[default]
    None,
    /// A colour.
    Color(Color),
    /// A gradient or a pattern, and the colour to use if there is none there.
    Server(Url, Option<Color>),
    /// `context-fill`
    ContextFill,
    /// `context-stroke`
    ContextStroke,
}

keywords! {
    /// A part of a shape's painting.
    pub enum PaintLayer {
        Fill = "fill",
        Stroke = "stroke",
        Markers = "markers",
    }
}

impl Paint {
    pub(super) fn define(
        name: &str,
        initial: fn() -> Self,
        colors: Option<Colors>,
    ) -> Definition<Self> {
        let definition = Definition::parsed_in_context(name, Self::parse)
            .specified_as(|paint| paint.text(Color::specified_text))
            .serialized_by(|paint| paint.text(Color::to_css))
            .animated()
            .clamped_by(|paint| {
                paint.color().map_or(paint.clone(), |color| Self::Color(color.clamped()))
            });
        let Some(colors) = colors else { return definition };
        definition.resolved_by(move |paint, style| {
            paint.unwrap_or(&initial()).text(|color| colors.text(color, style))
        })
    }

    fn parse(input: &mut Parser, context: &ParseContext) -> Parsed<Self> {
        if let Ok(color) = input.try_parse(Color::parse) {
            return Ok(Self::Color(color));
        }
        let words = [
            ("none", Self::None),
            ("context-fill", Self::ContextFill),
            ("context-stroke", Self::ContextStroke),
        ];
        choose(input, &words).or_else(|_| {
            let url = Url::parse(input, context)?;
            Ok(Self::Server(
                url,
                if eat(input, "none") { None } else { input.try_parse(Color::parse).ok() },
            ))
        })
    }

    fn text(&self, color_text: impl Fn(&Color) -> String) -> String {
        match self {
            Self::None => "none".to_owned(),
            Self::Color(color) => color_text(color),
            Self::Server(url, fallback) => {
                words([url.to_css()].into_iter().chain(fallback.iter().map(color_text)))
            }
            Self::ContextFill => "context-fill".to_owned(),
            Self::ContextStroke => "context-stroke".to_owned(),
        }
    }

    fn color(&self) -> Option<&Color> {
        match self {
            Self::Color(color) => Some(color),
            _ => None,
        }
    }
}

impl Animate for Paint {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        self.color()?.interpolate(to.color()?, progress).map(Self::Color)
    }

    fn interpolate_in_svg(&self, to: &Self, progress: f64) -> Option<Self> {
        self.color()?.interpolate_in_svg(to.color()?, progress).map(Self::Color)
    }

    fn add(&self, value: &Self) -> Option<Self> {
        self.color()?.add(value.color()?).map(Self::Color)
    }

    fn distance(&self, to: &Self) -> Option<f64> {
        self.color()?.distance(to.color()?)
    }
}

impl PaintLayer {
    pub(super) const NORMAL: [Self; 3] = [Self::Fill, Self::Stroke, Self::Markers];

    /// `first`, and then the others in their normal order. `None` if one comes twice.
    fn completed(first: &[Self]) -> Option<[Self; 3]> {
        let rest = Self::NORMAL.into_iter().filter(|layer| !first.contains(layer));
        first.iter().copied().chain(rest).collect::<Vec<_>>().try_into().ok()
    }
}

pub(super) fn define_order() -> Definition<[PaintLayer; 3]> {
    let parse = |input: &mut Parser| {
        let first = if eat(input, "normal") {
            Vec::new()
        } else {
            space_separated(input, PaintLayer::parse)?
        };
        PaintLayer::completed(&first).map_or_else(|| fail(input), Ok)
    };
    Definition::new("paint-order", parse).serialized_by(|order| {
        match (0..3).find(|&count| PaintLayer::completed(&order[..count]) == Some(*order)) {
            Some(0) | None => "normal".to_owned(),
            Some(count) => join(&order[..count], " "),
        }
    })
}
