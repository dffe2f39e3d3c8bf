//! The steps of a set of threads: shifting, pushing and popping.
//!
//! With `S -> ( S )`, reading `((` gives one thread of two frames, "inside the inner" above
//! "expect `)`". The bottom frame is cut off and pushed. The top keeps a **tag**, which says which
//! part of the pushed symbol is its own, so that a pop joins it only to the bottoms that it had.

use cnf_frontend::id::index_of;
use cnf_frontend::regular::Budget;

use super::Gap;
use super::frames::{Frame, Frames, MOST_FRAMES};

/// Past either bound, a set of threads is unlikely ever to come together again.
const MOST_THREADS: usize = 256;
const DEEPEST: usize = 8;

/// What copying and comparing one frame costs, in steps.
const FRAME_COST: usize = 10;
/// What looking up the moves of one frame costs.
const LOOKUP_COST: usize = 8;

/// The tag of a thread with nothing under it. Either every thread of a set has it, or none does.
const BOTTOM: u32 = u32::MAX;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Thread {
    /// Top first.
    frames: Vec<Frame>,
    tag: u32,
}

/// Sorted, without repeats.
pub type Threads = Vec<Thread>;

/// For each tag, the threads that were cut off from under it.
pub type Symbol = Vec<Threads>;

/// What a set of threads turns into after a step.
pub enum Next {
    State(Threads),
    Push(Symbol, Threads),
    /// The top symbol is needed, and then the class is still to be read, if there is one.
    Pop(Threads, Option<u32>),
    Accept,
    Reject,
    Undecided(Gap),
}

fn frame_count(threads: &Threads) -> usize {
    threads.iter().map(|thread| thread.frames.len()).sum()
}

impl Frames<'_> {
    pub fn initial(&self) -> Threads {
        vec![Thread { frames: vec![self.start()], tag: BOTTOM }]
    }

    /// Reads `class`, which may be the end of the input.
    pub fn read(&mut self, threads: &Threads, class: u32, budget: &mut Budget) -> Next {
        let (mut shifted, mut waiting, mut needs_pop) = (Vec::new(), Vec::new(), false);
        for thread in threads {
            // Frames above the first that can read the class can only return, so they are dropped.
            let (mut first_reader, mut may_end) = (None, true);
            for (index, &frame) in thread.frames.iter().enumerate() {
                budget.spend(LOOKUP_COST);
                let Some(moves) = self.moves(frame, budget) else {
                    return Next::Undecided(Gap::Work);
                };
                let mut found = moves.partition_point(|entry| entry.0 < class);
                while found < moves.len() && moves[found].0 == class {
                    let frames = [&moves[found].1, &thread.frames[index + 1..]].concat();
                    shifted.push(Thread { frames, tag: thread.tag });
                    first_reader.get_or_insert(index);
                    found += 1;
                }
                may_end = self.is_exit(frame);
                if !may_end {
                    break;
                }
            }
            if may_end && thread.tag == BOTTOM && class == self.end {
                return Next::Accept;
            }
            let returns = may_end
                && thread.tag != BOTTOM
                && thread.frames.last().is_none_or(|&frame| self.may_precede(frame, class));
            needs_pop |= returns;
            if returns || first_reader.is_some() {
                waiting.push((thread, first_reader.unwrap_or(thread.frames.len())));
            }
        }
        budget.spend(FRAME_COST * (shifted.len() + frame_count(&shifted)));
        if !needs_pop {
            return self.settle(shifted);
        }
        let waiting = waiting.into_iter().map(|(thread, first)| Thread {
            frames: thread.frames[first..].to_vec(),
            tag: thread.tag,
        });
        let waiting = sorted(waiting.collect());
        if self.is_overgrown(&waiting) {
            Next::Undecided(Gap::Readings)
        } else {
            Next::Pop(waiting, Some(class))
        }
    }

    /// Puts `symbol` back under `threads`, and then reads the class, if there is one.
    pub fn pop(
        &mut self,
        threads: &Threads,
        symbol: &Symbol,
        class: Option<u32>,
        budget: &mut Budget,
    ) -> Next {
        let mut joined = Vec::new();
        for top in threads {
            for bottom in &symbol[top.tag as usize] {
                joined.push(Thread {
                    frames: [&top.frames[..], &bottom.frames].concat(),
                    tag: bottom.tag,
                });
            }
        }
        budget.spend(FRAME_COST * (joined.len() + frame_count(&joined)));
        match class {
            Some(class) => self.read(&joined, class, budget),
            None => self.settle(joined),
        }
    }

    /// Pushes or pops, so that the shallowest thread is left with one deep frame.
    fn settle(&self, threads: Vec<Thread>) -> Next {
        let threads = sorted(threads);
        let Some(least) = threads.iter().map(|thread| self.depth(thread)).min() else {
            return Next::Reject;
        };
        if self.is_overgrown(&threads) {
            Next::Undecided(Gap::Readings)
        } else if least >= 2 {
            let (symbol, tops) = self.cut(threads, least - 1);
            Next::Push(symbol, tops)
        } else if threads[0].tag != BOTTOM && self.greatest_depth(&threads) == 0 {
            // Popping now, at a closing bracket, saves a test on each class that could come next.
            Next::Pop(threads, None)
        } else {
            Next::State(threads)
        }
    }

    /// Cuts the lowest `count` deep frames off each thread.
    fn cut(&self, threads: Threads, count: usize) -> (Symbol, Threads) {
        let mut halves = Vec::new();
        for Thread { mut frames, tag } in threads {
            let mut deep = (0..frames.len()).rev().filter(|&index| self.is_deep(frames[index]));
            let bottom =
                frames.split_off(deep.nth(count - 1).expect("every thread is deeper than the cut"));
            halves.push((frames, Thread { frames: bottom, tag }));
        }
        halves.sort_unstable();
        let (mut symbol, mut tops) = (Symbol::new(), Threads::new());
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            let bottoms: Threads = group.iter().map(|(_, bottom)| bottom.clone()).collect();
            let tag = index_of(&mut symbol, bottoms);
            tops.push(Thread { frames: group[0].0.clone(), tag: tag as u32 });
        }
        (symbol, tops)
    }

    fn is_overgrown(&self, threads: &Threads) -> bool {
        let is_too_deep = |thread: &Thread| match thread.frames.len() {
            ..=DEEPEST => false,
            length => length > MOST_FRAMES || self.depth(thread) > DEEPEST,
        };
        threads.len() > MOST_THREADS || threads.iter().any(is_too_deep)
    }

    pub fn greatest_depth(&self, threads: &Threads) -> usize {
        threads.iter().map(|thread| self.depth(thread)).max().unwrap_or(0)
    }

    fn depth(&self, thread: &Thread) -> usize {
        thread.frames.iter().filter(|&&frame| self.is_deep(frame)).count()
    }
}

fn sorted(mut threads: Vec<Thread>) -> Threads {
    if threads.len() > 1 {
        threads.sort_unstable();
        threads.dedup();
    }
    threads
}
