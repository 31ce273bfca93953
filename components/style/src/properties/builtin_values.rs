//! The initial value, the text and the animation type of each built-in longhand that has them.
//!
//! The others are only read for whether they are set, and flip halfway.

use std::fmt::Debug;
use std::sync::Arc;

use swivel_values::Animate;
use swivel_values::computed::LengthPercentage;

use super::builtin::*;
use super::container::{ContainerTypes, names_to_css};
use super::font::ComputedLineHeight;
use super::painting::Visibility;
use super::{AnimationType, Display, Float, LonghandId, Overflow, Position, Registry};

pub(super) fn describe(registry: &mut Registry) {
    let mut set = |id: LonghandId, values| registry.behaviors[id.index()].animation = values;
    let opacity = AnimationType::of(1.0, |&opacity| number(opacity)).interpolating::<f64>();
    set(OPACITY.id(), opacity.clamping(|opacity: &f64| opacity.clamp(0.0, 1.0)));
    set(
        VISIBILITY.id(),
        AnimationType::of(Visibility::Visible, keyword).interpolating::<Visibility>(),
    );
    set(DISPLAY.id(), AnimationType::of(Display::Inline, keyword).interpolating::<Display>());
    set(POSITION.id(), AnimationType::of(Position::Static, keyword));
    set(FLOAT.id(), AnimationType::of(Float::None, keyword));
    set(OVERFLOW_X.id(), AnimationType::of(Overflow::Visible, keyword));
    set(OVERFLOW_Y.id(), AnimationType::of(Overflow::Visible, keyword));
    set(ORDER.id(), AnimationType::of(0, i32::to_string).interpolating::<i32>());
    let z_index = |z: &Option<i32>| z.map_or("auto".into(), |z| z.to_string());
    set(Z_INDEX.id(), AnimationType::of(None, z_index).interpolating::<Option<i32>>());

    set(CONTAINER_TYPE.id(), AnimationType::of(ContainerTypes::default(), |kind| kind.to_css()));
    set(CONTAINER_NAME.id(), AnimationType::of(Vec::new(), |names| names_to_css(names)));

    set(FONT_FAMILY.id(), AnimationType::default().serializing(Arc::<str>::to_string));
    let size = AnimationType::of(16.0, |&size| pixels(size));
    set(FONT_SIZE.id(), size.interpolating::<f64>().clamping(|size: &f64| size.max(0.0)));
    let height = AnimationType::of(ComputedLineHeight::Normal, |height| match *height {
        ComputedLineHeight::Normal => "normal".into(),
        ComputedLineHeight::Multiple(factor) => number(factor),
        ComputedLineHeight::Pixels(height) => pixels(height),
    });
    set(LINE_HEIGHT.id(), height.interpolating::<ComputedLineHeight>());

    for id in [
        CONTAIN.id(),
        CONTAINER_TYPE.id(),
        CONTAINER_NAME.id(),
        WILL_CHANGE.id(),
        TIMELINE_SCOPE.id(),
    ] {
        registry.behaviors[id.index()].animation.is_not_animatable = true;
    }
}

fn pixels(length: f64) -> String {
    LengthPercentage::px(length).to_string()
}

/// With the six digits that lengths have.
pub(super) fn number(number: f64) -> String {
    pixels(number).replace("px", "")
}

/// The keyword that a variant is named after: `InlineBlock` is `inline-block`.
pub(super) fn keyword(variant: &impl Debug) -> String {
    let mut keyword = String::new();
    for letter in format!("{variant:?}").chars() {
        keyword.extend((letter.is_ascii_uppercase() && !keyword.is_empty()).then_some('-'));
        keyword.push(letter.to_ascii_lowercase());
    }
    keyword
}

/// Between a value that hides and one that shows, the element shows for all but the very end.
fn shown_throughout<T: Copy>([from, to]: [T; 2], progress: f64, shown: T) -> T {
    match progress {
        ..=0.0 => from,
        1.0.. => to,
        _ => shown,
    }
}

/// <https://drafts.csswg.org/web-animations-1/#animating-visibility>
impl Animate for Visibility {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        let ends = [*self, *to];
        ends.contains(&Self::Visible).then(|| shown_throughout(ends, progress, Self::Visible))
    }
}

/// <https://drafts.csswg.org/css-display-4/#display-animation>
impl Animate for Display {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        match [*self, *to] {
            ends @ ([Self::None, shown] | [shown, Self::None]) => {
                Some(shown_throughout(ends, progress, shown))
            }
            _ => None,
        }
    }
}

impl Animate for ComputedLineHeight {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        self.combine(*to, |from, to| from.interpolate(&to, progress))
    }

    fn add(&self, value: &Self) -> Option<Self> {
        self.combine(*value, |below, value| Some(below + value))
    }
}

impl ComputedLineHeight {
    fn combine(self, other: Self, operation: impl Fn(f64, f64) -> Option<f64>) -> Option<Self> {
        match (self, other) {
            (Self::Multiple(a), Self::Multiple(b)) => {
                Some(Self::Multiple(operation(a, b)?.max(0.0)))
            }
            (Self::Pixels(a), Self::Pixels(b)) => Some(Self::Pixels(operation(a, b)?.max(0.0))),
            _ => None,
        }
    }
}
