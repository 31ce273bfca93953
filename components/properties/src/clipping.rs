//! [`clip-path`](https://drafts.fxtf.org/css-masking-1/#the-clip-path) and
//! [`clip`](https://drafts.fxtf.org/css-masking-1/#clip-property).

use cssparser::Parser;
use swivel_style::{Damage, Definition, ParseContext, Registry};
use swivel_values::computed::BasicShape;
use swivel_values::specified::{self, Length};
use swivel_values::{Animate, Context};

use crate::define::{AddTo, webkit_aliases};
use crate::syntax::{Parsed, any_order, call, eat, eat_comma, fill, unless};
use crate::value::{Compute, Keyword, ToCss, keywords, pixels, words};
use crate::{Property, Sides, Url};

keywords! {
    /// A [`<geometry-box>`](https://drafts.fxtf.org/css-masking-1/#typedef-geometry-box).
    pub enum GeometryBox {
        BorderBox = "border-box",
        PaddingBox = "padding-box",
        ContentBox = "content-box",
        MarginBox = "margin-box",
        FillBox = "fill-box",
        StrokeBox = "stroke-box",
        ViewBox = "view-box",
    }
}

/// A value of `clip-path`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum ClipPath<S = BasicShape> {
    /// `none`
    #[default]
    None,
    /// An SVG `clipPath` element.
    Url(Url),
    /// A shape in a box, or else the box itself with its round corners.
    Shape(Option<S>, GeometryBox),
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Clipping {
    /// `clip-path`
    pub clip_path: Property<ClipPath>,
    /// The sides of `clip` in pixels from the top left of the border box. `None` is `auto`.
    pub clip: Property<Option<Sides<Option<f64>>>>,
}

impl Clipping {
    /// Registers the family.
    pub fn register(registry: &mut Registry) -> Self {
        let path = Definition::parsed_in_context("clip-path", ClipPath::parse)
            .computed_by(Compute::compute)
            .serialized_by(ToCss::to_css)
            .animated()
            .clamped_by(|path| path.map(BasicShape::clamped))
            .presentation_attribute();
        let side = |side: Option<f64>| side.as_ref().map_or("auto".to_owned(), pixels);
        let clip = Definition::new("clip", |input| unless("auto", input, rect))
            .computed_by(|rect, context| {
                Some(rect.as_ref()?.each_ref().map(|side| side.compute(context)).into())
            })
            .serialized_by(move |rect: &Option<Sides<_>>| match rect {
                Some(sides) => format!("rect({})", <[_; 4]>::from(sides.map(side)).join(", ")),
                None => "auto".to_owned(),
            });
        let keys = Self {
            clip_path: path.damage(Damage::PAINT).add(registry).property,
            clip: clip.damage(Damage::PAINT).add(registry).property,
        };
        webkit_aliases(registry, &["clip-path"]);
        keys
    }
}

/// `rect()` with commas between all its sides, or between none.
fn rect(input: &mut Parser) -> Parsed<[Option<Length>; 4]> {
    call(input, "rect", |input| {
        let side = |input: &mut Parser| unless("auto", input, Length::parse);
        let (top, has_commas, right) = (side(input)?, eat_comma(input), side(input)?);
        let mut next = || {
            if has_commas {
                input.expect_comma()?;
            }
            side(input)
        };
        Ok([top, right, next()?, next()?])
    })
}

impl<S> ClipPath<S> {
    fn map<T>(&self, convert: impl FnOnce(&S) -> T) -> ClipPath<T> {
        match self {
            Self::None => ClipPath::None,
            Self::Url(url) => ClipPath::Url(url.clone()),
            Self::Shape(shape, reference) => {
                ClipPath::Shape(shape.as_ref().map(convert), *reference)
            }
        }
    }
}

impl ClipPath<specified::BasicShape> {
    fn parse(input: &mut Parser, context: &ParseContext) -> Parsed<Self> {
        if eat(input, "none") {
            return Ok(Self::None);
        }
        if let Ok(url) = input.try_parse(|input| Url::parse(input, context)) {
            return Ok(Self::Url(url));
        }
        let (mut shape, mut reference) = (None, None);
        any_order(input, |input| {
            fill(&mut shape, input, specified::BasicShape::parse)
                || fill(&mut reference, input, GeometryBox::parse)
        })?;
        Ok(Self::Shape(shape, reference.unwrap_or_default()))
    }
}

impl Compute for ClipPath<specified::BasicShape> {
    type Computed = ClipPath;

    fn compute(&self, context: &Context) -> ClipPath {
        self.map(|shape| shape.compute(context))
    }
}

impl ToCss for ClipPath {
    fn to_css(&self) -> String {
        match self {
            Self::None => "none".to_owned(),
            Self::Url(url) => url.to_css(),
            Self::Shape(Some(shape), GeometryBox::BorderBox) => shape.to_string(),
            Self::Shape(shape, reference) => {
                words(shape.iter().map(ToString::to_string).chain([reference.to_css()]))
            }
        }
    }
}

impl Animate for ClipPath {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        match (self, to) {
            (Self::Shape(Some(from), reference), Self::Shape(Some(to), other))
                if reference == other =>
            {
                Some(Self::Shape(Some(from.interpolate(to, progress)?), *reference))
            }
            _ => None,
        }
    }
}
