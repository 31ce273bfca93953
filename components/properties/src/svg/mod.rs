//! The properties of [SVG](https://svgwg.org/svg2-draft/propidx.html): how shapes are painted, and
//! their geometry.

mod geometry;
mod paint;

use cssparser::Parser;
pub use geometry::SvgGeometry;
pub use paint::{Paint, PaintLayer};
use swivel_style::{Damage, Definition, ParseContext, Registry};
use swivel_values::computed::LengthPercentage;
use swivel_values::specified::Number;
use swivel_values::{Animate, Context};

use crate::color::{Color, Colors};
use crate::define::{AddTo, keyword, numeric, opacity};
use crate::syntax::{Parsed, eat, eat_comma};
use crate::value::{SpecifiedLength, ToCss, keywords, or_word};
use crate::{List, Property, Url};

keywords! {
    /// A value of `fill-rule` or `clip-rule`.
    pub enum FillRule {
        NonZero = "nonzero",
        EvenOdd = "evenodd",
    }
}

keywords! {
    /// A value of `stroke-linecap`.
    pub enum LineCap {
        Butt = "butt",
        Round = "round",
        Square = "square",
    }
}

keywords! {
    /// A value of `stroke-linejoin`.
    pub enum LineJoin {
        Miter = "miter",
        Round = "round",
        Bevel = "bevel",
    }
}

keywords! {
    /// A value of `vector-effect`.
    pub enum VectorEffect {
        None = "none",
        NonScalingStroke = "non-scaling-stroke",
    }
}

keywords! {
    /// A value of `text-anchor`.
    pub enum TextAnchor {
        Start = "start",
        Middle = "middle",
        End = "end",
    }
}

/// A value of `stroke-dasharray`, which derefs to its lengths and is empty for `none`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DashArray(List<LengthPercentage>);

/// The keys to what decides the area that a shape covers, for bounding boxes and hit testing.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SvgShapes {
    /// `fill`
    pub fill: Property<Paint>,
    /// `fill-rule`
    pub fill_rule: Property<FillRule>,
    /// `stroke`
    pub stroke: Property<Paint>,
    /// `stroke-width`
    pub stroke_width: Property<LengthPercentage>,
    /// `stroke-linecap`
    pub stroke_linecap: Property<LineCap>,
    /// `stroke-linejoin`
    pub stroke_linejoin: Property<LineJoin>,
    /// `stroke-miterlimit`
    pub stroke_miterlimit: Property<f64>,
    /// `vector-effect`
    pub vector_effect: Property<VectorEffect>,
    /// `text-anchor`
    pub text_anchor: Property<TextAnchor>,
}

/// The keys to the rest of [painting](https://svgwg.org/svg2-draft/painting.html).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SvgPainting {
    /// `fill-opacity`
    pub fill_opacity: Property<f64>,
    /// `stroke-opacity`
    pub stroke_opacity: Property<f64>,
    /// `stroke-dasharray`
    pub stroke_dasharray: Property<DashArray>,
    /// `stroke-dashoffset`
    pub stroke_dashoffset: Property<LengthPercentage>,
    /// `paint-order`, with the layers that it leaves out at the end.
    pub paint_order: Property<[PaintLayer; 3]>,
    /// `marker-start`, `marker-mid` and `marker-end`
    pub markers: [Property<Option<Url>>; 3],
    /// `clip-rule`
    pub clip_rule: Property<FillRule>,
    /// `stop-color`
    pub stop_color: Property<Color>,
    /// `stop-opacity`
    pub stop_opacity: Property<f64>,
    /// `flood-color`
    pub flood_color: Property<Color>,
    /// `flood-opacity`
    pub flood_opacity: Property<f64>,
}

impl SvgShapes {
    /// Registers the family. With `colors`, `currentcolor` is resolved when a paint is read as text.
    pub fn register(registry: &mut Registry, colors: Option<Colors>) -> Self {
        let width = numeric("stroke-width", |input| user_units(input, true))
            .clamped_by(LengthPercentage::non_negative);
        let limit = numeric("stroke-miterlimit", Number::parse_non_negative)
            .clamped_by(|limit| limit.max(0.0));
        let black = || Paint::Color(Color::BLACK);
        let fill = Paint::define("fill", black, colors).damage(Damage::PAINT);
        Self {
            fill: inherited(fill).add_to(registry, black).property,
            fill_rule: painting(keyword("fill-rule")).add(registry).property,
            stroke: inherited(Paint::define("stroke", Paint::default, colors))
                .add(registry)
                .property,
            stroke_width: inherited(width).add_to(registry, || LengthPercentage::px(1.0)).property,
            stroke_linecap: inherited(keyword("stroke-linecap")).add(registry).property,
            stroke_linejoin: inherited(keyword("stroke-linejoin")).add(registry).property,
            stroke_miterlimit: inherited(limit).add_to(registry, || 4.0).property,
            vector_effect: keyword("vector-effect").presentation_attribute().add(registry).property,
            text_anchor: inherited(keyword("text-anchor")).add(registry).property,
        }
    }
}

