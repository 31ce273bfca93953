//! `--font-dir`, and fonts beside a page. Every command here has `--no-system-fonts`.

use serde_json::json;

use crate::support::Folder;

const LABEL: &str =
    "<div id=t style='float: left; font: 20px Ahem; transform: translate(-50%)'>abc</div>";
const CENTERED: &str = "matrix(1, 0, 0, 1, -30, 0)";

#[test]
fn a_folder_of_fonts_makes_text_exact() {
    let folder = Folder::new().with("a.html", LABEL).with("fonts/more/a.ttf", font_test_data::AHEM);
    assert_eq!(folder.target("a.html").element()["reasons"][0]["kind"], "missing-font");
    let element = folder.target("a.html --font-dir fonts").element();
    assert_eq!(
        (&element["style"]["transform"], &element["approximate"]),
        (&json!(CENTERED), &json!([]))
    );
    assert_eq!(folder.run("computed a.html --font-dir nowhere").status, Some(2));
}

#[test]
fn a_font_is_relative_to_its_sheet_and_confined_to_the_root() {
    let page = format!("<link rel=stylesheet href=css/a.css>{LABEL}");
    let folder = Folder::new()
        .with("site/a.html", page)
        .with("site/css/a.css", "@font-face { font-family: Ahem; src: url(../../a.ttf) }")
        .with("a.ttf", font_test_data::AHEM);
    assert_eq!(folder.target("site/a.html").transform(), CENTERED);
    let confined =
        folder.target("site/a.html --root site").transform_despite(&["`Ahem`", "outside the root"]);
    assert_ne!(confined, CENTERED);
}
