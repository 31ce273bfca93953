//! An element's computed style.

mod values;

use std::sync::{Arc, LazyLock};

use swivel_values::{Context, Property, Size, Transforms};

pub(crate) use self::values::Values;
use crate::animation::AnimationStack;
use crate::cascade::CustomProperties;
use crate::declaration::CustomName;
use crate::font_metrics::LazyMetrics;
use crate::properties::{Value, Visibility, builtin};
use crate::smil::MotionSamples;
use crate::units::RareUnits;
use crate::{
    Causes, ContainerType, Display, Float, Font, Longhand, LonghandId, Overflow, Position,
    PropertyValue,
};

/// All that a child's style takes from its parent's, unless it says `inherit`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Inherited {
    pub(crate) font: Font,
    pub(crate) metrics: LazyMetrics,
    pub(crate) root_metrics: LazyMetrics,
    /// The width and the height that container units are relative to.
    pub(crate) container_sizes: [Option<f32>; 2],
    pub(crate) custom: CustomProperties,
    pub(crate) values: Values,
}

impl Inherited {
    pub(crate) fn with_values(&self, values: Values) -> Self {
        Self {
            font: self.font.clone(),
            metrics: self.metrics.clone(),
            root_metrics: self.root_metrics.clone(),
            container_sizes: self.container_sizes,
            custom: self.custom.clone(),
            values,
        }
    }

    pub(crate) fn context(&self, viewport: Size, measures_fonts: bool) -> Context {
        Context::new(viewport)
            .with_zoom(self.font.zoom)
            .with_vertical_writing(self.font.get(builtin::IS_VERTICAL) == Some(&true))
            .with_font(self.metrics.get(measures_fonts))
            .with_root_font(self.root_metrics.get(measures_fonts))
            .with_container_sizes(self.container_sizes)
    }
}

/// A set of transform properties.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub(crate) struct PropertySet(u16);

impl PropertySet {
    pub(crate) fn insert(&mut self, property: Property) {
        self.0 |= 1 << property as u16;
    }

    pub(crate) fn contains(self, property: Property) -> bool {
        self.0 & 1 << property as u16 != 0
    }
}

/// Copies of the values that every element is asked for, which spare it the lookups.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct CommonValues {
    display: Display,
    position: Position,
    float: Float,
    will_change: Causes,
    container_type: ContainerType,
    /// Whether it names an animation, or has the times of a transition.
    pub(crate) may_animate: bool,
}

/// The computed values of an element or pseudo-element. Elements that are styled alike share one.
#[derive(Clone, Debug, PartialEq)]
pub struct ComputedStyle {
    pub(crate) transforms: Transforms,
    /// What SVG's `animateMotion` adds to the transforms.
    pub(crate) animate_motion: Option<MotionSamples>,
    pub(crate) inherited: Arc<Inherited>,
    /// Behind a pointer, since styles that differ only in their transforms share it.
    pub(crate) reset: Arc<Values>,
    /// Custom properties registered with `inherits: false`.
    pub(crate) own_custom: CustomProperties,
    /// For a query container, what its own container units are relative to. Those in `inherited` are
    /// for its children.
    pub(crate) outer_container_sizes: Option<Box<[Option<f32>; 2]>>,
    /// The possible causes of a stacking context or containing block that are set, whether or not
    /// they apply to the element.
    pub(crate) causes: Causes,
    pub(crate) common: CommonValues,
    /// The transform properties won by an `!important` declaration, which animations cannot override.
    pub(crate) important: PropertySet,
    /// The transform properties for which author CSS overrides any presentation attribute.
    pub(crate) above_attributes: PropertySet,
    /// Whether a value may depend on the viewport.
    pub(crate) uses_viewport: bool,
    pub(crate) uses_font_metrics: bool,
    /// Whether `inherit` was used on a property that is not inherited by default.
    pub(crate) inherits_explicitly: bool,
}

impl ComputedStyle {
    /// The ten transform properties.
    pub fn transforms(&self) -> &Transforms {
        &self.transforms
    }

    /// The computed value of a property that the host registered, or `None` for its initial value.
    #[inline]
    pub fn get<S, C: PropertyValue>(&self, longhand: Longhand<S, C>) -> Option<&C> {
        self.value(longhand.id())?.get()
    }

    /// The value of a custom property such as `--gap`.
    ///
    /// Custom properties are evaluated only if a registered property can reach them, or after
    /// [`Engine::watch_custom_property`](crate::Engine::watch_custom_property).
    pub fn custom_property(&self, name: &str) -> Option<&str> {
        self.custom(&name.into()).map(|text| &**text)
    }

    /// The font.
    pub fn font(&self) -> &Font {
        &self.inherited.font
    }

    /// What resolves `em`, `rem`, `vw` and the like for this element.
    pub fn context(&self, viewport: Size) -> Context {
        self.lengths(viewport, true)
    }

    /// The [context](Self::context) for the lengths in `text`. It has the font measured only if
    /// they need that.
    pub fn context_for(&self, viewport: Size, text: &str) -> Context {
        self.lengths(viewport, RareUnits::of(text).font_metrics)
    }

