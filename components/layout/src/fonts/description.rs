//! All that selects an element's fonts and their features.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use swivel_properties::font::{
    FontFamily, FontKerning, FontSetting, FontStyle, FontVariantCaps, Fonts, GenericFamily,
};
use swivel_properties::font_face::FontFace;
use swivel_properties::font_variant::{AutoOrNone, FontVariants};
use swivel_style::{AtRule, Font, Registry};

use super::Tag;
use super::matching::WantedStyle;

/// The keys to the font properties.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FontKeys {
    pub(crate) face: Fonts,
    pub(crate) variants: FontVariants,
    pub(super) rule: AtRule<FontFace>,
}

impl FontKeys {
    pub(crate) fn register(registry: &mut Registry) -> Self {
        let face = Fonts::register(registry);
        Self {
            face,
            variants: FontVariants::register(registry, face),
            rule: FontFace::register(registry),
        }
    }
}

/// Which letters become small capitals if the font has none of its own.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum SmallCaps {
    None,
    Lowercase,
    All,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FontDescription {
    /// The last is the standard family, which ends every list.
    pub(super) families: Arc<[FontFamily]>,
    pub(super) size: f32,
    pub(super) style: WantedStyle,
    /// Of one tag's settings, the last counts.
    pub(super) features: Vec<(Tag, u32)>,
    pub(super) variations: Vec<(Tag, f32)>,
    pub(super) small_caps: SmallCaps,
    pub(super) x_height_ratio: Option<f32>,
    pub(super) has_optical_sizing: bool,
    pub(super) synthesizes_bold: bool,
    pub(super) synthesizes_slant: bool,
    pub(super) language: Option<Arc<str>>,
}

impl FontDescription {
    pub(super) fn new(
        font: &Font,
        families: Arc<[FontFamily]>,
        keys: &FontKeys,
        is_letter_spaced: bool,
        language: Option<Arc<str>>,
    ) -> Self {
        let FontKeys { face, variants, .. } = keys;
        let [synthesizes_bold, synthesizes_slant, synthesizes_caps] =
            variants.synthesis.map(|key| key.of_font(font) == AutoOrNone::Auto);
        let (small_caps, caps_features) = caps(face.variant_caps.of_font(font));

        // <https://drafts.csswg.org/css-fonts-4/#feature-precedence>
        let mut features: Vec<_> = caps_features.iter().map(|&&tag| (tag, 1)).collect();
        for variant in variants.variants {
            features.extend(variant.of_font(font).features().map(feature));
        }
        features.extend((face.kerning.of_font(font) == FontKerning::None).then_some((*b"kern", 0)));
        if is_letter_spaced {
            features.extend([*b"liga", *b"clig", *b"calt"].map(|tag| (tag, 0)));
        }
        features.extend(face.feature_settings.of_font(font).iter().copied().map(feature));

        Self {
            families,
            size: font.size() as f32,
            style: WantedStyle {
                weight: face.weight.of_font(font) as f32,
                width: face.width.of_font(font) as f32,
                is_slanted: is_slanted(face.style.of_font(font)),
            },
            features,
            variations: face
                .variation_settings
                .of_font(font)
                .iter()
                .copied()
                .map(variation)
                .collect(),
            small_caps: if synthesizes_caps { small_caps } else { SmallCaps::None },
            x_height_ratio: variants.size_adjust.of_font(font).map(|ratio| ratio as f32),
            has_optical_sizing: variants.optical_sizing.of_font(font) == AutoOrNone::Auto,
            synthesizes_bold,
            synthesizes_slant,
            language,
        }
    }

    pub(crate) fn with_size(self, size: f32) -> Self {
        Self { size, ..self }
    }

    pub(super) fn names_monospace(&self) -> bool {
        self.families.contains(&FontFamily::Generic(GenericFamily::Monospace))
    }
}

/// Computed values are never NaN.
impl Eq for FontDescription {}

impl Hash for FontDescription {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let numbers = [self.size, self.style.weight].map(|number| number.abs().to_bits());
        (&self.families, numbers, self.style.is_slanted, &self.features).hash(state);
    }
}

/// The families of a font, and then the standard one.
pub(super) fn families(font: &Font) -> Arc<[FontFamily]> {
    FontFamily::list(font).into_iter().chain([FontFamily::Generic(GenericFamily::Serif)]).collect()
}

pub(super) fn feature(setting: FontSetting) -> (Tag, u32) {
    (setting.tag, setting.value as u32)
}

pub(super) fn variation(setting: FontSetting) -> (Tag, f32) {
    (setting.tag, setting.value as f32)
}

pub(super) fn is_slanted(style: FontStyle) -> bool {
    style != FontStyle::Normal && style != FontStyle::Oblique(0.0)
}

/// <https://drafts.csswg.org/css-fonts-4/#font-variant-caps-prop>
fn caps(caps: FontVariantCaps) -> (SmallCaps, &'static [&'static Tag]) {
    use FontVariantCaps as Caps;
    match caps {
        Caps::SmallCaps | Caps::PetiteCaps => (SmallCaps::Lowercase, &[b"smcp"]),
        Caps::AllSmallCaps | Caps::AllPetiteCaps => (SmallCaps::All, &[b"smcp", b"c2sc"]),
        Caps::Unicase => (SmallCaps::None, &[b"unic"]),
        Caps::TitlingCaps => (SmallCaps::None, &[b"titl"]),
        _ => (SmallCaps::None, &[]),
    }
}
