//! The options that say how a document is loaded, which the subcommands share.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use clap::{ValueEnum, ValueHint};
use swivel_document::{Document, Dom, ElementId, Format, NodeId, Options};
use swivel_style::{Device, SelectorList, State};
use swivel_values::Size;

use crate::failure::Failure;
use crate::{boxes, memory};

/// The file name that stands for standard input.
pub(crate) const STANDARD_INPUT: &str = "-";

const MILLISECONDS_PER_SECOND: f64 = 1000.0;

#[derive(clap::Args)]
#[command(next_help_heading = "Loading")]
pub(crate) struct LoadArgs {
    /// The size of the viewport in px
    #[arg(long, value_name = "WxH", default_value = "800x600", value_parser = parse_viewport)]
    pub(crate) viewport: Size,
    /// Apply animations as they stand at this time, such as 1.5s or 250ms
    #[arg(long, value_name = "TIME", value_parser = parse_time, allow_hyphen_values = true)]
    pub(crate) time: Option<f64>,
    /// Resolve URLs that start with / against this folder, and load no sheet from outside it
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    root: Option<PathBuf>,
    /// Add a style sheet after the document's own; may be repeated
    #[arg(long, value_name = "FILE")]
    css: Vec<PathBuf>,
    /// Use the fonts in this folder and below, as if they were installed; may be repeated
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, value_parser = parse_folder)]
    font_dir: Vec<PathBuf>,
    /// Use no installed fonts, so that the answers are the same on every machine
    #[arg(long)]
    no_system_fonts: bool,
    /// Take box sizes from a JSON file instead of the built-in layout
    #[arg(long, value_name = "FILE")]
    boxes: Option<PathBuf>,
    /// The syntax of the input [default: by extension, or else by content]
    #[arg(long, value_enum)]
    format: Option<Syntax>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Syntax {
    Html,
    #[value(aliases = ["svg", "xhtml"])]
    Xml,
}

impl LoadArgs {
    /// Adds the arguments to `options`, for a device of `pixel_ratio` pixels to the CSS pixel.
    pub(crate) fn configure(&self, options: Options, pixel_ratio: f64) -> Options {
        let device = Device::new(self.viewport).with_pixel_ratio(pixel_ratio);
        let mut options = self.css.iter().fold(options.device(device), Options::sheet);
        if let Some(root) = &self.root {
            options = options.root(root);
        }
        options = self.font_dir.iter().fold(options, Options::font_dir);
        if self.no_system_fonts {
            options = options.without_system_fonts();
        }
        match self.format {
            Some(Syntax::Html) => options.format(Format::Html),
            Some(Syntax::Xml) => options.format(Format::Xml),
            None => options,
        }
    }

    /// Standard input counts as a file in the current folder, or in the root if that is elsewhere.
    fn standard_input_place(&self) -> PathBuf {
        let is_elsewhere = |root: &&Path| {
            let folders = Path::new(".").canonicalize().ok().zip(root.canonicalize().ok());
            folders.is_some_and(|(current, root)| !current.starts_with(root))
        };
        self.root.as_deref().filter(is_elsewhere).unwrap_or(Path::new("")).join("<stdin>")
    }

    /// Loads a file, and gives the elements that `selection` picks, in document order.
    pub(crate) fn load(
        &self,
        path: &Path,
        options: &Options,
        selection: &SelectArgs,
    ) -> Result<(Document, Vec<ElementId>), Failure> {
        memory::blame(path);
        let mut document = if path == Path::new(STANDARD_INPUT) {
            Document::from_reader(io::stdin().lock(), self.standard_input_place(), options)?
        } else {
            Document::open(path, options)?
        };
        if let Some(boxes) = &self.boxes {
            boxes::apply(boxes, &mut document)?;
        }
        let elements = selection.apply(&mut document);
        if let Some(time) = self.time {
            document.set_time(time);
        }
        Ok((document, elements))
    }
}

#[derive(clap::Args, Default)]
pub(crate) struct SelectArgs {
    /// Report on the elements that match this CSS selector
    #[arg(long, short, value_name = "SELECTOR", value_parser = parse_selector)]
    pub(crate) select: Option<SelectorList>,
    /// Also look inside shadow trees. The selector is matched in each tree on its own
    #[arg(long)]
    pub(crate) shadow: bool,
    /// Force a state such as hover, focus, focus-visible, active or checked on the selected elements; may be repeated
    #[arg(long, value_name = "STATE", value_delimiter = ',', value_parser = parse_state)]
    state: Vec<State>,
    /// Also give their ancestors hover, active and focus-within, as a real pointer or focus does
    #[arg(long, requires = "state")]
    ancestors: bool,
}

impl SelectArgs {
    /// Without a selector, every element is picked.
    fn apply(&self, document: &mut Document) -> Vec<ElementId> {
        let elements: Vec<_> = match &self.select {
            _ if self.shadow => select_in_all_trees(document.dom(), self.select.as_ref()),
            Some(selector) => selector.select(document.dom(), None),
            None => document.dom().elements().collect(),
        };
        let mut state: State = self.state.iter().copied().collect();
        if state.contains(State::FOCUS) {
            state |= State::FOCUS_WITHIN;
        }
        if self.ancestors {
            let (dom, mut above) = (document.dom(), HashSet::new());
            for &element in &elements {
                dom.ancestors(element).take_while(|&each| above.insert(each)).for_each(drop);
            }
            let shared = state & (State::HOVER | State::ACTIVE | State::FOCUS_WITHIN);
            above.into_iter().for_each(|ancestor| document.force_state(ancestor, shared));
        }
        if !state.is_empty() {
            elements.iter().for_each(|&element| document.force_state(element, state));
        }
        elements
    }
}

/// In shadow-including tree order.
fn select_in_all_trees(dom: &Dom, selector: Option<&SelectorList>) -> Vec<ElementId> {
    let mut elements: Vec<_> = dom.shadow_including_elements(NodeId::DOCUMENT).collect();
    if let Some(selector) = selector {
        let hosts = elements.iter().filter(|&&element| dom.shadow_root(element).is_some());
        let inside = hosts.flat_map(|&host| selector.select_in_shadow_tree(dom, host));
        let found: HashSet<_> = inside.chain(selector.select(dom, None)).collect();
        elements.retain(|element| found.contains(element));
    }
    elements
}

fn parse_selector(text: &str) -> Result<SelectorList, String> {
    SelectorList::parse(text).map_err(|error| error.to_string())
}

fn parse_state(text: &str) -> Result<State, &'static str> {
    State::from_pseudo_class(text.trim().trim_start_matches(':'))
        .ok_or("expected a state such as hover, focus, focus-visible, active or checked")
}

fn non_negative(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite() && *number >= 0.0)
}

fn parse_folder(text: &str) -> io::Result<PathBuf> {
    std::fs::read_dir(text).map(|_| text.into())
}

pub(crate) fn parse_viewport(text: &str) -> Result<Size, &'static str> {
    let size = || {
        let (width, height) = text.split_once(['x', 'X', '×'])?;
        Some(Size::new(non_negative(width)?, non_negative(height)?))
    };
    size().ok_or("expected a width and a height in px, such as 1280x720")
}

pub(crate) fn parse_time(text: &str) -> Result<f64, &'static str> {
    let text = text.trim().to_ascii_lowercase();
    let seconds = match text.strip_suffix("ms") {
        Some(number) => non_negative(number).map(|number| number / MILLISECONDS_PER_SECOND),
        None => non_negative(text.strip_suffix('s').unwrap_or(&text)),
    };
    seconds.ok_or("expected a time from 0 on, such as 1.5s or 250ms")
}
