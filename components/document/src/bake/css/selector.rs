//! Takes the dependence on state out of selectors.

use cssparser::{ParseError, Parser, Token};
use swivel_style::State;

/// They match more if their arguments do.
const MONOTONIC: [&str; 4] = ["is", "where", "has", "-webkit-any"];
/// What is no state, but does not plainly match the element either.
const INDIRECT: [&str; 3] = ["before", "after", "scope"];

/// A selector list with `stand_in` for each pseudo-class that depends on state, and each pseudo-element.
pub(super) fn without_states(selectors: &str, stand_in: &str) -> String {
    let mut output = String::new();
    copy(&mut Parser::new(selectors), stand_in, &mut output);
    output
}

/// Returns whether anything was replaced.
fn copy(input: &mut Parser<'_>, stand_in: &str, output: &mut String) -> bool {
    let mut has_replaced = false;
    loop {
        let start = input.position();
        match input.next_including_whitespace_and_comments() {
            Err(_) => return has_replaced,
            Ok(Token::Colon) => {
                if let Some(replacement) = replace_pseudo(input, stand_in) {
                    output.push_str(&replacement);
                    has_replaced = true;
                    continue;
                }
            }
            Ok(Token::SquareBracketBlock | Token::ParenthesisBlock | Token::Function(_)) => {
                nested(input, |input| while input.next().is_ok() {});
            }
            Ok(_) => {}
        }
        output.push_str(input.slice_from(start));
    }
}

/// Reads what follows a colon, and gives what replaces both, if anything does.
fn replace_pseudo(input: &mut Parser<'_>, stand_in: &str) -> Option<String> {
    match input.next_including_whitespace().ok()?.clone() {
        Token::Colon => {
            replace_pseudo(input, stand_in);
            Some(stand_in.to_owned())
        }
        Token::Ident(name) => {
            let is_state = State::from_pseudo_class(&name).is_some();
            (is_state || is_among(&INDIRECT, &name)).then(|| stand_in.to_owned())
        }
        Token::Function(name) => {
            let mut arguments = String::new();
            nested(input, |input| copy(input, stand_in, &mut arguments))?.then(|| {
                let is_monotonic = is_among(&MONOTONIC, &name);
                if is_monotonic { format!(":{name}({arguments})") } else { stand_in.to_owned() }
            })
        }
        _ => None,
    }
}

/// Reads the block that the last token opened. `None` beyond the parser's limit on nesting.
pub(super) fn nested<'i, T>(
    input: &mut Parser<'i>,
    read: impl FnOnce(&mut Parser<'i>) -> T,
) -> Option<T> {
    input.parse_nested_block(|input| Ok::<_, ParseError<()>>(read(input))).ok()
}

fn is_among(names: &[&str], name: &str) -> bool {
    names.iter().any(|listed| listed.eq_ignore_ascii_case(name))
}
