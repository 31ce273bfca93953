//! Points and spans of time, and the clock values that spell them.

use std::ops::{Add, Sub};

const MICROS_PER_SECOND: f64 = 1e6;
const MINUTE: f64 = 60.0;
const HOUR: f64 = 60.0 * MINUTE;

/// Whole microseconds, so that a loop repeats exactly however long it has run.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(crate) struct Time(i64);

impl Time {
    pub(crate) const EARLIEST: Self = Self(i64::MIN);
    pub(crate) const ZERO: Self = Self(0);
    pub(crate) const TICK: Self = Self(1);
    /// Later than any other time. Sums that overflow become this too.
    pub(crate) const INDEFINITE: Self = Self(i64::MAX);

    /// The nearest finite time; zero for NaN.
    pub(crate) fn from_seconds(seconds: f64) -> Self {
        Self((seconds * MICROS_PER_SECOND).round() as i64).min(Self(i64::MAX - 1))
    }

    pub(crate) fn seconds(self) -> f64 {
        self.0 as f64 / MICROS_PER_SECOND
    }

    pub(crate) fn is_finite(self) -> bool {
        self != Self::INDEFINITE
    }

    pub(crate) fn abs(self) -> Self {
        Self(self.0.saturating_abs())
    }

    /// This span `count` times over.
    pub(crate) fn times(self, count: i64) -> Self {
        Self(self.0.saturating_mul(count))
    }

    /// This span times a positive `factor`, which may be infinite.
    pub(crate) fn scaled(self, factor: f64) -> Self {
        if self.is_finite() { Self((self.0 as f64 * factor).round() as i64) } else { self }
    }

    /// How many whole `span`s, which must be positive, fit in this one, and what is left.
    pub(crate) fn divided_by(self, span: Self) -> (i64, Self) {
        (self.0 / span.0, Self(self.0 % span.0))
    }

    /// A clock value: `1:02:03.5`, `02:03`, `1.5h`, `2min`, `3s`, `40ms` or `5`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let text = text.trim_ascii();
        let seconds = if text.contains(':') { clock(text) } else { time_count(text) };
        seconds.map(Self::from_seconds)
    }

    /// A clock value with an optional sign.
    pub(crate) fn parse_offset(text: &str) -> Option<Self> {
        let text = text.trim_ascii();
        match text.strip_prefix('-') {
            Some(magnitude) => Some(Self::ZERO - Self::parse(magnitude)?),
            None => Self::parse(text.strip_prefix('+').unwrap_or(text)),
        }
    }
}

impl Add for Time {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.is_finite() && other.is_finite() {
            Self(self.0.saturating_add(other.0))
        } else {
            Self::INDEFINITE
        }
    }
}

impl Sub for Time {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        if self.is_finite() { Self(self.0.saturating_sub(other.0)) } else { self }
    }
}

fn clock(text: &str) -> Option<f64> {
    let (rest, seconds) = text.rsplit_once(':')?;
    let (hours, minutes) = rest.split_once(':').unwrap_or(("0", rest));
    if rest.contains('.') {
        return None;
    }
    Some(decimal(hours)? * HOUR + sixtieths(minutes)? * MINUTE + sixtieths(seconds)?)
}

/// Minutes or seconds of a clock. Browsers take exactly two characters before the fraction.
fn sixtieths(text: &str) -> Option<f64> {
    let whole = text.split('.').next()?;
    decimal(text).filter(|&value| whole.len() == 2 && value < MINUTE)
}

fn time_count(text: &str) -> Option<f64> {
    const METRICS: [(&str, f64); 5] =
        [("h", HOUR), ("min", MINUTE), ("ms", 1e-3), ("s", 1.0), ("", 1.0)];
    METRICS.iter().find_map(|&(metric, unit)| Some(decimal(text.strip_suffix(metric)?)? * unit))
}

/// Digits with an optional fraction: no sign and no exponent.
fn decimal(text: &str) -> Option<f64> {
    let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    text.parse().ok().filter(|_| is_plain)
}
