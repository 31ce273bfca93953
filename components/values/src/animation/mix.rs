//! The parts of two lists that do not match, combined as matrices with percentages left open.
//!
//! <https://drafts.csswg.org/css-values-5/#transform-mix>

use std::sync::Arc;

use super::matrix_interpolation::{MatrixInterpolation, accumulate_matrices};
use super::nearer;
use crate::computed::Transform;
use crate::computed::boxed_matrix::{BoxedMatrix, PercentageOffset};
use crate::computed::function::Function;
use crate::function_name::FunctionName;
use crate::serialize::Css;
use crate::unit::{HUNDRED, Unit};
use crate::{Matrix, Size};

/// How many functions the mixes within a list may hold. Each interrupted transition can nest one
/// more, so beyond this the list is collapsed before it is mixed again.
const MAX_NESTED_FUNCTIONS: usize = 128;

/// Two lists that are combined as matrices.
#[derive(Debug, PartialEq)]
pub(crate) struct Mix(Plan);

#[derive(Debug, PartialEq)]
#[expect(clippy::large_enum_variant, reason = "the large variant is the usual one")]
enum Plan {
    /// Decomposed ahead of time. The box can only add to the translation.
    Prepared { path: MatrixInterpolation, offsets: Option<[PercentageOffset; 2]> },
    /// Kept as lists until the box is known, since its size changes more than the translation.
    Deferred { ends: [Transform; 2], operation: Operation, function_count: usize },
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Operation {
    Interpolate,
    Accumulate,
}

impl Mix {
    /// `None` if a list is singular. With percentages that is left open, as browsers leave it.
    pub(super) fn interpolating(ends: [Transform; 2]) -> Option<Arc<Self>> {
        let depends_on_box = ends.iter().any(Transform::depends_on_box);
        let prepared = boxed_matrices(&ends).and_then(|[from, to]| {
            let path = MatrixInterpolation::new(&from.matrix, &to.matrix)?;
            let offsets = depends_on_box.then_some([from.offset, to.offset]);
            Some(Arc::new(Self(Plan::Prepared { path, offsets })))
        });
        prepared.or_else(|| depends_on_box.then(|| Self::deferred(ends, Operation::Interpolate)))
    }

    /// The second list accumulated onto the first, or `None` if one is singular. As in browsers,
    /// the result counts as 3D, so it never pairs with a `matrix()`.
    pub(super) fn accumulated(ends: [Transform; 2]) -> Option<Function> {
        if ends.iter().any(Transform::depends_on_box) {
            return Some(Function::Mix(Self::deferred(ends, Operation::Accumulate), 1.0));
        }
        let [underlying, value] = ends.map(|end| end.matrix(Size::zero()));
        Some(Function::Matrix3d(Arc::new(accumulate_matrices(&underlying, &value)?)))
    }

    fn deferred(ends: [Transform; 2], operation: Operation) -> Arc<Self> {
        let ends = ends.map(|end| match nested_function_count(&end) {
            0..=MAX_NESTED_FUNCTIONS => end,
            _ => end.collapsed(),
        });
        let counts = ends.iter().map(|end| end.functions().len() + nested_function_count(end));
        let function_count = counts.sum();
        Arc::new(Self(Plan::Deferred { ends, operation, function_count }))
    }

    /// The kind of function that a sample is, unless it depends on the box.
    pub(crate) fn kind(&self) -> Option<FunctionName> {
        match self.0 {
            Plan::Prepared { path: MatrixInterpolation::Planar(_), offsets: None } => {
                Some(FunctionName::Matrix)
            }
            Plan::Prepared { offsets: None, .. } => Some(FunctionName::Matrix3d),
            _ => None,
        }
    }

    pub(crate) fn depends_on_box(&self) -> bool {
        self.kind().is_none()
    }

    pub(crate) fn is_affine(&self) -> bool {
        matches!(&self.0, Plan::Prepared { path, .. } if path.is_affine())
    }

    /// Post-multiplies `matrix` by the sample at `progress`.
    #[inline]
    pub(crate) fn apply_to(&self, matrix: &mut Matrix, progress: f64, size: Size) {
        match &self.0 {
            Plan::Prepared { path, offsets } => {
                if let Some([from, to]) = offsets {
                    matrix.translate(from.at(size).lerp(to.at(size), progress));
                }
                path.apply_to(matrix, progress);
            }
            Plan::Deferred { ends, operation, .. } => {
                operation.apply_to(matrix, &ends.each_ref().map(|end| end.matrix(size)), progress);
            }
        }
    }

    pub(crate) fn write<'a>(&self, css: &'a mut Css, progress: f64) -> &'a mut Css {
        match &self.0 {
            Plan::Prepared { path, offsets } => {
                let mut matrix = Matrix::IDENTITY;
                path.apply_to(&mut matrix, progress);
                let [from, to] = offsets.unwrap_or_default();
                let offset = from.lerp(&to, progress);
                css.list(BoxedMatrix { matrix, offset }.functions(), " ")
            }
            // `transform-mix()` is from CSS Values 5. No specification has
            // `transform-accumulate()`.
            Plan::Deferred { ends, operation: Operation::Interpolate, .. } => {
                css.text("transform-mix(").dimension(progress * HUNDRED, Unit::Percent);
                css.text(", ").list(ends, ", ").text(")")
            }
            Plan::Deferred { ends, operation: Operation::Accumulate, .. } => {
                css.text("transform-accumulate(").list(ends, ", ").text(")")
            }
        }
    }
}

impl Operation {
    /// If a matrix is singular, an accumulation gives the second one, and an interpolation flips
    /// halfway.
    fn apply_to(self, matrix: &mut Matrix, ends @ [from, to]: &[Matrix; 2], progress: f64) {
        match self {
            Self::Accumulate => *matrix = *matrix * accumulate_matrices(from, to).unwrap_or(*to),
            Self::Interpolate => match MatrixInterpolation::new(from, to) {
                Some(path) => path.apply_to(matrix, progress),
                None => *matrix = *matrix * *nearer(ends, progress),
            },
        }
    }
}

/// Both lists as matrices, if that loses nothing.
fn boxed_matrices(ends: &[Transform; 2]) -> Option<[BoxedMatrix; 2]> {
    let mut functions = ends.iter().flat_map(Transform::functions);
    let is_exact =
        !ends.iter().any(Transform::depends_on_box) || functions.all(Function::is_affine);
    is_exact.then(|| ends.each_ref().map(BoxedMatrix::new))
}

/// How many functions the deferred mixes of a list hold, at every depth.
pub(super) fn nested_function_count(list: &Transform) -> usize {
    let count = |function: &Function| match function {
        Function::Mix(mix, _) => match mix.0 {
            Plan::Deferred { function_count, .. } => function_count,
            Plan::Prepared { .. } => 0,
        },
        _ => 0,
    };
    list.functions().iter().map(count).sum()
}
