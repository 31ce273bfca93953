//! The prelude of `@container`. Like a media query, it is kept as text and evaluated as it is read.
//!
//! <https://drafts.csswg.org/css-conditional-5/#container-rule>

use std::cell::{Cell, RefCell};

use cssparser::{Parser, Token, match_ignore_ascii_case};
use swivel_values::{Context, Size};

use super::condition::{Truth, condition};
use super::range::{Unit, range_feature};
use super::style_query::style_query;
use crate::ContainerType;
use crate::declaration::{Budget, CustomName, Keyword, Template, is_custom_name};
use crate::properties::container_name;
use crate::syntax::{Parsed, comma_separated, expect_end, invalid, nested, parse_text, rest};

#[derive(Debug)]
pub(crate) struct ContainerRule {
    /// The rule applies if any of them holds.
    pub(crate) conditions: Vec<ContainerCondition>,
    /// The custom properties that they mention.
    pub(crate) references: Vec<CustomName>,
    /// Whether one asks something that browsers can answer and we cannot.
    pub(super) is_unsupported: bool,
}

#[derive(Debug)]
pub(crate) struct ContainerCondition {
    pub(crate) name: Option<Box<str>>,
    /// The sides of the container that it asks about.
    pub(crate) axes: Axes,
    /// Empty if there is only a name.
    query: Box<str>,
}

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default)]
    pub(crate) struct Axes: u8 {
        const WIDTH = 1 << 0;
        const HEIGHT = 1 << 1;
        const INLINE = 1 << 2;
        const BLOCK = 1 << 3;
    }
}

impl Axes {
    /// Those in which a container of this type can be queried.
    pub(crate) fn of(kind: ContainerType, is_vertical: bool) -> Self {
        match kind {
            ContainerType::Normal => Self::empty(),
            ContainerType::InlineSize if is_vertical => Self::INLINE | Self::HEIGHT,
            ContainerType::InlineSize => Self::INLINE | Self::WIDTH,
            ContainerType::Size => Self::all(),
        }
    }

    fn of_feature(name: &str) -> Self {
        match_ignore_ascii_case! { name.trim_start_matches("min-").trim_start_matches("max-"),
            "width" => Self::WIDTH,
            "height" => Self::HEIGHT,
            "inline-size" => Self::INLINE,
            "block-size" => Self::BLOCK,
            "aspect-ratio" | "orientation" => Self::WIDTH | Self::HEIGHT,
            _ => Self::empty(),
        }
    }
}

/// What a query can ask of its container.
pub(crate) trait QueryContainer {
    /// Its content box and whether its lines are vertical, if it has a size.
    fn size(&self) -> Option<(Size, bool)>;
    /// What relative lengths in the query are relative to.
    fn lengths(&self) -> Context;
    fn custom(&self, name: &CustomName) -> Option<&str>;
    /// The value that `name` would have if the container declared it as `keyword`.
    fn custom_for_keyword(&self, name: &CustomName, keyword: Keyword) -> Option<&str>;
    /// The value that `name` would have if the container declared it as `text`.
    fn compute(&self, name: &CustomName, text: String) -> Option<std::sync::Arc<str>>;
}

