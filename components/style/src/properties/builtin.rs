//! The table of built-in properties.

use swivel_values::specified::{
    LengthPercentage, Number, OffsetPath, OffsetPosition, OffsetRotate, Time,
};
use swivel_values::{Composite, Easing, Property, SpecifiedValue, computed};

use super::animation::{self, Name, TransitionProperty};
use super::font::{self, FontSize, LineHeight};
use super::offset;
use super::timeline::{self, AnimationTimeline, Axis, Inset, RangeEdge, TimelineName};
use super::{Containment, Definition, Display, Float, Longhand, LonghandId, Overflow, Position};
use super::{Registry, boxes, container, painting};
use crate::animation::{Direction, Fill};
use crate::{Causes, Damage};

/// The transform properties take the first ids, in the order of [`Property::ALL`].
pub(crate) const TRANSFORM_COUNT: usize = Property::ALL.len();

pub(crate) const fn transform_id(property: Property) -> LonghandId {
    LonghandId(property as u32)
}

pub(crate) fn transform_property(id: LonghandId) -> Option<Property> {
    Property::ALL.get(id.index()).copied()
}

pub(crate) fn is_transform_or_animation(id: LonghandId) -> bool {
    id <= TRANSITION_BEHAVIOR.id()
}

/// Font properties are computed before the others, whose lengths depend on them.
pub(crate) fn is_font(id: LonghandId) -> bool {
    (FONT_FAMILY.id()..=LINE_HEIGHT.id()).contains(&id)
}

/// Declares a constant key for each longhand, and `register_longhands` to match.
macro_rules! longhands {
    ($($key:ident: $specified:ty $(=> $computed:ty)? = $definition:expr;)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Ordinal { $($key),* }

        $(pub(crate) const $key: Longhand<$specified $(, $computed)?> =
            Longhand::new(LonghandId(TRANSFORM_COUNT as u32 + Ordinal::$key as u32));)*

        pub(crate) fn is_built_in(id: LonghandId) -> bool {
            id.index() < TRANSFORM_COUNT + [$(Ordinal::$key),*].len()
        }

        fn register_longhands(registry: &mut Registry) {
            $(let key: Longhand<$specified $(, $computed)?> = registry.add($definition);
            debug_assert_eq!(key.id(), $key.id());)*
        }
    };
}

