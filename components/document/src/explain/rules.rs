//! What the sheets say beyond the cascade of the present state.

use swivel_style::provenance::{RuleMatch, SourceDeclaration, SourceRule, SourceRules};
use swivel_style::{ElementId, Pseudo, State, Target};
use swivel_values::Property;

use super::{Citation, Explainer};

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

impl Explainer<'_> {
    fn source_rules(&self) -> &SourceRules {
        self.source_rules.get_or_init(|| self.engine.source_rules())
    }

    fn may_match(&self, element: ElementId) -> Vec<RuleMatch<'_>> {
        self.source_rules().may_match(self.dom)(element)
    }

    pub(super) fn dormant_declarations(&self, target: Target) -> Vec<DormantDeclaration> {
        let mut dormant = Vec::new();
        for found in self.may_match(target.element()) {
            let rule = &self.source_rules().list()[found.rule()];
            let conditions = rule.conditions().filter(|&(name, _)| name != "supports");
            let condition = conditions.last().map(|(name, prelude)| format!("@{name} {prelude}"));
            if found.states().is_empty() && condition.is_none() || !styles(&found, target) {
                continue;
            }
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
                    citation: cite(rule, declaration, found.selector()),
                    states: found.states(),
                    condition: condition.clone(),
                }));
            }
        }
        dormant
    }

    /// The values that the last `@keyframes` of this name gives a property, with their places.
    pub(super) fn keyframe_values(&self, name: &str, property: Property) -> Vec<(&str, Citation)> {
        let is_named = |rule: &&SourceRule| rule.keyframes().is_some_and(|(own, _)| own == name);
        let Some(rule) = self.source_rules().list().iter().rfind(is_named) else { return Vec::new() };
        let declarations = rule.declarations().iter().filter(|each| each.name() == property.name());
        declarations.map(|each| (each.value(), cite(rule, each, format!("@keyframes {name}")))).collect()
    }

    /// Whether a background is declared for an element. It is not among the cascaded properties.
    pub(super) fn declares_background(&self, element: ElementId) -> bool {
        let rules = self.source_rules().list();
        let matches = self.may_match(element).into_iter().filter(RuleMatch::is_certain);
        let inline = self.dom.attribute(element, "style").map(SourceDeclaration::parse_list);
        let in_rules = matches.flat_map(|found| rules[found.rule()].declarations());
        in_rules.chain(inline.iter().flatten()).any(|each| {
            matches!(each.name(), "background" | "background-color" | "background-image")
                && !matches!(each.value(), "none" | "transparent")
        })
    }
}

fn styles(found: &RuleMatch<'_>, target: Target) -> bool {
    match target.pseudo() {
        None => !found.is_for_pseudo_element(),
        Some(Pseudo::Before) => found.selector().ends_with("::before"),
        Some(_) => found.selector().ends_with("::after"),
    }
}

fn cite(rule: &SourceRule, declaration: &SourceDeclaration, context: String) -> Citation {
    let file = rule.url().map(Into::into);
    Citation {
        text: format!("{}: {}", declaration.name(), declaration.value()),
        location: Some(super::Location { file, line: declaration.line(), column: None }),
        context,
    }
}
