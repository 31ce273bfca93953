use std::io::Read;

use serde_json::json;

use crate::support::{DOUBLED, Folder, SVG_OPEN, target_in};

const PAGE: &str = "<!DOCTYPE html>
<body style='margin: 10px'>
<div id=t style='width: 100px; height: 40px; transform: translateX(50%) scale(2)'></div>";

fn styled(css: &str) -> Folder {
    Folder::new().with("a.html", format!("<!DOCTYPE html><style>{css}</style><div id=t></div>"))
}

#[test]
fn json_has_every_field() {
    let element = target_in("a.html", PAGE).element();
    let expected = json!({
        "index": 3, "tag": "div", "id": "t", "line": 3,
        "matrix": [2, 0, 0, 2, 0, -20], "ctm": [2, 0, 0, 2, 10, -10], "client_rect": [10, -10, 200, 80],
        "stacking_context": true, "containing_block": "all", "approximate": [],
    });
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(&element[field], value, "{field}");
    }
    assert_eq!(element["style"]["transform"], "matrix(2, 0, 0, 2, 50, 0)");
    assert_eq!(element["computed"]["transform"], "translateX(50%) scale(2)");
    assert_eq!(element["style"].as_object().unwrap().len(), 10);
    assert_eq!(element.get("fill_box"), None);
}

#[test]
fn the_table_lists_only_transformed_elements() {
    let expected = "\
ELEMENT  LINE  PROPERTY          COMPUTED = RESOLVED
div#t       3  transform         translateX(50%) scale(2) = matrix(2, 0, 0, 2, 50, 0)
               transform-origin  50% 50% = 50px 20px
";
    assert_eq!(Folder::new().with("a.html", PAGE).run("computed a.html").stdout, expected);
    assert_eq!(styled("").run("computed a.html").stdout, "No element has a transform.\n");
}

#[test]
fn the_table_says_when_animations_are_left_out() {
    let folder = styled("#t { animation: turn 1s } @keyframes turn { to { rotate: 1turn } }");
    assert!(folder.run("computed a.html").stdout.contains("--time"));
    assert!(!folder.run("computed a.html --time 0.5s").stdout.contains("--time"));
}

#[test]
fn warnings_are_neither_repeated_nor_endless() {
    let page = "<link rel=stylesheet href=a.css>";
    let folder = Folder::new().with("a.html", page).with("b.html", page);
    let stderr =
        folder.with("a.css", "p { scale: big }".repeat(150)).run("computed a.html b.html").stderr;
    assert_eq!(stderr.lines().count(), 101);
    assert!(stderr.ends_with("warning: 50 more are not shown\n"));
}

