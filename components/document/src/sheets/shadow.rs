//! The sheets of shadow trees.

use rustc_hash::{FxHashMap, FxHashSet};
use swivel_style::{ElementId, Engine, Stylesheet};

use super::owner::{self, Candidate, Owner};
use super::{Round, Sheets};
use crate::Dom;
use crate::report::Report;

/// Editing a `style` element again and again would otherwise keep every version.
const MOST_SHARED: usize = 4096;

/// All that a sheet depends on: its URL or else its text, then `media` and `charset`.
type Content = (Result<String, String>, [Option<String>; 2]);

#[derive(Default)]
pub(super) struct ShadowSheets {
    /// The hosts that the engine is yet to be told of, or whose sheets have changed.
    pub(super) stale: FxHashSet<ElementId>,
    /// The instances of a component each have a copy of its sheets. They get the first that was
    /// parsed, so that the engine indexes it once. `None` is one that could not be loaded.
    shared: FxHashMap<Content, Option<Stylesheet>>,
}

impl Sheets {
    /// Notes that an element was inserted or got a shadow root.
    pub(crate) fn touch_host(&mut self, dom: &Dom, element: ElementId) {
        self.shadow.stale.extend(dom.shadow_root(element).map(|_| element));
    }

    /// Tells the engine of the shadow roots that are new or have other sheets.
    pub(crate) fn refresh_shadow_roots(
        &mut self,
        dom: &Dom,
        engine: &mut Engine,
        report: &mut Report,
    ) {
        if self.shadow.stale.is_empty() {
            return;
        }
        let ShadowSheets { stale, shared } = &mut self.shadow;
        if shared.len() > MOST_SHARED {
            shared.clear();
        }
        let mut hosts: Vec<_> = stale.drain().filter(|&host| dom.is_connected(host)).collect();
        hosts.sort_unstable();
        let registry = engine.registry().clone();
        let mut round = Round::new(&self.resources, dom, &registry, report);
        for host in hosts {
            let sheets = owner::shadow_sheets(dom, host).filter_map(|candidate| {
                if let Some(edited) = self.edited.get_mut(&candidate.owner) {
                    return Some(candidate.place(dom, edited.sheet(round.report)));
                }
                let sheet = shared
                    .entry(content(dom, &candidate))
                    .or_insert_with(|| round.load(&candidate));
                Some(candidate.place(dom, sheet.clone()?))
            });
            let adopted = self.adopted.get(&Some(host)).into_iter().flatten().cloned();
            engine.set_shadow_root(host, sheets.chain(adopted));
        }
    }
}

fn content(dom: &Dom, candidate: &Candidate) -> Content {
    let source = match (candidate.href, candidate.owner) {
        (None, Owner::Element(style)) => Err(dom.child_text(style)),
        (href, _) => Ok(href.unwrap_or_default().to_owned()),
    };
    (source, [candidate.media, candidate.charset].map(|text| text.map(str::to_owned)))
}
