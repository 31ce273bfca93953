//! Sizes that come from a box's content or from its aspect ratio:
//! <https://drafts.csswg.org/css-sizing-3/#intrinsic>.
//!
//! Taffy's intrinsic widths of flex containers and of floats differ from browsers', so these are ours.

use taffy::{
    AvailableSpace, BoxSizing, Clear, ExpandedDimension, FlexDirection, FlexWrap, Float,
    LayoutInput, MaybeMath, MaybeResolve, ResolveOrZero, RunMode, Size, SizingMode,
};

use super::{Solver, request};
use crate::tree::{BoxId, Formatting};

/// What a style says of the size of a content box.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub(super) preferred: Size<Option<f32>>,
    pub(super) min: Size<Option<f32>>,
    pub(super) max: Size<Option<f32>>,
    /// The sum of the borders and paddings.
    pub(super) inner: Size<f32>,
    /// The part of `inner` that `box-sizing` counts in.
    included: Size<f32>,
}

impl Limits {
    /// The content size that the request or else the style fixes.
    pub(super) fn given(&self, input: &LayoutInput) -> Size<Option<f32>> {
        let known = input.known_dimensions.maybe_sub(self.inner).maybe_max(Size::ZERO);
        known.or(self.preferred.maybe_clamp(self.min, self.max))
    }
}

pub(super) fn is_row(direction: FlexDirection) -> bool {
    matches!(direction, FlexDirection::Row | FlexDirection::RowReverse)
}

