//! One loaded file, from which any number of frames are baked.

use std::cell::OnceCell;
use std::path::Path;

use swivel_dom::XmlSource;

use super::analysis::{Analysis, InstanceTree};
use super::graph::reachable;
use super::plan::Plan;
use super::sample::Sample;
use super::snapshot::Snapshot;
use super::still::Still;
use super::{Baked, Baker, Obstacle, check, rewrite};
use crate::{Document, Error, ErrorKind, Options, Warning};

pub(super) struct LoadedFile<'a> {
    bytes: &'a [u8],
    path: &'a Path,
    options: Options,
    source: OnceCell<XmlSource<'a>>,
    analysis: Analysis,
    /// The warnings from loading the file.
    warnings: Vec<Warning>,
}

impl<'a> LoadedFile<'a> {
    pub(super) fn new(
        baker: &Baker,
        bytes: &'a [u8],
        path: &'a Path,
    ) -> Result<(Self, InstanceTree), Error> {
        let options = match baker.is_still {
            true => baker.options.clone().with_paint_properties(),
            false => baker.options.clone(),
        };
        let mut document = Document::from_reader(bytes, path, &options)?;
        if document.dom().is_html_document() {
            let message = "this is HTML, and only SVG files can be baked";
            return Err(Error::new(ErrorKind::Malformed, message));
        }
        let warnings = document.styled()?.warnings().to_vec();
        let source = OnceCell::new();
        // The parsed source is large, so it is made only after the engine is freed. A file with
        // entities needs it now, to tell which elements come from one.
        let early = may_declare_entities(bytes).then(|| parse_once(&source, bytes)).transpose()?;
        let is_in_entity = |element| early.is_some_and(|source| source.element(element).is_none());
        let (analysis, tree) = Analysis::new(document, &is_in_entity, baker)?;
        Ok((Self { bytes, path, options, source, analysis, warnings }, tree))
    }

    pub(super) fn bake(&self, mut tree: InstanceTree, time: Option<f64>) -> Result<Baked, Error> {
        if let Some(time) = time {
            self.set_time(&mut tree.document, time);
        }
        let sample = Sample::take(&self.analysis, &mut tree)?;
        let dom = tree.into_original_dom();
        self.write(Snapshot::new(&self.analysis, &dom, sample), None, time)
    }

    pub(super) fn still(&self, tree: &mut InstanceTree, time: f64) -> Result<Baked, Error> {
        self.set_time(&mut tree.document, time);
        let sample = Sample::take(&self.analysis, tree)?;
        let snapshot = Snapshot::new(&self.analysis, tree.original_dom(), sample);
        let still = Still::new(&snapshot, tree);
        self.write(snapshot, Some(still), None)
    }

    /// CSS animations start at the restyle that finds them, so they need one at 0. SMIL does not.
    /// The sheets of shadow trees are not known here.
    fn set_time(&self, document: &mut Document, time: f64) {
        match !time.is_finite()
            || self.analysis.css.may_animate()
            || document.dom().has_shadow_roots()
        {
            true => document.set_time(time),
            false => document.engine_mut().set_time(time),
        }
    }

    /// `time` is that at which the result must look like the original, if it can still move.
    fn write(
        &self,
        mut snapshot: Snapshot<'_>,
        still: Option<Still>,
        time: Option<f64>,
    ) -> Result<Baked, Error> {
        let Baked { bytes, warnings: remarks } =
            self.rewrite(&mut snapshot, still.as_ref(), time)?;
        let script = self.analysis.smil.script.filter(|_| bytes != self.bytes || still.is_some());
        let script = script.map(|element| {
            snapshot.warning(element, "has a script, which is not run and may need what is removed")
        });
        let unfrozen = still.into_iter().flat_map(|still| still.warnings);
        let remarks = snapshot.warnings().chain(unfrozen).chain(remarks).chain(script);
        let remarks = remarks.map(|warning| warning.in_file(Some(self.path)));
        Ok(Baked { bytes, warnings: self.warnings.iter().cloned().chain(remarks).collect() })
    }

    /// Selectors such as `:last-child` and `[transform]` can see the edits. If they do, fewer are
    /// made: first all elements keep their positions, then suspects are left alone, and at last
    /// nothing is done. A still is given out with a warning instead.
    fn rewrite(
        &self,
        snapshot: &mut Snapshot<'_>,
        still: Option<&Still>,
        time: Option<f64>,
    ) -> Result<Baked, Error> {
        let (mut keeps_positions, mut has_left_alone) = (false, false);
        let source = parse_once(&self.source, self.bytes)?;
        loop {
            let plan = Plan::new(snapshot, still, source, keeps_positions);
            let edits = rewrite::edits(snapshot, still, &plan, source);
            let bytes = source.splice(&edits.list);
            let is_checked = !edits.list.is_empty() && self.analysis.css.has_rules();
            let (edited, mut changed) = (edits.elements, Vec::new());
            drop(edits.list);
            if is_checked {
                let baked = Document::from_reader(&*bytes, self.path, &self.options)?;
                changed = check::changed_elements((snapshot, still), &plan, baked, time)?;
            }
            if !changed.is_empty() && !keeps_positions && !plan.removed_elements.is_empty() {
                keeps_positions = true;
            } else if changed.is_empty() || still.is_some() {
                let mut warnings = plan.into_warnings(snapshot);
                let predicate =
                    "may be drawn differently: a selector depends on what freezing changes";
                warnings.extend(changed.first().map(|&it| snapshot.warning(it, predicate)));
                return Ok(Baked { bytes, warnings });
            } else if std::mem::replace(&mut has_left_alone, true) {
                let message =
                    "left the file alone: its selectors depend on what baking would change";
                return Ok(Baked {
                    bytes: self.bytes.to_vec(),
                    warnings: vec![Warning::new(message)],
                });
            } else {
                let dom = snapshot.dom;
                let upwards = dom.elements().filter_map(|it| Some((it, dom.parent(it)?)));
                let suspects = reachable(changed, upwards);
                let edited = suspects.intersection(&edited);
                snapshot.leave_alone(edited.map(|&element| (element, Obstacle::SELECTED)));
            }
        }
    }
}

fn parse_once<'c, 'a>(
    cell: &'c OnceCell<XmlSource<'a>>,
    bytes: &'a [u8],
) -> Result<&'c XmlSource<'a>, Error> {
    match cell.get() {
        Some(source) => Ok(source),
        None => XmlSource::parse(bytes).map(|source| cell.get_or_init(|| source)),
    }
}

/// UTF-16, known by a zero among its first bytes, is not searched and always counts as a yes.
fn may_declare_entities(bytes: &[u8]) -> bool {
    bytes.iter().take(4).any(|&byte| byte == 0)
        || bytes.array_windows().any(|word| word == b"<!ENTITY")
}
