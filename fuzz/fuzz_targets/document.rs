//! The bytes of a whole HTML or SVG file, through loading, styling, animation, layout and painting.
#![no_main]

use std::sync::LazyLock;

use swivel_document::{Document, Options};
use swivel_style::Device;
use swivel_values::Size;

/// The root keeps a URL that the fuzzer makes up from leading to any other file.
const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/seeds/document");

static OPTIONS: LazyLock<Options> = LazyLock::new(|| {
    let device = Device::new(Size::new(64.0, 48.0));
    Options::for_painting().device(device).root(ROOT)
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(mut document) = Document::from_reader(bytes, format!("{ROOT}/input"), &OPTIONS) else {
        return;
    };
    document.set_time(0.75);
    swivel_fuzz::check_document(&mut document);
    _ = document.styled().and_then(|styled| styled.render(1.0));
});
