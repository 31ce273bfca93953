//! `swivel computed`

mod table;

use std::collections::HashSet;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use swivel_document::{Document, ElementId, Options, Styled, Warning};
use swivel_json::ElementReports;
use swivel_style::{EffectFlags, Pseudo, Target};

use crate::failure::Failure;
use crate::input::{LoadArgs, STANDARD_INPUT, SelectArgs};
use crate::{json, parallel, terminal};

const EXAMPLES: &str = "\
Without --select, the elements that have a transform, translate, rotate or scale are reported.
For ::before and ::after, use swivel explain.

Examples:
  swivel computed page.html
  swivel computed page.html --select .card --state hover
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
    #[command(flatten)]
    selection: SelectArgs,
    #[command(flatten)]
    load: LoadArgs,
}

/// An element to report on.
#[derive(Clone, Copy)]
struct Row {
    /// The position in document order.
    index: usize,
    element: ElementId,
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    if args.files.iter().filter(|&file| file == Path::new(STANDARD_INPUT)).count() > 1 {
        return Err(Failure::Message("standard input (-) can be read only once".into()));
    }
    let options = args.load.options();
    let mut out = BufWriter::with_capacity(OUTPUT_BUFFER_BYTES, io::stdout().lock());
    match args.files.as_slice() {
        [file] => args.write_file(file, &options, &mut out, terminal::warn)?,
        _ => args.write_files(&options, &mut out)?,
    }
    Ok(out.flush()?)
}

impl Args {
    /// A file that fails does not keep the others from being reported.
    fn write_files(&self, options: &Options, out: &mut impl Write) -> Result<(), Failure> {
        let buffer = |file: &PathBuf| {
            let (mut output, mut warnings) = (Vec::new(), Vec::new());
            let outcome =
                self.write_file(file, options, &mut output, |found| warnings = found.to_vec());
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

    fn write_file(
        &self,
        file: &Path,
        options: &Options,
        out: &mut impl Write,
        warn: impl FnOnce(&[Warning]),
    ) -> Result<(), Failure> {
        let (mut document, elements) = self.load.load(file, options, &self.selection)?;
        let rows = numbered(&document, &elements);
        let styled = document.styled()?;
        warn(styled.warnings());
        let is_wanted =
            |row: &Row| self.selection.select.is_some() || has_transform(&styled, row.element);
        let rows: Vec<_> = rows.into_iter().filter(is_wanted).collect();
        if self.json {
            let reports = ElementReports::new(&styled);
            let reports = rows.iter().filter_map(|row| reports.report(row.element, row.index));
            return Ok(json::write_file(out, file, reports)?);
        }
        if self.files.len() > 1 {
            writeln!(out, "==> {} <==", terminal::escape(&file.to_string_lossy()))?;
        }
        match self.selection.select {
            _ if !rows.is_empty() => table::write(out, &styled, &rows)?,
            Some(_) => writeln!(out, "No element matches the selector.")?,
            None => writeln!(out, "No element has a transform.")?,
        }
        if rows.is_empty()
            && elements.iter().any(|&element| has_transformed_pseudo(&styled, element))
        {
            writeln!(out, "A ::before or ::after has one, which swivel explain shows.")?;
        }
        if self.load.time.is_none() && has_animations(&mut document) {
            writeln!(out, "\nAnimations are left out. --time 0.5s shows them at that moment.")?;
        }
        Ok(())
    }
}

fn has_transformed_pseudo(styled: &Styled<'_>, element: ElementId) -> bool {
    let targets = [Pseudo::Before, Pseudo::After].map(|pseudo| Target::new(element, Some(pseudo)));
    targets.into_iter().any(|target| styled.engine().effects(target).has(EffectFlags::TRANSFORMED))
}

/// Gives elements that are in document order their positions.
fn numbered(document: &Document, elements: &[ElementId]) -> Vec<Row> {
    let mut wanted = elements.iter().peekable();
    let rows = document.dom().elements().enumerate().map(|(index, element)| Row { index, element });
    rows.filter(|row| wanted.next_if_eq(&&row.element).is_some()).collect()
}

fn has_animations(document: &mut Document) -> bool {
    document.set_time(0.0);
    document.engine_mut().needs_frame()
}

fn has_transform(styled: &Styled<'_>, element: ElementId) -> bool {
    styled.engine().style(element).is_some_and(|style| style.transforms().is_transformed())
}
