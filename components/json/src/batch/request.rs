//! What a line of input asks for.

use serde::Deserialize;
use swivel_document::limits::INPUT_BYTES;
use swivel_values::{Composite, Property, Size};

const DEFAULT_SIZE: Size = Size::new(200.0, 100.0);
const DEFAULT_FONT_SIZE: f64 = 16.0;
const UTF_8_BOM: &[u8] = "\u{feff}".as_bytes();

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Operation {
    Specified,
    Resolved,
    Attribute,
    Interpolate,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum CompositeName {
    Replace,
    Add,
    Accumulate,
}

impl From<CompositeName> for Composite {
    fn from(name: CompositeName) -> Self {
        match name {
            CompositeName::Replace => Self::Replace,
            CompositeName::Add => Self::Add,
            CompositeName::Accumulate => Self::Accumulate,
        }
    }
}

#[derive(Deserialize)]
#[serde(expecting = "an object with an \"op\"")]
pub(super) struct Request {
    pub(super) op: Operation,
    pub(super) property: Option<String>,
    value: Option<String>,
    pub(super) from: Option<String>,
    pub(super) to: Option<String>,
    progress: Option<f64>,
    pub(super) underlying: Option<String>,
    pub(super) from_composite: Option<CompositeName>,
    pub(super) to_composite: Option<CompositeName>,
    pub(super) parent: Option<String>,
    width: Option<f64>,
    height: Option<f64>,
    font_size: Option<f64>,
}

pub(super) fn parse(line: &[u8]) -> Result<Request, String> {
    if line.len() > INPUT_BYTES {
        return Err(format!("the request exceeds the size limit of {INPUT_BYTES} bytes"));
    }
    let line = line.strip_prefix(UTF_8_BOM).unwrap_or(line).trim_ascii_end();
    serde_json::from_slice(line).map_err(|error| match line {
        [] => "malformed request: the line is empty".into(),
        _ if line.contains(&0) => "malformed request: it must be in UTF-8, not UTF-16".into(),
        _ => format!("malformed request: {error}"),
    })
}

fn missing(field: &str) -> String {
    format!("the request needs a \"{field}\"")
}

fn length(field: &str, value: Option<f64>, default: f64) -> Result<f64, String> {
    Some(value.unwrap_or(default))
        .filter(|&value| value >= 0.0)
        .ok_or_else(|| format!("\"{field}\" cannot be negative"))
}

impl Request {
    pub(super) fn property(&self) -> Result<Property, String> {
        let name = self.property.as_deref().ok_or_else(|| missing("property"))?;
        Property::from_name(name).ok_or_else(|| format!("{name:?} is not a transform property"))
    }

    pub(super) fn value(&self) -> Result<&str, String> {
        self.value.as_deref().ok_or_else(|| missing("value"))
    }

    pub(super) fn progress(&self) -> Result<f64, String> {
        self.progress.ok_or_else(|| missing("progress"))
    }

    pub(super) fn size(&self) -> Result<Size, String> {
        Ok(Size::new(
            length("width", self.width, DEFAULT_SIZE.width)?,
            length("height", self.height, DEFAULT_SIZE.height)?,
        ))
    }

    pub(super) fn font_size(&self) -> Result<f64, String> {
        length("font_size", self.font_size, DEFAULT_FONT_SIZE)
    }
}
