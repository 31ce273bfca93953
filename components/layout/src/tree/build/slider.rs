//! The height of a range input, which is that of its track.

use swivel_properties::box_model::BoxSizing;
use swivel_properties::replaced::Appearance;
use swivel_style::{ComputedStyle, ElementId, Pseudo, Target};
use swivel_values::computed::LengthPercentage;

use super::Builder;
use crate::snap;

/// The height of the native thumb.
const THUMB: f64 = 16.0;

impl Builder<'_> {
    /// The style of a part of a control, if a rule gives it one.
    pub(super) fn part_style(&self, element: ElementId, part: Pseudo) -> Option<&ComputedStyle> {
        self.engine.style(Target::new(element, Some(part))).map(|style| &**style)
    }

    /// Authors style the track and the thumb through Chromium's pseudo-elements.
    pub(super) fn slider_height(&self, element: ElementId, computed: &ComputedStyle) -> f32 {
        let [track, thumb] =
            self.properties.slider_parts.map(|part| self.part_style(element, part));
        let appearance = self.properties.replaced.appearance;
        let has_own_look = |thumb| {
            appearance.get(computed) == Appearance::None
                && appearance.declared(thumb) == Some(&Appearance::None)
        };
        let thumb = match thumb {
            Some(thumb) if has_own_look(thumb) => self.outer_height(thumb, 0.0),
            native => THUMB * computed.zoom() + native.map_or(0.0, |thumb| self.margins(thumb)),
        };
        snap(track.map_or(thumb, |track| self.outer_height(track, thumb)).max(0.0))
    }

    /// The height of a part's margin box. Its `box-sizing` starts as `border-box`.
    fn outer_height(&self, style: &ComputedStyle, content: f64) -> f64 {
        let (keys, pixels) =
            (self.properties.boxes, |length: &LengthPercentage| length.resolve(0.0));
        let (padding, border) = (keys.padding.get(style), self.properties.borders.widths(style));
        let edges = border.top + border.bottom + pixels(&padding.top) + pixels(&padding.bottom);
        let given = keys.height.get(style).length().filter(|it| !it.has_percentage()).map(pixels);
        let height = match given {
            Some(given) if keys.box_sizing.declared(style) != Some(&BoxSizing::ContentBox) => {
                given.max(edges)
            }
            _ => given.unwrap_or(content) + edges,
        };
        height + self.margins(style)
    }

    fn margins(&self, style: &ComputedStyle) -> f64 {
        let margin = self.properties.boxes.margin.get(style);
        [margin.top, margin.bottom].iter().flatten().map(|length| length.resolve(0.0)).sum()
    }
}
