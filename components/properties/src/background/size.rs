//! [`background-size`](https://drafts.csswg.org/css-backgrounds-3/#background-size)

use cssparser::Parser;
use swivel_values::computed::LengthPercentage;
use swivel_values::{Animate, Context};

use crate::syntax::{Parsed, choose, unless};
use crate::value::{Compute, SpecifiedLength, ToCss, join};

/// A value of `background-size`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum BackgroundSize<L = LengthPercentage> {
    /// A width and a height, where `None` is `auto`.
    Explicit([Option<L>; 2]),
    /// `cover`
    Cover,
    /// `contain`
    Contain,
}

impl<L> BackgroundSize<L> {
    pub(crate) const AUTO: Self = Self::Explicit([None, None]);

    pub(crate) fn map<M>(&self, convert: impl Fn(&L) -> M) -> BackgroundSize<M> {
        match self {
            Self::Explicit(sides) => {
                BackgroundSize::Explicit(sides.each_ref().map(|side| side.as_ref().map(&convert)))
            }
            Self::Cover => BackgroundSize::Cover,
            Self::Contain => BackgroundSize::Contain,
        }
    }
}

impl BackgroundSize<SpecifiedLength> {
    pub(crate) fn parse(input: &mut Parser) -> Parsed<Self> {
        let side = |input: &mut Parser| unless("auto", input, SpecifiedLength::parse_non_negative);
        choose(input, &[("cover", Self::Cover), ("contain", Self::Contain)])
            .or_else(|_| Ok(Self::Explicit([side(input)?, input.try_parse(side).unwrap_or(None)])))
    }
}

impl Compute for BackgroundSize<SpecifiedLength> {
    type Computed = BackgroundSize;

    fn compute(&self, context: &Context) -> BackgroundSize {
        self.map(|length| length.compute(context))
    }
}

impl<L: ToCss> ToCss for BackgroundSize<L> {
    fn to_css(&self) -> String {
        match self {
            Self::Explicit([None, None]) => "auto".to_owned(),
            Self::Explicit(sides) => join(sides, " "),
            Self::Cover => "cover".to_owned(),
            Self::Contain => "contain".to_owned(),
        }
    }
}

impl Animate for BackgroundSize {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        let (Self::Explicit(from), Self::Explicit(to)) = (self, to) else {
            return (self == to).then(|| self.clone());
        };
        let side = |axis: usize| match (&from[axis], &to[axis]) {
            (None, None) => Some(None),
            (from, to) => from.interpolate(to, progress),
        };
        Some(Self::Explicit([side(0)?, side(1)?]))
    }
}
