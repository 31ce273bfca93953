//! [CSS Color](https://drafts.csswg.org/css-color-5/): the `<color>` type, and the `color` property.
//!
//! `light-dark()` and the system colours are those of the light scheme.

mod animate;
mod functions;
mod gradient;
mod parse;
mod serialize;

use std::sync::Arc;

use color::{ColorSpaceTag, DynamicColor, Flags};
pub(crate) use parse::interpolation_method;
use swivel_style::{ComputedStyle, Damage, Definition, Registry};

use crate::Property;
use crate::define::AddTo;
use crate::value::ToCss;

/// A colour in sRGB, not premultiplied. Each part is from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rgba {
    /// Red
    pub red: f32,
    /// Green
    pub green: f32,
    /// Blue
    pub blue: f32,
    /// Opacity
    pub alpha: f32,
}

/// A computed `<color>`. It [inherits with `currentcolor` in it](https://drafts.csswg.org/css-color-4/#resolving-other-colors),
/// so painting needs [`resolve`](Self::resolve).
#[derive(Clone, Debug, PartialEq)]
pub struct Color(Form);

#[derive(Clone, Debug, PartialEq)]
enum Form {
    Absolute(Absolute),
    Current,
    /// A function of `currentcolor`, as its text. It is parsed again once that is known.
    Derived(Arc<str>),
    /// What an animation makes: premultiplied sRGB, not yet clamped, plus a share of `currentcolor`.
    Sum([f32; 4], f32),
}

#[derive(Clone, Copy, Debug)]
struct Absolute {
    value: DynamicColor,
    /// Whether it has one of the syntaxes that serialize as `rgb()` and interpolate in sRGB.
    is_legacy: bool,
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Colors {
    /// `color`, which never depends on `currentcolor`.
    pub color: Property<Color>,
}

impl Colors {
    /// Registers the family.
    pub fn register(registry: &mut Registry) -> Self {
        let definition =
            Definition::new("color", Color::parse).computed_in_context(|color, context| {
                color.with_current(context.inherited().unwrap_or(&Color::BLACK))
            });
        let definition = animated(definition).inherited().presentation_attribute();
        Self { color: definition.add_to(registry, || Color::BLACK).property }
    }

    /// What `currentcolor` is on an element.
    pub fn current(self, style: &ComputedStyle) -> Rgba {
        self.color.get(style).resolve(Rgba::BLACK)
    }

    /// A property that takes a `<color>`, and has this initial value.
    pub(crate) fn define(self, name: &str, initial: Color) -> Definition<Color> {
        animated(Definition::new(name, Color::parse))
            .resolved_by(move |color, style| self.text(color.unwrap_or(&initial), style))
    }

    /// The [resolved value](https://drafts.csswg.org/cssom/#resolved-value-special-case-property-like-color).
    pub(crate) fn text(self, color: &Color, style: &ComputedStyle) -> String {
        self.absolute(color, style).to_css()
    }

    pub(crate) fn absolute(self, color: &Color, style: &ComputedStyle) -> Color {
        color.with_current(&self.color.get(style))
    }
}

pub(crate) fn animated(definition: Definition<Color>) -> Definition<Color> {
    definition
        .specified_as(Color::specified_text)
        .serialized_by(Color::to_css)
        .animated()
        .clamped_by(Color::clamped)
        .damage(Damage::PAINT)
}

impl Rgba {
    /// Opaque black, the initial `color`.
    pub const BLACK: Self = Self { red: 0.0, green: 0.0, blue: 0.0, alpha: 1.0 };
}

impl Color {
    /// `black`
    pub const BLACK: Self = Self(Form::Absolute(Absolute::legacy([0.0, 0.0, 0.0, 1.0])));
    /// `transparent`
    pub const TRANSPARENT: Self = Self(Form::Absolute(Absolute::legacy([0.0; 4])));
    /// `currentcolor`
    pub const CURRENT: Self = Self(Form::Current);

    /// The colour on an element whose [`color`](Colors::current) is `current`. One outside sRGB is
    /// clipped to it.
    pub fn resolve(&self, current: Rgba) -> Rgba {
        let srgb = self.absolute(Absolute::from(current)).value.convert(ColorSpaceTag::Srgb);
        let [red, green, blue, alpha] = srgb.components.map(unit);
        Rgba { red, green, blue, alpha }
    }

    fn with_current(&self, current: &Self) -> Self {
        Self(Form::Absolute(self.absolute(current.absolute(Rgba::BLACK.into()))))
    }

    fn absolute(&self, current: Absolute) -> Absolute {
        match &self.0 {
            Form::Absolute(absolute) => *absolute,
            Form::Current => current,
            Form::Derived(text) => parse::with_current(text, current),
            Form::Sum(sum, share) => {
                let current = current.premultiplied();
                Absolute::from_premultiplied(std::array::from_fn(|i| sum[i] + share * current[i]))
            }
        }
    }
}

impl From<Rgba> for Color {
    fn from(color: Rgba) -> Self {
        Self(Form::Absolute(color.into()))
    }
}

impl Absolute {
    const fn legacy(components: [f32; 4]) -> Self {
        let flags = Flags::from_missing(color::Missing::EMPTY);
        Self { value: DynamicColor { cs: ColorSpaceTag::Srgb, flags, components }, is_legacy: true }
    }

    fn premultiplied(self) -> [f32; 4] {
        let [red, green, blue, alpha] = self.value.convert(ColorSpaceTag::Srgb).components;
        [red * alpha, green * alpha, blue * alpha, alpha]
    }

    fn from_premultiplied([red, green, blue, alpha]: [f32; 4]) -> Self {
        let alpha = unit(alpha);
        let channel = |value: f32| if alpha > 0.0 { unit(value / alpha) } else { 0.0 };
        Self::legacy([channel(red), channel(green), channel(blue), alpha])
    }
}

impl From<Rgba> for Absolute {
    fn from(Rgba { red, green, blue, alpha }: Rgba) -> Self {
        Self::legacy([red, green, blue, alpha].map(unit))
    }
}

/// `red` equals `#f00`, though it remembers its name.
impl PartialEq for Absolute {
    fn eq(&self, other: &Self) -> bool {
        let parts = |Self { value, is_legacy }: &Self| {
            (*is_legacy, value.cs, value.components.map(f32::to_bits), value.flags.missing())
        };
        parts(self) == parts(other)
    }
}

/// Clamps to the range from 0 to 1. NaN is 0.
fn unit(value: f32) -> f32 {
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}
