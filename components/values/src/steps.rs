//! The transformation matrix taken apart, for explaining it.

use crate::computed::function::Function;
use crate::computed::{LengthPercentage, Rotate, Scale, Translate};
use crate::function_name::FunctionName;
use crate::serialize::ToCss;
use crate::{Matrix, Motion, Property, Rect, Size, Transforms, Vector3};

/// One factor of an element's transformation matrix.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    source: Source,
    text: String,
    matrix: Matrix,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Source {
    Property(Property),
    Offset,
    AnimateMotion,
    Zoom,
}

impl Step {
    fn new(source: Source, function: &Function, size: Size) -> Self {
        Self { source, text: function.to_css_string(), matrix: function.matrix(size).finite() }
    }

    /// The property that the factor comes from. A factor of motion counts as `transform`;
    /// [`source`](Self::source) tells them apart.
    pub fn property(&self) -> Property {
        if let Source::Property(property) = self.source { property } else { Property::Transform }
    }

    /// The name of the property that the factor comes from, or `offset`, `animateMotion` or `zoom`.
    pub fn source(&self) -> &'static str {
        match self.source {
            Source::Property(property) => property.name(),
            Source::Offset => "offset",
            Source::AnimateMotion => "animateMotion",
            Source::Zoom => "zoom",
        }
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
        self.steps_with(reference_box, &Motion::default())
    }

    /// The factors of [`matrix_with`](Self::matrix_with).
    pub fn steps_with(&self, reference_box: Rect, motion: &Motion) -> Vec<Step> {
        if self.zoom() != 1.0 {
            let (zoom, mut unzoomed) = (self.zoom(), self.clone());
            unzoomed.set_zoom(1.0);
            let mut steps = unzoomed.steps_with(reference_box / zoom, &motion.unzoomed(zoom));
            let scaling = |factor| {
                Step::new(
                    Source::Zoom,
                    &Function::Scale(FunctionName::Scale3d, Scale::new(factor, factor, factor)),
                    Size::zero(),
                )
            };
            if !steps.is_empty() {
                steps.insert(0, scaling(zoom));
                steps.push(scaling(zoom.recip()));
            }
            return steps;
        }
        let origin = self.origin(reference_box);
        let offset = motion.offset_factors(origin);
        let moves = (self.is_transformed() || offset.is_some()) && origin != Vector3::zero();
        let origin_move = |by| (Property::TransformOrigin, moves.then(|| translation_by(by)));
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
        let of_property = |(property, factor)| (Source::Property(property), factor);
        let animate_motion = motion
            .animate_motion
            .map(|place| (place.point().to_vector().to_3d(), place.degrees(), Vector3::zero()));
        let factors = (motion_factors(Source::AnimateMotion, animate_motion))
            .chain(before_list.map(of_property))
            .chain(motion_factors(Source::Offset, offset))
            .chain(list.chain([origin_move(-origin)]).map(of_property));
        let size = reference_box.size;
        factors.filter_map(|(source, factor)| Some(Step::new(source, &factor?, size))).collect()
    }
}

/// The move onto a path, and the turn and the move to the anchor unless they are zero.
fn motion_factors(
    source: Source,
    factors: Option<(Vector3, f64, Vector3)>,
) -> impl Iterator<Item = (Source, Option<Function>)> {
    let functions = factors.into_iter().flat_map(|(to_path, degrees, to_anchor)| {
        let turn = Function::Rotate(FunctionName::Rotate, Rotate { degrees, ..Rotate::default() });
        let to_anchor = (to_anchor != Vector3::zero()).then(|| translation_by(to_anchor));
        [Some(translation_by(to_path)), (degrees != 0.0).then_some(turn), to_anchor]
    });
    functions.map(move |function| (source, function))
}

fn translation_by(by: Vector3) -> Function {
    translation(Translate::new(LengthPercentage::px(by.x), LengthPercentage::px(by.y), by.z))
}

fn translation(by: Translate) -> Function {
    Function::Translate(
        if by.z() == 0.0 { FunctionName::Translate } else { FunctionName::Translate3d },
        by,
    )
}
