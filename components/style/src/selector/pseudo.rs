//! The pseudo-classes and pseudo-elements that the `selectors` crate leaves to us.

use std::fmt;

use cssparser::ToCss;
use ecow::EcoString;
use selectors::parser::{Combinator, NonTSPseudoClass};

use super::{Component, Selector};
use crate::{Pseudo, State};

#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) enum PseudoClass {
    /// A name, and the states of which the element must have one.
    State(EcoString, State),
    Lang(Box<[Box<str>]>),
    Dir(Box<str>),
}

impl NonTSPseudoClass for PseudoClass {
    fn is_active_or_hover(&self) -> bool {
        matches!(self, Self::State(_, state) if state.intersects(State::ACTIVE | State::HOVER))
    }

    fn is_user_action_state(&self) -> bool {
        matches!(self, Self::State(..))
    }
}

impl ToCss for PseudoClass {
    fn to_css<W: fmt::Write>(&self, dest: &mut W) -> fmt::Result {
        match self {
            Self::State(name, _) => write!(dest, ":{name}"),
            Self::Lang(ranges) => write!(dest, ":lang({})", ranges.join(", ")),
            Self::Dir(direction) => write!(dest, ":dir({direction})"),
        }
    }
}

#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) struct PseudoElement {
    /// In lower case.
    pub(super) name: EcoString,
    /// `None` for one that gets no style. It must still parse, so that the rest of its list applies.
    pub(super) styled: Option<Pseudo>,
}

impl selectors::parser::PseudoElement for PseudoElement {
    fn accepts_state_pseudo_classes(&self) -> bool {
        self.name.starts_with("-webkit-")
            || matches!(&*self.name, "details-content" | "file-selector-button")
    }

    fn valid_after_slotted(&self) -> bool {
        !matches!(&*self.name, "first-letter" | "first-line" | "selection")
    }

    fn valid_after_before_or_after(&self) -> bool {
        self.styled == Some(Pseudo::Marker)
    }

    fn is_before_or_after(&self) -> bool {
        matches!(self.styled, Some(Pseudo::Before | Pseudo::After))
    }
}

impl ToCss for PseudoElement {
    fn to_css<W: fmt::Write>(&self, dest: &mut W) -> fmt::Result {
        write!(dest, "::{}", self.name)
    }
}

/// The pseudo-element that `selector` styles, and where the selector of its element starts.
/// `None` if it styles something that gets no style here.
pub(crate) fn subject_of(selector: &Selector) -> Option<(Option<Pseudo>, usize)> {
    match selector.iter_raw_match_order().as_slice() {
        [
            Component::PseudoElement(pseudo),
            Component::Combinator(Combinator::PseudoElement),
            rest @ ..,
        ] if !matches!(rest, [Component::PseudoElement(_), ..]) => Some((Some(pseudo.styled?), 2)),
        _ if selector.has_pseudo_element() => None,
        _ => Some((None, 0)),
    }
}
