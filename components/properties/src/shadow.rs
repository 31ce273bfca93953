//! [`box-shadow`](https://drafts.csswg.org/css-backgrounds-3/#box-shadow) and
//! [`text-shadow`](https://drafts.csswg.org/css-text-decor-4/#text-shadow-property).

use std::ops::Deref;

use cssparser::Parser;
use swivel_style::{Damage, Definition, Registry};
use swivel_values::specified::Length;
use swivel_values::{Animate, Context};

use crate::color::{Color, Colors};
use crate::define::{AddTo, webkit_aliases};
use crate::syntax::{Parsed, any_order, choose, comma_separated, eat, fail, fill};
use crate::value::{Compute, ToCss, pixels, words};
use crate::{List, Property};

/// A shadow. Its lengths are in pixels.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shadow<L = f64> {
    /// Its colour.
    pub color: Color,
    /// How far it lies to the right, and down.
    pub offset: [L; 2],
    /// The blur radius, which is twice the standard deviation.
    pub blur: L,
    /// How far it is grown. Text shadows are not.
    pub spread: L,
    /// Whether it falls inside the box.
    pub is_inset: bool,
}

/// Shadows from the front to the back, which deref to a slice.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ShadowList(List<Shadow>);

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Shadows {
    /// `box-shadow`
    pub box_shadow: Property<ShadowList>,
    /// `text-shadow`
    pub text_shadow: Property<ShadowList>,
}

impl Shadows {
    /// Registers the family.
    pub fn register(registry: &mut Registry, colors: Colors) -> Self {
        let keys = Self {
            box_shadow: define("box-shadow", true, colors).add(registry).property,
            text_shadow: define("text-shadow", false, colors).inherited().add(registry).property,
        };
        webkit_aliases(registry, &["box-shadow"]);
        keys
    }
}

fn define(
    name: &str,
    is_box: bool,
    colors: Colors,
) -> Definition<List<Shadow<Length>>, ShadowList> {
    let parse = move |input: &mut Parser| match eat(input, "none") {
        true => Ok(List::default()),
        false => comma_separated(input, |input| Shadow::parse(input, is_box)).map(List::from),
    };
    let write = move |shadows: &[Shadow], color: &dyn Fn(&Color) -> String| {
        let texts: Vec<_> =
            shadows.iter().map(|shadow| shadow.text(color(&shadow.color), is_box)).collect();
        if texts.is_empty() { "none".to_owned() } else { texts.join(", ") }
    };
    Definition::new(name, parse)
        .computed_by(|shadows, context| ShadowList(shadows.compute(context)))
        .serialized_by(move |shadows| write(shadows, &Color::to_css))
        .resolved_by(move |shadows, style| {
            write(shadows.map_or(&[], Deref::deref), &|color| colors.text(color, style))
        })
        .animated()
        .clamped_by(|shadows| ShadowList(shadows.0.map(Shadow::clamped)))
        .damage(Damage::PAINT)
}

impl Shadow<Length> {
    /// `<color>? && <length>{2,4} && inset?`. Only that of a box has a spread, or can be inset.
    pub(crate) fn parse(input: &mut Parser, is_box: bool) -> Parsed<Self> {
        let lengths = |input: &mut Parser| {
            let offset = [Length::parse(input)?, Length::parse(input)?];
            let blur = input.try_parse(Length::parse_non_negative).ok();
            let spread = (is_box && blur.is_some()).then(|| input.try_parse(Length::parse).ok());
            Ok((offset, [blur, spread.flatten()].map(|length| length.unwrap_or(Length::px(0.0)))))
        };
        let (mut geometry, mut color, mut inset) = (None, None, None);
        any_order(input, |input| {
            fill(&mut geometry, input, lengths)
                || is_box && fill(&mut inset, input, |input| choose(input, &[("inset", ())]))
                || fill(&mut color, input, Color::parse)
        })?;
        let Some((offset, [blur, spread])) = geometry else { return fail(input) };
        Ok(Self {
            color: color.unwrap_or(Color::CURRENT),
            offset,
            blur,
            spread,
            is_inset: inset.is_some(),
        })
    }
}

impl Compute for Shadow<Length> {
    type Computed = Shadow;

    fn compute(&self, context: &Context) -> Shadow {
        Shadow {
            color: self.color.clone(),
            offset: self.offset.compute(context),
            blur: self.blur.compute(context),
            spread: self.spread.compute(context),
            is_inset: self.is_inset,
        }
    }
}

impl Shadow {
    pub(crate) fn text(&self, color: String, is_box: bool) -> String {
        let lengths = [self.offset[0], self.offset[1], self.blur, self.spread];
        let lengths = lengths[..if is_box { 4 } else { 3 }].iter().map(pixels);
        words([color].into_iter().chain(lengths).chain(self.is_inset.then(|| "inset".to_owned())))
    }

    pub(crate) fn clamped(&self) -> Self {
        Self { color: self.color.clamped(), blur: self.blur.max(0.0), ..*self }
    }

    /// What stands in for this shadow in a shorter list.
    pub(crate) fn blank(&self) -> Self {
        Self { color: Color::TRANSPARENT, offset: [0.0; 2], blur: 0.0, spread: 0.0, ..*self }
    }

    fn combine(
        &self,
        other: &Self,
        color: Color,
        length: impl Fn(f64, f64) -> f64,
    ) -> Option<Self> {
        (self.is_inset == other.is_inset).then(|| Self {
            color,
            offset: [0, 1].map(|axis| length(self.offset[axis], other.offset[axis])),
            blur: length(self.blur, other.blur),
            spread: length(self.spread, other.spread),
            is_inset: self.is_inset,
        })
    }
}

impl Animate for Shadow {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        let color = self.color.interpolate(&to.color, progress)?;
        self.combine(to, color, |from, to| from + (to - from) * progress)
    }

    fn add(&self, value: &Self) -> Option<Self> {
        self.combine(value, self.color.add(&value.color)?, |below, value| below + value)
    }
}

impl ShadowList {
    /// Pairs the shadows, and [pads](https://drafts.csswg.org/web-animations-1/#animating-shadow-lists)
    /// the shorter list.
    fn combine(
        &self,
        other: &Self,
        combine: impl Fn(&Shadow, &Shadow) -> Option<Shadow>,
    ) -> Option<Self> {
        let pair = |index| match (self.get(index), other.get(index)) {
            (Some(first), Some(second)) => combine(first, second),
            (Some(first), None) => combine(first, &first.blank()),
            (None, second) => combine(&second?.blank(), second?),
        };
        (0..self.len().max(other.len())).map(pair).collect::<Option<_>>().map(Self)
    }
}

impl Animate for ShadowList {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        self.combine(to, |from, to| from.interpolate(to, progress))
    }

    fn add(&self, value: &Self) -> Option<Self> {
        Some(Self(self.iter().chain(value.iter()).cloned().collect()))
    }

    fn accumulate(&self, value: &Self) -> Option<Self> {
        self.combine(value, Shadow::add)
    }
}

impl Deref for ShadowList {
    type Target = [Shadow];

    fn deref(&self) -> &[Shadow] {
        &self.0
    }
}
