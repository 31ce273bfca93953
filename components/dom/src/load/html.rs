//! HTML, through the [shortcuts](html_plain) or else html5ever.

use std::borrow::Cow;
use std::cell::Cell;

use encoding_rs::{Encoding, WINDOWS_1252};
use html5ever::interface::{QuirksMode, TreeSink, create_element};
use html5ever::tendril::StrTendril;
use html5ever::tokenizer::states::State;
use html5ever::tokenizer::{
    BufferQueue, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts,
};
use html5ever::tree_builder::{TreeBuilder, TreeBuilderOpts};
use html5ever::{QualName, TokenizerResult, local_name};
use memchr::{memchr, memchr_iter, memchr2_iter};
use swivel_style::ElementId;

use super::html_sink::{Handle, Sink};
use super::lines::WrappedTags;
use super::tag::Tag;
use super::{encoding, html_blocks, html_plain, selected_content};
use crate::{Dom, Error, NodeId, limits};

/// The parser is fed this much at a time, so that it stops soon after a limit is passed.
const CHUNK_BYTES: usize = 32 * 1024;

/// A larger arena grows without being copied.
const MOST_TAGS_RESERVED: usize = 1 << 14;

/// Stands between the tokenizer and the tree builder, to follow its place and to stop at a refusal.
struct Gate<'a> {
    builder: TreeBuilder<Handle, Sink<'a>>,
    input: BufferQueue,
    /// How many bytes were fed since the end of the last token.
    pending: Cell<usize>,
    /// The address at which the last chunk ends.
    chunk_end: Cell<usize>,
}

impl<'a> Gate<'a> {
    fn tokenizer(
        builder: TreeBuilder<Handle, Sink<'a>>,
        initial_state: Option<State>,
    ) -> Tokenizer<Self> {
        let (input, pending, chunk_end) = Default::default();
        let gate = Self { builder, input, pending, chunk_end };
        let options = TokenizerOpts { initial_state, discard_bom: false, ..Default::default() };
        Tokenizer::new(gate, options)
    }

    /// The queue holds the rest of a chunk, and at times a piece that the tokenizer has put back.
    #[inline]
    fn unread_bytes(&self) -> usize {
        let is_rest = |piece: &str| piece.as_ptr().addr() + piece.len() == self.chunk_end.get();
        let rest = self.input.peek_front_chunk_mut().filter(|it| is_rest(it)).map(|it| it.len());
        rest.unwrap_or_else(|| self.queued_bytes())
    }

    #[cold]
    fn queued_bytes(&self) -> usize {
        self.input.pop_front().map_or(0, |front| {
            let bytes = front.len() + self.queued_bytes();
            self.input.push_front(front);
            bytes
        })
    }
}

impl TokenSink for Gate<'_> {
    type Handle = Handle;

    fn process_token(&self, token: Token, line: u64) -> TokenSinkResult<Handle> {
        let sink = &self.builder.sink;
        if matches!(token, Token::ParseError(_)) || sink.has_refused() {
            return TokenSinkResult::Continue;
        }
        self.pending.set(self.unread_bytes());
        sink.move_to_line(line);
        build(&self.builder, token, line)
    }

    fn end(&self) {
        self.builder.end();
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        self.builder.adjusted_current_node_present_but_not_in_html_namespace()
    }
}

/// Hands a token to the tree builder.
fn build(
    builder: &TreeBuilder<Handle, Sink>,
    mut token: Token,
    line: u64,
) -> TokenSinkResult<Handle> {
    if let Token::TagToken(tag) = &mut token
        && tag.name == local_name!("template")
    {
        // html5ever knows the modes in lower case only.
        for mode in tag.attrs.iter_mut().filter(|it| &*it.name.local == "shadowrootmode") {
            mode.value = mode.value.to_ascii_lowercase().into();
        }
    }
    builder.sink.is_opening_block.set(html_blocks::opens_block(&token));
    let is_meta = matches!(&token, Token::TagToken(tag) if tag.name == local_name!("meta"));
    let result = builder.process_token(token, line);
    builder.sink.check_steps();
    match result {
        // html5ever also takes the `charset` of a `link` for that of the document.
        TokenSinkResult::EncodingIndicator(_) if !is_meta => TokenSinkResult::Continue,
        result => result,
    }
}

