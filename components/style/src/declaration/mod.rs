//! Declarations, parsed once into what the cascade needs.

mod builder;
mod cache;
mod closing;
mod cssom;
mod custom_name;
mod list;
mod source;
mod supports;
mod template;
mod unsupported;
mod value;

use std::ops::Range;
use std::sync::Arc;

pub(crate) use builder::BlockBuilder;
pub(crate) use cache::DeclarationCache;
pub(crate) use closing::closed;
pub use cssom::DeclarationBlock;
use cssparser::Parser;
pub(crate) use custom_name::{CustomName, is_custom_name};
pub(crate) use source::Source;
use swivel_values::ParseError;
pub(crate) use template::{Budget, Progress, Substitution, SubstitutionError, Template};
pub(crate) use unsupported::unsupported_function;
pub(crate) use value::Lengths;

use crate::Causes;
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::properties::{Expansion, Grammar, LonghandId, ParseContext, Value};
use crate::syntax::{Parsed, keyword, parse_text};

/// The property that a declaration sets.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(crate) enum Key {
    Longhand(LonghandId),
    Custom(CustomName),
}

/// A CSS-wide keyword.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Keyword {
    Initial,
    Inherit,
    Unset,
    Revert,
    RevertLayer,
}

impl Keyword {
    const NAMES: [(&str, Self); 5] = [
        ("initial", Self::Initial),
        ("inherit", Self::Inherit),
        ("unset", Self::Unset),
        ("revert", Self::Revert),
        ("revert-layer", Self::RevertLayer),
    ];

    /// A quick test that spares most values a token: whether `text` may begin with a keyword.
    fn may_begin(text: &str) -> bool {
        let text = text.trim_ascii_start().as_bytes();
        let start =
            text.first_chunk::<2>().map(|start| start.map(|byte| byte.to_ascii_lowercase()));
        matches!(start, Some([b'i' | b'u', b'n'] | [b'r', b'e'] | [b'\\' | b'/', _] | [_, b'\\']))
    }

    /// Consumes a keyword if it is the whole of the value.
    pub(crate) fn parse(input: &mut Parser) -> Option<Self> {
        let alone = |input: &mut Parser| {
            keyword(input, &Self::NAMES).ok().filter(|_| input.is_exhausted()).ok_or(())
        };
        input.try_parse(alone).ok()
    }

    fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }
}

/// A value with no `var()` left in it.
#[derive(Clone, Debug)]
pub(crate) enum Specified {
    Value(Value),
    Keyword(Keyword),
}

impl Specified {
    pub(crate) fn keyword(&self) -> Option<Keyword> {
        match self {
            Self::Keyword(keyword) => Some(*keyword),
            Self::Value(_) => None,
        }
    }

    fn from_expansion(expansion: &Expansion, id: LonghandId) -> Self {
        expansion.get(id).cloned().map_or(Self::Keyword(Keyword::Initial), Self::Value)
    }
}

/// A value that is parsed once its `var()` references are substituted.
#[derive(Debug)]
pub(crate) struct Pending {
    pub(crate) template: Template,
    pub(crate) grammar: Grammar,
    pub(crate) context: ParseContext,
}

impl Pending {
    /// What the substituted `text` gives the longhand `id`.
    pub(crate) fn parse(&self, id: LonghandId, text: &str) -> Parsed<Specified> {
        self.expand(text).map(|value| value.get(id))
    }

    pub(crate) fn expand(&self, text: &str) -> Parsed<Substituted> {
        parse_text(text, |input| {
            if let Some(keyword) = Keyword::parse(input) {
                return Ok(Substituted::Keyword(keyword));
            }
            let mut expansion = Expansion::new(&self.context);
            (self.grammar.expand)(input, &mut expansion)?;
            Ok(Substituted::Values(expansion))
        })
    }
}

/// What a [`Pending`] value parses to.
pub(crate) enum Substituted {
    Keyword(Keyword),
    Values(Expansion),
}

impl Substituted {
    pub(crate) fn get(&self, id: LonghandId) -> Specified {
        match self {
            Self::Keyword(keyword) => Specified::Keyword(*keyword),
            Self::Values(expansion) => Specified::from_expansion(expansion, id),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Declared {
    Specified(Specified),
    Pending(Arc<Pending>),
    /// The value of a custom property.
    Tokens(Arc<Template>),
    /// Takes no part in the cascade, and is kept for tracing.
    Invalid(Arc<ParseError>),
    /// Takes no part in the cascade here, for this reason, though it does in browsers.
    Unsupported(Arc<str>),
}

#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub(crate) key: Key,
    pub(crate) value: Declared,
    pub(crate) important: bool,
    /// Whether it may have a unit such as `ch`.
    pub(crate) uses_font_metrics: bool,
    /// Whether it is all of an SVG transform attribute, in which a message points at the mistake.
    pub(crate) is_transform_attribute: bool,
    /// Where it stands in the text of its [`Source`].
    pub(crate) range: Range<usize>,
}

impl Declaration {
    fn new(key: Key, value: Declared, range: Range<usize>) -> Self {
        let (important, uses_font_metrics, is_transform_attribute) = Default::default();
        Self { key, value, important, uses_font_metrics, is_transform_attribute, range }
    }

    /// The custom properties that the value refers to.
    pub(crate) fn references(&self) -> impl Iterator<Item = &CustomName> {
        let template = match &self.value {
            Declared::Pending(pending) => Some(&pending.template),
            Declared::Tokens(template) => Some(&**template),
            Declared::Specified(_) | Declared::Invalid(_) | Declared::Unsupported(_) => None,
        };
        template.into_iter().flat_map(Template::references)
    }
}

/// The declarations of one rule or attribute, in source order.
#[derive(Debug)]
pub(crate) struct Block {
    pub(crate) declarations: Vec<Declaration>,
    pub(crate) source: Arc<Source>,
    /// Whether a value may have a viewport unit.
    pub(crate) uses_viewport: bool,
    /// Which of the declared properties could make a stacking context or a containing block.
    pub(crate) causes: Causes,
    /// Whether it stands in `@starting-style`, and so applies only where a transition starts from.
    pub(crate) is_starting_style: bool,
    pub(crate) has_important: bool,
    /// Whether it may declare a custom property, or refer to one.
    pub(crate) has_custom_names: bool,
}

impl Block {
    /// Reports each declaration with a function that is not evaluated.
    pub(crate) fn unsupported(&self) -> impl Iterator<Item = Diagnostic> {
        let declarations =
            self.declarations.chunk_by(|a, b| a.range == b.range).map(|same| &same[0]);
        declarations.filter_map(|declaration| match &declaration.value {
            Declared::Unsupported(reason) => {
                Some(self.source.dropped(declaration, DiagnosticKind::Unsupported, reason))
            }
            _ => None,
        })
    }
}
