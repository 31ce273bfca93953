//! Documents as people really save them.

use encoding_rs::{Encoding, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

use crate::support::{DOUBLED, Folder, SVG_OPEN, gzip, target_in};

/// The rule matches only if the class is decoded rightly, since the selector spells it in escapes.
fn parts(class: char) -> (String, String) {
    (
        format!(".\\{:x} {{ transform: scale(2) }}", u32::from(class)),
        format!("id=\"t\" class=\"{class}\""),
    )
}

fn html(head: &str, class: char) -> String {
    let (rule, attributes) = parts(class);
    format!("<!DOCTYPE html>\n{head}\n<style>\n{rule}\n</style>\n<div {attributes}></div>\n")
}

fn svg(head: &str, class: char) -> String {
    let (rule, attributes) = parts(class);
    format!("{head}{SVG_OPEN}\n<style>\n{rule}\n</style>\n<rect {attributes}/>\n</svg>\n")
}

fn encode(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    encoding.encode(text).0.into_owned()
}

#[test]
fn unicode_encodings_line_ends_and_gzip() {
    for (name, text) in [
        ("a.html", html("", 'é')),
        ("a.svg", svg("<?xml version=\"1.0\" encoding=\"UTF-16\"?>\n", 'é')),
    ] {
        let marked = format!("\u{feff}{text}");
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let line = target_in(name, &text).element()["line"].clone();
        let variants: [Vec<u8>; 8] = [
            marked.clone().into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            gzip(text.as_bytes()),
            [gzip(text.as_bytes()), vec![0; 9]].concat(),
        ];
        for (number, bytes) in variants.iter().enumerate() {
            let outcome = target_in(name, bytes);
            assert_eq!(
                (&*outcome.transform(), &outcome.element()["line"]),
                (DOUBLED, &line),
                "{name} {number}"
            );
        }
    }
}

#[test]
fn declared_legacy_encodings() {
    for (encoding, class) in [(WINDOWS_1252, '€'), (WINDOWS_1251, 'ж'), (SHIFT_JIS, '表')] {
        let label = encoding.name();
        let late =
            format!("<!-- <meta charset=utf-8> {} --><META CHARSET='{label}'>", " ".repeat(2000));
        let pragma = format!("<meta http-equiv=Content-Type content='text/html; charset={label}'>");
        let declaration = format!("<?xml version='1.0' encoding='{label}'?>");
        for (name, text) in [
            ("a.html", html(&late, class)),
            ("a.html", html(&pragma, class)),
            ("a.svg", svg(&declaration, class)),
        ] {
            assert_eq!(target_in(name, encode(&text, encoding)).transform(), DOUBLED, "{text}");
        }
    }
}

#[test]
fn an_undeclared_legacy_encoding_is_not_guessed_silently() {
    let outcome = target_in("a.html", encode(&html("", 'é'), WINDOWS_1252));
    assert_eq!(outcome.transform_despite(&["a.html:6:", "windows-1252"]), DOUBLED);
}

#[test]
fn the_name_or_else_the_content_gives_the_syntax() {
    // Only an XML parser expands the entity.
    let image = format!(
        "<!-- <html> --><!DOCTYPE svg [<!ENTITY s 'scale(2)'>]>{SVG_OPEN}<g id='t' transform='&s;'/></svg>"
    );
    let page = "<DIV ID=t STYLE='TRANSFORM: SCALE(2)'><svg></DIV>";
    for (name, content) in
        [("A.SVG", &*image), ("image", &image), ("A.HTM", page), ("page.txt", page)]
    {
        assert_eq!(target_in(name, content).transform(), DOUBLED, "{name}");
        assert_eq!(Folder::new().pipe("computed - --json", content).transform(), DOUBLED);
    }
    assert_eq!(target_in("A.SVGZ", gzip(image.as_bytes())).transform(), DOUBLED);
    assert_eq!(
        Folder::new().with("a.svg", page).target("a.svg --format html").transform(),
        DOUBLED
    );
}

#[test]
fn a_page_on_standard_input_may_start_with_an_svg_element() {
    let page = "<!-- icons --><!doctype HTML><svg><g id=t transform=scale(2) /></svg><p>";
    assert_eq!(Folder::new().pipe("computed - --json", page).transform(), DOUBLED);
}

#[test]
fn quirks_mode_ignores_the_case_of_classes_and_takes_bare_lengths() {
    let page =
        "<style>.BOX { width: 100; transform: translateX(50%) }</style><div id=t class=box></div>";
    assert_eq!(target_in("a.html", page).transform(), "matrix(1, 0, 0, 1, 50, 0)");
    assert_eq!(target_in("a.html", format!("<!DOCTYPE html>{page}")).transform(), "none");
}

#[test]
fn xml_syntax_that_exporters_use() {
    let xhtml = r#"<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "xhtml1-strict.dtd">
        <html xmlns="http://www.w3.org/1999/xhtml"><style>[title="\a0"] { transform: scale(2) }</style>
        <p id="t" title="&nbsp;">&copy;&amp;</p></html>"#;
    for text in [
        r#"<s:svg xmlns:s="http://www.w3.org/2000/svg"><s:g id="t" transform="scale(2)"/></s:svg>"#,
        r#"<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg">]><svg xmlns="&ns;"><g id="t" transform="scale(2)"/></svg>"#,
        &format!(
            "{SVG_OPEN}<style><![CDATA[svg > g {{ transform: scale(2) }}]]></style><g id='t'/></svg>"
        ),
        &svg("\n  <?xml\n version='1.0'?>", 'a'),
        &svg("<!DOCTYPE svg [<!ENTITY % more SYSTEM 'more.dtd'> %more;\n]>", 'a'),
        &svg("<!DOCTYPE svg PUBLIC '-//W3C//DTD SVG 1.1//EN' ''>", 'é').replace('é', "&eacute;"),
        xhtml,
    ] {
        assert_eq!(target_in("a.xml", text).transform(), DOUBLED, "{text}");
    }
}

#[test]
fn missing_namespaces_are_assumed_and_named() {
    let outcome = target_in(
        "a.svg",
        r##"<svg><g id="g"/><use id="t" xlink:href="#g" transform="scale(2)"/></svg>"##,
    );
    assert_eq!(outcome.transform_despite(&["a.svg:1:", "xmlns="]), DOUBLED);
    outcome.assert_says("warning: ", &["xmlns:xlink"]);
}

#[test]
fn a_root_that_browsers_would_not_recognize_is_named() {
    for image in
        ["<SVG xmlns='http://www.w3.org/2000/svg'/>", "<svg xmlns='https://www.w3.org/2000/svg'/>"]
    {
        target_in("a.svg", image).assert_says("warning: ", &["a.svg:1:", "plain XML", SVG_OPEN]);
    }
}

#[test]
fn external_entities_are_never_read() {
    let image = format!(
        "<!DOCTYPE svg [<!ENTITY e SYSTEM 'e.css'>]>{SVG_OPEN}<style>&e;</style><g id='t'/></svg>"
    );
    let folder = Folder::new().with("a.svg", image).with("e.css", "g { transform: scale(2) }");
    assert_eq!(folder.target("a.svg").transform(), "none");
}

#[test]
fn what_cannot_be_read_is_named_with_its_place() {
    let unclosed = format!("{SVG_OPEN}\n<g>\n</svg>");
    let cut_short = &gzip(unclosed.as_bytes())[..30];
    target_in("a.svg", &unclosed).assert_fails(&["a.svg:3:1:", "expected 'g'"]);
    target_in("a.svg", format!("{SVG_OPEN}\n<g/>\n")).assert_fails(&["a.svg:2:", "never closed"]);
    target_in("a.svg", "").assert_fails(&["a.svg:1:", "root"]);
    target_in("a.svgz", cut_short).assert_fails(&["a.svgz", "gzip"]);
    target_in("a.html", b"\xff\xfe\0\0<\0\0\0").assert_fails(&["a.html", "UTF-32"]);
    target_in("a.png", b"\x89PNG\r\n\x1a\n\0\0<").assert_fails(&["a.png", "neither HTML nor SVG"]);
    target_in("a.css", "p { scale: 2 }").assert_fails(&["a.css", "neither HTML nor SVG"]);
    Folder::new().target("missing.html").assert_fails(&["missing.html", "os error 2"]);
    Folder::new().target(".").assert_fails(&["folder"]);
}

#[test]
fn only_our_own_properties_make_noise() {
    let page = "<!DOCTYPE html>\n<style\n>p { colour: 1; width: wide;\n  rotate: 3px }</style>\n<p id=t\n style='scale: big'>";
    let outcome = target_in("a.html", page);
    outcome.assert_says("warning: ", &["a.html:4:", "rotate"]);
    outcome.assert_says("warning: ", &["a.html:5:", "scale"]);
    assert_eq!(
        (outcome.status, outcome.stderr.lines().count()),
        (Some(0), 2),
        "{}",
        outcome.stderr
    );
}
