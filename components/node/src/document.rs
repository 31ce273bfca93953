//! The class that holds a document: loading it, and its clock.

use std::cell::OnceCell;
use std::sync::{Arc, Mutex, PoisonError};

use napi::Result;
use napi::bindgen_prelude::{Either, Uint8Array};
use napi_derive::napi;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use swivel_document::{Dom, ElementId, FileLoader, Options, Resource, ResourceLoader, Styled, Url};
use swivel_json::Indices;
use swivel_style::Target;

use crate::error::{bad_argument, exception, warnings_json};
use crate::handles::{self, Handle, Handles};
use crate::options::{LoadOptions, Viewport};

pub(crate) const MILLISECONDS_PER_SECOND: f64 = 1000.0;

/// The sheets that a DOM has loaded itself. All else comes from the file system.
#[derive(Clone, Default)]
pub(crate) struct ServedSheets(Arc<Mutex<FxHashMap<String, String>>>);

impl ServedSheets {
    pub(crate) fn insert(&self, url: String, text: String) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).insert(url, text);
    }
}

impl ResourceLoader for ServedSheets {
    fn load(&self, url: &Url) -> std::result::Result<Resource, swivel_document::Error> {
        match self.0.lock().unwrap_or_else(PoisonError::into_inner).get(url.as_str()) {
            Some(text) => {
                Ok(Resource::new(text.as_str()).with_content_type("text/css; charset=utf-8"))
            }
            None => FileLoader.load(url),
        }
    }
}

#[napi]
pub struct Document {
    pub(crate) inner: swivel_document::Document,
    pub(crate) handles: Handles,
    pub(crate) served: ServedSheets,
    /// Made for the first report. The reports of a copy that changes go without their `index`.
    pub(crate) indices: OnceCell<Indices>,
}

#[napi]
impl Document {
    /// A document with no nodes, to be filled as the copy of a DOM.
    #[napi(factory, catch_unwind)]
    pub fn empty(is_html: bool, is_quirks_mode: bool, options: LoadOptions) -> Result<Self> {
        let (mut dom, served) = (Dom::new(is_html), ServedSheets::default());
        dom.set_quirks_mode(is_quirks_mode);
        let options = options.apply(Options::for_painting().loader(served.clone()))?;
        let inner = swivel_document::Document::from_dom(dom, &options).map_err(exception)?;
        Ok(Self::new(inner, served))
    }

    /// Without `content`, the file at `path` is read.
    #[napi(factory, catch_unwind)]
    pub fn load(
        content: Option<Either<String, Uint8Array>>,
        path: String,
        options: LoadOptions,
    ) -> Result<Self> {
        let options = options.apply(Options::for_painting())?;
        let inner = match content {
            Some(content) => {
                swivel_document::Document::from_reader(&*bytes(content), path, &options)
            }
            None => swivel_document::Document::open(path, &options),
        };
        Ok(Self::new(inner.map_err(exception)?, ServedSheets::default()))
    }

    #[napi(catch_unwind)]
    pub fn warnings(&mut self) -> Result<String> {
        Ok(warnings_json(self.styled()?.warnings()))
    }

    #[napi(catch_unwind)]
    pub fn supports(&self, name_or_condition: String, value: Option<String>) -> bool {
        let registry = self.inner.registry();
        match value {
            Some(value) => registry.supports(&name_or_condition, &value),
            None => registry.supports_condition(&name_or_condition),
        }
    }

    #[napi(catch_unwind)]
    pub fn set_viewport(&mut self, width: f64, height: f64) -> Result<()> {
        self.inner.set_device(Viewport { width, height }.device()?);
        Ok(())
    }

    #[napi(catch_unwind)]
    pub fn set_time(&mut self, milliseconds: f64) -> Result<()> {
        self.inner.set_time(seconds(milliseconds)?);
        Ok(())
    }

    #[napi(catch_unwind)]
    pub fn take_events(&mut self) -> String {
        let events = self.inner.take_events().into_iter().map(|event| {
            json!({
                "type": event.event_type.name(),
                "target": handles::of_element(event.target.element()),
                "name": event.name,
                "elapsedTime": event.elapsed_time,
                "pseudoElement": event.target.pseudo().and_then(|it| self.inner.registry().pseudo_element_name(it)).map(|name| format!("::{name}")).unwrap_or_default(),
            })
        });
        events.collect::<Value>().to_string()
    }
}

impl Document {
    fn new(inner: swivel_document::Document, served: ServedSheets) -> Self {
        Self { inner, served, handles: Handles::default(), indices: OnceCell::new() }
    }

    pub(crate) fn styled(&mut self) -> Result<Styled<'_>> {
        self.inner.styled().map_err(exception)
    }

    pub(crate) fn element(&self, handle: Handle) -> Result<ElementId> {
        handles::element(handle, self.inner.dom())
    }

    /// `None` if `pseudo` names no pseudo-element that gets a style.
    pub(crate) fn target(&self, handle: Handle, pseudo: Option<String>) -> Result<Option<Target>> {
        let element = self.element(handle)?;
        Ok(match pseudo {
            None => Some(element.into()),
            Some(name) => self
                .inner
                .registry()
                .pseudo_element(name.trim_start_matches(':'))
                .map(|it| Target::new(element, Some(it))),
        })
    }
}

/// A string is marked as UTF-8, so that an encoding which it declares does not apply a second time.
pub(crate) fn bytes(content: Either<String, Uint8Array>) -> Vec<u8> {
    match content {
        Either::A(text) => ["\u{feff}", text.trim_start_matches('\u{feff}')].concat().into(),
        Either::B(bytes) => bytes.to_vec(),
    }
}

pub(crate) fn seconds(milliseconds: f64) -> Result<f64> {
    let seconds =
        Some(milliseconds / MILLISECONDS_PER_SECOND).filter(|it| it.is_finite() && *it >= 0.0);
    seconds.ok_or_else(|| bad_argument("a time is a number of milliseconds from 0 on"))
}
