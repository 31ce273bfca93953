//! Basic shapes and the values of `offset-path`.

use std::f64::consts::PI;

use swivel_values::computed::{LengthPercentage, OffsetPath};
use swivel_values::cssparser::Parser;
use swivel_values::kurbo::Shape;
use swivel_values::svg::{MeasuredPath, PathPoint};
use swivel_values::{Animate, Context, Matrix, Motion, Point, Rect, Size, specified};

use crate::support::{BOX, is_close, list_matrix, styled};

fn parse(text: &str) -> Option<specified::OffsetPath> {
    let mut input = Parser::new(text);
    specified::OffsetPath::parse(&mut input).ok().filter(|_| input.is_exhausted())
}

#[track_caller]
fn computed(text: &str) -> OffsetPath {
    parse(text).expect(text).compute(&Context::default())
}

#[test]
fn values_are_written_as_browsers_write_them() {
    for (text, specified, resolved) in [
        (
            "ray(at left contain 1turn closest-side)",
            "ray(1turn contain at left center)",
            "ray(360deg contain at 0% 50%)",
        ),
        ("content-box url(#a)", "url(\"#a\") content-box", "url(\"#a\") content-box"),
        ("path('m1 1h2z') border-box", "path(\"m 1 1 h 2 Z\")", "path(\"M 1 1 H 3 Z\")"),
        ("inset(1px 1px 1px round 2px 2px / 2px)", "inset(1px round 2px)", "inset(1px round 2px)"),
        (
            "rect(0 1em auto 5% round 0)",
            "rect(0px 1em auto 5%)",
            "inset(0px calc(100% - 16px) 0% 5%)",
        ),
        (
            "circle(closest-side at right 10px top 5%)",
            "circle(at right 10px top 5%)",
            "circle(at calc(100% - 10px) 5%)",
        ),
        (
            "polygon(evenodd round 1em, 0 0)",
            "polygon(evenodd round 1em, 0px 0px)",
            "polygon(evenodd round 16px, 0px 0px)",
        ),
        (
            "shape(from 0px, vline to y-end)",
            "shape(from 0px center, vline to y-end)",
            "shape(from 0px 50%, vline to 100%)",
        ),
    ] {
        assert_eq!(parse(text).expect(text).to_string(), specified);
        assert_eq!(computed(text).to_string(), resolved);
    }
    for (command, written) in [
        (
            "curve by 5px 5px with 1px 2px from start / 3px 4px from end",
            "curve by 5px 5px with 1px 2px / 3px 4px from end",
        ),
        ("smooth to 5px 5px with 1px 2px from origin", "smooth to 5px 5px with 1px 2px"),
        ("arc to 5px 5px of 1px 1px rotate 0rad small cw", "arc to 5px 5px of 1px 1px cw"),
    ] {
        let shape = |command| format!("shape(from 0px 0px, {command})");
        assert_eq!(computed(&shape(command)).to_string(), shape(written));
    }
}

#[test]
fn invalid_values_are_rejected() {
    for text in [
        "margin-box",
        "none border-box",
        "ray(0)",
        "ray(sides)",
        "path('')",
        "path(evenodd, 'M0 0')",
        "ellipse(5px)",
        "circle(-1px)",
        "circle(at left 5px top)",
        "xywh(0 0 -1px 1px)",
        "shape(from 0 0)",
        "shape(from 0 0, line by left top)",
        "shape(from 0 0, hline to top)",
        "shape(from 0 0, arc to 5px 5px)",
        "shape(from 0 0, curve to 5px 5px with left top from end)",
    ] {
        assert_eq!(parse(text), None, "{text}");
    }
}

