//! A length that may still depend on a box.

use std::sync::Arc;

use crate::animation::lerp;
use crate::math::{MAX_TERMS, Math, Node, Range};
use crate::serialize::{Css, ToCss, display_as_css, finite};
use crate::unit::{HUNDRED, Unit};

/// No parsed calculation is larger: each term brings at most a sum, a product and an inverse.
const MAX_NODES: usize = 4 * MAX_TERMS;

/// A computed `<length-percentage>`: px, a percentage, or a calculation with both.
///
/// <https://drafts.csswg.org/css-values-4/#combine-mixed>
#[derive(Clone, Debug, PartialEq)]
pub struct LengthPercentage(Form);

#[derive(Clone, Debug, PartialEq)]
enum Form {
    Linear(Linear),
    Math(Arc<Math>),
    /// A sample between two calculations. The tree is only built when it is asked for, so that
    /// sampling does not allocate.
    Between(Arc<[Node; 2]>, f32),
}

/// `px + percent%`. A percentage of 0 is still a percentage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Linear {
    px: f32,
    percent: f32,
    has_percentage: bool,
}

impl Linear {
    #[inline]
    fn new(px: f64, percent: f64, has_percentage: bool) -> Self {
        Self { px: finite(px) as f32, percent: finite(percent) as f32, has_percentage }
    }

    #[inline]
    fn resolve(self, basis: f64) -> f64 {
        let px = f64::from(self.px);
        if self.has_percentage { px + f64::from(self.percent) * basis / HUNDRED } else { px }
    }

    /// Reads a sum of nothing but px and a percentage.
    fn from_node(node: &Node) -> Option<Self> {
        let (mut px, mut percent) = (0.0, None);
        for term in node.terms() {
            match term.as_value()? {
                (value, Unit::Percent) => percent = Some(value),
                (value, _) => px = value,
            }
        }
        Some(Self::new(px, percent.unwrap_or(0.0), percent.is_some()))
    }

    fn to_node(self) -> Node {
        let px = Node::value(self.px.into(), Unit::Px);
        let percent = Node::value(self.percent.into(), Unit::Percent);
        match (self.has_percentage, self.px) {
            (false, _) => px,
            (true, 0.0) => percent,
            (true, _) => Node::sum(vec![percent, px]),
        }
    }
}

impl LengthPercentage {
    /// `0px`
    pub const ZERO: Self =
        Self(Form::Linear(Linear { px: 0.0, percent: 0.0, has_percentage: false }));
    pub(crate) const HALF: Self =
        Self(Form::Linear(Linear { px: 0.0, percent: 50.0, has_percentage: true }));

    /// A length in px.
    #[inline]
    pub fn px(px: f64) -> Self {
        Self(Form::Linear(Linear::new(px, 0.0, false)))
    }

    /// A percentage: `percent(50.0)` is `50%`.
    #[inline]
    pub fn percent(percent: f64) -> Self {
        Self(Form::Linear(Linear::new(0.0, percent, true)))
    }

    /// `calc(percent% + px)`, without a percentage of zero.
    pub(crate) fn sum(px: f64, percent: f64) -> Self {
        Self(Form::Linear(Linear::new(px, percent, percent != 0.0)))
    }

    /// Takes a calculation whose lengths are in px.
    pub(crate) fn from_math(root: Node, range: Range) -> Self {
        // A sum that could leave its range must be clamped after its percentage is resolved.
        let stays_in_range = |sum: &Linear| range == Range::All || sum.px.min(sum.percent) >= 0.0;
        match (Linear::from_node(&root).filter(stays_in_range), root.as_value()) {
            (Some(linear), _) => Self(Form::Linear(linear)),
            (None, Some((percent, Unit::Percent))) => Self::percent(range.clamp(percent)),
            (None, _) => Self(Form::Math(Arc::new(Math { root, range }))),
        }
    }

    /// The length in px when `100%` is `basis`.
    #[inline]
    pub fn resolve(&self, basis: f64) -> f64 {
        match &self.0 {
            Form::Linear(linear) => linear.resolve(basis),
            Form::Math(math) => math.range.clamp(evaluate(&math.root, basis)),
            Form::Between(ends, progress) => {
                let [from, to] = ends.each_ref().map(|end| finite(evaluate(end, basis)));
                lerp(from, to, f64::from(*progress))
            }
        }
    }

