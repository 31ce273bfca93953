//! The key to a property.

use std::fmt;

use swivel_style::{ComputedStyle, Font, Longhand, LonghandId, PropertyValue};

/// The key to a registered longhand whose computed value is a `T`.
pub struct Property<T> {
    pub(crate) longhand: Longhand<(), T>,
    pub(crate) initial: fn() -> T,
}

impl<T: PropertyValue + Clone> Property<T> {
    /// The computed value. Large values are shared, so this copies little.
    #[inline]
    pub fn get(self, style: &ComputedStyle) -> T {
        self.or_initial(self.declared(style))
    }

    /// The computed value, unless the element neither sets nor inherits one.
    #[inline]
    pub fn declared(self, style: &ComputedStyle) -> Option<&T> {
        style.get(self.longhand)
    }

    /// The computed value of a [font property](crate::font::Fonts), where only the font is at hand.
    /// Any other property has its initial value there.
    pub fn of_font(self, font: &Font) -> T {
        self.or_initial(font.get(self.longhand))
    }

    /// The longhand's id in its registry.
    pub fn id(self) -> LonghandId {
        self.longhand.id()
    }

    #[inline]
    pub(crate) fn or_initial(self, value: Option<&T>) -> T {
        value.map_or_else(self.initial, T::clone)
    }
}

impl<T> Clone for Property<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Property<T> {}

impl<T> fmt::Debug for Property<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.longhand.fmt(f)
    }
}
