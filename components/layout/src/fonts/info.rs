//! What is known of a face without opening its file.

use std::fmt;
use std::sync::Arc;

use super::coverage::Coverage;
use super::face::{self, Face};
use super::matching::FaceStyle;

const NAME_SEPARATOR: char = '|';

/// The names, style and characters of one face of a font file.
///
/// It prints as one line, which [`FaceInfo::parse`] reads, so that a host can keep an index.
#[derive(Clone, Debug, PartialEq)]
pub struct FaceInfo {
    /// Its position in a collection.
    pub(super) index: u32,
    pub(super) families: Box<str>,
    /// The full and PostScript names, which `local()` refers to.
    pub(super) local_names: Box<str>,
    pub(super) style: FaceStyle,
    pub(super) coverage: Coverage,
}

impl FaceInfo {
    /// The faces of a TTF, OTF, TTC, WOFF or WOFF2 file.
    ///
    /// # Errors
    ///
    /// Says why the data is no usable font.
    pub fn scan(data: impl AsRef<[u8]> + Send + Sync + 'static) -> Result<Vec<Self>, String> {
        let bytes = face::unpack(Arc::new(data))?;
        let info = |index| Face::new(bytes.clone(), index).map(|face| face.info(index));
        (0..face::count(&bytes)).map(info).collect()
    }

    /// Reads a line that [`Display`](fmt::Display) wrote.
    pub fn parse(line: &str) -> Option<Self> {
        let mut fields = line.split('\t');
        let index = fields.next()?.parse().ok()?;
        let mut range = || Some([fields.next()?.parse().ok()?, fields.next()?.parse().ok()?]);
        let (weight, width) = (range()?, range()?);
        Some(Self {
            index,
            style: FaceStyle { weight, width, is_slanted: fields.next()?.parse().ok()? },
            families: fields.next()?.into(),
            local_names: fields.next()?.into(),
            coverage: Coverage(fields.next()?.into()),
        })
    }

    /// A list of names in lower case, without repeats.
    #[cfg_attr(not(feature = "fonts"), allow(dead_code))]
    pub(super) fn join_names(names: impl Iterator<Item = String>) -> Box<str> {
        let mut unique = Vec::new();
        for name in names.map(|name| name.to_lowercase()) {
            let is_plain = !name.contains(|it: char| it.is_control() || it == NAME_SEPARATOR);
            if is_plain && !name.is_empty() && !unique.contains(&name) {
                unique.push(name);
            }
        }
        unique.join(NAME_SEPARATOR.encode_utf8(&mut [0; 4])).into()
    }

    pub(super) fn families(&self) -> impl Iterator<Item = &str> {
        self.families.split_terminator(NAME_SEPARATOR)
    }

    /// `name` is in lower case. Chromium ignores spaces in it.
    pub(super) fn has_local_name(&self, name: &str) -> bool {
        let letters = |name| str::bytes(name).filter(|&byte| byte != b' ');
        let mut names = self.local_names.split_terminator(NAME_SEPARATOR);
        names.any(|own| letters(own).eq(letters(name)))
    }
}

impl fmt::Display for FaceInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { index, families, local_names, style, coverage } = self;
        write!(f, "{index}\t")?;
        for bound in style.weight.iter().chain(&style.width) {
            write!(f, "{bound}\t")?;
        }
        write!(f, "{}\t{families}\t{local_names}\t{}", style.is_slanted, coverage.0)
    }
}
