//! A sheet whose rules are parsed as they are needed, against the same sheet parsed whole.
#![no_main]

use std::sync::{Arc, LazyLock};

use swivel_dom::{Dom, Format};
use swivel_style::{Device, Engine, Registry, RuleList, SelectorList, Stylesheet};

const PAGE: &str = "<!DOCTYPE html><div id=t class='a md:b' data-x=1 type=a><p class='B é'><i></i></p><svg><g class=a>";

static REGISTRY: LazyLock<Arc<Registry>> = LazyLock::new(Arc::default);
static DOM: LazyLock<Dom> = LazyLock::new(|| Dom::parse(PAGE, Format::Html).unwrap().0);

libfuzzer_sys::fuzz_target!(|css: &str| {
    // The comment makes the sheet large enough to be scanned, and the scanner gives up at `<!--`.
    let [lazy, eager] = ["    ", "<!--"].map(|start| {
        let sheet = Stylesheet::parse(&*format!("{start}/*{:8200}*/{css}", ""), &REGISTRY);
        let rules: Vec<_> = RuleList::new(&sheet, &REGISTRY).iter().map(str::to_owned).collect();
        let diagnostics = sheet.diagnostics().to_vec();
        let mut engine = Engine::new(Arc::clone(&REGISTRY), Device::default());
        engine.add_sheet(sheet);
        engine.restyle(&*DOM);
        let elements = SelectorList::parse("*").unwrap().select(&*DOM, None).into_iter();
        let values = elements.map(|element| {
            let names = ["display", "font-size", "order", "scale", "transform", "z-index"];
            names.map(|name| REGISTRY.computed_value(engine.style(element)?, name))
        });
        (diagnostics, rules, values.collect::<Vec<_>>())
    });
    assert_eq!(lazy, eager);
});
