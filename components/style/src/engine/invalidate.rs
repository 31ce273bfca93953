//! Turns the host's notices of change into work for the next restyle.

use selectors::matching::ElementSelectorFlags as Mark;

use super::store::{ElementData, Work, targets};
use super::{Engine, Stale};
use crate::selector::{Feature, Scope};
use crate::tree::{inclusive_ancestors, subtree};
use crate::{ElementId, State, Tree};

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
        self.timeline_may_change(tree, element, name == "id");
        if !self.tracks(element) {
            return;
        }
        let dependencies = &self.index.dependencies;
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
        if crate::geometry::reads_attribute(tree, element, name) {
            self.store.mark(element, Work::CONTENT_CHANGED);
        }
        self.invalidate(tree, element, scope);
    }

    /// Call after the states in `changed` were turned on or off for `element`.
    pub fn state_changed(&mut self, tree: &dyn Tree, element: ElementId, changed: State) {
        if self.tracks(element) {
            self.invalidate(tree, element, self.index.dependencies.of_state(changed));
        }
    }

    /// Call after `element` was inserted, with all its descendants.
    pub fn inserted(&mut self, tree: &dyn Tree, element: ElementId) {
        self.timeline_may_change_below(tree, element);
        if tree.parent(element).is_none_or(|parent| self.tracks(parent)) {
            self.store.mark(element, Work::MATCH_SUBTREE);
            self.neighbourhood_changed(tree, element);
        }
    }

    /// Call before `element` is removed with its descendants. Their animations end, and their ids
    /// are free for new elements.
    pub fn removing(&mut self, tree: &dyn Tree, element: ElementId) {
        self.timeline_may_change_below(tree, element);
        self.neighbourhood_changed(tree, element);
        for gone in subtree(tree, element) {
            *self.store.entry(gone) = ElementData::default();
            self.marks.clear(gone);
            targets(gone).for_each(|target| self.animations.forget(target));
        }
    }

    /// Call after text was added to, changed in or removed from the children of `parent`.
    pub fn text_changed(&mut self, tree: &dyn Tree, parent: ElementId) {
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

    /// Whether changes at `element` need tracking. If it has no style, it is yet to be styled whole.
    fn tracks(&self, element: ElementId) -> bool {
        !self.stale.contains(Stale::EVERYTHING) && self.store.styled(element.into()).is_some()
    }

    fn content_changed(&mut self, tree: &dyn Tree, parent: ElementId) {
        self.store.mark(parent, Work::CONTENT_CHANGED);
        if self.marks.has(parent, Mark::HAS_EMPTY_SELECTOR) {
            self.invalidate(tree, parent, self.index.dependencies.of_structure);
        }
    }

    /// `element` comes or goes.
    fn neighbourhood_changed(&mut self, tree: &dyn Tree, element: ElementId) {
        let Some(parent) = tree.parent(element).filter(|&parent| self.tracks(parent)) else {
            return;
        };
        let (previous, next) = (tree.previous_sibling(element), tree.next_sibling(element));
        self.content_changed(tree, parent);
        self.invalidate_anchors(tree, previous.unwrap_or(parent));

        let mut scope = self.index.dependencies.of_structure;
        if scope.contains(Scope::ANCHORS) {
            // Any sibling may be an anchor that now sees others in another place.
            scope |= Scope::FAMILY;
        }
        let mut onwards = scope | Scope::LATER_SIBLINGS;
        if scope.contains(Scope::DESCENDANTS) {
            onwards |= Scope::SIBLING_DESCENDANTS;
        }
        let affected = [
            (Mark::HAS_SLOW_SELECTOR, tree.first_child(parent), onwards),
            (Mark::HAS_SLOW_SELECTOR_LATER_SIBLINGS, next, onwards),
            (Mark::HAS_EDGE_CHILD_SELECTOR, previous, scope),
            (Mark::HAS_EDGE_CHILD_SELECTOR, next, scope),
        ];
        for (mark, sibling, scope) in affected {
            if let Some(sibling) = sibling.filter(|_| self.marks.has(parent, mark)) {
                self.invalidate(tree, sibling, scope);
            }
        }
    }

    fn invalidate(&mut self, tree: &dyn Tree, element: ElementId, scope: Scope) {
        if scope.contains(Scope::DOCUMENT) {
            self.stale |= Stale::EVERYTHING;
            return;
        }
        if scope.contains(Scope::ITSELF) {
            self.store.mark(element, Work::MATCH);
        }
        if scope.contains(Scope::DESCENDANTS) {
            self.store.mark(element, Work::MATCH_DESCENDANTS);
        }
        if scope.contains(Scope::FAMILY) {
            self.store.mark(tree.parent(element).unwrap_or(element), Work::MATCH_SUBTREE);
        }
        if scope.intersects(Scope::NEXT_SIBLING | Scope::LATER_SIBLINGS) {
            self.invalidate_siblings(tree, element, scope);
        }
        if scope.contains(Scope::ANCHORS) {
            self.invalidate_anchors(tree, element);
        }
    }

    fn invalidate_siblings(&mut self, tree: &dyn Tree, element: ElementId, scope: Scope) {
        let (work, onwards) = if scope.contains(Scope::SIBLING_DESCENDANTS) {
            (Work::MATCH_SUBTREE, Work::LATER_SUBTREES_MARKED)
        } else {
            (Work::MATCH, Work::LATER_SIBLINGS_MARKED)
        };
        let mut siblings = std::iter::successors(tree.next_sibling(element), |&sibling| {
            tree.next_sibling(sibling)
        });
        if scope.contains(Scope::LATER_SIBLINGS) {
            siblings.all(|sibling| self.store.mark(sibling, work | onwards));
        } else if let Some(next) = siblings.next() {
            self.store.mark(next, work);
        }
    }

    /// Invalidates whatever depends on a `:has()` that can see `element`.
    fn invalidate_anchors(&mut self, tree: &dyn Tree, element: ElementId) {
        let dependencies = &self.index.dependencies;
        let (scope, looks_at_siblings) =
            (dependencies.of_anchors, dependencies.has_sibling_anchors);
        if scope.is_empty() {
            return;
        }
        for ancestor in inclusive_ancestors(tree, element) {
            let before =
                |&sibling: &ElementId| tree.previous_sibling(sibling).filter(|_| looks_at_siblings);
            for candidate in std::iter::successors(Some(ancestor), before) {
                if !self.store.mark(candidate, Work::ANCHORS_MARKED) {
                    return;
                }
                if self.marks.has(
                    candidate,
                    Mark::ANCHORS_RELATIVE_SELECTOR | Mark::ANCHORS_RELATIVE_SELECTOR_NON_SUBJECT,
                ) {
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
