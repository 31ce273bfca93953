//! What the sheets say beyond the cascade of the present state.

use rustc_hash::{FxHashMap, FxHashSet};
use swivel_style::provenance::{SourceDeclaration, SourceRule, SourceRules};
use swivel_style::{ElementId, Engine, Pseudo, State, Target};
use swivel_values::Property;

use super::{Citation, Explainer};
use crate::Dom;

/// A declaration of a transform property that would apply in another state or on another device.
pub(super) struct DormantDeclaration {
    pub(super) property: Property,
    pub(super) value: String,
    pub(super) citation: Citation,
    /// The states that its selector tests.
    pub(super) states: State,
    /// The innermost at-rule around it, such as `@media print`.
    pub(super) condition: Option<String>,
}

/// What one pass over the document has matched.
#[derive(Default)]
pub(super) struct RuleIndex {
    rules: SourceRules,
    /// The rules with a transform property that match each element, but not always.
    occasional: FxHashMap<ElementId, Vec<OccasionalRule>>,
    with_background: FxHashSet<ElementId>,
}

struct OccasionalRule {
    position: usize,
    selector: String,
    is_for_pseudo_element: bool,
    states: State,
}

impl RuleIndex {
    fn new(engine: &Engine, dom: &Dom) -> Self {
        let (rules, mut index) = (engine.source_rules(), Self::default());
        let mut may_match = rules.may_match(dom);
        for element in dom.elements() {
            for found in may_match(element) {
                let rule = &rules.list()[found.rule()];
                // "May match" is too generous with scoped rules for a statement to rest on it.
                if rule.conditions().any(|(name, _)| name == "scope") {
                    continue;
                }
                if found.is_certain() && rule.declarations().iter().any(is_background) {
                    index.with_background.insert(element);
                }
                if (!found.states().is_empty() || condition(rule).is_some())
                    && rule.declarations().iter().any(|it| Property::from_name(it.name()).is_some())
                {
                    index.occasional.entry(element).or_default().push(OccasionalRule {
                        position: found.rule(),
                        selector: found.selector(),
                        is_for_pseudo_element: found.is_for_pseudo_element(),
                        states: found.states(),
                    });
                }
            }
        }
        drop(may_match);
        Self { rules, ..index }
    }
}

impl OccasionalRule {
    fn styles(&self, target: Target) -> bool {
        match target.pseudo() {
            None => !self.is_for_pseudo_element,
            Some(Pseudo::Before) => self.selector.ends_with("::before"),
            Some(_) => self.selector.ends_with("::after"),
        }
    }
}

impl Explainer<'_> {
    fn rule_index(&self) -> &RuleIndex {
        self.rule_index.get_or_init(|| RuleIndex::new(self.engine, self.dom))
    }

    pub(super) fn dormant_declarations(&self, target: Target) -> Vec<DormantDeclaration> {
        let (index, mut dormant) = (self.rule_index(), Vec::new());
        let occasional = index.occasional.get(&target.element()).into_iter().flatten();
        for found in occasional.filter(|each| each.styles(target)) {
            let rule = &index.rules.list()[found.position];
            for declaration in rule.declarations() {
                let Some(property) = Property::from_name(declaration.name()) else { continue };
                let traced = self.engine.trace(self.dom, target, property.name());
                let applies = traced.iter().any(|each| {
                    (each.url(), each.line()) == (rule.url(), declaration.line())
                        && each.text().ends_with(declaration.value())
                });
                dormant.extend((!applies).then(|| DormantDeclaration {
                    property,
                    value: declaration.value().to_owned(),
                    citation: cite(rule, declaration, found.selector.clone()),
                    states: found.states,
                    condition: condition(rule).map(|(name, prelude)| format!("@{name} {prelude}")),
                }));
            }
        }
        dormant
    }

    /// The values that the last `@keyframes` of this name gives a property, with their places.
    pub(super) fn keyframe_values(&self, name: &str, property: Property) -> Vec<(&str, Citation)> {
        let is_named = |rule: &&SourceRule| rule.keyframes().is_some_and(|(own, _)| own == name);
        let Some(rule) = self.rule_index().rules.list().iter().rfind(is_named) else {
            return Vec::new();
        };
        let declarations = rule.declarations().iter().filter(|each| each.name() == property.name());
        declarations
            .map(|each| (each.value(), cite(rule, each, format!("@keyframes {name}"))))
            .collect()
    }

    /// Whether a background is declared for an element. The default options do not cascade it.
    pub(super) fn declares_background(&self, element: ElementId) -> bool {
        let inline = self.dom.attribute(element, "style").map(SourceDeclaration::parse_list);
        self.rule_index().with_background.contains(&element)
            || inline.iter().flatten().any(is_background)
    }
}

fn is_background(declaration: &SourceDeclaration) -> bool {
    matches!(declaration.name(), "background" | "background-color" | "background-image")
        && !matches!(declaration.value(), "none" | "transparent")
}

/// The innermost at-rule that depends on the device or the page.
fn condition(rule: &SourceRule) -> Option<(&str, &str)> {
    rule.conditions().filter(|(name, _)| matches!(*name, "container" | "media")).last()
}

fn cite(rule: &SourceRule, declaration: &SourceDeclaration, context: String) -> Citation {
    let file = rule.url().map(Into::into);
    Citation {
        text: format!("{}: {}", declaration.name(), declaration.value()),
        location: Some(super::Location { file, line: declaration.line(), column: None }),
        context,
    }
}
