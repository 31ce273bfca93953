//! Chooses the `use` elements whose copies must be styled.
//!
//! A map can have 100,000 markers, and styling a copy for each would take gigabytes. A copy is
//! needless if only `transform` attributes move its content, which mean the same everywhere, or if
//! another `use` element passes the same on to the same target.

use rustc_hash::{FxHashMap, FxHashSet};
use swivel_values::Property;

use super::MatchedBlocks;
use crate::bake::css::Css;
use crate::bake::graph::reachable;
use crate::bake::property::PropertyGroup;
use crate::bake::smil::Smil;
use crate::{Dom, ElementId};

#[derive(Default)]
pub(super) struct Expansion {
    /// The `use` elements that get a copy, each with its target.
    pub(super) users: Vec<(ElementId, ElementId)>,
    /// The symbols that get a `use` element. Other files draw those of a sprite sheet.
    pub(super) unused_symbols: Vec<ElementId>,
    /// For a `use` element without a copy, a later one whose copy is the same.
    pub(super) representatives: FxHashMap<ElementId, ElementId>,
}

impl Expansion {
    /// `users` are the `use` elements in document order, each with its target.
    pub(super) fn choose(
        dom: &Dom,
        users: &[(ElementId, ElementId)],
        (css, rules, smil): (&Css, &MatchedBlocks, &Smil),
    ) -> Self {
        let targets: FxHashSet<_> = users.iter().map(|&(_, target)| target).collect();
        let is_unused_symbol = |it: &_| dom.local_name(*it) == "symbol" && !targets.contains(it);
        let mut unused_symbols: Vec<_> = dom.elements().filter(is_unused_symbol).collect();
        if users.is_empty() && unused_symbols.is_empty() {
            return Self::default();
        }
        let animated: FxHashSet<_> = smil.animations.iter().filter_map(|it| it.target).collect();
        let is_styled = |&element: &ElementId| {
            use PropertyGroup::{All, Animation, MotionPath, Transform};
            let inline = css.inline(element);
            let mut declarations = css.declarations(rules.of(element).iter().chain(&inline));
            declarations.any(|it| matches!(it.group, Transform(_) | All | Animation | MotionPath))
                || dom.attribute(element, "transform-origin").is_some()
                || animated.contains(&element)
        };
        let upwards = dom.elements().filter_map(|it| Some((it, dom.parent(it)?)));
        let to_users = users.iter().map(|&(user, target)| (target, user));
        let varying = reachable(dom.elements().filter(is_styled), upwards.chain(to_users));

        let declarations = || css.blocks.iter().flat_map(|block| &*block.declarations);
        // Any copy can be part of a bounding box that a transform refers to.
        let has_boxes =
            declarations().any(|it| it.group == PropertyGroup::Transform(Property::TransformBox));
        let mut users = users.to_vec();
        users.retain(|(_, target)| has_boxes || varying.contains(target));
        unused_symbols.retain(|symbol| varying.contains(symbol));

        let mut representatives = FxHashMap::default();
        if !users.is_empty() {
            let inherits_all = declarations().any(|it| it.has_keyword("inherit"));
            let contexts = contexts(dom, rules, &animated, inherits_all);
            let last: FxHashMap<_, _> =
                users.iter().map(|&(user, _)| (contexts[user.index()], user)).collect();
            users.retain(|&(user, _)| {
                let last = last[&contexts[user.index()]];
                representatives.extend((last != user).then_some((user, last)));
                last == user
            });
        }
        Self { users, unused_symbols, representatives }
    }
}

/// Numbers the elements. Two get one number only if they give their content the same inherited
/// values and the same viewport, in every state and at every time.
fn contexts(
    dom: &Dom,
    rules: &MatchedBlocks,
    animated: &FxHashSet<ElementId>,
    inherits_all: bool,
) -> Vec<usize> {
    let (mut contexts, mut numbers) = (vec![0; dom.element_id_limit()], FxHashMap::default());
    let is_passed_on =
        |name: &str| name != "id" && (inherits_all || !matches!(name, "transform" | "x" | "y"));
    for element in dom.elements() {
        if dom.first_child(element).is_none() && dom.local_name(element) != "use" {
            continue;
        }
        let attributes = dom.attributes(element).map(|it| (it.name(), it.value()));
        let key = (
            dom.parent(element).map(|parent| contexts[parent.index()]),
            dom.local_name(element),
            attributes.filter(|(name, _)| is_passed_on(name)).collect::<Vec<_>>(),
            rules.of(element),
            animated.get(&element),
        );
        let next = numbers.len();
        contexts[element.index()] = *numbers.entry(key).or_insert(next);
    }
    contexts
}
