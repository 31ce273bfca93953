//! What a host's property can know while its value is parsed and computed.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use swivel_values::Context;

use crate::cascade::CascadeLog;
use crate::computed::Values;
use crate::{ComputedStyle, Longhand, LonghandId, PropertyValue, Registry};

/// Where a declaration or an at-rule stands.
#[derive(Clone, Debug, Default)]
pub struct ParseContext {
    pub(crate) base_url: Option<Arc<str>>,
}

impl ParseContext {
    /// The [URL](crate::SheetSource::base_url) of the sheet, which a `url()` in it is
    /// [relative to](https://drafts.csswg.org/css-values-4/#relative-urls). In an attribute it is
    /// `None`, and the document's URL takes its place.
    pub fn base_url(&self) -> Option<&Arc<str>> {
        self.base_url.as_ref()
    }
}

/// The element whose value is being computed.
///
/// As with [`ComputedStyle::get`], `None` stands for a property's initial value.
#[derive(Debug)]
pub struct ComputeContext<'a> {
    pub(crate) registry: &'a Registry,
    /// The longhand that is being computed.
    pub(crate) id: LonghandId,
    pub(crate) lengths: &'a Context,
    /// The element's reset and inherited values so far.
    pub(crate) own: [&'a Values; 2],
    pub(crate) parent: Option<&'a ComputedStyle>,
    /// Set once a value was read that the element does not inherit. Its style then holds under this
    /// parent only, as if it had said `inherit`.
    pub(crate) reads_reset_of_parent: Cell<bool>,
    /// Where to note what is read.
    pub(crate) log: Option<&'a RefCell<CascadeLog>>,
}

impl<'a> ComputeContext<'a> {
    /// For the longhand `id` of an element whose cascade is over, as in a keyframe.
    pub(crate) fn after_cascade(
        registry: &'a Registry,
        id: LonghandId,
        lengths: &'a Context,
        style: &'a ComputedStyle,
        parent: Option<&'a ComputedStyle>,
    ) -> Self {
        let own = [&*style.reset, &style.inherited.values];
        Self {
            registry,
            id,
            lengths,
            own,
            parent,
            reads_reset_of_parent: Cell::new(false),
            log: None,
        }
    }

    /// What resolves `em`, `vw` and the other relative lengths.
    pub fn lengths(&self) -> &'a Context {
        self.lengths
    }

    /// The element's own value of another property. That must either have been registered earlier,
    /// or not be [`computed_in_context`](crate::Definition::computed_in_context) itself.
    pub fn get<S, C: PropertyValue>(&self, longhand: Longhand<S, C>) -> Option<&'a C> {
        if let Some(log) = self.log {
            let read = &mut log.borrow_mut().read;
            if !read.contains(&longhand.id()) {
                read.push(longhand.id());
            }
        }
        self.own.iter().find_map(|values| values.get(longhand.id()))?.get()
    }

    /// The parent's value of any property.
    pub fn parent<S, C: PropertyValue>(&self, longhand: Longhand<S, C>) -> Option<&'a C> {
        if self.registry.behavior(longhand.id()).is_some_and(|behavior| !behavior.inherited) {
            self.reads_reset_of_parent.set(true);
        }
        if let Some(log) = self.log {
            log.borrow_mut().read_from_parent.push(longhand.id());
        }
        self.parent?.get(longhand)
    }

    /// The parent's value of the property that is being computed, which `bolder` is relative to.
    /// `C` is its computed type.
    pub fn inherited<C: PropertyValue>(&self) -> Option<&'a C> {
        self.parent(Longhand::<C>::new(self.id))
    }
}
