//! What stands between an at-rule's name and its block.

use cssparser::{Parser, Token, match_ignore_ascii_case};

use super::ContainerRule;
use super::nesting::ScopePrelude;
use super::supports::{supports, supports_text};
use crate::Registry;
use crate::declaration::{CustomName, is_custom_name};
use crate::properties::animation;
use crate::selector::Namespaces;
use crate::syntax::{
    Parsed, comma_separated, custom_ident, eat, expect_end, invalid, nested, rest,
};

/// The parts of a dotted layer name.
type LayerName = Vec<Box<str>>;

pub(super) struct Import {
    pub(super) url: String,
    pub(super) layer: Option<LayerName>,
    pub(super) is_supported: bool,
    pub(super) media: Box<str>,
}

pub(super) enum Prelude {
    Import(Import),
    /// A prefix and a URL.
    Namespace(Option<String>, String),
    Media(Box<str>),
    Supports(bool),
    Container(ContainerRule),
    Scope(ScopePrelude),
    Layer(Vec<LayerName>),
    Keyframes {
        name: Box<str>,
        is_prefixed: bool,
    },
    Property(CustomName),
    StartingStyle,
    /// One of the host's at-rules, by its place in the registry, and the text of its prelude.
    Host(usize, String),
    /// A valid rule with no bearing on the cascade.
    Unrelated,
    Unknown,
}

impl Prelude {
    pub(super) fn parse(
        name: &str,
        input: &mut Parser,
        registry: &Registry,
        namespaces: &Namespaces,
    ) -> Parsed<Self> {
        let start = input.position();
        let mut skipping = |prelude| {
            rest(input);
            prelude
        };
        let prelude = match_ignore_ascii_case! { name,
            "container" => Self::Container(ContainerRule::parse(input)?),
            "scope" => Self::Scope(ScopePrelude::parse(input)?),
            "starting-style" => Self::StartingStyle,
            "counter-style" | "font-face" | "font-feature-values" | "font-palette-values" | "page" => skipping(Self::Unrelated),
            "import" => Self::Import(import(input, registry)?),
            "namespace" => {
                let prefix = input.try_parse(Parser::expect_ident_cloned).ok().map(|prefix| prefix.to_string());
                Self::Namespace(prefix, input.expect_url_or_string()?.to_string())
            },
            "media" => Self::Media(rest(input).into()),
            "supports" => Self::Supports(supports(input, registry, namespaces)?),
            "layer" if input.is_exhausted() => Self::Layer(Vec::new()),
            "layer" => Self::Layer(comma_separated(input, layer_name)?),
            "keyframes" | "-webkit-keyframes" => match animation::name(input)? {
                Some(keyframes) => Self::Keyframes { name: keyframes, is_prefixed: name.starts_with('-') },
                None => return invalid(input, "`none` cannot be its name"),
            },
            "property" => match input.next() {
                Ok(Token::Ident(name)) if is_custom_name(name) => Self::Property((&**name).into()),
                _ => return invalid(input, "expected the name of a custom property"),
            },
            _ => {
                rest(input);
                Self::Unknown
            },
        };
        expect_end(input)?;
        if matches!(prelude, Self::Unrelated | Self::Unknown)
            && let Some(id) = registry.find_at_rule(name)
        {
            return Ok(Self::Host(id, input.slice_from(start).trim_ascii().to_owned()));
        }
        Ok(prelude)
    }
}

fn import(input: &mut Parser, registry: &Registry) -> Parsed<Import> {
    let opens = |input: &mut Parser, function| {
        input.try_parse(|input| input.expect_function_matching(function)).is_ok()
    };
    let url = input.expect_url_or_string()?.to_string();
    let layer = if opens(input, "layer") {
        Some(nested(input, layer_name)?)
    } else {
        eat(input, "layer").then(Vec::new)
    };
    let is_supported = !opens(input, "supports")
        || nested(input, |input| Ok(supports_text(rest(input), registry)))?;
    Ok(Import { url, layer, is_supported, media: rest(input).into() })
}

fn layer_name(input: &mut Parser) -> Parsed<LayerName> {
    let dot = |input: &mut Parser| {
        matches!(input.next_including_whitespace(), Ok(Token::Delim('.'))).then_some(()).ok_or(())
    };
    let mut parts = vec![custom_ident(input)?];
    while input.try_parse(dot).is_ok() {
        match input.next_including_whitespace()? {
            Token::Ident(part) => parts.push((&**part).into()),
            _ => return invalid(input, "expected a name after the dot"),
        }
    }
    Ok(parts)
}
