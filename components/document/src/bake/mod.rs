//! Rewrites an SVG file so that each transform is a plain attribute.
//!
//! # What must hold
//!
//! - **A browser draws the result as it draws the original**, in every state, on every device and
//!   in every `use` copy. The engine computes only one of those. So an element is baked only if
//!   nothing that may apply to it, and nothing that its matrix depends on, can differ. Otherwise
//!   it is left alone, with a warning.
//! - **Nothing is applied twice.** What is folded into the attribute must go, invalid and prefixed
//!   declarations too, since other renderers may accept them. A declaration that cannot go,
//!   because another element needs it or it is in another file, is overridden.
//! - **All other bytes stay**, so that a diff shows only the baking, and baking twice changes
//!   nothing. The file is therefore edited as text, and never serialized.
//! - **No selector sees the edits.** `[transform]` and `:last-child` could. The result is loaded
//!   and compared with the original before it is given out.
//!
//! An [`Analysis`] finds what can apply to each element, and a [`Snapshot`] what each folds to at
//! one time. A [`Plan`] decides what can go, and [`rewrite`] turns that into edits of the text.

mod analysis;
mod check;
mod css;
mod fold;
mod graph;
mod ids;
mod obstacle;
mod plan;
mod property;
mod referrers;
mod rewrite;
mod smil;
mod snapshot;

use std::io::{self, Read, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use swivel_dom::{XmlSource, read};

use analysis::Analysis;
pub use fold::{Folder, TransformAttribute};
use graph::reachable;
pub use obstacle::Obstacle;
use plan::Plan;
use snapshot::Snapshot;

use crate::{Document, Error, ErrorKind, Options, Warning};

/// The result of [`Baker::bake`].
#[derive(Clone, Debug)]
pub struct Baked {
    bytes: Vec<u8>,
    warnings: Vec<Warning>,
}

impl Baked {
    /// The new file, in the encoding of the old one, and not compressed.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Writes the new file compressed, as an `.svgz` file is.
    ///
    /// # Errors
    /// Those of `writer`.
    pub fn write_compressed(&self, writer: impl Write) -> io::Result<()> {
        let mut encoder = GzEncoder::new(writer, Compression::default());
        encoder.write_all(&self.bytes)?;
        encoder.finish().map(drop)
    }

    /// What was ignored in loading, and what was left alone and why.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

/// Rewrites SVG files so that each element's whole transform is a plain `transform`,
/// `gradientTransform` or `patternTransform` attribute.
///
/// The declarations that are folded in are removed, and everything else keeps its bytes. What one
/// attribute cannot express is left alone with a warning.
///
/// ```
/// use swivel_document::{Baker, Options};
///
/// let svg = r#"<svg xmlns="http://www.w3.org/2000/svg">
///   <rect width="20" height="10" style="fill: teal; translate: 1in"/>
/// </svg>"#;
/// let baked = Baker::new(Options::new()).bake(svg.as_bytes(), "icon.svg")?;
/// assert!(str::from_utf8(baked.bytes())?.contains(
///     r#"<rect width="20" height="10" style="fill: teal;" transform="matrix(1 0 0 1 96 0)"/>"#
/// ));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Baker {
    options: Options,
    time: Option<f64>,
    has_fixed_viewport: bool,
}

impl Baker {
    /// Leaves alone what is animated, and what depends on the size of the viewport.
    pub fn new(options: Options) -> Self {
        Self { options, time: None, has_fixed_viewport: false }
    }

    /// Folds animations of transforms in as they stand at this time, and removes them.
    pub fn time(self, seconds: f64) -> Self {
        Self { time: Some(seconds), ..self }
    }

    /// Folds in lengths such as `10vw` for the viewport of the options' device.
    pub fn fixed_viewport(self) -> Self {
        Self { has_fixed_viewport: true, ..self }
    }

    /// Bakes the content of an SVG or SVGZ file. `path` is as in [`Document::from_reader`].
    ///
    /// # Errors
    /// As [`Document::open`], and if the input is HTML.
    pub fn bake(&self, input: impl Read, path: impl AsRef<Path>) -> Result<Baked, Error> {
        let path = path.as_ref();
        let bytes = read::stream(input).and_then(read::decompress);
        bytes
            .and_then(|bytes| self.bake_bytes(&bytes, path))
            .map_err(|error| error.in_file(Some(path)))
    }

    fn bake_bytes(&self, bytes: &[u8], path: &Path) -> Result<Baked, Error> {
        let mut document = Document::from_reader(bytes, path, &self.options)?;
        if document.dom().is_html_document() {
            let message = "this is HTML, and only SVG files can be baked";
            return Err(Error::new(ErrorKind::Malformed, message));
        }
        let mut warnings = document.styled()?.warnings().to_vec();
        let source = XmlSource::parse(bytes)?;
        let (analysis, mut tree) = Analysis::new(document, &source, self)?;
        if let Some(time) = self.time {
            tree.document.set_time(time);
        }
        let mut snapshot = Snapshot::take(&analysis, &mut tree)?;
        drop(tree);
        let Baked { bytes: baked, warnings: remarks } =
            self.rewrite(&mut snapshot, &source, path)?.unwrap_or_else(|| {
                let message =
                    "left the file alone: its selectors depend on what baking would change";
                Baked { bytes: bytes.to_vec(), warnings: vec![Warning::new(message)] }
            });
        let script = smil::find_script(&analysis.dom).filter(|_| baked != bytes).map(|element| {
            analysis.warning(element, "has a script, which is not run and may need what is removed")
        });
        let remarks = snapshot.warnings().chain(remarks).chain(script);
        warnings.extend(remarks.map(|warning| warning.in_file(Some(path))));
        Ok(Baked { bytes: baked, warnings })
    }

    /// Selectors such as `:last-child` and `[transform]` can see the edits. If they do, fewer are
    /// made: first no element is removed, then suspects are left alone. `None` if that does not help.
    fn rewrite(
        &self,
        snapshot: &mut Snapshot<'_>,
        source: &XmlSource<'_>,
        path: &Path,
    ) -> Result<Option<Baked>, Error> {
        let (mut removes_elements, mut has_left_alone) = (true, false);
        loop {
            let plan = Plan::new(snapshot, source, removes_elements);
            let edits = rewrite::edits(snapshot, &plan, source);
            let bytes = source.splice(&edits.list);
            let mut changed = Vec::new();
            if !edits.list.is_empty() {
                let baked = Document::from_reader(&*bytes, path, &self.options)?;
                changed = check::changed_elements(snapshot, &plan, baked, self.time)?;
            }
            if changed.is_empty() {
                return Ok(Some(Baked { bytes, warnings: plan.warnings(snapshot) }));
            } else if !plan.removed_elements.is_empty() {
                removes_elements = false;
            } else if std::mem::replace(&mut has_left_alone, true) {
                return Ok(None);
            } else {
                let dom = &snapshot.analysis.dom;
                let upwards = dom.elements().filter_map(|it| Some((it, dom.parent(it)?)));
                let suspects = reachable(changed, upwards);
                let edited = suspects.intersection(&edits.elements);
                snapshot.leave_alone(edited.map(|&element| (element, Obstacle::SELECTED)));
            }
        }
    }
}
