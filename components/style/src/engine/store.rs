//! What the engine keeps for each element.

use std::sync::Arc;

use super::animated::Animated;
use super::damage::DEPTH;
use crate::cascade::Matches;
use crate::{ComputedStyle, Effects, ElementId, Pseudo, Target};

bitflags::bitflags! {
    /// What the next restyle must do for an element. Matching implies cascading, which implies
    /// sampling.
    #[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
    pub(super) struct Work: u16 {
        const MATCH = 1 << 0;
        const CASCADE = 1 << 1;
        /// Sample its animations and derive its effects.
        const SAMPLE = 1 << 2;
        /// Match every descendant again.
        const MATCH_DESCENDANTS = 1 << 3;
        /// Its children or its text changed.
        const CONTENT_CHANGED = 1 << 4;
        /// Report the mistakes in its attributes.
        const CHECK_ATTRIBUTES = 1 << 5;

        // These say that a walk has already marked everything from here on, so that many changes
        // between two restyles cost no more than one.
        const LATER_SIBLINGS_MARKED = 1 << 6;
        const LATER_SUBTREES_MARKED = 1 << 7;
        const ANCHORS_MARKED = 1 << 8;

        /// Cascade every descendant again, since a container that they may query has changed.
        const CASCADE_DESCENDANTS = 1 << 9;
        /// The style so far rested on a container whose size was not yet known.
        const PROVISIONAL = 1 << 10;

        const CASCADE_SUBTREE = Self::CASCADE.bits() | Self::CASCADE_DESCENDANTS.bits();
        const MATCH_SUBTREE = Self::MATCH.bits() | Self::MATCH_DESCENDANTS.bits();
    }
}

#[derive(Clone, Debug)]
pub(super) struct Styled {
    pub(super) style: Arc<ComputedStyle>,
    pub(super) effects: Effects,
    pub(super) animated: Option<Arc<Animated>>,
}

type PseudoStyles = smallvec::SmallVec<[(Pseudo, Styled); 1]>;

#[derive(Debug, Default)]
pub(super) struct ElementData {
    pub(super) matches: Option<Arc<Matches>>,
    pub(super) own: Option<Styled>,
    pseudos: Option<Box<PseudoStyles>>,
    pub(super) work: Work,
    /// Whether a child has needed more of this element's style than the inherited part.
    pub(super) has_explicit_heir: bool,
    /// Whether the host wants a descendant styled even if it is not displayed.
    pub(super) is_asked_for: bool,
}

/// The store grows by this many elements, since the next one mostly has the next number.
const STEP: usize = 16;

#[derive(Debug, Default)]
pub(super) struct Store {
    elements: Vec<ElementData>,
    /// How many elements the next pass will style for the first time, if that is known.
    pub(super) expected: usize,
    /// The elements that have work.
    pub(super) dirty: Vec<ElementId>,
    /// Whether an element has ever had one of the [`DEPTH`] effects.
    pub(super) has_depth: bool,
    /// Whether an element has ever had a motion path.
    pub(super) has_motion: bool,
}

impl Store {
    /// Makes room for a document of this many elements.
    pub(super) fn expect(&mut self, elements: usize) {
        self.expected = elements.saturating_sub(self.elements.len());
        self.elements.reserve(self.expected.next_multiple_of(STEP));
    }

    pub(super) fn get(&self, element: ElementId) -> Option<&ElementData> {
        self.elements.get(element.index())
    }

    pub(super) fn entry(&mut self, element: ElementId) -> &mut ElementData {
        if self.elements.len() <= element.index() {
            self.elements
                .resize_with((element.index() + 1).next_multiple_of(STEP), ElementData::default);
        }
        &mut self.elements[element.index()]
    }

    pub(super) fn styled(&self, target: Target) -> Option<&Styled> {
        let data = self.get(target.element())?;
        match target.pseudo() {
            None => data.own.as_ref(),
            Some(pseudo) => data
                .pseudos
                .as_ref()?
                .iter()
                .find(|(own, _)| *own == pseudo)
                .map(|(_, styled)| styled),
        }
    }

    pub(super) fn set_styled(&mut self, target: Target, styled: Option<Styled>) {
        self.has_depth |= styled.as_ref().is_some_and(|new| new.effects.flags().intersects(DEPTH));
        self.has_motion |= styled.as_ref().is_some_and(|new| new.style.has_motion());
        let data = self.entry(target.element());
        match target.pseudo() {
            None => data.own = styled,
            Some(pseudo) => {
                let pseudos = data.pseudos.get_or_insert_default();
                pseudos.retain(|(own, _)| *own != pseudo);
                pseudos.extend(styled.map(|styled| (pseudo, styled)));
                pseudos.sort_by_key(|&(pseudo, _)| pseudo);
            }
        }
    }

    /// The pseudo-elements of `element` that have a style.
    pub(super) fn pseudos(&self, element: ElementId) -> impl Iterator<Item = Pseudo> {
        let styles = self.get(element).and_then(|data| data.pseudos.as_deref());
        styles.into_iter().flatten().map(|&(pseudo, _)| pseudo)
    }

    /// `element` and its pseudo-elements that have a style.
    pub(super) fn targets(&self, element: ElementId) -> impl Iterator<Item = Target> {
        let pseudos = std::iter::once(None).chain(self.pseudos(element).map(Some));
        pseudos.map(move |pseudo| Target::new(element, pseudo))
    }

    /// Adds `work` for `element`, and says whether any of it is new.
    pub(super) fn mark(&mut self, element: ElementId, work: Work) -> bool {
        let pending = &mut self.entry(element).work;
        let before = std::mem::replace(pending, *pending | work);
        if before.is_empty() && !work.is_empty() {
            self.dirty.push(element);
        }
        !before.contains(work)
    }
}
