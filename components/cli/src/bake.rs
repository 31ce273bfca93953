//! `swivel bake`

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::ValueHint;
use swivel_document::{Baked, Baker, Options};
use swivel_style::Device;
use swivel_values::Size;

use crate::failure::Failure;
use crate::input::{STANDARD_INPUT, parse_time, parse_viewport};
use crate::{replace, terminal};

const EXAMPLES: &str = "\
What one attribute cannot express, such as perspective or :hover, is left alone with a warning.

Examples:
  swivel bake icon.svg > plain.svg
  swivel bake icon.svg -o icon.svg
  swivel bake spinner.svg --time 250ms -o frame.svgz
  swivel bake - < icon.svg | resvg - icon.png";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// An SVG or SVGZ file, or - for standard input
    #[arg(value_name = "FILE")]
    input: PathBuf,
    /// Replace this file atomically instead of printing; a name in .svgz is compressed
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Fold animations in as they stand at this time, such as 1.5s or 250ms
    #[arg(long, value_name = "TIME", value_parser = parse_time, allow_hyphen_values = true)]
    time: Option<f64>,
    /// Also fold what depends on the size of the window, such as 10vw, for this size in px
    #[arg(long, value_name = "WxH", value_parser = parse_viewport)]
    viewport: Option<Size>,
    /// Resolve URLs that start with / against this folder, and load no sheet from outside it
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    root: Option<PathBuf>,
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let baked = args.bake()?;
    terminal::warn(baked.warnings());
    let Some(path) = args.output.as_deref().filter(|&path| path != Path::new(STANDARD_INPUT))
    else {
        let mut out = io::stdout().lock();
        return Ok(out.write_all(baked.bytes()).and_then(|()| out.flush())?);
    };
    let is_compressed = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("svgz"));
    let written = replace::file(path, |file| match is_compressed {
        true => baked.write_compressed(file),
        false => file.write_all(baked.bytes()),
    });
    written.map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => error.into(),
        _ => Failure::Message(format!("{}: cannot write: {error}", path.display())),
    })
}

impl Args {
    fn bake(&self) -> Result<Baked, Failure> {
        let options = self.root.iter().fold(Options::new(), Options::root);
        let baker = match self.viewport {
            Some(size) => Baker::new(options.device(Device::new(size))).fixed_viewport(),
            None => Baker::new(options),
        };
        let baker = self.time.into_iter().fold(baker, Baker::time);
        if self.input == Path::new(STANDARD_INPUT) {
            return Ok(baker.bake(io::stdin().lock(), "<stdin>")?);
        }
        let file = open(&self.input)
            .map_err(|error| Failure::Message(format!("{}: {error}", self.input.display())))?;
        Ok(baker.bake(file, &self.input)?)
    }
}

/// Devices and pipes are refused unopened, since opening one can block.
fn open(path: &Path) -> io::Result<File> {
    match path.metadata()?.is_file() {
        true => File::open(path),
        false => Err(io::Error::other("it is not a regular file")),
    }
}
