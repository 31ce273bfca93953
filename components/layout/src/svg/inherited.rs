//! The inherited values that SVG geometry depends on. They are part of the key under which the
//! copies that `use` elements make are measured.

use std::hash::{BuildHasher, Hash, Hasher};

use kurbo::{Cap, Join};
use rustc_hash::FxBuildHasher;
use swivel_properties::font::{FontStyle, Fonts};
use swivel_properties::svg::{LineCap, LineJoin};
use swivel_style::{ComputedStyle, ElementId};
use swivel_values::computed::LengthPercentage;

/// A number that can be part of a key.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) struct Bits(u64);

impl Bits {
    pub(super) const fn new(number: f64) -> Self {
        Self(number.to_bits())
    }

    pub(super) fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// `stroke-width`, as pixels and a fraction of the viewport's diagonal.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) struct StrokeWidth([Bits; 2]);

/// A font's family, weight and slant. Two are equal whichever elements have them.
#[derive(Clone, Copy, Debug, Eq)]
pub(super) struct Typeface {
    hash: u64,
    /// An element with that font.
    pub(super) owner: ElementId,
}

impl Typeface {
    pub(super) fn new(owner: ElementId, style: &ComputedStyle, keys: Fonts) -> Self {
        let (weight, is_upright) =
            (keys.weight.get(style), keys.style.get(style) == FontStyle::Normal);
        Self {
            hash: FxBuildHasher.hash_one((style.font().family(), Bits::new(weight), is_upright)),
            owner,
        }
    }
}

impl PartialEq for Typeface {
    fn eq(&self, other: &Self) -> bool {
        self.hash == other.hash
    }
}

impl Hash for Typeface {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.hash.hash(state);
    }
}

/// One element's values. `None` is the initial value.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) struct Inherited {
    pub(super) font_size: Bits,
    pub(super) typeface: Typeface,
    pub(super) is_visible: bool,
    pub(super) has_fill: Option<bool>,
    pub(super) is_even_odd: Option<bool>,
    pub(super) has_stroke: Option<bool>,
    pub(super) stroke_width: Option<StrokeWidth>,
    pub(super) cap: Option<LineCap>,
    pub(super) join: Option<LineJoin>,
    pub(super) miter_limit: Option<Bits>,
    pub(super) anchor: Option<Bits>,
}

impl Inherited {
    /// These values under another parent, as in a `use`. Those that equal the real parent's are
    /// taken to be inherited.
    pub(super) fn reparented(self, real_parent: Self, new_parent: Self) -> Self {
        macro_rules! inherit {
            ($($field:ident),*) => {
                Self { $($field: if self.$field == real_parent.$field { new_parent.$field } else { self.$field }),* }
            };
        }
        inherit!(
            font_size,
            typeface,
            is_visible,
            has_fill,
            is_even_odd,
            has_stroke,
            stroke_width,
            cap,
            join,
            miter_limit,
            anchor
        )
    }

    pub(super) fn font_size(self) -> f64 {
        self.font_size.get()
    }

    /// The share of a text's width that lies before its position.
    pub(super) fn anchor(self) -> f64 {
        self.anchor.map_or(0.0, Bits::get)
    }

    /// Whether a point with this winding number is filled.
    pub(super) fn fills(self, winding: i32) -> bool {
        self.has_fill != Some(false)
            && if self.is_even_odd == Some(true) { winding % 2 != 0 } else { winding != 0 }
    }

    /// The stroke, if one is painted. A percentage width refers to `diagonal`.
    pub(super) fn stroke(self, diagonal: f64) -> Option<kurbo::Stroke> {
        const INITIAL_MITER_LIMIT: f64 = 4.0;
        let width = self
            .stroke_width
            .map_or(1.0, |StrokeWidth([px, fraction])| px.get() + fraction.get() * diagonal);
        let cap = match self.cap {
            Some(LineCap::Square) => Cap::Square,
            Some(LineCap::Round) => Cap::Round,
            _ => Cap::Butt,
        };
        let join = match self.join {
            Some(LineJoin::Bevel) => Join::Bevel,
            Some(LineJoin::Round) => Join::Round,
            _ => Join::Miter,
        };
        let miter_limit = self.miter_limit.map_or(INITIAL_MITER_LIMIT, Bits::get);
        let stroke = kurbo::Stroke::new(super::path::bounded(width))
            .with_caps(cap)
            .with_join(join)
            .with_miter_limit(miter_limit);
        (self.has_stroke == Some(true) && width > 0.0).then_some(stroke)
    }
}

impl StrokeWidth {
    pub(super) fn new(width: &LengthPercentage) -> Self {
        let px = width.resolve(0.0);
        Self([px, width.resolve(1.0) - px].map(Bits::new))
    }
}
