//! The one error type of this crate.

use alloc::string::String;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// What went wrong, worded for the user. Callers add the file's name.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// One line of the input cannot be read.
    #[error("line {line}: {message}")]
    Line {
        /// Counted from 1.
        line: u64,
        /// The cause and the remedy.
        message: String,
    },
    /// The input as a whole cannot be used.
    #[error("{0}")]
    Input(String),
    /// An option is out of range or does not apply.
    #[error("--{name}: {message}")]
    Option {
        /// The option's long flag, without the dashes.
        name: &'static str,
        /// The cause and the remedy.
        message: String,
    },
    /// A name matches no node, or several.
    #[error("{0}")]
    Node(String),
    /// The solver stopped short of the tolerance.
    #[error(
        "did not converge: the error is still {reached:.1e} after {iterations} iterations, \
         above the tolerance of {tolerance:e}; raise --tolerance"
    )]
    NotConverged {
        /// The error when the solver gave up.
        reached: f64,
        /// The error that was asked for.
        tolerance: f64,
        /// Iterations done.
        iterations: u32,
    },
    /// The [`Progress`](crate::Progress) callback asked to stop.
    #[error("cancelled")]
    Cancelled,
}

impl Error {
    /// Blames the option with this long flag.
    pub(crate) fn option(name: &'static str, message: impl Into<String>) -> Self {
        Self::Option {
            name,
            message: message.into(),
        }
    }

    /// Blames the input as a whole.
    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::Input(message.into())
    }

    /// Blames a line, unless the error already names one.
    pub(crate) fn on_line(self, line: u64) -> Self {
        match self {
            Self::Input(message) => Self::Line { line, message },
            other => other,
        }
    }
}

#[cfg(feature = "std")]
impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        // Our own readers pass their errors through `Read`.
        if let Some(ours) = error
            .get_ref()
            .and_then(|inner| inner.downcast_ref::<Self>())
        {
            return ours.clone();
        }
        Self::Input(alloc::format!("{error}"))
    }
}
