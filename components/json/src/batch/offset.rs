//! The operations on `offset` and its longhands, which are the engine's to cascade and animate.

use super::Refusal;
use super::request::{Operation, Request};
use super::stage::Stage;

const NAMES: [&str; 6] = [
    "offset",
    "offset-anchor",
    "offset-distance",
    "offset-path",
    "offset-position",
    "offset-rotate",
];

/// The name in lower case, if the request is about one of these properties.
pub(super) fn property(request: &Request) -> Option<&'static str> {
    let name = request.property.as_deref()?;
    NAMES.into_iter().find(|known| known.eq_ignore_ascii_case(name))
}

pub(super) fn answer(stage: &mut Stage, name: &str, request: &Request) -> Result<String, Refusal> {
    let given = |text: &'_ Option<String>| text.clone().filter(|text| !text.is_empty());
    let (parent, underlying) = (given(&request.parent), given(&request.underlying));
    let (own, effect) = match request.op {
        Operation::Specified => return stage.checked(name, "value", request.value()?),
        Operation::Interpolate => {
            if let Some(text) = &underlying {
                stage.checked(name, "underlying", text)?;
            }
            (underlying.as_deref().unwrap_or("initial"), Some(stage.effect(name, request)?))
        }
        _ => {
            stage.checked(name, "value", request.value()?)?;
            (request.value()?, None)
        }
    };
    if let Some(text) = &parent {
        stage.checked(name, "parent", text)?;
    }
    stage.set(name, own, parent.as_deref(), request.font_size()?);
    Ok(stage.computed_text(name, effect.as_ref())?)
}
