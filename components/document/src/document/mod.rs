//! A loaded document with its style engine.

mod boxes;
mod containers;
mod doubts;
mod edit;
mod events;
mod external_uses;
mod fonts;
mod options;
mod paint_properties;
#[cfg(feature = "paint")]
mod render;
mod styled;
mod summary;
mod timelines;
mod transform_list;

use std::fmt;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use swivel_dom::{Resources, limits, read};
use swivel_layout::fonts::FontLibrary;
use swivel_layout::{self as layout, Measured};
use swivel_style::{
    Damage, Device, ElementId, Engine, Origin, Registry, SheetSource, Stylesheet, namespace,
};
use swivel_values::{Rect, Size};

use boxes::{BoxProperties, BoxStore};
use events::EventQueue;
use external_uses::ExternalUses;
pub use options::Options;
#[cfg(feature = "paint")]
pub use render::Rendering;
pub use styled::Styled;
pub use summary::{Field, Summarizer, Summary};
pub use transform_list::AnimatedTransformList;

use crate::report::Report;
use crate::sheets::Sheets;
use crate::{Dom, Error, ErrorKind, Format, NodeId, Warning};

/// An HTML or XML document with its sheets, styles, boxes and clock.
///
/// Changes are cheap: they only note what they affect, and [`Document::styled`] catches up.
pub struct Document {
    dom: Dom,
    engine: Engine,
    restyler: options::Restyler,
    resources: Resources,
    sheets: Sheets,
    boxes: BoxStore,
    box_properties: Option<Arc<BoxProperties>>,
    font_library: FontLibrary,
    /// The sheets that were last searched for `@font-face` rules.
    font_sheets: Option<Vec<Stylesheet>>,
    report: Report,
    events: EventQueue,
    external_uses: ExternalUses,
}

impl Document {
    /// Loads an HTML, XHTML, SVG or SVGZ file, with the local sheets that it links.
    ///
    /// # Errors
    /// If the file or a sheet of the options cannot be read, if XML is malformed, or if a
    /// [limit](crate::limits) is exceeded. A linked sheet that cannot be loaded is only a warning.
    pub fn open(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let path = path.as_ref();
        let resources = options.resources(Some(path))?;
        Self::from_bytes(resources.read_named(path), path, resources, options)
    }