longhands! {
    OFFSET_PATH: OffsetPath => computed::OffsetPath = offset::longhand("offset-path", OffsetPath::parse, OffsetPath::compute, computed::OffsetPath::None).clamped_by(computed::OffsetPath::clamped);
    OFFSET_DISTANCE: LengthPercentage => computed::LengthPercentage = offset::longhand("offset-distance", LengthPercentage::parse, LengthPercentage::compute, computed::LengthPercentage::ZERO);
    OFFSET_ROTATE: OffsetRotate => computed::OffsetRotate = offset::longhand("offset-rotate", OffsetRotate::parse, OffsetRotate::compute, computed::OffsetRotate::default());
    OFFSET_POSITION: OffsetPosition => computed::OffsetPosition = offset::longhand("offset-position", OffsetPosition::parse, OffsetPosition::compute, computed::OffsetPosition::Normal);
    OFFSET_ANCHOR: OffsetPosition => computed::OffsetPosition = offset::longhand("offset-anchor", OffsetPosition::parse_anchor, OffsetPosition::compute, computed::OffsetPosition::Auto);

    ANIMATION_NAME: Vec<Name> = animation::list("animation-name", animation::name);
    ANIMATION_DURATION: Vec<Option<Time>> => Vec<Option<f64>> = animation::durations();
    ANIMATION_DELAY: Vec<Time> => Vec<f64> = animation::times("animation-delay", Time::parse);
    ANIMATION_EASING: Vec<Easing> = animation::list("animation-timing-function", Easing::parse);
    ANIMATION_ITERATIONS: Vec<Option<Number>> => Vec<f64> = animation::iteration_counts();
    ANIMATION_DIRECTION: Vec<Direction> = animation::list("animation-direction", animation::direction);
    ANIMATION_FILL: Vec<Fill> = animation::list("animation-fill-mode", animation::fill);
    ANIMATION_PAUSED: Vec<bool> = animation::list("animation-play-state", animation::paused);
    ANIMATION_TIMELINE: Vec<AnimationTimeline<timeline::Specified>> => Vec<AnimationTimeline> = animation::list("animation-timeline", timeline::timeline).computed_by(timeline::compute_timelines);
    ANIMATION_RANGE_START: Vec<RangeEdge<timeline::Specified>> => Vec<RangeEdge> = animation::list("animation-range-start", timeline::range_edge).computed_by(timeline::compute_edges);
    ANIMATION_RANGE_END: Vec<RangeEdge<timeline::Specified>> => Vec<RangeEdge> = animation::list("animation-range-end", timeline::range_edge).computed_by(timeline::compute_edges);
    ANIMATION_COMPOSITION: Vec<Composite> = animation::list("animation-composition", animation::composition);
    SCROLL_TIMELINE_NAME: Vec<TimelineName> = animation::list("scroll-timeline-name", timeline::name);
    SCROLL_TIMELINE_AXIS: Vec<Axis> = animation::list("scroll-timeline-axis", timeline::axis);
    VIEW_TIMELINE_NAME: Vec<TimelineName> = animation::list("view-timeline-name", timeline::name);
    VIEW_TIMELINE_AXIS: Vec<Axis> = animation::list("view-timeline-axis", timeline::axis);
    VIEW_TIMELINE_INSET: Vec<Inset<timeline::Specified>> => Vec<Inset> = animation::list("view-timeline-inset", timeline::inset).computed_by(timeline::compute_insets);
    TIMELINE_SCOPE: timeline::Scope = Definition::new("timeline-scope", timeline::scope).damage(Damage::empty());
    TRANSITION_PROPERTY: Vec<TransitionProperty> = Definition::new("transition-property", animation::transition_properties).damage(Damage::empty());
    TRANSITION_DURATION: Vec<Time> => Vec<f64> = animation::times("transition-duration", Time::parse_non_negative);
    TRANSITION_DELAY: Vec<Time> => Vec<f64> = animation::times("transition-delay", Time::parse);
    TRANSITION_EASING: Vec<Easing> = animation::list("transition-timing-function", Easing::parse);
    TRANSITION_BEHAVIOR: Vec<bool> = animation::list("transition-behavior", animation::allows_discrete);

    FONT_FAMILY: std::sync::Arc<str> = Definition::new("font-family", font::family).inherited().presentation_attribute();
    FONT_SIZE: FontSize = Definition::new("font-size", font::size).inherited().presentation_attribute().unitless_quirk();
    LINE_HEIGHT: LineHeight = Definition::new("line-height", font::line_height).inherited();

    ZOOM: super::Zoom = Definition::new("zoom", super::Zoom::parse).initial(super::Zoom::Factor(1.0)).serialized_by(|zoom| Number::new(zoom.factor()).to_string()).not_animatable();
    IS_VERTICAL: bool = Definition::new("writing-mode", boxes::is_vertical).selects_font().not_animatable();
    DISPLAY: Display = Definition::new("display", boxes::display).presentation_attribute();
    POSITION: Position = Definition::new("position", boxes::position);
    FLOAT: Float = Definition::new("float", boxes::float);
    OVERFLOW_X: Overflow = Definition::new("overflow-x", boxes::overflow);
    OVERFLOW_Y: Overflow = Definition::new("overflow-y", boxes::overflow);
    ORDER: Number => i32 = Definition::new("order", Number::parse_integer).computed_by(boxes::integer).damage(Damage::LAYOUT | Damage::STACKING);
    Z_INDEX: Option<Number> => Option<i32> = Definition::new("z-index", boxes::z_index).computed_by(|z, context| Some(boxes::integer(z.as_ref()?, context))).damage(Damage::empty());
    HAS_CONTENT: bool = Definition::new("content", boxes::has_content);
    CONTAIN: Containment = Definition::new("contain", painting::contain);
    CONTAINER_TYPE: container::ContainerTypes = Definition::new("container-type", container::ContainerTypes::parse);
    CONTAINER_NAME: Vec<Box<str>> = Definition::new("container-name", container::container_names).damage(Damage::empty());
    CONTENT_VISIBILITY: Containment = Definition::new("content-visibility", painting::content_visibility).damage(Damage::LAYOUT | Damage::STACKING);

    OPACITY: Number => f64 = paint("opacity", Number::parse_or_percentage).computed_by(|opacity, context| opacity.compute(context).clamp(0.0, 1.0)).presentation_attribute();
    VISIBILITY: painting::Visibility = paint("visibility", painting::visibility).inherited().presentation_attribute();
    TAKES_POINTER: bool = paint("pointer-events", painting::takes_pointer).inherited().presentation_attribute();
    HAS_FIXED_BACKGROUND: bool = paint("background-attachment", painting::has_fixed_attachment);
    WILL_CHANGE: Causes = paint("will-change", painting::will_change);
    HAS_FILTER: bool = paint("filter", painting::has_filter).presentation_attribute();
    HAS_BACKDROP_FILTER: bool = paint("backdrop-filter", painting::has_filter);
    HAS_CLIP: bool = paint("clip", painting::has_clip);
    HAS_CLIP_PATH: bool = paint("clip-path", painting::has_clip_path).presentation_attribute();
    HAS_MASK_IMAGE: bool = paint("mask-image", painting::has_image);
    HAS_MASK_BORDER: bool = paint("mask-border-source", painting::has_image);
    BLENDS: bool = paint("mix-blend-mode", painting::blends);
    ISOLATES: bool = paint("isolation", painting::isolates);
    HAS_VIEW_TRANSITION: bool = paint("view-transition-name", painting::has_name);
}

