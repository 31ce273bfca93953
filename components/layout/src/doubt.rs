//! Why an answer may differ from a browser's.

use std::fmt;
use std::sync::Arc;

/// Something unknown or unsupported that an answer rests on.
#[derive(Clone, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
#[non_exhaustive]
pub enum Reason {
    /// A font family whose file is on the network, and was not fetched.
    RemoteFont(Arc<str>),
    /// A font family, or a character, for which there is no font.
    MissingFont(Arc<str>),
    /// The URL of an image or video on the network, which was not fetched.
    RemoteImage(Arc<str>),
    /// The name of a feature that is not laid out, such as `columns`.
    Unsupported(&'static str),
    /// The document was loaded without layout, and nothing measured the box.
    NoLayout,
}

impl Reason {
    /// `remote-font`, `missing-font`, `remote-image`, `unsupported` or `no-layout`.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::RemoteFont(_) => "remote-font",
            Self::MissingFont(_) => "missing-font",
            Self::RemoteImage(_) => "remote-image",
            Self::Unsupported(_) => "unsupported",
            Self::NoLayout => "no-layout",
        }
    }

    /// The family, URL or feature that it is about.
    pub fn subject(&self) -> Option<&str> {
        match self {
            Self::RemoteFont(name) | Self::MissingFont(name) | Self::RemoteImage(name) => {
                Some(name)
            }
            Self::Unsupported(feature) => Some(feature),
            Self::NoLayout => None,
        }
    }

    /// Whether a [`Doubt`] needs only one of the two: it keeps each unsupported feature, but only
    /// one reason of each other kind.
    fn is_like(&self, other: &Self) -> bool {
        match self {
            Self::Unsupported(_) => self == other,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::RemoteFont(family) => write!(f, "the remote font `{family}`"),
            Self::MissingFont(subject) => write!(f, "a missing font for `{subject}`"),
            Self::RemoteImage(url) => write!(f, "the remote image `{url}`"),
            Self::Unsupported(feature) => write!(f, "the unsupported feature `{feature}`"),
            Self::NoLayout => f.write_str("a box that was neither laid out nor measured"),
        }
    }
}

/// The reasons that one answer may be wrong. An exact answer has none.
///
/// It names every unsupported feature, but only the first remote font, missing font and remote
/// image, so that it stays small at the end of a page with a thousand images.
#[derive(Clone, Debug, Default, Eq, Hash, PartialEq)]
pub struct Doubt(Option<Arc<Vec<Reason>>>);

impl Doubt {
    /// The doubt of an exact answer.
    pub const NONE: Self = Self(None);

    /// Whether the answer is exact.
    pub fn is_none(&self) -> bool {
        self.0.is_none()
    }

    /// Whether the answer may be wrong.
    pub fn is_some(&self) -> bool {
        self.0.is_some()
    }

    /// The reasons, in the order in which they came up.
    pub fn reasons(&self) -> &[Reason] {
        self.0.as_deref().map_or(&[], Vec::as_slice)
    }

    /// Adds the reasons of something that the answer depends on.
    #[inline]
    pub fn add(&mut self, other: &Self) {
        match (&mut self.0, &other.0) {
            (_, None) => {}
            (None, Some(_)) => self.clone_from(other),
            (Some(own), Some(others)) if Arc::ptr_eq(own, others) => {}
            (Some(own), Some(others)) => Self::merge(own, others),
        }
    }

    fn merge(own: &mut Arc<Vec<Reason>>, others: &[Reason]) {
        for reason in others {
            if !own.iter().any(|known| known.is_like(reason)) {
                Arc::make_mut(own).push(reason.clone());
            }
        }
    }

    /// This doubt with the reasons of `other` added.
    #[inline]
    #[must_use]
    pub fn and(mut self, other: &Self) -> Self {
        self.add(other);
        self
    }

    pub(crate) fn unsupported(feature: &'static str) -> Self {
        Reason::Unsupported(feature).into()
    }
}

impl From<Reason> for Doubt {
    fn from(reason: Reason) -> Self {
        Self(Some(Arc::new(vec![reason])))
    }
}

/// The doubts about a rectangle.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub struct RectDoubt {
    /// About its left edge.
    pub x: Doubt,
    /// About its top edge.
    pub y: Doubt,
    /// About its width.
    pub width: Doubt,
    /// About its height.
    pub height: Doubt,
}

impl RectDoubt {
    /// The same doubt about every number.
    pub fn all(doubt: &Doubt) -> Self {
        Self { x: doubt.clone(), y: doubt.clone(), width: doubt.clone(), height: doubt.clone() }
    }

    /// The doubt about the top left corner.
    pub fn origin(&self) -> Doubt {
        self.x.clone().and(&self.y)
    }

    /// The doubt about the size.
    pub fn size(&self) -> Doubt {
        self.width.clone().and(&self.height)
    }
}
