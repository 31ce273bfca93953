//! The flat tree: shadow trees in the place of their hosts' children, and those in their slots.
//!
//! <https://drafts.csswg.org/css-scoping-1/#flattening>
//!
//! Only the links that differ from the host's own tree are kept, so a document without shadow trees
//! has none. They are made again for a whole shadow root when something in it may have moved.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::tree::{children, shadow_children, subtree};
use crate::{Attribute, ElementId, State, Tree, namespace};

/// Why an element has the parent that it has in the flat tree.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Placement {
    /// It is the parent's own child.
    Child,
    /// It is at the top of the parent's shadow tree.
    ShadowChild,
    /// It is assigned to the parent, a slot.
    Slotted,
    /// It is a host's child that no slot takes, or the fallback of a slot that has something assigned.
    LeftOut,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
struct Link {
    parent: ElementId,
    placement: Placement,
    previous: Option<ElementId>,
    next: Option<ElementId>,
}

/// The children of a host, or of a slot that has something assigned.
#[derive(Debug, Default, Eq, PartialEq)]
struct Children {
    /// Those that are left out come last.
    all: Vec<ElementId>,
    shown: usize,
    is_host: bool,
    takes_text: bool,
}

/// The links of the flat tree that slot assignment makes.
#[derive(Debug, Default)]
pub(crate) struct SlotAssignment {
    links: FxHashMap<ElementId, Link>,
    children: FxHashMap<ElementId, Children>,
    /// For each host, itself and its slots that have an entry in `children`.
    parents: FxHashMap<ElementId, Vec<ElementId>>,
}

/// What [`SlotAssignment::update`] changed.
#[derive(Default)]
pub(crate) struct Reassigned {
    /// These have another parent.
    pub(crate) moved: Vec<ElementId>,
    /// These have other children.
    pub(crate) refilled: Vec<ElementId>,
}

impl SlotAssignment {
    /// Whether the children of `element` in the flat tree are other than its own.
    pub(crate) fn rearranges(&self, element: ElementId) -> bool {
        self.children.contains_key(&element)
    }

    /// Drops what is kept under `element`, since its id may be used again.
    pub(crate) fn forget(&mut self, element: ElementId) {
        self.links.remove(&element);
        self.parents.remove(&element);
        // The elements that were assigned to a slot outlive it.
        for child in self.children.remove(&element).into_iter().flat_map(|children| children.all) {
            self.links.remove(&child);
        }
    }

    /// Assigns the slots of each of `hosts` again.
    pub(crate) fn update(&mut self, tree: &dyn Tree, hosts: &[ElementId]) -> Reassigned {
        let mut old = Self::default();
        for parent in hosts.iter().filter_map(|host| self.parents.remove(host)).flatten() {
            let Some(children) = self.children.remove(&parent) else { continue };
            old.links
                .extend(children.all.iter().filter_map(|child| self.links.remove_entry(child)));
            old.children.insert(parent, children);
        }
        hosts.iter().for_each(|&host| self.assign(tree, host));

        let mut changes = Reassigned::default();
        let place = |link: &Link| (link.parent, link.placement);
        for &parent in hosts.iter().flat_map(|host| &self.parents[host]) {
            let children = &self.children[&parent];
            if old.children.remove(&parent).as_ref() != Some(children) {
                changes.refilled.push(parent);
            }
            changes.moved.extend(children.all.iter().filter(|child| {
                old.links.remove(child).as_ref().map(place) != self.links.get(child).map(place)
            }));
        }
        // What remains are slots that show their fallback again.
        changes.refilled.extend(old.children.keys());
        changes.moved.extend(old.links.keys());
        changes
    }

    /// <https://dom.spec.whatwg.org/#find-slotables>
    fn assign(&mut self, tree: &dyn Tree, host: ElementId) {
        let top_level: Vec<_> = shadow_children(tree, host).collect();
        let in_shadow = top_level.iter().flat_map(|&top| subtree(tree, top));
        let slots: Vec<_> = in_shadow.filter(|&element| is_slot(tree, element)).collect();
        let name = |element, attribute| tree.attribute(element, attribute).unwrap_or_default();

        let mut by_name = FxHashMap::<&str, Vec<ElementId>>::default();
        for child in children(tree, host) {
            by_name.entry(name(child, "slot")).or_default().push(child);
        }
        let mut has_text = tree.has_text(host);
        let mut taken = FxHashSet::default();
        let mut parents = vec![host];
        for slot in slots {
            let (mut assigned, takes_text) = match tree.manually_assigned(slot) {
                Some(assigned) => (assigned, false),
                None => (
                    by_name.remove(name(slot, "name")).unwrap_or_default(),
                    name(slot, "name").is_empty() && std::mem::take(&mut has_text),
                ),
            };
            assigned.retain(|&child| tree.parent(child) == Some(host) && taken.insert(child));
            if takes_text || !assigned.is_empty() {
                let shown = Children { all: assigned, takes_text, ..Children::default() };
                self.link(slot, shown, children(tree, slot));
                parents.push(slot);
            }
        }
        let left_out = children(tree, host).filter(|child| !taken.contains(child));
        self.link(
            host,
            Children { all: top_level, is_host: true, ..Children::default() },
            left_out,
        );
        self.parents.insert(host, parents);
    }

