//! The properties of [CSS Fonts](https://drafts.csswg.org/css-fonts-4/) that select a face and its
//! features. `font-family`, `font-size` and `line-height` are [built in](swivel_style::Font).
//!
//! All of them can be read from a [`Font`] too, with [`Property::of_font`].

use cssparser::{Parser, Token};
use swivel_style::{ComputeContext, Definition, Expansion, Font, Longhand, Registry};
use swivel_values::specified::{Angle, Number};
use swivel_values::{Animate, Context};

use crate::define::{AddTo, Key, keyword, plain};
pub use crate::font_settings::FontSetting;
use crate::font_settings::{feature, settings, variation};
use crate::syntax::{Parsed, choose, comma_separated, custom_ident, eat, fail, fill};
use crate::value::{Keyword, ToCss, keywords};
use crate::{List, Property};

/// The angle of a bare `oblique`, in degrees.
pub(crate) const DEFAULT_SLANT: f64 = 14.0;

/// An entry of [`font-family`](https://drafts.csswg.org/css-fonts-4/#font-family-prop).
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub enum FontFamily {
    /// The name of a family.
    Named(String),
    /// A generic family.
    Generic(GenericFamily),
}

keywords! {
    /// A [generic family](https://drafts.csswg.org/css-fonts-4/#generic-font-families).
    pub enum GenericFamily {
        Serif = "serif",
        SansSerif = "sans-serif",
        Monospace = "monospace",
        Cursive = "cursive",
        Fantasy = "fantasy",
        SystemUi = "system-ui",
        Math = "math",
        Emoji = "emoji",
        UiSerif = "ui-serif",
        UiSansSerif = "ui-sans-serif",
        UiMonospace = "ui-monospace",
        UiRounded = "ui-rounded",
    }
}

/// A value of [`font-style`](https://drafts.csswg.org/css-fonts-4/#font-style-prop).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum FontStyle {
    /// `normal`
    #[default]
    Normal,
    /// `italic`
    Italic,
    /// `oblique`, with its angle in degrees.
    Oblique(f64),
}

keywords! {
    /// A value of `font-variant-caps`.
    pub enum FontVariantCaps {
        Normal = "normal",
        SmallCaps = "small-caps",
        AllSmallCaps = "all-small-caps",
        PetiteCaps = "petite-caps",
        AllPetiteCaps = "all-petite-caps",
        Unicase = "unicase",
        TitlingCaps = "titling-caps",
    }
}

