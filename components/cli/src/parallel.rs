//! Works on several inputs at once and hands over the results in order.

use std::num::NonZeroUsize;
use std::sync::mpsc;
use std::thread;

use crate::memory;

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
        let spawn = |first: usize| {
            let (sender, receiver) = mpsc::sync_channel(RESULTS_AHEAD);
            let share = inputs.iter().skip(first).step_by(workers);
            let work = &work;
            let work_through = move || share.map(work).all(|result| sender.send(result).is_ok());
            match thread::Builder::new().spawn_scoped(scope, work_through) {
                Ok(_) => receiver,
                Err(_) => memory::refuse(),
            }
        };
        let receivers: Vec<_> = (0..workers).map(spawn).collect();
        receivers
            .iter()
            .cycle()
            .map_while(|receiver| receiver.recv().ok())
            .try_for_each(&mut consume)
    })
}
