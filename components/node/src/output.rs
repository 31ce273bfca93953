//! What the command line prints or writes: reports, explanations, baked files and pictures.

use napi::Result;
use napi::bindgen_prelude::{Buffer, Uint8Array};
use napi_derive::napi;
use swivel_document::{Baker, Options, Warning};
use swivel_json::{ElementReports, Indices};

use crate::document::{Document, seconds};
use crate::error::{exception, to_json, warnings_json};
use crate::handles::{Handle, of_element};
use crate::options::LoadOptions;

#[napi(object)]
pub struct Output {
    pub bytes: Buffer,
    pub warnings: String,
}

impl Output {
    fn new(bytes: Vec<u8>, warnings: &[Warning]) -> Self {
        Self { bytes: bytes.into(), warnings: warnings_json(warnings) }
    }
}

#[napi]
impl Document {
    #[napi(catch_unwind)]
    pub fn select(&self, selector: String) -> Result<Vec<Handle>> {
        Ok(self.inner.select(&selector).map_err(exception)?.into_iter().map(of_element).collect())
    }

    #[napi(catch_unwind)]
    pub fn report(&mut self, element: Handle, pseudo: Option<String>) -> Result<String> {
        let target = self.target(element, pseudo)?;
        let styled = self.inner.styled().map_err(exception)?;
        let reports =
            ElementReports::new(&styled, self.indices.get_or_init(|| Indices::new(styled.dom())));
        to_json(target.and_then(|target| reports.report(target)))
    }

    #[napi(catch_unwind)]
    pub fn explain(&mut self, element: Handle, pseudo: Option<String>) -> Result<String> {
        let target = self.target(element, pseudo)?;
        let styled = self.inner.styled().map_err(exception)?;
        let indices = self.indices.get_or_init(|| Indices::new(styled.dom()));
        let explanation = target.and_then(|target| styled.explainer().explain(target));
        to_json(explanation.map(|it| swivel_json::explanation(&it, &styled, indices)))
    }

    #[napi(catch_unwind)]
    pub fn render(&mut self, scale: f64) -> Result<Output> {
        let (rendering, mut png) = (self.styled()?.render(scale).map_err(exception)?, Vec::new());
        rendering.picture().write_png(&mut png)?;
        Ok(Output::new(png, rendering.warnings()))
    }
}

#[napi(catch_unwind)]
pub fn bake(
    content: Uint8Array,
    path: String,
    options: LoadOptions,
    milliseconds: Option<f64>,
    is_still: bool,
) -> Result<Output> {
    let mut baker = Baker::new(options.apply(Options::new())?);
    baker = milliseconds.map(seconds).transpose()?.into_iter().fold(baker, Baker::time);
    if options.viewport.is_some() {
        baker = baker.fixed_viewport();
    }
    if is_still {
        baker = baker.still();
    }
    let baked = baker.bake(&*content, path).map_err(exception)?;
    Ok(Output::new(baked.bytes().to_vec(), baked.warnings()))
}
