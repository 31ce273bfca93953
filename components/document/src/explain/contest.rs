//! The declarations that competed for a property, and why each won or lost.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use swivel_style::{ElementId, Fate, Origin, Target, TracedDeclaration};
use swivel_values::Property;

use super::citation::has_won;
use super::{Animation, Citation, Explainer};

/// More variables than these explain nothing to a reader.
const MOST_VARIABLES: usize = 32;

/// How one property got its value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contest {
    /// Which property.
    pub property: Property,
    /// Its computed value, animations included.
    pub computed: String,
    /// What `getComputedStyle` gives.
    pub resolved: String,
    /// The declarations that apply to the element, the strongest first.
    pub declarations: Vec<Declaration>,
    /// The first 32 custom properties that the winner refers to, directly or through others.
    pub variables: Vec<Variable>,
    /// What animates the property.
    pub animations: Vec<Animation>,
}

/// One declaration in a [`Contest`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Declaration {
    /// Its text and place.
    pub citation: Citation,
    /// Why it won, lost or is invalid, in words.
    pub reason: String,
    /// Its fate, origin, selector and specificity.
    pub traced: TracedDeclaration,
}

/// A custom property that a declaration refers to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variable {
    /// With its dashes.
    pub name: String,
    /// Its value on the element, if it has one.
    pub value: Option<String>,
    /// Its nearest declaration, on the element or an ancestor.
    pub citation: Option<Citation>,
}

impl Contest {
    /// The declaration that decides the value under any animations.
    pub fn winner(&self) -> Option<&Declaration> {
        self.declarations.iter().find(|each| has_won(each.traced.fate()))
    }
}

/// For a custom property and an element, the nearest element from there up that declares it.
/// Without this, explaining every element would take quadratic time in the depth.
#[derive(Default)]
pub(super) struct DeclaringAncestors(
    RefCell<FxHashMap<String, FxHashMap<ElementId, Option<ElementId>>>>,
);

impl Explainer<'_> {
    pub(super) fn contest(
        &self,
        target: Target,
        property: Property,
        resolved: &str,
    ) -> Option<Contest> {
        let traced = self.engine.trace(self.dom, target, property.name());
        let winner = traced.iter().find(|each| has_won(each.fate()));
        Some(Contest {
            property,
            computed: self.engine.style(target)?.transforms().get(property).to_string(),
            resolved: resolved.to_owned(),
            variables: self.variables(target, winner.map_or(&[], |winner| winner.references())),
            declarations: self.declarations(target, &traced),
            animations: self.animations(target, property),
        })
    }

    pub(super) fn declarations(
        &self,
        target: Target,
        traced: &[TracedDeclaration],
    ) -> Vec<Declaration> {
        let runner_up = traced.iter().find_map(|each| verdict(each).map(|(why_won, _)| why_won));
        let declaration = |each: &TracedDeclaration| {
            let reason = match each.fate() {
                Fate::Won => runner_up.unwrap_or("it has no rival"),
                Fate::WonButInvalid(why) | Fate::Invalid(why) => why,
                _ => verdict(each).map_or(REVERTED, |(_, why_lost)| why_lost),
            };
            let citation = self.cite(target, each);
            Declaration { citation, reason: reason.to_owned(), traced: each.clone() }
        };
        traced.iter().map(declaration).collect()
    }

    fn variables(&self, target: Target, direct: &[String]) -> Vec<Variable> {
        let mut names: Vec<String> = Vec::new();
        let add = |names: &mut Vec<String>, more: &[String]| {
            for name in more {
                if names.len() < MOST_VARIABLES && !names.contains(name) {
                    names.push(name.clone());
                }
            }
        };
        add(&mut names, direct);
        let mut variables = Vec::new();
        while let Some(name) = names.get(variables.len()).cloned() {
            let definition = self.definition(target, &name);
            if let Some((_, traced)) = &definition {
                add(&mut names, traced.references());
            }
            variables.push(Variable {
                value: self.variable(target, &name).map(|value| value.replace("/**/", "")),
                citation: definition.map(|(owner, traced)| self.cite(owner, &traced)),
                name,
            });
        }
        variables
    }

    fn variable(&self, target: Target, name: &str) -> Option<&str> {
        self.engine.style(target)?.custom_property(name)
    }

    /// The declaration that gives a custom property its value on `target`, and what it is for.
    fn definition(&self, target: Target, name: &str) -> Option<(Target, TracedDeclaration)> {
        let winner_on = |owner: Target| {
            let mut traced = self.engine.trace(self.dom, owner, name).into_iter();
            traced.find(|each| has_won(each.fate())).map(|winner| (owner, winner))
        };
        if let Some(own) = winner_on(target) {
            return Some(own);
        }
        let mut declaring_ancestors = self.declaring_ancestors.0.borrow_mut();
        let known = declaring_ancestors.entry(name.to_owned()).or_default();
        let (mut passed, mut declaring) = (Vec::new(), None);
        for ancestor in self.ancestors(target) {
            if let Some(&found) = known.get(&ancestor) {
                declaring = found;
                break;
            }
            passed.push(ancestor);
            if winner_on(ancestor.into()).is_some() {
                declaring = Some(ancestor);
                break;
            }
        }
        known.extend(passed.into_iter().map(|ancestor| (ancestor, declaring)));
        // A registered property need not inherit.
        let is_inherited =
            |&owner: &Target| self.variable(owner, name) == self.variable(target, name);
        winner_on(declaring.map(Target::from).filter(is_inherited)?)
    }
}

const REVERTED: &str = "revert or revert-layer passes over it";

/// For a declaration that lost: what the winner has over it, and what it lacks.
fn verdict(loser: &TracedDeclaration) -> Option<(&'static str, &'static str)> {
    Some(match loser.fate() {
        Fate::LostToImportance => ("it is !important", "the winner is !important"),
        Fate::LostToOrigin if loser.origin() == Origin::UserAgent => {
            ("it overrides the browser's default", "any other declaration overrides a default")
        }
        Fate::LostToOrigin => ("its origin is stronger", "the winner's origin is stronger"),
        Fate::LostToAuthorStyle => {
            ("CSS overrides an SVG attribute", "any CSS overrides an SVG attribute")
        }
        Fate::LostToStyleAttribute => {
            ("the style attribute overrides rules", "the winner is in the style attribute")
        }
        Fate::LostToLayer if loser.is_important() => (
            "among !important declarations, the earlier @layer wins",
            "the winner is !important in an earlier @layer",
        ),
        Fate::LostToLayer => {
            ("it is in a later @layer, or in none", "the winner is in a later @layer, or in none")
        }
        Fate::LostToContext if loser.is_important() => (
            "among !important declarations, the inner shadow tree wins",
            "the winner is !important in an inner shadow tree",
        ),
        Fate::LostToContext => {
            ("a rule from outside overrides a shadow tree's", "the winner is from an outer tree")
        }
        Fate::LostToProximity => {
            ("its @scope has the nearer root", "the winner's @scope has the nearer root")
        }
        Fate::LostToSpecificity => {
            ("its selector is more specific", "the winner's selector is more specific")
        }
        Fate::LostToOrder => (
            "it comes last of those that are equally strong",
            "the winner is as strong and comes later",
        ),
        _ => return None,
    })
}
