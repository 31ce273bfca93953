//! The reasons for which a transform is not folded.

use std::fmt;

/// Why one attribute cannot express an element's transform. It displays as a clause about "it".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Obstacle(&'static str);

impl Obstacle {
    pub(super) const PERSPECTIVE: Self = Self("it is seen in perspective");
    pub(super) const DEPTH: Self = Self("it takes part in a 3D scene");
    pub(super) const CSS_BOX: Self = Self("it is laid out by CSS, not by SVG");
    pub(super) const UNDISPLAYED: Self = Self("it is not displayed, so it has no box to measure");
    pub(super) const DISPUTED_BOX: Self =
        Self("it can be shared by different boxes, and browsers disagree on its transform-box");
    pub(super) const SHARED: Self = Self("it is shared by elements with different boxes");
    pub(super) const COPIED: Self = Self("its transform differs among its `use` copies");
    pub(super) const CONDITIONAL: Self =
        Self("its transform depends on a state such as :hover, or a condition such as @media");
    pub(super) const ANIMATED: Self = Self("it is animated, and no time (--time) is given");
    pub(super) const INTERACTIVE: Self = Self("its animation waits for an event");
    pub(super) const DISPUTED: Self =
        Self("browsers disagree on its animation, as on `set`, `animate` and calcMode=\"paced\"");
    pub(super) const MOTION_PATH: Self = Self("it follows a CSS motion path");
    pub(super) const INHERITED: Self =
        Self("`inherit` ties it to an element that may change or stays");
    pub(super) const VIEWPORT: Self =
        Self("its transform depends on the size of the window, and none (--viewport) is given");
    pub(super) const ESTIMATED: Self =
        Self("its transform depends on the size of text or of an image");
    pub(super) const CHANGING: Self =
        Self("its transform depends on a box or a value that can change");
    pub(super) const IN_ENTITY: Self = Self("it stands in an entity");
    pub(super) const SELECTED: Self =
        Self("a selector depends on the attributes that would change");
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl std::error::Error for Obstacle {}
