//! A line on the terminal that says how far a long run is.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// How often the line is drawn. A shorter run shows none.
const INTERVAL: Duration = Duration::from_millis(400);

#[derive(Default)]
pub(crate) struct Progress {
    done: AtomicUsize,
    /// The length of the line that is showing.
    shown: Mutex<usize>,
}

/// Runs `work`, which has `total` steps. Nothing is drawn unless standard error is a terminal.
pub(crate) fn show<T>(total: usize, work: impl FnOnce(&Progress) -> T) -> T {
    let progress = &Progress::default();
    if !io::stderr().is_terminal() {
        return work(progress);
    }
    let (running, ended) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let start = Instant::now();
            while ended.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                let done = progress.done.load(Ordering::Relaxed);
                progress.draw(
                    &format!("{done} of {total} done, {} s", start.elapsed().as_secs()),
                    || (),
                );
            }
            progress.interrupt(|| ());
        });
        let _running = running;
        work(progress)
    })
}

impl Progress {
    pub(crate) fn advance(&self) {
        self.done.fetch_add(1, Ordering::Relaxed);
    }

    /// Takes the line away while `print` writes to the terminal.
    pub(crate) fn interrupt<T>(&self, print: impl FnOnce() -> T) -> T {
        self.draw("", print)
    }

    fn draw<T>(&self, line: &str, then: impl FnOnce() -> T) -> T {
        let mut shown = self.shown.lock().unwrap_or_else(PoisonError::into_inner);
        let width = std::mem::replace(&mut *shown, line.len());
        if width + line.len() > 0 {
            // There is nobody to tell that standard error is closed.
            let _ = write!(io::stderr(), "\r{:width$}\r{line}", "");
        }
        then()
    }
}
