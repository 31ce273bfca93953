//! [From time to progress](https://drafts.csswg.org/web-animations-1/#core-animation-effect-calculations).

use swivel_values::Easing;

/// Which way each iteration runs.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub enum Direction {
    /// Always forwards.
    #[default]
    Normal,
    /// Always backwards.
    Reverse,
    /// Forwards, then backwards.
    Alternate,
    /// Backwards, then forwards.
    AlternateReverse,
}

/// Whether an animation applies before it starts and after it ends.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub enum Fill {
    /// Neither.
    #[default]
    None,
    /// After it ends.
    Forwards,
    /// During its delay.
    Backwards,
    /// Both.
    Both,
}

/// When an animation runs and how often. Times are in seconds, and NaN counts as 0.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Timing {
    duration: f64,
    delay: f64,
    iterations: f64,
    direction: Direction,
    fill: Fill,
    easing: Easing,
}

/// How far along its keyframes an animation is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    pub(super) value: f64,
    /// Whether the start is being approached from outside, which `steps()` needs to know.
    pub(super) is_before: bool,
}

/// Where an animation stands, [relative to its iterations](https://drafts.csswg.org/web-animations-1/#animation-effect-phases-and-states).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Phase {
    /// It is cancelled, or has no time.
    Idle,
    Before,
    /// In the iteration with this number.
    Active(f64),
    After,
}

/// An animation's [`Timing`] and where it stands, from
/// [`Animation::computed_timing`](super::Animation::computed_timing). Times are in seconds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ComputedTiming {
    /// The length of one iteration.
    pub duration: f64,
    /// The wait before the first iteration.
    pub delay: f64,
    /// The number of iterations.
    pub iterations: f64,
    /// Which way the iterations run.
    pub direction: Direction,
    /// Whether it applies outside its iterations.
    pub fill: Fill,
    /// The easing of each iteration as a whole.
    pub easing: Easing,
    /// The length of all iterations together.
    pub active_duration: f64,
    /// The time at which it ends.
    pub end_time: f64,
    /// How far along its keyframes it is, after direction and easing. `None` while it has no effect.
    pub progress: Option<f64>,
    /// Counted from 0. `None` while it has no effect.
    pub current_iteration: Option<f64>,
}

/// Times closer than this [are equal](https://drafts.csswg.org/web-animations-1/#precision-of-time-values).
const PRECISION: f64 = 1e-6;

impl Timing {
    /// One linear iteration of `duration`, with no delay and no fill.
    pub fn new(duration: f64) -> Self {
        Self {
            duration: duration.max(0.0),
            delay: 0.0,
            iterations: 1.0,
            direction: Direction::Normal,
            fill: Fill::None,
            easing: Easing::LINEAR,
        }
    }

    /// Waits before the first iteration. A negative delay starts part of the way in.
    pub fn delay(self, delay: f64) -> Self {
        Self { delay: if delay.is_nan() { 0.0 } else { delay.clamp(f64::MIN, f64::MAX) }, ..self }
    }

    /// Sets the number of iterations, which may be fractional or infinite.
    pub fn iterations(self, iterations: f64) -> Self {
        Self { iterations: iterations.max(0.0), ..self }
    }

    /// Sets which way the iterations run.
    pub fn direction(self, direction: Direction) -> Self {
        Self { direction, ..self }
    }

    /// Sets whether the animation applies outside its iterations.
    pub fn fill(self, fill: Fill) -> Self {
        Self { fill, ..self }
    }

    /// Eases each iteration as a whole, before the keyframes' own easing.
    pub fn easing(self, easing: Easing) -> Self {
        Self { easing, ..self }
    }