    /// Whether the value has a percentage in it, even one of 0.
    pub fn has_percentage(&self) -> bool {
        !matches!(self.0, Form::Linear(Linear { has_percentage: false, .. }))
    }

    /// The value, kept from resolving to less than 0.
    #[must_use]
    pub fn non_negative(&self) -> Self {
        match self.0 {
            Form::Linear(Linear { px, percent, .. }) if px.min(percent) >= 0.0 => self.clone(),
            Form::Linear(Linear { has_percentage: false, .. }) => Self::ZERO,
            Form::Linear(Linear { px: 0.0, .. }) => Self::percent(0.0),
            _ => Self::from_math(self.operand(), Range::NonNegative),
        }
    }

    /// Whether it is `0px` or `0%`.
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.0, Form::Linear(Linear { px: 0.0, percent: 0.0, .. }))
    }

    /// Whether the length grows in proportion with its basis, as `min()` and its kin do not.
    pub(crate) fn is_linear(&self) -> bool {
        matches!(self.0, Form::Linear(_))
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Form::Linear(a), Form::Linear(b)) => Self(Form::Linear(Linear::new(
                f64::from(a.px) + f64::from(b.px),
                f64::from(a.percent) + f64::from(b.percent),
                a.has_percentage || b.has_percentage,
            ))),
            _ => Self::from_math(Node::sum(vec![self.operand(), other.operand()]), Range::All),
        }
    }

    fn to_node(&self) -> Node {
        match &self.0 {
            Form::Linear(linear) => linear.to_node(),
            Form::Math(math) => math.root.clone(),
            Form::Between(ends, progress) => {
                let progress = f64::from(*progress);
                Node::sum(vec![ends[0].scaled(1.0 - progress), ends[1].scaled(progress)])
            }
        }
    }

    /// The calculation to build on. One that animation has grown beyond any that can be parsed
    /// gives way to the straight line that agrees with it for boxes of 0 and 100px.
    fn operand(&self) -> Node {
        let node = self.to_node();
        if node.node_count() <= MAX_NODES {
            return node;
        }
        let px = self.resolve(0.0);
        Linear::new(px, self.resolve(HUNDRED) - px, true).to_node()
    }
}

fn evaluate(node: &Node, basis: f64) -> f64 {
    node.evaluate(&|value, unit| {
        if unit == Unit::Percent { value * basis / HUNDRED } else { value }
    })
}

impl Default for LengthPercentage {
    fn default() -> Self {
        Self::ZERO
    }
}

impl ToCss for LengthPercentage {
    fn to_css(&self, css: &mut Css) {
        match self.0 {
            Form::Linear(Linear { px, has_percentage: false, .. }) => css.dimension(px, Unit::Px),
            Form::Linear(Linear { px: 0.0, percent, .. }) => css.dimension(percent, Unit::Percent),
            _ => css.value(&self.to_node()),
        };
    }
}

display_as_css!(LengthPercentage);

/// An interpolation between two lengths, prepared for sampling.
#[derive(Clone, Debug)]
pub(crate) enum LengthInterpolation {
    Linear(Linear, Linear),
    Math(Arc<[Node; 2]>),
}

impl LengthInterpolation {
    pub(crate) fn new(from: &LengthPercentage, to: &LengthPercentage) -> Self {
        match (&from.0, &to.0) {
            (Form::Linear(from), Form::Linear(to)) => Self::Linear(*from, *to),
            _ => Self::Math(Arc::new([from.operand(), to.operand()])),
        }
    }

    #[inline]
    pub(crate) fn sample(&self, progress: f64) -> LengthPercentage {
        LengthPercentage(match self {
            Self::Linear(from, to) => Form::Linear(Linear::new(
                lerp(from.px.into(), to.px.into(), progress),
                lerp(from.percent.into(), to.percent.into(), progress),
                from.has_percentage || to.has_percentage,
            )),
            Self::Math(ends) => Form::Between(ends.clone(), progress as f32),
        })
    }

    /// The sample in px when `100%` is `basis`.
    #[inline]
    pub(crate) fn resolve(&self, progress: f64, basis: f64) -> f64 {
        match self {
            Self::Linear(from, to) => lerp(from.resolve(basis), to.resolve(basis), progress),
            Self::Math(_) => self.sample(progress).resolve(basis),
        }
    }
}
