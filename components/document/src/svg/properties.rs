//! The CSS properties that SVG geometry depends on.

use cssparser::{Parser, Token};
use kurbo::{Cap, Join};
use swivel_style::{
    ComputedStyle, Damage, Definition, ElementId, Longhand, PropertyValue, Registry,
};
use swivel_values::{Context, ParseError, computed, specified};

use crate::Dom;

type Parsed<T> = Result<T, ParseError>;

/// A length or `auto`.
type Dimension = Longhand<Option<specified::LengthPercentage>, Option<computed::LengthPercentage>>;

const COORDINATES: [&str; 4] = ["x", "y", "cx", "cy"];
const SIZES: [&str; 5] = ["width", "height", "r", "rx", "ry"];

/// A number that can be part of a key.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) struct Bits(u64);

impl Bits {
    pub(super) fn new(number: f64) -> Self {
        Self(number.to_bits())
    }

    pub(super) fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// `stroke-width`, as pixels and a fraction of the viewport's diagonal.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
struct StrokeWidth([Bits; 2]);

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
enum Corner {
    Flat,
    Pointed,
    Round,
}

/// The keys to the properties.
///
/// The attributes that set geometry are read when a box is asked for, and not cascaded: they differ
/// on every shape, and would keep shapes from sharing a style.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SvgProperties {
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
    pub(crate) fn register(registry: &mut Registry) -> Self {
        use Corner::{Flat, Pointed, Round};
        let mut dimension = |name, parse: fn(&mut Parser) -> Parsed<_>| {
            registry.add(Definition::new(name, parse).computed_by(
                |length: &Option<specified::LengthPercentage>, context| {
                    length.as_ref().map(|length| length.compute(context))
                },
            ))
        };
        let [start, middle, end] = [0.0, 0.5, 1.0].map(Bits::new);
        Self {
            coordinates: COORDINATES.map(|name| {
                dimension(name, |input| specified::LengthPercentage::parse(input).map(Some))
            }),
            sizes: SIZES.map(|name| dimension(name, size)),
            path_data: registry.add(Definition::new("d", path_data)),
            has_unscaled_stroke: registry.add(
                keywords("vector-effect", [("none", false), ("non-scaling-stroke", true)])
                    .presentation_attribute(),
            ),
            has_fill: registry
                .add(painting(Definition::new("fill", is_paint)).damage(Damage::PAINT)),
            is_even_odd: registry.add(
                painting(keywords("fill-rule", [("nonzero", false), ("evenodd", true)]))
                    .damage(Damage::PAINT),
            ),
            has_stroke: registry.add(painting(Definition::new("stroke", is_paint))),
            stroke_width: registry.add(painting(
                Definition::new("stroke-width", stroke_width).computed_by(StrokeWidth::new),
            )),
            cap: registry.add(painting(keywords(
                "stroke-linecap",
                [("butt", Flat), ("square", Pointed), ("round", Round)],
            ))),
            join: registry.add(painting(keywords(
                "stroke-linejoin",
                [("bevel", Flat), ("miter", Pointed), ("round", Round)],
            ))),
            miter_limit: registry.add(painting(
                Definition::new("stroke-miterlimit", specified::Number::parse_non_negative)
                    .computed_by(|limit, context| Bits::new(limit.compute(context))),
            )),
            anchor: registry.add(painting(keywords(
                "text-anchor",
                [("start", start), ("middle", middle), ("end", end)],
            ))),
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

/// Declarations for the geometry attributes that only the cascade can resolve: those with `var()`.
pub(crate) fn geometry_hints(dom: &Dom, element: ElementId) -> Option<String> {
    let declarations = dom.attributes(element).filter_map(|attribute| {
        let (name, value) = (attribute.name(), attribute.value());
        let is_geometry = COORDINATES.contains(&name) || SIZES.contains(&name);
        (is_geometry && value.contains("var(") && !value.contains(';'))
            .then(|| format!("{name}:{value};"))
    });
    Some(declarations.collect::<String>()).filter(|text| !text.is_empty())
}

/// The inherited values that geometry depends on. `None` is the initial value.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) struct Inherited {
    font_size: Bits,
    pub(super) is_visible: bool,
    has_fill: Option<bool>,
    is_even_odd: Option<bool>,
    has_stroke: Option<bool>,
    stroke_width: Option<StrokeWidth>,
    cap: Option<Corner>,
    join: Option<Corner>,
    miter_limit: Option<Bits>,
    anchor: Option<Bits>,
}

impl Inherited {
    /// These values under another parent, as in a `use`. Those that equal the real parent's are
    /// taken to be inherited.
    pub(super) fn reparented(self, real_parent: Self, new_parent: Self) -> Self {
        macro_rules! inherit {
            ($($field:ident),*) => {
                Self { $($field: if self.$field == real_parent.$field { new_parent.$field } else { self.$field }),* }
            };
        }
        inherit!(
            font_size,
            is_visible,
            has_fill,
            is_even_odd,
            has_stroke,
            stroke_width,
            cap,
            join,
            miter_limit,
            anchor
        )
    }

    pub(super) fn font_size(self) -> f64 {
        self.font_size.get()
    }

    /// The share of a text's width that lies before its position.
    pub(super) fn anchor(self) -> f64 {
        self.anchor.map_or(0.0, Bits::get)
    }

    /// Whether a point with this winding number is filled.
    pub(super) fn fills(self, winding: i32) -> bool {
        self.has_fill != Some(false)
            && if self.is_even_odd == Some(true) { winding % 2 != 0 } else { winding != 0 }
    }

    /// The stroke, if one is painted. A percentage width refers to `diagonal`.
    pub(super) fn stroke(self, diagonal: f64) -> Option<kurbo::Stroke> {
        const INITIAL_MITER_LIMIT: f64 = 4.0;
        let width = self
            .stroke_width
            .map_or(1.0, |StrokeWidth([px, fraction])| px.get() + fraction.get() * diagonal);
        let cap = match self.cap {
            None | Some(Corner::Flat) => Cap::Butt,
            Some(Corner::Pointed) => Cap::Square,
            Some(Corner::Round) => Cap::Round,
        };
        let join = match self.join {
            Some(Corner::Flat) => Join::Bevel,
            None | Some(Corner::Pointed) => Join::Miter,
            Some(Corner::Round) => Join::Round,
        };
        let miter_limit = self.miter_limit.map_or(INITIAL_MITER_LIMIT, Bits::get);
        let stroke = kurbo::Stroke::new(super::path::bounded(width))
            .with_caps(cap)
            .with_join(join)
            .with_miter_limit(miter_limit);
        (self.has_stroke == Some(true) && width > 0.0).then_some(stroke)
    }
}

impl StrokeWidth {
    fn new(width: &specified::LengthPercentage, context: &Context) -> Self {
        let width = width.compute(context);
        let px = width.resolve(0.0);
        Self([px, width.resolve(1.0) - px].map(Bits::new))
    }
}

fn painting<S, C>(definition: Definition<S, C>) -> Definition<S, C> {
    definition.inherited().presentation_attribute()
}

fn keywords<T: Copy + PropertyValue, const N: usize>(
    name: &str,
    table: [(&'static str, T); N],
) -> Definition<T> {
    Definition::new(name, move |input| {
        let location = input.current_source_location();
        let word = input.expect_ident()?;
        let entry = table.iter().find(|(keyword, _)| word.eq_ignore_ascii_case(keyword));
        entry
            .map(|&(_, value)| value)
            .ok_or_else(|| ParseError::new("expected one of the property's keywords", location))
    })
}

fn eat(input: &mut Parser, keyword: &str) -> bool {
    input.try_parse(|input| input.expect_ident_matching(keyword)).is_ok()
}

fn size(input: &mut Parser) -> Parsed<Option<specified::LengthPercentage>> {
    if eat(input, "auto") {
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
    if eat(input, "none") {
        return Ok(String::new());
    }
    input.expect_function_matching("path")?;
    let location = input.current_source_location();
    let data = input.parse_nested_block::<_, _, ()>(|input| Ok(input.expect_string()?.to_string()));
    data.map_err(|_| ParseError::new("expected path data in a string", location))
}

/// Whether a value of `fill` or `stroke` is other than `none`. Colour functions are not checked.
fn is_paint(input: &mut Parser) -> Parsed<bool> {
    const KEYWORDS: [&str; 6] =
        ["currentcolor", "transparent", "context-fill", "context-stroke", "canvas", "canvastext"];
    if eat(input, "none") {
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
