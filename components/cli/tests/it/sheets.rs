//! Which sheets apply, and where they may come from.

use encoding_rs::WINDOWS_1251;

use crate::support::{DOUBLED, Folder, SVG_OPEN, target_in};

const RULE: &str = "#t { transform: scale(2) }";

fn page(head: &str) -> String {
    format!("<!DOCTYPE html>\n{head}<div id=t></div>")
}

fn linking(href: &str) -> String {
    page(&format!("<link rel=stylesheet href='{href}'>"))
}

#[test]
fn urls_lead_to_local_files() {
    let mut folder = Folder::new()
        .with("css/my sheet.css", RULE)
        .with("css/outer.css", "@import 'my%20sheet.css?v=2';");
    let absolute = format!("file://{}/css/outer.css", folder.path().display());
    for text in [
        linking(" ../css/my%20sheet.css?v=1#top "),
        linking(r"..\css\none\..\outer.css"),
        linking(&absolute),
        linking("data:text/css,%23t{transform:scale(2)}"),
        page("<style>@import url(../css/outer.css);</style>"),
        page("<base href=../css/><link rel='Preload STYLESHEET' href=outer.css>"),
        page("<base href=../css/index.html><style>@import 'outer.css';</style>"),
    ] {
        folder = folder.with("pages/a.html", &text);
        assert_eq!(folder.target("pages/a.html").transform(), DOUBLED, "{text}");
    }
    assert_eq!(folder.pipe("computed - --json", linking("css/outer.css")).transform(), DOUBLED);
}

#[test]
fn attributes_decide_which_sheets_apply() {
    for (head, applies) in [
        ("<link rel=stylesheet href=a.css media='screen and (min-width: 1px)'>", true),
        ("<link rel=stylesheet href=a.css media=print>", false),
        ("<link rel=stylesheet href=a.css disabled>", false),
        ("<link rel='alternate stylesheet' title=b href=a.css>", false),
        ("<link rel=stylesheet title=a href=a.css>", true),
        ("<style title=a></style><link rel=stylesheet title=b href=a.css>", false),
        ("<link rel=preload href=a.css>", false),
        ("<link rel=stylesheet href=#><!-- {} #t { scale: big } -->", false),
        ("<link rel=stylesheet href=a.css><base href=elsewhere/>", true),
        ("<style media=print>@import 'a.css';</style>", false),
        ("<style type=text/less>@import 'a.css';</style>", false),
        ("<template><link rel=stylesheet href=a.css></template>", false),
    ] {
        let transform = Folder::new()
            .with("a.css", RULE)
            .with("a.html", page(head))
            .target("a.html")
            .transform();
        assert_eq!(transform == DOUBLED, applies, "{head}");
    }
}

#[test]
fn xml_stylesheet_instructions() {
    for (attributes, applies) in [
        ("", true),
        ("type='text/css'", true),
        ("type='text/xsl'", false),
        ("media='print'", false),
    ] {
        let image =
            format!("<?xml-stylesheet {attributes} href=\"a.css\"?>{SVG_OPEN}<g id='t'/></svg>");
        let transform =
            Folder::new().with("a.css", RULE).with("a.svg", image).target("a.svg").transform();
        assert_eq!(transform == DOUBLED, applies, "{attributes}");
    }
}

#[test]
fn a_sheet_has_its_own_encoding_or_the_documents() {
    let rule = ".ж { transform: scale(2) }";
    let legacy = |text: &str| WINDOWS_1251.encode(text).0.into_owned();
    for (charset, sheet) in [
        ("utf-8", legacy(&format!("@charset \"windows-1251\"; {rule}"))),
        ("windows-1251", legacy(rule)),
        ("windows-1251", format!("\u{feff}{rule}").into()),
    ] {
        let page = format!(
            "<!DOCTYPE html><meta charset={charset}><link rel=stylesheet href=a.css><p id=t class=&#x436;>"
        );
        assert_eq!(
            Folder::new().with("a.html", page).with("a.css", sheet).target("a.html").transform(),
            DOUBLED
        );
    }
}

