//! Requests about single values, and their replies.

mod answer;
mod offset;
mod request;
mod stage;

use serde::Serialize;
use swivel_values::ParseError;

pub use answer::Answerer;

/// A result, or `null` with an `error` that says why. A fault in a value has a `line` and a `column`.
#[derive(Debug, Serialize)]
pub struct Reply {
    result: Option<String>,
    #[serde(flatten)]
    refusal: Option<Refusal>,
}

#[derive(Debug, Serialize)]
struct Refusal {
    error: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    column: Option<u32>,
}

impl Refusal {
    /// The request's `field` does not parse.
    fn invalid(field: &str, error: &ParseError) -> Self {
        let (line, column) = (error.line(), error.column());
        let error = format!("\"{field}\", line {line}, column {column}: {}", error.message());
        Self { error, line: Some(line), column: Some(column) }
    }
}

impl From<String> for Refusal {
    fn from(error: String) -> Self {
        Self { error, line: None, column: None }
    }
}

impl From<Result<String, Refusal>> for Reply {
    fn from(outcome: Result<String, Refusal>) -> Self {
        match outcome {
            Ok(result) => Self { result: Some(result), refusal: None },
            Err(refusal) => Self { result: None, refusal: Some(refusal) },
        }
    }
}
