//! Every flag and JSON field of the first release, `7d3689d`, with its `--boxes` file.
//!
//! Never edit this: a change that breaks it breaks users' scripts.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const FILES: [(&str, &str); 4] = [
    (
        "page.html",
        "<!DOCTYPE html><style>
        @keyframes turn { to { rotate: 90deg } }
        #outer { transform: translateX(50%) }
        #box { position: fixed; width: 10vw; height: 20px; --s: 2; transform: scale(var(--s));
               animation: turn 1s linear }
        #box:hover { scale: 3 }
        </style><div id=outer><div id=box></div></div>
        <svg><rect id=shape width=4 height=3 /><text id=label>a</text></svg>",
    ),
    (
        "icon.svg",
        r#"<svg xmlns="http://www.w3.org/2000/svg"><g style="transform: translateX(10vw)"/></svg>"#,
    ),
    ("extra.css", "#box { translate: 1px 2px }"),
    (
        "boxes.json",
        r#"[{"index": 4, "size": [120, 40], "content_box": [10, 4, 100, 32]},
            {"index": 8, "fill_box": [0, -14, 52, 18]}]"#,
    ),
];
const LOADING: &str =
    "--viewport 400x300 --time 500ms --root . --css extra.css --boxes boxes.json --format html";
const PROPERTIES: &str = "transform transform-origin transform-box translate rotate scale \
    perspective perspective-origin transform-style backface-visibility";
const SOURCE: &str = "text context file line column";
const SUBJECT: &str = "index tag id pseudo label line";

/// What a successful run prints, followed by the file `out.svg` if it writes that.
fn run(arguments: &str, input: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in FILES {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_swivel"));
    command.current_dir(&folder).args(arguments.split_whitespace());
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "swivel {arguments}");
    let written = fs::read_to_string(folder.path().join("out.svg")).unwrap_or_default();
    String::from_utf8(output.stdout).unwrap() + &written
}

fn first_json(text: &str) -> Value {
    serde_json::from_str(text.lines().next().unwrap()).unwrap()
}

#[track_caller]
fn assert_has(object: &Value, fields: &str) {
    for field in fields.split(' ') {
        assert!(object.get(field).is_some(), "no {field} in {object}");
    }
}

#[test]
fn computed() {
    let arguments = format!("computed page.html --json --select * --state hover {LOADING}");
    let output = first_json(&run(&arguments, ""));
    assert_eq!(output["file"], "page.html");
    let [outer, inner, label] = [4, 5, 8].map(|index| &output["elements"][index]);
    assert_has(inner, "index tag id line style computed matrix ctm client_rect");
    assert_has(inner, "stacking_context containing_block approximate");
    assert_has(&inner["style"], PROPERTIES);
    assert_has(&inner["computed"], PROPERTIES);
    assert_eq!(inner["style"]["transform-origin"], "20px 10px");
    assert_eq!(inner["style"]["rotate"], "45deg");
    assert_eq!(inner["style"]["scale"], "3");
    assert_eq!(inner["style"]["translate"], "1px 2px");
    assert_eq!(outer["style"]["transform"], "matrix(1, 0, 0, 1, 60, 0)");
    assert_eq!(outer["containing_block"], "all");
    assert_eq!(label["fill_box"][2].as_f64(), Some(52.0));
    assert!(inner["approximate"].is_array());
    assert!(run("computed - --format xml -s g", FILES[1].1).contains("translateX(80px)"));
    assert_eq!(run("computed page.html icon.svg --json", "").lines().count(), 2);
}

#[test]
fn explain() {
    let arguments =
        format!("explain page.html --json --svg out.svg --select #box --state hover {LOADING}");
    let text = run(&arguments, "");
    assert!(text.contains("</svg>"));
    let output = first_json(&text);
    assert_eq!(output["file"], "page.html");
    let element = &output["elements"][0];
    assert_has(element, SUBJECT);
    assert_has(element, "matrix ctm approximate");
    let findings = element["findings"].as_array().unwrap();
    let captured = findings.iter().find(|finding| finding["code"] == "fixed-captured").unwrap();
    assert_has(captured, "severity message advice");
    assert_has(&captured["evidence"][0], SOURCE);
    assert_has(&element["properties"], PROPERTIES);
    let transform = &element["properties"]["transform"];
    assert_has(transform, "computed resolved");
    assert_has(&transform["declarations"][0], SOURCE);
    assert_has(
        &transform["declarations"][0],
        "outcome reason origin important selector specificity",
    );
    assert_has(&transform["variables"][0], "name value source");
    assert_has(&element["properties"]["rotate"]["animations"][0], "name outcome source");
    assert_has(&element["box"], "bounds reference reference_box origin pivot");
    assert_has(&element["steps"][0], "property function matrix product");
    assert_has(&element["stacking_context"][0], "cause source");
    assert_has(&element["captures_fixed"][0], "cause source");
    assert_has(&element["containing_block"], "reason causes");
    assert_has(&element["containing_block"]["element"], SUBJECT);
    assert!(run("explain - -s #box", FILES[0].1).contains("div#outer"));
}

#[test]
fn bake() {
    for arguments in ["icon.svg", "icon.svg -o out.svg", "icon.svg --output out.svg", "-"] {
        let input = if arguments == "-" { FILES[1].1 } else { "" };
        let baked = run(&format!("bake {arguments} --viewport 400x300 --time 1s --root ."), input);
        assert!(baked.contains(" transform=\"") && baked.contains("40"), "{baked}");
    }
}

#[test]
fn batch() {
    let ask = |request: Value| first_json(&run("batch", &format!("{request}\n")));
    let specified = json!({"op": "specified", "property": "rotate", "value": "z 1turn"});
    assert_eq!(ask(specified)["result"], "1turn");
    let resolved = json!({"op": "resolved", "property": "transform", "value": "inherit",
        "parent": "translate(50%, 50%)", "width": 10, "height": 4, "font_size": 20});
    assert_eq!(ask(resolved)["result"], "matrix(1, 0, 0, 1, 5, 2)");
    let attribute = json!({"op": "attribute", "value": "scale(2)"});
    assert_eq!(ask(attribute)["result"], "matrix(2, 0, 0, 2, 0, 0)");
    let interpolate = json!({"op": "interpolate", "property": "scale", "from": "1", "to": "3",
        "progress": 0.5, "underlying": "2", "from_composite": "add", "to_composite": "accumulate"});
    assert_eq!(ask(interpolate)["result"], "3");
    let invalid = ask(json!({"op": "specified", "property": "scale", "value": "1px"}));
    assert_eq!(invalid.get("result"), Some(&Value::Null));
    assert!(invalid["error"].is_string());
}

#[test]
fn help_version_and_completions() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(run(&format!("completions {shell}"), "").contains("computed"));
    }
    for arguments in ["-h", "--help", "help", "-V", "--version", "bake -h", "computed --help"] {
        assert!(run(arguments, "").contains("swivel"));
    }
}
