//! `@scope`: finds the scoping roots whose scope an element is in.
//!
//! <https://drafts.csswg.org/css-cascade-6/#scoped-styles>
//!
//! An element's scoping roots are those of its parent, plus itself if it is a root, minus those for
//! which it is a scoping limit. So they are found from the top down, and cached for descendants.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::search::Axis;
use super::{MatchContext, Matcher, address};
use crate::ElementId;
use crate::selector::{Selector, Selectors};

/// Pages with many scopes would otherwise keep an entry for each of them and each element.
const MOST_KEPT: usize = 1 << 18;

/// The prelude of an `@scope` rule.
#[derive(Debug)]
pub(crate) struct ScopeBounds {
    /// Without it, the root is the parent of the sheet's element.
    pub(crate) start: Option<Selectors>,
    pub(crate) end: Option<Selectors>,
}

/// The `@scope` rules around a style rule, outermost first, and the root of one that names none.
#[derive(Clone, Copy)]
pub(crate) struct Scopes<'a> {
    pub(crate) bounds: &'a [Arc<ScopeBounds>],
    pub(crate) implicit_root: Option<ElementId>,
}

#[derive(Clone, Default)]
struct Roots {
    /// How deep the element is in its tree.
    depth: u32,
    /// Each root with its own depth.
    nearest_first: Rc<[(ElementId, u32)]>,
}

/// By the address of the bounds, the implicit root, the shadow host and the element.
#[derive(Default)]
pub(super) struct ScopingRoots(
    FxHashMap<(usize, Option<ElementId>, Option<ElementId>, ElementId), Roots>,
);

impl Matcher<'_> {
    /// If `element` matches a scoped selector, how many generations lie between it and the nearest
    /// root through which it does.
    ///
    /// <https://drafts.csswg.org/css-cascade-6/#cascade-proximity>
    pub(crate) fn proximity(
        &mut self,
        scopes: Scopes,
        selector: &Selector,
        offset: usize,
        element: ElementId,
    ) -> Option<u32> {
        if self.scoping_roots.0.len() > MOST_KEPT {
            self.scoping_roots.0.clear();
        }
        // As in browsers, a slotted element is below the host and not below its slot.
        let MatchContext { host, originating, .. } = self.context;
        let subject = if selector.is_slotted() { host } else { originating };
        let roots = self.roots(scopes, subject.unwrap_or(element));
        let (_, depth) = roots.nearest_first.iter().find(|&&(root, _)| {
            let context = MatchContext { scope: Some(root), ..self.context };
            self.within(context, |this| this.matches(selector, offset, element))
        })?;
        Some(roots.depth - depth)
    }

    /// The roots of the innermost of `scopes`.
    fn roots(&mut self, scopes: Scopes, element: ElementId) -> Roots {
        let Some((bounds, outer)) = scopes.bounds.split_last() else { return Roots::default() };
        let outer = Scopes { bounds: outer, ..scopes };
        let host = self.context.host;
        let key = |element| (address::<ScopeBounds>(bounds), scopes.implicit_root, host, element);
        let mut unknown = Vec::new();
        let mut next = Some(element);
        let mut roots = loop {
            let Some(ancestor) = next else { break Roots::default() };
            if let Some(known) = self.scoping_roots.0.get(&key(ancestor)) {
                break known.clone();
            }
            unknown.push(ancestor);
            next = self.step(Axis::Up, ancestor);
        };
        while let Some(element) = unknown.pop() {
            roots = self.enter(bounds, outer, &roots, element);
            self.scoping_roots.0.insert(key(element), roots.clone());
        }
        roots
    }

    /// The roots of `element`, given those of its parent.
    fn enter(
        &mut self,
        bounds: &ScopeBounds,
        outer: Scopes,
        above: &Roots,
        element: ElementId,
    ) -> Roots {
        let depth = above.depth + 1;
        let outer_roots = self.roots(outer, element).nearest_first;
        if outer_roots.is_empty() && !outer.bounds.is_empty() {
            return Roots { depth, nearest_first: outer_roots };
        }
        let is_root = match &bounds.start {
            None => {
                outer.implicit_root.or(self.context.host).or_else(|| self.tree.root())
                    == Some(element)
            }
            Some(start) if outer.bounds.is_empty() => self.is_bound(start, None, element),
            Some(start) => {
                outer_roots.iter().any(|&(root, _)| self.is_bound(start, Some(root), element))
            }
        };
        let mut nearest_first = Rc::clone(&above.nearest_first);
        if is_root {
            nearest_first = [(element, depth)].iter().chain(&*nearest_first).copied().collect();
        }
        if let Some(end) = &bounds.end {
            let mut open = nearest_first.to_vec();
            open.retain(|&(root, _)| !self.is_bound(end, Some(root), element));
            if open.len() < nearest_first.len() {
                nearest_first = open.into();
            }
        }
        Roots { depth, nearest_first }
    }

    fn is_bound(
        &mut self,
        bound: &Selectors,
        scope: Option<ElementId>,
        element: ElementId,
    ) -> bool {
        let context = MatchContext { host: self.context.host, originating: None, scope };
        self.within(context, |this| this.any(bound.slice(), element))
    }
}