impl Solver<'_> {
    pub(super) fn limits(&self, id: BoxId, input: &LayoutInput) -> Limits {
        let (style, calc, basis) = (&self.tree.style(id).taffy, self.calc(), input.parent_size);
        let inner = self.edges(id, basis.width).inner().sum_axes();
        let included = if style.box_sizing == BoxSizing::BorderBox { inner } else { Size::ZERO };
        let content = |size: Size<Option<f32>>| size.maybe_sub(included).maybe_max(Size::ZERO);
        let is_own = input.sizing_mode == SizingMode::InherentSize;
        Limits {
            preferred: if is_own {
                content(style.size.maybe_resolve(basis, calc))
            } else {
                Size::NONE
            },
            min: content(style.min_size.maybe_resolve(basis, calc)),
            max: content(style.max_size.maybe_resolve(basis, calc)),
            inner,
            included,
        }
    }

    /// The constraint that `width: min-content` or `width: max-content` stands for.
    pub(super) fn sizing_keyword(&self, id: BoxId) -> Option<AvailableSpace> {
        match self.tree.style(id).taffy.size.width.expand() {
            ExpandedDimension::MinContent => Some(AvailableSpace::MinContent),
            ExpandedDimension::MaxContent => Some(AvailableSpace::MaxContent),
            _ => None,
        }
    }

    /// The min-content or max-content width of a block or flex container's border box.
    pub(super) fn container_width(&mut self, id: BoxId, input: &LayoutInput) -> f32 {
        let (style, limits) = (self.tree.style(id), self.limits(id, input));
        let given = limits.given(input);
        let across = |height: Option<f32>| {
            Some(
                ((height? + limits.included.height) * style.ratio()? - limits.included.width)
                    .max(0.0),
            )
        };
        let from_ratio = across(given.height);
        let mut content = |constraint| match self.tree[id].formatting {
            Formatting::Flex if is_row(style.taffy.flex_direction) => {
                self.row_width(id, constraint, given.height)
            }
            _ => self.stack_width(id, constraint, given.height),
        };
        let width = given.width.unwrap_or_else(|| match from_ratio {
            // The automatic minimum keeps the content from overflowing:
            // https://drafts.csswg.org/css-sizing-4/#aspect-ratio-minimum
            Some(width) if limits.min.width.is_none() && !style.is_scroller() => {
                width.max(content(AvailableSpace::MinContent))
            }
            Some(width) => width,
            // https://drafts.csswg.org/css-sizing-4/#aspect-ratio-size-transfers
            None => content(input.available_space.width)
                .maybe_clamp(across(limits.min.height), across(limits.max.height)),
        });
        width.maybe_clamp(limits.min.width, limits.max.width) + limits.inner.width
    }

    /// The width of a child's margin box under a constraint. `height` is the container's.
    pub(super) fn contribution(
        &mut self,
        child: BoxId,
        constraint: AvailableSpace,
        height: Option<f32>,
    ) -> f32 {
        let input = request(Size { width: None, height }, constraint);
        let width = self.width(child, input, self.sizing_keyword(child).unwrap_or(constraint));
        width + self.edges(child, Some(0.0)).margin.horizontal_axis_sum()
    }

    fn row_width(&mut self, id: BoxId, constraint: AvailableSpace, height: Option<f32>) -> f32 {
        let (tree, style) = (self.tree, &self.tree.style(id).taffy);
        let gap = style.gap.width.resolve_or_zero(Some(0.0), self.calc());
        let wraps = constraint == AvailableSpace::MinContent && style.flex_wrap != FlexWrap::NoWrap;
        let items = tree[id].children.iter().filter(|&&item| !tree.style(item).is_out_of_flow());
        let widths = items.map(|&item| self.item_contribution(item, constraint, height));
        widths
            .reduce(|row, item| if wraps { row.max(item) } else { row + gap + item })
            .unwrap_or(0.0)
            .max(0.0)
    }

    /// An item that cannot flex toward its contribution keeps its base size:
    /// <https://drafts.csswg.org/css-flexbox-1/#intrinsic-item-contributions>.
    fn item_contribution(
        &mut self,
        item: BoxId,
        constraint: AvailableSpace,
        height: Option<f32>,
    ) -> f32 {
        let (style, wanted) =
            (&self.tree.style(item).taffy, self.contribution(item, constraint, height));
        let Some(basis) = style.flex_basis.into_option() else { return wanted };
        let limits = self.limits(item, &request(Size::NONE, constraint));
        let content = (basis - limits.included.width)
            .max(0.0)
            .maybe_clamp(limits.min.width, limits.max.width);
        let base =
            content + limits.inner.width + self.edges(item, Some(0.0)).margin.horizontal_axis_sum();
        let factor = if wanted > base { style.flex_grow } else { style.flex_shrink };
        if factor == 0.0 { base } else { wanted }
    }

    /// The widest child, where floats stand beside each other and beside what avoids them.
    fn stack_width(&mut self, id: BoxId, constraint: AvailableSpace, height: Option<f32>) -> f32 {
        let tree = self.tree;
        let has_floats = matches!(tree[id].formatting, Formatting::Block)
            && constraint == AvailableSpace::MaxContent;
        let (mut widest, mut left, mut right) = (0.0f32, 0.0, 0.0);
        for &child in tree[id].children.iter().filter(|&&child| !tree.style(child).is_out_of_flow())
        {
            let (style, width) = (tree.style(child), self.contribution(child, constraint, height));
            let avoids_floats = style.taffy.display != taffy::Display::Block
                || style.is_scroller()
                || style.is_floated();
            if !avoids_floats || matches!(style.taffy.clear, Clear::Left | Clear::Both) {
                left = 0.0;
            }
            if !avoids_floats || matches!(style.taffy.clear, Clear::Right | Clear::Both) {
                right = 0.0;
            }
            widest = widest.max(left + right + width);
            match style.taffy.float {
                Float::Left if has_floats => left += width.max(0.0),
                Float::Right if has_floats => right += width.max(0.0),
                _ => (left, right) = (0.0, 0.0),
            }
        }
        widest
    }

    /// Makes a flex column of automatic height as high as its items' base sizes.
    pub(super) fn with_column_height(&mut self, id: BoxId, mut input: LayoutInput) -> LayoutInput {
        let tree = self.tree;
        if !is_row(tree.style(id).taffy.flex_direction)
            && tree[id].children.iter().any(|&item| tree.style(item).without_growth.is_some())
            && self.limits(id, &input).given(&input).height.is_none()
        {
            self.state(id).is_summing_bases = true;
            let output = taffy::compute_flexbox_layout(
                self,
                id.into(),
                LayoutInput { run_mode: RunMode::ComputeSize, ..input },
            );
            self.state(id).is_summing_bases = false;
            input.known_dimensions.height = Some(output.size.height);
            input.known_dimensions_are_definite.height = false;
        }
        input
    }

    /// The height that `aspect-ratio` gives a container, or that its content needs if that is more.
    pub(super) fn height_from_ratio(&mut self, id: BoxId, input: &LayoutInput) -> Option<f32> {
        let style = self.tree.style(id);
        let ratio = style
            .ratio()
            .filter(|_| !matches!(self.tree[id].formatting, Formatting::Replaced(_)))?;
        let limits = self.limits(id, input);
        let Size { width: Some(width), height: None } = limits.given(input) else { return None };
        let mut height =
            ((width + limits.included.width) / ratio - limits.included.height).max(0.0);
        // Floats are not cached, so measuring them here would double the work at each level.
        if limits.min.height.is_none() && !style.is_scroller() && !self.tree[id].has_floats {
            let content = self.apply_algorithm(
                id,
                LayoutInput { run_mode: RunMode::ComputeSize, ..*input },
                None,
            );
            height = height.max(content.size.height - limits.inner.height);
        }
        Some(
            crate::snap(height.maybe_clamp(limits.min.height, limits.max.height).into())
                + limits.inner.height,
        )
    }
}
