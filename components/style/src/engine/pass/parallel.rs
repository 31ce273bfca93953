//! Matches and cascades a whole document on several threads, ahead of the pass.
//!
//! The elements are cut into runs in tree order. One thread first styles the ancestors of each run's
//! first element, so that every run can be done on its own, with the caches of its thread. The pass
//! takes the runs as they are ready, and prepares one itself whenever it would have to wait.
//!
//! What must hold: the result is that of one thread. So the threads change nothing of the engine's,
//! and the ordinary pass still does all that has an order: animations, containers, damage and
//! diagnostics. It takes a prepared style only if the parent hands down the very values that it was
//! computed from. Below an animated `color` or a query container it does not, and cascades itself.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::Pass;
use super::prepared::{Prepared, PreparedStyle};
use crate::cascade::{Environment, RuleMatcher, SharingCache, Survey, UnknownReference};
use crate::engine::restyle::Threads;
use crate::engine::{Engine, Restyle};
use crate::selector::SelectorFlagMap;
use crate::tree::inclusive_ancestors;
use crate::{ComputedStyle, ElementId, FlatTree, Tree};

/// Long enough to be worth handing out, and short enough to keep the threads equally busy.
const RUN: usize = 1024;

impl Engine {
    /// Like [`restyle`](Self::restyle), with the same result. When the whole document must be styled
    /// and is large, most of the work is spread over the current [rayon] thread pool.
    pub fn restyle_in_parallel(&mut self, tree: &(dyn Tree + Sync)) -> Restyle {
        self.restyle_with(tree, Some(&Rayon(tree)))
    }

    fn run_in_parallel(
        &mut self,
        tree: &(dyn Tree + Sync),
        elements: &[ElementId],
        starts: &[(usize, ElementId)],
        report: &mut Restyle,
    ) -> Result<(), UnknownReference> {
        let threads = rayon::current_num_threads();
        let pass = Pass::new(self, tree, report);
        if threads < 2 || elements.len() <= RUN {
            return pass.run(starts);
        }
        let mut runs = Runs::new(pass.flat.as_tree(), elements);
        let (Environment { registry, index, device, .. }, roots) =
            (&pass.environment, pass.shadow_roots);
        let (registry, index, device) = (*registry, *index, *device);
        let worker = |flags| Worker {
            flat: FlatTree { tree, slots: &roots.slots },
            environment: Environment::new(registry, index, device),
            matcher: RuleMatcher::new(tree, roots, index, flags),
            sharing: SharingCache::default(),
            path: Vec::new(),
        };
        let mut flags: Vec<_> =
            (0..threads.min(runs.paths.len())).map(|_| SelectorFlagMap::default()).collect();
        let (own_flags, other_flags) = flags.split_at_mut(1);
        let mut own = worker(&mut own_flags[0]);
        runs.paths.iter().for_each(|path| own.prepare_path(path, &mut runs.ancestors));

        let (runs, worker) = (&runs, &worker);
        let result = rayon::in_place_scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            for flags in other_flags {
                let sender = sender.clone();
                scope.spawn(move |_| {
                    let mut worker = worker(flags);
                    let mut prepared = std::iter::from_fn(|| runs.prepare_next(&mut worker));
                    _ = prepared.try_for_each(|run| sender.send(run));
                });
            }
            drop(sender);
            let mut ready = FxHashMap::default();
            let in_order = (0..runs.paths.len()).map_while(|number| {
                while !ready.contains_key(&number) {
                    let run = receiver.try_recv().ok().or_else(|| runs.prepare_next(&mut own));
                    ready.extend([run.or_else(|| receiver.recv().ok())?]);
                }
                ready.remove(&number)
            });
            let result = pass.run_with(starts, &mut in_order.flatten());
            // Meanwhile the other threads free their caches.
            drop(own);
            result
        });
        flags.iter().for_each(|flags| self.selector_flags.merge(flags));
        result
    }
}

/// The current thread pool, at work on this tree.
struct Rayon<'a>(&'a (dyn Tree + Sync));

