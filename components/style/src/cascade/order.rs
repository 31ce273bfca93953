//! Cascade order, and `revert`.
//!
//! <https://drafts.csswg.org/css-cascade-5/#cascade-sort>

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Attached, MatchedRules};
use crate::Origin;
use crate::declaration::{Block, CustomName, Declaration, Key, Keyword};

/// An origin, a tree and a layer in it, ordered as they are for normal declarations.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(crate) struct Level {
    pub(crate) origin: Origin,
    /// 0 for the element's own tree, more for outer trees and less for inner ones.
    pub(crate) context: i32,
    pub(crate) layer: u32,
}

impl Level {
    /// Presentation attributes are below every other author declaration.
    ///
    /// <https://drafts.csswg.org/css-cascade-5/#preshint>
    pub(crate) const ATTRIBUTES: Self =
        Self { origin: Origin::Author, context: i32::MIN, layer: 0 };
    const WEAKEST: Self = Self { origin: Origin::UserAgent, ..Self::ATTRIBUTES };
    pub(crate) const FIRST_LAYER: u32 = 1;
    pub(crate) const UNLAYERED: u32 = u32::MAX - 1;
    pub(crate) const STYLE_ATTRIBUTE: Self =
        Self { origin: Origin::Author, context: 0, layer: u32::MAX };
}

/// A declaration that applies to an element.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate<'a> {
    pub(crate) declaration: &'a Declaration,
    pub(crate) block: &'a Block,
    pub(crate) level: Level,
}

/// Every declaration that applies, the strongest first.
pub(crate) fn candidates<'a>(
    rules: &'a MatchedRules,
    attached: &'a Attached,
) -> Vec<Candidate<'a>> {
    with_candidates(rules, attached, <[_]>::to_vec)
}

/// The same, and those in `@starting-style`.
pub(crate) fn starting_candidates<'a>(
    rules: &'a MatchedRules,
    attached: &'a Attached,
) -> Vec<Candidate<'a>> {
    among(rules, attached, true, <[_]>::to_vec)
}

/// Lends out the [`candidates`], mostly without allocating.
pub(super) fn with_candidates<'a, T>(
    rules: &'a MatchedRules,
    attached: &'a Attached,
    borrow: impl FnOnce(&[Candidate<'a>]) -> T,
) -> T {
    among(rules, attached, false, borrow)
}

fn among<'a, T>(
    rules: &'a MatchedRules,
    attached: &'a Attached,
    is_starting: bool,
    borrow: impl FnOnce(&[Candidate<'a>]) -> T,
) -> T {
    let mut blocks = SmallVec::<[_; 32]>::new();
    blocks.extend(rules.iter().map(|rule| (rule.level, &*rule.block)));
    for (level, own) in
        [(Level::ATTRIBUTES, &attached.hints), (Level::STYLE_ATTRIBUTE, &attached.inline)]
    {
        let position = blocks.partition_point(|&(other, _)| other < level);
        own.iter().rev().for_each(|block| blocks.insert(position, (level, block)));
    }
    blocks.retain(|(_, block)| is_starting || !block.is_starting_style);
    let mut candidates = SmallVec::<[_; 128]>::new();
    let add = |candidates: &mut SmallVec<_>, &(level, block): &(Level, &'a Block), important| {
        let all = block.declarations.iter().rev();
        let candidate = |declaration| Candidate { declaration, block, level };
        match block.has_important {
            true => candidates.extend(all.filter(|it| it.important == important).map(candidate)),
            false if important => {}
            false => candidates.extend(all.map(candidate)),
        }
    };
    blocks.iter().rev().for_each(|block| add(&mut candidates, block, true));
    // Importance turns origins, trees and layers around, but the style attribute stays above the layers.
    candidates.sort_by_key(|&Candidate { level, .. }| {
        (level.origin, level.context, level != Level::STYLE_ATTRIBUTE, level.layer)
    });
    blocks.iter().rev().for_each(|block| add(&mut candidates, block, false));
    borrow(&candidates)
}

/// Which properties have found their winner, as candidates go by from the strongest down.
#[derive(Debug)]
pub(crate) struct Decisions {
    /// A bit for each longhand.
    longhands: SmallVec<[u64; 8]>,
    custom: FxHashSet<CustomName>,
    /// For each reverted property, the level from which declarations are passed over.
    ceilings: FxHashMap<Key, Level>,
}

impl Default for Decisions {
    fn default() -> Self {
        let (custom, ceilings) = Default::default();
        Self { longhands: SmallVec::from_buf([0; 8]), custom, ceilings }
    }
}

impl Decisions {
    /// Whether `candidate` is the strongest left for its property.
    #[inline(always)]
    pub(crate) fn is_open(&self, candidate: &Candidate) -> bool {
        let is_decided = match &candidate.declaration.key {
            Key::Longhand(id) => self
                .longhands
                .get(id.index() / 64)
                .is_some_and(|word| word & 1 << (id.index() % 64) != 0),
            Key::Custom(name) => self.custom.contains(name),
        };
        !is_decided && (self.ceilings.is_empty() || self.is_below_ceiling(candidate))
    }

    #[cold]
    fn is_below_ceiling(&self, candidate: &Candidate) -> bool {
        let ceiling = self.ceilings.get(&candidate.declaration.key);
        ceiling.is_none_or(|&ceiling| candidate.level < ceiling)
    }

    /// Takes an open candidate whose value is `keyword`, if any. Returns whether it is the winner,
    /// which it is unless it reverts.
    #[inline(always)]
    pub(crate) fn decide(&mut self, candidate: &Candidate, keyword: Option<Keyword>) -> bool {
        let ceiling = match keyword {
            // <https://drafts.csswg.org/css-cascade-5/#default>
            Some(Keyword::Revert) => Level { origin: candidate.level.origin, ..Level::WEAKEST },
            Some(Keyword::RevertLayer) => candidate.level,
            _ => {
                self.close(&candidate.declaration.key);
                return true;
            }
        };
        self.revert(candidate, ceiling);
        false
    }

    #[cold]
    fn revert(&mut self, candidate: &Candidate, ceiling: Level) {
        self.ceilings.insert(candidate.declaration.key.clone(), ceiling);
    }

    #[inline(always)]
    fn close(&mut self, key: &Key) {
        match key {
            Key::Longhand(id) => {
                let word = id.index() / 64;
                if self.longhands.len() <= word {
                    self.longhands.resize(word + 1, 0);
                }
                self.longhands[word] |= 1 << (id.index() % 64);
            }
            Key::Custom(name) => _ = self.custom.insert(name.clone()),
        }
    }
}
