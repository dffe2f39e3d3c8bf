//! What the chart can say about the input so far, by steps that it does not keep.
//!
//! These steps need no limit. Each costs no more than reading the chart, which is already paid for.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::rows::ones;
use super::run::Chart;
use super::sets::{ChartItem, SetId, sort_and_dedup};
use super::sparse::{SparseStepper, Starter};
use super::step::Step;
use crate::format::alphabet::ClassId;
use crate::format::tables::Tables;
use crate::input::terminal::Expected;
use crate::recognize::prefix::{Prefix, Undecided};

/// The last set of a chart, or a further one that the chart does not hold, and the class read there.
pub(in crate::recognize) struct Frontier<'a> {
    tables: &'a Tables<'a>,
    chart: &'a Chart,
    set: SetId,
    items: Cow<'a, [ChartItem]>,
    class: ClassId,
}

impl<'a> Frontier<'a> {
    #[inline]
    pub fn new(chart: &'a Chart, tables: &'a Tables) -> Self {
        let items = Cow::Borrowed(chart.sets.items(chart.set));
        Self { tables, chart, set: chart.set, items, class: chart.class }
    }

    /// Whether the input so far is a sentence, if `lookahead` allows for the end, and the items of
    /// the next set, in no order.
    fn step(&self, lookahead: ClassId) -> (bool, Vec<ChartItem>) {
        let (tables, sets) = (&self.tables.chart, &self.chart.sets);
        if self.set == SetId::EMPTY {
            return (tables.accepts_empty, Vec::from_iter(ChartItem::first(tables, lookahead)));
        }
        let step = Step { set: self.set, class: self.class, lookahead };
        let mut sparse = SparseStepper::default();
        if let Some(result) = sparse.step(tables, sets, step, &self.items) {
            return (result.accepts, sparse.found);
        }

        // The dense step only reads stored sets. So it starts from the parents that this set
        // completes, and the items that start in this set are found as in a sparse step.
        let mut dense = self.chart.dense.clone().unwrap_or_default();
        let accepts = dense.step_from_parents(tables, sets, step, &self.items).accepts;
        let mut items = Vec::new();
        for word in &dense.found {
            let origins = ones(word.origins).map(|bit| SetId::at(word.word as usize, bit).into());
            let (goal, parent) = (word.goal, word.parent);
            items.extend(origins.map(|origin| ChartItem { goal, parent, origin }));
        }
        let (lookahead, found) = (tables.lookahead(lookahead), |item, _| items.push(item));
        let mut starter = Starter { tables, lookahead, found, work: 0 };
        starter.start_leaves(self.class, self.set, &self.items);
        (accepts, items)
    }
}

impl Prefix for Frontier<'_> {
    #[inline]
    fn accepts(&self) -> Result<bool, Undecided> {
        Ok(self.step(self.tables.chart.end_class).0)
    }

    fn expected(&self) -> Result<Expected, Undecided> {
        let tables = &self.tables.chart;
        let (can_end, items) = self.step(tables.any_class());
        let mut firsts: Vec<_> = items.iter().map(|item| tables.symbol(item.goal).first).collect();
        firsts.sort_unstable();
        firsts.dedup();
        let classes = (0..tables.end_class.0).map(|class| tables.lookahead(ClassId(class)));
        let allowed: Vec<_> =
            classes.map(|class| firsts.iter().any(|&first| class.is_in(first))).collect();
        Ok(self.tables.alphabet.expected(&allowed, can_end))
    }

    fn then(&self, unit: u32) -> Result<Option<Self>, Undecided> {
        debug_assert!(matches!(self.items, Cow::Borrowed(_)));
        let class = self.tables.alphabet.class(unit);
        let (_, mut items) = self.step(class);
        if items.is_empty() {
            return Ok(None);
        }
        sort_and_dedup(&mut items);
        // A step only puts this number in new items. It never looks the set up.
        let set = SetId(self.chart.sets.len() as u32);
        Ok(Some(Self { set, items: Cow::Owned(items), class, ..*self }))
    }
}