keywords! {
    /// A value of `font-kerning`.
    pub enum FontKerning {
        Auto = "auto",
        Normal = "normal",
        None = "none",
    }
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Fonts {
    /// `font-weight`, from 1 to 1000.
    pub weight: Property<f64>,
    /// `font-style`
    pub style: Property<FontStyle>,
    /// `font-stretch`, also known as `font-width`, in percent.
    pub width: Property<f64>,
    /// `font-variant-caps`
    pub variant_caps: Property<FontVariantCaps>,
    /// `font-kerning`
    pub kerning: Property<FontKerning>,
    /// `font-feature-settings`
    pub feature_settings: Property<List<FontSetting>>,
    /// `font-variation-settings`
    pub variation_settings: Property<List<FontSetting>>,
    /// For the `font-variant` shorthand.
    pub(crate) caps_longhand: Longhand<FontVariantCaps>,
}

#[derive(Clone, Debug, PartialEq)]
enum Weight {
    Absolute(f64),
    Bolder,
    Lighter,
}

/// The longhands that `font` can give a value.
#[derive(Clone, Copy)]
struct Shorthand {
    weight: Key<Weight, f64>,
    style: Key<FontStyle>,
    width: Key<f64>,
    caps: Key<FontVariantCaps>,
}

impl Fonts {
    /// Registers the family, and gives it its place in `font`.
    pub fn register(registry: &mut Registry) -> Self {
        let weight = Definition::new("font-weight", Weight::parse)
            .computed_in_context(Weight::compute)
            .animated()
            .clamped_by(|weight| weight.clamp(1.0, 1000.0))
            .serialized_by(ToCss::to_css);
        let width = Definition::new("font-stretch", width)
            .animated()
            .clamped_by(|width| width.max(0.0))
            .serialized_by(|width| width.to_css() + "%");
        let style = plain("font-style", FontStyle::parse).animated();
        let keys = Shorthand {
            weight: weight.selects_font().presentation_attribute().add_to(registry, || 400.0),
            style: style.selects_font().presentation_attribute().add(registry),
            width: width.selects_font().presentation_attribute().add_to(registry, || 100.0),
            caps: keyword("font-variant-caps").selects_font().add(registry),
        };
        let fonts = Self {
            weight: keys.weight.property,
            style: keys.style.property,
            width: keys.width.property,
            variant_caps: keys.caps.property,
            caps_longhand: keys.caps.longhand,
            kerning: keyword("font-kerning").selects_font().add(registry).property,
            feature_settings: settings("font-feature-settings", feature).add(registry).property,
            variation_settings: settings("font-variation-settings", variation)
                .add(registry)
                .property,
        };
        let set = [keys.weight.id(), keys.style.id(), keys.width.id(), keys.caps.id()];
        let reset =
            [fonts.kerning.id(), fonts.feature_settings.id(), fonts.variation_settings.id()];
        registry.extend_shorthand("font", &[&set[..], &reset].concat(), move |input, expansion| {
            keys.expand(input, expansion);
            Ok(())
        });
        registry.add_alias("font-width", "font-stretch");
        registry.add_alias("-webkit-font-feature-settings", "font-feature-settings");
        fonts
    }
}

impl Shorthand {
    /// Reads what [precedes the size](https://drafts.csswg.org/css-fonts-4/#font-prop). The built-in
    /// part of the shorthand checks the whole.
    fn expand(self, input: &mut Parser, expansion: &mut Expansion) {
        let small_caps =
            |input: &mut Parser| choose(input, &[("small-caps", FontVariantCaps::SmallCaps)]);
        let (mut weight, mut style, mut width, mut caps) = (None, None, None, None);
        while eat(input, "normal")
            || fill(&mut weight, input, Weight::parse)
            || fill(&mut style, input, FontStyle::parse)
            || fill(&mut width, input, width_keyword)
            || fill(&mut caps, input, small_caps)
        {}
        weight.into_iter().for_each(|weight| expansion.set(self.weight.longhand, weight));
        style.into_iter().for_each(|style| expansion.set(self.style.longhand, style));
        width.into_iter().for_each(|width| expansion.set(self.width.longhand, width));
        caps.into_iter().for_each(|caps| expansion.set(self.caps.longhand, caps));
    }
}

impl FontFamily {
    /// The `font-family` list of `font`. It is empty for the default family.
    pub fn list(font: &Font) -> Vec<Self> {
        let mut input = Parser::new(font.family().unwrap_or_default());
        comma_separated(&mut input, Self::parse).unwrap_or_default()
    }

    pub(crate) fn parse(input: &mut Parser) -> Parsed<Self> {
        if let Ok(name) = input.try_parse(Parser::expect_string_cloned) {
            return Ok(Self::Named(name.to_string()));
        }
        let start = input.state();
        let mut name = custom_ident(input, &[])?;
        while let Ok(word) = input.try_parse(Parser::expect_ident_cloned) {
            name.extend([" ", &word]);
        }
        let mut written = Parser::new(input.slice_from(start.position()));
        let generic = GenericFamily::parse(&mut written).ok().filter(|_| written.is_exhausted());
        Ok(generic.map_or(Self::Named(name), Self::Generic))
    }
}

impl Weight {
    fn parse(input: &mut Parser) -> Parsed<Self> {
        choose(input, &[("bolder", Self::Bolder), ("lighter", Self::Lighter)])
            .or_else(|_| absolute_weight(input).map(Self::Absolute))
    }

    /// [Relative weights](https://drafts.csswg.org/css-fonts-4/#relative-weights)
    fn compute(&self, context: &ComputeContext) -> f64 {
        match (self, context.inherited().copied().unwrap_or(400.0)) {
            (&Self::Absolute(weight), _) => weight,
            (Self::Bolder, ..350.0) | (Self::Lighter, 550.0..750.0) => 400.0,
            (Self::Bolder, ..550.0) | (Self::Lighter, 750.0..) => 700.0,
            (Self::Bolder, inherited) => f64::max(inherited, 900.0),
            (Self::Lighter, inherited) => f64::min(inherited, 100.0),
        }
    }
}

pub(crate) fn absolute_weight(input: &mut Parser) -> Parsed<f64> {
    choose(input, &[("normal", 400.0), ("bold", 700.0)]).or_else(|_| {
        let start = input.state();
        let is_literal = input.expect_number().is_ok();
        input.reset(&start);
        match Number::parse(input)?.compute(&Context::default()) {
            weight if is_literal && !(1.0..=1000.0).contains(&weight) => fail(input),
            weight => Ok(weight.clamp(1.0, 1000.0)),
        }
    })
}

fn width_keyword(input: &mut Parser) -> Parsed<f64> {
    const WIDTHS: &[(&str, f64)] = &[
        ("normal", 100.0),
        ("ultra-condensed", 50.0),
        ("extra-condensed", 62.5),
        ("condensed", 75.0),
        ("semi-condensed", 87.5),
        ("semi-expanded", 112.5),
        ("expanded", 125.0),
        ("extra-expanded", 150.0),
        ("ultra-expanded", 200.0),
    ];
    choose(input, WIDTHS)
}

pub(crate) fn width(input: &mut Parser) -> Parsed<f64> {
    width_keyword(input).or_else(|_| percentage(input))
}

/// `<percentage [0,∞]>`, in percent.
pub(crate) fn percentage(input: &mut Parser) -> Parsed<f64> {
    match *input.next()? {
        Token::Percentage { unit_value, .. } if unit_value >= 0.0 => {
            Ok((unit_value * 100.0).into())
        }
        _ => fail(input),
    }
}

pub(crate) fn slant(input: &mut Parser) -> Parsed<f64> {
    match Angle::parse(input)?.compute(&Context::default()) {
        angle @ -90.0..=90.0 => Ok(angle),
        _ => fail(input),
    }
}

impl FontStyle {
    pub(crate) fn parse(input: &mut Parser) -> Parsed<Self> {
        if eat(input, "oblique") {
            return Ok(Self::Oblique(input.try_parse(slant).unwrap_or(DEFAULT_SLANT)));
        }
        choose(input, &[("normal", Self::Normal), ("italic", Self::Italic)])
    }

    fn angle(self) -> Option<f64> {
        match self {
            Self::Normal => Some(0.0),
            Self::Italic => None,
            Self::Oblique(angle) => Some(angle),
        }
    }
}

impl ToCss for FontStyle {
    fn to_css(&self) -> String {
        match *self {
            Self::Normal | Self::Oblique(0.0) => "normal".to_owned(),
            Self::Italic => "italic".to_owned(),
            Self::Oblique(DEFAULT_SLANT) => "oblique".to_owned(),
            Self::Oblique(angle) => format!("oblique {}deg", angle.to_css()),
        }
    }
}

impl Animate for FontStyle {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        Some(Self::Oblique(self.angle()?.interpolate(&to.angle()?, progress)?.clamp(-90.0, 90.0)))
    }
}
