//! The names of [custom properties](https://drafts.csswg.org/css-variables-1/#defining-variables).

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

pub(crate) fn is_custom_name(name: &str) -> bool {
    name.len() > 2 && name.starts_with("--")
}

/// A name with its dashes. It is hashed once, since the cascade looks it up for each element.
#[derive(Clone, Eq, PartialEq)]
pub(crate) struct CustomName(Arc<(u64, Box<str>)>);

impl From<&str> for CustomName {
    fn from(name: &str) -> Self {
        Self(Arc::new((FxBuildHasher.hash_one(name), name.into())))
    }
}

impl Deref for CustomName {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0.1
    }
}

impl Hash for CustomName {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.0);
    }
}

impl fmt::Debug for CustomName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
