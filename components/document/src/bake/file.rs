//! One loaded file, from which any number of frames are baked.

use std::path::Path;

use swivel_dom::XmlSource;

use super::analysis::{Analysis, InstanceTree};
use super::graph::reachable;
use super::plan::Plan;
use super::snapshot::Snapshot;
use super::still::Still;
use super::{Baked, Baker, Obstacle, check, rewrite, smil};
use crate::{Document, Error, ErrorKind, Options, Warning};

pub(super) struct LoadedFile<'a> {
    bytes: &'a [u8],
    path: &'a Path,
    options: Options,
    source: XmlSource<'a>,
    analysis: Analysis,
    /// Those of loading.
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
        let source = XmlSource::parse(bytes)?;
        let warnings = document.styled()?.warnings().to_vec();
        let (analysis, tree) = Analysis::new(document, &source, baker)?;
        Ok((Self { bytes, path, options, source, analysis, warnings }, tree))
    }

    /// Reads from the tree all that a frame needs, so that the tree can be freed before it is written.
    pub(super) fn sample(
        &self,
        tree: &mut InstanceTree,
        time: Option<f64>,
    ) -> Result<(Snapshot<'_>, Option<Still>), Error> {
        if let Some(time) = time {
            tree.document.set_time(time);
        }
        let snapshot = Snapshot::take(&self.analysis, tree)?;
        let still = self.analysis.is_still.then(|| Still::new(&snapshot, tree));
        Ok((snapshot, still))
    }

    pub(super) fn write(
        &self,
        (mut snapshot, still): (Snapshot<'_>, Option<Still>),
        time: Option<f64>,
    ) -> Result<Baked, Error> {
        let Baked { bytes, warnings: remarks } =
            self.rewrite(&mut snapshot, still.as_ref(), time)?;
        let script = smil::find_script(&self.analysis.dom)
            .filter(|_| bytes != self.bytes || still.is_some());
        let script = script.map(|element| {
            self.analysis
                .warning(element, "has a script, which is not run and may need what is removed")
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
        loop {
            let plan = Plan::new(snapshot, still, &self.source, keeps_positions);
            let edits = rewrite::edits(snapshot, still, &plan, &self.source);
            let bytes = self.source.splice(&edits.list);
            let mut changed = Vec::new();
            if !edits.list.is_empty() {
                let baked = Document::from_reader(&*bytes, self.path, &self.options)?;
                changed = check::changed_elements((snapshot, still), &plan, baked, time)?;
            }
            if !changed.is_empty() && !keeps_positions && !plan.removed_elements.is_empty() {
                keeps_positions = true;
            } else if changed.is_empty() || still.is_some() {
                let mut warnings = plan.into_warnings(snapshot);
                let predicate =
                    "may be drawn differently: a selector depends on what freezing changes";
                warnings.extend(changed.first().map(|&it| self.analysis.warning(it, predicate)));
                return Ok(Baked { bytes, warnings });
            } else if std::mem::replace(&mut has_left_alone, true) {
                let message =
                    "left the file alone: its selectors depend on what baking would change";
                return Ok(Baked {
                    bytes: self.bytes.to_vec(),
                    warnings: vec![Warning::new(message)],
                });
            } else {
                let dom = &self.analysis.dom;
                let upwards = dom.elements().filter_map(|it| Some((it, dom.parent(it)?)));
                let suspects = reachable(changed, upwards);
                let edited = suspects.intersection(&edits.elements);
                snapshot.leave_alone(edited.map(|&element| (element, Obstacle::SELECTED)));
            }
        }
    }
}
