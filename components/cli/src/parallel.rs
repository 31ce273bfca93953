//! Works on several inputs at once and hands over the results in order.

use std::num::NonZeroUsize;
use std::sync::mpsc;
use std::thread;

/// How many finished results a worker may hold while an earlier input is still under way.
const RESULTS_AHEAD: usize = 4;

/// Stops at the first error of `consume`.
pub(crate) fn for_each_in_order<T: Sync, R: Send, E>(
    inputs: &[T],
    work: impl Fn(&T) -> R + Sync,
    mut consume: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    if let [only] = inputs {
        return consume(work(only));
    }
    let workers = thread::available_parallelism().map_or(1, NonZeroUsize::get).min(inputs.len());
    thread::scope(|scope| {
        let start = |first: usize| -> Box<dyn Iterator<Item = R>> {
            let (sender, receiver) = mpsc::sync_channel(RESULTS_AHEAD);
            let work = &work;
            let share = move || inputs.iter().skip(first).step_by(workers).map(work);
            let work_through = move || share().all(|result| sender.send(result).is_ok());
            match thread::Builder::new().spawn_scoped(scope, work_through) {
                Ok(_) => Box::new(receiver.into_iter()),
                // The system allows no more threads, so this one does the share.
                Err(_) => Box::new(share()),
            }
        };
        let mut shares: Vec<_> = (0..workers).map(start).collect();
        (0..workers).cycle().map_while(|worker| shares[worker].next()).try_for_each(&mut consume)
    })
}
