//! Parse trees, in the rules that the author wrote.
//!
//! The recognizers run on the normal form, which has lost those rules, so trees have `tables` of
//! their own. A fast `search` finds the preferred tree of most inputs. Where it gives up, and to
//! count or list several trees, a `forest` holds them all. Both write the same `records`.

mod tables;

#[cfg(feature = "alloc")]
mod count;
#[cfg(feature = "alloc")]
mod forest;
#[cfg(feature = "alloc")]
mod input;
#[cfg(feature = "alloc")]
mod methods;
#[cfg(feature = "alloc")]
mod node;
#[cfg(feature = "alloc")]
mod print;
#[cfg(feature = "alloc")]
mod records;
#[cfg(feature = "alloc")]
mod search;
#[cfg(feature = "alloc")]
mod sentence;
#[cfg(feature = "alloc")]
mod trees;
#[cfg(feature = "alloc")]
mod walk;

pub(crate) use tables::RuleTables;
pub use tables::{Action, Keys, Label, Next, Op};

with_alloc! {
    pub use count::Count;
    pub use node::{Children, Node, Tree};
    pub use trees::Trees;
    pub use walk::{Descendants, Leaf, Step, Walk};
}
