//! Features that are not laid out, and which of a box's numbers each can change.

use taffy::Size;

use crate::Doubt;

/// The doubts that arise from a box's own style.
#[derive(Clone, Debug, Default)]
pub(crate) struct Unsupported {
    /// About its size, whatever `width` and `height` say.
    pub(crate) size: Size<Doubt>,
    /// About the size of its content, which matters only where `width` or `height` is `auto`.
    pub(crate) content: Size<Doubt>,
    /// About its own position.
    pub(crate) position: Doubt,
    /// About the positions of its children, and the width that they have to fill.
    pub(crate) inside: Doubt,
    /// For a float, about the outline that lines follow.
    pub(crate) shape: Doubt,
    /// About how far below its top its baseline lies.
    pub(crate) baseline: Doubt,
}

/// What a feature can change. See the fields of [`Unsupported`].
#[derive(Clone, Copy)]
pub(crate) enum Affects {
    Width,
    Height,
    ContentWidth,
    ContentHeight,
    Position,
    Inside,
    Shape,
    Baseline,
}

impl Unsupported {
    /// All that another way to lay out the content changes.
    pub(crate) const CONTENT: &[Affects] =
        &[Affects::ContentWidth, Affects::ContentHeight, Affects::Inside];

    pub(crate) fn add(&mut self, feature: &'static str, affects: &[Affects]) {
        self.add_doubt(&Doubt::unsupported(feature), affects);
    }

    pub(crate) fn add_doubt(&mut self, doubt: &Doubt, affects: &[Affects]) {
        for part in affects {
            match part {
                Affects::Width => &mut self.size.width,
                Affects::Height => &mut self.size.height,
                Affects::ContentWidth => &mut self.content.width,
                Affects::ContentHeight => &mut self.content.height,
                Affects::Position => &mut self.position,
                Affects::Inside => &mut self.inside,
                Affects::Shape => &mut self.shape,
                Affects::Baseline => &mut self.baseline,
            }
            .add(doubt);
        }
    }
}
