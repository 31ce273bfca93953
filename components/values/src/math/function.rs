//! What each math function takes and gives, with its edge cases.
//!
//! <https://drafts.csswg.org/css-values-4/#comp-func>
//! <https://drafts.csswg.org/css-values-4/#round-func>
//! <https://drafts.csswg.org/css-values-4/#trig-funcs>
//! <https://drafts.csswg.org/css-values-4/#exponent-funcs>

use std::f64::consts::{E, PI};
use std::ops::RangeInclusive;

use super::types::Type;
use crate::keyword::keywords;
use crate::matrix::sin_cos_degrees;
use crate::unit::Unit;

keywords! {
    pub(crate) enum Name {
        Calc = b"calc", WebkitCalc = b"-webkit-calc",
        Min = b"min", Max = b"max", Clamp = b"clamp",
        Round = b"round", Mod = b"mod", Rem = b"rem",
        Sin = b"sin", Cos = b"cos", Tan = b"tan",
        Asin = b"asin", Acos = b"acos", Atan = b"atan", Atan2 = b"atan2",
        Pow = b"pow", Sqrt = b"sqrt", Hypot = b"hypot", Log = b"log", Exp = b"exp",
        Abs = b"abs", Sign = b"sign", Progress = b"progress",
    }
}

keywords! {
    #[derive(Default)]
    pub(crate) enum Rounding {
        #[default]
        Nearest = b"nearest",
        Up = b"up",
        Down = b"down",
        ToZero = b"to-zero",
    }
}

keywords! {
    pub(super) enum Constant {
        E = b"e",
        Pi = b"pi",
        Infinity = b"infinity",
        NegativeInfinity = b"-infinity",
        NaN = b"NaN",
    }
}

impl Constant {
    pub(super) fn value(self) -> f64 {
        match self {
            Self::E => E,
            Self::Pi => PI,
            Self::Infinity => f64::INFINITY,
            Self::NegativeInfinity => f64::NEG_INFINITY,
            Self::NaN => f64::NAN,
        }
    }
}

impl Name {
    pub(super) fn arity(self) -> RangeInclusive<usize> {
        use Name::*;
        match self {
            Min | Max | Hypot => 1..=usize::MAX,
            Round | Log => 1..=2,
            Mod | Rem | Atan2 | Pow => 2..=2,
            Clamp | Progress => 3..=3,
            _ => 1..=1,
        }
    }

    /// The type of the result for arguments of one type, if the function takes that type.
    pub(super) fn result_type(self, arguments: Type) -> Option<Type> {
        use Name::*;
        let angle = Type::of(Unit::Deg);
        let takes_numbers = arguments == Type::NUMBER;
        match self {
            Calc | WebkitCalc | Min | Max | Clamp | Round | Mod | Rem | Hypot | Abs => {
                Some(arguments)
            }
            Sign | Progress => Some(Type::NUMBER),
            Atan2 => Some(angle),
            Sin | Cos | Tan => (takes_numbers || arguments == angle).then_some(Type::NUMBER),
            Asin | Acos | Atan => takes_numbers.then_some(angle),
            Pow | Sqrt | Log | Exp => takes_numbers.then_some(Type::NUMBER),
        }
    }
}

/// A math function with all that it needs besides its arguments' values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Function {
    pub(super) name: Name,
    pub(super) rounding: Rounding,
    /// Whether a trigonometric function is given degrees rather than a number of radians.
    pub(super) takes_angle: bool,
}

impl Function {
    pub(super) fn apply(self, arguments: &[f64]) -> f64 {
        use Name::*;
        // Browsers keep the exceptions of IEEE 754 for `pow()`: `pow(NaN, 0)` is 1.
        if self.name != Pow && arguments.iter().any(|argument| argument.is_nan()) {
            return f64::NAN;
        }
        let all = arguments.iter().copied();
        match (self.name, arguments) {
            (Min, _) => all.fold(f64::INFINITY, min),
            (Max, _) => all.fold(f64::NEG_INFINITY, max),
            (Hypot, _) => all.fold(0.0, f64::hypot),
            (Clamp, &[low, value, high]) => max(low, min(value, high)),
            (Round, &[value]) => self.rounding.apply(value, 1.0),
            (Round, &[value, step]) => self.rounding.apply(value, step.abs()),
            (Mod, &[value, step]) => modulus(value, step),
            (Rem, &[value, step]) => value % step,
            (Sin, &[angle]) => self.sin_cos(angle).0,
            (Cos, &[angle]) => self.sin_cos(angle).1,
            (Tan, &[angle]) => {
                let (sin, cos) = self.sin_cos(angle);
                sin / cos
            }
            (Asin, &[value]) => value.asin().to_degrees(),
            (Acos, &[value]) => value.acos().to_degrees(),
            (Atan, &[value]) => value.atan().to_degrees(),
            (Atan2, &[y, x]) => y.atan2(x).to_degrees(),
            (Pow, &[base, exponent]) => base.powf(exponent),
            (Sqrt, &[value]) => value.sqrt(),
            (Log, &[value]) => value.ln(),
            (Log, &[value, base]) => value.log(base),
            (Exp, &[value]) => value.exp(),
            (Abs, &[value]) => value.abs(),
            (Sign, &[value]) if value == 0.0 => value,
            (Sign, &[value]) => value.signum(),
            (Progress, &[value, start, end]) => ((value - start) / (end - start)).clamp(0.0, 1.0),
            _ => f64::NAN,
        }
    }

    fn sin_cos(self, angle: f64) -> (f64, f64) {
        let degrees = if self.takes_angle { angle } else { angle.to_degrees() };
        // Only a zero angle gives a negative zero, which decides the sign of `1 / sin(…)`.
        if degrees == 0.0 { (degrees, 1.0) } else { sin_cos_degrees(degrees) }
    }
}

/// Unlike `f64::min`, holds −0 to be less than 0.
fn min(a: f64, b: f64) -> f64 {
    std::cmp::min_by(a, b, f64::total_cmp)
}

fn max(a: f64, b: f64) -> f64 {
    std::cmp::max_by(a, b, f64::total_cmp)
}

/// The remainder with the sign of `step`.
fn modulus(value: f64, step: f64) -> f64 {
    let signs_differ = value.is_sign_negative() != step.is_sign_negative();
    match value % step {
        _ if step.is_infinite() && signs_differ => f64::NAN,
        0.0 => 0.0_f64.copysign(step),
        remainder if signs_differ => remainder + step,
        remainder => remainder,
    }
}

impl Rounding {
    /// Rounds to a multiple of `step`, which is not negative.
    fn apply(self, value: f64, step: f64) -> f64 {
        if value.is_infinite() && step.is_finite() && step != 0.0 {
            return value;
        }
        let remainder = value % step;
        if remainder == 0.0 || remainder.is_nan() {
            return value + remainder;
        }
        let inner = (value - remainder).copysign(value);
        let outer = inner + step.copysign(value);
        let (lower, upper) = if value < 0.0 { (outer, inner) } else { (inner, outer) };
        match self {
            Self::Nearest if value - lower < upper - value => lower,
            Self::Nearest | Self::Up => upper,
            Self::Down => lower,
            Self::ToZero => inner,
        }
    }
}