impl SvgPainting {
    /// Registers the family.
    pub fn register(registry: &mut Registry, colors: Colors) -> Self {
        let dashes = Definition::new("stroke-dasharray", dash_array)
            .computed_by(|lengths, context| {
                DashArray(lengths.map(|length| length.compute(context)))
            })
            .specified_as(ToCss::to_css)
            .serialized_by(|dashes| dashes.0.to_css())
            .animated()
            .clamped_by(|dashes| DashArray(dashes.0.map(LengthPercentage::non_negative)));
        let markers = ["marker-start", "marker-mid", "marker-end"].map(|name| {
            let definition = Definition::parsed_in_context(name, marker);
            painting(definition.serialized_by(|url| or_word(url, "none"))).add(registry)
        });
        registry.add_shorthand("marker", &markers.map(|key| key.id()), move |input, expansion| {
            let url = marker(input, expansion.context())?;
            markers.iter().for_each(|key| expansion.set(key.longhand, url.clone()));
            Ok(())
        });
        let [stop_color, flood_color] = ["stop-color", "flood-color"].map(|name| {
            colors
                .define(name, Color::BLACK)
                .presentation_attribute()
                .add_to(registry, || Color::BLACK)
                .property
        });
        let [stop_opacity, flood_opacity] = ["stop-opacity", "flood-opacity"].map(|name| {
            opacity(name)
                .presentation_attribute()
                .damage(Damage::PAINT)
                .add_to(registry, || 1.0)
                .property
        });
        let offset = numeric("stroke-dashoffset", |input| user_units(input, false));
        Self {
            fill_opacity: painting(opacity("fill-opacity")).add_to(registry, || 1.0).property,
            stroke_opacity: painting(opacity("stroke-opacity")).add_to(registry, || 1.0).property,
            stroke_dasharray: painting(dashes).add(registry).property,
            stroke_dashoffset: painting(offset).add(registry).property,
            paint_order: painting(paint::define_order())
                .add_to(registry, || PaintLayer::NORMAL)
                .property,
            markers: markers.map(|key| key.property),
            clip_rule: painting(keyword("clip-rule")).add(registry).property,
            stop_color,
            stop_opacity,
            flood_color,
            flood_opacity,
        }
    }
}

fn inherited<S, C>(definition: Definition<S, C>) -> Definition<S, C> {
    definition.inherited().presentation_attribute()
}

fn painting<S, C>(definition: Definition<S, C>) -> Definition<S, C> {
    inherited(definition).damage(Damage::PAINT)
}

/// `<length-percentage> | <number>`, where a number is in pixels.
fn user_units(input: &mut Parser, is_non_negative: bool) -> Parsed<SpecifiedLength> {
    let number = if is_non_negative { Number::parse_non_negative } else { Number::parse };
    match input.try_parse(number) {
        Ok(number) => Ok(SpecifiedLength::px(number.compute(&Context::default()))),
        Err(_) if is_non_negative => SpecifiedLength::parse_non_negative(input),
        Err(_) => SpecifiedLength::parse(input),
    }
}

/// `none`, or lengths with commas or spaces between them.
fn dash_array(input: &mut Parser) -> Parsed<List<SpecifiedLength>> {
    if eat(input, "none") {
        return Ok(List::default());
    }
    let mut lengths = vec![user_units(input, true)?];
    while eat_comma(input) || !input.is_exhausted() {
        lengths.push(user_units(input, true)?);
    }
    Ok(lengths.into())
}

fn marker(input: &mut Parser, context: &ParseContext) -> Parsed<Option<Url>> {
    if eat(input, "none") { Ok(None) } else { Url::parse(input, context).map(Some) }
}

/// Dashes [do not add](https://svgwg.org/svg2-draft/painting.html#StrokeDashing).
impl Animate for DashArray {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        self.0.interpolate(&to.0, progress).map(Self)
    }
}

impl std::ops::Deref for DashArray {
    type Target = [LengthPercentage];

    fn deref(&self) -> &[LengthPercentage] {
        &self.0
    }
}
