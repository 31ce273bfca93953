//! [Serializes colours](https://drafts.csswg.org/css-color-4/#serializing-color-values).

use std::fmt;

use color::ColorSpaceTag;
use cssparser::color::{clamp_unit_f32, serialize_color_alpha};

use super::parse::SPACES;
use super::{Absolute, Color, Form, unit};
use crate::value::{ToCss, words};

impl Color {
    /// A specified value keeps its name.
    pub(crate) fn specified_text(&self) -> String {
        match &self.0 {
            Form::Absolute(Absolute { value, .. }) => value.flags.color_name().map(str::to_owned),
            _ => None,
        }
        .unwrap_or_else(|| self.to_css())
    }
}

impl ToCss for Color {
    fn to_css(&self) -> String {
        match self.clamped().0 {
            Form::Absolute(absolute) => absolute.to_css(),
            Form::Current => "currentcolor".to_owned(),
            Form::Derived(text) => text.to_string(),
            Form::Sum(sum, share) => {
                let rest = sum.map(|part| part / (1.0 - share));
                let share = f64::from(unit(share) * 100.0).to_css();
                let rest = Absolute::from_premultiplied(rest).to_css();
                format!("color-mix(in srgb, currentcolor {share}%, {rest})")
            }
        }
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.to_css())
    }
}

impl ToCss for Absolute {
    fn to_css(&self) -> String {
        use ColorSpaceTag::{Hsl, Hwb, Lab, Lch, Oklab, Oklch, Srgb};
        let value =
            if matches!(self.value.cs, Hsl | Hwb) { self.value.convert(Srgb) } else { self.value };
        // What an animation leaves a hair short of opaque is opaque.
        let alpha = Some(value.components[3]).filter(|&alpha| alpha < 0.9995).unwrap_or(1.0);
        if self.is_legacy {
            // The nudge keeps a half, such as that of `50%`, from falling short in `f32`.
            let [red, green, blue, _] = value.components.map(|part| clamp_unit_f32(part + 1e-6));
            let mut text =
                format!("{}({red}, {green}, {blue}", if alpha == 1.0 { "rgb" } else { "rgba" });
            _ = serialize_color_alpha(&mut text, Some(alpha), true);
            return text + ")";
        }
        let [first, second, third, last] =
            std::array::from_fn(|index| match value.flags.missing().contains(index) {
                true => "none".to_owned(),
                false => f64::from(value.components[index]).to_css(),
            });
        let channels = words([
            first,
            second,
            third,
            if last == "1" { String::new() } else { format!("/ {last}") },
        ]);
        let name =
            SPACES.iter().find(|(_, space)| *space == value.cs).map_or("srgb", |(name, _)| name);
        match value.cs {
            Lab | Lch | Oklab | Oklch => format!("{name}({channels})"),
            _ => format!("color({name} {channels})"),
        }
    }
}
