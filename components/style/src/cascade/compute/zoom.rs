//! Computes the element's [effective zoom](https://drafts.csswg.org/css-viewport/#effective-zoom).

use super::{Cascade, Outcome, Resolver};
use crate::LonghandId;
use crate::cascade::Candidate;
use crate::declaration::{Declared, Key, Specified};
use crate::properties::builtin::ZOOM;
use crate::properties::{Value, ZOOM_RANGE, Zoom};

impl<'a> Cascade<'a, '_> {
    /// It comes before all lengths. Returns whether it differs from the parent's.
    pub(super) fn compute_zoom(&mut self, early: &[&Candidate<'a>], custom: &mut Resolver) -> bool {
        let sets_zoom =
            |candidate: &&Candidate| candidate.declaration.key == Key::Longhand(ZOOM.id());
        let (mut own, mut is_in_user_units) = (None, false);
        for candidate in early.iter().copied().filter(sets_zoom) {
            is_in_user_units |= matches!(&candidate.declaration.value,
                Declared::Specified(Specified::Value(value)) if value.get() == Some(&Zoom::UserUnits));
            let Some((_, specified)) = self.winner(candidate, custom) else { continue };
            own = match Outcome::of(&specified, false) {
                Outcome::Initial => None,
                Outcome::Inherit => {
                    self.style.inherits_explicitly = true;
                    self.parent.get(ZOOM).copied()
                }
                Outcome::Value(value) => value.get().copied(),
            };
        }
        let factor = own.map_or(1.0, Zoom::factor);
        if factor != 1.0 {
            self.set(ZOOM.id(), false, Some(Value::new(Zoom::Factor(factor))));
        }
        let [least, most] = ZOOM_RANGE;
        let zoom =
            if is_in_user_units { 1.0 } else { (self.parent.zoom() * factor).clamp(least, most) };
        self.style.transforms.set_zoom(zoom);
        if zoom == self.parent.zoom() {
            return false;
        }
        self.context = self.context.with_zoom(zoom);
        let parent = self.parent;
        for id in parent.inherited.values.ids() {
            let value = self.inherit(id);
            self.set(id, true, value);
        }
        true
    }

    /// The parent's value, at this element's zoom.
    pub(super) fn inherit(&self, id: LonghandId) -> Option<Value> {
        let (value, from) = (self.parent.value(id)?, self.parent.zoom());
        let rezoomed = (from != self.context.zoom())
            .then(|| self.environment.registry.rezoomed(value, from, &self.compute_context(id)));
        Some(rezoomed.flatten().unwrap_or_else(|| value.clone()))
    }
}
