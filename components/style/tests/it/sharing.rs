//! However much work is shared among elements or threads, each gets what a cascade of its own gives.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use swivel_style::{ComputedStyle, Definition, Longhand, Pseudo, Registry, Target};

use crate::host::Page;

const DECLARATIONS: &[&str] = &[
    "color: red",
    "color: blue",
    "color: inherit",
    "color: initial",
    "color: green !important",
    "ink: a",
    "ink: b !important",
    "weight: a",
    "weight: inherit",
    "side: right",
    "side: left",
    "left: 1",
    "left: inherit",
    "left: revert !important",
    "right: var(--x, 2)",
    "right: 4 !important",
    "start: 3",
    "start: 5 !important",
    "outer: a",
    "--x: 7",
    "font-size: 2em",
    "font-size: 16px",
    "zoom: 2",
    "opacity: 0.5",
    "transform: translate(1em)",
    "transform: scale(2)",
    "transform: inherit",
    "transform: scale(3) !important",
    "-webkit-transform: scale(4)",
    "all: unset",
    "unknown: (a; transform: scale(5)",
    "unknown: 1",
];

/// Properties of every kind: inherited, logical, and computed from the element's or the parent's.
fn registry() -> (Registry, [Longhand<String>; 7]) {
    let mut registry = Registry::new();
    let [color, side] =
        ["color", "side"].map(|name| registry.add(Definition::text(name).inherited()));
    let [left, right] = ["left", "right"].map(|name| registry.add(Definition::text(name)));
    let start = Definition::text("start");
    _ = registry.add(start.logical(move |it| {
        if it.get(side).is_some_and(|it| it == "right") { right } else { left }
    }));
    let ink = Definition::text("ink")
        .computed_in_context(move |own, it| format!("{own} {:?}", it.get(color)));
    let weight = Definition::text("weight").inherited();
    let weight =
        weight.computed_in_context(|own, it| format!("{own} {:?}", it.inherited::<String>()));
    let outer = Definition::text("outer")
        .computed_in_context(move |_, it| format!("{:?}", it.parent(left)));
    let [ink, weight, outer] = [ink, weight, outer].map(|definition| registry.add(definition));
    (registry, [color, side, left, right, ink, weight, outer])
}

fn observe(
    page: &Page,
    keys: [Longhand<String>; 7],
) -> Vec<impl PartialEq + std::fmt::Debug + use<>> {
    let values = |style: &ComputedStyle| {
        let own = keys.map(|key| style.get(key).cloned());
        (own, style.transforms().clone(), style.font().size(), style.opacity())
    };
    let targets = page
        .dom
        .elements()
        .into_iter()
        .flat_map(|it| [None, Some(Pseudo::Before)].map(|pseudo| Target::new(it, pseudo)));
    targets
        .map(|it| (page.engine.style(it).map(|style| values(style)), page.engine.effects(it)))
        .collect()
}

fn block(most: usize) -> impl Strategy<Value = String> {
    vec(select(DECLARATIONS), 0..=most).prop_map(|declarations| declarations.join("; "))
}

fn sheet() -> impl Strategy<Value = String> {
    let closed = || block(3).prop_map(|block| block.replace("(a;", ""));
    vec(closed(), 3)
        .prop_map(|it| format!("div {{ {} }} p {{ {} }} b {{ {} }}", it[0], it[1], it[2]))
}

/// Each `div` holds a `p`, which holds a `b`. `style` writes the attribute of each.
fn body(styles: &[String], mut style: impl FnMut(&str) -> String) -> String {
    let nest = |it: &[String]| {
        format!(
            "<div style='{}'><p style='{}'><b style='{}'/></p></div>",
            style(&it[0]),
            style(&it[1]),
            style("")
        )
    };
    styles.chunks_exact(2).map(nest).collect()
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    /// A custom property that differs on every element keeps all the caches out.
    #[test]
    fn sharing_changes_no_value(css in sheet(), styles in vec(block(2), 16)) {
        let mut numbers = 0..;
        let unique = body(&styles, |own| format!("--unused: {}; {own}", numbers.next().unwrap()));
        let [shared, alone] = [body(&styles, str::to_owned), unique].map(|body| {
            let (registry, keys) = registry();
            let mut page = Page::with_registry(registry, &css, &body);
            page.restyle();
            observe(&page, keys)
        });
        prop_assert_eq!(shared, alone);
    }
}

#[cfg(feature = "parallel")]
proptest! {
    #![proptest_config(Config { cases: 3, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn threads_change_no_result(css in sheet(), styles in vec(block(2), 12)) {
        let css = css + "
            div:nth-child(5n) > p::before { content: ''; translate: var(--missing) }
            .animated { animation: k 2s } @keyframes k { to { color: gold; font-size: 3px; scale: 2 } }
            @container (width > 5px) { b { translate: 1cqw } } section:has(+ .late) b { rotate: 1deg }
            i { rotate: var(--missing) }";
        let nests = body(&styles, str::to_owned);
        let sections = format!(
            "<section>{nests}</section><section class='animated'>{nests}</section><i style='scale: red'>{nests}</i>
            <section style='container-type: size' size='9 9'>{nests}</section>
            <section><shadow css='::slotted(*) {{ scale: 3 }}'><p><slot/></p></shadow>{nests}</section>"
        );
        let (registry, keys) = registry();
        let mut one = Page::with_registry(registry, &css, &format!("<main id='t'>{}</main>", sections.repeat(40)));
        let mut many = one.fresh();
        one.engine.set_time(0.0);
        many.engine.set_time(0.0);
        let expected = one.engine.restyle(&one.dom);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        let found = pool.install(|| many.engine.restyle_in_parallel(&many.dom));
        prop_assert_eq!(found.changes(), expected.changes());
        prop_assert_eq!(found.diagnostics(), expected.diagnostics());
        prop_assert!(observe(&many, keys) == observe(&one, keys));

        // What the threads learned about the selectors serves later changes.
        for page in [&mut one, &mut many] {
            page.engine.set_time(1.0);
            page.insert(page.element("t"), 151, "<p class='late'/>");
            page.restyle();
        }
        prop_assert!(observe(&many, keys) == observe(&one, keys));
    }
}
