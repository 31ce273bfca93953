//! The four operations.

use std::cell::LazyCell;

use swivel_values::svg::TransformList;
use swivel_values::{
    Composite, ComputedValue, Context, FontMetrics, Interpolation, ParseError, Property,
    SpecifiedValue, Transforms,
};

use super::request::{self, CompositeName, Operation, Request};
use super::stage::Stage;
use super::{Refusal, Reply, offset};

/// Answers the requests of `swivel batch`.
///
/// Plain values need only the value parser. The rest, such as `inherit` and `var()`, go through
/// the cascade of a small document that is made when it is first needed.
#[derive(Default)]
pub struct Answerer {
    stage: LazyCell<Stage>,
}

impl Answerer {
    /// The reply to one request, which is a JSON object with an `op`.
    pub fn answer(&mut self, request: &[u8]) -> Reply {
        let request = &match request::parse(request) {
            Ok(request) => request,
            Err(error) => return Err(error.into()).into(),
        };
        match request.op {
            Operation::Attribute => attribute(request),
            _ if let Some(name) = offset::property(request) => {
                offset::answer(&mut self.stage, name, request).into()
            }
            Operation::Specified => self.specified(request).into(),
            Operation::Resolved => self.resolved(request).into(),
            Operation::Interpolate => self.interpolate(request).into(),
        }
    }

    fn specified(&self, request: &Request) -> Result<String, Refusal> {
        let (property, text) = (request.property()?, request.value()?);
        match SpecifiedValue::parse_str(property, text) {
            Ok(value) => Ok(value.to_string()),
            Err(error) => self
                .stage
                .specified(property, text)
                .ok_or_else(|| Refusal::invalid("value", &error)),
        }
    }

    fn resolved(&mut self, request: &Request) -> Result<String, Refusal> {
        resolve(self.compute(request, "value", request.value()?)?, request)
    }

    fn interpolate(&mut self, request: &Request) -> Result<String, Refusal> {
        let property = request.property()?;
        let underlying = match request.underlying.as_deref().filter(|text| !text.is_empty()) {
            Some(text) => self.compute(request, "underlying", text)?,
            None => ComputedValue::initial(property),
        };
        let mut end = |field, text: &Option<String>, composite: Option<CompositeName>| {
            let Some(text) = text else { return Ok(Some(underlying.clone())) };
            let Ok(value) = self.plain(request, text)? else {
                return self.compute(request, field, text).map(|_| None);
            };
            Ok(Some(
                underlying.composite(&value, composite.map_or(Composite::Replace, Composite::from)),
            ))
        };
        let from = end("from", &request.from, request.from_composite)?;
        let to = end("to", &request.to, request.to_composite)?;
        if let (Some(from), Some(to)) = (from, to) {
            return resolve(Interpolation::new(&from, &to).sample(request.progress()?), request);
        }
        // What a CSS-wide keyword or `var()` means in a keyframe is for the engine to say.
        let effect = self.stage.effect(property.name(), request)?;
        let [own, parent] = [&request.underlying, &request.parent]
            .map(|text| text.as_deref().filter(|text| !text.is_empty()));
        self.stage.set(property.name(), own.unwrap_or("initial"), parent, request.font_size()?);
        resolve(self.stage.computed(property, Some(&effect))?, request)
    }

    /// The computed value of a text that needs no cascade, or why it is not such a one.
    fn plain(
        &self,
        request: &Request,
        text: &str,
    ) -> Result<Result<ComputedValue, ParseError>, Refusal> {
        let context = Context::default().with_font(FontMetrics::new(request.font_size()?));
        Ok(SpecifiedValue::parse_str(request.property()?, text)
            .map(|value| value.compute(&context)))
    }

    fn compute(
        &mut self,
        request: &Request,
        field: &str,
        text: &str,
    ) -> Result<ComputedValue, Refusal> {
        let (property, font_size) = (request.property()?, request.font_size()?);
        let error = match self.plain(request, text)? {
            Ok(value) => return Ok(value),
            Err(error) => error,
        };
        let parent = request.parent.as_deref().filter(|text| !text.is_empty());
        self.check(property, text).ok_or_else(|| Refusal::invalid(field, &error))?;
        if let Some((parent, Err(error))) =
            parent.map(|parent| (parent, SpecifiedValue::parse_str(property, parent)))
        {
            self.check(property, parent).ok_or_else(|| Refusal::invalid("parent", &error))?;
        }
        self.stage.set(property.name(), text, parent, font_size);
        Ok(self.stage.computed(property, None)?)
    }

    fn check(&self, property: Property, text: &str) -> Option<()> {
        self.stage.specified(property, text).map(drop)
    }
}

fn attribute(request: &Request) -> Reply {
    let text = match request.value() {
        Ok(text) => text,
        Err(error) => return Err(error.into()).into(),
    };
    match TransformList::parse(text) {
        Ok(list) if list.is_empty() => Ok("none".into()).into(),
        Ok(list) => Ok(list.matrix().to_string()).into(),
        Err(error) => {
            Reply { result: Some("none".into()), refusal: Some(Refusal::invalid("value", &error)) }
        }
    }
}

fn resolve(value: ComputedValue, request: &Request) -> Result<String, Refusal> {
    let (property, mut transforms) = (value.property(), Transforms::default());
    transforms.set(value);
    Ok(transforms.resolved(property, Some(request.size()?)))
}
