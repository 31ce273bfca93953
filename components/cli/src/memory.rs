//! The command's allocator, and what happens when the system has no more memory to give.
#![expect(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::io::{self, Write};
use std::panic;
use std::path::Path;

use mimalloc::MiMalloc;

use crate::terminal;

/// A run is short and allocates much. mimalloc is quicker than the system's allocator, and its huge
/// pages save most page faults.
#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

thread_local! {
    /// The file that this thread works on, as a message begins with it.
    static PLACE: Cell<&'static str> = const { Cell::new("") };
}

/// Has the message name `file` if this thread runs out of memory.
pub(crate) fn blame(file: &Path) {
    PLACE.set(format!("{}: ", terminal::escape(&file.to_string_lossy())).leak());
}

/// Layout panics with an I/O error if it gets no stack for a deep document.
pub(crate) fn refuse_without_stack() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| match info.payload().is::<io::Error>() {
        true => refuse(),
        false => usual(info),
    }));
}

/// Ends the process at once. mimalloc would otherwise hand its pages back piece by piece.
pub(crate) fn exit(has_succeeded: bool) -> ! {
    // SAFETY: `_exit` has no preconditions.
    unsafe { libc::_exit(i32::from(!has_succeeded)) }
}

struct Allocator;

// SAFETY: Each call goes to mimalloc with the same alignment and at least the size that was asked
// for. A size is always rounded alike, so a block is freed with the layout that it was made with.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { MiMalloc.alloc(rounded_layout(layout)) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { MiMalloc.alloc_zeroed(rounded_layout(layout)) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { MiMalloc.realloc(block, rounded_layout(layout), rounded(size)) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { MiMalloc.dealloc(block, rounded_layout(layout)) }
    }
}

/// mimalloc sets 512 KiB aside for each of twelve sizes in this range, and the kernel has to clear
/// all of that. This leaves three.
#[inline]
fn rounded(size: usize) -> usize {
    if (8 << 10..64 << 10).contains(&size) { size.next_power_of_two() } else { size }
}

#[inline]
fn rounded_layout(layout: Layout) -> Layout {
    Layout::from_size_align(rounded(layout.size()), layout.align()).unwrap_or(layout)
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { refuse() } else { block }
}

/// Rust would abort. This must not allocate.
#[cold]
fn refuse() -> ! {
    const MESSAGE: &str = "out of memory: this exceeds the limit that the system sets";
    let _ = writeln!(io::stderr(), "error: {}{MESSAGE}", PLACE.get());
    exit(false)
}
