//! [`filter`](https://drafts.fxtf.org/filter-effects-1/#FilterProperty) and
//! [`backdrop-filter`](https://drafts.fxtf.org/filter-effects-2/#BackdropFilterProperty).

use std::ops::Deref;

use cssparser::Parser;
use swivel_style::{Damage, Definition, ParseContext, Registry};
use swivel_values::specified::{Angle, Length, Number};
use swivel_values::{Animate, Context};

use crate::define::{AddTo, keyword, webkit_aliases};
use crate::shadow::Shadow;
use crate::syntax::{Parsed, block, eat, fail, space_separated};
use crate::value::{Compute, Keyword, ToCss, join, keywords, pixels};
use crate::{List, Property, Url};

keywords! {
    /// A filter function that changes colours by an amount.
    pub enum ColorFilter {
        Brightness = "brightness",
        Contrast = "contrast",
        Grayscale = "grayscale",
        Invert = "invert",
        Opacity = "opacity",
        Saturate = "saturate",
        Sepia = "sepia",
    }
}

keywords! {
    /// A value of `color-interpolation-filters`.
    pub enum FilterColorSpace {
        LinearRgb = "linearrgb",
        Srgb = "srgb",
        Auto = "auto",
    }
}

/// A [filter function](https://drafts.fxtf.org/filter-effects-1/#filter-functions), or a reference.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Filter<L = f64, N = f64, A = f64> {
    /// `blur()`, with its standard deviation in pixels.
    Blur(L),
    /// One of the functions with an amount, where 100% is 1.
    Color(ColorFilter, N),
    /// `hue-rotate()`, in degrees.
    HueRotate(A),
    /// `drop-shadow()`. Unlike that of a box, its blur is the standard deviation.
    DropShadow(Shadow<L>),
    /// An SVG `filter` element.
    Url(Url),
}

/// The angle is `None` if it was omitted or written as a unitless zero.
type SpecifiedFilter = Filter<Length, Number, Option<Angle>>;

/// Filters in the order in which they apply, which deref to a slice.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FilterList(List<Filter>);

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Filters {
    /// `filter`
    pub filter: Property<FilterList>,
    /// `backdrop-filter`
    pub backdrop_filter: Property<FilterList>,
    /// `color-interpolation-filters`
    pub color_space: Property<FilterColorSpace>,
}

impl Filters {
    /// Registers the family.
    pub fn register(registry: &mut Registry) -> Self {
        let space = keyword("color-interpolation-filters").inherited().presentation_attribute();
        let keys = Self {
            filter: define("filter").presentation_attribute().add(registry).property,
            backdrop_filter: define("backdrop-filter").add(registry).property,
            color_space: space.damage(Damage::PAINT).add(registry).property,
        };
        webkit_aliases(registry, &["filter"]);
        keys
    }
}

fn define(name: &str) -> Definition<List<SpecifiedFilter>, FilterList> {
    let parse = |input: &mut Parser, context: &ParseContext| match eat(input, "none") {
        true => Ok(List::default()),
        false => space_separated(input, |input| Filter::parse(input, context)).map(List::from),
    };
    Definition::parsed_in_context(name, parse)
        .computed_by(|filters, context| FilterList(filters.compute(context)))
        .serialized_by(
            |filters| if filters.is_empty() { "none".into() } else { join(filters, " ") },
        )
        .animated()
        .clamped_by(|filters| FilterList(filters.0.map(Filter::clamped)))
        .damage(Damage::PAINT)
}

impl SpecifiedFilter {
    fn parse(input: &mut Parser, context: &ParseContext) -> Parsed<Self> {
        if let Ok(url) = input.try_parse(|input| Url::parse(input, context)) {
            return Ok(Self::Url(url));
        }
        let name = input.expect_function()?.to_ascii_lowercase();
        block(input, |input| match (&*name, input.is_exhausted()) {
            ("blur", true) => Ok(Self::Blur(Length::px(0.0))),
            ("blur", false) => Length::parse_non_negative(input).map(Self::Blur),
            ("hue-rotate", true) => Ok(Self::HueRotate(None)),
            ("hue-rotate", false) => match input.try_parse(|input| input.expect_number()) {
                Ok(0.0) => Ok(Self::HueRotate(None)),
                Ok(_) => fail(input),
                Err(_) => Ok(Self::HueRotate(Some(Angle::parse(input)?))),
            },
            ("drop-shadow", _) => Shadow::parse(input, false).map(Self::DropShadow),
            (_, is_empty) => {
                let function =
                    ColorFilter::parse(&mut Parser::new(&name)).or_else(|_| fail(input))?;
                let amount =
                    if is_empty { Number::new(1.0) } else { Number::parse_or_percentage(input)? };
                // Only a `calc()` may be negative, and is clamped.
                if amount.to_css().starts_with('-') {
                    fail(input)
                } else {
                    Ok(Self::Color(function, amount))
                }
            }
        })
    }
}

