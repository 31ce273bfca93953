//! Keeps the list of sheets in step with the tree.

mod fetch;
mod owner;
mod texts;

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use rustc_hash::FxHashMap;
use swivel_style::{ElementId, Registry, SheetSource, Stylesheet};

use fetch::{Fetcher, Referrer};
use owner::{Role, Selection};

use crate::load::SheetInstruction;
use crate::load::url::{Location, Site};
use crate::report::Report;
use crate::{Dom, Error, Warning};

/// Where a document is, as far as its sheets care.
pub(crate) struct Home {
    pub(crate) site: Site,
    pub(crate) location: Location,
    pub(crate) encoding: &'static Encoding,
}

pub(crate) struct Sheets {
    home: Home,
    /// Layout's defaults, and those from `<?xml-stylesheet?>`.
    leading: Vec<Stylesheet>,
    /// The sheets of elements that have not changed since. `None` is one that could not be loaded.
    owned: FxHashMap<ElementId, Option<Stylesheet>>,
    /// From the options.
    trailing: Vec<Stylesheet>,
    /// What `leading` and `trailing` were loaded from.
    unowned: (Vec<SheetInstruction>, Vec<PathBuf>),
    is_stale: bool,
}

/// What loading a sheet needs at hand.
struct Round<'a> {
    fetcher: Fetcher<'a>,
    referrer: Referrer,
    report: &'a mut Report,
}

impl Sheets {
    /// Loads the sheets that no element owns.
    pub(crate) fn new(
        home: Home,
        instructions: &[SheetInstruction],
        files: &[PathBuf],
        dom: &Dom,
        registry: &Registry,
        report: &mut Report,
    ) -> Result<Self, Error> {
        let mut round = Round::new(&home, dom, registry, report);
        let leading = instructions.iter().filter_map(|SheetInstruction { href, media, line }| {
            round.link(href, media.as_deref(), *line)
        });
        let leading = leading.collect();
        let trailing = files.iter().map(|path| round.open(path)).collect::<Result<_, _>>()?;
        let unowned = (instructions.to_vec(), files.to_vec());
        Ok(Self { home, leading, owned: FxHashMap::default(), trailing, unowned, is_stale: true })
    }

    pub(crate) fn prepend(&mut self, sheet: Stylesheet) {
        self.leading.insert(0, sheet);
    }

    /// Notes that an element was inserted, removed or changed.
    pub(crate) fn touch(&mut self, dom: &Dom, element: ElementId) {
        if owner::role(dom, element).is_some() {
            self.owned.remove(&element);
            self.is_stale = true;
        }
    }

    /// All the sheets in cascade order, if they may have changed since the last call.
    pub(crate) fn refresh(
        &mut self,
        dom: &Dom,
        registry: &Registry,
        report: &mut Report,
    ) -> Option<Vec<Stylesheet>> {
        if !std::mem::take(&mut self.is_stale) {
            return None;
        }
        let mut round = Round::new(&self.home, dom, registry, report);
        let (mut selection, mut has_base) = (Selection::default(), false);
        let mut sheets = self.leading.clone();
        let owners =
            dom.elements().filter_map(|element| Some((element, owner::role(dom, element)?)));
        for (element, role) in owners {
            if selection.admits(dom, element, role) {
                let sheet =
                    self.owned.entry(element).or_insert_with(|| round.load(dom, element, role));
                sheets.extend(sheet.clone());
            } else if let (Role::Base, Some(href), false) =
                (role, dom.attribute(element, "href"), has_base)
            {
                // Browsers have asked for the earlier sheets by the time that they meet it.
                round.referrer.base = self.home.site.resolve(href, &self.home.location);
                has_base = true;
            }
        }
        sheets.extend_from_slice(&self.trailing);
        Some(sheets)
    }
}

impl<'a> Round<'a> {
    fn new(home: &'a Home, dom: &Dom, registry: &'a Registry, report: &'a mut Report) -> Self {
        let base = home.location.clone();
        let fetcher = Fetcher::new(&home.site, registry, dom.is_quirks_mode());
        Self { fetcher, referrer: Referrer { base, encoding: home.encoding }, report }
    }

    fn load(&mut self, dom: &Dom, element: ElementId, role: Role) -> Option<Stylesheet> {
        let media = dom.attribute(element, "media");
        if role == Role::Link {
            return self.link(dom.attribute(element, "href")?, media, dom.line(element));
        }
        let mut source = SheetSource::new(dom.child_text(element))
            .starting_at(dom.lines(element).content.max(1), 1);
        if let Some(file) = self.report.file() {
            source = source.url(&file.display().to_string());
        }
        Some(self.parse(source, media))
    }

    fn link(&mut self, href: &str, media: Option<&str>, line: u32) -> Option<Stylesheet> {
        // This is the document itself, or one of its `style` elements, which applies anyway.
        if href.trim_ascii_start().starts_with('#') {
            return None;
        }
        match self.fetcher.fetch(href, &self.referrer) {
            Ok(source) => return Some(self.parse(source, media)),
            Err(cause) => self.report.warn(
                Warning::new(format!("cannot load the sheet {}: {cause}", fetch::quote(href)))
                    .on_line(line),
            ),
        }
        self.pass_on_refusal();
        None
    }

    fn open(&mut self, path: &Path) -> Result<Stylesheet, Error> {
        let source = self.fetcher.open(path)?;
        Ok(self.parse(source, None))
    }

    fn parse(&mut self, source: SheetSource, media: Option<&str>) -> Stylesheet {
        let sheet =
            self.fetcher.parse(media.into_iter().fold(source, SheetSource::media), &self.referrer);
        self.pass_on_refusal();
        for diagnostic in sheet.diagnostics() {
            self.report.diagnose(diagnostic, None);
        }
        sheet
    }

    fn pass_on_refusal(&mut self) {
        if let Some(refusal) = &self.fetcher.refusal {
            self.report.refuse(refusal.clone());
        }
    }
}
