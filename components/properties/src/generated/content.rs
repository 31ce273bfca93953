//! [`content`](https://drafts.csswg.org/css-content-3/#content-property)

use cssparser::Parser;
use swivel_style::ParseContext;
use swivel_values::Context;

use crate::List;
use crate::image::Image;
use crate::syntax::{
    Parsed, call, choose, custom_ident, eat, eat_comma, eat_slash, fail, space_separated,
};
use crate::value::{Compute, Keyword, ToCss, identifier, join, keywords, quoted};

/// A value of `content`, without its alternative text.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Content {
    /// `normal`
    #[default]
    Normal,
    /// `none`
    None,
    /// What is generated, in order.
    Items(List<ContentItem>),
}

/// A part of [`Content`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ContentItem {
    /// A string.
    Text(String),
    /// `attr()`
    #[non_exhaustive]
    Attribute {
        /// The attribute's name.
        name: String,
        /// The text if the element lacks it.
        fallback: String,
    },
    /// `counter()` or `counters()`
    #[non_exhaustive]
    Counter {
        /// The counter's name.
        name: String,
        /// For `counters()`, what goes between the values of nested counters.
        separator: Option<String>,
        /// The name of the counter style.
        style: String,
    },
    /// A quotation mark.
    Quote(Quote),
    /// An image. Relative lengths in a gradient are those of a 16px font.
    Image(Image),
}

keywords! {
    /// A [quotation mark](https://drafts.csswg.org/css-content-3/#quote-values) in `content`.
    pub enum Quote {
        Open = "open-quote",
        Close = "close-quote",
        NoOpen = "no-open-quote",
        NoClose = "no-close-quote",
    }
}

impl Content {
    pub(super) fn parse(input: &mut Parser, context: &ParseContext) -> Parsed<Self> {
        if let Ok(keyword) = choose(input, &[("normal", Self::Normal), ("none", Self::None)]) {
            return Ok(keyword);
        }
        let items = space_separated(input, |input| ContentItem::parse(input, context))?;
        if eat_slash(input) {
            space_separated(input, |input| ContentItem::parse(input, context))?;
        }
        Ok(Self::Items(items.into()))
    }
}

impl ContentItem {
    fn parse(input: &mut Parser, context: &ParseContext) -> Parsed<Self> {
        let image =
            |input: &mut Parser| match Image::parse(input, context)?.compute(&Context::default()) {
                Image::None => fail(input),
                image => Ok(Self::Image(image)),
            };
        (input.try_parse(string).map(Self::Text))
            .or_else(|_| Quote::parse(input).map(Self::Quote))
            .or_else(|_| call(input, "attr", Self::attribute))
            .or_else(|_| call(input, "counter", |input| Self::counter(input, false)))
            .or_else(|_| call(input, "counters", |input| Self::counter(input, true)))
            .or_else(|_| image(input))
    }

    fn attribute(input: &mut Parser) -> Parsed<Self> {
        let name = input.expect_ident()?.to_string();
        eat(input, "raw-string");
        let fallback = if eat_comma(input) { string(input)? } else { String::new() };
        Ok(Self::Attribute { name, fallback })
    }

    fn counter(input: &mut Parser, is_nested: bool) -> Parsed<Self> {
        let (name, mut separator) = (custom_ident(input, &["none"])?, None);
        if is_nested {
            input.expect_comma()?;
            separator = Some(string(input)?);
        }
        let style = if eat_comma(input) { custom_ident(input, &[])? } else { "decimal".to_owned() };
        Ok(Self::Counter { name, separator, style })
    }
}

pub(super) fn string(input: &mut Parser) -> Parsed<String> {
    Ok(input.expect_string()?.to_string())
}

impl ToCss for Content {
    fn to_css(&self) -> String {
        match self {
            Self::Normal => "normal".to_owned(),
            Self::None => "none".to_owned(),
            Self::Items(items) => join(items, " "),
        }
    }
}

impl ToCss for ContentItem {
    fn to_css(&self) -> String {
        let call = |function: &str, name: &str, rest: [Option<String>; 2]| {
            let arguments = [identifier(name)].into_iter().chain(rest.into_iter().flatten());
            format!("{function}({})", arguments.collect::<Vec<_>>().join(", "))
        };
        match self {
            Self::Text(text) => quoted(text),
            Self::Attribute { name, fallback } => {
                call("attr", name, [(!fallback.is_empty()).then(|| quoted(fallback)), None])
            }
            Self::Counter { name, separator, style } => {
                let style = (style != "decimal").then(|| identifier(style));
                let function = if separator.is_some() { "counters" } else { "counter" };
                call(function, name, [separator.as_deref().map(quoted), style])
            }
            Self::Quote(quote) => quote.to_css(),
            Self::Image(image) => image.to_css(),
        }
    }
}
