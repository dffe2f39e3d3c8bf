//! Why a recognizer stops reading.

use crate::limits::LimitExceeded;

/// Why a recognizer stopped before a unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// No sentence goes on with the unit.
    Dead,
    /// Only a later recognizer can tell whether one does.
    Undecided,
    Limit(LimitExceeded),
}
