//! A computed value of any of the ten properties.

use super::function::Spelling;
use super::{
    BackfaceVisibility, Position, Rotate, Scale, Transform, TransformBox, TransformOrigin,
    TransformStyle, Translate,
};
use crate::serialize::{Css, ToCss, display_as_css};
use crate::unit::Unit;
use crate::{Property, Transforms};

/// A computed value with the property that it belongs to. Cloning never allocates.
///
/// `Display` keeps function lists and percentages, in their shortest form. For what
/// `getComputedStyle` gives, see [`Transforms::resolved`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ComputedValue {
    /// A value of `transform`.
    Transform(Transform),
    /// A value of `transform-origin`.
    TransformOrigin(TransformOrigin),
    /// A value of `transform-box`.
    TransformBox(TransformBox),
    /// A value of `translate`; `None` is `none`.
    Translate(Option<Translate>),
    /// A value of `rotate`; `None` is `none`.
    Rotate(Option<Rotate>),
    /// A value of `scale`; `None` is `none`.
    Scale(Option<Scale>),
    /// A value of `perspective` in px; `None` is `none`.
    Perspective(Option<f64>),
    /// A value of `perspective-origin`.
    PerspectiveOrigin(Position),
    /// A value of `transform-style`.
    TransformStyle(TransformStyle),
    /// A value of `backface-visibility`.
    BackfaceVisibility(BackfaceVisibility),
}

impl ComputedValue {
    /// The initial value of a property.
    pub fn initial(property: Property) -> Self {
        Transforms::default().get(property)
    }

    /// The property that this is a value of.
    pub fn property(&self) -> Property {
        match self {
            Self::Transform(_) => Property::Transform,
            Self::TransformOrigin(_) => Property::TransformOrigin,
            Self::TransformBox(_) => Property::TransformBox,
            Self::Translate(_) => Property::Translate,
            Self::Rotate(_) => Property::Rotate,
            Self::Scale(_) => Property::Scale,
            Self::Perspective(_) => Property::Perspective,
            Self::PerspectiveOrigin(_) => Property::PerspectiveOrigin,
            Self::TransformStyle(_) => Property::TransformStyle,
            Self::BackfaceVisibility(_) => Property::BackfaceVisibility,
        }
    }

    /// The value to start or end a transition with. A list from an SVG attribute with a
    /// three-value `rotate` becomes one matrix; any other value stays as it is.
    ///
    /// <https://drafts.csswg.org/css-transforms-1/#svg-transform-functions>
    #[must_use]
    pub fn for_transition(&self) -> Self {
        match self {
            Self::Transform(list) => Self::Transform(list.for_transition()),
            other => other.clone(),
        }
    }

    /// What `computedStyleMap().get(property).toString()` gives: each transform function is
    /// written as its primitive, so `translateX(5px)` is `translate(5px, 0px)`.
    ///
    /// <https://drafts.css-houdini.org/css-typed-om-1/#reify-transformvalue>
    pub fn to_typed_om_string(&self) -> String {
        let Self::Transform(list) = self else {
            return self.to_css_string();
        };
        let mut css = Css::default();
        list.write(&mut css, Spelling::Primitive);
        css.as_str().to_owned()
    }
}

impl ToCss for ComputedValue {
    fn to_css(&self, css: &mut Css) {
        match self {
            Self::Transform(value) => css.value(value),
            Self::TransformOrigin(value) => css.value(value),
            Self::TransformBox(value) => css.keyword(*value),
            Self::Translate(value) => css.value(value),
            Self::Rotate(value) => css.value(value),
            Self::Scale(value) => css.value(value),
            Self::Perspective(depth) => css.value(&depth.map(|px| (px, Unit::Px))),
            Self::PerspectiveOrigin(value) => css.value(value),
            Self::TransformStyle(value) => css.keyword(*value),
            Self::BackfaceVisibility(value) => css.keyword(*value),
        };
    }
}

display_as_css!(ComputedValue);
