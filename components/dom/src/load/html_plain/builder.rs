//! [Tree construction](https://html.spec.whatwg.org/#tree-construction) for properly nested tags.

use std::borrow::Cow;
use std::iter::Peekable;

use html5ever::tokenizer::states::RawKind;
use memchr::{Memchr, memchr_iter};

use super::names::{Kind, Names};
use super::open_elements::{InScope, OpenElement, OpenElements};
use super::tokenizer::{Token, Tokenizer};
use crate::arena::{Lines, NameId, Text};
use crate::{Dom, NodeId, NodeKind};

/// A tree that only lacks the text which its values point into.
pub(in crate::load) struct Draft {
    dom: Dom,
    /// More text for nodes that have some, as after a `<` that begins no tag, or after `</body>`.
    continuations: Vec<(NodeId, String)>,
}

impl Draft {
    pub(in crate::load) fn finish(mut self, text: String) -> Dom {
        self.dom.set_text_pool(text);
        for same in self.continuations.chunk_by(|a, b| a.0 == b.0) {
            let mut whole = self.dom.text(same[0].0).unwrap_or_default().to_owned();
            whole.extend(same.iter().map(|(_, more)| more.as_str()));
            self.dom.set_text(same[0].0, &whole);
        }
        self.dom
    }
}

/// Fills an empty `dom`.
pub(in crate::load) fn build(text: &str, mut dom: Dom) -> Option<Draft> {
    dom.set_quirks_mode(true);
    let mut builder = Builder {
        dom,
        text,
        tokens: Tokenizer::new(text)?,
        names: Names::new(),
        open: OpenElements::new(),
        mode: Mode::Initial,
        comment_parent: None,
        line_ends: memchr_iter(b'\n', text.as_bytes()).peekable(),
        lines: Lines { tag: 1, content: 1 },
        attributes: Vec::new(),
        continuations: Vec::new(),
    };
    builder.run().map(|()| Draft { dom: builder.dom, continuations: builder.continuations })
}

/// The [insertion modes](https://html.spec.whatwg.org/#the-insertion-mode) up to the body. Within it,
/// the current element tells the rest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Mode {
    Initial,
    BeforeHtml,
    BeforeHead,
    InHead,
    AfterHead,
    InBody,
}

struct Builder<'a> {
    dom: Dom,
    text: &'a str,
    tokens: Tokenizer<'a>,
    names: Names<'a>,
    open: OpenElements<'a>,
    mode: Mode,
    /// Where comments go after `</body>` or `</html>`.
    comment_parent: Option<NodeId>,
    /// Those after the last start tag.
    line_ends: Peekable<Memchr<'a>>,
    /// Those of that tag.
    lines: Lines,
    attributes: Vec<(NameId, Text)>,
    continuations: Vec<(NodeId, String)>,
}

impl<'a> Builder<'a> {
    fn run(&mut self) -> Option<()> {
        loop {
            let start = self.position();
            match self.tokens.next()? {
                Token::StartTag { name, is_self_closing } => {
                    self.count_lines(start);
                    self.start_tag(name, is_self_closing)?;
                }
                Token::EndTag(name) => self.end_tag(name)?,
                Token::Text(text) => self.characters(text)?,
                Token::Comment(text) => {
                    let parent = self.comment_parent.unwrap_or(self.open.current.node);
                    self.append(parent, NodeKind::Comment, text.into())?;
                }
                Token::StandardDoctype if self.mode == Mode::Initial => {
                    self.dom.set_quirks_mode(false);
                    self.mode = Mode::BeforeHtml;
                }
                Token::StandardDoctype | Token::Declaration => return None,
                Token::End => return (self.mode == Mode::InBody).then_some(()),
            }
        }
    }

    fn position(&self) -> usize {
        self.text.len() - self.tokens.rest.len()
    }

    /// For the tag that was just read from `start`.
    fn count_lines(&mut self, start: usize) {
        let (end, mut line) = (self.position(), self.lines.content);
        let mut line_at = |position| {
            while self.line_ends.next_if(|&at| at < position).is_some() {
                line += 1;
            }
            line
        };
        self.lines = Lines { tag: line_at(start), content: line_at(end) };
        if self.lines.content > self.lines.tag {
            self.dom.origin.wrapped_tags.add(self.lines.tag, &self.text[start..end]);
        }
    }

