//! `swivel computed`

mod table;

use std::collections::HashSet;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use swivel_document::{Document, ElementId, Options, Styled, Warning};
use swivel_json::{ElementReports, Indices};
use swivel_style::{EffectFlags, Pseudo, Target};
use swivel_values::Point;

use crate::failure::Failure;
use crate::input::{LoadArgs, STANDARD_INPUT, SelectArgs};
use crate::{json, parallel, terminal};

const EXAMPLES: &str = "\
Without --select, the elements that have a transform, translate, rotate or scale are reported.

Examples:
  swivel computed page.html
  swivel computed page.html --select .card --state hover
  swivel computed page.html --select a --pseudo --property width,opacity
  swivel computed page.html --at 120,80
  swivel computed spinner.svg --time 1.5s --json
  swivel computed site/*.html --root site --viewport 390x844 --json
  swivel computed - < page.html";

const OUTPUT_BUFFER_BYTES: usize = 64 * 1024;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// HTML, XHTML, SVG or SVGZ files, or - for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Print one line of JSON for each file, instead of a table
    #[arg(long)]
    json: bool,
    /// Report on the elements at this point of the viewport, foremost first
    #[arg(long, value_name = "X,Y", value_parser = parse_point, allow_hyphen_values = true)]
    at: Option<Point>,
    /// Also report on their ::before and ::after
    #[arg(long)]
    pseudo: bool,
    /// Also give what getComputedStyle has for this property; may be repeated
    #[arg(long, short, value_name = "NAME", value_delimiter = ',', allow_hyphen_values = true)]
    property: Vec<String>,
    #[command(flatten)]
    selection: SelectArgs,
    #[command(flatten)]
    load: LoadArgs,
}

fn parse_point(text: &str) -> Result<Point, &'static str> {
    let number = |text: &str| text.trim().parse().ok().filter(|it: &f64| it.is_finite());
    let point = text.split_once(',').and_then(|(x, y)| Some(Point::new(number(x)?, number(y)?)));
    point.ok_or("expected a point in px, such as 120,80")
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    if args.files.iter().filter(|&file| file == Path::new(STANDARD_INPUT)).count() > 1 {
        return Err(Failure::Message("standard input (-) can be read only once".into()));
    }
    // The options for painting cascade every property that Swivel knows.
    let options = if args.property.is_empty() { Options::new() } else { Options::for_painting() };
    let options = args.load.configure(options, 1.0);
    let mut out = BufWriter::with_capacity(OUTPUT_BUFFER_BYTES, io::stdout().lock());
    match args.files.as_slice() {
        [file] => {
            let document = args.write_file(file, &options, &mut out, terminal::warn)?;
            // The process is about to end, which frees them at once.
            std::mem::forget((document, options));
        }
        _ => args.write_files(&options, &mut out)?,
    }
    Ok(out.flush()?)
}

impl Args {
    /// A file that fails does not keep the others from being reported.
    fn write_files(&self, options: &Options, out: &mut impl Write) -> Result<(), Failure> {
        let buffer = |file: &PathBuf| {
            let (mut output, mut warnings) = (Vec::new(), Vec::new());
            let outcome = self
                .write_file(file, options, &mut output, |found| warnings.extend_from_slice(found))
                .map(drop);
            (output, warnings, outcome)
        };
        let (mut overall, mut told, mut has_output) = (Ok(()), HashSet::new(), false);
        parallel::for_each_in_order(&self.files, buffer, |(output, mut warnings, outcome)| {
            // Pages share sheets, and each would repeat what is wrong with them.
            warnings.retain(|warning| told.insert(warning.clone()));
            terminal::warn(&warnings);
            if let Err(failure) = outcome {
                failure.report();
                overall = Err(Failure::Reported);
            }
            if !self.json && !output.is_empty() && std::mem::replace(&mut has_output, true) {
                writeln!(out)?;
            }
            out.write_all(&output).and_then(|()| out.flush())
        })?;
        overall
    }

    /// Returns the document, for the caller to dispose of.
    fn write_file(
        &self,
        file: &Path,
        options: &Options,
        out: &mut impl Write,
        mut warn: impl FnMut(&[Warning]),
    ) -> Result<Document, Failure> {
        let (mut document, elements) = self.load.load(file, options, &self.selection)?;
        for name in self.property.iter().filter(|name| name.starts_with("--")) {
            document.engine_mut().watch_custom_property(name);
        }
        let styled = document.styled()?;
        let targets = self.targets(&styled, &elements);
        warn(&[styled.warnings(), &self.unknown_properties(&styled)].concat());
        if self.json {
            let indices = Indices::new(styled.dom());
            let reports = ElementReports::new(&styled, &indices).with_properties(&self.property);
            json::write_file(out, file, targets, |target, json| {
                reports.write(target, json);
                Ok(())
            })?;
            warn(&styled.layout_warnings());
            return Ok(document);
        }
        if self.files.len() > 1 {
            writeln!(out, "==> {} <==", terminal::escape(&file.to_string_lossy()))?;
        }
        match self.selection.select {
            _ if !targets.is_empty() => table::write(out, &styled, &targets, &self.property)?,
            _ if self.at.is_some() => writeln!(out, "No such element is at that point.")?,
            Some(_) => writeln!(out, "No element matches the selector.")?,
            None => writeln!(out, "No element has a transform.")?,
        }
        warn(&styled.layout_warnings());
        let is_transformed = |it| styled.engine().effects(it).has(EffectFlags::TRANSFORMED);
        if targets.is_empty()
            && !self.pseudo
            && elements.iter().copied().flat_map(pseudos).any(is_transformed)
        {
            writeln!(
                out,
                "A ::before or ::after has one, which --pseudo and swivel explain show."
            )?;
        }
        if !self.selection.shadow && styled.dom().has_shadow_roots() {
            writeln!(out, "\nShadow trees are left out. --shadow looks inside them.")?;
        }
        if self.load.time.is_none() && has_animations(&mut document) {
            writeln!(out, "\nAnimations are left out. --time 0.5s shows them at that moment.")?;
        }
        Ok(document)
    }

    /// What to report on, of the `selected` elements and their pseudo-elements.
    fn targets(&self, styled: &Styled<'_>, selected: &[ElementId]) -> Vec<Target> {
        let hits = self.at.map(|point| {
            let selected: HashSet<_> = selected.iter().collect();
            let hits = styled.geometry().hit_test_all(point).into_iter();
            Vec::from_iter(hits.filter(|hit| selected.contains(hit)))
        });
        let is_chosen = self.selection.select.is_some() || hits.is_some();
        let with_pseudos = |&element: &ElementId| {
            std::iter::once(element.into())
                .chain(pseudos(element).into_iter().filter(|_| self.pseudo))
        };
        let is_wanted = |&target: &Target| {
            let style = styled.engine().style(target);
            style.is_some_and(|style| {
                is_chosen || style.transforms().is_transformed() || style.has_motion()
            })
        };
        hits.as_deref()
            .unwrap_or(selected)
            .iter()
            .flat_map(with_pseudos)
            .filter(is_wanted)
            .collect()
    }

    fn unknown_properties(&self, styled: &Styled<'_>) -> Vec<Warning> {
        let (view, root) = (styled.view(), styled.dom().root());
        let is_unknown =
            |name: &&String| root.is_some_and(|root| view.property_value(root, name).is_none());
        let unknown = self.property.iter().filter(is_unknown);
        unknown.map(|name| Warning::new(format!("the property {name:?} is not computed"))).collect()
    }
}

fn pseudos(element: ElementId) -> [Target; 2] {
    [Pseudo::Before, Pseudo::After].map(|pseudo| Target::new(element, Some(pseudo)))
}

pub(crate) fn has_animations(document: &mut Document) -> bool {
    document.set_time(0.0);
    document.engine_mut().needs_frame()
}
