//! `swivel explain`

mod picture;
mod text;
mod words;

use std::fs;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anstream::AutoStream;
use swivel_document::explain::Explainer;
use swivel_document::{Document, ElementId, Options};
use swivel_json::Indices;
use swivel_style::Target;

use crate::failure::Failure;
use crate::input::{LoadArgs, SelectArgs};
use crate::{json, replace, terminal};

const EXAMPLES: &str = "\
Without --select, the elements are explained that are fixed, that have a trapped z-index, or that
anything tries to transform.
An element's ::before and ::after come with it if the same holds for them.
Colour is used on a terminal, unless NO_COLOR is set.

Examples:
  swivel explain page.html --select header
  swivel explain page.html --select .icon --state hover --ancestors
  swivel explain icon.svg --select '#hand' --time 0.5s --svg hand.svg
  swivel explain page.html --select .card --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// An HTML, XHTML, SVG or SVGZ file, or - for standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// Print one line of JSON instead of text
    #[arg(long)]
    json: bool,
    /// Also list every declaration, the reference box and each step of the matrix
    #[arg(long, short)]
    verbose: bool,
    /// Also draw each box before and after its transform, and on the painted page, into this SVG file
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    selection: SelectArgs,
    #[command(flatten)]
    load: LoadArgs,
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let options = if args.svg.is_some() { Options::for_painting() } else { Options::new() };
    let (mut document, elements) =
        args.load.load(&args.file, &args.load.configure(options, 1.0), &args.selection)?;
    if let Some(path) = &args.svg {
        args.draw(path, &mut document, &elements)?;
    }
    let styled = document.styled()?;
    terminal::warn(styled.warnings());
    let explainer = styled.explainer();
    let targets = args.targets(&explainer, &elements)?;
    let explanations = || targets.iter().filter_map(|&target| explainer.explain(target));
    if args.json {
        let mut out = BufWriter::new(io::stdout().lock());
        let indices = Indices::new(styled.dom());
        let reports = explanations().map(|it| swivel_json::explanation(&it, &styled, &indices));
        json::write_file(&mut out, &args.file, reports, |report, json| {
            Ok(serde_json::to_writer(json, &report)?)
        })?;
        terminal::warn(&styled.layout_warnings());
        return Ok(out.flush()?);
    }
    let width = io::stdout().is_terminal().then(textwrap::termwidth);
    let mut out = AutoStream::auto(io::stdout().lock());
    if targets.is_empty() {
        writeln!(out, "No element is fixed or has a transform. --select explains any other.")?;
    }
    for (position, explanation) in explanations().enumerate() {
        let gap = if position == 0 { "" } else { "\n" };
        write!(out, "{gap}{}", text::render(&explanation, width, args.verbose))?;
    }
    terminal::warn(&styled.layout_warnings());
    Ok(())
}

impl Args {
    fn targets(
        &self,
        explainer: &Explainer<'_>,
        elements: &[ElementId],
    ) -> Result<Vec<Target>, Failure> {
        let is_selected = self.selection.select.is_some();
        if is_selected && elements.is_empty() {
            let file = self.file.display();
            return Err(Failure::Message(format!(
                "{file}: no element matches the selector (leave :hover and the like out of it and \
                 give them to --state; for ::before and ::after select their element)"
            )));
        }
        let with_pseudos = |&element: &ElementId| {
            let own = (is_selected || explainer.is_of_interest(element)).then(|| element.into());
            own.into_iter().chain(explainer.pseudo_elements(element))
        };
        Ok(elements.iter().flat_map(with_pseudos).collect())
    }

    fn draw(
        &self,
        path: &Path,
        document: &mut Document,
        elements: &[ElementId],
    ) -> Result<(), Failure> {
        let failure = |cause: &dyn std::fmt::Display| {
            Failure::Message(format!("{}: cannot write the picture: {cause}", path.display()))
        };
        if fs::canonicalize(path).is_ok_and(|path| fs::canonicalize(&self.file).ok() == Some(path))
        {
            return Err(failure(&"it is the input file"));
        }
        let (shown, count): (Vec<_>, _) = {
            let styled = document.styled()?;
            let explainer = styled.explainer();
            let targets = self.targets(&explainer, elements)?;
            let first = targets.iter().take(picture::MOST_PANELS);
            (first.filter_map(|&target| explainer.explain(target)).collect(), targets.len())
        };
        if shown.len() < count {
            terminal::warn(&[format!("the picture shows the first {} of {count}", shown.len())]);
        }
        let (picture, unpainted) = picture::render(document, &shown)?;
        terminal::warn(&unpainted);
        replace::file(path, |file| file.write_all(picture.as_bytes()))
            .map_err(|error| failure(&error))
    }
}