    fn start_tag(&mut self, name: &'a str, is_self_closing: bool) -> Option<()> {
        let around = self.open.current.kind;
        let (id, kind) = self.names.element(name, around == Kind::Svg, &mut self.dom)?;
        self.comment_parent = None;
        match kind {
            _ if around == Kind::IntegrationPoint => return None,
            Kind::Html => self.reach(Mode::BeforeHtml).map(|()| self.mode = Mode::BeforeHead)?,
            Kind::Head => self.reach(Mode::BeforeHead).map(|()| self.mode = Mode::InHead)?,
            Kind::Body => self.reach(Mode::AfterHead).map(|()| self.mode = Mode::InBody)?,
            Kind::Metadata | Kind::RawMetadata(_) if self.mode < Mode::InBody => {
                self.reach(Mode::InHead)?
            }
            _ => self.reach(Mode::InBody).and_then(|()| self.make_way_for(kind))?,
        }
        let element =
            self.create_element(id, matches!(kind, Kind::Svg | Kind::IntegrationPoint))?;
        match kind {
            Kind::Metadata | Kind::Void | Kind::Input | Kind::Rule | Kind::Column => Some(()),
            Kind::Svg | Kind::IntegrationPoint if is_self_closing => Some(()),
            Kind::RawMetadata(raw) => self.raw_text(element, name, raw),
            Kind::Frame => self.raw_text(element, name, RawKind::Rawtext),
            Kind::TextArea => {
                self.skip_line_feed().and_then(|()| self.raw_text(element, name, RawKind::Rcdata))
            }
            Kind::Preformatted => {
                self.skip_line_feed().and_then(|()| self.open.push(element, name, kind))
            }
            _ => self.open.push(element, name, kind),
        }
    }

    /// Goes on to `mode`, as the tags that were left out would. `None` if it lies behind.
    fn reach(&mut self, mode: Mode) -> Option<()> {
        while self.mode < mode {
            self.mode = match self.mode {
                Mode::Initial => Mode::BeforeHtml,
                Mode::BeforeHtml => self.imply("html").map(|()| Mode::BeforeHead)?,
                Mode::BeforeHead => self.imply("head").map(|()| Mode::InHead)?,
                Mode::InHead => self.open.pop().map(|()| Mode::AfterHead)?,
                Mode::AfterHead | Mode::InBody => self.imply("body").map(|()| Mode::InBody)?,
            };
        }
        (self.mode == mode).then_some(())
    }

    /// Opens an element whose start tag was left out.
    fn imply(&mut self, name: &'a str) -> Option<()> {
        let (id, kind) = self.names.element(name, false, &mut self.dom)?;
        let element = self.dom.create_element_with(id, self.lines, std::iter::empty()).into();
        self.dom.attach(self.open.current.node, element, None);
        self.open.push(element, name, kind)
    }

    /// Closes and opens what a start tag in the body implies.
    fn make_way_for(&mut self, kind: Kind) -> Option<()> {
        use Kind::*;
        let open = &mut self.open;
        match kind {
            Caption | ColumnGroup | Column | RowGroup | Row | Cell => {
                return self.make_way_in_table(kind);
            }
            _ if open.current.kind.is_table_structure() => return None,
            Unusual => return None,
            Form if open.has(InScope::FORM) => return None,
            Link if open.has(InScope::LINK) => return None,
            Button if open.has(InScope::BUTTON) => return None,
            Select | Input | Rule if open.has(InScope::SELECT) => return None,
            Option | OptionGroup if open.has(InScope::SELECT) => {
                return open
                    .pop_while(|it| it.has_implied_end() && (kind, it) != (Option, OptionGroup));
            }
            Option | OptionGroup if open.current.kind == Option => return open.pop(),
            ListItem => open.close_any(kind, InScope::LIST_ITEM)?,
            Definition => open.close_any(kind, InScope::DEFINITION)?,
            Table if self.dom.is_quirks_mode() => return Some(()),
            Block | Section | Heading | Preformatted | Form | Paragraph | Rule | Table => {}
            _ => return Some(()),
        }
        open.close_any(Paragraph, InScope::PARAGRAPH)?;
        (kind != Heading || open.current.kind != Heading).then_some(())
    }

    /// <https://html.spec.whatwg.org/#parsing-main-intable>
    fn make_way_in_table(&mut self, part: Kind) -> Option<()> {
        use Kind::*;
        let stays = |around| {
            matches!((around, part), (ColumnGroup, Column) | (RowGroup, Row | Cell) | (Row, Cell))
        };
        self.open.pop_while(|around| around.has_implied_end_in_table() && !stays(around))?;
        loop {
            match (self.open.current.kind, part) {
                (Table, Column) => self.imply("colgroup")?,
                (Table, Row | Cell) => self.imply("tbody")?,
                (RowGroup, Cell) => self.imply("tr")?,
                (around, _) => return around.is_table_structure().then_some(()),
            }
        }
    }

