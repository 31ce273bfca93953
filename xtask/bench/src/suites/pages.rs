//! Loading and styling whole pages.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Result, ensure};
use swivel_document::{Document, Options};

use crate::inputs::pages::{self, LARGE, SMALL};
use crate::inputs::{Inputs, REAL_PAGES};
use crate::load::{self, Engine, Load};
use crate::matrices::agree;
use crate::measure::{Rounds, median};
use crate::report::Comparison::{Faster, Within};
use crate::report::{Figure, Report};

const WITH_LAYOUT: &str = "the same with layout's properties registered";

pub(crate) fn html(inputs: &Inputs, rounds: Rounds, report: &mut Report) -> Result<()> {
    let sizes = [
        (SMALL, "the 10,000-element page", [None; 3]),
        (LARGE, "the 100,000-element page", [15.0, 2.0, 1.5].map(Some)),
    ];
    for (elements, name, targets) in sizes {
        let runs = Runs::new(&pages::wide(inputs, elements)?, rounds)?;
        ensure!(runs.compare_transforms(name, report), "{name} has other transforms in Stylo");
        runs.report_in_full(name, targets, report);
    }
    Ok(())
}

pub(crate) fn svg(inputs: &Inputs, rounds: Rounds, report: &mut Report) -> Result<()> {
    let runs = Runs::new(&pages::svg(inputs, LARGE)?, rounds)?;
    runs.report_in_full("the 100,000-shape SVG", [None; 3], report);
    Ok(())
}

pub(crate) fn real(inputs: &Inputs, rounds: Rounds, report: &mut Report) -> Result<()> {
    for page in &REAL_PAGES {
        let runs = Runs::new(&inputs.fetch(page)?, rounds)?;
        runs.compare_transforms(page.package, report);
        let ours = [
            (format!("load and style {}", page.package), &runs.own),
            (WITH_LAYOUT.into(), &runs.with_layout),
        ];
        for (work, ours) in ours {
            let sides = [ours].into_iter().chain(&runs.blitz);
            report.add(work, sides.map(Side::total), Faster, None);
        }
    }
    Ok(())
}

pub(crate) fn own(page: &Path, rounds: Rounds, report: &mut Report) -> Result<()> {
    let (runs, name) = (Runs::new(page, rounds)?, page.display().to_string());
    runs.compare_transforms(&name, report);
    runs.report_in_full(&name, [None; 3], report);
    Ok(())
}

/// One engine's loads of a page.
struct Side {
    name: &'static str,
    loads: Vec<Load>,
}

impl Side {
    fn style(&self) -> Figure {
        Figure::seconds(self.name, median(self.loads.iter().map(|load| load.style_seconds)))
    }

    fn total(&self) -> Figure {
        let totals = self.loads.iter().map(|load| load.parse_seconds + load.style_seconds);
        Figure::seconds(self.name, median(totals))
    }

    fn memory(&self) -> Option<Figure> {
        let peaks: Option<Vec<_>> = self.loads.iter().map(|load| load.peak_bytes).collect();
        Some(Figure::bytes(self.name, median(peaks?)))
    }
}

/// Every engine's loads of a page.
struct Runs {
    own: Side,
    with_layout: Side,
    parser: Side,
    /// Only for HTML, since Blitz leaves SVG to another library.
    blitz: Option<Side>,
}

impl Runs {
    fn new(page: &Path, rounds: Rounds) -> Result<Self> {
        let is_html = Document::open(page, &Options::without_layout())?.dom().is_html_document();
        let mut engines = vec![("Swivel", Engine::Swivel), ("Swivel", Engine::SwivelLayout)];
        if is_html {
            engines.push(("html5ever and rcdom alone", Engine::Rcdom));
            #[cfg(feature = "peers")]
            engines.push(("Stylo in Blitz", Engine::Blitz));
        } else {
            engines.push(("roxmltree alone", Engine::Roxmltree));
        }
        let loads =
            rounds.interleave(&mut engines, |(_, engine)| load::in_new_process(*engine, page))?;
        let mut sides = engines.iter().zip(loads).map(|(&(name, _), loads)| Side { name, loads });
        let mut next = || sides.next().expect("there are three engines at least");
        Ok(Self { own: next(), with_layout: next(), parser: next(), blitz: sides.next() })
    }

    /// The targets are for styling, for loading and styling, and for memory.
    fn report_in_full(&self, name: &str, targets: [Option<f64>; 3], report: &mut Report) {
        let [style, total, memory] = targets;
        let both = |work: String, target| {
            [(work, &self.own, target), (WITH_LAYOUT.to_owned(), &self.with_layout, None)]
        };
        for (work, ours, target) in both(format!("style {name}"), style) {
            report.add(
                work,
                [ours].into_iter().chain(&self.blitz).map(Side::style),
                Faster,
                target,
            );
        }
        let beside_parser = |ours| [ours, &self.parser].into_iter().chain(&self.blitz);
        for (work, ours, target) in both("load and style it".to_owned(), total) {
            report.add(work, beside_parser(ours).map(Side::total), Within, target);
        }
        for (work, ours, target) in both("peak memory for that".to_owned(), memory) {
            report.add(work, beside_parser(ours).filter_map(Side::memory), Within, target);
        }
    }

    /// Notes how many of Stylo's transforms are ours too, and tells whether none differs or is missing.
    fn compare_transforms(&self, name: &str, report: &mut Report) -> bool {
        let Some(blitz) = &self.blitz else { return true };
        let ours: BTreeMap<_, _> = self.own.loads[0].transforms.iter().copied().collect();
        let theirs = &blitz.loads[0].transforms;
        let is_shared =
            |(index, matrix): &&_| ours.get(index).is_some_and(|own| agree(own, matrix));
        let shared = theirs.iter().filter(is_shared).count();
        let (ours, theirs) = (ours.len(), theirs.len());
        report.note_check(format!(
            "Transformed elements in {name}: {ours} here, {theirs} in Stylo, {shared} with the same matrix."
        ));
        shared == ours && shared == theirs
    }
}
