//! Properties with a value for each side of a box: margins, paddings, insets and borders.

use cssparser::{Parser, Token};
use swivel_style::{
    ComputedStyle, Definition, Expansion, Longhand, LonghandId, PropertyValue, Registry,
};
use swivel_values::Context;
use swivel_values::specified::Length;
use taffy::{Direction, Rect};

use super::extent::{self, Extent, Specified};
use crate::syntax::{Parse, Parsed, choose, fail, fill};

/// The slots that one side sets. Left and right have a slot for each direction, so a logical
/// and a physical declaration cascade against each other without knowing the direction.
type Side = &'static [usize];

const SLOT_NAMES: [&str; 6] = ["top", "right", "bottom", "left", "right", "left"];
const TOP: Side = &[0];
const RIGHT: Side = &[1, 4];
const BOTTOM: Side = &[2];
const LEFT: Side = &[3, 5];
const INLINE_START: Side = &[LEFT[0], RIGHT[1]];
const INLINE_END: Side = &[RIGHT[0], LEFT[1]];

const PHYSICAL: [(&str, &[Side]); 4] =
    [("-top", &[TOP]), ("-right", &[RIGHT]), ("-bottom", &[BOTTOM]), ("-left", &[LEFT])];

const SHORTHANDS: [(&str, &[Side]); 7] = [
    ("", &[TOP, RIGHT, BOTTOM, LEFT]),
    ("-block", &[TOP, BOTTOM]),
    ("-block-start", &[TOP]),
    ("-block-end", &[BOTTOM]),
    ("-inline", &[INLINE_START, INLINE_END]),
    ("-inline-start", &[INLINE_START]),
    ("-inline-end", &[INLINE_END]),
];

/// The width that `medium` stands for, which is the initial one.
const MEDIUM_BORDER: f64 = 3.0;

#[derive(Debug)]
pub(crate) struct Sides<S = Specified, C = Extent>([Longhand<S, C>; 6]);

impl<S, C> Clone for Sides<S, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S, C> Copy for Sides<S, C> {}

impl<S: PropertyValue + Clone, C: PropertyValue> Sides<S, C> {
    /// Adds the longhands that `define` makes from the name of a side, and the shorthands.
    fn register(
        registry: &mut Registry,
        (prefix, suffix): (&str, &str),
        parse: Parse<S>,
        define: impl Fn(&str) -> Definition<S, C>,
    ) -> Self {
        let this = Self(SLOT_NAMES.map(|side| registry.add(define(side))));
        for (infix, sides) in SHORTHANDS {
            let name = format!("{prefix}{infix}{suffix}");
            registry.add_shorthand(&name, &this.ids(sides), move |input, expansion| {
                let mut values = vec![parse(input)?];
                for index in 1..sides.len() {
                    // A side that is left out copies the opposite one, or else the first.
                    let copy = |_| values[index.saturating_sub(2)].clone();
                    values.push(input.try_parse(parse).unwrap_or_else(copy));
                }
                for (side, value) in sides.iter().zip(&values) {
                    this.set(expansion, &[side], value);
                }
                Ok(())
            });
        }
        this
    }

    fn longhands(self, sides: &[Side]) -> impl Iterator<Item = Longhand<S, C>> {
        sides.iter().copied().flatten().map(move |&slot| self.0[slot])
    }

    fn ids(self, sides: &[Side]) -> Vec<LonghandId> {
        self.longhands(sides).map(Longhand::id).collect()
    }

    fn set(self, expansion: &mut Expansion, sides: &[Side], value: &S) {
        self.longhands(sides).for_each(|longhand| expansion.set(longhand, value.clone()));
    }

    pub(crate) fn get(self, style: &ComputedStyle, direction: Direction) -> Rect<Option<&C>> {
        let column = usize::from(direction.is_rtl());
        let slots =
            Rect { left: LEFT[column], right: RIGHT[column], top: TOP[0], bottom: BOTTOM[0] };
        slots.map(|slot| style.get(self.0[slot]))
    }
}

