//! Up to four animations `a` to `d`, a line each, with `|` between their timing attributes.
#![no_main]

use std::sync::LazyLock;

use swivel_document::{Document, ElementId, Format, Options};
use swivel_values::Transforms;

const IDS: [&str; 4] = ["a", "b", "c", "d"];
const ATTRIBUTES: [&str; 11] = [
    "begin",
    "dur",
    "end",
    "repeatCount",
    "repeatDur",
    "fill",
    "restart",
    "min",
    "max",
    "keyTimes",
    "keySplines",
];
const YEAR: f64 = 365.0 * 24.0 * 3600.0;

static OPTIONS: LazyLock<Options> = LazyLock::new(Options::without_layout);

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (mut document, group) = animated(text);
    let mut sample = |time| -> Transforms {
        document.set_time(time);
        document.styled().unwrap().engine().style(group).unwrap().transforms().clone()
    };
    // The clock may jump in either direction, and a sample depends on nothing but the time.
    let times = [0.0, 0.75, 3.0, YEAR];
    let forwards = times.map(&mut sample);
    for (time, earlier) in times.into_iter().zip(forwards).rev() {
        swivel_fuzz::check_transforms(&earlier);
        assert_eq!(sample(time), earlier, "at {time} s");
    }
});

fn animated(text: &str) -> (Document, ElementId) {
    let animation = |(id, _)| {
        format!(
            "<animateTransform id='{id}' attributeName='transform' type='translate' \
             values='1; 2; 4' dur='1s' additive='sum' accumulate='sum'/>"
        )
    };
    let animations: String = IDS.iter().zip(text.lines()).map(animation).collect();
    let image = format!("<svg xmlns='http://www.w3.org/2000/svg'><g id='g'>{animations}</g></svg>");
    let mut document = Document::parse(&image, Format::Xml, &OPTIONS).unwrap();
    for (id, line) in IDS.iter().zip(text.lines()) {
        let element = document.dom().element_by_id(id).unwrap();
        for (&name, value) in ATTRIBUTES.iter().zip(line.split('|')) {
            if !value.is_empty() {
                document.set_attribute(element, name, value);
                if name == "keySplines" {
                    document.set_attribute(element, "calcMode", "spline");
                }
            }
        }
    }
    let group = document.dom().element_by_id("g").unwrap();
    (document, group)
}
