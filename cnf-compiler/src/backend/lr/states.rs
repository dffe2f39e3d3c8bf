//! The states of the parser, and its transitions on each set of symbols that a phrase can be.

use cnf_frontend::analysis::Bits;
use cnf_frontend::grammar::ProductionId;
use cnf_frontend::id::{Interner, id};
use cnf_frontend::regular::Budget;
use cnf_runtime::__private::lr::{PhraseKind, StateId};

use super::items::{ItemId, Items, SymbolNumber};

id! {
    /// A set of symbols that one phrase can be. That of each class comes first, under its number.
    SymbolSetId
}
id! {
    /// An index into [`Collection::reductions`].
    ReductionId
}
id! {
    /// A sorted list of items.
    ListId
}

const NO_ITEMS: ListId = ListId(0);

/// What making a state counts for, beside its items. It is its share of the later stages' work.
const STEPS_PER_STATE: usize = 50;

/// The productions that are complete in one state at one depth. They are reduced as one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Reduction {
    pub length: u32,
    pub productions: Vec<ProductionId>,
}

pub struct State {
    pub kernel: Vec<ItemId>,
    /// An index into [`Collection::predictions`], if it waits for some nonterminal.
    pub prediction: Option<usize>,
    pub reductions: Vec<ReductionId>,
    pub accepts: bool,
    /// In order of their sets.
    pub transitions: Vec<(SymbolSetId, StateId)>,
    /// How many sets of symbols its transitions cover so far.
    covered: usize,
}

/// What some items become on each set of symbols that one of them waits for.
type Moves = Vec<(SymbolSetId, ListId)>;

/// What a set of predicted nonterminals starts.
#[derive(Default)]
struct Starts {
    moves: Moves,
    /// How many sets of symbols its moves cover so far.
    covered: usize,
}

#[derive(Default)]
pub struct Collection {
    pub states: Vec<State>,
    pub reductions: Interner<Reduction>,
    /// For each reduction, the kind of its phrases.
    pub kinds: Vec<PhraseKind>,
    /// For each reduction, what its phrases can be.
    pub reduced_to: Vec<SymbolSetId>,
    pub symbol_sets: Vec<Vec<SymbolNumber>>,
    /// For each symbol, the sets that hold it, in order.
    pub sets_with: Vec<Vec<SymbolSetId>>,
    /// The distinct sets of nonterminals that states predict.
    pub predictions: Interner<Bits>,
}

/// A kernel is two lists: the items that go on from the previous kernel, and those that start with
/// the last phrase. Few states are new in both, so each list is worked out once.
struct Builder<'a> {
    items: &'a Items,
    budget: &'a mut Budget,
    found: Collection,
    lists: Interner<Vec<ItemId>>,
    kernels: Interner<(ListId, ListId)>,
    /// The state whose kernel is just one list, and the list that each item advances to.
    state_of_list: Vec<Option<StateId>>,
    list_of_item: Vec<Option<ListId>>,
    /// The heads of each set of symbols after those of the classes.
    heads: Interner<Vec<SymbolNumber>>,
    starts: Vec<Starts>,
    /// For each nonterminal, its items of depth 0, less those that only make a unit reduction.
    initial: Vec<Vec<ItemId>>,
    /// Room for the items that wait for each set of symbols.
    waiting: Vec<Vec<ItemId>>,
}

impl Collection {
    /// `None` if the budget does not reach.
    pub fn new(items: &Items, budget: &mut Budget) -> Option<Self> {
        let mut builder = Builder {
            items,
            budget,
            found: Self { sets_with: vec![Vec::new(); items.nullable.len()], ..Self::default() },
            lists: Interner::from_iter([Vec::new()]),
            kernels: Interner::default(),
            state_of_list: vec![None],
            list_of_item: vec![None; items.items.len()],
            heads: Interner::default(),
            starts: Vec::new(),
            initial: vec![Vec::new(); items.nonterminal_count],
            waiting: Vec::new(),
        };
        for &id in items.starting_with.iter().flatten() {
            if !items.get(id).advanced.is_empty() {
                builder.initial[items.get(id).head as usize].push(id);
            }
        }
        for terminals in &items.terminals_of {
            builder.add_symbol_set(terminals)?;
        }
        let start = builder.list(Vec::from_iter(items.start));
        builder.state(start, NO_ITEMS)?;
        // A new state can have a new reduction, on which the earlier states need transitions too.
        let mut covered = 0;
        while covered < builder.found.symbol_sets.len() {
            covered = builder.found.symbol_sets.len();
            let mut next = 0;
            while next < builder.found.states.len() {
                builder.extend(next)?;
                next += 1;
            }
            builder.spend(next / 4)?;
        }
        builder.found.number_kinds(items);
        Some(builder.found)
    }

