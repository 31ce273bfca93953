//! A whole list as one matrix, with its percentages still open.
//!
//! Percentages occur only in translations. So in a list without perspective they leave the linear
//! part of the product alone, and move its translation in proportion with the size of the box.

use super::function::Function;
use super::{LengthPercentage, Transform, Translate};
use crate::function_name::FunctionName;
use crate::unit::HUNDRED;
use crate::{Matrix, Size, Vector3};

/// How far a list moves for each px of the reference box's width and height.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct PercentageOffset {
    per_width: Vector3,
    per_height: Vector3,
}

impl PercentageOffset {
    #[inline]
    pub(crate) fn at(&self, size: Size) -> Vector3 {
        self.per_width * size.width + self.per_height * size.height
    }

    pub(crate) fn lerp(&self, other: &Self, progress: f64) -> Self {
        Self {
            per_width: self.per_width.lerp(other.per_width, progress),
            per_height: self.per_height.lerp(other.per_height, progress),
        }
    }
}

/// A list's matrix for an empty box, and how a larger box moves it.
pub(crate) struct BoxedMatrix {
    pub(crate) matrix: Matrix,
    pub(crate) offset: PercentageOffset,
}

impl BoxedMatrix {
    /// Exact if every function is affine or none depends on the box. Otherwise the translation is
    /// exact for sides of 0 and 100px.
    pub(crate) fn new(list: &Transform) -> Self {
        let matrix = list.matrix(Size::zero());
        if !list.depends_on_box() {
            return Self { matrix, offset: PercentageOffset::default() };
        }
        let slope = |width, height| {
            (list.matrix(Size::new(width, height)).offset() - matrix.offset()) / HUNDRED
        };
        Self {
            matrix,
            offset: PercentageOffset {
                per_width: slope(HUNDRED, 0.0),
                per_height: slope(0.0, HUNDRED),
            },
        }
    }

    /// The same transform in CSS functions: translations by percentages, then the matrix.
    pub(crate) fn functions(&self) -> Vec<Function> {
        let PercentageOffset { per_width, per_height } = self.offset;
        // A percentage of the width moves along x alone, and one of the height along y. To move
        // another way, the translation stands between two swaps of the axes.
        let translations = [
            (None, per_width.x, per_height.y),
            (Some([0, 1]), per_width.y, per_height.x),
            (Some([0, 2]), per_width.z, 0.0),
            (Some([1, 2]), 0.0, per_height.z),
        ];
        let mut functions = Vec::new();
        for (swapped_axes, x, y) in translations {
            if x == 0.0 && y == 0.0 {
                continue;
            }
            let swap = swapped_axes.map(|axes| Function::from_matrix(&Matrix::swapping(axes)));
            let [x, y] = [x, y].map(|share| LengthPercentage::sum(0.0, share * HUNDRED));
            functions.extend(swap.clone());
            functions.push(Function::Translate(FunctionName::Translate, Translate::new(x, y, 0.0)));
            functions.extend(swap);
        }
        functions.push(Function::from_matrix(&self.matrix));
        functions
    }
}

impl Transform {
    /// The list as one matrix, after a few translations if it depends on the box.
    pub(crate) fn collapsed(&self) -> Self {
        Self::new(BoxedMatrix::new(self).functions())
    }
}
