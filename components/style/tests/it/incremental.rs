//! After any changes, a restyle gives what styling from scratch gives, and owns up to every difference.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use swivel_style::values::{Size, Transforms};
use swivel_style::{
    Device, Effects, ElementId, Engine, Pseudo, Restyle, SelectorList, State, Stylesheet, Target,
    Tree,
};

use crate::host::Page;

const SIMPLE: &[&str] = &[
    "*",
    "div",
    "p",
    "g",
    ".a",
    ".b",
    ".c",
    "#x",
    "[k]",
    "[k=v]",
    "[style]",
    ":hover",
    ":focus",
    ":first-child",
    ":last-child",
    ":only-child",
    ":nth-child(2n)",
    ":nth-last-child(2)",
    ":first-of-type",
    ":nth-last-of-type(odd)",
    ":empty",
    ":root",
    ":lang(fr)",
    ":disabled",
    ":dir(rtl)",
    ":host",
    ":host(.a)",
    ":host(:first-child)",
    ":scope",
    "slot",
];

const DECLARATIONS: &[&str] = &[
    "scale: 2",
    "scale: 3 !important",
    "scale: inherit",
    "scale: revert-layer",
    "rotate: 4deg",
    "translate: 1em",
    "translate: 1rem",
    "translate: 1vw",
    "translate: var(--x)",
    "translate: var(--y, 9px)",
    "transform: inherit",
    "transform: scale(5)",
    "transform: scale(8) !important",
    "transform: translate(2em)",
    "transform: translate(2vw)",
    "transform: none",
    "transform: revert",
    "--x: 1px",
    "--x: 2vh",
    "--x: 3em",
    "--y: var(--x)",
    "--x: var(--y)",
    "--y: inherit",
    "font-size: 2em",
    "font-size: 3vw",
    "font-size: var(--y)",
    "display: none",
    "display: flex",
    "display: contents",
    "display: inline",
    "position: absolute",
    "z-index: 1",
    "content: ''",
    "all: inherit",
    "visibility: hidden",
    "display: list-item",
    "container-type: size",
    "container: n / inline-size",
    "container-name: n",
    "translate: 5cqw 5cqh",
    "font-size: 2cqi",
    "--x: 1cqb",
    "animation: k 4s paused -1s",
];

const AT_RULES: &[&str] = &[
    "",
    "@layer b, a;",
    "@keyframes k { to { translate: 8em var(--x, 4vw) } }",
    "@keyframes k { from { scale: inherit; --x: 7px } }",
    "@property --y { syntax: '<length>'; inherits: false; initial-value: 1vw }",
    "@property --x { syntax: '<length>'; inherits: true; initial-value: 6px }",
];

const ATTRIBUTES: &[(&str, &str)] = &[
    ("class", "a"),
    ("class", "b"),
    ("class", "a c"),
    ("class", "c b"),
    ("id", "x"),
    ("k", "v"),
    ("k", ""),
    ("lang", "fr"),
    ("disabled", ""),
    ("dir", "auto"),
    ("dir", "rtl"),
    ("slot", "s"),
    ("name", "s"),
    ("part", "p"),
    ("exportparts", "p: q, q"),
    ("size", "100 300"),
    ("size", "300 100"),
    ("transform", "scale(7)"),
    ("style", "transform: scale(9);"),
    ("style", "transform: none"),
];

const SUBTREES: &[&str] = &[
    "<div/>",
    "<p class='a'>text</p>",
    "<div class='b'><p class='c'/><div class='a' k='v'/></div>",
    "<slot><p class='b'/></slot>",
    "<div size='300 300' style='container: n / size'><p size='100 100' class='c'><b/></p></div>",
    "<div class='a'><shadow css='::slotted(*) { rotate: 1deg }'><p part='p'/><slot name='s'/><div exportparts='p'><shadow><slot part='p'/></shadow><slot><p/></slot></div></shadow><p slot='s'/><div class='b'/></div>",
    "<fieldset class='c'><input/></fieldset>",
    "<svg><g class='a'><rect class='b' transform='scale(6)'/><rect class='b' transform='scale(4)'/></g></svg>",
];

fn complex(
    compound: impl Strategy<Value = String> + Clone,
) -> impl Strategy<Value = String> + Clone {
    let step = (select(&[" ", " > ", " + ", " ~ "][..]), compound.clone());
    (compound, vec(step, 0..3)).prop_map(|(first, steps)| {
        steps.into_iter().fold(first, |left, (combinator, right)| left + combinator + &right)
    })
}

