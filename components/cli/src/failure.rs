//! The ways in which a command ends early.

use std::io;

use crate::terminal;

#[derive(Debug)]
pub(crate) enum Failure {
    /// Something to tell the user.
    Message(String),
    /// Standard output could not be written.
    Output(io::Error),
    /// The user has been told already.
    Reported,
}

impl Failure {
    /// Tells the user, and says whether the command has succeeded all the same.
    pub(crate) fn report(self) -> bool {
        match self {
            // The reader has all that it wants, as with `| head`.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return true;
            }
            Self::Output(error) => {
                terminal::error(format_args!("cannot write the output: {error}"))
            }
            Self::Message(message) => terminal::error(message),
            Self::Reported => {}
        }
        false
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<swivel_document::Error> for Failure {
    fn from(error: swivel_document::Error) -> Self {
        Self::Message(error.to_string())
    }
}
