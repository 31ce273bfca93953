//! The keyframe effects that a host describes.

use std::sync::Arc;

use swivel_values::{Composite, Easing};

use super::Timing;
use super::frames::Frame;
use crate::declaration::{Block, BlockBuilder, Lengths, Source};
use crate::{Diagnostic, Registry};

/// One keyframe of a [`KeyframeEffect`].
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Keyframe {
    offset: Option<f64>,
    easing: Option<Easing>,
    composite: Option<Composite>,
    values: Vec<(String, String)>,
}

impl Keyframe {
    /// A keyframe with no values, spaced evenly between its neighbours.
    pub fn new() -> Self {
        Self::default()
    }

    /// Places the keyframe. The offset is kept within 0 to 1, and not below that of the one before.
    pub fn offset(self, offset: f64) -> Self {
        Self { offset: Some(offset).filter(|offset| !offset.is_nan()), ..self }
    }

    /// Eases the way from this keyframe to the next.
    pub fn easing(self, easing: Easing) -> Self {
        Self { easing: Some(easing), ..self }
    }

    /// Sets how this keyframe's values combine with the underlying ones, in place of the effect's way.
    pub fn composite(self, composite: Composite) -> Self {
        Self { composite: Some(composite), ..self }
    }

    /// Adds a property and its value, as CSS text.
    pub fn value(mut self, property: &str, value: &str) -> Self {
        self.values.push((property.to_owned(), value.to_owned()));
        self
    }
}

/// What `element.animate()` describes, for [`Engine::animate`](crate::Engine::animate).
#[derive(Clone, Debug)]
#[must_use]
pub struct KeyframeEffect {
    keyframes: Vec<Keyframe>,
    pub(super) timing: Timing,
    composite: Composite,
}

impl KeyframeEffect {
    /// An effect whose keyframes replace the underlying values.
    pub fn new(keyframes: impl IntoIterator<Item = Keyframe>, timing: Timing) -> Self {
        Self { keyframes: keyframes.into_iter().collect(), timing, composite: Composite::Replace }
    }

    /// Sets how the keyframes combine with the underlying values.
    pub fn composite(self, composite: Composite) -> Self {
        Self { composite, ..self }
    }

    pub(super) fn parse(
        &self,
        registry: &Registry,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Vec<HostKeyframe> {
        let mut parsed = Vec::new();
        for (keyframe, offset) in self.keyframes.iter().zip(self.offsets()) {
            for (name, value) in &keyframe.values {
                let mut builder =
                    BlockBuilder::new(registry, Arc::new(Source::loose(value)), Lengths::Strict);
                builder.read_whole_value(name);
                parsed.push(HostKeyframe {
                    offset,
                    easing: keyframe.easing.clone().unwrap_or(Easing::LINEAR),
                    composite: keyframe.composite.unwrap_or(self.composite),
                    block: builder.finish(diagnostics),
                });
            }
        }
        parsed
    }

    /// The offsets, with the missing ones [spread evenly](https://drafts.csswg.org/web-animations-1/#compute-missing-keyframe-offsets).
    fn offsets(&self) -> Vec<f64> {
        let mut offsets: Vec<f64> = Vec::new();
        for (position, keyframe) in self.keyframes.iter().enumerate() {
            let is_last = position + 1 == self.keyframes.len();
            let Some(offset) =
                keyframe.offset.or(is_last.then_some(1.0)).or((position == 0).then_some(0.0))
            else {
                continue;
            };
            let start = offsets.last().copied().unwrap_or(0.0);
            let end = offset.clamp(start, 1.0);
            let steps = position + 1 - offsets.len();
            offsets
                .extend((1..steps).map(|step| start + (end - start) * step as f64 / steps as f64));
            offsets.push(end);
        }
        offsets
    }
}

/// One value of a [`Keyframe`], parsed.
#[derive(Debug)]
pub(crate) struct HostKeyframe {
    offset: f64,
    easing: Easing,
    composite: Composite,
    pub(crate) block: Block,
}

impl HostKeyframe {
    pub(super) fn frame(&self) -> Frame<'_> {
        Frame {
            offset: self.offset,
            easing: self.easing.clone(),
            composite: self.composite,
            block: &self.block,
        }
    }
}
