//! [`animateMotion`](https://svgwg.org/specs/animations/#AnimateMotionElement).
//!
//! Every form becomes a path and a list of stops along it, each a share of its length. The animation
//! function runs through the stops as through any numbers. Shares become points only in geometry,
//! since the shape that an `mpath` names is the host's to outline.

use std::sync::Arc;

use swivel_values::svg::{MeasuredPath, PathData, PathPoint};
use swivel_values::{Context, Point, specified};

use super::attributes::{Attributes, Ignored, Item};
use super::effect::Effect;
use super::function::{Form, Function};
use super::pacing::{Mode, Pacing, fractions};
use super::{Sandwich, Tag};
use crate::syntax::parse_text;
use crate::{DiagnosticKind, ElementId};

/// What is travelled along.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum MotionPath {
    Data(PathData),
    Shape(ElementId),
}

#[derive(Debug)]
pub(super) struct MotionEffect {
    path: MotionPath,
    stops: Vec<f64>,
    rotate: Rotate,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Rotate {
    follows_path: bool,
    degrees: f64,
}

/// One `animateMotion` at one moment.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MotionSample {
    pub(crate) path: MotionPath,
    share: f64,
    rotate: Rotate,
    /// The last stop, and how many iterations have accumulated it.
    accumulated: (f64, f64),
}

/// The samples that add up to an element's motion, from the bottom to the top.
pub(crate) type MotionSamples = Arc<Vec<MotionSample>>;

impl MotionSample {
    /// `path` is the outline of [`Self::path`].
    pub(crate) fn place(&self, path: &MeasuredPath) -> PathPoint {
        let at = |share: f64| path.at(share * path.length());
        let (place, (last_stop, count)) = (at(self.share), self.accumulated);
        let shift = if count > 0.0 { at(last_stop).point() * count } else { Point::zero() };
        let heading = if self.rotate.follows_path { place.degrees() } else { 0.0 };
        PathPoint::new(place.point() + shift.to_vector(), heading + self.rotate.degrees)
    }
}

impl MotionEffect {
    /// `mpath` is the shape that a child names, which takes precedence over the attributes.
    pub(super) fn read(
        attributes: &mut Attributes,
        mpath: Option<ElementId>,
    ) -> Result<(Function, Self), Ignored> {
        let (form, path) = match (mpath, attributes.get("path").filter(|it| !it.text.is_empty())) {
            (Some(shape), _) => (Form::List, MotionPath::Shape(shape)),
            (None, Some(item)) => (Form::List, MotionPath::Data(path_data(attributes, item)?)),
            (None, None) => polyline(attributes)?,
        };
        let mode = Mode::read(attributes)?.unwrap_or(Mode::Paced);
        let (stops, mode) = match attributes.items("keyPoints") {
            Some(_) if attributes.get("keyTimes").is_none() => {
                return Err(attributes.reject("keyPoints", "`keyPoints` needs `keyTimes`"));
            }
            Some(items) => {
                let share = |text: &str| fractions(text).map(|[share]| share);
                let stops = attributes.parse_all(&items, "a number from 0 to 1", share)?;
                // Motion is paced by default, which would ignore `keyTimes`. With `keyPoints` they
                // count all the same, as in Chromium.
                (stops, if mode == Mode::Paced { Mode::Linear } else { mode })
            }
            None if mode == Mode::Paced => (vec![0.0, 1.0], mode),
            None => (vertices(attributes, &path), mode),
        };
        let pacing = Pacing::with_mode(attributes, mode, &vec![1.0; stops.len() - 1])?;
        let function = Function::with_pacing(attributes, form, pacing, true)?;
        Ok((function, Self { path, stops, rotate: Rotate::read(attributes) }))
    }
}

