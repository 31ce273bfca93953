//! The bytes of a whole HTML or SVG file, through loading, styling, animation and layout.
#![no_main]

use std::sync::LazyLock;

use swivel_document::{Document, Options};

/// The root keeps a URL that the fuzzer makes up from leading to any other file.
const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/seeds/document");

static OPTIONS: LazyLock<Options> = LazyLock::new(|| Options::new().root(ROOT));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(mut document) = Document::from_reader(bytes, format!("{ROOT}/input"), &OPTIONS) else {
        return;
    };
    document.set_time(0.75);
    let Ok(styled) = document.styled() else {
        return;
    };
    let summarizer = styled.summarizer();
    for element in styled.dom().elements() {
        swivel_fuzz::check_transforms(styled.engine().style(element).unwrap().transforms());
        assert!(summarizer.summarize(element).is_some());
    }
});
