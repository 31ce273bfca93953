//! `swivel render`

use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use swivel_document::paint::{AnimatedPng, Picture};
use swivel_document::{Document, Options, Rendering, Warning};

use crate::failure::Failure;
use crate::input::{LoadArgs, STANDARD_INPUT, SelectArgs, parse_time};
use crate::{replace, terminal};

const EXAMPLES: &str = "\
The picture shows the viewport on white. What is not drawn is named in a warning.

Examples:
  swivel render page.html -o page.png
  swivel render page.html -o phone.png --viewport 390x844 --scale 2
  swivel render page.html -o hover.png --select .card --state hover
  swivel render spinner.svg -o spinner.png --viewport 64x64 --frames 30 --duration 1.5s";

const MOST_FRAMES: u32 = 10_000;
/// The most pixels in all frames together.
const MOST_PIXELS: u64 = 1 << 32;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("select", |select| select.help("The elements that --state applies to").requires("state")))]
pub(crate) struct Args {
    /// An HTML, XHTML, SVG or SVGZ file, or - for standard input
    #[arg(value_name = "FILE")]
    input: PathBuf,
    /// The PNG file to write, or - for standard output
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
    /// Pixels of the picture for each CSS pixel
    #[arg(long, value_name = "FACTOR", default_value = "1", value_parser = parse_scale, allow_hyphen_values = true)]
    scale: f64,
    /// Write an animated PNG of this many frames, the first at --time
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u32).range(1..=i64::from(MOST_FRAMES)))]
    frames: Option<u32>,
    /// The time over which the frames are spread, such as 1.5s or 250ms
    #[arg(long, value_name = "TIME", default_value = "1s", requires = "frames", value_parser = parse_time, allow_hyphen_values = true)]
    duration: f64,
    #[command(flatten)]
    selection: SelectArgs,
    #[command(flatten)]
    load: LoadArgs,
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let size = args.check()?;
    let options = args.load.configure(Options::for_painting(), args.scale);
    let (document, _) = args.load.load(&args.input, &options, &args.selection)?;
    let mut camera = Camera { document, scale: args.scale, told: HashSet::new() };
    let Some(frames) = args.frames else {
        let rendering = camera.shoot()?;
        if args.load.time.is_none() && crate::computed::has_animations(&mut camera.document) {
            terminal::warn(&["animations are left out; --time 0.5s shows them at that moment"]);
        }
        return args.write(|out| Ok(rendering.picture().write_png(out)?));
    };
    args.write(|out| {
        let step = args.duration / f64::from(frames);
        let mut file = AnimatedPng::new(
            out,
            size,
            frames,
            Duration::try_from_secs_f64(step).unwrap_or(Duration::MAX),
        )?;
        for frame in 0..frames {
            camera.document.set_time(args.load.time.unwrap_or(0.0) + step * f64::from(frame));
            file.add(camera.shoot()?.picture())?;
        }
        Ok(file.finish()?)
    })
}

struct Camera {
    document: Document,
    scale: f64,
    /// Each frame would repeat the warnings of the first.
    told: HashSet<Warning>,
}

impl Camera {
    fn shoot(&mut self) -> Result<Rendering, Failure> {
        let styled = self.document.styled()?;
        let rendering = styled.render(self.scale);
        let undrawn = rendering.iter().flat_map(Rendering::warnings);
        // Those of the picture come first, so that a flood of others does not hide them.
        let mut warnings = Vec::from_iter(
            undrawn.chain(styled.warnings()).cloned().chain(styled.layout_warnings()),
        );
        warnings.retain(|warning| self.told.insert(warning.clone()));
        terminal::warn(&warnings);
        Ok(rendering?)
    }
}

impl Args {
    fn writes_to_standard_output(&self) -> bool {
        self.output == Path::new(STANDARD_INPUT)
    }

    /// Refuses what cannot work before anything is loaded, and gives the picture's size.
    fn check(&self) -> Result<(u32, u32), Failure> {
        let refuse = |message: String| Err(Failure::Message(message));
        let (width, height) = Picture::size_for(self.load.viewport, self.scale)
            .map_err(|error| Failure::Message(format!("{error}; change --viewport or --scale")))?;
        let frames = self.frames.unwrap_or(1);
        if u64::from(width) * u64::from(height) * u64::from(frames) > MOST_PIXELS {
            return refuse(format!(
                "{frames} frames of {width} × {height} pixels exceed the limit of {MOST_PIXELS} in all"
            ));
        }
        if self.writes_to_standard_output() && io::stdout().is_terminal() {
            return refuse(
                "a PNG is not for a terminal; name a file with -o, or use a pipe".into(),
            );
        }
        let name = self.output.display();
        if self
            .output
            .canonicalize()
            .is_ok_and(|output| self.input.canonicalize().is_ok_and(|input| input == output))
        {
            return refuse(format!("{name}: the picture would replace the document itself"));
        }
        let is_other = |extension: &str| {
            ["gif", "htm", "html", "jpeg", "jpg", "pdf", "svg", "webp"].contains(&extension)
        };
        if self
            .output
            .extension()
            .is_some_and(|it| is_other(&it.to_string_lossy().to_ascii_lowercase()))
        {
            return refuse(format!("{name}: render writes PNG only; give the file a name in .png"));
        }
        Ok((width, height))
    }

    /// A failure halfway leaves an existing file as it was.
    fn write(
        &self,
        fill: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        if self.writes_to_standard_output() {
            let mut out = io::stdout().lock();
            return fill(&mut out).and_then(|()| Ok(out.flush()?));
        }
        let mut refusal = None;
        let written = replace::file(&self.output, |file| match fill(file) {
            Ok(()) => Ok(()),
            Err(Failure::Output(error)) => Err(error),
            Err(other) => {
                refusal = Some(other);
                Err(io::ErrorKind::Other.into())
            }
        });
        written.map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => error.into(),
            _ => refusal.unwrap_or_else(|| {
                Failure::Message(format!("{}: cannot write: {error}", self.output.display()))
            }),
        })
    }
}

fn parse_scale(text: &str) -> Result<f64, &'static str> {
    let number = text.trim().trim_end_matches(['x', 'X']).parse::<f64>();
    number
        .ok()
        .filter(|scale| scale.is_finite() && *scale > 0.0)
        .ok_or("expected a number above 0, such as 2")
}
