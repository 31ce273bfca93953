//! Reading files and streams within the size limit.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use flate2::bufread::GzDecoder;

use crate::{Error, ErrorKind, limits};

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

/// Reads a regular file. Devices and pipes are refused unopened, since opening one can block.
///
/// # Errors
/// If it cannot be read, or exceeds [`limits::INPUT_BYTES`].
pub fn file(path: &Path) -> Result<Vec<u8>, Error> {
    file_start(path, usize::MAX)
}

/// The same, but no more than the first `length` bytes.
pub(crate) fn file_start(path: &Path, length: usize) -> Result<Vec<u8>, Error> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        let what = if metadata.is_dir() { "a folder" } else { "not a regular file" };
        return Err(Error::new(ErrorKind::Io, format!("it is {what}")));
    }
    match usize::try_from(metadata.len()) {
        // The files of `/proc` claim to be empty, and reading some of them waits for ever.
        Ok(0) => Ok(Vec::new()),
        Ok(size) if size <= limits::INPUT_BYTES => {
            // Reading to the end would take several calls, each for twice as much as the last.
            let (mut file, mut bytes) = (File::open(path)?, vec![0; size.min(length)]);
            let first = match file.read(&mut bytes) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => 0,
                first => first?,
            };
            bytes.truncate(first);
            fill(file.take((length - first) as u64), bytes)
        }
        _ => Err(limits::too_large()),
    }
}

/// Reads to the end.
///
/// # Errors
/// As [`file()`].
pub fn stream(reader: impl Read) -> Result<Vec<u8>, Error> {
    fill(reader, Vec::new())
}

fn fill(reader: impl Read, mut bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
    reader.take((limits::INPUT_BYTES - bytes.len()) as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > limits::INPUT_BYTES { Err(limits::too_large()) } else { Ok(bytes) }
}

/// Unpacks gzip data, such as an SVGZ file. Anything else comes back as it is.
///
/// # Errors
/// If the data is broken, or unpacks to more than [`limits::INPUT_BYTES`].
pub fn decompress(bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
    if is_gzip(&bytes) { gunzip(&bytes) } else { Ok(bytes) }
}

fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(&GZIP_MAGIC)
}

/// Like `gzip`, this joins all members and ignores padding after the last.
// The decoder takes 40 KiB of stack, which other files should not have to touch.
#[inline(never)]
fn gunzip(mut compressed: &[u8]) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    while is_gzip(compressed) {
        bytes = fill(GzDecoder::new(&mut compressed), bytes).map_err(|error| {
            let cause = error.message();
            match error.kind() {
                ErrorKind::Limit => limits::exceeded(format!("{cause} once decompressed")),
                _ => Error::new(ErrorKind::Malformed, format!("the gzip data is broken: {cause}")),
            }
        })?;
    }
    Ok(bytes)
}
