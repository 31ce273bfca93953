//! Computes the element's font, which comes before the lengths that depend on it.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::{Cascade, Outcome, Resolver};
use crate::cascade::Candidate;
use crate::declaration::{Key, Specified};
use crate::font_metrics::LazyMetrics;
use crate::properties::{Stage, builtin};
use crate::{LonghandId, PropertyValue};

impl<'a> Cascade<'a, '_> {
    /// Relative lengths in font properties refer to the parent's font. `has_changed` says that an
    /// animation or a zoom changes the font even if nothing is declared.
    pub(super) fn compute_font(
        &mut self,
        early: &[&Candidate<'a>],
        custom: &mut Resolver,
        is_root: bool,
        has_changed: bool,
    ) {
        let (mut winners, mut sets_line_height) = (SmallVec::<[_; 16]>::new(), false);
        for candidate in early {
            let Key::Longhand(id) = candidate.declaration.key else { continue };
            if id == builtin::LINE_HEIGHT.id() {
                sets_line_height = true;
            } else if builtin::is_font(id) || self.stage(id) == Stage::Font {
                custom.is_for_font_size = id == builtin::FONT_SIZE.id();
                let Some((id, specified)) = self.winner(candidate, custom) else { continue };
                if !builtin::is_font(id) {
                    self.apply(id, &specified, candidate);
                }
                winners.push((id, specified));
            }
        }
        custom.is_for_font_size = false;
        if winners.is_empty() && !sets_line_height && !has_changed {
            return;
        }
        let device = self.environment.device;
        let mut font = self.parent.font().clone();
        font.zoom = self.context.zoom();
        for &(id, _) in &winners {
            font.select(id, self.inherited.values.get(id));
        }
        if let Some(family) = font_value(&winners, builtin::FONT_FAMILY.id()) {
            font.set_family(family.cloned());
        }
        if let Some(size) = font_value(&winners, builtin::FONT_SIZE.id()) {
            font.set_size(size, self.parent.font(), &self.context);
        }
        self.animate_font(&mut font);
        if sets_line_height && !self.is_animated(builtin::LINE_HEIGHT.id()) {
            // Unlike in `font-size`, `em` in `line-height` refers to the element's own font. That
            // goes for the custom properties that it refers to as well.
            let metrics = match self.measures_fonts {
                true => device.font_metrics(&font).get(true),
                false => LazyMetrics::new(&font, None).get(false),
            };
            let context = self.context.with_font(metrics);
            self.context = if is_root { context.with_root_font(metrics) } else { context };
            let key = Key::Longhand(builtin::LINE_HEIGHT.id());
            let mut candidates = early.iter().filter(|it| it.declaration.key == key);
            let winner = candidates.find_map(|candidate| self.winner(candidate, custom));
            if let Some(height) = font_value(winner.as_slice(), builtin::LINE_HEIGHT.id()) {
                font.set_line_height(height, &self.context);
            }
        }
        if is_root || font != self.inherited.font {
            let inherited = self.inherited.to_mut();
            inherited.metrics = device.font_metrics(&font);
            inherited.font = font;
            if is_root {
                inherited.root_metrics = inherited.metrics.clone();
            }
        }
        self.context = self.inherited.context(device.viewport(), self.measures_fonts);
    }
}

/// `None` if the font property is inherited, and `Some(None)` for its initial value.
fn font_value<'w, T: PropertyValue>(
    winners: &'w [(LonghandId, Cow<Specified>)],
    id: LonghandId,
) -> Option<Option<&'w T>> {
    let (_, specified) = winners.iter().find(|(key, _)| *key == id)?;
    match Outcome::of(specified, true) {
        Outcome::Inherit => None,
        Outcome::Initial => Some(None),
        Outcome::Value(value) => Some(value.get()),
    }
}
