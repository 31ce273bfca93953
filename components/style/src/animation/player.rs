//! An animation: what started it, and the tracks that it plays.

use swivel_values::{Easing, Property};

use super::css::CssAnimation;
use super::effect::HostKeyframe;
use super::frames::Frames;
use super::playback::Playhead;
use super::scroll::ScrollTimeline;
use super::timing::Phase;
use super::track::Track;
use super::transition::Transition;
use super::{Clock, Priority, Sample, StyleContext, Timing};
use crate::declaration::Key;
use crate::properties::builtin;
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
    /// A change of this transform property under `transition`.
    Transition(Property),
    /// This name in `animation-name`.
    Css(&'a str),
    /// [`Engine::animate`](crate::Engine::animate).
    Host,
    /// A change under `transition` of the property with this name, which is no transform property.
    OtherTransition(&'a str),
}

impl<'a> AnimationKind<'a> {
    /// The name of the property that transitions or of the `@keyframes`; empty for a host's effect.
    pub fn name(self) -> &'a str {
        match self {
            Self::Transition(property) => property.name(),
            Self::Css(name) | Self::OtherTransition(name) => name,
            Self::Host => "",
        }
    }

    /// Whether it is a transition, of any property.
    pub fn is_transition(self) -> bool {
        matches!(self, Self::Transition(_) | Self::OtherTransition(_))
    }
}

#[derive(Debug)]
pub(super) enum Owner {
    Transition(Box<Transition>),
    Css(CssAnimation),
    Host(Vec<HostKeyframe>),
}

impl Owner {
    /// A transition has none: its ends are fixed when it starts.
    fn frames(
        &self,
        context: &StyleContext,
        scroll: Option<&ScrollTimeline>,
    ) -> Option<Frames<'_>> {
        match self {
            Self::Transition(_) => None,
            Self::Css(css) => Some(css.frames(context, scroll)),
            Self::Host(keyframes) => Some(Frames {
                list: keyframes.iter().map(HostKeyframe::frame).collect(),
                implicit_easing: Easing::LINEAR,
                merges_repeated: false,
            }),
        }
    }
}

/// A CSS animation, a transition or a host's keyframe effect. Times are in seconds.
#[derive(Debug)]
pub struct Animation {
    id: AnimationId,
    pub(super) owner: Owner,
    pub(super) timing: Timing,
    pub(super) tracks: Vec<Track>,
    /// Which of the animated properties could make a stacking context or a containing block.
    pub(super) causes: Causes,
    /// Whether a keyframe may take more from the parent than its inherited values.
    pub(super) reads_parent: bool,
    pub(super) scroll: Option<Box<ScrollTimeline>>,
    pub(super) playhead: Playhead,
    /// Once the host has played or paused it, [`animation-play-state` no longer does](https://drafts.csswg.org/css-animations-2/#animation-play-state).
    pub(super) is_under_hosts_control: bool,
    pub(super) playback_rate: f64,
    /// The time on the clock.
    pub(super) now: f64,
    /// The phase that its events have told of.
    pub(super) reported: Phase,
}

impl Animation {
    pub(super) fn start(target: Target, owner: Owner, timing: Timing, clock: &mut Clock) -> Self {
        let now = clock.now();
        Self {
            id: AnimationId { target, serial: clock.next_serial() },
            owner,
            timing,
            tracks: Vec::new(),
            causes: Causes::empty(),
            reads_parent: false,
            scroll: None,
            playhead: Playhead::Playing { from: 0.0, since: now },
            is_under_hosts_control: false,
            playback_rate: 1.0,
            now,
            reported: Phase::Idle,
        }
    }

    /// The name by which the engine finds it again.
    pub fn id(&self) -> AnimationId {
        self.id
    }

    /// What it animates.
    pub fn target(&self) -> Target {
        self.id.target
    }

    /// What started it.
    pub fn kind(&self) -> AnimationKind<'_> {
        match &self.owner {
            Owner::Transition(transition) => Property::from_name(&transition.name).map_or(
                AnimationKind::OtherTransition(&transition.name),
                AnimationKind::Transition,
            ),
            Owner::Css(css) => AnimationKind::Css(&css.rule.name),
            Owner::Host(_) => AnimationKind::Host,
        }
    }

    pub(crate) fn keys(&self) -> impl Iterator<Item = &Key> {
        self.tracks.iter().map(|track| &track.key)
    }

    /// The transform properties among those that it animates.
    pub(crate) fn properties(&self) -> impl Iterator<Item = Property> {
        self.keys().filter_map(|key| match *key {
            Key::Longhand(id) => builtin::transform_property(id),
            Key::Custom(_) => None,
        })
    }

    /// Computes the keyframes of the properties whose priority is `earliest` or later.
    pub(super) fn compute_tracks(&mut self, context: &StyleContext, earliest: Priority) {
        if let Some(frames) = self.owner.frames(context, self.scroll.as_deref()) {
            self.tracks.retain(|track| track.priority < earliest);
            self.tracks.extend(frames.tracks(context, earliest));
            self.tracks.shrink_to_fit();
            self.causes = frames.list.iter().map(|frame| frame.block.causes).collect();
            self.reads_parent = frames.may_read_parent(context);
        }
    }

    /// Transitions [override important declarations](https://drafts.csswg.org/css-cascade-5/#cascade-origin),
    /// and other animations do not.
    pub(super) fn apply(&mut self, sample: &mut Sample) {
        let Some(progress) = self.progress() else { return };
        let is_transition = matches!(self.owner, Owner::Transition(_));
        for track in &mut self.tracks {
            if track.priority == sample.priority
                && (is_transition || !sample.is_important(&track.key))
            {
                track.apply(progress, sample);
            }
        }
    }
}
