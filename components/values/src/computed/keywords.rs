//! The properties whose values are keywords.

use std::fmt;

use crate::keyword::{Keyword, keywords};

keywords! {
    /// The value of `transform-box`: which box is the reference box.
    ///
    /// <https://drafts.csswg.org/css-transforms-1/#transform-box>
    #[derive(Default)]
    pub enum TransformBox {
        /// The content box.
        ContentBox = b"content-box",
        /// The border box.
        BorderBox = b"border-box",
        /// The object bounding box.
        FillBox = b"fill-box",
        /// The stroke bounding box.
        StrokeBox = b"stroke-box",
        /// The nearest SVG viewport.
        #[default]
        ViewBox = b"view-box",
    }
}

keywords! {
    /// The value of `transform-style`.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#transform-style-property>
    #[derive(Default)]
    pub enum TransformStyle {
        /// Children are flattened into the element's plane.
        #[default]
        Flat = b"flat",
        /// Children share the element's 3D rendering context.
        Preserve3d = b"preserve-3d",
    }
}

keywords! {
    /// The value of `backface-visibility`.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#backface-visibility-property>
    #[derive(Default)]
    pub enum BackfaceVisibility {
        /// The element shows from both sides.
        #[default]
        Visible = b"visible",
        /// The element is hidden while it faces away.
        Hidden = b"hidden",
    }
}

macro_rules! display_name {
    ($($name:ty),+) => {$(
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.css_name())
            }
        }
    )+};
}

display_name!(TransformBox, TransformStyle, BackfaceVisibility);
