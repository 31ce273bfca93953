//! Pages that are too large, too deep or absurd.

use swivel_document::{Document, ErrorKind, Format, Options};

use crate::warnings::assert_warns;
use crate::{render, render_at};

const WHITE: Option<[u8; 3]> = Some([255; 3]);
const GREEN: Option<[u8; 3]> = Some([0, 128, 0]);

#[test]
fn a_picture_that_is_too_large_or_empty_is_refused() {
    for (scale, expected) in [
        (41.0, "32800 × 24600 pixels exceeds"),
        (12.0, "exceeds"),
        (1e300, "8.0e302"),
        (1e-9, "is empty"),
        (f64::NAN, "is empty"),
    ] {
        let error = render_at("", scale).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert!(error.message().contains(expected), "{error}");
    }
}

#[test]
fn a_document_that_was_not_loaded_for_painting_is_refused() {
    let mut document = Document::parse("<p>", Format::Html, &Options::new()).unwrap();
    assert!(document.styled().unwrap().render(1.0).unwrap_err().message().contains("for_painting"));
}

#[test]
fn deep_groups_need_no_stack_and_bounded_memory() {
    let nested = |size| {
        let style = format!(
            "<style>div {{ isolation: isolate; overflow: hidden; {size}; background: green }}</style>"
        );
        render_at(&(style + &"<div>".repeat(500)), 1.0)
    };
    assert_eq!(nested("width: 9px; height: 9px").unwrap().picture().pixel(4, 4), GREEN);
    assert!(nested("height: 600px").unwrap_err().message().contains("groups exceed the limit"));
}

#[test]
fn resources_that_refer_to_themselves_end() {
    let rendering = render(
        "<svg><pattern id=p width=1 height=1><rect width=9 height=9 fill='url(#p) green' /></pattern>
        <mask id=m><rect width=99 height=99 fill=white mask='url(#m)' /></mask>
        <clipPath id=c clip-path='url(#c)'><rect width=9 height=9 clip-path='url(#c)' /></clipPath>
        <marker id=k><path d='M0 0h1' marker-end='url(#k)' /></marker>
        <rect width=9 height=9 fill='url(#p)' clip-path='url(#c)' />
        <path d='M50 50h9' mask='url(#m)' marker-end='url(#k)' /></svg>",
    );
    assert_eq!(rendering.picture().pixel(4, 4), GREEN);
}

#[test]
fn a_frame_that_holds_itself_ends() {
    assert_warns("<iframe src=recursive.html></iframe>", "4 levels");
}

#[test]
fn absurd_numbers_draw_what_is_in_view() {
    let pixel = |style: &str| {
        render(&format!(
            "<div style='width: 20px; height: 20px; background: green; {style}'></div>"
        ))
        .picture()
        .pixel(10, 10)
    };
    for style in [
        "scale: 1e30",
        "rotate: 30deg; scale: 1e9; border-radius: 50%",
        "width: 1e30px; height: 1e30px; border: 1px dashed",
        "box-shadow: 1e30px 0 1e30px 1e30px red",
        "background-image: linear-gradient(green 1e30px, red -1e30px); background-size: 1e-9px",
        "background-image: repeating-radial-gradient(0 0, green 0 1e-30px)",
        "transform: perspective(0) rotateX(1e-9deg); outline: 1e30px dotted; outline-offset: 1e30px",
    ] {
        assert_eq!(pixel(style), GREEN, "{style}");
    }
    for style in
        ["translate: 1e30px", "scale: 1e-30", "filter: blur(1e30px)", "clip-path: circle(1e-30px)"]
    {
        assert_eq!(pixel(style), WHITE, "{style}");
    }
}
