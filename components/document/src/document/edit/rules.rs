//! The rules of a document's sheets, as the CSSOM lists and edits them.

use swivel_style::{ElementId, RuleError, RuleList};

use crate::Document;

impl Document {
    /// The `sheet.cssRules` of a `style` or `link` element. `None` if the element has no sheet that
    /// is in the document and enabled.
    pub fn rules(&mut self, owner: ElementId) -> Option<&RuleList> {
        self.sheets.rules(&self.dom, owner, self.engine.registry(), &mut self.report)
    }

    /// `sheet.insertRule`. The element's text stays as it is, and the edits last until the element
    /// changes. The next restyle reaches only the elements that the rule may match.
    ///
    /// # Errors
    ///
    /// As for [`RuleList::insert`]. Without a sheet, it is [`RuleError::InvalidState`].
    pub fn insert_rule(
        &mut self,
        owner: ElementId,
        index: usize,
        text: &str,
    ) -> Result<(), RuleError> {
        let registry = self.engine.registry();
        let rules = self.sheets.rules_mut(&self.dom, owner, registry, &mut self.report);
        rules.ok_or(RuleError::InvalidState)?.insert(index, text, registry)
    }

    /// `sheet.deleteRule`
    ///
    /// # Errors
    ///
    /// As for [`RuleList::delete`]. Without a sheet, it is [`RuleError::InvalidState`].
    pub fn delete_rule(&mut self, owner: ElementId, index: usize) -> Result<(), RuleError> {
        let rules =
            self.sheets.rules_mut(&self.dom, owner, self.engine.registry(), &mut self.report);
        rules.ok_or(RuleError::InvalidState)?.delete(index)
    }
}
