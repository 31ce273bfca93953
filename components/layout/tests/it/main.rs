//! Tests of layout, through the documents that it lays out.

mod boxes;
mod text;
