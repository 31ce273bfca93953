//! The sheets whose rules have been listed or edited.

use swivel_style::{ElementId, Registry, RuleList, Stylesheet};

use super::owner::{self, Owner};
use super::{Round, Sheets};
use crate::Dom;
use crate::report::Report;

pub(super) struct EditedSheet {
    rules: RuleList,
    /// What `rules` make. `None` after an edit, so that many edits cost one sheet.
    sheet: Option<Stylesheet>,
    /// How many of its diagnostics are warnings already.
    reported: usize,
}

impl EditedSheet {
    pub(super) fn sheet(&mut self, report: &mut Report) -> Stylesheet {
        let sheet = self.sheet.get_or_insert_with(|| {
            let sheet = self.rules.sheet();
            sheet.diagnostics()[self.reported..].iter().for_each(|new| report.diagnose(new, None));
            self.reported = sheet.diagnostics().len();
            sheet
        });
        sheet.clone()
    }
}

impl Sheets {
    pub(crate) fn rules(
        &mut self,
        dom: &Dom,
        element: ElementId,
        registry: &Registry,
        report: &mut Report,
    ) -> Option<&RuleList> {
        self.open(dom, element, registry, report).map(|edited| &edited.rules)
    }

    pub(crate) fn rules_mut(
        &mut self,
        dom: &Dom,
        element: ElementId,
        registry: &Registry,
        report: &mut Report,
    ) -> Option<&mut RuleList> {
        self.touch_tree(dom, dom.containing_host(element));
        let edited = self.open(dom, element, registry, report)?;
        edited.sheet = None;
        Some(&mut edited.rules)
    }

    fn open(
        &mut self,
        dom: &Dom,
        element: ElementId,
        registry: &Registry,
        report: &mut Report,
    ) -> Option<&mut EditedSheet> {
        let owner = Owner::Element(element);
        if !self.edited.contains_key(&owner) {
            let mut candidates: Vec<_> = match dom.containing_host(element) {
                Some(host) => owner::shadow_sheets(dom, host).collect(),
                None => owner::enabled_sheets(dom).into_iter().collect(),
            };
            candidates.retain(|candidate| candidate.owner == owner && dom.is_connected(element));
            let (candidate, mut round) =
                (candidates.first()?, Round::new(&self.resources, dom, registry, report));
            let sheet = self.owned.entry(owner).or_insert_with(|| round.load(candidate)).clone()?;
            let rules = RuleList::new(&sheet, registry);
            self.edited.insert(owner, EditedSheet { rules, sheet: Some(sheet), reported: 0 });
        }
        self.edited.get_mut(&owner)
    }
}
