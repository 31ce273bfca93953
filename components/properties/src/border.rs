//! [Borders](https://drafts.csswg.org/css-backgrounds-3/#borders), as far as they take room. Their
//! colours and corners are [decorations](crate::decoration).

use cssparser::Parser;
use swivel_style::{ComputedStyle, Definition, Longhand, Registry};
use swivel_values::specified::Length;

use crate::color::Color;
use crate::define::keyword;
use crate::sides::{Group, LOGICAL, PHYSICAL};
use crate::syntax::{Parse, Parsed, any_order, choose, fill};
use crate::value::{Keyword, ToCss, keywords, pixels};
use crate::writing::WritingModes;
use crate::{Property, Sides};

/// The width of `medium`, which is the initial one.
pub(crate) const MEDIUM: f64 = 3.0;

keywords! {
    /// A [`<line-style>`](https://drafts.csswg.org/css-backgrounds-3/#border-style).
    pub enum BorderStyle {
        None = "none",
        Hidden = "hidden",
        Solid = "solid",
        Dotted = "dotted",
        Dashed = "dashed",
        Double = "double",
        Groove = "groove",
        Ridge = "ridge",
        Inset = "inset",
        Outset = "outset",
    }
}

impl BorderStyle {
    /// Whether a border of this style has its width: it is neither `none` nor `hidden`.
    pub fn is_drawn(self) -> bool {
        !matches!(self, Self::None | Self::Hidden)
    }
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Borders {
    /// `border-*-width` in whole pixels, whatever the style. See [`widths`](Self::widths).
    pub width: Sides<Property<f64>>,
    /// `border-*-style`
    pub style: Sides<Property<BorderStyle>>,
}

impl Borders {
    /// Registers the family.
    pub fn register(registry: &mut Registry, writing: WritingModes) -> Self {
        let styles = Group {
            pattern: "border*-style",
            parse: BorderStyle::parse,
            initial: BorderStyle::default,
            has_unitless_quirk: false,
        };
        let styles = styles.register(registry, writing, keyword);
        let widths = Group {
            pattern: "border*-width",
            parse: line_width,
            initial: || MEDIUM,
            has_unitless_quirk: true,
        };
        let widths = widths.register(registry, writing, |name| {
            let is_side = |&(side, _): &(&str, _)| name.split('-').eq(["border", side, "width"]);
            let sides = PHYSICAL.into_iter().zip(<[_; 4]>::from(styles.properties));
            let Some((_, line)) = sides.into_iter().find(is_side) else {
                return define_width(name);
            };
            define_width(name).resolved_by(move |width, style| {
                pixels(if line.get(style).is_drawn() { width.unwrap_or(&MEDIUM) } else { &0.0 })
            })
        });
        for (name, sides) in shorthands() {
            let (widths, styles) = (pick(widths.longhands, &sides), pick(styles.longhands, &sides));
            let ids = widths.iter().map(|key| key.id()).chain(styles.iter().map(|key| key.id()));
            registry.add_shorthand(&name, &ids.collect::<Vec<_>>(), move |input, expansion| {
                let line = Line::parse(input, BorderStyle::parse)?;
                let width = line.width.unwrap_or(Length::px(MEDIUM));
                widths.iter().for_each(|&key| expansion.set(key, width.clone()));
                styles.iter().for_each(|&key| expansion.set(key, line.style.unwrap_or_default()));
                Ok(())
            });
        }
        Self { width: widths.properties, style: styles.properties }
    }

    /// The room that each border takes, in pixels.
    pub fn widths(self, style: &ComputedStyle) -> Sides<f64> {
        let (widths, lines) = (<[_; 4]>::from(self.width), <[_; 4]>::from(self.style));
        let width = |side: usize| {
            if lines[side].get(style).is_drawn() {
                widths[side]
                    .declared(style)
                    .copied()
                    .unwrap_or_else(|| snapped(&(MEDIUM * style.zoom())))
            } else {
                0.0
            }
        };
        std::array::from_fn(width).into()
    }
}

/// The shorthands that take a [`Line`], with the positions of their sides among a group's longhands.
pub(crate) fn shorthands() -> impl Iterator<Item = (String, std::ops::Range<usize>)> {
    let single = PHYSICAL.into_iter().chain(LOGICAL).zip(0..);
    let several = [("border", 0..4), ("border-block", 4..6), ("border-inline", 6..8)];
    (single.map(|(side, index)| (format!("border-{side}"), index..index + 1)))
        .chain(several.map(|(name, sides)| (name.to_owned(), sides)))
}

pub(crate) fn pick<S, C>(
    all: [Longhand<S, C>; 8],
    sides: &std::ops::Range<usize>,
) -> Vec<Longhand<S, C>> {
    all[sides.clone()].to_vec()
}

pub(crate) fn define_width(name: &str) -> Definition<Length, f64> {
    Definition::new(name, line_width)
        .computed_by(|width, context| snapped(&width.compute(context)))
        .specified_as(ToCss::to_css)
        .serialized_by(pixels)
        .animated()
        .clamped_by(snapped)
}

/// [Snaps a length as a border width](https://drafts.csswg.org/css-values-4/#snap-a-length-as-a-border-width).
fn snapped(width: &f64) -> f64 {
    if *width > 0.0 { (*width as f32).floor().max(1.0).into() } else { 0.0 }
}

fn line_width(input: &mut Parser) -> Parsed<Length> {
    input.try_parse(Length::parse_non_negative).or_else(|_| {
        choose(input, &[("thin", 1.0), ("medium", MEDIUM), ("thick", 5.0)]).map(Length::px)
    })
}

/// `<line-width> || <style> || <color>`
pub(crate) struct Line<Style> {
    pub(crate) width: Option<Length>,
    pub(crate) style: Option<Style>,
    pub(crate) color: Option<Color>,
}

impl<Style> Line<Style> {
    pub(crate) fn parse(input: &mut Parser, style: Parse<Style>) -> Parsed<Self> {
        let mut line = Self { width: None, style: None, color: None };
        any_order(input, |input| {
            fill(&mut line.width, input, line_width)
                || fill(&mut line.style, input, style)
                || fill(&mut line.color, input, Color::parse)
        })?;
        Ok(line)
    }
}