fn document_builder(dom: &mut Dom, input_bytes: usize) -> TreeBuilder<Handle, Sink<'_>> {
    TreeBuilder::new(Sink::new(dom, NodeId::DOCUMENT, input_bytes), TreeBuilderOpts::default())
}

fn document_tokenizer(dom: &mut Dom, input_bytes: usize) -> Tokenizer<Gate<'_>> {
    Gate::tokenizer(document_builder(dom, input_bytes), None)
}

/// The encoding that a `meta` element in the start of a document names.
pub(super) fn declared_encoding(head: &[u8]) -> Option<&'static Encoding> {
    const KEYWORD: &[u8] = b"charset";
    let is_mention = |&at: &usize| {
        head[at..].get(..KEYWORD.len()).is_some_and(|word| word.eq_ignore_ascii_case(KEYWORD))
    };
    let mut mentions = memchr2_iter(b'c', b'C', head).filter(is_mention).peekable();
    let end_of_tag =
        |at: usize| memchr(b'>', &head[at..]).map_or(head.len(), |length| at + length + 1);
    let first = WINDOWS_1252.decode_without_bom_handling(&head[..end_of_tag(*mentions.peek()?)]).0;
    if let Some(encoding) = html_plain::declared_encoding(&first) {
        return Some(encoding);
    }
    let mut scratch = Dom::new(true);
    let (tokenizer, input) = (document_tokenizer(&mut scratch, head.len()), BufferQueue::default());
    let mut fed = 0;
    // Usually the first mention settles it, so the parser only gets as far as the tag of each.
    while let Some(mention) = mentions.find(|&at| at >= fed) {
        let end = end_of_tag(mention);
        input.push_back((*WINDOWS_1252.decode_without_bom_handling(&head[fed..end]).0).into());
        fed = end;
        loop {
            match tokenizer.feed(&input) {
                TokenizerResult::Done => break,
                TokenizerResult::Script(_) => {}
                TokenizerResult::EncodingIndicator(label) => {
                    if let Some(encoding) = encoding::for_label(&label) {
                        return Some(encoding);
                    }
                }
            }
        }
    }
    None
}

pub(super) fn parse_document(text: Cow<'_, str>) -> Result<Dom, Error> {
    let text = html_plain::with_line_feeds(text);
    if let Some(draft) = html_plain::build(&text, empty_document(&text)) {
        return Ok(draft.finish(text.into_owned()));
    }
    let mut dom = parse_from_tokens(&text).unwrap_or_else(|| parse_with_html5ever(&text))?;
    selected_content::fill_all(&mut dom, NodeId::DOCUMENT)?;
    dom.renumber()?;
    dom.origin.wrapped_tags = WrappedTags::find(&text, dom.wrapped_tag_lines());
    Ok(dom)
}

/// `None` if the text needs html5ever's own tokenizer.
pub(super) fn parse_from_tokens(text: &str) -> Option<Result<Dom, Error>> {
    let mut dom = document_with_pool(text);
    let (builder, mut line) = (document_builder(&mut dom, text.len()), 1);
    let outcome = html_plain::feed(text, |token, source| {
        line += count_lines(source.as_bytes());
        builder.sink.move_to_line(line);
        builder.sink.budget.earn_steps(source.len());
        Some(build(&builder, token, line)).filter(|_| !builder.sink.has_refused())
    });
    if outcome.is_none() && !builder.sink.has_refused() {
        return None;
    }
    builder.end();
    Some(builder.sink.finish().map(|()| dom))
}

pub(super) fn parse_with_html5ever(text: &str) -> Result<Dom, Error> {
    let mut dom = document_with_pool(text);
    run(document_tokenizer(&mut dom, text.len()), text).map(|()| dom)
}

/// Most tokens are too short for a vectorized search to pay.
fn count_lines(token: &[u8]) -> u64 {
    match token.len() {
        ..32 => token.iter().map(|&byte| u64::from(byte == b'\n')).sum(),
        _ => memchr_iter(b'\n', token).count() as u64,
    }
}

/// Room that is never written to costs nothing, where growing would copy.
fn empty_document(text: &str) -> Dom {
    let mut dom = Dom::new(true);
    dom.reserve_for_tags(memchr_iter(b'<', text.as_bytes()).count().min(MOST_TAGS_RESERVED));
    dom
}

