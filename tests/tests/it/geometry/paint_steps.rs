//! The steps for a painter: parts of boxes, clips, groups, and planes that cross.

use swivel_style::Target;
use swivel_style::geometry::PaintStep;
use swivel_values::{Point, Rect};

use super::{Page, html};

/// The steps in short. Of what is painted, only the parts of the elements with an id that `shown`
/// has a sign for are listed: `#` for a background, `'` for content and `^` for an outline.
fn listing(body: &str, shown: &str) -> String {
    html(body, |page| {
        let name = |target: Target| page.dom.attribute(target.element(), "id");
        let part = |sign, target| {
            Some(format!("{sign}{}", name(target).filter(|_| shown.contains(sign))?))
        };
        let word = |step| match step {
            PaintStep::Background(target) => part('#', target),
            PaintStep::Content(target) => part('\'', target),
            PaintStep::Outline(target) => part('^', target),
            PaintStep::PushClip(clip) => Some(format!("clip:{}(", name(clip.element().into())?)),
            PaintStep::PushGroup(target) => Some(format!("group:{}(", name(target)?)),
            PaintStep::Pop => Some(")".into()),
            step => panic!("{step:?}"),
        };
        Vec::from_iter(page.geometry.paint_steps().into_iter().filter_map(word)).join(" ")
    })
}

#[test]
fn text_comes_after_all_backgrounds_and_before_what_is_positioned() {
    let body = "<div id=moved style='translate: 0'></div><div id=a></div><div id=b></div>
        <div id=float style='float: left'></div>";
    assert_eq!(listing(body, "#'^"), "#a #b #float 'float ^float 'a 'b ^a ^b #moved 'moved ^moved");
}

#[test]
fn skipped_text_has_no_step() {
    let body = "<details id=closed></details><details id=open open></details><p id=hidden style='content-visibility: hidden'>";
    assert_eq!(listing(body, "'"), "'open");
}

#[test]
fn an_absolute_box_escapes_a_clip_and_stays_in_its_group() {
    let body = |effect| {
        format!(
            "<div id=c style='overflow: hidden'><div id=g style='{effect}'>
            <div id=free style='position: absolute'></div></div></div>"
        )
    };
    assert!(listing(&body("opacity: 0.5"), "#").ends_with("group:g( clip:c( #g ) #free )"));
    // A filter contains it.
    assert!(listing(&body("filter: blur(1px)"), "#").ends_with("clip:c( group:g( #g #free ) )"));
}

/// The ids of the boxes whose backgrounds are painted at a point, from back to front.
fn layers_at(page: &Page, point: Point) -> String {
    let (mut is_kept, mut elements) = (vec![true], Vec::new());
    for step in page.geometry.paint_steps() {
        match step {
            PaintStep::PushPiece(polygon) => {
                let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
                is_kept.push(edges.into_iter().all(|(&a, &b)| (b - a).cross(point - a) >= 0.0));
            }
            PaintStep::PushClip(_) | PaintStep::PushGroup(_) => is_kept.push(true),
            PaintStep::Pop => _ = is_kept.pop(),
            PaintStep::Background(target) if !is_kept.contains(&false) => {
                let local = page.geometry.map_point(point, None, Some(target));
                let own = page.geometry.reference_box(target);
                if local.zip(own).is_some_and(|(local, own): (_, Rect)| own.contains(local)) {
                    elements.push(target.element());
                }
            }
            _ => {}
        }
    }
    assert_eq!(is_kept, [true], "every push has its pop");
    page.ids(elements)
}

fn scene(planes: &str) -> String {
    format!(
        "<style>p {{ position: absolute; margin: 0; width: 200px; height: 200px }}</style>
        <div style='perspective: 600px; width: 200px; height: 200px'>
        <div style='transform-style: preserve-3d'>{planes}</div></div>"
    )
}

#[test]
fn planes_that_cross_change_places_where_they_do() {
    // A positive turn around the y axis brings the left half nearer.
    let planes =
        "<p id=a style='rotate: y 40deg; opacity: 0.5'></p><p id=b style='rotate: y -40deg'></p>";
    html(&scene(planes), |page| {
        assert_eq!(layers_at(page, Point::new(60.0, 100.0)), "b a");
        assert_eq!(layers_at(page, Point::new(140.0, 100.0)), "a b");
    });
}

#[test]
fn split_planes_are_in_the_order_that_hit_testing_finds() {
    let plane = |n: i32| {
        let (turn, z) = (n * 37 % 120 - 60, n * 13 % 40 - 20);
        format!(
            "<p id=p{n} style='transform: translateZ({z}px) rotate3d({}, 2, 0, {turn}deg)'></p>",
            n - 4
        )
    };
    html(&scene(&String::from_iter((0..9).map(plane))), |page| {
        for step in 0..100 {
            let (x, y) = (f64::from(step % 10) * 19.3 + 7.1, f64::from(step / 10) * 19.7 + 5.3);
            let layers = layers_at(page, Point::new(x, y));
            let front_first = Vec::from_iter(layers.split(' ').rev()).join(" ");
            assert_eq!(front_first, page.hits(x, y), "at {x}, {y}");
        }
    });
}

#[test]
fn the_faces_of_a_cube_are_not_split() {
    let faces =
        ["Y(0)", "Y(90deg)", "Y(180deg)", "Y(270deg)", "X(90deg)", "X(270deg)"].map(|turn| {
            format!(
                "<p style='transform: rotate3d(1, 2, 0, 40deg) rotate{turn} translateZ(100px)'></p>"
            )
        });
    // The context's own plane would cut through the cube, but it is empty.
    let steps = html(&scene(&faces.concat()), |page| page.geometry.paint_steps());
    assert!(!steps.iter().any(|step| matches!(step, PaintStep::PushPiece(_))), "{steps:?}");
}