#[test]
fn shapes_of_one_structure_interpolate() {
    for (from, to, progress, expected) in [
        ("circle(4px)", "circle(8px)", -3.0, Some("circle(0px)")),
        ("xywh(0 0 50% 50%)", "inset(10%)", 0.5, Some("inset(5% 30% 30% 5%)")),
        ("ray(0deg at 0 0)", "ray(40deg at 8px 4px)", 0.25, Some("ray(10deg at 2px 1px)")),
        (
            "shape(from 1px 2px, line by 4px 4px)",
            "path('m5 6l8 8')",
            0.25,
            Some("shape(from 2px 3px, line by 5px 5px)"),
        ),
        ("shape(from 1px 2px, line to 4px 4px)", "path('m5 6l8 8')", 0.25, None),
        ("circle(at 1px 1px)", "circle(at 5px 5px)", 0.25, None),
        ("circle(4px) content-box", "circle(8px)", 0.25, None),
        ("ray(0deg)", "ray(9deg sides)", 0.25, None),
    ] {
        let sample = computed(from).interpolate(&computed(to), progress);
        assert_eq!(sample.map(|value| value.clamped().to_string()).as_deref(), expected, "{from}");
    }
}

#[test]
fn outlines_start_where_a_motion_path_does() {
    for (text, start, area) in [
        ("circle()", (150.0, 50.0), PI * 2500.0),
        ("ellipse(farthest-side 10% at 20px 30px)", (200.0, 30.0), PI * 1800.0),
        ("inset(10px round 20px)", (30.0, 10.0), 180.0 * 80.0 - (4.0 - PI) * 400.0),
        ("inset(0 round 999px)", (50.0, 0.0), 10_000.0 + PI * 2500.0),
        (
            "polygon(round 9px, 0 0, 100% 0, 100% 100%, 0 100%)",
            (0.0, 9.0),
            20_000.0 - (4.0 - PI) * 81.0,
        ),
        (
            "shape(from 10% 0, hline by 20px, arc by -20px 0 of 1px cw, close)",
            (20.0, 0.0),
            PI * 50.0,
        ),
        // A parabola covers two thirds of the triangle of its points.
        ("shape(from 0 9px, curve by 60px 0 with 0 -30px from end, close)", (0.0, 9.0), 600.0),
    ] {
        let OffsetPath::Shape(shape, _) = computed(text) else { panic!("{text}") };
        let outline = shape.outline(Rect::from_size(BOX));
        assert!(
            MeasuredPath::new(&outline).at(0.0).point().distance_to(start.into()) < 1e-6,
            "{text}"
        );
        assert!((outline.area() - area).abs() < 0.01, "{text}: {}", outline.area());
    }
}

#[test]
fn a_ray_is_as_long_as_its_size_says() {
    for (text, length) in [
        ("ray(90deg)", 30.0),
        ("ray(90deg closest-corner)", 50.0),
        ("ray(90deg farthest-side)", 160.0),
        ("ray(90deg farthest-corner at 0 0)", BOX.to_vector().length()),
        ("ray(180deg sides)", 70.0),
        ("ray(180deg sides contain)", 60.0),
        ("ray(90deg sides at -1px 5px)", 0.0),
    ] {
        let OffsetPath::Ray(ray, _) = computed(text) else { panic!("{text}") };
        let [start, end] = [0.0, 100.0].map(LengthPercentage::percent).map(|distance| {
            ray.at(&distance, Rect::from_size(BOX), Point::new(40.0, 30.0), || Size::new(20.0, 4.0))
        });
        assert!((start.point().distance_to(end.point()) - length).abs() < 1e-9, "{text}");
    }
}

#[test]
fn the_offset_lies_between_scale_and_transform() {
    let transforms = styled(&[("scale", "2"), ("transform", "skewX(9deg)")]);
    let motion = Motion::default()
        .with_offset(PathPoint::new(Point::new(7.0, 8.0), 30.0), Some(Point::zero()))
        .with_animate_motion(PathPoint::new(Point::new(1.0, 2.0), 45.0));
    let expected = list_matrix(
        "translate(1px, 2px) rotate(45deg) translate(100px, 50px) scale(2) translate(-93px, -42px) \
         rotate(30deg) translate(100px, 50px) skewX(9deg) translate(-100px, -50px)",
    );
    assert!(is_close(transforms.matrix_with(Rect::from_size(BOX), &motion), expected));
    let steps = transforms.steps_with(Rect::from_size(BOX), &motion);
    assert!(is_close(
        steps.iter().fold(Matrix::IDENTITY, |all, step| all * step.matrix()),
        expected
    ));
    assert_eq!([steps[0].source(), steps[4].source()], ["animateMotion", "offset"]);
}
