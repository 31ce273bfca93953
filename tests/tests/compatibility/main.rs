//! A program written against the first release, `7d3689d`. The test is that it compiles.
//!
//! It names every public item of the three library crates by its path and with its type. Never
//! edit it: a change that breaks it breaks users. The flags and JSON fields of that release are in
//! `components/cli/tests/compatibility.rs`.

// Nothing here runs, and the shapes are the release's own.
#![allow(warnings, clippy::all)]

/// Calls each function with arguments of the released types, and takes a result of the released type.
/// `=>` stands before the item type of an iterator.
macro_rules! calls {
    ($($kind:tt [$($generics:tt)*] $($path:ident)::+ ($($name:ident: $type:ty),*)
        $(-> $result:ty)? $(=> $item:ty)?;)*) => {
        $(calls!(@one $kind [$($generics)*] ($($name: $type),*) {
            let result = $($path)::+($($name),*);
            $(std::mem::forget::<$result>(result);)?
            $(let _: Vec<$item> = result.collect();)?
        });)*
    };
    (@one fn [$($generics:tt)*] $parameters:tt $body:block) => {
        const _: () = { fn call<$($generics)*> $parameters $body };
    };
    (@one const [$($generics:tt)*] $parameters:tt $body:block) => {
        const _: () = { const fn call<$($generics)*> $parameters $body };
    };
}

macro_rules! implements {
    ($type:ty: $($traits:tt)*) => {
        const _: () = {
            const fn check<T: $($traits)*>() {}
            check::<$type>()
        };
    };
}

/// Implements a trait with just these methods.
macro_rules! methods {
    ($host:ident: $trait:path; $($name:ident($($type:ty),*) -> $result:ty;)*) => {
        struct $host;
        impl $trait for $host {
            $(fn $name(&self, $(_: $type),*) -> $result { unreachable!() })*
        }
    };
}

/// Takes a struct apart. Without `..`, a new field is a break too.
macro_rules! fields {
    ($($path:ident)::+ [$($rest:tt)?] $($name:ident: $type:ty,)*) => {
        const _: fn($($path)::+) = |$($path)::+ { $($name,)* $($rest)? }| {
            $(let _: $type = $name;)*
        };
    };
}

/// Matches an enum. Without `_`, a new variant is a break too.
macro_rules! variants {
    ($type:ty; $($variant:pat,)*) => {
        const _: fn($type) = |value| match value { $($variant => {})* };
    };
}

mod document;
mod style;
mod values;

/// What `swivel-document` re-exports is the same item, and no copy of it.
#[test]
fn re_exports_keep_their_identity() {
    let element: swivel_document::ElementId = swivel_style::ElementId::new(7);
    let matrix: swivel_document::style::values::Matrix = swivel_values::Matrix::IDENTITY;
    assert_eq!(element.index(), 7);
    assert_eq!(matrix, swivel_document::values::Matrix::IDENTITY);
    assert_eq!(swivel_document::namespace::SVG, "http://www.w3.org/2000/svg");
}
