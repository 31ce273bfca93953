//! The JSON form of why answers are approximate.

use serde::Serialize;
use swivel_document::Field;

/// A reason, and the answers that it reaches.
#[derive(Serialize)]
pub struct Reason {
    kind: &'static str,
    subject: Option<String>,
    /// Those of `approximate` that it reaches.
    fields: Vec<&'static str>,
}

impl Reason {
    /// `fields` are those that it reaches.
    pub fn new(reason: &swivel_document::Reason, fields: &[Field]) -> Self {
        Self {
            kind: reason.kind(),
            subject: reason.subject().map(str::to_owned),
            fields: fields.iter().copied().map(Field::name).collect(),
        }
    }
}
