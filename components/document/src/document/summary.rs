//! What a browser reports about an element, and which of it rests on estimates.

use swivel_style::Target;
use swivel_style::geometry::{Boxes, Geometry};
use swivel_values::{Matrix, Property, Rect};

use super::Styled;
use super::boxes::HostBoxes;
use crate::layout::Guess;

/// One of the facts in a [`Summary`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Field {
    /// [`Summary::resolved`] for this property.
    Resolved(Property),
    /// [`Summary::matrix`]
    Matrix,
    /// [`Summary::ctm`]
    Ctm,
    /// [`Summary::fill_box`]
    FillBox,
    /// [`Summary::client_rect`]
    ClientRect,
}

impl Field {
    fn all() -> impl Iterator<Item = Self> {
        let properties = Property::ALL.iter().copied().map(Self::Resolved);
        properties.chain([Self::Matrix, Self::Ctm, Self::FillBox, Self::ClientRect])
    }

    /// The name of the property, or of the method.
    pub fn name(self) -> &'static str {
        match self {
            Self::Resolved(property) => property.name(),
            Self::Matrix => "matrix",
            Self::Ctm => "ctm",
            Self::FillBox => "fill_box",
            Self::ClientRect => "client_rect",
        }
    }
}

/// The answers about one element that depend on its box.
#[derive(Clone, Debug, PartialEq)]
pub struct Summary {
    resolved: Vec<String>,
    matrix: Matrix,
    ctm: Matrix,
    fill_box: Option<Rect>,
    client_rect: Rect,
    approximate: Vec<Field>,
}

impl Summary {
    /// What `getComputedStyle` gives.
    pub fn resolved(&self, property: Property) -> &str {
        &self.resolved[property as usize]
    }

    /// The element's own transformation matrix, origin included.
    pub fn matrix(&self) -> Matrix {
        self.matrix
    }

    /// From the element's local space to the viewport; for SVG, what `getScreenCTM()` gives.
    pub fn ctm(&self) -> Matrix {
        self.ctm
    }

    /// What `getBBox()` gives, for the SVG elements that have it.
    pub fn fill_box(&self) -> Option<Rect> {
        self.fill_box
    }

    /// What `getBoundingClientRect()` gives, which is all zeros for an element without a box.
    pub fn client_rect(&self) -> Rect {
        self.client_rect
    }

    /// The facts that rest on a size or position that could only be estimated, such as that of text.
    pub fn approximate(&self) -> &[Field] {
        &self.approximate
    }

    fn differs(&self, other: &Self, field: Field) -> bool {
        let numbers = |rect: Rect| [rect.origin.x, rect.origin.y, rect.width(), rect.height()];
        let rects_differ = |a, b| numbers_differ(numbers(a), numbers(b));
        match field {
            Field::Resolved(property) => self.resolved(property) != other.resolved(property),
            Field::Matrix => numbers_differ(self.matrix.to_3d(), other.matrix.to_3d()),
            Field::Ctm => numbers_differ(self.ctm.to_3d(), other.ctm.to_3d()),
            Field::FillBox => {
                rects_differ(self.fill_box.unwrap_or_default(), other.fill_box.unwrap_or_default())
            }
            Field::ClientRect => rects_differ(self.client_rect, other.client_rect),
        }
    }
}

/// An estimate that cancels out, as the origin of a translation does, leaves only rounding behind.
fn numbers_differ<const N: usize>(a: [f64; N], b: [f64; N]) -> bool {
    const ROUNDING: f64 = 1e-9;
    a.into_iter().zip(b).any(|(a, b)| (a - b).abs() > ROUNDING * a.abs().max(1.0))
}

/// Makes [`Summary`]s, and remembers what elements share, such as their ancestors' matrices.
pub struct Summarizer<'a> {
    likely: Gauge<'a>,
    /// Under the extreme guesses about fonts and images. What changes there is approximate.
    extremes: [Gauge<'a>; Guess::BOUNDS.len()],
}

impl<'a> Summarizer<'a> {
    pub(super) fn new(styled: &'a Styled<'a>) -> Self {
        let gauge =
            |boxes| Gauge { boxes, geometry: Geometry::new(styled.engine(), styled.dom(), boxes) };
        Self { likely: gauge(&styled.boxes), extremes: styled.extreme_boxes.each_ref().map(gauge) }
    }

    /// `None` for an element that is not in the document.
    pub fn summarize(&self, target: impl Into<Target>) -> Option<Summary> {
        let target = target.into();
        let mut summary = self.likely.measure(target)?;
        if self.likely.boxes.has_guessed() {
            let extremes = self.extremes.each_ref().map(|gauge| gauge.measure(target));
            let varies = |&field: &Field| {
                extremes.iter().flatten().any(|other| summary.differs(other, field))
            };
            summary.approximate = Field::all().filter(varies).collect();
        }
        Some(summary)
    }
}

struct Gauge<'a> {
    boxes: &'a HostBoxes<'a>,
    geometry: Geometry<'a>,
}

impl Gauge<'_> {
    fn measure(&self, target: Target) -> Option<Summary> {
        let Self { boxes, geometry } = self;
        Some(Summary {
            resolved: Property::ALL
                .iter()
                .map(|&property| geometry.resolved(target, property))
                .collect::<Option<_>>()?,
            matrix: geometry.matrix(target),
            ctm: geometry.ctm(target),
            fill_box: boxes
                .fill_box(target.element(), geometry)
                .filter(|_| target.pseudo().is_none()),
            client_rect: geometry.client_rect(target).unwrap_or_default(),
            approximate: Vec::new(),
        })
    }
}
