//! How what is painted becomes pixels: blending, smoothing, and the colour inside glyphs.

use swivel_style::{Damage, Registry};

use crate::Property;
use crate::color::{Color, Colors};
use crate::define::{AddTo, keyword};
use crate::value::keywords;

keywords! {
    /// A value of [`mix-blend-mode`](https://drafts.fxtf.org/compositing-2/#mix-blend-mode).
    pub enum BlendMode {
        Normal = "normal",
        Multiply = "multiply",
        Screen = "screen",
        Overlay = "overlay",
        Darken = "darken",
        Lighten = "lighten",
        ColorDodge = "color-dodge",
        ColorBurn = "color-burn",
        HardLight = "hard-light",
        SoftLight = "soft-light",
        Difference = "difference",
        Exclusion = "exclusion",
        Hue = "hue",
        Saturation = "saturation",
        Color = "color",
        Luminosity = "luminosity",
        PlusLighter = "plus-lighter",
    }
}

keywords! {
    /// A value of [`image-rendering`](https://drafts.csswg.org/css-images-3/#the-image-rendering).
    pub enum ImageRendering {
        Auto = "auto" | "optimizequality",
        Smooth = "smooth",
        HighQuality = "high-quality",
        CrispEdges = "crisp-edges" | "optimizespeed" | "-webkit-optimize-contrast",
        Pixelated = "pixelated",
    }
}

keywords! {
    /// A value of [`shape-rendering`](https://svgwg.org/svg2-draft/painting.html#ShapeRendering).
    pub enum ShapeRendering {
        Auto = "auto",
        OptimizeSpeed = "optimizespeed",
        CrispEdges = "crispedges",
        GeometricPrecision = "geometricprecision",
    }
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Rendering {
    /// `mix-blend-mode`
    pub blend_mode: Property<BlendMode>,
    /// `image-rendering`
    pub image: Property<ImageRendering>,
    /// `shape-rendering`
    pub shape: Property<ShapeRendering>,
    /// [`-webkit-text-fill-color`](https://compat.spec.whatwg.org/#the-webkit-text-fill-color)
    pub text_fill_color: Property<Color>,
}

impl Rendering {
    /// Registers the family.
    pub fn register(registry: &mut Registry, colors: Colors) -> Self {
        let image = keyword("image-rendering").inherited().presentation_attribute();
        let shape = keyword("shape-rendering").inherited().presentation_attribute();
        let fill = colors.define("-webkit-text-fill-color", Color::CURRENT).inherited();
        Self {
            blend_mode: keyword("mix-blend-mode").damage(Damage::PAINT).add(registry).property,
            image: image.damage(Damage::PAINT).add(registry).property,
            shape: shape.damage(Damage::PAINT).add(registry).property,
            text_fill_color: fill.add_to(registry, || Color::CURRENT).property,
        }
    }
}