fn paint<T: super::PropertyValue>(
    name: &str,
    parse: fn(&mut cssparser::Parser) -> crate::syntax::Parsed<T>,
) -> Definition<T> {
    Definition::new(name, parse).damage(Damage::PAINT)
}

/// The properties that both Chromium and Firefox also take with `-webkit-` in front.
const PREFIXED: &[&str] = &[
    "animation",
    "animation-delay",
    "animation-direction",
    "animation-duration",
    "animation-fill-mode",
    "animation-iteration-count",
    "animation-name",
    "animation-play-state",
    "animation-timing-function",
    "backface-visibility",
    "clip-path",
    "filter",
    "mask",
    "mask-image",
    "order",
    "perspective-origin",
    "transform-origin",
    "transform-style",
    "transition",
    "transition-delay",
    "transition-duration",
    "transition-property",
    "transition-timing-function",
];

pub(super) fn register(registry: &mut Registry) {
    for &property in Property::ALL {
        registry.add(Definition::new(property.name(), move |input| {
            SpecifiedValue::parse(property, input)
        }));
    }
    register_longhands(registry);
    super::builtin_values::describe(registry);
    animation::register_shorthands(registry);
    timeline::register_shorthands(registry);
    super::animation_text::describe(registry);
    font::register_shorthand(registry);
    offset::register_shorthand(registry);
    boxes::register_shorthands(registry);
    container::register_shorthand(registry);
    painting::register_shorthands(registry);
    for property in [Property::Transform, Property::Perspective] {
        let longhand = Longhand::<SpecifiedValue>::new(transform_id(property));
        registry.add_shorthand(
            &format!("-webkit-{}", property.name()),
            &[longhand.id()],
            move |input, expansion| {
                expansion.set(longhand, SpecifiedValue::parse_prefixed(property, input)?);
                Ok(())
            },
        );
    }
    for name in PREFIXED {
        registry.add_alias(&format!("-webkit-{name}"), name);
    }
}
