//! The JSON form of why answers are approximate.

use serde::Serialize;
use swivel_document::Field;

#[derive(Serialize)]
pub(crate) struct Reason<'a> {
    kind: &'static str,
    subject: Option<String>,
    /// The fields listed in `approximate` that this reason affects.
    fields: Vec<&'a str>,
}

impl<'a> Reason<'a> {
    pub(crate) fn new(reason: &swivel_document::Reason, fields: &[Field]) -> Self {
        Self {
            kind: reason.kind(),
            subject: reason.subject().map(str::to_owned),
            fields: fields.iter().map(|field| field.name()).collect(),
        }
    }

    /// Notes in `reasons` that `reason` reaches one more field.
    pub(crate) fn add(reasons: &mut Vec<Self>, reason: &swivel_document::Reason, field: &'a str) {
        let is_same =
            |it: &&mut Self| (it.kind, it.subject.as_deref()) == (reason.kind(), reason.subject());
        match reasons.iter_mut().find(is_same) {
            Some(known) => known.fields.push(field),
            None => reasons.push(Self { fields: vec![field], ..Self::new(reason, &[]) }),
        }
    }
}
