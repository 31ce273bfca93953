//! What geometry asks of a host, and what it makes of the answers.

use std::cell::Cell;

use swivel_style::geometry::{Boxes, CssBox, Geometry};
use swivel_style::{ElementId, Target};
use swivel_values::euclid::rect;
use swivel_values::{Point, Property, Rect};

use super::{assert_close, hosted};

/// Gives every element the same boxes and scroll offset, and counts the questions.
#[derive(Default)]
struct Uniform {
    rect: Rect,
    scroll: Point,
    asked: Cell<usize>,
}

impl Boxes for Uniform {
    fn css_box(&self, _: Target) -> Option<CssBox> {
        self.asked.update(|asked| asked + 1);
        Some(CssBox::new(self.rect).with_padding_box(self.rect).with_content_box(self.rect))
    }

    fn scroll_offset(&self, _: Option<ElementId>) -> Point {
        self.scroll
    }

    fn fill_box(&self, _: ElementId, _: &Geometry) -> Option<Rect> {
        Some(self.rect)
    }
}

const MIXED: &str = "<div style='perspective: 99px; overflow: hidden'>
    <div id=t style='transform: translate(50%, 50%) rotate(90deg); transform-style: preserve-3d'>
    <svg viewBox='0 0 10 10'><rect style='transform-box: stroke-box; translate: 10%' /></svg></div></div>";

#[test]
fn the_snippets_of_the_embedding_guide_are_parts_of_the_example() {
    let words = |text: &str| Vec::from_iter(text.split_whitespace()).join(" ");
    let example = words(include_str!("../../../../components/style/examples/engine.rs"));
    let blocks = include_str!("../../../../docs/embedding.md").split("```");
    let snippets = Vec::from_iter(blocks.filter_map(|block| block.strip_prefix("rust")));
    assert!(!snippets.is_empty());
    for snippet in snippets {
        assert!(example.contains(&words(snippet)), "{snippet}");
    }
}

#[test]
fn nonsense_gives_finite_answers() {
    for number in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, f64::MAX, -1.0] {
        let host = Uniform {
            rect: rect(number, number, number, number),
            scroll: Point::splat(number),
            ..Uniform::default()
        };
        hosted(MIXED, Some(&host), |page| {
            let geometry = &page.geometry;
            for element in page.dom.elements() {
                assert!(
                    geometry.ctm(element).to_3d().iter().all(|entry| entry.is_finite()),
                    "{number}"
                );
                let rects =
                    [geometry.client_rect(element), geometry.scrollable_overflow(Some(element))];
                assert!(rects.iter().flatten().all(|rect| rect.is_finite()), "{number}");
            }
            assert!(geometry.hit_test(Point::splat(1.0)).is_some());
        });
    }
}

#[test]
fn negative_and_nan_sizes_are_zero_and_infinite_ones_are_clamped() {
    let origin = |width, height| {
        let host = Uniform { rect: rect(0.0, 0.0, width, height), ..Uniform::default() };
        hosted(MIXED, Some(&host), |page| {
            page.geometry.reference_box(page.id("t")).unwrap().size.to_array()
        })
    };
    assert_eq!(origin(-5.0, f64::NAN), [0.0, 0.0]);
    assert_eq!(origin(f64::INFINITY, 7.0), [33_554_432.0, 7.0]);
}

#[test]
fn layout_is_asked_only_when_an_answer_needs_it() {
    let host = Uniform::default();
    let body = "<div id=moved style='translate: 5px'><p id=turned style='transform: rotate(9deg)'></p></div>
        <svg viewBox='0 0 9 9'><g id=group style='scale: 2; transform-origin: 50% 50%' /></svg>";
    hosted(body, Some(&host), |page| {
        page.geometry.matrix(page.id("moved"));
        page.geometry.matrix(page.id("group"));
        page.geometry.resolved(page.id("turned"), Property::Transform);
        page.geometry.containing_block(page.id("turned"));
        assert_eq!(host.asked.get(), 0);
        page.geometry.matrix(page.id("turned"));
        assert_eq!(host.asked.get(), 1);
    });
}

#[test]
fn the_deepest_tree_takes_linear_work_and_a_small_stack() {
    const DEPTH: usize = 4000;
    let work = || {
        let host = Uniform { rect: rect(0.0, 0.0, 10.0, 10.0), ..Uniform::default() };
        let body = "<i style='display: block; translate: 1px; transform-style: preserve-3d'>"
            .repeat(DEPTH)
            + "<b id=t></b>";
        hosted(&body, Some(&host), |page| {
            assert_close(page.ctm("t"), [1.0, 0.0, 0.0, 1.0, DEPTH as f64, 0.0]);
            page.dom.elements().for_each(|element| _ = page.geometry.ctm(element));
            assert!(host.asked.get() < 5 * DEPTH, "{} questions", host.asked.get());
            assert_eq!(page.geometry.paint_order().len(), DEPTH + 3);
            assert_eq!(page.geometry.hit_test_all(Point::splat(5.0)).len(), 7);
        });
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_box_scrolls_with_its_containing_blocks_only() {
    let host = Uniform { scroll: Point::new(0.0, 10.0), ..Uniform::default() };
    let body = "<div><p id=flow></p><p id=absolute style='position: absolute'></p><p id=fixed style='position: fixed'></p></div>
        <div style='scale: 1'><p id=captured style='position: fixed'></p></div>";
    // The viewport, `html`, `body` and the `div` are each scrolled by 10 px.
    let tops = hosted(body, Some(&host), |page| {
        ["flow", "absolute", "fixed", "captured"].map(|id| page.client_rect(id)[1])
    });
    assert_close(tops, [-40.0, -10.0, 0.0, -40.0]);
}
