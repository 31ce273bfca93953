//! Every public item of `swivel-values` in the first release.

use swivel_values as values;

use values::cssparser as _;
use values::euclid as _;

implements! { values::Composite: Clone + Copy + Default + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::hash::Hash }
variants! { values::Composite;
    values::Composite::Replace,
    values::Composite::Add,
    values::Composite::Accumulate,
}

implements! { values::ComputedValue: Clone + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
variants! { values::ComputedValue;
    values::ComputedValue::Transform(_),
    values::ComputedValue::TransformOrigin(_),
    values::ComputedValue::TransformBox(_),
    values::ComputedValue::Translate(_),
    values::ComputedValue::Rotate(_),
    values::ComputedValue::Scale(_),
    values::ComputedValue::Perspective(_),
    values::ComputedValue::PerspectiveOrigin(_),
    values::ComputedValue::TransformStyle(_),
    values::ComputedValue::BackfaceVisibility(_),
    _,
}
implements! { values::SpecifiedValue: From<values::ComputedValue> }
const _: fn(values::computed::Transform) -> values::ComputedValue =
    values::ComputedValue::Transform;
const _: fn(values::computed::TransformOrigin) -> values::ComputedValue =
    values::ComputedValue::TransformOrigin;
const _: fn(values::computed::TransformBox) -> values::ComputedValue =
    values::ComputedValue::TransformBox;
const _: fn(Option<values::computed::Translate>) -> values::ComputedValue =
    values::ComputedValue::Translate;
const _: fn(Option<values::computed::Rotate>) -> values::ComputedValue =
    values::ComputedValue::Rotate;
const _: fn(Option<values::computed::Scale>) -> values::ComputedValue =
    values::ComputedValue::Scale;
const _: fn(Option<f64>) -> values::ComputedValue = values::ComputedValue::Perspective;
const _: fn(values::computed::Position) -> values::ComputedValue =
    values::ComputedValue::PerspectiveOrigin;
const _: fn(values::computed::TransformStyle) -> values::ComputedValue =
    values::ComputedValue::TransformStyle;
const _: fn(values::computed::BackfaceVisibility) -> values::ComputedValue =
    values::ComputedValue::BackfaceVisibility;
calls! {
    fn [] values::ComputedValue::composite(this: &values::ComputedValue, value: &values::ComputedValue, operation: values::Composite) -> values::ComputedValue;
    fn [] values::ComputedValue::initial(property: values::Property) -> values::ComputedValue;
    fn [] values::ComputedValue::property(this: &values::ComputedValue) -> values::Property;
    fn [] values::ComputedValue::for_transition(this: &values::ComputedValue) -> values::ComputedValue;
    fn [] values::ComputedValue::to_typed_om_string(this: &values::ComputedValue) -> String;
}

implements! { values::Context: Clone + Copy + Default + PartialEq + Send + Sync + std::fmt::Debug }
calls! {
    const [] values::Context::new(viewport: values::Size) -> values::Context;
    const [] values::Context::with_font(this: values::Context, font: values::FontMetrics) -> values::Context;
    const [] values::Context::with_root_font(this: values::Context, root_font: values::FontMetrics) -> values::Context;
    const [] values::Context::font(this: &values::Context) -> values::FontMetrics;
    const [] values::Context::viewport(this: &values::Context) -> values::Size;
}

implements! { values::Easing: Clone + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display + std::str::FromStr }
const _: values::Easing = values::Easing::LINEAR;
const _: values::Easing = values::Easing::EASE;
calls! {
    fn [] values::Easing::cubic_bezier(x1: f64, y1: f64, x2: f64, y2: f64) -> values::Easing;
    fn [] values::Easing::parse(input: &mut values::cssparser::Parser<'_>) -> Result<values::Easing, values::ParseError>;
    fn [] values::Easing::apply(this: &values::Easing, progress: f64, before_flag: bool) -> f64;
}

implements! { values::FontMetrics: Clone + Copy + Default + PartialEq + Send + Sync + std::fmt::Debug }
calls! {
    const [] values::FontMetrics::new(font_size: f64) -> values::FontMetrics;
    const [] values::FontMetrics::size(this: &values::FontMetrics) -> f64;
    const [] values::FontMetrics::with_x_height(this: values::FontMetrics, x_height: f64) -> values::FontMetrics;
    const [] values::FontMetrics::with_zero_advance(this: values::FontMetrics, zero_advance: f64) -> values::FontMetrics;
    const [] values::FontMetrics::with_cap_height(this: values::FontMetrics, cap_height: f64) -> values::FontMetrics;
    const [] values::FontMetrics::with_ideograph_advance(this: values::FontMetrics, ideograph_advance: f64) -> values::FontMetrics;
    const [] values::FontMetrics::with_line_height(this: values::FontMetrics, line_height: f64) -> values::FontMetrics;
}

implements! { values::Interpolation: Clone + Send + Sync + std::fmt::Debug }
calls! {
    fn [] values::Interpolation::new(from: &values::ComputedValue, to: &values::ComputedValue) -> values::Interpolation;
    fn [] values::Interpolation::is_discrete(this: &values::Interpolation) -> bool;
    fn [] values::Interpolation::sample(this: &values::Interpolation, progress: f64) -> values::ComputedValue;
    fn [] values::Interpolation::sample_into(this: &values::Interpolation, progress: f64, transforms: &mut values::Transforms) -> ();
    fn [] values::Interpolation::matrix(this: &values::Interpolation, progress: f64, reference_box: values::Size) -> values::Matrix;
}

implements! { values::Matrix: Clone + Copy + Default + From<values::euclid::Transform3D<f64, values::euclid::UnknownUnit, values::euclid::UnknownUnit>> + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display + std::ops::Mul }
const _: values::Matrix = values::Matrix::IDENTITY;
implements! { values::computed::Transform: From<values::Matrix> }
implements! { values::euclid::default::Transform3D<f64>: From<values::Matrix> }
calls! {
    fn [] values::Matrix::map_point(this: &values::Matrix, point: values::Point) -> Option<values::Point>;
    fn [] values::Matrix::unmap_point(this: &values::Matrix, point: values::Point) -> Option<values::Point>;
    fn [] values::Matrix::map_rect(this: &values::Matrix, rect: values::Rect) -> Option<values::Rect>;
    fn [] values::Matrix::unmap_rect(this: &values::Matrix, rect: values::Rect) -> Option<values::Rect>;
    const [] values::Matrix::from_2d(arg0: [f64; 6]) -> values::Matrix;
    fn [] values::Matrix::from_3d(values: [f64; 16]) -> values::Matrix;
    const [] values::Matrix::translation(x: f64, y: f64, z: f64) -> values::Matrix;
    const [] values::Matrix::scaling(x: f64, y: f64, z: f64) -> values::Matrix;
    fn [] values::Matrix::is_2d(this: &values::Matrix) -> bool;
    const [] values::Matrix::to_2d(this: &values::Matrix) -> [f64; 6];
    fn [] values::Matrix::to_3d(this: &values::Matrix) -> [f64; 16];
    fn [] values::Matrix::inverse(this: &values::Matrix) -> Option<values::Matrix>;
    fn [] values::Matrix::flatten(this: &values::Matrix) -> values::Matrix;
    fn [] values::Matrix::is_back_facing(this: &values::Matrix) -> bool;
}

implements! { values::ParseError: Clone + Eq + From<values::cssparser::BasicParseError> + From<values::cssparser::ParseError<values::ParseError>> + PartialEq + Send + Sync + std::error::Error + std::fmt::Debug + std::fmt::Display }
implements! { values::cssparser::ParseError<values::ParseError>: From<values::ParseError> }
calls! {
    fn [] values::ParseError::new(message: impl Into<std::borrow::Cow<'static, str>>, location: values::cssparser::SourceLocation) -> values::ParseError;
    fn [] values::ParseError::or_at(this: values::ParseError, location: values::cssparser::SourceLocation) -> values::ParseError;
    fn [] values::ParseError::message(this: &values::ParseError) -> &str;
    fn [] values::ParseError::line(this: &values::ParseError) -> u32;
    fn [] values::ParseError::column(this: &values::ParseError) -> u32;
}

const _: fn(values::Point) -> values::euclid::default::Point2D<f64> = |same| same;

implements! { values::Property: Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + std::fmt::Debug + std::fmt::Display + std::hash::Hash }
variants! { values::Property;
    values::Property::Transform,
    values::Property::TransformOrigin,
    values::Property::TransformBox,
    values::Property::Translate,
    values::Property::Rotate,
    values::Property::Scale,
    values::Property::Perspective,
    values::Property::PerspectiveOrigin,
    values::Property::TransformStyle,
    values::Property::BackfaceVisibility,
    _,
}
const _: &'static [values::Property] = values::Property::ALL;
calls! {
    fn [] values::Property::from_name(name: &str) -> Option<values::Property>;
    fn [] values::Property::name(this: values::Property) -> &'static str;
}

const _: fn(values::Rect) -> values::euclid::default::Rect<f64> = |same| same;

const _: fn(values::Size) -> values::euclid::default::Size2D<f64> = |same| same;

implements! { values::SpecifiedValue: Clone + From<&'static values::svg::TransformList> + From<values::ComputedValue> + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
calls! {
    fn [] values::SpecifiedValue::parse(property: values::Property, input: &mut values::cssparser::Parser<'_>) -> Result<values::SpecifiedValue, values::ParseError>;
    fn [] values::SpecifiedValue::parse_prefixed(property: values::Property, input: &mut values::cssparser::Parser<'_>) -> Result<values::SpecifiedValue, values::ParseError>;
    fn [] values::SpecifiedValue::parse_str(property: values::Property, text: &str) -> Result<values::SpecifiedValue, values::ParseError>;
    fn [] values::SpecifiedValue::parse_attribute(property: values::Property, text: &str) -> Result<values::SpecifiedValue, values::ParseError>;
    fn [] values::SpecifiedValue::property(this: &values::SpecifiedValue) -> values::Property;
    fn [] values::SpecifiedValue::compute(this: &values::SpecifiedValue, context: &values::Context) -> values::ComputedValue;
}

implements! { values::Step: Clone + PartialEq + Send + Sync + std::fmt::Debug }
calls! {
    fn [] values::Step::property(this: &values::Step) -> values::Property;
    fn [] values::Step::text(this: &values::Step) -> &str;
    fn [] values::Step::matrix(this: &values::Step) -> values::Matrix;
}

implements! { values::Transforms: Clone + Default + PartialEq + Send + Sync + std::fmt::Debug }
calls! {
    fn [] values::Transforms::steps(this: &values::Transforms, reference_box: values::Rect) -> Vec<values::Step>;
    fn [] values::Transforms::get(this: &values::Transforms, property: values::Property) -> values::ComputedValue;
    fn [] values::Transforms::set(this: &mut values::Transforms, value: values::ComputedValue) -> ();
    fn [] values::Transforms::transform(this: &values::Transforms) -> &values::computed::Transform;
    fn [] values::Transforms::transform_origin(this: &values::Transforms) -> &values::computed::TransformOrigin;
    fn [] values::Transforms::transform_box(this: &values::Transforms) -> values::computed::TransformBox;
    fn [] values::Transforms::translate(this: &values::Transforms) -> Option<&values::computed::Translate>;
    fn [] values::Transforms::rotate(this: &values::Transforms) -> Option<values::computed::Rotate>;
    fn [] values::Transforms::scale(this: &values::Transforms) -> Option<values::computed::Scale>;
    fn [] values::Transforms::perspective(this: &values::Transforms) -> Option<f64>;
    fn [] values::Transforms::perspective_origin(this: &values::Transforms) -> &values::computed::Position;
    fn [] values::Transforms::transform_style(this: &values::Transforms) -> values::computed::TransformStyle;
    fn [] values::Transforms::backface_visibility(this: &values::Transforms) -> values::computed::BackfaceVisibility;
    fn [] values::Transforms::is_none(this: &values::Transforms, property: values::Property) -> bool;
    fn [] values::Transforms::is_transformed(this: &values::Transforms) -> bool;
    fn [] values::Transforms::depends_on_box(this: &values::Transforms) -> bool;
    fn [] values::Transforms::resolves_against_box(this: &values::Transforms, property: values::Property) -> bool;
    fn [] values::Transforms::matrix(this: &values::Transforms, reference_box: values::Rect) -> values::Matrix;
    fn [] values::Transforms::perspective_matrix(this: &values::Transforms, reference_box: values::Rect) -> Option<values::Matrix>;
    fn [] values::Transforms::resolved(this: &values::Transforms, property: values::Property, reference_box: Option<values::Size>) -> String;
}

implements! { values::computed::BackfaceVisibility: Clone + Copy + Default + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display + std::hash::Hash }
variants! { values::computed::BackfaceVisibility;
    values::computed::BackfaceVisibility::Visible,
    values::computed::BackfaceVisibility::Hidden,
}

implements! { values::computed::LengthPercentage: Clone + Default + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
const _: values::computed::LengthPercentage = values::computed::LengthPercentage::ZERO;
calls! {
    fn [] values::computed::LengthPercentage::px(px: f64) -> values::computed::LengthPercentage;
    fn [] values::computed::LengthPercentage::percent(percent: f64) -> values::computed::LengthPercentage;
    fn [] values::computed::LengthPercentage::resolve(this: &values::computed::LengthPercentage, basis: f64) -> f64;
    fn [] values::computed::LengthPercentage::has_percentage(this: &values::computed::LengthPercentage) -> bool;
}

implements! { values::computed::Position: Clone + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
calls! {
    const [] values::computed::Position::new(x: values::computed::LengthPercentage, y: values::computed::LengthPercentage) -> values::computed::Position;
    fn [] values::computed::Position::x(this: &values::computed::Position) -> &values::computed::LengthPercentage;
    fn [] values::computed::Position::y(this: &values::computed::Position) -> &values::computed::LengthPercentage;
    fn [] values::computed::Position::resolve(this: &values::computed::Position, reference_box: values::Rect) -> values::Point;
}

implements! { values::computed::Rotate: Clone + Copy + Default + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
calls! {
    fn [] values::computed::Rotate::axis(this: &values::computed::Rotate) -> [f64; 3];
    fn [] values::computed::Rotate::degrees(this: &values::computed::Rotate) -> f64;
}

implements! { values::computed::Scale: Clone + Copy + Default + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
calls! {
    fn [] values::computed::Scale::factors(this: &values::computed::Scale) -> [f64; 3];
}

implements! { values::computed::Transform: Clone + Default + From<&'static values::svg::TransformList> + From<values::Matrix> + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
calls! {
    fn [] values::computed::Transform::is_none(this: &values::computed::Transform) -> bool;
    fn [] values::computed::Transform::depends_on_box(this: &values::computed::Transform) -> bool;
    fn [] values::computed::Transform::matrix(this: &values::computed::Transform, reference_box: values::Size) -> values::Matrix;
}

implements! { values::computed::TransformBox: Clone + Copy + Default + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display + std::hash::Hash }
variants! { values::computed::TransformBox;
    values::computed::TransformBox::ContentBox,
    values::computed::TransformBox::BorderBox,
    values::computed::TransformBox::FillBox,
    values::computed::TransformBox::StrokeBox,
    values::computed::TransformBox::ViewBox,
}

implements! { values::computed::TransformOrigin: Clone + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
calls! {
    fn [] values::computed::TransformOrigin::new(position: values::computed::Position, z: f64) -> values::computed::TransformOrigin;
    fn [] values::computed::TransformOrigin::position(this: &values::computed::TransformOrigin) -> &values::computed::Position;
    fn [] values::computed::TransformOrigin::z(this: &values::computed::TransformOrigin) -> f64;
}

implements! { values::computed::TransformStyle: Clone + Copy + Default + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display + std::hash::Hash }
variants! { values::computed::TransformStyle;
    values::computed::TransformStyle::Flat,
    values::computed::TransformStyle::Preserve3d,
}

implements! { values::computed::Translate: Clone + Default + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
calls! {
    fn [] values::computed::Translate::x(this: &values::computed::Translate) -> &values::computed::LengthPercentage;
    fn [] values::computed::Translate::y(this: &values::computed::Translate) -> &values::computed::LengthPercentage;
    fn [] values::computed::Translate::z(this: &values::computed::Translate) -> f64;
}

implements! { values::specified::Angle: Clone + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
calls! {
    fn [] values::specified::Angle::parse(input: &mut values::cssparser::Parser<'_>) -> Result<values::specified::Angle, values::ParseError>;
    fn [] values::specified::Angle::compute(this: &values::specified::Angle, context: &values::Context) -> f64;
}

implements! { values::specified::Length: Clone + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
calls! {
    fn [] values::specified::Length::parse(input: &mut values::cssparser::Parser<'_>) -> Result<values::specified::Length, values::ParseError>;
    fn [] values::specified::Length::parse_non_negative(input: &mut values::cssparser::Parser<'_>) -> Result<values::specified::Length, values::ParseError>;
    fn [] values::specified::Length::px(px: f64) -> values::specified::Length;
    fn [] values::specified::Length::compute(this: &values::specified::Length, context: &values::Context) -> f64;
}

implements! { values::specified::LengthPercentage: Clone + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
calls! {
    fn [] values::specified::LengthPercentage::parse(input: &mut values::cssparser::Parser<'_>) -> Result<values::specified::LengthPercentage, values::ParseError>;
    fn [] values::specified::LengthPercentage::parse_non_negative(input: &mut values::cssparser::Parser<'_>) -> Result<values::specified::LengthPercentage, values::ParseError>;
    fn [] values::specified::LengthPercentage::px(px: f64) -> values::specified::LengthPercentage;
    fn [] values::specified::LengthPercentage::percent(percent: f64) -> values::specified::LengthPercentage;
    fn [] values::specified::LengthPercentage::compute(this: &values::specified::LengthPercentage, context: &values::Context) -> values::computed::LengthPercentage;
}

implements! { values::specified::Number: Clone + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
calls! {
    fn [] values::specified::Number::parse(input: &mut values::cssparser::Parser<'_>) -> Result<values::specified::Number, values::ParseError>;
    fn [] values::specified::Number::parse_non_negative(input: &mut values::cssparser::Parser<'_>) -> Result<values::specified::Number, values::ParseError>;
    fn [] values::specified::Number::parse_integer(input: &mut values::cssparser::Parser<'_>) -> Result<values::specified::Number, values::ParseError>;
    fn [] values::specified::Number::parse_or_percentage(input: &mut values::cssparser::Parser<'_>) -> Result<values::specified::Number, values::ParseError>;
    fn [] values::specified::Number::compute(this: &values::specified::Number, context: &values::Context) -> f64;
}

implements! { values::specified::Time: Clone + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
calls! {
    fn [] values::specified::Time::parse(input: &mut values::cssparser::Parser<'_>) -> Result<values::specified::Time, values::ParseError>;
    fn [] values::specified::Time::parse_non_negative(input: &mut values::cssparser::Parser<'_>) -> Result<values::specified::Time, values::ParseError>;
    fn [] values::specified::Time::seconds(seconds: f64) -> values::specified::Time;
    fn [] values::specified::Time::compute(this: &values::specified::Time, context: &values::Context) -> f64;
}

implements! { values::svg::Transform: Clone + Copy + Default + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
implements! { values::svg::TransformList: FromIterator<values::svg::Transform> }
calls! {
    fn [] values::svg::Transform::from_matrix(matrix: values::Matrix) -> values::svg::Transform;
    fn [] values::svg::Transform::translate(x: f64, y: f64) -> values::svg::Transform;
    fn [] values::svg::Transform::scale(x: f64, y: f64) -> values::svg::Transform;
    fn [] values::svg::Transform::rotate(degrees: f64, x: f64, y: f64) -> values::svg::Transform;
    fn [] values::svg::Transform::skew_x(degrees: f64) -> values::svg::Transform;
    fn [] values::svg::Transform::skew_y(degrees: f64) -> values::svg::Transform;
    fn [] values::svg::Transform::kind(this: &values::svg::Transform) -> values::svg::TransformKind;
    fn [] values::svg::Transform::angle(this: &values::svg::Transform) -> f64;
    fn [] values::svg::Transform::center(this: &values::svg::Transform) -> values::Point;
    fn [] values::svg::Transform::matrix(this: &values::svg::Transform) -> values::Matrix;
}

implements! { values::svg::TransformKind: Clone + Copy + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::hash::Hash }
variants! { values::svg::TransformKind;
    values::svg::TransformKind::Matrix,
    values::svg::TransformKind::Translate,
    values::svg::TransformKind::Scale,
    values::svg::TransformKind::Rotate,
    values::svg::TransformKind::SkewX,
    values::svg::TransformKind::SkewY,
}

implements! { values::svg::TransformList: Clone + Default + FromIterator<values::svg::Transform> + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display + std::ops::Deref + std::ops::DerefMut }
implements! { values::SpecifiedValue: From<&'static values::svg::TransformList> }
implements! { values::computed::Transform: From<&'static values::svg::TransformList> }
calls! {
    fn [] values::svg::TransformList::parse(text: &str) -> Result<values::svg::TransformList, values::ParseError>;
    fn [] values::svg::TransformList::from_computed(transform: &values::computed::Transform, reference_box: values::Size) -> values::svg::TransformList;
    fn [] values::svg::TransformList::clear(this: &mut values::svg::TransformList) -> ();
    fn [] values::svg::TransformList::initialize(this: &mut values::svg::TransformList, item: values::svg::Transform) -> ();
    fn [] values::svg::TransformList::push(this: &mut values::svg::TransformList, item: values::svg::Transform) -> ();
    fn [] values::svg::TransformList::insert(this: &mut values::svg::TransformList, index: usize, item: values::svg::Transform) -> usize;
    fn [] values::svg::TransformList::replace(this: &mut values::svg::TransformList, index: usize, item: values::svg::Transform) -> Option<values::svg::Transform>;
    fn [] values::svg::TransformList::remove(this: &mut values::svg::TransformList, index: usize) -> Option<values::svg::Transform>;
    fn [] values::svg::TransformList::consolidate(this: &mut values::svg::TransformList) -> Option<values::svg::Transform>;
    fn [] values::svg::TransformList::matrix(this: &values::svg::TransformList) -> values::Matrix;
}