impl Sides {
    /// `longhand_prefix` stands before `top` and its kin.
    pub(super) fn extents(
        registry: &mut Registry,
        shorthand: &str,
        longhand_prefix: &str,
        parse: Parse<Specified>,
    ) -> Self {
        Self::register(registry, (shorthand, ""), parse, |side| {
            extent::define(&format!("{longhand_prefix}{side}"), parse).unitless_quirk()
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Borders {
    width: Sides<Length, f64>,
    is_drawn: Sides<bool, bool>,
}

impl Borders {
    pub(super) fn register(registry: &mut Registry) -> Self {
        let width = Sides::register(registry, ("border", "-width"), border_width, |side| {
            let definition = Definition::new(&format!("border-{side}-width"), border_width);
            definition.computed_by(whole_pixels).unitless_quirk()
        });
        let is_drawn = Sides::register(registry, ("border", "-style"), border_style, |side| {
            Definition::new(&format!("border-{side}-style"), border_style)
        });
        for (suffix, sides) in PHYSICAL.into_iter().chain(SHORTHANDS) {
            let longhands = [width.ids(sides), is_drawn.ids(sides)].concat();
            registry.add_shorthand(
                &format!("border{suffix}"),
                &longhands,
                move |input, expansion| {
                    let (thickness, style) = border(input)?;
                    width.set(expansion, sides, &thickness);
                    is_drawn.set(expansion, sides, &style);
                    Ok(())
                },
            );
        }
        Self { width, is_drawn }
    }

    pub(crate) fn widths(self, style: &ComputedStyle, direction: Direction) -> Rect<f64> {
        let (width, is_drawn) =
            (self.width.get(style, direction), self.is_drawn.get(style, direction));
        let used = |width: Option<&f64>, is_drawn| match is_drawn {
            Some(&true) => *width.unwrap_or(&MEDIUM_BORDER),
            _ => 0.0,
        };
        Rect {
            left: used(width.left, is_drawn.left),
            right: used(width.right, is_drawn.right),
            top: used(width.top, is_drawn.top),
            bottom: used(width.bottom, is_drawn.bottom),
        }
    }
}

/// Snaps a length as a border width (CSS Values 6).
fn whole_pixels(width: &Length, context: &Context) -> f64 {
    let width = width.compute(context);
    if width > 0.0 { (width as f32).floor().max(1.0).into() } else { 0.0 }
}

fn border_width(input: &mut Parser) -> Parsed<Length> {
    let keyword = choose(input, &[("thin", 1.0), ("medium", MEDIUM_BORDER), ("thick", 5.0)]);
    keyword.map(Length::px).or_else(|_| Length::parse_non_negative(input))
}

/// Whether the style gives the border its width.
fn border_style(input: &mut Parser) -> Parsed<bool> {
    const DRAWN: [&str; 8] =
        ["solid", "dotted", "dashed", "double", "groove", "ridge", "inset", "outset"];
    choose(input, &[("none", false), ("hidden", false)])
        .or_else(|_| choose(input, &DRAWN.map(|word| (word, true))))
}

/// Passes over anything that has the shape of a color.
fn color(input: &mut Parser) -> Parsed<()> {
    if input.try_parse(border_width).is_ok() || input.try_parse(border_style).is_ok() {
        return fail(input);
    }
    match input.next()? {
        Token::Ident(_) | Token::Hash(_) | Token::IDHash(_) | Token::Function(_) => Ok(()),
        _ => fail(input),
    }
}

/// `<line-width> || <line-style> || <color>`
fn border(input: &mut Parser) -> Parsed<(Length, bool)> {
    let (mut width, mut style, mut paint) = (None, None, None);
    while fill(&mut width, input, border_width)
        || fill(&mut style, input, border_style)
        || fill(&mut paint, input, color)
    {}
    if width.is_none() && style.is_none() && paint.is_none() {
        return fail(input);
    }
    Ok((width.unwrap_or(Length::px(MEDIUM_BORDER)), style.unwrap_or(false)))
}
