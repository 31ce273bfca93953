//! HTML, through html5ever and `RcDom`.

use std::borrow::Cow;
use std::cell::Cell;

use encoding_rs::Encoding;
use html5ever::interface::{QuirksMode, TreeSink, create_element};
use html5ever::tendril::StrTendril;
use html5ever::tokenizer::states::State;
use html5ever::tokenizer::{
    BufferQueue, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts,
};
use html5ever::tree_builder::{TreeBuilder, TreeBuilderOpts};
use html5ever::{QualName, TokenizerResult};
use markup5ever_rcdom::{Handle, NodeData};
use rustc_hash::FxHashMap;
use swivel_style::ElementId;

use super::encoding;
use super::html_notes::LineNotes;
use super::html_sink::Sink;
use super::start_tag::{self, WrappedTags};
use crate::dom::{Dom, Lines, NameId, NodeId, NodeKind};
use crate::{Error, limits};

/// The parser is fed this much at a time, so that it stops soon after a limit is passed.
const CHUNK_BYTES: usize = 32 * 1024;

/// Stands between the tokenizer and the tree builder, to follow its place and to stop at a refusal.
struct Gate {
    builder: TreeBuilder<Handle, Sink>,
    input: BufferQueue,
    /// How many bytes were fed since the end of the last token.
    pending: Cell<usize>,
}

impl Gate {
    fn tokenizer(
        builder: TreeBuilder<Handle, Sink>,
        initial_state: Option<State>,
    ) -> Tokenizer<Self> {
        let gate = Self { builder, input: BufferQueue::default(), pending: Cell::new(0) };
        let options = TokenizerOpts { initial_state, discard_bom: false, ..Default::default() };
        Tokenizer::new(gate, options)
    }

    /// The queue holds the rest of a chunk, and at times a piece that the tokenizer has put back.
    fn unread_bytes(&self) -> usize {
        self.input.pop_front().map_or(0, |front| {
            let bytes = front.len() + self.unread_bytes();
            self.input.push_front(front);
            bytes
        })
    }
}

impl TokenSink for Gate {
    type Handle = Handle;

    fn process_token(&self, token: Token, line: u64) -> TokenSinkResult<Handle> {
        let sink = &self.builder.sink;
        if matches!(token, Token::ParseError(_)) || sink.has_refused() {
            return TokenSinkResult::Continue;
        }
        self.pending.set(self.unread_bytes());
        // A token starts where the one before it ended.
        sink.lines.set(Lines { tag: sink.lines.get().content, content: line as u32 });
        self.builder.process_token(token, line)
    }

    fn end(&self) {
        self.builder.end();
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        self.builder.adjusted_current_node_present_but_not_in_html_namespace()
    }
}

fn document_tokenizer(input_bytes: usize) -> Tokenizer<Gate> {
    Gate::tokenizer(TreeBuilder::new(Sink::new(input_bytes), TreeBuilderOpts::default()), None)
}

/// The encoding that a `meta` element in the start of a document names.
pub(super) fn declared_encoding(head: &str) -> Option<&'static Encoding> {
    const KEYWORD: &[u8] = b"charset";
    let last_mention = head
        .as_bytes()
        .windows(KEYWORD.len())
        .rposition(|word| word.eq_ignore_ascii_case(KEYWORD))?;
    let end = head[last_mention..].find('>').map_or(head.len(), |offset| last_mention + offset + 1);
    let (tokenizer, input) = (document_tokenizer(end), BufferQueue::default());
    input.push_back(head[..end].into());
    loop {
        match tokenizer.feed(&input) {
            TokenizerResult::Done => return None,
            TokenizerResult::Script(_) => {}
            TokenizerResult::EncodingIndicator(label) => {
                if let Some(encoding) = encoding::for_label(&label) {
                    return Some(encoding);
                }
            }
        }
    }
}

pub(super) fn parse_document(text: Cow<'_, str>, dom: &mut Dom) -> Result<(), Error> {
    let sink = run(document_tokenizer(text.len()), &text)?;
    let notes = sink.notes.take();
    dom.wrapped_tags = WrappedTags::find(&text, notes.wrapped_tags());
    drop(text);
    dom.quirks = sink.dom.quirks_mode.get() == QuirksMode::Quirks;
    Converter::new(dom, notes).convert(&sink.dom.document, NodeId::DOCUMENT)
}

