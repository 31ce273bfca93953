//! [Generated content](https://drafts.csswg.org/css-content-3/), and
//! [lists and counters](https://drafts.csswg.org/css-lists-3/).

mod content;

use cssparser::Parser;
use swivel_style::{Definition, ParseContext, Registry};
use swivel_values::Context;
use swivel_values::specified::Number;

use content::string;
pub use content::{Content, ContentItem, Quote};

use crate::define::{AddTo, Key, join_all, keyword, plain};
use crate::image::Image;
use crate::syntax::{Parsed, any_order, custom_ident, eat, fail, fill, space_separated, unless};
use crate::value::{Compute, Keyword, ToCss, identifier, join, keywords, quoted};
use crate::{List, Property};

/// An entry of `counter-reset`, `counter-increment` or `counter-set`.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct CounterChange {
    /// The counter's name.
    pub name: String,
    /// The value to set or to add.
    pub value: i32,
}

/// A value of [`list-style-type`](https://drafts.csswg.org/css-lists-3/#text-markers).
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum ListStyleType {
    /// `none`
    None,
    /// The name of a counter style.
    Counter(String),
    /// A string that is the marker.
    Text(String),
}

keywords! {
    /// A value of `list-style-position`.
    pub enum ListStylePosition {
        Outside = "outside",
        Inside = "inside",
    }
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct GeneratedContent {
    /// `content`
    pub content: Property<Content>,
    /// `quotes`: the opening and closing mark of each level. `None` is `auto`.
    pub quotes: Property<Option<List<[String; 2]>>>,
    /// `counter-reset`
    pub counter_reset: Property<List<CounterChange>>,
    /// `counter-increment`
    pub counter_increment: Property<List<CounterChange>>,
    /// `counter-set`
    pub counter_set: Property<List<CounterChange>>,
    /// `list-style-type`
    pub list_style_type: Property<ListStyleType>,
    /// `list-style-position`
    pub list_style_position: Property<ListStylePosition>,
    /// `list-style-image`. Relative lengths in a gradient are those of a 16px font.
    pub list_style_image: Property<Image>,
}

impl GeneratedContent {
    /// Registers the family.
    pub fn register(registry: &mut Registry) -> Self {
        let content = Definition::parsed_in_context("content", Content::parse);
        let quotes = Definition::new("quotes", |input| unless("auto", input, quotes));
        let image =
            Definition::parsed_in_context("list-style-image", image).serialized_by(ToCss::to_css);
        let disc = || ListStyleType::Counter("disc".to_owned());
        let style_type =
            plain("list-style-type", ListStyleType::parse).inherited().add_to(registry, disc);
        let position = keyword("list-style-position").inherited().add(registry);
        let image = image.inherited().add(registry);
        add_list_style(registry, position, image, style_type);
        Self {
            content: content
                .specified_as(ToCss::to_css)
                .serialized_by(ToCss::to_css)
                .add(registry)
                .property,
            quotes: quotes.serialized_by(write_quotes).inherited().add(registry).property,
            counter_reset: counters("counter-reset", 0).add(registry).property,
            counter_increment: counters("counter-increment", 1).add(registry).property,
            counter_set: counters("counter-set", 0).add(registry).property,
            list_style_type: style_type.property,
            list_style_position: position.property,
            list_style_image: image.property,
        }
    }
}

fn image(input: &mut Parser, context: &ParseContext) -> Parsed<Image> {
    Ok(Image::parse(input, context)?.compute(&Context::default()))
}

fn quotes(input: &mut Parser) -> Parsed<List<[String; 2]>> {
    let pairs = |input: &mut Parser| space_separated(input, |it| Ok([string(it)?, string(it)?]));
    Ok(unless("none", input, pairs)?.unwrap_or_default().into())
}

fn write_quotes(quotes: &Option<List<[String; 2]>>) -> String {
    match quotes.as_deref() {
        None => "auto".to_owned(),
        Some([]) => "none".to_owned(),
        Some(pairs) => {
            pairs.as_flattened().iter().map(|mark| quoted(mark)).collect::<Vec<_>>().join(" ")
        }
    }
}

/// `[ <counter-name> <integer>? ]+ | none`
fn counters(name: &str, default: i32) -> Definition<List<CounterChange>> {
    let change = move |input: &mut Parser| {
        let name = custom_ident(input, &["none"])?;
        let value =
            input.try_parse(Number::parse_integer).map(|it| it.compute(&Context::default()));
        Ok(CounterChange { name, value: value.map_or(default, |value| value as i32) })
    };
    let parse = move |input: &mut Parser| match eat(input, "none") {
        true => Ok(List::default()),
        false => space_separated(input, change).map(List::from),
    };
    let write = |list: &List<_>| if list.is_empty() { "none".to_owned() } else { join(list, " ") };
    Definition::new(name, parse).specified_as(write).serialized_by(write)
}

/// <https://drafts.csswg.org/css-lists-3/#list-style-property>
fn add_list_style(
    registry: &mut Registry,
    position_key: Key<ListStylePosition>,
    image_key: Key<Image>,
    type_key: Key<ListStyleType>,
) {
    let longhands = [position_key.id(), image_key.id(), type_key.id()];
    registry.add_shorthand("list-style", &longhands, move |input, expansion| {
        let (mut position, mut picture, mut style_type, mut nones) = (None, None, None, 0);
        any_order(input, |input| {
            let is_none = eat(input, "none");
            nones += usize::from(is_none);
            is_none
                || fill(&mut position, input, ListStylePosition::parse)
                || fill(&mut picture, input, |input| image(input, expansion.context()))
                || fill(&mut style_type, input, ListStyleType::parse)
        })?;
        // `none` goes to whichever of the image and the type is not set otherwise.
        if nones + usize::from(picture.is_some()) + usize::from(style_type.is_some()) > 2 {
            return fail(input);
        }
        let style_type = style_type.or((nones > 0).then_some(ListStyleType::None));
        position.into_iter().for_each(|position| expansion.set(position_key.longhand, position));
        picture.into_iter().for_each(|picture| expansion.set(image_key.longhand, picture));
        style_type.into_iter().for_each(|style_type| expansion.set(type_key.longhand, style_type));
        Ok(())
    });
    registry.serialize_shorthand("list-style", join_all);
}

impl ListStyleType {
    fn parse(input: &mut Parser) -> Parsed<Self> {
        if eat(input, "none") {
            return Ok(Self::None);
        }
        input
            .try_parse(string)
            .map(Self::Text)
            .or_else(|_| custom_ident(input, &[]).map(Self::Counter))
    }
}

impl ToCss for ListStyleType {
    fn to_css(&self) -> String {
        match self {
            Self::None => "none".to_owned(),
            Self::Counter(name) => identifier(name),
            Self::Text(text) => quoted(text),
        }
    }
}

impl ToCss for CounterChange {
    fn to_css(&self) -> String {
        format!("{} {}", identifier(&self.name), self.value)
    }
}
