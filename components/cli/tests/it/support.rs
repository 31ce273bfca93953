//! Runs the binary in a scratch folder.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{fs, thread};

use flate2::write::GzEncoder;
use serde_json::Value;
use tempfile::TempDir;

/// What `transform: scale(2)` resolves to.
pub(crate) const DOUBLED: &str = "matrix(2, 0, 0, 2, 0, 0)";
pub(crate) const SVG_OPEN: &str = r#"<svg xmlns="http://www.w3.org/2000/svg">"#;

pub(crate) struct Folder(TempDir);

pub(crate) struct Outcome {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Folder {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self) -> &Path {
        self.0.path()
    }

    pub(crate) fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    /// `arguments` are split at spaces.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_swivel"));
        let mut arguments = arguments.split_whitespace().peekable();
        if let Some(subcommand) =
            arguments.next_if(|it| ["computed", "explain", "render"].contains(it))
        {
            command.args([subcommand, "--no-system-fonts"]);
        }
        command.current_dir(self.path()).args(arguments);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, arguments: &str) -> Outcome {
        self.pipe(arguments, "")
    }

    pub(crate) fn pipe(&self, arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
        let mut child = self.command(arguments).spawn().unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
        let output = thread::scope(|scope| {
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            status: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    /// Reports on the element with the id `t`.
    pub(crate) fn target(&self, arguments: &str) -> Outcome {
        self.run(&format!("computed --json --select #t {arguments}"))
    }
}

/// Reports on the element with the id `t` in a file that stands alone.
pub(crate) fn target_in(name: &str, content: impl AsRef<[u8]>) -> Outcome {
    Folder::new().with(name, content).target(name)
}

pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

impl Outcome {
    pub(crate) fn json_lines(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The first element of a run that succeeded.
    #[track_caller]
    pub(crate) fn element(&self) -> Value {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.json_lines()[0]["elements"][0].clone()
    }

    /// The first element's resolved `transform`, from a run without warnings.
    #[track_caller]
    pub(crate) fn transform(&self) -> String {
        assert_eq!(self.stderr, "");
        self.element()["style"]["transform"].as_str().expect("an element is reported").to_owned()
    }

    /// The same, from a run with a warning that has all of `parts`.
    #[track_caller]
    pub(crate) fn transform_despite(&self, parts: &[&str]) -> Value {
        self.assert_says("warning: ", parts);
        self.element()["style"]["transform"].clone()
    }

    #[track_caller]
    pub(crate) fn assert_fails(&self, parts: &[&str]) {
        assert_eq!((self.status, &*self.stdout), (Some(1), ""), "{}", self.stderr);
        self.assert_says("error: ", parts);
    }

    #[track_caller]
    pub(crate) fn assert_says(&self, level: &str, parts: &[&str]) {
        let fits =
            |line: &str| line.starts_with(level) && parts.iter().all(|part| line.contains(part));
        assert!(self.stderr.lines().any(fits), "no {level}{parts:?} in {:?}", self.stderr);
    }
}