    fn create_element(&mut self, name: NameId, is_svg: bool) -> Option<NodeId> {
        let mut written = std::mem::take(&mut self.tokens.attributes);
        for (name, value) in written.drain(..) {
            let name = self.names.attribute(name, is_svg, &mut self.dom)?;
            if self.attributes.iter().all(|&(earlier, _)| earlier != name) {
                let value = self.store(value)?;
                self.attributes.push((name, value));
            }
        }
        self.tokens.attributes = written;
        let element = self.dom.create_element_with(name, self.lines, self.attributes.drain(..));
        self.dom.attach(self.open.current.node, element.into(), None);
        Some(element.into())
    }

    /// One that directly follows `<pre>` or `<textarea>` does not count, however it is written.
    fn skip_line_feed(&mut self) -> Option<()> {
        let rest = self.tokens.rest;
        self.tokens.rest = rest.strip_prefix('\n').unwrap_or(rest);
        (!rest.starts_with("&#") && !rest.starts_with("&NewLine;")).then_some(())
    }

    /// Reads the content of `element` and its end tag.
    fn raw_text(&mut self, element: NodeId, name: &str, kind: RawKind) -> Option<()> {
        let text = self.tokens.raw_text(name, kind)?;
        if !text.is_empty() {
            self.append(element, NodeKind::Text, text)?;
        }
        self.tokens.next().map(drop)
    }

    fn end_tag(&mut self, name: &'a str) -> Option<()> {
        use Kind::*;
        let is_wanted = |open: &OpenElement| open.name.eq_ignore_ascii_case(name);
        let around = self.open.current.kind;
        self.comment_parent = None;
        if is_wanted(&self.open.current) && !matches!(around, Html | Body) {
            return if around == Head { self.reach(Mode::AfterHead) } else { self.open.pop() };
        }
        if self.mode < Mode::InBody || matches!(around, Svg | IntegrationPoint) {
            return None;
        }
        match Kind::of_html(&name.to_ascii_lowercase()) {
            // Unlike the others, a stray `</p>` or `</br>` makes an element, and any heading ends any.
            Block | Section | ListItem | Link | Formatting | Ordinary
                if self.open.lacks(is_wanted)? =>
            {
                (!around.is_table_structure()).then_some(())
            }
            Block | Section => self.open.close(is_wanted, |it| {
                it.has_implied_end() || matches!(it, Block | Section | Ordinary)
            }),
            // These close nothing.
            kind @ (Body | Html) if !self.open.has(InScope::BOUNDARY) => {
                let root = self.dom.root().filter(|_| kind == Body);
                self.comment_parent = Some(root.map_or(NodeId::DOCUMENT, NodeId::from));
                Some(())
            }
            Table | Caption | RowGroup | Row | Cell => {
                self.open.close(is_wanted, Kind::has_implied_end_in_table)
            }
            Form | ListItem | Definition | Button | Select => {
                self.open.close(is_wanted, Kind::has_implied_end)
            }
            _ => None,
        }
    }

    fn characters(&mut self, text: Cow<'a, str>) -> Option<()> {
        let OpenElement { node: parent, kind, .. } = self.open.current;
        if self.mode < Mode::InBody || kind.is_table_structure() || self.comment_parent.is_some() {
            text.trim_ascii_start().is_empty().then_some(())?;
            if self.mode < Mode::InHead {
                return Some(());
            }
        }
        match self.dom.last_node(parent).filter(|&last| self.dom.kind(last) == NodeKind::Text) {
            Some(last) => self.continuations.push((last, text.into())),
            None => self.append(parent, NodeKind::Text, text)?,
        }
        Some(())
    }

    fn append(&mut self, parent: NodeId, kind: NodeKind, text: Cow<'a, str>) -> Option<()> {
        let text = self.store(text)?;
        let node = self.dom.create_other_with(kind, text);
        self.dom.attach(parent, node, None);
        Some(())
    }

    #[inline]
    fn store(&mut self, value: Cow<'a, str>) -> Option<Text> {
        match value {
            Cow::Borrowed(part) => {
                let start = part.as_ptr().addr() - self.text.as_ptr().addr();
                Text::pooled(start..start + part.len())
            }
            Cow::Owned(value) => Some(self.dom.store_text(value)),
        }
    }
}
