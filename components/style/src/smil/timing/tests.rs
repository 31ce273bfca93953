//! The period that is found must give what playing on would give.

use super::groups::schedule_with;
use super::period::PeriodFinder;
use super::*;

const YEAR: f64 = 365.0 * 24.0 * 3600.0;

/// Knuth's 64-bit linear congruential generator.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % limit
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn time(&mut self, choices: &[f64]) -> Time {
        let seconds = self.pick(choices);
        if seconds.is_finite() { Time::from_seconds(seconds) } else { Time::INDEFINITE }
    }

    fn list(&mut self, animations: usize, offsets: &[usize], links: &[usize]) -> TimeList {
        let mut offsets: Vec<_> =
            (0..self.pick(offsets)).map(|_| self.time(&[0.0, 0.0, -0.7, 0.4, 3.0, 11.0])).collect();
        offsets.sort_unstable();
        let links = (0..self.pick(links)).map(|_| Link {
            base: self.below(animations),
            edge: self.pick(&[Edge::Begin, Edge::End, Edge::End, Edge::End, Edge::Repeat(1)]),
            offset: self.time(&[0.0, 0.0, 0.1, 0.25, 1.5, 4.0, -0.2, -1.0]),
        });
        TimeList { links: links.collect(), offsets: offsets.into(), is_open: self.below(4) == 0 }
    }

    fn timing(&mut self, animations: usize) -> Timing {
        let simple = self.time(&[0.3, 0.5, 1.0, 1.2, 2.0, f64::INFINITY]);
        Timing {
            begins: self.list(animations, &[0, 1, 1, 2], &[1, 1, 2]),
            ends: self.list(animations, &[0, 0, 0, 0, 0, 1], &[0, 0, 0, 1]),
            restart: self.pick(&[
                Restart::Always,
                Restart::Always,
                Restart::WhenNotActive,
                Restart::Never,
            ]),
            durations: Durations {
                simple,
                repeating: simple.scaled(self.pick(&[1.0, 1.0, 1.0, 2.5, f64::INFINITY])),
                min: self.time(&[0.0, 0.0, 0.0, 0.8]),
                max: self.time(&[f64::INFINITY, f64::INFINITY, 1.7]),
                freezes: self.below(2) == 0,
            },
        }
    }
}

#[test]
fn the_period_gives_what_playing_on_gives() {
    const STEPS: usize = 20_000;
    let mut extrapolated = 0;
    for seed in 0..300 {
        let mut random = Random(seed);
        let count = 1 + random.below(4);
        let timings: Vec<_> = (0..count).map(|_| random.timing(count)).collect();
        let found = schedule_with(&timings, STEPS, PeriodFinder::new);
        let played = schedule_with(&timings, STEPS, PeriodFinder::blind);
        let cut_offs = found.iter().chain(&played).filter_map(Schedule::cut_off);
        let known_until = cut_offs.min().map_or(1000.0, Time::seconds);
        let times = (0..40).map(|step| known_until * f64::from(step) / 40.0);
        let times = times.filter(|&time| time < known_until).map(Time::from_seconds);
        for (Timing { durations, .. }, (found, played)) in
            timings.iter().zip(found.iter().zip(&played))
        {
            extrapolated += usize::from(played.cut_off().is_some() && found.cut_off().is_none());
            for time in times.clone() {
                let [found, played] =
                    [found, played].map(|schedule| schedule.position(durations, time));
                assert_eq!(found, played, "seed {seed} at {time:?}");
            }
        }
    }
    assert!(extrapolated > 50, "only {extrapolated} animations were in loops");
}

/// An animation that lasts `seconds`, begins at `offsets` and again when `base` ends.
fn after(base: usize, offsets: &[Time], seconds: f64) -> Timing {
    let simple = Time::from_seconds(seconds);
    let link = Link { base, edge: Edge::End, offset: Time::ZERO };
    Timing {
        begins: TimeList { offsets: offsets.into(), links: vec![link], is_open: false },
        ends: TimeList::default(),
        restart: Restart::Always,
        durations: Durations {
            simple,
            repeating: simple,
            min: Time::ZERO,
            max: Time::INDEFINITE,
            freezes: false,
        },
    }
}

#[test]
fn long_rings_and_chains_need_no_spare_steps() {
    const COUNT: usize = 5_000;
    let ring = (0..COUNT).map(|index| match index {
        0 => after(COUNT - 1, &[Time::ZERO], 1.0),
        _ => after(index - 1, &[], 1.0),
    });
    let chain = (COUNT..2 * COUNT).map(|index| after(index - 1, &[], 1.0));
    let timings: Vec<_> = ring.chain(chain).collect();
    let schedules = schedule_with(&timings, 0, PeriodFinder::new);
    assert!(schedules.iter().all(|schedule| schedule.cut_off().is_none()));

    let time = Time::from_seconds(YEAR + 0.25);
    let running = (0..timings.len()).filter_map(|index| {
        Some((index, schedules[index].position(&timings[index].durations, time)?.progress))
    });
    let turn = YEAR as usize % COUNT;
    assert_eq!(running.collect::<Vec<_>>(), [(turn, 0.25), (COUNT + turn, 0.25)]);
}
