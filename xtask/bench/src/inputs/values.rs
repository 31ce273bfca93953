//! Transform values and attributes.

use std::collections::BTreeSet;
use std::fs;

use anyhow::Result;
use fastrand::Rng;

use super::{ANIMATE_CSS, BOOTSTRAP, Inputs};

const GENERATED: usize = 200;

/// What scripts and authors write. See [`fill`] for the capitals.
const CSS_SHAPES: [&str; 16] = [
    "translate(Ipx, Ipx)",
    "translate(Lpx, Lpx) scale(S)",
    "translate3d(Lpx, Lpx, 0px)",
    "translate3d(Ipx, Ipx, 0) rotate(Adeg) scale(S, S)",
    "translateX(I%)",
    "translateY(Ipx)",
    "translateY(Frem) scaleY(S)",
    "translate(-50%, -50%) rotate(Adeg)",
    "translate(calc(-50% + Wpx), Ipx)",
    "rotate(Adeg)",
    "rotate(Fturn) translateX(Wpx)",
    "scale(S)",
    "skewX(Kdeg) translateX(Ipx)",
    "matrix(S, F, F, S, L, L)",
    "perspective(Dpx) rotateX(Kdeg) rotateY(Kdeg)",
    "rotateY(Adeg) translateZ(Wpx)",
];

/// What Inkscape, Illustrator, Figma, SVGO and D3 write.
const ATTRIBUTE_SHAPES: [&str; 10] = [
    "translate(I,I)",
    "translate(L L)",
    "translate(L,L) scale(S)",
    "translate(I, I) rotate(A)",
    "matrix(S,F,F,S,L,L)",
    "matrix(1 0 0 1 L L)",
    "rotate(A L L)",
    "rotate(A)",
    "scale(S,S)",
    "translate(L L) skewX(K) scale(S S)",
];

/// The different values in Bootstrap and animate.css, and as many again as scripts write them.
pub(crate) fn css(inputs: &Inputs) -> Result<Vec<String>> {
    let mut values = BTreeSet::new();
    for sheet in [BOOTSTRAP, ANIMATE_CSS] {
        let text = fs::read_to_string(inputs.fetch(&sheet)?)?;
        let declared = text
            .lines()
            .filter_map(|line| line.trim().strip_prefix("transform: ")?.strip_suffix(';'));
        // These two belong to the cascade, and neither side's value parser takes them.
        let plain = declared.filter(|value| !value.contains("var(") && !value.contains('!'));
        values.extend(plain.map(str::to_owned));
    }
    let mut rng = seeded();
    values.extend((0..GENERATED).map(|_| css_value(&mut rng)));
    // In sorted order, branches would be easier to predict than in any sheet.
    let mut values = Vec::from_iter(values);
    rng.shuffle(&mut values);
    Ok(values)
}

pub(crate) fn attributes() -> Vec<String> {
    let mut rng = seeded();
    (0..2 * GENERATED).map(|_| attribute(&mut rng)).collect()
}

/// Pairs with the same functions, which interpolate one by one.
pub(crate) fn matching_pairs() -> Vec<[String; 2]> {
    let mut rng = seeded();
    let pair = |_| [choose(&CSS_SHAPES, &mut rng); 2].map(|shape| fill(shape, &mut rng));
    (0..GENERATED).map(pair).collect()
}

/// Pairs that start with different functions, and so interpolate as matrices. They have no
/// percentages, since Stylo leaves those to Gecko and gives the identity.
pub(crate) fn mismatched_pairs() -> Vec<[String; 2]> {
    const STARTS: [&str; 3] = [
        "translate(Ipx, Ipx) rotate(Kdeg)",
        "scale(S) translateY(Ipx)",
        "perspective(Dpx) rotateX(Kdeg)",
    ];
    const ENDS: [&str; 3] =
        ["rotate(Kdeg) scale(S)", "rotate(Kdeg) translateX(Wpx)", "rotateY(Kdeg) translateZ(Wpx)"];
    let mut rng = seeded();
    let pair = |_| [STARTS, ENDS].map(|shapes| fill(choose(&shapes, &mut rng), &mut rng));
    (0..GENERATED).map(pair).collect()
}

pub(super) fn css_value(rng: &mut Rng) -> String {
    fill(choose(&CSS_SHAPES, rng), rng)
}

pub(super) fn attribute(rng: &mut Rng) -> String {
    fill(choose(&ATTRIBUTE_SHAPES, rng), rng)
}

pub(super) fn seeded() -> Rng {
    Rng::with_seed(1)
}

pub(super) fn choose<'a>(options: &[&'a str], rng: &mut Rng) -> &'a str {
    options[rng.usize(..options.len())]
}

/// Puts a number for each of the capitals below.
pub(super) fn fill(shape: &str, rng: &mut Rng) -> String {
    let mut number = |steps, per_unit: f64| (f64::from(rng.i32(steps)) / per_unit).to_string();
    let expand = |letter| match letter {
        'I' => number(-300..300, 1.0),         // integer
        'W' => number(1..200, 1.0),            // width
        'D' => number(400..1200, 1.0),         // depth
        'L' => number(-500_000..500_000, 1e3), // length
        'F' => number(-4000..4000, 1e4),       // fraction
        'S' => number(50..200, 1e2),           // scale
        'A' => number(-1800..1800, 1e1),       // angle
        'K' => number(-40..40, 1.0),           // small angle
        other => other.to_string(),
    };
    shape.chars().map(expand).collect()
}