#[test]
fn a_sheet_that_cannot_be_loaded_is_a_warning() {
    for (href, cause) in [
        ("missing.css", "os error 2"),
        ("https://example.invalid/a.css", "only local files"),
        ("//example.invalid/a.css", "only local files"),
        ("/a.css", "--root"),
        (".", "folder"),
        ("a%2Fb.css", "percent-escapes"),
    ] {
        assert_eq!(
            target_in("a.html", linking(href)).transform_despite(&["a.html:2:", href, cause]),
            "none"
        );
    }
    let outcome =
        target_in("a.html", page(&format!("<style>\n@import 'missing.css'; {RULE}</style>")));
    assert_eq!(outcome.transform_despite(&["a.html:3:", "missing.css"]), DOUBLED);
}

#[test]
fn the_root_resolves_slash_urls_and_confines_loading() {
    let mut folder = Folder::new().with("site/in.css", RULE).with("out.css", RULE);
    for href in ["/in.css", "/../in.css", "../in.css"] {
        folder = folder.with("site/pages/a.html", linking(href));
        assert_eq!(folder.target("site/pages/a.html --root site").transform(), DOUBLED, "{href}");
    }
    for href in
        ["../out.css", "%2e%2e/out.css", &format!("file://{}/out.css", folder.path().display())]
    {
        folder = folder.with("site/a.html", linking(href));
        assert_eq!(folder.target("site/a.html").transform(), DOUBLED, "{href}");
        assert_eq!(
            folder.target("site/a.html --root site").transform_despite(&["outside the root"]),
            "none"
        );
    }
    assert_eq!(
        folder.pipe("computed - --json --root site", linking("in.css")).transform(),
        DOUBLED
    );
    folder.target("site/a.html --root nowhere").assert_fails(&["nowhere"]);
}

#[cfg(unix)]
#[test]
fn links_do_not_lead_out_of_the_root() {
    let folder = Folder::new()
        .with("out.css", RULE)
        .with("out.html", linking("/in.css"))
        .with("site/a.html", linking("in.css"));
    for (target, link) in
        [("../out.css", "site/in.css"), ("../out.html", "site/b.html"), ("..", "site/up")]
    {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    for file in ["site/a.html", "out.html", "site/../out.html"] {
        let outcome = folder.target(&format!("{file} --root site"));
        assert_eq!(outcome.transform_despite(&["in.css", "outside the root"]), "none");
    }
    for files in ["site/b.html", "site/up/out.html", "site/a.html --css site/in.css"] {
        folder.target(&format!("{files} --root site")).assert_fails(&["outside the root"]);
    }
}

#[cfg(unix)]
#[test]
fn only_regular_files_are_opened() {
    let folder = Folder::new().with("a.html", linking("pipe"));
    let made = std::process::Command::new("mkfifo").arg(folder.path().join("pipe")).status();
    assert!(made.unwrap().success());
    assert_eq!(folder.target("a.html").transform_despite(&["not a regular file"]), "none");
    for arguments in ["pipe", "/dev/zero", "a.html --css pipe", "a.html --boxes pipe"] {
        folder.target(arguments).assert_fails(&["not a regular file"]);
    }
}

#[test]
fn an_added_sheet_comes_last_and_must_exist() {
    let folder = Folder::new()
        .with("a.html", page("<style>#t { transform: scale(3) }</style>"))
        .with("a.css", RULE);
    assert_eq!(folder.target("a.html --css a.css").transform(), DOUBLED);
    folder.target("a.html --css missing.css").assert_fails(&["missing.css"]);
}

#[test]
fn supports_answers_for_properties_that_are_not_ours() {
    for (condition, holds) in [
        ("display: grid", true),
        ("scroll-behavior: SMOOTH", true),
        ("scroll-behavior: bumpy", false),
        ("color: oklch(0.5 0.1 20)", true),
        ("color: 1px", false),
        ("color: mystery(1)", false),
        ("border-radius: 1em", true),
        ("border-radius: -1em", false),
        ("border-radius: 1parsec", false),
        ("box-shadow: 0 0 1px red", true),
        ("bogus: 1", false),
    ] {
        let transform = target_in(
            "a.html",
            page(&format!("<style>@supports ({condition}) {{ {RULE} }}</style>")),
        )
        .transform();
        assert_eq!(transform == DOUBLED, holds, "{condition}");
    }
}
