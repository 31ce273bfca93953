//! An animation's playhead and [its controls](https://drafts.csswg.org/web-animations-1/#animations).

use super::scroll::ScrollTimeline;
use super::timing::{Phase, Progress};
use super::{Animation, ComputedTiming};

#[derive(Clone, Copy, Debug)]
pub(super) enum Playhead {
    /// It stood at `from` when the clock showed `since`.
    Playing {
        from: f64,
        since: f64,
    },
    PausedAt(f64),
    CancelledAt(f64),
}

impl Animation {
    /// The time since it started, its delay included. Playing stops at the end or, backwards, at 0.
    pub fn current_time(&self) -> f64 {
        match self.playhead {
            Playhead::Playing { .. } if !self.follows_clock() => {
                let progress = self.scroll.as_ref().and_then(|scroll| scroll.progress());
                let start = if self.is_backwards() { self.timing.end() } else { 0.0 };
                start + progress.unwrap_or(0.0) * self.playback_rate
            }
            Playhead::Playing { from, since } => {
                let time = from + (self.now - since) * self.playback_rate;
                if self.is_backwards() {
                    time.max(from.min(0.0))
                } else {
                    time.min(from.max(self.timing.end()))
                }
            }
            Playhead::PausedAt(time) => time,
            Playhead::CancelledAt(_) => 0.0,
        }
    }

    /// Moves the playhead. A time that is not finite is ignored.
    pub fn set_current_time(&mut self, time: f64) {
        if time.is_finite() && self.is_paused() {
            self.playhead = Playhead::PausedAt(time);
        } else if time.is_finite() {
            self.play_from(time);
        }
    }

    /// How many seconds it plays for each second of the clock. A negative rate plays backwards.
    pub fn playback_rate(&self) -> f64 {
        self.playback_rate
    }

    /// Changes the speed from where the playhead is. A rate that is not finite is ignored.
    pub fn set_playback_rate(&mut self, rate: f64) {
        if rate.is_finite() {
            if let Playhead::Playing { .. } = self.playhead {
                self.play_from(self.current_time());
            }
            self.playback_rate = rate;
        }
    }

    /// Whether it is paused.
    pub fn is_paused(&self) -> bool {
        matches!(self.playhead, Playhead::PausedAt(_))
    }

    /// Whether it was cancelled. The engine keeps such a one only while `animation-name` names it.
    pub fn is_cancelled(&self) -> bool {
        matches!(self.playhead, Playhead::CancelledAt(_))
    }

    /// Whether the playhead is at or past the end that it plays towards, or it was cancelled.
    pub fn is_finished(&self) -> bool {
        let time = self.current_time();
        self.is_cancelled()
            || self.playback_rate > 0.0 && self.timing.has_ended_at(time)
            || self.is_backwards() && time <= 0.0
    }

    /// Whether it is yet to end, or fills. `getAnimations()` lists
    /// [those that are](https://drafts.csswg.org/web-animations-1/#relevant-animations-section).
    pub fn is_relevant(&self) -> bool {
        match self.phase() {
            _ if !self.follows_clock() => !self.is_cancelled(),
            Phase::Idle => false,
            Phase::Before if self.playback_rate > 0.0 => true,
            Phase::After if self.is_backwards() => true,
            _ => self.progress().is_some(),
        }
    }

    /// Its timing, and where it stands: what `getComputedTiming()` tells.
    pub fn computed_timing(&self) -> ComputedTiming {
        self.timing.computed(self.current_time(), self.phase())
    }

    /// Stops the playhead where it is.
    pub fn pause(&mut self) {
        self.is_under_hosts_control = true;
        self.set_paused(true);
    }

    pub(super) fn set_paused(&mut self, is_paused: bool) {
        if is_paused {
            self.playhead = Playhead::PausedAt(self.current_time());
        } else {
            self.play_from(self.current_time());
        }
    }

    /// Plays on from where it is or, outside its run, from the end that it plays away from. An
    /// endless animation has no end to play backwards from.
    pub fn play(&mut self) {
        let (time, end) = (self.current_time(), self.timing.end());
        let is_outside = self.is_finished() || time < 0.0 || time > end;
        match (is_outside, self.is_backwards()) {
            (false, _) => self.play_from(time),
            (true, false) => self.play_from(0.0),
            (true, true) if end.is_finite() => self.play_from(end),
            (true, true) => return,
        }
        self.is_under_hosts_control = true;
    }

    /// Negates the playback rate, and [plays](Self::play).
    pub fn reverse(&mut self) {
        self.set_playback_rate(-self.playback_rate);
        self.play();
    }

    /// Jumps to the end that it plays towards, if it has one.
    pub fn finish(&mut self) {
        let end = if self.is_backwards() { 0.0 } else { self.timing.end() };
        if end.is_finite() {
            self.play_from(end);
        }
    }

    pub(super) fn cancel(&mut self) {
        self.playhead = Playhead::CancelledAt(self.current_time());
    }

    pub(super) fn time_when_cancelled(&self) -> f64 {
        if let Playhead::CancelledAt(time) = self.playhead { time } else { self.current_time() }
    }

    pub(super) fn play_from(&mut self, time: f64) {
        self.playhead = Playhead::Playing { from: time, since: self.now };
    }

    /// What the clock showed when the playhead passed `time`, or would have if it had not jumped.
    pub(super) fn clock_time_of(&self, time: f64) -> f64 {
        match self.playhead {
            Playhead::Playing { from, since }
                if self.playback_rate != 0.0 && self.follows_clock() =>
            {
                (since + (time - from) / self.playback_rate).min(self.now)
            }
            _ => self.now,
        }
    }

    fn is_backwards(&self) -> bool {
        self.playback_rate < 0.0
    }

    /// Whether a later time on the clock would move it.
    pub(crate) fn is_running(&self) -> bool {
        self.follows_clock()
            && !self.is_paused()
            && !self.is_finished()
            && self.playback_rate != 0.0
    }

    pub(super) fn phase(&self) -> Phase {
        let (time, scroll) = (self.current_time(), self.scroll.as_deref());
        if self.is_cancelled() || scroll.is_some_and(ScrollTimeline::is_inactive) {
            return Phase::Idle;
        }
        let is_at_limit = time > 0.0 && scroll.is_some_and(ScrollTimeline::is_at_limit);
        self.timing.phase(time, self.is_backwards() || is_at_limit)
    }

    pub(crate) fn progress(&self) -> Option<Progress> {
        self.timing.progress(self.current_time(), self.phase())
    }
}
