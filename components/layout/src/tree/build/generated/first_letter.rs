//! `::first-letter`, and the doubt that `::first-line` leaves.
//!
//! <https://drafts.csswg.org/css-pseudo-4/#typographic-pseudos>

use std::ops::Range;

use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, GeneralCategoryGroup};
use icu_segmenter::GraphemeClusterSegmenter;
use swivel_style::{ComputedStyle, Display, Float, Target};

use crate::inline::is_blank;
use crate::tree::build::{Builder, Frame, formatting_of};
use crate::tree::style::{Role, is_inline_level};
use crate::tree::{BoxId, Child, Formatting, Unsupported};

/// For the open block containers that it matters to, the depth of each, and the `::first-letter`
/// that still waits for its text.
pub(super) type FirstLetters = Vec<(usize, Option<Target>)>;

impl<'a> Builder<'a> {
    /// Notes how a new box at `depth` bears on first letters.
    pub(in crate::tree::build) fn seek_first_letter(
        &mut self,
        id: BoxId,
        target: Target,
        depth: usize,
    ) {
        let (tree, waiting) = (&self.grouper.tree, &mut self.generator.first_letters);
        while waiting.pop_if(|(own, _)| *own >= depth).is_some() {}
        let is_break = matches!(self.children.last(), Some(&Child::Break(last)) if last == id);
        if matches!(tree[id].formatting, Formatting::Inline) && !is_break {
            return;
        }
        let is_in_flow = !tree.style(id).is_floated() && !tree.style(id).is_out_of_flow();
        let is_container = matches!(tree[id].formatting, Formatting::Block);
        // Anything else that is in flow takes the first letter's place.
        let outer = waiting.last_mut().filter(|_| is_in_flow).and_then(|(_, letter)| letter.take());
        let outer = outer.filter(|_| is_container && !is_inline_level(tree[id].display));
        let [letter, line] = self.properties.first_letter_and_line.map(|pseudo| {
            let own = Target::new(target.element(), Some(pseudo));
            (is_container && target.pseudo().is_none())
                .then(|| self.engine.style(own).map(|it| (own, it)))?
        });
        if letter.is_some() || !waiting.is_empty() {
            waiting.push((depth, letter.map(|(letter, _)| letter).or(outer)));
        }
        if let Some(((_, line), element)) = line.zip(self.engine.style(target))
            && self.sets_text_otherwise(line, element)
        {
            self.tree().unshare_style(id).unsupported().add("::first-line", Unsupported::CONTENT);
        }
    }

    fn sets_text_otherwise(&self, one: &ComputedStyle, other: &ComputedStyle) -> bool {
        let keys = &self.properties.text;
        one.font() != other.font()
            || keys.transform.get(one) != keys.transform.get(other)
            || [keys.letter_spacing, keys.word_spacing]
                .iter()
                .any(|key| key.get(one) != key.get(other))
    }

    /// Adds the text of a node, with a box around its first letter if one is waiting.
    pub(in crate::tree::build) fn node_text(&mut self, text: &'a str, frame: &Frame<'a>) {
        let waiting = &mut self.generator.first_letters;
        while waiting.pop_if(|(own, _)| *own > frame.depth).is_some() {}
        let letter = waiting
            .last_mut()
            .filter(|_| !text.chars().all(is_blank))
            .and_then(|(_, it)| it.take());
        let found = letter
            .and_then(|target| Some((target, self.engine.style(target)?, first_letter(text)?)));
        let Some((owner, computed, range)) = found else { return self.text(text, frame) };

        self.text(&text[..range.start], frame);
        let display =
            if computed.float() == Float::None { Display::Inline } else { Display::Block };
        let style = self.style(computed, display, Role::Ordinary, frame.language);
        let id = self.tree().add(formatting_of(display), display, style, frame.ancestors);
        let inline = (display == Display::Inline).then_some(id);
        let letter = Child::Text { text: text[range.clone()].into(), style, owner, inline };
        if inline.is_some() {
            self.children.extend([Child::Open(id), letter, Child::Close(id)]);
        } else {
            self.grouper.fill(id, &[letter]);
            self.children.push(Child::Box(id));
        }
        if self.properties.text.initial_letter.get(computed).is_some() {
            self.children.push(Child::Unsupported("initial-letter"));
        }
        // The letter should inherit from the inline box around it, but here inherits from the
        // block.
        let block = self.engine.style(owner.element()).zip(self.engine.style(frame.target));
        if block.is_some_and(|(block, around)| self.sets_text_otherwise(block, around)) {
            self.children.push(Child::Unsupported("::first-letter inside another font"));
        }
        self.text(&text[range.end..], frame);
    }
}

/// The first letter of a text, with the punctuation on both sides of it.
///
/// <https://drafts.csswg.org/css-pseudo-4/#first-letter-pattern>
fn first_letter(text: &str) -> Option<Range<usize>> {
    use GeneralCategory::{ConnectorPunctuation, DashPunctuation};
    let is_punctuation = |character| {
        let category = CodePointMapData::<GeneralCategory>::new().get(character);
        GeneralCategoryGroup::Punctuation.contains(category)
            && ![ConnectorPunctuation, DashPunctuation].contains(&category)
    };
    let start = text.trim_start_matches(char::is_whitespace);
    let letter = Some(start.trim_start_matches(is_punctuation))
        .filter(|it| !it.starts_with(char::is_whitespace))?;
    let rest = &letter[GraphemeClusterSegmenter::new().segment_str(letter).nth(1)?..];
    Some(text.len() - start.len()..text.len() - rest.trim_start_matches(is_punctuation).len())
}
