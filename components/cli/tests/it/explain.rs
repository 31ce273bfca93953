//! `swivel explain`. What it finds is tested with the library; here is what it prints and draws.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Folder, SVG_OPEN};

const TRAPPED: &str = "<!DOCTYPE html><style>
main { transform: translateZ(0) }
</style>
<main>
<header id=t style='position: fixed'>";

fn trapped() -> Folder {
    Folder::new().with("a.html", TRAPPED)
}

#[test]
fn the_answer_comes_first_with_its_declaration_and_place() {
    let outcome = trapped().run("explain a.html --select header");
    let lines: Vec<_> = outcome.stdout.lines().map(str::trim).collect();
    assert_eq!(lines[0], "header#t  a.html:5");
    assert!(
        lines[1]
            .starts_with("warning  It is not fixed to the viewport: its ancestor main (line 4)")
    );
    assert_eq!(lines[2], "transform: translateZ(0)  a.html:2  (main)");
    assert!(lines.len() <= 5, "{}", outcome.stdout);
    let all = trapped().run("explain a.html --select header --verbose").stdout;
    assert!(all.contains("containing block  main  a.html:4"), "{all}");
}

#[test]
fn the_advice_for_another_state_brings_that_state_about() {
    let page = "<!DOCTYPE html><style>a:hover p { scale: 2 }</style><a><div><p id=t>";
    let folder = Folder::new().with("a.html", page);
    let flags = "--state hover --ancestors";
    assert!(folder.run("explain a.html").stdout.contains(flags));
    let scale = |flags| {
        let element = folder.run(&format!("explain a.html --json -s #t {flags}")).element();
        element["properties"]["scale"]["computed"].clone()
    };
    assert_eq!([scale("--state hover"), scale(flags)], ["none", "2"]);
}

#[test]
fn without_a_selector_the_fixed_and_the_transformed_are_explained() {
    let elements = trapped().run("explain a.html --json").json_lines().remove(0)["elements"].take();
    let labels: Vec<_> = elements.as_array().unwrap().iter().map(|each| &each["label"]).collect();
    assert_eq!(labels, ["main", "header#t"]);
    let block = &elements[1]["containing_block"];
    assert_eq!(
        (&block["element"]["index"], &block["causes"][0]["cause"]),
        (&json!(4), &json!("transform"))
    );
}

#[test]
fn a_selector_that_matches_nothing_is_an_error() {
    trapped().run("explain a.html --select nav").assert_fails(&["a.html", "no element matches"]);
}

#[test]
fn every_kind_of_source_has_its_file_and_line() {
    let page = "<!DOCTYPE html><link rel=stylesheet href=css/linked.css>
        <style>

        g { transform: scale(3) }</style>
        <svg><g id=t
          transform='scale(4)'
          style='transform: scale(5)'>";
    let folder = Folder::new()
        .with("a.html", page)
        .with("css/linked.css", "@import 'imported.css';\ng { transform: scale(2) }")
        .with("css/imported.css", "\n\ng {\n  transform: scale(1) }")
        .with("extra.css", "g:hover { transform: scale(6) }");
    let element = folder.run("explain a.html -s #t --json --css extra.css --state hover").element();
    let declarations = element["properties"]["transform"]["declarations"].as_array().unwrap();
    let places =
        declarations.iter().map(|each| json!([each["file"], each["line"], each["column"]]));
    let expected = json!([
        ["a.html", 7, null],
        ["extra.css", 1, 11],
        ["a.html", 4, null],
        ["css/linked.css", 2, 5],
        ["css/imported.css", 4, 3],
        ["a.html", 6, null],
    ]);
    assert_eq!(places.collect::<Value>(), expected);
}

