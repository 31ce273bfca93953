//! Medians of runs that take turns, so that a busy machine slows every side alike.

use std::hint::black_box;
use std::time::Duration;

use anyhow::Result;
use cpu_time::ProcessTime;

use crate::report::Figure;

/// Small pieces of work are repeated for about this long, to rise above the clock's own cost.
const BATCH: Duration = Duration::from_millis(2);
const BATCHES_PER_ROUND: usize = 15;

/// How often each side is measured.
#[derive(Clone, Copy)]
pub(crate) struct Rounds(pub(crate) usize);

impl Rounds {
    /// Runs every side once a round, and gives the results of each.
    pub(crate) fn interleave<S, T>(
        self,
        sides: &mut [S],
        mut run: impl FnMut(&mut S) -> Result<T>,
    ) -> Result<Vec<Vec<T>>> {
        let mut results: Vec<_> = sides.iter().map(|_| Vec::new()).collect();
        for _ in 0..self.0 {
            for (side, results) in sides.iter_mut().zip(&mut results) {
                results.push(run(side)?);
            }
        }
        Ok(results)
    }

    /// The median time that each contender takes for one input.
    pub(crate) fn race(self, mut contenders: Vec<Contender<'_>>) -> Result<Vec<Figure>> {
        let batches = Self(self.0 * BATCHES_PER_ROUND);
        let times = batches.interleave(&mut contenders, |contender| Ok(contender.batch()))?;
        let figure = |(contender, times): (&Contender<'_>, Vec<f64>)| {
            Figure::seconds(contender.name, median(times))
        };
        Ok(contenders.iter().zip(times).map(figure).collect())
    }
}

/// One way to do a small piece of work on each of many inputs.
pub(crate) struct Contender<'a> {
    name: &'static str,
    pass: Box<dyn FnMut() + 'a>,
    inputs: usize,
    passes_per_batch: usize,
}

impl<'a> Contender<'a> {
    /// The optimizer can see neither the inputs nor what becomes of the results. Dropping a result
    /// counts as part of the work.
    pub(crate) fn new<I, T>(
        name: &'static str,
        inputs: &'a [I],
        mut work: impl FnMut(&'a I) -> T + 'a,
    ) -> Self {
        let mut pass =
            move || inputs.iter().for_each(|input| _ = black_box(&work(black_box(input))));
        pass();
        let ((), seconds) = timed(&mut pass);
        let passes_per_batch = (BATCH.as_secs_f64() / seconds).ceil().min(1e3) as usize;
        Self { name, pass: Box::new(pass), inputs: inputs.len(), passes_per_batch }
    }

    fn batch(&mut self) -> f64 {
        let ((), seconds) = timed(|| (0..self.passes_per_batch).for_each(|_| (self.pass)()));
        seconds / (self.passes_per_batch * self.inputs) as f64
    }
}

/// The result of `work` and its processor time in seconds, on all threads and in the kernel.
pub(crate) fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = ProcessTime::now();
    let result = work();
    (result, start.elapsed().as_secs_f64())
}

pub(crate) fn median(samples: impl IntoIterator<Item = f64>) -> f64 {
    let mut samples: Vec<_> = samples.into_iter().collect();
    samples.sort_by(f64::total_cmp);
    samples[(samples.len() - 1) / 2].midpoint(samples[samples.len() / 2])
}

pub(crate) fn geometric_mean(samples: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = samples.len() as f64;
    (samples.map(f64::ln).sum::<f64>() / count).exp()
}
