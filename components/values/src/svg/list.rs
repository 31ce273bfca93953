//! A whole SVG transform list.
//!
//! <https://svgwg.org/svg2-draft/coords.html#InterfaceSVGTransformList>

use std::fmt;
use std::ops::{Deref, DerefMut};

use smallvec::SmallVec;

use super::Transform;
use crate::{Matrix, ParseError, Size, computed};

/// The value of a `transform`, `patternTransform` or `gradientTransform` attribute: an
/// `SVGTransformList`.
///
/// It dereferences to a slice, for `getItem`, `numberOfItems` and changing an item in place.
/// `Display` gives the attribute's text.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TransformList(SmallVec<[Transform; 4]>);

impl TransformList {
    /// Parses the attribute. One bad function makes all of it invalid.
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        super::parse::parse(text)
    }

    /// The list that an `animVal` shows for a computed value. Percentages are resolved, and a
    /// function that the attribute lacks becomes a matrix.
    pub fn from_computed(transform: &computed::Transform, reference_box: Size) -> Self {
        let functions = transform.functions();
        if functions.iter().all(|function| function.matrix(reference_box).is_2d()) {
            functions.iter().map(|f| Transform::from_function(f, reference_box)).collect()
        } else {
            // 3D functions act on each other, so only their product can be flattened.
            Self::from_iter([Transform::from_matrix(transform.matrix(reference_box))])
        }
    }

    /// Removes every item.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Makes `item` the only item.
    pub fn initialize(&mut self, item: Transform) {
        self.clear();
        self.push(item);
    }

    /// Adds an item at the end, as `appendItem` does.
    #[inline]
    pub fn push(&mut self, item: Transform) {
        self.0.push(item);
    }

    /// Inserts before `index`, or at the end if there is no such item, as `insertItemBefore` does.
    /// Returns the index that the item got.
    pub fn insert(&mut self, index: usize, item: Transform) -> usize {
        let index = index.min(self.len());
        self.0.insert(index, item);
        index
    }

    /// Replaces an item and returns the old one. `None` is the DOM's `IndexSizeError`.
    pub fn replace(&mut self, index: usize, item: Transform) -> Option<Transform> {
        Some(std::mem::replace(self.get_mut(index)?, item))
    }

    /// Removes an item and returns it. `None` is the DOM's `IndexSizeError`.
    pub fn remove(&mut self, index: usize) -> Option<Transform> {
        (index < self.len()).then(|| self.0.remove(index))
    }

    /// Replaces the items with one matrix and returns that. An empty list stays empty.
    pub fn consolidate(&mut self) -> Option<Transform> {
        let product = (!self.is_empty()).then(|| Transform::from_matrix(self.matrix()))?;
        self.initialize(product);
        Some(product)
    }

    /// The product of the items.
    pub fn matrix(&self) -> Matrix {
        let mut matrix = Matrix::IDENTITY;
        self.iter().for_each(|item| item.apply_to(&mut matrix));
        matrix.finite()
    }
}

impl Deref for TransformList {
    type Target = [Transform];

    fn deref(&self) -> &[Transform] {
        &self.0
    }
}

impl DerefMut for TransformList {
    fn deref_mut(&mut self) -> &mut [Transform] {
        &mut self.0
    }
}

impl FromIterator<Transform> for TransformList {
    fn from_iter<I: IntoIterator<Item = Transform>>(items: I) -> Self {
        Self(items.into_iter().collect())
    }
}

/// The computed value of `transform` that the attribute gives. An empty list is `none`.
impl From<&TransformList> for computed::Transform {
    fn from(list: &TransformList) -> Self {
        Self::new(list.iter().map(|item| item.to_function()))
    }
}

impl fmt::Display for TransformList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, item) in self.iter().enumerate() {
            write!(f, "{}{item}", if index == 0 { "" } else { " " })?;
        }
        Ok(())
    }
}
