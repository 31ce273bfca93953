//! Reads a list of declarations one piece at a time.
//!
//! Most declarations of a real sheet are of properties that are not cascaded, or have been seen
//! before. A [scan](crate::scan) cuts the list, so those need no tokens.

use std::ops::Range;
use std::sync::Arc;

use cssparser::Parser;

use super::{BlockBuilder, DeclarationCache, is_custom_name};
use crate::{Causes, scan};

impl BlockBuilder<'_> {
    /// Like [`read_list`](Self::read_list), for the text at `span` in the source.
    pub(crate) fn read_span(&mut self, span: Range<usize>, cache: &mut DeclarationCache) {
        self.read_some(span, cache, |_| true);
    }

    /// The same, but it may leave out the declarations whose name is not `wanted`.
    pub(crate) fn read_some(
        &mut self,
        span: Range<usize>,
        cache: &mut DeclarationCache,
        wanted: impl Fn(&str) -> bool,
    ) {
        let source = Arc::clone(&self.block.source);
        let Some(pieces) = scan::declarations(&source.text[span.clone()]) else {
            self.offset = span.start;
            return self.read_list(&mut Parser::new(&source.text[span]));
        };
        // The longhands are not counted until the end, and growing by steps would copy them often.
        let mut scratch = std::mem::take(&mut cache.scratch);
        scratch.append(&mut self.block.declarations);
        self.block.declarations = scratch;
        let grammars = self.grammars;
        let is_cascaded = |name| is_custom_name(name) || !grammars.of(name).is_empty();
        for piece in &pieces {
            let piece = span.start + piece.start..span.start + piece.end;
            let text = &source.text[piece.clone()];
            match scan::name_and_value(text) {
                Some((name, value)) if wanted(name) && is_cascaded(name) => {
                    self.read_cached(name, value, piece, cache);
                }
                Some(_) => {}
                None => {
                    self.offset = piece.start;
                    self.read_list(&mut Parser::new(text));
                }
            }
        }
        let exact = Vec::with_capacity(self.block.declarations.len());
        cache.scratch = std::mem::replace(&mut self.block.declarations, exact);
        self.block.declarations.append(&mut cache.scratch);
    }

    /// Reads the declaration at `span` in the source, which ends in `value`.
    pub(crate) fn read_cached(
        &mut self,
        name: &str,
        value: &str,
        span: Range<usize>,
        cache: &mut DeclarationCache,
    ) {
        let key = (self.lengths, name, value);
        if cache.add_to(&mut self.block, key, &span) {
            return;
        }
        let first = self.block.declarations.len();
        // The cache needs those of this declaration alone.
        let causes = std::mem::replace(&mut self.block.causes, Causes::empty());
        let uses_viewport = std::mem::take(&mut self.block.uses_viewport);
        self.offset = span.end - value.len();
        let is_read = match name {
            "transform" => self.read_transform(value, span.clone()),
            _ => self.read_plain(name, value, span.clone()),
        };
        if !is_read {
            _ = self.read_at(name, &mut Parser::new(value), span.start);
        }
        cache.insert(key, &self.block, first, &span);
        self.block.causes |= causes;
        self.block.uses_viewport |= uses_viewport;
    }
}