impl ContainerRule {
    pub(super) fn parse(input: &mut Parser) -> Parsed<Self> {
        let (references, is_unsupported) = (RefCell::default(), Cell::new(false));
        let conditions = comma_separated(input, |input| {
            let name = input.try_parse(container_name).ok();
            let query = rest(input);
            if name.is_none() && query.is_empty() {
                return invalid(input, "expected a name or a condition");
            }
            // A condition with an unknown feature finds no container, whatever else it says.
            let (axes, is_known) = (Cell::new(Axes::empty()), Cell::new(true));
            let survey = |function: Option<&str>, input: &mut Parser| {
                let text = rest(input);
                let mut references = references.borrow_mut();
                let mut mentioned = Axes::empty();
                _ = for_each_ident(
                    &mut Parser::new(text),
                    &mut |name| match is_custom_name(name) {
                        true => Vec::push(&mut references, name.into()),
                        false => mentioned |= Axes::of_feature(&name.to_ascii_lowercase()),
                    },
                );
                match function {
                    Some(name) if name.eq_ignore_ascii_case("style") => {}
                    None if !mentioned.is_empty() && is_size_feature(text) => {
                        axes.set(axes.get() | mentioned)
                    }
                    _ => is_known.set(false),
                }
                if function.is_some_and(|name| name.eq_ignore_ascii_case("scroll-state")) {
                    is_unsupported.set(true);
                }
                Truth::Unknown
            };
            if !query.is_empty() {
                let mut input = Parser::new(query);
                condition(&mut input, true, &survey)?;
                expect_end(&mut input)?;
            }
            Ok(is_known.get().then(|| ContainerCondition {
                name,
                axes: axes.get(),
                query: query.into(),
            }))
        })?;
        Ok(Self {
            conditions: conditions.into_iter().flatten().collect(),
            references: references.into_inner(),
            is_unsupported: is_unsupported.get(),
        })
    }
}

impl ContainerCondition {
    pub(crate) fn holds_for(&self, container: &dyn QueryContainer) -> bool {
        let is_known = Cell::new(true);
        let test = |function: Option<&str>, input: &mut Parser| match function {
            Some(_) => {
                let holds = style_query(input, container);
                is_known.set(is_known.get() && holds.is_some());
                Truth::from(holds == Some(true))
            }
            None => {
                let holds = container.size().and_then(|(size, is_vertical)| {
                    let text = substitute(rest(input), container)?;
                    size_feature(&text, size, is_vertical, &container.lengths())
                });
                holds.map_or(Truth::Unknown, Truth::from)
            }
        };
        self.query.is_empty()
            || condition(&mut Parser::new(&self.query), true, &test)
                .is_ok_and(|it| it == Truth::True && is_known.get())
    }
}

/// `text` with the container's custom properties for its `var()` functions.
pub(super) fn substitute(text: &str, container: &dyn QueryContainer) -> Option<String> {
    let template = parse_text(text, Template::parse).ok()?;
    template.substitute(|name| container.custom(name), &mut Budget::default()).ok()
}

/// Whether `text` is a size feature. One with `var()` is assumed to be, since it can be parsed only
/// once the container is known.
fn is_size_feature(text: &str) -> bool {
    size_feature(text, Size::new(1.0, 1.0), false, &Context::default()).is_some()
        || parse_text(text, Template::parse).is_ok_and(|it| it.references().next().is_some())
}

/// <https://drafts.csswg.org/css-conditional-5/#size-container>
fn size_feature(text: &str, size: Size, is_vertical: bool, lengths: &Context) -> Option<bool> {
    let input = &mut Parser::new(text);
    let Size { width, height, .. } = size;
    let (inline, block) = if is_vertical { (height, width) } else { (width, height) };
    let quantity = |name: &str| {
        Some(match_ignore_ascii_case! { name,
            "width" => (Unit::LayoutLength, width),
            "height" => (Unit::LayoutLength, height),
            "inline-size" => (Unit::LayoutLength, inline),
            "block-size" => (Unit::LayoutLength, block),
            "aspect-ratio" => (Unit::Ratio, width / height),
            _ => return None,
        })
    };
    let holds = if !crate::syntax::eat(input, "orientation") {
        range_feature(input, &quantity, lengths)?
    } else if input.is_exhausted() {
        true
    } else {
        input.expect_colon().ok()?;
        let is_landscape =
            crate::syntax::keyword(input, &[("portrait", false), ("landscape", true)]);
        is_landscape.ok()? == (width > height)
    };
    input.is_exhausted().then_some(holds)
}

/// cssparser's limit on nested blocks bounds the recursion.
fn for_each_ident(input: &mut Parser, visit: &mut dyn FnMut(&str)) -> Parsed<()> {
    while let Ok(token) = input.next() {
        match token {
            Token::Ident(name) => visit(name),
            Token::Function(_) | Token::ParenthesisBlock => {
                nested(input, |input| for_each_ident(input, visit))?;
            }
            _ => {}
        }
    }
    Ok(())
}