    /// Like [`Document::open`], with the content from `reader`. The file at `path` need not exist:
    /// its name stands in messages, and relative URLs start from its folder.
    ///
    /// # Errors
    /// As [`Document::open`].
    pub fn from_reader(
        reader: impl Read,
        path: impl AsRef<Path>,
        options: &Options,
    ) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::from_bytes(read::stream(reader), path, options.resources(Some(path))?, options)
    }

    /// Parses a text. It has no place from which relative URLs could start, unless the options
    /// have a root folder, a URL or a loader.
    ///
    /// # Errors
    /// As [`Document::open`].
    pub fn parse(text: &str, format: Format, options: &Options) -> Result<Self, Error> {
        Self::new(Dom::parse(text, format)?, None, options.resources(None)?, options)
    }

    /// Takes a tree that was built elsewhere, as by [`Dom::from_rcdom`]. URLs are as in
    /// [`Document::parse`].
    ///
    /// # Errors
    /// As [`Document::open`].
    pub fn from_dom(dom: Dom, options: &Options) -> Result<Self, Error> {
        Self::new((dom, Vec::new()), None, options.resources(None)?, options)
    }

    fn from_bytes(
        bytes: Result<Vec<u8>, Error>,
        path: &Path,
        resources: Resources,
        options: &Options,
    ) -> Result<Self, Error> {
        let loaded = bytes.and_then(|bytes| Dom::from_bytes(bytes, path, options.format));
        Self::new(
            loaded.map_err(|error| error.in_file(Some(path)))?,
            Some(path),
            resources,
            options,
        )
    }

    fn new(
        (dom, warnings): (Dom, Vec<Warning>),
        path: Option<&Path>,
        resources: Resources,
        options: &Options,
    ) -> Result<Self, Error> {
        let mut report = Report::new(path);
        let use_warnings = layout::check_uses(&dom).map_err(|error| error.in_file(path))?;
        warnings.into_iter().chain(use_warnings).for_each(|warning| report.warn(warning));
        let mut sheets =
            Sheets::new(resources.clone(), &options.sheets, &dom, &options.registry, &mut report)?;
        #[cfg(feature = "paint")]
        if options.box_properties.as_ref().is_some_and(|properties| properties.paint.is_some()) {
            let defaults =
                SheetSource::new(swivel_paint::USER_AGENT_SHEET).origin(Origin::UserAgent);
            sheets.prepend(Stylesheet::parse(
                defaults.url("user-agent-paint.css"),
                &options.registry,
            ));
        }
        if options.box_properties.is_some() {
            let defaults = SheetSource::new(layout::user_agent_sheet(dom.is_quirks_mode()))
                .origin(Origin::UserAgent);
            sheets.prepend(Stylesheet::parse(
                defaults.url("user-agent-layout.css"),
                &options.registry,
            ));
        }
        let engine = Engine::new(options.registry.clone(), options.device.clone());
        let (boxes, box_properties) =
            (BoxStore::new(resources.clone()), options.box_properties.clone());
        let mut document = Self {
            dom,
            engine,
            restyler: options.restyler,
            resources,
            sheets,
            boxes,
            box_properties,
            font_library: options.fonts.clone(),
            font_sheets: None,
            report,
            events: EventQueue::default(),
            external_uses: ExternalUses::default(),
        };
        if document.dom.has_name(namespace::SVG, "use") {
            for element in document.dom.shadow_including_elements(NodeId::DOCUMENT) {
                document.external_uses.touch(&document.dom, element);
            }
        }
        document.refresh_sheets();
        document.report.take_refusal()?;
        Ok(document)
    }

    /// The tree.
    pub fn dom(&self) -> &Dom {
        &self.dom
    }

    /// The document's URL, and its access to the files that it refers to.
    pub fn resources(&self) -> &Resources {
        &self.resources
    }

    /// The properties that are cascaded. It also answers `CSS.supports`.
    pub fn registry(&self) -> &Registry {
        self.engine.registry()
    }

    /// What was ignored or assumed so far. Those about attributes come with [`Document::styled`].
    pub fn warnings(&self) -> &[Warning] {
        self.report.warnings()
    }

    /// Brings the styles up to date, and gives access to them and to the geometry.
    ///
    /// # Errors
    /// If the changes since the last call exceeded a limit, such as that on `var()` expansion. A
    /// further call succeeds, with whatever exceeded it counting as invalid.
    pub fn styled(&mut self) -> Result<Styled<'_>, Error> {
        self.restyle();
        self.report.take_refusal()?;
        Ok(Styled::new(self))
    }

    /// The style engine with its styles up to date, to start and control animations.
    ///
    /// A sheet that is added to it stays, after those of the document.
    pub fn engine_mut(&mut self) -> &mut Engine {
        self.restyle();
        &mut self.engine
    }

    /// Changes the viewport, or what else media queries ask about.
    pub fn set_device(&mut self, device: Device) {
        self.engine.set_device(device);
        self.font_sheets = None;
        self.boxes.invalidate();
    }

    /// The clock in seconds, or `None` while animations do not apply.
    pub fn time(&self) -> Option<f64> {
        self.engine.time()
    }

    /// Sets the clock, in seconds since the document was loaded. Until this is first called,
    /// animations and transitions do not apply.
    pub fn set_time(&mut self, seconds: f64) {
        if self.time().is_none() {
            self.engine.set_time(0.0);
        }
        // Restyle first, so that transitions and animations from pending changes start at the old
        // time.
        self.restyle();
        self.engine.set_time(seconds);
    }

    /// Overrides the size of an element's border box with a measured one. `content_box` is
    /// relative to it; without one, borders and padding keep their widths.
    pub fn set_box(&mut self, element: ElementId, size: Size, content_box: Option<Rect>) {
        self.boxes.set_box(element, Measured { size, content_box });
    }

    /// Overrides an SVG element's fill box with a measured one.
    pub fn set_fill_box(&mut self, element: ElementId, fill_box: Rect) {
        self.boxes.set_fill_box(element, fill_box);
    }

    /// The engine as of the last call of [`Document::styled`].
    pub(crate) fn engine(&self) -> &Engine {
        &self.engine
    }

    fn refresh_sheets(&mut self) {
        self.refresh_external_uses();
        self.sheets.refresh(&self.dom, &mut self.engine, &mut self.report);
        self.refresh_fonts();
    }

    fn restyle(&mut self) {
        self.refresh_sheets();
        self.restyle_once();
        self.settle_containers();
        self.follow_scroll_timelines();
    }

    fn restyle_once(&mut self) {
        let restyle = (self.restyler)(&mut self.engine, &self.dom);
        self.events.add(&restyle);
        if restyle.damage().contains(Damage::LAYOUT) {
            if self.dom.has_shadow_roots()
                && self.dom.flat_depth(self.engine.flat_tree(&self.dom)) > limits::DEPTH
            {
                self.report.refuse(Error::new(
                    ErrorKind::Limit,
                    format!(
                        "slots nest the elements deeper than the limit of {} levels",
                        limits::DEPTH
                    ),
                ));
            }
            self.boxes.invalidate();
        }
        for diagnostic in restyle.diagnostics() {
            self.report.diagnose(diagnostic, Some(&self.dom));
        }
    }

    fn subtree_moved(&mut self, top: ElementId) {
        for element in self.dom.shadow_including_elements(top) {
            self.sheets.touch_host(&self.dom, element);
            self.external_uses.touch(&self.dom, element);
            self.sheets.touch(&self.dom, element);
            self.boxes.touch(&self.dom, element, &self.resources);
        }
        self.boxes.invalidate();
    }

    fn text_changed(&mut self, parent: NodeId) {
        if let Some(parent) = parent.as_element().or_else(|| self.dom.host(parent)) {
            self.engine.text_changed(&self.dom, parent);
            self.sheets.touch(&self.dom, parent);
            self.boxes.invalidate();
        }
    }

    fn attribute_changed(&mut self, element: ElementId, name: &str) {
        self.boxes.touch(&self.dom, element, &self.resources);
        // These reach layout only through styles, and the restyle reports when they do.
        if !matches!(name, "style" | "class" | "id" | "transform") {
            self.external_uses.touch(&self.dom, element);
            self.sheets.touch(&self.dom, element);
            self.boxes.invalidate();
        }
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("file", &self.report.file())
            .field("elements", &self.dom.elements().count())
            .finish_non_exhaustive()
    }
}
