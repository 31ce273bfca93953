//! Collects a document's warnings, and the limit that it exceeded.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use swivel_style::{Diagnostic, DiagnosticKind};

use crate::{Dom, Error, ErrorKind, Warning};

#[derive(Debug, Default)]
pub(crate) struct Report {
    file: Option<PathBuf>,
    warnings: Vec<Warning>,
    /// A sheet that is parsed again, or an element that is restyled, would repeat its warnings.
    seen: FxHashSet<Warning>,
    refusal: Option<Error>,
}

impl Report {
    pub(crate) fn new(file: Option<&Path>) -> Self {
        Self { file: file.map(Path::to_owned), ..Self::default() }
    }

    /// The document's file, which is blamed unless another is named.
    pub(crate) fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    pub(crate) fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    pub(crate) fn warn(&mut self, warning: Warning) {
        let warning = warning.in_file(self.file());
        if self.seen.insert(warning.clone()) {
            self.warnings.push(warning);
        }
    }

    pub(crate) fn refuse(&mut self, error: Error) {
        let error = error.in_file(self.file());
        self.refusal.get_or_insert(error);
    }

    /// Takes in what the style engine found. With a `dom`, a fault in an attribute gets its line.
    pub(crate) fn diagnose(&mut self, diagnostic: &Diagnostic, dom: Option<&Dom>) {
        let file = diagnostic.url().map(Path::new);
        let (line, column) = match diagnostic.element().zip(dom) {
            Some((element, dom)) if file.is_none() => (dom.line(element), 0),
            _ => (diagnostic.line(), diagnostic.column()),
        };
        let message = match diagnostic.attribute() {
            Some(name) => format!("in the {name} attribute: {}", diagnostic.message()),
            None => diagnostic.message().to_owned(),
        };
        match diagnostic.kind() {
            DiagnosticKind::Limit => {
                self.refuse(Error::new(ErrorKind::Limit, message).in_file(file).at(line, column))
            }
            _ => self.warn(Warning::new(message).in_file(file).at(line, column)),
        }
    }

    /// Fails once for each time that a limit was exceeded.
    pub(crate) fn take_refusal(&mut self) -> Result<(), Error> {
        self.refusal.take().map_or(Ok(()), Err)
    }
}
