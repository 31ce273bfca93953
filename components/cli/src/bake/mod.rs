//! `swivel bake`

mod destination;

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::ValueHint;
use swivel_document::{Baked, Baker, Options};
use swivel_style::Device;
use swivel_values::Size;

use crate::failure::Failure;
use crate::input::{STANDARD_INPUT, parse_time, parse_viewport};
use crate::progress::{self, Progress};
use crate::{parallel, terminal};
use destination::Destination;

/// An hour at 25 frames a second, and a little more.
const MOST_FRAMES: i64 = 100_000;

const EXAMPLES: &str = "\
What one attribute cannot express, such as perspective or :hover, is left alone with a warning.

Examples:
  swivel bake icon.svg > plain.svg
  swivel bake icon.svg -o icon.svg
  swivel bake spinner.svg --time 250ms --still -o frame.svgz
  swivel bake icons/*.svg --time 2s --still --out-dir stills
  swivel bake spinner.svg --frames 24 --out-dir frames
  swivel bake - < icon.svg | resvg - icon.png";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// SVG or SVGZ files, or - for standard input; several need --out-dir
    #[arg(value_name = "FILE", required = true)]
    inputs: Vec<PathBuf>,
    /// Replace this file atomically instead of printing; a name in .svgz is compressed
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write each file into this folder under its own name, several at a time
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, conflicts_with = "output")]
    out_dir: Option<PathBuf>,
    /// Fold animations of transforms in as they stand at this time, such as 1.5s or 250ms
    #[arg(long, value_name = "TIME", value_parser = parse_time, allow_hyphen_values = true)]
    time: Option<f64>,
    /// Freeze every animation at --time (or at 0), for a renderer that plays none
    #[arg(long)]
    still: bool,
    /// Write this many stills of one loop from --time on, as NAME-000.svg, NAME-001.svg and so on
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=MOST_FRAMES))]
    frames: Option<u32>,
    /// Spread the frames over this time instead of one loop
    #[arg(long, value_name = "TIME", value_parser = parse_time, requires = "frames")]
    duration: Option<f64>,
    /// Also fold what depends on the size of the window, such as 10vw, for this size in px
    #[arg(long, value_name = "WxH", value_parser = parse_viewport)]
    viewport: Option<Size>,
    /// Resolve URLs that start with / against this folder, and load no sheet from outside it
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    root: Option<PathBuf>,
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let jobs: Vec<_> = args.inputs.iter().zip(destination::assign(args)?).collect();
    let (baker, mut has_failed) = (args.baker(), false);
    progress::show(jobs.len() * args.frames.unwrap_or(1) as usize, |progress| {
        let work = |(input, destination): &(&PathBuf, Result<Destination, String>)| {
            crate::memory::blame(input);
            let mut warnings = Vec::new();
            let outcome = match destination {
                Ok(destination) => args.bake(&baker, (input, destination), &mut warnings, progress),
                Err(message) => Err(Failure::Message(message.clone())),
            };
            (warnings, outcome)
        };
        parallel::for_each_in_order(&jobs, work, |(warnings, outcome)| {
            if !warnings.is_empty() {
                progress.interrupt(|| terminal::warn(&warnings));
            }
            match outcome {
                Err(Failure::Message(message)) => {
                    progress.interrupt(|| terminal::error(message));
                    has_failed = true;
                    Ok(())
                }
                outcome => outcome,
            }
        })
    })?;
    if has_failed { Err(Failure::Reported) } else { Ok(()) }
}

impl Args {
    fn baker(&self) -> Baker {
        let options = self.root.iter().fold(Options::new(), Options::root);
        let baker = match self.viewport {
            Some(size) => Baker::new(options.device(Device::new(size))).fixed_viewport(),
            None => Baker::new(options),
        };
        let baker = self.time.into_iter().fold(baker, Baker::time);
        if self.still { baker.still() } else { baker }
    }

    /// Frames mostly repeat their warnings, and each is added to `warnings` once.
    fn bake(
        &self,
        baker: &Baker,
        (input, destination): (&Path, &Destination),
        warnings: &mut Vec<String>,
        progress: &Progress,
    ) -> Result<(), Failure> {
        let (reader, name): (Box<dyn Read>, _) = if input == Path::new(STANDARD_INPUT) {
            (Box::new(io::stdin().lock()), Path::new("<stdin>"))
        } else {
            let failure = |error| Failure::Message(format!("{}: {error}", input.display()));
            (Box::new(open(input).map_err(failure)?), input)
        };
        let (mut seen, mut numbers) = (HashSet::new(), 0..);
        let mut take = |baked: Baked| {
            let texts = baked.warnings().iter().map(ToString::to_string);
            warnings
                .extend(texts.filter(|text| self.frames.is_none() || seen.insert(text.clone())));
            progress.advance();
            match numbers.next().zip(self.frames) {
                Some((number, count)) => {
                    destination.numbered(number, count).write(&baked, progress)
                }
                None => destination.write(&baked, progress),
            }
        };
        match self.frames {
            Some(count) => baker.frames(reader, name, count as usize, self.duration, take),
            None => take(baker.bake(reader, name)?),
        }
    }
}

/// Devices and pipes are refused unopened, since opening one can block.
fn open(path: &Path) -> io::Result<File> {
    match path.metadata()?.is_file() {
        true => File::open(path),
        false => Err(io::Error::other("it is not a regular file")),
    }
}
