//! Path data as a value: its commands as written, and how they combine.

use std::sync::{Arc, OnceLock};
use std::{array, fmt};

use kurbo::BezPath;

use super::segment::Parameter;
use super::{MeasuredPath, Pen, Segment, Verb, parse};
use crate::animation::{DISCRETE_FLIP, lerp};
use crate::serialize::{Css, ToCss, display_as_css, finite};
use crate::{Animate, ParseError, Point};

/// The value of the `d` attribute, and the argument of `path()`. Cloning shares it.
///
/// ```
/// use swivel_values::svg::PathData;
/// use swivel_values::{Animate, Point};
///
/// let corner = PathData::parse("m10,10h30v40")?;
/// assert_eq!(corner.to_absolute().to_string(), "M 10 10 H 40 V 50");
/// assert_eq!(corner.measure().length(), 70.0);
/// assert_eq!(corner.measure().at(50.0).point(), Point::new(40.0, 30.0));
///
/// let halfway = corner.interpolate(&PathData::parse("M0 0H0V0")?, 0.5);
/// assert_eq!(halfway.unwrap().to_string(), "M 5 5 H 20 V 25");
/// # Ok::<(), swivel_values::ParseError>(())
/// ```
#[derive(Clone, Default)]
pub struct PathData(Arc<Shared>);

#[derive(Default)]
struct Shared {
    segments: Vec<Segment>,
    /// An element that travels along the path asks for this in every frame.
    measured: OnceLock<MeasuredPath>,
}

impl PathData {
    fn new(segments: Vec<Segment>) -> Self {
        Self(Arc::new(Shared { segments, measured: OnceLock::new() }))
    }

    /// Parses all of `text`, as CSS does. It may be empty.
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        let (data, error) = Self::parse_attribute(text);
        error.map_or(Ok(data), Err)
    }

    /// Parses an attribute, which counts up to its first error.
    ///
    /// <https://svgwg.org/svg2-draft/paths.html#PathDataErrorHandling>
    pub fn parse_attribute(text: &str) -> (Self, Option<ParseError>) {
        let mut segments = Vec::new();
        let error = parse::parse_into(text, &mut segments).err();
        (Self::new(segments), error)
    }

    /// Straight lines from each point to the next.
    pub fn polyline(points: impl IntoIterator<Item = Point>) -> Self {
        let segments = points.into_iter().enumerate().map(|(index, point)| Segment {
            verb: if index == 0 { Verb::Move } else { Verb::Line },
            is_relative: false,
            arguments: [finite(point.x), finite(point.y), 0.0, 0.0, 0.0, 0.0, 0.0],
        });
        Self::new(segments.collect())
    }

    /// Whether there is no command at all.
    pub fn is_empty(&self) -> bool {
        self.segments().is_empty()
    }

    /// The same path with absolute commands only, as `getComputedStyle` writes it.
    #[must_use]
    pub fn to_absolute(&self) -> Self {
        Self::new(self.absolute_segments().collect())
    }

    /// The outline, with arcs as cubic curves.
    pub fn outline(&self) -> BezPath {
        let mut pen = Pen::default();
        self.absolute_segments().for_each(|segment| segment.draw(&mut pen));
        pen.finish()
    }

    /// The outline with its lengths, which are worked out once.
    pub fn measure(&self) -> &MeasuredPath {
        self.0.measured.get_or_init(|| MeasuredPath::new(&self.outline()))
    }

    /// How far along the path its start and the end of each command but a move lie.
    pub fn vertex_distances(&self) -> Vec<f64> {
        let (mut pen, mut distance) = (Pen::default(), 0.0);
        let ends = self.absolute_segments().filter_map(|segment| {
            let step = pen.trace(|pen| segment.draw(pen));
            (segment.verb != Verb::Move).then(|| {
                distance += MeasuredPath::new(&step).length();
                distance
            })
        });
        std::iter::once(0.0).chain(ends).collect()
    }

    pub(crate) fn segments(&self) -> &[Segment] {
        &self.0.segments
    }

    fn absolute_segments(&self) -> impl Iterator<Item = Segment> {
        let (mut current, mut start) = ([0.0; 2], [0.0; 2]);
        self.segments().iter().map(move |&Segment { verb, is_relative, mut arguments }| {
            let base = if is_relative { current } else { [0.0; 2] };
            for (argument, parameter) in arguments.iter_mut().zip(verb.parameters()) {
                let axis = match parameter {
                    Parameter::X => 0,
                    Parameter::Y => 1,
                    Parameter::Number | Parameter::Flag => continue,
                };
                *argument += base[axis];
                current[axis] = *argument;
            }
            match verb {
                Verb::Move => start = current,
                Verb::Close => current = start,
                _ => {}
            }
            Segment { verb, is_relative: false, arguments }
        })
    }

    /// Combines two paths argument by argument, if they have the same commands.
    fn zip(
        &self,
        other: &Self,
        number: impl Fn(f64, f64) -> f64,
        flag: impl Fn(f64, f64) -> f64,
    ) -> Option<Self> {
        if self.segments().len() != other.segments().len() {
            return None;
        }
        let combine = |(a, b): (Segment, Segment)| {
            let arguments = array::from_fn(|index| match a.verb.parameters().get(index) {
                Some(Parameter::Flag) => flag(a.arguments[index], b.arguments[index]),
                _ => finite(number(a.arguments[index], b.arguments[index])),
            });
            (a.verb == b.verb).then_some(Segment { arguments, ..a })
        };
        let pairs = self.absolute_segments().zip(other.absolute_segments());
        pairs.map(combine).collect::<Option<_>>().map(Self::new)
    }
}

/// <https://svgwg.org/svg2-draft/paths.html#TheDProperty>
impl Animate for PathData {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        let flip = |from, to| if progress < DISCRETE_FLIP { from } else { to };
        self.zip(to, |from, to| lerp(from, to, progress), flip)
    }

    fn add(&self, value: &Self) -> Option<Self> {
        self.zip(value, |underlying, value| underlying + value, f64::max)
    }
}

impl PartialEq for PathData {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.segments() == other.segments()
    }
}

impl ToCss for PathData {
    fn to_css(&self, css: &mut Css) {
        css.list(self.segments(), " ");
    }
}

display_as_css!(PathData);

impl fmt::Debug for PathData {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PathData").field(&self.to_css_string()).finish()
    }
}
