//! Functions that browsers take in any value, and that are not evaluated here.
//!
//! A declaration with one does not apply, so the author's fallback does. Where it would have won on
//! some element, the restyle says so.

use cssparser::{Parser, Token};

use crate::syntax::{is_one_of, nested};

const NAMES: [&str; 5] = ["attr", "if", "sibling-index", "sibling-count", "calc-size"];

/// Why the rest of `input` cannot be evaluated, if it has such a function at any depth.
pub(crate) fn unsupported_function(input: &mut Parser) -> Option<String> {
    find(input, &|_, _| true)
}

/// The same for the value of a custom property. A plain `attr(name)` makes a string, which is
/// found where it is substituted.
pub(crate) fn unsupported_in_custom_property(text: &str) -> Option<String> {
    let is_string = |input: &mut Parser| {
        input.expect_ident().is_ok() && matches!(input.next(), Err(_) | Ok(Token::Comma))
    };
    // Most values have only the commonest functions, and need no second reading.
    let is_common = |before: &str| {
        matches!(before.rsplit([' ', ',']).next(), Some("var" | "rgb" | "rgba" | "calc"))
    };
    if !text.contains('\\') && text.split('(').rev().skip(1).all(is_common) {
        return None;
    }
    let input = &mut Parser::new(text);
    find(input, &|name, input| !(name.eq_ignore_ascii_case("attr") && is_string(input)))
}

fn find(input: &mut Parser, counts: &dyn Fn(&str, &mut Parser) -> bool) -> Option<String> {
    let mut found = None;
    while found.is_none() {
        let name = match input.next().ok()? {
            Token::Function(name) => name.clone(),
            Token::ParenthesisBlock => "".into(),
            _ => continue,
        };
        _ = nested(input, |input| {
            let is_listed = is_one_of(&name, &NAMES) || name.starts_with("--");
            let start = input.state();
            found =
                (is_listed && counts(&name, input)).then(|| format!("{name}() is not supported"));
            input.reset(&start);
            found = found.take().or_else(|| find(input, counts));
            Ok(())
        });
    }
    found
}
