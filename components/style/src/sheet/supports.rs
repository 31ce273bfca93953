//! [`@supports`](https://drafts.csswg.org/css-conditional-3/#at-supports) conditions.

use cssparser::{Parser, match_ignore_ascii_case};

use super::condition::{Truth, condition};
use crate::Registry;
use crate::selector::{Namespaces, is_supported};
use crate::syntax::{Parsed, eat_any, parse_text};

pub(super) fn supports(
    input: &mut Parser,
    registry: &Registry,
    namespaces: &Namespaces,
) -> Parsed<bool> {
    let test = |function: Option<&str>, input: &mut Parser| {
        let holds = match function {
            None => registry.supports_declaration(input),
            Some(name) => match_ignore_ascii_case! { name,
                "selector" => is_supported(input, namespaces),
                "font-format" => eat_any(input, &["collection", "opentype", "truetype", "woff", "woff2"]),
                "font-tech" => eat_any(input, &["color-colrv0", "color-colrv1", "features-opentype", "palettes", "variations"]),
                _ => false,
            },
        };
        Truth::from(holds && input.is_exhausted())
    };
    Ok(condition(input, true, &test)? == Truth::True)
}

/// A condition or a bare declaration, as `CSS.supports` and `@import … supports()` take.
pub(crate) fn supports_text(text: &str, registry: &Registry) -> bool {
    parse_text(text, |input| supports(input, registry, &Namespaces::new(registry)))
        .unwrap_or_else(|_| registry.supports_declaration(&mut Parser::new(text)))
}
