//! How JavaScript says how a document is loaded.

use napi_derive::napi;
use swivel_document::{Format, Options, Url};
use swivel_style::Device;
use swivel_values::Size;

use crate::error::bad_argument;

#[napi(object)]
pub struct Viewport {
    pub width: f64,
    pub height: f64,
}

impl Viewport {
    pub(crate) fn device(&self) -> napi::Result<Device> {
        if [self.width, self.height].iter().all(|side| side.is_finite() && *side >= 0.0) {
            Ok(Device::new(Size::new(self.width, self.height)))
        } else {
            Err(bad_argument("a viewport needs a width and a height from 0 on"))
        }
    }
}

/// `LoadOptions` of `js/types.ts`.
#[napi(object)]
pub struct LoadOptions {
    pub viewport: Option<Viewport>,
    pub root: Option<String>,
    pub url: Option<String>,
    pub css: Option<Vec<String>>,
    pub format: Option<String>,
    pub font_dirs: Option<Vec<String>>,
    pub system_fonts: Option<bool>,
}

impl LoadOptions {
    pub(crate) fn apply(&self, mut options: Options) -> napi::Result<Options> {
        if let Some(viewport) = &self.viewport {
            options = options.device(viewport.device()?);
        }
        if let Some(url) = &self.url {
            let not_absolute =
                |error| bad_argument(format!("the url {url:?} is not absolute: {error}"));
            options = options.url(Url::parse(url).map_err(not_absolute)?);
        }
        options = match self.format.as_deref() {
            None => options,
            Some("html") => options.format(Format::Html),
            Some("xml") => options.format(Format::Xml),
            Some(other) => {
                return Err(bad_argument(format!("the format {other:?} is neither html nor xml")));
            }
        };
        if self.system_fonts == Some(false) {
            options = options.without_system_fonts();
        }
        options = self.font_dirs.iter().flatten().fold(options, Options::font_dir);
        options = self.root.iter().fold(options, Options::root);
        Ok(self.css.iter().flatten().fold(options, Options::sheet))
    }
}
