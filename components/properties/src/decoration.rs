//! What is painted around a box and on its text, and takes no room: the colours and
//! [corners](https://drafts.csswg.org/css-backgrounds-3/#corners) of borders,
//! [outlines](https://drafts.csswg.org/css-ui-4/#outline-props) and
//! [text decoration](https://drafts.csswg.org/css-text-decor-4/).

use cssparser::Parser;
use swivel_style::{Damage, Longhand, Registry};
use swivel_values::computed::LengthPercentage;
use swivel_values::specified::Length;
use swivel_values::{Animate, Context};

use crate::border::{self, BorderStyle, Line, MEDIUM};
use crate::color::{Color, Colors};
use crate::define::{AddTo, keyword, length, numeric, plain, webkit_aliases};
use crate::sides::{Group, join_four, one_to_four};
use crate::syntax::{Parsed, any_order, choose, eat, eat_slash, fail, fill, unless};
use crate::value::{Compute, Keyword, SpecifiedLength, ToCss, keywords, words};
use crate::writing::WritingModes;
use crate::{Property, Sides};

const CORNERS: [&str; 4] = ["top-left", "top-right", "bottom-right", "bottom-left"];

/// The radii of a corner's ellipse. Percentages refer to the border box.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CornerRadius<L = LengthPercentage> {
    /// The horizontal radius.
    pub horizontal: L,
    /// The vertical radius.
    pub vertical: L,
}

/// The lines of `text-decoration-line`.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub struct TextDecorationLine {
    /// `underline`
    pub underline: bool,
    /// `overline`
    pub overline: bool,
    /// `line-through`
    pub line_through: bool,
    /// `blink`
    pub blink: bool,
}

keywords! {
    /// A value of `text-decoration-style`.
    pub enum TextDecorationStyle {
        Solid = "solid",
        Double = "double",
        Dotted = "dotted",
        Dashed = "dashed",
        Wavy = "wavy",
    }
}

/// The keys to the colours and corners of borders.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct BorderDecorations {
    /// `border-*-color`
    pub color: Sides<Property<Color>>,
    /// `border-*-radius`, clockwise from the top left corner.
    pub radius: [Property<CornerRadius>; 4],
}

/// The keys to the outline.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Outlines {
    /// `outline-width` in whole pixels, whatever the style.
    pub width: Property<f64>,
    /// `outline-style`, where `None` is `auto`.
    pub style: Property<Option<BorderStyle>>,
    /// `outline-color`
    pub color: Property<Color>,
    /// `outline-offset` in pixels.
    pub offset: Property<f64>,
}

/// The keys to text decoration. It is not inherited, but is painted across a box's descendants.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct TextDecorations {
    /// `text-decoration-line`
    pub line: Property<TextDecorationLine>,
    /// `text-decoration-style`
    pub style: Property<TextDecorationStyle>,
    /// `text-decoration-color`
    pub color: Property<Color>,
    /// `text-decoration-thickness`, where `None` is `auto` or `from-font`.
    pub thickness: Property<Option<LengthPercentage>>,
}

impl BorderDecorations {
    /// Registers the family. If [`Borders`](border::Borders) is wanted, it must come first.
    pub fn register(registry: &mut Registry, writing: WritingModes, colors: Colors) -> Self {
        let group = Group {
            pattern: "border*-color",
            parse: Color::parse,
            initial: || Color::CURRENT,
            has_unitless_quirk: false,
        };
        let keys = group.register(registry, writing, |name| colors.define(name, Color::CURRENT));
        for (name, sides) in border::shorthands() {
            let longhands = border::pick(keys.longhands, &sides);
            let ids: Vec<_> = longhands.iter().map(|longhand| longhand.id()).collect();
            registry.extend_shorthand(&name, &ids, move |input, expansion| {
                let color = Line::parse(input, BorderStyle::parse)?.color.unwrap_or(Color::CURRENT);
                longhands.iter().for_each(|&longhand| expansion.set(longhand, color.clone()));
                Ok(())
            });
            // Each of width, style and colour must be the same on all its sides.
            registry.serialize_shorthand(&name, |texts| {
                let parts = texts.chunks_exact(Some(texts.len() / 3).filter(|&sides| sides > 0)?);
                let common = |sides: &[String]| {
                    sides.iter().all(|side| *side == sides[0]).then(|| sides[0].clone())
                };
                Some(
                    parts
                        .map(common)
                        .collect::<Option<Vec<_>>>()
                        .filter(|all| all.len() == 3)?
                        .join(" "),
                )
            });
        }
        Self { color: keys.properties, radius: register_radii(registry, writing) }
    }
}

