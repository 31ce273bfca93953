//! Fonts and lines. All fonts come from crates, and none from the system.

mod font_files;
mod glyphs;
mod loading;
mod robustness;

use std::sync::{Arc, Mutex};

use swivel_document::{Document, Error, ErrorKind, Format, Options, Resource, Url};
use swivel_values::Rect;

const SHEET: &str = include_str!("cases.css");

fn font_file(name: &str) -> Option<Vec<u8>> {
    Some(match name {
        "ahem.ttf" => font_test_data::AHEM.into(),
        "ahem.woff" => font_files::woff(font_test_data::AHEM),
        "ahem.woff2" => font_files::woff2(font_test_data::AHEM),
        "cut.ttf" => font_test_data::AHEM[..300].into(),
        "cut.woff2" => font_files::woff2(font_test_data::AHEM)[..300].into(),
        "cff.otf" => font_test_data::NOTO_SANS_JP_CFF.into(),
        "variable.ttf" => font_test_data::VAZIRMATN_VAR.into(),
        "sans.ttf" => dejavu::sans::regular().into(),
        "bold.ttf" => dejavu::sans::bold().into(),
        "serif.ttf" => dejavu::serif::regular().into(),
        _ => return None,
    })
}

/// Options that serve [`font_file`], and the names of the files that were asked for.
fn options() -> (Options, Arc<Mutex<Vec<String>>>) {
    let requests = Arc::<Mutex<Vec<String>>>::default();
    let log = requests.clone();
    let options = Options::new().without_system_fonts().loader(move |url: &Url| {
        let name = url.path().trim_start_matches('/');
        log.lock().unwrap().push(name.to_owned());
        match font_file(name) {
            _ if url.has_host() => Err(Error::new(ErrorKind::Remote, "it is remote")),
            Some(bytes) => Ok(Resource::new(bytes)),
            None => Err(Error::new(ErrorKind::Io, "there is no such file")),
        }
    });
    (options, requests)
}

fn load_with(body: &str, options: &Options) -> Document {
    let html = format!("<!doctype html><style>{SHEET}</style><body>{body}");
    Document::parse(&html, Format::Html, options).unwrap()
}

fn load(body: &str) -> Document {
    load_with(body, &options().0)
}

/// The client rectangle of `#t`, and the reasons for which it is approximate.
fn measure(document: &mut Document) -> (Rect, Vec<String>) {
    let element = document.dom().element_by_id("t").unwrap();
    let styled = document.styled().unwrap();
    let summary = styled.summarizer().summarize(element).unwrap();
    (
        summary.client_rect(),
        summary.reasons().iter().map(|(reason, _)| reason.to_string()).collect(),
    )
}

#[test]
fn text_lies_where_chromium_puts_it() {
    const TOLERANCE: f64 = 0.02;
    let options = options().0;
    let lines = include_str!("cases.txt").lines();
    let lines: Vec<_> = lines.filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    let (cases, []) = lines.as_chunks() else { panic!("a case has three lines") };
    let mut failures = Vec::new();
    for [name, body, expected] in cases {
        let mut document = load_with(body, &options);
        let styled = document.styled().unwrap();
        let (dom, geometry) = (styled.dom(), styled.geometry());
        let is_listed = |element| {
            let mut names = dom.ancestors(element).chain([element]).map(|it| dom.local_name(it));
            !names.any(|name| ["style", "br", "wbr", "defs"].contains(&name))
        };
        let inside =
            dom.elements().skip_while(|&element| dom.local_name(element) != "body").skip(1);
        let rects = inside
            .filter(|&element| is_listed(element))
            .map(|it| geometry.client_rect(it).unwrap_or_default());
        let actual: Vec<_> =
            rects.flat_map(|it| [it.min_x(), it.min_y(), it.width(), it.height()]).collect();
        let expected: Vec<f64> =
            expected.replace(',', "").split(' ').map(|it| it.parse().unwrap()).collect();
        if actual.len() != expected.len()
            || actual.iter().zip(&expected).any(|(a, b)| (a - b).abs() > TOLERANCE)
        {
            failures.push(format!("{name}:\n     got {actual:?}\nexpected {expected:?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// <https://quirks.spec.whatwg.org/#the-line-height-calculation-quirk>
#[test]
fn in_both_quirks_modes_only_text_gives_a_line_its_height() {
    let limited = r#"<!doctype html public "-//W3C//DTD XHTML 1.0 Transitional//EN" "">"#;
    for (doctype, without_text) in [("", 20.0), (limited, 20.0), ("<!doctype html>", 40.0)] {
        let height = |content| {
            let html = format!(
                "{doctype}<style>{SHEET}</style><div id=t style='line-height: 40px'>{content}"
            );
            measure(&mut Document::parse(&html, Format::Html, &options().0).unwrap()).0.height()
        };
        assert_eq!(height(" <u></u><u></u> "), without_text, "{doctype}");
        assert_eq!(height("<u></u> <u></u>"), 40.0, "{doctype}");
    }
}