fn path_data(attributes: &mut Attributes, item: Item) -> Result<PathData, Ignored> {
    match PathData::parse_attribute(item.text) {
        (data, _) if data.is_empty() => Err(attributes.reject_item(item, "path data")),
        (data, error) => {
            if let Some(error) = error {
                let message = format!("ignored the rest of the path: {error}");
                attributes.report(DiagnosticKind::Invalid, item, message);
            }
            Ok(data)
        }
    }
}

/// The straight lines through `values`, or `from`, `to` and `by`.
fn polyline(attributes: &mut Attributes) -> Result<(Form, MotionPath), Ignored> {
    if ["values", "to", "by"].iter().all(|name| attributes.get(name).is_none()) {
        return Err(
            attributes.reject("path", "it has none of `path`, `mpath`, `values`, `to` and `by`")
        );
    }
    let (form, items) = Form::read(attributes, Tag::AnimateMotion)?;
    let mut points = attributes.parse_all(&items, "two numbers", point)?;
    match form {
        Form::List => {}
        Form::FromBy => points[1] = points[0] + points[1].to_vector(),
        // In browsers `to` also starts from zero, and not from the motion beneath it.
        Form::By | Form::To => points.insert(0, Point::zero()),
    }
    Ok((form, MotionPath::Data(PathData::polyline(points))))
}

fn point(text: &str) -> Option<Point> {
    let (data, error) = PathData::parse_attribute(&format!("M{}", text.replace("px", " ")));
    (error.is_none() && data.vertex_distances().len() == 1).then(|| data.measure().at(0.0).point())
}

/// Without `keyPoints`, the ends of the path's commands are its values. With just two `keyTimes`
/// they are the ends of the whole path, as in Chromium.
fn vertices(attributes: &Attributes, path: &MotionPath) -> Vec<f64> {
    let data = match path {
        _ if attributes.items("keyTimes").is_some_and(|times| times.len() == 2) => None,
        MotionPath::Data(data) => Some(data.clone()),
        MotionPath::Shape(shape) => {
            attributes.tree.attribute(*shape, "d").map(|text| PathData::parse_attribute(text).0)
        }
    };
    let distances = data.map_or(vec![0.0, 1.0], |data| data.vertex_distances());
    let length = distances[distances.len() - 1].max(f64::MIN_POSITIVE);
    distances.iter().map(|distance| distance / length).collect()
}

impl Rotate {
    fn read(attributes: &mut Attributes) -> Self {
        let parse = |text: &str| {
            let angle = || parse_text(text, specified::Angle::parse).ok();
            let number = || parse_text(text, specified::Number::parse).ok();
            let context = &Context::default();
            let degrees = match text {
                "auto" => 0.0,
                "auto-reverse" => 180.0,
                _ => number()
                    .map(|it| it.compute(context))
                    .or(angle().map(|it| it.compute(context)))?,
            };
            Some(Self { follows_path: text.starts_with("auto"), degrees })
        };
        let expected = "auto, auto-reverse or an angle";
        let item = attributes.get("rotate");
        item.and_then(|item| attributes.parse_or_skip(item, expected, parse)).unwrap_or_default()
    }
}

impl Sandwich<'_> {
    /// `None` if no `animateMotion` has an effect.
    pub(crate) fn motion(&self) -> Option<MotionSamples> {
        let mut samples = Vec::new();
        for (animation, position) in &self.0 {
            let Effect::Motion(effect) = &animation.effect else { continue };
            let MotionEffect { path, stops, rotate } = &**effect;
            let function = &animation.function;
            let share = match function.locate(*position) {
                (index, None) => stops[index],
                (index, Some(way)) => stops[index] + (stops[index + 1] - stops[index]) * way,
            };
            if !function.is_additive {
                samples.clear();
            }
            let accumulated = (stops[stops.len() - 1], function.accumulated_iterations(*position));
            samples.push(MotionSample { path: path.clone(), share, rotate: *rotate, accumulated });
        }
        (!samples.is_empty()).then(|| Arc::new(samples))
    }
}
