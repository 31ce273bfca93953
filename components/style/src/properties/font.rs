//! The font properties that font-relative lengths depend on.

use std::sync::Arc;

use cssparser::{Parser, Token};
use swivel_values::Context;
use swivel_values::specified::{Angle, LengthPercentage, Number};

use super::builtin::{FONT_FAMILY, FONT_SIZE, LINE_HEIGHT};
use super::{Longhand, LonghandId, PropertyValue, Registry, Value};
use crate::computed::Values;
use crate::syntax::{Parsed, comma_separated, custom_ident, eat, eat_any, invalid, keyword};

const MEDIUM: f64 = 16.0;
/// Browsers' default size for `font-family: monospace`.
const MONOSPACE_MEDIUM: f64 = 13.0;
/// The ratio of `larger` and `smaller`.
const STEP: f64 = 1.2;
/// Chromium's largest font size; it also keeps nested `em` finite.
const LARGEST: f64 = 10_000.0;
/// The size of system fonts and form controls.
const SYSTEM: f64 = 40.0 / 3.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum FontSize {
    /// `small` and its kin, in pixels for a proportional font.
    Keyword(f64),
    /// A multiple of the parent's size.
    Relative(f64),
    Length(LengthPercentage),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum LineHeight {
    Normal,
    Number(Number),
    Length(LengthPercentage),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum ComputedLineHeight {
    Normal,
    Multiple(f64),
    Pixels(f64),
}

/// An element's font, as far as lengths depend on it.
#[derive(Clone, Debug, PartialEq)]
pub struct Font {
    family: Option<Arc<str>>,
    /// In pixels, before the adjustment for `monospace`.
    nominal_size: f64,
    /// Whether the size derives from a keyword, and so from the family's default size.
    follows_default: bool,
    line_height: ComputedLineHeight,
    /// The element's effective zoom. The lengths above are without it.
    pub(crate) zoom: f64,
    /// The host's properties that select the font.
    selection: Option<Arc<Values>>,
}

impl Font {
    /// The computed `font-size` in pixels, multiplied by any [zoom](crate::ComputedStyle::zoom).
    pub fn size(&self) -> f64 {
        (self.unzoomed_size() * self.zoom).min(LARGEST)
    }

    fn unzoomed_size(&self) -> f64 {
        let is_monospace = self.family().is_some_and(|name| name.eq_ignore_ascii_case("monospace"));
        if self.follows_default && is_monospace {
            self.nominal_size * MONOSPACE_MEDIUM / MEDIUM
        } else {
            self.nominal_size
        }
    }

    /// The `font-family` list as it was written, or `None` for the default family.
    pub fn family(&self) -> Option<&str> {
        self.family.as_deref()
    }

    /// The `line-height` in pixels, or `None` for `normal`.
    pub fn line_height(&self) -> Option<f64> {
        match self.line_height {
            ComputedLineHeight::Normal => None,
            ComputedLineHeight::Multiple(factor) => Some(factor * self.size()),
            ComputedLineHeight::Pixels(height) => Some(height * self.zoom),
        }
    }

    /// The `line-height`, if it is a number.
    pub fn line_height_factor(&self) -> Option<f64> {
        if let ComputedLineHeight::Multiple(factor) = self.line_height {
            Some(factor)
        } else {
            None
        }
    }

    /// The computed value of a property that [selects the font](crate::Definition::selects_font), or
    /// `None` for its initial value.
    pub fn get<S, C: PropertyValue>(&self, longhand: Longhand<S, C>) -> Option<&C> {
        self.selection.as_ref()?.get(longhand.id())?.get()
    }

    pub(crate) fn select(&mut self, id: LonghandId, value: Option<&Value>) {
        if self.selection.as_ref().and_then(|values| values.get(id)) != value {
            Arc::make_mut(self.selection.get_or_insert_default()).set(id, value.cloned());
        }
    }

    /// The value of a built-in font property, in the form in which it is animated.
    pub(crate) fn computed(&self, id: LonghandId) -> Option<Value> {
        match id {
            _ if id == FONT_SIZE.id() => Some(Value::new(self.unzoomed_size())),
            _ if id == LINE_HEIGHT.id() => Some(Value::new(self.line_height)),
            _ => self.family.clone().map(Value::new),
        }
    }

    /// Takes what [`computed`](Self::computed) gives.
    pub(crate) fn set_computed(&mut self, id: LonghandId, value: Option<&Value>) {
        if id == FONT_FAMILY.id() {
            self.family = value.and_then(Value::get).cloned();
        } else if let Some(&size) = value.and_then(Value::get::<f64>) {
            (self.nominal_size, self.follows_default) = (size.min(LARGEST), false);
        } else if let Some(&height) = value.and_then(Value::get) {
            self.line_height = height;
        }
    }

    pub(crate) fn set_family(&mut self, family: Option<Arc<str>>) {
        self.family = family;
    }

    /// Changes the inherited size; `context` has the parent's font. `None` is the initial value.
    pub(crate) fn set_size(&mut self, size: Option<&FontSize>, parent: &Font, context: &Context) {
        let (size, follows_default) = match size.unwrap_or(&FontSize::Keyword(MEDIUM)) {
            FontSize::Keyword(size) => (*size, true),
            FontSize::Relative(factor) => (parent.nominal_size * factor, parent.follows_default),
            FontSize::Length(length) => {
                (length.compute(&context.with_zoom(1.0)).resolve(parent.unzoomed_size()), false)
            }
        };
        self.nominal_size = if size.is_nan() { 0.0 } else { size.clamp(0.0, LARGEST) };
        self.follows_default = follows_default;
    }

    pub(crate) fn set_line_height(&mut self, height: Option<&LineHeight>, context: &Context) {
        self.line_height = match height.unwrap_or(&LineHeight::Normal) {
            LineHeight::Normal => ComputedLineHeight::Normal,
            LineHeight::Number(factor) => {
                ComputedLineHeight::Multiple(factor.compute(context).max(0.0))
            }
            LineHeight::Length(length) => {
                let (length, size) =
                    (length.compute(&context.with_zoom(1.0)), self.unzoomed_size());
                // Chromium drops the fraction of a percentage, which adds up over many lines.
                let is_percentage = length.resolve(0.0) == 0.0 && length.has_percentage();
                let whole_percent = (length.resolve(100.0) + 1e-4).floor();
                let height =
                    if is_percentage { size * whole_percent / 100.0 } else { length.resolve(size) };
                ComputedLineHeight::Pixels(height.max(0.0))
            }
        };
    }
}

impl Default for Font {
    fn default() -> Self {
        Self {
            family: None,
            nominal_size: MEDIUM,
            follows_default: true,
            line_height: ComputedLineHeight::Normal,
            zoom: 1.0,
            selection: None,
        }
    }
}

pub(super) fn size(input: &mut Parser) -> Parsed<FontSize> {
    const ABSOLUTE: &[(&str, f64)] = &[
        ("xx-small", 9.0),
        ("x-small", 10.0),
        ("small", 13.0),
        ("medium", MEDIUM),
        ("large", 18.0),
        ("x-large", 24.0),
        ("xx-large", 32.0),
        ("xxx-large", 48.0),
    ];
    if let Ok(size) = keyword(input, ABSOLUTE) {
        return Ok(FontSize::Keyword(size));
    }
    if let Ok(factor) = keyword(input, &[("larger", STEP), ("smaller", 1.0 / STEP), ("math", 1.0)])
    {
        return Ok(FontSize::Relative(factor));
    }
    let factor = input.try_parse(|input| match input.next() {
        Ok(&Token::Percentage { unit_value, .. }) if unit_value >= 0.0 => Ok(unit_value),
        Ok(Token::Dimension { value, unit, .. })
            if *value >= 0.0 && unit.eq_ignore_ascii_case("em") =>
        {
            Ok(*value)
        }
        _ => Err(()),
    });
    match factor {
        Ok(factor) => Ok(FontSize::Relative(factor.into())),
        Err(()) => LengthPercentage::parse_non_negative(input).map(FontSize::Length),
    }
}

pub(super) fn line_height(input: &mut Parser) -> Parsed<LineHeight> {
    if eat(input, "normal") {
        return Ok(LineHeight::Normal);
    }
    match input.try_parse(Number::parse_non_negative) {
        Ok(factor) => Ok(LineHeight::Number(factor)),
        Err(_) => LengthPercentage::parse_non_negative(input).map(LineHeight::Length),
    }
}

pub(super) fn family(input: &mut Parser) -> Parsed<Arc<str>> {
    let start = input.position();
    comma_separated(input, |input| {
        if input.try_parse(Parser::expect_string_cloned).is_err() {
            custom_ident(input)?;
            while input.try_parse(Parser::expect_ident_cloned).is_ok() {}
        }
        Ok(())
    })?;
    Ok(input.slice_from(start).trim_ascii().into())
}

/// What may precede the size in `font`, each at most once.
#[derive(Clone, Copy, PartialEq)]
enum Modifier {
    Normal,
    Style,
    Variant,
    Weight,
    Width,
}

fn modifier(input: &mut Parser) -> Result<Modifier, ()> {
    let name = match input.next().map_err(drop)? {
        Token::Number { value: 1.0..=1000.0, .. } => return Ok(Modifier::Weight),
        Token::Ident(name) => name.to_ascii_lowercase(),
        _ => return Err(()),
    };
    let width = ["ultra-", "extra-", "semi-"].iter().find_map(|degree| name.strip_prefix(degree));
    Ok(match &*name {
        "normal" => Modifier::Normal,
        "italic" => Modifier::Style,
        "oblique" => {
            _ = input.try_parse(Angle::parse);
            Modifier::Style
        }
        "small-caps" => Modifier::Variant,
        "bold" | "bolder" | "lighter" => Modifier::Weight,
        _ if matches!(width.unwrap_or(&name), "condensed" | "expanded") => Modifier::Width,
        _ => return Err(()),
    })
}

fn skip_modifiers(input: &mut Parser) -> Parsed<()> {
    const MOST: usize = 4;
    let mut seen = Vec::new();
    while seen.len() < MOST
        && let Ok(modifier) = input.try_parse(modifier)
    {
        if modifier != Modifier::Normal && seen.contains(&modifier) {
            return invalid(input, "expected the font size");
        }
        seen.push(modifier);
    }
    Ok(())
}

pub(super) fn register_shorthand(registry: &mut Registry) {
    const SYSTEM_FONTS: &[&str] =
        &["caption", "icon", "menu", "message-box", "small-caption", "status-bar"];
    let longhands = [FONT_FAMILY.id(), FONT_SIZE.id(), LINE_HEIGHT.id()];
    registry.add_shorthand("font", &longhands, |input, expansion| {
        if eat_any(input, SYSTEM_FONTS) {
            expansion.set(FONT_SIZE, FontSize::Length(LengthPercentage::px(SYSTEM)));
            return Ok(());
        }
        skip_modifiers(input)?;
        expansion.set(FONT_SIZE, size(input)?);
        if input.try_parse(|input| input.expect_delim('/')).is_ok() {
            expansion.set(LINE_HEIGHT, line_height(input)?);
        }
        expansion.set(FONT_FAMILY, family(input)?);
        Ok(())
    });
}
