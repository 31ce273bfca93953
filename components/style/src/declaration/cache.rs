//! Remembers what declarations parse to. Sheets repeat most of theirs, and so do style attributes.
//!
//! What must hold: one cache serves one registry and one base URL, since a value rests on both.

use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Block, Declaration, Lengths, Source};
use crate::Causes;

/// Texts that all differ would otherwise all be kept.
const CAPACITY: usize = 4096;
/// A cache for the attributes of one element stays below this, and reserves nothing.
const FEW: usize = 14;
/// About as many as a page needs of a large sheet.
const USUAL: usize = 224;
/// A shorter sheet repeats too little to pay for a cache.
const SMALLEST_CACHED_SHEET: usize = 8 << 10;
const LONGEST_VALUE: usize = 256;

/// How a declaration is read, its name and its value.
type CacheKey<'a> = (Lengths, &'a str, &'a str);

/// An entry is ranges of two shared buffers, so that adding one rarely allocates.
#[derive(Debug, Default)]
pub(crate) struct DeclarationCache {
    by_hash: FxHashMap<u64, Entry>,
    texts: String,
    /// Each range is counted back from the end of the value.
    declarations: Vec<Declaration>,
    /// Room to read a block in.
    pub(super) scratch: Vec<Declaration>,
    /// The sheet that it serves, if it serves one.
    sheet: Option<Arc<Source>>,
}

#[derive(Debug)]
struct Entry {
    /// Where its name begins, its value begins, and that ends.
    text: [u32; 3],
    declarations: Range<u32>,
    lengths: Lengths,
    causes: Causes,
    uses_viewport: bool,
}

impl DeclarationCache {
    /// Forgets what it knows of any other sheet.
    pub(crate) fn serve(&mut self, sheet: &Arc<Source>) {
        if !self.sheet.as_ref().is_some_and(|last| Arc::ptr_eq(last, sheet)) {
            self.clear();
            self.sheet = Some(Arc::clone(sheet));
        }
    }

    fn clear(&mut self) {
        self.by_hash.clear();
        self.texts.clear();
        self.declarations.clear();
    }

    /// Adds a known declaration to `block`, in whose source it stands at `span`.
    pub(super) fn add_to(&self, block: &mut Block, key: CacheKey, span: &Range<usize>) -> bool {
        if self.by_hash.is_empty() {
            return false;
        }
        let is_same = |entry: &&Entry| {
            let [name, value, end] = entry.text.map(|offset| offset as usize);
            (entry.lengths, &self.texts[name..value], &self.texts[value..end]) == key
        };
        let Some(entry) = self.by_hash.get(&FxBuildHasher.hash_one(key)).filter(is_same) else {
            return false;
        };
        let Range { start, end } = entry.declarations;
        block.declarations.extend(self.declarations[start as usize..end as usize].iter().map(
            |known| Declaration { range: span.start..span.end - known.range.end, ..known.clone() },
        ));
        block.causes |= entry.causes;
        block.uses_viewport |= entry.uses_viewport;
        true
    }

    /// Keeps the declarations of `block` from the `first` on, which were read from `span`.
    pub(super) fn insert(
        &mut self,
        key: CacheKey,
        block: &Block,
        first: usize,
        span: &Range<usize>,
    ) {
        let (lengths, name, value) = key;
        let sheet_bytes = self.sheet.as_ref().map(|sheet| sheet.text.len());
        if name.len() + value.len() > LONGEST_VALUE
            || sheet_bytes.is_some_and(|bytes| bytes < SMALLEST_CACHED_SHEET)
        {
            return;
        }
        if self.by_hash.len() == CAPACITY {
            self.clear();
        }
        if self.by_hash.len() == FEW {
            let expected = sheet_bytes.map_or(4 * FEW, |bytes| USUAL.min(bytes / 256));
            self.by_hash.reserve(expected / 2);
            self.texts.reserve(32 * expected);
            self.declarations.reserve(3 * expected);
        }
        let text = ["", name, value].map(|part| {
            self.texts.push_str(part);
            self.texts.len() as u32
        });
        let start = self.declarations.len() as u32;
        self.declarations.extend(
            (block.declarations[first..].iter())
                .map(|read| Declaration { range: 0..span.end - read.range.end, ..read.clone() }),
        );
        let declarations = start..self.declarations.len() as u32;
        let Block { causes, uses_viewport, .. } = *block;
        let entry = Entry { text, declarations, lengths, causes, uses_viewport };
        self.by_hash.insert(FxBuildHasher.hash_one(key), entry);
    }
}
