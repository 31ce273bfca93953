//! Which custom properties can reach a cascaded property. Frameworks declare hundreds that cannot.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::declaration::{Block, CustomName, Declaration, Key};

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Reachable(FxHashSet<CustomName>);

impl Reachable {
    /// What `roots` and the longhands of `blocks` refer to, directly or through other custom properties.
    pub(super) fn find<'a>(
        roots: impl Iterator<Item = &'a CustomName>,
        blocks: impl Iterator<Item = &'a Block>,
    ) -> Self {
        let mut pending: Vec<&CustomName> = roots.collect();
        let mut definitions = FxHashMap::<&CustomName, Vec<&Declaration>>::default();
        let blocks = blocks.filter(|block| block.has_custom_names);
        for declaration in blocks.flat_map(|block| &block.declarations) {
            match &declaration.key {
                Key::Longhand(_) => pending.extend(declaration.references()),
                Key::Custom(name) => definitions.entry(name).or_default().push(declaration),
            }
        }
        let mut names = FxHashSet::default();
        while let Some(name) = pending.pop() {
            if names.insert(name.clone()) {
                pending.extend(
                    definitions
                        .get(name)
                        .into_iter()
                        .flatten()
                        .flat_map(|declaration| declaration.references()),
                );
            }
        }
        Self(names)
    }

    pub(crate) fn contains(&self, name: &CustomName) -> bool {
        self.0.contains(name)
    }

    /// Whether `declaration` can have any effect.
    pub(super) fn needs(&self, declaration: &Declaration) -> bool {
        match &declaration.key {
            Key::Longhand(_) => true,
            Key::Custom(name) => self.contains(name),
        }
    }
}
