//! The selectors of a style rule. Of a long list such as `h1, .h1, h2, .h2`, few can match in a page.
//!
//! One invalid selector drops the whole rule, so they can wait only if all are plainly valid.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::keys;
use crate::scan::is_name_byte;
use crate::selector::{
    Enclosing, Feature, Namespaces, Selector, SelectorError, Selectors, parse_selectors,
};

/// One that is this short is within the limits of matching.
const LONGEST_SELECTOR: usize = 128;

#[derive(Clone, Debug)]
pub(crate) enum RuleSelectors {
    Parsed(Selectors),
    Plain(Arc<PlainList>),
}

#[derive(Debug)]
pub(crate) struct PlainList {
    text: Box<str>,
    namespaces: Arc<Namespaces>,
    selectors: Box<[PlainSelector]>,
}

#[derive(Debug)]
struct PlainSelector {
    span: Range<u32>,
    parsed: OnceLock<Option<Selectors>>,
}

impl RuleSelectors {
    /// Those of a rule that is nested in no other.
    pub(super) fn parse(text: &str, namespaces: &Arc<Namespaces>) -> Result<Self, SelectorError> {
        // A lone selector is needed as soon as its rule is.
        let plain = text.contains(',').then(|| Self::plain(text, namespaces)).flatten();
        let parse = || parse_selectors(text, namespaces, Enclosing::Nothing).map(Self::Parsed);
        plain.map_or_else(parse, Ok)
    }

    /// `None` unless `text` is a list of tags, classes, and child and descendant combinators.
    pub(in crate::sheet) fn plain(text: &str, namespaces: &Arc<Namespaces>) -> Option<Self> {
        let count = text.bytes().filter(|&byte| byte == b',').count() + 1;
        u32::try_from(text.len()).ok()?;
        let (mut selectors, mut start) = (Vec::with_capacity(count), 0);
        for selector in text.as_bytes().split(|&byte| byte == b',') {
            is_plain(selector).then_some(())?;
            let end = start + selector.len() as u32;
            selectors.push(PlainSelector { span: start..end, parsed: OnceLock::new() });
            start = end + 1;
        }
        let (text, namespaces) = (text.into(), Arc::clone(namespaces));
        Some(Self::Plain(Arc::new(PlainList { text, namespaces, selectors: selectors.into() })))
    }

    /// Visits those that may match in a document that `has` some features and lacks the others.
    pub(crate) fn for_each_needed(
        &self,
        mut has: impl FnMut(Feature) -> bool,
        mut visit: impl FnMut(&Selector),
    ) {
        match self {
            Self::Parsed(list) => {
                let may_match = |it: &&Selector| Feature::needed_by(it).all(&mut has);
                list.slice().iter().filter(may_match).for_each(visit);
            }
            Self::Plain(list) => {
                for PlainSelector { span, parsed } in &list.selectors {
                    let span = span.start as usize..span.end as usize;
                    if keys::may_match(&list.text, span.clone(), &mut has) {
                        let text = &list.text[span];
                        let parse =
                            || parse_selectors(text, &list.namespaces, Enclosing::Nothing).ok();
                        parsed
                            .get_or_init(parse)
                            .iter()
                            .flat_map(Selectors::slice)
                            .for_each(&mut visit);
                    }
                }
            }
        }
    }
}

fn is_plain(selector: &[u8]) -> bool {
    /// What the last byte other than white space leaves room for.
    #[derive(Clone, Copy, PartialEq)]
    enum After {
        Combinator,
        Dot,
        Name,
        NameAndSpace,
    }

    let next = |after: After, &byte: &u8| match (after, byte) {
        (After::Name, _) if is_name_byte(byte) => Some(After::Name),
        _ if byte.is_ascii_alphabetic() => Some(After::Name),
        (After::Dot, _) => None,
        (_, b'.') => Some(After::Dot),
        (After::Combinator, _) => byte.is_ascii_whitespace().then_some(after),
        (_, b'>') => Some(After::Combinator),
        _ => byte.is_ascii_whitespace().then_some(After::NameAndSpace),
    };
    let end = selector.iter().try_fold(After::Combinator, next);
    selector.len() <= LONGEST_SELECTOR && matches!(end, Some(After::Name | After::NameAndSpace))
}