    /// The same, [scaled to end at 1](https://drafts.csswg.org/web-animations-2/#time-based-animation-to-a-proportional-animation).
    /// If the duration `is_auto`, the iterations take all of that. Endless ones take no time.
    pub(super) fn in_proportion(&self, is_auto: bool) -> Self {
        let timing =
            if is_auto { Self { duration: 1.0, delay: 0.0, ..self.clone() } } else { self.clone() };
        let scale = Some(timing.end().recip()).filter(|scale| scale.is_finite()).unwrap_or(0.0);
        Self { duration: timing.duration * scale, delay: timing.delay * scale, ..timing }
    }

    fn active_duration(&self) -> f64 {
        if self.duration == 0.0 || self.iterations == 0.0 {
            0.0
        } else {
            self.duration * self.iterations
        }
    }

    pub(super) fn end(&self) -> f64 {
        (self.delay + self.active_duration()).max(0.0)
    }

    pub(super) fn has_ended_at(&self, time: f64) -> bool {
        time >= self.end() - PRECISION
    }

    /// A time on a boundary belongs to the phase that the playhead is moving into.
    pub(super) fn phase(&self, time: f64, is_backwards: bool) -> Phase {
        let time_ahead = time + if is_backwards { -PRECISION } else { PRECISION };
        if time_ahead < self.delay.max(0.0) {
            Phase::Before
        } else if time_ahead >= self.end() {
            Phase::After
        } else {
            Phase::Active(self.position(time).0)
        }
    }

    pub(super) fn computed(&self, time: f64, phase: Phase) -> ComputedTiming {
        let Self { duration, delay, iterations, direction, fill, .. } = *self;
        ComputedTiming {
            duration,
            delay,
            iterations,
            direction,
            fill,
            easing: self.easing.clone(),
            active_duration: self.active_duration(),
            end_time: self.end(),
            progress: self.progress(time, phase).map(|progress| progress.value),
            current_iteration: self.position_in(phase, time).map(|(iteration, _)| iteration),
        }
    }

    /// `None` while the animation has no effect.
    fn position_in(&self, phase: Phase, time: f64) -> Option<(f64, f64)> {
        match (phase, self.fill) {
            (Phase::Active(_), _) => Some(self.position(time)),
            (Phase::Before, Fill::Backwards | Fill::Both) => {
                Some(self.position_after(time - self.delay))
            }
            (Phase::After, Fill::Forwards | Fill::Both) => Some(self.final_position()),
            _ => None,
        }
    }

    /// `None` while the animation has no effect.
    pub(super) fn progress(&self, time: f64, phase: Phase) -> Option<Progress> {
        let (iteration, fraction) = self.position_in(phase, time)?;
        let is_odd = iteration % 2.0 == 1.0;
        let is_reversed = match self.direction {
            Direction::Normal => false,
            Direction::Reverse => true,
            Direction::Alternate => is_odd,
            Direction::AlternateReverse => !is_odd,
        };
        let is_before = phase == if is_reversed { Phase::After } else { Phase::Before };
        let directed = if is_reversed { 1.0 - fraction } else { fraction };
        Some(Progress { value: self.easing.apply(directed, is_before), is_before })
    }

    /// The current iteration, and the fraction of it that has passed.
    fn position(&self, time: f64) -> (f64, f64) {
        if self.has_ended_at(time) {
            self.final_position()
        } else {
            self.position_after(time - self.delay)
        }
    }

    fn position_after(&self, active_time: f64) -> (f64, f64) {
        if active_time <= 0.0 || self.duration == 0.0 {
            return (0.0, 0.0);
        }
        // 0.3 s into iterations of 0.1 s is the start of the fourth, though the quotient is below 3.
        let iteration =
            ((active_time + PRECISION.min(self.duration * PRECISION)) / self.duration).floor();
        let fraction = active_time / self.duration - iteration;
        (iteration, if fraction > 0.0 { fraction } else { 0.0 })
    }

    fn final_position(&self) -> (f64, f64) {
        let fraction = self.iterations.fract();
        if self.iterations == 0.0 || fraction > 0.0 {
            (self.iterations.floor(), fraction)
        } else {
            (self.iterations - 1.0, 1.0)
        }
    }
}
