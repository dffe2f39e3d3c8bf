//! Cuts the origin of each new item down to what matters to that item.
//!
//! When an item completes its parent `A`, the only items of its origin that can use the `A` are
//! those whose goals predict it. Keeping just those lets equal origins be merged, however
//! different the rest of their sets. And if one of them waits for `A` itself, and `A` cannot grow
//! to the right, all that it will do is complete its own parent, so the new item can do that
//! directly. This is a tail call, and extends Leo's (1991) treatment of right recursion to sets
//! with several such items.

use alloc::vec::Vec;

use super::sets::{Item, Sets};
use super::sharing::Sharing;
use super::tables::ChartTables;

/// Sets larger than this are kept whole: they seldom recur, and copying parts would cost most.
const LARGEST_NARROWED: usize = 256;

/// Scratch space that is kept between steps.
#[derive(Clone, Default)]
pub(super) struct Narrower {
    relevant: Vec<Item>,
}

impl Narrower {
    /// Replaces `found` by items with the same effect, and returns the work done.
    #[inline(always)]
    pub fn narrow(
        &mut self,
        tables: &ChartTables,
        sets: &mut Sets,
        sharing: &mut Sharing,
        found: &mut Vec<Item>,
    ) -> usize {
        let mut work = 0;
        for index in 0..found.len() {
            let item = found[index];
            let is_tail = |waiting: &Item| {
                waiting.goal == item.parent && !tables.symbol(item.parent).is_left_recursive
            };
            let items = match sets.items(item.origin) {
                [only] => {
                    if is_tail(only) {
                        found[index] = Item { goal: item.goal, ..*only };
                    }
                    continue;
                }
                items if items.len() > LARGEST_NARROWED => continue,
                items => items,
            };
            work += items.len();
            let mut tail_count = 0;
            self.relevant.clear();
            for waiting in items {
                if is_tail(waiting) {
                    found.push(Item { goal: item.goal, ..*waiting });
                    tail_count += 1;
                } else if tables.predicts(waiting.goal, item.parent) {
                    self.relevant.push(*waiting);
                }
            }
            if self.relevant.is_empty() {
                found[index] = found.pop().expect("an item that predicts the parent is a tail");
            } else if self.relevant.len() < items.len() && (tail_count > 0 || sharing.is_on()) {
                found[index].origin = sharing.intern(sets, &self.relevant);
            }
        }
        work
    }
}