    /// How many kinds of phrase there are: the classes, the empty string and the reductions.
    pub fn kind_count(&self, items: &Items) -> usize {
        items.terminals_of.len() + 1 + self.reductions.len()
    }

    /// Gives near numbers to reductions that are predicted together, which makes tables smaller.
    fn number_kinds(&mut self, items: &Items) {
        let mut order = Vec::from_iter(0..self.reductions.len());
        order.sort_by_key(|&index| {
            let set = self.reduced_to[index];
            (items.corner_order[self.symbol_sets[set.index()][0] as usize], set)
        });
        self.kinds = vec![PhraseKind(0); order.len()];
        for (place, index) in order.into_iter().enumerate() {
            self.kinds[index] = PhraseKind::new(items.terminals_of.len() + 1 + place);
        }
    }
}

impl Builder<'_> {
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.budget.spend(steps);
        (!self.budget.is_spent()).then_some(())
    }

    fn add_symbol_set(&mut self, lowest: &[SymbolNumber]) -> Option<()> {
        let id = SymbolSetId::new(self.found.symbol_sets.len());
        let symbols = self.items.unit_closure(lowest);
        let mut steps = 0;
        for &symbol in &symbols {
            self.found.sets_with[symbol as usize].push(id);
            steps += 1 + self.items.starting_with[symbol as usize].len();
        }
        self.found.symbol_sets.push(symbols);
        self.waiting.push(Vec::new());
        self.spend(steps)
    }

    fn list(&mut self, mut items: Vec<ItemId>) -> ListId {
        self.budget.spend(items.len());
        items.sort_unstable();
        items.dedup();
        let (id, is_new) = self.lists.intern(items);
        if is_new {
            self.state_of_list.push(None);
        }
        ListId(id)
    }

    /// The list of what `sources` advance to.
    fn advance(&mut self, sources: &[ItemId]) -> ListId {
        let known = match *sources {
            [] => Some(NO_ITEMS),
            [only] => self.list_of_item[only.index()],
            _ => None,
        };
        known.unwrap_or_else(|| {
            let mut advanced = Vec::new();
            for &source in sources {
                advanced.extend_from_slice(&self.items.get(source).advanced);
            }
            let list = self.list(advanced);
            if let [only] = *sources {
                self.list_of_item[only.index()] = Some(list);
            }
            list
        })
    }

    fn state(&mut self, continued: ListId, started: ListId) -> Option<StateId> {
        let lone = (continued.min(started) == NO_ITEMS).then(|| continued.max(started).index());
        if let Some(known) = lone.and_then(|list| self.state_of_list[list]) {
            return Some(known);
        }
        let (id, is_new) = self.kernels.intern((continued, started));
        if let Some(list) = lone {
            self.state_of_list[list] = Some(StateId(id));
        }
        if is_new {
            let lists = self.lists.members();
            self.add_state([&lists[continued.index()][..], &lists[started.index()]].concat())?;
        }
        Some(StateId(id))
    }

    fn add_state(&mut self, kernel: Vec<ItemId>) -> Option<()> {
        let (mut predicted, mut complete, mut accepts) = (Bits::default(), Vec::new(), false);
        for &id in &kernel {
            let item = self.items.get(id);
            match item.next {
                Some(next) => drop(predicted.union(self.items.predicted.of(next))),
                None if self.items.is_goal(item.production) => accepts = true,
                None => complete.push((item.depth, item.production)),
            }
        }
        self.spend(STEPS_PER_STATE + kernel.len() + predicted.size())?;
        complete.sort_unstable();
        let mut reductions = Vec::new();
        for group in complete.chunk_by(|one, other| one.0 == other.0) {
            let productions = group.iter().map(|&(_, production)| production).collect();
            reductions.push(self.reduction(Reduction { length: group[0].0, productions })?);
        }
        let prediction = (!predicted.is_empty()).then(|| self.prediction(predicted));
        let (transitions, covered) = Default::default();
        self.found.states.push(State {
            kernel,
            prediction,
            reductions,
            accepts,
            transitions,
            covered,
        });
        Some(())
    }

    fn prediction(&mut self, predicted: Bits) -> usize {
        let (number, is_new) = self.found.predictions.intern(predicted);
        if is_new {
            self.starts.push(Starts::default());
        }
        number as usize
    }

    fn reduction(&mut self, reduction: Reduction) -> Option<ReductionId> {
        let head_of = |id: &ProductionId| self.items.productions[id.index()].head;
        let mut heads: Vec<_> = reduction.productions.iter().map(head_of).collect();
        let (id, is_new) = self.found.reductions.intern(reduction);
        if is_new {
            heads.sort_unstable();
            heads.dedup();
            let (number, is_new) = self.heads.intern(heads.clone());
            if is_new {
                self.add_symbol_set(&heads)?;
            }
            self.found.reduced_to.push(SymbolSetId(self.items.terminals_of.len() as u32 + number));
        }
        Some(ReductionId(id))
    }

    /// The moves of `items` on the sets of symbols from the number `first` on, in order.
    fn moves(&mut self, items: &[ItemId], first: usize) -> Option<Moves> {
        let (mut touched, mut steps) = (Bits::default(), items.len());
        for &item in items {
            let Some(next) = self.items.get(item).next else { continue };
            let sets = &self.found.sets_with[next as usize][..];
            // The macro runs unoptimized, where this is several times faster than iterators.
            let mut index = sets.len();
            while index > 0 && sets[index - 1].index() >= first {
                index -= 1;
                let waiting = &mut self.waiting[sets[index].index()];
                if waiting.is_empty() {
                    touched.insert(sets[index].0);
                }
                waiting.push(item);
            }
            steps += sets.len() - index;
        }
        self.spend(steps)?;
        // Where hundreds of keywords can be names, neighbours mostly have the same items.
        let (mut moves, mut previous, mut list) = (Moves::new(), Vec::new(), NO_ITEMS);
        for set in touched.iter().map(SymbolSetId) {
            if self.waiting[set.index()] != previous {
                std::mem::swap(&mut self.waiting[set.index()], &mut previous);
                list = self.advance(&previous);
            }
            self.waiting[set.index()].clear();
            moves.push((set, list));
        }
        Some(moves)
    }

    /// What a prediction starts on the sets of symbols from the number `first` on.
    fn started(&mut self, prediction: usize, first: usize) -> Option<Moves> {
        let starts = &mut self.starts[prediction];
        let covered = std::mem::replace(&mut starts.covered, self.found.symbol_sets.len());
        if covered < starts.covered {
            let mut items = Vec::new();
            for nonterminal in self.found.predictions.members()[prediction].iter() {
                items.extend_from_slice(&self.initial[nonterminal as usize]);
            }
            let moves = self.moves(&items, covered)?;
            self.starts[prediction].moves.extend(moves);
        }
        let moves = &self.starts[prediction].moves;
        Some(moves[moves.partition_point(|(set, _)| set.index() < first)..].to_vec())
    }

    /// Adds the transitions of a state on the sets of symbols that it does not cover yet.
    fn extend(&mut self, index: usize) -> Option<()> {
        let State { prediction, covered, .. } = self.found.states[index];
        if covered == self.found.symbol_sets.len() || covered > 0 && prediction.is_none() {
            return Some(());
        }
        self.found.states[index].covered = self.found.symbol_sets.len();
        let continued = self.moves(&self.found.states[index].kernel.clone(), covered)?;
        let started = prediction.map_or(Some(Moves::new()), |it| self.started(it, covered))?;
        self.spend(started.len())?;
        let (mut continued, mut started) = (&continued[..], &started[..]);
        let (mut previous, mut target) = ((NO_ITEMS, NO_ITEMS), StateId(0));
        loop {
            let set = match (continued, started) {
                ([(one, _), ..], [(other, _), ..]) => *one.min(other),
                ([(set, _), ..], []) | ([], [(set, _), ..]) => *set,
                ([], []) => return Some(()),
            };
            let kernel = (take_move(&mut continued, set), take_move(&mut started, set));
            if kernel != previous {
                (previous, target) = (kernel, self.state(kernel.0, kernel.1)?);
            }
            self.found.states[index].transitions.push((set, target));
        }
    }
}

/// Takes the first of `moves` if it is on `set`, and gives its list.
fn take_move(moves: &mut &[(SymbolSetId, ListId)], set: SymbolSetId) -> ListId {
    match **moves {
        [(first, list), ref rest @ ..] if first == set => {
            *moves = rest;
            list
        }
        _ => NO_ITEMS,
    }
}
