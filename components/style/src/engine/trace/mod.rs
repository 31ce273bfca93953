//! Says which declarations competed for a property. It replays the cascade on request, so styling
//! itself records nothing.

mod animations;
mod provenance;

pub use animations::{Animator, Influence, TracedAnimation, TracedMotion};
use cssparser::ToCss;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Engine;
use crate::cascade::{
    Attached, Candidate, Decisions, Level, MatchedRules, candidates, resolve_against,
};
use crate::declaration::{Block, Declared, Key, is_custom_name};
use crate::selector::Selector;
use crate::{ComputedStyle, Origin, Target, Tree};

/// What became of a declaration.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Fate {
    /// It gives the property its value.
    Won,
    /// It won, but is invalid once `var()` is substituted, so the property is `unset`.
    WonButInvalid(String),
    /// It is invalid for this reason, and took no part.
    Invalid(String),
    /// It is `revert` or `revert-layer`, or such a declaration passed over it.
    Reverted,
    /// The winner is `!important`, and it is not.
    LostToImportance,
    /// The winner is from a stronger origin.
    LostToOrigin,
    /// The winner is from another tree: an outer one, or an inner one if both are `!important`.
    LostToContext,
    /// It is a presentation attribute, which every author rule overrides.
    LostToAuthorStyle,
    /// The winner is in the style attribute.
    LostToStyleAttribute,
    /// The winner is in a stronger layer.
    LostToLayer,
    /// The winner's selector is more specific.
    LostToSpecificity,
    /// The winner's `@scope` has its root nearer to the element.
    LostToProximity,
    /// The winner comes later.
    LostToOrder,
}

/// A declaration that applied to an element, from [`Engine::trace`].
#[derive(Clone, Debug)]
pub struct TracedDeclaration {
    text: String,
    selector: Option<(String, [u32; 3])>,
    attribute: Option<Box<str>>,
    url: Option<std::sync::Arc<str>>,
    place: crate::diagnostic::Place,
    origin: Origin,
    is_important: bool,
    references: Vec<String>,
    fate: Fate,
}

impl TracedDeclaration {
    /// The declaration as it was written, or the value of a presentation attribute.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The selector that matched, if it is in a rule.
    pub fn selector(&self) -> Option<&str> {
        self.selector.as_ref().map(|(text, _)| &**text)
    }

    /// That selector's counts of ids, classes and tags.
    pub fn specificity(&self) -> Option<[u32; 3]> {
        self.selector.as_ref().map(|&(_, specificity)| specificity)
    }

    /// The name of the attribute, if it is in one.
    pub fn attribute(&self) -> Option<&str> {
        self.attribute.as_deref()
    }

    /// The URL of its sheet.
    pub fn url(&self) -> Option<&str> {
        self.url.as_deref()
    }

    /// The line in the sheet's file or in the attribute's value, from 1.
    pub fn line(&self) -> u32 {
        self.place.line
    }

    /// The column in that line, from 1.
    pub fn column(&self) -> u32 {
        self.place.column
    }

    /// Who it is from.
    pub fn origin(&self) -> Origin {
        self.origin
    }

    /// Whether it is `!important`.
    pub fn is_important(&self) -> bool {
        self.is_important
    }

    /// The custom properties that its `var()` functions name.
    pub fn references(&self) -> &[String] {
        &self.references
    }

    /// What became of it.
    pub fn fate(&self) -> &Fate {
        &self.fate
    }

    fn new(candidate: &Candidate, selector: Option<&Selector>, fate: Fate) -> Self {
        /// The `selectors` crate packs each count into this many bits.
        const BITS: u32 = 10;
        let counts =
            |packed: u32| [2, 1, 0].map(|position| (packed >> (position * BITS)) % (1 << BITS));
        let (declaration, source) = (candidate.declaration, &candidate.block.source);
        Self {
            text: source.text[declaration.range.clone()].trim_ascii().to_owned(),
            selector: selector
                .map(|selector| (selector.to_css_string(), counts(selector.specificity()))),
            attribute: source.attribute.as_ref().map(|(_, name)| name.clone()),
            url: source.url.clone(),
            place: source.place_of(declaration),
            origin: candidate.level.origin,
            is_important: declaration.important,
            references: declaration.references().map(|name| name.to_string()).collect(),
            fate,
        }
    }
}