    fn link(
        &mut self,
        parent: ElementId,
        mut children: Children,
        left_out: impl Iterator<Item = ElementId>,
    ) {
        children.shown = children.all.len();
        children.all.extend(left_out);
        for (position, &child) in children.all.iter().enumerate() {
            let placement = match children.is_host {
                _ if position >= children.shown => Placement::LeftOut,
                true => Placement::ShadowChild,
                false => Placement::Slotted,
            };
            let previous = position.checked_sub(1).map(|before| children.all[before]);
            let next = children.all.get(position + 1).copied();
            self.links.insert(child, Link { parent, placement, previous, next });
        }
        self.children.insert(parent, children);
    }
}

pub(crate) fn is_slot(tree: &dyn Tree, element: ElementId) -> bool {
    tree.local_name(element) == "slot" && tree.namespace(element) == namespace::HTML
}

/// The tree along which styles are inherited and boxes are made, from
/// [`Engine::flat_tree`](crate::Engine::flat_tree).
///
/// It is a [`Tree`] in which a host's children are its shadow tree, and a slot's are what is assigned
/// to it. The elements that [are left out](Self::contains) follow those; they are not rendered.
#[derive(Clone, Copy)]
pub struct FlatTree<'a> {
    pub(crate) tree: &'a dyn Tree,
    pub(crate) slots: &'a SlotAssignment,
}

impl<'a> FlatTree<'a> {
    /// Whether `element` is in the flat tree. If not, `getComputedStyle` gives empty strings for it.
    pub fn contains(&self, element: ElementId) -> bool {
        !self.has_shadow_trees()
            || crate::tree::inclusive_ancestors(self, element)
                .all(|ancestor| self.placement(ancestor) != Placement::LeftOut)
    }

    /// The slot that `element` is assigned to.
    pub fn assigned_slot(&self, element: ElementId) -> Option<ElementId> {
        self.link(element)
            .filter(|link| link.placement == Placement::Slotted)
            .map(|link| link.parent)
    }

    /// The elements assigned to `slot`, or `None` if it shows its own children. It does not if
    /// [text](Self::takes_text) is assigned to it.
    pub fn assigned_elements(&self, slot: ElementId) -> Option<&'a [ElementId]> {
        let children = self.slots.children.get(&slot).filter(|children| !children.is_host)?;
        Some(&children.all[..children.shown])
    }

    /// Whether the text among the children of the shadow host is assigned to `slot`.
    pub fn takes_text(&self, slot: ElementId) -> bool {
        self.slots.children.get(&slot).is_some_and(|children| children.takes_text)
    }

    pub(crate) fn containing_host(&self, element: ElementId) -> Option<ElementId> {
        self.has_shadow_trees().then(|| crate::tree::containing_host(self.tree, element))?
    }

    pub(crate) fn has_shadow_trees(&self) -> bool {
        !self.slots.parents.is_empty()
    }

    /// The same tree, without this wrapper where it changes nothing.
    pub(crate) fn as_tree(&self) -> &dyn Tree {
        if self.has_shadow_trees() { self } else { self.tree }
    }

    pub(crate) fn placement(&self, element: ElementId) -> Placement {
        self.link(element).map_or(Placement::Child, |link| link.placement)
    }

    #[inline]
    fn link(&self, element: ElementId) -> Option<&'a Link> {
        if self.slots.links.is_empty() { None } else { self.slots.links.get(&element) }
    }
}

impl std::fmt::Debug for FlatTree<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("FlatTree").finish_non_exhaustive()
    }
}

impl Tree for FlatTree<'_> {
    fn root(&self) -> Option<ElementId> {
        self.tree.root()
    }

    fn parent(&self, element: ElementId) -> Option<ElementId> {
        self.link(element).map_or_else(|| self.tree.parent(element), |link| Some(link.parent))
    }

    fn first_child(&self, element: ElementId) -> Option<ElementId> {
        match self.slots.children.get(&element) {
            Some(children) => children.all.first().copied(),
            None => self.tree.first_child(element),
        }
    }

    fn previous_sibling(&self, element: ElementId) -> Option<ElementId> {
        self.link(element).map_or_else(|| self.tree.previous_sibling(element), |link| link.previous)
    }

    fn next_sibling(&self, element: ElementId) -> Option<ElementId> {
        self.link(element).map_or_else(|| self.tree.next_sibling(element), |link| link.next)
    }

    fn local_name(&self, element: ElementId) -> &str {
        self.tree.local_name(element)
    }

    fn namespace(&self, element: ElementId) -> &str {
        self.tree.namespace(element)
    }

    fn attribute_at(&self, element: ElementId, index: usize) -> Option<Attribute<'_>> {
        self.tree.attribute_at(element, index)
    }

    fn has_text(&self, element: ElementId) -> bool {
        let children = self.slots.children.get(&element);
        children.map_or_else(|| self.tree.has_text(element), |children| children.takes_text)
    }

    fn attribute(&self, element: ElementId, name: &str) -> Option<&str> {
        self.tree.attribute(element, name)
    }

    fn state(&self, element: ElementId) -> State {
        self.tree.state(element)
    }

    fn presentational_hints(&self, element: ElementId) -> Option<String> {
        self.tree.presentational_hints(element)
    }

    fn is_replaced(&self, element: ElementId) -> bool {
        self.tree.is_replaced(element)
    }

    fn is_html(&self) -> bool {
        self.tree.is_html()
    }

    fn is_quirks_mode(&self) -> bool {
        self.tree.is_quirks_mode()
    }
}