/// Parses markup as the content of `context` into a new fragment, as setting `innerHTML` does.
pub(crate) fn parse_fragment(
    markup: &str,
    context: ElementId,
    dom: &mut Dom,
) -> Result<NodeId, Error> {
    let sink = Sink::new(markup.len());
    let name = QualName::new(None, dom.namespace(context).into(), dom.local_name(context).into());
    let context = create_element(&sink, name, Vec::new());
    let quirks_mode = if dom.quirks { QuirksMode::Quirks } else { QuirksMode::NoQuirks };
    let options = TreeBuilderOpts { quirks_mode, ..TreeBuilderOpts::default() };
    let builder = TreeBuilder::new_for_fragment(sink, context, None, options);
    let state = builder.tokenizer_state_for_context_elem(true);
    let sink = run(Gate::tokenizer(builder, Some(state)), markup)?;
    let fragment = dom.create_other(NodeKind::Fragment, "");
    // The parser puts a fragment's nodes into an `html` element.
    if let Some(holder) = sink.dom.document.children.borrow().first() {
        Converter::new(dom, LineNotes::default()).convert(holder, fragment)?;
    }
    Ok(fragment)
}

fn run(tokenizer: Tokenizer<Gate>, text: &str) -> Result<Sink, Error> {
    let Gate { builder, input, pending } = &tokenizer.sink;
    let (mut fed, mut checked) = (0, None);
    while fed < text.len() && !builder.sink.has_refused() {
        let chunk = &text[fed..text.floor_char_boundary(fed + CHUNK_BYTES)];
        fed += chunk.len();
        pending.update(|bytes| bytes + chunk.len());
        input.push_back(StrTendril::from(chunk));
        while !matches!(tokenizer.feed(input), TokenizerResult::Done) {}
        // The tokenizer may have looked at the `<` of this token to end the last one.
        let start = text.floor_char_boundary(fed.saturating_sub(pending.get() + 1));
        let is_new_long_token =
            pending.get() > CHUNK_BYTES && checked.replace(start) != Some(start);
        if is_new_long_token && start_tag::count_attributes(&text[start..]) > limits::ATTRIBUTES {
            return Err(limits::too_many_attributes().on_line(builder.sink.lines.get().content));
        }
    }
    tokenizer.end();
    tokenizer.sink.builder.sink.finish()
}

/// Takes a node's children, or those of its content if it is a template.
fn take_children(node: &Handle) -> std::vec::IntoIter<Handle> {
    let content = match &node.data {
        NodeData::Element { template_contents, .. } => template_contents.take(),
        _ => None,
    };
    content.as_ref().unwrap_or(node).children.take().into_iter()
}

/// Moves an `RcDom` into the arena, freeing each node as it goes.
struct Converter<'a> {
    dom: &'a mut Dom,
    /// Only the nodes of a file get lines.
    notes: LineNotes,
    names: FxHashMap<QualName, NameId>,
    attribute_names: Vec<NameId>,
}

impl<'a> Converter<'a> {
    fn new(dom: &'a mut Dom, notes: LineNotes) -> Self {
        Self { dom, notes, names: FxHashMap::default(), attribute_names: Vec::new() }
    }

    fn convert(&mut self, from: &Handle, into: NodeId) -> Result<(), Error> {
        let mut open = vec![(into, take_children(from))];
        while let Some((parent, pending)) = open.last_mut() {
            let Some(node) = pending.next() else {
                open.pop();
                continue;
            };
            let Some(copy) = self.copy(&node) else {
                continue;
            };
            self.dom.attach(*parent, copy, None);
            if let Some(element) = copy.as_element() {
                if open.len() > limits::DEPTH {
                    return Err(limits::too_deep().on_line(self.dom.line(element)));
                }
                open.push((self.dom.content_holder(element), take_children(&node)));
            }
        }
        Ok(())
    }

    fn copy(&mut self, node: &Handle) -> Option<NodeId> {
        match &node.data {
            NodeData::Text { contents } => {
                Some(self.dom.create_other(NodeKind::Text, &contents.borrow()))
            }
            NodeData::Comment { contents } => {
                Some(self.dom.create_other(NodeKind::Comment, contents))
            }
            NodeData::Element { name, attrs, .. } => {
                let attributes = attrs.borrow();
                for attribute in attributes.iter() {
                    let name = self.intern(&attribute.name);
                    self.attribute_names.push(name);
                }
                let name = self.intern(name);
                let lines = self.notes.get(node).unwrap_or_default();
                let values = attributes.iter().map(|attribute| &*attribute.value);
                Some(
                    self.dom
                        .create_element(name, lines, self.attribute_names.drain(..).zip(values))
                        .into(),
                )
            }
            _ => None,
        }
    }

    fn intern(&mut self, name: &QualName) -> NameId {
        if let Some(&id) = self.names.get(name) {
            return id;
        }
        let id = self.dom.intern(&name.ns, &name.local);
        self.names.insert(name.clone(), id);
        id
    }
}