fn document_with_pool(text: &str) -> Dom {
    let mut dom = empty_document(text);
    dom.set_text_pool(String::with_capacity(text.len()));
    dom
}

impl Dom {
    /// Parses markup as the content of `context` into a new fragment, as setting `innerHTML` does.
    ///
    /// # Errors
    /// If it exceeds a [limit](limits).
    pub fn parse_fragment(&mut self, markup: &str, context: ElementId) -> Result<NodeId, Error> {
        self.parse_into_fragment(markup, context, false)
    }

    /// Like [`Dom::parse_fragment`], with declarative shadow roots, as `setHTMLUnsafe` does.
    ///
    /// # Errors
    /// If it exceeds a [limit](limits).
    pub fn parse_fragment_with_shadow_roots(
        &mut self,
        markup: &str,
        context: ElementId,
    ) -> Result<NodeId, Error> {
        self.parse_into_fragment(markup, context, true)
    }

    fn parse_into_fragment(
        &mut self,
        markup: &str,
        context: ElementId,
        allows_shadow_roots: bool,
    ) -> Result<NodeId, Error> {
        let (namespace, local_name) = (self.namespace(context), self.local_name(context));
        let name = QualName::new(None, namespace.into(), local_name.into());
        let quirks_mode =
            if self.is_quirks_mode() { QuirksMode::Quirks } else { QuirksMode::NoQuirks };
        let fragment = self.create_fragment();
        let mut sink = Sink::new(self, fragment, markup.len());
        sink.allows_shadow_roots = allows_shadow_roots;
        let context = create_element(&sink, name, Vec::new());
        let options = TreeBuilderOpts { quirks_mode, ..TreeBuilderOpts::default() };
        let builder = TreeBuilder::new_for_fragment(sink, context, None, options);
        let state = builder.tokenizer_state_for_context_elem(true);
        run(Gate::tokenizer(builder, Some(state)), markup)?;
        // The parser puts a fragment's nodes into an `html` element.
        if let Some(holder) = self.first_child(fragment) {
            self.detach(holder.into());
            self.move_children(holder.into(), fragment);
        }
        selected_content::fill_all(self, fragment)?;
        Ok(fragment)
    }
}

fn run(tokenizer: Tokenizer<Gate<'_>>, text: &str) -> Result<(), Error> {
    let Gate { builder, input, pending, chunk_end } = &tokenizer.sink;
    let (mut fed, mut checked) = (0, None);
    while fed < text.len() && !builder.sink.has_refused() {
        let chunk = &text[fed..text.floor_char_boundary(fed + CHUNK_BYTES)];
        fed += chunk.len();
        pending.update(|bytes| bytes + chunk.len());
        builder.sink.budget.earn_steps(chunk.len());
        let chunk = StrTendril::from(chunk);
        chunk_end.set(chunk.as_ptr().addr() + chunk.len());
        input.push_back(chunk);
        while !matches!(tokenizer.feed(input), TokenizerResult::Done) {}
        // The tokenizer may have looked at the `<` of this token to end the last one.
        let start = text.floor_char_boundary(fed.saturating_sub(pending.get() + 1));
        let is_new_long_token =
            pending.get() > CHUNK_BYTES && checked.replace(start) != Some(start);
        if is_new_long_token && count_attributes(&text[start..]) > limits::ATTRIBUTES {
            return Err(limits::too_many_attributes().on_line(builder.sink.lines.get().content));
        }
    }
    tokenizer.end();
    tokenizer.sink.builder.sink.finish()
}

/// The number of attributes on the first tag in `text`, or 0 if other markup comes first.
fn count_attributes(text: &str) -> usize {
    let mut openings = text.match_indices('<').map(|(at, _)| &text[at + 1..]);
    let count = openings.find_map(|rest| match rest.strip_prefix('/').unwrap_or(rest) {
        tag if tag.starts_with(|c: char| c.is_ascii_alphabetic()) => {
            Some(Tag::at_start_of(tag).count())
        }
        _ => rest.starts_with(['!', '?']).then_some(0),
    });
    count.unwrap_or(0)
}
