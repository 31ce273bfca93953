//! Our pictures of the pages in `sheets/`, against Chromium's.
//!
//! Each `NAME.png` beside a page is from Chromium 156, with DejaVu Sans 2.37 as `sans.ttf`:
//!
//! ```sh
//! chromium --headless --hide-scrollbars --disable-lcd-text --font-render-hinting=none \
//!     --force-color-profile=srgb --allow-file-access-from-files \
//!     --window-size=800,600 --screenshot=NAME.png NAME.html
//! ```

use swivel_document::Document;
use tiny_skia::Pixmap;

use crate::{folder, options, render_at};

const CELL: u32 = 100;
const COLUMNS: u32 = 8;
/// Smoothing differs along edges, so a channel may lie anywhere among those of Chromium's pixel and
/// its neighbours, and this far beyond.
const SLACK: u8 = 16;
/// How many pixels of a cell may be further off.
const STRAYS: usize = 12;

#[track_caller]
fn assert_like_chromium(name: &str) {
    let mut document =
        Document::open(folder().join(name).with_extension("html"), &options()).unwrap();
    let rendering = document.styled().unwrap().render(1.0).unwrap();
    assert_eq!(rendering.warnings(), []);
    let theirs = Pixmap::load_png(folder().join(name).with_extension("png")).unwrap();
    let (ours, width) = (rendering.picture().rgba(), theirs.width() as usize);
    let is_stray = |a: &[u8], b: &[u8], at: usize| {
        let around = |channel: usize| {
            let rows = [at.saturating_sub(width), at, at + width];
            rows.into_iter()
                .flat_map(|at| at.saturating_sub(1)..=at + 1)
                .filter_map(move |at| b.get(4 * at + channel))
        };
        (0..3).any(|channel| {
            let own = a[4 * at + channel];
            around(channel).all(|other| other.saturating_add(SLACK) < own)
                || around(channel).all(|other| own.saturating_add(SLACK) < *other)
        })
    };
    let cases = document.dom().elements().filter(|&it| {
        document.dom().parent(it).is_some_and(|it| document.dom().local_name(it) == "body")
    });
    let mut wrong = Vec::new();
    for (cell, case) in (0..).zip(cases) {
        let corner = (cell / COLUMNS * CELL) as usize * width + (cell % COLUMNS * CELL) as usize;
        let pixels = (0..CELL as usize)
            .flat_map(|row| (0..CELL as usize).map(move |column| corner + row * width + column));
        let differing = pixels.filter(|&at| ours[4 * at..][..4] != theirs.data()[4 * at..][..4]);
        // Both ways, or a thin line could be missing.
        let strays = differing
            .filter(|&at| is_stray(ours, theirs.data(), at) || is_stray(theirs.data(), ours, at))
            .count();
        if strays > STRAYS {
            wrong.push(format!("{name}.html:{}: {strays} pixels", document.dom().line(case)));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn backgrounds_gradients_and_images() {
    assert_like_chromium("backgrounds");
}

#[test]
fn borders_outlines_shadows_and_clips() {
    assert_like_chromium("borders");
}

#[test]
fn groups_filters_masks_and_depth() {
    assert_like_chromium("effects");
}

#[test]
fn inline_svg() {
    assert_like_chromium("svg");
}

#[test]
fn text() {
    assert_like_chromium("text");
}

#[test]
fn edges_snap_to_the_pixels_of_the_picture() {
    let body =
        "<div style='margin-left: 10.4px; width: 20px; height: 20px; background: black'></div>";
    let first_black = |scale| {
        let rendering = render_at(body, scale).unwrap();
        let x = (0..).find(|&x| rendering.picture().pixel(x, 5) != Some([255; 3])).unwrap();
        assert_eq!(rendering.picture().pixel(x, 5), Some([0; 3]), "the edge is sharp");
        x
    };
    assert_eq!([1.0, 2.0, 0.5].map(first_black), [10, 21, 5]);
}
