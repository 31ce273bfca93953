//! One pass over the elements that have work, down the flat tree.

mod animate;
mod geometry_attributes;
#[cfg(feature = "parallel")]
mod parallel;
mod prepared;
mod queries;
mod sample;
mod style;

use std::sync::Arc;

use smallvec::SmallVec;

use super::animate::Animations;
use super::containers::Containers;
use super::store::{Store, Styled, Work};
use super::{Damage, Engine, Restyle};
use crate::cascade::{
    Environment, Matches, RuleMatcher, ShadowRoots, SharingCache, UnknownReference,
};
use crate::declaration::CustomName;
use crate::effects::Surroundings;
use crate::tree::children;
use crate::{ComputedStyle, Display, ElementId, FlatTree, Pseudo, State, Target, Tree};
use prepared::{Prepared, PreparedStyle};
use queries::{QueryCache, differ_for_queries};
use style::Job;

pub(super) struct Pass<'a> {
    tree: &'a dyn Tree,
    flat: FlatTree<'a>,
    environment: Environment<'a>,
    shadow_roots: &'a ShadowRoots,
    skips_hidden: bool,
    watched: &'a [CustomName],
    containers: &'a mut Containers,
    queries: QueryCache,
    store: &'a mut Store,
    animations: &'a mut Animations,
    /// Whether any target had some before this pass.
    had_animations: bool,
    matcher: RuleMatcher<'a>,
    sharing: SharingCache,
    report: &'a mut Restyle,
    /// The current element's prepared style, until the cascade takes it.
    prepared_style: Option<PreparedStyle>,
}

impl<'a> Pass<'a> {
    pub(super) fn new(engine: &'a mut Engine, tree: &'a dyn Tree, report: &'a mut Restyle) -> Self {
        let expected = std::mem::take(&mut engine.store.expected);
        report.changes.reserve(expected);
        // About half of the elements of a small page are unlike all before them.
        let unlike = expected.min(1024) / 2;
        Self {
            tree,
            flat: FlatTree { tree, slots: &engine.shadow_roots.slots },
            shadow_roots: &engine.shadow_roots,
            skips_hidden: engine.skips_hidden,
            watched: &engine.watched,
            containers: &mut engine.containers,
            queries: QueryCache::default(),
            environment: Environment::new(&engine.registry, &engine.index, &engine.device),
            store: &mut engine.store,
            had_animations: !engine.animations.stacks.is_empty(),
            animations: &mut engine.animations,
            matcher: RuleMatcher::new(
                tree,
                &engine.shadow_roots,
                &engine.index,
                &mut engine.selector_flags,
            )
            .with_capacity(unlike),
            sharing: SharingCache::with_capacity(unlike),
            report,
            prepared_style: None,
        }
    }

    /// Does the work of the `starts`, each of which has its depth before it.
    pub(super) fn run(self, starts: &[(usize, ElementId)]) -> Result<(), UnknownReference> {
        self.run_with(starts, &mut std::iter::empty())
    }

    /// `prepared` is what other threads do ahead, in the order in which the elements come.
    fn run_with(
        mut self,
        starts: &[(usize, ElementId)],
        prepared: &mut dyn Iterator<Item = Prepared>,
    ) -> Result<(), UnknownReference> {
        let result =
            starts.iter().try_for_each(|&(depth, start)| self.walk(start, depth, prepared));
        self.report.diagnostics.append(&mut self.environment.diagnostics);
        result
    }

    /// Does the work of `start`, which has `depth` ancestors, and all that follows from it below.
    fn walk(
        &mut self,
        start: ElementId,
        depth: usize,
        prepared: &mut dyn Iterator<Item = Prepared>,
    ) -> Result<(), UnknownReference> {
        if self.skips_hidden && self.is_skipped(start) {
            self.store.entry(start).work = Work::empty();
            return Ok(());
        }
        // What each ancestor from `start` down asks of its children.
        let mut handed_down: Vec<Work> = Vec::new();
        let mut element = start;
        loop {
            let work = handed_down.last().copied().unwrap_or_default();
            let for_children = self.update(element, depth + handed_down.len(), work, prepared)?;
            let is_done =
                for_children.is_empty() || self.skips_hidden && self.skip_children(element);
            if !is_done && let Some(child) = self.flat.first_child(element) {
                handed_down.push(for_children);
                element = child;
                continue;
            }
            element = loop {
                if handed_down.is_empty() {
                    return Ok(());
                }
                if let Some(sibling) = self.flat.next_sibling(element) {
                    break sibling;
                }
                handed_down.pop();
                element = self.flat.parent(element).unwrap_or(start);
            };
        }
    }

    fn is_skipped(&mut self, element: ElementId) -> bool {
        let parent = self.flat.parent(element).map(|parent| self.store.entry(parent));
        parent.is_some_and(|parent| parent.own.is_none() || parent.hides_children())
    }

    /// If `element` hides its children, takes away the styles that are below it and returns true.
    fn skip_children(&mut self, element: ElementId) -> bool {
        if !self.store.entry(element).hides_children() {
            return false;
        }
        let flat = self.flat;
        let mut pending: Vec<_> = children(&flat, element).collect();
        while let Some(below) = pending.pop() {
            if self.store.entry(below).own.is_none() {
                continue;
            }
            for target in self.store.targets(below).collect::<SmallVec<[_; 4]>>() {
                self.animations.cancel_all(target);
                self.store.set_styled(target, None);
                self.report.changes.push((target, Damage::all()));
            }
            self.store.entry(below).matches = None;
            self.containers.forget(below);
            pending.extend(children(&flat, below));
        }
        true
    }

