//! Keeps the list of sheets in step with the tree.

mod edited;
mod fetch;
mod owner;
mod shadow;

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use rustc_hash::FxHashMap;
use swivel_dom::{Resources, Url};
use swivel_style::{ElementId, Engine, Registry, SheetSource, Stylesheet};

use edited::EditedSheet;
use fetch::{Fetcher, Referrer};
use owner::{Candidate, Owner};
use shadow::ShadowSheets;

use crate::report::Report;
use crate::{Dom, Error, NodeId, Warning};

pub(crate) struct Sheets {
    resources: Resources,
    /// Layout's defaults.
    leading: Vec<Stylesheet>,
    /// The sheets of owners that have not changed since. `None` is one that could not be loaded.
    owned: FxHashMap<Owner, Option<Stylesheet>>,
    /// These take the place of their owners' sheets.
    edited: FxHashMap<Owner, EditedSheet>,
    /// From the options.
    trailing: Vec<Stylesheet>,
    /// For each sheet of the last refresh, the `style` element whose text it is.
    style_elements: Vec<Option<ElementId>>,
    /// What the engine was last given. Any other sheet that it has came from the user.
    given: Vec<Stylesheet>,
    shadow: ShadowSheets,
    /// By the shadow host; those of the document under `None`.
    adopted: FxHashMap<Option<ElementId>, Vec<Stylesheet>>,
    /// The URLs of the sheets that are on the network, and were not fetched.
    remote: Vec<Url>,
    is_stale: bool,
}

/// What loading a sheet needs at hand.
struct Round<'a> {
    fetcher: Fetcher<'a>,
    dom: &'a Dom,
    document_url: Option<&'a Url>,
    base_url: Option<Url>,
    report: &'a mut Report,
}

impl Sheets {
    /// Loads `files`, which come after the document's own sheets.
    pub(crate) fn new(
        resources: Resources,
        files: &[PathBuf],
        dom: &Dom,
        registry: &Registry,
        report: &mut Report,
    ) -> Result<Self, Error> {
        let mut round = Round::new(&resources, dom, registry, report);
        let trailing = files.iter().map(|path| round.open(path)).collect::<Result<_, _>>()?;
        let (leading, owned, style_elements, given, shadow, adopted) = Default::default();
        let mut sheets = Self {
            resources,
            leading,
            owned,
            edited: FxHashMap::default(),
            trailing,
            style_elements,
            given,
            shadow,
            adopted,
            remote: Vec::new(),
            is_stale: true,
        };
        if dom.has_shadow_roots() {
            dom.shadow_including_elements(NodeId::DOCUMENT)
                .for_each(|it| sheets.touch_host(dom, it));
        }
        Ok(sheets)
    }

    pub(crate) fn remote(&self) -> &[Url] {
        &self.remote
    }

    pub(crate) fn prepend(&mut self, sheet: Stylesheet) {
        self.leading.insert(0, sheet);
    }

    /// The `style` element that holds the sheet at this position among the engine's.
    pub(crate) fn style_element(&self, position: usize) -> Option<ElementId> {
        self.style_elements.get(position).copied()?
    }

    pub(crate) fn adopt(&mut self, dom: &Dom, host: Option<ElementId>, sheets: Vec<Stylesheet>) {
        self.adopted.insert(host, sheets);
        self.touch_tree(dom, host);
    }

    /// Notes that the sheets of the shadow tree of `host`, or of the document, have changed.
    fn touch_tree(&mut self, dom: &Dom, host: Option<ElementId>) {
        match host {
            Some(host) => self.touch_host(dom, host),
            None => self.is_stale = true,
        }
    }

    /// Notes that an element was inserted, removed or changed.
    pub(crate) fn touch(&mut self, dom: &Dom, element: ElementId) {
        if owner::affects_sheets(dom, element) {
            self.owned.remove(&Owner::Element(element));
            self.edited.remove(&Owner::Element(element));
            self.touch_tree(dom, dom.containing_host(element));
        }
    }

