//! Basic shapes, as `offset-path` and `clip-path` take them.
//!
//! Specified and computed shapes have one structure. They differ in what stands for a length (`L`)
//! and for an angle (`A`), so one walk over the structure, [`Shape::zip`], computes, interpolates
//! and adds them, and one serialization writes both.
//!
//! <https://drafts.csswg.org/css-shapes-1/#basic-shape-functions>

mod command;
pub(crate) mod computed;
mod outline;
mod parse_command;
mod serialize;
pub(crate) mod specified;

use command::Command;
pub use outline::{ellipse, rounded_rect};

use crate::keyword::keywords;
use crate::svg::PathData;

keywords! {
    /// Which points lie inside an outline that crosses itself.
    #[derive(Default)]
    pub enum FillRule {
        /// Those that the outline winds around.
        #[default]
        Nonzero = b"nonzero",
        /// Those from which a ray crosses the outline an odd number of times.
        Evenodd = b"evenodd",
    }
}

keywords! {
    /// A radius that reaches a side of the reference box.
    enum RadialExtent {
        ClosestSide = b"closest-side",
        FarthestSide = b"farthest-side",
    }
}

#[derive(Clone, Debug, PartialEq)]
enum Radius<L> {
    Length(L),
    Extent(RadialExtent),
}

/// The horizontal radii and the vertical ones, each clockwise from the top left corner.
type CornerRadii<L> = [[L; 4]; 2];

#[derive(Clone, Debug, PartialEq)]
enum Shape<L, A> {
    /// The insets are clockwise from the top.
    Inset([L; 4], CornerRadii<L>),
    Circle(Radius<L>, Option<[L; 2]>),
    Ellipse([Radius<L>; 2], Option<[L; 2]>),
    Polygon {
        rule: FillRule,
        rounding: L,
        vertices: Vec<[L; 2]>,
    },
    Path(FillRule, PathData),
    /// `shape()`
    Commands {
        rule: FillRule,
        start: [L; 2],
        commands: Vec<Command<L, A>>,
    },
}

/// Makes each part of a shape from the matching parts of two others.
struct Combiner<'a, L, A, M, B> {
    length: &'a dyn Fn(&L, &L) -> M,
    /// For the lengths that cannot be negative.
    radius: &'a dyn Fn(&L, &L) -> M,
    angle: &'a dyn Fn(&A, &A) -> B,
    /// For the size and the sweep of an arc.
    flag: &'a dyn Fn(bool, bool) -> bool,
    path: &'a dyn Fn(&PathData, &PathData) -> Option<PathData>,
}

impl<L, A, M, B> Combiner<'_, L, A, M, B> {
    fn lengths<const N: usize>(&self, a: &[L; N], b: &[L; N]) -> [M; N] {
        std::array::from_fn(|index| (self.length)(&a[index], &b[index]))
    }

    fn corners(&self, a: &CornerRadii<L>, b: &CornerRadii<L>) -> CornerRadii<M> {
        [0, 1].map(|axis| std::array::from_fn(|at| (self.radius)(&a[axis][at], &b[axis][at])))
    }

    fn shape_radius(&self, a: &Radius<L>, b: &Radius<L>) -> Option<Radius<M>> {
        match (a, b) {
            (Radius::Length(a), Radius::Length(b)) => Some(Radius::Length((self.radius)(a, b))),
            (Radius::Extent(a), Radius::Extent(b)) if a == b => Some(Radius::Extent(*a)),
            _ => None,
        }
    }

    fn center(&self, a: &Option<[L; 2]>, b: &Option<[L; 2]>) -> Option<Option<[M; 2]>> {
        zip_options(a, b, |a, b| Some(self.lengths(a, b)))
    }
}

impl<L, A> Shape<L, A> {
    /// `None` unless both shapes have the same structure.
    ///
    /// <https://drafts.csswg.org/css-shapes-1/#basic-shape-interpolation>
    fn zip<M, B>(&self, other: &Self, with: &Combiner<'_, L, A, M, B>) -> Option<Shape<M, B>> {
        if self.fill_rule() != other.fill_rule() {
            return None;
        }
        let rule = self.fill_rule();
        Some(match (self, other) {
            (Self::Inset(a, r), Self::Inset(b, s)) => {
                Shape::Inset(with.lengths(a, b), with.corners(r, s))
            }
            (Self::Circle(r, a), Self::Circle(s, b)) => {
                Shape::Circle(with.shape_radius(r, s)?, with.center(a, b)?)
            }
            (Self::Ellipse(r, a), Self::Ellipse(s, b)) => Shape::Ellipse(
                [with.shape_radius(&r[0], &s[0])?, with.shape_radius(&r[1], &s[1])?],
                with.center(a, b)?,
            ),
            (
                Self::Polygon { rounding: r, vertices: a, .. },
                Self::Polygon { rounding: s, vertices: b, .. },
            ) => Shape::Polygon {
                rule,
                rounding: (with.radius)(r, s),
                vertices: zip_lists(a, b, |a, b| Some(with.lengths(a, b)))?,
            },
            (Self::Path(_, a), Self::Path(_, b)) => Shape::Path(rule, (with.path)(a, b)?),
            (
                Self::Commands { start: p, commands: a, .. },
                Self::Commands { start: q, commands: b, .. },
            ) => Shape::Commands {
                rule,
                start: with.lengths(p, q),
                commands: zip_lists(a, b, |a, b| a.zip(b, with))?,
            },
            _ => return None,
        })
    }

    fn fill_rule(&self) -> FillRule {
        match *self {
            Self::Polygon { rule, .. } | Self::Path(rule, _) | Self::Commands { rule, .. } => rule,
            _ => FillRule::Nonzero,
        }
    }

    /// The same shape with each length, radius and angle converted.
    fn map<M, B>(
        &self,
        length: impl Fn(&L) -> M,
        radius: impl Fn(&L) -> M,
        angle: impl Fn(&A) -> B,
    ) -> Shape<M, B> {
        let with = Combiner {
            length: &|own, _| length(own),
            radius: &|own, _| radius(own),
            angle: &|own, _| angle(own),
            flag: &|own, _| own,
            path: &|own, _| Some(own.clone()),
        };
        self.zip(self, &with).expect("a shape has its own structure")
    }
}

fn zip_lists<T, U>(a: &[T], b: &[T], zip: impl Fn(&T, &T) -> Option<U>) -> Option<Vec<U>> {
    (a.len() == b.len()).then(|| a.iter().zip(b).map(|(a, b)| zip(a, b)).collect())?
}

/// `None` unless both are present and combine, or both are absent.
pub(crate) fn zip_options<T, U>(
    a: &Option<T>,
    b: &Option<T>,
    zip: impl Fn(&T, &T) -> Option<U>,
) -> Option<Option<U>> {
    match (a, b) {
        (Some(a), Some(b)) => zip(a, b).map(Some),
        (None, None) => Some(None),
        _ => None,
    }
}
