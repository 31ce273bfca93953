//! Which sheets apply, and how they are decoded. The expected values are Chromium's.

use swivel_document::values::Property;
use swivel_document::{Document, Error, ErrorKind, Options, Resource, Url};

use crate::support::{by_id, resolved};

/// In windows-1251 the byte E6 is ж, and in KOI8-R it is D6.
fn serve(url: &Url) -> Result<Resource, Error> {
    let bytes: &[u8] = match url.path() {
        "/site/a.css" => b"#t { scale: 2 }",
        "/site/b.css" => b"#t { scale: 3 }",
        "/site/css/a.css" => b"#t { scale: 4 }",
        "/site/1251.css" => b".\xe6 { scale: 2 }",
        "/site/koi8.css" => b"@charset \"koi8-r\"; .\xd6 { scale: 2 }",
        "/site/imports.css" => b"@import '1251.css';",
        "/site/high.css" => b".\x80 { scale: 2 }",
        "/site/user-defined.css" => b"@charset \"x-user-defined\"; .\x80 { scale: 2 }",
        _ => return Err(Error::new(ErrorKind::Io, "there is no such file")),
    };
    Ok(Resource::new(bytes))
}

fn scale(name: &str, content: impl AsRef<[u8]>) -> String {
    let options = Options::new().loader(serve).url("file:///site/page".parse().unwrap());
    let mut document = Document::from_reader(content.as_ref(), name, &options).unwrap();
    let target = by_id(&document, "t");
    resolved(&mut document, target, Property::Scale)
}

fn in_page(head: &str) -> String {
    scale("a.html", format!("<!DOCTYPE html>{head}<p id=t class='&#x436; &#xf780;'>"))
}

fn link(href: &str, attributes: &str) -> String {
    format!("<link rel=stylesheet href='{href}' {attributes}>")
}

#[test]
fn urls_follow_the_url_standard() {
    for (href, expected) in [("css//../a.css", "4"), ("file:a.css", "2"), ("///site/a.css", "2")] {
        assert_eq!(in_page(&link(href, "")), expected, "{href}");
    }
}

#[test]
fn a_data_or_script_base_is_ignored_and_a_broken_one_is_not() {
    for (base, expected) in [
        ("data:text/html,x", "2"),
        ("javascript:x", "2"),
        ("about:blank", "none"),
        ("http://[", "none"),
    ] {
        assert_eq!(in_page(&format!("<base href='{base}'>{}", link("a.css", ""))), expected);
    }
}

#[test]
fn a_data_sheet_must_be_css_outside_quirks_mode() {
    let typed = |mime_type| link(&format!("data:{mime_type},%23t{{scale:2}}"), "");
    assert_eq!(in_page(&typed("TEXT/CSS;a=b")), "2");
    assert_eq!(in_page(&typed("text/plain")), "none");
    assert_eq!(in_page(&typed("")), "none");
    assert_eq!(in_page("<style>@import 'data:text/plain,%23t{scale:2}';</style>"), "none");
    assert_eq!(scale("quirks.html", typed("text/plain") + "<p id=t>"), "2");
}

#[test]
fn a_charset_comes_from_the_url_the_sheet_or_the_link() {
    for head in [
        link("data:text/css;charset=windows-1251,.%E6{scale:2}", ""),
        link("data:text/css;charset=windows-1251,@charset \"koi8-r\";.%E6{scale:2}", ""),
        link("1251.css", "charset=windows-1251"),
        link("koi8.css", "charset=windows-1251"),
        link("imports.css", "charset=windows-1251"),
    ] {
        assert_eq!(in_page(&head), "2", "{head}");
    }
    assert_eq!(in_page(&link("1251.css", "")), "none");
}

#[test]
fn x_user_defined_is_windows_1252_only_in_a_meta() {
    assert_eq!(in_page(&link("user-defined.css", "")), "2");
    assert_eq!(in_page(&link("high.css", "charset=x-user-defined")), "2");
    let page =
        format!("<meta charset=x-user-defined>{}<p id=t class=&euro;>", link("high.css", ""));
    assert_eq!(scale("a.html", page), "2");
    let image = b"<?xml version='1.0' encoding='x-user-defined'?>\
        <svg xmlns='http://www.w3.org/2000/svg' id='t' class='\x80'>\
        <style>.\\f780 { scale: 2 }</style></svg>";
    assert_eq!(scale("a.svg", image), "2");
}

#[test]
fn the_first_title_or_default_style_names_the_preferred_set() {
    let alternate =
        |href, title| format!("<link rel='alternate stylesheet' href={href} title={title}>");
    let default = |title| format!("<meta http-equiv=default-style content={title}>");
    let x = || link("a.css", "title=x");
    for (head, expected) in [
        (vec![alternate("a.css", "x"), "<style title=x></style>".into()], "2"),
        (vec![default("y"), x(), alternate("b.css", "y")], "3"),
        (vec![x(), alternate("b.css", "y"), default("y")], "2"),
        (vec![alternate("a.css", "x"), default("x")], "2"),
        (vec![default("z"), x()], "none"),
        (vec![link("b.css", "title=y disabled"), x()], "2"),
    ] {
        assert_eq!(in_page(&head.concat()), expected, "{head:?}");
    }
}

#[test]
fn instructions_apply_in_document_order_and_by_title() {
    let sheet = |href, more| format!("<?xml-stylesheet href='{href}' {more}?>");
    let svg = |content| {
        format!("<svg xmlns='http://www.w3.org/2000/svg' id='t' class='&#x436;'>{content}</svg>")
    };
    let own = "<style>#t { scale: 5 }</style>";
    for (image, expected) in [
        (svg(own) + &sheet("a.css", ""), "2"),
        (sheet("a.css", "") + &svg(own), "5"),
        (sheet("a.css", "title='x'") + &sheet("b.css", "title='y'") + &svg(""), "2"),
        (
            sheet("b.css", "title='x'") + &sheet("a.css", "title='x' alternate='yes'") + &svg(""),
            "3",
        ),
        (sheet("1251.css", "charset='windows-1251'") + &svg(""), "2"),
        (svg("<?xml-stylesheet href='a.css'?>"), "none"),
    ] {
        assert_eq!(scale("a.svg", &image), expected, "{image}");
    }
}
