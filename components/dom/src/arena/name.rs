//! Element and attribute names, stored once per document.

use rustc_hash::FxHashMap;
use swivel_style::namespace;

use crate::hints;

/// A name's position in its document's [`Names`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NameId(u32);

#[derive(Clone, Debug)]
pub(super) struct Name {
    /// Empty for no namespace.
    pub(super) namespace: Box<str>,
    pub(super) local: Box<str>,
    pub(super) is_html: bool,
    pub(super) is_svg: bool,
    /// Whether an attribute of this name can be a presentational hint.
    pub(super) is_hint: bool,
}

impl Name {
    /// The usual empty namespace is compared without a call to `memcmp`.
    #[inline]
    pub(super) fn is_in(&self, namespace: &str) -> bool {
        if namespace.is_empty() { self.namespace.is_empty() } else { *self.namespace == *namespace }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    names: Vec<Name>,
    by_namespace: FxHashMap<Box<str>, FxHashMap<Box<str>, NameId>>,
}

impl Names {
    pub(super) fn find(&self, namespace: &str, local: &str) -> Option<NameId> {
        self.by_namespace.get(namespace)?.get(local).copied()
    }

    pub(super) fn intern(&mut self, namespace: &str, local: &str) -> NameId {
        if let Some(id) = self.find(namespace, local) {
            return id;
        }
        let id = NameId(self.names.len() as u32);
        self.names.push(Name {
            namespace: namespace.into(),
            local: local.into(),
            is_html: namespace == namespace::HTML,
            is_svg: namespace == namespace::SVG,
            is_hint: hints::reads_attribute(local),
        });
        match self.by_namespace.get_mut(namespace) {
            Some(locals) => locals.insert(local.into(), id),
            None => self.by_namespace.entry(namespace.into()).or_default().insert(local.into(), id),
        };
        id
    }

    #[inline]
    pub(super) fn get(&self, id: NameId) -> &Name {
        &self.names[id.0 as usize]
    }
}
