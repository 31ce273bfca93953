//! Comparing pictures under `<meta name=fuzzy>`.
//!
//! <https://web-platform-tests.org/writing-tests/reftests.html#fuzzy-matching>

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use anyhow::{Context, Error, Result, bail};

use super::Picture;

/// How far two pictures of one size are apart.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Difference {
    /// The largest difference in one colour channel.
    max_difference: u32,
    pub(super) total_pixels: u32,
}

impl Difference {
    pub(super) fn between(a: &Picture, b: &Picture) -> Self {
        let mut difference = Self::default();
        for_each_difference(a, b, |_, most| {
            difference.max_difference = difference.max_difference.max(most.into());
            difference.total_pixels += 1;
        });
        difference
    }
}

/// Visits each pixel that differs, with its index and its largest difference in one channel.
pub(super) fn for_each_difference(a: &Picture, b: &Picture, mut visit: impl FnMut(usize, u8)) {
    // Runs of pixels compare quickly even in a debug build, and most are equal.
    const RUN: usize = 64;
    let (a, b) = (a.data().as_chunks::<4>().0, b.data().as_chunks::<4>().0);
    let runs = a.chunks(RUN).zip(b.chunks(RUN)).enumerate();
    for (run, (a, b)) in runs.filter(|(_, (a, b))| a.as_flattened() != b.as_flattened()) {
        for (index, (a, b)) in a.iter().zip(b).enumerate().filter(|(_, (a, b))| a != b) {
            visit(
                run * RUN + index,
                a.iter().zip(b).fold(0, |most, (a, b)| a.abs_diff(*b).max(most)),
            );
        }
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (pixels, most) = (self.total_pixels, self.max_difference);
        write!(out, "{pixels} pixels differ, by up to {most}")
    }
}

/// The differences that still count as a match.
#[derive(Debug, PartialEq)]
pub(super) struct Fuzzy {
    max_difference: RangeInclusive<u32>,
    total_pixels: RangeInclusive<u32>,
}

impl Fuzzy {
    pub(super) const EXACT: Self = Self { max_difference: 0..=0, total_pixels: 0..=0 };

    /// Equal pictures match only if a range starts at 0.
    pub(super) fn allows(&self, difference: Difference) -> bool {
        let by_channel = self.max_difference.contains(&difference.max_difference);
        let by_count = self.total_pixels.contains(&difference.total_pixels);
        match difference.total_pixels {
            0 => by_channel || by_count,
            _ => by_channel && by_count,
        }
    }
}

impl FromStr for Fuzzy {
    type Err = Error;

    /// Reads `maxDifference=0-2;totalPixels=30`, in which the names are optional.
    fn from_str(text: &str) -> Result<Self> {
        let (first, second) = text.split_once(';').context("expected two ranges")?;
        let (first, second) = (named_range(first)?, named_range(second)?);
        let (max_difference, total_pixels) = match (first.0, second.0) {
            ("maxDifference" | "", "totalPixels" | "") => (first.1, second.1),
            ("totalPixels" | "", "maxDifference" | "") => (second.1, first.1),
            _ => bail!("expected maxDifference and totalPixels"),
        };
        Ok(Self { max_difference, total_pixels })
    }
}

fn named_range(text: &str) -> Result<(&str, RangeInclusive<u32>)> {
    let (name, range) = text.split_once('=').unwrap_or(("", text));
    let (low, high) = range.split_once('-').unwrap_or((range, range));
    Ok((name.trim(), low.trim().parse()?..=high.trim().parse()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_ranges() {
        let expected = Fuzzy { max_difference: 3..=3, total_pixels: 10..=20 };
        for text in [
            "3;10-20",
            "maxDifference=3-3; totalPixels=10-20",
            "totalPixels = 10 - 20;maxDifference=3",
        ] {
            assert_eq!(text.parse::<Fuzzy>().unwrap(), expected, "{text}");
        }
        for text in ["3", "a;b", "most=3;10", "totalPixels=1;totalPixels=2"] {
            assert!(text.parse::<Fuzzy>().is_err(), "{text}");
        }
    }

    #[test]
    fn both_figures_must_lie_in_their_ranges() {
        let a = Picture::new(4, 4).unwrap();
        let mut b = a.clone();
        (b.data_mut()[1], b.data_mut()[2], b.data_mut()[40]) = (5, 2, 1);
        let allows =
            |text: &str, b| text.parse::<Fuzzy>().unwrap().allows(Difference::between(&a, b));
        assert!(allows("5;2", &b));
        assert!(!allows("0-4;0-9", &b));
        assert!(!allows("0-9;0-1", &b));
        assert!(allows("0-9;1-9", &a));
        assert!(!allows("1-9;1-9", &a));
    }
}
