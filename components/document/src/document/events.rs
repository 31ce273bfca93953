//! Keeps the events of animations until they are asked for.

use std::collections::VecDeque;

use swivel_style::Restyle;
use swivel_style::animation::AnimationEvent;

use super::Document;

/// A program that never asks must not grow without end.
const MOST_EVENTS: usize = 1 << 20;

#[derive(Default)]
pub(super) struct EventQueue(VecDeque<AnimationEvent>);

impl EventQueue {
    pub(super) fn add(&mut self, restyle: &Restyle) {
        // Our ids are never used again, so those of removed elements still name them.
        self.0.extend(restyle.events_of_removed().iter().chain(restyle.events()).cloned());
        self.0.drain(..self.0.len().saturating_sub(MOST_EVENTS));
    }
}

impl Document {
    /// Brings the styles up to date, and gives the events of transitions, CSS animations and SVG
    /// animation elements since the last call, in order. Only the latest 1,048,576 are kept.
    pub fn take_events(&mut self) -> Vec<AnimationEvent> {
        self.restyle();
        std::mem::take(&mut self.events.0).into()
    }
}
