//! The computed value of `transform`.

use std::sync::Arc;

use super::function::{Function, Spelling};
use crate::serialize::{Css, ToCss, display_as_css};
use crate::{Matrix, Size};

/// `none` or a list of transform functions. Cloning shares the list.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Transform(Option<Arc<[Function]>>);

impl Transform {
    pub(crate) const NONE: Self = Self(None);

    #[inline]
    pub(crate) fn new(functions: impl IntoIterator<Item = Function>) -> Self {
        let functions = functions.into_iter();
        if functions.size_hint().1 == Some(0) {
            return Self::NONE;
        }
        let functions: Arc<[Function]> = functions.collect();
        Self((!functions.is_empty()).then_some(functions))
    }

    /// Whether this is `none`, which a list that changes nothing is not.
    pub fn is_none(&self) -> bool {
        self.0.is_none()
    }

    /// Whether the matrix depends on the size of the reference box.
    pub fn depends_on_box(&self) -> bool {
        self.functions().iter().any(Function::depends_on_box)
    }

    /// The product of the functions for a reference box of this size. The origin is not in it.
    pub fn matrix(&self, reference_box: Size) -> Matrix {
        let mut matrix = Matrix::IDENTITY;
        self.apply_to(&mut matrix, reference_box);
        matrix.finite()
    }

    #[inline]
    pub(crate) fn apply_to(&self, matrix: &mut Matrix, size: Size) {
        self.functions().iter().for_each(|function| function.apply_to(matrix, size));
    }

    #[inline]
    pub(crate) fn functions(&self) -> &[Function] {
        self.0.as_deref().unwrap_or_default()
    }

    /// Replaces the functions, in place if the list is as long as before and is not shared.
    pub(crate) fn overwrite(&mut self, functions: impl ExactSizeIterator<Item = Function>) {
        match self.0.as_mut().and_then(Arc::get_mut) {
            Some(slots) if slots.len() == functions.len() => {
                slots.iter_mut().zip(functions).for_each(|(slot, function)| *slot = function);
            }
            _ => *self = Self::new(functions),
        }
    }

    /// A list with a three-value `rotate` becomes one matrix.
    ///
    /// <https://drafts.csswg.org/css-transforms-1/#svg-transform-functions>
    pub(super) fn for_transition(&self) -> Self {
        let has_centre = |function| matches!(function, &Function::RotateAbout(..));
        if self.functions().iter().any(has_centre) { self.collapsed() } else { self.clone() }
    }

    pub(super) fn write(&self, css: &mut Css, spelling: Spelling) {
        let Some((first, rest)) = self.functions().split_first() else {
            css.text("none");
            return;
        };
        first.write(css, spelling);
        rest.iter().for_each(|function| function.write(css.text(" "), spelling));
    }
}

/// The list of one `matrix()` or `matrix3d()`.
impl From<Matrix> for Transform {
    fn from(matrix: Matrix) -> Self {
        Self::new([Function::from_matrix(&matrix.finite())])
    }
}

impl ToCss for Transform {
    fn to_css(&self, css: &mut Css) {
        self.write(css, Spelling::Shortest);
    }
}

display_as_css!(Transform);
