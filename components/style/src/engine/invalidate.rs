//! Turns the host's notices of change into work for the next restyle.
//!
//! What must hold: after a restyle, every style is what styling from scratch would give. So a notice
//! marks every element that may now match other rules, and marking more only costs time. How far a
//! change reaches comes from the selectors' [dependencies](crate::selector::Dependencies). Whether a
//! change of structure matters at all comes from the [flags](SelectorFlags) that matching left.
//! Inheritance needs no marks: the pass goes on to the children when their parent's values change.
//!
//! A notice follows the tree's links at once, and keeps only marks. The host may free an element
//! after [`Engine::removing`], so nothing may ask the tree about a mark that has outlived it.

use super::store::{ElementData, Work};
use super::{Engine, Stale};
use crate::selector::{Feature, InvalidationScope, SelectorFlags, has_auto_direction};
use crate::tree::{parent_or_host, shadow_including_ancestors};
use crate::{ElementId, State, Target, Tree};

impl Engine {
    /// Call after the attribute `name` (its local name) of `element` was set, changed or removed.
    /// That includes `class`, `id` and `style`.
    pub fn attribute_changed(
        &mut self,
        tree: &dyn Tree,
        element: ElementId,
        name: &str,
        old_value: Option<&str>,
    ) {
        self.timeline_may_change(tree, element, matches!(name, "id" | "d"));
        self.slots_may_change_by_attribute(tree, element, name);
        self.notice_features(tree, element, false);
        if !self.tracks(element) {
            return;
        }
        let dependencies = self.index.dependencies();
        let (old, new) =
            (old_value.unwrap_or_default(), tree.attribute(element, name).unwrap_or_default());
        let mut scope = dependencies.of_feature(Feature::attribute(name));
        match name {
            "id" => {
                scope |= dependencies.of_feature(Feature::id(old))
                    | dependencies.of_feature(Feature::id(new))
            }
            "class" => scope.extend(
                toggled_classes(old, new)
                    .map(|class| dependencies.of_feature(Feature::class(class))),
            ),
            // Any other attribute may be a presentation attribute, or a source of the host's hints.
            _ => _ = self.store.mark(element, Work::CASCADE | Work::CHECK_ATTRIBUTES),
        }
        if matches!(name, "dir" | "type" | "value") {
            self.direction_may_change(tree, element);
        }
        // Any element can take the id of a shape that a motion path refers to, or give it back.
        let may_hide_path = name == "id" && self.store.has_motion;
        if may_hide_path || crate::geometry::reads_attribute(tree, element, name) {
            self.store.mark(element, Work::CONTENT_CHANGED);
        }
        self.invalidate(tree, element, scope);
    }

    /// Call after the states in `changed` were turned on or off for `element`.
    pub fn state_changed(&mut self, tree: &dyn Tree, element: ElementId, changed: State) {
        if self.features.keeps_track() && self.features.notice_states(changed) {
            self.stale |= Stale::INDEX;
        }
        if self.tracks(element) {
            if changed.intersects(State::TOP_LAYER) {
                // Its `::backdrop` comes or goes.
                self.store.mark(element, Work::CASCADE);
            }
            self.invalidate(tree, element, self.index.dependencies().of_state(changed));
        }
    }

    /// Call after `element` was inserted, with all its descendants.
    pub fn inserted(&mut self, tree: &dyn Tree, element: ElementId) {
        self.notice_features(tree, element, true);
        self.timeline_may_change_below(tree, element);
        self.slots_may_change_around(tree, element);
        if parent_or_host(tree, element).is_none_or(|parent| self.tracks(parent)) {
            self.store.mark(element, Work::MATCH_SUBTREE);
            self.neighbourhood_changed(tree, element);
        }
    }

    /// Call before `element` is removed with its descendants. Their animations end, their shadow
    /// roots are forgotten, and their ids are free for new elements.
    pub fn removing(&mut self, tree: &dyn Tree, element: ElementId) {
        self.timeline_may_change_below(tree, element);
        self.neighbourhood_changed(tree, element);
        self.slots_may_change_around(tree, element);
        for gone in self.shadow_including_subtree(tree, element) {
            *self.store.entry(gone) = ElementData::default();
            self.selector_flags.clear(gone);
            self.containers.forget(gone);
            self.shadow_roots.forget(gone);
            let pseudos = self.registry.all_pseudo_elements().map(|(_, pseudo)| Some(pseudo));
            for pseudo in pseudos.chain([None]) {
                self.animations.forget(Target::new(gone, pseudo));
            }
        }
    }

    /// Call after text was added to, changed in or removed from the children of `parent`, or of
    /// its shadow root.
    pub fn text_changed(&mut self, tree: &dyn Tree, parent: ElementId) {
        self.reassign_slots_of(Some(parent));
        if self.tracks(parent) {
            self.content_changed(tree, parent);
        }
        if tree.local_name(parent) == "textarea" {
            self.state_changed(
                tree,
                parent,
                State::PLACEHOLDER_SHOWN | State::VALID | State::INVALID,
            );
        }
    }

    /// Whether changes at `element` need invalidation. One without a style needs none, since it
    /// will be styled from scratch, unless hidden subtrees are skipped: `:has()` sees into those.
    pub(super) fn tracks(&self, element: ElementId) -> bool {
        !self.stale.contains(Stale::EVERYTHING)
            && (self.skips_hidden || self.store.styled(element.into()).is_some())
    }