impl Compute for SpecifiedFilter {
    type Computed = Filter;

    fn compute(&self, context: &Context) -> Filter {
        let filter = match self {
            Self::Blur(deviation) => Filter::Blur(deviation.compute(context)),
            Self::Color(function, amount) => Filter::Color(*function, amount.compute(context)),
            Self::HueRotate(angle) => {
                Filter::HueRotate(angle.as_ref().map_or(0.0, |angle| angle.compute(context)))
            }
            Self::DropShadow(shadow) => Filter::DropShadow(shadow.compute(context)),
            Self::Url(url) => Filter::Url(url.clone()),
        };
        filter.clamped()
    }
}

impl Filter {
    fn clamped(&self) -> Self {
        use ColorFilter::{Brightness, Contrast, Saturate};
        match self {
            Self::Blur(deviation) => Self::Blur(deviation.max(0.0)),
            Self::Color(function @ (Brightness | Contrast | Saturate), amount) => {
                Self::Color(*function, amount.max(0.0))
            }
            Self::Color(function, amount) => Self::Color(*function, amount.clamp(0.0, 1.0)),
            Self::DropShadow(shadow) => Self::DropShadow(shadow.clamped()),
            Self::HueRotate(_) | Self::Url(_) => self.clone(),
        }
    }

    /// The same function with the argument that changes nothing.
    fn neutral(&self) -> Self {
        use ColorFilter::{Grayscale, Invert, Sepia};
        match self {
            Self::Blur(_) => Self::Blur(0.0),
            Self::Color(function @ (Grayscale | Invert | Sepia), _) => Self::Color(*function, 0.0),
            Self::Color(function, _) => Self::Color(*function, 1.0),
            Self::HueRotate(_) => Self::HueRotate(0.0),
            Self::DropShadow(shadow) => Self::DropShadow(shadow.blank()),
            Self::Url(_) => self.clone(),
        }
    }

    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        match (self, to) {
            (Self::Blur(from), Self::Blur(to)) => from.interpolate(to, progress).map(Self::Blur),
            (Self::Color(function, from), Self::Color(other, to)) if function == other => {
                Some(Self::Color(*function, from.interpolate(to, progress)?))
            }
            (Self::HueRotate(from), Self::HueRotate(to)) => {
                from.interpolate(to, progress).map(Self::HueRotate)
            }
            (Self::DropShadow(from), Self::DropShadow(to)) => {
                from.interpolate(to, progress).map(Self::DropShadow)
            }
            _ => None,
        }
    }
}

impl ToCss for Filter {
    fn to_css(&self) -> String {
        match self {
            Self::Blur(deviation) => format!("blur({})", pixels(deviation)),
            Self::Color(function, amount) => format!("{}({})", function.to_css(), amount.to_css()),
            Self::HueRotate(degrees) => format!("hue-rotate({}deg)", degrees.to_css()),
            Self::DropShadow(shadow) => {
                format!("drop-shadow({})", shadow.text(shadow.color.to_css(), false))
            }
            Self::Url(url) => url.to_css(),
        }
    }
}

/// <https://drafts.fxtf.org/filter-effects-1/#animation-of-filters>
impl Animate for FilterList {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        let pair = |index: usize| match (self.get(index), to.get(index)) {
            (Some(from), Some(to)) => from.interpolate(to, progress),
            (Some(from), None) => from.interpolate(&from.neutral(), progress),
            (None, to) => to?.neutral().interpolate(to?, progress),
        };
        (0..self.len().max(to.len())).map(pair).collect::<Option<_>>().map(Self)
    }

    fn add(&self, value: &Self) -> Option<Self> {
        Some(Self(self.iter().chain(value.iter()).cloned().collect()))
    }

    fn accumulate(&self, value: &Self) -> Option<Self> {
        let pair = |index: usize| match (self.get(index), value.get(index)) {
            // The result is `below + above - neutral`, found by extrapolating from the neutral
            // function to twice the distance of their midpoint.
            (Some(below), Some(above)) => {
                below.neutral().interpolate(&below.interpolate(above, 0.5)?, 2.0)
            }
            (below, above) => below.or(above).cloned(),
        };
        (0..self.len().max(value.len())).map(pair).collect::<Option<_>>().map(Self)
    }
}

impl Deref for FilterList {
    type Target = [Filter];

    fn deref(&self) -> &[Filter] {
        &self.0
    }
}
