//! Scroll and view timelines in the bundled host. Expected values are Chromium's.

use swivel_document::{Document, Format, Options};
use swivel_values::Point;

/// A scroller of 200px holds boxes of 300, 100 and 300px. The middle one is animated.
fn shifts(style: &str) -> String {
    let page = format!(
        "<!doctype html><style>
        @keyframes k {{ from {{ translate: 0px }} to {{ translate: 100px }} }}
        @keyframes r {{ entry 0% {{ translate: 0px }} entry 100%, exit 0% {{ translate: 100px }} exit 100% {{ translate: 300px }} }}
        body {{ margin: 0 }}
        #s {{ height: 200px; overflow: auto; scroll-timeline: --s; timeline-scope: --v }}
        #a, #b {{ height: 300px }}
        #b {{ view-timeline: --v, --w }}
        #t {{ height: 100px; translate: 7px; animation: k linear both; animation-timeline: scroll(); {style} }}
        </style><div id=s><div id=a></div><div id=t></div><div id=b></div></div>"
    );
    let mut document =
        Document::parse(&page, Format::Html, &Options::new().without_system_fonts()).unwrap();
    let [scroller, target] = ["s", "t"].map(|id| document.dom().element_by_id(id).unwrap());
    document.set_time(9.0);
    let shifts = [0.0, 150.0, 250.0, 375.0, 500.0].map(|offset| {
        document.set_scroll_offset(Some(scroller), Point::new(0.0, offset));
        let engine = document.styled().unwrap().engine();
        assert!(!engine.needs_frame());
        let shift = engine.style(target).unwrap().transforms().translate().unwrap().to_string();
        shift.replace("px", "").parse::<f64>().unwrap().round().to_string()
    });
    shifts.join(" ")
}

#[test]
fn animations_follow_the_scroll_offset() {
    let cases = [
        ("", "0 30 50 75 100"),
        ("animation-fill-mode: none", "0 30 50 75 100"),
        ("animation-duration: 3s; animation-delay: 1s", "0 7 33 67 100"),
        ("animation-duration: 0s", "100 100 100 100 100"),
        ("animation-iteration-count: 2; animation-direction: alternate", "0 60 100 50 0"),
        ("animation-iteration-count: infinite", "100 100 100 100 100"),
        ("animation-play-state: paused", "0 0 0 0 0"),
        ("animation-range: 100px 80%", "0 17 50 92 100"),
        ("animation-range: entry", "0 30 50 75 100"),
        ("animation-timeline: --s", "0 30 50 75 100"),
    ];
    cases.iter().for_each(|(style, expected)| assert_eq!(shifts(style), *expected, "{style}"));
}

#[test]
fn view_timelines_follow_their_subject_through_the_scrollport() {
    let cases = [
        ("", "0 17 50 92 100"),
        ("animation-timeline: view(50px 10%)", "0 13 57 100 100"),
        ("animation-range: contain", "0 0 50 100 100"),
        ("animation-range: entry 50% exit 50%", "0 0 50 100 100"),
        ("animation-name: r", "0 50 100 250 300"),
        ("animation-timeline: --v", "0 0 10 35 60"),
    ];
    for (style, expected) in cases {
        assert_eq!(shifts(&format!("animation-timeline: view(); {style}")), expected, "{style}");
    }
}

#[test]
fn an_inactive_timeline_has_no_effect_and_a_missing_one_stands_at_zero() {
    for (timeline, expected) in
        [("scroll(root)", "7"), ("scroll(x)", "7"), ("none", "0"), ("--w", "0")]
    {
        let style = format!("animation-duration: 1s; animation-timeline: {timeline}");
        assert_eq!(shifts(&style), [expected; 5].join(" "), "{timeline}");
    }
}
