//! The iterator over all the trees of an input.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::forest::Enumeration;
use super::node::Tree;
use super::records::Record;
use super::sentence::Sentence;
use crate::RuleId;
use crate::error::Error;

/// All the trees of an input, each made when it is asked for. See [`Grammar::trees`].
///
/// A tree that exceeds the [`Limits`](crate::Limits) is an error, and the last item.
///
/// [`Grammar::trees`]: crate::Grammar::trees
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Trees<'a, R = RuleId> {
    sentence: Sentence<'a>,
    first: Option<Vec<Record>>,
    others: Option<Enumeration<'a>>,
    marker: PhantomData<fn() -> R>,
}

impl<'a, R> Trees<'a, R> {
    pub(super) fn new(sentence: Sentence<'a>) -> Result<Self, Error> {
        let (first, others) = sentence.enumerate()?;
        Ok(Self { sentence, first: Some(first), others, marker: PhantomData })
    }
}

impl<'a, R> Iterator for Trees<'a, R> {
    type Item = Result<Tree<'a, R>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let records = match self.first.take() {
            Some(first) => Some(Ok(first)),
            None => self.others.as_mut()?.next(&mut self.sentence.meter()).transpose(),
        };
        if !matches!(records, Some(Ok(_))) {
            self.others = None;
        }
        Some(records?.map(|records| Tree::new(self.sentence.tree(records))).map_err(Error::from))
    }
}

impl<R> FusedIterator for Trees<'_, R> {}

impl<R> fmt::Debug for Trees<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Trees").finish_non_exhaustive()
    }
}
