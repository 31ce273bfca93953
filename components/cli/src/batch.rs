//! `swivel batch`: one JSON request a line in, one reply a line out.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};

use swivel_document::limits::INPUT_BYTES;
use swivel_json::Answerer;

use crate::failure::Failure;

pub(crate) const HELP: &str = r#"Each reply is {"result": STRING or null}, with an "error" beside it if the request was invalid.

Requests, by "op":
  specified    property, value        what element.style gives back
  resolved     property, value        what getComputedStyle gives
  attribute    value                  an SVG transform attribute as one matrix()
  interpolate  property, from, to, progress; also underlying, from_composite, to_composite
The element has "width" (200), "height" (100), "font_size" (16) and a "parent" value to inherit.

Examples:
  echo '{"op":"resolved","property":"transform","value":"translateX(50%)","width":300}' | swivel batch
  echo '{"op":"interpolate","property":"scale","from":"1","to":"3","progress":0.5}' | swivel batch"#;

const BUFFER_BYTES: usize = 64 * 1024;

pub(crate) fn run() -> Result<(), Failure> {
    let mut input = BufReader::with_capacity(BUFFER_BYTES, io::stdin().lock());
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, io::stdout().lock());
    let (mut answerer, mut line) = (Answerer::default(), Vec::new());
    let unreadable = |error| Failure::Message(format!("standard input cannot be read: {error}"));
    while read_line(&mut input, &mut line).map_err(unreadable)? {
        let reply = answerer.answer(&line);
        serde_json::to_writer(&mut out, &reply).map_err(io::Error::from)?;
        writeln!(out)?;
        // Flush unless a whole request is already buffered: the client may be waiting for this
        // reply.
        if !input.buffer().contains(&b'\n') {
            out.flush()?;
        }
    }
    Ok(out.flush()?)
}

/// Reads a line, or as much of it as shows that it is too long. Gives `false` at the end.
fn read_line(input: &mut impl BufRead, line: &mut Vec<u8>) -> io::Result<bool> {
    line.clear();
    input.take(INPUT_BYTES as u64 + 1).read_until(b'\n', line)?;
    if line.len() > INPUT_BYTES && !line.ends_with(b"\n") {
        input.skip_until(b'\n')?;
    }
    Ok(!line.is_empty())
}
