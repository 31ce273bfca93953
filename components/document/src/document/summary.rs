//! What a browser reports about an element, and which of it is in doubt.

use std::borrow::Cow;
use std::sync::LazyLock;

use swivel_layout::{Doubt, Reason};
use swivel_style::Target;
use swivel_style::geometry::Boxes;
use swivel_values::{Matrix, Point, Property, Rect, Transforms};

use super::Styled;
use super::doubts::Doubts;
use crate::View;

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
    resolved: Vec<Cow<'static, str>>,
    matrix: Matrix,
    ctm: Matrix,
    fill_box: Option<Rect>,
    client_rect: Rect,
    corners: Option<[Point; 4]>,
    approximate: Vec<Field>,
    /// One for each of `approximate`.
    doubts: Vec<Doubt>,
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

    /// What [`View::corners`] gives. They are approximate when the client rectangle is.
    pub fn corners(&self) -> Option<[Point; 4]> {
        self.corners
    }

    /// The facts that rest on something unknown or unsupported, such as a remote font.
    pub fn approximate(&self) -> &[Field] {
        &self.approximate
    }

    /// Why facts are [approximate](Self::approximate): each reason, with the facts that it reaches.
    pub fn reasons(&self) -> Vec<(&Reason, Vec<Field>)> {
        let mut reasons: Vec<(&Reason, Vec<Field>)> = Vec::new();
        for (&field, doubt) in self.approximate.iter().zip(&self.doubts) {
            for reason in doubt.reasons() {
                match reasons.iter_mut().find(|(known, _)| *known == reason) {
                    Some((_, fields)) => fields.push(field),
                    None => reasons.push((reason, vec![field])),
                }
            }
        }
        reasons
    }
}

/// Makes [`Summary`]s, and remembers what elements share, such as their ancestors' matrices.
pub struct Summarizer<'a> {
    styled: &'a Styled<'a>,
    view: View<'a>,
    doubts: Doubts<'a>,
}

impl<'a> Summarizer<'a> {
    pub(super) fn new(styled: &'a Styled<'a>) -> Self {
        Self { styled, view: styled.view(), doubts: Doubts::new(styled) }
    }

    /// `None` for an element that is not in the document.
    pub fn summarize(&self, target: impl Into<Target>) -> Option<Summary> {
        let (target, boxes, geometry) = (target.into(), &self.styled.boxes, &self.view.geometry);
        let mut summary = Summary {
            resolved: self.resolved(target)?,
            matrix: geometry.matrix(target),
            ctm: geometry.ctm(target),
            fill_box: boxes
                .fill_box(target.element(), geometry)
                .filter(|_| target.pseudo().is_none()),
            client_rect: geometry.client_rect(target).unwrap_or_default(),
            corners: self.view.corners(target),
            approximate: Vec::new(),
            doubts: Vec::new(),
        };
        if !boxes.is_exact() {
            (summary.approximate, summary.doubts) =
                self.doubts.of(target, geometry).into_iter().unzip();
        }
        Some(summary)
    }

    /// Most elements set none of the properties, and share the texts that need no box.
    fn resolved(&self, target: Target) -> Option<Vec<Cow<'static, str>>> {
        static INITIAL: LazyLock<Vec<Option<String>>> = LazyLock::new(|| {
            let initial = Transforms::default();
            let text =
                |&it| (!initial.resolves_against_box(it)).then(|| initial.resolved(it, None));
            Property::ALL.iter().map(text).collect()
        });
        let engine = self.styled.engine();
        let is_initial = *engine.style(target)?.transforms() == Transforms::default()
            && engine.flat_tree(self.styled.dom()).contains(target.element());
        let texts = Property::ALL.iter().zip(&*INITIAL).map(|(&property, shared)| match shared {
            Some(text) if is_initial => text.into(),
            _ => self.view.geometry.resolved(target, property).unwrap_or_default().into(),
        });
        Some(texts.collect())
    }
}
