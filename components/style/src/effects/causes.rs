//! Why an element is a stacking context or a containing block.

use cssparser::match_ignore_ascii_case;
use swivel_values::computed::{OffsetPath, TransformStyle};
use swivel_values::{Property, Transforms};

use crate::properties::{Containment, builtin};
use crate::{ComputedStyle, Position};

bitflags::bitflags! {
    /// Reasons for a stacking context or a containing block. Most are the property of the same name.
    #[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
    pub struct Causes: u32 {
        /// `transform` other than `none`, even an identity.
        const TRANSFORM = 1 << 0;
        /// `translate` other than `none`.
        const TRANSLATE = 1 << 1;
        /// `rotate` other than `none`.
        const ROTATE = 1 << 2;
        /// `scale` other than `none`.
        const SCALE = 1 << 3;
        /// `perspective` other than `none`.
        const PERSPECTIVE = 1 << 4;
        /// `transform-style: preserve-3d`, even where it is flattened.
        const TRANSFORM_STYLE = 1 << 5;
        /// `offset-path` other than `none`.
        const OFFSET_PATH = 1 << 6;
        /// `position`: `fixed` and `sticky` stack, and all but `static` contain absolute descendants.
        const POSITION = 1 << 7;
        /// `z-index` other than `auto` on a positioned element or a flex or grid item.
        const Z_INDEX = 1 << 8;
        /// `opacity` below 1.
        const OPACITY = 1 << 9;
        /// `filter` other than `none`.
        const FILTER = 1 << 10;
        /// `backdrop-filter` other than `none`.
        const BACKDROP_FILTER = 1 << 11;
        /// Layout or paint containment from `contain`.
        const CONTAIN = 1 << 12;
        /// `content-visibility` other than `visible`.
        const CONTENT_VISIBILITY = 1 << 13;
        /// `isolation: isolate`.
        const ISOLATION = 1 << 14;
        /// `mix-blend-mode` other than `normal`.
        const MIX_BLEND_MODE = 1 << 15;
        /// `clip-path` other than `none`.
        const CLIP_PATH = 1 << 16;
        /// A mask image or mask border.
        const MASK = 1 << 17;
        /// `view-transition-name` other than `none`.
        const VIEW_TRANSITION_NAME = 1 << 18;
        /// `will-change` names a property that could be a cause.
        const WILL_CHANGE = 1 << 19;
        /// An animation or transition of a property that could be a cause is pending, running or filling.
        const ANIMATION = 1 << 20;
        /// The element is the root.
        const ROOT = 1 << 21;
        /// The element is an SVG `foreignObject`.
        const FOREIGN_OBJECT = 1 << 22;
    }
}

impl Causes {
    pub(crate) const TRANSFORMS: Self =
        Self::TRANSFORM.union(Self::TRANSLATE).union(Self::ROTATE).union(Self::SCALE);

    /// The causes that need a transformable element.
    pub(super) const GEOMETRIC: Self = Self::TRANSFORMS
        .union(Self::PERSPECTIVE)
        .union(Self::TRANSFORM_STYLE)
        .union(Self::OFFSET_PATH);

    pub(super) const FILTERS: Self = Self::FILTER.union(Self::BACKDROP_FILTER);

    pub(super) const CONTAINMENT: Self = Self::CONTAIN.union(Self::CONTENT_VISIBILITY);

    /// The causes that paint the element and its descendants as one flat image.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#grouping-property-values>
    pub const GROUPING: Self = Self::FILTERS
        .union(Self::OPACITY)
        .union(Self::ISOLATION)
        .union(Self::MIX_BLEND_MODE)
        .union(Self::CLIP_PATH)
        .union(Self::MASK)
        .union(Self::VIEW_TRANSITION_NAME);

    /// The cause that the property `name` could be.
    ///
    /// <https://drafts.csswg.org/css-will-change-1/#valdef-will-change-custom-ident>
    pub(crate) fn of_property(name: &str) -> Self {
        match_ignore_ascii_case! { name,
            "transform" | "-webkit-transform" => Self::TRANSFORM,
            "translate" => Self::TRANSLATE,
            "rotate" => Self::ROTATE,
            "scale" => Self::SCALE,
            "perspective" | "-webkit-perspective" => Self::PERSPECTIVE,
            "transform-style" | "-webkit-transform-style" => Self::TRANSFORM_STYLE,
            "offset" | "offset-path" => Self::OFFSET_PATH,
            "position" => Self::POSITION,
            "z-index" => Self::Z_INDEX,
            "opacity" => Self::OPACITY,
            "filter" | "-webkit-filter" => Self::FILTER,
            "backdrop-filter" => Self::BACKDROP_FILTER,
            "contain" => Self::CONTAIN,
            "isolation" => Self::ISOLATION,
            "mix-blend-mode" => Self::MIX_BLEND_MODE,
            "clip-path" | "-webkit-clip-path" => Self::CLIP_PATH,
            "mask" | "mask-image" | "-webkit-mask" | "-webkit-mask-image" => Self::MASK,
            "view-transition-name" => Self::VIEW_TRANSITION_NAME,
            _ => Self::empty(),
        }
    }

    /// The causes among the transform properties.
    pub(crate) fn of_transforms(transforms: &Transforms) -> Self {
        let is_set = |property| !transforms.is_none(property);
        Self::those([
            (Self::TRANSFORM, is_set(Property::Transform)),
            (Self::TRANSLATE, is_set(Property::Translate)),
            (Self::ROTATE, is_set(Property::Rotate)),
            (Self::SCALE, is_set(Property::Scale)),
            (Self::PERSPECTIVE, is_set(Property::Perspective)),
            (Self::TRANSFORM_STYLE, transforms.transform_style() == TransformStyle::Preserve3d),
        ])
    }

    /// The causes among the other properties.
    pub(crate) fn of_other_properties(style: &ComputedStyle) -> Self {
        let contains = |longhand| {
            let containment: Containment = style.copied(longhand);
            containment.intersects(Containment::LAYOUT | Containment::PAINT)
        };
        Self::those([
            (Self::OFFSET_PATH, *style.offset_path() != OffsetPath::None),
            (Self::POSITION, style.position() != Position::Static),
            (Self::Z_INDEX, style.copied(builtin::Z_INDEX).is_some()),
            (Self::OPACITY, style.opacity() < 1.0),
            (Self::FILTER, style.copied(builtin::HAS_FILTER)),
            (Self::BACKDROP_FILTER, style.copied(builtin::HAS_BACKDROP_FILTER)),
            (Self::CONTAIN, contains(builtin::CONTAIN)),
            (Self::CONTENT_VISIBILITY, contains(builtin::CONTENT_VISIBILITY)),
            (Self::ISOLATION, style.copied(builtin::ISOLATES)),
            (Self::MIX_BLEND_MODE, style.copied(builtin::BLENDS)),
            (Self::CLIP_PATH, style.copied(builtin::HAS_CLIP_PATH)),
            (
                Self::MASK,
                style.copied(builtin::HAS_MASK_IMAGE) || style.copied(builtin::HAS_MASK_BORDER),
            ),
            (Self::VIEW_TRANSITION_NAME, style.copied(builtin::HAS_VIEW_TRANSITION)),
        ])
    }

    #[inline]
    pub(super) fn those<const N: usize>(conditions: [(Self, bool); N]) -> Self {
        let add = |all, &(cause, holds): &_| if holds { all | cause } else { all };
        conditions.iter().fold(Self::empty(), add)
    }
}
