//! [`<image>`](https://drafts.csswg.org/css-images-4/#image-values): files and gradients.

mod gradient;
mod serialize;

use std::sync::Arc;

use cssparser::{Parser, Token};
use swivel_style::ParseContext;
use swivel_values::Context;
use swivel_values::computed::{LengthPercentage, Position};

use crate::Url;
use crate::color::Color;
use crate::position::SpecifiedPosition;
use crate::syntax::{Parsed, block, call, comma_separated, eat, fail};
use crate::value::{Compute, SpecifiedLength, keywords};

/// An image, or `none`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Image<G = Gradient> {
    /// `none`
    #[default]
    None,
    /// A file, and how many of its pixels make a CSS pixel. Of an `image-set()`, this is the choice
    /// for a screen with one device pixel per CSS pixel.
    Url(Url, f64),
    /// A gradient.
    Gradient(Arc<G>),
    /// A function that browsers have and this crate does not look into, as it was written:
    /// `cross-fade()`, `paint()` or a gradient in one of the old `-webkit-` syntaxes.
    Other(Arc<str>),
}

/// A [gradient](https://drafts.csswg.org/css-images-4/#gradients).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gradient<L = LengthPercentage, P = Position> {
    /// Its geometry.
    pub shape: GradientShape<L, P>,
    /// Its stops and hints. In a conic gradient, their positions are percentages of a turn.
    pub items: Vec<GradientItem<L>>,
    /// Whether the stops repeat.
    pub is_repeating: bool,
    /// The `<color-interpolation-method>` as it was written, such as `in oklch longer hue`.
    pub interpolation: Option<Box<str>>,
}

/// The geometry of a gradient.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum GradientShape<L = LengthPercentage, P = Position> {
    /// A linear gradient at an angle, in degrees clockwise from the top.
    Linear(f64),
    /// A linear gradient towards a side or a corner. Each of x and y is -1, 0 or 1.
    LinearTo([i8; 2]),
    /// A radial gradient about a centre.
    Radial(EndingShape<L>, P),
    /// A conic gradient from an angle in degrees, about a centre.
    Conic(f64, P),
}

/// The shape and size of a [radial gradient](https://drafts.csswg.org/css-images-3/#radial-gradient-syntax).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum EndingShape<L = LengthPercentage> {
    /// A circle that reaches a side or a corner.
    CircleTo(RadialExtent),
    /// An ellipse that reaches two sides or a corner.
    EllipseTo(RadialExtent),
    /// A circle with a radius, which is not a percentage.
    Circle(L),
    /// An ellipse with a horizontal and a vertical radius.
    Ellipse([L; 2]),
}

keywords! {
    /// A `<radial-extent>`.
    pub enum RadialExtent {
        FarthestCorner = "farthest-corner",
        FarthestSide = "farthest-side",
        ClosestCorner = "closest-corner",
        ClosestSide = "closest-side",
    }
}

/// An entry of a [colour stop list](https://drafts.csswg.org/css-images-4/#color-stop-syntax).
#[derive(Clone, Debug, PartialEq)]
pub enum GradientItem<L = LengthPercentage> {
    /// A colour, with its position if it has one. A stop with two positions makes two of these.
    Stop(Color, Option<L>),
    /// Where the colours of the stops on either side are mixed evenly.
    Hint(L),
}

pub(crate) type SpecifiedGradient = Gradient<SpecifiedLength, SpecifiedPosition>;
pub(crate) type SpecifiedImage = Image<SpecifiedGradient>;

impl SpecifiedImage {
    /// `<image> | none`
    pub(crate) fn parse(input: &mut Parser, context: &ParseContext) -> Parsed<Self> {
        const OTHERS: [&str; 8] = [
            "cross-fade",
            "paint",
            "-webkit-cross-fade",
            "-webkit-gradient",
            "-webkit-linear-gradient",
            "-webkit-radial-gradient",
            "-webkit-repeating-linear-gradient",
            "-webkit-repeating-radial-gradient",
        ];
        if eat(input, "none") {
            return Ok(Self::None);
        }
        if let Ok(url) = input.try_parse(|input| Url::parse(input, context)) {
            return Ok(Self::Url(url, 1.0));
        }
        let start = input.position();
        let name = input.expect_function()?.to_ascii_lowercase();
        if OTHERS.contains(&&*name) {
            block(input, |input| Ok(input.expect_no_error_token()?))?;
            return Ok(Self::Other(input.slice_from(start).trim_ascii().into()));
        }
        block(input, |input| match &*name {
            "image-set" | "-webkit-image-set" => Self::choose_from_set(input, context),
            _ => gradient::parse(&name, input).map(|gradient| Self::Gradient(Arc::new(gradient))),
        })
    }