impl Threads for Rayon<'_> {
    fn survey(&self, elements: &[ElementId]) -> Survey {
        if elements.len() < 2 * RUN {
            return Survey::of(self.0, elements);
        }
        let parts = elements.par_chunks(elements.len().div_ceil(rayon::current_num_threads()));
        parts.map(|part| Survey::of(self.0, part)).reduce_with(Survey::join).unwrap_or_default()
    }

    fn run_pass(
        &self,
        engine: &mut Engine,
        elements: &[ElementId],
        starts: &[(usize, ElementId)],
        report: &mut Restyle,
    ) -> Result<(), UnknownReference> {
        engine.run_in_parallel(self.0, elements, starts, report)
    }
}

struct Runs<'a> {
    /// In the order of the flat tree.
    elements: &'a [ElementId],
    /// The ancestors of the first element of each run.
    paths: Vec<Vec<ElementId>>,
    /// What all of those are prepared as.
    ancestors: FxHashMap<ElementId, Prepared>,
    /// The number of the first run that no thread has taken.
    next: AtomicUsize,
}

impl<'a> Runs<'a> {
    fn new(tree: &dyn Tree, elements: &'a [ElementId]) -> Self {
        let path = |run: &[ElementId]| {
            let mut path: Vec<_> = inclusive_ancestors(tree, run[0]).skip(1).collect();
            path.reverse();
            path
        };
        let paths = elements.chunks(RUN).map(path).collect();
        Self { elements, paths, ancestors: FxHashMap::default(), next: AtomicUsize::new(0) }
    }

    /// Takes a run and prepares it. It comes with its number.
    fn prepare_next(&self, worker: &mut Worker) -> Option<(usize, Vec<Prepared>)> {
        let number = self.next.fetch_add(1, Ordering::Relaxed);
        let run = self.elements.chunks(RUN).nth(number)?;
        let next_path = self.paths.get(number + 1).map_or(&[][..], Vec::as_slice);
        Some((number, worker.prepare_run([&self.paths[number], next_path], run, &self.ancestors)))
    }
}

struct Worker<'a> {
    flat: FlatTree<'a>,
    environment: Environment<'a>,
    matcher: RuleMatcher<'a>,
    sharing: SharingCache,
    /// Each ancestor of the current element, with its style if that could be prepared.
    path: Vec<(ElementId, Option<Arc<ComputedStyle>>)>,
}

impl Worker<'_> {
    /// Adds the elements of `path`, from the root down, to those that are `known`.
    fn prepare_path(&mut self, path: &[ElementId], known: &mut FxHashMap<ElementId, Prepared>) {
        self.path.clear();
        for &element in path {
            let prepared = known.entry(element).or_insert_with(|| self.prepare(element));
            self.descend(prepared);
        }
    }

    /// The paths are those of this run and of the next, whose elements are `known`.
    fn prepare_run(
        &mut self,
        [path, next_path]: [&[ElementId]; 2],
        run: &[ElementId],
        known: &FxHashMap<ElementId, Prepared>,
    ) -> Vec<Prepared> {
        self.path.clear();
        for (depth, &element) in path.iter().enumerate() {
            // Tell the matcher of the ancestors, so that it can reuse what it cached in earlier
            // runs.
            self.matcher.pass_through(element, depth);
            self.descend(&known[&element]);
        }
        let prepare = |&element: &ElementId| {
            let parent = self.flat.parent(element);
            while self.path.pop_if(|(above, _)| Some(*above) != parent).is_some() {}
            let prepared = if next_path.get(self.path.len()) == Some(&element) {
                self.matcher.pass_through(element, self.path.len());
                known[&element].clone()
            } else {
                self.prepare(element)
            };
            self.descend(&prepared);
            prepared
        };
        run.iter().map(prepare).collect()
    }

    fn descend(&mut self, prepared: &Prepared) {
        self.path.push((prepared.element, prepared.style.as_ref().map(|it| Arc::clone(&it.style))));
    }

    fn prepare(&mut self, element: ElementId) -> Prepared {
        let matches = self.matcher.matches(element, self.path.len());
        let parent = self.path.last().map(|(_, style)| style.as_ref());
        if matches.has_container_queries || matches!(parent, Some(None)) {
            return Prepared { element, matches, style: None };
        }
        let (parent, mut mistakes) = (parent.flatten(), Vec::new());
        let rules = (&matches, &matches.element);
        let style = self.sharing.style(
            self.flat.tree,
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
