//! Each limit refuses with a message that names it, and lets through what stays below it.

use std::fs::File;

use swivel_document::limits::{DEPTH, INPUT_BYTES};

use crate::support::{DOUBLED, Folder, SVG_OPEN, gzip, target_in};

const MIB: usize = 1 << 20;

fn numbered(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

fn with_entities(declarations: &str, content: &str) -> String {
    format!("<!DOCTYPE svg [{declarations}]>{SVG_OPEN}{content}</svg>")
}

#[test]
fn input_size() {
    let folder = Folder::new().with("a.svgz", gzip(&[b' '; MIB]).repeat(INPUT_BYTES / MIB + 1));
    File::create(folder.path().join("big")).unwrap().set_len(INPUT_BYTES as u64 + 1).unwrap();
    folder.target("big").assert_fails(&["big", "256 MiB"]);
    folder.target("a.svgz").assert_fails(&["a.svgz", "256 MiB", "decompressed"]);
    folder
        .with("a.html", "<link rel=stylesheet href=big>")
        .target("a.html")
        .assert_fails(&["big", "256 MiB"]);
}

#[test]
fn element_depth() {
    let html = |depth: usize| {
        format!("{}<p id=t style='transform: scale(2)'>", "<span>".repeat(depth - 3))
    };
    let svg = |depth: usize| {
        format!(
            "{SVG_OPEN}{}<g id='t' transform='scale(2)'/>{}</svg>",
            "<g>".repeat(depth - 2),
            "</g>".repeat(depth - 2)
        )
    };
    for (name, nested) in [("a.html", html as fn(usize) -> String), ("a.svg", svg)] {
        assert_eq!(target_in(name, nested(DEPTH)).transform(), DOUBLED);
        target_in(name, nested(DEPTH + 1)).assert_fails(&[name, "depth limit of 4096"]);
    }
    for tag in ["<div>", "<template>", "<table><td>"] {
        target_in("a.html", tag.repeat(200_000)).assert_fails(&["depth limit"]);
    }
    let deep_entity = format!("<!ENTITY e '{}{}'>", "<g>".repeat(DEPTH), "</g>".repeat(DEPTH));
    target_in("a.svg", with_entities(&deep_entity, "&e;")).assert_fails(&["depth limit"]);
}

#[test]
fn attributes_and_reopened_tags() {
    let element = format!("<svg {}/>", numbered(4097, |n| format!("a{n}='' ")));
    for name in ["a.html", "a.svg"] {
        target_in(name, &element).assert_fails(&["4096 attributes"]);
    }
    let in_entity = with_entities(&format!("<!ENTITY e \"{element}\">"), "&e;");
    target_in("a.svg", in_entity).assert_fails(&["4096 attributes"]);
    // The tokenizer would take minutes to reach the end of these tags.
    let endless = numbered(500_000, |n| format!("a{n} "));
    for start in ["\n<p ", "\n&amp<p ", "\n<<p ", "<script>a<b>\n</script "] {
        target_in("a.html", [start, &endless].concat())
            .assert_fails(&["a.html:2:", "4096 attributes"]);
    }
    for unclosed in
        [numbered(200, |n| format!("<b id={n}>")), format!("<b id={}>", "x".repeat(9000))]
    {
        target_in("a.html", format!("<p>{unclosed}{}", "<p>x".repeat(5000)))
            .assert_fails(&["unclosed tags", "limit"]);
    }
}

#[test]
fn long_values_and_comments_are_not_taken_for_attributes() {
    let words = "word ".repeat(30_000);
    let page = format!(
        "<!-- <p {words}--><script>a<b {words}</script><p id=t title='<p {words}' style='transform: scale(2)'>"
    );
    assert_eq!(target_in("a.html", page).transform(), DOUBLED);
}

#[test]
fn names_and_namespaces() {
    let names = numbered(65_537, |n| format!("<br data-{n:03}>"));
    target_in("a.html", names).assert_fails(&["a.html:1:", "65536 element and attribute names"]);
    let prefixes = format!("<svg {}/>", numbered(1025, |n| format!("xmlns:p{n}='u' ")));
    target_in("a.svg", prefixes).assert_fails(&["a.svg:1:", "1024 namespace prefixes"]);
    let long = format!("<a xmlns='{}'/>", "u".repeat(1025));
    target_in("a.svg", long).assert_fails(&["a.svg:1:", "namespace URL", "1024 bytes"]);
}

#[test]
fn entities() {
    let laughs =
        numbered(9, |n| format!("<!ENTITY e{} '{}'>", n + 1, format!("&e{n};").repeat(10)));
    for (declarations, content, cause) in [
        (format!("<!ENTITY e0 'ha'>{laughs}"), "&e9;".to_owned(), "expansion limit"),
        (format!("<!ENTITY e '{}'>", "x".repeat(MIB)), "&e;".repeat(1000), "expansion limit"),
        ("<!ENTITY a '&b;'><!ENTITY b '&a;'>".to_owned(), "&a;".to_owned(), "cycle"),
        (numbered(4097, |n| format!("<!ENTITY e{n} ''>")), String::new(), "4096 entities"),
    ] {
        target_in("a.svg", with_entities(&declarations, &content))
            .assert_fails(&["a.svg:1:", cause]);
    }
}

#[test]
fn var_expansion() {
    let doubling = numbered(40, |n| format!("--v{}: var(--v{n}) var(--v{n});", n + 1));
    let page = format!("<p id=t style='--v0: scale(1); {doubling} transform: var(--v40)'>");
    target_in("a.html", page).assert_fails(&["a.html:1", "var()", "limit"]);
}

#[test]
fn use_expansion() {
    let doubling = numbered(40, |n| {
        format!("<g id='g{}'>{}</g>", n + 1, format!("<use href='#g{n}'/>").repeat(2))
    });
    target_in("a.svg", format!("{SVG_OPEN}<rect id='g0'/>{doubling}</svg>"))
        .assert_fails(&["a.svg", "use", "limit"]);
}

#[test]
fn imports() {
    let page = || Folder::new().with("a.html", "<link rel=stylesheet href=0.css><p id=t>");
    let cycle = page()
        .with("0.css", "@import './1.css';")
        .with("1.css", "@import '0.css'; p { transform: scale(2) }");
    assert_eq!(cycle.target("a.html").transform_despite(&["1.css:1:", "0.css"]), DOUBLED);

    let double = |folder: Folder, n| {
        folder.with(&format!("{n}.css"), format!("@import '{}.css';", n + 1).repeat(2))
    };
    (0..40).fold(page(), double).target("a.html").assert_fails(&["@import", "limit"]);

    let large = page()
        .with("0.css", "@import '1.css';".repeat(100))
        .with("1.css", format!("/*{}*/", " ".repeat(MIB)));
    large.target("a.html").assert_fails(&["1.css", "32 MiB"]);
}

#[cfg(target_os = "linux")]
#[test]
fn memory_that_the_system_refuses() {
    // Both are within the limits. One needs more memory than is allowed, and the other more stack.
    let folder = Folder::new().with("deep.html", "<div>".repeat(DEPTH - 2));
    File::create(folder.path().join("big.html")).unwrap().set_len(INPUT_BYTES as u64).unwrap();
    for file in ["big.html", "deep.html"] {
        let script = format!("ulimit -v 250000; exec \"$0\" computed --select div {file}");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_swivel")]).current_dir(folder.path());
        let output = shell.output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(message.starts_with(&format!("error: {file}: out of memory")), "{message}");
        assert_eq!(output.status.code(), Some(1));
    }
}

#[test]
fn files_are_done_in_order_where_no_thread_can_be_had() {
    let files = ["a", "b", "c"];
    let add = |folder: Folder, id| folder.with(&format!("{id}.html"), format!("<p id={id}>"));
    let folder = files.into_iter().fold(Folder::new(), add);
    let mut command = folder.command("computed --json --select p a.html b.html c.html");
    let expected = command.output().unwrap().stdout;
    let output = command.env("RUST_MIN_STACK", (usize::MAX / 4).to_string()).output().unwrap();
    assert_eq!((output.status.code(), &output.stdout), (Some(0), &expected));
    let text = String::from_utf8(output.stdout).unwrap();
    let places = files.map(|id| text.find(&format!(r#""id":"{id}""#)).unwrap());
    assert!(places.is_sorted());
}