    /// [`image-set()`](https://drafts.csswg.org/css-images-4/#image-set-notation): the least
    /// resolution that is enough, or else the greatest.
    fn choose_from_set(input: &mut Parser, context: &ParseContext) -> Parsed<Self> {
        let mut options = comma_separated(input, |input| {
            let image = match input.try_parse(Parser::expect_string_cloned) {
                Ok(reference) => Self::Url(Url::new(&reference, context), 1.0),
                Err(_) => Self::parse(input, context)?,
            };
            let media_type = |input: &mut Parser| {
                call(input, "type", |input| Ok(input.expect_string().map(drop)?))
            };
            let has_type = media_type(input).is_ok();
            let resolution = input.try_parse(resolution).unwrap_or(1.0);
            _ = has_type || media_type(input).is_ok();
            if image == Self::None { fail(input) } else { Ok((resolution, image)) }
        })?;
        options.sort_by(|first, second| first.0.total_cmp(&second.0));
        let best = options.iter().position(|&(resolution, _)| resolution >= 1.0);
        Ok(match options.swap_remove(best.unwrap_or(options.len() - 1)) {
            (resolution, Self::Url(url, _)) => Self::Url(url, resolution),
            (_, image) => image,
        })
    }
}

/// `<resolution>`, in dots per CSS pixel.
fn resolution(input: &mut Parser) -> Parsed<f64> {
    const UNITS: [(&str, f64); 4] =
        [("x", 1.0), ("dppx", 1.0), ("dpi", 1.0 / 96.0), ("dpcm", 2.54 / 96.0)];
    let dots = match input.next()? {
        Token::Dimension { value, unit, .. } if *value >= 0.0 => {
            let unit = UNITS.iter().find(|(name, _)| unit.eq_ignore_ascii_case(name));
            unit.map(|(_, size)| f64::from(*value) * size)
        }
        _ => None,
    };
    dots.map_or_else(|| fail(input), Ok)
}

impl Compute for SpecifiedImage {
    type Computed = Image;

    fn compute(&self, context: &Context) -> Image {
        match self {
            Self::None => Image::None,
            Self::Url(url, resolution) => Image::Url(url.clone(), *resolution),
            Self::Gradient(gradient) => Image::Gradient(Arc::new(gradient.compute(context))),
            Self::Other(text) => Image::Other(Arc::clone(text)),
        }
    }
}

impl Compute for SpecifiedGradient {
    type Computed = Gradient;

    fn compute(&self, context: &Context) -> Gradient {
        let shape = match &self.shape {
            GradientShape::Linear(angle) => GradientShape::Linear(*angle),
            GradientShape::LinearTo(side) => GradientShape::LinearTo(*side),
            GradientShape::Conic(angle, center) => {
                GradientShape::Conic(*angle, center.compute(context))
            }
            GradientShape::Radial(shape, center) => {
                let shape = match shape {
                    EndingShape::CircleTo(extent) => EndingShape::CircleTo(*extent),
                    EndingShape::EllipseTo(extent) => EndingShape::EllipseTo(*extent),
                    EndingShape::Circle(radius) => EndingShape::Circle(radius.compute(context)),
                    EndingShape::Ellipse(radii) => EndingShape::Ellipse(radii.compute(context)),
                };
                GradientShape::Radial(shape, center.compute(context))
            }
        };
        let items = self.items.iter().map(|item| match item {
            GradientItem::Stop(color, position) => {
                GradientItem::Stop(color.clone(), position.compute(context))
            }
            GradientItem::Hint(position) => GradientItem::Hint(position.compute(context)),
        });
        let (is_repeating, interpolation) = (self.is_repeating, self.interpolation.clone());
        Gradient { shape, items: items.collect(), is_repeating, interpolation }
    }
}
