//! Closes what the end of a text leaves open, as the end of the input does.

use cssparser::{Parser, Token};

/// `text` with whatever its end left open closed, so that other declarations can follow it.
pub(crate) fn closed(text: &str) -> String {
    const CLOSERS: [&str; 7] = [")", "]", "}", "\"", "'", "*/", "\u{fffd}"];
    let mut text = text.to_owned();
    while let Some(depth) = open_depth(&text) {
        let closes = |closer: &&str| {
            open_depth(&format!("{text}{closer}")).is_none_or(|after| after < depth)
        };
        let Some(closer) = CLOSERS.into_iter().find(closes) else { break };
        text.push_str(closer);
    }
    text
}

/// How deep in blocks, strings and comments the end of `text` is, unless it is in none.
fn open_depth(text: &str) -> Option<usize> {
    fn depth_of_last_semicolon(input: &mut Parser, end: usize) -> Option<usize> {
        loop {
            let token = input.next_including_whitespace_and_comments().ok()?.clone();
            let depth = match token {
                Token::Function(_)
                | Token::ParenthesisBlock
                | Token::SquareBracketBlock
                | Token::CurlyBracketBlock => {
                    let inner = input.parse_nested_block(|input| {
                        Ok::<_, cssparser::ParseError<()>>(depth_of_last_semicolon(input, end))
                    });
                    inner.ok().flatten().map(|depth| depth + 1)
                }
                _ => (input.position().byte_index() == end)
                    .then_some(usize::from(token != Token::Semicolon)),
            };
            if depth.is_some() {
                return depth;
            }
        }
    }
    let probe = format!("{text};");
    depth_of_last_semicolon(&mut Parser::new(&probe), probe.len()).filter(|&depth| depth > 0)
}
