//! A large sheet, whose rules are parsed as they are needed, does what one that is read whole does.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use swivel_style::values::specified::Length;
use swivel_style::{
    Definition, Device, Engine, Registry, RuleList, SheetSource, State, Stylesheet,
};

use crate::host::Page;

const BODY: &str = "<div class='a md:b' id='t' data-x='1' type='Ab'><p class='B é'><i/></p><svg><g class='a'/></svg></div><p/>";

/// `css` in a sheet that is large enough for its rules to wait.
fn lazy(css: &str) -> String {
    format!("    /*{}*/{css}", " ".repeat(10_000))
}

/// The same, from which the scanner turns away at once.
fn eager(css: &str) -> String {
    lazy(css).replacen("    ", "<!--", 1)
}

fn selector() -> impl Strategy<Value = String> {
    const SIMPLE: &[&str] = &[
        "div",
        "P",
        "i",
        "g",
        "*",
        "q",
        "*|g",
        "s|g",
        ".a",
        ".b",
        ".B",
        ".c",
        ".d",
        ".é",
        "#t",
        "#u",
        ".md\\:b",
        ".\\61 ",
        "[data-x]",
        "[data-y]",
        "[type=ab i]",
        "[type='Ab'], [type=A\\62]",
        "[type=c]",
        "s|*",
        "a;b",
        "[data-x='1']",
        "[ data-x ]",
        "[data-x|='1']",
        "[*|data-x]",
        "[title='],.c{']",
        ":not(.c)",
        ":is(.c, .a)",
        ":is(.c, q)",
        ":where(q, .d :is(#u, i)), :is()",
        ":is(.c, %, :not(.d))",
        ":not(:is(.c))",
        ":has(.d)",
        ":hover",
        ":not(:hover)",
        ":focus",
        "::hover",
        "p, .c, .a>i",
        ".a.d, i , q .a",
        "p, .1, i",
        "p, i >, g",
        ":root",
        "::before",
        "&",
        "%",
        "::-moz-x",
        "/*,*/",
        ":nth-child(1 of .a, .c)",
    ];
    const JOINS: &[&str] = &["", "", " ", " ", ">", " + ", "~", ",", ",\r\n"];
    let parts = (select(SIMPLE), vec((select(JOINS), select(SIMPLE)), 0..3));
    parts.prop_map(|(first, rest)| {
        rest.iter().fold(first.to_owned(), |all, (join, next)| all + join + next)
    })
}

fn block() -> impl Strategy<Value = String> {
    const DECLARATIONS: &[&str] = &[
        "order: 1",
        "order:2",
        "order: 3 /**/ ",
        "order: 4 4",
        "font-size: 5vw",
        "ALL:unset",
        "order:\tRevert",
        "scale:/**/inherit",
        "animation-name:a\\\n",
        "z-index: 3 !important",
        "font-size: 2em",
        "--n: 4",
        "order: var(--n)",
        "scale: 2",
        "transform: scale(2) ",
        "transform:none!important",
        "animation: k 1s -0.5s",
        "*zoom: 1",
        "scale/**/: 3",
        "scale: x",
        "\n\tROTATE : 1",
        "-WebKit-Transform: x",
        "/* c */translate: x",
        "tr\\61nslate: x",
        "sc\\61le:x",
        "transition: x x x",
        "-webkit-animation:1s 1s 1s",
        "order: if(else: 1)",
        "content: '};\\'𝒳'",
        "content: \"\\\n\"",
        "mask: url(a;}{/*'b)",
        "mask: URL( 'a)' )",
        "x: aurl(})",
        "x: u\\72l(})",
        "x: \\:url(/*)*/)",
        "x: [(;)]",
        "--b: {;}",
        ".c & { order: 5 }",
        ":not(&) { order: 6 }",
        "@layer two { order: 7 }",
        "@layer one",
        "@import 'a'",
        "@media",
        "",
        "offset-path: x",
    ];
    vec(select(DECLARATIONS), 0..4).prop_map(|declarations| declarations.join(";"))
}

fn rules() -> impl Strategy<Value = String> {
    const OTHERS: &[&str] = &[
        "@namespace s url(http://www.w3.org/2000/svg);",
        "@import 'a';",
        "@layer two, one;",
        "@charset 'x';",
        "@keyframes k { to { scale: x } x {} }",
        "@keyframes k { from, 50% { scale: 3; color: red } /**/ to { order: var(--n) } }",
        "@-webkit-keyframes k { to { order: if(else: 1) } }",
        "@keyframes none { to { scale: 2 } }",
        "@font-face { src: url(a) }",
        "@unknown { ; }",
        "\u{c}\r",
        "/*é\n*/",
        "@property --n { syntax: '<integer>'; inherits: false; initial-value: 9 }",
    ];
    const GROUPS: &[&str] = &[
        "@media screen",
        "@media print",
        "@media(width)",
        "@MEDIA all",
        "@supports (order: 1)",
        "@supports (x: y)",
        "@supports x",
        "@layer one",
        "@layer",
        "@layer a, b",
        "@scope (.a)",
        "@container style(--n: 4)",
        "@starting-style",
    ];
    let style =
        (selector(), block()).prop_map(|(selector, block)| format!("{selector}{{{block}}}"));
    let rule = prop_oneof![5 => style, 1 => select(OTHERS).prop_map(str::to_owned)];
    let rule = rule.prop_recursive(2, 8, 3, |inner| {
        (select(GROUPS), vec(inner, 0..3))
            .prop_map(|(head, rules)| format!("{head} {{{}}}", rules.join("\n")))
    });
    vec(rule, 0..10).prop_map(|rules| rules.concat())
}

