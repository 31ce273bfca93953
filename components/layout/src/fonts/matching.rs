//! Chooses among the faces of one family.
//!
//! <https://drafts.csswg.org/css-fonts-4/#font-style-matching>

pub(super) const NORMAL_WEIGHT: f32 = 400.0;
const MEDIUM_WEIGHT: f32 = 500.0;
pub(super) const NORMAL_WIDTH: f32 = 100.0;

/// The styles that a face covers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct FaceStyle {
    /// The lightest and the boldest.
    pub(super) weight: [f32; 2],
    /// The narrowest and the widest, in percent.
    pub(super) width: [f32; 2],
    /// Whether it is italic or oblique.
    pub(super) is_slanted: bool,
}

/// The style that an element asks for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct WantedStyle {
    pub(super) weight: f32,
    pub(super) width: f32,
    pub(super) is_slanted: bool,
}

impl WantedStyle {
    pub(super) const NORMAL: Self =
        Self { weight: NORMAL_WEIGHT, width: NORMAL_WIDTH, is_slanted: false };

    /// How badly a face fits. Width counts first, then slant, then weight.
    pub(super) fn mismatch(self, face: &FaceStyle) -> impl Ord + Copy + use<> {
        let (width, weight) = (nearest(self.width, face.width), nearest(self.weight, face.weight));
        let is_wrong_way =
            if self.width <= NORMAL_WIDTH { width > self.width } else { width < self.width };
        let weight_rank = match self.weight {
            ..NORMAL_WEIGHT => u8::from(weight > self.weight),
            // Up to medium, then down, and only then further up.
            NORMAL_WEIGHT..=MEDIUM_WEIGHT if weight > MEDIUM_WEIGHT => 2,
            _ => u8::from(weight < self.weight),
        };
        // The bits of non-negative floats have the floats' order.
        let distance = |a: f32, b: f32| (a - b).abs().to_bits();
        (
            (is_wrong_way, distance(width, self.width)),
            face.is_slanted != self.is_slanted,
            (weight_rank, distance(weight, self.weight)),
        )
    }
}

/// The value in `range` that is nearest to `wanted`.
pub(super) fn nearest(wanted: f32, [low, high]: [f32; 2]) -> f32 {
    wanted.max(low).min(high)
}

#[cfg(test)]
mod tests {
    use super::{FaceStyle, WantedStyle};

    fn chosen(weight: f32, available: &[f32]) -> Option<f32> {
        let face = |weight| FaceStyle { weight: [weight; 2], width: [100.0; 2], is_slanted: false };
        let wanted = WantedStyle { weight, ..WantedStyle::NORMAL };
        available.iter().copied().min_by_key(|&weight| wanted.mismatch(&face(weight)))
    }

    #[test]
    fn weights_are_searched_in_the_specified_order() {
        assert_eq!(chosen(400.0, &[300.0, 500.0]), Some(500.0));
        assert_eq!(chosen(500.0, &[100.0, 600.0]), Some(100.0));
        assert_eq!(chosen(300.0, &[100.0, 400.0]), Some(100.0));
        assert_eq!(chosen(550.0, &[500.0, 900.0]), Some(900.0));
        assert_eq!(chosen(900.0, &[400.0, 700.0]), Some(700.0));
    }
}
