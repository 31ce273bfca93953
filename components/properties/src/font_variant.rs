//! The finer properties of [CSS Fonts](https://drafts.csswg.org/css-fonts-4/#font-rend-props): which
//! features are on, and what may be synthesized. Like those of [`Fonts`], they can be read from a
//! [`Font`](swivel_style::Font).

use cssparser::Parser;
use swivel_style::{Definition, Registry};
use swivel_values::Context;
use swivel_values::specified::Number;

use crate::define::{AddTo, keyword, plain};
use crate::font::{FontSetting, FontVariantCaps, Fonts};
use crate::syntax::{Parsed, any_order, choose, eat, fail, fill, unless};
use crate::value::{Keyword, ToCss, keywords, or_word};
use crate::{List, Property};

/// A keyword, the group of which a value has at most one, and the features that it turns on or off.
type Variant = (&'static str, u8, &'static [&'static [u8; 4]], bool);

const LIGATURES: &[Variant] = &[
    ("common-ligatures", 0, &[b"liga", b"clig"], true),
    ("no-common-ligatures", 0, &[b"liga", b"clig"], false),
    ("discretionary-ligatures", 1, &[b"dlig"], true),
    ("no-discretionary-ligatures", 1, &[b"dlig"], false),
    ("historical-ligatures", 2, &[b"hlig"], true),
    ("no-historical-ligatures", 2, &[b"hlig"], false),
    ("contextual", 3, &[b"calt"], true),
    ("no-contextual", 3, &[b"calt"], false),
];
const NO_LIGATURES: Variant = ("none", 0, &[b"liga", b"clig", b"dlig", b"hlig", b"calt"], false);

const NUMERIC: &[Variant] = &[
    ("lining-nums", 0, &[b"lnum"], true),
    ("oldstyle-nums", 0, &[b"onum"], true),
    ("proportional-nums", 1, &[b"pnum"], true),
    ("tabular-nums", 1, &[b"tnum"], true),
    ("diagonal-fractions", 2, &[b"frac"], true),
    ("stacked-fractions", 2, &[b"afrc"], true),
    ("ordinal", 3, &[b"ordn"], true),
    ("slashed-zero", 4, &[b"zero"], true),
];

const EAST_ASIAN: &[Variant] = &[
    ("jis78", 0, &[b"jp78"], true),
    ("jis83", 0, &[b"jp83"], true),
    ("jis90", 0, &[b"jp90"], true),
    ("jis04", 0, &[b"jp04"], true),
    ("simplified", 0, &[b"smpl"], true),
    ("traditional", 0, &[b"trad"], true),
    ("full-width", 1, &[b"fwid"], true),
    ("proportional-width", 1, &[b"pwid"], true),
    ("ruby", 2, &[b"ruby"], true),
];

const POSITION: &[Variant] = &[("sub", 0, &[b"subs"], true), ("super", 0, &[b"sups"], true)];

const LONGHANDS: [(&str, &[Variant]); 4] = [
    ("font-variant-ligatures", LIGATURES),
    ("font-variant-numeric", NUMERIC),
    ("font-variant-east-asian", EAST_ASIAN),
    ("font-variant-position", POSITION),
];

/// The value of a `font-variant-*` property that only switches OpenType features.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FontVariant(List<Variant>);

keywords! {
    /// A value of `font-optical-sizing` or of a `font-synthesis-*` property.
    pub enum AutoOrNone {
        Auto = "auto",
        None = "none",
    }
}

keywords! {
    /// A value of [`text-rendering`](https://svgwg.org/svg2-draft/painting.html#TextRendering).
    pub enum TextRendering {
        Auto = "auto",
        OptimizeSpeed = "optimizespeed",
        OptimizeLegibility = "optimizelegibility",
        GeometricPrecision = "geometricprecision",
    }
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FontVariants {
    /// `font-variant-ligatures`, `-numeric`, `-east-asian` and `-position`
    pub variants: [Property<FontVariant>; 4],
    /// `font-optical-sizing`
    pub optical_sizing: Property<AutoOrNone>,
    /// `font-synthesis-weight`, `-style` and `-small-caps`
    pub synthesis: [Property<AutoOrNone>; 3],
    /// `font-size-adjust`, as the x-height over the font size. `None` is `none` or `from-font`.
    pub size_adjust: Property<Option<f64>>,
    /// `text-rendering`
    pub text_rendering: Property<TextRendering>,
}

impl FontVariants {
    /// Registers the family, with `font-variant` and `font-synthesis`.
    pub fn register(registry: &mut Registry, fonts: Fonts) -> Self {
        let variants = LONGHANDS.map(|(name, table)| {
            let definition = Definition::new(name, move |input| FontVariant::parse(input, table));
            definition
                .specified_as(ToCss::to_css)
                .serialized_by(ToCss::to_css)
                .selects_font()
                .add(registry)
        });
        let caps = fonts.caps_longhand;
        let ids = variants.map(|key| key.id());
        registry.add_shorthand(
            "font-variant",
            &[&ids[..], &[caps.id()]].concat(),
            move |input, expansion| {
                let (mut chosen, mut small_caps) = ([const { Vec::new() }; 4], None);
                if eat(input, "none") {
                    chosen[0].push(NO_LIGATURES);
                } else if !eat(input, "normal") {
                    any_order(input, |input| {
                        let mut longhands = chosen.iter_mut().zip(LONGHANDS);
                        longhands.any(|(chosen, (_, table))| take_variant(input, table, chosen))
                            || fill(&mut small_caps, input, FontVariantCaps::parse)
                    })?;
                }
                for (key, chosen) in variants.iter().zip(chosen).filter(|(_, it)| !it.is_empty()) {
                    expansion.set(key.longhand, FontVariant(chosen.into()));
                }
                small_caps.into_iter().for_each(|value| expansion.set(caps, value));
                Ok(())
            },
        );

        let size_adjust =
            plain("font-size-adjust", size_adjust).serialized_by(|it| or_word(it, "none"));
        let text_rendering = keyword("text-rendering").selects_font().presentation_attribute();
        let keys = Self {
            variants: variants.map(|key| key.property),
            optical_sizing: keyword("font-optical-sizing").selects_font().add(registry).property,
            synthesis: add_synthesis(registry),
            size_adjust: size_adjust.selects_font().presentation_attribute().add(registry).property,
            text_rendering: text_rendering.add(registry).property,
        };
        let reset = [&ids[..], &[keys.optical_sizing.id(), keys.size_adjust.id()]].concat();
        registry.extend_shorthand("font", &reset, |_, _| Ok(()));
        keys
    }
}

/// <https://drafts.csswg.org/css-fonts-4/#font-synthesis>
fn add_synthesis(registry: &mut Registry) -> [Property<AutoOrNone>; 3] {
    const PARTS: [&str; 3] = ["weight", "style", "small-caps"];
    let keys =
        PARTS.map(|part| keyword(&format!("font-synthesis-{part}")).selects_font().add(registry));
    registry.add_shorthand("font-synthesis", &keys.map(|key| key.id()), move |input, expansion| {
        let mut values = [AutoOrNone::None; 3];
        if !eat(input, "none") {
            any_order(input, |input| {
                let mut unset =
                    values.iter_mut().zip(PARTS).filter(|(it, _)| **it == AutoOrNone::None);
                unset
                    .find(|(_, part)| eat(input, part))
                    .map(|(it, _)| *it = AutoOrNone::Auto)
                    .is_some()
            })?;
        }
        keys.iter().zip(values).for_each(|(key, value)| expansion.set(key.longhand, value));
        Ok(())
    });
    keys.map(|key| key.property)
}

fn size_adjust(input: &mut Parser) -> Parsed<Option<f64>> {
    eat(input, "ex-height");
    choose(input, &[("from-font", None)]).or_else(|_| {
        unless("none", input, |input| {
            Ok(Number::parse_non_negative(input)?.compute(&Context::default()))
        })
    })
}

/// Consumes a keyword of `table` whose group is still free.
fn take_variant(input: &mut Parser, table: &[Variant], chosen: &mut Vec<Variant>) -> bool {
    let mut free = table.iter().filter(|variant| chosen.iter().all(|taken| taken.1 != variant.1));
    let next = free.find(|variant| eat(input, variant.0)).copied();
    chosen.extend(next);
    chosen.sort_by_key(|variant| variant.1);
    next.is_some()
}

impl FontVariant {
    fn parse(input: &mut Parser, table: &[Variant]) -> Parsed<Self> {
        let mut chosen = Vec::new();
        if table == LIGATURES && eat(input, "none") {
            chosen.push(NO_LIGATURES);
        } else if !eat(input, "normal") {
            any_order(input, |input| take_variant(input, table, &mut chosen))?;
        }
        if input.is_exhausted() { Ok(Self(chosen.into())) } else { fail(input) }
    }

    /// The features that it sets.
    pub fn features(&self) -> impl Iterator<Item = FontSetting> {
        self.0.iter().flat_map(|&(_, _, tags, is_on)| {
            tags.iter().map(move |&&tag| FontSetting { tag, value: u8::from(is_on).into() })
        })
    }
}

impl ToCss for FontVariant {
    fn to_css(&self) -> String {
        let keywords: Vec<_> = self.0.iter().map(|variant| variant.0).collect();
        if keywords.is_empty() { "normal".to_owned() } else { keywords.join(" ") }
    }
}