    fn content_changed(&mut self, tree: &dyn Tree, parent: ElementId) {
        self.store.mark(parent, Work::CONTENT_CHANGED);
        self.direction_may_change(tree, parent);
        if self.selector_flags.has(parent, SelectorFlags::EMPTINESS) {
            self.invalidate(tree, parent, self.index.dependencies().of_structure);
        }
    }

    /// The text in `element` changed, which may flip the direction of a `dir="auto"` around it.
    fn direction_may_change(&mut self, tree: &dyn Tree, element: ElementId) {
        let scope = self.index.dependencies().of_direction;
        if !scope.is_empty() {
            for ancestor in shadow_including_ancestors(tree, element) {
                if has_auto_direction(tree, ancestor) {
                    self.invalidate(tree, ancestor, scope);
                }
            }
        }
    }

    /// Invalidates the structural selectors around `element`, which is being inserted or removed.
    fn neighbourhood_changed(&mut self, tree: &dyn Tree, element: ElementId) {
        let Some(parent) = parent_or_host(tree, element).filter(|&parent| self.tracks(parent))
        else {
            return;
        };
        let (previous, next) = (tree.previous_sibling(element), tree.next_sibling(element));
        self.content_changed(tree, parent);
        self.invalidate_anchors(tree, previous.unwrap_or(parent));

        let mut scope = self.index.dependencies().of_structure;
        if scope.contains(InvalidationScope::ANCHORS) {
            // Positions shift, so a `:has()` on any sibling may now match differently.
            scope |= InvalidationScope::FAMILY;
        }
        let mut onwards = scope | InvalidationScope::LATER_SIBLINGS;
        if scope.contains(InvalidationScope::DESCENDANTS) {
            onwards |= InvalidationScope::SIBLING_DESCENDANTS;
        }
        let first = match tree.parent(element) {
            Some(parent) => tree.first_child(parent),
            None => tree.first_shadow_child(parent),
        };
        let affected = [
            (SelectorFlags::CHILDREN_SEE_LATER, first, onwards),
            (SelectorFlags::CHILDREN_SEE_EARLIER, next, onwards),
            (SelectorFlags::CHILDREN_SEE_EDGE, previous, scope),
            (SelectorFlags::CHILDREN_SEE_EDGE, next, scope),
        ];
        for (flag, sibling, scope) in affected {
            if let Some(sibling) = sibling.filter(|_| self.selector_flags.has(parent, flag)) {
                self.invalidate(tree, sibling, scope);
            }
        }
    }

    fn invalidate(&mut self, tree: &dyn Tree, element: ElementId, scope: InvalidationScope) {
        if scope.contains(InvalidationScope::DOCUMENT) {
            self.stale |= Stale::EVERYTHING;
            return;
        }
        if scope.contains(InvalidationScope::ITSELF) {
            self.store.mark(element, Work::MATCH);
        }
        if scope.contains(InvalidationScope::DESCENDANTS) {
            self.store.mark(element, Work::MATCH_DESCENDANTS);
        }
        if scope.contains(InvalidationScope::FAMILY) {
            self.store.mark(parent_or_host(tree, element).unwrap_or(element), Work::MATCH_SUBTREE);
        }
        if scope.intersects(InvalidationScope::NEXT_SIBLING | InvalidationScope::LATER_SIBLINGS) {
            self.invalidate_siblings(tree, element, scope);
        }
        if scope.contains(InvalidationScope::ANCHORS) {
            self.invalidate_anchors(tree, element);
        }
    }

    fn invalidate_siblings(
        &mut self,
        tree: &dyn Tree,
        element: ElementId,
        scope: InvalidationScope,
    ) {
        let (work, onwards) = if scope.contains(InvalidationScope::SIBLING_DESCENDANTS) {
            (Work::MATCH_SUBTREE, Work::LATER_SUBTREES_MARKED)
        } else {
            (Work::MATCH, Work::LATER_SIBLINGS_MARKED)
        };
        let mut siblings = std::iter::successors(tree.next_sibling(element), |&sibling| {
            tree.next_sibling(sibling)
        });
        if scope.contains(InvalidationScope::LATER_SIBLINGS) {
            siblings.all(|sibling| self.store.mark(sibling, work | onwards));
        } else if let Some(next) = siblings.next() {
            self.store.mark(next, work);
        }
    }

    /// Invalidates whatever depends on a `:has()` that can see `element`.
    fn invalidate_anchors(&mut self, tree: &dyn Tree, element: ElementId) {
        let dependencies = self.index.dependencies();
        let (scope, looks_at_siblings) =
            (dependencies.of_anchors, dependencies.has_sibling_anchors);
        if scope.is_empty() {
            return;
        }
        for ancestor in shadow_including_ancestors(tree, element) {
            let before =
                |&sibling: &ElementId| tree.previous_sibling(sibling).filter(|_| looks_at_siblings);
            for candidate in std::iter::successors(Some(ancestor), before) {
                if !self.store.mark(candidate, Work::ANCHORS_MARKED) {
                    return;
                }
                if self.selector_flags.has(candidate, SelectorFlags::ANCHOR) {
                    self.invalidate(tree, candidate, scope);
                }
            }
        }
    }
}

/// The classes that are in only one of the two lists.
fn toggled_classes<'a>(old: &'a str, new: &'a str) -> impl Iterator<Item = &'a str> {
    let [old, new] =
        [old, new].map(|list| list.split_ascii_whitespace().collect::<rustc_hash::FxHashSet<_>>());
    (&old ^ &new).into_iter()
}
