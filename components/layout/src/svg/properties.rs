//! The CSS properties that SVG geometry depends on.

use cssparser::{Parser, Token};
use swivel_style::{ComputedStyle, Damage, Definition, Longhand, Registry};
use swivel_values::{Context, ParseError, computed, specified};

use super::inherited::{Bits, Corner, Inherited, StrokeWidth};
use crate::syntax::{Parse, Parsed, accept, call, keywords};

/// A length or `auto`.
type Dimension = Longhand<Option<specified::LengthPercentage>, Option<computed::LengthPercentage>>;

const COORDINATES: [&str; 4] = ["x", "y", "cx", "cy"];
const SIZES: [&str; 5] = ["width", "height", "r", "rx", "ry"];

/// The keys to the properties.
///
/// The attributes that set geometry are read when a box is asked for, and not cascaded: they differ
/// on every shape, and would keep shapes from sharing a style.
#[derive(Clone, Copy, Debug)]
pub struct SvgProperties {
    coordinates: [Dimension; COORDINATES.len()],
    sizes: [Dimension; SIZES.len()],
    path_data: Longhand<String>,
    has_unscaled_stroke: Longhand<bool>,
    has_fill: Longhand<bool>,
    is_even_odd: Longhand<bool>,
    has_stroke: Longhand<bool>,
    stroke_width: Longhand<specified::LengthPercentage, StrokeWidth>,
    cap: Longhand<Corner>,
    join: Longhand<Corner>,
    miter_limit: Longhand<specified::Number, Bits>,
    anchor: Longhand<Bits>,
}

impl SvgProperties {
    /// Adds the properties to a registry.
    pub fn register(registry: &mut Registry) -> Self {
        use Corner::{Flat, Pointed, Round};
        const ANCHORS: &[(&str, Bits)] =
            &[("start", Bits::new(0.0)), ("middle", Bits::new(0.5)), ("end", Bits::new(1.0))];
        let mut dimension = |name, parse: Parse<_>| {
            registry.add(Definition::new(name, parse).computed_by(
                |length: &Option<specified::LengthPercentage>, context| {
                    length.as_ref().map(|length| length.compute(context))
                },
            ))
        };
        Self {
            coordinates: COORDINATES.map(|name| {
                dimension(name, |input| specified::LengthPercentage::parse(input).map(Some))
            }),
            sizes: SIZES.map(|name| dimension(name, size)),
            path_data: registry.add(Definition::new("d", path_data)),
            has_unscaled_stroke: registry.add(
                keywords("vector-effect", &[("none", false), ("non-scaling-stroke", true)])
                    .presentation_attribute(),
            ),
            has_fill: registry
                .add(painting(Definition::new("fill", is_paint)).damage(Damage::PAINT)),
            is_even_odd: registry.add(
                painting(keywords("fill-rule", &[("nonzero", false), ("evenodd", true)]))
                    .damage(Damage::PAINT),
            ),
            has_stroke: registry.add(painting(Definition::new("stroke", is_paint))),
            stroke_width: registry.add(painting(
                Definition::new("stroke-width", stroke_width).computed_by(StrokeWidth::new),
            )),
            cap: registry.add(painting(keywords(
                "stroke-linecap",
                &[("butt", Flat), ("square", Pointed), ("round", Round)],
            ))),
            join: registry.add(painting(keywords(
                "stroke-linejoin",
                &[("bevel", Flat), ("miter", Pointed), ("round", Round)],
            ))),
            miter_limit: registry.add(painting(
                Definition::new("stroke-miterlimit", specified::Number::parse_non_negative)
                    .computed_by(|limit, context| Bits::new(limit.compute(context))),
            )),
            anchor: registry.add(painting(keywords("text-anchor", ANCHORS))),
        }
    }

    /// What CSS says of the geometry property `name`, if anything: a length, or `None` for `auto`.
    pub(super) fn dimension<'a>(
        &self,
        style: &'a ComputedStyle,
        name: &str,
    ) -> Option<&'a Option<computed::LengthPercentage>> {
        let mut all = COORDINATES.iter().zip(self.coordinates).chain(SIZES.iter().zip(self.sizes));
        style.get(all.find(|&(&candidate, _)| candidate == name)?.1)
    }

    pub(super) fn path_data<'a>(&self, style: &'a ComputedStyle) -> Option<&'a str> {
        style.get(self.path_data).map(String::as_str)
    }

    pub(super) fn has_unscaled_stroke(&self, style: &ComputedStyle) -> bool {
        style.get(self.has_unscaled_stroke) == Some(&true)
    }

    pub(super) fn inherited(&self, style: &ComputedStyle) -> Inherited {
        Inherited {
            font_size: Bits::new(style.font().size()),
            is_visible: style.is_visible(),
            has_fill: style.get(self.has_fill).copied(),
            is_even_odd: style.get(self.is_even_odd).copied(),
            has_stroke: style.get(self.has_stroke).copied(),
            stroke_width: style.get(self.stroke_width).copied(),
            cap: style.get(self.cap).copied(),
            join: style.get(self.join).copied(),
            miter_limit: style.get(self.miter_limit).copied(),
            anchor: style.get(self.anchor).copied(),
        }
    }
}

fn painting<S, C>(definition: Definition<S, C>) -> Definition<S, C> {
    definition.inherited().presentation_attribute()
}

fn size(input: &mut Parser) -> Parsed<Option<specified::LengthPercentage>> {
    if accept(input, "auto") {
        Ok(None)
    } else {
        specified::LengthPercentage::parse_non_negative(input).map(Some)
    }
}

fn stroke_width(input: &mut Parser) -> Parsed<specified::LengthPercentage> {
    match input.try_parse(specified::Number::parse_non_negative) {
        Ok(number) => Ok(specified::LengthPercentage::px(number.compute(&Context::default()))),
        Err(_) => specified::LengthPercentage::parse_non_negative(input),
    }
}

fn path_data(input: &mut Parser) -> Parsed<String> {
    if accept(input, "none") {
        return Ok(String::new());
    }
    call(input, "path", |input| Ok(input.expect_string()?.to_string()))
}

/// Whether a value of `fill` or `stroke` is other than `none`. Colour functions are not checked.
fn is_paint(input: &mut Parser) -> Parsed<bool> {
    const KEYWORDS: [&str; 6] =
        ["currentcolor", "transparent", "context-fill", "context-stroke", "canvas", "canvastext"];
    if accept(input, "none") {
        return Ok(false);
    }
    let location = input.current_source_location();
    let is_valid = match input.next()? {
        Token::Ident(name) => {
            cssparser::color::parse_named_color(name).is_ok()
                || KEYWORDS.iter().any(|keyword| name.eq_ignore_ascii_case(keyword))
        }
        token => matches!(
            token,
            Token::Hash(_) | Token::IDHash(_) | Token::Function(_) | Token::UnquotedUrl(_)
        ),
    };
    // A URL may have a fallback.
    _ = input.next();
    if is_valid {
        Ok(true)
    } else {
        Err(ParseError::new("expected a colour, a URL or `none`", location))
    }
}
