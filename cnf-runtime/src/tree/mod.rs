//! Parse trees, in the rules that the author wrote.
//!
//! The recognizers run on the normal form, which has lost those rules, so trees have `tables` of
//! their own. A fast `search` finds the preferred tree of most inputs. Where it gives up, and to
//! count or list several trees, a `forest` holds them all. Both write the same `records`.

mod tables;

pub(crate) use tables::RuleTables;
pub use tables::{Action, Keys, Label, Next, Op};

with_alloc! {
    mod count;
    mod forest;
    mod input;
    mod methods;
    mod node;
    mod print;
    mod records;
    mod search;
    mod sentence;
    mod trees;
    mod walk;

    pub use count::Count;
    pub use node::{Children, Node, Tree};
    pub use trees::Trees;
    pub use walk::{Descendants, Leaf, Step, Walk};
}
