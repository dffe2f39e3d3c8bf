//! Typed trees: which **view** each rule gets, and how its methods find their results.
//!
//! ```text
//! Sum  ::= left:Sum "+" right:Term @Add | Term;     enum Sum { Add(SumAdd), Term(Term) }
//! Term ::= sign:"-"? Digit+;                        struct Term, with `sign()` and `digit()`
//! ```
//!
//! A tree records only what its nodes do not show already. Most methods pick among the children of
//! one rule by their order: `right` is the first `Term` of an `Add`. Where the alternative matters,
//! it gets a [`Tag`], which its nodes carry. Where order does not tell, as in `a:X? "," b:X?`, or
//! where the item is no rule, the item gets a [`Mark`].
//!
//! This runs on the rules as the author wrote them, and later passes carry the tags and marks along.

mod labels;
mod methods;
#[cfg(test)]
mod tests;
mod views;

use cnf_frontend::grammar::{Mark, Tag};
use cnf_frontend::id::id;
use cnf_frontend::syntax::Name;

pub use self::views::design;

id! {
    /// An index into [`Ast::views`].
    ViewId
}

/// The module `ast`, with names as the grammar spells them.
#[derive(Clone, Debug)]
pub struct Ast {
    pub views: Vec<View>,
    pub root: ViewId,
    /// Whether the input is words, whose text the tree has to own.
    pub reads_words: bool,
}

/// The type of one rule's nodes.
#[derive(Clone, Debug)]
pub struct View {
    pub name: Name,
    pub doc: Doc,
    /// A struct has none.
    pub variants: Vec<Variant>,
    pub methods: Vec<Method>,
}

#[derive(Clone, Debug, Default)]
pub struct Doc {
    /// The author's `///` comments.
    pub comments: String,
    /// The rule or the alternatives as they are written.
    pub source: String,
}

/// The alternatives of a rule that have one name.
#[derive(Clone, Debug)]
pub struct Variant {
    pub name: Name,
    pub doc: Doc,
    pub tags: Vec<Tag>,
    pub holds: Holds,
}

#[derive(Clone, Debug)]
pub enum Holds {
    /// The view of the node's only child.
    Child(ViewId),
    /// A struct of its own, with these methods.
    Struct(Vec<Method>),
}

#[derive(Clone, Debug)]
pub struct Method {
    /// The label, or else the rule.
    pub name: Name,
    pub is_label: bool,
    /// `None` where it gives captures.
    pub view: Option<ViewId>,
    /// Whether every child of the node has that view, so that none needs to be checked.
    pub has_all_children: bool,
    pub count: Count,
    pub lookup: Lookup,
}

/// How many results the grammar allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    pub may_be_none: bool,
    pub may_be_several: bool,
}

#[derive(Clone, Debug)]
pub enum Lookup {
    Always(Selection),
    /// An alternative that is not listed has no results.
    ByTag(Vec<(Tag, Selection)>),
}

/// Where a method's results are, in one alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    /// Of the children that have its view, `take` after the first `skip`, or else all after those.
    Children {
        skip: u32,
        take: Option<u32>,
    },
    Marked(Mark),
}