/// Registers `border-radius` alone, for a host that needs the corners of boxes and not their colours.
/// The keys are clockwise from the top left corner.
pub fn register_radii(
    registry: &mut Registry,
    writing: WritingModes,
) -> [Property<CornerRadius>; 4] {
    let define = |corner| {
        numeric(&format!("border-{corner}-radius"), CornerRadius::parse)
            .damage(Damage::PAINT)
            .clamped_by(|radius| CornerRadius {
                horizontal: radius.horizontal.non_negative(),
                vertical: radius.vertical.non_negative(),
            })
    };
    let keys = CORNERS.map(|corner| define(corner).add(registry));
    let longhands = keys.map(|key| key.longhand);
    for (corner, [block, inline]) in
        [("start-start", [0, 2]), ("start-end", [0, 3]), ("end-start", [1, 2]), ("end-end", [1, 3])]
    {
        registry.add(define(corner).logical(move |context| {
            // Going clockwise, a corner has the number of the side that follows it.
            let sides = writing.physical_sides(context);
            let (first, second) = (sides[block], sides[inline]);
            longhands[if (first + 1) % 4 == second { second } else { first }]
        }));
    }
    registry.add_shorthand(
        "border-radius",
        &longhands.map(Longhand::id),
        move |input, expansion| {
            let radii =
                |input: &mut Parser| one_to_four(input, SpecifiedLength::parse_non_negative);
            let horizontal = radii(input)?;
            let vertical = if eat_slash(input) { radii(input)? } else { horizontal.clone() };
            for (longhand, (horizontal, vertical)) in
                longhands.into_iter().zip(horizontal.into_iter().zip(vertical))
            {
                expansion.set(longhand, CornerRadius { horizontal, vertical });
            }
            Ok(())
        },
    );
    registry.serialize_shorthand("border-radius", |texts| {
        let corners = <&[String; 4]>::try_from(texts).ok()?.each_ref().map(|text| two_radii(text));
        let [horizontal, vertical] =
            [0, 1].map(|axis| join_four(&corners.map(|radii| radii[axis].to_owned())));
        Some(if horizontal == vertical { horizontal } else { format!("{horizontal} / {vertical}") })
    });
    webkit_aliases(registry, &["border-radius"]);
    CORNERS
        .iter()
        .for_each(|corner| webkit_aliases(registry, &[&format!("border-{corner}-radius")]));
    keys.map(|key| key.property)
}

/// The horizontal and the vertical part of a corner's text.
fn two_radii(text: &str) -> [&str; 2] {
    let mut input = Parser::new(text);
    _ = SpecifiedLength::parse(&mut input);
    let (first, second) = text.split_at(input.position().byte_index());
    [first, if second.is_empty() { first } else { second.trim_ascii() }]
}

impl Outlines {
    /// Registers the family.
    pub fn register(registry: &mut Registry, colors: Colors) -> Self {
        let color =
            colors.define("outline-color", Color::CURRENT).add_to(registry, || Color::CURRENT);
        let style = plain("outline-style", outline_style)
            .damage(Damage::PAINT)
            .add_to(registry, || Some(BorderStyle::None));
        let width =
            border::define_width("outline-width").damage(Damage::PAINT).add_to(registry, || MEDIUM);
        registry.add_shorthand(
            "outline",
            &[color.id(), style.id(), width.id()],
            move |input, expansion| {
                let line = Line::parse(input, outline_style)?;
                line.color.into_iter().for_each(|value| expansion.set(color.longhand, value));
                line.style.into_iter().for_each(|value| expansion.set(style.longhand, value));
                line.width.into_iter().for_each(|value| expansion.set(width.longhand, value));
                Ok(())
            },
        );
        registry.serialize_shorthand("outline", crate::define::join_all);
        Self {
            width: width.property,
            style: style.property,
            color: color.property,
            offset: length("outline-offset", Length::parse)
                .damage(Damage::PAINT)
                .add(registry)
                .property,
        }
    }
}

fn outline_style(input: &mut Parser) -> Parsed<Option<BorderStyle>> {
    match unless("auto", input, BorderStyle::parse)? {
        Some(BorderStyle::Hidden) => fail(input),
        style => Ok(style),
    }
}

