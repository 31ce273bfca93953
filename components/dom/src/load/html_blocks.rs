//! Keeps nested blocks from taking quadratic time.
//!
//! Before it opens a block, the parser looks down all open tags for a `p` to close, until it meets
//! one that ends the [button scope]. But an open block has done that itself, so there is none below
//! it. While the parser handles a block's start tag, open blocks therefore pose as the end of the scope.
//!
//! [button scope]: https://html.spec.whatwg.org/#has-an-element-in-button-scope

use html5ever::tokenizer::{TagKind, Token};
use html5ever::{LocalName, local_name};

/// It ends the scope, and means nothing else to the start tag of a block.
pub(super) static DISGUISE: LocalName = local_name!("marquee");

/// Whether the start tag of this HTML element closes a `p`, opens the element, and does no more.
pub(super) fn is_block(name: &LocalName) -> bool {
    matches!(
        *name,
        local_name!("article")
            | local_name!("aside")
            | local_name!("blockquote")
            | local_name!("div")
            | local_name!("ol")
            | local_name!("section")
            | local_name!("ul")
    )
}

pub(super) fn opens_block(token: &Token) -> bool {
    matches!(token, Token::TagToken(tag)
        if tag.kind == TagKind::StartTag && (is_block(&tag.name) || tag.name == local_name!("p")))
}
