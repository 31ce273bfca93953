//! The sizes of replaced elements: <https://drafts.csswg.org/css2/#inline-replaced-width> and
//! <https://drafts.csswg.org/css2/#min-max-widths>.

use taffy::{AvailableSpace, LayoutInput, LayoutOutput, MaybeMath, Size};

use super::Solver;
use super::sizing::Limits;

use crate::snap;
use crate::tree::{Baseline, BoxId, Natural};

impl Limits {
    /// Clamps a width so that the height, too, stays within its limits, as far as both can.
    fn clamp_in_proportion(&self, width: f32, ratio: f32) -> f32 {
        let across = |height: Option<f32>| height.map(|height| height * ratio);
        width
            .maybe_clamp(across(self.min.height), across(self.max.height))
            .maybe_clamp(self.min.width, self.max.width)
    }
}

impl Solver<'_> {
    pub(super) fn replaced(
        &self,
        id: BoxId,
        natural: &Natural,
        input: LayoutInput,
    ) -> LayoutOutput {
        let style = self.tree.style(id);
        let edges = self.edges(id, input.parent_size.width).inner();
        let inner = edges.sum_axes();
        let mut limits = self.limits(id, &input);
        // A box sized in percentages can shrink to nothing:
        // https://drafts.csswg.org/css-sizing-3/#min-content-zero
        let is_relative = style.taffy.size.width.into_raw().uses_percentage()
            || style.taffy.max_size.width.into_raw().uses_percentage();
        if is_relative
            && input.parent_size.width.is_none()
            && input.available_space.width == AvailableSpace::MinContent
        {
            limits.max.width = Some(0.0);
        }
        let ratio = match style.aspect_ratio {
            Some(given) if given.is_auto => natural.ratio.or(given.ratio),
            given => given.and_then(|given| given.ratio).or(natural.ratio),
        };
        let known = input.known_dimensions.maybe_sub(inner).maybe_max(Size::ZERO);
        // A box with only a ratio fills its containing block, and asks for no room of its own.
        let margins = self.edges(id, input.parent_size.width).margin.horizontal_axis_sum();
        let room = match input.available_space.width {
            AvailableSpace::Definite(room) => room,
            AvailableSpace::MaxContent => {
                input.parent_size.width.map_or(0.0, |width| width - margins)
            }
            AvailableSpace::MinContent => 0.0,
        };
        let room = (room - inner.width).max(0.0);
        let content = concrete_size(limits.given(&input), natural, ratio, &limits, room);
        let content = known.unwrap_or(
            content.maybe_clamp(limits.min, limits.max).map(|length| snap(length.into())),
        );

        let mut output = LayoutOutput::from_outer_size(content + inner);
        output.baselines.first = match natural.baseline {
            Baseline::MarginEdge => None,
            Baseline::BorderEdge => Some(output.size.height),
            Baseline::FromTop(distance) => Some(edges.top + distance),
            Baseline::FromMiddle(distance) => Some(edges.top + content.height / 2.0 + distance),
            Baseline::FromBottom(distance) => Some(edges.top + content.height - distance),
        };
        output
    }
}

fn concrete_size(
    given: Size<Option<f32>>,
    natural: &Natural,
    ratio: Option<f32>,
    limits: &Limits,
    room: f32,
) -> Size<f32> {
    let Some(ratio) = ratio else {
        return given.or(natural.size).unwrap_or(Natural::DEFAULT_SIZE);
    };
    let width = given.width.or(given.height.map(|height| height * ratio)).unwrap_or_else(|| {
        let width = natural.size.width.or(natural.size.height.map(|height| height * ratio));
        limits.clamp_in_proportion(width.unwrap_or(room), ratio)
    });
    Size { width, height: given.height.unwrap_or(width / ratio) }
}
