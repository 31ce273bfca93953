//! Every public item of `swivel-style` in the first release.

use {swivel_style as style, swivel_values as values};

use style::values as _;

implements! { style::Animator: Clone + Eq + PartialEq + Send + Sync + std::fmt::Debug }
variants! { style::Animator;
    style::Animator::Keyframes(_),
    style::Animator::Transition,
    style::Animator::Host,
    style::Animator::Element(_),
    _,
}
const _: fn(Box<str>) -> style::Animator = style::Animator::Keyframes;
const _: fn(style::ElementId) -> style::Animator = style::Animator::Element;

implements! { style::Attribute<'static>: Clone + Copy + Eq + PartialEq + Send + Sync + std::fmt::Debug }
calls! {
    const ['a] style::Attribute::new(name: &'a str, value: &'a str) -> style::Attribute<'a>;
    const ['a] style::Attribute::in_namespace(this: style::Attribute<'a>, namespace: &'a str) -> style::Attribute<'a>;
    const ['a] style::Attribute::namespace(this: style::Attribute<'a>) -> &'a str;
    const ['a] style::Attribute::name(this: style::Attribute<'a>) -> &'a str;
    const ['a] style::Attribute::value(this: style::Attribute<'a>) -> &'a str;
}

implements! { style::Causes: Clone + Copy + Default + Eq + Extend<style::Causes> + FromIterator<style::Causes> + IntoIterator + PartialEq + Send + Sync + std::fmt::Binary + std::fmt::Debug + std::fmt::LowerHex + std::fmt::Octal + std::fmt::UpperHex + std::hash::Hash + std::ops::BitAnd + std::ops::BitAndAssign + std::ops::BitOr + std::ops::BitOrAssign + std::ops::BitXor + std::ops::BitXorAssign + std::ops::Not + std::ops::Sub + std::ops::SubAssign }
const _: style::Causes = style::Causes::TRANSFORM;
const _: style::Causes = style::Causes::TRANSLATE;
const _: style::Causes = style::Causes::ROTATE;
const _: style::Causes = style::Causes::SCALE;
const _: style::Causes = style::Causes::PERSPECTIVE;
const _: style::Causes = style::Causes::TRANSFORM_STYLE;
const _: style::Causes = style::Causes::OFFSET_PATH;
const _: style::Causes = style::Causes::POSITION;
const _: style::Causes = style::Causes::Z_INDEX;
const _: style::Causes = style::Causes::OPACITY;
const _: style::Causes = style::Causes::FILTER;
const _: style::Causes = style::Causes::BACKDROP_FILTER;
const _: style::Causes = style::Causes::CONTAIN;
const _: style::Causes = style::Causes::CONTENT_VISIBILITY;
const _: style::Causes = style::Causes::ISOLATION;
const _: style::Causes = style::Causes::MIX_BLEND_MODE;
const _: style::Causes = style::Causes::CLIP_PATH;
const _: style::Causes = style::Causes::MASK;
const _: style::Causes = style::Causes::VIEW_TRANSITION_NAME;
const _: style::Causes = style::Causes::WILL_CHANGE;
const _: style::Causes = style::Causes::ANIMATION;
const _: style::Causes = style::Causes::ROOT;
const _: style::Causes = style::Causes::FOREIGN_OBJECT;
const _: style::Causes = style::Causes::GROUPING;
calls! {
    const [] style::Causes::empty() -> style::Causes;
    const [] style::Causes::all() -> style::Causes;
    const [] style::Causes::bits(this: &style::Causes) -> u32;
    const [] style::Causes::from_bits(bits: u32) -> Option<style::Causes>;
    const [] style::Causes::from_bits_truncate(bits: u32) -> style::Causes;
    const [] style::Causes::from_bits_retain(bits: u32) -> style::Causes;
    fn [] style::Causes::from_name(name: &str) -> Option<style::Causes>;
    const [] style::Causes::is_empty(this: &style::Causes) -> bool;
    const [] style::Causes::is_all(this: &style::Causes) -> bool;
    const [] style::Causes::intersects(this: &style::Causes, other: style::Causes) -> bool;
    const [] style::Causes::contains(this: &style::Causes, other: style::Causes) -> bool;
    fn [] style::Causes::insert(this: &mut style::Causes, other: style::Causes) -> ();
    fn [] style::Causes::remove(this: &mut style::Causes, other: style::Causes) -> ();
    fn [] style::Causes::toggle(this: &mut style::Causes, other: style::Causes) -> ();
    fn [] style::Causes::set(this: &mut style::Causes, other: style::Causes, value: bool) -> ();
    const [] style::Causes::intersection(this: style::Causes, other: style::Causes) -> style::Causes;
    const [] style::Causes::union(this: style::Causes, other: style::Causes) -> style::Causes;
    const [] style::Causes::difference(this: style::Causes, other: style::Causes) -> style::Causes;
    const [] style::Causes::symmetric_difference(this: style::Causes, other: style::Causes) -> style::Causes;
    const [] style::Causes::complement(this: style::Causes) -> style::Causes;
    const [] style::Causes::iter(this: &style::Causes) -> _;
    const [] style::Causes::iter_names(this: &style::Causes) -> _;
}

implements! { style::ComputedStyle: Clone + PartialEq + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::ComputedStyle::transforms(this: &style::ComputedStyle) -> &values::Transforms;
    fn [S, C: style::PropertyValue] style::ComputedStyle::get(this: &style::ComputedStyle, longhand: style::Longhand<S, C>) -> Option<&C>;
    fn [] style::ComputedStyle::custom_property(this: &style::ComputedStyle, name: &str) -> Option<&str>;
    fn [] style::ComputedStyle::font(this: &style::ComputedStyle) -> &style::Font;
    fn [] style::ComputedStyle::context(this: &style::ComputedStyle, viewport: values::Size) -> values::Context;
    fn [] style::ComputedStyle::position(this: &style::ComputedStyle) -> style::Position;
    fn [] style::ComputedStyle::float(this: &style::ComputedStyle) -> style::Float;
    fn [] style::ComputedStyle::overflow_x(this: &style::ComputedStyle) -> style::Overflow;
    fn [] style::ComputedStyle::overflow_y(this: &style::ComputedStyle) -> style::Overflow;
    fn [] style::ComputedStyle::order(this: &style::ComputedStyle) -> i32;
    fn [] style::ComputedStyle::opacity(this: &style::ComputedStyle) -> f64;
    fn [] style::ComputedStyle::is_visible(this: &style::ComputedStyle) -> bool;
    fn [] style::ComputedStyle::takes_pointer_events(this: &style::ComputedStyle) -> bool;
    fn [] style::ComputedStyle::specified_display(this: &style::ComputedStyle) -> style::Display;
}

implements! { style::Damage: Clone + Copy + Default + Eq + Extend<style::Damage> + FromIterator<style::Damage> + IntoIterator + PartialEq + Send + Sync + std::fmt::Binary + std::fmt::Debug + std::fmt::LowerHex + std::fmt::Octal + std::fmt::UpperHex + std::hash::Hash + std::ops::BitAnd + std::ops::BitAndAssign + std::ops::BitOr + std::ops::BitOrAssign + std::ops::BitXor + std::ops::BitXorAssign + std::ops::Not + std::ops::Sub + std::ops::SubAssign }
const _: style::Damage = style::Damage::MATRIX;
const _: style::Damage = style::Damage::OVERFLOW;
const _: style::Damage = style::Damage::STACKING;
const _: style::Damage = style::Damage::LAYOUT;
const _: style::Damage = style::Damage::PAINT;
calls! {
    const [] style::Damage::empty() -> style::Damage;
    const [] style::Damage::all() -> style::Damage;
    const [] style::Damage::bits(this: &style::Damage) -> u32;
    const [] style::Damage::from_bits(bits: u32) -> Option<style::Damage>;
    const [] style::Damage::from_bits_truncate(bits: u32) -> style::Damage;
    const [] style::Damage::from_bits_retain(bits: u32) -> style::Damage;
    fn [] style::Damage::from_name(name: &str) -> Option<style::Damage>;
    const [] style::Damage::is_empty(this: &style::Damage) -> bool;
    const [] style::Damage::is_all(this: &style::Damage) -> bool;
    const [] style::Damage::intersects(this: &style::Damage, other: style::Damage) -> bool;
    const [] style::Damage::contains(this: &style::Damage, other: style::Damage) -> bool;
    fn [] style::Damage::insert(this: &mut style::Damage, other: style::Damage) -> ();
    fn [] style::Damage::remove(this: &mut style::Damage, other: style::Damage) -> ();
    fn [] style::Damage::toggle(this: &mut style::Damage, other: style::Damage) -> ();
    fn [] style::Damage::set(this: &mut style::Damage, other: style::Damage, value: bool) -> ();
    const [] style::Damage::intersection(this: style::Damage, other: style::Damage) -> style::Damage;
    const [] style::Damage::union(this: style::Damage, other: style::Damage) -> style::Damage;
    const [] style::Damage::difference(this: style::Damage, other: style::Damage) -> style::Damage;
    const [] style::Damage::symmetric_difference(this: style::Damage, other: style::Damage) -> style::Damage;
    const [] style::Damage::complement(this: style::Damage) -> style::Damage;
    const [] style::Damage::iter(this: &style::Damage) -> _;
    const [] style::Damage::iter_names(this: &style::Damage) -> _;
}

implements! { style::DeclarationBlock: Clone + Default + PartialEq + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::DeclarationBlock::parse(text: &str, registry: &style::Registry) -> style::DeclarationBlock;
    fn [] style::DeclarationBlock::get(this: &style::DeclarationBlock, name: &str) -> Option<&str>;
    fn [] style::DeclarationBlock::is_important(this: &style::DeclarationBlock, name: &str) -> bool;
    fn [] style::DeclarationBlock::set(this: &mut style::DeclarationBlock, name: &str, value: &str, important: bool, registry: &style::Registry) -> Result<(), values::ParseError>;
    fn [] style::DeclarationBlock::remove(this: &mut style::DeclarationBlock, name: &str) -> Option<String>;
    fn [] style::DeclarationBlock::names(this: &style::DeclarationBlock) => &str;
    fn [] style::DeclarationBlock::css_text(this: &style::DeclarationBlock) -> String;
    fn [] style::DeclarationBlock::source_text(this: &style::DeclarationBlock) -> String;
}

implements! { style::Definition<u8, u8>: Send + Sync + std::fmt::Debug }
calls! {
    fn [S: style::PropertyValue] style::Definition::new(name: &str, parse: impl Fn(&mut values::cssparser::Parser<'_>) -> Result<S, values::ParseError> + Send + Sync + 'static) -> style::Definition<S>;
    fn [S: style::PropertyValue, C: style::PropertyValue] style::Definition::computed_by(this: style::Definition<S>, compute: impl Fn(&S, &values::Context) -> C + Send + Sync + 'static) -> style::Definition<S, C>;
    fn [] style::Definition::text(name: &str) -> style::Definition<String>;
    fn [S, C] style::Definition::inherited(this: style::Definition<S, C>) -> style::Definition<S, C>;
    fn [S, C] style::Definition::damage(this: style::Definition<S, C>, damage: style::Damage) -> style::Definition<S, C>;
    fn [S, C] style::Definition::presentation_attribute(this: style::Definition<S, C>) -> style::Definition<S, C>;
    fn [S, C] style::Definition::unitless_quirk(this: style::Definition<S, C>) -> style::Definition<S, C>;
}

implements! { style::Device: Clone + Default + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::Device::new(viewport: values::Size) -> style::Device;
    fn [] style::Device::with_viewport(this: style::Device, viewport: values::Size) -> style::Device;
    fn [] style::Device::with_media_type(this: style::Device, media_type: &str) -> style::Device;
    fn [] style::Device::with_pixel_ratio(this: style::Device, pixel_ratio: f64) -> style::Device;
    fn [] style::Device::with_dark_scheme(this: style::Device, is_dark: bool) -> style::Device;
    fn [] style::Device::with_reduced_motion(this: style::Device, reduces_motion: bool) -> style::Device;
    fn [] style::Device::with_font_metrics(this: style::Device, measure: impl Fn(&style::Font) -> values::FontMetrics + Send + Sync + 'static) -> style::Device;
    fn [] style::Device::viewport(this: &style::Device) -> values::Size;
}

implements! { style::Diagnostic: Clone + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display + std::hash::Hash }
calls! {
    fn [] style::Diagnostic::kind(this: &style::Diagnostic) -> style::DiagnosticKind;
    fn [] style::Diagnostic::message(this: &style::Diagnostic) -> &str;
    fn [] style::Diagnostic::url(this: &style::Diagnostic) -> Option<&str>;
    fn [] style::Diagnostic::element(this: &style::Diagnostic) -> Option<style::ElementId>;
    fn [] style::Diagnostic::attribute(this: &style::Diagnostic) -> Option<&str>;
    fn [] style::Diagnostic::line(this: &style::Diagnostic) -> u32;
    fn [] style::Diagnostic::column(this: &style::Diagnostic) -> u32;
}

implements! { style::DiagnosticKind: Clone + Copy + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::hash::Hash }
variants! { style::DiagnosticKind;
    style::DiagnosticKind::Invalid,
    style::DiagnosticKind::Unsupported,
    style::DiagnosticKind::Import,
    style::DiagnosticKind::Limit,
    _,
}

implements! { style::Display: Clone + Copy + Default + Eq + PartialEq + Send + Sync + std::fmt::Debug }
variants! { style::Display;
    style::Display::None,
    style::Display::Contents,
    style::Display::Inline,
    style::Display::InlineBlock,
    style::Display::InlineFlex,
    style::Display::InlineGrid,
    style::Display::InlineTable,
    style::Display::Block,
    style::Display::FlowRoot,
    style::Display::ListItem,
    style::Display::Flex,
    style::Display::Grid,
    style::Display::Table,
    style::Display::TableCaption,
    style::Display::TableHeaderGroup,
    style::Display::TableRowGroup,
    style::Display::TableFooterGroup,
    style::Display::TableRow,
    style::Display::TableCell,
    style::Display::TableColumnGroup,
    style::Display::TableColumn,
    _,
}

implements! { style::EffectFlags: Clone + Copy + Default + Eq + Extend<style::EffectFlags> + FromIterator<style::EffectFlags> + IntoIterator + PartialEq + Send + Sync + std::fmt::Binary + std::fmt::Debug + std::fmt::LowerHex + std::fmt::Octal + std::fmt::UpperHex + std::hash::Hash + std::ops::BitAnd + std::ops::BitAndAssign + std::ops::BitOr + std::ops::BitOrAssign + std::ops::BitXor + std::ops::BitXorAssign + std::ops::Not + std::ops::Sub + std::ops::SubAssign }
const _: style::EffectFlags = style::EffectFlags::RENDERED;
const _: style::EffectFlags = style::EffectFlags::CSS_BOX;
const _: style::EffectFlags = style::EffectFlags::SVG_CONTENT;
const _: style::EffectFlags = style::EffectFlags::TRANSFORMABLE;
const _: style::EffectFlags = style::EffectFlags::TRANSFORMED;
const _: style::EffectFlags = style::EffectFlags::STACKING_CONTEXT;
const _: style::EffectFlags = style::EffectFlags::CONTAINS_ABSOLUTE;
const _: style::EffectFlags = style::EffectFlags::CONTAINS_FIXED;
const _: style::EffectFlags = style::EffectFlags::PERSPECTIVE;
const _: style::EffectFlags = style::EffectFlags::PRESERVES_3D;
const _: style::EffectFlags = style::EffectFlags::HIDES_BACKFACE;
const _: style::EffectFlags = style::EffectFlags::POSITIONED;
const _: style::EffectFlags = style::EffectFlags::FLEX_OR_GRID_ITEM;
const _: style::EffectFlags = style::EffectFlags::CONTAINS_PAINT;
const _: style::EffectFlags = style::EffectFlags::REPLACED;
calls! {
    const [] style::EffectFlags::empty() -> style::EffectFlags;
    const [] style::EffectFlags::all() -> style::EffectFlags;
    const [] style::EffectFlags::bits(this: &style::EffectFlags) -> u32;
    const [] style::EffectFlags::from_bits(bits: u32) -> Option<style::EffectFlags>;
    const [] style::EffectFlags::from_bits_truncate(bits: u32) -> style::EffectFlags;
    const [] style::EffectFlags::from_bits_retain(bits: u32) -> style::EffectFlags;
    fn [] style::EffectFlags::from_name(name: &str) -> Option<style::EffectFlags>;
    const [] style::EffectFlags::is_empty(this: &style::EffectFlags) -> bool;
    const [] style::EffectFlags::is_all(this: &style::EffectFlags) -> bool;
    const [] style::EffectFlags::intersects(this: &style::EffectFlags, other: style::EffectFlags) -> bool;
    const [] style::EffectFlags::contains(this: &style::EffectFlags, other: style::EffectFlags) -> bool;
    fn [] style::EffectFlags::insert(this: &mut style::EffectFlags, other: style::EffectFlags) -> ();
    fn [] style::EffectFlags::remove(this: &mut style::EffectFlags, other: style::EffectFlags) -> ();
    fn [] style::EffectFlags::toggle(this: &mut style::EffectFlags, other: style::EffectFlags) -> ();
    fn [] style::EffectFlags::set(this: &mut style::EffectFlags, other: style::EffectFlags, value: bool) -> ();
    const [] style::EffectFlags::intersection(this: style::EffectFlags, other: style::EffectFlags) -> style::EffectFlags;
    const [] style::EffectFlags::union(this: style::EffectFlags, other: style::EffectFlags) -> style::EffectFlags;
    const [] style::EffectFlags::difference(this: style::EffectFlags, other: style::EffectFlags) -> style::EffectFlags;
    const [] style::EffectFlags::symmetric_difference(this: style::EffectFlags, other: style::EffectFlags) -> style::EffectFlags;
    const [] style::EffectFlags::complement(this: style::EffectFlags) -> style::EffectFlags;
    const [] style::EffectFlags::iter(this: &style::EffectFlags) -> _;
    const [] style::EffectFlags::iter_names(this: &style::EffectFlags) -> _;
}

implements! { style::Effects: Clone + Copy + Default + Eq + PartialEq + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::Effects::flags(this: style::Effects) -> style::EffectFlags;
    fn [] style::Effects::has(this: style::Effects, flags: style::EffectFlags) -> bool;
    fn [] style::Effects::stacking_causes(this: style::Effects) -> style::Causes;
    fn [] style::Effects::containing_block_causes(this: style::Effects) -> style::Causes;
    fn [] style::Effects::z_index(this: style::Effects) -> Option<i32>;
    fn [] style::Effects::display(this: style::Effects) -> style::Display;
}

implements! { style::ElementId: Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + std::fmt::Debug + std::hash::Hash }
implements! { style::Target: From<style::ElementId> }
calls! {
    const [] style::ElementId::new(index: u32) -> style::ElementId;
    const [] style::ElementId::index(this: style::ElementId) -> usize;
}

implements! { style::Engine: Default + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::Engine::set_time(this: &mut style::Engine, time: f64) -> ();
    fn [] style::Engine::time(this: &style::Engine) -> Option<f64>;
    fn [] style::Engine::needs_frame(this: &style::Engine) -> bool;
    fn [] style::Engine::animate(this: &mut style::Engine, target: impl Into<style::Target>, effect: &style::animation::KeyframeEffect) -> style::animation::AnimationId;
    fn [] style::Engine::animations(this: &style::Engine, target: impl Into<style::Target>) => &style::animation::Animation;
    fn [] style::Engine::animation(this: &style::Engine, id: style::animation::AnimationId) -> Option<&style::animation::Animation>;
    fn [] style::Engine::animation_mut(this: &mut style::Engine, id: style::animation::AnimationId) -> Option<&mut style::animation::Animation>;
    fn [] style::Engine::cancel_animation(this: &mut style::Engine, id: style::animation::AnimationId) -> ();
    fn [] style::Engine::attribute_changed(this: &mut style::Engine, tree: &dyn style::Tree, element: style::ElementId, name: &str, old_value: Option<&str>) -> ();
    fn [] style::Engine::state_changed(this: &mut style::Engine, tree: &dyn style::Tree, element: style::ElementId, changed: style::State) -> ();
    fn [] style::Engine::inserted(this: &mut style::Engine, tree: &dyn style::Tree, element: style::ElementId) -> ();
    fn [] style::Engine::removing(this: &mut style::Engine, tree: &dyn style::Tree, element: style::ElementId) -> ();
    fn [] style::Engine::text_changed(this: &mut style::Engine, tree: &dyn style::Tree, parent: style::ElementId) -> ();
    fn [] style::Engine::restyle(this: &mut style::Engine, tree: &dyn style::Tree) -> style::Restyle;
    fn [] style::Engine::animated_transform_attribute(this: &style::Engine, tree: &dyn style::Tree, element: style::ElementId) -> Option<values::computed::Transform>;
    fn [] style::Engine::trace_animations(this: &style::Engine, tree: &dyn style::Tree) -> Vec<style::TracedAnimation>;
    fn [] style::Engine::trace(this: &style::Engine, tree: &dyn style::Tree, target: impl Into<style::Target>, name: &str) -> Vec<style::TracedDeclaration>;
    fn [] style::Engine::new(registry: impl Into<std::sync::Arc<style::Registry>>, device: style::Device) -> style::Engine;
    fn [] style::Engine::registry(this: &style::Engine) -> &std::sync::Arc<style::Registry>;
    fn [] style::Engine::device(this: &style::Engine) -> &style::Device;
    fn [] style::Engine::set_device(this: &mut style::Engine, device: style::Device) -> ();
    fn [] style::Engine::add_sheet(this: &mut style::Engine, sheet: style::Stylesheet) -> ();
    fn [] style::Engine::set_sheets(this: &mut style::Engine, sheets: impl IntoIterator<Item = style::Stylesheet>) -> ();
    fn [] style::Engine::watch_custom_property(this: &mut style::Engine, name: &str) -> ();
    fn [] style::Engine::style(this: &style::Engine, target: impl Into<style::Target>) -> Option<&std::sync::Arc<style::ComputedStyle>>;
    fn [] style::Engine::effects(this: &style::Engine, target: impl Into<style::Target>) -> style::Effects;
}

implements! { style::Expansion: Default + Send + Sync + std::fmt::Debug }
calls! {
    fn [S: style::PropertyValue, C] style::Expansion::set(this: &mut style::Expansion, longhand: style::Longhand<S, C>, value: S) -> ();
}

implements! { style::Fate: Clone + Eq + PartialEq + Send + Sync + std::fmt::Debug }
variants! { style::Fate;
    style::Fate::Won,
    style::Fate::WonButInvalid(_),
    style::Fate::Invalid(_),
    style::Fate::Reverted,
    style::Fate::LostToImportance,
    style::Fate::LostToOrigin,
    style::Fate::LostToAuthorStyle,
    style::Fate::LostToStyleAttribute,
    style::Fate::LostToLayer,
    style::Fate::LostToSpecificity,
    style::Fate::LostToOrder,
    _,
}
const _: fn(String) -> style::Fate = style::Fate::WonButInvalid;
const _: fn(String) -> style::Fate = style::Fate::Invalid;

implements! { style::Float: Clone + Copy + Default + Eq + PartialEq + Send + Sync + std::fmt::Debug }
variants! { style::Float;
    style::Float::None,
    style::Float::Left,
    style::Float::Right,
    style::Float::InlineStart,
    style::Float::InlineEnd,
    _,
}

implements! { style::Font: Clone + Default + PartialEq + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::Font::size(this: &style::Font) -> f64;
    fn [] style::Font::family(this: &style::Font) -> Option<&str>;
    fn [] style::Font::line_height(this: &style::Font) -> Option<f64>;
}

implements! { style::Influence: Clone + Copy + Eq + PartialEq + Send + Sync + std::fmt::Debug }
variants! { style::Influence;
    style::Influence::Applied,
    style::Influence::Idle,
    style::Influence::Overridden,
    style::Influence::NoClock,
    _,
}

implements! { style::Longhand<u8, u8>: Clone + Copy + Send + Sync + std::fmt::Debug }
calls! {
    const [S, C] style::Longhand::id(this: style::Longhand<S, C>) -> style::LonghandId;
}

implements! { style::LonghandId: Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + std::fmt::Debug + std::hash::Hash }

implements! { style::Origin: Clone + Copy + Default + Eq + Ord + PartialEq + PartialOrd + Send + Sync + std::fmt::Debug + std::hash::Hash }
variants! { style::Origin;
    style::Origin::UserAgent,
    style::Origin::User,
    style::Origin::Author,
    _,
}

implements! { style::Overflow: Clone + Copy + Default + Eq + PartialEq + Send + Sync + std::fmt::Debug }
variants! { style::Overflow;
    style::Overflow::Visible,
    style::Overflow::Clip,
    style::Overflow::Hidden,
    style::Overflow::Scroll,
    style::Overflow::Auto,
    _,
}
calls! {
    fn [] style::Overflow::is_scrollable(this: style::Overflow) -> bool;
}

implements! { style::Position: Clone + Copy + Default + Eq + PartialEq + Send + Sync + std::fmt::Debug }
variants! { style::Position;
    style::Position::Static,
    style::Position::Relative,
    style::Position::Absolute,
    style::Position::Fixed,
    style::Position::Sticky,
    _,
}
calls! {
    fn [] style::Position::is_out_of_flow(this: style::Position) -> bool;
}

implements! { u8: style::PropertyValue }

implements! { style::Pseudo: Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + std::fmt::Debug + std::hash::Hash }
variants! { style::Pseudo;
    style::Pseudo::Before,
    style::Pseudo::After,
    _,
}

implements! { style::Registry: Default + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::Registry::supports(this: &style::Registry, name: &str, value: &str) -> bool;
    fn [] style::Registry::supports_condition(this: &style::Registry, condition: &str) -> bool;
    fn [] style::Registry::new() -> style::Registry;
    fn [S: style::PropertyValue, C] style::Registry::add(this: &mut style::Registry, definition: style::Definition<S, C>) -> style::Longhand<S, C>;
    fn [] style::Registry::add_shorthand(this: &mut style::Registry, name: &str, longhands: &[style::LonghandId], expand: impl Fn(&mut values::cssparser::Parser<'_>, &mut style::Expansion) -> Result<(), values::ParseError> + Send + Sync + 'static) -> ();
    fn [] style::Registry::answer_supports_with(this: &mut style::Registry, supports: impl Fn(&str, &str) -> bool + Send + Sync + 'static) -> ();
}

implements! { style::Restyle: Clone + Default + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::Restyle::damage(this: &style::Restyle) -> style::Damage;
    fn [] style::Restyle::changes(this: &style::Restyle) -> &[(style::Target, style::Damage)];
    fn [] style::Restyle::restyled(this: &style::Restyle) -> usize;
    fn [] style::Restyle::diagnostics(this: &style::Restyle) -> &[style::Diagnostic];
}

implements! { style::SelectorList: Clone + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::SelectorList::parse(text: &str) -> Result<style::SelectorList, values::ParseError>;
    fn [] style::SelectorList::matches(this: &style::SelectorList, tree: &dyn style::Tree, element: style::ElementId) -> bool;
    fn [] style::SelectorList::select(this: &style::SelectorList, tree: &dyn style::Tree, scope: Option<style::ElementId>) -> Vec<style::ElementId>;
}

implements! { style::SheetSource: Clone + From<&'static str> + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::SheetSource::new(text: impl Into<String>) -> style::SheetSource;
    fn [] style::SheetSource::url(this: style::SheetSource, url: &str) -> style::SheetSource;
    fn [] style::SheetSource::origin(this: style::SheetSource, origin: style::Origin) -> style::SheetSource;
    fn [] style::SheetSource::media(this: style::SheetSource, media: &str) -> style::SheetSource;
    fn [] style::SheetSource::starting_at(this: style::SheetSource, line: u32, column: u32) -> style::SheetSource;
    fn [] style::SheetSource::quirks_mode(this: style::SheetSource, quirks_mode: bool) -> style::SheetSource;
}

implements! { style::State: Clone + Copy + Default + Eq + Extend<style::State> + FromIterator<style::State> + IntoIterator + PartialEq + Send + Sync + std::fmt::Binary + std::fmt::Debug + std::fmt::LowerHex + std::fmt::Octal + std::fmt::UpperHex + std::hash::Hash + std::ops::BitAnd + std::ops::BitAndAssign + std::ops::BitOr + std::ops::BitOrAssign + std::ops::BitXor + std::ops::BitXorAssign + std::ops::Not + std::ops::Sub + std::ops::SubAssign }
const _: style::State = style::State::HOVER;
const _: style::State = style::State::ACTIVE;
const _: style::State = style::State::FOCUS;
const _: style::State = style::State::FOCUS_VISIBLE;
const _: style::State = style::State::FOCUS_WITHIN;
const _: style::State = style::State::TARGET;
const _: style::State = style::State::LINK;
const _: style::State = style::State::VISITED;
const _: style::State = style::State::ENABLED;
const _: style::State = style::State::DISABLED;
const _: style::State = style::State::CHECKED;
const _: style::State = style::State::INDETERMINATE;
const _: style::State = style::State::DEFAULT;
const _: style::State = style::State::REQUIRED;
const _: style::State = style::State::OPTIONAL;
const _: style::State = style::State::READ_ONLY;
const _: style::State = style::State::READ_WRITE;
const _: style::State = style::State::PLACEHOLDER_SHOWN;
const _: style::State = style::State::VALID;
const _: style::State = style::State::INVALID;
const _: style::State = style::State::USER_VALID;
const _: style::State = style::State::USER_INVALID;
const _: style::State = style::State::IN_RANGE;
const _: style::State = style::State::OUT_OF_RANGE;
const _: style::State = style::State::AUTOFILL;
const _: style::State = style::State::OPEN;
const _: style::State = style::State::MODAL;
const _: style::State = style::State::POPOVER_OPEN;
const _: style::State = style::State::FULLSCREEN;
const _: style::State = style::State::DEFINED;
calls! {
    const [] style::State::empty() -> style::State;
    const [] style::State::all() -> style::State;
    const [] style::State::bits(this: &style::State) -> u64;
    const [] style::State::from_bits(bits: u64) -> Option<style::State>;
    const [] style::State::from_bits_truncate(bits: u64) -> style::State;
    const [] style::State::from_bits_retain(bits: u64) -> style::State;
    fn [] style::State::from_name(name: &str) -> Option<style::State>;
    const [] style::State::is_empty(this: &style::State) -> bool;
    const [] style::State::is_all(this: &style::State) -> bool;
    const [] style::State::intersects(this: &style::State, other: style::State) -> bool;
    const [] style::State::contains(this: &style::State, other: style::State) -> bool;
    fn [] style::State::insert(this: &mut style::State, other: style::State) -> ();
    fn [] style::State::remove(this: &mut style::State, other: style::State) -> ();
    fn [] style::State::toggle(this: &mut style::State, other: style::State) -> ();
    fn [] style::State::set(this: &mut style::State, other: style::State, value: bool) -> ();
    const [] style::State::intersection(this: style::State, other: style::State) -> style::State;
    const [] style::State::union(this: style::State, other: style::State) -> style::State;
    const [] style::State::difference(this: style::State, other: style::State) -> style::State;
    const [] style::State::symmetric_difference(this: style::State, other: style::State) -> style::State;
    const [] style::State::complement(this: style::State) -> style::State;
    const [] style::State::iter(this: &style::State) -> _;
    const [] style::State::iter_names(this: &style::State) -> _;
    fn [] style::State::from_pseudo_class(name: &str) -> Option<style::State>;
    fn [T: style::Tree + ?Sized] style::State::from_markup(tree: &T, element: style::ElementId) -> style::State;
}

implements! { style::Stylesheet: Clone + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::Stylesheet::parse(source: impl Into<style::SheetSource>, registry: &style::Registry) -> style::Stylesheet;
    fn [] style::Stylesheet::parse_with_imports(source: impl Into<style::SheetSource>, registry: &style::Registry, load: impl FnMut(&str, Option<&str>) -> Result<style::SheetSource, String>) -> style::Stylesheet;
    fn [] style::Stylesheet::diagnostics(this: &style::Stylesheet) -> &[style::Diagnostic];
}

implements! { style::Target: Clone + Copy + Eq + From<style::ElementId> + Ord + PartialEq + PartialOrd + Send + Sync + std::fmt::Debug + std::hash::Hash }
calls! {
    const [] style::Target::new(element: style::ElementId, pseudo: Option<style::Pseudo>) -> style::Target;
    const [] style::Target::element(this: style::Target) -> style::ElementId;
    const [] style::Target::pseudo(this: style::Target) -> Option<style::Pseudo>;
}

implements! { style::TracedAnimation: Clone + PartialEq + Send + Sync + std::fmt::Debug }
fields! { style::TracedAnimation [..]
    target: style::Target,
    property: values::Property,
    animator: style::Animator,
    influence: style::Influence,
}

implements! { style::TracedDeclaration: Clone + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::TracedDeclaration::text(this: &style::TracedDeclaration) -> &str;
    fn [] style::TracedDeclaration::selector(this: &style::TracedDeclaration) -> Option<&str>;
    fn [] style::TracedDeclaration::specificity(this: &style::TracedDeclaration) -> Option<[u32; 3]>;
    fn [] style::TracedDeclaration::attribute(this: &style::TracedDeclaration) -> Option<&str>;
    fn [] style::TracedDeclaration::url(this: &style::TracedDeclaration) -> Option<&str>;
    fn [] style::TracedDeclaration::line(this: &style::TracedDeclaration) -> u32;
    fn [] style::TracedDeclaration::column(this: &style::TracedDeclaration) -> u32;
    fn [] style::TracedDeclaration::origin(this: &style::TracedDeclaration) -> style::Origin;
    fn [] style::TracedDeclaration::is_important(this: &style::TracedDeclaration) -> bool;
    fn [] style::TracedDeclaration::references(this: &style::TracedDeclaration) -> &[String];
    fn [] style::TracedDeclaration::fate(this: &style::TracedDeclaration) -> &style::Fate;
}

calls! {
    fn [] style::Tree::root(this: &dyn style::Tree) -> Option<style::ElementId>;
    fn [] style::Tree::parent(this: &dyn style::Tree, element: style::ElementId) -> Option<style::ElementId>;
    fn [] style::Tree::first_child(this: &dyn style::Tree, element: style::ElementId) -> Option<style::ElementId>;
    fn [] style::Tree::previous_sibling(this: &dyn style::Tree, element: style::ElementId) -> Option<style::ElementId>;
    fn [] style::Tree::next_sibling(this: &dyn style::Tree, element: style::ElementId) -> Option<style::ElementId>;
    fn [] style::Tree::local_name(this: &dyn style::Tree, element: style::ElementId) -> &str;
    fn [] style::Tree::namespace(this: &dyn style::Tree, element: style::ElementId) -> &str;
    fn [] style::Tree::attribute_at(this: &dyn style::Tree, element: style::ElementId, index: usize) -> Option<style::Attribute<'_>>;
    fn [] style::Tree::has_text(this: &dyn style::Tree, element: style::ElementId) -> bool;
    fn [] style::Tree::attribute(this: &dyn style::Tree, element: style::ElementId, name: &str) -> Option<&str>;
    fn [] style::Tree::state(this: &dyn style::Tree, element: style::ElementId) -> style::State;
    fn [] style::Tree::presentational_hints(this: &dyn style::Tree, arg1: style::ElementId) -> Option<String>;
    fn [] style::Tree::is_replaced(this: &dyn style::Tree, element: style::ElementId) -> bool;
    fn [] style::Tree::is_html(this: &dyn style::Tree) -> bool;
    fn [] style::Tree::is_quirks_mode(this: &dyn style::Tree) -> bool;
}
methods! { LeastTree: style::Tree;
    root() -> Option<style::ElementId>;
    parent(style::ElementId) -> Option<style::ElementId>;
    first_child(style::ElementId) -> Option<style::ElementId>;
    previous_sibling(style::ElementId) -> Option<style::ElementId>;
    next_sibling(style::ElementId) -> Option<style::ElementId>;
    local_name(style::ElementId) -> &str;
    namespace(style::ElementId) -> &str;
    attribute_at(style::ElementId, usize) -> Option<style::Attribute<'_>>;
    has_text(style::ElementId) -> bool;
}
methods! { WholeTree: style::Tree;
    root() -> Option<style::ElementId>;
    parent(style::ElementId) -> Option<style::ElementId>;
    first_child(style::ElementId) -> Option<style::ElementId>;
    previous_sibling(style::ElementId) -> Option<style::ElementId>;
    next_sibling(style::ElementId) -> Option<style::ElementId>;
    local_name(style::ElementId) -> &str;
    namespace(style::ElementId) -> &str;
    attribute_at(style::ElementId, usize) -> Option<style::Attribute<'_>>;
    has_text(style::ElementId) -> bool;
    attribute(style::ElementId, &str) -> Option<&str>;
    state(style::ElementId) -> style::State;
    presentational_hints(style::ElementId) -> Option<String>;
    is_replaced(style::ElementId) -> bool;
    is_html() -> bool;
    is_quirks_mode() -> bool;
}

implements! { style::animation::Animation: Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::animation::Animation::id(this: &style::animation::Animation) -> style::animation::AnimationId;
    fn [] style::animation::Animation::kind(this: &style::animation::Animation) -> style::animation::AnimationKind<'_>;
    fn [] style::animation::Animation::current_time(this: &style::animation::Animation) -> f64;
    fn [] style::animation::Animation::set_current_time(this: &mut style::animation::Animation, time: f64) -> ();
    fn [] style::animation::Animation::is_paused(this: &style::animation::Animation) -> bool;
    fn [] style::animation::Animation::is_finished(this: &style::animation::Animation) -> bool;
    fn [] style::animation::Animation::is_relevant(this: &style::animation::Animation) -> bool;
    fn [] style::animation::Animation::pause(this: &mut style::animation::Animation) -> ();
    fn [] style::animation::Animation::play(this: &mut style::animation::Animation) -> ();
    fn [] style::animation::Animation::finish(this: &mut style::animation::Animation) -> ();
}

implements! { style::animation::AnimationId: Clone + Copy + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::hash::Hash }

implements! { style::animation::AnimationKind<'static>: Clone + Copy + Eq + PartialEq + Send + Sync + std::fmt::Debug }
variants! { style::animation::AnimationKind<'static>;
    style::animation::AnimationKind::Transition(_),
    style::animation::AnimationKind::Css(_),
    style::animation::AnimationKind::Host,
    _,
}
const _: fn(values::Property) -> style::animation::AnimationKind<'static> =
    style::animation::AnimationKind::Transition;
const _: fn(&'static str) -> style::animation::AnimationKind<'static> =
    style::animation::AnimationKind::Css;

implements! { style::animation::Direction: Clone + Copy + Default + Eq + PartialEq + Send + Sync + std::fmt::Debug }
variants! { style::animation::Direction;
    style::animation::Direction::Normal,
    style::animation::Direction::Reverse,
    style::animation::Direction::Alternate,
    style::animation::Direction::AlternateReverse,
    _,
}

implements! { style::animation::Fill: Clone + Copy + Default + Eq + PartialEq + Send + Sync + std::fmt::Debug }
variants! { style::animation::Fill;
    style::animation::Fill::None,
    style::animation::Fill::Forwards,
    style::animation::Fill::Backwards,
    style::animation::Fill::Both,
    _,
}

implements! { style::animation::Keyframe: Clone + Default + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::animation::Keyframe::new() -> style::animation::Keyframe;
    fn [] style::animation::Keyframe::offset(this: style::animation::Keyframe, offset: f64) -> style::animation::Keyframe;
    fn [] style::animation::Keyframe::easing(this: style::animation::Keyframe, easing: values::Easing) -> style::animation::Keyframe;
    fn [] style::animation::Keyframe::composite(this: style::animation::Keyframe, composite: values::Composite) -> style::animation::Keyframe;
    fn [] style::animation::Keyframe::value(this: style::animation::Keyframe, property: &str, value: &str) -> style::animation::Keyframe;
}

implements! { style::animation::KeyframeEffect: Clone + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::animation::KeyframeEffect::new(keyframes: impl IntoIterator<Item = style::animation::Keyframe>, timing: style::animation::Timing) -> style::animation::KeyframeEffect;
    fn [] style::animation::KeyframeEffect::composite(this: style::animation::KeyframeEffect, composite: values::Composite) -> style::animation::KeyframeEffect;
}

implements! { style::animation::Timing: Clone + PartialEq + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::animation::Timing::new(duration: f64) -> style::animation::Timing;
    fn [] style::animation::Timing::delay(this: style::animation::Timing, delay: f64) -> style::animation::Timing;
    fn [] style::animation::Timing::iterations(this: style::animation::Timing, iterations: f64) -> style::animation::Timing;
    fn [] style::animation::Timing::direction(this: style::animation::Timing, direction: style::animation::Direction) -> style::animation::Timing;
    fn [] style::animation::Timing::fill(this: style::animation::Timing, fill: style::animation::Fill) -> style::animation::Timing;
    fn [] style::animation::Timing::easing(this: style::animation::Timing, easing: values::Easing) -> style::animation::Timing;
}

calls! {
    fn [] style::geometry::Boxes::css_box(this: &dyn style::geometry::Boxes, target: style::Target) -> Option<style::geometry::CssBox>;
    fn [] style::geometry::Boxes::scroll_offset(this: &dyn style::geometry::Boxes, arg1: Option<style::ElementId>) -> values::Point;
    fn [] style::geometry::Boxes::box_contains(this: &dyn style::geometry::Boxes, arg1: style::Target, arg2: values::Point) -> bool;
    fn [] style::geometry::Boxes::fill_box(this: &dyn style::geometry::Boxes, arg1: style::ElementId, arg2: &style::geometry::Geometry<'_>) -> Option<values::Rect>;
    fn [] style::geometry::Boxes::stroke_box(this: &dyn style::geometry::Boxes, element: style::ElementId, geometry: &style::geometry::Geometry<'_>) -> Option<values::Rect>;
    fn [] style::geometry::Boxes::shape_contains(this: &dyn style::geometry::Boxes, element: style::ElementId, point: values::Point, geometry: &style::geometry::Geometry<'_>) -> bool;
}
methods! { LeastBoxes: style::geometry::Boxes;
    css_box(style::Target) -> Option<style::geometry::CssBox>;
}
methods! { WholeBoxes: style::geometry::Boxes;
    css_box(style::Target) -> Option<style::geometry::CssBox>;
    scroll_offset(Option<style::ElementId>) -> values::Point;
    box_contains(style::Target, values::Point) -> bool;
    fill_box(style::ElementId, &style::geometry::Geometry<'_>) -> Option<values::Rect>;
    stroke_box(style::ElementId, &style::geometry::Geometry<'_>) -> Option<values::Rect>;
    shape_contains(style::ElementId, values::Point, &style::geometry::Geometry<'_>) -> bool;
}

implements! { style::geometry::Clip: Clone + Copy + PartialEq + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::geometry::Clip::element(this: &style::geometry::Clip) -> style::ElementId;
    fn [] style::geometry::Clip::rect(this: &style::geometry::Clip) -> values::Rect;
    fn [] style::geometry::Clip::matrix(this: &style::geometry::Clip) -> values::Matrix;
}

implements! { style::geometry::CssBox: Clone + Copy + Default + PartialEq + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::geometry::CssBox::new(border_box: values::Rect) -> style::geometry::CssBox;
    fn [] style::geometry::CssBox::with_padding_box(this: style::geometry::CssBox, padding_box: values::Rect) -> style::geometry::CssBox;
    fn [] style::geometry::CssBox::with_content_box(this: style::geometry::CssBox, content_box: values::Rect) -> style::geometry::CssBox;
    fn [] style::geometry::CssBox::border_box(this: style::geometry::CssBox) -> values::Rect;
    fn [] style::geometry::CssBox::padding_box(this: style::geometry::CssBox) -> values::Rect;
    fn [] style::geometry::CssBox::content_box(this: style::geometry::CssBox) -> values::Rect;
}

implements! { style::geometry::Geometry<'static>: std::fmt::Debug }
calls! {
    fn [] style::geometry::Geometry::containing_block(this: &style::geometry::Geometry<'_>, target: impl Into<style::Target>) -> Option<style::ElementId>;
    fn [] style::geometry::Geometry::has_fixed_background(this: &style::geometry::Geometry<'_>, target: impl Into<style::Target>) -> bool;
    fn [] style::geometry::Geometry::rendering_context(this: &style::geometry::Geometry<'_>, target: impl Into<style::Target>) -> Option<style::ElementId>;
    fn [] style::geometry::Geometry::clips(this: &style::geometry::Geometry<'_>, target: impl Into<style::Target>) => style::geometry::Clip;
    fn [] style::geometry::Geometry::hit_test(this: &style::geometry::Geometry<'_>, point: values::Point) -> Option<style::ElementId>;
    fn [] style::geometry::Geometry::hit_test_all(this: &style::geometry::Geometry<'_>, point: values::Point) -> Vec<style::ElementId>;
    fn [] style::geometry::Geometry::paint_order(this: &style::geometry::Geometry<'_>) -> Vec<style::Target>;
    fn [] style::geometry::Geometry::scrollable_overflow(this: &style::geometry::Geometry<'_>, scroller: Option<style::ElementId>) -> Option<values::Rect>;
    fn [] style::geometry::Geometry::reference_box(this: &style::geometry::Geometry<'_>, target: impl Into<style::Target>) -> Option<values::Rect>;
    fn [] style::geometry::Geometry::matrix(this: &style::geometry::Geometry<'_>, target: impl Into<style::Target>) -> values::Matrix;
    fn [] style::geometry::Geometry::resolved(this: &style::geometry::Geometry<'_>, target: impl Into<style::Target>, property: values::Property) -> Option<String>;
    fn [] style::geometry::Geometry::resource_matrix(this: &style::geometry::Geometry<'_>, resource: style::ElementId, referrer: style::ElementId) -> Option<values::Matrix>;
    fn [] style::geometry::Geometry::resource_ctm(this: &style::geometry::Geometry<'_>, resource: style::ElementId, referrer: style::ElementId) -> Option<values::Matrix>;
    fn [] style::geometry::Geometry::ctm(this: &style::geometry::Geometry<'_>, target: impl Into<style::Target>) -> values::Matrix;
    fn [] style::geometry::Geometry::box_ctm(this: &style::geometry::Geometry<'_>, target: impl Into<style::Target>) -> values::Matrix;
    fn [] style::geometry::Geometry::client_rect(this: &style::geometry::Geometry<'_>, target: impl Into<style::Target>) -> Option<values::Rect>;
    fn [] style::geometry::Geometry::map_point(this: &style::geometry::Geometry<'_>, point: values::Point, from: Option<style::Target>, to: Option<style::Target>) -> Option<values::Point>;
    fn [] style::geometry::Geometry::map_rect(this: &style::geometry::Geometry<'_>, rect: values::Rect, from: Option<style::Target>, to: Option<style::Target>) -> Option<values::Rect>;
    fn [] style::geometry::Geometry::is_displayed(this: &style::geometry::Geometry<'_>, target: impl Into<style::Target>) -> bool;
    fn [] style::geometry::Geometry::is_back_facing(this: &style::geometry::Geometry<'_>, target: impl Into<style::Target>) -> bool;
    fn [] style::geometry::Geometry::viewport_size(this: &style::geometry::Geometry<'_>, element: style::ElementId) -> values::Size;
    fn [] style::geometry::Geometry::svg_viewport(this: &style::geometry::Geometry<'_>, element: style::ElementId, outer: values::Size, user: Option<style::ElementId>) -> style::geometry::SvgViewport;
    fn [] style::geometry::Geometry::svg_ctm(this: &style::geometry::Geometry<'_>, element: style::ElementId) -> values::Matrix;
    fn ['a] style::geometry::Geometry::new(engine: &'a style::Engine, tree: &'a dyn style::Tree, boxes: &'a dyn style::geometry::Boxes) -> style::geometry::Geometry<'a>;
}

implements! { style::geometry::SvgViewport: Clone + Copy + PartialEq + Send + Sync + std::fmt::Debug }
calls! {
    fn [] style::geometry::SvgViewport::rect(this: &style::geometry::SvgViewport) -> values::Rect;
    fn [] style::geometry::SvgViewport::matrix(this: &style::geometry::SvgViewport) -> values::Matrix;
    fn [] style::geometry::SvgViewport::size(this: &style::geometry::SvgViewport) -> values::Size;
}

calls! {
    fn [] style::geometry::svg_length(text: &str, context: &values::Context, basis: f64) -> Option<f64>;
}

const _: &str = style::namespace::HTML;

const _: &str = style::namespace::SVG;

const _: &str = style::namespace::XLINK;

const _: &str = style::namespace::XML;

calls! {
    fn [] style::transform_attribute(local_name: &str) -> Option<&'static str>;
}
