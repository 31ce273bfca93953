//! What rests on the context that `swivel-style` gives a property.

use swivel_properties::color::Rgba;
use swivel_properties::font::{FontFamily, FontStyle, GenericFamily};
use swivel_properties::font_face::{FontFace, FontSource};
use swivel_properties::image::Image;
use swivel_style::values::FontMetrics;
use swivel_style::{Device, Engine, Registry, SheetSource, Stylesheet};

use crate::host::{Lineage, full_registry, register_some};

fn value(styles: &[&str], name: &str) -> String {
    Lineage(styles).value(&mut Engine::new(full_registry(), Device::default()), name)
}

#[test]
fn logical_and_physical_properties_cascade_as_one() {
    let margin = |style| value(&[style], "margin");
    assert_eq!(margin("margin-left: 1px; margin-inline-start: 2px"), "0px 0px 0px 2px");
    assert_eq!(margin("margin-inline-start: 2px; margin-left: 1px"), "0px 0px 0px 1px");
    assert_eq!(margin("margin-inline-start: 2px !important; margin: 1px"), "1px 1px 1px 2px");
    assert_eq!(margin("--m: 1px 2px; margin-inline: var(--m); direction: rtl"), "0px 1px 0px 2px");
    assert_eq!(margin("margin-block: 1px 2px; writing-mode: vertical-rl"), "0px 1px 0px 2px");
    assert_eq!(value(&["direction: rtl", "margin-right: 3px"], "margin-inline-start"), "3px");
    assert_eq!(value(&["writing-mode: vertical-lr", "inline-size: 5px"], "height"), "5px");
}

#[test]
fn relative_weights_follow_the_parent() {
    let weight = |styles| value(styles, "font-weight");
    assert_eq!(weight(&["font-weight: 100", "font-weight: bolder", "font-weight: bolder"]), "700");
    assert_eq!(weight(&["font-weight: 900", "font-weight: lighter", ""]), "700");
    assert_eq!(weight(&["font-weight: 900", "font: 1em serif"]), "400");
}

#[test]
fn currentcolor_inherits_as_a_keyword() {
    let mut registry = Registry::new();
    let keys = register_some(&mut registry);
    let styles =
        ["color: red; background-color: currentcolor", "color: blue; background-color: inherit"];
    let style = Lineage(&styles).style(&mut Engine::new(registry, Device::default()));
    let color = keys.backgrounds.color.get(&style).resolve(keys.colors.current(&style));
    assert_eq!(color, Rgba { red: 0.0, green: 0.0, blue: 1.0, alpha: 1.0 });
}

#[test]
fn font_metrics_see_the_weight() {
    let mut registry = Registry::new();
    let fonts = register_some(&mut registry).fonts;
    let device = Device::default().with_font_metrics(move |font| {
        FontMetrics::new(font.size()).with_zero_advance(fonts.weight.of_font(font) / 100.0)
    });
    let styles = ["font: bold 10px 'serif', Times New Roman, serif", "width: 2ch"];
    let mut engine = Engine::new(registry, device);
    assert_eq!(Lineage(&styles).value(&mut engine, "width"), "14px");
    let named = |name: &str| FontFamily::Named(name.to_owned());
    assert_eq!(
        FontFamily::list(Lineage(&styles).style(&mut engine).font()),
        [named("serif"), named("Times New Roman"), FontFamily::Generic(GenericFamily::Serif)]
    );
}

#[test]
fn a_url_keeps_the_sheet_in_which_it_is_used() {
    let mut registry = Registry::new();
    let keys = register_some(&mut registry);
    let mut engine = Engine::new(registry, Device::default());
    for (url, css) in
        [("a/a.css", "div { --i: url(i.png) }"), ("b/b.css", "div { background: var(--i) }")]
    {
        engine.add_sheet(Stylesheet::parse(SheetSource::new(css).url(url), engine.registry()));
    }
    let images = keys.backgrounds.image.get(&Lineage(&[""]).style(&mut engine));
    let [Image::Url(url, _)] = &*images else { panic!("{images:?}") };
    assert_eq!((url.reference(), url.base()), ("i.png", Some("b/b.css")));
}

#[test]
fn font_faces_keep_what_is_valid() {
    let mut registry = Registry::new();
    let key = FontFace::register(&mut registry);
    let css = "@font-face { font-family: A B; font-weight: 700 300; font-style: italic; font-style: 1;
                 src: url(a.eot) bogus, local(A), url(a.woff2) format('WOFF2'); unicode-range: U+4??, U+20 }
               @media print { @font-face { font-family: C; src: local(C) } }
               @font-face { font-family: D }";
    let sheet = Stylesheet::parse(css, &registry);
    let [face] = sheet.at_rules(key, &Device::default())[..] else { panic!() };
    assert_eq!((&*face.family, face.weight.clone()), ("A B", Some(300.0..=700.0)));
    assert_eq!(face.style, Some(FontStyle::Italic..=FontStyle::Italic));
    assert_eq!(face.unicode_range, [0x400..=0x4ff, 0x20..=0x20]);
    assert!(
        matches!(&face.sources[..], [FontSource::Local(_), FontSource::Url { format: Some(format), .. }] if format == "woff2")
    );
    let [dropped] = sheet.diagnostics() else { panic!() };
    assert_eq!(dropped.to_string(), "4:16: dropped @font-face: it needs `font-family` and `src`");
}

/// The texts are Chromium's.
#[test]
fn lengths_are_zoomed_and_read_back_without_it() {
    let styles = [
        "zoom: 2; width: 100px; border-spacing: 3px; line-height: 20px",
        "zoom: 150%; width: inherit; height: 1lh; margin: 1rem 10vw",
    ];
    for (name, text) in [
        ("zoom", "1.5"),
        ("width", "100px"),
        ("height", "20px"),
        ("margin", "16px 80px"),
        ("border-spacing", "3px"),
        ("font-size", "16px"),
    ] {
        assert_eq!(value(&styles, name), text, "{name}");
    }
    let mut registry = Registry::new();
    let tables = swivel_properties::table::Tables::register(&mut registry);
    let style = Lineage(&styles).style(&mut Engine::new(registry, Device::default()));
    assert_eq!(
        (style.zoom(), style.font().size(), style.font().line_height()),
        (3.0, 48.0, Some(60.0))
    );
    assert_eq!(tables.border_spacing[0].get(&style), 9.0);
}
