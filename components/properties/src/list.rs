//! Lists of values.

use std::ops::Deref;
use std::sync::Arc;

use swivel_values::{Animate, Context};

use crate::value::{Compute, ToCss, join};

/// Two lists that would have to repeat to more items than this flip halfway instead.
const LONGEST_REPETITION: usize = 1 << 16;

/// A list of values, which derefs to a slice. Clones share it.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct List<T>(Arc<[T]>);

impl<T> List<T> {
    /// The item at `index` if the list repeats without end, as those of background layers do. An
    /// empty list has none.
    pub fn cycled(&self, index: usize) -> Option<&T> {
        self.get(index.checked_rem(self.len())?)
    }

    pub(crate) fn of(item: T) -> Self {
        Self(Arc::new([item]))
    }

    pub(crate) fn map<U>(&self, convert: impl FnMut(&T) -> U) -> List<U> {
        self.iter().map(convert).collect()
    }

    /// Pairs the items of [repeatable lists](https://drafts.csswg.org/web-animations-1/#repeatable-list).
    fn combine(&self, other: &Self, combine: impl Fn(&T, &T) -> Option<T>) -> Option<Self> {
        let is_common = |length: &usize| length.checked_rem(other.len()) == Some(0);
        let multiples = (1..=other.len()).map(|times| times * self.len());
        let length = multiples.take_while(|&length| length <= LONGEST_REPETITION).find(is_common);
        (0..length.filter(|&length| length > 0)?)
            .map(|index| combine(self.cycled(index)?, other.cycled(index)?))
            .collect()
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self(Arc::default())
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> From<Vec<T>> for List<T> {
    fn from(items: Vec<T>) -> Self {
        Self(items.into())
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(items.into_iter().collect())
    }
}

impl<T: Compute> Compute for List<T> {
    type Computed = List<T::Computed>;

    fn compute(&self, context: &Context) -> Self::Computed {
        self.map(|item| item.compute(context))
    }
}

/// With commas, and `none` if it is empty.
impl<T: ToCss> ToCss for List<T> {
    fn to_css(&self) -> String {
        if self.is_empty() { "none".to_owned() } else { join(self, ", ") }
    }
}

impl<T: Animate> Animate for List<T> {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        self.combine(to, |from, to| from.interpolate(to, progress))
    }

    fn add(&self, value: &Self) -> Option<Self> {
        self.combine(value, T::add)
    }
}
