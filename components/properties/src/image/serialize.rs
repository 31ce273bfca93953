//! [Serializes](https://drafts.csswg.org/css-images-3/#serialization) computed images.

use swivel_values::computed::Position;

use super::{EndingShape, Gradient, GradientItem, GradientShape, Image, RadialExtent};
use crate::position::center;
use crate::value::{ToCss, join, words};

impl ToCss for Image {
    fn to_css(&self) -> String {
        match self {
            Self::None => "none".to_owned(),
            Self::Url(url, 1.0) => url.to_css(),
            Self::Url(url, resolution) => {
                format!("image-set({} {}dppx)", url.to_css(), resolution.to_css())
            }
            Self::Gradient(gradient) => gradient.to_css(),
            Self::Other(text) => text.to_string(),
        }
    }
}

impl ToCss for Gradient {
    fn to_css(&self) -> String {
        let at = |position: &Position| {
            if *position == center() { String::new() } else { format!("at {position}") }
        };
        let (name, geometry) = match &self.shape {
            GradientShape::Linear(180.0) | GradientShape::LinearTo([0, 1]) => {
                ("linear", String::new())
            }
            GradientShape::Linear(angle) => ("linear", angle.to_css() + "deg"),
            GradientShape::LinearTo([x, y]) => {
                let side =
                    |names: [&str; 3], sign: &i8| names[(sign.signum() + 1) as usize].to_owned();
                (
                    "linear",
                    words([
                        "to".to_owned(),
                        side(["left", "", "right"], x),
                        side(["top", "", "bottom"], y),
                    ]),
                )
            }
            GradientShape::Radial(shape, position) => {
                ("radial", words([shape.to_css(), at(position)]))
            }
            GradientShape::Conic(0.0, position) => ("conic", at(position)),
            GradientShape::Conic(angle, position) => {
                ("conic", words([format!("from {}deg", angle.to_css()), at(position)]))
            }
        };
        let prelude =
            words([geometry, self.interpolation.as_deref().unwrap_or_default().to_owned()]);
        let repeating = if self.is_repeating { "repeating-" } else { "" };
        let comma = if prelude.is_empty() { "" } else { ", " };
        format!("{repeating}{name}-gradient({prelude}{comma}{})", join(&self.items, ", "))
    }
}

impl ToCss for EndingShape {
    fn to_css(&self) -> String {
        match self {
            Self::EllipseTo(RadialExtent::FarthestCorner) => String::new(),
            Self::EllipseTo(extent) => extent.to_css(),
            Self::CircleTo(extent) => {
                words(["circle".to_owned(), Self::EllipseTo(*extent).to_css()])
            }
            Self::Circle(radius) => radius.to_css(),
            Self::Ellipse(radii) => join(radii, " "),
        }
    }
}

impl ToCss for GradientItem {
    fn to_css(&self) -> String {
        match self {
            Self::Stop(color, position) => {
                words([color.to_css()].into_iter().chain(position.iter().map(ToCss::to_css)))
            }
            Self::Hint(position) => position.to_css(),
        }
    }
}
