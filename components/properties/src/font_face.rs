//! [`@font-face`](https://drafts.csswg.org/css-fonts-4/#font-face-rule)

use std::ops::RangeInclusive;

use cssparser::{Delimiter, Parser, SourceLocation, UnicodeRange, match_ignore_ascii_case};
use swivel_style::{AtRule, ParseContext, Registry};
use swivel_values::ParseError;

use crate::font::{FontFamily, FontSetting, FontStyle, absolute_weight, percentage, slant, width};
use crate::font_settings::{feature, parse_settings, variation};
use crate::syntax::{Parse, Parsed, call, comma_separated, eat, fail, unless};
use crate::{List, Url};

/// A `@font-face` rule. A descriptor that is `None` is `auto` or `normal`, and the font file decides.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct FontFace {
    /// `font-family`
    pub family: String,
    /// `src`, in order of preference.
    pub sources: Vec<FontSource>,
    /// `font-weight`
    pub weight: Option<RangeInclusive<f64>>,
    /// `font-stretch` or `font-width`, in percent.
    pub width: Option<RangeInclusive<f64>>,
    /// `font-style`. Its ends differ only for a range of oblique angles.
    pub style: Option<RangeInclusive<FontStyle>>,
    /// `unicode-range`, which is empty for every character.
    pub unicode_range: Vec<RangeInclusive<u32>>,
    /// `font-feature-settings`
    pub feature_settings: List<FontSetting>,
    /// `font-variation-settings`
    pub variation_settings: List<FontSetting>,
    /// `size-adjust`, in percent.
    pub size_adjust: Option<f64>,
    /// `ascent-override`, in percent of the font size.
    pub ascent_override: Option<f64>,
    /// `descent-override`, in percent of the font size.
    pub descent_override: Option<f64>,
    /// `line-gap-override`, in percent of the font size.
    pub line_gap_override: Option<f64>,
}

/// An entry of [`src`](https://drafts.csswg.org/css-fonts-4/#src-desc).
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum FontSource {
    /// A file.
    #[non_exhaustive]
    Url {
        /// Where it is.
        url: Url,
        /// What `format()` says that it is, in lower case.
        format: Option<String>,
    },
    /// The full name of an installed face.
    Local(String),
}

impl FontFace {
    /// Registers the rule, and returns the key for [`Engine::at_rules`](swivel_style::Engine::at_rules).
    pub fn register(registry: &mut Registry) -> AtRule<Self> {
        registry.add_at_rule("font-face", |prelude, input, context| {
            let start = input.current_source_location();
            let mut face = Self::default();
            while !input.is_exhausted() {
                // An invalid descriptor is dropped alone.
                _ = input.parse_until_after(Delimiter::Semicolon, |input| {
                    face.read_descriptor(input, context)
                        .map_err(cssparser::ParseError::<ParseError>::custom)
                });
            }
            face.check(prelude, start)
        })
    }

    fn check(self, prelude: &str, start: SourceLocation) -> Parsed<Self> {
        if !Parser::new(prelude).is_exhausted() {
            Err(ParseError::new("expected a block", start))
        } else if self.family.is_empty() || self.sources.is_empty() {
            Err(ParseError::new("it needs `font-family` and `src`", start))
        } else {
            Ok(self)
        }
    }

    fn read_descriptor(&mut self, input: &mut Parser, context: &ParseContext) -> Parsed<()> {
        /// Sets `field` if the value is all that is left.
        fn set<T>(field: &mut T, value: T, input: &mut Parser) -> Parsed<()> {
            input.expect_exhausted()?;
            *field = value;
            Ok(())
        }
        let name = input.expect_ident_cloned()?;
        input.expect_colon()?;
        let metric = |input: &mut Parser| unless("normal", input, percentage);
        match_ignore_ascii_case! { &name,
            "font-family" => set(&mut self.family, family_name(input)?, input),
            "src" => set(&mut self.sources, sources(input, context)?, input),
            "font-weight" => set(&mut self.weight, range(input, absolute_weight)?, input),
            "font-stretch" | "font-width" => set(&mut self.width, range(input, width)?, input),
            "font-style" => set(&mut self.style, unless("auto", input, styles)?, input),
            "unicode-range" => set(&mut self.unicode_range, comma_separated(input, code_points)?, input),
            "font-feature-settings" => set(&mut self.feature_settings, parse_settings(input, feature)?, input),
            "font-variation-settings" => set(&mut self.variation_settings, parse_settings(input, variation)?, input),
            "size-adjust" => set(&mut self.size_adjust, Some(percentage(input)?), input),
            "ascent-override" => set(&mut self.ascent_override, metric(input)?, input),
            "descent-override" => set(&mut self.descent_override, metric(input)?, input),
            "line-gap-override" => set(&mut self.line_gap_override, metric(input)?, input),
            _ => fail(input),
        }
    }
}

fn family_name(input: &mut Parser) -> Parsed<String> {
    match FontFamily::parse(input)? {
        FontFamily::Named(name) => Ok(name),
        FontFamily::Generic(_) => fail(input),
    }
}

/// An invalid entry is dropped alone, and a list with no other is invalid.
fn sources(input: &mut Parser, context: &ParseContext) -> Parsed<Vec<FontSource>> {
    let sources = input.parse_comma_separated_ignoring_errors(|input| {
        source(input, context).map_err(cssparser::ParseError::<ParseError>::custom)
    });
    if sources.is_empty() { fail(input) } else { Ok(sources) }
}

fn source(input: &mut Parser, context: &ParseContext) -> Parsed<FontSource> {
    if let Ok(name) = call(input, "local", family_name) {
        return Ok(FontSource::Local(name));
    }
    let url = Url::parse(input, context)?;
    let word = |input: &mut Parser| Ok(input.expect_ident_or_string()?.to_ascii_lowercase());
    let format = call(input, "format", word).ok();
    _ = call(input, "tech", |input| comma_separated(input, word));
    Ok(FontSource::Url { url, format })
}

/// `auto | <value>{1,2}`, with the lower end first.
fn range(input: &mut Parser, parse: Parse<f64>) -> Parsed<Option<RangeInclusive<f64>>> {
    if eat(input, "auto") {
        return Ok(None);
    }
    let first = parse(input)?;
    let second = input.try_parse(parse).unwrap_or(first);
    Ok(Some(first.min(second)..=first.max(second)))
}

fn styles(input: &mut Parser) -> Parsed<RangeInclusive<FontStyle>> {
    Ok(match FontStyle::parse(input)? {
        FontStyle::Oblique(first) => {
            let second = input.try_parse(slant).unwrap_or(first);
            FontStyle::Oblique(first.min(second))..=FontStyle::Oblique(first.max(second))
        }
        style => style..=style,
    })
}

fn code_points(input: &mut Parser) -> Parsed<RangeInclusive<u32>> {
    let UnicodeRange { start, end } = UnicodeRange::parse(input)?;
    Ok(start..=end)
}
