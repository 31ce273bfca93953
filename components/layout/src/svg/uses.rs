//! What `use` elements refer to, with their cycles cut and their expansion bounded.

use percent_encoding::percent_decode_str;
use rustc_hash::{FxHashMap, FxHashSet};
use swivel_dom::{Dom, Error, ErrorKind, NodeId, Warning};
use swivel_style::{ElementId, Engine, namespace};

use super::settle::settle;

/// The most copies of elements that all `use` elements make together.
const MOST_COPIES: usize = 1 << 22;

/// Warns of each `use` element in a cycle.
///
/// # Errors
///
/// If together they would make more than 2²² copies of elements.
pub fn check_uses(dom: &Dom) -> Result<Vec<Warning>, Error> {
    let uses = Uses::new(dom);
    if let Some(element) = uses.excess {
        let message =
            format!("`use` elements exceed the expansion limit of {MOST_COPIES} copied elements");
        return Err(Error::new(ErrorKind::Limit, message).on_line(dom.line(element)));
    }
    let mut cyclic = Vec::from_iter(uses.cyclic.into_keys());
    cyclic.sort_unstable();
    let warn = |element| {
        Warning::new("this `use` element refers back to itself; the cycle is cut")
            .on_line(dom.line(element))
    };
    Ok(cyclic.into_iter().map(warn).collect())
}

/// The element that each `use` element draws.
#[derive(Debug, Default)]
pub struct Uses {
    targets: FxHashMap<ElementId, ElementId>,
    /// The `use` elements that lead back to themselves, and whether they lie in their own target.
    cyclic: FxHashMap<ElementId, bool>,
    /// The `use` element at which there are too many copies.
    excess: Option<ElementId>,
}

impl Uses {
    /// Follows every `use` element that refers to an id of its own document.
    pub fn new(dom: &Dom) -> Self {
        Self::follow(dom, |user| dom.href(user), |_| None)
    }

    /// Also follows an animated `href`, and finds the copies that were made of other files.
    pub(super) fn as_drawn(dom: &Dom, engine: &Engine) -> Self {
        let href = |user| engine.animated_attribute(user, "href").or_else(|| dom.href(user));
        Self::follow(dom, href, |user| dom.imported_use_target(user))
    }

    fn follow<'a>(
        dom: &'a Dom,
        href: impl Fn(ElementId) -> Option<&'a str>,
        imported: impl Fn(ElementId) -> Option<ElementId>,
    ) -> Self {
        if !dom.has_name(namespace::SVG, "use") {
            return Self::default();
        }
        let is_use = |&element: &ElementId| dom.is_svg(element) && dom.local_name(element) == "use";
        let elements = || dom.shadow_including_elements(NodeId::DOCUMENT);
        let users: Vec<_> = elements().filter(is_use).collect();
        if users.is_empty() {
            return Self::default();
        }
        let mut ids = FxHashMap::default();
        for (id, element) in
            elements().filter_map(|element| Some((dom.attribute(element, "id")?, element)))
        {
            // An id means something only in its own tree.
            ids.entry((dom.containing_host(element), id)).or_insert(element);
        }
        let target = |user| {
            let Some(id) = href(user)?.trim_ascii().strip_prefix('#') else {
                return imported(user);
            };
            let id = percent_decode_str(id).decode_utf8_lossy();
            ids.get(&(dom.containing_host(user), &*id))
                .copied()
                .filter(|&target| dom.is_svg(target))
        };
        let mut uses = Self {
            targets: users.iter().filter_map(|&user| Some((user, target(user)?))).collect(),
            ..Self::default()
        };
        uses.cyclic = uses.find_cycles(dom);
        uses.excess = uses.find_excess(dom, &users);
        uses
    }

    /// What a `use` element draws where it stands, or as a part of a copy. A cycle is followed for
    /// one step, as in browsers. Nothing is drawn beyond the limit, which an edit may have crossed.
    pub fn target(&self, user: ElementId, is_copy: bool) -> Option<ElementId> {
        let is_cut = self.cyclic.get(&user).is_some_and(|&is_in_target| is_in_target || is_copy);
        self.targets.get(&user).copied().filter(|_| !is_cut && self.excess.is_none())
    }

    /// Tarjan's algorithm over children and targets: a `use` element is in a cycle if it shares a
    /// strongly connected component with its target.
    fn find_cycles(&self, dom: &Dom) -> FxHashMap<ElementId, bool> {
        const DONE: usize = usize::MAX;
        let successors = |element| dom.children(element).chain(self.targets.get(&element).copied());
        // For each element seen, the lowest position in `open` that it is known to reach.
        let mut lowest = FxHashMap::<ElementId, usize>::default();
        let (mut open, mut path) = (Vec::new(), Vec::new());
        let mut cyclic = FxHashMap::default();
        let mut starts = self.targets.keys().copied();
        loop {
            let next = match path.last_mut() {
                Some((_, rest)) => Iterator::next(rest),
                None => match starts.next() {
                    None => return cyclic,
                    start => start,
                },
            };
            let reached = match next {
                Some(element) if !lowest.contains_key(&element) => {
                    lowest.insert(element, open.len());
                    path.push((open.len(), successors(element)));
                    open.push(element);
                    continue;
                }
                Some(element) => lowest[&element],
                None => {
                    let position = path.pop().map_or(0, |(position, _)| position);
                    let reached = lowest[&open[position]];
                    if reached == position {
                        let component: FxHashSet<_> = open.drain(position..).collect();
                        lowest.extend(component.iter().map(|&element| (element, DONE)));
                        cyclic.extend(component.iter().filter_map(|user| {
                            let target = self
                                .targets
                                .get(user)
                                .filter(|target| component.contains(target))?;
                            Some((*user, dom.contains(*target, *user)))
                        }));
                    }
                    reached
                }
            };
            if let Some(&(position, _)) = path.last() {
                lowest.entry(open[position]).and_modify(|own| *own = reached.min(*own));
            }
        }
    }

    fn find_excess(&self, dom: &Dom, users: &[ElementId]) -> Option<ElementId> {
        let mut sizes = FxHashMap::<ElementId, usize>::default();
        let mut copies = 0_usize;
        users.iter().copied().find(|&user| {
            let Some(target) = self.target(user, false) else {
                return false;
            };
            settle(target, |&element| {
                if sizes.contains_key(&element) {
                    return Vec::new();
                }
                let parts = || dom.children(element).chain(self.target(element, true));
                let lacking: Vec<_> = parts().filter(|part| !sizes.contains_key(part)).collect();
                if lacking.is_empty() {
                    sizes.insert(
                        element,
                        parts().map(|part| sizes[&part]).fold(1, usize::saturating_add),
                    );
                }
                lacking
            });
            copies = copies.saturating_add(sizes[&target]);
            copies > MOST_COPIES
        })
    }
}
