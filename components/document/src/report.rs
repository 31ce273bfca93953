//! Collects a document's warnings, and the limit that it exceeded.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use rustc_hash::FxHashSet;
use swivel_style::{Diagnostic, DiagnosticKind, Stylesheet};

use crate::{Dom, Error, ErrorKind, Warning};

/// A document that keeps changing would otherwise keep every sheet that it ever had.
const MOST_WAITING: usize = 256;

#[derive(Debug, Default)]
pub(crate) struct Report {
    file: Option<PathBuf>,
    /// What came before the warnings were first asked for. Checking a sheet costs more than using it.
    waiting: Vec<Finding>,
    warnings: OnceLock<Warnings>,
    refusal: Option<Error>,
}

#[derive(Debug)]
enum Finding {
    Warning(Warning),
    Sheet(Stylesheet),
}

#[derive(Debug, Default)]
struct Warnings {
    list: Vec<Warning>,
    /// A sheet that is parsed again, or an element that is restyled, would repeat its warnings.
    seen: FxHashSet<Warning>,
}

impl Warnings {
    fn add(&mut self, finding: &Finding, file: Option<&Path>) {
        let mut add = |warning: Warning| {
            let warning = warning.in_file(file);
            if self.seen.insert(warning.clone()) {
                self.list.push(warning);
            }
        };
        match finding {
            Finding::Warning(warning) => add(warning.clone()),
            Finding::Sheet(sheet) => {
                sheet.diagnostics().iter().filter_map(|it| judge(it, None).ok()).for_each(add)
            }
        }
    }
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
        let collect = || {
            let mut warnings = Warnings::default();
            self.waiting.iter().for_each(|finding| warnings.add(finding, self.file()));
            warnings
        };
        &self.warnings.get_or_init(collect).list
    }

    pub(crate) fn warn(&mut self, warning: Warning) {
        self.add(Finding::Warning(warning));
    }

    /// Takes in all the diagnostics of a sheet.
    pub(crate) fn diagnose_sheet(&mut self, sheet: &Stylesheet) {
        sheet.exceeded_limits().for_each(|limit| self.diagnose(limit, None));
        self.add(Finding::Sheet(sheet.clone()));
    }

    fn add(&mut self, finding: Finding) {
        if self.waiting.len() == MOST_WAITING {
            self.warnings();
        }
        match self.warnings.get_mut() {
            Some(warnings) => {
                self.waiting.clear();
                warnings.add(&finding, self.file.as_deref());
            }
            None => self.waiting.push(finding),
        }
    }

    pub(crate) fn refuse(&mut self, error: Error) {
        let error = error.in_file(self.file());
        self.refusal.get_or_insert(error);
    }

    /// Takes in what the style engine found. With a `dom`, a fault in an attribute gets its line.
    pub(crate) fn diagnose(&mut self, diagnostic: &Diagnostic, dom: Option<&Dom>) {
        match judge(diagnostic, dom) {
            Ok(warning) => self.warn(warning),
            Err(error) => self.refuse(error),
        }
    }

    /// Fails once for each time that a limit was exceeded.
    pub(crate) fn take_refusal(&mut self) -> Result<(), Error> {
        self.refusal.take().map_or(Ok(()), Err)
    }
}

/// An exceeded limit is an error, and all else a warning.
fn judge(diagnostic: &Diagnostic, dom: Option<&Dom>) -> Result<Warning, Error> {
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
            Err(Error::new(ErrorKind::Limit, message).in_file(file).at(line, column))
        }
        _ => Ok(Warning::new(message).in_file(file).at(line, column)),
    }
}