fn selector() -> impl Strategy<Value = String> {
    let openers = [":is(", ":not(", ":has(", ":has(> ", ":has(+ ", ":has(~ ", ":nth-child(odd of "];
    let compound = select(SIMPLE).prop_map(String::from).prop_recursive(2, 4, 1, move |inner| {
        (select(openers.to_vec()), complex(inner))
            .prop_map(|(open, inner)| format!("{open}{inner})"))
    });
    let ends = [
        "",
        "",
        "",
        "",
        "",
        "",
        "::before",
        "::marker",
        "::slotted(*)",
        "::slotted(.b:last-child)",
        "::part(p)",
        "::part(q):hover",
    ];
    (complex(compound), select(ends.to_vec())).prop_map(|(start, end)| start + end)
}

fn declarations() -> impl Strategy<Value = String> {
    vec(select(DECLARATIONS), 1..4).prop_map(|declarations| declarations.join("; "))
}

fn sheet() -> impl Strategy<Value = String> {
    let groups = [
        "@media all",
        "@media (width > 500px)",
        "@layer a",
        "@layer b",
        "@container (width > 200px)",
        "@container n (height > 30vw)",
        "@container (width > 10em)",
        "@container style(--x: 1px)",
        "@container n not style(--y: inherit)",
        "@scope",
    ];
    let bound = || complex(select(SIMPLE).prop_map(String::from));
    let group = prop_oneof![
        3 => Just("@media all".to_owned()),
        5 => select(groups.to_vec()).prop_map(String::from),
        1 => (bound(), bound()).prop_map(|(start, end)| format!("@scope ({start}) to ({end})")),
    ];
    let rule = (group, selector(), declarations())
        .prop_map(|(group, selector, block)| format!("{group} {{ {selector} {{ {block} }} }}\n"));
    (select(AT_RULES), vec(rule, 1..5))
        .prop_map(|(first, rules)| first.to_owned() + &rules.concat())
}

