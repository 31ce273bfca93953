//! The transformation matrix taken apart, for explaining it.

use crate::computed::function::Function;
use crate::computed::{LengthPercentage, Translate};
use crate::function_name::FunctionName;
use crate::serialize::ToCss;
use crate::{Matrix, Property, Rect, Size, Transforms, Vector3};

/// One factor of an element's transformation matrix.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    property: Property,
    text: String,
    matrix: Matrix,
}

impl Step {
    fn new(property: Property, function: &Function, size: Size) -> Self {
        Self { property, text: function.to_css_string(), matrix: function.matrix(size).finite() }
    }

    /// The property that the factor comes from.
    pub fn property(&self) -> Property {
        self.property
    }

    /// The factor as a transform function.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The factor alone.
    pub fn matrix(&self) -> Matrix {
        self.matrix
    }
}

impl Transforms {
    /// The factors of [`matrix`](Self::matrix), from left to right. The moves to the origin and
    /// back are left out when it is at zero.
    pub fn steps(&self, reference_box: Rect) -> Vec<Step> {
        let origin = self.origin(reference_box);
        let moves = self.is_transformed() && origin != Vector3::zero();
        let origin_move = |by: Vector3| {
            let [x, y] = [by.x, by.y].map(LengthPercentage::px);
            (Property::TransformOrigin, moves.then(|| translation(Translate::new(x, y, by.z))))
        };
        let rotation = self.rotate().map(|rotate| match rotate.axis() {
            [0.0, 0.0, 1.0] => Function::Rotate(FunctionName::Rotate, rotate),
            _ => Function::Rotate(FunctionName::Rotate3d, rotate),
        });
        let scale = self.scale().map(|scale| match scale.factors() {
            [_, _, 1.0] => Function::Scale(FunctionName::Scale, scale),
            _ => Function::Scale(FunctionName::Scale3d, scale),
        });
        let before_list = [
            origin_move(origin),
            (Property::Translate, self.translate().cloned().map(translation)),
            (Property::Rotate, rotation),
            (Property::Scale, scale),
        ];
        let list = self.transform().functions().iter();
        let list = list.map(|function| (Property::Transform, Some(function.clone())));
        let factors = before_list.into_iter().chain(list).chain([origin_move(-origin)]);
        let size = reference_box.size;
        factors.filter_map(|(property, factor)| Some(Step::new(property, &factor?, size))).collect()
    }
}

fn translation(by: Translate) -> Function {
    Function::Translate(
        if by.z() == 0.0 { FunctionName::Translate } else { FunctionName::Translate3d },
        by,
    )
}
