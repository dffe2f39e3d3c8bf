//! Parse trees: how they are stored, walked, counted and printed.

#[cfg(feature = "alloc")]
pub(crate) mod count;
#[cfg(feature = "alloc")]
pub(crate) mod node;
#[cfg(feature = "alloc")]
mod print;
#[cfg(feature = "alloc")]
pub(crate) mod records;
pub(crate) mod rule;
#[cfg(feature = "alloc")]
pub(crate) mod source;
#[cfg(feature = "alloc")]
pub(crate) mod view;
#[cfg(feature = "alloc")]
mod walk;

with_alloc! {
    pub use count::Count;
    pub use node::{Children, Node, Tree};
    pub use view::{Capture, Views};
    pub use walk::{Descendants, Leaf, Step, Walk};
}