/// Half of the sheets have something put in where it does not belong.
fn sheet() -> impl Strategy<Value = String> {
    const DAMAGE: &[&str] = &[
        "{", "}", "(", ")", "[", "]", ";", "'", "\"", "\\", "/*", "*/", "\n", "\0", "@", "url(",
        "<!--", "-->", "|", "--x:",
    ];
    (rules(), any::<bool>(), vec((any::<Index>(), select(DAMAGE)), 1..3)).prop_map(
        |(mut css, is_broken, damage)| {
            for (place, text) in damage.into_iter().filter(|_| is_broken) {
                css.insert_str(css.floor_char_boundary(place.index(css.len() + 1)), text);
            }
            css
        },
    )
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn it_equals_the_eager_parse(css in sheet(), changes in vec((any::<Index>(), 0..7u8), 0..3)) {
        let mut pages = [lazy(&css), eager(&css)].map(|css| Page::new(&css, BODY));
        pages.iter_mut().for_each(|page| page.engine.set_time(0.0));
        let [lazy, eager] = pages.each_ref().map(|page| {
            let rules = RuleList::new(&page.sheets[0], page.engine.registry());
            (page.sheets[0].diagnostics().to_vec(), rules.iter().map(str::to_owned).collect::<Vec<_>>())
        });
        prop_assert_eq!(lazy, eager);
        for change in [None].into_iter().chain(changes.into_iter().map(Some)) {
            let [lazy, eager] = pages.each_mut().map(|page| {
                if let Some((place, change)) = change {
                    let element = *place.get(&page.dom.elements());
                    match change {
                        0 => page.set_attribute(element, "class", Some("c b")),
                        1 => page.set_attribute(element, "id", Some("u")),
                        2 => page.set_attribute(element, "data-y", Some("")),
                        3 => page.toggle_state(element, State::HOVER),
                        4 => page.set_attribute(element, "type", Some("c")),
                        _ => page.insert(element, 0, "<q class='c'><b class='d'/></q>"),
                    }
                }
                page.restyle();
                let describe = |element| {
                    let style = page.engine.style(element).unwrap();
                    let value = |name| page.engine.registry().computed_value(style, name);
                    let traced = page.engine.trace(&page.dom, element, "scale");
                    let traced = traced.iter().map(|it| (it.text().to_owned(), it.line(), it.column()));
                    let before = swivel_style::Target::new(element, Some(swivel_style::Pseudo::Before));
                    (["order", "z-index", "font-size", "scale", "transform"].map(value), traced.collect::<Vec<_>>(), page.engine.style(before).is_some())
                };
                page.dom.elements().into_iter().map(describe).collect::<Vec<_>>()
            });
            prop_assert_eq!(lazy, eager);
        }
    }
}

/// A registry, and how often it has parsed a `width`.
fn counting_registry() -> (Registry, Arc<AtomicUsize>) {
    let (mut registry, count) = (Registry::new(), Arc::new(AtomicUsize::new(0)));
    let counter = Arc::clone(&count);
    registry.add(Definition::new("width", move |input| {
        counter.fetch_add(1, Ordering::Relaxed);
        Length::parse(input)
    }));
    (registry, count)
}

#[test]
fn a_rule_is_parsed_when_the_first_document_needs_it() {
    let (registry, count) = counting_registry();
    let css = "a {} .a { width: 1px } .c { width: 2px } @media all { .c .a, .d { width: 3px; order: 1 } }";
    let mut page = Page::with_registry(registry, &lazy(css), BODY);
    page.restyle();
    assert_eq!(count.load(Ordering::Relaxed), 1);
    page.set("t", "class", "d");
    assert_eq!(page.style("t").order(), 1);
    assert_eq!(count.load(Ordering::Relaxed), 2);

    let mut other = Engine::new(Arc::clone(page.engine.registry()), Device::default());
    other.add_sheet(page.sheets[0].clone());
    other.restyle(&page.dom);
    assert_eq!(other.style(page.element("t")).unwrap().order(), 1);
    assert_eq!(count.load(Ordering::Relaxed), 2);
}

#[test]
fn an_engine_with_fewer_properties_does_not_spoil_a_shared_sheet() {
    let (registry, count) = counting_registry();
    let sheet = Stylesheet::parse(&*lazy("a {} .a { width: 0 }"), &registry);
    let page = Page::new("", BODY);
    for mut engine in [Engine::default(), Engine::new(registry, Device::default())] {
        engine.add_sheet(sheet.clone());
        engine.restyle(&page.dom);
    }
    assert_eq!(count.load(Ordering::Relaxed), 1);
}

