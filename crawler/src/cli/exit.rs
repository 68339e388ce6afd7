//! The ways in which a command can end.

/// The exit status.
#[derive(Clone, Copy)]
pub enum Exit {
    Done = 0,
    Failed = 1,
    Usage = 2,
    /// `--fail-on` names a finding that is present.
    Findings = 3,
    Interrupted = 130,
}

impl Exit {
    pub const ALL: [Self; 5] = [
        Self::Done,
        Self::Failed,
        Self::Usage,
        Self::Findings,
        Self::Interrupted,
    ];

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Done => "Done",
            Self::Failed => {
                "Failed, and earlier results are untouched; or --fail-on could not look for a kind"
            }
            Self::Usage => "Wrong usage",
            Self::Findings => "A --fail-on finding is present",
            Self::Interrupted => "Interrupted",
        }
    }
}

/// An error in flags that make no sense whatever the files hold.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Usage(String);

impl Usage {
    pub fn of(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }
}
