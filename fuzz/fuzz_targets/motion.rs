//! Two texts with `;` between them, as path data and as values of `offset-path`.
#![no_main]

use swivel_values::computed::{LengthPercentage, OffsetPath};
use swivel_values::cssparser::Parser;
use swivel_values::svg::{MeasuredPath, PathData, PathPoint};
use swivel_values::{Animate, Context, Point, Rect, Size, specified};

const BOX: Rect = Rect::new(Point::new(0.0, 0.0), Size::new(200.0, 100.0));

fn parse(text: &str) -> Option<specified::OffsetPath> {
    let mut input = Parser::new(text);
    specified::OffsetPath::parse(&mut input).ok().filter(|_| input.is_exhausted())
}

fn check_place(place: PathPoint) {
    assert!(place.point().is_finite() && place.degrees().is_finite(), "{place:?}");
}

fn check_path(path: &MeasuredPath) {
    [-1.0, 0.0, 0.3, 1.0].iter().for_each(|share| check_place(path.at(share * path.length())));
}

fn check_value(value: &OffsetPath) {
    match value {
        OffsetPath::Shape(shape, _) => check_path(&MeasuredPath::new(&shape.outline(BOX))),
        OffsetPath::Ray(ray, _) => {
            check_place(ray.at(&LengthPercentage::percent(70.0), BOX, BOX.center(), || BOX.size));
        }
        _ => {}
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (from, to) = text.split_once(';').unwrap_or((text, text));
    let (data, _) = PathData::parse_attribute(from);
    check_path(data.measure());
    assert!(data.vertex_distances().is_sorted());

    let (Some(from), Some(to)) = (parse(from), parse(to)) else { return };
    assert!(parse(&from.to_string()).is_some(), "{from}");
    let [from, to] = [from, to].map(|value| value.compute(&Context::default()));
    check_value(&from);
    let samples = [-2.0, 0.4, 3.0].map(|progress| from.interpolate(&to, progress));
    samples.iter().chain([&from.add(&to)]).flatten().for_each(check_value);
});
