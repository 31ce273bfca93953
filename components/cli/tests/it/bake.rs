//! `swivel bake`: where its input comes from and its output goes.

use std::fs;
use std::io::Read;

use flate2::read::GzDecoder;

use crate::support::{Folder, SVG_OPEN, gzip};

fn drawing() -> String {
    format!(r#"{SVG_OPEN}<g style="scale: 2"/></svg>"#)
}

fn baked() -> String {
    format!(r#"{SVG_OPEN}<g transform="matrix(2 0 0 2 0 0)"/></svg>"#)
}

fn read(folder: &Folder, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn a_file_or_standard_input_is_baked_to_standard_output() {
    let folder = Folder::new().with("a.svg", drawing());
    for outcome in [folder.run("bake a.svg"), folder.pipe("bake - -o -", drawing())] {
        assert_eq!((outcome.status, outcome.stdout, &*outcome.stderr), (Some(0), baked(), ""));
    }
    assert_eq!(read(&folder, "a.svg"), drawing());
}

#[test]
fn animations_need_a_time() {
    let animation =
        r#"<animateTransform attributeName="transform" type="scale" from="1" to="5" dur="1s"/>"#;
    let text = format!("{SVG_OPEN}\n<g>{animation}</g></svg>");
    let folder = Folder::new().with("a.svg", &text);
    let outcome = folder.run("bake a.svg");
    outcome.assert_says("warning: ", &["a.svg:2: g is left alone", "--time"]);
    assert_eq!((outcome.status, outcome.stdout), (Some(0), text));
    let frame = folder.run("bake a.svg --time 250ms").stdout;
    assert_eq!(frame, format!("{SVG_OPEN}\n<g transform=\"matrix(2 0 0 2 0 0)\"></g></svg>"));
}

#[test]
fn viewport_units_need_a_viewport() {
    let text = format!(r#"{SVG_OPEN}<g style="translate: 10vw"/></svg>"#);
    Folder::new().pipe("bake -", &text).assert_says("warning: ", &["--viewport"]);
    let output = Folder::new().pipe("bake - --viewport 300x200", &text).stdout;
    assert_eq!(output, format!(r#"{SVG_OPEN}<g transform="matrix(1 0 0 1 30 0)"/></svg>"#));
}

#[test]
fn a_linked_sheet_is_folded_in_and_not_changed() {
    let text = format!(r#"<?xml-stylesheet href="/a.css"?>{SVG_OPEN}<g/></svg>"#);
    let folder = Folder::new().with("a.svg", text).with("a.css", "g { scale: 2 }");
    let output = folder.run("bake a.svg --root .").stdout;
    assert!(
        output.contains(r#"<g transform="matrix(2 0 0 2 0 0)" style="scale: none !important;"/>"#)
    );
    assert_eq!(read(&folder, "a.css"), "g { scale: 2 }");
}

#[test]
fn the_output_name_decides_on_compression() {
    let folder = Folder::new().with("a.svgz", gzip(drawing().as_bytes()));
    assert_eq!(folder.run("bake a.svgz").stdout, baked());
    folder.run("bake a.svgz -o b.SVGZ");
    let mut text = String::new();
    GzDecoder::new(&*fs::read(folder.path().join("b.SVGZ")).unwrap())
        .read_to_string(&mut text)
        .unwrap();
    assert_eq!(text, baked());
}

#[test]
fn a_failure_loses_nothing() {
    let folder = Folder::new()
        .with("a.svg", drawing())
        .with("bad.svg", "<svg><g></svg>")
        .with("old.svg", "old");
    folder.run("bake bad.svg -o old.svg").assert_fails(&["bad.svg:1:", "malformed"]);
    folder.run("bake missing.svg -o old.svg").assert_fails(&["missing.svg"]);
    folder.run("bake . -o old.svg").assert_fails(&["not a regular file"]);
    folder.pipe("bake - -o old.svg", "<p>").assert_fails(&["HTML"]);
    folder.run("bake a.svg -o missing/a.svg").assert_fails(&["missing/a.svg", "cannot write"]);
    assert_eq!(read(&folder, "old.svg"), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
}

#[cfg(unix)]
#[test]
fn replacing_the_input_keeps_its_permissions_and_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::new().with("real/a.svg", drawing());
    let (file, link) = (folder.path().join("real/a.svg"), folder.path().join("link.svg"));
    symlink("real/a.svg", &link).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o440)).unwrap();
    folder.run("bake link.svg -o link.svg").assert_fails(&["read-only"]);

    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    let old = fs::File::open(&file).unwrap();
    assert_eq!(folder.run("bake link.svg -o link.svg").stdout, "");
    assert_eq!(read(&folder, "real/a.svg"), baked());
    assert!(link.is_symlink());
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(std::io::read_to_string(old).unwrap(), drawing(), "it was written in place");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let text = format!("{SVG_OPEN}<!--{}--></svg>", "x".repeat(1 << 20));
    let folder = Folder::new().with("a.svg", text);
    let mut child = folder.command("bake a.svg").spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
}

#[cfg(unix)]
#[test]
fn a_log_behind_standard_output_is_appended_to() {
    let svg = format!("{SVG_OPEN}</svg>");
    let folder = Folder::new().with("a.svg", &svg).with("log", "earlier\n");
    let path = folder.path().join("log");
    let log = fs::File::options().append(true).open(&path).unwrap();
    assert!(folder.command("bake a.svg -o /dev/stdout").stdout(log).status().unwrap().success());
    assert_eq!(fs::read_to_string(path).unwrap(), format!("earlier\n{svg}"));
}

fn fading() -> String {
    format!(
        r#"{SVG_OPEN}<g><animate attributeName="opacity" values="0;1" dur="2s" repeatCount="indefinite"/></g></svg>"#
    )
}

fn faded(opacity: &str) -> String {
    format!(r#"{SVG_OPEN}<g opacity="{opacity}"></g></svg>"#)
}

#[test]
fn a_time_points_to_still_and_still_freezes() {
    let outcome = Folder::new().pipe("bake - --time 1s", fading());
    outcome.assert_says("warning: ", &["`opacity`", "--still"]);
    assert_eq!(outcome.stdout, fading());
    let outcome = Folder::new().pipe("bake - --time 1s --still", fading());
    assert_eq!((outcome.stdout, &*outcome.stderr), (faded("0.5"), ""));
}

#[test]
fn of_many_files_one_failure_does_not_stop_the_rest() {
    let folder = Folder::new()
        .with("a.svg", drawing())
        .with("bad.svg", "<svg><g></svg>")
        .with("other/a.svg", fading())
        .with("z.svg", drawing());
    let outcome = folder.run("bake a.svg bad.svg other/a.svg z.svg --out-dir out/new");
    assert_eq!(outcome.status, Some(1));
    let errors: Vec<_> = outcome.stderr.lines().collect();
    assert!(errors[0].contains("bad.svg:1:") && errors[1].contains("taken by a.svg"), "{errors:?}");
    assert_eq!(
        [read(&folder, "out/new/a.svg"), read(&folder, "out/new/z.svg")],
        [baked(), baked()]
    );
    folder.run("bake a.svg z.svg").assert_fails(&["--out-dir"]);
    folder.run("bake a.svg --out-dir .").assert_fails(&["would be replaced"]);
    assert_eq!(read(&folder, "a.svg"), drawing());
}

#[test]
fn frames_are_numbered_over_a_loop_or_a_duration() {
    let folder = Folder::new().with("a.svg", fading());
    assert_eq!(folder.run("bake a.svg --frames 4 --out-dir out").stderr, "");
    assert_eq!(fs::read_dir(folder.path().join("out")).unwrap().count(), 4);
    assert_eq!(
        [read(&folder, "out/a-000.svg"), read(&folder, "out/a-003.svg")],
        [faded("0"), faded("0.75")]
    );
    folder.run("bake a.svg --frames 2 --time 1s --duration 0.4s -o f.svg");
    assert_eq!(
        [read(&folder, "f-000.svg"), read(&folder, "f-001.svg")],
        [faded("0.5"), faded("0.6")]
    );
    folder.run("bake a.svg --frames 2").assert_fails(&["--out-dir"]);
}

#[test]
fn svg_is_not_written_under_the_name_of_a_picture() {
    let folder = Folder::new().with("a.svg", drawing());
    folder.run("bake a.svg -o a.PNG").assert_fails(&["a.PNG", "swivel render"]);
    assert!(!folder.path().join("a.PNG").exists());
}
