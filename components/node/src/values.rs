//! What needs no document.

use std::cell::RefCell;

use napi::Result;
use napi::bindgen_prelude::Either;
use napi_derive::napi;
use swivel_json::Answerer;
use swivel_values::Matrix;
use swivel_values::svg::{Transform, TransformKind, TransformList};

use crate::error::{bad_argument, to_json};

thread_local! {
    static ANSWERER: RefCell<Answerer> = RefCell::default();
}

pub(crate) fn entries(matrix: Matrix, is_2d: bool) -> Vec<f64> {
    if is_2d { matrix.to_2d().into() } else { matrix.to_3d().into() }
}

/// The reply to a request of `swivel batch`.
#[napi(catch_unwind)]
pub fn answer(request: String) -> Result<String> {
    to_json(ANSWERER.with_borrow_mut(|answerer| answerer.answer(request.as_bytes())))
}

/// Six or sixteen numbers, or what is wrong with the text.
#[napi(catch_unwind)]
pub fn parse_matrix(text: String) -> Either<Vec<f64>, String> {
    match Matrix::parse(&text) {
        Ok((matrix, is_2d)) => Either::A(entries(matrix, is_2d)),
        Err(error) => Either::B(error.to_string()),
    }
}

/// The functions of a `transform` attribute; none if it is invalid.
#[napi(catch_unwind)]
pub fn split_transform_list(text: String) -> Vec<String> {
    TransformList::parse(&text).unwrap_or_default().iter().map(Transform::to_string).collect()
}

#[napi(object)]
pub struct TransformDescription {
    /// One of the `SVG_TRANSFORM_*` constants.
    pub kind: u32,
    pub angle: f64,
    pub matrix: Vec<f64>,
}

#[napi(catch_unwind)]
pub fn describe_transform(text: String) -> Result<TransformDescription> {
    let item = TransformList::parse(&text).ok().and_then(|list| list.first().copied());
    let item = item.ok_or_else(|| bad_argument(format!("{text:?} is not a transform")))?;
    let kind = match item.kind() {
        TransformKind::Matrix => 1,
        TransformKind::Translate => 2,
        TransformKind::Scale => 3,
        TransformKind::Rotate => 4,
        TransformKind::SkewX => 5,
        TransformKind::SkewY => 6,
    };
    Ok(TransformDescription { kind, angle: item.angle(), matrix: entries(item.matrix(), true) })
}
