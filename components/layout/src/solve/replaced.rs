//! The sizes of replaced elements (CSS 2, 10.3.2, 10.4 and 10.6.2).

use taffy::{AvailableSpace, LayoutInput, LayoutOutput, MaybeMath, Size};

use super::Solver;
use super::sizing::Limits;
use crate::inline::Extent;
use crate::snap;
use crate::tree::{BoxId, Natural};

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
        // A box sized in percentages can shrink to nothing (CSS Sizing 5.2.2).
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
        let room = input.available_space.width.maybe_sub(inner.width);
        let content = concrete_size(limits.given(&input), natural, ratio, &limits, room);
        let content = known.unwrap_or(
            content.maybe_clamp(limits.min, limits.max).map(|length| snap(length.into())),
        );

        let mut output = LayoutOutput::from_outer_size(content + inner);
        let centered =
            |strut: Extent| edges.top + (content.height - strut.height()) / 2.0 + strut.above;
        output.baselines.first = natural.has_text.then(|| centered(style.text.strut()));
        output
    }
}

fn concrete_size(
    given: Size<Option<f32>>,
    natural: &Natural,
    ratio: Option<f32>,
    limits: &Limits,
    room: AvailableSpace,
) -> Size<f32> {
    let Some(ratio) = ratio else {
        return given.or(natural.size).unwrap_or(Natural::DEFAULT_SIZE);
    };
    let width = given.width.or(given.height.map(|height| height * ratio)).unwrap_or_else(|| {
        let filling = match room {
            AvailableSpace::Definite(room) => room.max(0.0),
            AvailableSpace::MaxContent => Natural::DEFAULT_SIZE.width,
            AvailableSpace::MinContent => 0.0,
        };
        let width = natural.size.width.or(natural.size.height.map(|height| height * ratio));
        limits.clamp_in_proportion(width.unwrap_or(filling), ratio)
    });
    Size { width, height: given.height.unwrap_or(width / ratio) }
}
