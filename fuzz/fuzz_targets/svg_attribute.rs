//! The SVG `transform` attribute.
#![no_main]

use swivel_values::ComputedValue;
use swivel_values::svg::TransformList;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(list) = TransformList::parse(text) {
        assert_eq!(TransformList::parse(&list.to_string()).as_ref(), Ok(&list));
        let value = ComputedValue::Transform((&list).into());
        swivel_fuzz::check_animation(&value, &value.for_transition());
    }
});
