//! A font file that is read when text first needs it.

use std::fmt;
use std::sync::{Arc, LazyLock, Mutex};

use super::face::{self, Face};
use super::{FontBytes, lock};

type Reader = Box<dyn FnOnce() -> Result<FontBytes, String> + Send>;

/// A font file that is read on first use, and at most once. Clones share the data.
#[derive(Clone)]
pub struct FontFile(Arc<Shared>);

struct Shared {
    bytes: LazyLock<Result<FontBytes, String>, Reader>,
    faces: Mutex<Vec<(u32, Arc<Face>)>>,
}

impl FontFile {
    /// `read` gives the file's content, or says why it cannot.
    pub fn new<Data: AsRef<[u8]> + Send + Sync + 'static>(
        read: impl FnOnce() -> Result<Data, String> + Send + 'static,
    ) -> Self {
        let read: Reader = Box::new(|| face::unpack(Arc::new(read()?)));
        Self(Arc::new(Shared { bytes: LazyLock::new(read), faces: Mutex::default() }))
    }

    pub(super) fn face(&self, index: u32) -> Result<Arc<Face>, String> {
        let mut faces = lock(&self.0.faces);
        if let Some((_, face)) = faces.iter().find(|(known, _)| *known == index) {
            return Ok(face.clone());
        }
        let face = Arc::new(Face::new(self.0.bytes.clone()?, index)?);
        faces.push((index, face.clone()));
        Ok(face)
    }
}

impl fmt::Debug for FontFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FontFile").finish_non_exhaustive()
    }
}