impl TextDecorations {
    /// Registers the family.
    pub fn register(registry: &mut Registry, colors: Colors) -> Self {
        let line = plain("text-decoration-line", TextDecorationLine::parse)
            .damage(Damage::PAINT)
            .add(registry);
        let width =
            numeric("text-decoration-thickness", thickness).damage(Damage::PAINT).add(registry);
        let style = keyword("text-decoration-style").damage(Damage::PAINT).add(registry);
        let color = colors
            .define("text-decoration-color", Color::CURRENT)
            .add_to(registry, || Color::CURRENT);
        let ids = [line.id(), width.id(), style.id(), color.id()];
        registry.add_shorthand("text-decoration", &ids, move |input, expansion| {
            let mut parts = (None, None, None, None);
            any_order(input, |input| {
                fill(&mut parts.0, input, TextDecorationLine::parse)
                    || fill(&mut parts.1, input, thickness)
                    || fill(&mut parts.2, input, TextDecorationStyle::parse)
                    || fill(&mut parts.3, input, Color::parse)
            })?;
            parts.0.into_iter().for_each(|value| expansion.set(line.longhand, value));
            parts.1.into_iter().for_each(|value| expansion.set(width.longhand, value));
            parts.2.into_iter().for_each(|value| expansion.set(style.longhand, value));
            parts.3.into_iter().for_each(|value| expansion.set(color.longhand, value));
            Ok(())
        });
        Self {
            line: line.property,
            style: style.property,
            color: color.property,
            thickness: width.property,
        }
    }
}

fn thickness(input: &mut Parser) -> Parsed<Option<SpecifiedLength>> {
    if eat(input, "from-font") { Ok(None) } else { unless("auto", input, SpecifiedLength::parse) }
}

impl TextDecorationLine {
    const NAMES: [(&str, usize); 4] =
        [("underline", 0), ("overline", 1), ("line-through", 2), ("blink", 3)];

    fn parse(input: &mut Parser) -> Parsed<Self> {
        let mut lines = [false; 4];
        if !eat(input, "none") {
            any_order(input, |input| {
                let new_line = |input: &mut Parser| match choose(input, &Self::NAMES)? {
                    index if lines[index] => fail(input),
                    index => Ok(index),
                };
                input.try_parse(new_line).map(|index| lines[index] = true).is_ok()
            })?;
        }
        let [underline, overline, line_through, blink] = lines;
        Ok(Self { underline, overline, line_through, blink })
    }
}

impl ToCss for TextDecorationLine {
    fn to_css(&self) -> String {
        let lines = [self.underline, self.overline, self.line_through, self.blink];
        let names = Self::NAMES.into_iter().filter(|&(_, index)| lines[index]);
        Some(words(names.map(|(name, _)| name.to_owned())))
            .filter(|text| !text.is_empty())
            .unwrap_or("none".to_owned())
    }
}

impl CornerRadius<SpecifiedLength> {
    fn parse(input: &mut Parser) -> Parsed<Self> {
        let horizontal = SpecifiedLength::parse_non_negative(input)?;
        let vertical = input.try_parse(SpecifiedLength::parse_non_negative);
        Ok(Self { vertical: vertical.unwrap_or_else(|_| horizontal.clone()), horizontal })
    }
}

impl Compute for CornerRadius<SpecifiedLength> {
    type Computed = CornerRadius;

    fn compute(&self, context: &Context) -> CornerRadius {
        CornerRadius {
            horizontal: self.horizontal.compute(context),
            vertical: self.vertical.compute(context),
        }
    }
}

impl<L: ToCss + PartialEq> ToCss for CornerRadius<L> {
    fn to_css(&self) -> String {
        let vertical = (self.vertical != self.horizontal).then(|| self.vertical.to_css());
        words([self.horizontal.to_css()].into_iter().chain(vertical))
    }
}

impl Animate for CornerRadius {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        let horizontal = self.horizontal.interpolate(&to.horizontal, progress)?;
        Some(Self { horizontal, vertical: self.vertical.interpolate(&to.vertical, progress)? })
    }

    fn add(&self, value: &Self) -> Option<Self> {
        let horizontal = self.horizontal.add(&value.horizontal)?;
        Some(Self { horizontal, vertical: self.vertical.add(&value.vertical)? })
    }
}
