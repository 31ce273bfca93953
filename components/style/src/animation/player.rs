//! An animation's playhead and its controls.

use swivel_values::{Easing, Property, Transforms};

use super::css::CssAnimation;
use super::effect::HostKeyframe;
use super::frames::Frames;
use super::timing::Progress;
use super::track::Track;
use super::transition::Transition;
use super::variable::VariableTrack;
use super::{Clock, StyleChange, Timing};
use crate::computed::PropertySet;
use crate::{Causes, Target};

/// Names one [`Animation`] of an engine for as long as it exists.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct AnimationId {
    pub(crate) target: Target,
    pub(super) serial: u64,
}

/// What started an [`Animation`].
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum AnimationKind<'a> {
    /// A change of this property under `transition`.
    Transition(Property),
    /// This name in `animation-name`.
    Css(&'a str),
    /// [`Engine::animate`](crate::Engine::animate).
    Host,
}

#[derive(Debug)]
pub(super) enum Owner {
    Transition(Transition),
    Css(CssAnimation),
    Host(Vec<HostKeyframe>),
}

impl Owner {
    /// A transition has none: its ends are fixed when it starts.
    fn frames(&self, change: &StyleChange) -> Option<Frames<'_>> {
        match self {
            Self::Transition(_) => None,
            Self::Css(css) => Some(css.frames(change)),
            Self::Host(keyframes) => Some(Frames {
                list: keyframes.iter().map(HostKeyframe::frame).collect(),
                implicit_easing: Easing::LINEAR,
                merges_repeated: false,
            }),
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Playhead {
    /// Playing, and at 0 when the clock showed this time.
    Since(f64),
    PausedAt(f64),
    Cancelled,
}

/// A CSS animation, a transition or a host's keyframe effect. Times are in seconds.
#[derive(Debug)]
pub struct Animation {
    id: AnimationId,
    pub(super) owner: Owner,
    pub(super) timing: Timing,
    pub(super) tracks: Vec<Track>,
    pub(super) variables: Vec<VariableTrack>,
    /// What the animated properties could cause, those that are not computed here included.
    pub(super) causes: Causes,
    playhead: Playhead,
    pub(super) now: f64,
}

impl Animation {
    pub(super) fn start(target: Target, owner: Owner, timing: Timing, clock: &mut Clock) -> Self {
        let now = clock.now();
        let id = AnimationId { target, serial: clock.next_serial() };
        Self {
            id,
            owner,
            timing,
            tracks: Vec::new(),
            variables: Vec::new(),
            causes: Causes::empty(),
            playhead: Playhead::Since(now),
            now,
        }
    }

    /// The name by which the engine finds it again.
    pub fn id(&self) -> AnimationId {
        self.id
    }

    /// What started it.
    pub fn kind(&self) -> AnimationKind<'_> {
        match &self.owner {
            Owner::Transition(transition) => AnimationKind::Transition(transition.end.property()),
            Owner::Css(css) => AnimationKind::Css(&css.rule.name),
            Owner::Host(_) => AnimationKind::Host,
        }
    }

    /// The time since it started, its delay included. Playing stops at the end.
    pub fn current_time(&self) -> f64 {
        match self.playhead {
            Playhead::Since(start) => (self.now - start).min(self.timing.end()),
            Playhead::PausedAt(time) => time,
            Playhead::Cancelled => 0.0,
        }
    }

    /// Moves the playhead. A time that is not finite is ignored.
    pub fn set_current_time(&mut self, time: f64) {
        if time.is_finite() {
            self.playhead = if self.is_paused() {
                Playhead::PausedAt(time)
            } else {
                Playhead::Since(self.now - time)
            };
        }
    }

    /// Whether it is paused.
    pub fn is_paused(&self) -> bool {
        matches!(self.playhead, Playhead::PausedAt(_))
    }

    /// Whether the playhead is at or past the end, or it was cancelled.
    pub fn is_finished(&self) -> bool {
        self.is_cancelled() || self.timing.has_ended_at(self.current_time())
    }

    /// Whether it is yet to end, or fills. `getAnimations()` lists those that are.
    pub fn is_relevant(&self) -> bool {
        !self.is_finished() || self.progress().is_some()
    }

    /// Stops the playhead where it is.
    pub fn pause(&mut self) {
        self.playhead = Playhead::PausedAt(self.current_time());
    }

    /// Plays on from where it is, or from the start if it has finished.
    pub fn play(&mut self) {
        self.play_from(if self.is_finished() { 0.0 } else { self.current_time() });
    }

    /// Jumps to the end, if it has one.
    pub fn finish(&mut self) {
        if self.timing.end().is_finite() {
            self.play_from(self.timing.end());
        }
    }

    pub(super) fn cancel(&mut self) {
        self.playhead = Playhead::Cancelled;
    }

    pub(super) fn is_cancelled(&self) -> bool {
        matches!(self.playhead, Playhead::Cancelled)
    }

    pub(crate) fn properties(&self) -> impl Iterator<Item = Property> {
        self.tracks.iter().map(|track| track.property)
    }

    pub(crate) fn progress(&self) -> Option<Progress> {
        self.timing.progress(self.current_time()).filter(|_| !self.is_cancelled())
    }

    pub(super) fn play_from(&mut self, time: f64) {
        self.playhead = Playhead::Since(self.now - time);
    }

    pub(crate) fn is_running(&self) -> bool {
        !self.is_paused() && !self.is_finished()
    }

    /// Computes the keyframes of custom properties, and what any keyframe could cause.
    pub(super) fn compute_variables(&mut self, change: &StyleChange) {
        if let Some(frames) = self.owner.frames(change) {
            self.variables = frames.variable_tracks(change);
            self.causes = frames.list.iter().map(|frame| frame.block.causes).collect();
        }
    }

    pub(super) fn compute_transforms(&mut self, change: &StyleChange) {
        if let Some(frames) = self.owner.frames(change) {
            self.tracks = frames.transform_tracks(change);
        }
    }

    /// Animates `transforms`, but for the properties in `overridden`.
    pub(super) fn apply(&mut self, transforms: &mut Transforms, overridden: PropertySet) {
        let Some(progress) = self.progress() else { return };
        for track in self.tracks.iter_mut().filter(|track| !overridden.contains(track.property)) {
            track.apply(progress, transforms);
        }
    }
}
