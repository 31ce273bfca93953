use std::io::{BufRead, BufReader, Write};

use serde_json::{Value, json};

use crate::support::Folder;

fn ask(request: &Value) -> Value {
    let outcome = Folder::new().pipe("batch", request.to_string());
    assert_eq!((outcome.status, &*outcome.stderr), (Some(0), ""));
    outcome.json_lines().remove(0)
}

/// Each row is a request with the `result` that it should get.
fn assert_results(op: &str, rows: &Value) {
    for row in rows.as_array().unwrap() {
        let mut request = row.clone();
        request["op"] = op.into();
        assert_eq!(ask(&request), json!({ "result": row["result"] }), "{row}");
    }
}

#[test]
fn specified_values() {
    let rows = json!([
        { "property": "transform", "value": "ROTATE( 1TURN )", "result": "rotate(1turn)" },
        { "property": "-webkit-transform", "value": "INHERIT", "result": "inherit" },
        { "property": "scale", "value": "var(--a, 2)", "result": "var(--a, 2)" },
    ]);
    assert_results("specified", &rows);
}

#[test]
fn resolved_values() {
    let rows = json!([
        { "property": "transform", "value": "translate(50%, 1em)", "result": "matrix(1, 0, 0, 1, 100, 16)" },
        { "property": "transform-origin", "value": "right 2em", "width": 30, "font_size": 10, "result": "30px 20px" },
        { "property": "translate", "value": "inherit", "parent": "1em 1rem", "font_size": 10, "result": "10px 16px" },
        { "property": "translate", "value": "unset", "parent": "1px", "result": "none" },
        { "property": "translate", "value": "var(--none, 2em)", "font_size": 20, "result": "40px" },
        { "property": "transform-origin", "value": "var(--none)", "result": "100px 50px" },
    ]);
    assert_results("resolved", &rows);
}

#[test]
fn attributes() {
    let rows = json!([
        { "value": "rotate(90 10 0)", "result": "matrix(0, 1, -1, 0, 10, -10)" },
        { "value": " ", "result": "none" },
    ]);
    assert_results("attribute", &rows);
    let reply = ask(&json!({ "op": "attribute", "value": "scale(2) twist(1)" }));
    assert_eq!(reply["result"], "none");
    assert!(reply["error"].as_str().unwrap().contains("column 10"), "{reply}");
}

#[test]
fn interpolation() {
    let rows = json!([
        { "property": "scale", "from": "1", "to": "3", "progress": 1.5, "result": "4" },
        { "property": "rotate", "underlying": "10deg", "from": null, "to": "30deg", "progress": 0.5, "result": "20deg" },
        { "property": "scale", "underlying": "2", "from": "3", "from_composite": "add", "progress": 0, "result": "6" },
        { "property": "scale", "underlying": "2", "to": "3", "to_composite": "accumulate", "progress": 1, "result": "4" },
        { "property": "rotate", "parent": "90deg", "from": "inherit", "to": "initial", "progress": 0.5, "result": "45deg" },
    ]);
    assert_results("interpolate", &rows);
}

#[test]
fn every_bad_line_gets_a_reply_and_costs_no_other() {
    let lines: [(&[u8], &str); 10] = [
        (b"not json", "malformed request"),
        (b"", "empty"),
        (b"\xff\xfe{\0", "UTF-16"),
        (br#"{"op":"spin"}"#, "spin"),
        (br#"{"op":"resolved","value":"none"}"#, "\"property\""),
        (br#"{"op":"resolved","property":"color","value":"red"}"#, "color"),
        (br#"{"op":"resolved","property":"scale","value":"1","width":-1}"#, "width"),
        (br#"{"op":"specified","property":"scale","value":"1; rotate: 1deg"}"#, "column 2"),
        (br#"{"op":"resolved","property":"scale","value":"inherit","parent":"red"}"#, "\"parent\""),
        (
            br#"{"op":"interpolate","property":"scale","from":"1","to":"1px","progress":0}"#,
            "\"to\"",
        ),
    ];
    let good = b"\xef\xbb\xbf{\"op\":\"specified\",\"property\":\"scale\",\"value\":\"2 2\"}\r\n";
    let input: Vec<u8> = lines.iter().flat_map(|(line, _)| [*line, b"\n", good].concat()).collect();
    let outcome = Folder::new().pipe("batch", input);
    let replies = outcome.json_lines();
    assert_eq!((outcome.status, replies.len()), (Some(0), 2 * lines.len()));
    for (pair, (_, cause)) in replies.chunks(2).zip(lines) {
        assert_eq!((&pair[0]["result"], &pair[1]), (&Value::Null, &json!({ "result": "2" })));
        assert!(pair[0]["error"].as_str().unwrap().contains(cause), "{} lacks {cause}", pair[0]);
    }
}

#[test]
fn a_reply_comes_while_the_next_request_is_unfinished() {
    let folder = Folder::new();
    let mut child = folder.command("batch").spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"{\"op\":\"attribute\",\"value\":\"\"}\n{\"op\":").unwrap();
    let mut replies = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(replies.next().unwrap().unwrap(), r#"{"result":"none"}"#);
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn motion_paths() {
    let specified = json!([
        { "property": "offset-path", "value": "RAY(at left 1turn)", "result": "ray(1turn at left center)" },
        { "property": "offset", "value": "ray(1deg) auto 0%", "result": "ray(1deg)" },
    ]);
    assert_results("specified", &specified);
    let resolved = json!([
        { "property": "offset-path", "value": "circle(2em)", "font_size": 10, "result": "circle(20px)" },
        { "property": "offset-rotate", "value": "inherit", "parent": "reverse", "result": "auto 180deg" },
    ]);
    assert_results("resolved", &resolved);
    let interpolated = json!([
        { "property": "offset-path", "from": "circle(4px)", "to": "circle(8px)", "progress": -3, "result": "circle(0px)" },
        { "property": "offset-distance", "to": "8px", "to_composite": "add", "underlying": "10px", "progress": 0.25, "result": "12px" },
        { "property": "offset", "from": "ray(0deg) 4px", "to": "ray(40deg) 8px", "progress": 0.25, "result": "ray(10deg) 5px" },
    ]);
    assert_results("interpolate", &interpolated);
    let refused = ask(&json!({ "op": "resolved", "property": "offset-path", "value": "ray(9)" }));
    assert_eq!((&refused["result"], &refused["column"]), (&Value::Null, &json!(5)));
}