#[test]
fn rules_wake_for_a_new_shadow_tree_and_for_any_number_of_changes() {
    let rules: String = (1..40).map(|n| format!(".c{n} {{ order: {n} }}")).collect();
    let mut page = Page::new(&lazy(&format!("a {{}} q {{ order: 1 }} {rules}")), BODY);
    let sheet = page.sheets[0].clone();
    page.restyle();
    let host = page.element("t");
    page.set_shadow_root(host, "", "<q id='q'/>");
    page.engine.set_shadow_root(host, [sheet]);
    assert_eq!(page.style("q").order(), 1);
    for n in 1..40 {
        page.set("t", "class", &format!("c{n}"));
        assert_eq!(page.style("t").order(), n);
    }
}

#[test]
fn a_selector_past_the_limit_is_reported_though_nothing_needs_it() {
    let css = format!("a {{}} {} {{ order: 1 }}", ".x ".repeat(200));
    let sheet = Stylesheet::parse(&*lazy(&format!("{css} b {{ scale: x }}")), &Registry::new());
    assert_eq!((sheet.exceeded_limits().count(), sheet.diagnostics().len()), (1, 2));
}

#[test]
fn a_rule_for_a_state_waits_until_an_element_has_it() {
    let (registry, count) = counting_registry();
    let mut page =
        Page::with_registry(registry, &lazy("a {} .a:hover { width: 0; order: 1 }"), BODY);
    assert_eq!((page.style("t").order(), count.load(Ordering::Relaxed)), (0, 0));
    page.toggle_state(page.element("t"), State::HOVER);
    assert_eq!(page.style("t").order(), 1);
}

#[test]
fn a_repeated_declaration_is_parsed_once() {
    let (registry, count) = counting_registry();
    Page::with_registry(registry, &lazy("a {} .a { width: 0 } p { width: 0 }"), BODY).restyle();
    assert_eq!(count.load(Ordering::Relaxed), 1);
}

#[test]
fn one_invalid_selector_drops_a_list_of_plain_ones() {
    let order = |list: &str| Page::new(&format!("{list} {{ order: 1 }}"), BODY).style("t").order();
    assert_eq!(["q, b.c > i, div.a", "q , .a\n,\tq q"].map(order), [1, 1]);
    for invalid in ["", ".", ".1", "q >", "> q", "q > > q", "q. c", "q..c", "1"] {
        assert_eq!(order(&format!("q, {invalid}, div")), 0, "{invalid}");
    }
}

#[test]
fn a_mistake_has_its_place_wherever_in_a_long_sheet_it_stands() {
    // Lines of an odd length put each kind of byte on a multiple of any power of two.
    let css = format!("a {{}}\n{}", "/*𝒳é*/b{scale:x}\r\n\r".repeat(1100));
    let sheet = Stylesheet::parse(&*css, &Registry::new());
    let places = sheet.diagnostics().iter().map(|it| (it.line(), it.column()));
    assert!(places.eq((0..1100).map(|number| (2 + 2 * number, 10))));
}

#[test]
fn a_state_may_be_announced_before_the_tree_has_it() {
    let mut page = Page::new(&lazy("a {} .a:hover { order: 1 }"), BODY);
    page.restyle();
    let element = page.element("t");
    page.engine.state_changed(&page.dom, element, State::HOVER);
    let engine = std::mem::take(&mut page.engine);
    page.toggle_state(element, State::HOVER);
    page.engine = engine;
    assert_eq!(page.style("t").order(), 1);
}

#[test]
fn a_rule_waits_until_one_argument_of_is_may_match() {
    let (registry, count) = counting_registry();
    let mut page = Page::with_registry(registry, &lazy(":is(.c, q) { width: 0; order: 1 }"), BODY);
    assert_eq!((page.style("t").order(), count.load(Ordering::Relaxed)), (0, 0));
    page.set("t", "class", "c");
    assert_eq!(page.style("t").order(), 1);
}

#[test]
fn only_a_valid_rule_ends_the_place_for_a_namespace() {
    // With the namespace, `div` matches nothing here.
    for (first, order) in [("q", 1), ("q, i", 1), ("%", 0), ("q, .1", 0)] {
        let css = format!("{first} {{}} @namespace 'x'; div {{ order: 1 }}");
        assert_eq!(Page::new(&lazy(&css), BODY).style("t").order(), order, "{first}");
    }
}

#[test]
fn a_declaration_is_read_anew_in_a_sheet_with_another_url() {
    let mut registry = Registry::new();
    let base = registry.add(Definition::parsed_in_context("base", |input, context| {
        input.expect_ident()?;
        Ok(context.base_url().cloned())
    }));
    let mut page = Page::with_registry(registry, "", "<p id='a'/><p id='b'/>");
    for id in ["a", "b"] {
        page.add_sheet(SheetSource::new(lazy(&format!("#{id} {{ base: x }}"))).base_url(id));
    }
    for id in ["a", "b"] {
        assert_eq!(page.style(id).get(base), Some(&Some(id.into())));
    }
}
