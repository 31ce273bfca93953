//! What holds for every drawing.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use swivel_document::{Baker, Document, ElementId, Format, Options};
use swivel_style::State;
use swivel_values::Matrix;

use super::{bake_file, svg};

const FOLDABLE: &[&str] = &[
    "transform: rotate(30deg) translate(10%, 1em)",
    "transform: skewX(.1turn) !important",
    "transform: none",
    "transform: inherit",
    "transform: rotateX(40deg)",
    "transform: var(--t, scale(.5))",
    "transform-origin: center",
    "transform-origin: 3px 80%",
    "transform-box: fill-box",
    "transform-box: stroke-box",
    "translate: 50% 2px",
    "rotate: 100grad",
    "scale: 2 -1",
    "animation: spin 3s",
    "animation: fade 4s, spin 2s",
];
const UNFOLDABLE: &[&str] = &["transform: perspective(90px) rotateY(20deg)", "translate: 2vw"];
/// Each of these must come through as it is.
const OTHER: &[&str] = &["--t: scale(3)", "font-size: 20px", "stroke: red", "fill:  &#116;an"];
const SELECTORS: &[&str] = &["g", "rect", ".a", ".b", "g > .a", ".a, g .b", "rect:first-child"];
const FRAGILE_SELECTORS: &[&str] = &[".a:hover", "g:not(:hover) .b", "[transform]"];
const ATTRIBUTES: &[&str] = &["", "", " transform='rotate(20 5,5)'", " transform-origin=\"9 9\""];
const SMIL: &str = "<animateTransform attributeName='transform' type='rotate' by='90' dur='5s'/>";
const KEYFRAMES: &str = "@keyframes spin { to { rotate: 1turn } } \
                         @keyframes fade { to { opacity: 0; translate: 40px } }";

/// The parts that a drawing is made of.
#[derive(Clone, Debug)]
struct Vocabulary {
    declarations: Vec<&'static str>,
    selectors: Vec<&'static str>,
}

impl Vocabulary {
    fn declarations(&self) -> impl Strategy<Value = String> + use<> {
        vec(select(self.declarations.clone()), 0..3).prop_map(|list| list.join(";\n "))
    }

    fn element(&self, depth: u32) -> BoxedStrategy<String> {
        let (name, content) = match depth {
            0 => ("rect", select(&["", "", SMIL][..]).prop_map(str::to_owned).boxed()),
            _ => (
                "g",
                vec(self.element(depth - 1), 1..3).prop_map(|it| it.join("<!-- é -->\r\n")).boxed(),
            ),
        };
        (select(&["a", "b", "c"][..]), 0..50, select(ATTRIBUTES), self.declarations(), content)
            .prop_map(move |(class, x, attribute, style, content)| {
                format!("<{name} class='{class}' x='{x}' width='30' height = '20'{attribute} style='{style}'>{content}</{name}>")
            })
            .boxed()
    }

    fn drawing(&self) -> impl Strategy<Value = String> + use<> {
        let rule = (select(self.selectors.clone()), self.declarations());
        let rules = vec(rule.prop_map(|(selector, body)| format!("{selector} {{ {body} }}")), 0..5);
        (rules, self.element(2)).prop_map(|(rules, content)| {
            svg(&format!("<style>{} <![CDATA[{KEYFRAMES}]]></style>{content}", rules.join("\n")))
        })
    }
}

fn foldable() -> Vocabulary {
    Vocabulary { declarations: [FOLDABLE, OTHER].concat(), selectors: SELECTORS.to_vec() }
}

fn any() -> Vocabulary {
    let (declarations, selectors) =
        ([FOLDABLE, UNFOLDABLE, OTHER].concat(), [SELECTORS, FRAGILE_SELECTORS].concat());
    Vocabulary { declarations, selectors }
}

fn shapes(document: &Document) -> Vec<ElementId> {
    let dom = document.dom();
    dom.elements().filter(|&it| matches!(dom.local_name(it), "g" | "rect")).collect()
}

fn ctms(text: &str, time: Option<f64>, state: State) -> Vec<Matrix> {
    let mut document = Document::parse(text, Format::Xml, &Options::new()).unwrap();
    let shapes = shapes(&document);
    shapes.iter().for_each(|&shape| document.force_state(shape, state));
    time.into_iter().for_each(|time| document.set_time(time));
    let styled = document.styled().unwrap();
    let geometry = styled.geometry();
    shapes.into_iter().map(|shape| geometry.ctm(shape)).collect()
}

#[track_caller]
fn assert_alike(before: &[Matrix], after: &[Matrix]) {
    assert_eq!(before.len(), after.len());
    for (before, after) in before.iter().zip(after).map(|(a, b)| (a.to_2d(), b.to_2d())) {
        let tolerance = 1e-4 * before.iter().fold(1.0, |most, it| it.abs().max(most));
        assert!(
            before.iter().zip(after).all(|(a, b)| (a - b).abs() < tolerance),
            "{before:?} became {after:?}"
        );
    }
}

/// The pieces of a drawing that baking has no reason to touch, in their order.
fn bystanders(text: &str) -> Vec<&'static str> {
    let markup = [
        "<g class='",
        "<rect class='",
        "height = '20'",
        "</g>",
        "</rect>",
        "<!-- é -->\r\n",
        "<![CDATA[",
        "]]>",
        "opacity: 0;",
    ];
    let pieces = markup.iter().chain(OTHER);
    let mut found: Vec<_> = pieces
        .flat_map(|&piece| text.match_indices(piece).map(move |(at, _)| (at, piece)))
        .collect();
    found.sort_unstable();
    found.into_iter().map(|(_, piece)| piece).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_drawing_looks_the_same_and_keeps_its_other_bytes(
        text in any().drawing(),
        time in select(&[None, Some(0.7)][..]),
    ) {
        let baked = bake_file(&text, time).text;
        // Without a time, it must go on looking the same.
        let time = time.or(Some(1.3));
        for state in [State::empty(), State::HOVER] {
            assert_alike(&ctms(&text, time, state), &ctms(&baked, time, state));
        }
        prop_assert_eq!(bystanders(&text), bystanders(&baked));
    }

    #[test]
    fn a_still_is_the_frame_at_every_time(text in any().drawing()) {
        let still = Baker::default().time(0.7).still().bake(text.as_bytes(), "test.svg").unwrap();
        prop_assume!(!still.warnings().iter().any(|it| it.to_string().contains("a selector depends")));
        let still = str::from_utf8(still.bytes()).unwrap();
        prop_assert!(!still.contains("animat") && !still.contains("@keyframes"));
        assert_alike(&ctms(&text, Some(0.7), State::empty()), &ctms(still, Some(2.0), State::empty()));
    }

    #[test]
    fn the_attributes_alone_draw_a_foldable_frame(text in foldable().drawing()) {
        let outcome = bake_file(&text, Some(0.7));
        prop_assert!(outcome.warnings.iter().all(|it| it.contains("goes on animating `opacity`,")));
        prop_assert!(!outcome.text.contains("animateTransform"));
        let without_css = outcome.text.replace("style", "desc").replace("transform-origin=", "a=");
        assert_alike(&ctms(&text, Some(0.7), State::empty()), &ctms(&without_css, None, State::empty()));
    }
}
