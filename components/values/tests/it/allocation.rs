//! The paths that promise not to allocate.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use swivel_values::svg::TransformList;
use swivel_values::{Property, Rect, SpecifiedValue, Transforms};

use crate::support::{BOX, between, rows};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes unchanged to the system allocator, and counting does not allocate.
#[expect(unsafe_code, reason = "an allocator cannot be written without it")]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations<T>(work: impl FnOnce() -> T) -> usize {
    let before = ALLOCATIONS.get();
    black_box(work());
    ALLOCATIONS.get() - before
}

#[test]
fn short_lists_and_errors_are_parsed_without_allocating() {
    let list = "translate(-50%, 2em) rotate(45deg) scale(1.5)";
    for text in [list, "/**/ matrix(1, 0, 0, 1, 0, 0)", "rotate(45)"] {
        assert_eq!(
            allocations(|| SpecifiedValue::parse_str(Property::Transform, text)),
            0,
            "{text}"
        );
    }
    for text in ["translate(1 2) rotate(3 4 5) scale(6)", "scale(1px)"] {
        assert_eq!(allocations(|| TransformList::parse(text)), 0, "{text}");
    }
    let value = SpecifiedValue::parse_str(Property::Transform, list).unwrap();
    assert_eq!(allocations(|| value.to_string()), 1);
}

#[test]
fn sampling_does_not_allocate() {
    let table = "
        transform | none | translate(10%, 5px) rotate(1turn) scale(2) skew(5deg) perspective(9px)
        transform | rotateX(30deg) | rotateY(30deg)
        transform | rotate(30deg) | scale(2) translate(10%)
        transform | rotateX(30deg) | perspective(99px) translate(min(10%, 5px))
        transform | translate(min(10%, 5px)) | translate(1em)
        transform | scale(0) | rotate(30deg)
        translate | max(10%, 5px) | none
        rotate | x 10deg | y 20deg
        scale | 2 | none
        transform-origin | left | right
    ";
    for [name, from, to] in rows(table) {
        let interpolation = between(name, from, to);
        let mut style = Transforms::default();
        interpolation.sample_into(0.1, &mut style);
        let count = allocations(|| {
            interpolation.sample_into(0.7, &mut style);
            (interpolation.matrix(0.7, BOX), style.matrix(Rect::from_size(BOX)))
        });
        assert_eq!(count, 0, "{from} to {to}");
        let sample = interpolation.sample(0.7);
        assert_eq!(style.get(sample.property()), sample);
    }
}
