//! A host that redoes only what the damage names always has what a fresh one has.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use swivel_style::geometry::{Boxes, CssBox, Geometry};
use swivel_style::values::{Matrix, Point, Rect, Size};
use swivel_style::{Damage, EffectFlags, Float, Target, Tree};

use crate::host::Page;

const BODY: &str = "
    <div><div><p/><p/></div><div><p/><span><b/></span></div></div>
    <details><summary/><p/></details>
    <svg viewBox='0 0 9 9'><g><rect/><svg><rect/></svg></g><path id='track' d='M0 0h90'/></svg>";

const SHEETS: &[&str] = &[
    "",
    "div { transform-style: preserve-3d } p { rotate: x 30deg }",
    "div { perspective: 200px } p { backface-visibility: hidden; rotate: y 80deg }",
    "p, rect { offset: url(#track) 50% } div div { transform-style: preserve-3d; rotate: y 9deg }",
    "div div { transform-style: preserve-3d; rotate: y 40deg } p { translate: 0 0 1px }",
];

const DECLARATIONS: &[&str] = &[
    "scale: 0",
    "scale: 1",
    "scale: 1 1 0",
    "rotate: 10deg",
    "rotate: y 60deg",
    "rotate: y 90deg",
    "rotate: y 180deg",
    "translate: 500px",
    "translate: -50% 10px",
    "translate: 0 0 30px",
    "translate: 0 0 -30px",
    "transform: skew(45deg, 45deg)",
    "transform: matrix(1, 2, 2, 4, 0, 0)",
    "transform: perspective(50px) rotateX(50deg)",
    "transform-origin: 900px 0",
    "transform-box: content-box",
    "transform-style: preserve-3d",
    "transform-style: flat",
    "backface-visibility: hidden",
    "backface-visibility: visible",
    "perspective: 30px",
    "perspective-origin: -3000px 0",
    "perspective-origin: 3000px 0",
    "offset-path: ray(40deg sides)",
    "offset-path: url(#track)",
    "offset-distance: 70%",
    "offset-rotate: 180deg",
    "offset-anchor: 0 0",
    "offset-position: auto",
    "float: left",
    "display: inline",
    "display: inline-block",
    "display: flex",
    "display: contents",
    "display: none",
    "order: -1",
    "position: relative",
    "position: absolute",
    "z-index: -1",
    "opacity: 0.5",
    "overflow: hidden",
    "will-change: transform",
    "content-visibility: hidden",
    "content-visibility: auto",
    "font-size: 300px",
];

const ATTRIBUTES: &[(&str, &str)] = &[
    ("open", ""),
    ("viewBox", "0 0 5 7"),
    ("preserveAspectRatio", "none"),
    ("x", "3"),
    ("d", "M5 5v700"),
    ("id", "track"),
    ("transform", "scale(0)"),
];

/// A layout in which each box has its font's size, and moves those that follow unless it floats.
struct Layout(Vec<(Target, CssBox)>);

impl Layout {
    fn of(page: &Page) -> Self {
        let mut x = 0.0;
        let boxes = page.dom.elements().into_iter().filter_map(|element| {
            let has_box = page.engine.effects(element).has(EffectFlags::CSS_BOX);
            let style = page.engine.style(element).filter(|_| has_box)?;
            let rect = Rect::new(Point::new(x, x / 2.0), Size::splat(style.font().size()));
            x += if style.float() == Float::None { rect.width() } else { -40.0 };
            Some((element.into(), CssBox::new(rect).with_content_box(rect.inflate(-2.0, -3.0))))
        });
        Self(boxes.collect())
    }
}

impl Boxes for Layout {
    fn css_box(&self, target: Target) -> Option<CssBox> {
        self.0.iter().find(|(other, _)| *other == target).map(|&(_, css_box)| css_box)
    }
}

/// What a host keeps from one frame to the next.
#[derive(Debug, Default, PartialEq)]
struct Retained {
    boxes: Vec<(Target, CssBox)>,
    matrices: Vec<Matrix>,
    overflow: Option<Rect>,
    order: Vec<Target>,
}

impl Retained {
    fn redo(&mut self, page: &Page, damage: Damage) {
        if damage.contains(Damage::LAYOUT) {
            self.boxes = Layout::of(page).0;
        }
        let layout = Layout(self.boxes.clone());
        let geometry = Geometry::new(&page.engine, &page.dom, &layout);
        if damage.intersects(Damage::LAYOUT | Damage::MATRIX) {
            self.matrices = page.dom.elements().into_iter().map(|at| geometry.ctm(at)).collect();
        }
        if damage.intersects(Damage::LAYOUT | Damage::OVERFLOW) {
            self.overflow = geometry.scrollable_overflow(None);
        }
        if damage.contains(Damage::STACKING) {
            self.order = geometry.paint_order();
        }
    }

    fn fresh(page: &Page) -> Self {
        let mut fresh = Self::default();
        fresh.redo(page, Damage::all());
        fresh
    }
}

#[test]
fn a_change_of_the_paint_order_is_stacking_damage() {
    let cases = [
        ("scale: 0", "scale: 1"),
        ("rotate: y 10deg", "rotate: y 170deg"),
        ("translate: 0 0 -1px", "translate: 0 0 1px"),
        ("", "float: left"),
    ];
    for (before, after) in cases {
        let css = "body { transform-style: preserve-3d } #t { backface-visibility: hidden }";
        let mut page = Page::new(css, &format!("<p id='t' style='{before}'/><p/>"));
        page.restyle();
        let order = Retained::fresh(&page).order;
        page.set("t", "style", after);
        let damage = page.restyle().damage();
        assert_ne!(Retained::fresh(&page).order, order, "`{after}` changes nothing");
        assert!(damage.contains(Damage::STACKING), "from `{before}` to `{after}`");
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn redoing_what_the_damage_names_is_enough(
        css in select(SHEETS),
        places in vec(any::<Index>(), 1..4),
        changes in vec((any::<Index>(), select(DECLARATIONS), select(ATTRIBUTES), 0..8), 1..24),
    ) {
        let mut page = Page::new(css, BODY);
        page.restyle();
        let mut retained = Retained::fresh(&page);
        for (place, declaration, (name, value), roll) in changes {
            // Declarations pile up on a few elements, so that each change is small and they meet.
            let element = *place.get(&places).get(&page.dom.elements());
            let style = page.dom.attribute(element, "style").unwrap_or_default();
            match (roll, format!("{style}; {declaration}")) {
                (0, _) => page.set_attribute(element, "style", None),
                (1, _) => page.set_attribute(element, name, Some(value)),
                (_, style) => page.set_attribute(element, "style", Some(&style)),
            }
            let damage = page.restyle().damage();
            retained.redo(&page, damage);
            prop_assert_eq!(&retained, &Retained::fresh(&page), "{:?} had {:?}", element, damage);
        }
    }
}