impl Engine {
    /// The declarations of the longhand or custom property `name` that applied to `target` at the
    /// last restyle, the strongest first. Animations are not among them.
    pub fn trace(
        &self,
        tree: &dyn Tree,
        target: impl Into<Target>,
        name: &str,
    ) -> Vec<TracedDeclaration> {
        let target = target.into();
        let key = match self.registry.grammars(name).first().map(|grammar| &*grammar.longhands) {
            Some(&[id]) => Some(Key::Longhand(id)),
            _ => is_custom_name(name).then(|| Key::Custom(name.into())),
        };
        let rules = self
            .store
            .get(target.element())
            .and_then(|data| data.matches.as_ref()?.of(target.pseudo()));
        let (Some(key), Some(rules), Some(style)) = (key, rules, self.style(target)) else {
            return Vec::new();
        };
        let attached = match target.pseudo() {
            None => Attached::parse(tree, target.element(), &self.registry, &mut Vec::new()),
            Some(_) => Attached::default(),
        };
        let mut replay = Replay::new(rules, style);
        // A rule that matches through two selectors counts once.
        let mut seen = FxHashSet::default();
        let mut declared = candidates(rules, &attached);
        declared.retain(|candidate| {
            candidate.declaration.key == key
                && seen.insert(std::ptr::from_ref(candidate.declaration))
        });
        declared
            .iter()
            .map(|candidate| {
                TracedDeclaration::new(
                    candidate,
                    replay.selector(candidate),
                    replay.judge(candidate),
                )
            })
            .collect()
    }
}

/// Goes down the declarations of one property as the cascade did.
///
/// <https://drafts.csswg.org/css-cascade-6/#cascade-sort>
struct Replay<'a> {
    /// The most specific selector through which each rule matches, and its scope proximity.
    selectors: FxHashMap<*const Block, (&'a Selector, u32)>,
    style: &'a ComputedStyle,
    decisions: Decisions,
    winner: Option<Candidate<'a>>,
}

impl<'a> Replay<'a> {
    fn new(rules: &'a MatchedRules, style: &'a ComputedStyle) -> Self {
        let selectors = rules
            .iter()
            .map(|rule| (&raw const *rule.block, (&rule.selector, rule.proximity)))
            .collect();
        Self { selectors, style, decisions: Decisions::default(), winner: None }
    }

    fn selector(&self, candidate: &Candidate) -> Option<&'a Selector> {
        self.selectors.get(&std::ptr::from_ref(candidate.block)).map(|&(selector, _)| selector)
    }

    fn proximity(&self, candidate: &Candidate) -> Option<u32> {
        self.selectors.get(&std::ptr::from_ref(candidate.block)).map(|&(_, proximity)| proximity)
    }

    /// The fate of the next candidate down.
    fn judge(&mut self, candidate: &Candidate<'a>) -> Fate {
        let keyword = match (&candidate.declaration.value, &candidate.declaration.key) {
            (Declared::Unsupported(reason), _) => return Fate::Invalid(reason.to_string()),
            (Declared::Invalid(error), _) => return Fate::Invalid(error.message().to_owned()),
            (Declared::Specified(specified), _) => Ok(specified.keyword()),
            (value, &Key::Longhand(id)) => {
                resolve_against(value, id, self.style).map(|specified| specified.keyword())
            }
            (_, Key::Custom(_)) => Ok(None),
        };
        if let Some(winner) = &self.winner {
            return self.loss(candidate, winner);
        }
        if !self.decisions.is_open(candidate)
            || !self.decisions.decide(candidate, *keyword.as_ref().unwrap_or(&None))
        {
            return Fate::Reverted;
        }
        self.winner = Some(*candidate);
        keyword.map_or_else(Fate::WonButInvalid, |_| Fate::Won)
    }

    fn loss(&self, loser: &Candidate, winner: &Candidate) -> Fate {
        let specificity = |candidate| self.selector(candidate).map(Selector::specificity);
        if loser.declaration.important != winner.declaration.important {
            Fate::LostToImportance
        } else if loser.level.origin != winner.level.origin {
            Fate::LostToOrigin
        } else if loser.level == winner.level {
            if specificity(loser) != specificity(winner) {
                Fate::LostToSpecificity
            } else if self.proximity(loser) != self.proximity(winner) {
                Fate::LostToProximity
            } else {
                Fate::LostToOrder
            }
        } else if loser.level == Level::ATTRIBUTES {
            Fate::LostToAuthorStyle
        } else if loser.level.context != winner.level.context {
            Fate::LostToContext
        } else if winner.level == Level::STYLE_ATTRIBUTE {
            Fate::LostToStyleAttribute
        } else {
            Fate::LostToLayer
        }
    }
}
