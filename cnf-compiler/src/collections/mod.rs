//! Sorting, hashing and collecting that are quick to compile.
//!
//! Every user of the macro builds this crate, unoptimized. The standard library generates a whole
//! sort for each comparison, a whole table for each kind of entry, and a dozen specialized
//! functions for each iterator that is collected, which came to a third of all our code. Here the
//! work is in functions that are not generic, and each type adds only a few lines.

mod map;
mod set;
mod sort;
mod vec;

pub use self::map::Map;
pub use self::set::Set;
pub use self::sort::{sort, sort_by_key};
pub use self::vec::{CollectVec, PushAll};