#[test]
fn only_what_rests_on_text_is_approximate_until_it_is_measured() {
    let page = |transform| {
        format!("<!DOCTYPE html><div id=t style='width: 80px; transform: {transform}'>text</div>")
    };
    let is_listed = |transform| {
        let element = target_in("a.html", page(transform)).element();
        element["approximate"].as_array().unwrap().contains(&json!("transform"))
    };
    assert!(is_listed("translateY(50%)") && !is_listed("translateX(50%)"));

    let folder = Folder::new()
        .with("a.html", page("translateY(50%)"))
        .with("b.json", r#"[{"index":3,"size":[80,30]}]"#);
    assert!(folder.run("computed a.html").stdout.contains("≈ matrix("));
    let measured = folder.target("a.html --boxes b.json");
    assert_eq!(measured.transform(), "matrix(1, 0, 0, 1, 0, 15)");
    assert_eq!(measured.element()["approximate"], json!([]));
}

#[test]
fn a_measured_fill_box_serves_svg_text() {
    let text = r#"<text id="t" style="transform-box: fill-box; transform-origin: center; scale: 2">a</text></svg>"#;
    let folder = Folder::new().with("a.svg", [SVG_OPEN, text].concat());
    let element = folder
        .with("b.json", r#"[{"index":1,"fill_box":[10,10,20,40]}]"#)
        .target("a.svg --boxes b.json")
        .element();
    assert_eq!(
        (&element["fill_box"], &element["matrix"]),
        (&json!([10, 10, 20, 40]), &json!([2, 0, 0, 2, -20, -30]))
    );
}

#[test]
fn a_wrong_boxes_file_is_named() {
    for (boxes, cause) in [
        ("[{\n]", "line 2"),
        (r#"[{"index":99,"size":[1,1]}]"#, "index 99"),
        (r#"[{"index":1}]"#, "size"),
    ] {
        styled("")
            .with("b.json", boxes)
            .target("a.html --boxes b.json")
            .assert_fails(&["b.json", cause]);
    }
}

#[test]
fn the_viewport_reaches_units_and_media_queries() {
    let folder = styled("@media (width < 500px) { #t { transform: translate(10vw, 10vh) } }");
    assert_eq!(folder.target("a.html").transform(), "none");
    assert_eq!(
        folder.target("a.html --viewport 400x300").transform(),
        "matrix(1, 0, 0, 1, 40, 30)"
    );
}

#[test]
fn css_animations_apply_only_at_a_time() {
    let folder =
        styled("#t { animation: grow 2s linear } @keyframes grow { to { transform: scale(3) } }");
    for (time, expected) in
        [("", "none"), ("--time 1s", DOUBLED), ("--time 1000ms", DOUBLED), ("--time 3", "none")]
    {
        assert_eq!(folder.target(&format!("a.html {time}")).transform(), expected, "{time}");
    }
}

#[test]
fn smil_applies_only_at_a_time() {
    let animation =
        r#"<animateTransform attributeName="transform" type="scale" from="1" to="3" dur="2s"/>"#;
    let folder =
        Folder::new().with("a.svg", format!(r#"{SVG_OPEN}<g id="t">{animation}</g></svg>"#));
    assert_eq!(folder.target("a.svg").element()["matrix"], json!([1, 0, 0, 1, 0, 0]));
    assert_eq!(folder.target("a.svg --time 1s").element()["matrix"], json!([2, 0, 0, 2, 0, 0]));
}

#[test]
fn a_state_is_forced_on_the_selected_elements_only() {
    let folder = styled(
        "#t:hover:focus { transform: scale(2) } body:hover #t { transform: none !important }",
    );
    assert_eq!(folder.target("a.html --state hover").transform(), "none");
    assert_eq!(folder.target("a.html --state hover,focus").transform(), DOUBLED);
}

#[test]
fn the_focused_element_has_the_focus_within_it() {
    let folder = styled("#t:focus-within { transform: scale(2) }");
    assert_eq!(folder.target("a.html --state focus").transform(), DOUBLED);
}

#[test]
fn an_empty_table_points_to_transformed_pseudo_elements() {
    let folder = styled("#t::after { content: ''; display: block; rotate: 45deg }");
    assert!(folder.run("computed a.html").stdout.contains("swivel explain"));
}

#[test]
fn wrong_arguments_are_explained() {
    for (argument, cause) in [
        ("--viewport 800", "1280x720"),
        ("--viewport NaNx1", "1280x720"),
        ("--time soon", "1.5s"),
        ("--time -1s", "1.5s"),
        ("--state sleepy", "hover"),
        ("--select a>>b", "a>>b"),
    ] {
        let outcome = styled("").run(&format!("computed a.html {argument}"));
        assert_eq!(outcome.status, Some(2), "{argument}");
        outcome.assert_says("error: ", &[cause]);
    }
}

#[test]
fn several_files_keep_their_order_and_outlive_a_failure() {
    let names: Vec<_> = (0..9).map(|number| format!("{number}.html")).collect();
    let folder = names.iter().fold(Folder::new(), |folder, name| folder.with(name, PAGE));
    let outcome = folder.target(&format!("missing.html {}", names.join(" ")));
    assert_eq!(
        outcome.json_lines().iter().map(|line| line["file"].as_str().unwrap()).collect::<Vec<_>>(),
        names
    );
    assert_eq!(outcome.status, Some(1));
    outcome.assert_says("error: ", &["missing.html"]);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new().with("a.html", "<br>".repeat(2000));
    for files in ["a.html", "a.html a.html a.html"] {
        let mut child =
            folder.command(&format!("computed --json --select * {files}")).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
    }
}

#[test]
fn a_files_text_cannot_steer_the_terminal_or_break_the_json() {
    let folder = Folder::new()
        .with("a.html", "<link rel=stylesheet href='\x1b[1m'><p id='\x1b[2J\"' style='scale: 2'>");
    let table = folder.run("computed a.html");
    assert!(
        table.stdout.contains(r"p#\u{1b}[2J") && !(table.stdout + &table.stderr).contains('\x1b')
    );
    assert_eq!(folder.run("computed a.html --json").element()["id"], "\x1b[2J\"");
}

#[test]
fn help_has_examples_and_completions_know_the_options() {
    for command in ["", "computed", "batch", "completions"] {
        assert!(
            Folder::new().run(&format!("{command} --help")).stdout.contains("Examples:"),
            "{command}"
        );
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(
            Folder::new().run(&format!("completions {shell}")).stdout.contains("viewport"),
            "{shell}"
        );
    }
}

const LAYERS: &str = "<!DOCTYPE html><style>body { margin: 0 }
    div { width: 40px; height: 20px; rotate: 90deg; opacity: .5; --gap: 2px }
    div::after { content: ''; display: block; height: 4px; scale: 2 }</style><div id=t></div>";

#[test]
fn corners_pseudo_elements_and_other_properties() {
    let folder = Folder::new().with("a.html", LAYERS);
    let outcome = folder.target("a.html --pseudo --property opacity,--gap --property made-up");
    outcome.assert_says("warning: ", &["made-up", "not computed"]);
    let elements = &outcome.json_lines()[0]["elements"];
    assert_eq!(elements[0]["corners"], json!([[30, -10], [30, 30], [10, 30], [10, -10]]));
    assert_eq!(
        elements[0]["properties"],
        json!({"opacity": "0.5", "--gap": "2px", "made-up": null})
    );
    assert_eq!(
        (&elements[1]["pseudo"], &elements[1]["style"]["scale"]),
        (&json!("after"), &json!("2"))
    );
    assert_eq!(elements[2], json!(null));
    assert!(folder.run("computed a.html --pseudo").stdout.contains("div#t::after"));
}

#[test]
fn a_hit_test_lists_the_foremost_first() {
    let folder = Folder::new().with("a.html", LAYERS);
    let tags = |point| {
        let line =
            folder.run(&format!("computed a.html --json --at {point}")).json_lines().remove(0);
        Vec::from_iter(line["elements"].as_array().unwrap().iter().map(|it| it["tag"].clone()))
    };
    assert_eq!(tags("15,25"), ["div", "html"]);
    assert_eq!(tags("5,5"), ["body", "html"]);
    assert!(tags("-1,5").is_empty());
    assert_eq!(folder.run("computed a.html --at 5").status, Some(2));
}
