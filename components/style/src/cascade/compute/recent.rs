//! What specified values last computed to. Most give the same on every element.
//!
//! What must hold: a value is taken without computing it only for the same longhand, the same
//! specified value and an equal [`Context`], and only if it can read nothing else.

use std::cell::{Cell, OnceCell};

use swivel_values::Context;

use crate::ComputeContext;
use crate::LonghandId;
use crate::properties::{Behavior, Stage, Value};

const SLOTS: usize = 251;
/// A page has few sizes of font.
const MOST_CONTEXTS: usize = 16;

/// The same for equal contexts.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct ContextId(u32);

#[derive(Default)]
pub(super) struct RecentValues {
    contexts: Vec<Context>,
    /// Several values have the same slot.
    slots: OnceCell<Box<[Slot]>>,
}

#[derive(Default)]
struct Slot {
    /// What `computed` was made from, if that is all that it rests on.
    inputs: Cell<Option<(Value, LonghandId, ContextId)>>,
    computed: Cell<Option<Value>>,
}

impl RecentValues {
    /// `None` if there have been too many.
    pub(super) fn id_of(&mut self, context: &Context) -> Option<ContextId> {
        let known = self.contexts.iter().position(|known| known == context);
        let position = known.unwrap_or(self.contexts.len());
        if known.is_none() && position < MOST_CONTEXTS {
            self.contexts.push(*context);
        }
        (position < MOST_CONTEXTS).then_some(ContextId(position as u32))
    }

    /// Even where it must be computed, a result that equals the last one shares its allocation.
    pub(super) fn compute(
        &self,
        behavior: &Behavior,
        specified: &Value,
        element: &ComputeContext,
        context: Option<ContextId>,
    ) -> Option<Value> {
        if behavior.computes_as_specified() {
            return Some(specified.clone());
        }
        let slots = self.slots.get_or_init(|| (0..SLOTS).map(|_| Slot::default()).collect());
        let slot = &slots[specified.address() % SLOTS];
        let context = context.filter(|_| behavior.stage == Stage::Independent);
        let inputs = slot.inputs.take().filter(|(value, id, known)| {
            (value.address(), *id, Some(*known)) == (specified.address(), element.id, context)
        });
        let computed = match (&inputs, slot.computed.take()) {
            (Some(_), known) => known,
            (None, last) => behavior.compute_sharing(specified, element, last),
        };
        slot.inputs.set(inputs.or_else(|| context.map(|it| (specified.clone(), element.id, it))));
        slot.computed.set(computed.clone());
        computed
    }
}
