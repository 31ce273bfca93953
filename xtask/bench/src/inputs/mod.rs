//! What is measured on: packages from npm, and values and pages made from fixed seeds.

pub(crate) mod pages;
pub(crate) mod real;
pub(crate) mod values;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

/// A file in an npm package.
pub(crate) struct Published<'a> {
    /// With its version.
    package: &'a str,
    file: &'a str,
}

const BOOTSTRAP: Published =
    Published { package: "bootstrap@5.3.9", file: "dist/css/bootstrap.css" };
const ANIMATE_CSS: Published = Published { package: "animate.css@4.1.1", file: "animate.css" };

impl Published<'_> {
    /// Its place among the inputs.
    fn relative_path(&self) -> String {
        format!("{}/package/{}", self.package, self.file)
    }
}

/// The folder that holds the inputs from one run to the next.
pub(crate) struct Inputs(PathBuf);

impl Inputs {
    pub(crate) fn new() -> Result<Self> {
        let folder = crate::project_root().join("target/bench-inputs");
        fs::create_dir_all(&folder)?;
        Ok(Self(std::path::absolute(folder)?))
    }

    /// The path of a published file, whose package is downloaded the first time.
    pub(crate) fn fetch(&self, published: &Published) -> Result<PathBuf> {
        let path = self.0.join(published.relative_path());
        if !path.exists() {
            let folder = self.0.join(published.package);
            fs::create_dir_all(&folder)?;
            let archive = output_of("npm", &["pack", "--silent", published.package], &folder)?;
            output_of("tar", &["-xzf", archive.trim()], &folder)?;
        }
        Ok(path)
    }

    pub(crate) fn write(&self, name: &str, text: &str) -> Result<PathBuf> {
        let path = self.0.join(name);
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
        Ok(path)
    }
}

fn output_of(program: &str, arguments: &[&str], folder: &Path) -> Result<String> {
    let mut command = Command::new(program);
    let output = command.args(arguments).current_dir(folder).stderr(Stdio::inherit()).output();
    let output =
        output.with_context(|| format!("cannot run {program}, which fetches the inputs"))?;
    ensure!(output.status.success(), "`{program} {}` failed", arguments.join(" "));
    Ok(String::from_utf8(output.stdout)?)
}