    /// Gives the engine the document's sheets, if they may have changed since the last call. Those
    /// that were added to it directly stay, after the others.
    pub(crate) fn refresh(&mut self, dom: &Dom, engine: &mut Engine, report: &mut Report) {
        self.refresh_shadow_roots(dom, engine, report);
        if std::mem::take(&mut self.is_stale) {
            let own = self.collect(dom, engine.registry(), report);
            let old = std::mem::replace(&mut self.given, own);
            let added =
                engine.sheets().iter().filter(|sheet| !old.iter().any(|it| it.is_same(sheet)));
            engine.set_sheets(self.given.iter().chain(added).cloned().collect::<Vec<_>>());
        }
    }

    /// All the sheets in cascade order.
    fn collect(&mut self, dom: &Dom, registry: &Registry, report: &mut Report) -> Vec<Stylesheet> {
        let mut round = Round::new(&self.resources, dom, registry, report);
        let mut sheets = self.leading.clone();
        self.style_elements = vec![None; sheets.len()];
        for candidate in owner::enabled_sheets(dom) {
            let edited = self.edited.get_mut(&candidate.owner).map(|it| it.sheet(round.report));
            let sheet = self.owned.entry(candidate.owner).or_insert_with(|| round.load(&candidate));
            sheets
                .extend(edited.or_else(|| sheet.clone()).map(|sheet| candidate.place(dom, sheet)));
            self.style_elements.resize(
                sheets.len(),
                match (candidate.href, candidate.owner) {
                    (None, Owner::Element(style)) => Some(style),
                    _ => None,
                },
            );
        }
        sheets.extend(self.adopted.get(&None).into_iter().flatten().cloned());
        sheets.extend_from_slice(&self.trailing);
        self.remote.append(&mut round.fetcher.remote);
        sheets
    }
}

impl<'a> Round<'a> {
    fn new(
        resources: &'a Resources,
        dom: &'a Dom,
        registry: &'a Registry,
        report: &'a mut Report,
    ) -> Self {
        let fetcher = Fetcher::new(resources, registry, dom.is_quirks_mode());
        let (document_url, base_url) = (resources.url(), resources.base_url(dom));
        Self { fetcher, dom, document_url, base_url, report }
    }

    fn load(&mut self, candidate: &Candidate) -> Option<Stylesheet> {
        let base = if candidate.follows_base { self.base_url.as_ref() } else { self.document_url };
        let charset = candidate.charset.and_then(|label| Encoding::for_label(label.as_bytes()));
        let encoding = charset.unwrap_or(self.dom.encoding());
        let referrer = Referrer { base: base.cloned(), encoding };
        let source = match (candidate.href, candidate.owner) {
            (None, Owner::Element(style)) => self.embedded(style),
            (href, _) => self.link(href?, &referrer, candidate.line)?,
        };
        Some(self.parse(candidate.media.into_iter().fold(source, SheetSource::media), &referrer))
    }

    fn embedded(&self, style: ElementId) -> SheetSource {
        let source = SheetSource::new(self.dom.child_text(style))
            .starting_at(self.dom.content_line(style).max(1), 1);
        match self.report.file() {
            Some(file) => source.url(&file.display().to_string()),
            None => source,
        }
    }

    fn link(&mut self, href: &str, referrer: &Referrer, line: u32) -> Option<SheetSource> {
        // A bare fragment names the document itself, or one of its `style` elements, which applies
        // anyway.
        if href.trim_ascii_start().starts_with('#') {
            return None;
        }
        let source = self.fetcher.fetch(href, referrer);
        if let Err(cause) = &source {
            let message = format!("cannot load the sheet {}: {cause}", fetch::quote(href));
            self.report.warn(Warning::new(message).on_line(line));
            self.pass_on_refusal();
        }
        source.ok()
    }

    fn open(&mut self, path: &Path) -> Result<Stylesheet, Error> {
        let source = self.fetcher.open(path)?;
        Ok(self.parse(source, &Referrer { base: None, encoding: self.dom.encoding() }))
    }

    fn parse(&mut self, source: SheetSource, referrer: &Referrer) -> Stylesheet {
        let sheet = self.fetcher.parse(source, referrer);
        self.pass_on_refusal();
        self.report.diagnose_sheet(&sheet);
        sheet
    }

    fn pass_on_refusal(&mut self) {
        if let Some(refusal) = &self.fetcher.refusal {
            self.report.refuse(refusal.clone());
        }
    }
}
