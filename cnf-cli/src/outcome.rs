//! How a command ends.

use std::io;

use cnf_runtime::{Error, LimitExceeded, Rejection};

/// The exit code. Of several, the greatest holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Yes = 0,
    /// An input was rejected, or a denied lint found its mistake.
    No = 1,
    /// There is no answer: a file is unreadable or malformed, or a limit ran out.
    Trouble = 2,
}

/// Why work ended early.
#[derive(Debug)]
pub enum Stop {
    /// The reason has been printed, and the verdict recorded.
    Reported,
    Message(String),
    /// Standard output would take no more.
    Output(io::Error),
}

pub type Outcome<T = ()> = Result<T, Stop>;

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<LimitExceeded> for Stop {
    fn from(limit: LimitExceeded) -> Self {
        Self::Message(describe_limit(limit))
    }
}

/// The rejection that `error` is, or else a message that says why there is no answer.
pub fn rejection(error: &Error) -> Result<&Rejection, String> {
    match error {
        Error::Rejected(rejection) => Ok(rejection),
        Error::Limit(limit) => Err(describe_limit(*limit)),
        _ => Err(error.to_string()),
    }
}

fn describe_limit(limit: LimitExceeded) -> String {
    let (name, value) = (limit.name(), limit.value());
    format!(
        "the `{name}` limit of {value} ran out before the answer was known; \
         raise it with `--limit {name}=N`"
    )
}
