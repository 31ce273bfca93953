//! [The colours between a gradient's stops](https://drafts.csswg.org/css-images-4/#coloring-gradient-line).

use color::{ColorSpaceTag, HueDirection};
use cssparser::Parser;

use super::{Absolute, Color, Form, Rgba, interpolation_method};
use crate::image::{Gradient, GradientItem};

impl Gradient {
    /// The colour at each progress from 0 to 1 between two of the stops, where `currentcolor` is
    /// `current`.
    pub fn colors_between(
        &self,
        from: &Color,
        to: &Color,
        current: Rgba,
    ) -> impl Fn(f32) -> Rgba + use<> {
        let absolute = |color: &Color| color.absolute(Absolute::from(current));
        let is_legacy = |item: &GradientItem| match item {
            GradientItem::Stop(color, _) => absolute(color).is_legacy,
            GradientItem::Hint(_) => true,
        };
        let by_default = || match self.items.iter().all(is_legacy) {
            true => (ColorSpaceTag::Srgb, HueDirection::Shorter),
            false => (ColorSpaceTag::Oklab, HueDirection::Shorter),
        };
        let method = self
            .interpolation
            .as_ref()
            .and_then(|text| interpolation_method(&mut Parser::new(text)).ok());
        let (space, hue) = method.unwrap_or_else(by_default);
        let path = absolute(from).value.interpolate(absolute(to).value, space, hue);
        move |progress| {
            Color(Form::Absolute(Absolute { value: path.eval(progress), is_legacy: false }))
                .resolve(current)
        }
    }
}
