//! Matches and cascades a whole document on several threads, ahead of the pass.
//!
//! The elements are cut into runs in tree order. One thread first styles the ancestors of each run's
//! first element, so that every run can be done on its own, with the caches of its thread.
//!
//! What must hold: the result is that of one thread. So the threads change nothing of the engine's,
//! and the ordinary pass still does all that has an order: animations, containers, damage and
//! diagnostics. It takes a prepared style only if the parent hands down the very values that it was
//! computed from. Below an animated `color` or a query container it does not, and cascades itself.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::prepared::{Prepared, PreparedStyle};
use crate::cascade::{Environment, RuleMatcher, SharingCache};
use crate::engine::{Engine, Restyle};
use crate::selector::SelectorFlagMap;
use crate::{ComputedStyle, ElementId, Tree};

/// Long enough to be worth handing out, and short enough to keep the threads equally busy.
const RUN: usize = 1024;

/// An element with the number of its ancestors.
type Place = (ElementId, u32);

impl Engine {
    /// Like [`restyle`](Self::restyle), with the same result. When the whole document must be styled
    /// and is large, most of the work is spread over the current [rayon] thread pool.
    pub fn restyle_in_parallel(&mut self, tree: &(dyn Tree + Sync)) -> Restyle {
        self.restyle_with(tree, &|engine| engine.prepare(tree))
    }

    /// An entry for each element in the order of the pass, or none at all.
    fn prepare(&mut self, tree: &(dyn Tree + Sync)) -> Vec<Vec<Prepared>> {
        let threads = rayon::current_num_threads();
        let (places, paths) = if threads > 1 { self.plan(tree) } else { Default::default() };
        if paths.len() < 2 {
            return Vec::new();
        }
        let mut above = FxHashMap::default();
        let mut flags = SelectorFlagMap::default();
        let mut worker = Worker::new(self, tree, &mut flags);
        paths.iter().for_each(|path| worker.prepare_path(path, &mut above));
        drop(worker);

        let next = AtomicUsize::new(0);
        let work = |_| {
            let (mut flags, mut runs) = (SelectorFlagMap::default(), Vec::new());
            let mut worker = Worker::new(self, tree, &mut flags);
            loop {
                let number = next.fetch_add(1, Ordering::Relaxed);
                let Some(run) = places.chunks(RUN).nth(number) else { break };
                runs.push((number, worker.prepare_run(&paths[number], run, &above)));
            }
            drop(worker);
            (flags, runs)
        };
        let results: Vec<_> = (0..threads.min(paths.len())).into_par_iter().map(work).collect();
        let mut runs = Vec::new();
        self.selector_flags.merge(&flags);
        for (flags, own) in results {
            self.selector_flags.merge(&flags);
            runs.extend(own);
        }
        runs.sort_unstable_by_key(|&(number, _)| number);
        runs.into_iter().map(|(_, run)| run).collect()
    }

    /// The elements in the order of the flat tree, and the ancestors of the first of each run.
    fn plan(&self, tree: &dyn Tree) -> (Vec<Place>, Vec<Vec<ElementId>>) {
        let flat = self.flat_tree(tree);
        let tree = flat.as_tree();
        let (mut places, mut paths, mut path) = (Vec::new(), Vec::new(), Vec::new());
        let mut next = tree.root();
        while let Some(element) = next {
            if places.len().is_multiple_of(RUN) {
                paths.push(path.clone());
            }
            places.push((element, path.len() as u32));
            path.push(element);
            next = tree.first_child(element);
            while next.is_none()
                && let Some(done) = path.pop()
            {
                next = tree.next_sibling(done).filter(|_| !path.is_empty());
            }
        }
        (places, paths)
    }
}

struct Worker<'a> {
    tree: &'a dyn Tree,
    environment: Environment<'a>,
    matcher: RuleMatcher<'a>,
    sharing: SharingCache,
    /// The style of each ancestor of the current element, if it could be prepared.
    path: Vec<Option<Arc<ComputedStyle>>>,
}

impl<'a> Worker<'a> {
    fn new(engine: &'a Engine, tree: &'a dyn Tree, flags: &'a mut SelectorFlagMap) -> Self {
        Self {
            tree,
            environment: Environment::new(&engine.registry, &engine.index, &engine.device),
            matcher: RuleMatcher::new(tree, &engine.shadow_roots, &engine.index, flags),
            sharing: SharingCache::default(),
            path: Vec::new(),
        }
    }

    /// Adds the elements of `path`, from the root down, to those that are `known`.
    fn prepare_path(&mut self, path: &[ElementId], known: &mut FxHashMap<ElementId, Prepared>) {
        self.path.clear();
        for &element in path {
            let prepared = known.entry(element).or_insert_with(|| self.prepare(element));
            self.descend(prepared);
        }
    }

    fn prepare_run(
        &mut self,
        path: &[ElementId],
        run: &[Place],
        known: &FxHashMap<ElementId, Prepared>,
    ) -> Vec<Prepared> {
        self.path.clear();
        for (depth, &element) in path.iter().enumerate() {
            // Tell the matcher of the ancestors, so that it can reuse what it cached in earlier
            // runs.
            self.matcher.pass_through(element, depth);
            self.descend(&known[&element]);
        }
        let prepare = |&(element, depth): &Place| {
            self.path.truncate(depth as usize);
            let prepared = known.get(&element).map(|prepared| {
                self.matcher.pass_through(element, depth as usize);
                prepared.clone()
            });
            let prepared = prepared.unwrap_or_else(|| self.prepare(element));
            self.descend(&prepared);
            prepared
        };
        run.iter().map(prepare).collect()
    }

    fn descend(&mut self, prepared: &Prepared) {
        self.path.push(prepared.style.as_ref().map(|it| Arc::clone(&it.style)));
    }

    fn prepare(&mut self, element: ElementId) -> Prepared {
        let matches = self.matcher.matches(element, self.path.len());
        let parent = self.path.last().map(Option::as_ref);
        if matches.has_container_queries || matches!(parent, Some(None)) {
            return Prepared { element, matches, style: None };
        }
        let (parent, mut mistakes) = (parent.flatten(), Vec::new());
        let rules = (&matches, &matches.element);
        let style = self.sharing.style(
            self.tree,
            &mut self.environment,
            element.into(),
            rules,
            parent,
            &mut mistakes,
        );
        let has_reported = self.environment.has_reported || !mistakes.is_empty();
        let style = style.ok().map(|style| PreparedStyle::new(style, parent, has_reported));
        Prepared { element, matches, style }
    }
}