#[derive(Clone, Debug)]
enum Change {
    Attribute((&'static str, &'static str), bool),
    Style(String),
    State(State),
    Text,
    Insert(usize, &'static str),
    InsertIntoShadowRoot(&'static str),
    ShadowRoot(String, &'static str),
    Delete,
    MoveInto(Index),
    AddSheet(String),
    ReverseSheets,
    DropSheet,
    Resize(f64),
}

fn change() -> impl Strategy<Value = Change> {
    prop_oneof![
        6 => (select(ATTRIBUTES), any::<bool>()).prop_map(|(pair, is_set)| Change::Attribute(pair, is_set)),
        3 => declarations().prop_map(Change::Style),
        2 => select(&[State::HOVER, State::FOCUS][..]).prop_map(Change::State),
        1 => Just(Change::Text),
        4 => (0..4usize, select(SUBTREES)).prop_map(|(position, markup)| Change::Insert(position, markup)),
        1 => select(SUBTREES).prop_map(Change::InsertIntoShadowRoot),
        3 => (sheet(), select(SUBTREES)).prop_map(|(css, markup)| Change::ShadowRoot(css, markup)),
        3 => Just(Change::Delete),
        1 => any::<Index>().prop_map(Change::MoveInto),
        1 => sheet().prop_map(Change::AddSheet),
        1 => select(vec![Change::ReverseSheets, Change::DropSheet]),
        1 => select(&[400.0, 600.0, 800.0][..]).prop_map(Change::Resize),
    ]
}

fn apply(page: &mut Page, element: ElementId, change: Change) {
    let is_root = element.index() == 0;
    match change {
        Change::Attribute((name, value), is_set) => {
            page.set_attribute(element, name, is_set.then_some(value))
        }
        Change::Style(text) => page.set_attribute(element, "style", Some(&text)),
        Change::State(state) => page.toggle_state(element, state),
        Change::Text => page.toggle_text(element),
        Change::Insert(position, markup) => page.insert(element, position, markup),
        Change::Delete | Change::MoveInto(_) if is_root => {}
        Change::Delete => page.delete(element),
        Change::InsertIntoShadowRoot(markup) => {
            page.insert(page.dom.shadow_root(element).unwrap_or(element), 1, markup);
        }
        Change::ShadowRoot(css, markup) => {
            // Prefer an element that has a shadow root already. A slot cannot have one.
            let mut ancestors = std::iter::successors(Some(element), |&it| {
                page.dom.parent(it).or(page.dom.shadow_host(it))
            });
            let host = ancestors.find(|&it| page.dom.shadow_root(it).is_some()).unwrap_or(element);
            if page.dom.local_name(host) != "slot" {
                page.set_shadow_root(host, &css, markup);
            }
        }
        Change::MoveInto(parent) => {
            page.remove(element);
            page.attach(element, *parent.get(&page.dom.elements()), 1);
        }
        Change::AddSheet(css) => page.add_sheet(css.as_str()),
        Change::ReverseSheets => page.sheets.reverse(),
        Change::DropSheet => _ = page.sheets.pop(),
        Change::Resize(width) => page.engine.set_device(Device::new(Size::new(width, width / 2.0))),
    }
    page.engine.set_sheets(page.sheets.clone());
}

type Observed = Option<(Transforms, Effects, f64, bool)>;

fn observe(engine: &Engine, target: Target) -> Observed {
    let style = engine.style(target)?;
    Some((
        style.transforms().clone(),
        engine.effects(target),
        style.font().size(),
        style.is_visible(),
    ))
}

/// What a host would draw differently.
fn appearance(observed: &Observed) -> Option<impl PartialEq + use<>> {
    let (transforms, effects, font_size, is_visible) = observed.clone()?;
    let moves = effects.has(swivel_style::EffectFlags::TRANSFORMED);
    Some((moves.then_some(transforms), effects.z_index(), effects.display(), font_size, is_visible))
}

fn targets(page: &Page) -> Vec<Target> {
    let of = |element| {
        [None, Some(Pseudo::Before), Some(Pseudo::Marker)]
            .map(|pseudo| Target::new(element, pseudo))
    };
    page.dom.elements().into_iter().flat_map(of).collect()
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    /// A query matches each element on its own, and styling shares work among those that look alike.
    #[test]
    fn styling_matches_what_a_query_does(
        selector in selector(),
        changes in vec((any::<Index>(), change()), 0..8),
    ) {
        let mut page = Page::new("", &SUBTREES.concat().repeat(3));
        for (place, change) in changes {
            let element = *place.get(&page.dom.elements());
            apply(&mut page, element, change);
        }
        let selector = selector.split("::").next().unwrap();
        let Ok(query) = SelectorList::parse(selector) else { return Ok(()) };
        let mut engine = Engine::default();
        let css = format!("{selector} {{ perspective: 1px !important }}");
        engine.add_sheet(Stylesheet::parse(css.as_str(), engine.registry()));
        engine.restyle(&page.dom);
        let found = query.select(&page.dom, None);
        for element in SelectorList::parse("*").unwrap().select(&page.dom, None) {
            let style = engine.style(element).unwrap();
            let inherits_all = page.dom.attribute(element, "style").is_some_and(|text| text.contains("all:"));
            let is_styled = style.transforms().perspective().is_some();
            prop_assert!(inherits_all || is_styled == found.contains(&element), "{:?}", element);
        }
    }

    #[test]
    fn a_restyle_equals_styling_from_scratch(
        css in sheet(),
        skips_hidden in proptest::bool::weighted(0.25),
        rounds in vec(vec((any::<Index>(), change()), 1..4), 1..12),
    ) {
        let mut page = Page::new(&css, &SUBTREES.concat());
        page.engine.skip_hidden_subtrees(skips_hidden);
        page.engine.set_time(0.0);
        page.restyle();
        for changes in rounds {
            for (place, change) in changes {
                let element = *place.get(&page.dom.elements());
                apply(&mut page, element, change);
            }
            let before: Vec<_> = targets(&page).into_iter().map(|target| (target, observe(&page.engine, target))).collect();
            let rounds = page.dom.settle(&mut page.engine);
            let mut fresh = page.fresh();
            fresh.engine.skip_hidden_subtrees(skips_hidden);
            fresh.engine.set_time(0.0);
            fresh.restyle();
            for (target, before) in before {
                let after = observe(&page.engine, target);
                prop_assert_eq!(&after, &observe(&fresh.engine, target), "{:?}", target);
                let is_reported = rounds.iter().flat_map(Restyle::changes).any(|&(changed, _)| changed == target);
                prop_assert!(is_reported || appearance(&before) == appearance(&after), "no damage for {:?}", target);
            }
        }
    }
}
