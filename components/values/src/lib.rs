//! The values of CSS Transforms.