    /// Whether one of its own values may have `ex`, `ch`, `cap`, `ic` or `lh` in it.
    pub fn uses_font_metrics(&self) -> bool {
        self.uses_font_metrics
    }

    pub(crate) fn lengths(&self, viewport: Size, measures_fonts: bool) -> Context {
        let context = self.inherited.context(viewport, measures_fonts);
        self.outer_container_sizes
            .as_ref()
            .map_or(context, |sizes| context.with_container_sizes(**sizes))
    }

    /// `container-type`
    pub fn container_type(&self) -> ContainerType {
        self.common.container_type
    }

    /// Whether `writing-mode` makes the inline axis the vertical one.
    pub fn is_vertical(&self) -> bool {
        self.font().get(builtin::IS_VERTICAL) == Some(&true)
    }

    /// The [effective zoom](https://drafts.csswg.org/css-viewport/#effective-zoom): the product of the
    /// element's `zoom` and its ancestors'. Computed lengths, the font and matrices have it applied
    /// already. A host multiplies only the lengths that do not come from CSS, such as the natural
    /// size of an image. It is 1 in SVG content, whose outermost viewport is scaled instead.
    pub fn zoom(&self) -> f64 {
        self.inherited.font.zoom
    }

    /// `position`
    pub fn position(&self) -> Position {
        self.common.position
    }

    /// `float`
    pub fn float(&self) -> Float {
        if self.position().is_out_of_flow() { Float::None } else { self.common.float }
    }

    /// `overflow-x`
    pub fn overflow_x(&self) -> Overflow {
        self.copied(builtin::OVERFLOW_X).beside(self.copied(builtin::OVERFLOW_Y))
    }

    /// `overflow-y`
    pub fn overflow_y(&self) -> Overflow {
        self.copied(builtin::OVERFLOW_Y).beside(self.copied(builtin::OVERFLOW_X))
    }

    /// `order`
    pub fn order(&self) -> i32 {
        self.copied(builtin::ORDER)
    }

    /// `opacity`, from 0 to 1.
    pub fn opacity(&self) -> f64 {
        self.get(builtin::OPACITY).copied().unwrap_or(1.0)
    }

    /// Whether `visibility` is `visible`.
    pub fn is_visible(&self) -> bool {
        self.copied(builtin::VISIBILITY) == Visibility::Visible
    }

    /// Whether `pointer-events` is other than `none`.
    pub fn takes_pointer_events(&self) -> bool {
        self.get(builtin::TAKES_POINTER) != Some(&false)
    }

    /// Whether a layer of `background-attachment` is `fixed`.
    pub(crate) fn has_fixed_background(&self) -> bool {
        self.copied(builtin::HAS_FIXED_BACKGROUND)
    }

    /// `display` before blockification; [`Effects::display`](crate::Effects::display) has it after.
    pub fn specified_display(&self) -> Display {
        self.common.display
    }

    pub(crate) fn will_change(&self) -> Causes {
        self.common.will_change
    }

    pub(crate) fn custom(&self, name: &CustomName) -> Option<&Arc<str>> {
        self.own_custom.get(name).or_else(|| self.inherited.custom.get(name))
    }

    #[inline]
    pub(crate) fn value(&self, id: LonghandId) -> Option<&Value> {
        self.reset.get(id).or_else(|| self.inherited.values.get(id))
    }

    #[inline]
    pub(crate) fn copied<S, C: PropertyValue + Copy + Default>(
        &self,
        longhand: Longhand<S, C>,
    ) -> C {
        self.get(longhand).copied().unwrap_or_default()
    }

    pub(crate) fn set_transforms(&mut self, transforms: Transforms) {
        self.causes -= Causes::of_transforms(&self.transforms);
        self.causes |= Causes::of_transforms(&transforms);
        self.transforms = transforms;
    }

    /// Must follow each other change of a value.
    pub(crate) fn update_causes(&mut self) {
        self.common = CommonValues {
            display: self.copied(builtin::DISPLAY),
            position: self.copied(builtin::POSITION),
            float: self.copied(builtin::FLOAT),
            will_change: self.copied(builtin::WILL_CHANGE),
            container_type: self.copied(builtin::CONTAINER_TYPE).size,
            may_animate: AnimationStack::may_start(self),
        };
        self.causes = Causes::of_transforms(&self.transforms) | Causes::of_other_properties(self);
    }

    /// A style that declares nothing.
    pub(crate) fn inheriting(inherited: Arc<Inherited>) -> Self {
        static NONE: LazyLock<Arc<Values>> = LazyLock::new(Arc::default);
        Self {
            transforms: Transforms::default(),
            animate_motion: None,
            inherited,
            reset: Arc::clone(&NONE),
            own_custom: CustomProperties::default(),
            outer_container_sizes: None,
            causes: Causes::empty(),
            common: CommonValues::default(),
            important: PropertySet::default(),
            above_attributes: PropertySet::default(),
            uses_viewport: false,
            uses_font_metrics: false,
            inherits_explicitly: false,
        }
    }
}