#[test]
fn it_agrees_with_computed_under_the_same_flags() {
    let page = "<!DOCTYPE html><style>@keyframes a { to { rotate: 80deg } }</style>
        <p id=t style='animation: a 1s linear; translate: 10vw 50%'>Text";
    let folder = Folder::new()
        .with("a.html", page)
        .with("boxes.json", r#"[{"index": 4, "size": [60, 20]}]"#);
    let flags = "a.html --time 0.5s --viewport 300x200 --boxes boxes.json";
    let explained = folder.run(&format!("explain --json -s #t {flags}")).element();
    let computed = folder.target(flags).element();
    assert_eq!(explained["box"]["origin"], json!([30, 10, 0]));
    assert_eq!(explained["steps"][1]["matrix"], json!([1, 0, 0, 1, 30, 10]));
    assert_eq!(explained["steps"][2]["function"], "rotate(40deg)");
    assert_eq!((&explained["matrix"], &explained["ctm"]), (&computed["matrix"], &computed["ctm"]));
}

#[test]
fn colour_is_off_in_a_pipe_and_under_no_color() {
    let has_colour = |variables: &[(&str, &str)]| {
        let folder = trapped();
        let mut command = folder.command("explain a.html");
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE").envs(variables.iter().copied());
        command.output().unwrap().stdout.contains(&0x1b)
    };
    assert!(!has_colour(&[]));
    assert!(has_colour(&[("CLICOLOR_FORCE", "1")]));
    assert!(!has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn a_documents_text_stays_text() {
    let hostile = "\u{1b}]0;x\u{7}\u{9b}\u{202e}\u{ffff}<&]]>";
    let page = format!(
        "<p id='{hostile}' style='--a: \"{hostile}\"; scale: var(--a); rotate: {hostile}'>"
    );
    let folder = Folder::new().with("a.html", page);
    let mut command = folder.command("explain a.html --svg out.svg");
    let output = command.env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1").output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert!(text.contains(r"p#\u{1b}]0;x\u{7}"), "{text}");
    assert!(!text.contains("\u{1b}]") && !text.contains(['\u{7}', '\u{9b}', '\u{202e}']));
    assert_eq!(folder.run("explain a.html --json").element()["id"], hostile);
    assert_eq!(folder.run("computed out.svg").status, Some(0));
}

/// The bounds of the first thing of this class in `out.svg`.
fn drawn(folder: &Folder, class: &str) -> [f64; 4] {
    let element = folder.run(&format!("computed out.svg --json --select .{class}")).element();
    serde_json::from_value(element["client_rect"].clone()).unwrap()
}

#[test]
fn the_picture_has_the_box_before_and_after_and_the_origin() {
    let shape = "<rect x='10' width='20' height='10' transform='rotate(90)'/>";
    let folder = Folder::new().with("a.svg", format!("{SVG_OPEN}{shape}</svg>"));
    assert_eq!(folder.run("explain a.svg --svg out.svg").status, Some(0));
    let [before, after, origin] = ["before", "after", "origin"].map(|class| drawn(&folder, class));
    let (unit, zero) =
        (before[2] / 20.0, [origin[0] + origin[2] / 2.0, origin[1] + origin[3] / 2.0]);
    let in_user_units = |[x, y, width, height]: [f64; 4]| {
        [x - zero[0], y - zero[1], width, height].map(|length| (length / unit).round())
    };
    assert_eq!(in_user_units(before), [10.0, 0.0, 20.0, 10.0]);
    assert_eq!(in_user_units(after), [-10.0, 10.0, 10.0, 20.0]);
}

#[test]
fn the_picture_shows_the_element_on_the_painted_page_with_what_captures_it() {
    let page = "<!DOCTYPE html><main style='margin-top: 2000px; width: 400px; height: 200px; scale: 1; background: lime'>
        <p id=t style='position: fixed; margin: 0; right: 0; width: 100px; height: 50px; background: red'>";
    let folder = Folder::new().with("a.html", page);
    let element = folder.run("explain a.html -s #t --json --svg out.svg").element();
    assert_eq!(element["ctm"][5], 2000, "the scrolling for the picture is undone");
    let [own, capturer] = ["element", "captures"].map(|class| drawn(&folder, class));
    let in_capturer = [own[0] - capturer[0], own[1] - capturer[1], own[2], own[3]];
    assert_eq!(
        in_capturer.map(|length| (length * 400.0 / capturer[2]).round()),
        [300.0, 0.0, 100.0, 50.0]
    );

    folder.run("render out.svg --viewport 1120x580 -o out.png");
    let file = std::io::BufReader::new(fs::File::open(folder.path().join("out.png")).unwrap());
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut pixels).unwrap();
    let strongest_channel = |[x, y, width, height]: [f64; 4]| {
        let (x, y) = ((x + width / 2.0) as usize, (y + height / 2.0) as usize);
        let pixel = &pixels[y * info.line_size + x * info.color_type.samples()..][..3];
        pixel.iter().position(|&channel| channel > 200)
    };
    assert_eq!([own, capturer].map(strongest_channel), [Some(0), Some(1)]);
}

#[test]
fn extreme_transforms_stay_inside_the_picture() {
    for transform in [
        "scale(0)",
        "scale(1e-30)",
        "scale(1e38) scale(1e38) translate(1e38px)",
        "matrix(2, 1, 4, 2, 0, 0)",
        "perspective(10px) rotateY(80deg)",
    ] {
        let page = format!("<p style='height: 50px; transform: {transform}'>");
        let folder = Folder::new().with("a.html", page);
        folder.run("explain a.html --svg out.svg");
        let picture = fs::read_to_string(folder.path().join("out.svg")).unwrap();
        assert!(!picture.contains("NaN") && !picture.contains("inf"), "{transform}");
        let [x, y, width, height] = drawn(&folder, "after");
        assert!(x > 0.0 && y > 0.0 && x + width < 560.0 && y + height < 420.0, "{transform}");
    }
}

#[test]
fn the_picture_says_what_it_leaves_out_and_spares_the_input() {
    let folder = trapped().with("many.html", "<p style='scale: 2'>".repeat(30));
    folder.run("explain many.html --svg out.svg").assert_says("warning: ", &["24 of 30"]);
    folder.run("explain a.html --svg none/out.svg").assert_fails(&["none/out.svg"]);
    folder.run("explain a.html --svg ./a.html").assert_fails(&["the input file"]);
    assert_eq!(fs::read_to_string(folder.path().join("a.html")).unwrap(), TRAPPED);
}

#[cfg(unix)]
#[test]
fn a_picture_is_appended_to_a_log_behind_standard_output() {
    let folder =
        Folder::new().with("a.html", "<div style='rotate: 9deg'>").with("log", "earlier\n");
    let path = folder.path().join("log");
    let log = std::fs::File::options().append(true).open(&path).unwrap();
    let status = folder.command("explain a.html --svg /dev/stdout").stdout(log).status().unwrap();
    let text = std::fs::read_to_string(path).unwrap();
    assert!(status.success() && text.starts_with("earlier\n") && text.contains("<svg"), "{text}");
}
