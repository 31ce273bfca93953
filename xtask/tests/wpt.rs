//! `cargo xtask wpt`, on `wpt-subset/` and on small suites that misbehave.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

const HARNESS: &str = "<script src=/resources/testharness.js></script>\
                       <script src=/resources/testharnessreport.js></script>";

fn subset() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../wpt-subset")
}

struct Run {
    code: Option<i32>,
    output: String,
    results: Vec<Value>,
}

impl Run {
    fn new(suite: &Path, arguments: &[&str]) -> Self {
        let folder = TempDir::new().unwrap();
        let report = folder.path().join("wptreport.json");
        let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
        command.arg("wpt").args(arguments).arg("--subset").arg(suite);
        let output = command.arg("--report").arg(&report).output().unwrap();
        let report = fs::read(report).map(|json| serde_json::from_slice::<Value>(&json).unwrap());
        Self {
            code: output.status.code(),
            output: String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
            results: report.map_or(Vec::new(), |it| it["results"].as_array().unwrap().clone()),
        }
    }

    fn statuses(&self) -> Vec<&str> {
        let statuses = self.results.iter().map(|it| it["status"].as_str());
        statuses.map(Option::unwrap).collect()
    }

    #[track_caller]
    fn assert(&self, code: i32, text: &str) {
        assert_eq!(self.code, Some(code), "{}", self.output);
        assert!(self.output.contains(text), "{}", self.output);
    }
}

/// A suite with our harness, whose tests are in `t/`.
struct Suite(TempDir);

impl Suite {
    fn new() -> Self {
        let suite = Self(TempDir::new().unwrap());
        let harness = fs::read_to_string(subset().join("resources/testharness.js")).unwrap();
        suite.write("resources/testharness.js", &harness);
        suite.write(
            "manifest.toml",
            "repository = 'wpt'\ncommit = '0'\nsubset.include = ['t']\nupstream.include = ['t']",
        );
        suite
    }

