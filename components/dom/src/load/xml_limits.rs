//! Checks the limits that roxmltree would take too long or too much memory to reach.

use memchr::memmem;
use rustc_hash::{FxHashMap, FxHashSet};

use super::lines::line_at;
use super::xml_scan::{Markup, Prolog, markup, references};
use crate::{Error, limits};

/// roxmltree reports deeper references as a loop.
const ENTITY_DEPTH: usize = 10;
/// What a reference inside an entity counts as, besides its text: each is a search of the DTD.
const NESTED_REFERENCE_BYTES: usize = 64;

/// An error, and the position in the text that is at fault.
type Excess = (Error, usize);

pub(super) fn check(text: &str, prolog: &Prolog<'_>) -> Result<(), Error> {
    // An entity can hold markup too, which is blamed on the DTD.
    let doctype = prolog.doctype.as_ref().map_or(0, |range| range.start);
    let check_entity = |value: &&str| check_markup(value).map_err(|(error, _)| (error, doctype));
    check_markup(text)
        .and_then(|()| prolog.entities.values().try_for_each(check_entity))
        .and_then(|()| check_prefixes(text))
        .and_then(|()| check_expansion(text, prolog))
        .map_err(|(error, position)| error.on_line(line_at(text.as_bytes(), position)))
}

fn check_markup(text: &str) -> Result<(), Excess> {
    let (mut depth, mut entities) = (0_usize, 0);
    for (kind, range) in markup(text) {
        let (start, piece) = (range.start, &text[range]);
        match kind {
            Markup::StartTag { .. } if depth == limits::DEPTH => {
                return Err((limits::too_deep(), start));
            }
            Markup::StartTag { attributes } if attributes > limits::ATTRIBUTES => {
                return Err((limits::too_many_attributes(), start));
            }
            Markup::StartTag { .. } => depth += usize::from(!piece.ends_with("/>")),
            Markup::EndTag => depth = depth.saturating_sub(1),
            Markup::Declaration => entities += usize::from(piece.starts_with("<!ENTITY")),
            Markup::Opaque => {}
        }
        if entities > limits::ENTITIES {
            return Err((limits::too_many_entities(), start));
        }
    }
    Ok(())
}

pub(super) fn check_prefixes(text: &str) -> Result<(), Excess> {
    const MARK: &str = "xmlns:";
    let mut prefixes = FxHashSet::default();
    for position in memmem::find_iter(text.as_bytes(), MARK) {
        prefixes.insert(text[position + MARK.len()..].split(['=', ':']).next());
        if prefixes.len() > limits::PREFIXES {
            return Err((limits::too_many_prefixes(), position));
        }
    }
    Ok(())
}

fn check_expansion(text: &str, prolog: &Prolog<'_>) -> Result<(), Excess> {
    let Some(root) = prolog.root.as_ref().filter(|_| !prolog.entities.is_empty()) else {
        return Ok(());
    };
    let mut sizes = Sizes { entities: &prolog.entities, known: FxHashMap::default() };
    let mut left = text.len().saturating_mul(limits::ENTITY_GROWTH) + limits::ENTITY_BYTES;
    for (position, name) in references(&text[root.start..]) {
        left = left
            .checked_sub(sizes.expanded(name, 0))
            .ok_or_else(|| (limits::too_much_entity_text(), root.start + position))?;
    }
    Ok(())
}

struct Sizes<'a> {
    entities: &'a FxHashMap<&'a str, &'a str>,
    /// By name and depth.
    known: FxHashMap<(&'a str, usize), usize>,
}

impl<'a> Sizes<'a> {
    fn expanded(&mut self, name: &'a str, depth: usize) -> usize {
        let Some(value) = self.entities.get(name).filter(|_| depth <= ENTITY_DEPTH) else {
            return 0;
        };
        if let Some(&size) = self.known.get(&(name, depth)) {
            return size;
        }
        let size = references(value)
            .map(|(_, name)| self.expanded(name, depth + 1).saturating_add(NESTED_REFERENCE_BYTES))
            .fold(value.len(), usize::saturating_add);
        self.known.insert((name, depth), size);
        size
    }
}
