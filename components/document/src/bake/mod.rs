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
//! - **No selector sees the edits.** `[transform]` and `:last-child` could. If there are rules, the
//!   result is loaded and compared with the original before it is given out.
//!
//! A still is one moment for one reader, so states and animations hold nothing back there.
//!
//! [`analysis`] finds what can apply to each element, [`sample`] what each folds to at one time,
//! and [`still`] its other animated values. [`plan`] decides what can go, and [`rewrite`] turns
//! that into edits of the text.

mod analysis;
mod check;
mod css;
mod file;
mod fold;
mod graph;
mod ids;
mod obstacle;
mod plan;
mod presentation;
mod property;
mod referrers;
mod rewrite;
mod sample;
mod smil;
mod snapshot;
mod still;

use std::io::{self, Read, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use swivel_dom::read;

use file::LoadedFile;
pub use fold::{Folder, TransformAttribute};
pub use obstacle::Obstacle;

use crate::{Error, Options, Warning};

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
    is_still: bool,
}

impl Baker {
    /// Leaves alone what is animated, and what depends on the size of the viewport.
    pub fn new(options: Options) -> Self {
        Self { options, time: None, has_fixed_viewport: false, is_still: false }
    }

    /// Folds animations of transforms in as they stand at this time, and removes them.
    pub fn time(self, seconds: f64) -> Self {
        Self { time: Some(seconds), ..self }
    }

    /// Freezes every animation at the [time](Self::time), or else at 0, so that none is left.
    ///
    /// Motion paths are folded in too, and no element is taken to be hovered or focused.
    pub fn still(self) -> Self {
        Self { is_still: true, ..self }
    }

    /// Folds in lengths such as `10vw` for the viewport of the options' device.
    pub fn fixed_viewport(self) -> Self {
        Self { has_fixed_viewport: true, ..self }
    }

    /// Bakes the content of an SVG or SVGZ file. `path` is as in [`Document::from_reader`](crate::Document::from_reader).
    ///
    /// # Errors
    /// As [`Document::open`](crate::Document::open), and if the input is HTML.
    pub fn bake(&self, input: impl Read, path: impl AsRef<Path>) -> Result<Baked, Error> {
        let path = path.as_ref();
        let bake = || {
            let bytes = read::stream(input).and_then(read::decompress)?;
            let (file, mut tree) = LoadedFile::new(self, &bytes, path)?;
            match self.is_still {
                true => file.still(&mut tree, self.time.unwrap_or(0.0)),
                false => file.bake(tree, self.time),
            }
        };
        bake().map_err(|error| error.in_file(Some(path)))
    }

    /// Loads a file once, and gives `count` [stills](Self::still) of it to `take`.
    ///
    /// They start at the [time](Self::time), and are evenly spaced over `duration` in seconds, or
    /// else over one loop of the file's animations. The end is left out, since a loop starts over there.
    ///
    /// # Errors
    /// As [`Baker::bake`], and the first of `take`.
    pub fn frames<E: From<Error>>(
        &self,
        input: impl Read,
        path: impl AsRef<Path>,
        count: usize,
        duration: Option<f64>,
        mut take: impl FnMut(Baked) -> Result<(), E>,
    ) -> Result<(), E> {
        let (path, start) = (path.as_ref(), self.time.unwrap_or(0.0));
        let in_file = |error: Error| error.in_file(Some(path));
        let bytes = read::stream(input).and_then(read::decompress).map_err(in_file)?;
        let (file, mut tree) =
            LoadedFile::new(&self.clone().still(), &bytes, path).map_err(in_file)?;
        tree.document.set_time(start);
        let duration = duration.or_else(|| tree.document.engine_mut().loop_duration());
        for index in 0..count {
            let time = start + duration.unwrap_or(0.0) * index as f64 / count as f64;
            let mut baked = file.still(&mut tree, time).map_err(in_file)?;
            let unmoved =
                || Warning::new("nothing moves, so all frames are alike").in_file(Some(path));
            baked.warnings.extend(duration.is_none().then(unmoved));
            take(baked)?;
        }
        Ok(())
    }
}
