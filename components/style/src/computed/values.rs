//! A sparse map from longhands to their computed values.

use crate::LonghandId;
use crate::properties::Value;

/// Computed values of registered longhands, sorted by id. An absent one has its initial value.
#[derive(Clone, Debug, Default)]
pub(crate) struct Values {
    entries: Vec<(LonghandId, Value)>,
    /// Has the [`bit`] of each entry. Most lookups are for an absent one, and end here.
    filter: [u64; 4],
}

/// A word of the filter, and a bit in it.
#[inline]
fn bit(id: LonghandId) -> (usize, u64) {
    (id.index() / 64 % 4, 1 << (id.index() % 64))
}

impl PartialEq for Values {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries
    }
}

impl Values {
    fn search(&self, id: LonghandId) -> Result<usize, usize> {
        self.entries.binary_search_by_key(&id, |&(key, _)| key)
    }

    #[inline]
    pub(crate) fn get(&self, id: LonghandId) -> Option<&Value> {
        let (word, bit) = bit(id);
        if self.filter[word] & bit == 0 {
            return None;
        }
        self.search(id).ok().map(|index| &self.entries[index].1)
    }

    pub(crate) fn set(&mut self, id: LonghandId, value: Option<Value>) {
        let (word, bit) = bit(id);
        if value.is_none() && self.filter[word] & bit == 0 {
            return;
        }
        match (self.search(id), value) {
            (Ok(index), Some(value)) => self.entries[index].1 = value,
            (Ok(index), None) => _ = self.entries.remove(index),
            (Err(index), Some(value)) => {
                self.entries.insert(index, (id, value));
                self.filter[word] |= bit;
            }
            (Err(_), None) => {}
        }
    }

    /// Moves the values into an allocation of just their size.
    pub(crate) fn take(&mut self) -> Self {
        let mut entries = Vec::with_capacity(self.entries.len());
        entries.append(&mut self.entries);
        Self { entries, filter: std::mem::take(&mut self.filter) }
    }

    pub(crate) fn copy_from(&mut self, other: &Self) {
        self.entries.clone_from(&other.entries);
        self.filter = other.filter;
    }

    pub(crate) fn clear(&mut self) {
        self.entries.clear();
        self.filter = Default::default();
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = LonghandId> {
        self.entries.iter().map(|&(id, _)| id)
    }

    /// The longhands whose values differ.
    pub(crate) fn differences<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = LonghandId> {
        let [mut own, mut others] = [self, other].map(|it| match std::ptr::eq(self, other) {
            true => &[],
            false => &it.entries[..],
        });
        std::iter::from_fn(move || {
            while let ([a, ..], [b, ..]) = (own, others)
                && a == b
            {
                (own, others) = (&own[1..], &others[1..]);
            }
            let id = [own, others].iter().filter_map(|rest| Some(rest.first()?.0)).min()?;
            for rest in [&mut own, &mut others] {
                *rest = &rest[usize::from(rest.first().is_some_and(|first| first.0 == id))..];
            }
            Some(id)
        })
    }
}
