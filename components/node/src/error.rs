//! Errors and warnings with their place, as the JSON that `js/native.ts` turns into objects.

use std::path::Path;

use serde_json::{Value, json};
use swivel_document::{Error, ErrorKind, Warning};

pub(crate) fn exception(error: Error) -> napi::Error {
    let mut fields = placed(error.message(), error.file(), error.line(), error.column());
    fields["code"] = match error.kind() {
        ErrorKind::Io | ErrorKind::Remote => "io",
        ErrorKind::Limit => "limit",
        _ => "malformed",
    }
    .into();
    napi::Error::from_reason(fields.to_string())
}

pub(crate) fn bad_argument(message: impl Into<String>) -> napi::Error {
    exception(Error::new(ErrorKind::Malformed, message))
}

pub(crate) fn warnings_json(warnings: &[Warning]) -> String {
    let each = |it: &Warning| placed(it.message(), it.file(), it.line(), it.column());
    warnings.iter().map(each).collect::<Value>().to_string()
}

pub(crate) fn to_json(value: impl serde::Serialize) -> napi::Result<String> {
    serde_json::to_string(&value).map_err(|error| napi::Error::from_reason(error.to_string()))
}

fn placed(message: &str, file: Option<&Path>, line: Option<u32>, column: Option<u32>) -> Value {
    json!({ "message": message, "file": file.map(Path::to_string_lossy), "line": line, "column": column })
}
