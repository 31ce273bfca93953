//! Shortcuts for the HTML that nearly all pages keep to.
//!
//! html5ever takes a character at a time, and the [`tokenizer`] a token. If the tags are properly
//! nested too, the [`builder`] puts them straight into the arena. If not, the tokens
//! [go to html5ever's](to_html5ever) tree builder, which recovers from every error.
//!
//! What must hold: each way makes the tree that html5ever alone does. At the first thing that a
//! shortcut is not sure of it gives up with `None`, and the next slower way starts over.

mod builder;
mod encoding;
mod names;
mod open_elements;
mod references;
#[cfg(test)]
mod tests;
mod to_html5ever;
mod tokenizer;

pub(super) use builder::build;
pub(super) use encoding::declared_encoding;
pub(super) use to_html5ever::feed;
pub(super) use tokenizer::with_line_feeds;
