//! The properties that the painter reads.

use swivel_properties::background::Backgrounds;
use swivel_properties::clipping::Clipping;
use swivel_properties::color::{Color, Colors, Rgba};
use swivel_properties::decoration::{BorderDecorations, Outlines, TextDecorations};
use swivel_properties::filter::Filters;
use swivel_properties::mask::Masks;
use swivel_properties::rendering::Rendering;
use swivel_properties::shadow::Shadows;
use swivel_properties::svg::{SvgPainting, SvgShapes};
use swivel_style::{ComputedStyle, Damage, Definition, Longhand, Pseudo, Registry};

/// The default colours of links, controls and the like. It goes after layout's sheet.
pub const USER_AGENT_SHEET: &str = include_str!("user_agent.css");

/// What browsers paint and this painter does not. Each has the words of a value that paints nothing.
const UNDRAWN: [(&str, &[&str]); 16] = [
    ("-webkit-box-reflect", &["none"]),
    ("-webkit-mask-box-image", &["none"]),
    ("-webkit-text-stroke", &["0", "0px", "transparent"]),
    ("-webkit-text-stroke-width", &["0", "0px"]),
    ("accent-color", &["auto"]),
    ("background-blend-mode", &["normal"]),
    ("border-image", &["none", "0"]),
    ("border-image-source", &["none"]),
    ("box-decoration-break", &["slice"]),
    ("color-scheme", &["light", "normal"]),
    ("column-rule", &["none", "0"]),
    ("corner-shape", &["round"]),
    ("mask-border", &["none"]),
    ("overflow-clip-margin", &["0", "0px", "content-box"]),
    ("text-emphasis", &["none"]),
    ("text-underline-offset", &["auto"]),
];

/// The keys to the painter's properties.
#[derive(Clone, Debug)]
pub struct Properties {
    pub(crate) layout: swivel_layout::Properties,
    pub(crate) colors: Colors,
    pub(crate) backgrounds: Backgrounds,
    pub(crate) borders: BorderDecorations,
    pub(crate) outlines: Outlines,
    pub(crate) shadows: Shadows,
    pub(crate) decorations: TextDecorations,
    pub(crate) shapes: SvgShapes,
    pub(crate) svg: SvgPainting,
    pub(crate) filters: Filters,
    pub(crate) clipping: Clipping,
    pub(crate) masks: Masks,
    pub(crate) rendering: Rendering,
    pub(crate) first_line: Pseudo,
    undrawn: [Longhand<String>; UNDRAWN.len()],
}

impl Properties {
    /// Adds the painter's properties to a registry that has `color` and those of layout.
    pub fn register(
        registry: &mut Registry,
        colors: Colors,
        layout: &swivel_layout::Properties,
        shapes: SvgShapes,
    ) -> Self {
        Self {
            layout: *layout,
            colors,
            shapes,
            backgrounds: Backgrounds::register(registry, colors),
            borders: BorderDecorations::register(registry, layout.writing, colors),
            outlines: Outlines::register(registry, colors),
            shadows: Shadows::register(registry, colors),
            decorations: TextDecorations::register(registry, colors),
            svg: SvgPainting::register(registry, colors),
            filters: Filters::register(registry),
            clipping: Clipping::register(registry),
            masks: Masks::register(registry),
            rendering: Rendering::register(registry, colors),
            first_line: registry.add_pseudo_element("first-line"),
            undrawn: UNDRAWN
                .map(|(name, _)| registry.add(Definition::text(name).damage(Damage::PAINT))),
        }
    }

    /// A colour as it is on an element with this style.
    pub(crate) fn color(&self, color: &Color, style: &ComputedStyle) -> tiny_skia::Color {
        to_skia_color(color.resolve(self.colors.current(style)))
    }

    /// The names of the properties that would paint something, and are not drawn.
    pub(crate) fn undrawn(&self, style: &ComputedStyle) -> impl Iterator<Item = &'static str> {
        UNDRAWN.iter().zip(self.undrawn).filter_map(|(&(name, idle), key)| {
            let mut words = style.get(key)?.split([' ', ',']);
            (!words.any(|word| idle.iter().any(|idle| word.eq_ignore_ascii_case(idle))))
                .then_some(name)
        })
    }
}

pub(crate) fn to_skia_color(Rgba { red, green, blue, alpha }: Rgba) -> tiny_skia::Color {
    tiny_skia::Color::from_rgba(red, green, blue, alpha).unwrap_or(tiny_skia::Color::TRANSPARENT)
}