    /// Updates `element` and its pseudo-elements, and returns the work for its children.
    fn update(
        &mut self,
        element: ElementId,
        depth: usize,
        handed_down: Work,
        prepared: &mut dyn Iterator<Item = Prepared>,
    ) -> Result<Work, UnknownReference> {
        let data = self.store.entry(element);
        let mut work = std::mem::take(&mut data.work) | handed_down;
        if data.matches.is_none() && !work.is_empty() {
            work |= Work::MATCH_SUBTREE | Work::CHECK_ATTRIBUTES;
        }
        if work.contains(Work::MATCH) {
            data.matches = Some(match prepared.next().filter(|it| it.element == element) {
                Some(Prepared { matches, style, .. }) => {
                    self.prepared_style = style;
                    matches
                }
                None => self.matcher.matches(element, depth),
            });
            work |= Work::CASCADE;
        }
        let mut for_children = work & Work::PROVISIONAL;
        if work.contains(Work::MATCH_DESCENDANTS) {
            for_children |= Work::MATCH_SUBTREE;
        }
        if work.contains(Work::CASCADE_DESCENDANTS) {
            for_children |= Work::CASCADE_SUBTREE;
        }
        let has_own_work = work.intersects(Work::CASCADE | Work::SAMPLE | Work::CONTENT_CHANGED);
        let Some(mut matches) = data.matches.clone().filter(|_| has_own_work) else {
            return Ok(for_children);
        };
        self.report.restyled += usize::from(work.contains(Work::CASCADE));
        let has_queries = matches.has_container_queries;
        if has_queries && work.contains(Work::CASCADE) {
            matches = self.judge_queries(element, &matches, false);
        }
        let consequences = self.update_target(element.into(), &matches, work)?;
        work = (work | consequences) - Work::CONTENT_CHANGED;
        if has_queries && work.contains(Work::CASCADE) {
            matches = self.judge_queries(element, &matches, true);
            self.store.entry(element).matches = Some(Arc::clone(&matches));
        }
        if matches.pseudos().next().is_none() && self.store.pseudos(element).next().is_none() {
            return Ok(for_children | consequences);
        }
        let mut pseudos: SmallVec<[_; 4]> = matches.pseudos().collect();
        pseudos.extend(self.store.pseudos(element).filter(|&old| matches.of(Some(old)).is_none()));
        for pseudo in pseudos {
            self.update_target(Target::new(element, Some(pseudo)), &matches, work)?;
        }
        Ok(for_children | consequences)
    }

    /// Whether `target` is an element, or a pseudo-element that its element can have.
    fn exists(&self, target: Target) -> bool {
        let (tree, element) = (self.tree, target.element());
        match target.pseudo() {
            Some(Pseudo::Marker) => (self.store.styled(element.into()))
                .is_some_and(|item| item.effects.display() == Display::ListItem),
            Some(Pseudo::Placeholder) => {
                matches!(tree.local_name(element), "input" | "textarea")
                    && tree.attribute(element, "placeholder").is_some()
            }
            Some(Pseudo::Backdrop) => tree.state(element).intersects(State::TOP_LAYER),
            _ => true,
        }
    }

    fn update_target(
        &mut self,
        target: Target,
        matches: &Arc<Matches>,
        work: Work,
    ) -> Result<Work, UnknownReference> {
        let old = self.store.styled(target).cloned();
        let new = match matches.of(target.pseudo()).filter(|_| self.exists(target)) {
            Some(rules) => Some(self.styled(&Job { target, matches, rules, work }, old.as_ref())?),
            None if old.is_none() => return Ok(Work::empty()),
            None => {
                self.animations.cancel_all(target);
                None
            }
        };
        let mut damage = Damage::between(old.as_ref(), new.as_ref(), self.environment.registry);
        if work.contains(Work::CONTENT_CHANGED) {
            damage |= Damage::LAYOUT | Damage::STACKING;
        }
        if let (Some(old), Some(new)) = (&old, &new)
            && self.watched.iter().any(|name| old.style.custom(name) != new.style.custom(name))
        {
            damage |= Damage::CUSTOM_PROPERTY;
        }
        if !damage.is_empty() {
            self.report.changes.push((target, damage));
        }
        let consequences = match (&old, &new) {
            (Some(old), Some(new)) => self.work_for_children(target.element(), old, new),
            _ => Work::empty(),
        };
        self.store.set_styled(target, new);
        Ok(consequences)
    }

    fn work_for_children(&mut self, element: ElementId, old: &Styled, new: &Styled) -> Work {
        let has_explicit_heir = self.store.entry(element).has_explicit_heir;
        let differs = |old: &Arc<ComputedStyle>, new: &Arc<ComputedStyle>| {
            !Arc::ptr_eq(&old.inherited, &new.inherited) && old.inherited != new.inherited
                || has_explicit_heir && !Arc::ptr_eq(old, new) && old != new
        };
        let is_inherited_anew = differs(&old.style, &new.style)
            || (old.animated.is_some() || new.animated.is_some())
                && differs(old.unanimated(), new.unanimated());
        let surroundings = old.effects.for_children ^ new.effects.for_children;
        if self.environment.index.has_container_queries
            && differ_for_queries(&old.style, &new.style)
        {
            Work::CASCADE_SUBTREE
        } else if is_inherited_anew || surroundings.contains(Surroundings::IN_DISPLAY_NONE) {
            Work::CASCADE
        } else if surroundings.is_empty() {
            Work::empty()
        } else {
            Work::SAMPLE
        }
    }
}
