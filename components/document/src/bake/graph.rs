//! Reachability in a directed graph.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

/// The `starts`, and all that `edges` lead to from them.
pub(super) fn reachable<T: Copy + Eq + Hash>(
    starts: impl IntoIterator<Item = T>,
    edges: impl IntoIterator<Item = (T, T)>,
) -> FxHashSet<T> {
    let mut successors = FxHashMap::<T, Vec<T>>::default();
    for (from, to) in edges {
        successors.entry(from).or_default().push(to);
    }
    let (mut reached, mut pending) = (FxHashSet::default(), Vec::from_iter(starts));
    while let Some(next) = pending.pop() {
        reached.insert(next);
        pending.extend(successors.remove(&next).unwrap_or_default());
    }
    reached
}
