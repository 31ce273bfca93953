//! Where each baked file goes.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use swivel_document::Baked;

use super::Args;
use crate::failure::Failure;
use crate::input::STANDARD_INPUT;
use crate::progress::Progress;
use crate::replace;

/// Extensions of formats that `bake` does not write. A user who names one expects no SVG.
const OTHER_FORMATS: [&str; 14] = [
    "apng", "avif", "bmp", "gif", "ico", "jpeg", "jpg", "jxl", "mp4", "pdf", "png", "tif", "tiff",
    "webp",
];

pub(super) enum Destination {
    StandardOutput,
    File(PathBuf),
}

/// For each input, its destination or why it has none.
pub(super) fn assign(args: &Args) -> Result<Vec<Result<Destination, String>>, Failure> {
    let refuse = |message: &str| Err(Failure::Message(message.into()));
    let Some(folder) = &args.out_dir else {
        return match args.output.as_deref().filter(|&path| path != Path::new(STANDARD_INPUT)) {
            _ if args.inputs.len() > 1 => {
                refuse("several files need a folder to go to (--out-dir)")
            }
            None if args.frames.is_some() => {
                refuse("frames need a folder (--out-dir) or a name (--output) to be numbered after")
            }
            None => Ok(vec![Ok(Destination::StandardOutput)]),
            Some(path) if OTHER_FORMATS.iter().any(|format| has_extension(path, format)) => {
                refuse(&format!(
                    "{}: bake writes SVG, so name the output .svg or .svgz; `swivel render` draws a PNG",
                    path.display()
                ))
            }
            Some(path) => Ok(vec![Ok(Destination::File(path.to_owned()))]),
        };
    };
    fs::create_dir_all(folder).map_err(|error| {
        Failure::Message(format!("{}: cannot make the folder: {error}", folder.display()))
    })?;
    let mut taken = HashMap::new();
    let in_folder = |input: &PathBuf| {
        let refuse = |reason: &str| Err(format!("{}: {reason}", input.display()));
        let name = input.file_name().filter(|&name| name != STANDARD_INPUT);
        let Some(path) = name.map(|name| folder.join(name)) else {
            return refuse("it has no name to be written under; use --output");
        };
        let is_input =
            path.canonicalize().is_ok_and(|path| input.canonicalize().ok() == Some(path));
        match taken.entry(path.clone()) {
            _ if is_input && args.frames.is_none() => {
                refuse("it would be replaced by its result; choose another folder, or use --output")
            }
            Entry::Occupied(first) => refuse(&format!("its name is taken by {}", first.get())),
            Entry::Vacant(free) => {
                free.insert(input.display().to_string());
                Ok(Destination::File(path))
            }
        }
    };
    Ok(args.inputs.iter().map(in_folder).collect())
}

impl Destination {
    /// `a.svg` becomes `a-007.svg`. All `count` numbers are equally long, so that they sort.
    pub(super) fn numbered(&self, number: u32, count: u32) -> Self {
        let Self::File(path) = self else { return Self::StandardOutput };
        let digits = (count - 1).to_string().len().max(3);
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number:0digits$}."));
        name.push(path.extension().unwrap_or("svg".as_ref()));
        Self::File(path.with_file_name(name))
    }

    pub(super) fn write(&self, baked: &Baked, progress: &Progress) -> Result<(), Failure> {
        let Self::File(path) = self else {
            let mut out = io::stdout().lock();
            return Ok(
                progress.interrupt(|| out.write_all(baked.bytes()).and_then(|()| out.flush()))?
            );
        };
        let written = replace::file(path, |file| match has_extension(path, "svgz") {
            true => baked.write_compressed(file),
            false => file.write_all(baked.bytes()),
        });
        written.map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => error.into(),
            _ => Failure::Message(format!("{}: cannot write: {error}", path.display())),
        })
    }
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}
