//! Path data as a value: its commands as written, and how they combine.

use std::sync::{Arc, OnceLock};
use std::{array, fmt};

use kurbo::BezPath;

use super::{MeasuredPath, Pen, parse};
use crate::animation::{DISCRETE_FLIP, lerp};
use crate::serialize::{Css, ToCss, display_as_css, finite};
use crate::{Animate, ParseError, Point, Size};

/// A command, named by the letter of its absolute form.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[repr(u8)]
pub(crate) enum Verb {
    Move = b'M',
    Line = b'L',
    Horizontal = b'H',
    Vertical = b'V',
    Cubic = b'C',
    SmoothCubic = b'S',
    Quadratic = b'Q',
    SmoothQuadratic = b'T',
    Arc = b'A',
    Close = b'Z',
}

/// What an argument of a command stands for.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Parameter {
    X,
    Y,
    Number,
    Flag,
}

impl Verb {
    pub(super) fn from_letter(letter: u8) -> Option<Self> {
        use Verb::*;
        [
            Move,
            Line,
            Horizontal,
            Vertical,
            Cubic,
            SmoothCubic,
            Quadratic,
            SmoothQuadratic,
            Arc,
            Close,
        ]
        .into_iter()
        .find(|&verb| verb as u8 == letter.to_ascii_uppercase())
    }

    pub(super) fn parameters(self) -> &'static [Parameter] {
        use Parameter::*;
        match self {
            Self::Move | Self::Line | Self::SmoothQuadratic => &[X, Y],
            Self::Horizontal => &[X],
            Self::Vertical => &[Y],
            Self::Cubic => &[X, Y, X, Y, X, Y],
            Self::SmoothCubic | Self::Quadratic => &[X, Y, X, Y],
            Self::Arc => &[Number, Number, Number, Flag, Flag, X, Y],
            Self::Close => &[],
        }
    }
}

/// One command with its arguments. Those that it does not take are 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Segment {
    pub(crate) verb: Verb,
    pub(crate) is_relative: bool,
    pub(crate) arguments: [f64; 7],
}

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
        for Segment { verb, arguments: [a, b, c, d, e, f, g], .. } in self.absolute_segments() {
            let [first, second, third] = [(a, b), (c, d), (e, f)].map(Point::from);
            match verb {
                Verb::Move => pen.move_to(first),
                Verb::Line => pen.line_to(first),
                Verb::Horizontal => pen.line_to(Point::new(a, pen.current().y)),
                Verb::Vertical => pen.line_to(Point::new(pen.current().x, a)),
                Verb::Cubic => pen.cubic_to(Some(first), second, third),
                Verb::SmoothCubic => pen.cubic_to(None, first, second),
                Verb::Quadratic => pen.quadratic_to(Some(first), second),
                Verb::SmoothQuadratic => pen.quadratic_to(None, first),
                Verb::Arc => pen.arc_to(Size::new(a, b), c, d != 0.0, e != 0.0, Point::new(f, g)),
                Verb::Close => pen.close(),
            }
        }
        pen.finish()
    }

    /// The outline with its lengths, which are worked out once.
    pub fn measure(&self) -> &MeasuredPath {
        self.0.measured.get_or_init(|| MeasuredPath::new(&self.outline()))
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

impl ToCss for Segment {
    fn to_css(&self, css: &mut Css) {
        let letter = char::from(self.verb as u8);
        let letter = if self.is_relative { letter.to_ascii_lowercase() } else { letter };
        css.text(letter.encode_utf8(&mut [0]));
        for &argument in &self.arguments[..self.verb.parameters().len()] {
            css.text(" ").number(argument);
        }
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