    fn write(&self, path: &str, text: &str) {
        let path = self.0.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn script(&self, name: &str, script: &str) {
        self.write(&format!("t/{name}.html"), &format!("{HARNESS}<script>{script}</script>"));
    }

    fn run(&self, arguments: &[&str]) -> Run {
        let pictures = format!("--pictures={}", self.0.path().join("pictures").display());
        Run::new(self.0.path(), &[arguments, &[&pictures]].concat())
    }

    fn expectations(&self) -> String {
        fs::read_to_string(self.0.path().join("expectations/subset.toml")).unwrap()
    }
}

#[test]
fn the_subset_passes() {
    let run = Run::new(&subset(), &[]);
    run.assert(0, " 0 unexpected results");
    let subtests = run.results.iter().flat_map(|it| it["subtests"].as_array().unwrap());
    assert!(subtests.filter(|it| it["status"] == "PASS").count() >= 1000);
    for result in &run.results {
        let path = subset().join(&result["test"].as_str().unwrap()[1..]);
        let text = fs::read_to_string(&path).unwrap();
        let has_sources = text.contains(r#"rel="help""#) && text.contains(r#"name="upstream""#);
        assert!(has_sources, "{path:?} must name its section and its upstream tests");
    }
}

#[test]
fn every_expected_failure_is_explained() {
    for entry in fs::read_dir(subset().join("expectations")).unwrap() {
        let path = entry.unwrap().path();
        assert!(!fs::read_to_string(&path).unwrap().contains("UNEXPLAINED"), "{path:?}");
    }
}

#[test]
fn both_a_new_failure_and_a_new_pass_are_unexpected() {
    let suite = Suite::new();
    suite.script("a", "test(() => assert_equals(1, 2), 'sum')");
    suite.script("b", "test(() => assert_equals(3, 4), 'other')");
    suite.run(&[]).assert(1, "FAIL t/a.html\n    sum\n    expected 2 but got 1");
    suite.run(&["--update"]).assert(0, "Updated");
    suite.run(&[]).assert(0, "0/2");

    let explained = suite.expectations().replace("UNEXPLAINED", "Looked into");
    suite.write("expectations/subset.toml", &explained);
    suite.script("a", "test(() => assert_equals(2, 2), 'sum')");
    suite.run(&[]).assert(1, "PASS (expected FAIL) t/a.html");
    suite.script("a", "test(() => assert_equals(2, 2), 'renamed')");
    suite.run(&[]).assert(1, "MISSING (expected FAIL) t/a.html");

    for arguments in [&["--update", "a.html"][..], &["--update"]] {
        suite.run(arguments).assert(0, "Updated");
        assert!(!suite.expectations().contains("t/a.html"));
        assert!(suite.expectations().contains("Looked into: expected 4 but got 3"));
    }
}

#[test]
fn every_assertion_of_the_harness_can_fail() {
    let suite = Suite::new();
    let calls = [
        "true(1)",
        "false(0)",
        "equals(0, -0)",
        "not_equals(NaN, NaN)",
        "approx_equals(NaN, 1, 9)",
        "array_equals([1, 2], [1])",
        "array_approx_equals([1, 2], [1, 3], 0.5)",
        "throws_dom('SyntaxError', () => {})",
    ];
    suite.script("a", &calls.map(|call| format!("test(() => assert_{call}, `{call}`);")).concat());
    let run = suite.run(&[]);
    run.assert(1, " 0/8 ");
    assert!(!run.output.contains("not defined"), "{}", run.output);
}

#[test]
fn a_broken_file_costs_only_itself() {
    let suite = Suite::new();
    suite.script("1-no-subtest", "");
    suite.script("2-throws", "test(() => assert_true(true), 'fine'); missing()");
    suite.script("3-recurses", "(function again() { again() })()");
    suite.script("4-waits", "promise_test(() => new Promise(() => {}), 'never')");
    suite.write("t/5-malformed.svg", "<svg><g></svg>");
    let fine =
        "<script src=gone.js></script><script>test(() => assert_true(true), 'fine')</script>";
    suite.write("t/6-fine.html", &format!("{HARNESS}{fine}"));
    let run = suite.run(&[]);
    run.assert(1, "the file reported no subtest");
    assert_eq!(run.statuses(), ["ERROR", "ERROR", "ERROR", "TIMEOUT", "ERROR", "OK"]);

    suite.script("7-spins", "for (;;);");
    suite.run(&["--timeout=1", "spins"]).assert(1, "TIMEOUT t/7-spins.html");
}

#[test]
fn reftests_compare_pixels() {
    let suite = Suite::new();
    let square = |x| format!("<svg><rect width=10 height=10 style='translate: {x}px' /></svg>");
    suite.write("t/square-ref.html", "<svg><rect x=5 width=10 height=10 /></svg>");
    let waiting = |script| {
        let ready = "document.querySelector('rect').style.translate = '5px'; root.className = ''";
        format!(
            "<html id=root class=reftest-wait>{}<script>ready = () => {{ {ready} }}; {script}</script>",
            square(0)
        )
    };
    let cases = [
        ("match", square(5), "PASS"),
        ("match", square(6), "FAIL"),
        ("match", square(6) + "<meta name=fuzzy content=255;20>", "PASS"),
        ("match", square(6) + "<meta name=fuzzy content=other.html:255;20>", "FAIL"),
        ("mismatch", square(5), "FAIL"),
        ("mismatch", square(6), "PASS"),
        ("match", square(5) + "<div style='height: 1px; background: red'></div>", "FAIL"),
        ("match", waiting("requestAnimationFrame(ready)"), "PASS"),
        ("match", waiting(""), "ERROR"),
    ];
    for (index, (relation, body, _)) in cases.iter().enumerate() {
        let link = format!("<link rel={relation} href=square-ref.html>");
        suite.write(&format!("t/{index}.html"), &(link + body));
    }
    let run = suite.run(&[]);
    run.assert(1, "never removed its reftest-wait class");
    assert_eq!(run.statuses(), cases.map(|(_, _, status)| status));
}

#[test]
fn a_blank_pair_passes_only_if_it_is_recorded() {
    let suite = Suite::new();
    suite.write("t/a.html", "<link rel=match href=about:blank>");
    suite.run(&[]).assert(1, "the picture is blank");
    suite.write("expectations/subset-blank.txt", "t/a.html\n");
    suite.run(&[]).assert(0, " 1/1 ");
}

#[test]
fn a_failure_leaves_its_pictures_until_it_passes() {
    let suite = Suite::new();
    let page =
        |color| format!("<link rel=match href=a-ref.html><body style='background: {color}'>");
    suite.write("t/a-ref.html", &page("green"));
    suite.write("t/a.html", &page("red"));
    let (pictures, html) =
        (suite.0.path().join("pictures/subset/t/a.html"), suite.0.path().join("all.html"));
    suite.run(&["--html", html.to_str().unwrap()]).assert(1, "480000 pixels differ");
    let corner =
        |name| tiny_skia::Pixmap::load_png(pictures.join(name)).unwrap().data()[..3].to_vec();
    assert_eq!(
        ["actual.png", "expected.png", "difference.png"].map(corner),
        [[255, 0, 0], [0, 128, 0], [255, 0, 255]]
    );
    let html = fs::read_to_string(html).unwrap();
    assert!(html.contains("<h2>t/a.html</h2>") && html.matches("data:image/png").count() == 3);

    suite.write("t/a.html", &page("green"));
    suite.run(&[]).assert(0, " 1/1 ");
    assert!(!pictures.exists());
}

#[test]
fn bad_arguments_name_their_cause() {
    let suite = Suite::new();
    suite.script("a", "test(() => assert_true(true), 'fine')");
    suite.run(&["nothing"]).assert(2, "no test matches");
    suite.run(&["--root", "nowhere"]).assert(2, "nowhere has no resources/testharness.js");
    let entry = |reason, file| {
        format!("[[expect]]\nstatus = 'FAIL'\nreason = '{reason}'\nfiles = ['{file}']")
    };
    suite.write("expectations/subset.toml", &entry("", "t/a.html"));
    suite.run(&[]).assert(2, "t/a.html has no reason");
    suite.write("expectations/subset.toml", &entry("why", "t/gone.html"));
    suite.run(&[]).assert(2, "not in the selection");
}
