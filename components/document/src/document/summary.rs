//! What a browser reports about an element, and which of it rests on estimates.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use swivel_layout::Guess;
use swivel_style::geometry::{Boxes, Geometry};
use swivel_style::{EffectFlags, ElementId, Target};
use swivel_values::{Matrix, Property, Rect};

use super::Styled;
use super::boxes::HostBoxes;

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
    /// Of the [`Summary::ctm`] of SVG content, only the offset that all the content of its outermost
    /// `svg` shares: where that lies on the page. Relative to the `svg`, the matrix is exact.
    CtmOffset,
    /// [`Summary::fill_box`]
    FillBox,
    /// [`Summary::client_rect`]
    ClientRect,
}

impl Field {
    fn all() -> impl Iterator<Item = Self> {
        let properties = Property::ALL.iter().copied().map(Self::Resolved);
        properties.chain([
            Self::Matrix,
            Self::Ctm,
            Self::CtmOffset,
            Self::FillBox,
            Self::ClientRect,
        ])
    }

    /// The name of the property or of the method, or `ctm.offset`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Resolved(property) => property.name(),
            Self::Matrix => "matrix",
            Self::Ctm => "ctm",
            Self::CtmOffset => "ctm.offset",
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
}

/// Makes [`Summary`]s, and remembers what elements share, such as their ancestors' matrices.
pub struct Summarizer<'a> {
    styled: &'a Styled<'a>,
    likely: Gauge<'a>,
    /// Under the extreme guesses about fonts and images. What changes there is approximate.
    extremes: [Gauge<'a>; Guess::BOUNDS.len()],
    /// For elements with SVG children, the `svg` around them that has a CSS box.
    outermost_svgs: RefCell<FxHashMap<ElementId, ElementId>>,
}

struct Gauge<'a> {
    boxes: &'a HostBoxes<'a>,
    geometry: Geometry<'a>,
}

impl Gauge<'_> {
    fn fill_box(&self, target: Target) -> Option<Rect> {
        self.boxes.fill_box(target.element(), &self.geometry).filter(|_| target.pseudo().is_none())
    }
}

impl<'a> Summarizer<'a> {
    pub(super) fn new(styled: &'a Styled<'a>) -> Self {
        let gauge =
            |boxes| Gauge { boxes, geometry: Geometry::new(styled.engine(), styled.dom(), boxes) };
        Self {
            styled,
            likely: gauge(&styled.boxes),
            extremes: styled.extreme_boxes.each_ref().map(gauge),
            outermost_svgs: RefCell::default(),
        }
    }

    /// `None` for an element that is not in the document.
    pub fn summarize(&self, target: impl Into<Target>) -> Option<Summary> {
        let target = target.into();
        let Gauge { boxes, geometry } = &self.likely;
        let resolved = Property::ALL.iter().map(|&property| geometry.resolved(target, property));
        let mut summary = Summary {
            resolved: resolved.collect::<Option<_>>()?,
            matrix: geometry.matrix(target),
            ctm: geometry.ctm(target),
            fill_box: self.likely.fill_box(target),
            client_rect: geometry.client_rect(target).unwrap_or_default(),
            approximate: Vec::new(),
        };
        if boxes.has_guessed() {
            let varies = |&field: &Field| {
                self.extremes.iter().any(|other| self.differs(target, &summary, other, field))
            };
            let mut fields: Vec<_> = Field::all().filter(varies).collect();
            if fields.contains(&Field::Ctm) {
                fields.retain(|&field| field != Field::CtmOffset);
            }
            summary.approximate = fields;
        }
        Some(summary)
    }

    /// Whether `other` gives another answer than `summary` has.
    fn differs(&self, target: Target, summary: &Summary, other: &Gauge, field: Field) -> bool {
        let geometry = &other.geometry;
        match field {
            Field::Resolved(property) => {
                let style = self.styled.engine().style(target);
                style.is_some_and(|style| style.transforms().resolves_against_box(property))
                    && geometry.reference_box(target) != self.likely.geometry.reference_box(target)
                    && geometry.resolved(target, property).as_deref()
                        != Some(summary.resolved(property))
            }
            Field::Matrix => matrices_differ(summary.matrix, geometry.matrix(target)),
            Field::Ctm => {
                matrices_differ(self.svg_shift(target, other) * summary.ctm, geometry.ctm(target))
            }
            Field::CtmOffset => matrices_differ(self.svg_shift(target, other), Matrix::IDENTITY),
            Field::FillBox => rects_differ(summary.fill_box, other.fill_box(target)),
            Field::ClientRect => {
                rects_differ(Some(summary.client_rect), geometry.client_rect(target))
            }
        }
    }

    /// How `other` moves the outermost `svg` that the element is drawn in, if there is one.
    fn svg_shift(&self, target: Target, other: &Gauge) -> Matrix {
        self.outermost_svg(target.element()).map_or(Matrix::IDENTITY, |svg| {
            let [[.., x, y], [.., other_x, other_y]] =
                [&self.likely, other].map(|gauge| gauge.geometry.ctm(svg).to_2d());
            Matrix::translation(other_x - x, other_y - y, 0.0)
        })
    }

    fn outermost_svg(&self, element: ElementId) -> Option<ElementId> {
        let is_content =
            |element| self.styled.engine().effects(element).has(EffectFlags::SVG_CONTENT);
        let dom = self.styled.dom();
        let parent = dom.parent(element).filter(|_| is_content(element))?;
        let mut known = self.outermost_svgs.borrow_mut();
        let svg = dom.ancestors(element).find_map(|ancestor| {
            if is_content(ancestor) { known.get(&ancestor).copied() } else { Some(ancestor) }
        })?;
        known.insert(parent, svg);
        Some(svg).filter(|&svg| dom.is_svg(svg))
    }
}

fn matrices_differ(a: Matrix, b: Matrix) -> bool {
    numbers_differ(a.to_3d(), b.to_3d())
}

fn rects_differ(a: Option<Rect>, b: Option<Rect>) -> bool {
    let numbers = |rect: Rect| [rect.origin.x, rect.origin.y, rect.width(), rect.height()];
    numbers_differ(numbers(a.unwrap_or_default()), numbers(b.unwrap_or_default()))
}

/// An estimate that cancels out, as the origin of a translation does, leaves only rounding behind.
fn numbers_differ<const N: usize>(a: [f64; N], b: [f64; N]) -> bool {
    const ROUNDING: f64 = 1e-9;
    a.into_iter().zip(b).any(|(a, b)| (a - b).abs() > ROUNDING * a.abs().max(1.0))
}
