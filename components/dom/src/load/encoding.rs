//! Finding the character encoding of documents and sheets.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, X_USER_DEFINED};

use super::lines::line_at;
use super::tag::Tag;
use super::{Format, html, xml_scan};
use crate::{Error, ErrorKind, Warning};

/// How far into a file a declaration is looked for. Browsers also honour a `meta` that comes after
/// the 1,024 bytes which the HTML Standard asks for.
const PREVIEW_BYTES: usize = 64 * 1024;

const UTF_32_MARKS: [[u8; 4]; 2] = [[0xff, 0xfe, 0, 0], [0, 0, 0xfe, 0xff]];

pub(super) struct Decoded<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) encoding: &'static Encoding,
}

impl<'a> Decoded<'a> {
    pub(super) fn from_str(text: &'a str) -> Self {
        Self { text: text.strip_prefix('\u{feff}').unwrap_or(text).into(), encoding: UTF_8 }
    }
}

/// The start of a file, decoded well enough to read its ASCII markup.
pub(super) fn preview(bytes: &[u8]) -> Cow<'_, str> {
    evident(bytes).unwrap_or(WINDOWS_1252).decode(head(bytes)).0
}

fn head(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(PREVIEW_BYTES)]
}

/// The encoding that a byte-order mark shows, or the zero bytes of ASCII text in UTF-16.
fn evident(bytes: &[u8]) -> Option<&'static Encoding> {
    Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or(match bytes {
        [1..=0x7f, 0, 1..=0x7f, 0, ..] => Some(UTF_16LE),
        [0, 1..=0x7f, 0, 1..=0x7f, ..] => Some(UTF_16BE),
        _ => None,
    })
}

/// The encoding of a label that was legible as ASCII, and so cannot truly be UTF-16.
pub(super) fn for_label(label: &str) -> Option<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding::output_encoding)
}

fn declared(
    bytes: &[u8],
    format: Format,
    warnings: &mut Vec<Warning>,
) -> Option<&'static Encoding> {
    if format == Format::Html
        && let Some(encoding) = html::declared_encoding(head(bytes))
    {
        // https://html.spec.whatwg.org/#changing-the-encoding-while-parsing
        return Some(if encoding == X_USER_DEFINED { WINDOWS_1252 } else { encoding });
    }
    let head = head(bytes).trim_ascii_start().starts_with(b"<?xml").then(|| preview(bytes))?;
    let label = Tag::without_name(xml_scan::declaration(&head)?).value("encoding")?;
    let encoding = for_label(label);
    if encoding.is_none() {
        warnings
            .push(Warning::new(format!("the unknown encoding {label:?} is ignored")).on_line(1));
    }
    encoding
}

/// What browsers make of a local file that declares nothing.
fn undeclared(bytes: &[u8], format: Format, warnings: &mut Vec<Warning>) -> &'static Encoding {
    let Err(error) = str::from_utf8(bytes) else { return UTF_8 };
    let fix = if format == Format::Html { "<meta charset>" } else { "an XML declaration" };
    let message =
        format!("this is not UTF-8 and is read as windows-1252; name the encoding in {fix}");
    warnings.push(Warning::new(message).on_line(line_at(bytes, error.valid_up_to())));
    WINDOWS_1252
}

pub(super) fn refuse_utf_32(bytes: &[u8]) -> Result<(), Error> {
    if UTF_32_MARKS.iter().any(|mark| bytes.starts_with(mark)) {
        let message = "the file is in UTF-32, which browsers do not read; save it as UTF-8";
        return Err(Error::new(ErrorKind::Malformed, message));
    }
    Ok(())
}

pub(super) fn document_encoding(
    bytes: &[u8],
    format: Format,
    warnings: &mut Vec<Warning>,
) -> &'static Encoding {
    evident(bytes)
        .or_else(|| declared(bytes, format, warnings))
        .unwrap_or_else(|| undeclared(bytes, format, warnings))
}

pub(super) fn decode_document(
    bytes: Vec<u8>,
    format: Format,
    warnings: &mut Vec<Warning>,
) -> Decoded<'static> {
    let encoding = document_encoding(&bytes, format, warnings);
    let bytes = match verbatim(bytes, encoding) {
        Ok(text) => return Decoded { text: text.into(), encoding },
        Err(bytes) => bytes,
    };
    let (text, is_lossy) = encoding.decode_with_bom_removal(&bytes);
    if is_lossy {
        let line = line_at(text.as_bytes(), text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
        let message = format!("bytes that are not valid {} are read as U+FFFD", encoding.name());
        warnings.push(Warning::new(message).on_line(line));
    }
    Decoded { text: text.into_owned().into(), encoding }
}

/// Decodes a sheet by its byte-order mark, the `charset` that came with it, its `@charset`, or the
/// encoding of what refers to it.
///
/// <https://drafts.csswg.org/css-syntax-3/#determine-the-fallback-encoding>
pub(crate) fn decode_sheet(
    bytes: Vec<u8>,
    stated: Option<&'static Encoding>,
    environment: &'static Encoding,
) -> (String, &'static Encoding) {
    let charset = || {
        let rest = bytes.strip_prefix(b"@charset \"")?;
        let (label, rest) = rest.split_at(memchr::memchr(b'"', rest)?);
        for_label(str::from_utf8(label).ok().filter(|_| rest.starts_with(b"\";"))?)
    };
    // A page that was converted to UTF-16 rarely has its sheets converted with it.
    let encoding = evident(&bytes).or(stated).or_else(charset);
    let encoding = encoding.unwrap_or(environment.output_encoding());
    let text = verbatim(bytes, encoding)
        .unwrap_or_else(|bytes| encoding.decode_with_bom_removal(&bytes).0.into_owned());
    (text, encoding)
}

/// The usual file is its own text, and needs no copy. Any other comes back as the error.
fn verbatim(bytes: Vec<u8>, encoding: &'static Encoding) -> Result<String, Vec<u8>> {
    if encoding != UTF_8 && !(encoding.is_ascii_compatible() && bytes.is_ascii()) {
        return Err(bytes);
    }
    let mut text = String::from_utf8(bytes).map_err(|it| it.into_bytes())?;
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    Ok(text)
}
