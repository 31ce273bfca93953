//! Computes values that depend on each other, with an explicit stack in place of recursion.

/// Calls `attempt` on `goal` and on all it needs, until each has succeeded.
///
/// `attempt` either records its result and returns nothing, or returns what it lacks. That must not
/// lead in a circle.
pub(super) fn settle<T>(goal: T, mut attempt: impl FnMut(&T) -> Vec<T>) {
    let mut pending = vec![goal];
    while let Some(task) = pending.last() {
        let lacking = attempt(task);
        if lacking.is_empty() {
            pending.pop();
        }
        pending.extend(lacking);
    }
}
