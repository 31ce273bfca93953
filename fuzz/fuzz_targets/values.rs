//! Two texts with `;` between them, as values of each property and as an easing function.
#![no_main]

use swivel_fuzz::{check_animation, check_text};
use swivel_values::{Easing, Property};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (from, to) = text.split_once(';').unwrap_or((text, "none"));
    for &property in Property::ALL {
        if let (Some(from), Some(to)) = (check_text(property, from), check_text(property, to)) {
            check_animation(&from, &to);
        }
    }
    if let Ok(easing) = from.parse::<Easing>() {
        assert!(easing.to_string().parse::<Easing>().is_ok(), "{easing}");
        assert!([-1.0, 0.0, 0.3, 1.0, 2.0].iter().all(|&at| easing.apply(at, true).is_finite()));
    }
});
