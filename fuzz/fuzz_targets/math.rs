//! The inside of a `calc()`, as a length or percentage, an angle and a number.
#![no_main]

use swivel_fuzz::{check_animation, check_text};
use swivel_values::Property::{Perspective, Rotate, Scale, Translate};

libfuzzer_sys::fuzz_target!(|expression: &str| {
    let text = format!("calc({expression})");
    for property in [Translate, Rotate, Scale, Perspective] {
        if let Some(value) = check_text(property, &text) {
            check_animation(&value, &value);
        }
    }
});
