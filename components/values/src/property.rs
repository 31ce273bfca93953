//! The ten properties.

use std::fmt;

use crate::keyword::{Keyword, keywords};

const WEBKIT_PREFIX: &str = "-webkit-";

keywords! {
    /// A property of CSS Transforms. `property as usize` is its position in [`Property::ALL`].
    #[derive(PartialOrd, Ord)]
    #[non_exhaustive]
    pub enum Property {
        /// `transform`
        Transform = b"transform",
        /// `transform-origin`
        TransformOrigin = b"transform-origin",
        /// `transform-box`
        TransformBox = b"transform-box",
        /// `translate`
        Translate = b"translate",
        /// `rotate`
        Rotate = b"rotate",
        /// `scale`
        Scale = b"scale",
        /// `perspective`
        Perspective = b"perspective",
        /// `perspective-origin`
        PerspectiveOrigin = b"perspective-origin",
        /// `transform-style`
        TransformStyle = b"transform-style",
        /// `backface-visibility`
        BackfaceVisibility = b"backface-visibility",
    }
}

impl Property {
    /// Every property.
    pub const ALL: &'static [Self] = Self::VARIANTS;

    /// The property with this name or `-webkit-` alias, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        match name.split_at_checked(WEBKIT_PREFIX.len()) {
            Some((prefix, name)) if prefix.eq_ignore_ascii_case(WEBKIT_PREFIX) => {
                Self::from_css_name(name).filter(|property| property.has_webkit_alias())
            }
            _ => Self::from_css_name(name),
        }
    }

    /// The standard name, in lower case.
    pub fn name(self) -> &'static str {
        self.css_name()
    }

    /// Whether the property also goes by its name with `-webkit-` in front.
    fn has_webkit_alias(self) -> bool {
        !matches!(self, Self::TransformBox | Self::Translate | Self::Rotate | Self::Scale)
    }
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
