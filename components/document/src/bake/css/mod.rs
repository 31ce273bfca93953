//! The CSS of a document as it is written.
//!
//! The style engine keeps only what is valid and applies now. Baking must also know what is
//! invalid, what could apply under another condition, and where each declaration stands.

mod declaration;
mod matches;
mod scan;
mod selector;

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use swivel_style::{Registry, Stylesheet};

pub(super) use declaration::{Declaration, Role};
pub(super) use matches::{Match, Matches};

use crate::sheets::Sheets;
use crate::{Dom, ElementId};

/// The text that a block stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Home {
    StyleElement(ElementId),
    StyleAttribute(ElementId),
    /// Another file, which is never changed.
    Linked,
}

/// The declarations of a rule, of a style attribute, or of all the frames of one `@keyframes`.
pub(super) struct Block {
    pub(super) home: Home,
    /// Only those that can bear on a transform.
    pub(super) declarations: Vec<Declaration>,
    pub(super) keyframes: Option<Keyframes>,
}

pub(super) struct Keyframes {
    pub(super) name: Box<str>,
    /// The whole rule.
    pub(super) range: Range<usize>,
    pub(super) is_conditional: bool,
    pub(super) animates_more_than_transforms: bool,
}

#[derive(Default)]
pub(super) struct Css {
    pub(super) blocks: Vec<Block>,
    inline: FxHashMap<ElementId, usize>,
    /// See [`matches`].
    outlines: Vec<Stylesheet>,
}

impl Css {
    /// `is_still` says that one frame is wanted, whatever motion the reader prefers.
    pub(super) fn collect(dom: &Dom, sheets: &Sheets, is_still: bool) -> Self {
        let (mut css, registry) = (Self::default(), Registry::new());
        let mut pending: Vec<_> = sheets.texts(dom).into_iter().map(|it| (it, false)).collect();
        let mut imported = FxHashSet::default();
        while let Some((sheet, is_conditional)) = pending.pop() {
            let home = sheet.owner.map_or(Home::Linked, Home::StyleElement);
            let mut scanner = scan::Scanner::new(&mut css.blocks, home, is_still);
            scanner.sheet(&sheet.text, &sheet.media, is_conditional);
            let outlines = scanner.outline.texts();
            css.outlines.extend(outlines.map(|text| Stylesheet::parse(text, &registry)));
            for (url, is_conditional) in scanner.imports {
                let import = sheets.imported_text(&url, &sheet);
                let import =
                    import.filter(|it| imported.insert((it.location().clone(), is_conditional)));
                pending.extend(import.map(|it| (it, is_conditional)));
            }
        }
        for element in dom.elements() {
            if let Some(text) = dom.attribute(element, "style") {
                css.inline.insert(element, css.blocks.len());
                scan::Scanner::new(&mut css.blocks, Home::StyleAttribute(element), is_still)
                    .declaration_list(text);
            }
        }
        css
    }

    /// The block of an element's style attribute.
    pub(super) fn inline(&self, element: ElementId) -> Option<usize> {
        self.inline.get(&element).copied()
    }

    /// The rules that can match the elements of `dom`.
    pub(super) fn matches(&self, dom: &Dom) -> Matches {
        Matches::find(&self.outlines, dom)
    }
}
